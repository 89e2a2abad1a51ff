//! Distinguishes the formulas that an answer gives as values from those that it only mentions.

use super::agreement;
use super::clauses::Clause;
use super::elements::{self, Element, Run};
use super::ranges::range;
use crate::notation::answer::names::ending_name;
use crate::notation::answer::question::Question;
use crate::notation::answer::shape::Shape;
use crate::notation::answer::tokens::{Kind, Mention, Range, Token, any_deep, spelling};
use crate::notation::answer::vocabulary::Role;

/// What a run of mathematics is.
#[derive(Clone, PartialEq)]
pub enum Use {
    Value,
    /// Something that the question gives, as in "at t = 1/3". It is a value after all if the
    /// answer has no other.
    Given,
    /// What a value is said of, as in "90°: …", or a remark on it.
    Subject,
    Range(Range),
}

/// A clause whose runs have been told apart. `uses` has an entry for each element.
pub struct Parsed {
    pub clause: Clause,
    pub elements: Vec<Element>,
    pub uses: Vec<Option<Use>>,
}

impl Parsed {
    pub fn has_value(&self) -> bool {
        self.uses.contains(&Some(Use::Value))
    }

    fn lacks_range(&self) -> bool {
        self.has_value() && !self.uses.iter().any(|usage| matches!(usage, Some(Use::Range(_))))
    }
}

pub fn classify(clauses: Vec<Clause>, question: &Question) -> Vec<Parsed> {
    let mut all: Vec<Parsed> = Vec::with_capacity(clauses.len());
    for mut clause in clauses {
        let elements = elements::of(std::mem::take(&mut clause.tokens), question);
        let follows_piece = all.last().is_some_and(Parsed::lacks_range);
        let uses =
            (0..elements.len()).map(|at| use_of(&elements, at, follows_piece, question)).collect();
        all.push(Parsed { clause, elements, uses });
    }
    keep_listed_values(&mut all, question);
    let is_given = |usage: &&mut Use| **usage == Use::Given;
    if !all.iter().any(Parsed::has_value) {
        let uses = all.iter_mut().flat_map(|parsed| parsed.uses.iter_mut().flatten());
        uses.filter(is_given).for_each(|usage| *usage = Use::Value);
    }
    all
}

/// What the element at `at` is, if it is a run. `follows_piece` says that the clause before has a
/// value and no range.
fn use_of(
    elements: &[Element],
    at: usize,
    follows_piece: bool,
    question: &Question,
) -> Option<Use> {
    let Element::Run(run) = &elements[at] else {
        return None;
    };
    let (before, after) = (&elements[..at], &elements[at + 1..]);
    let word = |element: &Element| match element {
        Element::Word(word) => Some(word.meaning),
        _ => None,
    };
    // In "with weights 1, 2, 1" the topic shows that a value follows.
    let mut lead = before
        .iter()
        .rev()
        .map_while(word)
        .take_while(|meaning| meaning.topic.is_none() && meaning.role != Role::Verb);
    let is_condition = lead.any(|meaning| matches!(meaning.role, Role::Condition | Role::Between));
    let is_link = |element: &Element| {
        matches!(element, Element::Colon)
            || word(element).is_some_and(|meaning| meaning.role == Role::Verb)
    };
    let is_run = |element: &Element| matches!(element, Element::Run(run) if !run.is_remark);
    // In "polygon: … weights: …" each colon belongs to the word before it.
    let has_heading = matches!(
        (before, after),
        ([.., Element::Word(_), Element::Colon], [Element::Word(_), Element::Colon, ..])
    );
    let is_subject = !has_heading
        && after.iter().position(is_link).is_some_and(|link| after[link..].iter().any(is_run));
    let expects_range = (is_condition && !matches!(question.shape, Shape::Point(_)) || is_subject)
        && question.shape.vertex_dimension().is_none();
    let follows_variable = at > 1 && is_variable_of_range(elements, at - 2);
    if run.labels.is_empty()
        && let Some(range) = range(&run.tokens, expects_range || follows_variable)
    {
        return Some(Use::Range(range));
    }
    if question.shape.is_verbal() {
        let is_word = |token: &Token| {
            matches!(token.kind, Kind::Verbal(_))
                || token.word().is_some()
                || token.letter().is_some()
        };
        let is_value =
            matches!(run.tokens[..], [Token { kind: Kind::Verbal(_) | Kind::Group(_), .. }])
                && any_deep(&run.tokens, is_word);
        return Some(if is_value && !run.is_remark { Use::Value } else { Use::Subject });
    }
    // In a function in pieces, "u in [0, 1)" may be the piece u on that interval.
    let is_variable = is_variable_of_range(elements, at)
        && (is_condition || follows_piece || !question.takes_pieces());
    if run.is_remark || is_subject || is_variable {
        return Some(Use::Subject);
    }
    let is_name = matches!(run.tokens[0].kind, Kind::Letter(_))
        && run.labels.is_empty()
        && *question.shape != Shape::Class
        && before.last().and_then(word).is_some()
        && ending_name(&run.tokens).is_some_and(|(start, _)| start == 0);
    // An item, a solution or the unknown itself is a value, even if the question has its number.
    let names = || run.labels.iter().filter_map(|label| label.name.as_ref());
    let is_sought = || {
        question.is_set
            || names().any(|name| name.subscript.is_some() || agreement::is_asked(name, question))
    };
    let is_of_parameter = !question.shape.is_list() && names().any(agreement::is_parameter);
    let is_given = (is_condition || is_of_parameter)
        && !is_sought()
        && agreement::is_given(&mention(run), question);
    Some(if is_name || is_given { Use::Given } else { Use::Value })
}

/// Whether the element at `at` is the `t` of "t in [0, 1]".
fn is_variable_of_range(elements: &[Element], at: usize) -> bool {
    matches!(&elements[at..], [Element::Run(name), Element::Word(word), Element::Run(interval), ..]
        if name.labels.is_empty()
            && matches!(&name.tokens[..], [only] if only.letter().is_some_and(|letter| letter.len() == 1))
            && matches!(word.role(), Role::Condition | Role::Between)
            && range(&interval.tokens, true).is_some())
}

/// In "at t = 0 and t = 1/2" the first number is a value like the second, even if the question has it.
fn keep_listed_values(all: &mut [Parsed], question: &Question) {
    if *question.shape.item(0) != Shape::Number || matches!(question.shape, Shape::Point(_)) {
        return;
    }
    let stem =
        |run: &Run| run.labels.last().and_then(|label| Some(label.name.as_ref()?.stem.clone()));
    let runs = |all: &[Parsed], wanted: Use| -> Vec<_> {
        let each = all
            .iter()
            .enumerate()
            .flat_map(|(clause, parsed)| (0..parsed.uses.len()).map(move |at| (clause, at)));
        each.filter_map(|(clause, at)| match &all[clause].elements[at] {
            Element::Run(run) if all[clause].uses[at].as_ref() == Some(&wanted) => {
                Some((clause, at, stem(run)))
            }
            _ => None,
        })
        .collect()
    };
    let given = runs(all, Use::Given);
    if given.is_empty() || !question.terms().items.is_empty() {
        return;
    }
    let values = runs(all, Use::Value);
    for (clause, at, stem) in given {
        let is_like = |(other, place, other_stem): &(usize, usize, _)| {
            *other_stem == stem && (stem.is_some() || (*other != clause && *place <= 1))
        };
        if values.iter().any(is_like) {
            all[clause].uses[at] = Some(Use::Value);
        }
    }
}

pub fn mention(run: &Run) -> Mention {
    Mention::Value {
        name: run.labels.last().and_then(|label| label.name.clone()),
        spelling: spelling(&run.tokens),
    }
}

//! Gathering the words and the mentions of each clause into labels before its values.

use super::clauses::{Clause, Joint};
use super::elements::{Element, Run};
use super::uses::{Parsed, Use, classify, mention};
use crate::notation::answer::question::Question;
use crate::notation::answer::reading::{Certainty, Unreadable};
use crate::notation::answer::tokens::{Kind, Label, Mention, Token, unlabelled};
use crate::notation::answer::vocabulary::{Role, Word};

/// The clauses that hold values, with all else in labels.
pub fn gather(clauses: Vec<Clause>, question: &Question, certainty: &mut Certainty) -> Vec<Clause> {
    let all = classify(clauses, question);
    // Conditions come either all before their values or all after them.
    let conditions_lead =
        all.iter().flat_map(|parsed| parsed.uses.iter().flatten()).next() != Some(&Use::Value);
    let last_value = all.iter().rposition(Parsed::has_value);
    let (mut gathered, mut waiting, mut joint) = (Vec::<Clause>::new(), Label::default(), None);
    for (at, parsed) in all.into_iter().enumerate() {
        if parsed.has_value() {
            let mut clause = parsed.labelled(std::mem::take(&mut waiting), certainty);
            clause.joint = clause.joint.max(joint.take().unwrap_or_default());
            gathered.push(clause);
            continue;
        }
        let own_joint = parsed.clause.joint;
        let mut label = Label::default();
        for (element, usage) in parsed.elements.into_iter().zip(parsed.uses) {
            add(&mut label, element, usage);
        }
        let is_trailing = Some(at) > last_value || (!conditions_lead && says_where(&label));
        // In "(0, 1) or the origin" the words stand for a second value.
        if is_trailing && own_joint >= Joint::Therefore && label.words.iter().any(Word::has_content)
        {
            certainty.lower(Certainty::Doubtful(Unreadable::Several));
        }
        match gathered.last_mut() {
            Some(before) if is_trailing => {
                let start = last_value_start(&before.tokens);
                before.tokens.insert(start, Token::of_label(Label { trails: true, ..label }));
            }
            _ => {
                merge(&mut waiting, label);
                joint = joint.max(Some(own_joint));
            }
        }
    }
    gathered
}

fn says_where(label: &Label) -> bool {
    !label.mentions.is_empty() || label.words.iter().any(|word| word.role() == Role::Otherwise)
}

/// Where the labels of the last value in `tokens` start.
fn last_value_start(tokens: &[Token]) -> usize {
    let end = tokens.iter().rposition(|token| token.label().is_some()).map_or(0, |at| at + 1);
    end - tokens[..end].iter().rev().take_while(|token| token.label().is_some()).count()
}

fn merge(label: &mut Label, more: Label) {
    label.words.extend(more.words);
    label.mentions.extend(more.mentions);
    label.numbering = more.numbering.or(label.numbering);
    label.name = more.name.or(label.name.take());
}

/// Adds an element that is no value to a label.
fn add(label: &mut Label, element: Element, usage: Option<Use>) {
    match (element, usage) {
        (Element::Word(word), _) => label.words.push(word),
        (Element::Colon, _) => {}
        (Element::Heading(heading), _) => merge(label, heading),
        (_, Some(Use::Range(range))) => label.mentions.push(Mention::Range(range)),
        (Element::Run(run), _) => label.mentions.push(mention(&run)),
    }
}

impl Parsed {
    /// The clause as labels and values. `waiting` has what earlier clauses said of its first value.
    fn labelled(self, mut waiting: Label, certainty: &mut Certainty) -> Clause {
        let is_value = |usage: Option<&Option<Use>>| usage == Some(&Some(Use::Value));
        // As in "10 knots 8 vertices".
        let words_trail = is_value(self.uses.first()) && !is_value(self.uses.last());
        let (mut clause, mut start, mut is_linked) = (self.clause, None, false);
        let mut elements = self.elements.into_iter().zip(self.uses).peekable();
        while let Some((element, usage)) = elements.next() {
            match (element, usage) {
                (Element::Run(run), Some(Use::Value)) => {
                    let label = std::mem::take(&mut waiting);
                    // "The derivative of t^2" does not say that the answer is t^2, nor does "with 2".
                    let role = label.words.last().map(Word::role);
                    let is_object = matches!(role, Some(Role::Glue | Role::Condition));
                    if is_object && !std::mem::take(&mut is_linked) && run.labels.is_empty() {
                        certainty.lower(Certainty::Unusual);
                    }
                    let lead = match start.filter(|_| words_trail) {
                        Some(start) => {
                            insert_trailing(&mut clause.tokens, start, label, certainty);
                            None
                        }
                        None => Some(label).filter(|label| *label != Label::default()),
                    };
                    if start.is_some() && lead.is_none() && run.labels.is_empty() {
                        clause.tokens.push(Token::spaced(Kind::Mark('&')));
                    }
                    start = Some(clause.tokens.len());
                    clause.tokens.extend(
                        lead.into_iter().chain(run.labels).map(Token::of_label).chain(run.tokens),
                    );
                }
                // A whole number before a colon numbers an item or a step.
                (Element::Run(run), _)
                    if let Some(number) = numbering(&run, waiting.words.last())
                        .filter(|_| matches!(elements.peek(), Some((Element::Colon, _)))) =>
                {
                    waiting.numbering = Some(number);
                }
                (element, usage) => {
                    is_linked |= match &element {
                        Element::Word(word) => word.role() == Role::Verb,
                        element => !matches!(element, Element::Run(_)),
                    };
                    add(&mut waiting, element, usage);
                }
            }
        }
        insert_trailing(&mut clause.tokens, start.unwrap_or_default(), waiting, certainty);
        clause
    }
}

/// The number of `2:`, `step 2:` or `i = 2:`, given the word `before` it. That of a heading such
/// as `Problem 3.1:` counts as 0.
fn numbering(run: &Run, before: Option<&Word>) -> Option<u32> {
    let is_index = |label: &Label| label.name.as_ref().is_some_and(|name| name.to_string() == "i");
    let [Token { kind: Kind::Number(number), .. }] = &run.tokens[..] else {
        return None;
    };
    match before.map(Word::role) {
        _ if !run.labels.iter().all(is_index) => None,
        Some(Role::Condition) if run.labels.is_empty() => None,
        Some(Role::Filler) if number.contains('.') => number.starts_with(|c| c != '0').then_some(0),
        _ => number.parse().ok().filter(|number| *number < 10),
    }
}

/// Puts what follows a value into a label at its `start`.
fn insert_trailing(tokens: &mut Vec<Token>, start: usize, label: Label, certainty: &mut Certainty) {
    if label == Label::default() {
        return;
    }
    // A bare number may be an operand, as in "1 over 2", unless a word says that it is a place.
    let is_number = |spelling: &str| spelling.starts_with(|c: char| c.is_ascii_digit());
    let is_bare =
        |it: &Mention| matches!(it, Mention::Value { name: None, spelling } if is_number(spelling));
    if label.mentions.iter().any(is_bare) {
        let is_place = |word: &Word| word.role() == Role::Condition && !word.meaning.is_bound;
        let is_operand = !label.words.is_empty() && !label.words.iter().any(is_place);
        let operand = is_operand.then_some(Certainty::Doubtful(Unreadable::Several));
        certainty.lower(operand.unwrap_or(Certainty::Unusual));
    }
    let label = Label { trails: true, ..label };
    // In `0,1,2 (double)` the label would go before the first knot, and it is meant for the last.
    let has_items = |value: &[Token]| value.iter().skip(1).any(|it| it.is(',') || it.spaced);
    if label.repeats().is_some() && has_items(unlabelled(&tokens[start..])) {
        certainty.lower(Certainty::Doubtful(Unreadable::ItemLabels));
    }
    tokens.insert(start, Token::of_label(label));
}

//! Finding the answer among the clauses of a text that also shows working, gives side results, or
//! says its value twice. The choice goes by shape, labels and connectives, and never by the right
//! value.

use std::ops::Range;

use super::prose::agreement::{self, Naming};
use super::prose::{Clause, Joint, joined};
use super::question::Question;
use super::reading::{Certainty, Reading, Unreadable};
use super::shape::Shape;
use super::tokens::{Kind, Mention, Name, Token, any_deep, leading_labels, spelling, unlabelled};
use super::value::Reader;

/// The maximum number of clauses among which a conclusion is looked for.
const MAX_CLAUSES: usize = 40;

/// The part of an answer that is marked.
pub struct Conclusion {
    pub tokens: Vec<Token>,
    /// The usual reading of the tokens, which is the last that the reader has made.
    pub reading: Option<Reading>,
    /// The values of the expected shape that were passed over as working.
    pub passed_over: Vec<Reading>,
}

/// Some clauses that together are a value of the expected shape, or one clause that is not.
struct Statement {
    clauses: Range<usize>,
    tokens: Vec<Token>,
    reading: Option<Reading>,
    naming: Naming,
}

pub fn find(mut clauses: Vec<Clause>, reader: &mut Reader, question: &Question) -> Conclusion {
    // The tokens of a lone clause are not looked at again, so they need no copy.
    let tokens = match &mut clauses[..] {
        [only] => std::mem::take(&mut only.tokens),
        all => joined(all),
    };
    let clauses = &clauses[..];
    let joints = || clauses.iter().skip(1).map(|clause| clause.joint);
    let is_plain_list = joints().all(|joint| joint <= Joint::Line);
    // Full stops may part the items of a list, and so may arrows if nothing else does.
    let has_items = question.shape.is_list() || matches!(question.shape, Shape::Piecewise { .. });
    let may_be_list = has_items
        && (joints().all(|joint| joint <= Joint::Stop)
            || joints().all(|joint| joint == Joint::Therefore));
    let mut whole = reader.usual(&tokens);
    let is_one_value = clauses.len() < 2
        || ((is_plain_list || may_be_list)
            && whole.as_ref().is_some_and(Reading::is_sound)
            && !clauses.iter().any(is_unsolved));
    if !is_one_value && clauses.len() <= MAX_CLAUSES {
        if let Some((tokens, passed_over)) =
            choose(clauses, statements(clauses, reader, question), question)
        {
            let reading = reader
                .usual(&tokens)
                .map(|reading| reading.at_most(agreement::certainty(&tokens, question)));
            return Conclusion { tokens, reading, passed_over };
        }
        whole = reader.usual(&tokens);
    }
    let certainty = match is_plain_list {
        true => Certainty::Plain,
        false if may_be_list => Certainty::Unusual,
        false => Certainty::Doubtful(Unreadable::Several),
    };
    let reading = whole
        .map(|reading| reading.at_most(certainty).at_most(agreement::certainty(&tokens, question)));
    Conclusion { tokens, reading, passed_over: Vec::new() }
}

/// Whether a clause is an equation or an inequality that has not been solved, as `2w = 4/3` is.
fn is_unsolved(clause: &Clause) -> bool {
    let mut sides = unlabelled(&clause.tokens).split(|token| token.is('='));
    let has_unknown = sides.next().is_some_and(|side| {
        any_deep(side, |token| token.letter().is_some_and(|letter| letter != "pi"))
    });
    let is_equation = has_unknown && sides.next().is_some() && first_name(&clause.tokens).is_none();
    is_equation || clause.tokens.iter().any(Token::is_relation)
}

fn first_name(tokens: &[Token]) -> Option<&Name> {
    leading_labels(tokens).find_map(|label| label.name.as_ref())
}

fn is_labelled(tokens: &[Token]) -> bool {
    leading_labels(tokens).any(|label| !label.trails)
}

/// Cuts the clauses into statements, each as long as it can be.
fn statements(clauses: &[Clause], reader: &mut Reader, question: &Question) -> Vec<Statement> {
    let is_bracketed =
        |clause: &Clause| matches!(&clause.tokens[..], [only] if only.group().is_some());
    // Between two bare items of a list, no statement ends.
    let can_end = |end: usize| {
        let [before, after] = [clauses.get(end - 1), clauses.get(end)];
        before.zip(after).is_none_or(|(before, after)| {
            !question.shape.is_list()
                || after.joint > Joint::Comma
                || [before, after]
                    .iter()
                    .any(|clause| is_labelled(&clause.tokens) || is_unsolved(clause))
                || (is_bracketed(before) && is_bracketed(after))
        })
    };
    let is_equation = question.shape.is_equation();
    let (mut statements, mut start) = (Vec::new(), 0);
    while start < clauses.len() {
        let goes_on = |&at: &usize| {
            (at == start || clauses[at].joint <= Joint::Line)
                && (is_equation || !is_unsolved(&clauses[at]))
        };
        let longest = (start..clauses.len()).take_while(goes_on).count();
        let mut ends = (start + 1..=start + longest).rev().filter(|&end| can_end(end));
        let found = ends.find_map(|end| Some((end, reader.sound(&joined(&clauses[start..end]))?)));
        let (end, reading) = found.map_or((start + 1, None), |(end, reading)| (end, Some(reading)));
        let tokens = joined(&clauses[start..end]);
        let other_topic =
            leading_labels(&tokens).find_map(|label| agreement::foreign_topic(label, question));
        let naming = other_topic.map_or_else(
            || agreement::naming(&tokens, question),
            |word| Naming::Other(word.text.clone()),
        );
        statements.push(Statement { clauses: start..end, naming, tokens, reading });
        start = end;
    }
    statements
}

/// The tokens of the conclusion with all that restate it, and the values that were passed over.
/// It is `None` if some statement is neither a restatement nor plainly working.
fn choose(
    clauses: &[Clause],
    statements: Vec<Statement>,
    question: &Question,
) -> Option<(Vec<Token>, Vec<Reading>)> {
    let last = |naming| {
        statements
            .iter()
            .rposition(|statement| statement.reading.is_some() && statement.naming == naming)
    };
    let chosen = last(Naming::Asked).or_else(|| last(Naming::Neutral))?;
    let conclusion = &statements[chosen];
    let (mut sides, mut passed_over) = (Vec::new(), Vec::new());
    for (at, statement) in statements.iter().enumerate() {
        if at == chosen {
            sides.push(statement);
            continue;
        }
        let between = if at < chosen {
            statement.clauses.end..conclusion.clauses.start + 1
        } else {
            conclusion.clauses.end..statement.clauses.start + 1
        };
        let joint = clauses[between].iter().map(|clause| clause.joint).max().unwrap_or_default();
        let is_unsolved =
            statement.reading.is_none() && is_unsolved(&clauses[statement.clauses.start]);
        let aside = Aside { statement, conclusion, is_earlier: at < chosen, is_unsolved, joint };
        if aside.is_working(question) {
            // A value that is named as another quantity is no other reading of the answer.
            if !matches!(statement.naming, Naming::Other(_)) {
                passed_over.extend(statement.reading.clone());
            }
            continue;
        }
        // `1, 1` is a list, and no restatement.
        let is_repeated = joint <= Joint::Comma
            && statement.tokens.len() == conclusion.tokens.len()
            && spelling(&statement.tokens) == spelling(&conclusion.tokens)
            && statement.reading.as_ref()?.text == conclusion.reading.as_ref()?.text;
        if statement.reading.is_none()
            || is_repeated
            || agreement::certainty(&statement.tokens, question).is_doubtful()
        {
            return None;
        }
        sides.push(statement);
    }
    if sides.len() == 1 {
        return Some((conclusion.tokens.clone(), passed_over));
    }
    // Each side is bracketed, so that the chains and commas within it stay its own.
    let sides = sides.iter().map(|side| {
        [Token::spaced(Kind::Mark('=')), Token::spaced(Kind::Group(side.tokens.clone()))]
    });
    Some((sides.flatten().skip(1).collect(), passed_over))
}

/// A statement other than the conclusion, and how it stands to that.
struct Aside<'a> {
    statement: &'a Statement,
    conclusion: &'a Statement,
    is_earlier: bool,
    is_unsolved: bool,
    /// The strongest joint between the two.
    joint: Joint,
}

impl Aside<'_> {
    /// Whether it need not equal the conclusion. Each branch is one rule.
    fn is_working(&self, question: &Question) -> bool {
        let Aside { statement, conclusion, is_earlier, joint, .. } = *self;
        let [name, own] = [statement, conclusion].map(|it| first_name(&it.tokens));
        let is_same = statement.naming == Naming::Asked || (name.is_some() && name == own);
        let is_read = statement.reading.is_some();
        match name {
            // **Given**: `t = 1/3, c = (1, 2)`, if the question is about t = 1/3.
            Some(name)
                if agreement::is_parameter(name) && !is_same && !question.shape.is_list() =>
            {
                let spelling = spelling(unlabelled(&statement.tokens));
                agreement::is_given(
                    &Mention::Value { name: Some(name.clone()), spelling },
                    question,
                )
            }
            // One class implies another, so an arrow between two does not show which is meant.
            _ if is_read && *question.shape == Shape::Class => false,
            // **Unsolved**: `2w = 4/3, w = 2/3`.
            _ if self.is_unsolved => is_earlier,
            // **Other quantity**: `w² = 1/2, w = √2/2`. After a bare value it might complete that.
            _ if matches!(statement.naming, Naming::Other(_)) => {
                is_earlier || is_labelled(&conclusion.tokens)
            }
            _ if joint == Joint::Restating || (is_same && is_read) => false,
            // **Step**: `(26/45, 20/45) → (26/41, 20/41)`, unless the arrow only rounds.
            _ if is_earlier && joint == Joint::Therefore => {
                let has_decimals =
                    |it: &Statement| it.reading.as_ref().is_some_and(|it| it.text.contains('.'));
                !is_read || has_decimals(statement) || !has_decimals(conclusion)
            }
            // **Named apart**: `D = 41/45, c(1/3) = (26/41, 20/41)`.
            Some(name) if !is_same && !self.names_item(name, question) => {
                conclusion.naming == Naming::Asked
                    || (!is_read && is_earlier && is_labelled(&conclusion.tokens))
            }
            _ => false,
        }
    }

    /// Whether the name is that of a further item or coordinate of the answer.
    fn names_item(&self, name: &Name, question: &Question) -> bool {
        let names = self.conclusion.tokens.iter().filter_map(|token| token.label()?.name.as_ref());
        match question.shape {
            Shape::Point(_) => name.axis().is_some() && !self.is_earlier,
            shape => shape.is_list() && names.into_iter().any(|own| own.has_stem_of(name)),
        }
    }
}

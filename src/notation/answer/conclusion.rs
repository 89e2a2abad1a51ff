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
use super::vocabulary::Role;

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

pub fn find(clauses: &[Clause], reader: &mut Reader, question: &Question) -> Conclusion {
    let tokens = joined(clauses);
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
            && !clauses.iter().any(is_working));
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
fn is_working(clause: &Clause) -> bool {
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
                    .any(|clause| is_labelled(&clause.tokens) || is_working(clause))
                || (is_bracketed(before) && is_bracketed(after))
        })
    };
    let is_equation = question.shape.is_equation();
    let (mut statements, mut start) = (Vec::new(), 0);
    while start < clauses.len() {
        let goes_on = |&at: &usize| {
            (at == start || clauses[at].joint <= Joint::Line)
                && (is_equation || !is_working(&clauses[at]))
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
    // As in "t = 0 and t = 1 are not inside, so t = 2/5".
    let denies = |token: &Token| {
        token
            .label()
            .is_some_and(|label| label.words.iter().any(|word| word.role() == Role::Denial))
    };
    let rules_out_candidates =
        statements[..chosen].iter().any(|earlier| earlier.tokens.iter().any(denies));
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
        let is_working =
            is_working(&clauses[statement.clauses.start]) && statement.reading.is_none();
        if (at < chosen && joint == Joint::Therefore && rules_out_candidates)
            || is_set_aside(statement, conclusion, (at < chosen, is_working), joint, question)
        {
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

/// Whether a statement is working or a side result, which need not equal the conclusion.
fn is_set_aside(
    statement: &Statement,
    conclusion: &Statement,
    (is_earlier, is_working): (bool, bool),
    joint: Joint,
    question: &Question,
) -> bool {
    let name = first_name(&statement.tokens);
    // `t = 1/2, c = …` answers another question than that for t = 1/3.
    if let Some(name) = name.filter(|name| {
        agreement::is_parameter(name)
            && statement.naming != Naming::Asked
            && !question.shape.is_list()
            && Some(*name) != first_name(&conclusion.tokens)
    }) {
        let spelling = spelling(unlabelled(&statement.tokens));
        return agreement::is_given(
            &Mention::Value { name: Some(name.clone()), spelling },
            question,
        );
    }
    let has_decimals = |statement: &Statement| {
        statement.reading.as_ref().is_some_and(|reading| reading.text.contains('.'))
    };
    let is_rounded =
        has_decimals(conclusion) && statement.reading.is_some() && !has_decimals(statement);
    let is_same_quantity = statement.naming == Naming::Asked
        || (name.is_some() && name == first_name(&conclusion.tokens));
    let is_other_quantity = matches!(statement.naming, Naming::Other(_));
    if joint == Joint::Restating && !is_other_quantity && !is_working {
        return false;
    }
    if is_working || is_other_quantity {
        return true;
    }
    if statement.reading.is_some() {
        let leads_to_it = is_earlier && joint == Joint::Therefore && !is_rounded;
        let is_named_apart = conclusion.naming == Naming::Asked
            && (name.is_some() || (is_earlier && is_labelled(&statement.tokens) && !is_rounded));
        return !is_same_quantity && (leads_to_it || is_named_apart);
    }
    if is_earlier
        && (joint == Joint::Therefore
            || (conclusion.naming == Naming::Asked && !is_same_quantity)
            || (joint == Joint::Stop && is_labelled(&conclusion.tokens)))
    {
        return true;
    }
    // Otherwise it needs a label that shows it to be no item or coordinate of the answer.
    let is_item = |name: &Name| {
        if question.shape.is_list() {
            conclusion
                .tokens
                .iter()
                .filter_map(|token| token.label()?.name.as_ref())
                .any(|other| other.has_stem_of(name))
        } else {
            name.axis().is_some() && !is_earlier
        }
    };
    let is_apart = !question.shape.is_list() || is_labelled(&conclusion.tokens);
    is_apart
        && name.map_or(is_earlier && is_labelled(&statement.tokens), |name| {
            !is_item(name) && (is_earlier || !is_same_quantity)
        })
}

//! Answers that are a word or a yes or no, with any sentence around them.

use super::agreement::is_known;
use crate::notation::answer::question::Question;
use crate::notation::answer::reading::{Certainty, Reading, Unreadable};
use crate::notation::answer::tokens::{Kind, Token, any_deep};
use crate::notation::answer::vocabulary::{Role, Verbal, Word};

/// A clause of a verbal answer.
#[derive(Default)]
struct Clause {
    words: Vec<Word>,
    has_mathematics: bool,
    /// Whether it is part of a reason or of a reservation.
    is_aside: bool,
    is_alternative: bool,
}

/// Cuts the tokens into clauses, of which brackets make one more.
fn clauses(tokens: &[Token], clauses: &mut Vec<Clause>) {
    let mut is_aside = clauses.last().is_some_and(|last| last.is_aside);
    clauses.push(Clause { is_aside, ..Clause::default() });
    for (at, token) in tokens.iter().enumerate() {
        let is_between = token.spaced
            && tokens.get(at + 1).is_some_and(|next| next.spaced && next.starts_operand());
        let role = token.word().map(Word::role);
        let has_begun = clauses.iter().any(|clause| !clause.words.is_empty());
        let Some(current) = clauses.last_mut() else {
            return;
        };
        match (&token.kind, role) {
            (Kind::Group(inner), _)
                if (token.spaced && !current.has_mathematics)
                    || any_deep(inner, |token| token.word().is_some()) =>
            {
                self::clauses(inner, clauses)
            }
            (Kind::Mark('.' | '→' | '\n'), _) | (_, Some(Role::Therefore)) => is_aside = false,
            (_, Some(Role::Because | Role::But)) => is_aside = has_begun,
            (Kind::Mark(',' | ';' | ':'), _)
            | (_, Some(Role::And | Role::Or | Role::Restating)) => {}
            (Kind::Mark('-'), _) if token.spaced && !current.has_mathematics => {}
            (Kind::Letter(letter), _) if Word::new(letter).role() == Role::And && is_between => {}
            (Kind::Letter(letter), _) if is_between && Word::new(letter).role() == Role::Or => {
                clauses.push(Clause { is_aside, is_alternative: true, ..Clause::default() });
                continue;
            }
            (kind, _) => {
                match kind {
                    Kind::Word(word) => current.words.push(word.clone()),
                    Kind::Letter(letter) if letter.ends_with(|c: char| c.is_ascii_digit()) => {
                        current.has_mathematics = true
                    }
                    Kind::Letter(_) | Kind::Label(_) | Kind::Mark('\'') => {}
                    _ => current.has_mathematics = true,
                }
                continue;
            }
        }
        clauses.push(Clause {
            is_aside,
            is_alternative: role == Some(Role::Or),
            ..Clause::default()
        });
    }
}

fn clauses_of(tokens: &[Token]) -> Result<Vec<Clause>, Unreadable> {
    let mut all = Vec::new();
    clauses(tokens, &mut all);
    all.retain(|clause| !clause.words.is_empty() || clause.has_mathematics);
    if all.iter().any(|clause| clause.is_alternative && !clause.is_aside) {
        Err(Unreadable::Several)
    } else {
        Ok(all)
    }
}

impl Clause {
    fn denials(&self) -> usize {
        self.words.iter().filter(|word| matches!(word.role(), Role::Denial | Role::Nothing)).count()
    }

    fn first_unknown(&self, question: &Question) -> Option<Unreadable> {
        let unknown = self
            .words
            .iter()
            .find(|word| word.meaning.verbal.is_none() && !is_known(word, question));
        unknown.map(|word| Unreadable::word(&word.text))
    }

    /// The yes or no that it is, with nothing but words such as "the answer is" around it.
    fn bare_truth(&self) -> Option<bool> {
        let (last, before) = self.words.split_last()?;
        let Verbal::Truth(truth) = last.meaning.verbal? else {
            return None;
        };
        let is_lead = |word: &Word| {
            matches!(word.role(), Role::Glue | Role::Verb | Role::Filler)
                && word.meaning.verbal.is_none()
        };
        (before.iter().all(is_lead) && !self.has_mathematics).then_some(truth)
    }

    /// The yes or no that it amounts to, if it is made of the question's own words: "it is not
    /// symmetric", or "it does not change" where the question is whether it is the same.
    fn implied_truth(&self, question: &Question) -> Option<bool> {
        let ask = &question.terms().ask;
        let asked_sameness = ask.words.iter().find_map(|word| word.meaning.sameness);
        let mut truth = self.denials() == 0;
        let (mut says_something, mut has_verb) = (false, false);
        for word in &self.words {
            match (word.meaning.sameness, word.meaning.verbal, word.role()) {
                (_, _, Role::Denial | Role::Nothing) => {}
                (Some(is_same), ..) => {
                    (truth, says_something) = (truth == (is_same == asked_sameness?), true)
                }
                (_, Some(Verbal::Truth(true)), _) => says_something = true,
                (_, _, Role::Glue | Role::Verb | Role::Condition) => has_verb = true,
                // "It is an arc" does not say that it is the same one.
                _ if ask.has_word(word) => says_something |= asked_sameness.is_none(),
                _ => return None,
            }
        }
        // "No lo es" and "it is not" have no word of the question, and need none.
        let is_short_denial = has_verb && !truth && !self.words.iter().any(Word::has_content);
        ((says_something || is_short_denial) && self.denials() < 2 && !self.has_mathematics)
            .then_some(truth)
    }
}

/// The reading of an answer to a question of yes or no.
pub fn truth(tokens: &[Token], question: &Question) -> Result<Reading, Unreadable> {
    let reading = |truth: bool| Reading::of(if truth { "true" } else { "false" });
    if let [only] = tokens
        && let Some(Verbal::Truth(truth)) =
            only.letter().and_then(|letter| Word::new(letter).meaning.verbal)
    {
        return Ok(reading(truth));
    }
    let clauses = clauses_of(tokens)?;
    let main = || clauses.iter().filter(|clause| !clause.is_aside);
    let stated = main().find_map(Clause::bare_truth);
    // Once the answer is stated, only the clause right after it can take it back.
    let implied = main()
        .filter(|clause| clause.bare_truth().is_none())
        .take(1)
        .find_map(|clause| clause.implied_truth(question));
    let Some(truth) = stated.or(implied) else {
        return Err(main()
            .find_map(|clause| clause.first_unknown(question))
            .unwrap_or(Unreadable::Form));
    };
    let is_supposition = |clause: &Clause| {
        clause.words.iter().any(|word| word.meaning.supposes)
            && clause.bare_truth().or_else(|| clause.implied_truth(question)).is_none()
    };
    let is_conditional = truth && main().any(is_supposition);
    if is_conditional
        || clauses.iter().filter_map(Clause::bare_truth).chain(implied).any(|other| other != truth)
    {
        return Err(Unreadable::Several);
    }
    // "Yes, but it is not the same" is not plainly a yes.
    let has_reservation = any_deep(tokens, |token| token.has_role(Role::But));
    // "No cambia" may be "No, cambia" without its comma.
    let speaks_of_change = || {
        any_deep(tokens, |token| token.word().is_some_and(|word| word.meaning.sameness.is_some()))
    };
    let is_plain = (stated.is_some() || !speaks_of_change()) && !has_reservation;
    Ok(reading(truth).at_most(if is_plain { Certainty::Plain } else { Certainty::Unusual }))
}

/// The reading of an answer that is a word of the notation, such as a type of conic.
pub fn word(tokens: &[Token], question: &Question) -> Result<Reading, Unreadable> {
    let clauses = clauses_of(tokens)?;
    let values = |clause: &Clause, wants_conic: bool| -> Vec<&'static str> {
        let each = clause.words.iter().filter_map(|word| match word.meaning.verbal? {
            Verbal::Conic(value) => wants_conic.then_some(value),
            Verbal::Common(value) => (!wants_conic).then_some(value),
            Verbal::Truth(_) => None,
        });
        each.collect()
    };
    // "Line" and "infinity" are also used to explain a conic, so they count only where none is named.
    let names_conic = clauses.iter().any(|clause| !values(clause, true).is_empty());
    let affirmed =
        |clause: &&Clause| clause.denials() == 0 && !values(clause, names_conic).is_empty();
    // An aside can name the answer only after another has been denied: "not an ellipse but a parabola".
    let has_denial = clauses.first().is_some_and(|first| first.denials() > 0);
    let Some(clause) =
        clauses.iter().filter(|clause| has_denial || !clause.is_aside).find(affirmed)
    else {
        return Err(clauses
            .iter()
            .find_map(|clause| clause.first_unknown(question))
            .unwrap_or(Unreadable::Form));
    };
    let value = values(clause, names_conic)[0];
    let is_denied = |clause: &Clause| {
        clause.denials() > 0
            && (clause.words.len() == 1 || values(clause, names_conic).contains(&value))
    };
    let mut others = clauses.iter().filter(affirmed).flat_map(|clause| values(clause, names_conic));
    if others.any(|other| other != value) || clauses.iter().any(is_denied) {
        return Err(Unreadable::Several);
    }
    clause.first_unknown(question).map_or(Ok(Reading::of(value)), Err)
}

/// Whether an answer with no mathematics says that a list is empty, as "there are none" does.
pub fn says_nothing(tokens: &[Token], question: &Question) -> bool {
    let is_prose = |token: &Token| {
        token.word().is_some()
            || token.letter().is_some()
            || matches!(token.kind, Kind::Mark(',' | '.' | ':'))
    };
    let reason =
        tokens.iter().position(|token| token.has_role(Role::Because)).unwrap_or(tokens.len());
    let words = || tokens[..reason].iter().filter_map(Token::word);
    let is_harmless = |word: &Word| {
        word.meaning.sameness.is_none()
            && (matches!(word.role(), Role::Nothing | Role::Denial) || is_known(word, question))
    };
    // "No cusps" denies a noun of the question.
    let denies_asked = |pair: &[Token]| {
        pair[0].has_role(Role::Denial)
            && pair[1]
                .word()
                .is_some_and(|word| word.has_content() && question.terms().ask.has_word(word))
    };
    tokens[..reason].iter().all(is_prose)
        && (words().any(|word| word.role() == Role::Nothing)
            || tokens[..reason].windows(2).any(denies_asked))
        && words().all(is_harmless)
}

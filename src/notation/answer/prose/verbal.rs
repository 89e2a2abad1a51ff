//! Answers that are a word or a yes or no. Every word around the value must be accounted for.

use super::agreement::is_known;
use crate::notation::answer::question::Question;
use crate::notation::answer::reading::{Certainty, Reading, Unreadable};
use crate::notation::answer::shape::Shape;
use crate::notation::answer::tokens::{Kind, Token, find_deep, spelling};
use crate::notation::answer::vocabulary::{Role, Verbal, Word};

/// What one clause says to a question of yes or no.
#[derive(Clone, Copy, PartialEq)]
enum Said {
    /// **Stated**: "yes", "the answer is no", "it is not true".
    Stated(bool),
    /// **Sameness**: "it does not change", where the question is whether something is the same.
    Sameness(bool),
    /// **Denied**: "it does not pass through the point", in the question's own words.
    Denied,
    /// **Echoed**: the question's own words. They are a yes by themselves only if they are all its
    /// words, as "it is symmetric" is.
    Echoed { is_whole: bool },
}

/// Cuts the tokens into clauses of words. Mathematics could contradict a yes or no, so it is refused.
fn add_clauses(tokens: &[Token], clauses: &mut Vec<Vec<Word>>) -> Result<(), Unreadable> {
    let mut clause = Vec::new();
    for token in tokens {
        let word = token.word().cloned().or_else(|| token.letter().map(Word::new));
        match (&token.kind, word.as_ref().map(Word::role)) {
            (Kind::Mark(',' | ';' | ':' | '.' | '\n' | '-' | '→'), _)
            | (_, Some(Role::And | Role::Therefore)) => clauses.push(std::mem::take(&mut clause)),
            (Kind::Group(inner), _) => add_clauses(inner, clauses)?,
            (Kind::Word(_), _) | (_, Some(Role::Glue)) => clause.extend(word),
            _ => return Err(Unreadable::Label(spelling(std::slice::from_ref(token)))),
        }
        // A yes that opens the answer needs no comma after it. Any later `si` may be "if".
        if clauses.is_empty() && matches!(&clause[..], [only] if truth_of(only) == Some(true)) {
            clauses.push(std::mem::take(&mut clause));
        }
    }
    clauses.push(clause);
    Ok(())
}

fn truth_of(word: &Word) -> Option<bool> {
    match word.meaning.verbal {
        Some(Verbal::Truth(truth)) => Some(truth),
        _ => None,
    }
}

/// The yes or no that a word such as "same" or "different" is. A question that compares, as
/// "greater or equal" does, is not about sameness.
fn by_sameness(word: &Word, question: &Question) -> Option<bool> {
    let (is_same, asked) = (word.meaning.sameness?, &question.terms().ask.words);
    let compares = asked.iter().any(|word| word.role() == Role::Changing);
    Some(is_same == asked.iter().find_map(|word| word.meaning.sameness).filter(|_| !compares)?)
}

fn said(clause: &[Word], question: &Question) -> Result<Option<Said>, Unreadable> {
    let ask = &question.terms().ask;
    let telling: Vec<_> = clause.iter().filter(|word| !word.meaning.links).collect();
    let denies = |word: &Word| {
        let verb = || Word::new(word.text.rsplit(' ').next().unwrap_or_default());
        word.role() == Role::Denial || (word.role() == Role::Nothing && ask.has_word(&verb()))
    };
    match telling[..] {
        [] => return Ok(None),
        [only] if let Some(truth) = truth_of(only) => return Ok(Some(Said::Stated(truth))),
        // "No sí" is a correction, and not a denied yes.
        [denial, yes]
            if denies(denial)
                && truth_of(yes) == Some(true)
                && (clause.len() > 2 || yes.text.contains(' ')) =>
        {
            return Ok(Some(Said::Stated(false)));
        }
        _ => {}
    }
    let (mut is_denied, mut sameness, mut echoes) = (false, None, 0);
    for word in telling {
        let can_echo = word.meaning.sameness.is_none()
            && (word.has_content() || matches!(word.role(), Role::Glue | Role::Changing));
        match by_sameness(word, question) {
            _ if denies(word) && !is_denied && sameness.is_none() => is_denied = true,
            Some(truth) if sameness.is_none() => sameness = Some(truth),
            _ if can_echo && ask.has_word(word) => echoes += 1,
            _ => return Err(Unreadable::word(&word.text)),
        }
    }
    // The question's words are those of both languages.
    let is_whole = 2 * echoes >= ask.words.iter().filter(|word| word.has_content()).count();
    Ok(Some(match sameness {
        Some(truth) => Said::Sameness(truth != is_denied),
        None if is_denied => Said::Denied,
        None => Said::Echoed { is_whole },
    }))
}

/// The reading of an answer to a question of yes or no. Its clauses and its `reason` must all agree.
pub fn truth(
    tokens: &[Token],
    reason: &[Token],
    question: &Question,
) -> Result<Reading, Unreadable> {
    let mut clauses = Vec::new();
    match tokens {
        [only] if let Some(letter) = only.letter() => clauses.push(vec![Word::new(letter)]),
        _ => add_clauses(tokens, &mut clauses)?,
    }
    let all: Result<Vec<_>, _> = clauses.iter().map(|clause| said(clause, question)).collect();
    let all: Vec<_> = all?.into_iter().flatten().collect();
    let truth_of = |said: &Said| match *said {
        Said::Stated(truth) | Said::Sameness(truth) => truth,
        other => other != Said::Denied,
    };
    let answers = |said: &&Said| **said != Said::Echoed { is_whole: false };
    let truth = truth_of(all.iter().find(answers).ok_or(Unreadable::Form)?);
    let implied = reason.iter().filter_map(|token| by_sameness(token.word()?, question));
    if all.iter().map(truth_of).chain(implied).any(|other| other != truth) {
        return Err(Unreadable::Several);
    }
    // "No cambia" may be "No, cambia" without its comma.
    let is_plain = all.iter().filter(answers).any(|said| !matches!(said, Said::Sameness(_)));
    let certainty = if is_plain { Certainty::Plain } else { Certainty::Unusual };
    Ok(Reading::of(if truth { "true" } else { "false" }).at_most(certainty))
}

/// The reading of an answer that is a word of the notation, such as a type of conic. It may come
/// with harmless words and with any mathematics, unless that is a condition.
pub fn word(tokens: &[Token], question: &Question) -> Result<Reading, Unreadable> {
    let mut value = None;
    let objection = find_deep(tokens, &mut |token| match &token.kind {
        Kind::Word(word) => match word.meaning.verbal {
            Some(Verbal::Conic(own) | Verbal::Common(own)) => {
                (*value.get_or_insert(own) != own).then_some(Unreadable::Several)
            }
            _ if word.role() == Role::Therefore => None,
            _ if word.role() != Role::Condition && is_known(word, question) => None,
            _ => Some(Unreadable::word(&word.text)),
        },
        Kind::Letter(letter) if Word::new(letter).role() == Role::Or => Some(Unreadable::Several),
        Kind::Sign(sign) | Kind::Mark(sign @ '≠') => Some(Unreadable::Sign(sign.to_string())),
        _ => None,
    });
    objection.map_or_else(|| value.map(Reading::of).ok_or(Unreadable::Form), Err)
}

/// The one type that a plural gives to all the items of a list, as "they are parabolas" does.
pub fn plural(tokens: &[Token], question: &Question) -> Option<Reading> {
    let is_plural = |word: &Word| word.meaning.verbal.is_some() && word.text.ends_with(['s', 'S']);
    let fits = |token: &Token| token.word().is_some_and(|it| it.meaning.links || is_plural(it));
    let is_all = *question.shape.kind() == Shape::Word && tokens.iter().all(fits);
    is_all.then(|| word(tokens, question).ok())?
}

/// Whether an answer with no mathematics says that a list is empty, as "there are none" does.
pub fn says_nothing(tokens: &[Token], question: &Question) -> bool {
    let is_harmless = |token: &Token| match token.word() {
        Some(word) if word.meaning.links => true,
        Some(word) if word.meaning.cardinal.is_some() => false,
        Some(word) if word.has_content() => {
            word.meaning.sameness.is_none() && is_known(word, question)
        }
        Some(word) => matches!(word.role(), Role::Nothing | Role::Denial),
        None => token.letter().is_some() || matches!(token.kind, Kind::Mark(',' | '.' | ':')),
    };
    // "No cusps" denies a noun of the question.
    let denies_asked = |pair: &[Token]| {
        let is_asked = |word: &Word| word.has_content() && question.terms().ask.has_word(word);
        pair[0].has_role(Role::Denial) && pair[1].word().is_some_and(is_asked)
    };
    (question.shape.is_list() && !question.shape.is_verbal() && tokens.iter().all(is_harmless))
        && (tokens.iter().any(|token| token.has_role(Role::Nothing))
            || tokens.windows(2).any(denies_asked))
}

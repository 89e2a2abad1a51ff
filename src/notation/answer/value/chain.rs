//! Chains of equalities, such as `κ = 1/R = 1/2` and `1/√2 = √2/2 ≈ 0.707`.

use super::layout::Reader;
use crate::notation::answer::reading::{Certainty, Reading};
use crate::notation::answer::shape::Shape;
use crate::notation::answer::tokens::{Kind, Token, any_deep, leading_labels};

/// The answer is the last side without decimals, and the other sides must equal it. A side in
/// general terms cannot be checked, and is set aside as working. The first side is never that,
/// unless a name comes before it, since `2w = 1/2` does not say that w is 1/2.
pub fn read(reader: &mut Reader, tokens: &[Token], shape: &Shape) -> Option<Reading> {
    let sides: Vec<_> = tokens.split(|token| token.is('=')).collect();
    let (last, earlier) = sides.split_last().filter(|(_, earlier)| !earlier.is_empty())?;
    let is_general = |token: &Token| match &token.kind {
        Kind::Letter(_) | Kind::Symbol(_) => {
            token.letter() != Some("pi") && !any_deep(last, |other| other.kind == token.kind)
        }
        kind => matches!(kind, Kind::Word(_) | Kind::Sign(_)),
    };
    let is_named =
        leading_labels(tokens).any(|label| label.name.is_some()) || *shape == Shape::Class;
    // As in `n + r = 3 + 2 = 5`, where the numbers are put into a formula of the question's letters.
    let is_substituted =
        || earlier.len() > 1 && !any_deep(earlier[0], |token| is_unknown(token, reader));
    // As in `x² + y² = 1`, where a formula in letters of the student's own names the quantity.
    let is_descriptive = || {
        let mut letters = earlier[0]
            .iter()
            .filter(|token| matches!(token.kind, Kind::Letter(_)))
            .map(Token::letter);
        let first = letters.next();
        letters.any(|other| Some(other) != first)
            && !any_deep(earlier[0], |token| {
                matches!(token.kind, Kind::Symbol(_)) || is_unknown(token, reader)
            })
    };
    let first_is_working = is_named || is_substituted() || is_descriptive();
    let (mut readings, mut certainty) = (Vec::new(), Certainty::Plain);
    for (at, side) in sides.iter().enumerate() {
        let may_be_working = at < earlier.len()
            && (at > 0 || first_is_working)
            && !side.iter().any(Token::separates);
        if may_be_working && any_deep(side, is_general) {
            // It might have been the answer, had the student stopped there.
            if !any_deep(side, |token| {
                matches!(token.kind, Kind::Letter(_) | Kind::Word(_) | Kind::Sign(_))
            }) && !reader.question.expected_symbols.is_empty()
            {
                certainty = Certainty::Unusual;
            }
            continue;
        }
        readings.push(reader.fit(side, shape).filter(|side| side.fits)?);
    }
    let exact = readings.iter().rposition(|side| !side.text.contains('.'));
    let mut main = readings.remove(exact.unwrap_or(0)).at_most(certainty);
    reader.spend(main.text.len() * readings.len())?;
    for side in readings {
        let text = main.absorb(side);
        main.restated.push((main.text.clone(), text));
    }
    Some(main)
}

/// Whether a token may be the unknown that the question asks for.
fn is_unknown(token: &Token, reader: &Reader) -> bool {
    let terms = reader.question.terms();
    token.letter().is_some_and(|letter| {
        let is_asked = terms.asked.iter().any(|name| name.head() == letter);
        if terms.is_named { is_asked } else { terms.ask.words.is_empty() }
    })
}

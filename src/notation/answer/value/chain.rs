//! Chains of equalities, such as `κ = 1/R = 1/2` and `1/√2 = √2/2 ≈ 0.707`.

use super::layout::Reader;
use crate::notation::answer::reading::{Certainty, Reading};
use crate::notation::answer::shape::Shape;
use crate::notation::answer::tokens::{Kind, Token, any_deep, leading_labels};

/// The answer is the last side without decimals, and the other sides must equal it.
///
/// **General side**: the `1/R` of `κ = 1/R = 1/2` cannot be checked, and is set aside as working. The
/// first side is that only after a name, since `2w = 1/2` does not say that w is 1/2.
pub fn read(reader: &mut Reader, tokens: &[Token], shape: &Shape) -> Option<Reading> {
    let sides: Vec<_> = tokens.split(|token| token.is('=')).collect();
    let (last, earlier) = sides.split_last().filter(|(_, earlier)| !earlier.is_empty())?;
    let is_general = |token: &Token| match &token.kind {
        Kind::Letter(_) | Kind::Symbol(_) => {
            token.letter() != Some("pi") && !any_deep(last, |other| other.kind == token.kind)
        }
        kind => matches!(kind, Kind::Word(_)),
    };
    let is_named =
        leading_labels(tokens).any(|label| label.name.is_some()) || *shape == Shape::Class;
    let (mut readings, mut certainty) = (Vec::new(), Certainty::Plain);
    for (at, side) in sides.iter().enumerate() {
        let may_be_working =
            at < earlier.len() && (at > 0 || is_named) && !side.iter().any(Token::separates);
        if may_be_working && any_deep(side, is_general) {
            // It might have been the answer, had the student stopped there.
            if !any_deep(side, |token| matches!(token.kind, Kind::Letter(_) | Kind::Word(_)))
                && !reader.question.expected_symbols.is_empty()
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

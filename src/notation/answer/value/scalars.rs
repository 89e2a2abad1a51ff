//! Values that are neither formulas nor made of items: classes of continuity, words and equations.

use super::formula;
use super::layout::Reader;
use crate::notation::answer::reading::{Certainty, Reading, Unreadable};
use crate::notation::answer::shape::Shape;
use crate::notation::answer::tokens::{Kind, Token};

pub fn word(tokens: &[Token]) -> Option<Reading> {
    match tokens {
        [Token { kind: Kind::Verbal(word), .. }] => Some(Reading::of(word)),
        _ => None,
    }
}

/// `C2`, `C^2`, `C(2)` or `C^∞`.
pub fn class(tokens: &[Token]) -> Option<Reading> {
    let is_c =
        |token: &Token| token.letter().is_some_and(|letter| letter.eq_ignore_ascii_case("c"));
    let order = match tokens {
        [only] if let Some(letter) = only.letter() => {
            let digits =
                letter.strip_prefix(['C', 'c']).filter(|digits| digits.parse::<u32>().is_ok());
            return digits.map(Reading::of);
        }
        [_] => return word(tokens),
        [letter, order] | [letter, Token { kind: Kind::Mark('^'), .. }, order] if is_c(letter) => {
            order
        }
        _ => return None,
    };
    match order.group().unwrap_or(std::slice::from_ref(order)) {
        [order] if let Some(digits) = order.digits() => Some(Reading::of(digits)),
        order => word(order),
    }
}

/// Two formulas with `=` between them. A lone formula may mean that it is zero.
pub fn equation(reader: &mut Reader, tokens: &[Token], shape: &Shape) -> Option<Reading> {
    let mut whole = Reading::of("");
    let mut sides = Vec::new();
    for mut side in tokens.split(|token| token.is('=')) {
        // `y(x)` is y as a function of x, and no product.
        if let [name, arguments] = side
            && name.letter().is_some()
            && !arguments.spaced
            && matches!(arguments.group(), Some([variable]) if variable.letter().is_some())
        {
            side = &side[..1];
            whole.certainty.lower(Certainty::Unusual);
        }
        sides.push(whole.absorb(formula::read(reader, side, &Shape::Number, None)?));
    }
    if sides.len() > 2 || (sides.len() == 1 && *shape == Shape::Equation) {
        whole.certainty.lower(Certainty::Doubtful(Unreadable::NoEquation));
    }
    let right = sides[1..].last().map_or("0", String::as_str);
    whole.text = format!("equation({}, {right})", sides[0]);
    Some(whole)
}

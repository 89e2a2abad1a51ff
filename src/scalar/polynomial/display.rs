//! A [`Polynomial`] as text in the notation.

use std::fmt;

use super::{Polynomial, Ring};

/// By descending powers of `x`, as the notation reads it: `x^3 - (1 + sqrt(2))*x + 1/2`.
impl<S: Ring + fmt::Display> fmt::Display for Polynomial<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = String::new();
        let terms = self.coefficients.iter().enumerate().rev();
        for (power, coefficient) in terms.filter(|term| !term.1.vanishes()) {
            let mut magnitude = coefficient.to_string();
            let negative = magnitude.starts_with('-');
            if negative {
                magnitude = coefficient.opposite().to_string();
            }
            if is_sum(&magnitude) && (power > 0 || negative) {
                magnitude = format!("({magnitude})");
            }
            text.push_str(match (text.is_empty(), negative) {
                (true, false) => "",
                (true, true) => "-",
                (false, false) => " + ",
                (false, true) => " - ",
            });
            if power == 0 {
                text.push_str(&magnitude);
            } else if magnitude != "1" {
                text.extend([&magnitude, "*"]);
            }
            match power {
                0 => {}
                1 => text.push('x'),
                _ => text.push_str(&format!("x^{power}")),
            }
        }
        f.pad(if text.is_empty() { "0" } else { &text })
    }
}

/// Whether `text` has a plus or a minus outside all brackets, and so needs them as a factor.
pub(crate) fn is_sum(text: &str) -> bool {
    let mut depth = 0;
    text.chars().any(|character| {
        depth += i32::from(character == '(') - i32::from(character == ')');
        depth == 0 && matches!(character, '+' | '-')
    })
}

//! Points and other rationals as decimals.

use crate::scalar::{Algebraic, Field, Rational};

/// The decimals that Moodle keeps of a grade.
pub(super) const GRADEBOOK_PLACES: u32 = 5;

/// `value` rounded to so many `places`, with a decimal point and without trailing zeros.
pub(super) fn decimal(value: &Rational, places: u32) -> String {
    if value.is_integer() {
        return value.to_string();
    }
    let rounded = Algebraic::from(value.clone()).round_to_decimals(places);
    let scaled = rounded.times(&Rational::from(10).pow(places)).to_string();
    let digits = scaled.trim_start_matches('-');
    let sign = &scaled[..scaled.len() - digits.len()];
    let digits = format!("{digits:0>0$}", places as usize + 1);
    let (whole, decimals) = digits.split_at(digits.len() - places as usize);
    match decimals.trim_end_matches('0') {
        "" => format!("{sign}{whole}"),
        decimals => format!("{sign}{whole}.{decimals}"),
    }
}

pub(super) fn sum<'a>(all: impl IntoIterator<Item = &'a Rational>) -> Rational {
    all.into_iter()
        .fold(Rational::zero(), |sum, points| sum.plus(points))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rounds_to_the_nearest_and_drops_zeros() {
        for (top, bottom, places, text) in [
            (2, 3, 5, "0.66667"),
            (-1, 8, 2, "-0.13"),
            (-1, 1000, 2, "0"),
            (1999, 200, 2, "10"),
            (21, 2, 0, "11"),
            (1, 20, 5, "0.05"),
        ] {
            assert_eq!(decimal(&Rational::new(top, bottom), places), text);
        }
    }
}

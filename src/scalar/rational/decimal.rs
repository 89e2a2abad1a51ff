//! [`Rational`] rounded to decimal places, and written with a decimal point.

use num_bigint::BigInt;
use num_traits::Signed;

use super::Rational;
use crate::budget::Limit;
use crate::scalar::{Field, Ordered};

impl Rational {
    /// The nearest number with `places` digits after the point; a tie goes away from zero.
    #[must_use]
    pub fn round_to_decimals(&self, places: u32) -> Rational {
        let scale = power_of_ten(places);
        Rational::from(self.times(&scale).nearest_integer()) / scale
    }

    /// The value [rounded](Self::round_to_decimals) and written with exactly `places` decimals.
    /// What rounds to 0 has no sign.
    ///
    /// ```
    /// use casteljau::Rational;
    ///
    /// assert_eq!(Rational::new(-1, 8).to_decimal(2), "-0.13");
    /// assert_eq!(Rational::new(5, 2).to_decimal(3), "2.500");
    /// assert_eq!(Rational::new(5, 2).to_trimmed_decimal(3), "2.5");
    /// ```
    pub fn to_decimal(&self, places: u32) -> String {
        let scaled = self.times(&power_of_ten(places)).nearest_integer();
        let sign = if scaled.is_negative() { "-" } else { "" };
        let (digits, places) = (Rational::from(scaled.abs()).to_string(), places as usize);
        // The padding is written out because a width in a format string is limited to 65,535.
        let digits = "0".repeat((places + 1).saturating_sub(digits.len())) + &digits;
        match digits.split_at(digits.len() - places) {
            (whole, "") => format!("{sign}{whole}"),
            (whole, decimals) => format!("{sign}{whole}.{decimals}"),
        }
    }

    /// As [`Rational::to_decimal`], without the zeros that end the decimals.
    pub fn to_trimmed_decimal(&self, places: u32) -> String {
        if self.is_integer() {
            return self.to_string();
        }
        if places == 0 {
            return self.to_decimal(0);
        }
        let text = self.to_decimal(places);
        text.trim_end_matches('0').trim_end_matches('.').to_owned()
    }

    /// The value as a decimal, if it can be written with at most `places` decimals and no rounding.
    #[cfg_attr(not(feature = "course"), allow(dead_code))]
    pub(crate) fn to_exact_decimal(&self, places: u32) -> Option<String> {
        // A denominator 2ᵃ5ᵇ needs max(a, b) places, which is less than its number of bits.
        let places = self.parts().1.bits().min(places.into()) as u32;
        self.times(&power_of_ten(places)).is_integer().then(|| self.to_trimmed_decimal(places))
    }

    /// The nearest whole number; a tie goes away from zero.
    fn nearest_integer(&self) -> BigInt {
        if self.is_integer() {
            return self.numerator();
        }
        let magnitude = (Ordered::abs(self) + Rational::new(1, 2)).floor();
        if self.sign().is_lt() { -magnitude } else { magnitude }
    }
}

fn power_of_ten(exponent: u32) -> Rational {
    Limit::Exponent.enforce(exponent.into());
    Field::pow(&Rational::from(10), exponent)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rounds_to_the_nearest_with_ties_away_from_zero() {
        for (top, bottom, places, fixed, trimmed) in [
            (2, 3, 5, "0.66667", "0.66667"),
            (-1, 8, 2, "-0.13", "-0.13"),
            (-1, 1000, 2, "0.00", "0"),
            (1999, 200, 2, "10.00", "10"),
            (199, 2, 0, "100", "100"),
            (100, 1, 1, "100.0", "100"),
            (1, 20, 5, "0.05000", "0.05"),
        ] {
            let value = Rational::new(top, bottom);
            assert_eq!(value.to_decimal(places), fixed);
            assert_eq!(value.to_trimmed_decimal(places), trimmed);
            assert_eq!(Ok(value.round_to_decimals(places)), fixed.parse());
        }
        assert_eq!(Rational::from(0).to_decimal(70_000).len(), 70_002);
    }

    #[test]
    fn an_exact_decimal_is_never_rounded() {
        let exact = |top, bottom, places| Rational::new(top, bottom).to_exact_decimal(places);
        assert_eq!(exact(-1, 1024, 1000).unwrap(), "-0.0009765625");
        assert_eq!(exact(7, 125, 3).unwrap(), "0.056");
        assert_eq!((exact(7, 125, 2), exact(1, 3, 1000)), (None, None));
    }
}

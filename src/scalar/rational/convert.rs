//! [`Rational`] to and from integers and `BigRational`, and from text.

use std::str::FromStr;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::ToPrimitive;

use super::{Rational, Repr};
use crate::budget::{Limit, charge};
use crate::scalar::Field;

impl Rational {
    /// The value, if it is a whole number that fits.
    pub fn to_i64(&self) -> Option<i64> {
        match &self.0 {
            Repr::Small(n, d) => (*d == 1).then_some(*n),
            Repr::Big(big) => big.0.to_i64().filter(|_| self.is_integer()),
        }
    }
}

impl From<i64> for Rational {
    #[inline]
    fn from(value: i64) -> Self {
        match value {
            i64::MIN => Rational::from(BigInt::from(value)),
            _ => Rational(Repr::Small(value, 1)),
        }
    }
}

impl From<BigInt> for Rational {
    fn from(value: BigInt) -> Self {
        Rational::from_reduced(value, 1.into())
    }
}

impl From<BigRational> for Rational {
    fn from(value: BigRational) -> Self {
        // `BigRational::new_raw` makes fractions that are not in lowest terms.
        let (numerator, denominator) = value.into_raw();
        Rational::from(numerator) / Rational::from(denominator)
    }
}

impl From<&Rational> for BigRational {
    fn from(value: &Rational) -> Self {
        BigRational::new_raw(value.numerator(), value.denominator())
    }
}

impl From<Rational> for BigRational {
    fn from(value: Rational) -> Self {
        BigRational::from(&value)
    }
}

/// Why a text is not a [`Rational`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ParseRationalError {
    /// It is not an integer, a decimal, or a quotient of two.
    #[error("not a number such as 3, -1/2, 0.25 or 1e-3")]
    Malformed,
    /// Its denominator is 0.
    #[error("division by zero")]
    ZeroDenominator,
    /// It is too large.
    #[error(transparent)]
    Limit(Limit),
}

/// Reads `3`, `-1/2`, `0.25` or `1e-3`, exactly.
impl FromStr for Rational {
    type Err = ParseRationalError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match text.split_once('/') {
            Some((top, bottom)) => decimal(top.trim())?
                .over(&decimal(bottom.trim())?)
                .ok_or(ParseRationalError::ZeroDenominator),
            None => decimal(text.trim()),
        }
    }
}

fn decimal(text: &str) -> Result<Rational, ParseRationalError> {
    if let Ok(small) = text.parse::<i64>() {
        return Ok(small.into());
    }
    let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|b| b.is_ascii_digit());
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (negative, mantissa) = signed(mantissa);
    let (shrinks, exponent) = signed(exponent);
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = [whole, fraction].concat();
    if !is_digits(&digits) || !is_digits(exponent) {
        return Err(ParseRationalError::Malformed);
    }
    let exponent = exponent
        .parse::<u32>()
        .ok()
        .filter(|&e| u64::from(e) <= Limit::Exponent.most())
        .ok_or(ParseRationalError::Limit(Limit::Exponent))?;
    if digits.len() as u64 * 3 > Limit::NumberSize.most() {
        return Err(ParseRationalError::Limit(Limit::NumberSize));
    }
    charge((digits.len() as u64 / 19).pow(2));
    let integer: BigInt = digits.parse().map_err(|_| ParseRationalError::Malformed)?;
    let value = Rational::from(if negative { -integer } else { integer });
    let shift = i64::from(exponent) * if shrinks { -1 } else { 1 } - fraction.len() as i64;
    let scale = Rational::from(10).pow(shift.unsigned_abs() as u32);
    Ok(if shift < 0 { value / scale } else { value * scale })
}

/// Whether `text` starts with a minus, and what follows its sign.
fn signed(text: &str) -> (bool, &str) {
    let rest = text.strip_prefix(['-', '+']).unwrap_or(text);
    (text.starts_with('-'), rest)
}

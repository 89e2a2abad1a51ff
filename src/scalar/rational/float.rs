//! [`Rational`] from floats, exactly, and to floats, correctly rounded.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Float, One, ToPrimitive, Zero};

use super::integer::twos;
use super::{Rational, Repr};
use crate::budget::charge;
use crate::scalar::Ordered;

impl Rational {
    /// The exact value of a float, or `None` for an infinity or NaN.
    pub fn from_f64(value: f64) -> Option<Self> {
        if value == 0.0 || !value.is_finite() {
            return value.is_finite().then(|| Rational::from(0));
        }
        let (mantissa, exponent, sign) = value.integer_decode();
        let zeros = mantissa.trailing_zeros();
        let odd = (mantissa >> zeros) as i64 * i64::from(sign);
        Some(match i32::from(exponent) + zeros as i32 {
            exponent @ -62..=0 => Rational(Repr::Small(odd, 1 << -exponent)),
            exponent @ ..0 => Rational::from_reduced(odd.into(), BigInt::one() << -exponent),
            exponent => Rational::from(BigInt::from(odd) << exponent),
        })
    }

    /// The nearest `f64`, ties to even.
    pub fn to_f64(&self) -> f64 {
        self.rounded(f64::MANTISSA_DIGITS, f64::MIN_EXP)
    }

    /// The nearest `f32`, ties to even.
    pub fn to_f32(&self) -> f32 {
        self.rounded(f32::MANTISSA_DIGITS, f32::MIN_EXP) as f32
    }

    /// The nearest number of a binary format with `digits` bits of precision and the minimum normal
    /// exponent `min_exponent`.
    fn rounded(&self, digits: u32, min_exponent: i32) -> f64 {
        if self.is_zero() {
            return 0.0;
        }
        let (leading, scale) = self.leading_bits();
        // `unit` is the exponent of the result's last place, which subnormal numbers all share.
        let exponent = scale + i64::from(leading.ilog2()) + 1;
        let unit = exponent.max(min_exponent.into()) - i64::from(digits);
        let (leading, dropped) = (u128::from(leading), (unit - scale).min(100));
        // Adding just under half a unit, and the last kept bit, rounds to nearest with ties to even.
        let below_half = (1 << (dropped - 1)) - 1;
        let mantissa = (leading + below_half + (leading >> dropped & 1)) >> dropped;
        // 2^unit may not be a normal number, so it is applied in two halves that are. Each product
        // is then exact, or overflows as it should.
        let power = |e: i64| f64::from_bits(((1023 + e.min(1023)) as u64) << 52);
        let magnitude = mantissa as u64 as f64 * power(unit / 2) * power(unit - unit / 2);
        if self.sign().is_lt() { -magnitude } else { magnitude }
    }

    /// The first 62 or 63 bits of the absolute value, which is not 0, and the power of two by which
    /// they are multiplied. The last is a sticky bit: it is set if any later bit is, so that a value
    /// just above a tie is not taken for one.
    fn leading_bits(&self) -> (u64, i64) {
        if let Repr::Small(n, d) = self.0 {
            let shift = 62 + d.ilog2() - n.unsigned_abs().ilog2();
            let (top, bottom) = (u128::from(n.unsigned_abs()) << shift, d as u128);
            let whole = top / bottom;
            return (whole as u64 | u64::from(whole * bottom != top), -i64::from(shift));
        }
        charge(100 + self.bits() / 8);
        let (n, d) = self.parts();
        let scale = n.bits() as i64 - d.bits() as i64 - 62;
        let (whole, inexact) = match twos(&d) {
            Some(_) if n.bits() >= 63 => {
                let dropped = n.bits() - 63;
                (n.magnitude() >> dropped, n.trailing_zeros() < Some(dropped))
            }
            _ => {
                let top = n.magnitude() << (-scale).max(0);
                let (whole, rest) = top.div_rem(&(d.magnitude() << scale.max(0)));
                (whole, !rest.is_zero())
            }
        };
        (whole.to_u64().unwrap_or(u64::MAX) | u64::from(inexact), scale)
    }
}

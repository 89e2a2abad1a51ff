//! The float type that a subject computes in.

use crate::scalar::Rational;

named_enum! {
    /// The float type that a subject computes in. Numbers travel as `f64` either way; those sent to
    /// an `f32` subject convert to `f32` without rounding.
    Precision {
        /// IEEE 754 binary64.
        F64 = "f64",
        /// IEEE 754 binary32.
        F32 = "f32",
    }
}

impl Precision {
    /// The bits of the significand.
    pub(super) fn bits(self) -> i32 {
        match self {
            Precision::F64 => f64::MANTISSA_DIGITS as i32,
            Precision::F32 => f32::MANTISSA_DIGITS as i32,
        }
    }

    /// The largest relative error of one rounding.
    pub(super) fn roundoff(self) -> f64 {
        power_of_two(-self.bits())
    }

    /// The least positive normal number.
    pub(super) fn least_normal(self) -> f64 {
        match self {
            Precision::F64 => f64::MIN_POSITIVE,
            Precision::F32 => f32::MIN_POSITIVE.into(),
        }
    }

    /// The exponent of the largest coordinates that a question about shape has, and minus that of the
    /// smallest. It leaves room for the length of a curve, and for an accuracy.
    pub(super) fn extreme_exponent(self) -> i32 {
        match self {
            Precision::F64 => 980,
            Precision::F32 => 104,
        }
    }

    /// The gap between floats of the magnitude of `value`.
    pub(super) fn ulp(self, value: f64) -> f64 {
        binade(value.abs().clamp(self.least_normal(), f64::MAX)) * power_of_two(1 - self.bits())
    }

    pub(super) fn round(self, value: f64) -> f64 {
        match self {
            Precision::F64 => value,
            Precision::F32 => f64::from(value as f32),
        }
    }

    /// The nearest float, rounded once.
    pub(super) fn nearest(self, value: &Rational) -> f64 {
        match self {
            Precision::F64 => value.to_f64(),
            Precision::F32 => value.to_f32().into(),
        }
    }
}

/// 2 to the power `exponent`, which is that of a normal `f64`. Unlike `powi`, it is exact everywhere.
pub(super) fn power_of_two(exponent: i32) -> f64 {
    f64::from_bits(((1023 + exponent) as u64) << 52)
}

/// The greatest power of two that is not above the magnitude of a normal `value`.
pub(super) fn binade(value: f64) -> f64 {
    f64::from_bits(value.to_bits() & f64::INFINITY.to_bits())
}

/// `x` to that many significant decimal digits.
pub(super) fn significant(x: f64, digits: usize) -> f64 {
    format!("{x:.*e}", digits - 1).parse().unwrap_or(x)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_ulp_is_the_gap_to_the_next_float() {
        for value in [0.0, 0.3f32, 1.0, 1.5, 1e20, 1e-40] {
            let gap = value.next_up() - value;
            assert_eq!(Precision::F32.ulp(-f64::from(value)), f64::from(gap));
            let value = f64::from(value);
            assert_eq!(Precision::F64.ulp(value), value.next_up() - value);
        }
    }
}

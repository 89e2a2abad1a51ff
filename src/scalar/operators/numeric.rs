//! The traits of the `num-traits` crate, for our three scalars.
//!
//! `Zero`, `One` and `Signed` share method names with [`Field`] and [`Ordered`]. Each of those
//! names is also an inherent method, which Rust prefers to both, so that a program with both traits
//! in scope can still write `Rational::zero()`. `Pow` is left out because it takes `self` by value,
//! and so would be preferred even to an inherent `pow`.

use num_bigint::BigInt;
use num_traits::{
    CheckedAdd, CheckedDiv, CheckedMul, CheckedSub, FromPrimitive, Inv, Num, One, Signed,
    ToPrimitive, Zero,
};

use crate::scalar::{Algebraic, Field, Ordered, ParseRationalError, Rational, Symbolic};

/// The traits that make sense in any field.
macro_rules! field_traits {
    ($($type:ty),*) => {$(
        impl $type {
            /// The number 0.
            #[inline]
            pub fn zero() -> Self {
                Field::zero()
            }

            /// The number 1.
            #[inline]
            pub fn one() -> Self {
                Field::one()
            }

            /// Whether this is 0.
            #[inline]
            pub fn is_zero(&self) -> bool {
                Field::is_zero(self)
            }
        }

        impl Zero for $type {
            fn zero() -> Self {
                Field::zero()
            }

            fn is_zero(&self) -> bool {
                Field::is_zero(self)
            }
        }

        impl One for $type {
            fn one() -> Self {
                Field::one()
            }
        }

        /// Panics on 0, as `/` does.
        impl Inv for &$type {
            type Output = $type;
            fn inv(self) -> $type {
                <$type>::one() / self
            }
        }

        /// Panics on 0, as `/` does.
        impl Inv for $type {
            type Output = $type;
            fn inv(self) -> $type {
                (&self).inv()
            }
        }

        impl CheckedAdd for $type {
            fn checked_add(&self, other: &Self) -> Option<Self> {
                Some(self + other)
            }
        }

        impl CheckedSub for $type {
            fn checked_sub(&self, other: &Self) -> Option<Self> {
                Some(self - other)
            }
        }

        impl CheckedMul for $type {
            fn checked_mul(&self, other: &Self) -> Option<Self> {
                Some(self * other)
            }
        }

        impl CheckedDiv for $type {
            fn checked_div(&self, other: &Self) -> Option<Self> {
                self.over(other)
            }
        }

        /// Floats are taken exactly.
        impl FromPrimitive for $type {
            fn from_i64(value: i64) -> Option<Self> {
                Some(Self::from_int(value))
            }

            fn from_u64(value: u64) -> Option<Self> {
                Self::from_u128(value.into())
            }

            fn from_i128(value: i128) -> Option<Self> {
                Some(Self::from_rational(BigInt::from(value).into()))
            }

            fn from_u128(value: u128) -> Option<Self> {
                Some(Self::from_rational(BigInt::from(value).into()))
            }

            fn from_f64(value: f64) -> Option<Self> {
                Rational::from_f64(value).map(Self::from_rational)
            }
        }
    )*};
}

/// The traits that need an order, which symbols do not have.
macro_rules! ordered_traits {
    ($($type:ty),*) => {$(
        impl $type {
            /// The absolute value.
            #[must_use]
            pub fn abs(&self) -> Self {
                Ordered::abs(self)
            }

            /// The whole part, rounded towards zero.
            fn truncated(&self) -> BigInt {
                let magnitude = self.abs().floor();
                if self.sign().is_lt() { -magnitude } else { magnitude }
            }
        }

        // The remainder has the sign of the dividend, as it has for integers and floats.
        field_operators!($type, Rem::rem, RemAssign::rem_assign, |a, b| {
            a - b * <$type>::from_rational((a / b).truncated().into())
        });

        /// Reads a fraction. In base 10 it takes whatever [`Rational`] does, decimals too.
        impl Num for $type {
            type FromStrRadixErr = ParseRationalError;

            fn from_str_radix(text: &str, radix: u32) -> Result<Self, ParseRationalError> {
                fraction_in_base(text, radix).map(Self::from_rational)
            }
        }

        impl Signed for $type {
            fn abs(&self) -> Self {
                Ordered::abs(self)
            }

            fn abs_sub(&self, other: &Self) -> Self {
                (self - other).max(Self::zero())
            }

            fn signum(&self) -> Self {
                Self::from_int(self.sign() as i64)
            }

            fn is_positive(&self) -> bool {
                self.sign().is_gt()
            }

            fn is_negative(&self) -> bool {
                self.sign().is_lt()
            }
        }
    )*};
}

field_traits!(Rational, Algebraic, Symbolic);
ordered_traits!(Rational, Algebraic);

/// The conversions to integers, which round towards zero as `num-traits` asks.
macro_rules! to_integers {
    ($($method:ident: $integer:ty),*) => {$(
        fn $method(&self) -> Option<$integer> {
            self.truncated().$method()
        }
    )*};
}

/// Integers are rounded towards zero. The inherent [`Rational::to_i64`] takes only whole numbers.
impl ToPrimitive for Rational {
    to_integers!(to_i64: i64, to_u64: u64, to_i128: i128, to_u128: u128);

    fn to_f32(&self) -> Option<f32> {
        Some(Rational::to_f32(self))
    }

    fn to_f64(&self) -> Option<f64> {
        Some(Rational::to_f64(self))
    }
}

/// Integers are rounded towards zero.
impl ToPrimitive for Algebraic {
    to_integers!(to_i64: i64, to_u64: u64, to_i128: i128, to_u128: u128);

    fn to_f32(&self) -> Option<f32> {
        // Rounding twice could land on a tie that the value is not on. So the nearest `f64` is
        // first moved a little towards the value, by less than the gap to any other tie.
        let nearest = Algebraic::to_f64(self);
        let Some(exact) = Rational::from_f64(nearest) else {
            return Some(nearest as f32);
        };
        let side = self.cmp(&exact.clone().into()) as i64;
        let nudge = exact.abs() * Rational::new(side, 1 << 60);
        Some((exact + nudge).to_f32())
    }

    fn to_f64(&self) -> Option<f64> {
        Some(Algebraic::to_f64(self))
    }
}

fn fraction_in_base(text: &str, radix: u32) -> Result<Rational, ParseRationalError> {
    if radix == 10 {
        return text.parse();
    }
    let integer = |digits: &str| {
        (2..=36)
            .contains(&radix)
            .then(|| BigInt::from_str_radix(digits.trim(), radix).ok())
            .flatten()
            .ok_or(ParseRationalError::Malformed)
    };
    let (top, bottom) = text.split_once('/').unwrap_or((text, "1"));
    Rational::from_bigints(integer(top)?, integer(bottom)?)
        .ok_or(ParseRationalError::ZeroDenominator)
}

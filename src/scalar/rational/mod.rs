//! The default scalar: fractions in machine words while they fit, and in big integers beyond.

mod arithmetic;
mod convert;
mod decimal;
mod float;
mod gcd;
pub(crate) mod integer;
pub(crate) mod limbs;
mod reduce;
mod serial;
#[cfg(test)]
mod tests;
mod text;

use std::borrow::Cow;
use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::{One, ToPrimitive, Zero};

use crate::budget::{Limit, charge};

pub use convert::ParseRationalError;
pub(crate) use gcd::{gcd, gcd_words, odd_gcd_of_product};
pub(crate) use reduce::Factors;

/// An exact fraction, always in lowest terms with a positive denominator.
///
/// ```
/// use casteljau::Rational;
///
/// let sum = Rational::new(1, 3) + Rational::new(1, 6);
/// assert_eq!(sum.to_string(), "1/2");
/// assert_eq!("0.5".parse(), Ok(sum));
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Rational(Repr);

/// A value is `Small` whenever it can be, so that equal values have equal representations.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Repr {
    /// Numerator and denominator; neither is `i64::MIN`.
    Small(i64, i64),
    /// Numerator and denominator. A denominator that is a power of two may be borrowed from a
    /// static table, which saves an allocation.
    Big(Arc<(BigInt, Cow<'static, BigInt>)>),
}

impl Rational {
    /// The fraction `numerator / denominator`.
    ///
    /// # Panics
    /// If `denominator` is 0. [`Rational::from_bigints`] does not.
    pub fn new(numerator: i64, denominator: i64) -> Self {
        Rational::from(numerator) / Rational::from(denominator)
    }

    /// The fraction `numerator / denominator`, or `None` if `denominator` is 0.
    pub fn from_bigints(numerator: BigInt, denominator: BigInt) -> Option<Self> {
        (!denominator.is_zero()).then(|| Rational::fraction(numerator, &denominator))
    }

    /// A fraction already in lowest terms, with a positive denominator.
    pub(crate) fn from_reduced(numerator: BigInt, denominator: BigInt) -> Self {
        Rational::from_parts(numerator, Cow::Owned(denominator))
    }

    /// As [`Rational::from_reduced`], with a denominator that may be shared.
    #[inline]
    fn from_parts(numerator: BigInt, denominator: Cow<'static, BigInt>) -> Self {
        match (numerator.to_i64(), denominator.to_i64()) {
            (Some(n), Some(d)) if n != i64::MIN => Rational(Repr::Small(n, d)),
            _ => {
                Limit::NumberSize.enforce(numerator.bits().max(denominator.bits()));
                // This pays for the allocations, and for the memory that the value may keep alive.
                charge(250 + (numerator.bits() + denominator.bits()) / 2);
                Rational(Repr::Big(Arc::new((numerator, denominator))))
            }
        }
    }

    /// The numerator, which carries the sign.
    pub fn numerator(&self) -> BigInt {
        self.parts().0.into_owned()
    }

    /// The denominator, which is positive.
    pub fn denominator(&self) -> BigInt {
        self.parts().1.into_owned()
    }

    /// Numerator and denominator, borrowed where they are big.
    pub(crate) fn parts(&self) -> (Cow<'_, BigInt>, Cow<'_, BigInt>) {
        match &self.0 {
            Repr::Small(n, d) => (Cow::Owned((*n).into()), Cow::Owned((*d).into())),
            Repr::Big(big) => (Cow::Borrowed(&big.0), Cow::Borrowed(&*big.1)),
        }
    }

    /// Numerator and denominator, if both are less than 2⁶³ in magnitude.
    #[inline]
    pub(crate) fn as_words(&self) -> Option<(i64, i64)> {
        match self.0 {
            Repr::Small(n, d) => Some((n, d)),
            Repr::Big(_) => None,
        }
    }

    /// The bits of the larger of numerator and denominator.
    pub(crate) fn bits(&self) -> u64 {
        match &self.0 {
            Repr::Small(n, d) => u64::from(i64::BITS - (n.abs() | d).leading_zeros()),
            Repr::Big(big) => big.0.bits().max(big.1.bits()),
        }
    }

    /// Whether this is a whole number.
    pub fn is_integer(&self) -> bool {
        match &self.0 {
            Repr::Small(_, d) => *d == 1,
            Repr::Big(big) => big.1.is_one(),
        }
    }
}

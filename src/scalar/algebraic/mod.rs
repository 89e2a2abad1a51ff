//! Real numbers made of rationals, roots and cosines of rational multiples of π.
//!
//! An irrational value is a formal [`Sum`] of products of radicals and cosines. Roots of integers
//! are kept independent, so a sum of those alone shows its value. Any other sum may hide a
//! relation, which `decide` finds from a separation bound.

mod basis;
mod decide;
mod display;
mod enclosure;
mod integers;
mod inverse;
mod pi;
mod rewrite;
mod root;
mod sum;
#[cfg(test)]
mod tests;
mod trig;

use std::borrow::Cow;
use std::cmp::Ordering;
use std::sync::Arc;

use num_bigint::BigInt;

use super::{Field, Ordered, Rational};
use crate::budget::Limit;
use sum::Sum;

pub(crate) use integers::divide;
pub(crate) use pi::Pi;
pub use trig::TrigError;

/// An exact real number built from rationals with `+ − × ÷`, roots, and the sine, cosine and
/// tangent of rational multiples of π. Equality and order are exact, however it was written.
///
/// ```
/// use casteljau::{Algebraic, Roots};
///
/// let sqrt = |n: i64| Algebraic::from(n).sqrt();
/// let nested = (Algebraic::from(5) + sqrt(24)?).sqrt()?;
/// assert_eq!(nested, sqrt(2)? + sqrt(3)?);
/// assert_eq!((Algebraic::from(3) / sqrt(8)?).to_string(), "3*sqrt(2)/4");
/// # Ok::<(), casteljau::RootError>(())
/// ```
///
/// # Panics
/// Outside a [`Budget`](crate::Budget), if the indices of the roots in one number, or the
/// denominators of its angles, have a least common multiple beyond `u32::MAX`. Inside one, that is
/// [`Limit::Exponent`].
#[derive(Clone)]
pub struct Algebraic(Repr);

#[derive(Clone)]
enum Repr {
    Rational(Rational),
    /// Its value is never rational.
    Irrational(Arc<Sum>),
}

impl Algebraic {
    /// The value of `sum`.
    fn settle(sum: Sum) -> Self {
        let sum = sum.with_fewer_cosines();
        if !sum.has_few_roots() {
            Limit::Roots.enforce(sum.field().roots);
        }
        match sum.rational_value() {
            Some(value) => value.into(),
            None => Algebraic::irrational(sum),
        }
    }

    fn irrational(sum: Sum) -> Self {
        Algebraic(Repr::Irrational(Arc::new(sum)))
    }

    fn sum(&self) -> Cow<'_, Sum> {
        match &self.0 {
            Repr::Rational(value) => Cow::Owned(value.into()),
            Repr::Irrational(sum) => Cow::Borrowed(sum),
        }
    }

    /// The greatest whole number that is not greater.
    pub fn floor(&self) -> BigInt {
        match &self.0 {
            Repr::Rational(value) => value.floor(),
            Repr::Irrational(sum) => sum.floor(),
        }
    }

    /// The nearest number with so many `digits` after the point; a tie goes away from zero.
    pub fn round_to_decimals(&self, digits: u32) -> Rational {
        Limit::Exponent.enforce(digits.into());
        let scale = Rational::from(10).pow(digits);
        let shifted = self.abs() * Self::from(scale.clone()) + Self::from(Rational::new(1, 2));
        let size = Rational::from(shifted.floor()) / scale;
        if self.sign().is_lt() { -size } else { size }
    }

    /// The nearest `f64`, ties to even.
    pub fn to_f64(&self) -> f64 {
        match &self.0 {
            Repr::Rational(value) => value.to_f64(),
            Repr::Irrational(sum) => sum.to_f64(),
        }
    }
}

impl From<Rational> for Algebraic {
    #[inline]
    fn from(value: Rational) -> Self {
        Algebraic(Repr::Rational(value))
    }
}

impl From<i64> for Algebraic {
    #[inline]
    fn from(value: i64) -> Self {
        Rational::from(value).into()
    }
}

impl Field for Algebraic {
    #[inline]
    fn from_rational(value: Rational) -> Self {
        value.into()
    }

    #[inline]
    fn plus(&self, other: &Self) -> Self {
        match (&self.0, &other.0) {
            (Repr::Rational(a), Repr::Rational(b)) => a.plus(b).into(),
            (Repr::Irrational(a), Repr::Irrational(b)) => Self::settle(a.plus(b)),
            _ if self.is_zero() => other.clone(),
            _ if other.is_zero() => self.clone(),
            _ => Self::irrational(self.sum().plus(&other.sum())),
        }
    }

    #[inline]
    fn minus(&self, other: &Self) -> Self {
        match (&self.0, &other.0) {
            (Repr::Rational(a), Repr::Rational(b)) => a.minus(b).into(),
            _ => self.plus(&other.negated()),
        }
    }

    #[inline]
    fn times(&self, other: &Self) -> Self {
        match (&self.0, &other.0) {
            (Repr::Rational(a), Repr::Rational(b)) => a.times(b).into(),
            (Repr::Irrational(a), Repr::Irrational(b)) => Self::settle(a.times(b)),
            (Repr::Rational(factor), Repr::Irrational(sum))
            | (Repr::Irrational(sum), Repr::Rational(factor)) => match factor.to_i64() {
                Some(0) => Self::zero(),
                Some(1) => Algebraic(Repr::Irrational(Arc::clone(sum))),
                _ => Self::irrational(sum.scaled(factor)),
            },
        }
    }

    fn over(&self, other: &Self) -> Option<Self> {
        match (&self.0, &other.0) {
            (Repr::Rational(a), Repr::Rational(b)) => a.over(b).map(Self::from),
            (_, Repr::Rational(b)) => Some(self.times(&Rational::one().over(b)?.into())),
            _ if self.is_zero() => Some(Self::zero()),
            (_, Repr::Irrational(b)) => Some(Self::settle(self.sum().over(b))),
        }
    }

    #[inline]
    fn is_zero(&self) -> bool {
        self.as_rational().is_some_and(Rational::is_zero)
    }

    fn negated(&self) -> Self {
        match &self.0 {
            Repr::Rational(value) => value.negated().into(),
            Repr::Irrational(sum) => Self::irrational(sum.negated()),
        }
    }

    fn try_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }

    /// Answers for every value that is rational, however it was written.
    #[inline]
    fn as_rational(&self) -> Option<&Rational> {
        match &self.0 {
            Repr::Rational(value) => Some(value),
            Repr::Irrational(_) => None,
        }
    }
}

field_operators!(Algebraic);

impl PartialEq for Algebraic {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        match (&self.0, &other.0) {
            (Repr::Rational(a), Repr::Rational(b)) => a == b,
            (Repr::Irrational(a), Repr::Irrational(b)) => a == b || a.minus(b).is_zero(),
            _ => false,
        }
    }
}

impl Eq for Algebraic {}

impl Ord for Algebraic {
    fn cmp(&self, other: &Self) -> Ordering {
        match (&self.0, &other.0) {
            (Repr::Rational(a), Repr::Rational(b)) => a.cmp(b),
            _ => self.sum().minus(&other.sum()).sign(),
        }
    }
}

impl PartialOrd for Algebraic {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ordered for Algebraic {
    fn sign(&self) -> Ordering {
        match &self.0 {
            Repr::Rational(value) => value.sign(),
            Repr::Irrational(sum) => sum.sign(),
        }
    }
}

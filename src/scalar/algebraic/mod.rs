//! The real algebraic numbers: rationals, radicals, cosines of rational multiples of π, and the
//! real roots of any polynomial.
//!
//! An irrational value is a formal [`Sum`] of products of such roots and cosines. Roots of integers
//! are kept independent, as are the powers of one root of a rational polynomial, so a sum of either
//! alone shows its value. Any other sum may hide a relation, which `decide` finds from a separation
//! bound. An operation whose sum would be too large is [`Deferred`], and known by bounds. So is a [`Lazy`]
//! number, whose sum has not been asked for yet.

mod arithmetic;
mod basis;
mod bounds;
mod conjugates;
mod decide;
mod deferred;
mod display;
mod enclosure;
mod generator;
mod integers;
mod inverse;
mod isolated;
mod lazy;
mod pi;
mod product;
mod real_roots;
mod rewrite;
mod root;
mod sum;
mod symmetric;
#[cfg(test)]
mod tests;
mod trig;

use std::borrow::Cow;
use std::cmp::Ordering;
use std::ops::RangeInclusive;
use std::sync::Arc;

use num_bigint::BigInt;

use super::{Field, Ordered, Rational};
use crate::budget::Limit;
use deferred::Deferred;
use lazy::{Lazy, PRECISIONS, Source};
use sum::Sum;

pub(crate) use bounds::Bounds;
pub(crate) use integers::divide;
pub(crate) use isolated::IsolatedRoot;
pub(crate) use lazy::Definition;
pub(crate) use pi::Pi;
pub use trig::TrigError;

/// An exact real number built from rationals with `+ − × ÷`, radicals, the sine, cosine and
/// tangent of rational multiples of π, and [real roots](crate::Polynomial::real_roots) of
/// polynomials. Equality and order are exact, however it was written.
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
    /// Its value is never 0.
    Deferred(Arc<Deferred>),
    /// Its value is never 0.
    Lazy(Arc<Lazy>),
}

/// The bits after the point of the bounds that propose a floor.
const DECIDING_BITS: u64 = 32;

/// The bits beyond the last digit of the bounds that propose a rounding.
const ROUNDING_BITS: u64 = 12;

impl Algebraic {
    /// The value of `sum`, as a rational if it is one.
    fn from_sum(sum: Sum) -> Self {
        let sum = sum.with_fewer_cosines();
        match sum.rational_value() {
            Some(value) => value.into(),
            None => Algebraic::irrational(sum),
        }
    }

    fn irrational(sum: Sum) -> Self {
        Algebraic(Repr::Irrational(Arc::new(sum)))
    }

    fn as_deferred(&self) -> Option<&Deferred> {
        match &self.0 {
            Repr::Deferred(number) => Some(number),
            _ => None,
        }
    }

    /// The operation that gives it, if that is left undone.
    fn as_graph(&self) -> Option<&Deferred> {
        match &self.0 {
            Repr::Lazy(number) if let Source::Computed(graph) = &number.source => Some(graph),
            _ => self.as_deferred(),
        }
    }

    /// Whether this is kept as bounds, and so might be a rational that is not written as one.
    pub(crate) fn is_deferred(&self) -> bool {
        self.as_deferred().is_some()
    }

    /// The same number, with every deferred operation carried out.
    fn expanded(&self) -> Self {
        let number = self.settled();
        if number.is_deferred() { Self::from_sum(number.sum().into_owned()) } else { number }
    }

    /// Whether the numbers lie in a field of so small a degree that exact work on them is quick.
    fn have_few_conjugates(numbers: &[Algebraic]) -> bool {
        const MAX_CONJUGATES: u64 = 64;
        let sums = numbers.iter().filter_map(|number| match &number.0 {
            Repr::Irrational(sum) => Some(&**sum),
            _ => None,
        });
        !numbers.iter().any(|number| number.is_deferred() || number.is_lazy())
            && decide::FieldSize::of(&Vec::from_iter(sums)).conjugates <= MAX_CONJUGATES
    }

    fn sum(&self) -> Cow<'_, Sum> {
        match &self.0 {
            Repr::Rational(value) => Cow::Owned(value.into()),
            Repr::Irrational(sum) => Cow::Borrowed(sum),
            Repr::Lazy(number) => Cow::Owned(number.settled().sum().into_owned()),
            Repr::Deferred(number) => {
                let [numerator, denominator] = number.fraction();
                Limit::Roots.enforce(decide::FieldSize::of(&[&numerator, &denominator]).roots);
                Cow::Owned(numerator.over(&denominator))
            }
        }
    }

    /// Bounds at `precision` that are at most 3 units wide.
    pub(crate) fn bounds(&self, precision: u64) -> Bounds {
        let mut guard = 16;
        loop {
            let working = precision + guard;
            let bounds = match &self.0 {
                Repr::Rational(value) => return Bounds::of_rational(value, precision),
                Repr::Irrational(sum) => Some(sum.bounds(working)),
                Repr::Deferred(number) => number.bounds(working),
                Repr::Lazy(number) => match &number.source {
                    Source::Defined(defined) => return defined.bounds(precision),
                    Source::Computed(graph) => graph.bounds(working),
                },
            };
            guard = match bounds {
                Some(bounds) if bounds.uncertain_bits() <= guard => {
                    return bounds.rescaled(working, precision);
                }
                Some(bounds) => (2 * guard).max(bounds.uncertain_bits() + 16),
                None => guard + working,
            };
        }
    }

    /// Bounds that are at most 2^−`bits` apart, with powers of two for denominators.
    pub(crate) fn enclosure(&self, bits: u64) -> RangeInclusive<Rational> {
        let [low, high] = self.bounds(bits + 2).ends(bits + 2);
        low..=high
    }

    /// The greatest whole number that is not greater.
    pub fn floor(&self) -> BigInt {
        match &self.0 {
            Repr::Rational(value) => value.floor(),
            Repr::Irrational(sum) => sum.floor(),
            Repr::Deferred(_) | Repr::Lazy(_) => {
                let whole = self.enclosure(DECIDING_BITS).end().floor();
                let is_below = *self < Rational::from(whole.clone()).into();
                whole - u8::from(is_below)
            }
        }
    }

    /// The nearest number with `digits` decimals after the point; a tie goes away from zero.
    pub fn round_to_decimals(&self, digits: u32) -> Rational {
        Limit::Exponent.enforce(digits.into());
        if let Repr::Rational(value) = &self.0 {
            return value.round_to_decimals(digits);
        }
        let scale = Rational::from(10).pow(digits);
        if self.is_lazy() {
            // Unless the number is near a tie, both ends of its bounds round alike.
            let precision = scale.bits() + ROUNDING_BITS;
            let bounds = self.bounds(precision);
            let is_negative = self.sign().is_lt();
            let Bounds { low, high } = if is_negative { bounds.negated() } else { bounds };
            let [low, high] = [low, high].map(|end| {
                ((integers::product(&end, &scale.parts().0) >> (precision - 1)) + 1_u32) >> 1_u32
            });
            if low == high {
                return Rational::from(if is_negative { -low } else { low }) / scale;
            }
        }
        let shifted = self.abs() * Self::from(scale.clone()) + Self::from(Rational::new(1, 2));
        let magnitude = Rational::from(shifted.floor()) / scale;
        if self.sign().is_lt() { -magnitude } else { magnitude }
    }

    /// The nearest `f64`, ties to even.
    pub fn to_f64(&self) -> f64 {
        match &self.0 {
            Repr::Rational(value) => value.to_f64(),
            Repr::Irrational(sum) => sum.to_f64(),
            Repr::Lazy(number) => {
                let by_bounds = |&precision: &u64| {
                    let [low, high] =
                        self.bounds(precision).ends(precision).map(|end| end.to_f64());
                    (low.to_bits() == high.to_bits()).then_some(low)
                };
                PRECISIONS[1..]
                    .iter()
                    .find_map(by_bounds)
                    .unwrap_or_else(|| number.settled().to_f64())
            }
            Repr::Deferred(number) => {
                // So narrow an interval can hold only one point that is halfway between floats.
                let [low, high] = number.kept_ends().map(|end| end.to_f64());
                let halfway = Rational::from_f64(low).zip(Rational::from_f64(high));
                match halfway.map(|(a, b)| (a + b) / Rational::from(2)) {
                    _ if low == high => low,
                    Some(middle) => match self.cmp(&middle.clone().into()) {
                        Ordering::Less => low,
                        Ordering::Equal => middle.to_f64(),
                        Ordering::Greater => high,
                    },
                    None => self.expanded().to_f64(),
                }
            }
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

field_operators!(Algebraic);

impl PartialEq for Algebraic {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        match (&self.0, &other.0) {
            (Repr::Rational(a), Repr::Rational(b)) => a == b,
            (Repr::Lazy(_), _) | (_, Repr::Lazy(_)) => self.cmp(other).is_eq(),
            (Repr::Irrational(a), Repr::Irrational(b)) if a == b => true,
            (Repr::Irrational(a), Repr::Irrational(b)) if a.is_worth_adding(b) => {
                a.minus(b).is_zero()
            }
            (Repr::Rational(_), Repr::Irrational(_)) | (Repr::Irrational(_), Repr::Rational(_)) => {
                false
            }
            _ => self.minus(other).is_zero(),
        }
    }
}

impl Eq for Algebraic {}

impl Ord for Algebraic {
    fn cmp(&self, other: &Self) -> Ordering {
        match (&self.0, &other.0) {
            (Repr::Rational(a), Repr::Rational(b)) => a.cmp(b),
            (Repr::Lazy(_), _) | (_, Repr::Lazy(_)) => self.lazy_order(other),
            (Repr::Deferred(_), _) | (_, Repr::Deferred(_)) => self.minus(other).sign(),
            (Repr::Irrational(a), Repr::Irrational(b)) if !a.is_worth_adding(b) => {
                self.minus(other).sign()
            }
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
            Repr::Deferred(number) => number.sign(),
            Repr::Lazy(number) => number.sign,
        }
    }
}

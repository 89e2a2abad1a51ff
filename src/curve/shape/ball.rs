//! Fixed-point numbers of any precision, each with a proven bound on its error.

use std::ops::RangeInclusive;

use num_bigint::BigInt;
use num_traits::Signed;

use crate::budget::charge;
use crate::scalar::rational::integer::{charge_division, product, words};
use crate::scalar::{Bounds, Rational};

/// A number within `radius` of `centre`, both in units of 2^−`precision`. The two operands of an
/// operation have the same precision.
#[derive(Clone, Debug)]
pub(super) struct Ball {
    centre: BigInt,
    radius: BigInt,
    precision: u32,
}

impl Ball {
    pub(super) fn whole(value: i64, precision: u32) -> Self {
        Ball { centre: BigInt::from(value) << precision, radius: BigInt::ZERO, precision }
    }

    pub(super) fn enclosing(bounds: &RangeInclusive<Rational>, precision: u32) -> Self {
        let [centre, end] = [bounds.start(), bounds.end()]
            .map(|end| Bounds::of_rational(end, precision.into()).low);
        Ball { radius: end + 1 - &centre, centre, precision }
    }

    pub(super) fn bounds(&self) -> RangeInclusive<Rational> {
        let end = |units| Rational::dyadic(units, self.precision.into());
        end(&self.centre - &self.radius)..=end(&self.centre + &self.radius)
    }

    fn with(&self, centre: BigInt, radius: BigInt) -> Self {
        charge(150 + 4 * words(&centre));
        Ball { centre, radius, precision: self.precision }
    }

    /// Widens the error bound by `units` ulps.
    pub(super) fn widened(&self, units: &BigInt) -> Self {
        self.with(self.centre.clone(), &self.radius + units)
    }

    /// A bound on the absolute value, in units.
    pub(super) fn magnitude(&self) -> BigInt {
        self.centre.abs() + &self.radius
    }

    /// Whether the error bound leaves fewer than `bits` significant bits.
    pub(super) fn is_vague(&self, bits: u32) -> bool {
        self.centre.abs() < &self.radius << bits
    }

    pub(super) fn abs(&self) -> Self {
        self.with(self.centre.abs(), self.radius.clone())
    }

    pub(super) fn plus(&self, other: &Self) -> Self {
        self.with(&self.centre + &other.centre, &self.radius + &other.radius)
    }

    pub(super) fn minus(&self, other: &Self) -> Self {
        self.with(&self.centre - &other.centre, &self.radius + &other.radius)
    }

    pub(super) fn times(&self, other: &Self) -> Self {
        let moved =
            product(&self.magnitude(), &other.radius) + product(&other.centre, &self.radius).abs();
        self.with(
            product(&self.centre, &other.centre) >> self.precision,
            (moved >> self.precision) + 2,
        )
    }

    /// This number times `numerator / denominator`.
    pub(super) fn times_ratio(&self, numerator: i64, denominator: u64) -> Self {
        self.with(
            &self.centre * numerator / denominator,
            &self.radius * numerator.unsigned_abs() / denominator + 2,
        )
    }

    /// The quotient by a number that is surely positive; otherwise `None`.
    pub(super) fn over(&self, divisor: &Self) -> Option<Self> {
        let least = Some(&divisor.centre - &divisor.radius).filter(Signed::is_positive)?;
        let dividend = &self.centre << self.precision;
        charge_division(&dividend, &least);
        let centre = dividend / &divisor.centre;
        // With q = a / b, the quotient (a + α) / (b + β) is q + (α − qβ) / (b + β).
        let moved =
            (&self.radius << self.precision) + product(&(centre.abs() + 1), &divisor.radius);
        Some(self.with(centre, moved / least + 2))
    }

    /// The square root of a number that is not negative.
    pub(super) fn sqrt(&self) -> Self {
        let root = |units: BigInt| {
            let square = units.max(BigInt::ZERO) << self.precision;
            charge(10 * words(&square).pow(2));
            square.sqrt()
        };
        let low = root(&self.centre - &self.radius);
        let radius = root(&self.centre + &self.radius) + 1 - &low;
        self.with(low, radius)
    }
}

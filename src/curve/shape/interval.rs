//! Closed intervals of floats, rounded outwards, so that each is a proof.

use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Sub};

use num_bigint::BigInt;
use num_traits::FromPrimitive;

use crate::scalar::{Algebraic, Bounds, Field, Rational};

/// An interval that holds a real number. Its ends may be infinite, and are never NaN.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Interval {
    pub(super) low: f64,
    pub(super) high: f64,
}

impl Interval {
    /// The whole line, which says nothing about the number.
    pub(super) const WHOLE: Interval = Interval { low: f64::NEG_INFINITY, high: f64::INFINITY };

    pub(super) const fn point(value: f64) -> Self {
        Interval { low: value, high: value }
    }

    /// The interval between two results that were each rounded to the nearest float.
    fn outwards(low: f64, high: f64) -> Self {
        if low.is_nan() || high.is_nan() {
            return Interval::WHOLE;
        }
        Interval { low: low.next_down(), high: high.next_up() }
    }

    pub(super) fn around(centre: f64, radius: f64) -> Self {
        Interval::outwards(centre - radius, centre + radius)
    }

    pub(super) fn between(low: &Rational, high: &Rational) -> Self {
        let is_float = |(numerator, denominator): (i64, i64)| {
            numerator.unsigned_abs() < 1 << 53 && denominator.count_ones() == 1
        };
        if low == high && low.as_words().is_some_and(is_float) {
            return Interval::point(low.to_f64());
        }
        Interval::outwards(low.to_f64(), high.to_f64())
    }

    pub(super) fn of(value: &Algebraic) -> Self {
        match value.as_rational() {
            Some(value) => Interval::between(value, value),
            None => Interval::around(value.to_f64(), 0.0),
        }
    }

    /// This interval at `precision`, if it is at most 3 units wide there.
    pub(super) fn as_bounds(self, precision: u64) -> Option<Bounds> {
        let unit = (precision < 64).then(|| (1_u64 << precision) as f64)?;
        let (low, high) = ((self.low * unit).floor(), (self.high * unit).ceil());
        let (low, high) = (high - low <= 3.0).then_some((low, high))?;
        Some(Bounds { low: BigInt::from_f64(low)?, high: BigInt::from_f64(high)? })
    }

    /// The least interval that holds both.
    pub(super) fn hull(self, other: Self) -> Self {
        Interval { low: self.low.min(other.low), high: self.high.max(other.high) }
    }

    /// What is left of this interval, knowing that the number is in `other` too.
    pub(super) fn within(self, other: Self) -> Self {
        Interval { low: self.low.max(other.low), high: self.high.min(other.high) }
    }

    pub(super) fn meets(self, other: Self) -> bool {
        self.low <= other.high && other.low <= self.high
    }

    /// The order of the two numbers, if the intervals prove it.
    pub(super) fn order(self, other: Self) -> Option<Ordering> {
        if !self.meets(other) {
            return self.low.partial_cmp(&other.low);
        }
        (self.low == self.high && self == other).then_some(Ordering::Equal)
    }

    pub(super) fn sign(self) -> Option<Ordering> {
        self.order(Interval::point(0.0))
    }

    /// The square, which unlike a product with itself is never negative.
    pub(super) fn squared(self) -> Self {
        let least = self.low.max(-self.high).max(0.0);
        let most = self.high.max(-self.low);
        Interval::outwards(least * least, most * most).within(NOT_NEGATIVE)
    }

    /// The square root of a number that is not negative.
    pub(super) fn sqrt(self) -> Self {
        Interval::outwards(self.low.max(0.0).sqrt(), self.high.sqrt()).within(NOT_NEGATIVE)
    }

    /// The range of an operation that is monotone in each argument.
    fn of_corners(self, other: Self, operation: impl Fn(f64, f64) -> f64) -> Self {
        let corners = [
            operation(self.low, other.low),
            operation(self.low, other.high),
            operation(self.high, other.low),
            operation(self.high, other.high),
        ];
        if corners.iter().any(|corner| corner.is_nan()) {
            return Interval::WHOLE;
        }
        let [a, b, c, d] = corners;
        Interval::outwards(a.min(b).min(c.min(d)), a.max(b).max(c.max(d)))
    }
}

const NOT_NEGATIVE: Interval = Interval { low: 0.0, high: f64::INFINITY };

impl Add for Interval {
    type Output = Interval;
    fn add(self, other: Self) -> Self {
        Interval::outwards(self.low + other.low, self.high + other.high)
    }
}

impl Sub for Interval {
    type Output = Interval;
    fn sub(self, other: Self) -> Self {
        Interval::outwards(self.low - other.high, self.high - other.low)
    }
}

impl Mul for Interval {
    type Output = Interval;
    fn mul(self, other: Self) -> Self {
        self.of_corners(other, |a, b| a * b)
    }
}

impl Div for Interval {
    type Output = Interval;
    fn div(self, other: Self) -> Self {
        if other.meets(Interval::point(0.0)) {
            Interval::WHOLE
        } else {
            self.of_corners(other, |a, b| a / b)
        }
    }
}

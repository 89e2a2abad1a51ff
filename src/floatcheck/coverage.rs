//! The curves that a subject is meant to handle.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use super::{Curve, Precision};

/// The highest degree of a request.
pub(super) const MOST_DEGREE: usize = 40;

/// The most coordinates of a point in a request.
pub(super) const MOST_DIMENSION: usize = 16;

/// The curves that a subject is meant to handle. It is asked about no others.
///
/// ```
/// use casteljau::floatcheck::{Coverage, Precision};
///
/// let plane_cubics = Coverage::beziers().degrees(3..=3).dimensions(2..=2);
/// let nurbs = Coverage::splines().weights(true).precision(Precision::F32);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[must_use]
pub struct Coverage {
    pub(super) degrees: RangeInclusive<usize>,
    pub(super) dimensions: RangeInclusive<usize>,
    pub(super) splines: bool,
    pub(super) weights: bool,
    pub(super) unclamped: bool,
    pub(super) empty_end_spans: bool,
    pub(super) precision: Precision,
}

impl Coverage {
    /// Polynomial Bézier curves on [0, 1], of degrees 1 to 16, in 2 and 3 dimensions, in `f64`.
    pub fn beziers() -> Self {
        Coverage {
            degrees: 1..=16,
            dimensions: 2..=3,
            splines: false,
            weights: false,
            unclamped: false,
            empty_end_spans: false,
            precision: Precision::F64,
        }
    }

    /// As [`Coverage::beziers`], and polynomial B-splines with clamped knots, on any interval.
    pub fn splines() -> Self {
        Coverage::beziers().knots(true)
    }

    /// These degrees, as far as they lie between 1 and 40.
    pub fn degrees(mut self, degrees: RangeInclusive<usize>) -> Self {
        self.degrees = 1.max(*degrees.start())..=MOST_DEGREE.min(*degrees.end());
        self
    }

    /// Points of these dimensions, as far as they lie between 1 and 16.
    pub fn dimensions(mut self, dimensions: RangeInclusive<usize>) -> Self {
        self.dimensions = 1.max(*dimensions.start())..=MOST_DIMENSION.min(*dimensions.end());
        self
    }

    /// Whether curves with knots are covered, or only Bézier curves on [0, 1].
    pub fn knots(mut self, covered: bool) -> Self {
        self.splines = covered;
        self
    }

    /// Whether rational curves are covered too. Their weights are positive.
    pub fn weights(mut self, covered: bool) -> Self {
        self.weights = covered;
        self
    }

    /// Whether splines whose end knots are not repeated are covered too.
    pub fn unclamped(mut self, covered: bool) -> Self {
        self.unclamped = covered;
        self
    }

    /// Whether unclamped splines may repeat an end of their domain inside it, as the knots
    /// `[0, 1, 2, 3, 3, 4, 5]` of degree 2 do. They are valid, but few libraries promise to take them.
    pub fn empty_end_spans(mut self, covered: bool) -> Self {
        self.empty_end_spans = covered;
        self
    }

    /// The float type that the subject computes in.
    pub fn precision(mut self, precision: Precision) -> Self {
        self.precision = precision;
        self
    }

    /// Whether a well-formed `curve` is covered, whatever its dimension.
    pub(super) fn admits(&self, curve: &Curve) -> bool {
        self.degrees.contains(&curve.degree)
            && (self.splines || (curve.is_bezier() && curve.domain() == (0.0, 1.0)))
            && (self.weights || curve.weights.is_none())
            && (self.unclamped || curve.is_clamped())
            && (self.empty_end_spans || !curve.has_empty_end_span())
    }
}

/// [`Coverage::splines`], with weights and unclamped knots.
impl Default for Coverage {
    fn default() -> Self {
        Coverage::splines().weights(true).unclamped(true)
    }
}

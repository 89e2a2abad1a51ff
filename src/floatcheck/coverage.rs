//! The curves that a subject is meant to handle.

use std::ops::{Not, RangeInclusive};

use serde::{Deserialize, Serialize};

use super::request::Request;
use super::{Curve, Operation, Precision, shape};

/// The highest degree of a request.
pub(super) const MAX_DEGREE: usize = 40;

/// The most coordinates of a point in a request.
pub(super) const MAX_DIMENSION: usize = 16;

/// The curves that a subject is meant to handle. It is asked about no others.
///
/// ```
/// use casteljau::floatcheck::{Coverage, Precision};
///
/// let plane_cubics = Coverage::beziers().degrees(3..=3).dimensions(2..=2);
/// let nurbs = Coverage::splines().weights(true).precision(Precision::F32);
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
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
    // A baseline names the settings below only if they are on, as older baselines do not have them.
    #[serde(default, skip_serializing_if = "Not::not")]
    pub(super) unit_knots: bool,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) max_degree: Option<usize>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) knot_tolerance: Option<f64>,
    #[serde(default, skip_serializing_if = "Not::not")]
    pub(super) exact_ends: bool,
    #[serde(default, skip_serializing_if = "Not::not")]
    pub(super) extreme_magnitudes: bool,
    #[serde(default, skip_serializing_if = "Not::not")]
    pub(super) full_multiplicity: bool,
    #[serde(default, skip_serializing_if = "Not::not")]
    pub(super) end_meetings: bool,
    #[serde(default, skip_serializing_if = "Not::not")]
    pub(super) unsigned_winding: bool,
}

/// The knot tolerance is never a NaN.
impl Eq for Coverage {}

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
            unit_knots: false,
            max_degree: None,
            knot_tolerance: None,
            exact_ends: false,
            extreme_magnitudes: false,
            full_multiplicity: false,
            end_meetings: false,
            unsigned_winding: false,
        }
    }

    /// As [`Coverage::beziers`], and polynomial B-splines with clamped knots, on any interval.
    pub fn splines() -> Self {
        Coverage::beziers().knots(true)
    }

    /// These degrees, as far as they lie between 1 and 40.
    pub fn degrees(mut self, degrees: RangeInclusive<usize>) -> Self {
        self.degrees = 1.max(*degrees.start())..=MAX_DEGREE.min(*degrees.end());
        self
    }

    /// Points of these dimensions, as far as they lie between 1 and 16.
    pub fn dimensions(mut self, dimensions: RangeInclusive<usize>) -> Self {
        self.dimensions = 1.max(*dimensions.start())..=MAX_DIMENSION.min(*dimensions.end());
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

    /// Whether the subject moves every knot vector to [0, 1]. It is then sent only knot vectors that
    /// run from 0 to 1 already, so that its parameters mean what ours do.
    pub fn unit_knots(mut self, convention: bool) -> Self {
        self.unit_knots = convention;
        self
    }

    /// The highest degree that the subject can hold. Unlike [`Coverage::degrees`] it limits results
    /// too, so a curve of that degree is not elevated.
    pub fn max_degree(mut self, degree: usize) -> Self {
        self.max_degree = Some(degree);
        self
    }

    /// The distance within which the subject takes knots and parameters to be equal. Those that it is
    /// sent are then equal, or further apart. A tolerance that is not a positive number means none.
    pub fn knot_tolerance(mut self, tolerance: f64) -> Self {
        self.knot_tolerance = (tolerance > 0.0 && tolerance.is_finite()).then_some(tolerance);
        self
    }

    /// Whether the end points of a clamped polynomial curve must come back bit for bit: when it is
    /// evaluated at an end, and as the ends of any curve or polyline made from it.
    pub fn exact_ends(mut self, promised: bool) -> Self {
        self.exact_ends = promised;
        self
    }

    /// Whether coordinates near overflow and underflow are covered too.
    pub fn extreme_magnitudes(mut self, covered: bool) -> Self {
        self.extreme_magnitudes = covered;
        self
    }

    /// Whether inner knots may stand `degree + 1` times, so that the curve jumps there.
    pub fn full_multiplicity(mut self, covered: bool) -> Self {
        self.full_multiplicity = covered;
        self
    }

    /// Whether a meeting that lies exactly at an end of a curve must be reported: with a line, with
    /// another curve, or with the curve itself.
    pub fn end_meetings(mut self, promised: bool) -> Self {
        self.end_meetings = promised;
        self
    }

    /// Whether the subject gives the absolute value of a winding number.
    pub fn unsigned_winding(mut self, convention: bool) -> Self {
        self.unsigned_winding = convention;
        self
    }

    /// The part of this coverage about which `operation` is asked.
    pub(super) fn of_operation(&self, operation: Operation) -> Self {
        let mut narrowed = self.clone();
        if let Some(limit) = self.max_degree {
            let most = limit.saturating_sub((operation == Operation::Elevate).into());
            narrowed.degrees = *self.degrees.start()..=most.min(*self.degrees.end());
        }
        if operation.is_about_shape() {
            let within = |range: &RangeInclusive<usize>, limits: RangeInclusive<usize>| {
                *range.start().max(limits.start())..=*range.end().min(limits.end())
            };
            let worthwhile = shape::degrees(operation, *narrowed.degrees.end());
            narrowed.degrees = within(&narrowed.degrees, worthwhile);
            narrowed.dimensions = within(&self.dimensions, shape::dimensions(operation));
            narrowed.splines &= !operation.takes_path();
            narrowed.weights &= operation != Operation::Area;
        }
        narrowed
    }

    /// Whether a valid `request` is covered.
    pub(super) fn admits_request(&self, request: &Request) -> bool {
        let admits = |curve: &Curve| {
            let has_points = request.operation() != Operation::Basis;
            self.admits(curve) && (!has_points || self.dimensions.contains(&curve.dimension()))
        };
        (request.operation() == Operation::Arc || request.curves().iter().all(admits))
            && self.knot_tolerance.is_none_or(|least| request.least_knot_distance() > least)
    }

    /// Whether a well-formed `curve` is covered, whatever its dimension.
    pub(super) fn admits(&self, curve: &Curve) -> bool {
        self.degrees.contains(&curve.degree)
            && (self.splines || (curve.is_bezier() && curve.domain() == (0.0, 1.0)))
            && (self.weights || curve.weights.is_none())
            && (self.unclamped || curve.is_clamped())
            && (self.empty_end_spans || !curve.has_empty_end_span())
            && (self.full_multiplicity || !curve.has_break())
            && (!self.unit_knots || curve.has_unit_knots())
    }
}

/// [`Coverage::splines`], with weights and unclamped knots.
impl Default for Coverage {
    fn default() -> Self {
        Coverage::splines().weights(true).unclamped(true)
    }
}

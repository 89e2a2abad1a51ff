//! How far a sound answer to a question about shape may be from the exact one.

use super::ShapeRequest;
use crate::floatcheck::bound::Allowance;
use crate::floatcheck::curve::largest;
use crate::floatcheck::fault::{Fault, require};
use crate::floatcheck::{Curve, Precision};

/// The judges halve a piece up to 64 times in `f64`, with at most 4 roundings for each degree every
/// time. That is this many times what the bound allows for one evaluation.
const OWN_ROUNDING: f64 = 16.0;

/// Root finding is allowed this many times the rounding of one evaluation, since most methods first
/// write the polynomial in monomials.
pub(super) const ROOT_FINDING: f64 = 8.0;

/// A point is clearly off a path if it is this many times the rounding of one evaluation away.
const CLEARANCE: f64 = 64.0;

/// How far rounding may move a point of the request's curves: the bound of `eval` at its worst.
pub(in crate::floatcheck) fn rounding(request: &ShapeRequest, precision: Precision) -> Allowance {
    let division = |curve: &Curve| match curve.weights {
        Some(_) => 2.0 * curve.weight_ratio(),
        None => 1.0,
    };
    let division = largest(request.curves().iter().map(division)).max(1.0);
    polynomial_rounding(request, precision).times(division)
}

/// As [`rounding`], without what weights add.
pub(super) fn polynomial_rounding(request: &ShapeRequest, precision: Precision) -> Allowance {
    if let ShapeRequest::Arc { radius, start, sweep, .. } = request {
        // An arc counts as a cubic. Its angles are rounded too, which moves points along it.
        let angles = radius * (start.abs() + sweep.abs()) / request.magnitude();
        return Allowance::new(3, request.magnitude(), 1.0 + angles, precision);
    }
    let degree = request.curves().iter().map(|curve| curve.degree).max();
    // A parameter is rounded too. That moves the point further if the knots are large beside a span.
    let knots = |curve: &Curve| {
        let (start, end) = curve.domain();
        largest([start, end]) / (4.0 * curve.least_width())
    };
    let conditioning = largest(request.curves().iter().map(knots)).max(1.0);
    Allowance::new(degree.unwrap_or(1), request.magnitude(), conditioning, precision)
}

/// A bound on the error of any distance that a judge computes in floats.
pub(super) fn own_rounding(request: &ShapeRequest) -> f64 {
    OWN_ROUNDING * rounding(request, Precision::F64).bound
}

/// The same for differences of control points. Only their first rounding grows with the magnitude.
pub(super) fn own_rounding_of_differences(request: &ShapeRequest) -> f64 {
    own_rounding(request) * (request.extent() / request.magnitude() + 1.0 / 256.0)
}

/// How far from a path a point must be for its winding number to be judged.
pub(super) fn clearance(request: &ShapeRequest, precision: Precision) -> f64 {
    CLEARANCE * rounding(request, precision).bound + own_rounding(request)
}

/// The allowance of a result. That of a root depends on where it is, and is in `roots`.
pub(super) fn of_request(request: &ShapeRequest, precision: Precision) -> Allowance {
    use ShapeRequest::*;
    let rounding = rounding(request, precision);
    let control_points = request.all_points().count() as f64;
    // The error is `times` that of a curve which has moved by the accuracy and by rounding.
    let moved = |times: f64| Allowance {
        bound: times * (request.accuracy() + rounding.bound) + own_rounding(request),
        asked: times * request.accuracy(),
        ..rounding
    };
    match request {
        // Both the reported point and the nearest one may have moved, or both curves.
        Nearest { .. } | Intersect { .. } | SelfIntersect { .. } => moved(2.0),
        Flatten { .. } | ToQuadratics { .. } | Offset { .. } | Arc { .. } => moved(1.0),
        // Moving a control point changes the length by at most twice as much.
        Length { .. } => Allowance {
            bound: request.accuracy() + 2.0 * control_points * rounding.bound,
            asked: request.accuracy(),
            ..rounding
        },
        // The usual formula sums products of coordinates, so it errs by the square of their
        // magnitude.
        Area { path } => {
            let degree = path.iter().map(|curve| curve.degree).max();
            let square = request.magnitude() * request.magnitude();
            Allowance::new(degree.unwrap_or(1), square, path.len() as f64, precision)
        }
        Winding { .. } => Allowance { bound: 0.5, ulp: 1.0, asked: 0.0 },
        BoundingBox { .. } | Extrema { .. } | Inflections { .. } | IntersectLine { .. } => rounding,
    }
}

/// A reported parameter, moved into the domain of `curve` if it is only just outside.
///
/// Where a handle coincides with its end the curve starts at rest, so the parameter may be out by
/// the square root of the `tolerance` in space.
pub(super) fn in_domain(curve: &Curve, at: f64, tolerance: f64) -> Result<f64, Fault> {
    let (start, end) = curve.domain();
    let inside = at.clamp(start, end);
    let is_near = || {
        let fraction = (tolerance / curve.extent()).sqrt().min(1.0 / 16.0);
        (at - inside).abs() <= fraction * (end - start)
    };
    require(at == inside || is_near(), || format!("the parameter {at:?} is outside the domain"))?;
    Ok(inside)
}

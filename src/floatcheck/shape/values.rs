//! The judges of results that have one right value: a box, a least distance, a length, an area and a
//! winding number.

use super::tolerance::{self, in_domain};
use super::{Pieces, ShapeRequest, Vector, exact, length};
use crate::floatcheck::fault::{Fault, FaultKind, require_count};
use crate::floatcheck::measure::{Measure, Quantity};
use crate::floatcheck::{Coverage, Curve, Precision, reference};
use crate::scalar::{Field, Rational};

/// A length is enclosed this many times more tightly than the error that is allowed.
const LENGTH_RESOLUTION: f64 = 256.0;

pub(super) fn bounding_box(
    request: &ShapeRequest,
    curve: &Curve,
    got: &[Vec<f64>; 2],
    precision: Precision,
) -> Result<Measure, Fault> {
    for corner in got {
        require_count("the dimension", corner.len(), curve.dimension())?;
    }
    let allowance = tolerance::of_request(request, precision);
    let corners = exact::shape(curve)?.bounding_box()?;
    let places = exact::places(allowance.ulp / 16.0);
    let wanted = corners.iter().flat_map(|corner| corner.iter());
    let errors = got
        .iter()
        .flatten()
        .zip(wanted)
        .map(|(got, wanted)| distance_to_interval(*got, wanted.bounds(places).into_inner()));
    let error = errors.fold(0.0, f64::max);
    Ok(Measure::new(error, allowance, Quantity::Result))
}

/// Only the distance counts, since points far apart on the curve may be almost equally near.
pub(super) fn nearest(
    request: &ShapeRequest,
    curve: &Curve,
    point: &[f64],
    got: f64,
    precision: Precision,
) -> Result<Measure, Fault> {
    let allowance = tolerance::of_request(request, precision);
    let at = in_domain(curve, got, allowance.bound)?;
    let distance = Pieces::new(curve)?.point(at).distance(Vector::from_slice(point));
    let least = exact::shape(curve)?.distance(&exact::point(point))?;
    let least = least.bounds(exact::places(allowance.bound / 1024.0));
    let excess = (distance - least.end().to_f64()).max(0.0);
    Ok(Measure::new(excess, allowance, Quantity::ExcessAt(got)))
}

pub(super) fn length(
    request: &ShapeRequest,
    curve: &Curve,
    got: f64,
    precision: Precision,
) -> Result<Measure, Fault> {
    let allowance = tolerance::of_request(request, precision);
    let resolution = allowance.bound / LENGTH_RESOLUTION;
    // Moved to the origin, the curve is rounded in proportion to its own extent and not to its
    // offset.
    let mut moved = request.clone();
    for point in moved.all_points_mut() {
        point.iter_mut().zip(&curve.points[0]).for_each(|(x, origin)| *x -= origin);
    }
    let pieces = Pieces::of_path(moved.curves())?;
    let [low, high] = length::bounds(&pieces, resolution / 4.0, tolerance::own_rounding(&moved));
    let mut error = (low - got).max(got - high).max(0.0);
    let is_undecided =
        error <= allowance.bound && (high - got).max(got - low) > allowance.bound + resolution;
    if is_undecided {
        // At a low precision the exact method can need far more pieces, and so more time.
        let bounds = exact::shape(curve)?.length_bounds(exact::places(resolution).max(64))?;
        error = distance_to_interval(got, bounds.into_inner());
    }
    Ok(Measure::new(error, allowance, Quantity::Result))
}

pub(super) fn area(
    request: &ShapeRequest,
    path: &[Curve],
    got: f64,
    precision: Precision,
) -> Result<Measure, Fault> {
    let allowance = tolerance::of_request(request, precision);
    Ok(Measure::of_point(&[got], &[exact::area(path)?], allowance))
}

/// Any number passes for a point within rounding of the path. Drawn cases have no such point.
pub(super) fn winding(
    request: &ShapeRequest,
    path: &[Curve],
    point: &[f64],
    got: f64,
    coverage: &Coverage,
) -> Result<Measure, Fault> {
    let (turns, precision) = (exact::winding(path, point)?, coverage.precision);
    let (wanted, kind) =
        if coverage.unsigned_winding { (turns.abs(), "unsigned ") } else { (turns, "") };
    if got != wanted as f64 && is_clear_of_path(request, precision) {
        let mut message = format!("the {kind}winding number is {wanted}, and not {got}");
        if got == -wanted as f64 && !coverage.unsigned_winding {
            message += "; anticlockwise turns count as positive, with the y axis pointing up";
        }
        return Err(Fault::new(FaultKind::Wrong, message));
    }
    let allowance = tolerance::of_request(request, precision);
    Ok(Measure::new(0.0, allowance, Quantity::Result))
}

/// Whether the point of a `winding` is proved to be so far from the path that no rounding could put
/// it on the other side.
pub(in crate::floatcheck) fn is_clear_of_path(
    request: &ShapeRequest,
    precision: Precision,
) -> bool {
    let request = &request.scaled(1.0 / request.unit());
    let ShapeRequest::Winding { path, point } = request else {
        return false;
    };
    let point = Vector::from_slice(point);
    let margin = tolerance::clearance(request, precision);
    Pieces::of_path(path)
        .is_ok_and(|pieces| pieces.iter().all(|piece| piece.swept_angle(point, margin).is_some()))
}

/// The least that `value` can differ from a number which is known to lie between `low` and `high`.
fn distance_to_interval(value: f64, (low, high): (Rational, Rational)) -> f64 {
    let Some(value) = Some(value).filter(|x| x.is_finite()).map(|x| reference::exact(&x)) else {
        return f64::MAX;
    };
    let (below, above) = (low.minus(&value).to_f64(), value.minus(&high).to_f64());
    below.max(above).max(0.0)
}

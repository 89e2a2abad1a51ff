//! Judges the answers to questions about a curve's shape.
//!
//! Most of these answers are irrational, and some change abruptly with the input: two curves that
//! nearly touch cross twice or not at all. So a result is not compared with the exact one digit by
//! digit. It passes if it is right for some input within rounding of the given one, or within the
//! accuracy that the request asks for. It fails only on a proof that it is not: an exact value, or a
//! bound from control polygons that leaves room for the judge's own rounding.

mod approximation;
mod arc;
mod crossings;
mod exact;
mod hausdorff;
mod length;
mod parallel;
mod piece;
mod polynomial;
mod request;
mod roots;
mod tolerance;
mod values;
mod vector;

use std::ops::RangeInclusive;

use serde::Serialize;

use self::roots::Roots;
use super::fault::{Fault, malformed};
use super::measure::Measure;
use super::reply::Reply;
use super::{Coverage, Operation};

pub(super) use exact::{answer, line_equation, require_answer};
pub(super) use piece::{Piece, Pieces};
pub(super) use polynomial::Bernstein;
pub(super) use request::ShapeRequest;
pub(super) use tolerance::rounding;
pub(super) use values::is_clear_of_path;
pub(super) use vector::Vector;

/// The highest degree of a question about shape. Two curves of degree n may cross n² times, and the
/// exact result soon costs more than a test can spend.
const MAX_DEGREE: usize = 10;

/// The degrees at which `operation` is worth asking about, if the subject takes them up to `highest`.
pub(super) fn degrees(operation: Operation, highest: usize) -> RangeInclusive<usize> {
    match operation {
        Operation::SelfIntersect | Operation::ToQuadratics => highest.clamp(2, 3)..=MAX_DEGREE,
        Operation::Extrema | Operation::Inflections => 2..=MAX_DEGREE,
        _ => 1..=MAX_DEGREE,
    }
}

/// The dimensions in which `operation` is asked about.
pub(super) fn dimensions(operation: Operation) -> RangeInclusive<usize> {
    if operation.is_planar() { 2..=2 } else { 2..=3 }
}

/// The error of a `reply` whose numbers are finite, or a fault if it is wrong in a way that cannot
/// be measured.
pub(super) fn measure(
    request: &ShapeRequest,
    reply: &Reply,
    coverage: &Coverage,
) -> Result<Measure, Fault> {
    use ShapeRequest::*;
    let (unit, precision) = (request.unit(), coverage.precision);
    if unit != 1.0 {
        let reply = request.scaled_reply(reply, 1.0 / unit);
        let scaled = measure(&request.scaled(1.0 / unit), &reply, coverage)?;
        return Ok(scaled.times(request.error_unit(unit)));
    }
    match (request, reply) {
        (BoundingBox { curve }, Reply::Box(got)) => {
            values::bounding_box(request, curve, got, precision)
        }
        (Extrema { curve }, Reply::Parameters(got)) => {
            roots::measure(request, Roots::extrema(curve), got, coverage)
        }
        (Inflections { curve }, Reply::Parameters(got)) => {
            roots::measure(request, Roots::inflections(curve), got, coverage)
        }
        (Nearest { curve, point, .. }, Reply::At(got)) => {
            values::nearest(request, curve, point, *got, precision)
        }
        (IntersectLine { curve, line }, Reply::Parameters(got)) => {
            roots::measure(request, Roots::on_line(curve, line), got, coverage)
        }
        (Intersect { curves: [curve, other], .. }, Reply::Pairs(got)) => {
            crossings::measure(request, curve, Some(other), got, coverage)
        }
        (SelfIntersect { curve, .. }, Reply::Pairs(got)) => {
            crossings::measure(request, curve, None, got, coverage)
        }
        (Length { curve, .. }, Reply::Value(got)) => {
            values::length(request, curve, *got, precision)
        }
        (Area { path }, Reply::Value(got)) => values::area(request, path, *got, precision),
        (Winding { path, point }, Reply::Value(got)) => {
            values::winding(request, path, point, *got, coverage)
        }
        (Winding { path, point }, Reply::Turns(got)) => {
            values::winding(request, path, point, *got as f64, coverage)
        }
        (Flatten { curve, .. }, Reply::Points(got)) => {
            approximation::polyline(request, curve, got, precision)
        }
        (ToQuadratics { curve, .. }, Reply::Curves(got)) => {
            approximation::quadratics(request, curve, got, precision)
        }
        (Offset { curve, distance, .. }, Reply::Curves(got)) => {
            parallel::measure(request, curve, *distance, got, precision)
        }
        (Arc { center, radius, start, sweep, .. }, Reply::Curves(got)) => {
            arc::measure(request, center, [*radius, *start, *sweep], got, precision)
        }
        (request, _) => Err(malformed(format!("this is not a result of {}", request.operation()))),
    }
}

/// What a test vector says of how to judge a result.
#[derive(Serialize)]
pub(super) struct Criteria {
    /// The largest error that passes.
    bound: f64,
    /// For `nearest`, the least distance.
    #[serde(skip_serializing_if = "Option::is_none")]
    distance: Option<f64>,
    /// For a list of roots or crossings, the places in each of which one must be reported.
    #[serde(skip_serializing_if = "Option::is_none")]
    required: Option<Vec<Window>>,
    /// For `offset`, whether the result need only stay within the distance of the curve.
    #[serde(skip_serializing_if = "Option::is_none")]
    cusps: Option<bool>,
}

/// An interval of one parameter, or an interval of each of two.
#[derive(Serialize)]
#[serde(untagged)]
enum Window {
    Root([f64; 2]),
    Crossing([[f64; 2]; 2]),
}

impl Criteria {
    pub(super) fn bound(bound: f64) -> Self {
        Criteria { bound, distance: None, required: None, cusps: None }
    }
}

pub(super) fn criteria(request: &ShapeRequest, coverage: &Coverage) -> Criteria {
    use ShapeRequest::*;
    let (unit, precision) = (request.unit(), coverage.precision);
    let scaled = &request.scaled(1.0 / unit);
    let plain = Criteria::bound(tolerance::of_request(scaled, precision).bound);
    let of_roots = |roots| {
        let (bound, windows) = roots::required(scaled, roots, coverage);
        Criteria { bound, required: Some(windows.into_iter().map(Window::Root).collect()), ..plain }
    };
    let of_crossings = |curve, other| {
        let windows = crossings::required(scaled, curve, other, coverage);
        Criteria { required: Some(windows.into_iter().map(Window::Crossing).collect()), ..plain }
    };
    let criteria = match scaled {
        Extrema { curve } => of_roots(Roots::extrema(curve)),
        Inflections { curve } => of_roots(Roots::inflections(curve)),
        IntersectLine { curve, line } => of_roots(Roots::on_line(curve, line)),
        Intersect { curves: [curve, other], .. } => of_crossings(curve, Some(other)),
        SelfIntersect { curve, .. } => of_crossings(curve, None),
        Nearest { curve, point, .. } => {
            let distance = exact::least_distance(curve, point, scaled.magnitude());
            Criteria { distance: distance.ok().map(|distance| distance * unit), ..plain }
        }
        Offset { curve, distance, .. } => {
            let parallel = parallel::Parallel::new(scaled, curve, *distance, precision);
            let bound = parallel.as_ref().map_or(plain.bound, |parallel| parallel.allowance.bound);
            Criteria { bound, cusps: Some(parallel.is_none()), ..plain }
        }
        _ => plain,
    };
    Criteria { bound: criteria.bound * request.error_unit(unit), ..criteria }
}

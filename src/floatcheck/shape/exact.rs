//! The exact answers to questions about shape, from the library's geometry.

use super::{ShapeRequest, values};
use crate::curve::{Bezier, Piecewise, Point, Real, Shape, ShapeError};
use crate::floatcheck::fault::{Fault, FaultKind};
use crate::floatcheck::reference::{self, exact};
use crate::floatcheck::reply::Reply;
use crate::floatcheck::{Curve, Operation, Precision};
use crate::scalar::{Field, Rational};

type Result<T> = std::result::Result<T, Fault>;

/// The significant bits to which an irrational result is computed for a report or a test vector.
const BITS: u32 = 80;

/// Every valid request has an exact result, so this would be a fault of the checker. It is reported,
/// since the case could not be said to pass.
impl From<ShapeError> for Fault {
    fn from(error: ShapeError) -> Self {
        let message = format!("casteljau could not compute the exact result: {error}");
        Fault::new(FaultKind::Error, message)
    }
}

pub(super) fn shape(curve: &Curve) -> Result<Shape> {
    Ok(if curve.is_bezier() {
        Shape::new(&reference::bezier(curve, exact)?)
    } else {
        Shape::new(&reference::spline(curve, exact)?)
    })
}

pub(super) fn point(coordinates: &[f64]) -> Point {
    coordinates.iter().map(exact).collect()
}

/// The Bézier curve of each span.
pub(super) fn segments(curve: &Curve) -> Result<Vec<Bezier>> {
    Ok(if curve.is_bezier() {
        vec![reference::bezier(curve, exact)?]
    } else {
        reference::spline(curve, exact)?.segments()
    })
}

fn path(request: &ShapeRequest) -> Result<Vec<Bezier>> {
    let bezier = |curve| Ok(reference::bezier(curve, exact)?);
    request.curves.iter().map(bezier).collect()
}

/// The number of binary places at which a step is at most `width`.
pub(super) fn places(width: f64) -> u32 {
    (-width.max(f64::MIN_POSITIVE).log2()).ceil().max(0.0) as u32
}

/// A float near `value`, for uses that do not need the last bits. It is nearly always free.
pub(super) fn roughly(value: &Real) -> f64 {
    let (low, high) = value.rough().into_inner();
    if high - low <= 1e-12 * high.abs().max(1.0) && high.is_finite() {
        low.midpoint(high)
    } else {
        value.bounds(64).start().to_f64()
    }
}

/// The line of an `intersect_line`, as the points p with `normal · p = offset`.
pub(super) fn line(request: &ShapeRequest) -> (Point, Rational) {
    let [a, b] = [0, 1].map(|i| point(&request.points[i]));
    let normal: Point = [a[1].minus(&b[1]), b[0].minus(&a[0])].into_iter().collect();
    let offset = normal.dot(&a);
    (normal, offset)
}

/// The result of `extrema`, `inflections` or `intersect_line`.
pub(super) fn roots(request: &ShapeRequest) -> Result<Vec<Real>> {
    Ok(try_roots(request, &shape(&request.curves[0])?)?)
}

fn try_roots(request: &ShapeRequest, curve: &Shape) -> std::result::Result<Vec<Real>, ShapeError> {
    match request.operation {
        Operation::Extrema => Ok(curve.extrema()),
        Operation::Inflections => curve.inflections(),
        _ => {
            let (normal, offset) = line(request);
            curve.section(&normal, &offset)
        }
    }
}

/// The result of `intersect` or `self_intersect`; `None` if the curve meets itself along a whole arc.
pub(super) fn crossings(request: &ShapeRequest) -> Result<Option<Vec<[Real; 2]>>> {
    let curve = shape(&request.curves[0])?;
    Ok(Some(match request.curves.get(1) {
        Some(other) => curve.intersections(&shape(other)?)?,
        None => match curve.self_intersections() {
            // A curve that runs over itself can be pulled apart, so no crossing there is required.
            Err(ShapeError::Retraced | ShapeError::StandsStill) => return Ok(None),
            found => found?,
        },
    }))
}

pub(super) fn least_distance(request: &ShapeRequest) -> Result<f64> {
    let distance = shape(&request.curves[0])?.distance(&point(&request.points[0]))?;
    Ok(distance.bounds(places(request.size()) + BITS).end().to_f64())
}

pub(super) fn area(request: &ShapeRequest) -> Result<Rational> {
    let add = |sum: Rational, curve: &Bezier| Ok(sum.plus(&curve.signed_area()?));
    path(request)?.iter().try_fold(Rational::zero(), add)
}

pub(super) fn winding(request: &ShapeRequest) -> Result<i64> {
    Ok(Shape::path(&path(request)?)?.winding(&point(&request.points[0]))?)
}

/// Checks that a request without a flaw can fairly be asked. There is no list to give where a curve
/// runs along a line or another curve, and no winding number for a point on the path.
pub(in crate::floatcheck) fn require_answer(
    request: &ShapeRequest,
) -> std::result::Result<(), String> {
    let shape = |index: usize| shape(&request.curves[index]).map_err(|fault| fault.message);
    let outcome = match request.operation {
        Operation::IntersectLine => try_roots(request, &shape(0)?).map(drop),
        Operation::Intersect => shape(0)?.intersections(&shape(1)?).map(drop),
        Operation::Winding if !values::is_clear_of_path(request, Precision::F64) => {
            return Err("the point is on the path, or within rounding of it".into());
        }
        _ => Ok(()),
    };
    outcome.map_err(|error| error.to_string())
}

/// The result, with each irrational number to 80 significant bits; `None` if there is no single one.
pub(in crate::floatcheck) fn answer(request: &ShapeRequest) -> Option<Reply<Rational>> {
    let relative = |size: f64| places(size) + BITS;
    let middle = |bounds: std::ops::RangeInclusive<Rational>| {
        bounds.start().plus(bounds.end()).times(&Rational::new(1, 2))
    };
    // A number that bounds do not tell from 0, at three times as many bits, is written as 0.
    let close = |x: &Real| match x.bounds(relative(request.size().min(1.0)) + 2 * BITS) {
        bounds if bounds.contains(&Rational::zero()) => Rational::zero(),
        bounds => middle(bounds),
    };
    let curve = || shape(&request.curves[0]);
    let answer = || -> Result<_> {
        Ok(Some(match request.operation {
            Operation::BoundingBox => {
                let corners = curve()?.bounding_box()?;
                Reply::Box(corners.map(|corner| corner.iter().map(close).collect()))
            }
            Operation::Extrema | Operation::Inflections | Operation::IntersectLine => {
                Reply::Parameters(roots(request)?.iter().map(close).collect())
            }
            Operation::Nearest => {
                let all = curve()?.nearest(&point(&request.points[0]))?;
                return Ok(all.first().map(|at| Reply::At(close(at))));
            }
            Operation::Intersect | Operation::SelfIntersect => {
                let pair = |pair: &[Real; 2]| pair.each_ref().map(close);
                return Ok(
                    crossings(request)?.map(|all| Reply::Pairs(all.iter().map(pair).collect()))
                );
            }
            Operation::Length if request.extent() == 0.0 => Reply::Value(Rational::zero()),
            Operation::Length => {
                Reply::Value(middle(curve()?.length_bounds(relative(request.extent()))?))
            }
            Operation::Area => Reply::Value(area(request)?),
            Operation::Winding => Reply::Turns(winding(request)?),
            _ => return Ok(None),
        }))
    };
    answer().ok().flatten()
}

//! The exact answers to questions about shape, from the library's geometry.

use super::{ShapeRequest, values};
use crate::curve::{Bezier, Piecewise, Point, Real, Shape, ShapeError};
use crate::floatcheck::fault::{Fault, FaultKind};
use crate::floatcheck::reference::{self, exact};
use crate::floatcheck::reply::Reply;
use crate::floatcheck::{Curve, Precision};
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

fn beziers(path: &[Curve]) -> Result<Vec<Bezier>> {
    path.iter().map(|curve| Ok(reference::bezier(curve, exact)?)).collect()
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

/// The `normal` and `offset` of the equation `normal · p = offset` of the line through two points.
pub(in crate::floatcheck) fn line_equation(line: &[Vec<f64>; 2]) -> (Point, Rational) {
    let [a, b] = line.each_ref().map(|coordinates| point(coordinates));
    let normal: Point = [a[1].minus(&b[1]), b[0].minus(&a[0])].into_iter().collect();
    let offset = normal.dot(&a);
    (normal, offset)
}

/// The result of `intersect`, or of `self_intersect` if there is no `other` curve. It is `None` if
/// the curve meets itself along a whole arc.
pub(super) fn crossings(curve: &Curve, other: Option<&Curve>) -> Result<Option<Vec<[Real; 2]>>> {
    let curve = shape(curve)?;
    Ok(Some(match other {
        Some(other) => curve.intersections(&shape(other)?)?,
        None => match curve.self_intersections() {
            // A curve that runs over itself can be pulled apart, so no crossing there is required.
            Err(ShapeError::Retraced | ShapeError::StandsStill) => return Ok(None),
            found => found?,
        },
    }))
}

/// The distance from `curve` to `target`, whose coordinates are at most `magnitude`.
pub(super) fn least_distance(curve: &Curve, target: &[f64], magnitude: f64) -> Result<f64> {
    let distance = shape(curve)?.distance(&point(target))?;
    Ok(distance.bounds(places(magnitude) + BITS).end().to_f64())
}

pub(super) fn area(path: &[Curve]) -> Result<Rational> {
    let add = |sum: Rational, curve: &Bezier| Ok(sum.plus(&curve.signed_area()?));
    beziers(path)?.iter().try_fold(Rational::zero(), add)
}

pub(super) fn winding(path: &[Curve], centre: &[f64]) -> Result<i64> {
    Ok(Shape::path(&beziers(path)?)?.winding(&point(centre))?)
}

/// Checks that a request without a flaw can fairly be asked. There is no list to give where a curve
/// runs along a line or another curve, and no winding number for a point on the path.
pub(in crate::floatcheck) fn require_answer(
    request: &ShapeRequest,
) -> std::result::Result<(), String> {
    use ShapeRequest::*;
    let shape = |curve| shape(curve).map_err(|fault| fault.message);
    let outcome = match request {
        IntersectLine { curve, line } => {
            let (normal, offset) = line_equation(line);
            shape(curve)?.section(&normal, &offset).map(drop)
        }
        Intersect { curves: [curve, other], .. } => {
            shape(curve)?.intersections(&shape(other)?).map(drop)
        }
        Winding { .. } if !values::is_clear_of_path(request, Precision::F64) => {
            return Err("the point is on the path, or within rounding of it".into());
        }
        _ => Ok(()),
    };
    outcome.map_err(|error| error.to_string())
}

/// The result, with each irrational number to 80 significant bits; `None` if there is no single one.
pub(in crate::floatcheck) fn answer(request: &ShapeRequest) -> Option<Reply<Rational>> {
    use ShapeRequest::*;
    let relative = |magnitude: f64| places(magnitude) + BITS;
    let middle = |bounds: std::ops::RangeInclusive<Rational>| {
        bounds.start().plus(bounds.end()).times(&Rational::new(1, 2))
    };
    // A number whose bounds still contain 0 at three times as many bits is written as 0.
    let close = |x: &Real| match x.bounds(relative(request.magnitude().min(1.0)) + 2 * BITS) {
        bounds if bounds.contains(&Rational::zero()) => Rational::zero(),
        bounds => middle(bounds),
    };
    let parameters = |roots: Vec<Real>| Reply::Parameters(roots.iter().map(close).collect());
    let pairs = |all: Vec<[Real; 2]>| {
        Reply::Pairs(all.iter().map(|pair| pair.each_ref().map(close)).collect())
    };
    let answer = || -> Result<_> {
        Ok(match request {
            BoundingBox { curve } => {
                let corners = shape(curve)?.bounding_box()?;
                Some(Reply::Box(corners.map(|corner| corner.iter().map(close).collect())))
            }
            Extrema { curve } => Some(parameters(shape(curve)?.extrema())),
            Inflections { curve } => Some(parameters(shape(curve)?.inflections()?)),
            Nearest { curve, point: target, .. } => {
                shape(curve)?.nearest(&point(target))?.first().map(|at| Reply::At(close(at)))
            }
            IntersectLine { curve, line } => {
                let (normal, offset) = line_equation(line);
                Some(parameters(shape(curve)?.section(&normal, &offset)?))
            }
            Intersect { curves: [curve, other], .. } => crossings(curve, Some(other))?.map(pairs),
            SelfIntersect { curve, .. } => crossings(curve, None)?.map(pairs),
            Length { curve, .. } if curve.extent() == 0.0 => Some(Reply::Value(Rational::zero())),
            Length { curve, .. } => {
                Some(Reply::Value(middle(shape(curve)?.length_bounds(relative(curve.extent()))?)))
            }
            Area { path } => Some(Reply::Value(area(path)?)),
            Winding { path, point } => Some(Reply::Turns(winding(path, point)?)),
            Flatten { .. } | ToQuadratics { .. } | Offset { .. } | Arc { .. } => None,
        })
    };
    answer().ok().flatten()
}

//! The judges of `flatten` and `to_quadratics`, and what they share with those of `offset` and `arc`.
//! A result is judged as a set of points, so it may be cut and parametrised in any way.

use super::hausdorff::{Subdivisible, farthest};
use super::{MAX_DEGREE, Piece, Pieces, ShapeRequest, Vector, tolerance};
use crate::floatcheck::bound::Allowance;
use crate::floatcheck::curve::largest;
use crate::floatcheck::fault::{Fault, FaultKind, malformed, require, require_count};
use crate::floatcheck::measure::{Measure, Quantity};
use crate::floatcheck::report::figure;
use crate::floatcheck::{Curve, Precision};

/// The most control points of a result.
const MAX_POINTS: usize = 200_000;

/// A coordinate above this could overflow when it is squared.
const MAX_COORDINATE: f64 = 1e100;

/// With weights further apart than this, the halvings of a piece might not close in on it.
const MAX_WEIGHT_RATIO: f64 = 1e9;

pub(super) fn polyline(
    request: &ShapeRequest,
    given: &Curve,
    vertices: &[Vec<f64>],
    precision: Precision,
) -> Result<Measure, Fault> {
    require_points(request, &Vec::from_iter(vertices))?;
    let vertices = Vec::from_iter(vertices.iter().map(|vertex| Vector::from_slice(vertex)));
    let sides = match vertices[..] {
        [only] => vec![Piece::new(vec![only; 2])],
        _ => vertices.windows(2).map(|ends| Piece::new(ends.into())).collect(),
    };
    let allowance = tolerance::of_request(request, precision);
    Ok(distance(&Pieces::new(given)?.0, &sides, allowance, "curve"))
}

pub(super) fn quadratics(
    request: &ShapeRequest,
    given: &Curve,
    curves: &[Curve],
    precision: Precision,
) -> Result<Measure, Fault> {
    // A line is a quadratic that happens to be straight.
    curves.iter().try_for_each(|curve| require_count("the degree", curve.degree.max(2), 2))?;
    let (result, allowance) = (pieces(request, curves)?, tolerance::of_request(request, precision));
    require_joined(&result, allowance)?;
    Ok(distance(&Pieces::new(given)?.0, &result, allowance, "curve"))
}

/// The error of a chain that should follow `exact` from its start to its end.
pub(super) fn chain(
    exact: &[impl Subdivisible],
    result: &[Piece],
    allowance: Allowance,
    name: &'static str,
) -> Result<Measure, Fault> {
    require_joined(result, allowance)?;
    let measure = distance(exact, result, allowance, name);
    let ends = [
        ("starts", result[0].first(), exact[0].chord().0),
        ("ends", result[result.len() - 1].last(), exact[exact.len() - 1].chord().1),
    ];
    for (verb, got, wanted) in ends {
        // An end may be off both along the curve and across it.
        if measure.ratio() <= 1.0 && got.distance(wanted) > 2.0 * allowance.bound {
            let ratio = figure(got.distance(wanted) / allowance.asked);
            let message =
                format!("the result {verb} {ratio} times the accuracy from where it should");
            return Err(Fault::new(FaultKind::Wrong, message));
        }
    }
    Ok(measure)
}

/// The pieces of a result that consists of well-formed curves, at least one.
pub(super) fn pieces(request: &ShapeRequest, curves: &[Curve]) -> Result<Vec<Piece>, Fault> {
    for curve in curves {
        if let Some(flaw) = curve.flaw().or_else(|| curve.value_flaw().map(Into::into)) {
            return Err(malformed(format!("the result is not a curve: {flaw}")));
        }
        require(curve.degree <= MAX_DEGREE, || format!("a curve is above degree {MAX_DEGREE}"))?;
        require(curve.weight_ratio() <= MAX_WEIGHT_RATIO, || {
            "the weights of a curve are out of all proportion".into()
        })?;
    }
    require_points(request, &Vec::from_iter(curves.iter().flat_map(|c| &c.points)))?;
    Ok(Pieces::of_path(curves)?)
}

fn require_joined(result: &[Piece], allowance: Allowance) -> Result<(), Fault> {
    let gap = largest(result.windows(2).map(|pair| pair[0].last().distance(pair[1].first())));
    let ratio = || figure(gap / allowance.asked);
    require(gap <= allowance.bound, || {
        format!("a curve ends {} times the accuracy from where the next begins", ratio())
    })
    .map_err(|fault| Fault { ulps: (gap - allowance.asked) / allowance.ulp, ..fault })
}

fn require_points(request: &ShapeRequest, points: &[&Vec<f64>]) -> Result<(), Fault> {
    require(!points.is_empty(), || "the result is empty".into())?;
    require(points.len() <= MAX_POINTS, || {
        format!("the result has {} points, far more than it needs", points.len())
    })?;
    points.iter().try_for_each(|point| {
        require_count("the dimension", point.len(), request.dimension())?;
        require(point.iter().all(|x| x.abs() < MAX_COORDINATE), || {
            "a point of the result is out of all proportion to the curve".into()
        })
    })
}

/// The Hausdorff distance: a result may skip a part of the curve, or stray from it.
fn distance(
    curve: &[impl Subdivisible],
    result: &[Piece],
    allowance: Allowance,
    name: &'static str,
) -> Measure {
    let (skip, skipped) = farthest(curve, result, 0.0, allowance.bound);
    let (stray, strayed) = farthest(result, curve, 0.0, allowance.bound);
    let skipped = Measure::new(skip, allowance, Quantity::FromCurve(skipped.to_array(), name));
    skipped.and(Measure::new(stray, allowance, Quantity::FromResult(strayed.to_array(), name)))
}

//! The judges of `flatten` and `to_quadratics`. A result is judged as a set of points, so it may be
//! cut and parametrised in any way.

use super::hausdorff::farthest;
use super::{Piece, Pieces, ShapeRequest, Vector, tolerance};
use crate::floatcheck::curve::largest;
use crate::floatcheck::fault::{Fault, malformed, require, require_count};
use crate::floatcheck::measure::{Measure, Quantity};
use crate::floatcheck::report::figure;
use crate::floatcheck::{Curve, Precision};

/// The most control points of a result.
const MAX_POINTS: usize = 200_000;

/// A coordinate above this could overflow when it is squared.
const MAX_COORDINATE: f64 = 1e100;

pub(super) fn polyline(
    request: &ShapeRequest,
    given: &Curve,
    vertices: &[Vec<f64>],
    precision: Precision,
) -> Result<Measure, Fault> {
    require_points(given, &Vec::from_iter(vertices))?;
    let vertices = Vec::from_iter(vertices.iter().map(|vertex| Vector::from_slice(vertex)));
    let sides = match vertices[..] {
        [only] => vec![Piece::new(vec![only; 2])],
        _ => vertices.windows(2).map(|ends| Piece::new(ends.into())).collect(),
    };
    distance(request, given, &sides, precision)
}

pub(super) fn quadratics(
    request: &ShapeRequest,
    given: &Curve,
    curves: &[Curve],
    precision: Precision,
) -> Result<Measure, Fault> {
    for curve in curves {
        // A line is a quadratic that happens to be straight.
        require_count("the degree", curve.degree.max(2), 2)?;
        if let Some(flaw) = curve.flaw().or_else(|| curve.value_flaw().map(Into::into)) {
            return Err(malformed(format!("the result is not a curve: {flaw}")));
        }
    }
    require_points(given, &Vec::from_iter(curves.iter().flat_map(|c| &c.points)))?;
    let pieces = Pieces::of_path(curves)?;
    let gap = largest(pieces.windows(2).map(|pair| pair[0].last().distance(pair[1].first())));
    require(gap <= tolerance::of_request(request, precision).bound, || {
        let ratio = figure(gap / request.accuracy());
        format!("a curve ends {ratio} times the accuracy from where the next begins")
    })?;
    distance(request, given, &pieces, precision)
}

fn require_points(given: &Curve, points: &[&Vec<f64>]) -> Result<(), Fault> {
    require(!points.is_empty(), || "the result is empty".into())?;
    require(points.len() <= MAX_POINTS, || {
        format!("the result has {} points, far more than it needs", points.len())
    })?;
    points.iter().try_for_each(|point| {
        require_count("the dimension", point.len(), given.dimension())?;
        require(point.iter().all(|x| x.abs() < MAX_COORDINATE), || {
            "a point of the result is out of all proportion to the curve".into()
        })
    })
}

/// The Hausdorff distance: a result may skip a part of the curve, or stray from it.
fn distance(
    request: &ShapeRequest,
    given: &Curve,
    result: &[Piece],
    precision: Precision,
) -> Result<Measure, Fault> {
    let allowance = tolerance::of_request(request, precision);
    let curve = Pieces::new(given)?.0;
    let one_way = |from, to, quantity: fn([f64; 3]) -> Quantity| {
        let (distance, point) = farthest(from, to, allowance.bound);
        Measure::new(distance, allowance, quantity(point.to_array()))
    };
    let skipped = one_way(&curve, result, Quantity::FromCurve);
    Ok(skipped.and(one_way(result, &curve, Quantity::FromResult)))
}

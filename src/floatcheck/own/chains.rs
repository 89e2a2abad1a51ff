//! Parallel curves and circular arcs, in floats. Neither uses the construction of its judge.

use crate::floatcheck::curve::largest;
use crate::floatcheck::shape::{Piece, Pieces, Vector};

/// At a cusp the direction never settles, so a piece is halved at most this often.
const MAX_HALVINGS: u32 = 30;

/// A leg of a control polygon this much shorter than the longest has no direction.
const NEGLIGIBLE_LEG: f64 = 1e-12;

/// A polyline whose vertices are on the parallel curve.
pub(super) fn offset(curve: &Pieces, distance: f64, accuracy: f64) -> Vec<Vector> {
    let mut vertices = Vec::new();
    let whole = |piece: &Piece| (piece.clone(), Vector::default(), 0);
    let mut pending = Vec::from_iter(curve.0.iter().rev().map(whole));
    while let Some((mut piece, origin, halvings)) = pending.pop() {
        // Measured from its own start, a short piece keeps the digits of its directions.
        let start = piece.first();
        piece.points.iter_mut().for_each(|point| *point = *point - start);
        let origin = origin + start;
        let legs = directions(&piece);
        let (Some(&first), Some(&last)) = (legs.first(), legs.last()) else {
            continue;
        };
        let ends =
            [first.perpendicular() * distance, piece.last() + last.perpendicular() * distance];
        // The tangents of the curve, and so those of its parallel, lie between those of the legs.
        let turn = largest(legs.iter().flat_map(|a| legs.iter().map(|b| a.distance(*b))));
        let error = piece.flatness().max(ends[0].distance(ends[1]) * turn / 3.0);
        if (turn < 1.0 && error <= accuracy) || halvings == MAX_HALVINGS {
            vertices.extend(vertices.is_empty().then_some(origin + ends[0]));
            vertices.push(origin + ends[1]);
        } else {
            let [left, right] = piece.split(0.5);
            pending.extend([right, left].map(|half| (half, origin, halvings + 1)));
        }
    }
    vertices
}

fn directions(piece: &Piece) -> Vec<Vector> {
    let legs = || piece.points.windows(2).map(|leg| leg[1] - leg[0]);
    let least = NEGLIGIBLE_LEG * largest(legs().map(Vector::length));
    legs().filter(|leg| leg.length() > least).map(Vector::unit).collect()
}

/// Cubics that touch a circle about the origin at their ends and middles. Over the angle φ, one errs
/// by (2/27) sin⁶(φ/4) / cos²(φ/4) of the radius, which up to a quarter turn is below φ⁶/50,000.
pub(super) fn arc([radius, start, sweep]: [f64; 3], accuracy: f64) -> Vec<[Vector; 4]> {
    let longest = (50_000.0 * accuracy / radius).powf(1.0 / 6.0).min(std::f64::consts::FRAC_PI_2);
    let count = (sweep.abs() / longest).ceil().max(1.0);
    let handle = 4.0 / 3.0 * (sweep / count / 4.0).tan();
    let cubic = |k: f64| {
        let [a, b] = [k, k + 1.0].map(|k| Vector::at_angle(start + sweep * k / count) * radius);
        [a, a + a.perpendicular() * handle, b - b.perpendicular() * handle, b]
    };
    (0..count as u32).map(f64::from).map(cubic).collect()
}

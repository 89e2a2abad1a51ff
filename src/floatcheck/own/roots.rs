//! The questions about shape that come down to the roots or the integral of a polynomial, in floats.

use crate::floatcheck::shape::{Bernstein, Piece, Pieces, Vector};
use crate::sorting::CompactSort;

/// The nodes and weights of Gauss-Legendre quadrature of order 5, on [−1, 1].
const GAUSS_LEGENDRE: [(f64, f64); 5] = [
    (-0.906_179_845_938_664, 0.236_926_885_056_189_08),
    (-0.538_469_310_105_683_1, 0.478_628_670_499_366_47),
    (0.0, 0.568_888_888_888_888_9),
    (0.538_469_310_105_683_1, 0.478_628_670_499_366_47),
    (0.906_179_845_938_664, 0.236_926_885_056_189_08),
];

/// Quadrature only estimates its error, so it aims at an error this many times smaller than it may make.
const QUADRATURE_SAFETY: f64 = 1024.0;

/// Below this width an interval is not halved again for quadrature.
const FINEST_INTERVAL: f64 = 1e-7;

/// The parameters at which a function changes sign, inside a piece or at a knot.
fn sign_changes(curve: &Pieces, function: impl Fn(&Piece) -> Bernstein) -> Vec<f64> {
    let (mut changes, mut before) = (Vec::new(), None);
    for piece in &curve.0 {
        let polynomial = function(piece);
        let Some((starts_positive, ends_positive)) = polynomial.end_signs() else {
            continue;
        };
        if let Some((knot, was_positive)) = before
            && was_positive != starts_positive
        {
            changes.push(knot);
        }
        changes.extend(polynomial.sign_changes().iter().map(|&t| piece.parameter(t)));
        before = Some((piece.end, ends_positive));
    }
    changes
}

pub(super) fn extrema(curve: &Pieces) -> Vec<f64> {
    let of_axis = |axis| sign_changes(curve, |piece| Bernstein::slope(piece, axis));
    let mut all = Vec::from_iter((0..3).flat_map(of_axis));
    all.compact_sort_by(f64::total_cmp);
    all.dedup();
    all
}

pub(super) fn bounding_box(curve: &Pieces) -> [Vector; 2] {
    let ends = curve.0.iter().flat_map(|piece| [piece.first(), piece.last()]);
    let turns = extrema(curve).into_iter().map(|at| curve.point(at));
    Piece::new(ends.chain(turns).collect()).hull_box()
}

pub(super) fn inflections(curve: &Pieces) -> Vec<f64> {
    sign_changes(curve, |piece| {
        // The cross product of the first two derivatives has the sign of that of their numerators.
        let [x, y] = [0, 1].map(|axis| Bernstein::slope(piece, axis));
        x.times(&y.derivative()).minus(&y.times(&x.derivative()))
    })
}

pub(super) fn intersect_line(curve: &Pieces, [a, b]: [Vector; 2]) -> Vec<f64> {
    sign_changes(curve, |piece| Bernstein::numerator(piece, |point| (b - a).cross(point - a)))
}

/// The best of the knots and the parameters at which the tangent is normal to the way to `point`.
pub(super) fn nearest(curve: &Pieces, point: Vector) -> f64 {
    let mut candidates = sign_changes(curve, |piece| {
        let [x, y, z] = [0, 1, 2].map(|axis| {
            Bernstein::coordinate(piece, axis, point).times(&Bernstein::slope(piece, axis))
        });
        x.plus(&y).plus(&z)
    });
    candidates.extend(curve.0.iter().flat_map(|piece| [piece.start, piece.end]));
    let distances = candidates.into_iter().map(|at| (curve.point(at).distance(point), at));
    distances.min_by(|a, b| a.0.total_cmp(&b.0)).map_or(f64::NAN, |(_, at)| at)
}

/// Green's theorem, about the first point of the path.
pub(super) fn area(path: &[Piece]) -> f64 {
    let of = |piece: &Piece| {
        let [x, y] = [0, 1].map(|axis| Bernstein::coordinate(piece, axis, path[0].first()));
        x.times(&y.derivative()).minus(&y.times(&x.derivative())).integral() / 2.0
    };
    path.iter().map(of).sum()
}

/// Adaptive quadrature of the speed. The speed has a corner at a cusp, where every coordinate turns
/// back, so the curve is first cut wherever one does.
pub(super) fn length(curve: &Pieces, accuracy: f64) -> f64 {
    let mut length = 0.0;
    for piece in &curve.0 {
        let slopes = [0, 1, 2].map(|axis| Bernstein::slope(piece, axis));
        let denominator = (!piece.weights.is_empty()).then(|| Bernstein(piece.weights.clone()));
        let speed = |t: f64| {
            let (x, y, z) = (slopes[0].at(t), slopes[1].at(t), slopes[2].at(t));
            let weight = denominator.as_ref().map_or(1.0, |w| w.at(t));
            (x * x + y * y + z * z).sqrt() / (weight * weight)
        };
        let mut cuts = Vec::from_iter(slopes.iter().flat_map(Bernstein::sign_changes));
        cuts.extend([0.0, 0.25, 0.5, 0.75, 1.0]);
        cuts.compact_sort_by(f64::total_cmp);
        let noise = 64.0 * f64::EPSILON * piece.diameter() * piece.weight_ratio().powi(2);
        let tolerance = (accuracy / (QUADRATURE_SAFETY * curve.0.len() as f64)).max(noise);
        for cut in cuts.windows(2) {
            length +=
                integral(&speed, [cut[0], cut[1]], gauss(&speed, [cut[0], cut[1]]), tolerance);
        }
    }
    length
}

fn gauss(function: &impl Fn(f64) -> f64, [low, high]: [f64; 2]) -> f64 {
    let (middle, radius) = ((low + high) / 2.0, (high - low) / 2.0);
    let terms = GAUSS_LEGENDRE.map(|(node, weight)| weight * function(middle + radius * node));
    radius * terms.iter().sum::<f64>()
}

/// Improves the `estimate` of an integral until halving changes it by at most `tolerance` per width.
fn integral(
    function: &impl Fn(f64) -> f64,
    [low, high]: [f64; 2],
    estimate: f64,
    tolerance: f64,
) -> f64 {
    let halves = [[low, (low + high) / 2.0], [(low + high) / 2.0, high]];
    let [left, right] = halves.map(|half| gauss(function, half));
    if (left + right - estimate).abs() <= tolerance * (high - low) || high - low < FINEST_INTERVAL {
        return left + right;
    }
    integral(function, halves[0], left, tolerance) + integral(function, halves[1], right, tolerance)
}

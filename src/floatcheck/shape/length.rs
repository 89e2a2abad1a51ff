//! Bounds on an arc length in floats, which decide nearly every case long before the exact ones would.
//!
//! Where the speed is analytic on a disc four times as wide as a piece, Cauchy's estimate bounds its
//! Taylor coefficients, and so the error of Gauss-Legendre quadrature. Beside a cusp there is no such
//! disc, but the pieces get short, and each is longer than its chord and shorter than its polygon.

use super::piece::MAX_HALVINGS;
use super::{Bernstein, Piece, Vector};

/// The positive nodes of Gauss-Legendre quadrature of order 10 on [−1, 1], with their weights.
const GAUSS_LEGENDRE: [(f64, f64); 5] = [
    (0.148_874_338_981_631_2, 0.295_524_224_714_752_9),
    (0.433_395_394_129_247_2, 0.269_266_719_309_996_3),
    (0.679_409_568_299_024_4, 0.219_086_362_515_982),
    (0.865_063_366_688_984_5, 0.149_451_349_150_580_6),
    (0.973_906_528_517_171_7, 0.066_671_344_308_688_1),
];

/// The radius of the disc, for a piece over [0, 1].
const RADIUS: f64 = 2.0;

/// On the disc, the numerator of the velocity and the denominator may differ from their values at the
/// centre by this fraction. The squared speed then has no zero there, and the speed is below 4
/// times its value at the centre.
const MAX_VARIATION: f64 = 0.4;

/// The error of the quadrature over the speed at the centre. The rule is exact up to degree 19, and the
/// terms left out add up to at most 4 · 4⁻²⁰ · 16/15, in the integral and again in the sum.
const QUADRATURE_ERROR: f64 = 8e-12;

/// Two numbers that the length of `pieces` lies between. `resolution` is the error that one short
/// piece may add, and `rounding` bounds the error of a control point after halving.
pub(super) fn bounds(pieces: &[Piece], resolution: f64, rounding: f64) -> [f64; 2] {
    let mut pending = Vec::from_iter(pieces.iter().map(|piece| (piece.clone(), 0)));
    let (mut length, mut error_bound) = (0.0, 0.0);
    while let Some((piece, halvings)) = pending.pop() {
        let chord = piece.first().distance(piece.last());
        let polygon: f64 = piece.points.windows(2).map(|leg| leg[0].distance(leg[1])).sum();
        let is_short = polygon - chord <= resolution || halvings == MAX_HALVINGS;
        let by_polygon = is_short.then(|| (chord.midpoint(polygon), (polygon - chord) / 2.0));
        match by_polygon.or_else(|| by_quadrature(&piece)) {
            Some((part, error)) => {
                length += part;
                error_bound += error + 2.0 * piece.degree() as f64 * rounding;
            }
            None => pending.extend(piece.split(0.5).map(|half| (half, halvings + 1))),
        }
    }
    [length - error_bound, length + error_bound]
}

/// The length of `piece` and a bound on its error, if the speed varies little enough.
fn by_quadrature(piece: &Piece) -> Option<(f64, f64)> {
    let slopes = [0, 1, 2].map(|axis| Bernstein::slope(piece, axis));
    let weight = Bernstein::numerator(piece, |_| 1.0);
    let numerator = |t: f64| {
        let (x, y, z) = (slopes[0].at(t), slopes[1].at(t), slopes[2].at(t));
        Vector { x, y, z }.length()
    };
    let is_steady = Vector::from_slice(&slopes.each_ref().map(variation)).length()
        <= MAX_VARIATION * numerator(0.5)
        && variation(&weight) <= MAX_VARIATION * weight.at(0.5);
    let speed = |t: f64| numerator(t) / weight.at(t).powi(2);
    let term =
        |&(node, weight): &(f64, f64)| weight * (speed(0.5 - node / 2.0) + speed(0.5 + node / 2.0));
    is_steady.then(|| {
        (GAUSS_LEGENDRE.iter().map(term).sum::<f64>() / 2.0, QUADRATURE_ERROR * speed(0.5))
    })
}

/// A bound on how far a polynomial gets from its value at 1/2 on the disc: its Taylor series there.
fn variation(polynomial: &Bernstein) -> f64 {
    let (mut derivative, mut factor, mut sum) = (polynomial.clone(), 1.0, 0.0);
    for order in 1..polynomial.0.len() {
        derivative = derivative.derivative();
        factor *= RADIUS / order as f64;
        sum += factor * derivative.at(0.5).abs();
    }
    sum
}

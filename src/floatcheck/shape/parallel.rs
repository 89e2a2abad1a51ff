//! The judge of `offset`.
//!
//! The parallel curve of c at the distance d is c + d n, where n is the unit normal to the left. Its
//! derivative is (1 − dκ) c′ for the curvature κ: see Farouki and Neff, "Analytic properties of plane
//! offset curves" (1990). So where dκ < 1 it runs in the directions of c, which lie in the cone of the
//! control vectors of c′. A curve whose directions lie within an angle θ, below a right angle, is
//! within tan(θ/2)/2 of its chord for each unit of that chord. That bound is all that the search for
//! the Hausdorff distance needs.
//!
//! Where dκ reaches 1, or c turns back, the parallel curve has a cusp, and libraries rightly differ
//! in what they keep of it. Unless that is proved not to happen, a result need only stay within |d|
//! of c.

use super::hausdorff::{Subdivisible, farthest};
use super::polynomial::binomials;
use super::{Piece, Pieces, ShapeRequest, Vector, approximation, tolerance};
use crate::floatcheck::bound::Allowance;
use crate::floatcheck::curve::largest;
use crate::floatcheck::fault::Fault;
use crate::floatcheck::measure::{Measure, Quantity};
use crate::floatcheck::{Curve, Precision};

/// The product dκ must be proved to stay below this.
const MAX_BENDING: f64 = 1.0 - 1.0 / 4096.0;

/// The proof for a span is given up at a piece this narrow, or after this many pieces.
const MIN_WIDTH: f64 = 1e-9;
const MAX_PIECES: usize = 1 << 14;

/// A parallel curve that is proved to have no cusp.
pub(super) struct Parallel {
    pieces: Vec<ParallelPiece>,
    /// The usual allowance, and what rounding may do to the normals.
    pub allowance: Allowance,
}

#[derive(Clone)]
struct ParallelPiece {
    curve: Piece,
    /// A polynomial vector h in the direction of c′.
    hodograph: Piece,
    distance: f64,
}

/// The derivative of a span with the denominator w, as c′ = tᵃ (1 − t)ᵇ h / w².
///
/// A handle on its end makes c′ vanish there. With that factor taken out, h has the limit direction.
struct Hodograph {
    vectors: Piece,
    /// The powers a and b.
    rests: [i32; 2],
    /// How many times as far as the control points of the span those of h can move.
    gain: f64,
}

impl Hodograph {
    /// For a `span` whose weights, if it has any, are at most 1. It is `None` for a single point.
    fn new(span: &Piece) -> Option<Self> {
        // The numerator of c′ is the sum over i < j of (j − i) wᵢ wⱼ (Pⱼ − Pᵢ) Bᵢ Bⱼ / (t (1 − t)),
        // in which points that coincide give an exact 0.
        let (n, binomial) = (span.degree(), binomials(span.degree()));
        let weight = |i: usize| binomial[i] * span.weights.get(i).unwrap_or(&1.0);
        let mut terms = vec![Vector::default(); 2 * n - 1];
        for (i, j) in (0..n).flat_map(|i| (i + 1..=n).map(move |j| (i, j))) {
            let factor = (j - i) as f64 * weight(i) * weight(j);
            terms[i + j - 1] = terms[i + j - 1] + (span.points[j] - span.points[i]) * factor;
        }
        let moves = |term: &Vector| *term != Vector::default();
        let (first, last) = (terms.iter().position(moves)?, terms.iter().rposition(moves)?);
        let (old, new) = (binomials(2 * n - 2), binomials(last - first));
        let mut vectors = Vec::from_iter((first..=last).map(|k| terms[k] * (1.0 / new[k - first])));
        vectors.resize(vectors.len().max(2), vectors[0]);
        Some(Hodograph {
            vectors: Piece::new(vectors),
            rests: [first, 2 * n - 2 - last].map(|power| power as i32),
            gain: 2.0 * n as f64 * largest((first..=last).map(|k| old[k] / new[k - first])),
        })
    }
}

impl ParallelPiece {
    /// A lower bound on |h|, and an upper bound on 2 tan(θ/2) for the angle θ of its cone. It is
    /// `None` unless all the control vectors advance along the bisector of the first and the last.
    fn cone(&self) -> Option<(f64, f64)> {
        let axis = (self.hodograph.first().unit() + self.hodograph.last().unit()).unit();
        let (mut least, mut left, mut right) = (f64::MAX, 0.0f64, 0.0f64);
        for &vector in &self.hodograph.points {
            let along = Some(axis.dot(vector)).filter(|&along| along > 0.0)?;
            let slope = axis.cross(vector) / along;
            (least, left, right) = (least.min(along), left.max(slope), right.min(slope));
        }
        Some((least, left - right))
    }
}

/// These bounds hold for the pieces of a [`Parallel`] and for their parts.
impl Subdivisible for ParallelPiece {
    fn chord(&self) -> (Vector, Vector) {
        let shift = |direction: Vector| direction.unit().perpendicular() * self.distance;
        let (curve, hodograph) = (&self.curve, &self.hodograph);
        (curve.first() + shift(hodograph.first()), curve.last() + shift(hodograph.last()))
    }

    fn flatness(&self) -> f64 {
        self.diameter() * self.cone().map_or(1.0, |(_, spread)| spread / 4.0)
    }

    fn diameter(&self) -> f64 {
        let (first, last) = self.chord();
        first.distance(last)
    }

    fn halves(&self) -> [Self; 2] {
        let ([c0, c1], [h0, h1]) = (self.curve.split(0.5), self.hodograph.split(0.5));
        [(c0, h0), (c1, h1)].map(|(curve, hodograph)| ParallelPiece { curve, hodograph, ..*self })
    }
}

impl Parallel {
    /// `None` unless the parallel curve is proved to have no cusp.
    pub fn new(
        request: &ShapeRequest,
        curve: &Curve,
        distance: f64,
        precision: Precision,
    ) -> Option<Self> {
        let own_rounding = tolerance::own_rounding_of_differences(request);
        let rounding = tolerance::polynomial_rounding(request, precision).bound;
        let (spans, mut pieces) = (Pieces::new(curve).ok()?.0, Vec::new());
        // The angle by which a normal may turn, for each unit by which the control points move.
        let mut sensitivity = 0.0f64;
        for (index, mut span) in spans.iter().cloned().enumerate() {
            let heaviest = largest(span.weights.iter().copied());
            span.weights.iter_mut().for_each(|weight| *weight /= heaviest);
            let hodograph = Hodograph::new(&span)?;
            // A curve that comes to rest at an inner knot may turn there.
            let [starts_at_rest, ends_at_rest] = hodograph.rests.map(|power| power > 0);
            if (starts_at_rest && index > 0) || (ends_at_rest && index + 1 < spans.len()) {
                return None;
            }
            let whole =
                ParallelPiece { curve: span, hodograph: hodograph.vectors.clone(), distance };
            let least = subdivide(request, whole, &hodograph, &mut pieces)?;
            sensitivity = sensitivity.max(hodograph.gain / least);
        }
        // The judge's error in a direction enters both the points and the cones.
        let own_error = 8.0 * (distance.abs() + curve.extent()) * own_rounding;
        let mut allowance = tolerance::of_request(request, precision);
        allowance.bound += sensitivity * (distance.abs() * rounding + own_error);
        let are_normals_known = sensitivity * (rounding + own_rounding) < 0.25;
        are_normals_known.then_some(Parallel { pieces, allowance })
    }
}

/// Cuts a `whole` span into `pieces` that have narrow cones, and on which dκ < 1 is proved. It gives
/// a lower bound on |h|.
fn subdivide(
    request: &ShapeRequest,
    whole: ParallelPiece,
    hodograph: &Hodograph,
    pieces: &mut Vec<ParallelPiece>,
) -> Option<f64> {
    let (h, degree) = (&hodograph.vectors.points, hodograph.vectors.degree() as f64);
    let error = hodograph.gain * tolerance::own_rounding_of_differences(request);
    let cross_error = 4.0 * degree * error * largest(h.iter().map(|vector| vector.length()));
    // The curvature of a span that is straight within rounding is noise, and its parallel is a copy.
    let is_straight = whole.cone().is_some_and(|(least, spread)| spread * least <= error);
    let change = Piece::new(h.windows(2).map(|pair| (pair[1] - pair[0]) * degree).collect());
    let (mut pending, mut least_of_all) = (vec![(whole, change)], f64::MAX);
    for _ in 0..MAX_PIECES {
        let Some((piece, change)) = pending.pop() else {
            return Some(least_of_all);
        };
        let (h, distance) = (&piece.hodograph, piece.distance);
        let is_regular = |&(least, spread): &(f64, f64)| {
            let least = least - error;
            let heaviest = piece.curve.weights.iter().copied().reduce(f64::max).unwrap_or(1.0);
            let speed = least / (heaviest * heaviest);
            // dκ = d (h × h′) / (|h|² |c′|).
            let products = h.points.iter().flat_map(|a| change.points.iter().map(|&b| a.cross(b)));
            let bending = products.map(|cross| distance * cross).fold(f64::MIN, f64::max);
            let rest = h.start.powi(hodograph.rests[0]) * (1.0 - h.end).powi(hodograph.rests[1]);
            let limit = MAX_BENDING * least * least * speed * rest;
            // At a speed below the accuracy, a curve within the accuracy has a cusp.
            spread <= 1.0
                && speed > request.accuracy()
                && (is_straight || bending + distance.abs() * cross_error <= limit)
        };
        if let Some((least, _)) = piece.cone().filter(is_regular) {
            least_of_all = least_of_all.min(least - error);
            pieces.push(piece);
        } else if h.width() < MIN_WIDTH {
            break;
        } else {
            pending.extend(piece.halves().into_iter().zip(change.split(0.5)).rev());
        }
    }
    None
}

pub(super) fn measure(
    request: &ShapeRequest,
    curve: &Curve,
    distance: f64,
    got: &[Curve],
    precision: Precision,
) -> Result<Measure, Fault> {
    if let Some(exact) = Parallel::new(request, curve, distance, precision) {
        let result = approximation::pieces(request, got)?;
        return approximation::chain(&exact.pieces, &result, exact.allowance, "parallel curve");
    }
    let allowance = tolerance::of_request(request, precision);
    // Trimming may leave nothing of a parallel curve.
    let (excess, point) = if got.is_empty() {
        Default::default()
    } else {
        let result = approximation::pieces(request, got)?;
        farthest(&result, &Pieces::new(curve)?.0, distance.abs(), allowance.bound)
    };
    Ok(Measure::new(excess, allowance, Quantity::BeyondDistance(point.to_array())))
}

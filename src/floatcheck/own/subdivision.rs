//! The questions about shape that are answered by halving a curve until it is nearly a line or a
//! parabola, in floats.

use std::f64::consts::TAU;

use crate::floatcheck::shape::{Bernstein, Piece, Pieces, Vector};
use crate::floatcheck::{Answer, Refusal};
use crate::sorting::CompactSort;

/// The pairs of pieces that a search for crossings looks at before it gives up.
const MAX_PAIRS: u32 = 2_000_000;

/// Halves `piece` until `replacement` accepts each part, and gathers what it makes of them.
fn approximate<T>(piece: &Piece, replacement: &impl Fn(&Piece) -> Option<T>, parts: &mut Vec<T>) {
    match replacement(piece) {
        Some(part) => parts.push(part),
        None => piece.split(0.5).iter().for_each(|half| approximate(half, replacement, parts)),
    }
}

pub(super) fn flatten(curve: &Pieces, accuracy: f64) -> Vec<Vector> {
    let mut vertices = vec![curve.0[0].first()];
    let chord_end = |piece: &Piece| (piece.flatness() <= accuracy).then(|| piece.last());
    curve.0.iter().for_each(|piece| approximate(piece, &chord_end, &mut vertices));
    vertices
}

/// Each part is replaced by the quadratic through its ends and its middle.
pub(super) fn to_quadratics(curve: &Pieces, accuracy: f64) -> Vec<[Vector; 3]> {
    let quadratic = |piece: &Piece| {
        let (first, last) = (piece.first(), piece.last());
        let points = [first, piece.point(0.5) * 2.0 - first.lerp(last, 0.5), last];
        (deviation(piece, &points) <= accuracy).then_some(points)
    };
    let mut quadratics = Vec::new();
    curve.0.iter().for_each(|piece| approximate(piece, &quadratic, &mut quadratics));
    quadratics
}

/// A bound on the distance at equal parameters between `piece` and the polynomial curve with those
/// control `points`: the largest coefficient of the numerator of their difference, over the least weight.
fn deviation(piece: &Piece, points: &[Vector]) -> f64 {
    let denominator = Bernstein::numerator(piece, |_| 1.0);
    let of_axis = |axis: usize| {
        let value = |point: Vector| (point - piece.first()).to_array()[axis];
        let raised = Bernstein::numerator(piece, value).times(&Bernstein(vec![1.0; points.len()]));
        let other = Bernstein(points.iter().copied().map(value).collect());
        raised.minus(&other.times(&denominator)).0.iter().fold(0.0f64, |most, x| most.max(x.abs()))
    };
    let least_weight = denominator.0.iter().copied().fold(f64::MAX, f64::min);
    Vector::from_slice(&[0, 1, 2].map(of_axis)).length() / least_weight
}

/// The sum of the angles that the pieces sweep.
pub(super) fn winding(path: &[Piece], point: Vector) -> Answer<i64> {
    let angle: Option<f64> = path.iter().map(|piece| piece.swept_angle(point, 0.0)).sum();
    Ok((angle.ok_or("the point is on the path")? / TAU).round() as i64)
}

/// Finds crossings as those of two polylines, which follow the curves to an eighth of the accuracy
/// at equal parameters. Only the sides that can meet are made.
struct Crossings {
    accuracy: f64,
    pairs: Vec<[f64; 2]>,
    remaining: u32,
}

impl Crossings {
    fn new(accuracy: f64) -> Self {
        Crossings { accuracy, pairs: Vec::new(), remaining: MAX_PAIRS }
    }

    /// Whether `piece` is run like its chord at constant speed, to an eighth of the accuracy.
    fn is_side(&self, piece: &Piece) -> bool {
        let room = self.accuracy / 8.0 - piece.diameter() * (piece.weight_ratio() - 1.0);
        let on_chord =
            |i: usize| piece.first().lerp(piece.last(), i as f64 / piece.degree() as f64);
        room >= 0.0 && (1..piece.degree()).all(|i| piece.points[i].distance(on_chord(i)) <= room)
    }

    fn between(&mut self, a: &Piece, b: &Piece) -> Answer<()> {
        let exhausted = || Refusal::from("the curves run together for too long at this accuracy");
        self.remaining = self.remaining.checked_sub(1).ok_or_else(exhausted)?;
        let (gap, fractions) = closest_approach([a.first(), a.last()], [b.first(), b.last()]);
        if gap > a.flatness() + b.flatness() + self.accuracy / 4.0 {
            return Ok(());
        }
        match (self.is_side(a), self.is_side(b)) {
            (true, true) => {
                self.pairs.push([a.parameter(fractions[0]), b.parameter(fractions[1])]);
                Ok(())
            }
            (false, b_is_side) if b_is_side || a.diameter() >= b.diameter() => {
                a.split(0.5).iter().try_for_each(|half| self.between(half, b))
            }
            _ => b.split(0.5).iter().try_for_each(|half| self.between(a, half)),
        }
    }

    /// A piece cannot cross itself if its control points advance along its chord, and need not be
    /// searched if it lies along a line.
    fn within(&mut self, piece: &Piece) -> Answer<()> {
        let chord = piece.last() - piece.first();
        let advances = piece.points.windows(2).all(|leg| (leg[1] - leg[0]).dot(chord) > 0.0);
        if advances || is_straight(&piece.points, self.accuracy / 8.0) {
            return Ok(());
        }
        let [left, right] = piece.split(0.5);
        self.within(&left)?;
        self.within(&right)?;
        self.between(&left, &right)
    }

    /// The pairs in order, less those that repeat the one before from a neighbouring side.
    fn distinct(mut self, curves: [&Pieces; 2]) -> Vec<[f64; 2]> {
        self.pairs.compact_sort_by(|a, b| a[0].total_cmp(&b[0]).then(a[1].total_cmp(&b[1])));
        let speeds = curves.map(Pieces::speed_bound);
        let accuracy = self.accuracy;
        self.pairs
            .dedup_by(|a, b| (0..2).all(|i| (a[i] - b[i]).abs() * speeds[i] <= accuracy / 2.0));
        self.pairs
    }
}

fn is_straight(points: &[Vector], tolerance: f64) -> bool {
    let legs = || points.iter().map(|&point| point - points[0]);
    let longest = legs().fold(Vector::default(), |a, b| if b.dot(b) > a.dot(a) { b } else { a });
    legs().all(|leg| leg.cross(longest).abs() <= tolerance * longest.length())
}

/// The least distance between two plane segments, and the fraction of each at which it is reached.
fn closest_approach([a0, a1]: [Vector; 2], [b0, b1]: [Vector; 2]) -> (f64, [f64; 2]) {
    let (before, after) = ((b1 - b0).cross(a0 - b0), (b1 - b0).cross(a1 - b0));
    let crossing = if before == after { 0.0 } else { (before / (before - after)).clamp(0.0, 1.0) };
    let mut best = (f64::MAX, [0.0; 2]);
    // They are nearest where they cross, or else at an end of one of them.
    for s in [crossing, 0.0, 1.0, b0.project(a0, a1), b1.project(a0, a1)] {
        let point = a0.lerp(a1, s);
        let t = point.project(b0, b1);
        let distance = point.distance(b0.lerp(b1, t));
        if distance < best.0 {
            best = (distance, [s, t]);
        }
    }
    best
}

pub(super) fn intersect(curve: &Pieces, other: &Pieces, accuracy: f64) -> Answer<Vec<[f64; 2]>> {
    let mut crossings = Crossings::new(accuracy);
    for a in &curve.0 {
        other.0.iter().try_for_each(|b| crossings.between(a, b))?;
    }
    Ok(crossings.distinct([curve, other]))
}

pub(super) fn self_intersect(curve: &Pieces, accuracy: f64) -> Answer<Vec<[f64; 2]>> {
    let mut crossings = Crossings::new(accuracy);
    for (index, a) in curve.0.iter().enumerate() {
        crossings.within(a)?;
        curve.0[index + 1..].iter().try_for_each(|b| crossings.between(a, b))?;
    }
    // Neighbouring sides meet too. At a true crossing the curve goes away and comes back.
    crossings.pairs.retain(|&[s, t]| {
        let origin = curve.point(s);
        let is_away = |k| curve.point(s + (t - s) * f64::from(k) / 8.0).distance(origin) > accuracy;
        (1..8).any(is_away)
    });
    Ok(crossings.distinct([curve, curve]))
}

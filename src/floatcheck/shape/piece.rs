//! Curves as Bézier pieces in floats, to be subdivided.
//!
//! A piece with positive weights lies in the convex hull of its control points, and that hull closes
//! in on it as it is halved. All the judges' bounds on distances come from this. The library's own
//! curves would do the same work, but check and allocate far more, and a judge halves thousands.

use super::Vector;
use crate::curve::{Bezier, CurveError, ParamCurve, Piecewise};
use crate::floatcheck::Curve;
use crate::floatcheck::reference::{self, exact};
use crate::scalar::Rational;

/// Halving more often than this gives nothing new in `f64`.
pub(super) const MAX_HALVINGS: u32 = 64;

/// A Bézier curve over the parameters from `start` to `end`.
#[derive(Clone, Debug)]
pub(in crate::floatcheck) struct Piece {
    /// In Cartesian coordinates.
    pub points: Vec<Vector>,
    /// Empty for a polynomial curve.
    pub weights: Vec<f64>,
    pub start: f64,
    pub end: f64,
}

impl Piece {
    /// The polynomial curve on [0, 1].
    pub fn new(points: Vec<Vector>) -> Self {
        Piece { points, weights: Vec::new(), start: 0.0, end: 1.0 }
    }

    fn rounded(bezier: &Bezier) -> Self {
        let floats = |row: &[Rational]| Vec::from_iter(row.iter().map(Rational::to_f64));
        let points = bezier.points();
        Piece {
            points: points.iter().map(|p| Vector::from_slice(&floats(p))).collect(),
            weights: bezier.weights().map(floats).unwrap_or_default(),
            start: bezier.domain().0.to_f64(),
            end: bezier.domain().1.to_f64(),
        }
    }

    pub fn degree(&self) -> usize {
        self.points.len() - 1
    }

    #[inline(always)]
    pub fn first(&self) -> Vector {
        self.points[0]
    }

    #[inline(always)]
    pub fn last(&self) -> Vector {
        self.points[self.points.len() - 1]
    }

    pub fn width(&self) -> f64 {
        self.end - self.start
    }

    /// The parameter that lies that `fraction` of the way from `start` to `end`.
    pub fn parameter(&self, fraction: f64) -> f64 {
        ((1.0 - fraction) * self.start + fraction * self.end).clamp(self.start, self.end)
    }

    /// The inverse of [`Piece::parameter`].
    pub fn fraction(&self, at: f64) -> f64 {
        ((at - self.start) / self.width()).clamp(0.0, 1.0)
    }

    /// The largest weight over the smallest.
    pub fn weight_ratio(&self) -> f64 {
        let ratios = self.weights.iter().flat_map(|a| self.weights.iter().map(move |b| a / b));
        ratios.fold(1.0, f64::max)
    }

    /// The parts before and after that `fraction`, by de Casteljau's algorithm.
    pub fn split(&self, fraction: f64) -> [Piece; 2] {
        let (mut left, mut right) = (self.clone(), self.clone());
        left.end = self.parameter(fraction);
        right.start = left.end;
        let (points, weights) = (&mut right.points[..], &mut right.weights[..]);
        for level in 1..points.len() {
            // Each level overwrites all but its last point, which stays as a point of the right part.
            for i in 0..points.len() - level {
                let mut ratio = fraction;
                if !weights.is_empty() {
                    let next = fraction * weights[i + 1];
                    weights[i] = (1.0 - fraction) * weights[i] + next;
                    ratio = next / weights[i];
                }
                points[i] = points[i].lerp(points[i + 1], ratio);
            }
            left.points[level] = points[0];
            if !weights.is_empty() {
                left.weights[level] = weights[0];
            }
        }
        [left, right]
    }

    pub fn point(&self, fraction: f64) -> Vector {
        self.split(fraction)[1].first()
    }

    /// The derivative with respect to the curve's parameter, at that `fraction`.
    pub fn velocity(&self, fraction: f64) -> Vector {
        // It is read off the end of the longer part, where the control points are furthest apart.
        let [left, right] = self.split(fraction);
        let n = self.degree();
        let (part, end, next, width) = if fraction < 0.5 {
            (right, 0, 1, 1.0 - fraction)
        } else {
            (left, n, n - 1, -fraction)
        };
        let weight = |i: usize| part.weights.get(i).copied().unwrap_or(1.0);
        let factor = n as f64 * weight(next) / (weight(end) * width * self.width());
        (part.points[next] - part.points[end]) * factor
    }

    /// The lowest and the highest corner of the box around the control points.
    pub fn hull_box(&self) -> [Vector; 2] {
        let [mut low, mut high] = [self.first(); 2];
        for point in &self.points[1..] {
            (low.x, low.y, low.z) = (low.x.min(point.x), low.y.min(point.y), low.z.min(point.z));
            (high.x, high.y) = (high.x.max(point.x), high.y.max(point.y));
            high.z = high.z.max(point.z);
        }
        [low, high]
    }

    /// The diagonal of that box.
    pub fn diameter(&self) -> f64 {
        let [low, high] = self.hull_box();
        low.distance(high)
    }

    /// A bound on the distance between the piece and its chord, both ways.
    ///
    /// The hull bounds the distance from the piece to the chord. The piece passes over every point of
    /// the chord on its way from one end to the other, so the same bound holds the other way.
    pub fn flatness(&self) -> f64 {
        let (first, last, mut flatness) = (self.first(), self.last(), 0.0f64);
        for point in &self.points[1..self.degree()] {
            flatness = flatness.max(point.distance_to_segment(first, last));
        }
        flatness
    }

    /// How far the control points are from one line, as a fraction of their reach along it.
    pub fn thickness(&self) -> f64 {
        let arms = || self.points.iter().map(|&point| point - self.first());
        let longer = |a: Vector, b: Vector| if b.dot(b) > a.dot(a) { b } else { a };
        let longest = arms().fold(Vector::default(), longer);
        let widths = arms().map(|arm| arm.distance_to_segment(longest * -1.0, longest));
        widths.fold(0.0, f64::max) / longest.length().max(f64::MIN_POSITIVE)
    }

    /// The angle that a plane piece sweeps as seen from `point`, if it is proved to stay more than
    /// `margin` away. A piece that stays 9/8 of `margin` away always is.
    pub fn swept_angle(&self, point: Vector, margin: f64) -> Option<f64> {
        let (mut pending, mut angle) = (vec![(self.clone(), 0)], 0.0);
        while let Some((piece, halvings)) = pending.pop() {
            let (first, last) = (piece.first() - point, piece.last() - point);
            let to_chord = Vector::default().distance_to_segment(first, last);
            let flatness = piece.flatness();
            if to_chord - flatness > margin {
                // The piece can be moved onto its chord without passing over the point.
                angle += first.cross(last).atan2(first.dot(last));
            } else if to_chord + flatness < 1.125 * margin || halvings == MAX_HALVINGS {
                return None;
            } else {
                pending.extend(piece.split(0.5).map(|half| (half, halvings + 1)));
            }
        }
        Some(angle)
    }
}

/// A whole curve: a piece for each span, in order.
#[derive(Clone, Debug)]
pub(in crate::floatcheck) struct Pieces(pub Vec<Piece>);

impl Pieces {
    /// The pieces of a curve that is well formed, finite and has positive weights. Those of a spline
    /// are computed exactly and then rounded.
    pub fn new(curve: &Curve) -> Result<Self, CurveError> {
        if !curve.is_bezier() {
            let segments = reference::spline(curve, exact)?.segments();
            return Ok(Pieces(segments.iter().map(Piece::rounded).collect()));
        }
        let (start, end) = curve.domain();
        Ok(Pieces(vec![Piece {
            points: curve.points.iter().map(|p| Vector::from_slice(p)).collect(),
            weights: curve.weights.clone().unwrap_or_default(),
            start,
            end,
        }]))
    }

    /// The pieces of several curves, each of which keeps its own parameters.
    pub fn of_path(curves: &[Curve]) -> Result<Vec<Piece>, CurveError> {
        let all: Result<Vec<_>, _> = curves.iter().map(Pieces::new).collect();
        Ok(all?.into_iter().flat_map(|pieces| pieces.0).collect())
    }

    pub fn domain(&self) -> [f64; 2] {
        [self.0[0].start, self.0[self.0.len() - 1].end]
    }

    /// The index of the piece that holds `at`; at a knot, of the one to its right.
    pub fn index(&self, at: f64) -> usize {
        self.0[1..].partition_point(|piece| piece.start <= at)
    }

    pub fn point(&self, at: f64) -> Vector {
        let piece = &self.0[self.index(at)];
        piece.point(piece.fraction(at))
    }

    pub fn velocity(&self, at: f64) -> Vector {
        let piece = &self.0[self.index(at)];
        piece.velocity(piece.fraction(at))
    }

    /// A bound on the speed, from Floater, "Derivatives of rational Bézier curves" (1992).
    pub fn speed_bound(&self) -> f64 {
        let of = |p: &Piece| p.degree() as f64 * p.weight_ratio() * p.diameter() / p.width();
        self.0.iter().map(of).fold(0.0, f64::max)
    }

    /// The part between two parameters.
    pub fn between(&self, [low, high]: [f64; 2]) -> Vec<Piece> {
        let cut = |piece: &Piece| {
            let [head, _] = piece.split(piece.fraction(high));
            let [_, part] = head.split(((low - piece.start) / head.width()).clamp(0.0, 1.0));
            part
        };
        let overlaps = |piece: &&Piece| piece.start < high && low < piece.end;
        self.0.iter().filter(overlaps).map(cut).collect()
    }
}

//! Draws closed paths, and points to wind them about.

use super::Scene;
use super::curves::level_with;
use super::meetings::transform;
use crate::floatcheck::Curve;
use crate::floatcheck::cases::Family;
use crate::floatcheck::shape::{Piece, Vector};

/// An extremum is looked for between this many evenly spaced parameters, and then bisected.
const SEARCH_STEPS: u32 = 16;
const BISECTIONS: u32 = 40;

impl Scene<'_, '_> {
    /// One to four curves of the scene's family, end to end, and a curve that closes them.
    pub(super) fn path(&mut self) -> Vec<Curve> {
        let mut path = vec![self.curve()];
        let end = |path: &[Curve]| {
            let points = &path[path.len() - 1].points;
            Vector::from_slice(&points[points.len() - 1])
        };
        for _ in 0..self.whole(0, 3) {
            let mut next = self.curve();
            let (from, to) = (Vector::from_slice(&next.points[0]), end(&path));
            transform(&mut next, |point| to + (point - from));
            path.push(next);
        }
        let mut closing = self.general_points(1);
        if self.coverage.degrees.contains(&1) && self.one_in(3) {
            closing.truncate(2);
        }
        let last = closing.len() - 1;
        (closing[0], closing[last]) = (end(&path), Vector::from_slice(&path[0].points[0]));
        path.push(self.bezier(&closing));
        path
    }

    /// The point of a `winding`. Code that casts a ray miscounts where the ray passes through a vertex
    /// or touches an extremum, so in most families half of the points are level with one.
    pub(super) fn point_within(&mut self, path: &[Piece]) -> Vector {
        let (first, second) = (self.piece_of(path), self.piece_of(path));
        let fraction = self.real(0.0, 1.0);
        if self.family == Family::NearTangent {
            return first.point(fraction)
                + first.velocity(fraction).perpendicular() * self.near_miss();
        }
        // A point between two points of the path is as often inside it as outside.
        let between =
            first.point(fraction).lerp(second.point(self.real(0.0, 1.0)), self.real(-0.25, 1.25));
        let point = self.snapped(between);
        let is_level = match self.family {
            Family::Level => true,
            Family::Ordinary => false,
            _ => self.one_in(2),
        };
        if !is_level {
            return point;
        }
        // Most code casts its ray along the x axis.
        let (axis, piece) = (self.pick(&[0, 1, 1, 1]), self.piece_of(path));
        let target = match self.whole(0, 4) {
            0 | 1 => piece.first(),
            2 => self.pick(&piece.points),
            _ => self.extremum(piece, axis).unwrap_or(piece.first()),
        };
        level_with(point, target, axis)
    }

    fn piece_of<'p>(&mut self, path: &'p [Piece]) -> &'p Piece {
        &path[self.whole(0, path.len() - 1)]
    }

    /// A point at which that coordinate turns back, to within rounding.
    fn extremum(&mut self, piece: &Piece, axis: usize) -> Option<Vector> {
        let ascends = |fraction: f64| piece.velocity(fraction).to_array()[axis] > 0.0;
        let ends = |k: u32| [k, k + 1].map(|k| f64::from(k) / f64::from(SEARCH_STEPS));
        let turns =
            (0..SEARCH_STEPS).map(ends).filter(|&[low, high]| ascends(low) != ascends(high));
        let turns = Vec::from_iter(turns);
        let [mut low, mut high] = (!turns.is_empty()).then(|| self.pick(&turns))?;
        let starts_ascending = ascends(low);
        for _ in 0..BISECTIONS {
            let middle = low.midpoint(high);
            *(if ascends(middle) == starts_ascending { &mut low } else { &mut high }) = middle;
        }
        Some(piece.point(low))
    }
}

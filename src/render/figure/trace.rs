//! Flattens a rational curve into short segments, none of which crosses a pole.
//!
//! A piece whose weights all have one sign has no pole, and lies in the hull of its polygon. Only
//! such pieces are drawn; any other is halved until it is, or until nothing of it is left.

use super::plane::{Rect, Xy, distance_to_segment};
use crate::budget::charge;
use crate::curve::{Bezier, Point};

/// How far a segment may be from the curve, in points.
const TOLERANCE: f64 = 0.06;

/// The most times that a piece is halved; the parameter is then within 2⁻³⁶ of a pole.
const DEPTH: u32 = 36;

/// Halvings after which a piece with weights of both signs is taken to have a pole.
const POLE_DEPTH: u32 = 9;

/// Halvings after which the ends of the pieces are dense enough to find a curve's extent.
const SAMPLE_DEPTH: u32 = 5;

/// A plane curve, as the polynomial curve with vertices `(w, w x, w y)`.
#[derive(Clone, Debug)]
pub(super) struct Piece(Bezier<f64>);

impl Piece {
    pub fn new(vertices: impl IntoIterator<Item = [f64; 3]>) -> Option<Piece> {
        Bezier::new(vertices.into_iter().map(Point::from).collect()).ok().map(Piece)
    }

    /// The rest of the curve: its points at the parameters outside its domain. Changing the
    /// sign of every second vertex is the Möbius map with b = −1, which swaps inside and outside.
    pub fn complement(&self) -> Piece {
        let signed =
            |(i, vertex): (usize, &Point<f64>)| if i % 2 == 0 { vertex.clone() } else { -vertex };
        let rest = Bezier::new(self.0.points().iter().enumerate().map(signed).collect());
        rest.map_or_else(|_| self.clone(), Piece)
    }

    /// The projected vertices, if all weights have one sign, so that their hull contains the piece.
    fn hull(&self) -> Option<Vec<Xy>> {
        let vertices = self.0.points();
        let same_sign =
            |vertex: &Point<f64>| vertex[0] != 0.0 && (vertex[0] > 0.0) == (vertices[0][0] > 0.0);
        let point = |vertex: &Point<f64>| [vertex[1] / vertex[0], vertex[2] / vertex[0]];
        vertices.iter().map(|vertex| same_sign(vertex).then(|| point(vertex))).collect()
    }

    fn halves(&self) -> Vec<Piece> {
        charge(200 + 30 * (self.0.points().len() as u64).pow(2));
        let halves = self.0.split(&0.5).ok();
        halves.into_iter().flat_map(|(a, b)| [Piece(a), Piece(b)]).collect()
    }

    /// Adds points spread along it to `points`, and tells whether it is bounded.
    pub fn sample(&self, points: &mut Vec<Xy>) -> bool {
        self.sample_from(0, points)
    }

    fn sample_from(&self, depth: u32, points: &mut Vec<Xy>) -> bool {
        match self.hull() {
            Some(hull) if depth >= SAMPLE_DEPTH => {
                points.extend([hull[0], hull[hull.len() - 1]]);
                true
            }
            None if depth >= POLE_DEPTH => false,
            _ => self
                .halves()
                .iter()
                .fold(true, |all, half| half.sample_from(depth + 1, points) & all),
        }
    }

    /// Adds segments that stay within the tolerance of it. `page` maps points to the page, and
    /// what falls outside `frame` is skipped.
    pub fn flatten(&self, page: &dyn Fn(Xy) -> Xy, frame: Rect, segments: &mut Vec<[Xy; 2]>) {
        let mut pending = vec![(self.clone(), 0)];
        while let Some((piece, depth)) = pending.pop() {
            if let Some(hull) = piece.hull() {
                let hull: Vec<_> = hull.into_iter().map(page).collect();
                let (start, end) = (hull[0], hull[hull.len() - 1]);
                let is_finite = hull.iter().flatten().all(|x| x.is_finite());
                if !is_finite
                    || !Rect::around(hull.iter().copied()).is_some_and(|hull| hull.meets(frame))
                {
                    continue;
                }
                if hull.iter().all(|p| distance_to_segment(*p, start, end) <= TOLERANCE) {
                    segments.push([start, end]);
                    continue;
                }
            }
            if depth < DEPTH && piece.0.points().iter().any(|vertex| vertex[0] != 0.0) {
                pending.extend(piece.halves().into_iter().rev().map(|half| (half, depth + 1)));
            }
        }
    }
}

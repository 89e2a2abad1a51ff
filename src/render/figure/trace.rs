//! Following a rational curve with short segments, never across a pole.
//!
//! A piece whose weights all have one sign has no pole, and lies in the hull of its polygon. Only
//! such pieces are drawn; any other is halved until it is, or until nothing of it is left.

use super::plane::{Rect, Xy, distance_to_segment};
use crate::budget::charge;
use crate::curve::{Bezier, Point};

/// How far a segment may be from the curve, in points.
const TOLERANCE: f64 = 0.06;

/// The most halvings.
const DEPTH: u32 = 36;

/// Halvings after which a piece with weights of both signs is taken to have a pole.
const SURVEY_DEPTH: u32 = 9;

/// A plane curve, as the polynomial curve with vertices `(w, w x, w y)`.
#[derive(Clone, Debug)]
pub(super) struct Piece(Bezier<f64>);

impl Piece {
    pub fn new(vertices: impl IntoIterator<Item = [f64; 3]>) -> Option<Piece> {
        Bezier::new(vertices.into_iter().map(Point::from).collect())
            .ok()
            .map(Piece)
    }

    /// The rest of the curve: its points at the parameters outside its domain.
    pub fn complement(&self) -> Piece {
        let signed =
            |(i, vertex): (usize, &Point<f64>)| if i % 2 == 0 { vertex.clone() } else { -vertex };
        let rest = Bezier::new(self.0.points().iter().enumerate().map(signed).collect());
        rest.map_or_else(|_| self.clone(), Piece)
    }

    /// The points of its polygon, if they bound it.
    fn hull(&self) -> Option<Vec<Xy>> {
        let vertices = self.0.points();
        let alike =
            |vertex: &Point<f64>| vertex[0] != 0.0 && (vertex[0] > 0.0) == (vertices[0][0] > 0.0);
        let point = |vertex: &Point<f64>| [vertex[1] / vertex[0], vertex[2] / vertex[0]];
        vertices
            .iter()
            .map(|vertex| alike(vertex).then(|| point(vertex)))
            .collect()
    }

    fn halves(&self) -> Vec<Piece> {
        charge(200 + 30 * (self.0.points().len() as u64).pow(2));
        let halves = self.0.split(&0.5).ok();
        halves
            .into_iter()
            .flat_map(|(a, b)| [Piece(a), Piece(b)])
            .collect()
    }

    /// Adds points spread along it to `points`, and tells whether it is bounded.
    pub fn survey(&self, points: &mut Vec<Xy>) -> bool {
        self.survey_from(0, points)
    }

    fn survey_from(&self, depth: u32, points: &mut Vec<Xy>) -> bool {
        match self.hull() {
            Some(hull) if depth >= 5 => {
                points.extend([hull[0], hull[hull.len() - 1]]);
                true
            }
            None if depth >= SURVEY_DEPTH => false,
            _ => (self.halves().iter())
                .fold(true, |all, half| half.survey_from(depth + 1, points) & all),
        }
    }

    /// Adds the segments that follow it, as far as `page` takes them into `frame`.
    pub fn follow(&self, page: &dyn Fn(Xy) -> Xy, frame: Rect, segments: &mut Vec<[Xy; 2]>) {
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
                if hull
                    .iter()
                    .all(|p| distance_to_segment(*p, start, end) <= TOLERANCE)
                {
                    segments.push([start, end]);
                    continue;
                }
            }
            if depth < DEPTH && piece.0.points().iter().any(|vertex| vertex[0] != 0.0) {
                pending.extend(
                    piece
                        .halves()
                        .into_iter()
                        .rev()
                        .map(|half| (half, depth + 1)),
                );
            }
        }
    }
}

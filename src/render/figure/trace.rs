//! Flattens a rational curve into short segments, none of which crosses a pole.
//!
//! A piece whose weights all have one sign has no pole, and lies in the hull of its polygon. Only
//! such pieces are drawn; any other is halved until it is, or until nothing of it is left.

use smallvec::SmallVec;

use super::plane::{Rect, Xy, distance_to_segment};
use crate::budget::charge;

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
pub(super) struct Piece(Few<[f64; 3]>);

/// A figure halves its curves hundreds of times, so those of low degree stay on the stack.
type Few<T> = SmallVec<[T; 6]>;

impl Piece {
    /// Gives `None` unless there are vertices, and their coordinates are finite.
    pub fn new(vertices: impl IntoIterator<Item = [f64; 3]>) -> Option<Piece> {
        let vertices = Few::from_iter(vertices);
        let is_finite = vertices.iter().flatten().all(|x| x.is_finite());
        (is_finite && !vertices.is_empty()).then_some(Piece(vertices))
    }

    /// The rest of the curve: its points at the parameters outside its domain. Changing the
    /// sign of every second vertex is the Möbius map with b = −1, which swaps inside and outside.
    pub fn complement(&self) -> Piece {
        let mut rest = self.clone();
        rest.0.iter_mut().skip(1).step_by(2).flatten().for_each(|x| *x = -*x);
        rest
    }

    /// The projected vertices, if all weights have one sign, so that their hull contains the piece.
    fn hull(&self) -> Option<Few<Xy>> {
        let same_sign = |w: f64| w != 0.0 && (w > 0.0) == (self.0[0][0] > 0.0);
        self.0.iter().map(|&[w, x, y]| same_sign(w).then(|| [x / w, y / w])).collect()
    }

    /// De Casteljau's algorithm at 1/2. Each row overwrites the one before, all but its last vertex.
    fn halves(&self) -> [Piece; 2] {
        charge(200 + 30 * (self.0.len() as u64).pow(2));
        let (mut first, mut row) = (Few::new(), self.0.clone());
        for last in (0..row.len()).rev() {
            first.push(row[0]);
            for i in 0..last {
                row[i] = [0, 1, 2].map(|k| row[i][k].midpoint(row[i + 1][k]));
            }
        }
        [Piece(first), Piece(row)]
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
                let hull: Few<_> = hull.into_iter().map(page).collect();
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
            if depth < DEPTH && piece.0.iter().any(|vertex| vertex[0] != 0.0) {
                pending.extend(piece.halves().into_iter().rev().map(|half| (half, depth + 1)));
            }
        }
    }
}

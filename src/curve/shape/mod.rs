//! Questions about the shape of a curve: its box, its special points, nearest points, meetings with
//! other curves, its length and its inside.
//!
//! A curve is taken apart into Bézier pieces. A question about a piece is first put to floats with
//! proven error bounds, which settle it if the answer is stable. Where they do not, as at a tangency,
//! exact algebra does. Either way an answer is a [`Real`], which finds its polynomial only on demand.
//!
//! | files | job |
//! |---|---|
//! | `interval`, `rounded`, `ball` | proven bounds: on floats, on polynomials in floats, and at any precision |
//! | `local`, `real` | exact numbers that are worked out on demand |
//! | `piece`, `quantity`, `tree` | one piece, the signs of polynomials on it, and boxes around many |
//! | `features`, `nearest`, `winding`, `length`, `meet` | the questions of [`Shape`] |
//! | `measures`, `implicit`, `bivariate` | what needs no order, and so allows symbols |

mod ball;
mod bivariate;
mod error;
mod features;
mod implicit;
mod interval;
mod length;
mod local;
pub(super) mod measures;
mod meet;
mod nearest;
mod piece;
mod quantity;
mod real;
mod rounded;
mod tree;
mod winding;

use std::fmt;
use std::sync::Arc;

pub use error::ShapeError;
pub use implicit::Implicit;
pub use meet::Overlap;
pub use real::Real;

use super::error::{Input, check_enough};
use super::{Bezier, CurveError, ParamCurve, Piecewise, Point};
use crate::scalar::{Algebraic, Field};
use error::Result;
use local::Local;
use piece::Piece;
use tree::BoxTree;

/// A curve with rational or algebraic coordinates, prepared for questions about its shape.
///
/// Parameters are those of the curve's domain, ends included unless stated, and lists are in
/// ascending order. At a jump, a spline has the point on the right. A pole is never an answer, and
/// where the numerators and the denominator vanish together, the curve is taken to have its limit.
///
/// ```
/// use casteljau::{Bezier, Point, Rational, Shape};
///
/// let curve = |points: &[[i64; 2]]| {
///     Bezier::<Rational>::new(points.iter().copied().map(Point::from_ints).collect())
/// };
/// let arch = Shape::new(&curve(&[[0, 0], [1, 2], [2, 0]])?);
/// let tangent = Shape::new(&curve(&[[0, 1], [3, 1]])?);
/// let [[s, t]] = &arch.intersections(&tangent)?[..] else { panic!("they touch once") };
/// assert_eq!(format!("{s}, {t}"), "1/2, 1/3");
/// assert_eq!(arch.arc_length(6)?.to_decimal(6), "2.957886");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Shape {
    pieces: Vec<Arc<Piece>>,
    tree: BoxTree,
    dimension: usize,
}

/// A parameter of a curve, by the number of its piece and the place in it.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Location {
    piece: usize,
    at: Local,
}

impl Shape {
    /// Prepares a Bézier curve or a spline.
    pub fn new<S: Field + Into<Algebraic>>(curve: &(impl Piecewise<S> + ?Sized)) -> Self {
        let segments = curve.segments();
        let converted = |segment: &Bezier<S>| {
            let segment = segment.map(|number| number.clone().into());
            segment.expect("the same numbers make the same curve")
        };
        Shape::of_segments(segments.iter().map(converted).collect())
    }

    /// Prepares the path that runs through the `curves` in turn. It has the parameters of
    /// [`Spline::join`](super::Spline::join), and its pieces keep their own degrees.
    ///
    /// # Errors
    /// If there are no curves, or they differ in dimension.
    pub fn path<S: Field + Into<Algebraic>>(
        curves: &[Bezier<S>],
    ) -> std::result::Result<Self, CurveError> {
        check_enough(Input::Curves, curves.len(), 1)?;
        let mut reached: Algebraic = curves[0].domain().0.clone().into();
        let mut segments = Vec::new();
        for (index, curve) in curves.iter().enumerate() {
            curves[0].check_same_dimension(curve, index)?;
            let curve: Bezier<Algebraic> = curve.map(|number| number.clone().into())?;
            let end = &reached + (curve.domain().1 - curve.domain().0);
            segments.push(curve.on(std::mem::replace(&mut reached, end.clone()), end)?);
        }
        Ok(Shape::of_segments(segments))
    }

    /// Prepares the Bézier curves of consecutive spans, of which there is at least one.
    pub(crate) fn of_segments(segments: Vec<Bezier<Algebraic>>) -> Self {
        let dimension = segments[0].dimension();
        let pieces: Vec<_> = segments.into_iter().map(Piece::new).collect();
        Shape { tree: BoxTree::new(&pieces, 0..pieces.len()), pieces, dimension }
    }

    /// Whether the next piece starts where this one ends.
    fn is_joined(&self, piece: usize) -> bool {
        self.pieces.get(piece + 1).is_some_and(|next| {
            let end = self.pieces[piece].end_point(1);
            end.is_some() && end == next.end_point(0)
        })
    }

    /// Whether the curve's point at this parameter is that of the piece. An inner knot belongs to
    /// the piece that starts there, which is what reports a meeting on a knot only once.
    fn owns(&self, piece: usize, at: &Local) -> bool {
        !matches!(at, Local::End) || piece + 1 == self.pieces.len()
    }

    fn parameter(&self, location: &Location) -> Real {
        self.pieces[location.piece].parameter(&location.at)
    }

    fn check_dimension(&self, found: usize) -> Result<()> {
        let expected = self.dimension;
        if found == expected { Ok(()) } else { Err(ShapeError::Dimension { expected, found }) }
    }

    fn check_plane(&self) -> Result<()> {
        match self.dimension {
            2 => Ok(()),
            found => Err(ShapeError::NotPlane { found }),
        }
    }

    fn check_bounded(&self) -> Result<()> {
        if self.pieces.iter().any(|piece| piece.has_poles()) {
            Err(ShapeError::Unbounded)
        } else {
            Ok(())
        }
    }

    /// The coordinates of a point that is to have the dimension of the curve.
    fn coordinates<S: Field + Into<Algebraic>>(&self, point: &Point<S>) -> Result<Vec<Algebraic>> {
        self.check_dimension(point.dimension())?;
        Ok(point.iter().cloned().map(Into::into).collect())
    }
}

impl fmt::Debug for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Shape")
            .field("dimension", &self.dimension)
            .field("pieces", &self.pieces.len())
            .finish()
    }
}

//! Draws questions about shape, with the kinds of curve on which such code goes wrong.

mod chains;
mod curves;
mod meetings;
mod paths;

use std::ops::{Deref, DerefMut};

use super::Family;
use super::draw::Draw;
use crate::floatcheck::shape::{Piece, Pieces, ShapeRequest, Vector, rounding};
use crate::floatcheck::supplied::Item;
use crate::floatcheck::{Curve, Operation};

/// The accuracy asked for is at least this many times what rounding alone may do.
const MIN_ACCURACY: f64 = 16.0;

/// An attempt at a case, with the space that its points are drawn from.
struct Scene<'a, 'b> {
    draw: &'a mut Draw<'b>,
    dimension: usize,
    /// Points lie between `corner` and `corner + (size, size, size)`.
    corner: Vector,
    size: f64,
    /// Whether coordinates are whole numbers, so that what is meant to coincide does so exactly.
    is_whole: bool,
}

impl<'b> Deref for Scene<'_, 'b> {
    type Target = Draw<'b>;

    fn deref(&self) -> &Draw<'b> {
        self.draw
    }
}

impl DerefMut for Scene<'_, '_> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        self.draw
    }
}

/// A question of the family that `draw` names, which may turn out not to be valid.
pub(super) fn question(draw: &mut Draw) -> Option<ShapeRequest> {
    let (least, most) = draw.coverage.dimensions.clone().into_inner();
    let dimension = if draw.one_in(4) { most } else { least };
    let is_whole = match draw.family {
        Family::Integers | Family::EndMeetings => true,
        Family::Ordinary | Family::LargeOffsets | Family::NearTangent | Family::ExactEnds => false,
        _ => draw.one_in(2),
    };
    // On the smallest grid, points often fall on one line or on one another.
    let size = draw.pick(if is_whole { &[8.0, 100.0, 1000.0] } else { &[1.0, 10.0, 1000.0] });
    let mut scene = Scene { draw, dimension, corner: Vector::default(), size, is_whole };
    if scene.one_in(2) {
        scene.corner = scene.point() * -1.0;
    }
    let curves = match scene.operation {
        Operation::Arc => Vec::new(),
        operation if operation.takes_path() => scene.path(),
        _ => vec![scene.curve()],
    };
    let mut question = scene.question(curves, Scene::other_curve)?;
    draw.displace(&mut question);
    Some(draw.with_accuracy(question))
}

/// A question about the user's own curves. The cases take the `items` in turn.
pub(super) fn question_about(draw: &mut Draw, items: &[Item], number: u64) -> Option<ShapeRequest> {
    let index = (number % items.len() as u64) as usize;
    let curves = items[index].curves.to_vec();
    let pieces = Pieces::of_path(&curves).ok()?;
    let all = pieces.iter().flat_map(|piece| piece.points.iter().copied());
    let [corner, far_corner] = Piece::new(all.collect()).hull_box();
    let mut scene = Scene {
        draw,
        dimension: curves[0].dimension(),
        corner,
        size: (far_corner - corner).to_array().into_iter().fold(0.0, f64::max),
        is_whole: false,
    };
    let other = |scene: &mut Scene, curve: &Curve| {
        // Curves that follow one another in a file often meet, so the first round takes those.
        let is_first_round = number < items.len() as u64 && scene.attempt == 0;
        let other = if is_first_round { index + 1 } else { scene.whole(1, items.len()) };
        let mut other = items[other % items.len()].curves[0].clone();
        if !is_first_round {
            scene.move_across(&mut other, curve)?;
        }
        Some(other)
    };
    let question = scene.question(curves, other)?;
    Some(draw.with_accuracy(question))
}

impl Scene<'_, '_> {
    /// The question about `curves`: a path, one curve, or none for an arc. Its point or line is drawn
    /// here, and the second curve of an `intersect` by `other`. The accuracy is left at 0.
    fn question(
        &mut self,
        curves: Vec<Curve>,
        other: impl FnOnce(&mut Self, &Curve) -> Option<Curve>,
    ) -> Option<ShapeRequest> {
        use Operation::*;
        if self.operation == Arc {
            return Some(self.arc());
        }
        let (curve, dimension, accuracy) = (curves[0].clone(), self.dimension, 0.0);
        Some(match self.operation {
            BoundingBox => ShapeRequest::BoundingBox { curve },
            Extrema => ShapeRequest::Extrema { curve },
            Inflections => ShapeRequest::Inflections { curve },
            Nearest => {
                let point = self.point_near(&Pieces::new(&curve).ok()?).to_vec(dimension);
                ShapeRequest::Nearest { curve, point, accuracy }
            }
            IntersectLine => {
                let line = self.line(&Pieces::new(&curve).ok()?).map(|p| p.to_vec(dimension));
                ShapeRequest::IntersectLine { curve, line }
            }
            Intersect => {
                let mut curves = [other(self, &curve)?, curve];
                // An end of the other curve is put on the first, so half of those pairs are swapped.
                if self.family != Family::EndMeetings || self.one_in(2) {
                    curves.reverse();
                }
                ShapeRequest::Intersect { curves, accuracy }
            }
            SelfIntersect => ShapeRequest::SelfIntersect { curve, accuracy },
            Length => ShapeRequest::Length { curve, accuracy },
            Area => ShapeRequest::Area { path: curves },
            Winding => {
                let point = self.point_within(&Pieces::of_path(&curves).ok()?).to_vec(dimension);
                ShapeRequest::Winding { path: curves, point }
            }
            Flatten => ShapeRequest::Flatten { curve, accuracy },
            ToQuadratics => ShapeRequest::ToQuadratics { curve, accuracy },
            Offset => ShapeRequest::Offset { distance: self.distance(&curve)?, curve, accuracy },
            Eval | Derivative | InsertKnot | Split | Elevate | Reduce | RemoveKnot | Segments
            | Basis | Interpolate | Arc => return None,
        })
    }

    fn point(&mut self) -> Vector {
        let (size, dimension) = (self.size, self.dimension);
        let offset = Vec::from_iter((0..dimension).map(|_| self.real(0.0, size)));
        self.snapped(self.corner + Vector::from_slice(&offset))
    }

    /// A difference of two points.
    fn vector(&mut self) -> Vector {
        self.point() - self.point()
    }

    /// `point`, on the grid if coordinates are whole.
    fn snapped(&self, point: Vector) -> Vector {
        if self.is_whole { point.map(f64::round) } else { point }
    }

    /// The gap of a near miss, as a fraction of the side of the scene: of either sign, and
    /// sometimes 0.
    fn near_miss(&mut self) -> f64 {
        if self.one_in(4) { 0.0 } else { self.sign() / self.magnitude((4, 26), (3, 12)) }
    }
}

impl Draw<'_> {
    /// Moves or magnifies the whole picture, in the families that are about that.
    fn displace(&mut self, question: &mut ShapeRequest) {
        match self.family {
            Family::LargeOffsets => {
                let (extent, dimension) = (question.extent(), question.dimension());
                for axis in 0..dimension {
                    let offset = self.sign() * extent * self.magnitude((8, 24), (3, 7));
                    question.all_points_mut().for_each(|point| point[axis] += offset);
                }
            }
            Family::Scales => {
                let huge = self.magnitude((16, 40), (10, 16));
                *question = question.scaled(self.pick(&[huge, 1.0 / huge]));
            }
            Family::ExtremeMagnitudes => {
                let most = self.coverage.precision.extreme_exponent() - 4;
                *question = question.scaled(self.extreme_scale(most));
            }
            _ => {}
        }
    }

    /// Draws the accuracy, a power of ten, and rounds the numbers to the subject's precision.
    fn with_accuracy(&mut self, mut question: ShapeRequest) -> ShapeRequest {
        let precision = self.coverage.precision;
        if self.operation.takes_accuracy() {
            // A polyline grows with the accuracy, so it is asked for least finely.
            let digits = self.pick(match self.operation {
                Operation::Flatten => &[1, 2, 2, 3],
                Operation::ToQuadratics => &[1, 2, 3, 3],
                Operation::Offset => &[1, 1, 2, 2, 3],
                Operation::Arc => &[1, 2, 2, 3, 4],
                Operation::Length => &[2, 3, 6, 8],
                _ => &[2, 3, 3, 5],
            });
            // A result must not pass for being short, or for lying close to the given curve.
            let size = match question {
                ShapeRequest::Offset { distance, .. } => distance.abs(),
                ShapeRequest::Arc { radius, sweep, .. } => radius * sweep.abs().clamp(1e-3, 1.0),
                _ => question.extent(),
            };
            let lengths = [size, question.magnitude()];
            let length = lengths.into_iter().find(|length| length.is_normal()).unwrap_or(1.0);
            let least = MIN_ACCURACY * rounding(&question, precision).bound;
            question.change_accuracy(|_| decade(length, -digits).max(decade(least, 1)));
        }
        question.round(precision);
        question
    }
}

/// The greatest power of ten that is not above `value`, times 10 to the power `shift`. It goes through
/// text because logarithms differ between machines.
pub(super) fn decade(value: f64, shift: i32) -> f64 {
    let text = format!("{value:e}");
    let exponent = text.rsplit('e').next().and_then(|digits| digits.parse().ok());
    format!("1e{}", exponent.unwrap_or(0) + shift).parse().unwrap_or(value)
}

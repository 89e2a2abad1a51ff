//! What the answer to a question about shape adds to the figure of its curves.

use super::scene::{Drawn, error_text};
use super::{Look, Scene};
use crate::curve::{ParamCurve, Point};
use crate::engine::{Curve, Operation, Step, Value};
use crate::scalar::Symbolic;

/// The key of the caption for a step whose answer can be marked on its curve.
pub(super) fn caption(step: &Step) -> Option<&'static str> {
    Some(match step.operation {
        Operation::BoundingBox => "shape.figure.box",
        Operation::Extrema | Operation::Inflections | Operation::Cusps => "shape.figure.points",
        Operation::Nearest => "shape.figure.nearest",
        Operation::Distance | Operation::Winding => "shape.figure.point",
        Operation::Intersections | Operation::SelfIntersections => "shape.figure.meetings",
        Operation::Overlaps => "shape.figure.overlaps",
        _ => return None,
    })
}

/// What the figure of such a step shows. A distance adds nothing to the nearest points.
pub(super) fn shown(step: &Step) -> Vec<Value> {
    let question = Value::list(step.arguments.iter().cloned());
    match step.operation {
        Operation::Distance => vec![question],
        _ => vec![Value::list([question.clone(), step.result.clone()]), question],
    }
}

impl Scene {
    /// Marks the answer of a step that has a [`caption`]. Its curves are drawn already.
    pub(super) fn mark_answer(&mut self, step: &Step) -> Drawn {
        let (Some(Value::Curve(curve)), Some(numbers)) =
            (step.arguments.first(), step.result.numbers())
        else {
            return Err("this is not a question about a curve".into());
        };
        if curve.dimension() < 2 {
            return Err("a curve of one coordinate is drawn as a graph".into());
        }
        match step.operation {
            Operation::BoundingBox => self.frame(&numbers),
            Operation::Distance | Operation::Winding => {
                self.add(&step.arguments[1], &Look::labelled("p"))
            }
            Operation::Nearest => {
                for u in &numbers {
                    let foot = curve.eval(u).map_err(error_text)?.into();
                    self.outline(vec![step.arguments[1].clone(), foot])?;
                }
                self.add(&step.arguments[1], &Look::labelled("p"))?;
                self.mark_points(curve, numbers.iter())
            }
            // The first of each pair is a parameter of the first curve.
            Operation::Intersections | Operation::SelfIntersections => {
                self.mark_points(curve, numbers.iter().step_by(2))
            }
            Operation::Overlaps => {
                self.mark_points(curve, numbers.chunks(4).flat_map(|arc| &arc[..2]))
            }
            _ => self.mark_points(curve, numbers.iter()),
        }
    }

    fn mark_points<'a>(
        &mut self,
        curve: &Curve,
        mut parameters: impl Iterator<Item = &'a Symbolic>,
    ) -> Drawn {
        parameters.try_for_each(|u| {
            self.add(&curve.eval(u).map_err(error_text)?.into(), &Look::default())
        })
    }

    /// The rectangle between two corners.
    fn frame(&mut self, corners: &[Symbolic]) -> Drawn {
        let [left, bottom, right, top] = corners else {
            return Err("only a plane box is drawn".into());
        };
        let round = [[left, bottom], [right, bottom], [right, top], [left, top], [left, bottom]];
        self.outline(round.map(|corner| Point::new(corner.map(Symbolic::clone)).into()).into())
    }

    /// Joins some points by grey lines.
    fn outline(&mut self, points: Vec<Value>) -> Drawn {
        let look = Look { polygon: Some(true), faint: true, ..Look::default() };
        self.add(&Value::list(points), &look)
    }
}

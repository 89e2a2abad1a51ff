//! A curve as an answer. A student types its data: the polygon, then any knots, then any weights.

use super::layouts::shape_of;
use crate::engine::{Curve, Engine, Operation, Value};
use crate::notation::Diagnostic;
use crate::notation::answer::Shape;

/// The data in which a curve is typed, and the way from them back to a curve.
#[derive(Clone, Debug)]
pub(super) struct CurveForm {
    curve: Value,
    /// The functions that give its data.
    pub data: &'static [Operation],
    /// The expression of the curve whose data are `R`, with the degree and domain of the right one, `C`.
    built: &'static str,
}

impl CurveForm {
    pub(super) fn of(value: &Value) -> Option<CurveForm> {
        let Value::Curve(curve) = value else {
            return None;
        };
        use Operation::{Knots, Polygon, Weights};
        #[rustfmt::skip]
        let (data, built): (&[Operation], _) = match (curve, curve.polygon().is_polynomial()) {
            (Curve::Bezier(_), true) => (&[Polygon], "on(bezier(R), domain(C)[0], domain(C)[1])"),
            (Curve::Bezier(_), false) => (&[Polygon, Weights], "on(bezier(R[0], R[1]), domain(C)[0], domain(C)[1])"),
            (Curve::Spline(_), true) => (&[Polygon, Knots], "spline(degree(C), R[0], R[1])"),
            (Curve::Spline(_), false) => (&[Polygon, Knots, Weights], "spline(degree(C), R[0], R[1], R[2])"),
        };
        Some(CurveForm { curve: value.clone(), data, built })
    }

    /// The same form, where the right curve is this one.
    pub(super) fn for_curve(&self, curve: Value) -> CurveForm {
        CurveForm { curve, ..*self }
    }

    pub(super) fn is_polygon(&self) -> bool {
        self.data.len() == 1
    }

    /// What is typed for a curve.
    pub(super) fn data(&self, engine: &Engine, curve: &Value) -> Result<Value, Diagnostic> {
        let engine = self.engine(engine, curve);
        let each = self.data.iter().map(|function| engine.eval(&format!("{function}(R)")));
        let mut each: Vec<_> = each.collect::<Result<_, _>>()?;
        Ok(if self.is_polygon() { each.remove(0) } else { Value::list(each) })
    }

    /// The shape of the `data`, in which knots may come in either convention.
    pub(super) fn shape(&self, data: &Value) -> Shape {
        let mut shape = shape_of(data);
        if let (Shape::List(lists), Some(Operation::Knots)) = (&mut shape, self.data.get(1))
            && let Shape::List(knots) = &lists[1]
        {
            lists[1] = Shape::Knots(knots.len());
        }
        shape
    }

    /// The curve whose data a student has typed.
    pub(super) fn curve(&self, engine: &Engine, data: &Value) -> Result<Value, Diagnostic> {
        match data {
            Value::List(lists) if self.is_polygon() || lists.len() == self.data.len() => {
                self.engine(engine, data).eval(self.built)
            }
            _ => Err(Diagnostic::new(0..0, "these are not the data of a curve")),
        }
    }

    /// The `engine`, with the right curve as `C` and the `response` as `R`.
    pub(super) fn engine(&self, engine: &Engine, response: &Value) -> Engine {
        let mut engine = engine.clone();
        engine.bind("C", self.curve.clone());
        engine.bind("R", response.clone());
        engine
    }
}

//! A curve as an answer. A student types its data: the polygon, then any knots, then any weights.

use super::key::shape_of;
use super::{Doubt, Key};
use crate::engine::{Curve, Engine, Value};
use crate::exercise::variant::holds;
use crate::notation::Diagnostic;
use crate::notation::answer::Shape;

/// How a curve is typed.
#[derive(Clone, Debug)]
pub(super) struct Typing {
    curve: Value,
    /// The functions that give its data.
    data: &'static [&'static str],
    /// The curve like `C` whose data are `R`.
    built: &'static str,
}

impl Typing {
    pub(super) fn of(value: &Value) -> Option<Typing> {
        let Value::Curve(curve) = value else {
            return None;
        };
        #[rustfmt::skip]
        let (data, built): (&[&str], _) = match (curve, curve.polygon().is_polynomial()) {
            (Curve::Bezier(_), true) => (&["polygon"], "on(bezier(R), domain(C)[0], domain(C)[1])"),
            (Curve::Bezier(_), false) => (&["polygon", "weights"], "on(bezier(R[0], R[1]), domain(C)[0], domain(C)[1])"),
            (Curve::Spline(_), true) => (&["polygon", "knots"], "spline(degree(C), R[0], R[1])"),
            (Curve::Spline(_), false) => (&["polygon", "knots", "weights"], "spline(degree(C), R[0], R[1], R[2])"),
        };
        Some(Typing {
            curve: value.clone(),
            data,
            built,
        })
    }

    /// The same typing, where the right curve is this one.
    pub(super) fn for_curve(&self, curve: Value) -> Typing {
        Typing { curve, ..*self }
    }

    pub(super) fn is_polygon(&self) -> bool {
        self.data.len() == 1
    }

    /// What is typed for a curve.
    pub(super) fn data(&self, engine: &Engine, curve: &Value) -> Result<Value, Diagnostic> {
        let engine = self.engine(engine, curve);
        let each = self
            .data
            .iter()
            .map(|function| engine.eval(&format!("{function}(R)")));
        let mut each: Vec<_> = each.collect::<Result<_, _>>()?;
        Ok(if self.is_polygon() {
            each.remove(0)
        } else {
            Value::list(each)
        })
    }

    /// The shape of the `data`, in which knots may come in either convention.
    pub(super) fn shape(&self, data: &Value) -> Shape {
        let mut shape = shape_of(data);
        if let (Shape::List(lists), Some(&"knots")) = (&mut shape, self.data.get(1))
            && let Shape::List(knots) = &lists[1]
        {
            lists[1] = Shape::Knots(knots.len());
        }
        shape
    }

    fn engine(&self, engine: &Engine, response: &Value) -> Engine {
        let mut engine = engine.clone();
        engine.bind("C", self.curve.clone());
        engine.bind("R", response.clone());
        engine
    }
}

impl Key {
    /// What a student would type for a value of the part's `answer`.
    pub(super) fn as_typed(&self, value: Value) -> Result<Value, Diagnostic> {
        match (&self.typing, &value) {
            (Some(typing), Value::Curve(_)) => typing.data(&self.engine, &value),
            _ => Ok(value),
        }
    }

    /// What a `response` stands for in the exercise's expressions.
    pub(super) fn as_meant(&self, response: &Value) -> Result<Value, Diagnostic> {
        match (&self.typing, response) {
            (None, _) => Ok(response.clone()),
            (Some(typing), Value::List(lists))
                if typing.is_polygon() || lists.len() == typing.data.len() =>
            {
                typing.engine(&self.engine, response).eval(typing.built)
            }
            _ => Err(Diagnostic::new(0..0, "these are not the data of a curve")),
        }
    }

    /// Whether the `response` gives a curve `R` that stands to the right one `C` as `relation` says.
    fn gives_curve(&self, response: &Value, relation: &str) -> Result<bool, Doubt> {
        let Some(typing) = &self.typing else {
            return Ok(false);
        };
        let related = self.as_meant(response).and_then(|curve| {
            let engine = typing.engine(&self.engine, &curve);
            holds(&engine, &engine.parse(relation)?)
        });
        related.or_else(|fault| Doubt::from(fault).unless_costly())
    }

    /// The weights may have a common factor, and the knots may be in either convention.
    pub(super) fn is_the_curve(&self, response: &Value) -> Result<bool, Doubt> {
        self.gives_curve(response, "polygon(R) == polygon(C) and same_curve(R, C)")
    }

    /// A `response` that is not the data of the right curve may describe it in another way.
    pub(super) fn check_curve(&self, response: &Value) -> Result<(), Doubt> {
        let Some(typing) = &self.typing else {
            return Ok(());
        };
        let is_formula = !super::key::symbols_of(response).is_subset(&self.own_symbols);
        let is_no_curve = !typing.is_polygon() && self.as_meant(response).is_err();
        let alike = "same_curve(R, C) or (polygon(R) == polygon(C) and same_trace(R, C))";
        match is_formula || is_no_curve || self.gives_curve(response, alike)? {
            true => Err(Doubt::CurveData),
            false => Ok(()),
        }
    }
}

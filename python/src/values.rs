//! The engine's values, and evaluation.

use std::collections::BTreeMap;

use casteljau::engine::{Engine, Style, Value};
use casteljau::render::{Plot, PlotFormat};
use casteljau::{Budget, Limit, Rational};
use num_bigint::BigInt;
use pyo3::prelude::*;

use crate::guard::{Details, Failure, detached};

/// A value of the engine, which `casteljau.Value` wraps.
#[pyclass(frozen, from_py_object, module = "casteljau._native")]
#[derive(Clone)]
pub struct Handle(Value);

fn engine(budget: u64) -> Engine {
    Engine::new().with_budget(Budget::DEFAULT.times(budget))
}

/// The value of an expression, and its warnings.
#[pyfunction]
pub fn evaluate(
    py: Python,
    text: &str,
    names: BTreeMap<String, Handle>,
    assume: Vec<String>,
    budget: u64,
) -> PyResult<(Handle, Vec<Details>)> {
    detached(py, || {
        let (mut engine, mut warnings) = (engine(budget), Vec::new());
        names.into_iter().for_each(|(name, value)| engine.bind(&name, value.0));
        for condition in &assume {
            engine.assume(condition).map_err(|error| error.located("assumption", condition))?;
        }
        let value = engine.eval_with_warnings(text, &mut warnings);
        let value = value.map_err(|error| error.located("expression", text))?;
        let warnings = warnings.into_iter().map(|warning| warning.located("expression", text));
        Ok((Handle(value), warnings.map(|warning| *Failure::from(warning).0).collect()))
    })
}

#[pymethods]
impl Handle {
    #[staticmethod]
    fn from_ratio(
        py: Python,
        numerator: BigInt,
        denominator: BigInt,
        budget: u64,
    ) -> PyResult<Self> {
        let bits = numerator.bits().max(denominator.bits());
        let make = || {
            let ratio = Rational::from_bigints(numerator, denominator);
            Ok(Handle(ratio.ok_or_else(|| Failure::new("division by zero"))?.into()))
        };
        // Giving up the lock would cost more than the work on a short number.
        if bits <= 2048 {
            return make().or_else(|failure| detached(py, || Err(failure)));
        }
        detached(py, || {
            if bits > Limit::NumberSize.most() {
                return Err(Limit::NumberSize.into());
            }
            Budget::DEFAULT.times(budget).run(make)?
        })
    }

    /// The point with these coordinates, unless one of them is not a number.
    #[staticmethod]
    fn from_coordinates(coordinates: Vec<Handle>) -> Option<Self> {
        let numbers = coordinates.into_iter().map(|coordinate| match coordinate.0 {
            Value::Number(number) => Some(number),
            _ => None,
        });
        Some(Handle(Value::point(numbers.collect::<Option<Vec<_>>>()?)))
    }

    #[staticmethod]
    fn from_items(py: Python, items: Vec<Handle>, budget: u64) -> PyResult<Self> {
        let list = || Handle(Value::list(items.into_iter().map(|item| item.0)));
        detached(py, || Ok(Budget::DEFAULT.times(budget).run(list)?))
    }

    fn kind(&self) -> &'static str {
        match self.0 {
            Value::Number(_) => "number",
            Value::Point(_) => "point",
            Value::Vector(_) => "vector",
            Value::List(_) => "list",
            Value::Bool(_) => "bool",
            Value::Word(_) => "word",
            Value::Curve(_) => "curve",
            Value::Equation(_) => "equation",
            Value::Piecewise(_) => "piecewise",
            _ => "other",
        }
    }

    /// The numerator and the denominator, if it is a rational number.
    fn ratio(&self) -> Option<(BigInt, BigInt)> {
        self.0.as_rational().map(|ratio| (ratio.numerator(), ratio.denominator()))
    }

    /// The number of its items, coordinates or sides, if it has such.
    fn length(&self) -> Option<usize> {
        match &self.0 {
            Value::List(items) => Some(items.len()),
            Value::Point(point) | Value::Vector(point) => Some(point.len()),
            Value::Equation(equation) => Some(equation.sides().len()),
            _ => None,
        }
    }

    fn item(&self, index: usize) -> Option<Handle> {
        Some(Handle(match &self.0 {
            Value::List(items) => items.get(index)?.clone(),
            Value::Point(point) | Value::Vector(point) => point.get(index)?.clone().into(),
            Value::Equation(equation) => equation.sides().get(index)?.clone().into(),
            _ => return None,
        }))
    }

    /// The formulas, the ends of the intervals and the variable, if it is a function in pieces.
    fn pieces(&self) -> Option<(Vec<Handle>, Vec<Handle>, &str)> {
        let Value::Piecewise(function) = &self.0 else {
            return None;
        };
        let formulas = function.formulas().iter().cloned().map(Handle).collect();
        let breaks = function.breaks().iter().map(|end| Handle(end.clone().into())).collect();
        Some((formulas, breaks, function.variable()))
    }

    /// The nearest float, if it is a number with no symbols.
    fn nearest_float(&self, py: Python, budget: u64) -> PyResult<Option<f64>> {
        let Value::Number(number) = &self.0 else {
            return Ok(None);
        };
        detached(py, || Ok(Budget::DEFAULT.times(budget).run(|| number.to_f64())?))
    }

    fn text(&self, py: Python, budget: u64) -> PyResult<String> {
        detached(py, || Ok(engine(budget).print(&self.0, Style::TEXT)?))
    }

    fn latex(&self, py: Python, budget: u64) -> PyResult<String> {
        detached(py, || Ok(engine(budget).latex(&self.0, Style::TEXT)?))
    }

    fn svg(&self, py: Python, budget: u64) -> PyResult<String> {
        detached(py, || {
            let mut engine = Engine::new();
            engine.bind("c", self.0.clone());
            let mut plot = Plot::new(engine).with_budget(Budget::DEFAULT.times(budget));
            let figure = plot.draw("c").and_then(|plot| plot.render(PlotFormat::Svg));
            figure.map_err(|error| Failure::new(error.diagnostic))
        })
    }
}

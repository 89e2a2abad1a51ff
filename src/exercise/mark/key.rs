//! The right answer to a part, with all that is worked out once for every student.

use std::collections::BTreeSet;
use std::sync::OnceLock;

use super::curves::CurveForm;
use super::doubt::Doubt;
use super::layouts::{holds_only_points, shape_of};
use super::lineage::Lineage;
use super::mistakes::KnownMistake;
use super::slips;
use crate::budget::Budget;
use crate::engine::{Engine, Equation, Operation, Value};
use crate::exercise::rules::UpTo;
use crate::exercise::{Error, Exercise, Part, Solution, Source, Worked};
use crate::notation::answer::{Passage, Shape, Terms};
use crate::notation::{Diagnostic, Expr, Kind};
use crate::scalar::Symbolic;

/// Each answer gets the budget divided by this.
const ANSWERS_PER_BUDGET: u64 = 20;

#[derive(Clone, Debug)]
pub(super) struct Key {
    /// The answer as a student would type it: for a curve, its data.
    pub value: Value,
    pub answer: Expr,
    /// The function that gives the value, in `answer` or in the name that this is.
    pub function: Option<Operation>,
    /// The names that `answer` is worked out from.
    pub lineage: Lineage,
    /// How the answer is typed, if it is a curve.
    pub curve_form: Option<CurveForm>,
    /// The operations that `answer` runs.
    pub operations: BTreeSet<Operation>,
    /// The simulated mistakes that could change one of those, as [`slips::ways_of`] gives them.
    pub ways: Vec<usize>,
    /// The engine in which `answer` is evaluated.
    pub engine: Engine,
    /// The engine for students' answers: it has the assumptions, and no names.
    pub arithmetic: Engine,
    /// The budget of one answer.
    pub allowance: Budget,
    pub shape: Shape,
    /// The symbols of the whole exercise.
    pub symbols: Vec<String>,
    /// The symbols of `value`.
    pub own_symbols: Vec<String>,
    /// The names that have a value in the exercise, which an answer cannot use.
    pub names: Vec<String>,
    pub accept: Option<Expr>,
    pub review: Option<Expr>,
    pub up_to: UpTo,
    /// Whether the answer is some weights, and the part does not say whether their scale counts.
    pub has_unstated_scale: bool,
    /// Whether the scale counts only because the question of a file of format 1 seems to fix it.
    pub is_scale_inferred: bool,
    /// The decimals to which the answer has been rounded, by `approx` or `arc_length`.
    pub decimals: Option<u32>,
    /// Whether each right item earns its fraction of the points.
    pub by_item: bool,
    pub caches: Caches,
}

/// The parts of a key that are computed lazily.
#[derive(Clone, Debug, Default)]
pub(super) struct Caches {
    pub mistakes: OnceLock<Vec<KnownMistake>>,
    pub terms: OnceLock<Terms>,
    /// The terms that do not depend on the part's `answer`, for previews.
    pub public_terms: OnceLock<Terms>,
    pub statement: OnceLock<Passage>,
    pub preview_symbols: OnceLock<Vec<String>>,
}

impl Key {
    /// The key of each part.
    pub(super) fn all(
        exercise: &Exercise,
        solution: &Solution,
        budget: Budget,
    ) -> Result<Vec<Key>, Error> {
        let values = solution.given.iter().chain(&solution.parts).map(|worked| &worked.value);
        let symbols: BTreeSet<_> = values.flat_map(symbols_of).collect();
        let (mut lineage, mut keys) = (Lineage::default(), Vec::new());
        for ((name, source), worked) in exercise.given.iter().zip(&solution.given) {
            lineage.define(exercise, name, source, worked)?;
        }
        for (part, worked) in exercise.parts.iter().zip(&solution.parts) {
            keys.push(Key::new(exercise, part, worked, &lineage, &symbols, budget)?);
            if let Some(name) = &part.name {
                lineage.define(exercise, name, &part.answer, worked)?;
            }
        }
        Ok(keys)
    }

    fn new(
        exercise: &Exercise,
        part: &Part,
        worked: &Worked,
        earlier: &Lineage,
        symbols: &BTreeSet<String>,
        budget: Budget,
    ) -> Result<Key, Error> {
        let (engine, own_symbols) = (&worked.engine, symbols_of(&worked.value));
        let in_answer = |error| exercise.error_in(&part.answer, error);
        let answer = engine.parse(&part.answer.text).map_err(in_answer)?;
        let condition = |source: &Source| {
            let parsed = with_response(engine, &worked.value).parse(&source.text);
            parsed.map_err(|error| exercise.error_in(source, error))
        };
        let names = exercise.names().filter(|name| engine.get(name).is_some()).map(str::to_owned);
        let names: Vec<_> = names.filter(|name| !own_symbols.contains(name)).collect();
        let curve_form = CurveForm::of(&worked.value);
        let call = earlier.origin(&answer).as_call();
        let (value, function) = match (&curve_form, call) {
            (Some(form), _) => (
                form.data(engine, &worked.value).map_err(in_answer)?,
                form.is_polygon().then_some(Operation::Polygon),
            ),
            // The solution of a system is in the order of its unknowns, and is no set.
            (_, Some((Operation::Solve, arguments))) if is_system(arguments, engine) => {
                (worked.value.clone(), None)
            }
            _ => (worked.value.clone(), call.map(|(function, _)| function)),
        };
        // An implicit form is the left side of an equation, and any multiple of it will do.
        let is_zero_set = function == Some(Operation::Implicit)
            && part.accept.is_none()
            && part.rules.up_to != Some(UpTo::Nothing);
        let value = if is_zero_set { equated_to_zero(value) } else { value };
        let decimals = match call {
            Some((Operation::Approx | Operation::ArcLength, [_, digits])) => {
                whole_number(engine, digits)
            }
            _ => None,
        };
        // A formula fixes its curve's weights only up to a factor, and `normalize` fixes that too.
        let weighted_by = match call {
            Some((Operation::Weights, [curve]))
                if part.rules.up_to.is_none() && part.accept.is_none() =>
            {
                Some(earlier.origin(curve).operation())
            }
            _ => None,
        };
        let is_scale_open = weighted_by.is_some_and(|by| by != Some(Operation::Normalize));
        let is_scale_inferred = is_scale_open && exercise.implies_fixed_scale(part);
        let has_free_scale = is_scale_open && !is_scale_inferred;
        let up_to = part.rules.up_to.unwrap_or(match function {
            Some(Operation::Knots | Operation::FullKnots) => UpTo::KnotConvention,
            _ if part.rules.partial == Some(true) => UpTo::Nothing,
            Some(function) if gives_a_set(function) => UpTo::Order,
            _ if has_free_scale && weighted_by == Some(Some(Operation::FromFormula)) => UpTo::Scale,
            _ => UpTo::Nothing,
        });
        let shape = shape(&value, curve_form.as_ref(), function, up_to).ok_or_else(|| {
            let kind = worked.value.kind();
            in_answer(Diagnostic::new(
                0..0,
                format!("`up_to` does not fit this answer, which is {kind}"),
            ))
        })?;
        let is_polygon = function == Some(Operation::Polygon) || holds_only_points(&value);
        Ok(Key {
            value,
            function,
            lineage: earlier.needed_by(&answer),
            curve_form,
            operations: worked.steps.iter().map(|step| step.operation).collect(),
            ways: slips::ways_of(&worked.steps),
            engine: engine.clone(),
            arithmetic: engine.arithmetic_only(),
            allowance: Budget::new(budget.steps() / ANSWERS_PER_BUDGET),
            shape: if is_zero_set { Shape::ZeroSet } else { shape },
            decimals,
            symbols: symbols.iter().filter(|symbol| !names.contains(symbol)).cloned().collect(),
            names,
            own_symbols,
            is_scale_inferred,
            has_unstated_scale: has_free_scale && up_to == UpTo::Nothing,
            by_item: part.accept.is_none()
                && up_to == UpTo::Nothing
                && part.rules.partial.unwrap_or(is_polygon),
            accept: part.accept.as_ref().map(condition).transpose()?,
            review: part.rules.review.as_ref().map(condition).transpose()?,
            answer,
            up_to,
            caches: Caches::default(),
        })
    }

    /// The key that the part would have if its names had the values in `engine`.
    pub(super) fn under(&self, engine: Engine) -> Result<Key, Diagnostic> {
        let worked = engine.evaluate(&self.answer)?;
        let curve_form = self.curve_form.as_ref().map(|form| form.for_curve(worked.clone()));
        let value = self.as_typed(worked)?;
        let unfit = || Diagnostic::new(0..0, "the answer changes its kind");
        Ok(Key {
            shape: match self.shape {
                Shape::ZeroSet => Shape::ZeroSet,
                _ => shape(&value, curve_form.as_ref(), self.function, self.up_to)
                    .ok_or_else(unfit)?,
            },
            own_symbols: symbols_of(&value),
            // No mistake is named on top of one that is carried over.
            caches: Caches { mistakes: OnceLock::from(Vec::new()), ..Caches::default() },
            value,
            curve_form,
            engine,
            ..self.clone()
        })
    }

    /// What a student would type for a value of the part's `answer`.
    pub(super) fn as_typed(&self, value: Value) -> Result<Value, Diagnostic> {
        match (&self.curve_form, &value) {
            (Some(form), Value::Curve(_)) => form.data(&self.engine, &value),
            _ if self.shape == Shape::ZeroSet => Ok(equated_to_zero(value)),
            _ => Ok(value),
        }
    }

    /// What a `response` stands for in the exercise's expressions.
    pub(super) fn as_meant(&self, response: &Value) -> Result<Value, Diagnostic> {
        match (&self.curve_form, response) {
            (Some(form), _) => form.curve(&self.engine, response),
            (_, Value::Equation(equation)) if self.shape == Shape::ZeroSet => {
                Ok(equation.difference().into())
            }
            _ => Ok(response.clone()),
        }
    }

    /// Runs `work` under the budget of one answer.
    pub(super) fn counted<T>(&self, work: impl FnOnce() -> Result<T, Doubt>) -> Result<T, Doubt> {
        self.allowance.run(work)?
    }

    /// Whether every symbol of a `response` is one that the right answer has.
    pub(super) fn has_symbols_of(&self, response: &Value) -> bool {
        response.symbols().iter().all(|symbol| self.own_symbols.contains(symbol))
    }

    /// Whether the answer is a polygon, or a list of them.
    pub(super) fn is_polygon(&self) -> bool {
        self.function == Some(Operation::Polygon) || holds_only_points(&self.value)
    }
}

fn equated_to_zero(value: Value) -> Value {
    match value {
        Value::Number(formula) => Equation::new(formula, Symbolic::zero()).into(),
        other => other,
    }
}

fn whole_number(engine: &Engine, expr: &Expr) -> Option<u32> {
    engine.evaluate(expr).ok()?.as_rational()?.to_i64()?.try_into().ok()
}

/// The symbols of a value. A function in pieces has its variable, even if every piece is constant.
fn symbols_of(value: &Value) -> Vec<String> {
    let mut symbols = value.symbols();
    if let Value::Piecewise(function) = value {
        symbols.insert(function.variable().to_owned());
    }
    symbols.into_iter().collect()
}

/// Whether a function lists roots or parameters, whose order is only a convention.
pub(super) fn gives_a_set(function: Operation) -> bool {
    use Operation::{Cusps, Extrema, Inflections, Nearest, RealRoots, Solve};
    matches!(function, Solve | RealRoots | Extrema | Inflections | Cusps | Nearest)
        || gives_pairs(function)
}

pub(super) fn gives_pairs(function: Operation) -> bool {
    matches!(function, Operation::Intersections | Operation::SelfIntersections)
}

pub(super) fn with_response(engine: &Engine, response: &Value) -> Engine {
    let mut engine = engine.clone();
    engine.bind("response", response.clone());
    engine
}

/// The knots without the two outer ones.
pub(super) fn inner(knots: &[Value]) -> &[Value] {
    knots.get(1..knots.len().saturating_sub(1)).unwrap_or_default()
}

/// Whether these arguments of `solve` have a list of unknowns.
fn is_system(arguments: &[Expr], engine: &Engine) -> bool {
    arguments.get(1).is_some_and(|unknown| match &unknown.kind {
        Kind::Name(name) => matches!(engine.get(name), Some(Value::List(_))),
        kind => !matches!(kind, Kind::Power(..)),
    })
}

/// The shape that a question expects, unless `up_to` makes no sense for its value.
fn shape(
    value: &Value,
    curve_form: Option<&CurveForm>,
    function: Option<Operation>,
    up_to: UpTo,
) -> Option<Shape> {
    if let Some(form) = curve_form {
        return (up_to == UpTo::Nothing).then(|| form.shape(value));
    }
    match (up_to, value) {
        (UpTo::KnotConvention, Value::List(knots)) => {
            let knots = if function == Some(Operation::FullKnots) { inner(knots) } else { knots };
            let are_numbers = knots.iter().all(|knot| matches!(knot, Value::Number(_)));
            are_numbers.then_some(Shape::Knots(knots.len()))
        }
        (UpTo::Nothing, _)
            if matches!(function, Some(Operation::Continuity | Operation::Joint)) =>
        {
            Some(Shape::Class)
        }
        (UpTo::Scale, Value::Equation(_)) => Some(Shape::Equation),
        (UpTo::Nothing, _) | (UpTo::Order, Value::List(_)) => Some(shape_of(value)),
        (UpTo::Scale, _) => value.numbers().map(|_| shape_of(value)),
        _ => None,
    }
}

//! A part's answer, in the shape that the computation behind it calls for.

use super::View;
use super::cases::Cases;
use super::view::names_in;
use crate::engine::latex::{Fence, LatexWriter, MEASURE, Math, matrix_rows, symbol};
use crate::engine::{Engine, Operation, Value};
use crate::exercise::Error;
use crate::notation::{Expr, Kind};
use crate::words::{Lang, say};

/// The widest left side of an answer, in em.
const LEFT_SIDE: f64 = 12.0;

/// The widest answer that is taken in at a glance, in em.
const PLAIN: f64 = 14.0;

impl<'a> View<'a> {
    /// Whether a part has a value to show. A statement that the teacher asks to have proved has none.
    pub fn has_value(&self, part: usize) -> bool {
        let is_statement = matches!(self.solution.parts[part].value, Value::Bool(_));
        !(self.exercise.parts[part].teacher_marks && is_statement)
    }

    /// The value of a part, alone.
    pub fn value(&self, part: usize) -> Math {
        self.shaped(part, &self.solution.parts[part].value)
    }

    /// What the book prints for a part, if that is not the answer: as written there, and its value.
    pub fn misprint(&self, part: usize) -> Result<Option<Math>, Error> {
        let Some((written, value, false)) = self.printed(part)? else {
            return Ok(None);
        };
        let set = self.yes_or_no(part, &value).unwrap_or_else(|| self.shaped(part, &value));
        Ok(Some(match written {
            Some(written) if set.width() > MEASURE => written,
            written => written.unwrap_or_default().equals(set),
        }))
    }

    /// The way in which `printed` writes a right answer, if it adds something: it uses the exercise's names,
    /// or is a formula of a clearly different shape.
    pub(super) fn printed_form(&self, part: usize) -> Option<Math> {
        let (Some(written), value, true) = self.printed(part).ok()?? else {
            return None;
        };
        let has_symbols = value.numbers()?.iter().any(|x| !x.symbols().is_empty());
        let expr =
            self.parsed(self.exercise.parts[part].printed.as_ref()?, &self.solution.parts[part])?;
        let has_names =
            names_in(&expr).iter().any(|name| self.solution.parts[part].engine.get(name).is_some());
        let (ours, theirs) = (self.value(part).width(), written.width());
        let differs = has_names || (ours > PLAIN && (ours - theirs).abs() > 0.15 * ours);
        (has_symbols && differs && theirs <= 3.0 * MEASURE).then_some(written)
    }

    /// The printed expression, if a reader can follow it; its value; and whether that is right.
    fn printed(&self, part: usize) -> Result<Option<(Option<Math>, Value, bool)>, Error> {
        let Some(printed) = &self.exercise.parts[part].printed else {
            return Ok(None);
        };
        let worked = &self.solution.parts[part];
        let in_printed = |error| self.exercise.error_in(printed, error);
        let expr = worked.engine.parse(&printed.text).map_err(in_printed)?;
        let value = worked.engine.evaluate(&expr).map_err(in_printed)?;
        let is_right = worked.engine.equal(&value, &worked.value).map_err(in_printed)?;
        let as_written = self.is_readable(part, &expr)
            && !matches!(expr.kind, Kind::Name(_))
            && matrix_rows(&value).is_none()
            && self.pieces(part, &value).is_none();
        let written = as_written.then(|| self.writer_of(part).expression(&expr));
        Ok(Some((written, value, is_right)))
    }

    /// Yes or no, if that is what the part asks.
    fn yes_or_no(&self, part: usize, value: &Value) -> Option<Math> {
        let is_question = self.exercise.parts[part].ask.get(self.lang).contains('?');
        match value {
            Value::List(items) if !items.is_empty() => items
                .iter()
                .map(|it| self.yes_or_no(part, it))
                .collect::<Option<Vec<_>>>()
                .map(Math::apart),
            Value::Bool(true) if is_question => {
                Some(Math::text(&say!(self.lang, "manual.word.yes")))
            }
            Value::Bool(false) if is_question => {
                Some(Math::text(&say!(self.lang, "manual.word.no")))
            }
            _ => None,
        }
    }

    /// The answer to a part as an equation, such as `c(1/3) = (1, 2)`, or just its value if the
    /// reader has no name for it.
    pub fn answer(&self, part: usize) -> Math {
        let (written, worked) = (&self.exercise.parts[part], &self.solution.parts[part]);
        if let Some(word) = self.yes_or_no(part, &worked.value) {
            return word;
        }
        // An equation is its own left and right side.
        if matches!(worked.value, Value::Equation(_)) {
            return self.equation_as_written(part).unwrap_or_else(|| self.value(part));
        }
        // Formulas are set in factors where that is shorter, but the notation multiplies them out.
        if written.asks_to_expand()
            && let Ok(expanded) = Engine::new().parse(&worked.value.to_string())
        {
            return self.writer().expression(&expanded);
        }
        let name = written.name.as_deref().filter(|name| self.is_introduced(name, part));
        let name = name.map(symbol).unwrap_or_default();
        let Some(expr) = self.parsed(&written.answer, worked) else {
            return name.equals(self.value(part));
        };
        if name.is_empty()
            && let Some(items) = self.itemised(part, &expr, &worked.value)
        {
            return items;
        }
        let left =
            self.left_side(part, &expr).or_else(|| self.unknown(part).filter(|_| name.is_empty()));
        left.into_iter().fold(name, Math::equals).equals(self.value(part))
    }

    /// An equation that the author wrote out, such as `x^2/4 + y^2 = 1`, in the author's arrangement.
    fn equation_as_written(&self, part: usize) -> Option<Math> {
        let worked = &self.solution.parts[part];
        let expr = self.parsed(&self.exercise.parts[part].answer, worked)?;
        let is_literal = worked.steps.len() == 1
            && names_in(&expr).iter().all(|name| worked.engine.get(name).is_none());
        is_literal.then(|| self.writer_of(part).expression(&expr))
    }

    fn writer_of(&self, part: usize) -> LatexWriter<'a> {
        let worked = &self.solution.parts[part];
        LatexWriter {
            engine: Some(&worked.engine),
            decimal: worked
                .steps
                .iter()
                .any(|step| matches!(step.operation, Operation::Approx | Operation::ArcLength)),
            ..self.writer()
        }
    }

    /// Whether the reader knows every name and function in it.
    pub(super) fn is_readable(&self, part: usize, expr: &Expr) -> bool {
        let writer = self.writer_of(part);
        let is_known = |name: &&str| match self.solution.parts[part].engine.get(name) {
            // The name of a basis function does not show its knots.
            Some(_) => self.is_introduced(name, part) || is_basis_function(expr),
            None => true,
        };
        writer.is_mathematics(expr) && names_in(expr).iter().all(is_known)
    }

    fn left_side(&self, part: usize, expr: &Expr) -> Option<Math> {
        let engine = &self.solution.parts[part].engine;
        let mut says_something = false;
        expr.walk(&mut |inner| {
            says_something |= match &inner.kind {
                Kind::Name(name) => engine.get(name).is_some(),
                Kind::Call(..) => {
                    !matches!(inner.operation(), Some(Operation::Sqrt | Operation::Vec))
                }
                _ => false,
            }
        });
        let writer = LatexWriter { slashed: true, ..self.writer_of(part) };
        (says_something && self.is_readable(part, expr))
            .then(|| writer.expression(expr))
            .filter(|left| left.width() <= LEFT_SIDE)
    }

    /// The unknown of the equation that gave the answer.
    fn unknown(&self, part: usize) -> Option<Math> {
        let value = &self.solution.parts[part].value;
        let steps = self.steps_behind(part);
        let step = steps.last().filter(|step| step.operation != Operation::Solve).map_or(
            steps.last(),
            |last| {
                [Operation::Min, Operation::Max]
                    .contains(&last.operation)
                    .then(|| steps.iter().rev().nth(1))?
            },
        )?;
        let (Value::List(found), Operation::Solve) = (&step.result, step.operation) else {
            return None;
        };
        let unknown = &step.arguments[1];
        let fits = match unknown {
            Value::List(_) => step.result == *value,
            _ => found.contains(value),
        };
        fits.then(|| self.writer().value(unknown))
    }

    /// A list that was asked for item by item, with each item named.
    fn itemised(&self, part: usize, expr: &Expr, value: &Value) -> Option<Math> {
        let (Kind::List(exprs), Value::List(values)) = (&expr.kind, value) else {
            return None;
        };
        let writer = self.writer_of(part);
        if let [Value::List(polygon), Value::List(weights)] = &**values
            && polygon.len() == weights.len()
            && matches!(polygon.first(), Some(Value::Point(_) | Value::Vector(_)))
            && (exprs[1].operation() == Some(Operation::Weights)
                || self.exercise.parts[part]
                    .ask
                    .get(self.lang)
                    .contains(&say!(self.lang, "manual.word.weights")))
            && weights.iter().all(|weight| matches!(weight, Value::Number(_)))
        {
            return Some(Math::apart([
                writer.after_word("manual.word.polygon", writer.value(&values[0])),
                writer.after_word("manual.word.weights", weights_of(polygon, weights)),
            ]));
        }
        let item = |(expr, value): (&Expr, &Value)| {
            let named = self.left_side(part, expr).map(|left| left.equals(writer.value(value)));
            named.or_else(|| self.itemised(part, expr, value))
        };
        let items: Vec<_> = exprs.iter().zip(values.iter()).map(item).collect::<Option<_>>()?;
        (!items.is_empty()).then(|| Math::apart(items))
    }

    fn shaped(&self, part: usize, value: &Value) -> Math {
        // An equation with 0 on one side is simplest without its denominator and constant factor.
        if let Value::Equation(equation) = value
            && let [left, right] = equation.sides()
            && right.is_zero()
            && left.denominator().is_number()
            && !left.is_number()
        {
            return self.writer_of(part).equation(left);
        }
        self.pieces(part, value).unwrap_or_else(|| self.writer_of(part).value(value))
    }

    /// The pieces of a function as cases, if that is what the part computes.
    fn pieces(&self, part: usize, value: &Value) -> Option<Math> {
        let computed = &self.solution.parts[part].value;
        let steps = self.steps_behind(part);
        let step = steps.last().filter(|step| step.result == *computed)?;
        Cases::of(step)?.set(self.writer_of(part), value)
    }
}

/// The weights of some vertices. A control vector has none, so it gets a dash.
pub(super) fn weights_of(vertices: &[Value], weights: &[Value]) -> Math {
    let writer = LatexWriter::new(Lang::default());
    let set = |(vertex, weight): (&Value, &Value)| match vertex {
        Value::Vector(_) => Math::atom("{-}", 0.8),
        _ => writer.value(weight),
    };
    Math::listed(vertices.iter().zip(weights).map(set)).fenced(Fence::Curly)
}

fn is_basis_function(expr: &Expr) -> bool {
    matches!(
        expr.operation(),
        Some(Operation::Nodal | Operation::NodalPieces | Operation::Basis | Operation::BasisPieces)
    )
}

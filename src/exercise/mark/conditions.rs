//! Parts with many right answers: the conditions `accept` and `review`, surplus items that a
//! condition does not look at, and finding which right answer a decimal is the rounding of.

use super::doubt::Doubt;
use super::key::{Key, with_response};
use super::layouts::is_laid_out_like;
use super::rounding;
use crate::engine::Value;
use crate::exercise::rules::UpTo;
use crate::exercise::variant::holds;
use crate::notation::{Diagnostic, Expr};
use crate::scalar::{Algebraic, Field, Symbolic};

/// A decimal may be the rounding of a fraction, or of a fraction of the root of one of these.
const RADICANDS: [u32; 4] = [1, 2, 3, 5];

/// The largest denominator of such a fraction.
const MAX_DENOMINATOR: u32 = 50;

impl Key {
    /// Whether `accept` holds for the `response`, if the part has one.
    pub(super) fn accepts(&self, response: &Value) -> Option<Result<bool, Diagnostic>> {
        let accept = self.accept.as_ref()?;
        Some(self.meets(accept, response))
    }

    fn meets(&self, condition: &Expr, response: &Value) -> Result<bool, Diagnostic> {
        holds(&with_response(&self.engine, &self.as_meant(response)?), condition)
    }

    /// Whether the exercise leaves this `response` to the teacher. A condition that makes no sense
    /// for it does not.
    pub(super) fn is_borderline(&self, response: &Value) -> Result<bool, Doubt> {
        let Some(review) = &self.review else {
            return Ok(false);
        };
        self.meets(review, response).or_else(Doubt::unless_undecided)
    }

    /// Whether the `response` is a right answer.
    pub(super) fn is_right(&self, response: &Value) -> Result<bool, Doubt> {
        let count = |value: &Value| value.numbers().map_or(0, |numbers| numbers.len());
        match self.accepts(response) {
            None => Ok(self.matches(response, &self.value)?
                || self.rounds_to_key(response)?
                || self.is_the_curve(response)?),
            // A condition such as `response != 0` holds for any point, and any stray letter.
            Some(Ok(true)) if self.has_surplus(response)? => Err(Doubt::Layout),
            Some(Ok(true)) if !self.has_symbols_of(response) => Err(Doubt::General),
            Some(Err(error)) if error.is_undecided() => Err(Doubt::Undecided),
            // The condition asks for an item that is not there.
            Some(Err(error)) if error.limit.is_none() && count(response) < count(&self.value) => {
                Ok(false)
            }
            Some(Err(error)) if error.limit.is_none() => Err(Doubt::Undecided),
            Some(accepted) => Ok(accepted?),
        }
    }

    /// Whether an accepted `response` is of another kind than the answer, or has more items and
    /// is accepted without them too.
    fn has_surplus(&self, response: &Value) -> Result<bool, Doubt> {
        let Some(cut) = cut_like(response, &self.value) else {
            return Ok(true);
        };
        if is_laid_out_like(&cut, response) {
            return Ok(false);
        }
        let accepted = self.accepts(&cut).unwrap_or(Ok(false));
        accepted.or_else(Doubt::unless_undecided)
    }

    /// The places to which the `response`, written as `expr`, is some right answer other than the
    /// computed one. That answer is guessed, and then tested exactly.
    pub(super) fn places_of_another(
        &self,
        expr: &Expr,
        response: &Value,
    ) -> Result<Option<u32>, Doubt> {
        if rounding::written(expr).is_none() {
            return Ok(None);
        }
        let mut guesses: Vec<_> = match self.up_to {
            UpTo::Order => self.reordered(expr, response).into_iter().collect(),
            _ => {
                RADICANDS.iter().map(|&radicand| self.unrounded(expr, response, radicand)).collect()
            }
        };
        guesses.dedup();
        for guess in guesses {
            let places = rounding::places(expr, response, &guess);
            if places.is_some() && self.is_right(&guess).or_else(Doubt::unless_costly)? {
                return Ok(places);
            }
        }
        Ok(None)
    }

    /// For each item of the `response`, the right one that it is or rounds.
    fn reordered(&self, expr: &Expr, response: &Value) -> Option<Value> {
        let (Value::List(got), Value::List(wanted)) = (response, &self.value) else {
            return None;
        };
        let nearest = got.iter().enumerate().map(|(i, got)| {
            let rounds =
                |item: &&Value| rounding::places(rounding::item(expr, i), got, item).is_some();
            wanted.iter().find(|item| *item == got || rounds(item)).cloned()
        });
        nearest.collect::<Option<Vec<_>>>().map(Value::list)
    }

    /// The `value`, with each decimal replaced by the simplest number that rounds to it.
    fn unrounded(&self, expr: &Expr, value: &Value, radicand: u32) -> Value {
        let number = |expr: &Expr, decimal: &Symbolic| {
            self.simplest(expr, decimal, radicand).unwrap_or_else(|| decimal.clone())
        };
        match value {
            Value::Number(decimal) => number(expr, decimal).into(),
            Value::Point(point) => Value::point(
                point
                    .iter()
                    .enumerate()
                    .map(|(i, decimal)| number(rounding::item(expr, i), decimal)),
            ),
            Value::List(items) => Value::list(
                items
                    .iter()
                    .enumerate()
                    .map(|(i, item)| self.unrounded(rounding::item(expr, i), item, radicand)),
            ),
            _ => value.clone(),
        }
    }

    /// The number of smallest denominator that rounds to a `decimal`. Floats only find this guess;
    /// the caller tests it exactly.
    fn simplest(&self, expr: &Expr, decimal: &Symbolic, radicand: u32) -> Option<Symbolic> {
        let places = rounding::written(expr).filter(|places| *places > 1)?;
        let near = Algebraic::from(decimal.as_rational()?.clone()).to_f64();
        let slack = 0.5 / 10_f64.powi(places.min(12) as i32);
        let mut forms = (1..=MAX_DENOMINATOR).flat_map(|bottom| [(1, bottom), (radicand, bottom)]);
        let text = forms.find_map(|(radicand, bottom)| {
            let unit = f64::from(radicand).sqrt() / f64::from(bottom);
            let top = (near / unit).round();
            ((top * unit - near).abs() <= slack).then(|| format!("{top}*sqrt({radicand})/{bottom}"))
        })?;
        self.arithmetic.eval(&text).ok()?.numbers()?.pop()
    }
}

/// `got` with its lists no longer than those of `wanted`, unless it is of another kind.
fn cut_like(got: &Value, wanted: &Value) -> Option<Value> {
    match (got, wanted) {
        (Value::List(_), Value::List(wanted)) if wanted.is_empty() => Some(got.clone()),
        (Value::List(got), Value::List(wanted)) => {
            let items = got.iter().zip(wanted.iter()).map(|(got, wanted)| cut_like(got, wanted));
            items.collect::<Option<Vec<_>>>().map(Value::list)
        }
        (Value::Point(own) | Value::Vector(own), Value::Point(other) | Value::Vector(other)) => {
            (own.len() == other.len()).then(|| got.clone())
        }
        _ => is_laid_out_like(got, wanted).then(|| got.clone()),
    }
}

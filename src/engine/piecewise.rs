//! Functions of one variable that have a formula on each of some intervals.

use std::cmp::Ordering;
use std::sync::Arc;

use super::on_interval::{End, is_zero_between};
use super::{Value, arithmetic, assumed};
use crate::budget::charge;
use crate::curve::{CurveError, check_breaks, intervals_at};
use crate::notation::Diagnostic;
use crate::scalar::{Field, Relations, Symbolic, watch};

type Computed<T> = Result<T, String>;

/// `piecewise(L, K, u)`: a formula in one variable between each two consecutive breaks, and zero
/// outside them. An interval holds its start, and the last one holds its end too.
#[derive(Clone, Debug, PartialEq)]
pub struct PiecewiseFunction {
    /// Numbers, or points of one dimension. There is at least one.
    formulas: Vec<Value>,
    /// One more than the formulas. They are strictly increasing, and do not hold the variable.
    breaks: Vec<Symbolic>,
    variable: String,
}

impl PiecewiseFunction {
    /// Repeated breaks count once, so that a knot vector can be given as it is.
    pub(crate) fn new(
        formulas: Vec<Value>,
        mut breaks: Vec<Symbolic>,
        variable: &str,
    ) -> Computed<Self> {
        let dimension = |formula: &Value| match formula {
            Value::Number(_) => Ok(1),
            Value::Point(point) => Ok(point.len()),
            other => Err(format!("a piece must be a formula or a point, not {}", other.kind())),
        };
        let first = dimension(formulas.first().ok_or("there must be at least one piece")?)?;
        for formula in &formulas {
            if dimension(formula)? != first {
                return Err(
                    "mixed dimensions: the pieces differ in their number of coordinates".into()
                );
            }
        }
        if breaks.iter().any(|end| end.depends_on(variable)) {
            return Err(format!("the end of an interval cannot hold the variable `{variable}`"));
        }
        check_breaks(&breaks).map_err(|error| match error {
            CurveError::FallingKnots { index } => {
                format!("the ends of the intervals must not decrease, but number {index} does")
            }
            other => other.to_string(),
        })?;
        // With a formula for every interval, the empty ones too, those go with their repeats.
        let mut formulas = formulas;
        if breaks.len() == formulas.len() + 1 {
            let mut intervals = breaks.windows(2);
            formulas.retain(|_| intervals.next().is_some_and(|ends| ends[0] != ends[1]));
        }
        breaks.dedup();
        if breaks.len() == 1 {
            watch::rule_out();
        }
        if formulas.is_empty() || breaks.len() != formulas.len() + 1 {
            return Err(format!(
                "wrong number of distinct ends of intervals: found {}, and need {}, one more than the pieces",
                breaks.len(),
                formulas.len().max(1) + 1
            ));
        }
        Ok(PiecewiseFunction { formulas, breaks, variable: variable.to_owned() })
    }

    /// The formula on each interval: a number or a point.
    pub fn formulas(&self) -> &[Value] {
        &self.formulas
    }

    /// The ends of the intervals, in ascending order. There is one more than there are formulas.
    pub fn breaks(&self) -> &[Symbolic] {
        &self.breaks
    }

    /// The name of the variable.
    pub fn variable(&self) -> &str {
        &self.variable
    }

    /// The value outside the intervals: the number 0, or the origin.
    pub(crate) fn zero(&self) -> Value {
        match &self.formulas[0] {
            Value::Point(point) => Value::point(vec![Symbolic::zero(); point.len()]),
            _ => Value::count(0),
        }
    }

    /// The same intervals, with each formula replaced by its image.
    pub(super) fn map_formulas<E>(
        &self,
        image: impl FnMut(&Value) -> Result<Value, E>,
    ) -> Result<Self, E> {
        Ok(PiecewiseFunction {
            formulas: self.formulas.iter().map(image).collect::<Result<_, E>>()?,
            breaks: self.breaks.clone(),
            variable: self.variable.clone(),
        })
    }

    /// The function with every number replaced by its image, the breaks too.
    pub(super) fn map_all(
        &self,
        image: &dyn Fn(&Symbolic) -> Computed<Symbolic>,
    ) -> Computed<Self> {
        let formulas = self.map_formulas(|formula| formula.map_all(image))?.formulas;
        let breaks = self.breaks.iter().map(image).collect::<Computed<_>>()?;
        PiecewiseFunction::new(formulas, breaks, &self.variable)
    }

    /// The formula that holds after the first `reached` breaks.
    fn formula_after(&self, reached: usize) -> Value {
        let piece = reached.checked_sub(1).and_then(|i| self.formulas.get(i));
        piece.cloned().unwrap_or_else(|| self.zero())
    }

    /// The value at `x`. If `x` is a new variable, or a shift or stretch of one such as `2t - 1`,
    /// this is the function in pieces of that variable. A reflection would put the ends of each
    /// interval on the wrong side, so only a continuous function can be reflected.
    pub(crate) fn at(&self, x: &Symbolic) -> Computed<Value> {
        let candidates = intervals_at(&self.breaks, x);
        let value = |formula: &Value| formula.substitute(&[(&self.variable, x.clone())]);
        if candidates.start() == candidates.end() {
            return value(&self.formula_after(*candidates.start()));
        }
        let (variable, offset, slope) = self.change_of_variable(x).ok_or(UNKNOWN_INTERVAL)?;
        // `==` leaves the breaks aside, so a proof must have each as a case: it notes what is asked.
        self.breaks.iter().for_each(|end| _ = (x - end).is_zero());
        let mut breaks: Vec<_> = self.breaks.iter().map(|end| (end - &offset) / &slope).collect();
        let mut formulas = self.map_formulas(value)?.formulas;
        if slope.try_cmp(&Symbolic::zero()).ok_or(UNKNOWN_INTERVAL)?.is_lt() {
            if !self.is_continuous() {
                return Err("a function in pieces can be reflected only if it is continuous".into());
            }
            breaks.reverse();
            formulas.reverse();
        }
        PiecewiseFunction::new(formulas, breaks, &variable).map(Value::from)
    }

    /// The formulas that hold just before `x` and just after it.
    pub(super) fn sides_of(&self, x: &Symbolic) -> Computed<[Value; 2]> {
        if x.depends_on(&self.variable) {
            return Err(UNKNOWN_INTERVAL.into());
        }
        if let Some(i) = self.breaks.iter().position(|end| (x - end).is_zero()) {
            return Ok([i, i + 1].map(|reached| self.formula_after(reached)));
        }
        let candidates = intervals_at(&self.breaks, x);
        if candidates.start() != candidates.end() {
            return Err(UNKNOWN_INTERVAL.into());
        }
        Ok([*candidates.start(); 2].map(|reached| self.formula_after(reached)))
    }

    fn is_continuous(&self) -> bool {
        self.breaks.iter().enumerate().all(|(i, end)| {
            let at =
                |reached| self.formula_after(reached).substitute(&[(&self.variable, end.clone())]);
            at(i).is_ok_and(|before| at(i + 1) == Ok(before))
        })
    }

    /// The one symbol `t` that is not in the breaks, with `x = offset + slope t`.
    fn change_of_variable(&self, x: &Symbolic) -> Option<(String, Symbolic, Symbolic)> {
        let mut new = x.symbols();
        new.retain(|symbol| {
            symbol != super::PI && !self.breaks.iter().any(|end| end.depends_on(symbol))
        });
        let [variable] = <[String; 1]>::try_from(new).ok()?;
        let [offset, slope] = <[Symbolic; 2]>::try_from(x.coefficients(&variable)?).ok()?;
        Some((variable, offset, slope))
    }

    /// The function with these symbols replaced, all at once. The variable may be among them.
    pub(super) fn substitute(&self, values: &[(&str, Symbolic)]) -> Computed<Value> {
        // No text can hold this name, so no value that is put in is confused with the variable.
        const APART: &str = "?u";
        let image = |values: &[(&str, Symbolic)], formula: &Value| formula.substitute(values);
        let own = values.iter().find(|(name, _)| *name == self.variable);
        let x = own.map_or_else(|| Symbolic::symbol(&self.variable), |(_, x)| x.clone());
        let others = [&[(self.variable(), Symbolic::symbol(APART))], values].concat();
        let formulas = self.map_formulas(|formula| image(&others, formula))?.formulas;
        let breaks = image(values, &Value::list(self.breaks.iter().cloned()))?;
        PiecewiseFunction::new(formulas, breaks.numbers().unwrap_or_default(), APART)?.at(&x)
    }

    /// The integral up to `x` from before the first break, given that of a formula between limits.
    pub(super) fn integral_to(
        &self,
        x: &Symbolic,
        integral: impl Fn(&Value, &Symbolic, &Symbolic) -> Computed<Value>,
    ) -> Computed<Value> {
        let candidates = intervals_at(&self.breaks, x);
        if candidates.start() != candidates.end() {
            return Err("cannot tell which interval a limit of the integral is in".into());
        }
        let reached = *candidates.start();
        let mut total = self.zero();
        for (i, formula) in self.formulas.iter().enumerate().take(reached) {
            let end = if i + 1 == reached { x } else { &self.breaks[i + 1] };
            total = arithmetic::add(&total, &integral(formula, &self.breaks[i], end)?)?;
        }
        Ok(total)
    }

    /// The function whose formula on each interval between the breaks of both is `combine` of
    /// theirs. `combine` must give zero for two zeros.
    pub(super) fn combined(
        &self,
        other: &Self,
        combine: impl Fn(&Value, &Value) -> Computed<Value>,
    ) -> Computed<Self> {
        if self.variable != other.variable {
            return Err(format!(
                "these functions in pieces have different variables, `{}` and `{}`",
                self.variable, other.variable
            ));
        }
        let (mut i, mut j) = (0, 0);
        let (mut breaks, mut formulas) = (Vec::new(), Vec::new());
        loop {
            charge(100);
            let order = match (self.breaks.get(i), other.breaks.get(j)) {
                (Some(own), Some(theirs)) => self
                    .order(i, theirs)
                    .or_else(|| other.order(j, own).map(Ordering::reverse))
                    .ok_or("cannot tell the order of the ends of the intervals")?,
                (Some(_), None) => Ordering::Less,
                (None, Some(_)) => Ordering::Greater,
                (None, None) => break,
            };
            breaks.push(if order.is_le() { &self.breaks[i] } else { &other.breaks[j] }.clone());
            i += usize::from(order.is_le());
            j += usize::from(order.is_ge());
            formulas.push(combine(&self.formula_after(i), &other.formula_after(j))?);
        }
        formulas.pop();
        PiecewiseFunction::new(formulas, breaks, &self.variable)
    }

    /// How break `i` compares with `x`, if that is known.
    fn order(&self, i: usize, x: &Symbolic) -> Option<Ordering> {
        self.breaks[i].try_cmp(x).or_else(|| {
            if let Some(same) = self.breaks.iter().position(|end| end == x) {
                return Some(i.cmp(&same));
            }
            let candidates = intervals_at(&self.breaks, x);
            (i < *candidates.start())
                .then_some(Ordering::Less)
                .or((i >= *candidates.end()).then_some(Ordering::Greater))
        })
    }

    /// Whether the two are the same function, but for their values at the breaks.
    pub(super) fn is_same(&self, other: &Self, relations: &Arc<Relations>) -> Computed<bool> {
        if self.zero() != other.zero() {
            return Ok(false);
        }
        if assumed::equal(&self.changes(relations)?, &other.changes(relations)?, relations)? {
            return Ok(true);
        }
        // Without roots, formulas that agree on an interval are the same formula.
        if !self.has_roots() && !other.has_roots() {
            return Ok(false);
        }
        let difference = self.renamed()?.combined(&other.renamed()?, arithmetic::subtract);
        difference.map_err(|cause| undecided(&cause))?.is_formula(&self.zero(), relations)
    }

    /// Whether it agrees with a formula or a point on each interval, and outside them too.
    pub(super) fn is_formula(&self, formula: &Value, relations: &Relations) -> Computed<bool> {
        let end = |i: usize| {
            let order = Box::new(move |x: &Symbolic| self.order(i, x));
            self.breaks.get(i).map(|value| End { value, order })
        };
        let mut is_decided = true;
        for reached in 0..=self.breaks.len() {
            charge(100);
            let Ok(difference) = arithmetic::subtract(&self.formula_after(reached), formula) else {
                // Their dimensions differ.
                return Ok(false);
            };
            let ends = [reached.checked_sub(1).and_then(end), end(reached)];
            for coordinate in difference.numbers().unwrap_or_default() {
                match is_zero_between(&coordinate, &self.variable, &ends, relations)? {
                    Some(false) => return Ok(false),
                    known => is_decided &= known.is_some(),
                }
            }
        }
        let cause = "the sign within an absolute value is not known on some interval";
        is_decided.then_some(true).ok_or_else(|| undecided(cause))
    }

    fn has_roots(&self) -> bool {
        self.formulas.iter().flat_map(Value::numbers).flatten().any(|x| x.has_radicals())
    }

    /// The same function, of a variable that no text can name.
    fn renamed(&self) -> Computed<Self> {
        let values = [(self.variable(), Symbolic::symbol("?"))];
        let renamed = self.map_formulas(|formula| formula.substitute(&values))?;
        Ok(PiecewiseFunction { variable: "?".into(), ..renamed })
    }

    /// The breaks at which the formula changes, each with the formula after it. The variable gets
    /// a fixed name, since a function is the same whatever its variable is called.
    fn changes(&self, relations: &Arc<Relations>) -> Computed<Value> {
        let mut changes = Vec::new();
        for (i, end) in self.breaks.iter().enumerate() {
            let after = self.formula_after(i + 1);
            if !assumed::equal(&self.formula_after(i), &after, relations)? {
                let renamed = after.substitute(&[(&self.variable, Symbolic::symbol("?"))])?;
                changes.extend([end.clone().into(), renamed]);
            }
        }
        Ok(Value::list(changes))
    }
}

fn undecided(cause: &str) -> String {
    format!("{}: {cause}", Diagnostic::UNDECIDED)
}

const UNKNOWN_INTERVAL: &str =
    "cannot tell which interval this is in, as its order among their ends is not known";

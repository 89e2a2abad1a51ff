//! From a syntax tree to its value.

use std::sync::Arc;

use super::functions::{self, Arguments};
use super::{Engine, Operation, Value, arithmetic, assumed, inequalities};
use crate::budget::{self, charge, charge_bytes};
use crate::curve::Point;
use crate::notation::{
    At, Comparison, Diagnostic, Expr, Hexadecimal, Kind, Operator, Sign, Span, Subscript,
};
use crate::scalar::{Ordered, ParseRationalError, Rational, Relations, Symbolic, watch};

pub(super) type Evaluated<T = Value> = Result<T, Diagnostic>;

/// The budget steps charged for visiting one node of the tree.
const NODE_STEPS: u64 = 100;

/// One call made on the way to a value, from which the working is shown.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Step {
    pub operation: Operation,
    /// For `c(t)` and `c[…]` the curve is first. For `solve`, the list of what must be zero is.
    pub arguments: Vec<Value>,
    pub result: Value,
}

/// Simulates a mistake: given a call, the wrong result to use in its place, if any.
pub(crate) type Instead<'a> = &'a dyn Fn(&Step) -> Option<Value>;

pub(super) struct Evaluator<'a> {
    engine: &'a Engine,
    /// The indices of the `table`s and `sum`s under way, innermost last. Within the body of a
    /// defined function, these are all the names there are.
    pub locals: Vec<(String, Value)>,
    /// The calls so far, if they are wanted.
    pub steps: Option<Vec<Step>>,
    pub instead: Option<Instead<'a>>,
    pub warnings: Vec<Diagnostic>,
    /// The operation under way, which is blamed if a limit is passed.
    pub busy: Span,
    /// The outermost call of a defined function that is under way.
    pub call_site: Option<Span>,
    /// What the equation under way has been divided by so far, if that is wanted.
    pub divisors: Option<Vec<Symbolic>>,
    /// The calls in that equation that give a class or a count, with their places and arguments.
    pub classifications: Vec<(Span, Operation, Value)>,
}

impl<'a> Evaluator<'a> {
    pub fn new(engine: &'a Engine, busy: Span) -> Self {
        Evaluator {
            engine,
            locals: Vec::new(),
            steps: None,
            instead: None,
            warnings: Vec::new(),
            busy,
            call_site: None,
            divisors: None,
            classifications: Vec::new(),
        }
    }

    pub fn relations(&self) -> &'a Arc<Relations> {
        &self.engine.relations
    }

    pub fn is_arithmetic_only(&self) -> bool {
        self.engine.arithmetic_only
    }

    /// The value of a whole expression, tidied by the assumptions.
    pub fn answer(&mut self, expr: &Expr) -> Evaluated {
        let value = self.value(expr)?;
        // The search for a short form is costly, and a proof shows no values.
        if watch::is_observing() {
            return Ok(value);
        }
        let relations = self.relations();
        self.at(&expr.span, || assumed::tidy(value, relations))
    }

    /// [`Evaluator::answer`], and the calls that led to it.
    pub fn traced(&mut self, expr: &Expr) -> Evaluated<(Value, Vec<Step>)> {
        self.steps = Some(Vec::new());
        Ok((self.answer(expr)?, self.steps.take().unwrap_or_default()))
    }

    pub fn value(&mut self, expr: &Expr) -> Evaluated {
        charge(NODE_STEPS);
        budget::check().map_err(|limit| Diagnostic::past(expr.span.clone(), limit))?;
        match self.divisors {
            Some(_) => self.value_and_divisors(expr),
            None => self.operation(expr),
        }
    }

    pub fn operation(&mut self, expr: &Expr) -> Evaluated {
        let span = &expr.span;
        match &expr.kind {
            Kind::Number(text) => self.literal(text, span),
            Kind::Name(name) => self.name(name, span),
            Kind::Subscript(subscript) => self.subscript(subscript, span),
            Kind::At(at) => self.substituted(at, span),
            Kind::Negation(inner) => self.unary(inner, span, arithmetic::negate),
            Kind::Degrees(inner) => self.unary(inner, span, arithmetic::degrees),
            Kind::Sum(terms) => self.fold(terms, |_, sign, left, right| match sign {
                Sign::Plus => arithmetic::add(left, right),
                Sign::Minus => arithmetic::subtract(left, right),
            }),
            Kind::Product(factors) => {
                let relations = self.relations();
                self.fold(factors, |this, operator, left, right| match operator {
                    Operator::Beside if is_unclear_call(left, right) => Err(UNCLEAR_CALL.into()),
                    Operator::Times | Operator::Beside => arithmetic::multiply(left, right),
                    Operator::Over => {
                        this.note_divisor(right);
                        arithmetic::divide(left, right, relations)
                    }
                })
            }
            Kind::Power(base, exponent) => self.power(base, exponent, span),
            Kind::Call(name, arguments) => self.call(name, arguments, span),
            Kind::Apply(head, arguments) => self.suffix(head, arguments, span, functions::apply),
            Kind::Index(head, arguments) => self.suffix(head, arguments, span, functions::index),
            Kind::Point(coordinates) => self.point(coordinates),
            Kind::List(items) => self.list(items, span),
            Kind::Compare(first, rest) => self.chain(first, rest).map(Value::Bool),
            Kind::Not(inner) => Ok(Value::Bool(!self.truth(inner)?)),
            Kind::And(operands) => Ok(Value::Bool(!self.any_is(false, operands)?)),
            Kind::Or(operands) => Ok(Value::Bool(self.any_is(true, operands)?)),
        }
    }

    pub fn record(&mut self, operation: Operation, arguments: Vec<Value>, result: &Value) {
        if let Some(steps) = &mut self.steps {
            charge_bytes(size_of::<Step>() + size_of_val(&*arguments));
            steps.push(Step { operation, arguments, result: result.clone() });
        }
    }

    /// Records a call that gave `result`, or replaces its result if a mistake is being simulated.
    fn called(&mut self, operation: Operation, arguments: Vec<Value>, result: Value) -> Value {
        let Some(instead) = self.instead else {
            self.record(operation, arguments, &result);
            return result;
        };
        let step = Step { operation, arguments, result };
        instead(&step).unwrap_or(step.result)
    }

    /// Runs one operation, whose errors and limits belong to `span`.
    pub fn at<T>(
        &mut self,
        span: &Span,
        operation: impl FnOnce() -> Result<T, String>,
    ) -> Evaluated<T> {
        self.busy = span.clone();
        operation().map_err(|message| Diagnostic::new(span.clone(), message))
    }

    fn values(&mut self, exprs: &[Expr]) -> Evaluated<Vec<Value>> {
        let mut values = Vec::with_capacity(exprs.len());
        for expr in exprs {
            values.push(self.value(expr)?);
        }
        Ok(values)
    }

    fn literal(&mut self, text: &str, span: &Span) -> Evaluated {
        self.busy = span.clone();
        if let Ok(whole) = text.parse::<i64>() {
            return Ok(Rational::from(whole).into());
        }
        if let Some(hexadecimal) = Hexadecimal::read(text) {
            return Ok(hexadecimal.value().into());
        }
        text.parse::<Rational>().map(Value::from).map_err(|error| match error {
            ParseRationalError::Limit(limit) => Diagnostic::past(span.clone(), limit),
            _ => Diagnostic::new(span.clone(), error),
        })
    }

    fn name(&self, name: &str, span: &Span) -> Evaluated {
        let local = self.locals.iter().rev().find(|(local, _)| local == name);
        let bound = match local {
            Some((_, value)) => Some(value),
            None if self.call_site.is_some() => None,
            None => self.engine.look_up(name, span)?,
        };
        Ok(match bound {
            Some(value) => value.counted_clone(),
            None => Value::constant(name).unwrap_or_else(|| Symbolic::symbol(name).into()),
        })
    }

    fn subscript(&mut self, subscript: &Subscript, span: &Span) -> Evaluated {
        let Subscript { letter, index, members } = subscript;
        let (values, places) = ([self.value(index)?], [index]);
        let index = Arguments::new(&values, &places, span, self.relations());
        let list = match self.locals.iter().rev().find(|(local, _)| local == letter) {
            Some((_, value)) => Some(value),
            None if self.call_site.is_some() => None,
            None => self.engine.list_named(letter, span)?,
        };
        if let Some(Value::List(items)) = list {
            return Ok(items[index.position(0, items.len())?].counted_clone());
        }
        let index = index.integer(0)?;
        let name = subscript.member(index);
        let failure = |cause| Err(Diagnostic::new(span.clone(), format!("`{name}` {cause}")));
        match members.as_ref().map(|members| members.get(&index)) {
            Some(Some(member)) => self.value(member),
            Some(None) => failure("is not among the symbols that were found in the claim"),
            None => match self.name(&name, span)? {
                Value::Function(_) => failure("is a function, and is called only by that name"),
                value => Ok(value),
            },
        }
    }

    /// The value of a call at some values of its symbols. A counterexample cannot lie where the
    /// operand has no value, even if its pole cancels, nor where two pieces meet. A proof covers
    /// those values too, which can only ask more of it.
    fn substituted(&mut self, at: &At, span: &Span) -> Evaluated {
        let value = self.value(&at.call)?;
        let mut numbers = Vec::new();
        for (name, expr) in &at.values {
            let number = self.value(expr)?.numbers().unwrap_or_default().pop();
            numbers.extend(number.map(|number| (name.as_str(), number)));
        }
        if !watch::is_observing() {
            at.operand.iter().try_for_each(|operand| self.value(operand).map(drop))?;
            if is_at_a_break(&value, &numbers) {
                return Err(Diagnostic::new(span.clone(), "this is at an end of a piece"));
            }
        }
        let _watch = watch::watched();
        self.at(span, || value.substitute(&numbers))
    }

    /// Evaluates the `body` of a function called at `span`, which sees none of the names outside it.
    /// The symbols that are `substituted` afterwards are put into its divisors too.
    pub fn in_body(
        &mut self,
        span: &Span,
        substituted: &[(&str, Symbolic)],
        body: impl FnOnce(&mut Self) -> Evaluated,
    ) -> Evaluated {
        let (locals, call_site) = (std::mem::take(&mut self.locals), self.call_site.clone());
        let known = self.divisors.as_ref().map_or(0, Vec::len);
        self.call_site.get_or_insert_with(|| span.clone());
        let free = inequalities::suspend(|| substituted.iter().map(|it| it.0.to_owned()).collect());
        let value = body(self);
        drop(free);
        (self.locals, self.call_site) = (locals, call_site);
        if let Some(divisors) = &mut self.divisors {
            let inner = divisors.split_off(known);
            let images = inner.iter().filter_map(|divisor| divisor.substitute(substituted));
            divisors.extend(images.filter(|divisor| !divisor.is_number()));
        }
        value
    }

    /// Keeps a warning, unless it repeats one, as a call in a `table` would.
    pub fn warn(&mut self, mut warning: Diagnostic) {
        warning.span = self.call_site.clone().unwrap_or(warning.span);
        charge(self.warnings.len() as u64);
        if !self.warnings.iter().any(|earlier| earlier.span == warning.span) {
            self.warnings.push(warning);
        }
    }

    fn unary(
        &mut self,
        inner: &Expr,
        span: &Span,
        operation: fn(&Value) -> Result<Value, String>,
    ) -> Evaluated {
        let value = self.value(inner)?;
        self.at(span, || operation(&value))
    }

    /// Combines operands from left to right. An error is shown up to the operand that caused it.
    fn fold<O: Copy>(
        &mut self,
        operands: &[(O, Expr)],
        combine: impl Fn(&mut Self, O, &Value, &Value) -> Result<Value, String>,
    ) -> Evaluated {
        let first = &operands[0].1;
        let mut total = self.value(first)?;
        for (operator, operand) in &operands[1..] {
            let value = self.value(operand)?;
            let span = first.span.start..operand.span.end;
            self.busy = span.clone();
            total = combine(self, *operator, &total, &value)
                .map_err(|message| Diagnostic::new(span, message))?;
        }
        Ok(total)
    }

    fn power(&mut self, base: &Expr, exponent: &Expr, span: &Span) -> Evaluated {
        let (base, exponent) = (self.value(base)?, self.value(exponent)?);
        if exponent.as_rational().is_some_and(|exponent| exponent.sign().is_lt()) {
            self.note_divisor(&base);
        }
        let relations = self.relations();
        self.at(span, || arithmetic::power(&base, &exponent, relations))
    }

    fn point(&mut self, coordinates: &[Expr]) -> Evaluated {
        let mut point = Point::empty();
        for expr in coordinates {
            match self.value(expr)? {
                Value::Number(number) => point.push(number),
                other => {
                    let message = format!("a coordinate must be a number, not {}", other.kind());
                    return Err(Diagnostic::new(expr.span.clone(), message)
                        .hint("a list is written `{a, b}`"));
                }
            }
        }
        Ok(point.into())
    }

    fn list(&mut self, items: &[Expr], span: &Span) -> Evaluated {
        let items = self.values(items)?;
        self.at(span, || Ok(Value::list(items)))
    }

    fn call(&mut self, name: &str, exprs: &[Expr], span: &Span) -> Evaluated {
        let function = functions::find(name)
            .filter(|function| function.is_arithmetic() || !self.engine.arithmetic_only);
        let function = function.ok_or_else(|| {
            Diagnostic::new(span.clone(), format!("`{name}` cannot be used in an answer"))
        })?;
        function.check_count(exprs.len(), span)?;
        match function.body() {
            functions::Body::Unevaluated(body) => body(self, exprs, span),
            functions::Body::Evaluated(body) => {
                let free = inequalities::suspend(|| self.variables_of(function.operation(), exprs));
                let mut values = self.values(exprs)?;
                drop(free);
                self.busy = span.clone();
                if !function.has_variable(exprs.len()) {
                    values = self.aligned(span, values)?;
                }
                let places: Vec<_> = exprs.iter().collect();
                let arguments = Arguments::new(&values, &places, span, &self.engine.relations);
                let result = {
                    let _watch = (!function.operation().is_branch_free()).then(watch::watched);
                    body(&arguments)
                };
                arguments.into_warnings().into_iter().for_each(|warning| self.warn(warning));
                let result = result?;
                self.note_classification(span, function.operation(), &values);
                Ok(self.called(function.operation(), values, result))
            }
        }
    }

    /// The arguments of a call, written so that an algorithm that knows nothing of the assumptions
    /// sees which of them are equal.
    fn aligned(&mut self, span: &Span, arguments: Vec<Value>) -> Evaluated<Vec<Value>> {
        let relations = self.relations();
        self.at(span, || assumed::aligned(arguments, relations))
    }

    /// `head(…)` or `head[…]`, as a call with `head` for its first argument.
    fn suffix(
        &mut self,
        head: &Expr,
        exprs: &[Expr],
        span: &Span,
        body: functions::Suffix,
    ) -> Evaluated {
        let places: Vec<_> = std::iter::once(head).chain(exprs).collect();
        let values = places.iter().map(|expr| self.value(expr)).collect::<Evaluated<Vec<_>>>()?;
        self.busy = span.clone();
        if let [Value::Function(function), arguments @ ..] = &values[..] {
            return self.call_defined(function, arguments, span);
        }
        let values = match values[0] {
            Value::List(_) => values,
            _ => self.aligned(span, values)?,
        };
        let _watch = watch::watched();
        let (operation, result) =
            body(&Arguments::new(&values, &places, span, &self.engine.relations))?;
        Ok(match operation {
            Some(operation) => self.called(operation, values, result),
            None => result,
        })
    }

    fn chain(&mut self, first: &Expr, rest: &[(Comparison, Expr)]) -> Evaluated<bool> {
        let relations = self.relations();
        let (mut left, mut start) = (self.value(first)?, first.span.start);
        for (comparison, expr) in rest {
            let right = self.value(expr)?;
            let compared = || assumed::compare(&left, *comparison, &right, relations);
            let holds = self.at(&(start..expr.span.end), compared)?;
            if !holds {
                return Ok(false);
            }
            (left, start) = (right, expr.span.start);
        }
        Ok(true)
    }

    /// Whether some operand is `wanted`. Those after it are not evaluated, so they may rely on it.
    fn any_is(&mut self, wanted: bool, operands: &[Expr]) -> Evaluated<bool> {
        for operand in operands {
            if self.truth(operand)? == wanted {
                return Ok(true);
            }
        }
        Ok(false)
    }

    pub fn truth(&mut self, expr: &Expr) -> Evaluated<bool> {
        match self.value(expr)? {
            Value::Bool(truth) => Ok(truth),
            other => Err(Diagnostic::new(
                expr.span.clone(),
                format!("expected true or false, not {}", other.kind()),
            )),
        }
    }
}

/// Whether the `numbers` put the variable of a function in pieces at an end of one.
fn is_at_a_break(value: &Value, numbers: &[(&str, Symbolic)]) -> bool {
    match value {
        Value::List(items) => items.iter().any(|item| is_at_a_break(item, numbers)),
        Value::Piecewise(function) => numbers
            .iter()
            .any(|(name, x)| *name == function.variable() && function.breaks().contains(x)),
        _ => false,
    }
}

const UNCLEAR_CALL: &str =
    "this could be a value of the function in pieces, or a product: write `subs(f, u, x)`, or `*`";

/// Whether a function in pieces is followed by what may be its argument. The parser makes a call of
/// that wherever it can tell that the left side is such a function.
fn is_unclear_call(left: &Value, right: &Value) -> bool {
    matches!((left, right), (Value::Piecewise(_), Value::Number(x)) if x.is_number())
}

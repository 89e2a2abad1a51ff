//! Values, the table of functions, and evaluation under a work budget.

mod arithmetic;
mod assumed;
mod decimals;
mod definition;
mod equation;
mod evaluator;
mod functions;
mod inequalities;
#[cfg(feature = "course")]
pub(crate) mod latex;
mod misreading;
mod on_interval;
mod operation;
mod piecewise;
mod print;
mod serial;
mod solving;
mod value;
mod vocabulary;

use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::budget::Budget;
use crate::notation::{self, Diagnostic, Expr, Heading, Span};
use crate::proof::checker::Condition;
use crate::scalar::{Relations, RelationsError, Symbolic, oracle};
use evaluator::Evaluator;
use inequalities::RealSet;
use misreading::Misreading;

pub use crate::curve::Curve;
pub(crate) use crate::scalar::PI;
pub(crate) use assumed::UNORDERED;
pub use definition::Definition;
pub use equation::Equation;
pub(crate) use evaluator::Step;
pub(crate) use functions::PIECE_VARIABLE;
pub use functions::{Function, functions};
pub(crate) use inequalities::UNSATISFIABLE;
pub(crate) use operation::Operation;
pub use piecewise::PiecewiseFunction;
pub use print::Style;
pub(crate) use value::common_denominator;
pub use value::{List, Value, Word};

/// Evaluates the notation. It holds the names bound so far, the assumptions on the symbols, and
/// the budget that each call may spend.
///
/// ```
/// use casteljau::engine::Engine;
///
/// let mut engine = Engine::new();
/// engine.run("c = bezier({(0,1), (1,0), (2,0)}, {1, 4/5, 1})")?;
/// assert_eq!(engine.eval("c(1/3)")?.to_string(), "(26/41, 20/41)");
/// # Ok::<(), casteljau::notation::Diagnostic>(())
/// ```
#[derive(Clone, Default)]
pub struct Engine {
    /// `None` marks a name whose definition failed or is still to come, so that it does not pass for a symbol.
    names: Arc<FxHashMap<String, Option<Value>>>,
    /// The name that is being defined. Its own definition may still use it as a letter, as in
    /// `c = bezier(table(c_i, i, 0, 3))`.
    defining: Option<String>,
    /// The assumed equations, each as an expression that equals zero. `relations` is built from
    /// them.
    equations: Arc<Vec<Symbolic>>,
    relations: Arc<Relations>,
    inequalities: Arc<Vec<Condition>>,
    budget: Budget,
    arithmetic_only: bool,
}

impl Engine {
    /// The relations between symbols that the assumed equations imply.
    pub(crate) fn relations(&self) -> &Arc<Relations> {
        &self.relations
    }

    /// This engine, with its assumptions replaced by the equations that these values are zero.
    pub(crate) fn assuming(&self, zeros: Vec<Symbolic>) -> Result<Engine, RelationsError> {
        Ok(Engine {
            relations: Arc::new(Relations::new(&zeros)?),
            equations: Arc::new(zeros),
            ..self.clone()
        })
    }

    /// An engine with no names, no assumptions and the default budget.
    pub fn new() -> Self {
        Engine::default()
    }

    /// The same engine, with another budget for each call.
    #[must_use]
    pub fn with_budget(self, budget: Budget) -> Self {
        Engine { budget, ..self }
    }

    /// Binds `name`, or binds it anew.
    pub fn bind(&mut self, name: &str, value: Value) {
        Arc::make_mut(&mut self.names).insert(name.to_owned(), Some(value));
    }

    /// The value bound to `name`.
    pub fn get(&self, name: &str) -> Option<&Value> {
        self.names.get(name)?.as_ref()
    }

    /// Takes an equation or an inequality between symbols as true. Equality then holds modulo the
    /// equations, and a formula has any sign that the inequalities give it.
    ///
    /// # Errors
    /// If it is neither, or contradicts those before it.
    pub fn assume(&mut self, assumption: &str) -> Result<(), Diagnostic> {
        let expr = self.parse(assumption)?;
        *self = self.within(&expr.span, |evaluator| {
            let (zeros, inequalities) = evaluator.assumption(&expr)?;
            let assumed = self.assuming([self.equations.to_vec(), zeros].concat());
            let assumed = assumed.map_err(|error| Diagnostic::new(expr.span.clone(), error))?;
            let inequalities = Arc::new([self.inequalities.to_vec(), inequalities].concat());
            if !inequalities.is_empty() {
                let outcome = inequalities::check(&inequalities, &assumed.relations);
                outcome.map_err(|cause| Diagnostic::new(expr.span.clone(), cause))?;
            }
            Ok(Engine { inequalities, ..assumed })
        })?;
        Ok(())
    }

    /// The value of an expression.
    ///
    /// # Errors
    /// The first error in it, with its place.
    pub fn eval(&self, text: &str) -> Result<Value, Diagnostic> {
        self.eval_with_warnings(text, &mut Vec::new())
    }

    /// [`Engine::eval`], which also adds to `warnings` whatever is allowed but may not be meant,
    /// such as `P(2)` where `P` is a formula, so that this is a product.
    ///
    /// # Errors
    /// As for [`Engine::eval`].
    pub fn eval_with_warnings(
        &self,
        text: &str,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Value, Diagnostic> {
        self.read(text, warnings, |evaluator, expr| evaluator.answer(expr))
    }

    /// Runs a line. `name = …` binds the name, and `f(t) = …` defines a function if `f` is not yet
    /// bound; these give nothing, as does a blank line. Anything else gives its value. `#` starts a
    /// comment.
    ///
    /// # Errors
    /// As for [`Engine::eval`]. A name whose definition fails is an error until it is bound anew.
    pub fn run(&mut self, line: &str) -> Result<Option<Value>, Diagnostic> {
        self.run_with_warnings(line, &mut Vec::new())
    }

    /// [`Engine::run`], with the warnings of [`Engine::eval_with_warnings`].
    ///
    /// # Errors
    /// As for [`Engine::run`].
    pub fn run_with_warnings(
        &mut self,
        line: &str,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Option<Value>, Diagnostic> {
        notation::check_length(line)?;
        let line = line.split('#').next().unwrap_or_default();
        if line.trim().is_empty() {
            return Ok(None);
        }
        let Some((heading, offset)) = Heading::of_line(line) else {
            return self.eval_with_warnings(line, warnings).map(Some);
        };
        let text = &line[offset..];
        if let Some(reason) = self.why_not_a_definition(&heading, text) {
            let message = format!("this line compares two values, and defines nothing: {reason}");
            warnings.push(
                Diagnostic::new(0..offset, message)
                    .hint("for a new function, choose another name; to compare, write `==`"),
            );
            return self.eval(line).map(Some);
        }
        let (name, mut own) = (heading.name.clone(), Vec::new());
        self.start_defining(&name);
        let value = if heading.parameters.is_empty() {
            self.eval_with_warnings(text, &mut own)
        } else {
            self.define(heading, text, &mut own)
        };
        warnings.extend(own.into_iter().map(|warning| warning.shifted(offset)));
        self.defining = None;
        Arc::make_mut(&mut self.names).insert(name, value.as_ref().ok().cloned());
        value.map(|_| None).map_err(|error| error.shifted(offset))
    }

    /// Whether two values are equal, given the assumptions. Lists keep their order and repeats.
    ///
    /// # Errors
    /// Past the budget, or if the assumptions make a denominator zero.
    pub fn equal(&self, left: &Value, right: &Value) -> Result<bool, Diagnostic> {
        self.within(&(0..0), |_| {
            assumed::equal(left, right, &self.relations)
                .map_err(|error| Diagnostic::new(0..0, error))
        })
    }

    /// A value as text or JSON. Unlike `Display`, this is done under the budget.
    ///
    /// # Errors
    /// Past the budget.
    pub fn print(&self, value: &Value, style: Style) -> Result<String, Diagnostic> {
        self.within(&(0..0), |_| Ok(print::counted(value, style)))
    }

    /// A value as LaTeX, for math mode with `amsmath`. It is factored or rounded if `style` is.
    ///
    /// # Errors
    /// Past the budget.
    #[cfg(feature = "course")]
    pub fn latex(&self, value: &Value, style: Style) -> Result<String, Diagnostic> {
        let writer = latex::LatexWriter::new(crate::words::Lang::En);
        self.within(&(0..0), |_| match style.as_text() {
            Style::TEXT => Ok(writer.value(value).tex()),
            style => {
                let written = Engine::new().parse(&print::counted(value, style));
                Ok(writer.expression(&written.map_err(|it| Diagnostic::new(0..0, it))?).tex())
            }
        })
    }

    /// Makes `name` an error, not a symbol, until it is bound.
    #[cfg(feature = "course")]
    pub(crate) fn reserve(&mut self, name: &str) {
        Arc::make_mut(&mut self.names).insert(name.to_owned(), None);
    }

    pub(crate) fn start_defining(&mut self, name: &str) {
        self.defining = Some(name.to_owned());
    }

    pub(crate) fn parse(&self, text: &str) -> Result<Expr, Diagnostic> {
        notation::parse(text, self)
    }

    pub(crate) fn evaluate(&self, expr: &Expr) -> Result<Value, Diagnostic> {
        self.within(&expr.span, |evaluator| evaluator.answer(expr))
    }

    /// Simulates a mistake: evaluates with the result of each call replaced by `instead`.
    #[cfg(feature = "course")]
    pub(crate) fn evaluate_with(
        &self,
        expr: &Expr,
        instead: evaluator::Instead,
    ) -> Result<Value, Diagnostic> {
        self.within(&expr.span, |evaluator| {
            evaluator.instead = Some(instead);
            evaluator.answer(expr)
        })
    }

    /// The value, and the calls that led to it.
    pub(crate) fn trace(&self, expr: &Expr) -> Result<(Value, Vec<Step>), Diagnostic> {
        self.within(&expr.span, |evaluator| evaluator.traced(expr))
    }

    /// [`Engine::trace`], which also adds to `divisors` what the expression divides by.
    pub(crate) fn trace_with_divisors(
        &self,
        expr: &Expr,
        divisors: &mut Vec<Symbolic>,
    ) -> Result<(Value, Vec<Step>), Diagnostic> {
        self.within(&expr.span, |evaluator| {
            evaluator.divisors = Some(Vec::new());
            let traced = evaluator.traced(expr)?;
            divisors.extend(evaluator.divisors.take().unwrap_or_default());
            Ok(traced)
        })
    }

    #[cfg(feature = "course")]
    pub(crate) fn has_inequalities(&self) -> bool {
        !self.inequalities.is_empty()
    }

    #[cfg(feature = "course")]
    pub(crate) fn budget(&self) -> Budget {
        self.budget
    }

    pub(crate) fn bound_names(&self) -> impl Iterator<Item = &String> {
        self.names.keys()
    }

    /// [`Engine::trace`] of a text, with the warnings of [`Engine::eval_with_warnings`].
    #[cfg(feature = "course")]
    pub(crate) fn trace_with_warnings(
        &self,
        text: &str,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<(Value, Vec<Step>), Diagnostic> {
        self.read(text, warnings, Evaluator::traced)
    }

    /// An engine for students' answers: the same assumptions, but no names, and no function that
    /// would do the exercise.
    #[cfg(feature = "course")]
    pub(crate) fn arithmetic_only(&self) -> Engine {
        Engine { names: Arc::default(), arithmetic_only: true, ..self.clone() }
    }

    /// The value bound to `name`, or `None` if it is a symbol or a word.
    fn look_up(&self, name: &str, span: &Span) -> Result<Option<&Value>, Diagnostic> {
        match self.names.get(name) {
            Some(None) => Err(Diagnostic::new(
                span.clone(),
                format!("`{name}` has no value here: its definition failed, or comes later"),
            )),
            bound => Ok(bound.and_then(Option::as_ref)),
        }
    }

    /// The value bound to a `letter` that has a subscript, if it is a list.
    fn list_named(&self, letter: &str, span: &Span) -> Result<Option<&Value>, Diagnostic> {
        let is_own = self.defining.as_deref() == Some(letter);
        let value = if is_own { self.get(letter) } else { self.look_up(letter, span)? };
        Ok(value.filter(|value| matches!(value, Value::List(_))))
    }

    /// Parses `text` and does the `work` on it, checking for products that were probably meant as
    /// calls.
    fn read<'a, T>(
        &'a self,
        text: &str,
        warnings: &mut Vec<Diagnostic>,
        work: impl FnOnce(&mut Evaluator<'a>, &Expr) -> Result<T, Diagnostic>,
    ) -> Result<T, Diagnostic> {
        let expr = self.parse(text)?;
        let misreadings = self.misreadings(text, &expr);
        let outcome = self.within(&expr.span, |evaluator| {
            Ok((work(evaluator, &expr)?, std::mem::take(&mut evaluator.warnings)))
        });
        let (value, noted) = outcome.map_err(|error| Misreading::explain(&misreadings, error))?;
        warnings.extend(misreadings.into_iter().map(|misreading| misreading.warning).chain(noted));
        Ok(value)
    }

    /// Runs `work` under the budget. A limit is blamed on the operation that passed it.
    fn within<'a, T>(
        &'a self,
        span: &Span,
        work: impl FnOnce(&mut Evaluator<'a>) -> Result<T, Diagnostic>,
    ) -> Result<T, Diagnostic> {
        let mut evaluator = Evaluator::new(self, span.clone());
        let set = || Rc::new(RealSet::new(&self.inequalities, &self.relations));
        let _oracle = (!self.inequalities.is_empty()).then(|| oracle::install(set()));
        let outcome = self.budget.run(|| work(&mut evaluator));
        outcome.unwrap_or_else(|limit| {
            Err(Diagnostic::past(evaluator.call_site.unwrap_or(evaluator.busy), limit))
        })
    }
}

impl std::fmt::Debug for Engine {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Engine")
            .field("names", &self.names)
            .field("assumed", &self.equations)
            .finish_non_exhaustive()
    }
}

//! The table of functions: the one source of each function's name, arguments and help line.

/// Calls a method that both kinds of curve have on the first argument, and gives its result as a value.
macro_rules! either {
    ($a:ident, |$curve:ident| $method:expr) => {
        match $a.curve(0)? {
            Curve::Bezier($curve) => $a.give($method, &[]),
            Curve::Spline($curve) => $a.give($method, &[]),
        }
    };
}

mod arguments;
mod bases;
mod calculus;
mod curves;
mod fitting;
mod float;
mod lists;
mod matrices;
mod measures;
mod numbers;
mod shape;
mod symbols;
mod transforms;

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::evaluator::{Evaluated, Evaluator};
use super::{Operation, Value};
use crate::notation::{Diagnostic, Expr, Span};

pub(super) use arguments::Arguments;
pub(crate) use bases::PIECE_VARIABLE;
pub(super) use lists::index;
pub(super) use measures::apply;

/// What `head(…)` or `head[…]` does: the operation, if it counts as a step, and its value.
pub(super) type Suffix = fn(&Arguments) -> Evaluated<(Option<Operation>, Value)>;

/// The topics, in the order of the manual.
const TOPICS: &[(&str, &[Function])] = &[
    ("Numbers", numbers::FUNCTIONS),
    ("Symbols", symbols::FUNCTIONS),
    ("Equations, pieces and integrals", calculus::FUNCTIONS),
    ("Lists", lists::FUNCTIONS),
    ("Points and matrices", matrices::FUNCTIONS),
    ("Curves and their data", curves::FUNCTIONS),
    ("Measuring curves", measures::FUNCTIONS),
    ("Shape", shape::FUNCTIONS),
    ("Changing curves", transforms::FUNCTIONS),
    ("Fitting", fitting::FUNCTIONS),
    ("Basis functions", bases::FUNCTIONS),
];

/// A function of the notation.
#[derive(Debug)]
pub struct Function {
    operation: Operation,
    /// The parameters of each way to call it.
    forms: &'static [Form],
    help: &'static str,
    body: Body,
    gives_curves: bool,
    is_arithmetic: bool,
}

/// The parameters of one way to call a function.
type Form = &'static [Parameter];

/// A parameter's type, with the name that the help shows for it.
#[derive(Clone, Copy, Debug)]
pub(super) enum Parameter {
    /// A value whose type the function's body checks.
    Any(&'static str),
    /// A degree, an index or a count. In a claim, a symbol here stands for a whole number.
    Whole(&'static str),
    /// The variable of the call, such as `x` in `diff(f, x)`: a symbol, a power of one, or a list
    /// of them. Those of one form are consecutive.
    Variable(&'static str),
    /// Any number of further arguments like the one before.
    More,
}

impl Parameter {
    fn name(&self) -> &'static str {
        match self {
            Parameter::Any(name) | Parameter::Whole(name) | Parameter::Variable(name) => name,
            Parameter::More => "…",
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Body {
    Evaluated(fn(&Arguments) -> Evaluated),
    /// It gets its arguments as syntax, because it binds an index or reads an equation.
    Unevaluated(fn(&mut Evaluator, &[Expr], &Span) -> Evaluated),
}

/// Every function of the notation, topic by topic.
pub fn functions() -> impl Iterator<Item = &'static Function> {
    TOPICS.iter().flat_map(|(_, functions)| *functions)
}

pub(super) fn find(name: &str) -> Option<&'static Function> {
    static BY_NAME: LazyLock<FxHashMap<&str, &Function>> =
        LazyLock::new(|| functions().map(|function| (function.name(), function)).collect());
    BY_NAME.get(name).copied()
}

impl Function {
    const fn new(
        operation: Operation,
        forms: &'static [Form],
        help: &'static str,
        body: fn(&Arguments) -> Evaluated,
    ) -> Self {
        Function::with_body(operation, forms, help, Body::Evaluated(body))
    }

    const fn with_body(
        operation: Operation,
        forms: &'static [Form],
        help: &'static str,
        body: Body,
    ) -> Self {
        Function { operation, forms, help, body, gives_curves: false, is_arithmetic: false }
    }

    /// Marks a function that may give a curve, or a list of them.
    const fn curves(self) -> Self {
        Function { gives_curves: true, ..self }
    }

    /// Marks a function that a student's answer may use.
    const fn arithmetic(self) -> Self {
        Function { is_arithmetic: true, ..self }
    }

    /// Its name.
    pub fn name(&self) -> &'static str {
        self.operation.name()
    }

    pub(crate) fn operation(&self) -> Operation {
        self.operation
    }

    /// Each way to call it, such as `bezier(P, W)`.
    pub fn usages(&self) -> Vec<String> {
        let names = |form: Form| Vec::from_iter(form.iter().map(Parameter::name)).join(", ");
        self.forms.iter().map(|form| format!("{}({})", self.name(), names(form))).collect()
    }

    /// What it gives, in a line.
    pub fn help(&self) -> &'static str {
        self.help
    }

    /// The heading under which the manual lists it.
    pub fn topic(&self) -> &'static str {
        let topic = TOPICS
            .iter()
            .find(|(_, functions)| functions.iter().any(|f| f.operation == self.operation));
        topic.map_or("", |(topic, _)| topic)
    }

    /// Whether it reads its arguments as written, as `table` does to bind an index in them.
    pub fn reads_syntax(&self) -> bool {
        matches!(self.body, Body::Unevaluated(_))
    }

    pub(super) fn body(&self) -> Body {
        self.body
    }

    pub(crate) fn gives_curves(&self) -> bool {
        self.gives_curves
    }

    pub(crate) fn is_arithmetic(&self) -> bool {
        self.is_arithmetic
    }

    /// The parameters of the way to call it with `count` arguments.
    pub(super) fn form(&self, count: usize) -> Option<Form> {
        let fits = |form: &Form| match form {
            [fixed @ .., Parameter::More] => count >= fixed.len(),
            _ => count == form.len(),
        };
        self.forms.iter().copied().find(fits)
    }

    /// Whether a call with `count` arguments names a variable.
    pub(super) fn has_variable(&self, count: usize) -> bool {
        self.form(count).unwrap_or_default().iter().any(|it| matches!(it, Parameter::Variable(_)))
    }

    pub(super) fn check_count(&self, count: usize, span: &Span) -> Evaluated<()> {
        if self.form(count).is_some() {
            return Ok(());
        }
        Err(Diagnostic::wrong_count(span.clone(), self.name(), count)
            .hint(format!("write `{}`", self.usages().join("` or `"))))
    }
}

//! Functions that a user defines, such as `f(t) = t^2`.
//!
//! A call evaluates the body with the parameters bound to the arguments, and every other name as it
//! was when the function was defined.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::evaluator::{Evaluated, Evaluator};
use super::functions::PIECE_VARIABLE;
use super::{Engine, Operation, PI, Value};
use crate::budget::{Limit, charge};
use crate::notation::{self, Diagnostic, Expr, Heading, Kind, Span};
use crate::scalar::Symbolic;

/// The budget steps charged for each byte of a body that is parsed again.
const PARSING_STEPS: u64 = 200;

/// A function defined in the notation.
#[derive(Debug, PartialEq)]
pub struct Definition {
    heading: Heading,
    text: String,
    body: Expr,
    /// The bound names that the body uses, with their values at the time of the definition.
    captured: Vec<(String, Value)>,
    /// For each parameter, how it is given its argument.
    passing: Vec<Passing>,
    /// The variables of the calls in the body that are not parameters, such as `t` in
    /// `g(x) = integrate(x*t, t, 0, 1)`. A `t` in an argument is another symbol.
    own_variables: Vec<String>,
    /// How deep evaluation goes, through the functions that this one calls.
    depth: u64,
    gives_curves: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Passing {
    /// The parameter is bound to the argument.
    Direct,
    /// The body needs a symbol there, as `diff(t^3, t)` does. A number is substituted afterwards.
    Variable,
    /// A name in the body stands for a formula in the parameter, as `P` does in `f(t) = P` after
    /// `P = (t, t^2)`. The argument is always substituted afterwards.
    Substituted,
}

impl Definition {
    pub(crate) fn name(&self) -> &str {
        &self.heading.name
    }

    #[cfg(feature = "course")]
    pub(crate) fn parameters(&self) -> &[String] {
        &self.heading.parameters
    }

    pub(crate) fn body(&self) -> &Expr {
        &self.body
    }

    pub(super) fn gives_curves(&self) -> bool {
        self.gives_curves
    }

    /// How it is called, such as `f(t)`.
    pub(super) fn usage(&self) -> String {
        format!("{}({})", self.name(), self.heading.parameters.join(", "))
    }

    /// The body, parsed again for arguments that are curves: a bracket after such a parameter holds
    /// a parameter value, where for a number it holds a factor.
    fn body_for(&self, bindings: &[(String, Value)]) -> Evaluated<Expr> {
        charge(PARSING_STEPS * self.text.len() as u64);
        let mut scope = Engine::new();
        for (name, value) in bindings {
            scope.bind(name, value.clone());
        }
        scope.parse(&self.text)
    }
}

impl Engine {
    /// This engine, with each parameter standing for its own symbol: the scope of a body.
    pub(crate) fn with_parameters(&self, parameters: &[String]) -> Engine {
        let mut scope = self.clone();
        for parameter in parameters {
            scope.bind(parameter, Symbolic::symbol(parameter).into());
        }
        scope
    }

    /// The function with that heading and that `text` for its body. It is not bound yet.
    pub(crate) fn define(
        &self,
        heading: Heading,
        text: &str,
        warnings: &mut Vec<Diagnostic>,
    ) -> Evaluated {
        let scope = self.with_parameters(&heading.parameters);
        let body = scope.parse(text)?;
        let captured = self.captured(&heading, &body)?;
        let called = captured.iter().filter_map(|(_, value)| match value {
            Value::Function(function) => Some(function.depth),
            _ => None,
        });
        let depth = body.depth() + called.max().unwrap_or(0);
        if depth > Limit::Nesting.most() {
            return Err(Diagnostic::past(body.span, Limit::Nesting));
        }
        // A parameter may be given a curve, so brackets after it are not known to hold a factor.
        let misreadings = scope.misreadings(text, &body).into_iter().map(|found| found.warning);
        let is_parameter = |warning: &Diagnostic| {
            let written = text[warning.span.clone()].split('(').next().unwrap_or_default();
            heading.parameters.iter().any(|parameter| parameter == written.trim())
        };
        warnings.extend(misreadings.filter(|warning| !is_parameter(warning)));
        warnings.extend(scope.fixed_subscript(&heading.parameters, &body));
        let passing = |parameter: &String| passing(parameter, &body, &captured);
        Ok(Value::Function(Arc::new(Definition {
            passing: heading.parameters.iter().map(passing).collect(),
            gives_curves: notation::holds_curves(&body, &scope),
            own_variables: own_variables(&heading, &body),
            text: text.to_owned(),
            heading,
            body,
            captured,
            depth,
        })))
    }

    /// Why a line `f(t) = text` is a comparison, as every such line was before functions could be
    /// defined. It is a definition only where it could not have compared anything of use.
    pub(super) fn why_not_a_definition(&self, heading: &Heading, text: &str) -> Option<String> {
        let name = &heading.name;
        if heading.parameters.is_empty() {
            return None;
        }
        if self.get(name).is_some() {
            return Some(format!("`{name}` is bound already"));
        }
        if Operation::named(name).is_some_and(Operation::is_original)
            || Value::constant(name).is_some()
        {
            return Some(format!("`{name}` is part of the notation"));
        }
        let mut uses_itself = false;
        let body = self.with_parameters(&heading.parameters).parse(text).ok()?;
        body.walk(&mut |expr| {
            uses_itself |= matches!(&expr.kind, Kind::Name(used) if used == name)
        });
        uses_itself.then(|| format!("a function cannot use itself, and `{name}` is on both sides"))
    }

    fn captured(&self, heading: &Heading, body: &Expr) -> Evaluated<Vec<(String, Value)>> {
        let mut seen: FxHashSet<&String> = heading.parameters.iter().collect();
        let (mut uses, mut subscripts) = (Vec::new(), BTreeMap::new());
        body.walk(&mut |expr| match &expr.kind {
            Kind::Name(name) if seen.insert(name) => uses.push((name, &expr.span)),
            Kind::Subscript(own) => _ = subscripts.entry(&own.letter).or_insert((own, &expr.span)),
            _ => {}
        });
        let mut captured = Vec::new();
        for (letter, (subscript, span)) in subscripts {
            if seen.insert(letter) {
                let list = self.list_named(letter, span)?;
                captured.extend(list.map(|list| (letter.clone(), list.clone())));
            }
            let is_member = |name: &&String| subscript.has_member(name) && **name != heading.name;
            let members: BTreeSet<_> = self.names.keys().filter(is_member).collect();
            uses.extend(
                members.into_iter().filter(|name| seen.insert(name)).map(|name| (name, span)),
            );
        }
        for (name, span) in uses {
            if *name == heading.name {
                return Err(Diagnostic::new(span.clone(), "a function cannot use itself"));
            }
            captured.extend(self.look_up(name, span)?.map(|value| (name.clone(), value.clone())));
        }
        Ok(captured)
    }
}

fn own_variables(heading: &Heading, body: &Expr) -> Vec<String> {
    let mut names = BTreeSet::new();
    body.walk(&mut |expr| {
        let variables = expr.as_call().map(|(operation, arguments)| operation.variables(arguments));
        for variables in variables.unwrap_or_default() {
            variables.walk(&mut |inner| match &inner.kind {
                Kind::Name(name) if !heading.parameters.contains(name) => {
                    _ = names.insert(name.clone())
                }
                _ => {}
            });
        }
    });
    names.into_iter().collect()
}

fn passing(parameter: &str, body: &Expr, captured: &[(String, Value)]) -> Passing {
    let is_parameter = |expr: &Expr| matches!(&expr.kind, Kind::Name(name) if name == parameter);
    let (mut is_variable, mut is_implied) = (false, false);
    body.walk(&mut |expr| {
        let Some((operation, arguments)) = expr.as_call() else {
            return;
        };
        is_implied |= parameter == PIECE_VARIABLE
            && matches!(operation, Operation::NodalPieces | Operation::BasisPieces);
        for variables in operation.variables(arguments) {
            variables.walk(&mut |inner| is_variable |= is_parameter(inner));
        }
    });
    is_implied |= captured.iter().any(|(_, value)| value.depends_on(parameter));
    match (is_implied, is_variable) {
        (true, _) => Passing::Substituted,
        (false, true) => Passing::Variable,
        (false, false) => Passing::Direct,
    }
}

impl Evaluator<'_> {
    /// `function(arguments)`, written at `span`.
    pub(super) fn call_defined(
        &mut self,
        function: &Definition,
        arguments: &[Value],
        span: &Span,
    ) -> Evaluated {
        let (name, parameters) = (function.name(), &function.heading.parameters);
        if arguments.len() != parameters.len() {
            return Err(Diagnostic::wrong_count(span.clone(), name, arguments.len())
                .hint(format!("write `{}`", function.usage())));
        }
        // A symbol that the body has as a variable of its own goes by another name within it.
        let is_formula = |argument: &&Value| !matches!(argument, Value::Piecewise(_));
        let aliases: Vec<(&str, String)> = function
            .own_variables
            .iter()
            .filter(|own| {
                arguments.iter().filter(is_formula).any(|argument| argument.depends_on(own))
            })
            .map(|own| (own.as_str(), format!("{own}?{}", function.depth)))
            .collect();
        let (mut hidden, mut later) = (Vec::new(), Vec::new());
        for (own, alias) in &aliases {
            hidden.push((*own, Symbolic::symbol(alias)));
            later.push((alias.as_str(), Symbolic::symbol(own)));
            let message = format!(
                "the `{own}` in this argument is not the `{own}` that `{name}` has as a variable of its own"
            );
            self.warn(Diagnostic::new(span.clone(), message).hint(format!(
                "if they are meant to be one, make `{own}` a parameter of `{name}`"
            )));
        }
        let mut bindings = function.captured.clone();
        charge(100 * (bindings.len() + parameters.len()) as u64);
        for ((parameter, passing), argument) in
            parameters.iter().zip(&function.passing).zip(arguments)
        {
            let value = match (passing, argument) {
                (Passing::Variable, Value::Number(number))
                    if number.as_symbol().is_some_and(|symbol| symbol != PI) =>
                {
                    argument.clone()
                }
                (Passing::Variable | Passing::Substituted, Value::Number(number)) => {
                    later.push((parameter.as_str(), number.clone()));
                    Symbolic::symbol(parameter).into()
                }
                _ => argument.counted_clone(),
            };
            let is_substituted = later.iter().any(|(name, _)| name == parameter);
            let value = if hidden.is_empty() || is_substituted || !is_formula(&argument) {
                value
            } else {
                self.at(span, || value.substitute(&hidden))?
            };
            bindings.push((parameter.clone(), value));
        }
        let value = self.in_body(span, &later, |evaluator| {
            let reread = if arguments.iter().any(Value::holds_curves) {
                Some(function.body_for(&bindings)?)
            } else {
                None
            };
            evaluator.locals = bindings;
            evaluator.value(reread.as_ref().unwrap_or(&function.body))
        });
        // The body's own positions are in another text, so its errors are shown at the call.
        let value = value.map_err(|error| Diagnostic {
            span: span.clone(),
            message: format!("in `{name}`: {}", error.message),
            ..error
        })?;
        if later.is_empty() { Ok(value) } else { self.at(span, || value.substitute(&later)) }
    }
}

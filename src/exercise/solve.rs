//! Working an exercise out.

use super::{Error, Exercise, Source};
use crate::budget::Budget;
use crate::engine::{Engine, Step, Value};
use crate::laws::{Certificate, in_general};
use crate::notation::{Diagnostic, Heading};

/// The budget for making the roots in an answer exact, once and not in the marking of each student.
/// An answer that needs more keeps its digits and its order.
const SETTLING: Budget = Budget::new(500_000_000);

/// An exercise, worked out.
#[derive(Clone, Debug)]
pub(crate) struct Solution {
    /// The assumptions and the given names.
    pub engine: Engine,
    /// One for each given name, in order.
    pub given: Vec<Worked>,
    /// One for each part, in order.
    pub parts: Vec<Worked>,
}

/// One expression, worked out.
#[derive(Clone, Debug)]
pub(crate) struct Worked {
    /// The engine that it was evaluated in: the names before it, those of earlier parts among them.
    /// For a function, also its parameters, as symbols.
    pub engine: Engine,
    pub value: Value,
    pub steps: Vec<Step>,
    /// What may have been misread, with places in the expression.
    pub warnings: Vec<Diagnostic>,
    /// The proof of the value, if it comes from the prover.
    pub proof: Option<Certificate>,
}

impl Exercise {
    /// Works the exercise out. If it is random and no variant has been drawn, the variant is that
    /// of seed 0 and the empty id.
    pub(crate) fn solve(&self, budget: Budget) -> Result<Solution, Error> {
        let drawn = if self.is_random() && self.drawn.is_empty() {
            &self.draw(0, "", budget)?
        } else {
            &self.drawn
        };
        self.solve_in(self.engine_with(drawn, budget)).map_err(|error| error.in_draw(drawn))
    }

    /// The engine with every name bound, those of the parts too. The texts are evaluated in it.
    pub(crate) fn engine_after(&self, solution: &Solution) -> Engine {
        let mut engine = solution.engine.clone();
        for (part, worked) in self.parts.iter().zip(&solution.parts) {
            part.name.iter().for_each(|name| engine.bind(name, worked.value.clone()));
        }
        engine
    }

    /// An engine with the `drawn` values bound. The other random and given names are reserved, so
    /// that using one too early is an error and not a symbol.
    pub(super) fn engine_with(&self, drawn: &[(String, Value)], budget: Budget) -> Engine {
        let mut engine = Engine::new().with_budget(budget);
        for (name, _) in &self.random.names {
            engine.reserve(name.get_ref());
        }
        for (name, _) in &self.given {
            engine.reserve(name);
        }
        for (name, value) in drawn {
            engine.bind(name, value.clone());
        }
        engine
    }

    fn solve_in(&self, mut engine: Engine) -> Result<Solution, Error> {
        // An assumption holds from the moment that the names in it have their values.
        let mut waiting: Vec<_> = self.assume.iter().collect();
        let mut given = Vec::new();
        for (name, source) in &self.given {
            waiting.retain(|equation| engine.assume(&equation.text).is_err());
            given.push(self.work(&mut engine, source, Some(name))?);
        }
        for equation in waiting {
            engine.assume(&equation.text).map_err(|error| self.error_in(equation, error))?;
        }
        let mut later = engine.clone();
        let parts = self.parts.iter().map(|part| {
            let worked = self.work(&mut later, &part.answer, part.name.as_ref())?;
            Ok::<_, Error>(Worked { value: worked.value.settled_within(SETTLING), ..worked })
        });
        Ok(Solution { parts: parts.collect::<Result<_, _>>()?, engine, given })
    }

    /// The value of a claim, or of a formula with a symbolic degree, wherever the assumptions hold.
    pub(crate) fn prove(
        &self,
        engine: &Engine,
        source: &Source,
    ) -> Option<(Value, Option<Certificate>)> {
        let assumptions: Vec<_> = self.assume.iter().map(|it| it.text.as_str()).collect();
        in_general(engine, &source.text, &assumptions)
            .map(|(value, report)| (value, report.certificate))
    }

    /// Evaluates `source`, and binds its value if it has a `name`.
    pub(super) fn work(
        &self,
        engine: &mut Engine,
        source: &Source,
        name: Option<&String>,
    ) -> Result<Worked, Error> {
        let mut warnings = Vec::new();
        if let Some(name) = name {
            engine.start_defining(name);
        }
        let function = name.and_then(|name| self.parameters.get_key_value(name));
        let (traced, scope) = match function {
            Some((name, parameters)) => {
                let heading = Heading { name: name.clone(), parameters: parameters.clone() };
                let defined = engine.define(heading, &source.text, &mut warnings);
                (defined.map(|function| (function, Vec::new())), engine.with_parameters(parameters))
            }
            None => (engine.trace_with_warnings(&source.text, &mut warnings), engine.clone()),
        };
        let ((value, steps), proof) = match traced {
            // Under inequalities a claim is about every value that they allow, not the general one.
            Ok((Value::Bool(truth), steps)) if engine.has_inequalities() => {
                let (value, proof) = self.prove(engine, source).unwrap_or((truth.into(), None));
                ((value, steps), proof)
            }
            Ok(traced) => (traced, None),
            Err(error) => {
                let is_formula = function.is_none() && error.limit.is_none();
                let proved = is_formula.then(|| self.prove(engine, source)).flatten();
                let hint = error.message.contains("whole number, 0 or more, not the symbol").then_some(
                    "a symbolic degree needs a claim that `prove` decides, or one quotient of polynomials for all values that `assume` allows",
                );
                let (value, proof) =
                    proved.ok_or_else(|| self.error_in(source, error.hint_if(hint)))?;
                let claim = engine.parse(&source.text).map_err(|it| self.error_in(source, it))?;
                warnings = engine.warnings_on_claim(&source.text, &claim);
                ((value, Vec::new()), proof)
            }
        };
        let worked = Worked { engine: scope, value, steps, warnings, proof };
        if let Some(name) = name {
            engine.bind(name, worked.value.clone());
        }
        Ok(worked)
    }
}

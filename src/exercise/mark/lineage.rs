//! The given names and earlier parts that an answer is worked out from.

use std::collections::BTreeSet;
use std::sync::Arc;

use crate::engine::{Engine, Operation, Step, Value};
use crate::exercise::variant::mentions;
use crate::exercise::{Error, Exercise, Source, Worked};
use crate::notation::{Expr, Kind};

/// A name, and how it got its value.
#[derive(Debug)]
struct Definition {
    name: String,
    expr: Expr,
    engine: Engine,
    operations: BTreeSet<Operation>,
}

/// Definitions, in the order in which they are evaluated.
#[derive(Clone, Debug, Default)]
pub(super) struct Lineage(Vec<Arc<Definition>>);

impl Lineage {
    pub(super) fn define(
        &mut self,
        exercise: &Exercise,
        name: &str,
        source: &Source,
        worked: &Worked,
    ) -> Result<(), Error> {
        let expr = worked.engine.parse(&source.text);
        self.0.push(Arc::new(Definition {
            name: name.to_owned(),
            expr: expr.map_err(|error| exercise.error_in(source, error))?,
            engine: worked.engine.clone(),
            operations: worked.steps.iter().map(|step| step.operation).collect(),
        }));
        Ok(())
    }

    /// The definitions that `expr` needs, however indirectly.
    pub(super) fn needed_by(&self, expr: &Expr) -> Lineage {
        let mut needed: Vec<Arc<Definition>> = Vec::new();
        for definition in self.0.iter().rev() {
            let uses = |user: &Expr| mentions(user, &definition.name);
            if uses(expr) || needed.iter().any(|later| uses(&later.expr)) {
                needed.push(definition.clone());
            }
        }
        needed.reverse();
        Lineage(needed)
    }

    /// The expression itself, or if it is just a name, the one that this stands for.
    pub(super) fn origin<'a>(&'a self, expr: &'a Expr) -> &'a Expr {
        self.0.iter().rev().fold(expr, |expr, definition| match &expr.kind {
            Kind::Name(name) if *name == definition.name => &definition.expr,
            _ => expr,
        })
    }

    /// Whether working out some definition takes this operation.
    pub(super) fn runs(&self, operation: Operation) -> bool {
        self.0.iter().any(|definition| definition.operations.contains(&operation))
    }

    /// The `engine`, with the values that the names have if each `operation` gives what `instead`
    /// makes of it.
    pub(super) fn rebound_with_slip(
        &self,
        engine: &Engine,
        operation: Operation,
        instead: &dyn Fn(&Step) -> Option<Value>,
    ) -> Option<Engine> {
        let mut changed: Vec<(&str, Value)> = Vec::new();
        let rebound = |engine: &Engine, changed: &[(&str, Value)]| {
            let mut engine = engine.clone();
            for (name, value) in changed {
                engine.bind(name, value.clone());
            }
            engine
        };
        for definition in &self.0 {
            let expr = &definition.expr;
            if definition.operations.contains(&operation)
                || changed.iter().any(|(name, _)| mentions(expr, name))
            {
                let value = rebound(&definition.engine, &changed).evaluate_with(expr, instead);
                changed.push((&definition.name, value.ok()?));
            }
        }
        Some(rebound(engine, &changed))
    }
}

//! The symbols `c0`, `c1`… that the subscripts of a claim reach. They are free symbols like any
//! other, so they are listed in the tree before it is made a template.

use std::collections::BTreeMap;

use super::instance::beside;
use crate::budget::{Budget, charge};
use crate::engine::{Engine, Operation, Value};
use crate::notation::{Expr, Kind};

/// The budget steps charged for one visit of a node.
const VISIT_STEPS: u64 = 200;

/// The claim, with the members that each subscript reaches in `engine`. One that is
/// missed, as past the budget, leaves the claim without a value there, so no verdict rests on it.
pub(super) fn with_members(claim: &Expr, engine: &Engine, budget: Budget) -> Expr {
    let mut claim = claim.clone();
    if has_subscript(&claim) {
        clear(&mut claim);
        let _ = budget.run(|| gather(&mut claim, engine));
    }
    claim
}

fn has_subscript(expr: &Expr) -> bool {
    let mut found = false;
    expr.walk(&mut |inner| {
        charge(VISIT_STEPS);
        found |= matches!(inner.kind, Kind::Subscript(_));
    });
    found
}

fn clear(expr: &mut Expr) {
    if let Kind::Subscript(subscript) = &mut expr.kind {
        subscript.members = Some(BTreeMap::new());
    }
    expr.children_mut().into_iter().for_each(clear);
}

fn gather(expr: &mut Expr, engine: &Engine) {
    charge(VISIT_STEPS);
    let binds_index =
        matches!(expr.as_call(), Some((operation, [_, _, _, ..])) if operation.binds_index());
    let span = expr.span.clone();
    match &mut expr.kind {
        Kind::Subscript(subscript) => {
            gather(&mut subscript.index, engine);
            if !matches!(engine.get(&subscript.letter), Some(Value::List(_)))
                && let Ok(index) = engine.evaluate(&subscript.index)
                && let Some(index) = index.as_rational().filter(|index| index.is_integer())
                && let Some(index) = index.to_i64()
            {
                let member = Expr { kind: Kind::Name(subscript.member(index)), span };
                subscript.members.get_or_insert_default().insert(index, member);
            }
        }
        Kind::Call(_, arguments) if binds_index => {
            arguments[2..].iter_mut().for_each(|range| gather(range, engine));
            if has_subscript(&arguments[0])
                && let Kind::Name(index) = arguments[1].kind.clone()
                && let Ok(Value::List(values)) = engine.evaluate(&indices(arguments))
            {
                let mut engine = engine.clone();
                for value in values.iter() {
                    engine.bind(&index, value.clone());
                    gather(&mut arguments[0], &engine);
                }
            }
        }
        _ => expr.children_mut().into_iter().for_each(|child| gather(child, engine)),
    }
}

/// The list of the values that the index takes in a `table` with these arguments.
pub(super) fn indices(arguments: &[Expr]) -> Expr {
    let listed = [&arguments[1..2], &arguments[1..]].concat();
    beside(&arguments[1], Kind::Call(Operation::Table.name().into(), listed))
}

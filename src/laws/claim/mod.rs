//! A user's own claim, read as a statement about all values of its symbols.

mod cases;
mod instance;
mod logic;
mod members;
mod search;

use rustc_hash::FxHashSet;

use super::report::past;
use super::{Report, Status};
use crate::budget::Budget;
use crate::engine::{Engine, Operation, Value};
use crate::notation::{Comparison, Diagnostic, Expr, Kind};
use crate::scalar::Symbolic;
use cases::{Outcome, Prover};
use instance::{Template, links, without_slots};
use logic::{Truth, excerpt};
use members::with_members;
use search::{MAX_INDEX, Search};

/// Proves that `claim` holds for all real values of its symbols at which it is defined, or gives
/// small numbers that break it. Where it can do neither, the claim is [`Status::Undecided`]; if it
/// is proved but for some special values, the report's scope says which. A symbol that is used as a
/// degree or an index stands for a whole number that is not negative.
///
/// ```
/// use casteljau::Budget;
/// use casteljau::laws::{Status, prove_claim};
///
/// let status = |claim| prove_claim(claim, Budget::DEFAULT).map(|report| report.status);
/// assert_eq!(status("bezier({a, b, c})[s, t] == bezier({a, b, c})[t, s]")?, Status::Proved);
/// assert_eq!(status("(x + y)^2 == x^2 + y^2")?, Status::Refuted);
/// assert_eq!(status("x != 17")?, Status::Refuted);
/// assert_eq!(status("x^2 >= 0")?, Status::Undecided);
/// # Ok::<(), casteljau::notation::Diagnostic>(())
/// ```
///
/// # Errors
/// If the claim cannot be read, is not true or false, or has a value neither with symbols nor with any
/// of the numbers tried.
pub fn prove_claim(claim: &str, budget: Budget) -> Result<Report, Diagnostic> {
    let engine = Engine::new().with_budget(budget);
    let written = engine.parse(claim)?;
    let expr = with_members(&written, at_each_degree(&engine, &written), budget);
    let template = Template::new(&expr);
    let report = |status, scope: String| Report::new(claim.trim(), status, scope);
    let mut search = Search::new(&engine, &template);
    let refuted = |search: &Search| {
        let values = search.found()?;
        // At the degree that was found, the claim may have fewer of the symbols `c0`, `c1`…
        let named = || template.symbols().iter().cloned().zip(values);
        let mut at_values = engine.clone();
        named().for_each(|(symbol, value)| at_values.bind(&symbol, value.clone().into()));
        let reached = Template::new(&with_members(&written, [at_values].into_iter(), budget));
        let refuted = report(Status::Refuted, scope(&reached, "claimed ", ""));
        let reached: FxHashSet<_> = reached.symbols().iter().collect();
        Some(Report {
            reason: template.sides(&engine, values),
            ..refuted.at(named().filter(|(symbol, _)| reached.contains(symbol)))
        })
    };
    let under_budget = |work: &dyn Fn() -> Result<_, Diagnostic>| {
        budget.run(work).unwrap_or_else(|limit| Err(Diagnostic::past(expr.span.clone(), limit)))
    };

    let prover = Prover { engine: &engine, template: &template };
    let in_general = budget
        .run(|| prover.in_general())
        .unwrap_or_else(|limit| Err(Diagnostic::past(expr.span.clone(), limit)));
    if let Ok(Some(conditions)) = in_general {
        let mut outcome = Outcome { conditions, failed: Vec::new() };
        let stopped = budget.run(|| prover.discharge(&mut outcome)).err();
        if outcome.conditions.is_empty() {
            return Ok(report(Status::Proved, scope(&template, "", " where it is defined")));
        }
        // A search that the budget cuts short keeps what it has found.
        let _ = budget.run(|| search.run_in(&outcome.failed));
        return Ok(refuted(&search).unwrap_or_else(|| {
            let (conditions, cause) = (listed(&outcome.conditions), stopped.map(past));
            let cause = cause.unwrap_or_else(|| "an algorithm takes another branch there".into());
            report(
                Status::Undecided,
                scope(&template, "holds ", &format!(" where it is defined and {conditions}")),
            )
            .because(format!("not decided at the other values: {cause}"))
        }));
    }

    // The claim as it was written gives the plainer reason, since it has no slots.
    let truth = match in_general {
        Err(error) if error.limit.is_some() || error.is_undecided() => Err(error),
        _ => under_budget(&|| logic::truth(&engine, &expr)),
    };
    if let Err(error) = &truth
        && error.is_undecided()
    {
        let scope = scope(&template, "claimed ", "");
        return Ok(report(Status::Undecided, scope).because(format!("not decided: {error}")));
    }
    let of_wholes = match compares_wholes(&template, &expr).then(|| engine.evaluate(&expr)) {
        Some(Ok(Value::Bool(true))) => {
            Some("it is true of whole functions or equations, but may fail at some values".into())
        }
        Some(Err(error)) if error.is_undecided() => Some(error.to_string()),
        _ => None,
    };
    if let Some(reason) = of_wholes {
        let scope = scope(&template, "claimed ", "");
        return Ok(report(Status::Undecided, scope).because(format!("not decided: {reason}")));
    }
    if !template.symbols().is_empty() || matches!(truth, Ok(Truth::Constant(false))) {
        let _ = budget.run(|| search.run());
    }
    if let Some(refuted) = refuted(&search) {
        return Ok(refuted);
    }
    let reason = match truth {
        Err(error) if error.limit.is_none() && search.held() == 0 => return Err(error),
        Err(Diagnostic { limit: Some(limit), .. }) => past(limit),
        Err(error) => {
            format!("{error} (at `{}`)", excerpt(claim.get(error.span.clone()).unwrap_or(claim)))
        }
        Ok(Truth::Open(reason)) => reason,
        Ok(Truth::Constant(true)) => {
            "it holds for symbols in general, but not in every branch that the algorithms can take"
                .into()
        }
        Ok(Truth::Constant(false) | Truth::Undefined) => {
            "it is false with symbols, but has no value at the numbers tried".into()
        }
    };
    let scope = format!("no counterexample among {} exact cases", search.held());
    Ok(report(Status::Undecided, scope).because(format!("not decided: {reason}")))
}

/// An engine for each value that the search may give to the claim's degrees and indices.
fn at_each_degree(engine: &Engine, claim: &Expr) -> impl Iterator<Item = Engine> {
    let template = Template::new(claim);
    let symbols = template.symbols().iter().enumerate();
    let whole: Vec<_> = symbols
        .filter(|(place, _)| template.is_whole(*place))
        .map(|(_, own)| own.clone())
        .collect();
    (0..=if whole.is_empty() { 0 } else { MAX_INDEX }).map(move |degree| {
        let mut engine = engine.clone();
        whole.iter().for_each(|symbol| engine.bind(symbol, Symbolic::from(degree).into()));
        engine
    })
}

/// Whether a claim may be about whole functions in pieces, or say that two equations differ, while
/// their variables are free. A common value or a common solution does not refute that.
fn compares_wholes(template: &Template, claim: &Expr) -> bool {
    let mut found = false;
    claim.walk(&mut |expr| {
        let denies = matches!(expr.kind, Kind::Not(_))
            || links(expr).any(|(_, sign, _)| sign == Comparison::NotEqual);
        found |= denies && expr.calls(&[Operation::Equation]);
        if let Some((Operation::Piecewise, [_, _, variable])) = expr.as_call() {
            found |=
                matches!(&variable.kind, Kind::Name(name) if template.symbols().contains(name));
        }
    });
    found
}

/// The values that the claim is about, between other words.
fn scope(template: &Template, before: &str, after: &str) -> String {
    let named = |(i, symbol): (usize, &String)| {
        if template.is_whole(i) { format!("whole {symbol} >= 0") } else { symbol.clone() }
    };
    let symbols: Vec<_> = template.symbols().iter().enumerate().map(named).collect();
    if symbols.is_empty() {
        "no free symbols".to_owned()
    } else {
        format!("{before}for all {}{after}", symbols.join(", "))
    }
}

/// The conditions of a proof, in words.
fn listed(conditions: &[Symbolic]) -> String {
    let each = conditions.iter().map(|condition| {
        if condition.is_zero() {
            "the symbols are in general position".to_owned()
        } else {
            format!("{} != 0", without_slots(&condition.to_string()))
        }
    });
    each.collect::<Vec<_>>().join(", ")
}

//! A user's own claim, read as a statement about all values of its symbols.

mod instance;
mod logic;
mod search;

use super::report::past;
use super::{Report, Status};
use crate::budget::Budget;
use crate::engine::Engine;
use crate::notation::Diagnostic;
use instance::{Template, calls};
use logic::{Truth, excerpt};
use search::Search;

/// Proves that `claim` holds for all real values of its symbols at which it is defined, or gives
/// small numbers that break it. Where it can do neither, the claim is [`Status::Undecided`].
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
/// If the claim cannot be read, is not a decision, or has a value neither with symbols nor with any
/// of the numbers tried.
pub fn prove_claim(claim: &str, budget: Budget) -> Result<Report, Diagnostic> {
    let engine = Engine::new().with_budget(budget);
    let expr = engine.parse(claim)?;
    let template = Template::new(&expr);
    let report = |status, scope: &str| Report::new(claim.trim(), status, scope);
    let symbols = template.symbols();
    let scope = |before, after: &str| match symbols.is_empty() {
        true => "no free symbols".to_owned(),
        false => format!("{before}for all {}{after}", symbols.join(", ")),
    };

    let truth = (budget.run(|| logic::truth(&engine, &expr)))
        .unwrap_or_else(|limit| Err(Diagnostic::past(expr.span.clone(), limit)));
    if let Ok(Truth::Constant(true)) = truth {
        let has_knots = calls(&expr, |name| {
            ["spline", "nodal", "knot"]
                .iter()
                .any(|word| name.contains(word))
        });
        let premise = if has_knots {
            "; knots that are symbols rise strictly, as listed"
        } else {
            ""
        };
        return Ok(report(
            Status::Proved,
            &scope("", &format!(" where it is defined{premise}")),
        ));
    }

    let mut search = Search::new(&engine, &template);
    if !symbols.is_empty() || matches!(truth, Ok(Truth::Constant(false))) {
        // A search that the budget cuts short keeps what it has found.
        let _ = budget.run(|| search.run());
    }
    if let Some(values) = search.found() {
        let refuted =
            report(Status::Refuted, &scope("claimed ", "")).at(symbols.iter().cloned().zip(values));
        return Ok(Report {
            reason: template.sides(&engine, values),
            ..refuted
        });
    }

    let reason = match truth {
        Err(fault) if fault.limit.is_none() && search.held() == 0 => return Err(fault),
        Err(Diagnostic {
            limit: Some(limit), ..
        }) => past(limit),
        Err(fault) => format!(
            "{fault} (at `{}`)",
            excerpt(claim.get(fault.span.clone()).unwrap_or(claim))
        ),
        Ok(Truth::Open(reason)) => reason,
        Ok(Truth::Constant(_)) => {
            "it is false with symbols, but has no value at the numbers tried".into()
        }
    };
    let scope = format!("no counterexample among {} exact cases", search.held());
    Ok(report(Status::Undecided, &scope).because(format!("not decided: {reason}")))
}

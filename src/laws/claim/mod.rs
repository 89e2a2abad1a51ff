//! A user's own claim, read as a statement about all values of its symbols.

mod cases;
mod degrees;
mod fixed;
#[cfg(feature = "course")]
mod in_exercise;
mod instance;
mod logic;
mod members;
mod search;
mod signs;

#[cfg(feature = "course")]
pub(crate) use in_exercise::in_general;
pub(super) use logic::excerpt;

use super::Report;
use crate::budget::Budget;
use crate::engine::{Engine, UNSATISFIABLE};
use crate::notation::{Diagnostic, Expr, Kind, Located};
use instance::Template;

/// Proves that `claim` holds for all real values of its symbols at which it is defined, or gives
/// numbers that break it. Where it can do neither, the claim is [undecided](super::Status::Undecided),
/// and the report's scope says how far it does hold. A symbol that is used as a degree or an index
/// stands for a whole number that is not negative.
///
/// ```
/// use casteljau::Budget;
/// use casteljau::laws::{Status, prove_claim};
///
/// let status = |claim| prove_claim(claim, Budget::DEFAULT).map(|report| report.status);
/// assert_eq!(status("bezier({a, b, c})[s, t] == bezier({a, b, c})[t, s]")?, Status::Proved);
/// assert_eq!(status("sum(bernstein(n, i, t), i, 0, n) == 1")?, Status::Proved);
/// assert_eq!(status("x^2 + y^2 >= 2x*y")?, Status::Proved);
/// assert_eq!(status("(x + y)^2 == x^2 + y^2")?, Status::Refuted);
/// assert_eq!(status("sin(x) <= x^2 + 1")?, Status::Undecided);
/// # Ok::<(), casteljau::notation::Diagnostic>(())
/// ```
///
/// # Errors
/// If the claim cannot be read, is not true or false, or has a value neither with symbols nor with any
/// of the numbers tried.
pub fn prove_claim(claim: &str, budget: Budget) -> Result<Report, Diagnostic> {
    prove_claim_assuming(claim, &[], budget).map_err(|error| *error.diagnostic)
}

/// [`prove_claim`], for the values at which all the `assumptions` are true.
///
/// ```
/// use casteljau::Budget;
/// use casteljau::laws::prove_claim_assuming;
///
/// let report = prove_claim_assuming("bernstein(3, 1, t) <= 4/9", &["0 <= t <= 1"], Budget::DEFAULT)?;
/// assert!(report.holds());
/// # Ok::<(), casteljau::notation::Located>(())
/// ```
///
/// # Errors
/// As for [`prove_claim`], in the claim or in an assumption; or if no values satisfy the assumptions.
pub fn prove_claim_assuming(
    claim: &str,
    assumptions: &[&str],
    budget: Budget,
) -> Result<Report, Located> {
    let texts = [&[claim], assumptions].concat();
    let origin = |k| if k == 0 { "claim" } else { "assumption" };
    let engine = Engine::new();
    for (k, text) in texts.iter().enumerate() {
        engine.parse(text).map_err(|error| error.located(origin(k), *text))?;
    }
    // They are read as one list, so that a letter with an index in one has it in all.
    let list = format!("{{{}}}", texts.join(","));
    let located = |mut found: Diagnostic| {
        let (mut k, mut start) = (0, 1);
        while k + 1 < texts.len() && found.span.start > start + texts[k].len() {
            (k, start) = (k + 1, start + texts[k].len() + 1);
        }
        let within = |at: usize| at.saturating_sub(start).min(texts[k].len());
        found.span = within(found.span.start)..within(found.span.end);
        found.located(origin(k), texts[k])
    };
    let whole = engine.parse(&list).map_err(located)?;
    let statement = Statement { text: claim.trim(), list: &list, whole, budget };
    let report = statement.prove().map_err(located)?;
    let warnings = engine.with_budget(budget).warnings_on_claim(&list, &statement.whole);
    Ok(Report { warnings: warnings.into_iter().map(located).collect(), ..report })
}

/// A claim and its assumptions.
struct Statement<'a> {
    /// The claim as it was written.
    text: &'a str,
    /// The text of `whole`.
    list: &'a str,
    /// The list of the claim and then its assumptions.
    whole: Expr,
    budget: Budget,
}

/// The claim and the assumptions in the list of a [`Statement`].
fn split(whole: &Expr) -> (&Expr, &[Expr]) {
    match &whole.kind {
        Kind::List(parts) if let [claim, assumptions @ ..] = &parts[..] => (claim, assumptions),
        _ => (whole, &[]),
    }
}

impl Statement<'_> {
    fn claim(&self) -> &Expr {
        split(&self.whole).0
    }

    fn assumptions(&self) -> &[Expr] {
        split(&self.whole).1
    }

    fn prove(&self) -> Result<Report, Diagnostic> {
        match &Template::new(&self.whole).wholes()[..] {
            [] => self.at_one_degree(&Engine::new().with_budget(self.budget)),
            wholes => self.for_every_degree(wholes),
        }
    }

    fn unsatisfiable(&self) -> Diagnostic {
        Diagnostic::new(
            self.assumptions().last().unwrap_or(&self.whole).span.clone(),
            UNSATISFIABLE,
        )
    }

    /// The values that the claim is about, between other words.
    fn scope(&self, template: &Template, before: &str, after: &str) -> String {
        let wholes = template.wholes();
        let named = |symbol: &String| {
            if wholes.contains(symbol) { format!("whole {symbol} >= 0") } else { symbol.clone() }
        };
        let symbols: Vec<_> = template.symbols().iter().map(named).collect();
        let written = |it: &Expr| {
            self.list.get(it.span.clone()).map_or_else(|| it.to_string(), str::to_owned)
        };
        let assumptions: Vec<_> = self.assumptions().iter().map(written).collect();
        let with = if assumptions.is_empty() { "" } else { " with " };
        if symbols.is_empty() {
            "no free symbols".to_owned()
        } else {
            format!(
                "{before}for all {}{with}{}{after}",
                symbols.join(", "),
                assumptions.join(" and ")
            )
        }
    }
}

//! A claim whose degrees are numbers: an identity, a claim about signs, or one that numbers break.

use super::cases::{Outcome, Prover};
use super::instance::{Template, beside, without_slots};
use super::logic::{self, Truth, excerpt};
use super::members::with_members;
use super::search::Search;
use super::{Statement, split};
use crate::engine::{Engine, Operation, UNORDERED, Value};
use crate::laws::report::past;
use crate::laws::{Report, Status};
use crate::notation::{Comparison, Diagnostic, Expr, Kind};
use crate::scalar::{Symbolic, watch};

impl Statement<'_> {
    /// Proves or refutes the claim, with each of its whole symbols bound in `engine`.
    pub(super) fn at_one_degree(&self, engine: &Engine) -> Result<Report, Diagnostic> {
        let (whole, budget) = (with_members(&self.whole, engine, self.budget), self.budget);
        let (expr, template) = (split(&whole).0, Template::under(engine, &whole));
        let report = |status, before, after: &str| {
            Report::new(self.text, status, self.scope(&template, before, after))
        };
        let undecided = |reason: String| {
            report(Status::Undecided, "claimed ", "").because(format!("not decided: {reason}"))
        };
        let refuted = |search: &Search| {
            let values = search.found()?;
            let refuted = report(Status::Refuted, "claimed ", "");
            let named = template.symbols().iter().cloned().zip(values);
            Some(Report { reason: template.sides(engine, values), ..refuted.at(named) })
        };
        let proved = |prover: Prover| {
            Report::proved(
                self.text,
                self.scope(&template, "", " where it is defined"),
                prover.certificate(),
            )
        };
        let limited = |limit| Diagnostic::past(expr.span.clone(), limit);
        let mut search = Search::new(engine, &template);
        self.check_assumptions(engine, &template)?;

        let prover = Prover::new(engine, &template, false);
        let in_general =
            budget.run(|| prover.in_general()).unwrap_or_else(|limit| Err(limited(limit)));
        let mut partial = None;
        if let Ok(Some(conditions)) = &in_general {
            let mut outcome = Outcome { conditions: conditions.clone(), failed: Vec::new() };
            let stopped = budget.run(|| prover.discharge(&mut outcome)).err();
            if outcome.conditions.is_empty() {
                return Ok(proved(prover));
            }
            // A search that the budget cuts short keeps what it has found.
            let _ = budget.run(|| search.run_in(&outcome.failed));
            let cause =
                stopped.map_or_else(|| "an algorithm takes another branch there".into(), past);
            let after = format!(" where it is defined and {}", listed(&outcome.conditions));
            let holds = report(Status::Undecided, "holds ", &after)
                .because(format!("not decided at the other values: {cause}"));
            match (refuted(&search), stopped) {
                (Some(refuted), _) => return Ok(refuted),
                (_, Some(_)) => return Ok(holds),
                _ => partial = Some(holds),
            }
        }

        // The claim as it was written gives the plainer reason, since it has no slots.
        let truth = match in_general {
            Err(error) if error.limit.is_some() || error.is_undecided() => Err(error),
            _ => {
                budget.run(|| plain_truth(engine, expr)).unwrap_or_else(|limit| Err(limited(limit)))
            }
        };
        if partial.is_none() {
            if let Err(error) = &truth
                && error.is_undecided()
            {
                return Ok(undecided(error.to_string()));
            }
            match compares_wholes(&template, expr).then(|| engine.evaluate(expr)) {
                Some(Ok(Value::Bool(true))) => {
                    return Ok(undecided(
                        "it is true of whole functions or equations, but may fail at some values"
                            .into(),
                    ));
                }
                Some(Err(error)) if error.is_undecided() => {
                    return Ok(undecided(error.to_string()));
                }
                _ => {}
            }
        }

        let has_symbols = !template.symbols().is_empty();
        let mut stopped = truth.as_ref().err().and_then(|error| error.limit);
        if has_symbols || matches!(truth, Ok(Truth::Constant(false))) {
            let _ = budget.run(|| search.glance());
        }
        if has_symbols && search.found().is_none() {
            let prover = Prover::new(engine, &template, true);
            let holds =
                if stopped.is_some() { Ok(false) } else { budget.run(|| prover.in_all_cases()) };
            // A claim whose denial holds too has no value anywhere, and that is an error.
            let denied =
                template.claiming(beside(expr, Kind::Not(Box::new(template.claim().clone()))));
            let is_vacuous = || budget.run(|| Prover::new(engine, &denied, true).in_all_cases());
            if holds == Ok(true) && (search.held() > 0 || is_vacuous() == Ok(false)) {
                return Ok(proved(prover));
            }
            stopped = stopped.or(holds.err());
            let _ = budget.run(|| search.run());
            let _ = budget.run(|| search.try_points(&prover.suspects()));
        }
        if let Some(report) = refuted(&search).or(partial) {
            return Ok(report);
        }
        let reason = match (truth, stopped) {
            (_, Some(limit)) => past(limit),
            (Err(error), _) if search.held() == 0 && error.message != UNORDERED => return Err(error),
            (Err(error), _) => {
                format!("{error} (at `{}`)", excerpt(self.list.get(error.span.clone()).unwrap_or(self.text)))
            }
            (Ok(Truth::Open(reason)), _) => reason,
            (Ok(Truth::Constant(true)), _) => {
                "it holds for symbols in general, but not in every branch that the algorithms can take".into()
            }
            (Ok(_), _) if search.held() > 0 => "it is false of the formulas as wholes".into(),
            (Ok(Truth::Constant(false) | Truth::Undefined), _) => {
                "it is false with symbols, but has no value at the numbers tried".into()
            }
        };
        let scope = format!("no counterexample among {} exact cases", search.held());
        Ok(Report { scope, ..undecided(reason) })
    }

    /// Refuses assumptions that are not true or false, or from which `false` follows.
    pub(super) fn check_assumptions(
        &self,
        engine: &Engine,
        template: &Template,
    ) -> Result<(), Diagnostic> {
        if template.assumptions().is_empty() {
            return Ok(());
        }
        let absurd = template.claiming(Expr::unplaced(Kind::Name("false".into())));
        let prover = Prover::new(engine, &absurd, true);
        match self.budget.run(|| prover.in_general().map(|_| prover.in_all_cases())) {
            Ok(Ok(true)) => Err(self.unsatisfiable()),
            Ok(Err(error)) if error.message.starts_with(logic::NOT_A_CLAIM) => Err(error),
            _ => Ok(()),
        }
    }
}

/// The truth of a claim as it was written. Within a proof the engine decides no inequality, which
/// would be work done twice; outside one, having no value is an error that says why.
fn plain_truth(engine: &Engine, claim: &Expr) -> Result<Truth, Diagnostic> {
    match watch::observe(engine.relations(), &[], || logic::truth(engine, claim)).0 {
        Ok(Truth::Undefined) => logic::truth(engine, claim),
        other => other,
    }
}

/// Whether a claim may be about whole functions in pieces, or say that two equations differ, while
/// their variables are free. A common value or a common solution does not refute that.
fn compares_wholes(template: &Template, claim: &Expr) -> bool {
    let mut found = false;
    claim.walk(&mut |expr| {
        let denies = matches!(expr.kind, Kind::Not(_))
            || expr.links().any(|(_, sign, _)| sign == Comparison::NotEqual);
        found |= denies && expr.calls(&[Operation::Equation]);
        if let Some((Operation::Piecewise, [_, _, variable])) = expr.as_call() {
            found |=
                matches!(&variable.kind, Kind::Name(name) if template.symbols().contains(name));
        }
    });
    found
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

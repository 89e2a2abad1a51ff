//! Tells when failures look like a convention of the subject, and which option declares it.
//!
//! A library that caps the degree, or moves its knots to [0, 1], fails hundreds of cases for that one
//! reason, and they hide its real faults. Such failures follow a property of the request, which
//! suggests an option. The option is advised only if a trial with it removes failures.

mod conventions;
mod evidence;

use std::fmt;

use serde::Serialize;

use super::cases::Plan;
use super::{Operation, OperationReport, Status};

pub(super) use evidence::Evidence;
use evidence::Traits;

/// Fewer failures than this are no pattern.
const MIN_FAILURES: u64 = 3;

/// The most cases of each operation in a trial.
const MAX_TRIAL_CASES: u64 = 500;

/// A trial must bring this fraction of the improvement that the option should.
const MIN_IMPROVEMENT: f64 = 1.0 / 3.0;

/// An option to give, if the failures that it names follow from how the subject is meant to work.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Advice {
    /// The option of the command, such as `--unit-knots`.
    pub option: String,
    /// The same as a method of [`Coverage`](super::Coverage), such as `.unit_knots(true)`; or, for
    /// `--skip`, of [`Check`](super::Check).
    pub method: String,
    /// What was seen, what a trial with the option left, and the convention that would explain it.
    pub message: String,
}

impl fmt::Display for Advice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}, give `{}` (in Rust, `{}`).", self.message, self.option, self.method)
    }
}

/// Adds advice to the operations that failed. Each convention that a `trial` bears out stays in the
/// settings and takes its cases out of the `evidence`, so that the next can show in what is left.
pub(super) fn advise(
    evidence: &Evidence,
    reports: &mut [OperationReport],
    mut plan: Plan,
    mut trial: impl FnMut(&Plan, &[Operation]) -> Evidence,
) {
    let has = |op, status| reports.iter().any(|report| (report.op, report.status) == (op, status));
    let failing = Vec::from_iter(reports.iter().map(|r| r.op).filter(|&op| has(op, Status::Fail)));
    let mut evidence = evidence.only(|t| !has(t.operation, Status::Unsupported));
    plan.cases = plan.cases.min(MAX_TRIAL_CASES);
    // The options so far, and the latest trial of each operation with them.
    let (mut options, mut latest) = (Vec::new(), evidence.clone());
    for search in conventions::SEARCHES.iter().filter(|_| !failing.is_empty()) {
        let Some(convention) = search(&evidence, &plan.coverage) else {
            continue;
        };
        let explained = evidence.only(|t| convention.explains(t));
        let rest = evidence.only(|t| !convention.explains(t));
        let mut operations = failing.clone();
        operations.retain(|&op| explained.total(|t| t.operation == op).clear_failures > 0);
        let changed = convention.declared_in(plan.clone());
        let outcome = trial(&changed, &operations);
        let is_tried = |traits: &Traits| operations.contains(&traits.operation);
        let [before, after, all, explained, unexplained] =
            [&latest, &outcome, &evidence, &explained, &rest].map(|of| of.total(is_tried));
        let least_gain = MIN_IMPROVEMENT * (all.rate() - unexplained.rate()).max(0.0);
        if after.cases < MIN_FAILURES || before.rate() - after.rate() <= least_gain {
            continue;
        }
        let [cases, rule, option, method] = convention.words();
        options.push(option.clone());
        let message = format!(
            "{explained} cases {cases} fail. In a trial with `{}`, the failures of those operations \
             fell from {before} to {after}. If the subject {rule} by design",
            options.join(" "),
        );
        let advice = Advice { option, method, message };
        let helped = reports.iter_mut().filter(|report| operations.contains(&report.op));
        helped.for_each(|report| report.advice.push(advice.clone()));
        (evidence, plan, latest) = (rest, changed, latest.only(|t| !is_tried(t)));
        latest.extend(outcome);
    }
}

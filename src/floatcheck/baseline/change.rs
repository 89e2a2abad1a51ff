//! How a run differs from its baseline.

use std::fmt;

use serde::Serialize;

use super::{Baseline, Record};
use crate::floatcheck::cases::Plan;
use crate::floatcheck::report::figure;
use crate::floatcheck::verdict::Verdict;
use crate::floatcheck::{Family, FamilyReport, Operation};

/// The largest error has changed if it is more than `WORST_FACTOR` times the other plus half an ULP, and
/// the mean if it is more than `MEAN_FACTOR` times the other plus a tenth. Reordering sound arithmetic
/// moves them by less.
const WORST_FACTOR: f64 = 2.0;
const MEAN_FACTOR: f64 = 1.5;

/// How the cases of one family compare with the baseline's record of that family.
pub(in crate::floatcheck) struct Comparison {
    new_failures: u64,
    fixed: u64,
    /// The cases that pass, and passed before. Only their errors are compared.
    still_passing: Record,
}

impl Comparison {
    pub(in crate::floatcheck) fn new(operation: Operation, family: Family) -> Self {
        Comparison { new_failures: 0, fixed: 0, still_passing: Record::new(operation, family) }
    }

    /// Counts a case, and tells whether it has the largest error yet of those that are compared.
    pub(in crate::floatcheck) fn count(
        &mut self,
        old: Option<&Record>,
        number: u64,
        verdict: &Verdict,
    ) -> bool {
        let worst = self.still_passing.worst;
        match verdict.fault() {
            _ if old.is_some_and(|old| !old.would_list(number)) => {}
            _ if matches!(verdict, Verdict::Unsupported) => {}
            Some(kind) => {
                self.new_failures += u64::from(!old.is_some_and(|old| old.knows(kind, number)))
            }
            None if old.is_some_and(|old| old.lists(number)) => self.fixed += 1,
            None => self.still_passing.count(number, verdict),
        }
        self.still_passing.worst > worst
    }
}

impl Baseline {
    /// How the family of `report` has changed.
    pub(in crate::floatcheck) fn changes(
        &self,
        plan: &Plan,
        report: &FamilyReport,
        comparison: &Comparison,
    ) -> Vec<Change> {
        let (new, still_passing) = (&report.record, &comparison.still_passing);
        let nothing = Record::new(new.op, new.family);
        let old = self.record(new.op, new.family).unwrap_or(&nothing);
        let is_whole = plan.shard == self.0.settings.shard;
        let mut changes = Vec::new();
        let mut note = |kind, message| changes.push(Change { family: new.family, kind, message });

        let new_failures = comparison.new_failures.max(new.failures.saturating_sub(old.failures));
        if new_failures > 0 {
            note(
                ChangeKind::NewFailures,
                format!("{new_failures} of {} cases newly fail", new.cases),
            );
        }
        if comparison.fixed > 0 {
            note(
                ChangeKind::Fixed,
                format!("{} of {} known failures now pass", comparison.fixed, old.failures),
            );
        }
        let counts = format!("{} cases are checked, and {} were", new.cases, old.cases);
        let declines_more = old.cases > 0 && report.tally.skipped > old.skipped;
        if declines_more || (is_whole && new.cases < old.cases && new_failures == 0) {
            note(ChangeKind::FewerCases, counts);
        } else if is_whole && new.cases > old.cases {
            note(ChangeKind::MoreCases, counts);
        }
        // If more cases pass now than did then, some of them were declined then. The baseline has no
        // errors for those, so the errors are not compared.
        let passed = old.cases.saturating_sub(old.failures);
        if still_passing.cases <= passed {
            let [worst, old_worst, mean, old_mean] =
                [still_passing.worst, old.worst, still_passing.mean, old.mean].map(figure);
            let errors = format!(
                "the worst error went from {old_worst} to {worst} ULPs, the mean from {old_mean} to {mean}"
            );
            let is_same_cases = still_passing.cases == passed;
            if still_passing.is_worse_than(old, is_same_cases) {
                note(ChangeKind::LessAccurate, errors);
            } else if is_same_cases && old.is_worse_than(still_passing, true) {
                note(ChangeKind::MoreAccurate, errors);
            }
        }
        changes
    }
}

impl Record {
    /// Whether this is clearly less accurate than `other`. The means are compared only if both are of
    /// the same cases, as a shard has a different mean from the whole run.
    fn is_worse_than(&self, other: &Record, is_same_cases: bool) -> bool {
        self.worst > WORST_FACTOR * other.worst + 0.5
            || (is_same_cases && self.mean > MEAN_FACTOR * other.mean + 0.1)
    }
}

named_enum! {
    /// A way in which a run differs from its baseline.
    ChangeKind {
        /// Cases fail that did not, or fail in another way.
        NewFailures = "new-failures",
        /// The cases that pass have clearly larger errors.
        LessAccurate = "less-accurate",
        /// The subject declines cases that it used to answer.
        FewerCases = "fewer-cases",
        /// Known failures pass.
        Fixed = "fixed",
        /// The cases that pass have clearly smaller errors.
        MoreAccurate = "more-accurate",
        /// The subject answers cases that it used not to.
        MoreCases = "more-cases",
    }
}

impl ChangeKind {
    /// Whether it fails the run.
    pub fn is_regression(self) -> bool {
        matches!(self, ChangeKind::NewFailures | ChangeKind::LessAccurate | ChangeKind::FewerCases)
    }
}

/// A difference from the baseline, in one family.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Change {
    /// The family.
    pub family: Family,
    /// What changed.
    pub kind: ChangeKind,
    /// The same in words, with figures.
    pub message: String,
}

impl fmt::Display for Change {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let way = if self.kind.is_regression() { "WORSE" } else { "better" };
        write!(f, "{way} on {}: {}", self.family, self.message)
    }
}

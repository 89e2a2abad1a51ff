//! What a run found, as data.

#[cfg(feature = "course")]
mod drawing;
#[cfg(feature = "course")]
mod html;
mod reproducer;
mod text;

use std::collections::BTreeMap;

use serde::Serialize;

use super::baseline::Record;
use super::cases::Plan;
use super::verdict::Verdict;
use super::{Advice, Baseline, Change, Family, Operation};
use crate::sorting::CompactSort;

pub use reproducer::Reproducer;
pub(super) use text::figure;

/// What a run found. It prints as a table, followed by the failures, the worst first.
#[derive(Clone, Debug)]
#[must_use = "a report fails no test until `assert_passed` is called"]
pub struct Report {
    /// A report for each operation of the run.
    pub operations: Vec<OperationReport>,
    pub(super) plan: Plan,
    pub(super) named_operations: Option<Vec<Operation>>,
    pub(super) default_operations: Vec<Operation>,
}

impl Report {
    /// Whether something was checked, and no operation failed.
    pub fn passed(&self) -> bool {
        let has = |status| self.operations.iter().any(|report| report.status == status);
        has(Status::Pass) && !has(Status::Fail)
    }

    /// For tests.
    ///
    /// # Panics
    /// With the whole report, unless it [passed](Report::passed).
    #[track_caller]
    pub fn assert_passed(&self) {
        assert!(self.passed(), "\n{self}");
    }

    /// The report of one operation, if it was part of the run.
    pub fn operation(&self, operation: Operation) -> Option<&OperationReport> {
        self.operations.iter().find(|report| report.op == operation)
    }

    /// The reproducers of all operations, the worst first: those on ordinary numbers, and among
    /// them the largest errors.
    pub fn reproducers(&self) -> Vec<&Reproducer> {
        let mut all = Vec::from_iter(self.operations.iter().flat_map(OperationReport::reproducers));
        all.compact_sort_by_key(|reproducer| reproducer.rank);
        all
    }

    /// The advice of all operations, each piece once.
    pub fn advice(&self) -> Vec<&Advice> {
        let mut distinct = Vec::new();
        for advice in self.operations.iter().flat_map(|report| &report.advice) {
            if !distinct.contains(&advice) {
                distinct.push(advice);
            }
        }
        distinct
    }

    /// The accuracy and the failures of this run, for later runs to be compared with.
    pub fn baseline(&self) -> Baseline {
        Baseline::of(self)
    }
}

named_enum! {
    /// How an operation came out.
    Status {
        /// No case failed; or, against a baseline, nothing got worse.
        Pass = "pass",
        /// A case failed; or, against a baseline, something got worse.
        Fail = "fail",
        /// No case was checked.
        Unsupported = "unsupported",
    }
}

/// The results of one operation; as JSON, a line of `casteljau floatcheck --json`.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct OperationReport {
    /// The operation.
    pub op: Operation,
    /// How it came out.
    pub status: Status,
    /// The counts and the largest error, over all families.
    #[serde(flatten)]
    pub tally: Tally,
    /// The worst of its failures, shrunk.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reproducer: Option<Reproducer>,
    /// Failures of other kinds, or from other families.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub other_reproducers: Vec<Reproducer>,
    /// How it differs from the baseline.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub changes: Vec<Change>,
    /// Why it counts as unsupported, where the subject did not say so itself.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub note: Option<String>,
    /// Options that would declare a convention which its failures look like.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub advice: Vec<Advice>,
    /// The results by family.
    pub families: Vec<FamilyReport>,
}

impl OperationReport {
    pub(super) fn new(op: Operation) -> Self {
        OperationReport {
            op,
            status: Status::Unsupported,
            tally: Tally::default(),
            reproducer: None,
            other_reproducers: Vec::new(),
            changes: Vec::new(),
            note: None,
            advice: Vec::new(),
            families: Vec::new(),
        }
    }

    /// The reproducer, and the others after it.
    pub fn reproducers(&self) -> impl Iterator<Item = &Reproducer> {
        self.reproducer.iter().chain(&self.other_reproducers)
    }

    /// Sets the status from the counts, or from the changes if the run has a baseline.
    pub(super) fn conclude(&mut self, has_baseline: bool) {
        let failed = if has_baseline {
            self.changes.iter().any(|change| change.kind.is_regression())
        } else {
            self.tally.failures > 0
        };
        self.status = match self.tally.cases {
            _ if failed => Status::Fail,
            0 => Status::Unsupported,
            _ => Status::Pass,
        };
    }
}

/// The results of one operation on one family.
#[derive(Clone, Debug, Serialize)]
pub struct FamilyReport {
    /// The family.
    pub family: Family,
    /// Its counts and its largest error.
    #[serde(flatten)]
    pub tally: Tally,
    /// The same for each degree.
    pub degrees: BTreeMap<usize, Tally>,
    #[serde(skip)]
    pub(super) record: Record,
}

impl FamilyReport {
    pub(super) fn new(operation: Operation, family: Family) -> Self {
        FamilyReport {
            family,
            tally: Tally::default(),
            degrees: BTreeMap::new(),
            record: Record::new(operation, family),
        }
    }

    pub(super) fn count(&mut self, number: u64, degree: usize, verdict: &Verdict) {
        self.tally.count(verdict);
        self.record.count(number, verdict);
        if !matches!(verdict, Verdict::Unsupported) {
            self.degrees.entry(degree).or_default().count(verdict);
        }
    }
}

/// Counts of cases, and the largest error among them.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Tally {
    /// The cases checked.
    pub cases: u64,
    /// Those that failed.
    pub failures: u64,
    /// The largest error, in ULPs at the magnitude of the data, if any result could be measured.
    /// Where the request has an accuracy, only the error beyond that counts.
    pub worst: Option<f64>,
    /// The largest ratio of an error to its bound. Above 1 a case fails.
    pub worst_ratio: Option<f64>,
    /// The cases that the subject declined as unsupported.
    #[serde(skip_serializing_if = "is_zero")]
    pub skipped: u64,
    /// The cases not asked, after repeated crashes or hangs.
    #[serde(skip_serializing_if = "is_zero")]
    pub abandoned: u64,
    /// The offsets that passed, but were held only to stay within their distance, as the parallel
    /// curve may have cusps.
    #[serde(skip_serializing_if = "is_zero")]
    pub partly_checked: u64,
}

impl Tally {
    pub(super) fn count(&mut self, verdict: &Verdict) {
        if let Verdict::Unsupported = verdict {
            return self.skipped += 1;
        }
        self.cases += 1;
        self.failures += u64::from(verdict.fault().is_some());
        self.partly_checked += u64::from(verdict.is_partial_pass());
        if let Verdict::Measured(measure) = verdict {
            let raised = |old: Option<f64>, new: f64| Some(old.map_or(new, |old| old.max(new)));
            self.worst = raised(self.worst, measure.ulps);
            self.worst_ratio = raised(self.worst_ratio, measure.ratio());
        }
    }
}

pub(super) fn is_zero(count: &u64) -> bool {
    *count == 0
}

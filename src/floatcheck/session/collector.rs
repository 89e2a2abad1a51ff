//! Collects the results of one operation, in memory that does not grow with the number of cases.

use std::collections::{BTreeMap, BTreeSet};

use crate::floatcheck::baseline::{Comparison, Record};
use crate::floatcheck::cases::{Case, CaseId, Plan};
use crate::floatcheck::channel::Response;
use crate::floatcheck::verdict::Verdict;
use crate::floatcheck::{
    Baseline, ChangeKind, Family, FamilyReport, FaultKind, Operation, OperationReport, Status,
    Tally,
};
use crate::sorting::CompactSort;

/// An operation counts as unsupported once this many cases are declined and none is answered.
const DECLINED: u64 = 200;

/// A family is given up after this many restarts, as each takes the time to load the subject.
const FAMILY_RESTARTS: u32 = 3;

/// An operation is given up after this many restarts, if it has given no answer at all.
const SILENT_RESTARTS: u32 = 6;

/// At most this many failures of an operation are shrunk and shown.
const MAX_EXAMPLES: usize = 4;

/// A family that fails this many times as often as the ordinary one gets an example of its own.
const FAR_MORE_OFTEN: f64 = 8.0;

/// A case that the report may show.
pub(super) struct Example {
    pub(super) id: CaseId,
    pub(super) case: Case,
    pub(super) response: Response,
    pub(super) verdict: Verdict,
}

pub(super) struct Collector<'a> {
    operation: Operation,
    baseline: Option<&'a Baseline>,
    tally: Tally,
    families: BTreeMap<Family, FamilyResults>,
    /// For each kind of fault and family, the clearest and smallest failure that the baseline does not know.
    examples: BTreeMap<(FaultKind, Family), Example>,
    hangs: u32,
    restarts: u32,
    is_given_up: bool,
    note: Option<String>,
}

struct FamilyResults {
    report: FamilyReport,
    restarts: u32,
    comparison: Comparison,
    /// With a baseline, the passing case of the largest error.
    least_accurate: Option<Example>,
}

impl<'a> Collector<'a> {
    pub(super) fn new(operation: Operation, baseline: Option<&'a Baseline>) -> Self {
        Collector {
            operation,
            baseline,
            tally: Tally::default(),
            families: BTreeMap::new(),
            examples: BTreeMap::new(),
            hangs: 0,
            restarts: 0,
            is_given_up: false,
            note: None,
        }
    }

    fn family_results(&mut self, family: Family) -> &mut FamilyResults {
        self.families.entry(family).or_insert_with(|| FamilyResults {
            report: FamilyReport::new(self.operation, family),
            restarts: 0,
            comparison: Comparison::new(self.operation, family),
            least_accurate: None,
        })
    }

    fn recorded(&self, family: Family) -> Option<&'a Record> {
        self.baseline?.record(self.operation, family)
    }

    /// Whether the case is still to be asked. If not, it is counted as abandoned.
    pub(super) fn admit(&mut self, id: CaseId) -> bool {
        let is_given_up = self.is_given_up;
        let results = self.family_results(id.family);
        if !is_given_up && results.restarts < FAMILY_RESTARTS {
            return true;
        }
        results.report.tally.abandoned += 1;
        results.report.record.stop_listing(id.number);
        self.tally.abandoned += 1;
        false
    }

    pub(super) fn seems_unsupported(&self) -> bool {
        self.tally.cases == 0 && self.tally.skipped >= DECLINED
    }

    pub(super) fn count(&mut self, id: CaseId, case: Case, response: Response, verdict: Verdict) {
        let (fault, recorded) = (verdict.fault(), self.recorded(id.family));
        let is_compared = self.baseline.is_some();
        let restarts = match fault {
            Some(FaultKind::Hang) => FAMILY_RESTARTS,
            _ => fault.is_some_and(FaultKind::needs_restart).into(),
        };
        self.tally.count(&verdict);
        self.hangs += u32::from(fault == Some(FaultKind::Hang));
        self.restarts += restarts.min(1);

        let results = self.family_results(id.family);
        results.report.count(id.number, case.request.degree(), &verdict);
        results.restarts += restarts;
        let is_worst_yet = is_compared && results.comparison.count(recorded, id.number, &verdict);
        let example = || Example { id, case, response, verdict };
        match fault {
            None if is_worst_yet => results.least_accurate = Some(example()),
            Some(kind) if !recorded.is_some_and(|r| r.knows(kind, id.number)) => {
                let (key, example) = ((kind, id.family), example());
                if self.examples.get(&key).is_none_or(|old| example.rank() < old.rank()) {
                    self.examples.insert(key, example);
                }
            }
            _ => {}
        }
    }

    /// Gives the operation up if going on would only cost timeouts and restarts. That is at its second
    /// hang, or at its first if the run `has_many_hangs`; or if every case so far needed a restart.
    pub(super) fn consider_giving_up(&mut self, has_many_hangs: bool, has_ever_answered: bool) {
        let is_silent = self.tally.cases + self.tally.skipped == u64::from(self.restarts);
        let allowed = if has_ever_answered { SILENT_RESTARTS } else { 2 };
        self.is_given_up |= self.hangs >= if has_many_hangs { 1 } else { 2 };
        self.is_given_up |= is_silent && self.restarts >= allowed;
    }

    /// One of the failures, if no case has passed.
    pub(super) fn total_failure(&self) -> Option<&Example> {
        let example = self.examples.values().next()?;
        (self.tally.failures == self.tally.cases).then_some(example)
    }

    /// Counts every case as declined, because the subject does not know the operation and its failures,
    /// with that `message`, are only its way of saying so.
    pub(super) fn mark_unknown(&mut self, message: &str) {
        let reports: Vec<_> =
            self.families.values().map(|results| results.report.clone()).collect();
        *self = Collector::new(self.operation, self.baseline);
        self.note = Some(format!("unsupported, as it fails just like a made-up `op`: {message}"));
        for report in reports {
            let skipped = report.tally.cases + report.tally.skipped;
            self.family_results(report.family).report.tally.skipped = skipped;
            self.tally.skipped += skipped;
        }
    }

    /// The report without its reproducers, and the cases to make them of.
    pub(super) fn close(mut self, plan: &Plan) -> (OperationReport, Vec<Example>) {
        let mut report = OperationReport::new(self.operation);
        let rate = |family| {
            let tally = self.families.get(&family).map(|results| &results.report.tally);
            tally.map_or(0.0, |tally| tally.failures as f64 / tally.cases.max(1) as f64)
        };
        let mut examples = chosen(std::mem::take(&mut self.examples), rate);
        for results in self.families.into_values() {
            if let Some(baseline) = self.baseline {
                let changes = baseline.changes(plan, &results.report, &results.comparison);
                let is_worse = changes.iter().any(|c| c.kind == ChangeKind::LessAccurate);
                examples.extend(results.least_accurate.filter(|_| is_worse && examples.is_empty()));
                report.changes.extend(changes);
            }
            report.families.push(results.report);
        }
        report.tally = self.tally;
        report.note = self.note;
        report.conclude(self.baseline.is_some());
        examples.retain(|_| report.status == Status::Fail);
        (report, examples)
    }
}

impl Example {
    /// The sort key of examples: clear failures come first, and then smaller curves.
    fn rank(&self) -> (bool, usize) {
        let size = self.case.request.curves().iter().map(|curve| curve.knots.len()).sum();
        (!self.verdict.is_clear_failure(), size)
    }
}

/// The failures to shrink: one of each kind, and then those of the families that fail most often,
/// unless shrinking them would need restarts. `rate` gives the fraction of a family's cases that
/// fail.
fn chosen(
    examples: BTreeMap<(FaultKind, Family), Example>,
    rate: impl Fn(Family) -> f64,
) -> Vec<Example> {
    let mut seen = BTreeSet::new();
    let (firsts, mut others): (Vec<_>, Vec<_>) =
        examples.into_iter().partition(|((kind, _), _)| seen.insert(*kind));
    others.compact_sort_by(|((_, a), _), ((_, b), _)| rate(*b).total_cmp(&rate(*a)));
    // A fault that shows on ordinary data shows in most families, and once is enough. But a family that
    // fails far more often is likely to have a fault of its own, so the worst of those is kept.
    let mut kept = BTreeSet::new();
    others.retain(|&((kind, family), _)| {
        let is_ordinary_too = firsts.iter().any(|(key, _)| *key == (kind, Family::Ordinary));
        let stands_out = rate(family) >= FAR_MORE_OFTEN * rate(Family::Ordinary);
        !kind.needs_restart() && (!is_ordinary_too || (stands_out && kept.insert(kind)))
    });
    let all = firsts.into_iter().chain(others).map(|(_, example)| example);
    all.take(MAX_EXAMPLES).collect()
}

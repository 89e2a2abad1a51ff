//! Collects the results of one operation, in memory that does not grow with the number of cases.

use std::collections::{BTreeMap, BTreeSet};
use std::iter::zip;

use crate::floatcheck::baseline::{Comparison, Record};
use crate::floatcheck::cases::{Case, CaseId, Plan};
use crate::floatcheck::channel::Response;
use crate::floatcheck::rank::Rank;
use crate::floatcheck::verdict::{Symptom, Verdict};
use crate::floatcheck::{
    Baseline, ChangeKind, Family, FamilyReport, FaultKind, Operation, OperationReport, Precision,
    Status, Tally,
};
use crate::sorting::CompactSort;

/// An operation counts as unsupported once this many cases are declined and none is answered.
const DECLINED: u64 = 200;

/// A family is given up after this many restarts, as each takes the time to load the subject.
const FAMILY_RESTARTS: u32 = 3;

/// An operation is given up after this many restarts, if it has given no answer at all.
const SILENT_RESTARTS: u32 = 6;

/// Failures are told apart by their messages until there are this many groups of them.
const MAX_GROUPS: usize = 64;

/// A fault of one family may hide among failures of a general one, so a group keeps this many.
const MAX_KEPT: usize = 4;

/// A family stands out from the ordinary one if its failures are this many standard deviations more,
/// or its error is this many times as large.
const DEVIATIONS: f64 = 3.0;
const FAR_LARGER: f64 = 16.0;

/// A case that the report may show.
pub(super) struct Example {
    pub(super) id: CaseId,
    pub(super) case: Case,
    pub(super) response: Response,
    pub(super) verdict: Verdict,
    /// Whether ordinary cases fail in the same way, about as often and by about as much.
    pub(super) is_like_ordinary: bool,
}

/// The failures of one family that have one symptom, and the first few of them by rank.
#[derive(Default)]
struct Group {
    count: u64,
    worst: Vec<(Rank, Example)>,
}

pub(super) struct Collector<'a> {
    operation: Operation,
    precision: Precision,
    baseline: Option<&'a Baseline>,
    tally: Tally,
    families: BTreeMap<Family, FamilyResults>,
    /// The failures that the baseline does not know.
    groups: BTreeMap<(Symptom, Family), Group>,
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
    pub(super) fn new(
        operation: Operation,
        precision: Precision,
        baseline: Option<&'a Baseline>,
    ) -> Self {
        Collector {
            operation,
            precision,
            baseline,
            tally: Tally::default(),
            families: BTreeMap::new(),
            groups: BTreeMap::new(),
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
        let example = Example { id, case, response, verdict, is_like_ordinary: false };
        match example.verdict.symptom() {
            None if is_worst_yet => results.least_accurate = Some(example),
            Some(symptom) if !recorded.is_some_and(|r| r.knows(symptom.0, id.number)) => {
                self.add_failure(symptom, example);
            }
            _ => {}
        }
    }

    fn add_failure(&mut self, symptom: Symptom, example: Example) {
        let mut key = (symptom, example.id.family);
        if self.groups.len() >= MAX_GROUPS && !self.groups.contains_key(&key) {
            key.0.1.clear();
        }
        let rank = Rank::new(&example.case.request, &example.verdict, Some(key.1), self.precision);
        let group = self.groups.entry(key).or_default();
        group.count += 1;
        group.worst.insert(group.worst.partition_point(|old| old.0 <= rank), (rank, example));
        group.worst.truncate(MAX_KEPT);
    }

    /// Gives the operation up if going on would only cost timeouts and restarts. That is at its second
    /// hang, or at its first if the run `has_many_hangs`; or if every case so far needed a restart.
    pub(super) fn consider_giving_up(&mut self, has_many_hangs: bool, has_ever_answered: bool) {
        let is_silent = self.tally.cases + self.tally.skipped == u64::from(self.restarts);
        let allowed = if has_ever_answered { SILENT_RESTARTS } else { 2 };
        self.is_given_up |= self.hangs >= if has_many_hangs { 1 } else { 2 };
        self.is_given_up |= is_silent && self.restarts >= allowed;
    }

    /// One of the failures, if no case has passed the whole check.
    pub(super) fn total_failure(&self) -> Option<&Example> {
        let (group, tally) = (self.groups.values().next()?, &self.tally);
        (tally.failures + tally.partly_checked == tally.cases).then_some(&group.worst[0].1)
    }

    /// Counts every case as declined, because the subject does not know the operation and its failures,
    /// with that `message`, are only its way of saying so.
    pub(super) fn mark_unknown(&mut self, message: &str) {
        let reports: Vec<_> =
            self.families.values().map(|results| results.report.clone()).collect();
        *self = Collector::new(self.operation, self.precision, self.baseline);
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
        let mut examples = self.examples();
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

    /// The failures that may be shrunk, by rank. Of one symptom a single one is enough if that is
    /// the subject's own message, or if shrinking it needs restarts.
    fn examples(&mut self) -> Vec<Example> {
        let likenesses = self.groups.iter().map(|(key, group)| self.is_like_ordinary(key, group));
        let (likenesses, mut seen) = (Vec::from_iter(likenesses), BTreeSet::new());
        let mut groups = Vec::from_iter(zip(std::mem::take(&mut self.groups), likenesses));
        groups.compact_sort_by_key(|((_, group), _)| group.worst[0].0);
        let mut examples = Vec::new();
        for (((symptom @ (kind, _), _), group), is_alike) in groups {
            let is_once =
                kind.needs_restart() || matches!(kind, FaultKind::Error | FaultKind::Panic);
            let is_like_ordinary = is_alike && !is_once;
            let worst =
                group.worst.into_iter().filter(|_| !is_once || seen.insert(symptom.clone()));
            examples.extend(worst.map(|(_, example)| Example { is_like_ordinary, ..example }));
        }
        examples
    }

    /// A fault that shows on ordinary data shows in most families, at about the same rate.
    fn is_like_ordinary(&self, (symptom, family): &(Symptom, Family), group: &Group) -> bool {
        let cases = |family| self.families[&family].report.tally.cases as f64;
        let size = |group: &Group| group.worst[0].1.verdict.size(self.precision);
        let ordinary = self.groups.get(&(symptom.clone(), Family::Ordinary));
        ordinary.filter(|_| *family != Family::Ordinary).is_some_and(|ordinary| {
            let rate = ordinary.count as f64 / cases(Family::Ordinary);
            let expected = rate * cases(*family);
            group.count as f64 <= expected + DEVIATIONS * (expected * (1.0 - rate)).sqrt()
                && size(group) <= FAR_LARGER * size(ordinary)
        })
    }
}

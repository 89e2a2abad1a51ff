//! The running account of one operation, in memory that does not grow with the number of cases.

use std::collections::{BTreeMap, BTreeSet};

use crate::floatcheck::baseline::{Comparison, Record};
use crate::floatcheck::cases::{CaseId, Draft, Plan};
use crate::floatcheck::channel::Response;
use crate::floatcheck::judge::{Judged, Verdict};
use crate::floatcheck::request::Request;
use crate::floatcheck::{
    Baseline, ChangeKind, Family, FamilyReport, FaultKind, Operation, OperationReport, Status,
    Tally,
};

/// An operation counts as unsupported once this many cases are declined and none is answered.
const DECLINED: u64 = 200;

/// The restarts after which a family is given up; and an operation that has given no answer.
const FAMILY_RESTARTS: u32 = 3;
const SILENT_RESTARTS: u32 = 6;

/// The failures of an operation that are shrunk and shown.
const MOST_SUSPECTS: usize = 4;

/// A case that may be shown.
pub(super) struct Suspect {
    pub(super) id: CaseId,
    pub(super) draft: Draft,
    pub(super) judged: Judged,
}

pub(super) struct Ledger<'a> {
    operation: Operation,
    baseline: Option<&'a Baseline>,
    tally: Tally,
    accounts: BTreeMap<Family, Account>,
    /// For each kind of fault and family, the most telling failure that the baseline does not know.
    suspects: BTreeMap<(FaultKind, Family), Suspect>,
    hangs: u32,
    restarts: u32,
    is_given_up: bool,
    note: Option<String>,
}

struct Account {
    report: FamilyReport,
    restarts: u32,
    comparison: Comparison,
    /// With a baseline, the passing case of the largest error.
    least_accurate: Option<Suspect>,
}

impl<'a> Ledger<'a> {
    pub(super) fn new(operation: Operation, baseline: Option<&'a Baseline>) -> Self {
        Ledger {
            operation,
            baseline,
            tally: Tally::default(),
            accounts: BTreeMap::new(),
            suspects: BTreeMap::new(),
            hangs: 0,
            restarts: 0,
            is_given_up: false,
            note: None,
        }
    }

    fn account(&mut self, family: Family) -> &mut Account {
        self.accounts.entry(family).or_insert_with(|| Account {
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
        let account = self.account(id.family);
        if !is_given_up && account.restarts < FAMILY_RESTARTS {
            return true;
        }
        account.report.tally.abandoned += 1;
        account.report.record.stop_listing(id.number);
        self.tally.abandoned += 1;
        false
    }

    pub(super) fn seems_unsupported(&self) -> bool {
        self.tally.cases == 0 && self.tally.skipped >= DECLINED
    }

    pub(super) fn enter(
        &mut self,
        id: CaseId,
        draft: Draft,
        request: &Request,
        response: Response,
        verdict: Verdict,
    ) {
        let (fault, recorded) = (verdict.fault(), self.recorded(id.family));
        let is_compared = self.baseline.is_some();
        let restarts = match fault {
            Some(FaultKind::Hang) => FAMILY_RESTARTS,
            _ => fault.is_some_and(FaultKind::needs_restart).into(),
        };
        self.tally.count(&verdict);
        self.hangs += u32::from(fault == Some(FaultKind::Hang));
        self.restarts += restarts.min(1);

        let account = self.account(id.family);
        account
            .report
            .count(id.number, request.curve().degree, &verdict);
        account.restarts += restarts;
        let is_worst_yet = is_compared && account.comparison.count(recorded, id.number, &verdict);
        let suspect = || Suspect {
            id,
            draft,
            judged: Judged {
                request: request.clone(),
                response,
                verdict,
            },
        };
        match fault {
            None if is_worst_yet => account.least_accurate = Some(suspect()),
            Some(kind) if !recorded.is_some_and(|r| r.knows(kind, id.number)) => {
                let (key, suspect) = ((kind, id.family), suspect());
                if self
                    .suspects
                    .get(&key)
                    .is_none_or(|old| suspect.rank() < old.rank())
                {
                    self.suspects.insert(key, suspect);
                }
            }
            _ => {}
        }
    }

    /// Gives the operation up where going on would only cost timeouts and restarts.
    pub(super) fn weigh_restarts(&mut self, is_impatient: bool, has_ever_answered: bool) {
        let is_silent = self.tally.cases + self.tally.skipped == u64::from(self.restarts);
        let allowed = if has_ever_answered {
            SILENT_RESTARTS
        } else {
            2
        };
        self.is_given_up |= self.hangs >= if is_impatient { 1 } else { 2 };
        self.is_given_up |= is_silent && self.restarts >= allowed;
    }

    /// One of the failures, if no case has passed.
    pub(super) fn total_failure(&self) -> Option<&Judged> {
        let suspect = self.suspects.values().next()?;
        (self.tally.failures == self.tally.cases).then_some(&suspect.judged)
    }

    /// Takes it that the subject has never heard of the operation, and fails it with that `message`.
    pub(super) fn excuse(&mut self, message: &str) {
        let families: Vec<_> = self.accounts.values().map(|a| a.report.clone()).collect();
        *self = Ledger::new(self.operation, self.baseline);
        self.note = Some(format!(
            "unsupported, as it fails just like a made-up `op`: {message}"
        ));
        for report in families {
            let skipped = report.tally.cases + report.tally.skipped;
            self.account(report.family).report.tally.skipped = skipped;
            self.tally.skipped += skipped;
        }
    }

    /// The report without its reproducers, and the cases to make them of.
    pub(super) fn close(mut self, plan: &Plan) -> (OperationReport, Vec<Suspect>) {
        let mut report = OperationReport::new(self.operation);
        let mut suspects = chosen(std::mem::take(&mut self.suspects));
        for account in self.accounts.into_values() {
            if let Some(baseline) = self.baseline {
                let changes = baseline.changes(plan, &account.report, &account.comparison);
                let is_worse = changes.iter().any(|c| c.kind == ChangeKind::LessAccurate);
                suspects.extend(
                    account
                        .least_accurate
                        .filter(|_| is_worse && suspects.is_empty()),
                );
                report.changes.extend(changes);
            }
            report.families.push(account.report);
        }
        report.tally = self.tally;
        report.note = self.note;
        report.conclude(self.baseline.is_some());
        suspects.retain(|_| report.status == Status::Fail);
        (report, suspects)
    }
}

impl Suspect {
    /// Lower for a clearer failure on a smaller curve.
    fn rank(&self) -> (bool, usize) {
        let size = self.judged.request.curve().knots.len();
        (!self.judged.verdict.is_clear_failure(), size)
    }
}

/// One failure of each kind, then more from other families, where shrinking them is cheap.
fn chosen(suspects: BTreeMap<(FaultKind, Family), Suspect>) -> Vec<Suspect> {
    let mut seen = BTreeSet::new();
    let (firsts, mut others): (Vec<_>, Vec<_>) = suspects
        .into_iter()
        .partition(|((kind, _), _)| seen.insert(*kind));
    others.retain(|((kind, _), _)| !kind.needs_restart());
    // A fault that shows on ordinary data shows in most families, and once is enough.
    others.retain(|((kind, _), _)| {
        !firsts
            .iter()
            .any(|(key, _)| *key == (*kind, Family::Ordinary))
    });
    let all = firsts.into_iter().chain(others).map(|(_, suspect)| suspect);
    all.take(MOST_SUSPECTS).collect()
}

//! One run: cases are drawn and judged on all cores, a batch at a time, and put to the subject in
//! order.

mod ledger;

use std::sync::Arc;
use std::time::Duration;

use rayon::prelude::*;

use super::cases::{CaseId, Draft, Plan, complexity, shrink};
use super::channel::{Channel, Response};
use super::judge::{Judged, judge};
use super::request::Request;
use super::{Baseline, Check, FaultKind, Operation, OperationReport, Report, Reproducer, Target};
use ledger::{Ledger, Suspect};

/// The first batch is small, so that an operation that is not there costs little.
const FIRST_BATCH: usize = 32;
const LARGEST_BATCH: usize = 1024;

/// The hangs of a run after which each operation is given up at its first.
const MANY_HANGS: u32 = 5;

/// The questions put while shrinking one failure, and how many of them may need a restart.
const SHRINK_QUESTIONS: u32 = 500;
const SHRINK_RESTARTS: u32 = 16;

pub(super) struct Session<'a> {
    check: &'a Check,
    plan: Plan,
    baseline: Option<&'a Baseline>,
    channel: Box<dyn Channel>,
    hangs: u32,
    has_answered: bool,
}

impl<'a> Session<'a> {
    pub(super) fn new(check: &'a Check, target: Target, baseline: Option<&'a Baseline>) -> Self {
        Session {
            check,
            plan: check.plan(&target.coverage),
            baseline,
            channel: target.channel,
            hangs: 0,
            has_answered: false,
        }
    }

    pub(super) fn run(mut self) -> Report {
        let operations = self.check.chosen_operations();
        let operations = operations
            .into_iter()
            .map(|op| self.operation(op))
            .collect();
        self.report(operations)
    }

    pub(super) fn replay(mut self, request: Request) -> Report {
        let judged = self.try_one(request);
        let mut report = OperationReport::new(judged.request.operation());
        report.tally.count(&judged.verdict);
        if judged.verdict.fault().is_some() {
            report.reproducer = Some(self.reproducer(judged, None));
        }
        report.conclude(false);
        self.report(vec![report])
    }

    fn report(self, operations: Vec<OperationReport>) -> Report {
        Report {
            operations,
            plan: self.plan,
            named_operations: self.check.operations.clone(),
        }
    }

    fn operation(&mut self, operation: Operation) -> OperationReport {
        let mut ledger = Ledger::new(operation, self.baseline);
        let mut ids = self.plan.ids(operation).peekable();
        let mut size = FIRST_BATCH;
        while ids.peek().is_some() && !ledger.seems_unsupported() {
            let batch = ids.by_ref().take(size);
            let batch: Vec<_> = batch.filter(|&id| ledger.admit(id)).collect();
            let draw = |id| Some((id, self.plan.case(operation, id)?));
            let cases = batch.into_par_iter().filter_map(draw).collect();
            self.put(cases, &mut ledger);
            size = (2 * size).min(LARGEST_BATCH);
        }
        if let Some(failure) = ledger.total_failure()
            && self.is_unheard_of(failure)
        {
            ledger.excuse(&failure.verdict.message());
        }
        let (mut report, suspects) = ledger.close(&self.plan);
        let mut shown: Vec<_> = suspects.into_iter().map(|s| self.shown(s)).collect();
        shown.sort_by_cached_key(|reproducer| complexity(&reproducer.request));
        shown.dedup_by(|a, b| a.request == b.request);
        let mut reproducers = shown.into_iter();
        report.reproducer = reproducers.next();
        report.other_reproducers = reproducers.collect();
        report
    }

    /// Puts a batch to the subject, going on after each restart with the cases still admitted.
    fn put(&mut self, mut cases: Vec<(CaseId, (Draft, Request))>, ledger: &mut Ledger) {
        let precision = self.plan.coverage.precision;
        while !cases.is_empty() {
            let (ids, (drafts, requests)): (Vec<_>, (Vec<_>, Vec<_>)) = cases.into_iter().unzip();
            let requests = Arc::from(requests);
            let responses = self.ask(&requests);
            let verdicts: Vec<_> = (requests.par_iter().zip(&responses))
                .map(|(request, response)| judge(request, response, precision))
                .collect();
            let mut asked = ids.into_iter().zip(drafts).zip(requests.iter());
            let results = responses.into_iter().zip(verdicts);
            for ((response, verdict), ((id, draft), request)) in results.zip(asked.by_ref()) {
                ledger.enter(id, draft, request, response, verdict);
            }
            ledger.weigh_restarts(
                self.hangs >= MANY_HANGS || self.is_mute(),
                self.has_answered,
            );
            cases = (asked.filter(|((id, _), _)| ledger.admit(*id)))
                .map(|((id, draft), request)| (id, (draft, request.clone())))
                .collect();
        }
    }

    /// Whether a working subject fails in the same way when the operation has a made-up name, as
    /// one does that was written before the operation was. An operation asked for by name must work.
    fn is_unheard_of(&mut self, failure: &Judged) -> bool {
        if self.check.operations.is_some() || !self.has_answered {
            return false;
        }
        let (request, precision) = (&failure.request, self.plan.coverage.precision);
        (self.channel.ask_renamed(request, self.timeout())).is_some_and(|response| {
            judge(request, &response, precision).fault() == failure.verdict.fault()
        })
    }

    /// Whether the subject has hung twice, and not answered once.
    fn is_mute(&self) -> bool {
        !self.has_answered && self.hangs >= 2
    }

    fn timeout(&self) -> Duration {
        self.check.timeout / if self.is_mute() { 5 } else { 1 }
    }

    fn ask(&mut self, requests: &Arc<[Request]>) -> Vec<Response> {
        let responses = self.channel.ask(requests, self.timeout());
        for response in &responses {
            match response {
                Response::Fault(fault) if fault.kind == FaultKind::Hang => self.hangs += 1,
                Response::Fault(fault) if fault.kind.needs_restart() => {}
                _ => self.has_answered = true,
            }
        }
        responses
    }

    fn try_one(&mut self, request: Request) -> Judged {
        let response = self.ask(&Arc::from([request.clone()])).swap_remove(0);
        Judged {
            verdict: judge(&request, &response, self.plan.coverage.precision),
            request,
            response,
        }
    }

    /// A failure is shrunk if it happens again, which is not worth a timeout to find out.
    fn shown(&mut self, Suspect { id, draft, judged }: Suspect) -> Reproducer {
        let Some(kind) = judged.verdict.fault() else {
            return self.reproducer(judged, Some(id));
        };
        if kind == FaultKind::Hang
            || self
                .try_one(judged.request.clone())
                .verdict
                .fault()
                .is_some()
        {
            let judged = self.shrunk(draft, judged, kind);
            return self.reproducer(judged, Some(id));
        }
        let mut reproducer = self.reproducer(judged, Some(id));
        reproducer.message += "; it did not fail when asked again, so the subject keeps state";
        reproducer
    }

    /// The plainest case found that fails in the same way, and about as clearly.
    fn shrunk(&mut self, draft: Draft, mut judged: Judged, kind: FaultKind) -> Judged {
        let is_clear = judged.verdict.is_clear_failure();
        let mut questions = SHRINK_QUESTIONS;
        let mut restarts = if self.has_answered {
            SHRINK_RESTARTS
        } else {
            1
        };
        let coverage = self.plan.coverage.clone();
        shrink(draft, &coverage, |request| {
            questions = questions.checked_sub(1).filter(|_| restarts > 0)?;
            let tried = self.try_one(request.clone());
            let fault = tried.verdict.fault();
            match fault {
                Some(FaultKind::Hang) => restarts = 0,
                Some(other) if other.needs_restart() => restarts -= 1,
                _ => {}
            }
            let fails = fault == Some(kind) && (!is_clear || tried.verdict.is_clear_failure());
            if fails {
                judged = tried;
            }
            Some(fails)
        });
        judged
    }

    fn reproducer(&self, judged: Judged, id: Option<CaseId>) -> Reproducer {
        let precision = self.plan.coverage.precision;
        let replay = self.channel.replay(&judged.request.to_string(), precision);
        Reproducer::new(judged, id, precision, replay)
    }
}

//! One run: cases are drawn and judged on all cores, a batch at a time, and put to the subject in
//! order.

mod collector;
mod reproduce;

use std::sync::Arc;
use std::time::Duration;

use rayon::prelude::*;

use super::advice::{self, Evidence};
use super::cases::{Case, CaseId, Cases, Plan};
use super::channel::Response;
use super::judge::judge;
use super::request::Request;
use super::verdict::Judged;
use super::{Baseline, Check, FaultKind, Operation, OperationReport, Progress, Report, Target};
use collector::{Collector, Example};

/// The first batch is small, so that an operation which the subject does not have costs little.
const FIRST_BATCH: usize = 32;
const MAX_BATCH: usize = 1024;

/// After this many hangs in a run, each operation is given up at its first.
const MANY_HANGS: u32 = 5;

pub(super) struct Session<'a> {
    check: &'a Check,
    plan: Plan,
    baseline: Option<&'a Baseline>,
    target: Target,
    evidence: Evidence,
    /// `None` while a request is replayed.
    progress: Option<Progress>,
    hangs: u32,
    /// Whether any request has had a reply of the protocol, if only an error.
    has_answered: bool,
}

impl<'a> Session<'a> {
    pub(super) fn new(check: &'a Check, target: Target, baseline: Option<&'a Baseline>) -> Self {
        Session {
            check,
            plan: check.plan(&target.coverage),
            baseline,
            target,
            evidence: Evidence::default(),
            progress: None,
            hangs: 0,
            has_answered: false,
        }
    }

    pub(super) fn run(mut self) -> Report {
        let operations = self.check.operations.as_ref();
        let operations = operations.unwrap_or(&self.check.default_operations);
        let mut reports = Vec::from_iter(operations.iter().map(|&op| self.operation(op)));
        let (evidence, plan) = (std::mem::take(&mut self.evidence), self.plan.clone());
        let trial = |plan: &Plan, operations: &[Operation]| self.trial(plan, operations);
        advice::advise(&evidence, &mut reports, plan, trial);
        self.report(reports)
    }

    /// How those operations come out with other settings. Nothing of it is shrunk or reported.
    fn trial(&mut self, plan: &Plan, operations: &[Operation]) -> Evidence {
        let own = std::mem::replace(&mut self.plan, plan.clone());
        for &operation in operations {
            self.collect(operation, &plan.cases_of(operation));
        }
        self.plan = own;
        std::mem::take(&mut self.evidence)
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
            default_operations: self.check.default_operations.clone(),
        }
    }

    /// Puts the `cases` to the subject, and judges them.
    fn collect(&mut self, operation: Operation, cases: &Cases) -> Collector<'a> {
        let mut collector = Collector::new(operation, cases.coverage.precision, self.baseline);
        self.progress = self.target.progress.is_some().then(|| Progress {
            operation,
            asked: 0,
            cases: cases.ids().count() as u64,
            is_shrinking: false,
        });
        let mut ids = cases.ids().peekable();
        let mut size = FIRST_BATCH;
        while ids.peek().is_some() && !collector.seems_unsupported() {
            let batch = ids.by_ref().take(size);
            let batch: Vec<_> = batch.filter(|&id| collector.admit(id)).collect();
            let draw = |id| Some((id, cases.case(id)?));
            self.put(batch.into_par_iter().filter_map(draw).collect(), &mut collector);
            size = (2 * size).min(MAX_BATCH);
        }
        collector
    }

    fn operation(&mut self, operation: Operation) -> OperationReport {
        let cases = self.plan.cases_of(operation);
        let mut collector = self.collect(operation, &cases);
        if let Some(failure) = collector.total_failure()
            && self.is_unknown_operation(failure)
        {
            collector.mark_unknown(&failure.verdict.message());
        }
        let (mut report, examples) = collector.close(&self.plan);
        self.progress.iter_mut().for_each(|progress| progress.is_shrinking = true);
        let mut reproducers = self.reproducers(examples, &cases).into_iter();
        report.reproducer = reproducers.next();
        report.other_reproducers = reproducers.collect();
        report
    }

    /// Puts a batch to the subject, going on after each restart with the cases still admitted.
    fn put(&mut self, mut batch: Vec<(CaseId, Case)>, collector: &mut Collector) {
        while !batch.is_empty() {
            let requests: Arc<[Request]> =
                batch.iter().map(|(_, case)| case.request.clone()).collect();
            let responses = self.ask(&requests);
            let coverage = &self.plan.coverage;
            let verdicts: Vec<_> = requests
                .par_iter()
                .zip(&responses)
                .map(|(request, response)| judge(request, response, coverage))
                .collect();
            let mut remaining = batch.into_iter();
            for ((response, verdict), (id, case)) in
                responses.into_iter().zip(verdicts).zip(&mut remaining)
            {
                self.evidence.count(id.family, (&case.request, &response, &verdict));
                collector.count(id, case, response, verdict);
            }
            let has_many_hangs = self.hangs >= MANY_HANGS || self.has_only_hung();
            collector.consider_giving_up(has_many_hangs, self.has_answered);
            batch = remaining.filter(|(id, _)| collector.admit(*id)).collect();
        }
    }

    /// Whether a subject that otherwise works fails in the same way when the operation has a made-up
    /// name. A program written before the operation existed does that, and must not start to fail. An
    /// operation that was asked for by name must work.
    fn is_unknown_operation(&mut self, failure: &Example) -> bool {
        if self.check.operations.is_some() || !self.has_answered {
            return false;
        }
        let (request, timeout) = (&failure.case.request, self.timeout());
        self.target.channel.ask_renamed(request, timeout).is_some_and(|response| {
            judge(request, &response, &self.plan.coverage).fault() == failure.verdict.fault()
        })
    }

    /// Whether the subject has hung twice, and not answered once.
    fn has_only_hung(&self) -> bool {
        !self.has_answered && self.hangs >= 2
    }

    /// A subject that has only hung is most likely not flushing its output, so it is waited for less.
    fn timeout(&self) -> Duration {
        self.check.timeout / if self.has_only_hung() { 5 } else { 1 }
    }

    fn ask(&mut self, requests: &Arc<[Request]>) -> Vec<Response> {
        let (timeout, before) = (self.timeout(), self.progress);
        let mut tell = |answered: usize| {
            if let (Some(report), Some(mut progress)) = (&mut self.target.progress, before) {
                progress.asked += if progress.is_shrinking { 0 } else { answered as u64 };
                self.progress = Some(progress);
                report(progress);
            }
        };
        let responses = self.target.channel.ask(requests, timeout, &mut tell);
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
        Judged { verdict: judge(&request, &response, &self.plan.coverage), request, response }
    }
}

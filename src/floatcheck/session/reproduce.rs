//! Turns failing cases into the reproducers of a report: each shrunk, and each fault shown once.

use std::collections::BTreeSet;

use super::Session;
use super::collector::Example;
use crate::floatcheck::cases::{Case, Cases, TELLING, nudged, shrink};
use crate::floatcheck::request::Request;
use crate::floatcheck::verdict::{Judged, Symptom};
use crate::floatcheck::{Family, FaultKind, Reproducer};
use crate::sorting::CompactSort;

/// The most requests that are put while one failure is shrunk, and the most that may need a restart.
const SHRINK_REQUESTS: u32 = 500;
const SHRINK_RESTARTS: u32 = 16;

/// A failure is tried this many times with its input nudged.
const NUDGES: u64 = 3;

impl Session<'_> {
    /// The worst first.
    pub(super) fn reproducers(&mut self, mut all: Vec<Example>, cases: &Cases) -> Vec<Reproducer> {
        // Of each group, the first is shrunk that does not show the fault of the ordinary cases.
        let mut seen = BTreeSet::new();
        all.retain(|example| {
            let group = (example.verdict.symptom(), example.id.family);
            !seen.contains(&group) && !self.is_ordinary_fault(example, cases) && seen.insert(group)
        });
        let mut all = Vec::from_iter(all.into_iter().map(|one| self.reproduced(one, cases)));
        all.compact_sort_by_key(|(_, reproducer)| reproducer.rank);
        let mut distinct = Vec::new();
        for next in all {
            let is_new = !distinct.iter().any(|shown| is_same_fault(shown, &next));
            distinct.extend(is_new.then_some(next));
        }
        distinct.into_iter().map(|(_, reproducer)| reproducer).collect()
    }

    /// Whether a failure of a hard family is taken for the one that ordinary cases show. A question
    /// about shape must also go on failing when a nudge takes away what is special about it.
    fn is_ordinary_fault(&mut self, example: &Example, cases: &Cases) -> bool {
        let question = match &example.case.request {
            Request::Shape(question) if example.is_like_ordinary => question,
            _ => return example.is_like_ordinary,
        };
        let mut requests = (0..NUDGES).filter_map(|seed| nudged(question, seed, &cases.coverage));
        requests.any(|request| self.try_one(request).verdict.fault() == example.verdict.fault())
    }

    fn reproduced(&mut self, example: Example, cases: &Cases) -> (Option<Symptom>, Reproducer) {
        let Example { id, case, response, verdict, .. } = example;
        let (original, fault) = (case.request.clone(), verdict.fault());
        let mut judged = Judged { request: original.clone(), response, verdict };
        // Only a failure that happens again can be shrunk. For a hang, finding out would cost a timeout.
        let is_repeatable = match fault {
            None => false,
            Some(FaultKind::Hang) => true,
            Some(_) => self.try_one(original.clone()).verdict.fault().is_some(),
        };
        if is_repeatable {
            judged = self.shrunk(case, judged, cases);
        }
        let is_unchanged = judged.request == original;
        let family =
            if is_unchanged { id.family } else { id.family.after_shrinking(&judged.request) };
        let symptom = judged.verdict.symptom();
        let mut reproducer = self.reproducer(judged, Some(family));
        if fault.is_some() && !is_repeatable {
            reproducer.message += "; it did not fail when asked again, so the subject keeps state";
        }
        reproducer.drawn_from = Some(id.family);
        reproducer.source = cases.supplied(id).map(|item| item.place.clone());
        (symptom, reproducer)
    }

    /// The simplest case found that fails as `judged` does.
    fn shrunk(&mut self, case: Case, mut judged: Judged, cases: &Cases) -> Judged {
        let original = judged.verdict.clone();
        let mut requests = SHRINK_REQUESTS;
        let mut restarts = if self.has_answered { SHRINK_RESTARTS } else { 1 };
        shrink(case, &cases.coverage, |request| {
            requests = requests.checked_sub(1).filter(|_| restarts > 0)?;
            let tried = self.try_one(request.clone());
            match tried.verdict.fault() {
                Some(FaultKind::Hang) => restarts = 0,
                Some(other) if other.needs_restart() => restarts -= 1,
                _ => {}
            }
            let fails = tried.verdict.fails_like(&original, cases.coverage.precision);
            if fails {
                judged = tried;
            }
            Some(fails)
        });
        judged
    }

    pub(super) fn reproducer(&self, judged: Judged, family: Option<Family>) -> Reproducer {
        let coverage = &self.plan.coverage;
        let replay = self.target.channel.replay(&judged.request.to_string(), coverage);
        Reproducer::new(judged, family, coverage.precision, replay)
    }
}

/// Whether `other` shows the same fault as `shown`.
///
/// Where the subject gave a message, the message tells faults apart. Otherwise only the families can:
/// it is one fault if the case of `other` has what is hard about that of `shown`, or if both only
/// just fail.
fn is_same_fault(
    (symptom, shown): &(Option<Symptom>, Reproducer),
    (other_symptom, other): &(Option<Symptom>, Reproducer),
) -> bool {
    let is_alike = matches!(shown.fault, Some(FaultKind::Error | FaultKind::Panic))
        || shown.family == other.family
        || (shown.rank.is_marginal && other.rank.is_marginal)
        || shown.family.is_some_and(|hard| TELLING.contains(&hard) && hard.holds(&other.request));
    shown.request == other.request || (symptom == other_symptom && is_alike)
}

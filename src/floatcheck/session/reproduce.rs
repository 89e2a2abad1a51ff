//! Turns failing cases into the reproducers of a report: each shrunk, and each fault shown once.

use super::Session;
use super::collector::Example;
use crate::floatcheck::cases::{Case, Cases, complexity, shrink};
use crate::floatcheck::verdict::Judged;
use crate::floatcheck::{Family, FaultKind, Reproducer};
use crate::sorting::CompactSort;

/// The most requests that are put while one failure is shrunk, and the most that may need a restart.
const SHRINK_REQUESTS: u32 = 500;
const SHRINK_RESTARTS: u32 = 16;

impl Session<'_> {
    /// The simplest first.
    pub(super) fn reproducers(&mut self, examples: Vec<Example>, cases: &Cases) -> Vec<Reproducer> {
        let mut all =
            Vec::from_iter(examples.into_iter().map(|example| self.reproduced(example, cases)));
        // A case that is ordinary after shrinking may make the others of its kind redundant, so
        // such cases come first.
        all.compact_sort_by_key(|one| {
            (one.family != Some(Family::Ordinary), complexity(&one.request))
        });
        let mut distinct: Vec<Reproducer> = Vec::new();
        for reproducer in all {
            if !distinct.iter().any(|shown| is_same_fault(shown, &reproducer)) {
                distinct.push(reproducer);
            }
        }
        distinct.compact_sort_by_key(|reproducer| complexity(&reproducer.request));
        distinct
    }

    fn reproduced(&mut self, example: Example, cases: &Cases) -> Reproducer {
        let Example { id, case, response, verdict } = example;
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
        let mut reproducer = self.reproducer(judged);
        if fault.is_some() && !is_repeatable {
            reproducer.message += "; it did not fail when asked again, so the subject keeps state";
        }
        reproducer.family = Some(if reproducer.request == original {
            id.family
        } else {
            id.family.after_shrinking(&reproducer.request)
        });
        reproducer.drawn_from = Some(id.family);
        reproducer.source = cases.supplied(id).map(|item| item.place.clone());
        reproducer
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
            let fails = tried.verdict.fails_like(&original);
            if fails {
                judged = tried;
            }
            Some(fails)
        });
        judged
    }

    pub(super) fn reproducer(&self, judged: Judged) -> Reproducer {
        let coverage = &self.plan.coverage;
        let replay = self.target.channel.replay(&judged.request.to_string(), coverage);
        Reproducer::new(judged, coverage.precision, replay)
    }
}

/// Whether `other` shows the same fault as `shown`.
///
/// Where the subject gave a message, the message tells faults apart. Otherwise only the families can:
/// it is one fault if the case of `other` has what is hard about that of `shown`. If a hard case shrank to an
/// ordinary one, nothing hard is needed, and it stands for all.
fn is_same_fault(shown: &Reproducer, other: &Reproducer) -> bool {
    let words = |reproducer: &Reproducer| {
        let is_part_of_number = |c: char| c.is_ascii_digit() || "+-.e".contains(c);
        reproducer.message.replace(is_part_of_number, "")
    };
    let is_alike = match shown.fault {
        Some(FaultKind::Error | FaultKind::Panic) => words(shown) == words(other),
        _ if shown.family == other.family => true,
        _ if shown.family == Some(Family::Ordinary) => shown.drawn_from != shown.family,
        _ => shown.family.is_some_and(|family| family.holds(&other.request)),
    };
    shown.request == other.request || (shown.fault == other.fault && is_alike)
}

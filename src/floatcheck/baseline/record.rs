//! What a baseline stores of one operation on one family.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::floatcheck::report::is_zero;
use crate::floatcheck::verdict::Verdict;
use crate::floatcheck::{Family, FaultKind, Operation};

/// The failures of one family that are listed by number. Later ones are only counted.
const MAX_LISTED: u64 = 10_000;

/// What is stored of one operation on one family.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(in crate::floatcheck) struct Record {
    pub(super) op: Operation,
    pub(super) family: Family,
    pub(super) cases: u64,
    #[serde(default, skip_serializing_if = "is_zero")]
    pub(super) skipped: u64,
    pub(super) failures: u64,
    /// The largest and the mean error of the cases that pass, in ULPs.
    pub(super) worst: f64,
    pub(super) mean: f64,
    /// The numbers of the cases that fail, in ascending order.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub(super) known: BTreeMap<FaultKind, Vec<u64>>,
    /// The first case that was not asked, or whose failure is not listed.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    unlisted_from: Option<u64>,
}

impl Record {
    pub(in crate::floatcheck) fn new(op: Operation, family: Family) -> Self {
        Record {
            op,
            family,
            cases: 0,
            skipped: 0,
            failures: 0,
            worst: 0.0,
            mean: 0.0,
            known: BTreeMap::new(),
            unlisted_from: None,
        }
    }

    pub(in crate::floatcheck) fn count(&mut self, number: u64, verdict: &Verdict) {
        match (verdict, verdict.fault()) {
            (_, Some(kind)) => {
                match self.failures {
                    ..MAX_LISTED => self.known.entry(kind).or_default().push(number),
                    _ => self.stop_listing(number),
                }
                self.failures += 1;
            }
            (Verdict::Measured(measure), None) => {
                self.worst = self.worst.max(measure.ulps);
                self.mean += (measure.ulps - self.mean) / (self.cases - self.failures + 1) as f64;
            }
            _ => return self.skipped += 1,
        }
        self.cases += 1;
    }

    /// From the case of that `number` on, the record does not tell which cases fail.
    pub(in crate::floatcheck) fn stop_listing(&mut self, number: u64) {
        self.unlisted_from.get_or_insert(number);
    }

    /// Whether the case would be listed if it had failed.
    pub(super) fn would_list(&self, number: u64) -> bool {
        self.unlisted_from.is_none_or(|first| number < first)
    }

    /// Whether the case is listed as failing in that way.
    pub(in crate::floatcheck) fn knows(&self, kind: FaultKind, number: u64) -> bool {
        self.known.get(&kind).is_some_and(|numbers| numbers.binary_search(&number).is_ok())
    }

    /// Whether the case is listed as failing in any way.
    pub(super) fn lists(&self, number: u64) -> bool {
        self.known.keys().any(|&kind| self.knows(kind, number))
    }
}

//! The settings of a run, and the ways to start one.

use std::io;
use std::path::PathBuf;
use std::time::Duration;

use super::cases::Plan;
use super::request::Request;
use super::session::Session;
use super::{Baseline, Coverage, Curves, Family, Operation, Report, Target, reference, vectors};
use crate::budget::Budget;
use crate::files::FileError;

/// Why a check could not be made. What a subject does wrong is never an error, but a finding.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The subject's program could not be started.
    #[error("cannot start `{program}`: {cause}")]
    Start {
        /// Its name.
        program: String,
        /// What the system said.
        cause: io::Error,
    },
    /// A baseline could not be read or written.
    #[error(transparent)]
    File(#[from] FileError),
    /// A file is not a baseline that this version reads.
    #[error("cannot use {} as a baseline: {reason}", path.display())]
    Baseline {
        /// The file.
        path: PathBuf,
        /// What is wrong with it.
        reason: String,
    },
    /// The baseline was recorded on other cases than those of the run.
    #[error("the baseline was recorded with {0}; use its settings, or record it again")]
    OtherCases(String),
    /// The request to replay is not a valid one.
    #[error("cannot replay the request: {0}")]
    Request(String),
    /// The user's own curves cannot be used.
    #[error("cannot take curves from {source_name}: {reason}")]
    Curves {
        /// The file that they came from, if they came from one.
        source_name: String,
        /// What is wrong, and where.
        reason: String,
    },
}

/// The cases of each operation, unless a number is given.
const DEFAULT_CASES: u64 = 500;

/// The settings of a run. The same settings give the same cases, on every machine.
///
/// ```
/// use casteljau::floatcheck::{Check, Family, Operation, Own};
///
/// let check = Check::new().cases(100).operations([Operation::Eval]).skip(Family::HighDegree);
/// assert_eq!(check.run(Own::F32).operations[0].tally.cases, 100);
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Check {
    pub(super) seed: u64,
    pub(super) cases: Option<u64>,
    pub(super) curves: Option<Curves>,
    pub(super) families: Vec<Family>,
    pub(super) shard: (u64, u64),
    /// The operations that were asked for by name, if any were.
    pub(super) operations: Option<Vec<Operation>>,
    /// The operations that are checked if none were named. A baseline may have fewer than there are
    /// now.
    pub(super) default_operations: Vec<Operation>,
    pub(super) timeout: Duration,
}

impl Default for Check {
    fn default() -> Self {
        Check::new()
    }
}

impl Check {
    /// 500 cases of each operation, from all families, with seed 0 and a timeout of 2 seconds.
    pub fn new() -> Self {
        Check {
            seed: 0,
            cases: None,
            curves: None,
            default_operations: Operation::ALL.to_vec(),
            families: Family::ALL.to_vec(),
            shard: (1, 1),
            operations: None,
            timeout: Duration::from_secs(2),
        }
    }

    /// The number of cases of each operation, divided evenly among the families.
    pub fn cases(self, cases: u64) -> Self {
        Check { cases: Some(cases), ..self }
    }

    /// The seed from which the cases are drawn.
    pub fn seed(self, seed: u64) -> Self {
        Check { seed, ..self }
    }

    /// Only these operations.
    pub fn operations(mut self, operations: impl IntoIterator<Item = Operation>) -> Self {
        self.operations = Some(in_order(operations));
        self
    }

    /// Only these families.
    pub fn families(mut self, families: impl IntoIterator<Item = Family>) -> Self {
        self.families = in_order(families);
        self
    }

    /// Makes the cases from these curves, and from no family but [`Family::Supplied`]. Unless the
    /// number of cases is set, there are enough for every curve to be asked about.
    pub fn curves(mut self, curves: Curves) -> Self {
        self.curves = Some(curves);
        self.families([Family::Supplied])
    }

    /// Leaves out a family.
    pub fn skip(mut self, family: Family) -> Self {
        self.families.retain(|&other| other != family);
        self
    }

    /// Only part `part` of `parts`, counted from 1. The parts together make the whole run.
    ///
    /// # Panics
    /// Unless `1 <= part <= parts`.
    pub fn shard(mut self, part: u64, parts: u64) -> Self {
        assert!((1..=parts).contains(&part), "there is no shard {part}/{parts}");
        self.shard = (part, parts);
        self
    }

    /// How long one case may take before it counts as a hang.
    pub fn timeout(self, timeout: Duration) -> Self {
        Check { timeout, ..self }
    }

    /// Puts the cases to a [`Subject`](super::Subject) or a program, and judges its answers.
    pub fn run(&self, target: impl Into<Target>) -> Report {
        Session::new(self, target.into(), None).run()
    }

    /// As [`Check::run`], but the failures that `baseline` knows are let pass, and accuracy that is
    /// worse than it records is not. Unless operations are named, those that there were when the
    /// baseline was recorded are checked.
    ///
    /// # Errors
    /// If the baseline was recorded on other cases. [`Baseline::check`] gives its settings.
    pub fn run_against(
        &self,
        target: impl Into<Target>,
        baseline: &Baseline,
    ) -> Result<Report, Error> {
        let target = target.into();
        let check =
            Check { default_operations: baseline.default_operations().to_vec(), ..self.clone() };
        let operations = check.operations.as_ref().unwrap_or(&check.default_operations);
        baseline.require_cases_of(&check.plan(&target.coverage), operations)?;
        Ok(Session::new(&check, target, Some(baseline)).run())
    }

    /// Puts one request to the target, written as in the protocol or in a report, and judges it.
    ///
    /// # Errors
    /// If the request is not valid, or is too large for the default [`Budget`].
    pub fn replay(&self, target: impl Into<Target>, request: &str) -> Result<Report, Error> {
        let target = target.into();
        let refuse = |reason: &dyn ToString| Error::Request(reason.to_string());
        let request = super::json::read(request).and_then(|line| Request::from_json(&line));
        let request = request.map_err(|error| refuse(&error))?;
        if let Some(flaw) = request.flaw(target.coverage.precision) {
            return Err(refuse(&flaw));
        }
        let replay = || {
            reference::require_answer(&request).map_err(|reason| refuse(&reason))?;
            Ok(Session::new(self, target, None).replay(request))
        };
        Budget::DEFAULT.run(replay).map_err(|limit| refuse(&limit))?
    }

    /// The cases as test vectors: lines of JSON, each a request with its exact result, that result
    /// correctly rounded, and the bound.
    ///
    /// Unless operations are named, these are of [`Operation::ALGEBRAIC`], which one rule judges. Each
    /// question about shape needs a rule of its own in the test that reads it.
    pub fn vectors(&self, coverage: &Coverage) -> impl Iterator<Item = String> + use<> {
        let operations = self.operations.as_deref().unwrap_or(Operation::ALGEBRAIC);
        vectors::lines(self.plan(coverage), operations.to_vec())
    }

    pub(super) fn plan(&self, coverage: &Coverage) -> Plan {
        let supplied = self.curves.as_ref().map_or(0, Curves::count) as u64;
        Plan {
            seed: self.seed,
            cases: self.cases.unwrap_or(DEFAULT_CASES.max(supplied)),
            curves: self.curves.as_ref().map(Curves::digest),
            supplied: self.curves.clone(),
            families: self.families.clone(),
            shard: self.shard,
            coverage: coverage.clone(),
        }
    }
}

fn in_order<T: Ord>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    Vec::from_iter(std::collections::BTreeSet::from_iter(items))
}

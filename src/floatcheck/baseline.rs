//! The stored results of a run, and how a later run differs from them.

use std::collections::BTreeMap;
use std::fmt;
use std::path::Path;

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::cases::Plan;
use super::judge::Verdict;
use super::report::{figure, is_zero};
use super::{Check, Coverage, Error, Family, FamilyReport, FaultKind, Operation, Report};
use crate::files;

/// The version of the file, and of the cases that its numbers name.
const FORMAT: u64 = 1;

/// The failures of one family that are listed by number. Later ones are only counted.
const MOST_LISTED: u64 = 10_000;

/// The largest error counts as changed past this factor and half an ULP, and the mean past this
/// factor and a tenth. Reordering sound arithmetic moves them by less.
const WORST_FACTOR: f64 = 2.0;
const MEAN_FACTOR: f64 = 1.5;

/// The accuracy and the known failures of a subject, for later runs to be held against.
///
/// ```
/// use casteljau::floatcheck::{Baseline, Check, Operation, Own};
///
/// let folder = tempfile::tempdir()?;
/// let path = folder.path().join("baseline.json");
/// let check = Check::new().cases(50).operations([Operation::Eval]);
/// check.run(Own::F64).baseline().write(&path)?;
///
/// let baseline = Baseline::read(&path)?;
/// baseline.check().run_against(Own::F64, &baseline)?.assert_passed();
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Baseline(Stored);

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Stored {
    format: u64,
    settings: Plan,
    operations: Option<Vec<Operation>>,
    results: Vec<Record>,
}

/// What is stored of one operation on one family.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Record {
    op: Operation,
    family: Family,
    cases: u64,
    #[serde(default, skip_serializing_if = "is_zero")]
    skipped: u64,
    failures: u64,
    /// The largest and the mean error of the cases that pass, in ULPs.
    pub(super) worst: f64,
    mean: f64,
    /// The numbers of the cases that fail, in rising order.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    known: BTreeMap<FaultKind, Vec<u64>>,
    /// The first case that was not asked, or whose failure is not listed.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    unlisted_from: Option<u64>,
}

impl Record {
    pub(super) fn new(op: Operation, family: Family) -> Self {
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

    pub(super) fn count(&mut self, number: u64, verdict: &Verdict) {
        match (verdict, verdict.fault()) {
            (_, Some(kind)) => {
                match self.failures {
                    ..MOST_LISTED => self.known.entry(kind).or_default().push(number),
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

    pub(super) fn stop_listing(&mut self, number: u64) {
        self.unlisted_from.get_or_insert(number);
    }

    pub(super) fn would_list(&self, number: u64) -> bool {
        self.unlisted_from.is_none_or(|first| number < first)
    }

    pub(super) fn knows(&self, kind: FaultKind, number: u64) -> bool {
        (self.known.get(&kind)).is_some_and(|numbers| numbers.binary_search(&number).is_ok())
    }

    pub(super) fn lists(&self, number: u64) -> bool {
        self.known.keys().any(|&kind| self.knows(kind, number))
    }

    /// Whether this is clearly less accurate than `other`, of which it may be only a part.
    fn is_worse_than(&self, other: &Record, is_whole: bool) -> bool {
        self.worst > WORST_FACTOR * other.worst + 0.5
            || (is_whole && self.mean > MEAN_FACTOR * other.mean + 0.1)
    }
}

impl Baseline {
    pub(super) fn of(report: &Report) -> Self {
        let families = report.checked().flat_map(|operation| &operation.families);
        // More digits would only make noise in a diff.
        let short = |x: f64| format!("{x:.3e}").parse().unwrap_or(x);
        let record = |family: &FamilyReport| Record {
            worst: short(family.record.worst),
            mean: short(family.record.mean),
            ..family.record.clone()
        };
        Baseline(Stored {
            format: FORMAT,
            settings: report.plan.clone(),
            operations: report.named_operations.clone(),
            results: families.map(record).collect(),
        })
    }

    /// Reads a file that [`Baseline::write`] wrote.
    ///
    /// # Errors
    /// If it cannot be read, or is not a baseline of this format.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        Baseline::parse(&files::read_text(path)?).map_err(|reason| Error::Baseline {
            path: path.to_owned(),
            reason,
        })
    }

    fn parse(text: &str) -> Result<Self, String> {
        let value: Value = serde_json::from_str(text).map_err(|error| error.to_string())?;
        match value["format"].as_u64() {
            Some(FORMAT) => {}
            Some(other) => {
                return Err(format!(
                    "its format is {other}, and this version reads {FORMAT}"
                ));
            }
            None => return Err("it has no `format`".into()),
        }
        let mut stored: Stored = serde_json::from_str(text).map_err(|error| error.to_string())?;
        let Plan {
            shard: (part, parts),
            coverage,
            ..
        } = &stored.settings;
        let within_limits = (coverage.clone().degrees(coverage.degrees.clone()))
            .dimensions(coverage.dimensions.clone());
        if !(1..=*parts).contains(part) || within_limits != *coverage {
            return Err("its shard, degrees or dimensions are out of range".into());
        }
        let lists = stored
            .results
            .iter_mut()
            .flat_map(|record| record.known.values_mut());
        lists.for_each(|numbers| numbers.sort_unstable());
        Ok(Baseline(stored))
    }

    /// Writes it as JSON, with a line for each operation and family. On failure the old file stands.
    ///
    /// # Errors
    /// If the file cannot be written.
    pub fn write(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        let Stored {
            format,
            settings,
            operations,
            results,
        } = &self.0;
        let results: Vec<_> = results
            .iter()
            .map(|record| format!("    {}", json!(record)))
            .collect();
        let text = format!(
            "{{\n  \"format\": {format},\n  \"settings\": {},\n  \"operations\": {},\n  \"results\": [\n{}\n  ]\n}}\n",
            json!(settings),
            json!(operations),
            results.join(",\n"),
        );
        Ok(files::write_whole(path.as_ref(), text)?)
    }

    /// The settings with which it was recorded.
    pub fn check(&self) -> Check {
        let Plan {
            seed,
            cases,
            ref families,
            shard,
            ..
        } = self.0.settings;
        Check {
            seed,
            cases,
            families: families.clone(),
            shard,
            operations: self.0.operations.clone(),
            ..Check::new()
        }
    }

    /// The coverage with which it was recorded.
    pub fn coverage(&self) -> &Coverage {
        &self.0.settings.coverage
    }

    /// The run must have the same cases, or be a shard of them.
    pub(super) fn require_cases_of(&self, plan: &Plan) -> Result<(), Error> {
        let (old, new) = (json!(self.0.settings), json!(plan));
        let differs = |(key, value): &(&String, &Value)| {
            new[key] != **value && (*key != "shard" || self.0.settings.shard != (1, 1))
        };
        match old.as_object().into_iter().flatten().find(differs) {
            Some((key, value)) => Err(Error::OtherCases(format!(
                "{key} {value}, not {}",
                new[key]
            ))),
            None => Ok(()),
        }
    }

    pub(super) fn record(&self, op: Operation, family: Family) -> Option<&Record> {
        (self.0.results.iter()).find(|record| (record.op, record.family) == (op, family))
    }

    /// How a family has changed, given how many of its cases newly fail and newly pass.
    pub(super) fn changes(
        &self,
        plan: &Plan,
        report: &FamilyReport,
        new_failures: u64,
        fixed: u64,
    ) -> Vec<Change> {
        let new = &report.record;
        let nothing = Record::new(new.op, new.family);
        let old = self.record(new.op, new.family).unwrap_or(&nothing);
        let is_whole = plan.shard == self.0.settings.shard;
        let mut changes = Vec::new();
        let mut note = |kind, message| {
            changes.push(Change {
                family: new.family,
                kind,
                message,
            })
        };

        let new_failures = new_failures.max(new.failures.saturating_sub(old.failures));
        if new_failures > 0 {
            note(
                ChangeKind::NewFailures,
                format!("{new_failures} of {} cases newly fail", new.cases),
            );
        }
        if fixed > 0 {
            note(
                ChangeKind::Fixed,
                format!("{fixed} of {} known failures now pass", old.failures),
            );
        }
        let counts = format!("{} cases are checked, and {} were", new.cases, old.cases);
        let declines_more = old.cases > 0 && report.tally.skipped > old.skipped;
        if declines_more || (is_whole && new.cases < old.cases && new_failures == 0) {
            note(ChangeKind::FewerCases, counts);
        } else if is_whole && new.cases > old.cases {
            note(ChangeKind::MoreCases, counts);
        }
        // Errors are compared only where no case has joined those that passed before.
        let asked_all = is_whole || old.unlisted_from.is_none();
        if fixed == 0 && asked_all && new.cases <= old.cases && new.cases > new.failures {
            let [worst, old_worst, mean, old_mean] =
                [new.worst, old.worst, new.mean, old.mean].map(figure);
            let errors = format!(
                "the worst error went from {old_worst} to {worst} ULPs, the mean from {old_mean} to {mean}"
            );
            if new.is_worse_than(old, is_whole) {
                note(ChangeKind::LessAccurate, errors);
            } else if is_whole && new_failures == 0 && old.is_worse_than(new, true) {
                note(ChangeKind::MoreAccurate, errors);
            }
        }
        changes
    }
}

named_enum! {
    /// A way in which a run differs from its baseline.
    ChangeKind {
        /// Cases fail that did not, or fail in another way.
        NewFailures = "new-failures",
        /// The cases that pass have clearly larger errors.
        LessAccurate = "less-accurate",
        /// The subject declines cases that it used to answer.
        FewerCases = "fewer-cases",
        /// Known failures pass.
        Fixed = "fixed",
        /// The cases that pass have clearly smaller errors.
        MoreAccurate = "more-accurate",
        /// The subject answers cases that it used not to.
        MoreCases = "more-cases",
    }
}

impl ChangeKind {
    /// Whether it fails the run.
    pub fn is_regression(self) -> bool {
        matches!(
            self,
            ChangeKind::NewFailures | ChangeKind::LessAccurate | ChangeKind::FewerCases
        )
    }
}

/// A difference from the baseline, in one family.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Change {
    /// The family.
    pub family: Family,
    /// What changed.
    pub kind: ChangeKind,
    /// The same in words, with figures.
    pub message: String,
}

impl fmt::Display for Change {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let way = if self.kind.is_regression() {
            "WORSE"
        } else {
            "better"
        };
        write!(f, "{way} on {}: {}", self.family, self.message)
    }
}

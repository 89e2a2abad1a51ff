//! The stored results of a run.

mod change;
mod record;

use std::path::Path;

use serde::{Deserialize, Serialize};

use super::cases::Plan;
use super::{Check, Coverage, Error, Family, FamilyReport, Operation, Report, json};
use crate::files;
use crate::sorting::CompactSort;

pub(super) use change::Comparison;
pub use change::{Change, ChangeKind};
pub(super) use record::Record;

/// The version of the file, and of the cases that its numbers name.
const FORMAT: u64 = 1;

/// The accuracy and the known failures of a subject, for later runs to be compared with.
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
    /// The operations that were asked for by name, if any were.
    operations: Option<Vec<Operation>>,
    /// What a run checked if none were named. Operations that are added later are not part of it.
    #[serde(default = "first_operations")]
    default_operations: Vec<Operation>,
    results: Vec<Record>,
}

/// A file that does not list its default operations was written when there were only these.
fn first_operations() -> Vec<Operation> {
    Operation::ALGEBRAIC.to_vec()
}

impl Baseline {
    pub(super) fn of(report: &Report) -> Self {
        let families = report.checked().flat_map(|operation| &operation.families);
        // More digits would only make noise in a diff.
        let short = |x: f64| format!("{x:.3e}").parse().unwrap_or(x);
        let record = |family: &FamilyReport| {
            let mut record = family.record.clone();
            (record.worst, record.mean) = (short(record.worst), short(record.mean));
            record
        };
        Baseline(Stored {
            format: FORMAT,
            settings: Plan { supplied: None, ..report.plan.clone() },
            default_operations: report.default_operations.clone(),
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
        Baseline::parse(&files::read_text(path)?)
            .map_err(|reason| Error::Baseline { path: path.to_owned(), reason })
    }

    fn parse(text: &str) -> Result<Self, String> {
        let value = json::read(text).map_err(|error| error.to_string())?;
        match value["format"].as_u64() {
            Some(FORMAT) => {}
            Some(other) => {
                return Err(format!("its format is {other}, and this version reads {FORMAT}"));
            }
            None => return Err("it has no `format` that is a whole number".into()),
        }
        // Only an error from the text has a line number, and only `value` has exact floats.
        let stored = serde_json::from_str::<Stored>(text).and_then(|_| Stored::deserialize(&value));
        let mut stored = stored.map_err(|error| error.to_string())?;
        let Plan { shard: (part, parts), coverage, .. } = &stored.settings;
        let within_limits = coverage
            .clone()
            .degrees(coverage.degrees.clone())
            .dimensions(coverage.dimensions.clone())
            .knot_tolerance(coverage.knot_tolerance.unwrap_or(0.0));
        if !(1..=*parts).contains(part) || within_limits != *coverage {
            return Err("its shard, degrees, dimensions or knot tolerance are out of range".into());
        }
        let lists = stored.results.iter_mut().flat_map(|record| record.known.values_mut());
        lists.for_each(|numbers| numbers.compact_sort());
        Ok(Baseline(stored))
    }

    /// Writes it as JSON, with a line for each operation and family. On failure the old file stands.
    ///
    /// # Errors
    /// If the file cannot be written.
    pub fn write(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        let Stored { format, settings, operations, default_operations, results } = &self.0;
        let results: Vec<_> =
            results.iter().map(|record| format!("    {}", json::write(record))).collect();
        let text = format!(
            "{{\n  \"format\": {format},\n  \"settings\": {},\n  \"operations\": {},\n  \"default_operations\": {},\n  \"results\": [\n{}\n  ]\n}}\n",
            json::write(settings),
            json::write(operations),
            json::write(default_operations),
            results.join(",\n"),
        );
        Ok(files::write_whole(path.as_ref(), text)?)
    }

    /// The settings with which it was recorded. It does not hold the curves of [`Check::curves`], which
    /// must be given again.
    pub fn check(&self) -> Check {
        let Plan { seed, cases, ref families, shard, .. } = self.0.settings;
        Check {
            seed,
            cases: Some(cases),
            default_operations: self.0.default_operations.clone(),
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

    pub(super) fn default_operations(&self) -> &[Operation] {
        &self.0.default_operations
    }

    /// Checks that a run of those `operations` has the same cases, or is a shard of them.
    pub(super) fn require_cases_of(
        &self,
        plan: &Plan,
        operations: &[Operation],
    ) -> Result<(), Error> {
        // Only families that give cases to operations of its time are compared, so a baseline stays
        // valid when families or operations are added.
        let known = self.0.default_operations.iter().chain(self.0.operations.iter().flatten());
        let operations = Vec::from_iter(known.copied().filter(|op| operations.contains(op)));
        let settings = |settings: &Plan| {
            let mut settings = settings.clone();
            let used =
                Vec::from_iter(operations.iter().flat_map(|&op| settings.cases_of(op).families));
            settings.families.retain(|family| used.contains(family) && *family != Family::Supplied);
            settings
        };
        let (old, new) = (settings(&self.0.settings), settings(plan));
        let fields = |plan: &Plan| {
            [
                ("curves", plan.curves.as_ref().map_or("none".into(), json::write)),
                ("seed", json::write(&plan.seed)),
                ("cases", json::write(&plan.cases)),
                ("shard", json::write(&plan.shard)),
                ("coverage", json::write(&plan.coverage)),
                ("families", json::write(&plan.families)),
            ]
        };
        // A baseline of a whole run serves for any shard.
        let new = if old.shard == (1, 1) { Plan { shard: old.shard, ..new } } else { new };
        match fields(&old).into_iter().zip(fields(&new)).find(|(old, new)| old != new) {
            Some(((key, old), (_, new))) => {
                Err(Error::OtherCases(format!("{key} {old}, not {new}")))
            }
            None => Ok(()),
        }
    }

    pub(super) fn record(&self, op: Operation, family: Family) -> Option<&Record> {
        self.0.results.iter().find(|record| (record.op, record.family) == (op, family))
    }
}

//! A report as tables of plain text.

use std::collections::BTreeMap;
use std::fmt::{self, Formatter};

use super::{OperationReport, Report, Status, Tally};
use crate::floatcheck::{Family, Operation};

/// A measured amount, to about three digits.
pub(in crate::floatcheck) fn figure(value: f64) -> String {
    match value {
        0.0 => "0".into(),
        ..0.01 | 100_000.0.. => format!("{value:.1e}"),
        ..10.0 => format!("{value:.2}"),
        ..100.0 => format!("{value:.1}"),
        _ => format!("{value:.0}"),
    }
}

pub(super) fn optional_figure(value: Option<f64>) -> String {
    value.map_or("-".into(), figure)
}

impl Report {
    pub(in crate::floatcheck) fn checked(&self) -> impl Iterator<Item = &OperationReport> {
        self.operations.iter().filter(|report| report.tally.cases > 0)
    }

    /// The verdict, in a line.
    pub(super) fn summary(&self) -> String {
        let total = |count: fn(&Tally) -> u64| self.checked().map(|r| count(&r.tally)).sum::<u64>();
        let (cases, failures) = (total(|t| t.cases), total(|t| t.failures));
        let failed = self.operations.iter().filter(|r| r.status == Status::Fail);
        let failed: Vec<_> = failed.map(|report| report.op.name()).collect();
        let precision = self.plan.coverage.precision;
        let checked = format!("{cases} checked in {precision}");
        match (failed.join(", ").as_str(), cases, failures) {
            ("", 0, _) => "FAILED: nothing was checked".into(),
            ("", _, 0) => format!("passed: {checked}"),
            ("", ..) => {
                format!("passed: {checked}, with {failures} failures that the baseline knows")
            }
            (failed, ..) => format!("FAILED: {failed} ({checked}, {failures} failing)"),
        }
    }

    /// The operations that have a row of their own.
    pub(super) fn supported(&self) -> impl Iterator<Item = &OperationReport> {
        self.operations.iter().filter(|report| report.status != Status::Unsupported)
    }

    /// The operations that were not checked, with a line for each reason.
    pub(super) fn unchecked(&self) -> Vec<String> {
        let mut reasons: BTreeMap<Option<&str>, Vec<&str>> = BTreeMap::new();
        for report in self.operations.iter().filter(|r| r.status == Status::Unsupported) {
            reasons.entry(report.note.as_deref()).or_default().push(report.op.name());
        }
        let is_newer = |op: &&Operation| !self.default_operations.contains(op);
        let newer = Operation::ALL.iter().filter(is_newer).map(|op| op.name());
        let reason = Some("not checked, as the baseline is older");
        for name in newer.filter(|_| self.named_operations.is_none()) {
            reasons.entry(reason).or_default().push(name);
        }
        let line = |(reason, names): (Option<&str>, Vec<_>)| {
            format!("{}: {}", names.join(", "), reason.unwrap_or("unsupported"))
        };
        reasons.into_iter().map(line).collect()
    }

    fn totals(&self) -> Vec<Vec<String>> {
        let head =
            ["operation", "status", "cases", "failures", "skipped", "worst ULPs", "error/bound"];
        let row = |report: &OperationReport| {
            let tally = &report.tally;
            let mut row = vec![report.op.to_string(), report.status.to_string()];
            if tally.cases > 0 {
                row.extend([tally.cases, tally.failures, tally.skipped].map(|n| n.to_string()));
                row.extend([tally.worst, tally.worst_ratio].map(optional_figure));
            }
            row
        };
        let rows = self.supported().map(row);
        std::iter::once(head.map(String::from).into()).chain(rows).collect()
    }

    /// A column for each checked operation about shape, or for each of the others, and a row for each
    /// family. A cell holds the failures, or else the `worst` error.
    fn by_family(
        &self,
        title: &str,
        is_about_shape: bool,
        worst: fn(&Tally) -> Option<f64>,
    ) -> Vec<Vec<String>> {
        let reports =
            || self.checked().filter(|report| report.op.is_about_shape() == is_about_shape);
        let cell = |report: &OperationReport, family| {
            let found = report.families.iter().find(|f| f.family == family);
            match found.map(|found| &found.tally).filter(|tally| tally.cases > 0) {
                None => String::new(),
                Some(tally) if tally.failures > 0 => {
                    format!("FAIL {}/{}", tally.failures, tally.cases)
                }
                Some(tally) => optional_figure(worst(tally)),
            }
        };
        let mut rows = vec![vec![title.to_owned()]];
        rows[0].extend(reports().map(|report| report.op.to_string()));
        for &family in Family::ALL {
            let cells: Vec<_> = reports().map(|report| cell(report, family)).collect();
            if cells.iter().any(|cell| !cell.is_empty()) {
                rows.push([vec![family.to_string()], cells].concat());
            }
        }
        rows
    }
}

impl OperationReport {
    /// Its note, the cases that were not asked, and its changes from the baseline, a line for each.
    pub(super) fn remarks(&self) -> Vec<String> {
        let mut remarks = Vec::from_iter(self.note.clone());
        if self.tally.abandoned > 0 {
            let count = self.tally.abandoned;
            remarks.push(format!("{count} cases were not asked, to spare more restarts"));
        }
        if let count @ 1.. = self.tally.partly_checked {
            let reason = "as the parallel curve may have cusps";
            remarks.push(format!(
                "{count} results were held only to stay within the distance, {reason}"
            ));
        }
        remarks.extend(self.changes.iter().map(ToString::to_string));
        remarks
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        table(f, &self.totals(), 2)?;
        let mut lines = self.unchecked();
        for report in self.supported() {
            lines.extend(report.remarks().iter().map(|remark| format!("{}: {remark}", report.op)));
        }
        if !lines.is_empty() {
            writeln!(f, "{}\n", lines.join("\n"))?;
        }
        for reproducer in self.reproducers() {
            writeln!(f, "{reproducer}\n")?;
        }
        // An error that the request's accuracy allows is not counted in ULPs, so questions about
        // shape show the ratio of error to bound.
        let tables = [
            self.by_family("worst ULPs", false, |tally| tally.worst),
            self.by_family("error/bound", true, |tally| tally.worst_ratio),
        ];
        for rows in tables.iter().filter(|rows| rows.len() > 1) {
            table(f, rows, 1)?;
        }
        for advice in self.advice() {
            writeln!(f, "advice: {advice}\n")?;
        }
        f.write_str(&self.summary())
    }
}

/// Columns of words to the left, then columns of figures to the right, then an empty line.
fn table(f: &mut Formatter<'_>, rows: &[Vec<String>], word_columns: usize) -> fmt::Result {
    let width = |column| rows.iter().filter_map(|row| row.get(column)).map(String::len).max();
    for row in rows {
        let cell = |(column, text): (usize, &String)| match width(column).unwrap_or(0) {
            width if column < word_columns => format!("{text:width$}"),
            width => format!("{text:>width$}"),
        };
        let cells: Vec<_> = row.iter().enumerate().map(cell).collect();
        writeln!(f, "{}", cells.join("  ").trim_end())?;
    }
    writeln!(f)
}

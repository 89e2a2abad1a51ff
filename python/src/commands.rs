//! The command, and the subcommands whose results Python gets as JSON.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::panic::{catch_unwind, resume_unwind};
use std::path::PathBuf;
use std::time::Duration;

use casteljau::exercise::{self, Lang};
use casteljau::{Budget, cli, laws};
use pyo3::prelude::*;
use serde_json::to_string;

use crate::guard::{Details, Failure, detached, with_stack};

/// The exit status of a Rust program that panics.
const PANICKED: u8 = 101;

/// Runs the command line `args`, and gives its exit status.
#[pyfunction]
pub fn command(py: Python, args: Vec<OsString>) -> u8 {
    py.detach(|| catch_unwind(|| with_stack(|| cli::main(args))).unwrap_or(PANICKED))
}

/// The report on a claim as JSON and as text, its proof for a reader, and its warnings.
#[pyfunction]
pub fn prove(
    py: Python,
    claim: &str,
    assume: Vec<String>,
    lang: &str,
    budget: u64,
) -> PyResult<(String, String, Option<String>, Vec<Details>)> {
    detached(py, || {
        let (lang, budget) = (language(lang)?, Budget::DEFAULT.times(budget));
        let assume: Vec<_> = assume.iter().map(String::as_str).collect();
        let report = laws::prove_claim_assuming(claim, &assume, budget)?;
        let explanation = report.certificate.as_ref().map(|proof| proof.explain(lang));
        let warnings = report.warnings.iter().map(|it| *Failure::from(it.clone()).0);
        Ok((to_string(&report)?, report.to_string(), explanation, warnings.collect()))
    })
}

/// The id of a built-in exercise, or a file.
#[derive(FromPyObject)]
pub enum Source {
    BuiltIn(String),
    File(PathBuf),
}

/// The mark of `part` as JSON, given the `answers` to it and to earlier parts, and whether the
/// exercise is random.
#[pyfunction]
pub fn check(
    py: Python,
    source: Source,
    part: &str,
    answers: BTreeMap<String, String>,
    variant: (u64, String),
    lang: &str,
    budget: u64,
) -> PyResult<(String, bool)> {
    detached(py, || {
        let (lang, budget) = (language(lang)?, Budget::DEFAULT.times(budget));
        let exercise = match source {
            Source::BuiltIn(id) => exercise::built_in(&id)?,
            Source::File(path) => exercise::load(Some(&path))?.swap_remove(0),
        };
        let exercise = exercise.variant(variant.0, &variant.1, budget)?;
        let ids: Vec<_> = exercise.parts.iter().map(|part| part.id.as_str()).collect();
        let index = ids.iter().position(|id| *id == part).ok_or_else(|| {
            let (id, ids) = (&exercise.id, ids.join(", "));
            Failure::new(format_args!("{id} has no part `{part}`; its parts are {ids}"))
        })?;
        let ids = &ids[..=index];
        if let Some(id) = answers.keys().find(|id| !ids.contains(&id.as_str())) {
            return Err(Failure::new(format_args!("no part `{id}` comes before part `{part}`")));
        }
        let typed: Vec<_> = ids.iter().map(|id| answers.get(*id).map_or("", |it| it)).collect();
        let mark = exercise.marker(budget)?.mark_all(&typed).swap_remove(index);
        Ok((to_string(&mark.record(lang))?, exercise.is_random()))
    })
}

/// Whether a subject passed, and its report as JSON and as text. `answer` takes a request and the
/// seconds allowed, and `replay` a request and options; an exception in either ends the run.
#[pyfunction]
pub fn floatcheck(
    py: Python,
    options: Vec<OsString>,
    answer: Py<PyAny>,
    replay: Py<PyAny>,
) -> PyResult<(bool, String, String)> {
    fn or_unwind<T>(result: PyResult<T>) -> T {
        result.unwrap_or_else(|error| resume_unwind(Box::new(error)))
    }
    let answer = move |request: &str, timeout: Duration| -> Option<String> {
        or_unwind(Python::attach(|py| {
            answer.call1(py, (request, timeout.as_secs_f64()))?.extract(py)
        }))
    };
    let replay = move |request: &str, options: Vec<String>| -> String {
        or_unwind(Python::attach(|py| replay.call1(py, (request, options))?.extract(py)))
    };
    detached(py, || {
        let report = cli::floatcheck(options, answer, replay).map_err(Failure::new)?;
        Ok((report.passed(), to_string(&report.operations)?, report.to_string()))
    })
}

fn language(code: &str) -> Result<Lang, Failure> {
    code.parse().map_err(Failure::new)
}

//! Cases with their results, for tests that take no dependency.

use rayon::prelude::*;
use serde::Serialize;

use super::cases::{CaseId, Plan};
use super::channel::Response;
use super::judge::{Verdict, judge};
use super::reference::{self, exact};
use super::request::{Reply, Request};
use super::{Family, Operation, Precision};
use crate::Rational;

/// The version of a vector's fields.
const FORMAT: u64 = 1;

/// The vectors that are computed together, on all cores.
const BATCH: usize = 256;

#[derive(Serialize)]
struct Vector<'a> {
    format: u64,
    family: Family,
    precision: Precision,
    #[serde(flatten)]
    request: &'a Request,
    #[serde(flatten)]
    result: Results,
    /// The derivative from the left, where it differs.
    #[serde(skip_serializing_if = "Option::is_none")]
    from_left: Option<Results>,
    bound: f64,
}

#[derive(Serialize)]
struct Results {
    exact: Reply<String>,
    rounded: Reply,
}

pub(super) fn lines(plan: Plan, operations: Vec<Operation>) -> impl Iterator<Item = String> {
    operations.into_iter().flat_map(move |operation| {
        let (plan, mut ids) = (plan.clone(), plan.ids(operation));
        let batch = move || {
            let batch: Vec<_> = ids.by_ref().take(BATCH).collect();
            let lines = batch
                .par_iter()
                .filter_map(|&id| line(&plan, operation, id));
            (!batch.is_empty()).then(|| lines.collect::<Vec<_>>())
        };
        std::iter::from_fn(batch).flatten()
    })
}

fn line(plan: &Plan, operation: Operation, id: CaseId) -> Option<String> {
    let precision = plan.coverage.precision;
    let (_, request) = plan.case(operation, id)?;
    let results = |answer: Reply<Rational>| Results {
        exact: answer.map(ToString::to_string),
        rounded: answer.map(|x| precision.nearest(x)),
    };
    let result = results(reference::answer(&request, exact).ok()?);
    let bound_of = |results: &Results| match judge(
        &request,
        &Response::Reply(results.rounded.clone()),
        precision,
    ) {
        Verdict::Measured(measure) => Some(measure.loosest_bound),
        _ => None,
    };
    let from_left = match &request {
        Request::Derivative { curve, at, order } => {
            let left = curve.span(curve.spans_at(*at).last()?);
            let request = Request::Derivative {
                curve: left,
                at: *at,
                order: *order,
            };
            let left = results(reference::answer(&request, exact).ok()?);
            (left.exact != result.exact).then_some(left)
        }
        _ => None,
    };
    let vector = Vector {
        format: FORMAT,
        family: id.family,
        precision,
        request: &request,
        bound: from_left
            .iter()
            .filter_map(bound_of)
            .fold(bound_of(&result)?, f64::max),
        result,
        from_left,
    };
    serde_json::to_string(&vector).ok()
}

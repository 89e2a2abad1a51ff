//! Cases with their results, for tests that do not depend on this crate.

use rayon::prelude::*;
use serde::Serialize;

use super::cases::{CaseId, Cases, Plan};
use super::channel::Response;
use super::expected::Expected;
use super::judge::judge;
use super::request::Request;
use super::shape::{self, Criteria};
use super::verdict::Verdict;
use super::{Coverage, Family, Operation, Precision, json};

/// The version of a vector's fields.
const FORMAT: u64 = 1;

/// This many vectors are computed together, on all cores.
const BATCH: usize = 256;

#[derive(Serialize)]
struct Vector<'a> {
    format: u64,
    family: Family,
    precision: Precision,
    #[serde(flatten)]
    request: &'a Request,
    #[serde(flatten)]
    expected: Option<Expected>,
    /// The result from the left of a knot, where it differs.
    #[serde(skip_serializing_if = "Option::is_none")]
    from_left: Option<Expected>,
    #[serde(flatten)]
    criteria: Criteria,
}

pub(super) fn lines(plan: Plan, operations: Vec<Operation>) -> impl Iterator<Item = String> {
    operations.into_iter().flat_map(move |operation| {
        let cases = plan.cases_of(operation);
        let mut ids = cases.ids();
        let batch = move || {
            let batch: Vec<_> = ids.by_ref().take(BATCH).collect();
            let lines = batch.par_iter().filter_map(|&id| line(&cases, id));
            (!batch.is_empty()).then(|| lines.collect::<Vec<_>>())
        };
        std::iter::from_fn(batch).flatten()
    })
}

fn line(cases: &Cases, id: CaseId) -> Option<String> {
    let (coverage, request) = (&cases.coverage, cases.case(id)?.request);
    let precision = coverage.precision;
    let expected = Expected::of(&request, precision);
    let from_left = from_left(&request)
        .and_then(|left| Expected::of(&left, precision))
        .filter(|left| Some(left) != expected.as_ref());
    let criteria = match &request {
        Request::Shape(request) => shape::criteria(request, coverage),
        _ => {
            let sides = expected.iter().chain(&from_left);
            let bounds = sides.filter_map(|side| bound(&request, side, coverage));
            Criteria::bound(bounds.reduce(f64::max)?)
        }
    };
    let vector = Vector {
        format: FORMAT,
        family: id.family,
        precision,
        request: &request,
        expected,
        from_left,
        criteria,
    };
    Some(json::write(&vector))
}

/// The same request about the span to the left of its parameter, if that may have another result.
fn from_left(request: &Request) -> Option<Request> {
    let mut left = request.clone();
    let (Request::Eval { curve, at } | Request::Derivative { curve, at, .. }) = &mut left else {
        return None;
    };
    let span = curve.spans_at(*at).last()?;
    *curve = curve.span(span);
    Some(left)
}

/// The largest error that the judge would allow, found by having it judge the right result.
fn bound(request: &Request, expected: &Expected, coverage: &Coverage) -> Option<f64> {
    match judge(request, &Response::Reply(expected.rounded.clone()), coverage) {
        Verdict::Measured(measure) => Some(measure.loosest_bound),
        _ => None,
    }
}

//! Which of the engine's steps are shown for a part.

use super::{Operation, Step, Value, method, monomials, vertices};
use crate::render::View;
use crate::render::view::names_in;
use crate::scalar::Symbolic;

/// The maximum number of kinds of step that are shown for a part.
const MAX_KINDS: usize = 3;

/// Calls that only read a curve's size or its knots.
const COUNTS: [Operation; 6] = [
    Operation::Degree,
    Operation::Dimension,
    Operation::Domain,
    Operation::FullKnots,
    Operation::Knots,
    Operation::Len,
];

impl<'a> View<'a> {
    /// The steps that explain a part, each once, and whether more like the last are left out.
    pub(super) fn steps_to_show(&self, part: usize) -> (Vec<Step>, bool) {
        let worked = &self.solution.parts[part];
        let counts = |step: &Step| COUNTS.contains(&step.operation) && step.result == worked.value;
        if worked.steps.last().is_some_and(counts) {
            return (Vec::new(), false);
        }
        let behind = self.steps_behind(part);
        let has_working = |step: &&&Step| {
            method(step).is_some()
                && !monomials::is_detour(step, &behind)
                && !repeats_hermite(step, &behind)
        };
        let mut steps: Vec<Step> = Vec::new();
        // One step more than can be shown is kept of each kind, to tell that there are too many.
        let has_room = |steps: &[Step], step: &Step| alike(steps, step) <= max_of_kind(step);
        for step in behind.iter().filter(has_working) {
            if !has_room(&steps, step) {
                continue;
            }
            let spans = vertices::used_spans(step, &behind);
            for step in spans.unwrap_or_else(|| vec![Step::clone(step)]) {
                if has_room(&steps, &step) && !steps.contains(&step) {
                    steps.push(step);
                }
            }
        }
        // The last kind is the decisive one, so of that the first steps are shown in any case.
        let last = behind.iter().rfind(has_working).map(|step| step.operation);
        let (mut few, many): (Vec<_>, Vec<_>) =
            steps.iter().cloned().partition(|step| has_room(&steps, step));
        let count = few.len();
        few.extend(many.into_iter().filter(|step| Some(step.operation) == last).take(2));
        let is_cut = few.len() > count;
        (few, is_cut)
    }

    /// The steps of the givens that a part uses, directly or not, and then its own.
    pub(in crate::render) fn steps_behind(&self, part: usize) -> Vec<&'a Step> {
        let worked = &self.solution.parts[part];
        let names = |source, worked| -> Vec<String> {
            let expr = self.parsed(source, worked);
            expr.iter().flat_map(names_in).map(str::to_owned).collect()
        };
        let mut wanted = names(&self.exercise.parts[part].answer, worked);
        let mut used = vec![worked];
        for given in self.given().collect::<Vec<_>>().into_iter().rev() {
            if wanted.iter().any(|name| name == given.name) {
                wanted.extend(names(given.source, given.worked));
                used.push(given.worked);
            }
        }
        used.into_iter().rev().flat_map(|worked| &worked.steps).collect()
    }
}

/// Whether `step` cuts a spline into the Bézier curves that its own working has found already.
fn repeats_hermite(step: &Step, steps: &[&Step]) -> bool {
    let made_it = |other: &&Step| {
        matches!(other.operation, Operation::HermiteSpline | Operation::CatmullRomSpline)
            && other.result == step.arguments[0]
    };
    step.operation == Operation::Segments && steps.iter().any(made_it)
}

/// The steps of the last few kinds, which are those nearest to the answer.
pub(super) fn last_kinds(mut steps: Vec<Step>) -> Vec<Step> {
    let mut kinds: Vec<_> = steps.iter().map(|step| step.operation).collect();
    kinds.dedup();
    let last = &kinds[kinds.len().saturating_sub(MAX_KINDS)..];
    steps.retain(|step| last.contains(&step.operation));
    steps
}

/// The maximum number of steps of its kind that are shown: more would be a table of results, not a
/// method.
fn max_of_kind(step: &Step) -> usize {
    use Operation as Op;
    let is_numeric = |value: &Value| value.numbers().iter().flatten().all(Symbolic::is_number);
    match step.operation {
        Op::Bernstein | Op::Nodal | Op::Basis | Op::NodalPieces | Op::BasisPieces | Op::Energy => 8,
        Op::Segment | Op::ConicType | Op::Integrate => 4,
        Op::Evaluate | Op::Blossom | Op::Derivative if is_numeric(&step.result) => 4,
        _ => 2,
    }
}

fn alike(steps: &[Step], step: &Step) -> usize {
    let same = steps.iter().filter(|it| it.operation == step.operation);
    same.count()
}

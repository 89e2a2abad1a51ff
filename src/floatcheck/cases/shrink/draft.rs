//! The simpler forms of a case that is not about shape.

use super::{complexity, descend, distinct, rounder};
use crate::floatcheck::cases::Draft;
use crate::floatcheck::cases::draft::greville_sites;
use crate::floatcheck::cases::generate::onto_unit_interval;
use crate::floatcheck::request::Request;
use crate::floatcheck::{Coverage, Curve, Operation};
use crate::sorting::CompactSort;

pub(super) fn shrink(
    mut draft: Draft,
    coverage: &Coverage,
    mut fails: impl FnMut(&Request) -> Option<bool>,
) -> Option<()> {
    // The knots must not become of a harder kind, or the case might fail because of another fault.
    let coverage = &coverage
        .clone()
        .unclamped(!draft.curve.is_clamped())
        .empty_end_spans(draft.curve.has_empty_end_span())
        .full_multiplicity(draft.curve.has_break());
    let prepare = |mut draft: Draft| {
        if draft.curve.flaw().is_some() {
            return None;
        }
        if coverage.unit_knots {
            draft = with_parameters(&draft, onto_unit_interval(&draft.curve.knots));
        }
        draft.round(coverage.precision);
        let request = draft.request(coverage)?;
        Some((rank(&draft, &request), draft, request))
    };
    let mut least = rank(&draft, &draft.request(coverage)?);
    // Each failing request may cost a restart or a timeout, so the search first tries many changes at
    // once, starting with the simplest result.
    let mut candidates: Vec<_> =
        combined_changes(&draft, coverage).into_iter().filter_map(prepare).collect();
    candidates.compact_sort_by_key(|candidate| candidate.0);
    candidates.dedup_by(|a, b| a.2 == b.2);
    for (rank, candidate, request) in candidates {
        if rank < least && fails(&request)? {
            (least, draft) = (rank, candidate);
            break;
        }
    }
    descend(draft, least, steps, prepare, fails)
}

/// The measure that shrinking lowers. The points of [`plain_points`] count as the simplest, even beside
/// zeros, because a curve that is all zeros shows a reader little.
fn rank(draft: &Draft, request: &Request) -> [usize; 5] {
    let [degree, count, order, digits] = complexity(request);
    let is_plain = plain_points(draft).as_ref() == Some(draft);
    [degree, count, order, usize::from(!is_plain), digits]
}

/// Every combination of the broad changes, at each of the lowest degrees and at its own.
fn combined_changes(draft: &Draft, coverage: &Coverage) -> Vec<Draft> {
    let mut drafts = vec![draft.clone()];
    while let Some(lower) = drafts.last().and_then(lower_degree) {
        drafts.push(lower);
    }
    let is_low = |degree| degree <= coverage.degrees.start() + 2;
    drafts.retain(|other| is_low(other.curve.degree) || other == draft);
    for change in BROAD_CHANGES {
        let changed: Vec<_> = drafts.iter().filter_map(change).collect();
        for changed in changed {
            if !drafts.contains(&changed) {
                drafts.push(changed);
            }
        }
    }
    drafts
}

const BROAD_CHANGES: [fn(&Draft) -> Option<Draft>; 5] =
    [fewest_spans, clamp, whole_knots, no_weights, plain_points];

/// Single changes, the larger first.
fn steps(draft: &Draft) -> Vec<Draft> {
    let curve = &draft.curve;
    let mut steps = Vec::from_iter(lower_degree(draft));
    steps.extend(BROAD_CHANGES.iter().filter_map(|change| change(draft)));
    steps.extend((0..curve.knots.len()).filter_map(|knot| without_knot(draft, knot)));
    steps.push(edited(draft, |draft| draft.order -= 1));
    for axis in 0..curve.dimension() {
        steps.push(edited(draft, |draft| {
            draft.curve.points.iter_mut().for_each(|point| _ = point.remove(axis));
        }));
        steps.push(edited(draft, |draft| {
            draft.curve.points.iter_mut().for_each(|point| point[axis] = 0.0);
        }));
    }
    let (start, end) = curve.domain();
    steps.push(with_parameters(draft, |at| at - start));
    steps.push(with_parameters(draft, |at| (at - start) / (end - start)));
    for at in [start, end, start.midpoint(end), start + (end - start) / 4.0] {
        steps.push(edited(draft, |draft| draft.parameters[0] = at));
    }
    // Equal knots and parameters change together, so that they stay equal.
    for &old in &distinct(curve.knots.iter().chain(&draft.parameters)) {
        let replace = |new| with_parameters(draft, |at| if at == old { new } else { at });
        steps.extend(rounder(old).map(replace));
    }
    let data = curve.points.iter().flatten().chain(curve.weights.iter().flatten());
    for (index, &old) in data.enumerate() {
        steps.extend(rounder(old).map(|new| {
            edited(draft, |draft| draft.numbers_mut().skip(index).take(1).for_each(|x| *x = new))
        }));
    }
    steps
}

fn edited(draft: &Draft, edit: impl FnOnce(&mut Draft)) -> Draft {
    let mut draft = draft.clone();
    edit(&mut draft);
    draft
}

/// The draft with `change` applied to its knots and parameters alike.
fn with_parameters(draft: &Draft, change: impl Fn(f64) -> f64) -> Draft {
    edited(draft, |draft| {
        let parameters = draft.curve.knots.iter_mut().chain(&mut draft.parameters);
        parameters.for_each(|at| *at = change(*at));
    })
}

/// The draft on other knots, with as many of its points as they need, from `first` on.
fn with_knots(draft: &Draft, degree: usize, knots: Vec<f64>, first: usize) -> Option<Draft> {
    let kept = first..first + knots.len().checked_sub(degree + 1)?;
    let curve = Curve {
        degree,
        knots,
        points: draft.curve.points.get(kept.clone())?.to_vec(),
        weights: draft.curve.weights.as_ref().map(|weights| weights[kept].to_vec()),
    };
    if curve.flaw().is_some() {
        return None;
    }
    let (start, end) = curve.domain();
    let parameters = match draft.operation {
        Operation::Interpolate => greville_sites(&curve).0,
        _ if (start..=end).contains(&draft.at()) => vec![draft.at()],
        _ => vec![start.midpoint(end)],
    };
    Some(Draft { curve, parameters, ..*draft })
}

/// The draft at one degree less, with each knot standing no more often than that degree allows.
fn lower_degree(draft: &Draft) -> Option<Draft> {
    let (old, degree) = (&draft.curve.knots, draft.curve.degree - 1);
    let mut knots = vec![old[1]];
    for run in old[2..old.len() - 2].chunk_by(|a, b| a == b) {
        let is_break = run.len() > draft.curve.degree;
        knots.extend(run.iter().take(degree + usize::from(is_break)));
    }
    knots.push(old[old.len() - 2]);
    let lower = with_knots(draft, degree, knots, 0)?;
    Some(Draft { order: draft.order.min(degree + 1), ..lower })
}

fn without_knot(draft: &Draft, index: usize) -> Option<Draft> {
    let curve = &draft.curve;
    let mut knots = curve.knots.clone();
    knots.remove(index);
    let first = usize::from(2 * index < curve.knots.len());
    let shorter = with_knots(draft, curve.degree, knots, first)?;
    if curve.is_clamped() { clamp(&shorter) } else { Some(shorter) }
}

/// Only the spans that touch the parameter.
fn fewest_spans(draft: &Draft) -> Option<Draft> {
    let curve = &draft.curve;
    let spans = || curve.spans_at(draft.at());
    let (first, last) = (spans().min()? - curve.degree, spans().max()? + curve.degree + 1);
    with_knots(draft, curve.degree, curve.knots[first..=last].to_vec(), first)
}

fn clamp(draft: &Draft) -> Option<Draft> {
    let curve = &draft.curve;
    let (start, end) = curve.domain();
    let inner = curve.knots.iter().copied().filter(|&knot| start < knot && knot < end);
    let ends = |knot| std::iter::repeat_n(knot, curve.degree + 1);
    with_knots(draft, curve.degree, ends(start).chain(inner).chain(ends(end)).collect(), 0)
}

/// Knots 0, 1, 2… in the same order, and a parameter inside a span at its middle.
fn whole_knots(draft: &Draft) -> Option<Draft> {
    let knots = distinct(draft.curve.knots.iter());
    let rank = |at: f64| match knots.binary_search_by(|knot| knot.total_cmp(&at)) {
        Ok(rank) => rank as f64,
        Err(next) => next as f64 - 0.5,
    };
    let whole = with_parameters(draft, rank);
    with_knots(&whole, whole.curve.degree, whole.curve.knots.clone(), 0)
}

fn no_weights(draft: &Draft) -> Option<Draft> {
    Some(edited(draft, |draft| draft.curve.weights = None))
}

/// Small whole coordinates, off a line, and weights 1 and 2.
fn plain_points(draft: &Draft) -> Option<Draft> {
    Some(edited(draft, |draft| {
        for (i, point) in draft.curve.points.iter_mut().enumerate() {
            let coordinate = |axis| if axis == 0 { i } else { (i * i * axis) % 7 };
            point.iter_mut().enumerate().for_each(|(axis, x)| *x = coordinate(axis) as f64);
        }
        for (i, weight) in draft.curve.weights.iter_mut().flatten().enumerate() {
            *weight = (1 + i % 2) as f64;
        }
    }))
}

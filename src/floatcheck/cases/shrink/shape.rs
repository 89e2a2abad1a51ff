//! The simpler forms of a question about shape.

use super::{complexity, descend, distinct, rounder, significant};
use crate::floatcheck::cases::shape::decade;
use crate::floatcheck::cases::valid_question;
use crate::floatcheck::curve::extent;
use crate::floatcheck::request::Request;
use crate::floatcheck::shape::{Piece, Pieces, ShapeRequest, Vector};
use crate::floatcheck::{Coverage, Curve, Family};
use crate::random::Random;

/// A figure may get half as thick as it was, or as thick as this if that is less.
const MIN_THICKNESS: f64 = 0.15;

/// A nudge moves a coordinate by up to this fraction of the extent.
const NUDGE: f64 = 1.0 / 64.0;

pub(super) fn shrink(
    question: ShapeRequest,
    coverage: &Coverage,
    mut fails: impl FnMut(&Request) -> Option<bool>,
) -> Option<()> {
    let original = Request::Shape(question.clone());
    let (least, thickness) = (complexity(&original), thicknesses(&question));
    // Shrinking must bring in nothing hard, or it might end at another fault, or at a mere line.
    let hardness = |request: &Request| {
        let holds = |family: Family| usize::from(family.holds(request));
        let repeats = request.curves().iter().map(Curve::repeated_points).sum();
        [repeats, holds(Family::LargeOffsets), holds(Family::Scales)]
    };
    let prepare = |mut question: ShapeRequest| {
        question.round(coverage.precision);
        let request = Request::Shape(question.clone());
        let is_as_thick = |(new, old): (f64, f64)| new >= MIN_THICKNESS.min(old / 2.0);
        let is_alike = thicknesses(&question).into_iter().zip(thickness).all(is_as_thick)
            && hardness(&request).into_iter().zip(hardness(&original)).all(|(new, old)| new <= old);
        is_alike.then(|| (complexity(&request), question, request))
    };
    // Validity may take exact geometry, so it is decided only for a step that is simpler.
    let valid_and_fails = |request: &Request| match request {
        Request::Shape(question) if valid_question(question.clone(), coverage).is_some() => {
            fails(request)
        }
        _ => Some(false),
    };
    descend(question, least, steps, prepare, valid_and_fails)
}

/// The thickness of the whole figure, and that of its thinnest curve which is not a line.
fn thicknesses(question: &ShapeRequest) -> [f64; 2] {
    let unit = question.unit();
    let vector = |point: &Vec<f64>| Vector::from_slice(point) * (1.0 / unit);
    let thickness =
        |points: Vec<_>| Piece::new(points.into_iter().map(vector).collect()).thickness();
    let bent = question.curves().iter().filter(|curve| curve.degree > 1);
    let each = bent.map(|curve| thickness(curve.points.iter().collect()));
    [thickness(question.all_points().collect()), each.fold(1.0, f64::min)]
}

/// The question with its points moved a little at random, so that no two coincide and nothing
/// is exactly straight, level or tangent. A path keeps its vertices.
pub(in crate::floatcheck) fn nudged(
    question: &ShapeRequest,
    seed: u64,
    coverage: &Coverage,
) -> Option<Request> {
    let (mut question, mut random) = (question.clone(), Random::new(seed));
    let reach = NUDGE * question.extent();
    let mut step = || random.between(-1000, 1000) as f64 / 1000.0;
    let ends = question.curves().iter().filter(|_| question.operation().takes_path());
    let vertices = Vec::from_iter(ends.map(|curve| curve.points[0].clone()));
    let free = question.all_points_mut().filter(|point| !vertices.contains(point));
    free.flatten().for_each(|x| *x += reach * step());
    question.scalars_mut().into_iter().for_each(|x| *x *= 1.0 - 8.0 * NUDGE * step().abs());
    question.round(coverage.precision);
    valid_question(question, coverage)
}

/// Single changes, the larger first.
fn steps(question: &ShapeRequest) -> Vec<ShapeRequest> {
    let mut steps = Vec::new();
    for (index, curve) in question.curves().iter().enumerate() {
        steps.extend(without_curve(question, index));
        for simpler in simpler_curves(curve) {
            steps.push(edited(question, |question| question.curves_mut()[index] = simpler));
        }
    }
    let dimension = question.dimension();
    for axis in (0..dimension).filter(|_| dimension > 2) {
        steps.push(edited(question, |question| {
            question.all_points_mut().for_each(|point| _ = point.remove(axis));
        }));
    }
    steps.extend(on_grids(question));
    // A fault of tiny or huge curves is best shown at the size where it begins.
    for factor in [1e6, 1e-6, 1e3, 1e-3, 10.0, 0.1] {
        steps.push(edited(question, |question| {
            let scale = |x: f64| significant(x * factor, 15);
            question.all_points_mut().flatten().for_each(|x| *x = scale(*x));
            question.change_lengths(scale);
        }));
    }
    for (index, old) in question.scalars().into_iter().enumerate() {
        let replace = |new| edited(question, |question| *question.scalars_mut()[index] = new);
        // A distance or a radius keeps its order of magnitude.
        let fitting = rounder(old).filter(|new| index > 0 || (0.5..=2.0).contains(&(new / old)));
        steps.extend(fitting.map(replace));
    }
    let magnitude = question.magnitude();
    // Equal coordinates change together, so that points which coincide or are level stay so.
    for axis in 0..dimension {
        for old in distinct(question.all_points().map(|point| &point[axis])) {
            // A coordinate far beyond the others would squash the rest of the picture into a line.
            let fitting = rounder(old).filter(|new| new.abs() <= 2.0 * magnitude);
            steps.extend(fitting.map(|new| {
                edited(question, |question| {
                    let equal = question.all_points_mut().filter(|point| point[axis] == old);
                    equal.for_each(|point| point[axis] = new);
                })
            }));
        }
    }
    // Any rounding spoils a raised quadratic, so each step is also offered with that mended.
    let is_raised = || Family::RaisedQuadratics.holds(&Request::Shape(question.clone()));
    if !question.operation().takes_path() && is_raised() {
        steps = steps.into_iter().flat_map(|step| [mended(&step, question), step]).collect();
    }
    steps
}

/// `step`, with each cubic that was nearly a quadratic in `original` made one again by moving its end.
/// That is exact in decimals, which is how such curves get into files.
fn mended(step: &ShapeRequest, original: &ShapeRequest) -> ShapeRequest {
    let end = |p: &[Vec<f64>], axis: usize| p[0][axis] + 3.0 * (p[2][axis] - p[1][axis]);
    edited(step, |step| {
        let (grid, dimension) = (decade(step.magnitude(), -12), step.dimension());
        for (new, old) in step.curves_mut().iter_mut().zip(original.curves()) {
            let is_cubic = new.points.len() == 4 && old.points.len() == 4;
            for axis in (0..dimension).filter(|_| is_cubic) {
                if (end(&old.points, axis) - old.points[3][axis]).abs() <= 1e-3 * old.extent() {
                    new.points[3][axis] =
                        significant((end(&new.points, axis) / grid).round() * grid, 14);
                }
            }
        }
    })
}

fn edited(question: &ShapeRequest, edit: impl FnOnce(&mut ShapeRequest)) -> ShapeRequest {
    let mut question = question.clone();
    edit(&mut question);
    question
}

/// The question with one curve taken out of its closed path, and the next curve starting where that
/// one did. It is `None` unless the question has a path of several curves.
fn without_curve(question: &ShapeRequest, index: usize) -> Option<ShapeRequest> {
    let mut question = question.clone();
    let (ShapeRequest::Area { path } | ShapeRequest::Winding { path, .. }) = &mut question else {
        return None;
    };
    let start = path.remove(index).points.swap_remove(0);
    let next = index.checked_rem(path.len())?;
    path[next].points[0] = start;
    Some(question)
}

/// Each span of a spline alone, the curve without its weights, and a Bézier curve without a handle.
fn simpler_curves(curve: &Curve) -> Vec<Curve> {
    let bezier = |points: Vec<Vec<f64>>, weights: Option<Vec<f64>>| Curve {
        weights,
        ..Curve::bezier(points)
    };
    let mut simpler = Vec::new();
    if !curve.is_bezier() || !curve.has_unit_knots() {
        for piece in Pieces::new(curve).into_iter().flat_map(|pieces| pieces.0) {
            let points = piece.points.iter().map(|p| p.to_vec(curve.dimension())).collect();
            simpler.push(bezier(points, curve.weights.as_ref().map(|_| piece.weights)));
        }
    }
    if let Some(weights) = &curve.weights {
        let round = weights.iter().map(|&weight| significant(weight, 1)).collect();
        for weights in [None, Some(round)] {
            simpler.push(Curve { weights, ..curve.clone() });
        }
    }
    for handle in (1..curve.degree).filter(|_| curve.is_bezier()) {
        let (mut points, mut weights) = (curve.points.clone(), curve.weights.clone());
        points.remove(handle);
        weights.iter_mut().for_each(|weights| _ = weights.remove(handle));
        simpler.push(bezier(points, weights));
    }
    simpler
}

/// The whole picture with round coordinates, the coarsest first: moved to the origin and magnified
/// until they are whole numbers, and then where it is.
fn on_grids(question: &ShapeRequest) -> Vec<ShapeRequest> {
    let side = extent(question.all_points());
    if !side.is_normal() {
        return Vec::new();
    }
    let mut corner = question.curves()[0].points[0].clone();
    for point in question.all_points() {
        corner.iter_mut().zip(point).for_each(|(least, x)| *least = least.min(*x));
    }
    let mut grids = Vec::new();
    for digits in [0, 1, 2, 3, 5, 8] {
        let step = decade(side, -digits);
        grids.push(edited(question, |question| {
            for point in question.all_points_mut() {
                point
                    .iter_mut()
                    .zip(&corner)
                    .for_each(|(x, least)| *x = ((*x - least) / step).round());
            }
            question.change_lengths(|length| significant(length / step, 15));
            question.change_accuracy(|accuracy| significant(accuracy, 1));
        }));
        grids.push(edited(question, |question| {
            let round = |x: &mut f64| *x = significant((*x / step).round() * step, 15);
            question.all_points_mut().flatten().for_each(round);
        }));
    }
    grids
}

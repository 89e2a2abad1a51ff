//! The simpler forms of a question about shape.

use super::{complexity, descend, distinct, rounder, significant};
use crate::floatcheck::cases::shape::decade;
use crate::floatcheck::cases::valid_question;
use crate::floatcheck::curve::extent;
use crate::floatcheck::request::Request;
use crate::floatcheck::shape::{Pieces, ShapeRequest};
use crate::floatcheck::{Coverage, Curve};

pub(super) fn shrink(
    question: ShapeRequest,
    coverage: &Coverage,
    mut fails: impl FnMut(&Request) -> Option<bool>,
) -> Option<()> {
    let least = complexity(&Request::Shape(question.clone()));
    let prepare = |mut question: ShapeRequest| {
        question.round(coverage.precision);
        let request = Request::Shape(question.clone());
        Some((complexity(&request), question, request))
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
    steps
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
            question.change_accuracy(|accuracy| significant(accuracy / step, 1));
        }));
        grids.push(edited(question, |question| {
            let round = |x: &mut f64| *x = significant((*x / step).round() * step, 15);
            question.all_points_mut().flatten().for_each(round);
        }));
    }
    grids
}

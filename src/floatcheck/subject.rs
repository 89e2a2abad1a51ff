//! The code under test, as the checker sees it.

use std::fmt::Display;

use serde::{Deserialize, Serialize};

use super::reply::Reply;
use super::request::Request;
use super::shape::ShapeRequest;
use super::{Coverage, Curve};

/// What a [`Subject`] gives back.
pub type Answer<T> = Result<T, Refusal>;

/// Why a [`Subject`] gives no result. With `?`, any error becomes [`Refusal::Error`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Refusal {
    /// The subject does not offer this, here or at all. The case is not counted.
    Unsupported,
    /// The subject failed. Every request is valid, so this is a finding.
    Error(String),
}

impl<E: Display> From<E> for Refusal {
    fn from(error: E) -> Self {
        Refusal::Error(error.to_string())
    }
}

/// The problem of finding the polynomial spline that passes through given points.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Interpolation {
    /// The degree of the spline.
    pub degree: usize,
    /// Its full knot vector, which is clamped. It has as many control points as there are `points`.
    pub knots: Vec<f64>,
    /// The parameter of each point, in ascending order.
    pub parameters: Vec<f64>,
    /// The points to pass through.
    pub points: Vec<Vec<f64>>,
}

impl Interpolation {
    /// The degree, knots and points, as if the points were a control polygon.
    pub(super) fn as_curve(&self) -> Curve {
        Curve {
            degree: self.degree,
            knots: self.knots.clone(),
            points: self.points.clone(),
            weights: None,
        }
    }
}

/// The answer to an [`Interpolation`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Interpolant {
    /// The spline on the knots and parameters that were given.
    AsAsked(Curve),
    /// A spline on knots of the library's own choice, with the parameter that it gave each point.
    OwnParameters(Curve, Vec<f64>),
}

/// Floating-point curve code to be checked. Implement the operations that it has.
///
/// Every request is valid and within [`Subject::coverage`]. The calls come one at a time, from a
/// thread of their own, so that a panic or a hang is a finding like any other.
#[allow(unused_variables)]
pub trait Subject: Send + Sync + 'static {
    /// The curves that it is meant to handle.
    fn coverage(&self) -> Coverage;

    /// The point at the parameter `at`.
    fn eval(&self, curve: &Curve, at: f64) -> Answer<Vec<f64>> {
        Err(Refusal::Unsupported)
    }

    /// The derivative of that `order`, which is 1 or more. At a knot, either side is right.
    fn derivative(&self, curve: &Curve, at: f64, order: usize) -> Answer<Vec<f64>> {
        Err(Refusal::Unsupported)
    }

    /// The parts before and after `at`, each on any interval.
    fn split(&self, curve: &Curve, at: f64) -> Answer<[Curve; 2]> {
        Err(Refusal::Unsupported)
    }

    /// The same curve, one degree higher.
    fn elevate(&self, curve: &Curve) -> Answer<Curve> {
        Err(Refusal::Unsupported)
    }

    /// The same curve, one degree lower. It is a Bézier curve for which that is exactly possible.
    fn reduce(&self, curve: &Curve) -> Answer<Curve> {
        Err(Refusal::Unsupported)
    }

    /// The same curve, with the knot `at` once more.
    fn insert_knot(&self, curve: &Curve, at: f64) -> Answer<Curve> {
        Err(Refusal::Unsupported)
    }

    /// The same curve, with the knot `at` once less. That is exactly possible.
    fn remove_knot(&self, curve: &Curve, at: f64) -> Answer<Curve> {
        Err(Refusal::Unsupported)
    }

    /// The Bézier curve of each span that is not empty, each on any interval.
    fn segments(&self, curve: &Curve) -> Answer<Vec<Curve>> {
        Err(Refusal::Unsupported)
    }

    /// The values of all `knots.len() - degree - 1` basis functions, zeros included.
    fn basis(&self, degree: usize, knots: &[f64], at: f64) -> Answer<Vec<f64>> {
        Err(Refusal::Unsupported)
    }

    /// The spline through the points of `problem`.
    fn interpolate(&self, problem: &Interpolation) -> Answer<Interpolant> {
        Err(Refusal::Unsupported)
    }

    /// The lowest and the highest corner of the smallest box around the curve.
    fn bounding_box(&self, curve: &Curve) -> Answer<[Vec<f64>; 2]> {
        Err(Refusal::Unsupported)
    }

    /// The inner parameters at which the derivative of some coordinate changes sign, in any order.
    fn extrema(&self, curve: &Curve) -> Answer<Vec<f64>> {
        Err(Refusal::Unsupported)
    }

    /// The inner parameters at which the curvature of a plane curve changes sign, in any order.
    fn inflections(&self, curve: &Curve) -> Answer<Vec<f64>> {
        Err(Refusal::Unsupported)
    }

    /// The parameter of a point of the curve that is nearest to `point`. Here and below, `accuracy` is
    /// a distance by which the curve may be mistaken.
    fn nearest(&self, curve: &Curve, point: &[f64], accuracy: f64) -> Answer<f64> {
        Err(Refusal::Unsupported)
    }

    /// The parameters at which a plane curve meets the line through two points, which has no ends.
    fn intersect_line(&self, curve: &Curve, line: [[f64; 2]; 2]) -> Answer<Vec<f64>> {
        Err(Refusal::Unsupported)
    }

    /// The parameters on `curve` and on `other` at which two plane curves meet. They share no arc.
    fn intersect(&self, curve: &Curve, other: &Curve, accuracy: f64) -> Answer<Vec<[f64; 2]>> {
        Err(Refusal::Unsupported)
    }

    /// The pairs of different parameters at which a plane curve passes through the same point.
    fn self_intersect(&self, curve: &Curve, accuracy: f64) -> Answer<Vec<[f64; 2]>> {
        Err(Refusal::Unsupported)
    }

    /// The arc length, to within `accuracy`.
    fn length(&self, curve: &Curve, accuracy: f64) -> Answer<f64> {
        Err(Refusal::Unsupported)
    }

    /// The signed area inside a closed path of plane polynomial Bézier curves. It is positive if the
    /// path runs anticlockwise, with the y axis pointing up.
    fn area(&self, path: &[Curve]) -> Answer<f64> {
        Err(Refusal::Unsupported)
    }

    /// The anticlockwise turns of a closed path of plane Bézier curves about a point that is off it.
    fn winding(&self, path: &[Curve], point: [f64; 2]) -> Answer<i32> {
        Err(Refusal::Unsupported)
    }

    /// The vertices of a polyline within `accuracy` of the curve, with the first and the last.
    fn flatten(&self, curve: &Curve, accuracy: f64) -> Answer<Vec<Vec<f64>>> {
        Err(Refusal::Unsupported)
    }

    /// Quadratic curves, end to end, that lie within `accuracy` of the curve.
    fn to_quadratics(&self, curve: &Curve, accuracy: f64) -> Answer<Vec<Curve>> {
        Err(Refusal::Unsupported)
    }

    /// Curves of any degree, end to end, within `accuracy` of the parallel curve at `distance` to
    /// the left of a plane curve, with the y axis pointing up. A negative distance is to the right.
    fn offset(&self, curve: &Curve, distance: f64, accuracy: f64) -> Answer<Vec<Curve>> {
        Err(Refusal::Unsupported)
    }

    /// Curves of any degree, end to end, within `accuracy` of a circular arc. The angles are in
    /// radians, from the x axis towards the y axis, and `sweep` is at most a whole turn either way.
    fn arc(
        &self,
        center: [f64; 2],
        radius: f64,
        start: f64,
        sweep: f64,
        accuracy: f64,
    ) -> Answer<Vec<Curve>> {
        Err(Refusal::Unsupported)
    }
}

/// Calls the method that `request` names.
pub(super) fn ask(subject: &dyn Subject, request: &Request) -> Answer<Reply> {
    Ok(match request {
        Request::Eval { curve, at } => Reply::Point(subject.eval(curve, *at)?),
        Request::Derivative { curve, at, order } => {
            Reply::Point(subject.derivative(curve, *at, *order)?)
        }
        Request::Split { curve, at } => Reply::Curves(subject.split(curve, *at)?.into()),
        Request::Elevate { curve } => Reply::Curve(subject.elevate(curve)?),
        Request::Reduce { curve } => Reply::Curve(subject.reduce(curve)?),
        Request::InsertKnot { curve, at } => Reply::Curve(subject.insert_knot(curve, *at)?),
        Request::RemoveKnot { curve, at } => Reply::Curve(subject.remove_knot(curve, *at)?),
        Request::Segments { curve } => Reply::Curves(subject.segments(curve)?),
        Request::Basis { degree, knots, at } => Reply::Values(subject.basis(*degree, knots, *at)?),
        Request::Interpolate(problem) => match subject.interpolate(problem)? {
            Interpolant::AsAsked(curve) => Reply::Curve(curve),
            Interpolant::OwnParameters(curve, parameters) => Reply::Fitted { curve, parameters },
        },
        Request::Shape(request) => ask_about_shape(subject, request)?,
    })
}

fn ask_about_shape(subject: &dyn Subject, request: &ShapeRequest) -> Answer<Reply> {
    use ShapeRequest::*;
    let in_plane = |point: &Vec<f64>| [point[0], point[1]];
    Ok(match request {
        BoundingBox { curve } => Reply::Box(subject.bounding_box(curve)?),
        Extrema { curve } => Reply::Parameters(subject.extrema(curve)?),
        Inflections { curve } => Reply::Parameters(subject.inflections(curve)?),
        Nearest { curve, point, accuracy } => Reply::At(subject.nearest(curve, point, *accuracy)?),
        IntersectLine { curve, line } => {
            Reply::Parameters(subject.intersect_line(curve, line.each_ref().map(in_plane))?)
        }
        Intersect { curves: [curve, other], accuracy } => {
            Reply::Pairs(subject.intersect(curve, other, *accuracy)?)
        }
        SelfIntersect { curve, accuracy } => {
            Reply::Pairs(subject.self_intersect(curve, *accuracy)?)
        }
        Length { curve, accuracy } => Reply::Value(subject.length(curve, *accuracy)?),
        Area { path } => Reply::Value(subject.area(path)?),
        Winding { path, point } => Reply::Turns(subject.winding(path, in_plane(point))?.into()),
        Flatten { curve, accuracy } => Reply::Points(subject.flatten(curve, *accuracy)?),
        ToQuadratics { curve, accuracy } => Reply::Curves(subject.to_quadratics(curve, *accuracy)?),
        Offset { curve, distance, accuracy } => {
            Reply::Curves(subject.offset(curve, *distance, *accuracy)?)
        }
        Arc { center, radius, start, sweep, accuracy } => {
            Reply::Curves(subject.arc(in_plane(center), *radius, *start, *sweep, *accuracy)?)
        }
    })
}

//! This crate's own algorithms on floats, as a subject.

mod roots;
mod subdivision;

use super::precision::power_of_two;
use super::reply::Reply;
use super::request::Request;
use super::shape::{Pieces, ShapeRequest, Vector, rounding};
use super::{
    Answer, Coverage, Curve, Interpolant, Interpolation, Operation, Precision, Refusal, Subject,
    reference,
};

/// Huge coordinates are scaled down by so many bits before multiples of them are summed.
const HEADROOM_BITS: i32 = 16;

/// This crate's own algorithms on `f64` or `f32`: a sound subject with every operation, to compare
/// with or to delegate to. Questions about shape are worked out in `f64` either way, and then rounded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Own(Precision);

impl Own {
    /// In `f64`.
    pub const F64: Own = Own(Precision::F64);
    /// In `f32`.
    pub const F32: Own = Own(Precision::F32);

    fn answer(self, request: Request) -> Answer<Reply> {
        if let Some(flaw) = request.flaw(self.0) {
            return Err(flaw.into());
        }
        if let Request::Shape(request) = request {
            let unit = request.unit();
            let reply = about_shape(&request.scaled(1.0 / unit))?;
            return Ok(request.scaled_reply(&reply, unit).map(|&x| self.0.round(x)));
        }
        Ok(match self.0 {
            Precision::F64 => reference::answer(&request, |&x| x)?,
            Precision::F32 => reference::answer(&request, |&x| x as f32)?.map(|&x| x.into()),
        })
    }

    fn row(self, request: Request) -> Answer<Vec<f64>> {
        Ok(self.answer(request)?.row().to_vec())
    }

    fn curve(self, request: Request) -> Answer<Curve> {
        Ok(self.answer(request)?.curves()[0].clone())
    }

    fn shape(
        self,
        operation: Operation,
        curves: &[Curve],
        points: &[&[f64]],
        accuracy: f64,
    ) -> Answer<Reply> {
        if curves.is_empty() {
            return Err("the path has no curves".into());
        }
        self.answer(Request::Shape(ShapeRequest {
            operation,
            curves: curves.to_vec(),
            points: points.iter().map(|point| point.to_vec()).collect(),
            accuracy,
        }))
    }

    /// For the operations that take one curve, and at most an accuracy.
    fn of_curve(self, operation: Operation, curve: &Curve, accuracy: f64) -> Answer<Reply> {
        self.shape(operation, std::slice::from_ref(curve), &[], accuracy)
    }
}

/// The result of a valid question about shape, in `f64`.
fn about_shape(request: &ShapeRequest) -> Answer<Reply> {
    let (curve, dimension) = (&Pieces::new(&request.curves[0])?, request.curves[0].dimension());
    let path = || Pieces::of_path(&request.curves);
    let point = |i: usize| Vector::from_slice(&request.points[i]);
    let plain = |point: Vector| point.to_vec(dimension);
    // Halving would never reach an accuracy that is finer than the rounding.
    let accuracy = request.accuracy.max(rounding(request, Precision::F64).bound);
    Ok(match request.operation {
        Operation::BoundingBox => Reply::Box(roots::bounding_box(curve).map(plain)),
        Operation::Extrema => Reply::Parameters(roots::extrema(curve)),
        Operation::Inflections => Reply::Parameters(roots::inflections(curve)),
        Operation::Nearest => Reply::At(roots::nearest(curve, point(0))),
        Operation::IntersectLine => {
            Reply::Parameters(roots::intersect_line(curve, [0, 1].map(point)))
        }
        Operation::Intersect => {
            let other = Pieces::new(&request.curves[1])?;
            Reply::Pairs(subdivision::intersect(curve, &other, accuracy)?)
        }
        Operation::SelfIntersect => Reply::Pairs(subdivision::self_intersect(curve, accuracy)?),
        Operation::Length => Reply::Value(roots::length(curve, accuracy)),
        Operation::Area => Reply::Value(roots::area(&path()?)),
        Operation::Winding => Reply::Turns(subdivision::winding(&path()?, point(0))?),
        Operation::Flatten => {
            Reply::Points(subdivision::flatten(curve, accuracy).into_iter().map(plain).collect())
        }
        Operation::ToQuadratics => {
            let quadratics = subdivision::to_quadratics(curve, accuracy).into_iter();
            Reply::Curves(quadratics.map(|points| Curve::bezier(points.map(plain))).collect())
        }
        _ => return Err(Refusal::Unsupported),
    })
}

impl Subject for Own {
    fn coverage(&self) -> Coverage {
        Coverage::default().empty_end_spans(true).precision(self.0)
    }

    fn eval(&self, curve: &Curve, at: f64) -> Answer<Vec<f64>> {
        self.row(Request::Eval { curve: curve.clone(), at })
    }

    fn derivative(&self, curve: &Curve, at: f64, order: usize) -> Answer<Vec<f64>> {
        self.row(Request::Derivative { curve: curve.clone(), at, order })
    }

    fn split(&self, curve: &Curve, at: f64) -> Answer<[Curve; 2]> {
        let parts = self.answer(Request::Split { curve: curve.clone(), at })?;
        Ok([0, 1].map(|part| parts.curves()[part].clone()))
    }

    /// The library sums multiples of the points and then divides, which suits exact numbers. In floats
    /// the sum can overflow, so huge points are scaled down first.
    fn elevate(&self, curve: &Curve) -> Answer<Curve> {
        let is_huge = curve.size() > power_of_two(self.0.extreme_exponent());
        let unit = if is_huge { power_of_two(HEADROOM_BITS) } else { 1.0 };
        let mut scaled = curve.clone();
        scaled.points.iter_mut().flatten().for_each(|x| *x /= unit);
        let mut raised = self.curve(Request::Elevate { curve: scaled })?;
        raised.points.iter_mut().flatten().for_each(|x| *x *= unit);
        Ok(raised)
    }

    fn reduce(&self, curve: &Curve) -> Answer<Curve> {
        self.curve(Request::Reduce { curve: curve.clone() })
    }

    fn insert_knot(&self, curve: &Curve, at: f64) -> Answer<Curve> {
        self.curve(Request::InsertKnot { curve: curve.clone(), at })
    }

    fn remove_knot(&self, curve: &Curve, at: f64) -> Answer<Curve> {
        self.curve(Request::RemoveKnot { curve: curve.clone(), at })
    }

    fn segments(&self, curve: &Curve) -> Answer<Vec<Curve>> {
        Ok(self.answer(Request::Segments { curve: curve.clone() })?.curves().to_vec())
    }

    fn basis(&self, degree: usize, knots: &[f64], at: f64) -> Answer<Vec<f64>> {
        self.row(Request::Basis { degree, knots: knots.to_vec(), at })
    }

    fn interpolate(&self, problem: &Interpolation) -> Answer<Interpolant> {
        Ok(Interpolant::AsAsked(self.curve(Request::Interpolate(problem.clone()))?))
    }

    fn bounding_box(&self, curve: &Curve) -> Answer<[Vec<f64>; 2]> {
        let corners = self.of_curve(Operation::BoundingBox, curve, 0.0)?;
        Ok([0, 1].map(|corner| corners.points()[corner].clone()))
    }

    fn extrema(&self, curve: &Curve) -> Answer<Vec<f64>> {
        Ok(self.of_curve(Operation::Extrema, curve, 0.0)?.row().to_vec())
    }

    fn inflections(&self, curve: &Curve) -> Answer<Vec<f64>> {
        Ok(self.of_curve(Operation::Inflections, curve, 0.0)?.row().to_vec())
    }

    fn nearest(&self, curve: &Curve, point: &[f64], accuracy: f64) -> Answer<f64> {
        let curves = std::slice::from_ref(curve);
        Ok(self.shape(Operation::Nearest, curves, &[point], accuracy)?.row()[0])
    }

    fn intersect_line(&self, curve: &Curve, [a, b]: [[f64; 2]; 2]) -> Answer<Vec<f64>> {
        let curves = std::slice::from_ref(curve);
        Ok(self.shape(Operation::IntersectLine, curves, &[&a, &b], 0.0)?.row().to_vec())
    }

    fn intersect(&self, curve: &Curve, other: &Curve, accuracy: f64) -> Answer<Vec<[f64; 2]>> {
        let curves = [curve.clone(), other.clone()];
        let pairs = self.shape(Operation::Intersect, &curves, &[], accuracy)?;
        Ok(pairs.row().as_chunks().0.to_vec())
    }

    fn self_intersect(&self, curve: &Curve, accuracy: f64) -> Answer<Vec<[f64; 2]>> {
        let pairs = self.of_curve(Operation::SelfIntersect, curve, accuracy)?;
        Ok(pairs.row().as_chunks().0.to_vec())
    }

    fn length(&self, curve: &Curve, accuracy: f64) -> Answer<f64> {
        Ok(self.of_curve(Operation::Length, curve, accuracy)?.row()[0])
    }

    fn area(&self, path: &[Curve]) -> Answer<f64> {
        Ok(self.shape(Operation::Area, path, &[], 0.0)?.row()[0])
    }

    fn winding(&self, path: &[Curve], point: [f64; 2]) -> Answer<i32> {
        match self.shape(Operation::Winding, path, &[&point], 0.0)? {
            Reply::Turns(turns) => Ok(turns.try_into()?),
            _ => Err(Refusal::Unsupported),
        }
    }

    fn flatten(&self, curve: &Curve, accuracy: f64) -> Answer<Vec<Vec<f64>>> {
        Ok(self.of_curve(Operation::Flatten, curve, accuracy)?.points().to_vec())
    }

    fn to_quadratics(&self, curve: &Curve, accuracy: f64) -> Answer<Vec<Curve>> {
        Ok(self.of_curve(Operation::ToQuadratics, curve, accuracy)?.curves().to_vec())
    }
}

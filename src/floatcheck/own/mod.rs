//! This crate's own algorithms on floats, as a subject.

mod chains;
mod roots;
mod subdivision;

use super::precision::power_of_two;
use super::reply::Reply;
use super::request::Request;
use super::shape::{Pieces, ShapeRequest, Vector, line_equation, rounding};
use super::{
    Answer, Coverage, Curve, Interpolant, Interpolation, Precision, Refusal, Subject, reference,
};
use crate::sorting::CompactSort;

/// Huge coordinates are scaled down by this many bits before multiples of them are summed.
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

    fn shape(self, request: ShapeRequest) -> Answer<Reply> {
        self.answer(Request::Shape(request))
    }
}

/// The result of a valid question about shape, in `f64`.
fn about_shape(request: &ShapeRequest) -> Answer<Reply> {
    use ShapeRequest::*;
    let vector = |point: &Vec<f64>| Vector::from_slice(point);
    let plain = |point: Vector| point.to_vec(request.dimension());
    // Halving would never reach an accuracy that is finer than the rounding.
    let accuracy = request.accuracy().max(rounding(request, Precision::F64).bound);
    Ok(match request {
        BoundingBox { curve } => Reply::Box(roots::bounding_box(&Pieces::new(curve)?).map(plain)),
        Extrema { curve } => Reply::Parameters(roots::extrema(&Pieces::new(curve)?)),
        Inflections { curve } => Reply::Parameters(roots::inflections(&Pieces::new(curve)?)),
        Nearest { curve, point, .. } => {
            Reply::At(roots::nearest(&Pieces::new(curve)?, vector(point)))
        }
        IntersectLine { curve, line } => {
            let mut all = roots::intersect_line(&Pieces::new(curve)?, line.each_ref().map(vector));
            // Nothing changes sign at an end, and only exact arithmetic tells that it is on the line.
            let (normal, offset) = line_equation(line);
            for end in <[f64; 2]>::from(curve.domain()) {
                let point = reference::derivative(curve, end, 0, reference::exact)?;
                all.extend((normal.dot(&point) == offset).then_some(end));
            }
            all.compact_sort_by(f64::total_cmp);
            Reply::Parameters(all)
        }
        Intersect { curves: [curve, other], .. } => {
            let (curve, other) = (Pieces::new(curve)?, Pieces::new(other)?);
            Reply::Pairs(subdivision::intersect(&curve, &other, accuracy)?)
        }
        SelfIntersect { curve, .. } => {
            Reply::Pairs(subdivision::self_intersect(&Pieces::new(curve)?, accuracy)?)
        }
        Length { curve, .. } => Reply::Value(roots::length(&Pieces::new(curve)?, accuracy)),
        Area { path } => Reply::Value(roots::area(&Pieces::of_path(path)?)),
        Winding { path, point } => {
            Reply::Turns(subdivision::winding(&Pieces::of_path(path)?, vector(point))?)
        }
        Flatten { curve, .. } => {
            let vertices = subdivision::flatten(&Pieces::new(curve)?, accuracy);
            Reply::Points(vertices.into_iter().map(plain).collect())
        }
        ToQuadratics { curve, .. } => {
            let quadratics = subdivision::to_quadratics(&Pieces::new(curve)?, accuracy).into_iter();
            Reply::Curves(quadratics.map(|points| Curve::bezier(points.map(plain))).collect())
        }
        Offset { curve, distance, .. } => {
            let vertices = chains::offset(&Pieces::new(curve)?, *distance, accuracy);
            let side = |ends: &[Vector]| Curve::bezier(ends.iter().copied().map(plain));
            Reply::Curves(vertices.windows(2).map(side).collect())
        }
        Arc { center, radius, start, sweep, .. } => {
            let cubics = chains::arc([*radius, *start, *sweep], accuracy);
            let moved = |points: &[Vector; 4]| points.map(|point| plain(vector(center) + point));
            Reply::Curves(cubics.iter().map(moved).map(Curve::bezier).collect())
        }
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
        let is_huge = curve.magnitude() > power_of_two(self.0.extreme_exponent());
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
        let corners = self.shape(ShapeRequest::BoundingBox { curve: curve.clone() })?;
        Ok([0, 1].map(|corner| corners.points()[corner].clone()))
    }

    fn extrema(&self, curve: &Curve) -> Answer<Vec<f64>> {
        Ok(self.shape(ShapeRequest::Extrema { curve: curve.clone() })?.row().to_vec())
    }

    fn inflections(&self, curve: &Curve) -> Answer<Vec<f64>> {
        Ok(self.shape(ShapeRequest::Inflections { curve: curve.clone() })?.row().to_vec())
    }

    fn nearest(&self, curve: &Curve, point: &[f64], accuracy: f64) -> Answer<f64> {
        let request = ShapeRequest::Nearest { curve: curve.clone(), point: point.into(), accuracy };
        Ok(self.shape(request)?.row()[0])
    }

    fn intersect_line(&self, curve: &Curve, line: [[f64; 2]; 2]) -> Answer<Vec<f64>> {
        let request =
            ShapeRequest::IntersectLine { curve: curve.clone(), line: line.map(Vec::from) };
        Ok(self.shape(request)?.row().to_vec())
    }

    fn intersect(&self, curve: &Curve, other: &Curve, accuracy: f64) -> Answer<Vec<[f64; 2]>> {
        let curves = [curve.clone(), other.clone()];
        let pairs = self.shape(ShapeRequest::Intersect { curves, accuracy })?;
        Ok(pairs.row().as_chunks().0.to_vec())
    }

    fn self_intersect(&self, curve: &Curve, accuracy: f64) -> Answer<Vec<[f64; 2]>> {
        let pairs = self.shape(ShapeRequest::SelfIntersect { curve: curve.clone(), accuracy })?;
        Ok(pairs.row().as_chunks().0.to_vec())
    }

    fn length(&self, curve: &Curve, accuracy: f64) -> Answer<f64> {
        let request = ShapeRequest::Length { curve: curve.clone(), accuracy };
        Ok(self.shape(request)?.row()[0])
    }

    fn area(&self, path: &[Curve]) -> Answer<f64> {
        Ok(self.shape(ShapeRequest::Area { path: path.into() })?.row()[0])
    }

    fn winding(&self, path: &[Curve], point: [f64; 2]) -> Answer<i32> {
        match self.shape(ShapeRequest::Winding { path: path.into(), point: point.into() })? {
            Reply::Turns(turns) => Ok(turns.try_into()?),
            _ => Err(Refusal::Unsupported),
        }
    }

    fn flatten(&self, curve: &Curve, accuracy: f64) -> Answer<Vec<Vec<f64>>> {
        let request = ShapeRequest::Flatten { curve: curve.clone(), accuracy };
        Ok(self.shape(request)?.points().to_vec())
    }

    fn to_quadratics(&self, curve: &Curve, accuracy: f64) -> Answer<Vec<Curve>> {
        let request = ShapeRequest::ToQuadratics { curve: curve.clone(), accuracy };
        Ok(self.shape(request)?.curves().to_vec())
    }

    fn offset(&self, curve: &Curve, distance: f64, accuracy: f64) -> Answer<Vec<Curve>> {
        let request = ShapeRequest::Offset { curve: curve.clone(), distance, accuracy };
        Ok(self.shape(request)?.curves().to_vec())
    }

    fn arc(
        &self,
        center: [f64; 2],
        radius: f64,
        start: f64,
        sweep: f64,
        accuracy: f64,
    ) -> Answer<Vec<Curve>> {
        let request = ShapeRequest::Arc { center: center.into(), radius, start, sweep, accuracy };
        Ok(self.shape(request)?.curves().to_vec())
    }
}

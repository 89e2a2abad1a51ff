//! This crate's own algorithms on floats, as a subject.

use super::request::{Reply, Request};
use super::{Answer, Coverage, Curve, Interpolant, Interpolation, Precision, Subject, reference};

/// This crate's own algorithms on `f64` or `f32`: a sound subject with every operation, to compare
/// with or to delegate to.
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
}

impl Subject for Own {
    fn coverage(&self) -> Coverage {
        Coverage::default().empty_end_spans(true).precision(self.0)
    }

    fn eval(&self, curve: &Curve, at: f64) -> Answer<Vec<f64>> {
        self.row(Request::Eval {
            curve: curve.clone(),
            at,
        })
    }

    fn derivative(&self, curve: &Curve, at: f64, order: usize) -> Answer<Vec<f64>> {
        self.row(Request::Derivative {
            curve: curve.clone(),
            at,
            order,
        })
    }

    fn split(&self, curve: &Curve, at: f64) -> Answer<[Curve; 2]> {
        let parts = self.answer(Request::Split {
            curve: curve.clone(),
            at,
        })?;
        Ok([0, 1].map(|part| parts.curves()[part].clone()))
    }

    fn elevate(&self, curve: &Curve) -> Answer<Curve> {
        self.curve(Request::Elevate {
            curve: curve.clone(),
        })
    }

    fn reduce(&self, curve: &Curve) -> Answer<Curve> {
        self.curve(Request::Reduce {
            curve: curve.clone(),
        })
    }

    fn insert_knot(&self, curve: &Curve, at: f64) -> Answer<Curve> {
        self.curve(Request::InsertKnot {
            curve: curve.clone(),
            at,
        })
    }

    fn remove_knot(&self, curve: &Curve, at: f64) -> Answer<Curve> {
        self.curve(Request::RemoveKnot {
            curve: curve.clone(),
            at,
        })
    }

    fn segments(&self, curve: &Curve) -> Answer<Vec<Curve>> {
        Ok(self
            .answer(Request::Segments {
                curve: curve.clone(),
            })?
            .curves()
            .to_vec())
    }

    fn basis(&self, degree: usize, knots: &[f64], at: f64) -> Answer<Vec<f64>> {
        self.row(Request::Basis {
            degree,
            knots: knots.to_vec(),
            at,
        })
    }

    fn interpolate(&self, problem: &Interpolation) -> Answer<Interpolant> {
        Ok(Interpolant::AsAsked(
            self.curve(Request::Interpolate(problem.clone()))?,
        ))
    }
}

//! bspline: evaluation of polynomial splines, here a coordinate at a time.

use bspline::BSpline;
use casteljau::floatcheck::{Answer, Coverage, Curve, Subject};

pub struct Bspline;

impl Subject for Bspline {
    fn coverage(&self) -> Coverage {
        Coverage::splines().unclamped(true).empty_end_spans(true)
    }

    fn eval(&self, curve: &Curve, at: f64) -> Answer<Vec<f64>> {
        let coordinate = |axis: usize| {
            let points = curve.points.iter().map(|point| point[axis]).collect();
            BSpline::new(curve.degree, points, curve.knots.clone()).point(at)
        };
        Ok((0..curve.dimension()).map(coordinate).collect())
    }
}

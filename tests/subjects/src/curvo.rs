//! curvo: NURBS curves in the plane.

use casteljau::floatcheck::{
    Answer, Coverage, Curve, Interpolant, Interpolation, Refusal, Subject,
};
use curvo::prelude::{Decompose, Interpolation as _, KnotVector, NurbsCurve2D, Split};
use nalgebra::{Point2, Point3};

pub struct Curvo;

/// curvo's second way to insert a knot.
pub struct Refine;

fn nurbs(curve: &Curve) -> Answer<NurbsCurve2D<f64>> {
    let points = curve.homogeneous().iter().map(|p| Point3::from_slice(p)).collect();
    Ok(NurbsCurve2D::try_new(curve.degree, points, curve.knots.clone())?)
}

fn plain(curve: &NurbsCurve2D<f64>) -> Curve {
    let rows = curve.control_points_iter().map(|p| vec![p.x, p.y, p.z]);
    Curve::from_homogeneous(curve.degree(), curve.knots().to_vec(), rows.collect())
}

impl Subject for Curvo {
    fn coverage(&self) -> Coverage {
        Coverage::default().empty_end_spans(true).dimensions(2..=2)
    }

    fn eval(&self, curve: &Curve, at: f64) -> Answer<Vec<f64>> {
        let p = nurbs(curve)?.point_at(at);
        Ok(vec![p.x, p.y])
    }

    fn derivative(&self, curve: &Curve, at: f64, order: usize) -> Answer<Vec<f64>> {
        let v = nurbs(curve)?.rational_derivatives(at, order)[order];
        Ok(vec![v.x, v.y])
    }

    fn split(&self, curve: &Curve, at: f64) -> Answer<[Curve; 2]> {
        let (before, after) = nurbs(curve)?.try_split(at)?;
        Ok([plain(&before), plain(&after)])
    }

    fn elevate(&self, curve: &Curve) -> Answer<Curve> {
        Ok(plain(&nurbs(curve)?.try_elevate_degree(curve.degree + 1)?))
    }

    fn insert_knot(&self, curve: &Curve, at: f64) -> Answer<Curve> {
        let mut curve = nurbs(curve)?;
        curve.try_add_knot(at)?;
        Ok(plain(&curve))
    }

    fn remove_knot(&self, curve: &Curve, at: f64) -> Answer<Curve> {
        let mut curve = nurbs(curve)?;
        curve.try_remove_knot(at, None)?;
        Ok(plain(&curve))
    }

    fn segments(&self, curve: &Curve) -> Answer<Vec<Curve>> {
        Ok(nurbs(curve)?.try_decompose()?.iter().map(plain).collect())
    }

    fn basis(&self, degree: usize, knots: &[f64], at: f64) -> Answer<Vec<f64>> {
        let (vector, count) = (KnotVector::new(knots.to_vec()), knots.len() - degree - 1);
        let span = vector.find_knot_span_index(count - 1, degree, at);
        let mut values = vec![0.0; count];
        values[span - degree..=span].copy_from_slice(&vector.basis_functions(span, at, degree));
        Ok(values)
    }

    fn interpolate(&self, problem: &Interpolation) -> Answer<Interpolant> {
        // curvo takes the parameters from the chord lengths, so it needs distinct points.
        let points: Vec<_> = problem.points.iter().map(|p| Point2::from_slice(p)).collect();
        if points.windows(2).any(|pair| pair[0] == pair[1]) {
            return Err(Refusal::Unsupported);
        }
        let curve = NurbsCurve2D::interpolate(&points, problem.degree)?;
        // It does not give them back; these are the same operations in the same order.
        let mut lengths = vec![0.0];
        for pair in points.windows(2) {
            lengths.push(lengths[lengths.len() - 1] + (pair[1] - pair[0]).norm());
        }
        let parameters = lengths.iter().map(|length| length / lengths[points.len() - 1]);
        Ok(Interpolant::OwnParameters(plain(&curve), parameters.collect()))
    }
}

impl Subject for Refine {
    fn coverage(&self) -> Coverage {
        Curvo.coverage()
    }

    fn insert_knot(&self, curve: &Curve, at: f64) -> Answer<Curve> {
        let mut curve = nurbs(curve)?;
        curve.try_refine_knot(vec![at])?;
        Ok(plain(&curve))
    }
}

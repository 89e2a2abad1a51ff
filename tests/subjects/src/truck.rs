//! truck-geometry: NURBS curves in the plane.
//!
//! Its curves run from the first knot to the last, clamped or not. On unclamped knots, pieces and
//! elevated curves therefore reach beyond the usual domain, and are not compared.

use casteljau::floatcheck::{Answer, Coverage, Curve, Refusal, Subject};
use truck_geometry::prelude::{BSplineCurve, Cut, KnotVec, NurbsCurve, ParametricCurve, Vector3};

pub struct Truck;

fn nurbs(curve: &Curve) -> NurbsCurve<Vector3> {
    let points = curve.homogeneous().into_iter().map(|p| Vector3::new(p[0], p[1], p[2]));
    NurbsCurve::new(BSplineCurve::new(KnotVec::from(curve.knots.clone()), points.collect()))
}

fn clamped(curve: &Curve) -> Answer<NurbsCurve<Vector3>> {
    curve.is_clamped().then(|| nurbs(curve)).ok_or(Refusal::Unsupported)
}

fn plain(curve: &BSplineCurve<Vector3>) -> Curve {
    let rows = curve.control_points().iter().map(|p| vec![p.x, p.y, p.z]);
    Curve::from_homogeneous(curve.degree(), curve.knot_vec().to_vec(), rows.collect())
}

impl Subject for Truck {
    fn coverage(&self) -> Coverage {
        Coverage::default().empty_end_spans(true).dimensions(2..=2)
    }

    fn eval(&self, curve: &Curve, at: f64) -> Answer<Vec<f64>> {
        let p = nurbs(curve).subs(at);
        Ok(vec![p.x, p.y])
    }

    fn derivative(&self, curve: &Curve, at: f64, order: usize) -> Answer<Vec<f64>> {
        // For truck the end of an unclamped domain is an inner knot, and it may take the far side.
        if at == curve.domain().1 && !curve.is_clamped() {
            return Err(Refusal::Unsupported);
        }
        let v = match order {
            1 => nurbs(curve).der(at),
            2 => nurbs(curve).der2(at),
            _ => return Err(Refusal::Unsupported),
        };
        Ok(vec![v.x, v.y])
    }

    fn split(&self, curve: &Curve, at: f64) -> Answer<[Curve; 2]> {
        let mut before = clamped(curve)?;
        let after = before.cut(at);
        Ok([before, after].map(|part| plain(part.non_rationalized())))
    }

    fn elevate(&self, curve: &Curve) -> Answer<Curve> {
        Ok(plain(clamped(curve)?.elevate_degree().non_rationalized()))
    }

    fn insert_knot(&self, curve: &Curve, at: f64) -> Answer<Curve> {
        Ok(plain(nurbs(curve).add_knot(at).non_rationalized()))
    }

    fn remove_knot(&self, curve: &Curve, at: f64) -> Answer<Curve> {
        let index = curve.knots.iter().position(|&knot| knot == at).unwrap();
        Ok(plain(nurbs(curve).try_remove_knot(index)?.non_rationalized()))
    }

    fn segments(&self, curve: &Curve) -> Answer<Vec<Curve>> {
        let pieces = clamped(curve)?.non_rationalized().bezier_decomposition();
        Ok(pieces.iter().map(plain).collect())
    }

    fn basis(&self, degree: usize, knots: &[f64], at: f64) -> Answer<Vec<f64>> {
        Ok(KnotVec::from(knots.to_vec()).try_bspline_basis_functions(degree, at)?)
    }
}

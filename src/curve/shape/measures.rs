//! Signed curvature, torsion and signed area. They are formulas, so any scalar will do.

use crate::curve::error::{CurveError, Result, ensure};
use crate::curve::{Bezier, ParamCurve, ParamCurveDeriv, Point};
use crate::scalar::{Field, Rational, Roots};

pub(super) fn check_plane(dimension: usize) -> Result<()> {
    ensure(dimension == 2, CurveError::Degenerate("this needs a plane curve"))
}

/// The component of `a × b` across the axes `i` and `j`.
fn minor<S: Field>(a: &Point<S>, b: &Point<S>, i: usize, j: usize) -> S {
    a[i].times(&b[j]).minus(&a[j].times(&b[i]))
}

/// (c′ × c″) / ‖c′‖³.
pub(in crate::curve) fn signed_curvature<S: Roots>(
    curve: &(impl ParamCurveDeriv<S> + ?Sized),
    u: &S,
) -> Result<S> {
    check_plane(curve.dimension())?;
    let (velocity, acceleration) = (curve.derivative(u, 1)?, curve.derivative(u, 2)?);
    let squared_speed = velocity.dot(&velocity);
    let over = |x: S| x.over(&squared_speed).ok_or(CurveError::Stationary);
    let rate = over(over(minor(&velocity, &acceleration, 0, 1))?)?;
    // A straight curve has curvature 0 even if the scalar cannot hold its speed.
    if rate.is_zero() {
        return Ok(rate);
    }
    Ok(rate.times(&squared_speed.sqrt()?))
}

/// (c′ × c″) · c‴ / ‖c′ × c″‖².
pub(in crate::curve) fn torsion<S: Field>(
    curve: &(impl ParamCurveDeriv<S> + ?Sized),
    u: &S,
) -> Result<S> {
    let needs_space =
        CurveError::Degenerate("torsion needs a curve in space, with three coordinates");
    ensure(curve.dimension() == 3, needs_space)?;
    let (velocity, acceleration) = (curve.derivative(u, 1)?, curve.derivative(u, 2)?);
    ensure(!velocity.is_zero(), CurveError::Stationary)?;
    let binormal =
        Point::new((0..3).map(|k| minor(&velocity, &acceleration, (k + 1) % 3, (k + 2) % 3)));
    binormal
        .dot(&curve.derivative(u, 3)?)
        .over(&binormal.dot(&binormal))
        .ok_or(CurveError::Degenerate("the curvature is zero there, so there is no torsion"))
}

/// ½ ∫ (x y′ − y x′), over the `segments`.
pub(in crate::curve) fn signed_area<S: Field>(segments: &[Bezier<S>]) -> Result<S> {
    let mut area = S::zero();
    for segment in segments {
        check_plane(segment.dimension())?;
        let terms = segment.on(S::zero(), S::one())?.monomials()?;
        // The terms in tⁱ and tʲ add (j − i) tⁱ⁺ʲ⁻¹ times their cross product to the integrand.
        for (j, b) in (0..).zip(&terms) {
            for (i, a) in (0..j).zip(&terms) {
                let factor = S::from_rational(Rational::new(j - i, 2 * (i + j)));
                area = area.plus(&minor(a, b, 0, 1).times(&factor));
            }
        }
    }
    Ok(area)
}

//! What curves can do, in small traits. [`Bezier`], [`Spline`](super::Spline) and
//! [`Span`](super::Span) share them, and each can be a trait object.

use super::error::{CurveError, Input, Result, check_limit, ensure};
use super::shape::measures;
use super::{Argument, Bezier, Continuity, Point, Triangle, Vertex};
use crate::budget::{Limit, charge_bytes};
use crate::scalar::{Field, Rational, Roots};

/// A curve with a point for each value of a parameter.
pub trait ParamCurve<S: Field = Rational> {
    /// The first and last values of the parameter.
    fn domain(&self) -> (&S, &S);

    /// The number of coordinates of its points.
    fn dimension(&self) -> usize;

    /// The point at `u`. A Bézier curve or a span goes on beyond its domain, and a spline does not.
    ///
    /// # Errors
    /// At a pole; for a spline, also if `u` is outside the domain or symbols leave its span open.
    fn eval(&self, u: &S) -> Result<Point<S>>;

    /// The points at all these parameters. For rationals it is faster than one by one, and a long
    /// batch uses all cores.
    ///
    /// # Errors
    /// The first that [`ParamCurve::eval`] gives, with the index of its parameter.
    fn eval_many(&self, parameters: &[S]) -> Result<Vec<Point<S>>> {
        one_by_one(self, parameters)
    }

    /// The points at `steps + 1` evenly spaced parameters, ends included.
    ///
    /// # Errors
    /// If `steps` is 0 or past [`Limit::Items`], or as for [`ParamCurve::eval_many`].
    fn sample(&self, steps: usize) -> Result<Vec<Point<S>>> {
        ensure(steps > 0, CurveError::Degenerate("a sample needs at least one step"))?;
        check_limit(Limit::Items, steps.saturating_add(1))?;
        charge_bytes(steps * size_of::<S>());
        let (start, end) = self.domain();
        let (length, shifted) = (end.minus(start), !start.is_zero());
        let stretched = length != S::one();
        let inner = (0..steps as i64).map(|k| {
            let t = S::from_rational(Rational::new(k, steps as i64));
            let offset = if stretched { t.times(&length) } else { t };
            if shifted { start.plus(&offset) } else { offset }
        });
        self.eval_many(&inner.chain([end.clone()]).collect::<Vec<_>>())
    }
}

/// The plain algorithm of [`ParamCurve::eval_many`].
pub(super) fn one_by_one<S: Field>(
    curve: &(impl ParamCurve<S> + ?Sized),
    parameters: &[S],
) -> Result<Vec<Point<S>>> {
    parameters
        .iter()
        .enumerate()
        .map(|(index, u)| curve.eval(u).map_err(|error| error.at(index)))
        .collect()
}

/// A curve that can be differentiated.
pub trait ParamCurveDeriv<S: Field = Rational>: ParamCurve<S> {
    /// The derivative of that `order` at `u`: from the right at an inner knot, and from the left at
    /// the end. Order 0 is the point.
    ///
    /// # Errors
    /// As for [`ParamCurve::eval`], or if the curve is rational and `order` is past [`Limit::Degree`].
    fn derivative(&self, u: &S, order: usize) -> Result<Point<S>>;

    /// The square of the curvature at `u`, which needs no roots.
    ///
    /// # Errors
    /// As for [`ParamCurve::eval`], or if the derivative is zero there.
    fn curvature_squared(&self, u: &S) -> Result<S> {
        let (velocity, acceleration) = (self.derivative(u, 1)?, self.derivative(u, 2)?);
        let speed_squared = velocity.dot(&velocity);
        let over = |x: S| x.over(&speed_squared).ok_or(CurveError::Stationary);
        over(over(over(velocity.wedge_squared(&acceleration))?)?)
    }

    /// The unsigned curvature at `u`.
    ///
    /// # Errors
    /// As for [`ParamCurveDeriv::curvature_squared`], or if the scalar cannot hold the root.
    fn curvature(&self, u: &S) -> Result<S>
    where
        S: Roots,
    {
        Ok(self.curvature_squared(u)?.sqrt()?)
    }

    /// The curvature of a plane curve at `u`, positive where it turns left.
    ///
    /// # Errors
    /// As for [`ParamCurveDeriv::curvature`], or if the curve is not plane.
    fn signed_curvature(&self, u: &S) -> Result<S>
    where
        S: Roots,
    {
        measures::signed_curvature(self, u)
    }

    /// The torsion of a curve in space at `u`, positive where it twists as a right-handed helix does.
    ///
    /// # Errors
    /// As for [`ParamCurve::eval`], if the dimension is not 3, or if the curvature is zero there.
    fn torsion(&self, u: &S) -> Result<S> {
        measures::torsion(self, u)
    }
}

/// A curve with a blossom, or polar form: the symmetric multi-affine function whose diagonal it is.
pub trait Blossom<S: Field = Rational>: ParamCurve<S> {
    /// The degree, which is the number of arguments.
    fn degree(&self) -> usize;

    /// The blossom with its weight. Of a polynomial curve it is a point of weight 1, or a vector if
    /// any argument is one.
    ///
    /// A spline has a blossom for each span. It answers where the spans that the arguments reach
    /// agree, as they do on consecutive knots; otherwise ask one [`Span`](super::Span).
    ///
    /// # Errors
    /// If the number of arguments is not the degree, or the spans disagree.
    fn blossom_vertex(&self, arguments: &[Argument<S>]) -> Result<Vertex<S>>;

    /// The blossom at these values of the parameter.
    ///
    /// # Errors
    /// As for [`Blossom::blossom_vertex`], or if its weight is 0.
    fn blossom(&self, arguments: &[S]) -> Result<Point<S>> {
        let arguments: Vec<_> = arguments.iter().cloned().map(Argument::Point).collect();
        match self.blossom_vertex(&arguments)? {
            Vertex::Point(point, weight) if !weight.is_zero() => Ok(point),
            _ => Err(CurveError::Pole { index: 0 }),
        }
    }

    /// For each vertex of the control polygon, the arguments at which it is the blossom. Asked of the
    /// result of an insertion, an elevation or an extraction, it tells where each new vertex comes from.
    fn vertex_arguments(&self) -> Vec<Vec<S>>;

    /// Every step of de Casteljau's or de Boor's algorithm at `u`.
    ///
    /// # Errors
    /// For a spline, if `u` is outside the domain or symbols leave its span open.
    fn triangle(&self, u: &S) -> Result<Triangle<S>>;
}

/// A curve made of Bézier curves, end to end.
pub trait Piecewise<S: Field = Rational>: ParamCurve<S> {
    /// The Bézier curves of the non-empty spans, each on its own interval.
    fn segments(&self) -> Vec<Bezier<S>>;

    /// The true class of the parametrisation at `u`, which may be higher than the knots promise.
    ///
    /// # Errors
    /// As for [`ParamCurve::eval`].
    fn continuity(&self, u: &S) -> Result<Continuity>;

    /// The bending energy: the integral of ‖c″‖² over the spans.
    ///
    /// # Errors
    /// If the curve is not polynomial.
    fn energy(&self) -> Result<S> {
        self.segments().iter().try_fold(S::zero(), |sum, segment| Ok(sum.plus(&segment.energy()?)))
    }

    /// ½ ∫ (x y′ − y x′): the area inside a closed curve, positive if it runs anticlockwise. For an
    /// open one it is the area that the ray from the origin sweeps.
    ///
    /// # Errors
    /// If the curve is not plane or not polynomial.
    fn signed_area(&self) -> Result<S> {
        measures::signed_area(&self.segments())
    }
}

/// Checks that `u` is finite.
pub(super) fn check_parameter<S: Field>(u: &S) -> Result<()> {
    super::error::check_finite(Input::Parameters, [u])
}

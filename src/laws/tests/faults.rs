//! Algorithms with one mistake each.

use crate::algebra::Matrix;
use crate::curve::{
    Bezier, Blossom, ConicType, Continuity, CubicEnds, Formula, Implicit, NodalPiece, ParamCurve,
    Point, Polygon, Real, Shape, ShapeError, Spline,
};
use crate::laws::algorithms::{Algorithms, Change, Curve, Fit, Library, Result};
use crate::laws::model::{between, fraction};
use crate::scalar::{Algebraic, Field, Rational};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fault {
    /// The basis functions of another degree.
    BasisDegree,
    /// The point takes in a little of the last vertex, wherever it is.
    Leak,
    /// The same, but only where the parameter is not a rational number.
    PlainPath,
    /// The same, but only where it is.
    FastPath,
    /// The same, but only on a cubic with a double inner knot.
    DoubleKnot,
    /// The first argument of the blossom is bent.
    FirstArgument,
    /// Each argument of the blossom is mirrored in the span, which exchanges the two ratios of a step.
    SwappedRatios,
    /// The rows are those of the parameter 1 − t.
    MirroredRows,
    /// Leibniz's rule with the binomial (n i) in place of (r i), which doubles a conic's `w′c`.
    Binomial,
    /// A derivative leaves out the length of the span or, on [0, 1], the degree.
    SpanLength,
    /// The formula is that of the curve at 3t − 1.
    Stretched,
    /// The formula has a ripple between the right ends.
    Ripple,
    /// The energy is that of the first coordinate.
    FlatEnergy,
    /// The class is always given as C⁰, and that of a conic as a parabola.
    Class,
    /// Each map is applied with a slip in its arguments.
    Maps,
    /// A refined polygon is the old one with vertices repeated, or dropped.
    LazyPolygon,
    /// Fitting takes the parameters to be evenly spaced.
    EvenParameters,
    /// Natural ends are clamped ones at rest.
    RestingEnds,
    /// The box is that of the control polygon, and the implicit equation that of its first leg.
    PolygonForCurve,
    /// Meetings are sought only if the first curve starts right of the y axis.
    RightHalfPlane,
    /// The search for meetings stops at the first.
    FirstMeeting,
}

impl Fault {
    fn leaks<S: Field>(self, curve: &Curve<S>, u: &S) -> bool {
        let is_double = |spline: &Spline<S>| {
            spline.points().len() == 6 && spline.knots()[3] == spline.knots()[4]
        };
        match self {
            Fault::Leak => true,
            Fault::PlainPath => u.as_rational().is_none(),
            Fault::FastPath => u.as_rational().is_some(),
            Fault::DoubleKnot => curve.degree() == 3 && curve.spline().is_ok_and(is_double),
            _ => false,
        }
    }
}

/// The curve with the same knots, whose polygon is that of `old` with its last vertex repeated or
/// dropped.
fn lazy<S: Field>(old: &Curve<S>, new: &Curve<S>) -> Result<Curve<S>> {
    let (count, vertices) =
        (new.polygon().points().len(), old.polygon().vertices().collect::<Vec<_>>());
    let vertices = (0..count).map(|i| vertices[i.min(vertices.len() - 1)].clone());
    let polygon = match new.polygon().weights() {
        Some(_) => Polygon::from_vertices(vertices)?,
        None => Polygon::new(vertices.map(|vertex| vertex.coordinates().clone()).collect())?,
    };
    let [start, end] = domain(new);
    match new {
        Curve::Bezier(_) => Bezier::from_polygon(polygon)?.on(start, end).map(Curve::from),
        Curve::Spline(spline) => {
            Spline::from_polygon(new.degree(), polygon, spline.knots().to_vec()).map(Curve::from)
        }
    }
}

impl<S: Field> Algorithms<S> for Fault {
    fn on_rationals(&self) -> &dyn Algorithms<Rational> {
        self
    }

    fn implicit(&self, curve: &Curve<S>) -> Result<Implicit<S>> {
        match self {
            Fault::PolygonForCurve => {
                Bezier::new(curve.polygon().points()[..2].to_vec())?.implicit()
            }
            _ => Library.implicit(curve),
        }
    }

    fn bounding_box(&self, curve: &Curve<Rational>) -> Result<[Point<Algebraic>; 2], ShapeError> {
        let points = curve.polygon().points().to_vec();
        let knots = (0..points.len() as i64).map(Rational::from).collect();
        let polygon = Spline::new(1, points, knots).unwrap().into();
        let boxed = if *self == Fault::PolygonForCurve { &polygon } else { curve };
        Algorithms::<S>::bounding_box(&Library, boxed)
    }

    fn intersections(
        &self,
        c: &Curve<Rational>,
        d: &Curve<Rational>,
    ) -> Result<Vec<[Real; 2]>, ShapeError> {
        let mut pairs = Shape::new(c).intersections(&Shape::new(d))?;
        match self {
            Fault::RightHalfPlane if c.polygon().points()[0][0] < Rational::zero() => pairs.clear(),
            Fault::FirstMeeting => pairs.truncate(1),
            _ => {}
        }
        Ok(pairs)
    }

    fn bernstein(&self, degree: usize, index: usize, t: &S) -> Result<S> {
        Library.bernstein(degree + usize::from(*self == Fault::BasisDegree && degree > 0), index, t)
    }

    fn nodal(&self, curve: &Curve<S>, span: usize, u: &S) -> Result<Vec<S>> {
        if *self != Fault::BasisDegree {
            return Library.nodal(curve, span, u);
        }
        Ok(Library.nodal(&Library.change(curve, Change::Elevate(1))?, span, u)?[1..].to_vec())
    }

    fn nodal_pieces(&self, degree: usize, index: usize, knots: &[S]) -> Result<Vec<NodalPiece<S>>> {
        Library.nodal_pieces(degree - usize::from(*self == Fault::BasisDegree), index, knots)
    }

    fn eval(&self, curve: &Curve<S>, span: usize, u: &S) -> Result<Point<S>> {
        let (point, points) = (Library.eval(curve, span, u)?, curve.polygon().points());
        Ok(if self.leaks(curve, u) {
            point + &points[points.len() - 1] * &fraction(1, 1000)
        } else {
            point
        })
    }

    fn derivative(&self, curve: &Curve<S>, span: usize, u: &S, order: usize) -> Result<Point<S>> {
        let derivative = Library.derivative(curve, span, u, order)?;
        match (self, curve) {
            (Fault::Binomial, Curve::Bezier(bezier)) if order == 1 => {
                let w = bezier.formula().denominator;
                let extra = w
                    .derivative()
                    .eval(u)
                    .over(&w.eval(u))
                    .unwrap()
                    .times(&fraction(curve.degree() - 1, 1));
                Ok(derivative - Library.eval(curve, span, u)? * &extra)
            }
            (Fault::SpanLength, Curve::Bezier(_)) => Ok(derivative * &fraction(1, curve.degree())),
            (Fault::SpanLength, Curve::Spline(_)) => {
                let [start, end] = domain(&Library.change(curve, Change::Segment(span))?);
                Ok(derivative * &end.minus(&start).pow(order as u32))
            }
            _ => Ok(derivative),
        }
    }

    fn blossom(&self, curve: &Curve<S>, span: usize, arguments: &[S]) -> Result<Point<S>> {
        let mut arguments = arguments.to_vec();
        if *self == Fault::FirstArgument {
            arguments[0] = arguments[0].pow(2).times(&fraction(1, 2));
        }
        if *self == Fault::SwappedRatios {
            let [start, end] = domain(curve);
            arguments.iter_mut().for_each(|u| *u = start.plus(&end).minus(u));
        }
        Library.blossom(curve, span, &arguments)
    }

    fn triangle(&self, curve: &Curve<S>, t: &S) -> Result<Vec<Polygon<S>>> {
        Library.triangle(
            curve,
            &if *self == Fault::MirroredRows { S::one().minus(t) } else { t.clone() },
        )
    }

    fn formula(&self, curve: &Curve<S>, span: usize) -> Result<Formula<S>> {
        let mut formula = Library.formula(curve, span)?;
        let segment = match curve {
            Curve::Bezier(bezier) => Bezier::clone(bezier),
            Curve::Spline(spline) => spline.span(span)?.to_bezier(),
        };
        let [start, end] = domain(&segment);
        match self {
            Fault::Stretched => {
                let [a, b] = [-1, 2].map(|t| between(&start, &end, &S::from_int(t)));
                formula = segment.restrict(&a, &b)?.on(start, end)?.formula();
            }
            Fault::Ripple => {
                let ripple = [0, 900, -900, 900, -900, 0].map(|y| Point::from_ints([y]));
                let ripple =
                    Bezier::new(ripple.into())?.on(start, end)?.formula().numerators.remove(0);
                formula.numerators[0] = &formula.numerators[0] + ripple;
            }
            _ => {}
        }
        Ok(formula)
    }

    fn continuity(&self, curve: &Curve<S>, u: &S) -> Result<Continuity> {
        match self {
            Fault::Class => Ok(Continuity::Class(0)),
            _ => Library.continuity(curve, u),
        }
    }

    fn conic_type(&self, curve: &Curve<S>) -> Result<ConicType> {
        if *self == Fault::Class { Ok(ConicType::Parabola) } else { Library.conic_type(curve) }
    }

    fn energy(&self, curve: &Curve<S>) -> Result<S> {
        let dimension = curve.polygon().dimension();
        if *self != Fault::FlatEnergy {
            return Library.energy(curve);
        }
        let first = Matrix::from_entries(dimension, [vec![(0, S::one())]]);
        Library.energy(&Library.change(curve, Change::Affine(&first, &Point::zero(1)))?)
    }

    fn change(&self, curve: &Curve<S>, change: Change<S>) -> Result<Curve<S>> {
        use Change::{
            Affine, Elevate, ElevateWith, Insert, Mobius, On, Projective, Reduce, Remove, Restrict,
            Reverse, Segment,
        };
        match (self, &change) {
            (Fault::Maps, Reverse) => Ok(curve.clone()),
            (Fault::Maps, Affine(linear, offset)) => {
                Library.change(curve, Affine(linear, &-*offset))
            }
            (Fault::Maps, Projective(map)) => Library.change(curve, Projective(&map.transpose())),
            (Fault::Maps, On(start, end)) => Library.change(curve, On(start, &end.plus(&S::one()))),
            (Fault::Maps, Mobius(b)) => Library.change(curve, Mobius(&S::one().over(b).unwrap())),
            (Fault::Maps, Restrict(a, b)) => Library.change(curve, Restrict(b, a)),
            (Fault::Maps, ElevateWith(alpha, beta)) => {
                Library.change(curve, ElevateWith(beta, alpha))
            }
            (Fault::LazyPolygon, Elevate(_)) => lazy(curve, &Library.change(curve, change)?),
            (Fault::LazyPolygon, Insert { times: 2.., .. } | Remove(_) | Segment(_)) => {
                lazy(curve, &Library.change(curve, change)?)
            }
            (Fault::Maps, Reduce) => lazy(curve, &Library.change(curve, change)?),
            _ => Library.change(curve, change),
        }
    }

    fn fit(&self, points: &[Point<S>], parameters: &[S], fit: Fit<S>) -> Result<Curve<S>> {
        let last = parameters.len() - 1;
        match (self, &fit) {
            (Fault::EvenParameters, _) => {
                let even: Vec<_> = (0..=last)
                    .map(|i| between(&parameters[0], &parameters[last], &fraction(i, last)))
                    .collect();
                Library.fit(points, &even, fit)
            }
            (Fault::RestingEnds, Fit::Cubic(CubicEnds::Natural)) => {
                let rest = Point::zero(points[0].dimension());
                Library.fit(
                    points,
                    parameters,
                    Fit::Cubic(&CubicEnds::Tangents(rest.clone(), rest)),
                )
            }
            _ => Library.fit(points, parameters, fit),
        }
    }
}

fn domain<S: Field>(curve: &impl ParamCurve<S>) -> [S; 2] {
    <[_; 2]>::from(curve.domain()).map(S::clone)
}

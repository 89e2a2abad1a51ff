//! Curves in the monomial basis, and whether two are the same.

use super::basis::binomials;
use super::de_boor::{self, ratio};
use super::error::{Result, check_limit};
use super::{Bezier, Blossom, ParamCurve, Piecewise, Point, Polygon, Vertex};
use crate::budget::Limit;
use crate::scalar::{Field, Polynomial, Rational};

/// The coordinates of a curve as quotients of polynomials in its parameter.
#[derive(Clone, Debug, PartialEq)]
pub struct Formula<S = Rational> {
    /// One for each coordinate.
    pub numerators: Vec<Polynomial<S>>,
    /// Common to all the coordinates; its roots are the poles. It is 1 if there are no weights.
    pub denominator: Polynomial<S>,
}

impl<S: Field> Formula<S> {
    /// The highest degree among the numerators and the denominator.
    pub fn degree(&self) -> usize {
        self.parts().filter_map(Polynomial::degree).max().unwrap_or(0)
    }

    /// The same quotients, with no factor common to all and with a monic denominator.
    #[must_use]
    pub fn reduced(&self) -> Self {
        let common = self.parts().fold(Polynomial::zero(), |common, part| common.gcd(part));
        let common = common.scaled(&self.denominator.leading().cloned().unwrap_or_else(S::one));
        let divided = |part: &Polynomial<S>| {
            part.div_rem(&common).map_or_else(Polynomial::zero, |(quotient, _)| quotient)
        };
        Formula {
            numerators: self.numerators.iter().map(divided).collect(),
            denominator: divided(&self.denominator),
        }
    }

    /// The homogeneous coefficient of each power, up to the degree.
    pub(super) fn coefficients(&self) -> Vec<Point<S>> {
        let coefficient = |power| self.parts().map(|part| part.coefficient(power)).collect();
        (0..=self.degree()).map(coefficient).collect()
    }

    /// The denominator, and then the numerators.
    fn parts(&self) -> impl Iterator<Item = &Polynomial<S>> {
        std::iter::once(&self.denominator).chain(&self.numerators)
    }

    /// Whether both are the same function; they have one dimension.
    fn is_same(&self, other: &Self) -> bool {
        if self.denominator == other.denominator {
            return self.numerators == other.numerators;
        }
        self.numerators
            .iter()
            .zip(&other.numerators)
            .all(|(a, b)| a * &other.denominator == b * &self.denominator)
    }
}

/// The Bézier polygon on [0, 1] of the polynomial with these coefficients.
fn from_monomials<S: Field>(coefficients: &[Point<S>]) -> Vec<Point<S>> {
    let scaled = coefficients.iter().zip(binomials::<S>(coefficients.len() - 1));
    let mut points: Vec<_> = scaled.map(|(a, binomial)| a.map(|x| ratio(x, &binomial))).collect();
    // These are now the forward differences at the first vertex, so sums give the vertices.
    for done in 1..points.len() {
        for i in (done..points.len()).rev() {
            points[i] = &points[i] + &points[i - 1];
        }
    }
    points
}

impl<S: Field> Bezier<S> {
    /// The curve `a₀ + a₁t + … + aₙtⁿ` on [0, 1], of degree n even if `aₙ` is zero.
    ///
    /// # Errors
    /// As for [`Bezier::new`].
    pub fn from_monomials(coefficients: Vec<Point<S>>) -> Result<Self> {
        let checked = Bezier::new(coefficients)?;
        Bezier::new(from_monomials(checked.points()))
    }

    /// The curve with that formula, on [0, 1]. It has weights unless the denominator is 1.
    ///
    /// # Errors
    /// If there are no numerators, or the denominator is 0.
    pub fn from_formula(formula: &Formula<S>) -> Result<Self> {
        check_limit(Limit::Degree, formula.degree())?;
        let coefficients = formula.coefficients();
        if formula.denominator.coefficients() == [S::one()] {
            return Bezier::from_monomials(coefficients.iter().map(Point::rest).collect());
        }
        let fallback = || Point::zero(formula.numerators.len());
        let lifted = from_monomials(&coefficients);
        let vertices = lifted.iter().map(|point| Vertex::from_homogeneous(point, fallback));
        Bezier::from_polygon(Polygon::from_vertices(vertices)?)
    }

    /// The n + 1 coefficients of the powers of the parameter, from the constant up.
    ///
    /// # Errors
    /// If the curve is not polynomial.
    pub fn monomials(&self) -> Result<Vec<Point<S>>> {
        Ok(self.to_monomials(self.polygon().polynomial_points()?.to_vec()))
    }

    /// The formula in the curve's own parameter, with no common factor cancelled.
    pub fn formula(&self) -> Formula<S> {
        let coefficients = self.to_monomials(self.span().lifted());
        let part = |k: usize| Polynomial::new(coefficients.iter().map(|a| a[k].clone()).collect());
        let mut numerators: Vec<_> = (0..coefficients[0].dimension()).map(part).collect();
        let denominator = if self.polygon().is_weighted() {
            numerators.remove(0)
        } else {
            Polynomial::constant(S::one())
        };
        Formula { numerators, denominator }
    }

    /// The monomial coefficients of a row of this curve's degree on its interval.
    fn to_monomials(&self, mut row: Vec<Point<S>>) -> Vec<Point<S>> {
        let span = self.span();
        let mut taylor = vec![row[0].clone()];
        for binomial in binomials::<S>(self.degree()).skip(1) {
            de_boor::vector_step(&mut row, &span.knots, &S::one());
            taylor.push(&row[0] * &binomial);
        }
        // That is the Taylor polynomial at the start. Synthetic division shifts it to 0.
        let start = self.domain().0;
        if !start.is_zero() {
            for done in 0..self.degree() {
                for i in (done..self.degree()).rev() {
                    taylor[i] = &taylor[i] - &taylor[i + 1] * start;
                }
            }
        }
        taylor
    }
}

/// Whether two curves have one domain and the same point at every parameter in it, whatever their
/// kinds, degrees, knots and common factors.
///
/// ```
/// use casteljau::{Bezier, Point, Rational, Spline, same_curve};
///
/// let parabola = Bezier::new([[0, 0], [1, 2], [2, 0]].map(Point::from_ints).into())?;
/// let refined = Spline::from(parabola.elevate(2)?).insert_knot(&Rational::new(1, 3), 1)?;
/// assert!(same_curve(&parabola, &refined));
/// assert!(!same_curve(&parabola, &parabola.reverse()));
/// # Ok::<(), casteljau::CurveError>(())
/// ```
pub fn same_curve<S: Field>(
    a: &(impl Piecewise<S> + ?Sized),
    b: &(impl Piecewise<S> + ?Sized),
) -> bool {
    if a.dimension() != b.dimension() || a.domain() != b.domain() {
        return false;
    }
    let (a, b) = (distinct_pieces(&a.segments()), distinct_pieces(&b.segments()));
    a.len() == b.len() && a.iter().zip(&b).all(|(a, b)| a.0 == b.0 && a.1.is_same(&b.1))
}

/// The start and the formula of each segment, with neighbours that have one formula merged.
fn distinct_pieces<S: Field>(segments: &[Bezier<S>]) -> Vec<(S, Formula<S>)> {
    let mut distinct_pieces: Vec<_> =
        segments.iter().map(|c| (c.domain().0.clone(), c.formula())).collect();
    distinct_pieces.dedup_by(|next, kept| next.1.is_same(&kept.1));
    distinct_pieces
}

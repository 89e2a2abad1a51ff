//! The implicit equation of a plane Bézier curve.

use super::bivariate::{Bivariate, common_factor, diagonal, meeting_equations};
use super::measures::check_plane;
use crate::curve::error::{CurveError, Result, ensure};
use crate::curve::{Bezier, Formula, ParamCurve};
use crate::scalar::{Field, Polynomial, Rational};
use crate::sorting::CompactSort;

/// The irreducible polynomial in x and y that vanishes on a plane curve.
///
/// Its first term is positive. If its coefficients are rational they are coprime whole numbers, and
/// otherwise the first is 1.
///
/// ```
/// use casteljau::{Bezier, Point, Rational};
///
/// let parabola: Bezier = Bezier::new([[0, 0], [1, 2], [2, 0]].map(Point::from_ints).into())?;
/// let equation = parabola.implicit()?; // x² − 2x + y
/// let terms = equation.terms().map(|(c, powers)| (c.to_i64(), powers));
/// assert!(terms.eq([(Some(1), [2, 0]), (Some(-2), [1, 0]), (Some(1), [0, 1])]));
/// assert_eq!(equation.eval(&Rational::from(3), &Rational::from(-3)), Rational::from(0));
/// # Ok::<(), casteljau::CurveError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Implicit<S = Rational> {
    /// The terms that are not 0, in the order of [`Implicit::terms`].
    terms: Vec<(S, [u32; 2])>,
}

impl<S: Field> Implicit<S> {
    /// The multiple in normal form of a polynomial in y whose coefficients are polynomials in x.
    fn new(polynomial: &Bivariate<S>) -> Self {
        let mut terms = Vec::new();
        for (j, row) in (0..).zip(polynomial.coefficients()) {
            let row = (0..).zip(row.coefficients()).filter(|(_, c)| !c.is_zero());
            terms.extend(row.map(|(i, c)| (c.clone(), [i, j])));
        }
        terms.compact_sort_by_key(|(_, [i, j])| std::cmp::Reverse((i + j, *i)));
        let (coefficients, powers): (Vec<S>, Vec<_>) = terms.into_iter().rev().unzip();
        let monic = Polynomial::new(coefficients).monic();
        let normal = monic.to_integers().map_or(monic, |whole| whole.to_field());
        Implicit { terms: normal.coefficients().iter().cloned().zip(powers).rev().collect() }
    }

    /// Each coefficient that is not 0, with the powers of x and y that it multiplies. They come by
    /// descending degree, and then by descending power of x.
    pub fn terms(&self) -> impl Iterator<Item = (&S, [u32; 2])> {
        self.terms.iter().map(|(c, powers)| (c, *powers))
    }

    /// The total degree.
    pub fn degree(&self) -> u32 {
        self.terms().next().map_or(0, |(_, [i, j])| i + j)
    }

    /// The value at the point (x, y).
    pub fn eval(&self, x: &S, y: &S) -> S {
        self.terms()
            .fold(S::zero(), |sum, (c, [i, j])| sum.plus(&c.times(&x.pow(i)).times(&y.pow(j))))
    }
}

impl<S: Field> Bezier<S> {
    /// The irreducible polynomial that vanishes on this curve, whatever its degree was raised to and
    /// however often its parameter runs over it. With symbols, it is that of their generic values.
    ///
    /// With each coordinate in lowest terms, the resultant that eliminates the parameter is a power
    /// of that polynomial, whose exponent is the number of parameters of a general point (Sendra and
    /// Winkler, "Tracing index of rational curve parametrizations", 2001).
    ///
    /// # Errors
    /// If the curve is not plane or is a single point, or if the scalar is not exact.
    pub fn implicit(&self) -> Result<Implicit<S>> {
        check_plane(self.dimension())?;
        ensure(S::EXACT, CurveError::Degenerate("an implicit equation needs exact numbers"))?;
        let formula = self.on(S::zero(), S::one())?.formula().reduced();
        let x = Polynomial::constant(Polynomial::variable());
        let [in_x, in_y] = [(0, x), (1, Polynomial::variable())].map(|(axis, variable)| {
            let alone = Formula {
                numerators: vec![formula.numerators[axis].clone()],
                denominator: formula.denominator.clone(),
            };
            let Formula { numerators, denominator } = alone.reduced();
            let constant = |c: &S| Polynomial::constant(Polynomial::constant(c.clone()));
            denominator.map(|c| constant(c) * &variable) - numerators[0].map(constant)
        });
        let polynomial: Bivariate<S> = match (in_x.is_constant(), in_y.is_constant()) {
            (true, true) => Err(CurveError::Degenerate(
                "the curve is a single point, which no one polynomial defines",
            ))?,
            (true, false) => in_x.coefficient(0),
            (false, true) => in_y.coefficient(0),
            (false, false) if is_proper(formula) => in_x.resultant(&in_y),
            (false, false) => {
                let power = in_x.resultant(&in_y);
                let repeated = common_factor(&[power.clone(), power.derivative()]);
                power.quotient(&repeated)
            }
        };
        Ok(Implicit::new(&polynomial))
    }
}

/// Whether a general point of the curve has only one parameter, among all complex ones.
fn is_proper<S: Field>(formula: Formula<S>) -> bool {
    let mut rows = formula.numerators;
    rows.insert(0, formula.denominator);
    let equations = meeting_equations(&rows, &rows);
    let others: Vec<_> = equations.iter().map(|e| e.quotient(&diagonal())).collect();
    common_factor(&others).is_constant()
}

//! Bernstein polynomials and nodal (B-spline) functions.

use super::de_boor::{barycentric, ratio};
use super::error::{
    CurveError, Input, Result, check_enough, check_finite, check_index, check_limit, ensure,
};
use super::knots::{check_order, locate};
use super::traits::check_parameter;
use crate::algebra::Matrix;
use crate::budget::Limit;
use crate::scalar::{Field, Polynomial, Rational};

/// Row `n` of Pascal's triangle.
pub(crate) fn binomials<S: Field>(n: usize) -> impl Iterator<Item = S> {
    (0..=n as i64).scan(Rational::from(1), move |value, k| {
        if k > 0 {
            let factor = n as i64 + 1 - k;
            *value = match value.to_i64().and_then(|word| word.checked_mul(factor)) {
                Some(product) => Rational::from(product / k),
                None => &*value * Rational::new(factor, k),
            };
        }
        Some(S::from_rational(value.clone()))
    })
}

/// 1, `base`, `base`², and so on up to the power `last`.
pub(super) fn powers<S: Field>(base: &S, last: usize) -> Vec<S> {
    let mut powers = vec![S::one()];
    for k in 0..last {
        powers.push(powers[k].times(base));
    }
    powers
}

/// The Bernstein polynomial of that `degree` and `index`, at `t`.
///
/// ```
/// use casteljau::{Rational, bernstein};
///
/// assert_eq!(bernstein(3, 1, &Rational::new(1, 5)), Ok(Rational::new(48, 125)));
/// ```
///
/// # Errors
/// If `index` is greater than `degree`, or that is past [`Limit::Degree`].
pub fn bernstein<S: Field>(degree: usize, index: usize, t: &S) -> Result<S> {
    check_limit(Limit::Degree, degree)?;
    check_index(index, degree)?;
    if !S::EXACT {
        return Ok(bernstein_basis(degree, t)?.swap_remove(index));
    }
    let binomial = binomials(degree).nth(index).unwrap_or_else(S::zero);
    let s_power = S::one().minus(t).pow((degree - index) as u32);
    Ok(binomial.times(&t.pow(index as u32)).times(&s_power))
}

/// All the Bernstein polynomials of that `degree`, at `t`.
///
/// # Errors
/// If `degree` is past [`Limit::Degree`].
pub fn bernstein_basis<S: Field>(degree: usize, t: &S) -> Result<Vec<S>> {
    check_limit(Limit::Degree, degree)?;
    check_parameter(t)?;
    if !S::EXACT {
        // Floats use the recurrence, since a binomial may overflow.
        let knots = [vec![S::zero(); degree], vec![S::one(); degree]].concat();
        return Ok(span_basis(&knots, t));
    }
    let (t_powers, s_powers) = (powers(t, degree), powers(&S::one().minus(t), degree));
    let factors = t_powers.iter().zip(s_powers.iter().rev());
    Ok(binomials::<S>(degree).zip(factors).map(|(c, (a, b))| c.times(a).times(b)).collect())
}

/// The matrix B of interpolation and least squares: a row of [`bernstein_basis`] for each parameter.
///
/// # Errors
/// If `degree` is past [`Limit::Degree`].
pub fn bernstein_matrix<S: Field>(degree: usize, parameters: &[S]) -> Result<Matrix<S>> {
    check_limit(Limit::Degree, degree)?;
    check_finite(Input::Parameters, parameters)?;
    let row = |t| Ok(bernstein_basis(degree, t)?.into_iter().enumerate().collect());
    let rows = parameters.iter().map(row).collect::<Result<Vec<_>>>()?;
    Ok(Matrix::from_entries(degree + 1, rows))
}

/// What the recurrence of Cox and de Boor runs on: a value of the parameter, to give values of the
/// nodal functions, or the variable of a polynomial, to give their formulas.
trait Operand<S>: Sized {
    fn whole(value: i64) -> Self;
    fn sum(&self, other: &Self) -> Self;
    /// `value` times each barycentric coordinate of this parameter between `low` and `high`.
    fn split(&self, value: &Self, low: &S, high: &S) -> (Self, Self);
}

impl<S: Field> Operand<S> for S {
    fn whole(value: i64) -> S {
        S::from_int(value)
    }

    fn sum(&self, other: &S) -> S {
        self.plus(other)
    }

    fn split(&self, value: &S, low: &S, high: &S) -> (S, S) {
        let (s, t) = barycentric(low, high, self);
        (value.times(&s), value.times(&t))
    }
}

impl<S: Field> Operand<S> for Polynomial<S> {
    fn whole(value: i64) -> Self {
        Polynomial::constant(S::from_int(value))
    }

    fn sum(&self, other: &Self) -> Self {
        self + other
    }

    fn split(&self, value: &Self, low: &S, high: &S) -> (Self, Self) {
        let (at, length) = (|knot: &S| Polynomial::constant(knot.clone()), high.minus(low));
        let scaled = |part: Self| part.map(|x| ratio(x, &length)) * value;
        (scaled(at(high) - self), scaled(self - at(low)))
    }
}

/// The nodal functions that are not zero on one interval, by the recurrence of Cox and de Boor.
///
/// The interval is the one with `reached` knots at or before its start. The first function is number
/// `reached − degree`, or 0 if that is negative. The two outer knots are taken as −∞ and ∞.
fn cox_de_boor<S: Field, T: Operand<S>>(
    degree: usize,
    knots: &[S],
    reached: usize,
    u: &T,
) -> Vec<T> {
    let mut values = vec![T::whole(1)];
    for r in 1..=degree {
        let first = reached.saturating_sub(r - 1);
        let mut next = Vec::with_capacity(r + 1);
        next.extend((first > 0).then(|| T::whole(0)));
        // Function j of one degree less is shared between functions j − 1 and j.
        for (j, value) in (first..).zip(values) {
            let (to_previous, to_own) =
                match (j.checked_sub(1).map(|i| &knots[i]), knots.get(j + r - 1)) {
                    (Some(low), Some(high)) => {
                        let (to_previous, to_own) = u.split(&value, low, high);
                        (to_previous, Some(to_own))
                    }
                    (None, _) => (T::whole(0), Some(value)),
                    (_, None) => (value, None),
                };
            if let Some(last) = next.last_mut() {
                *last = last.sum(&to_previous);
            }
            next.extend(to_own);
        }
        values = next;
    }
    values
}

/// The values at `u` of the nodal functions of a span with these 2n knots.
pub(super) fn span_basis<S: Field>(knots: &[S], u: &S) -> Vec<S> {
    cox_de_boor(knots.len() / 2, knots, knots.len() / 2, u)
}

/// One nodal function in the interval that has `reached` knots before it.
fn nodal_on<S: Field, T: Operand<S>>(
    degree: usize,
    index: usize,
    knots: &[S],
    reached: usize,
    u: &T,
) -> T {
    if !(index..=index + degree).contains(&reached) {
        return T::whole(0);
    }
    cox_de_boor(degree, knots, reached, u).swap_remove(index - reached.saturating_sub(degree))
}

fn check_nodal<S: Field>(degree: usize, index: usize, knots: &[S]) -> Result<()> {
    check_limit(Limit::Degree, degree)?;
    check_enough(Input::Knots, knots.len(), degree)?;
    check_order(knots)?;
    check_index(index, knots.len() - degree)
}

/// For each non-empty interval from −∞ to ∞, how many knots are at or before its start.
fn intervals<S: Field>(knots: &[S]) -> impl Iterator<Item = usize> {
    (0..=knots.len()).filter(|&reached| !is_empty_interval(knots, reached))
}

/// Whether the interval that has `reached` knots at or before its start lies between equal knots.
pub(super) fn is_empty_interval<S: Field>(knots: &[S], reached: usize) -> bool {
    reached > 0 && knots.get(reached) == Some(&knots[reached - 1])
}

/// The value of a function at a parameter, from its `values` on each interval that the parameter may
/// be in. There are several if symbols leave the interval open, and they must then agree.
pub(super) fn common_value<S: Field>(mut values: impl Iterator<Item = S>) -> Result<S> {
    let value = values.next().unwrap_or_else(S::zero);
    ensure(values.all(|other| other == value), CurveError::UnknownSpan { index: 0 })?;
    Ok(value)
}

/// The nodal function of that `degree` and `index`, at `u`; it is continuous from the right.
///
/// The `knots` are without the two outer ones, which are taken as −∞ and ∞: the first function is 1
/// before all the knots, and the last is 1 after them.
///
/// ```
/// use casteljau::{Rational, nodal};
///
/// let knots = [0, 1, 3, 4, 5, 7].map(Rational::from);
/// assert_eq!(nodal(2, 1, &knots, &Rational::from(1)), Ok(Rational::new(1, 3)));
/// ```
///
/// # Errors
/// If the knots decrease, there is no such function, or symbols leave its piece open.
pub fn nodal<S: Field>(degree: usize, index: usize, knots: &[S], u: &S) -> Result<S> {
    check_nodal(degree, index, knots)?;
    check_parameter(u)?;
    let place = locate(knots, u);
    let candidates = intervals(knots).filter(|reached| place.reached.contains(reached));
    common_value(candidates.map(|reached| nodal_on(degree, index, knots, reached, u)))
}

/// A nodal function between two consecutive knots.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct NodalPiece<S = Rational> {
    /// Where the piece starts, or `None` for −∞.
    pub start: Option<S>,
    /// Where the next piece starts, or `None` for ∞.
    pub end: Option<S>,
    /// The function there.
    pub polynomial: Polynomial<S>,
}

/// The pieces of the function [`nodal`], one for each non-empty interval from −∞ to ∞.
///
/// # Errors
/// If the knots decrease, or there is no such function.
pub fn nodal_pieces<S: Field>(
    degree: usize,
    index: usize,
    knots: &[S],
) -> Result<Vec<NodalPiece<S>>> {
    check_nodal(degree, index, knots)?;
    let piece = |reached: usize| NodalPiece {
        start: reached.checked_sub(1).map(|i| knots[i].clone()),
        end: knots.get(reached).cloned(),
        polynomial: nodal_on(degree, index, knots, reached, &Polynomial::<S>::variable()),
    };
    Ok(intervals(knots).map(piece).collect())
}

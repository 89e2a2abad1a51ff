//! Bernstein polynomials and nodal (B-spline) functions.

use super::de_boor::ratio;
use super::error::{
    CurveError, Input, Result, check_enough, check_finite, check_index, check_limit, ensure,
};
use super::knots::{check_order, locate};
use super::traits::check_parameter;
use crate::algebra::{Matrix, Polynomial};
use crate::budget::Limit;
use crate::scalar::{Field, Rational};

/// Row `n` of Pascal's triangle.
pub(super) fn binomials<S: Field>(n: usize) -> impl Iterator<Item = S> {
    (0..=n as i64).scan(Rational::from(1), move |value, k| {
        if k > 0 {
            *value = &*value * Rational::new(n as i64 + 1 - k, k);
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
    let falling = S::one().minus(t).pow((degree - index) as u32);
    Ok(binomial.times(&t.pow(index as u32)).times(&falling))
}

/// All the Bernstein polynomials of that `degree`, at `t`.
///
/// # Errors
/// If `degree` is past [`Limit::Degree`].
pub fn bernstein_basis<S: Field>(degree: usize, t: &S) -> Result<Vec<S>> {
    check_limit(Limit::Degree, degree)?;
    check_parameter(t)?;
    if !S::EXACT {
        // The recurrence, since a binomial may overflow.
        let knots = [vec![S::zero(); degree], vec![S::one(); degree]].concat();
        return Ok(nodal_values(degree, &knots, degree, t));
    }
    let (rising, falling) = (powers(t, degree), powers(&S::one().minus(t), degree));
    let factors = rising.iter().zip(falling.iter().rev());
    Ok(binomials::<S>(degree)
        .zip(factors)
        .map(|(c, (a, b))| c.times(a).times(b))
        .collect())
}

/// The matrix B of interpolation and least squares: a row of [`bernstein_basis`] for each parameter.
///
/// # Errors
/// If `degree` is past [`Limit::Degree`].
pub fn bernstein_matrix<S: Field>(degree: usize, parameters: &[S]) -> Result<Matrix<S>> {
    check_limit(Limit::Degree, degree)?;
    check_finite(Input::Parameters, parameters)?;
    let row = |t| {
        Ok(bernstein_basis(degree, t)?
            .into_iter()
            .enumerate()
            .collect())
    };
    let rows = parameters.iter().map(row).collect::<Result<Vec<_>>>()?;
    Ok(Matrix::from_entries(degree + 1, rows))
}

/// The recurrence of Cox and de Boor on the interval that has `reached` knots before it, with `u` a
/// constant or the variable. It gives the nodal functions from number `reached − degree`, or 0, on.
/// The outer knots are infinite.
fn cox_de_boor<S: Field>(
    degree: usize,
    knots: &[S],
    reached: usize,
    u: &Polynomial<S>,
) -> Vec<Polynomial<S>> {
    let mut values = vec![Polynomial::constant(S::one())];
    for r in 1..=degree {
        let first = reached.saturating_sub(r - 1);
        let mut next = vec![Polynomial::zero(); usize::from(first > 0)];
        // Function j of one degree less is shared between functions j − 1 and j.
        for (j, value) in (first..).zip(values) {
            let (down, stays) = match (j.checked_sub(1).map(|i| &knots[i]), knots.get(j + r - 1)) {
                (Some(low), Some(high)) => {
                    let length = high.minus(low);
                    let share = |part: Polynomial<S>| part.map(|x| ratio(x, &length)) * &value;
                    let at = |knot: &S| Polynomial::constant(knot.clone());
                    (share(at(high) - u), Some(share(u - at(low))))
                }
                (None, _) => (Polynomial::zero(), Some(value)),
                (_, None) => (value, None),
            };
            if let Some(last) = next.last_mut() {
                *last = &*last + down;
            }
            next.extend(stays);
        }
        values = next;
    }
    values
}

/// [`cox_de_boor`] at a number.
pub(super) fn nodal_values<S: Field>(degree: usize, knots: &[S], reached: usize, u: &S) -> Vec<S> {
    let values = cox_de_boor(degree, knots, reached, &Polynomial::constant(u.clone()));
    values.iter().map(|value| value.coefficient(0)).collect()
}

/// One nodal function on the interval that has `reached` knots before it.
fn nodal_on<S: Field>(
    degree: usize,
    index: usize,
    knots: &[S],
    reached: usize,
    u: &Polynomial<S>,
) -> Polynomial<S> {
    if !(index..=index + degree).contains(&reached) {
        return Polynomial::zero();
    }
    cox_de_boor(degree, knots, reached, u).swap_remove(index - reached.saturating_sub(degree))
}

fn check_nodal<S: Field>(degree: usize, index: usize, knots: &[S]) -> Result<()> {
    check_limit(Limit::Degree, degree)?;
    check_enough(Input::Knots, knots.len(), degree)?;
    check_order(knots)?;
    check_index(index, knots.len() - degree)
}

/// The numbers of knots before each non-empty interval, from −∞ to ∞.
fn intervals<S: Field>(knots: &[S]) -> impl Iterator<Item = usize> {
    (0..=knots.len()).filter(|&i| i == 0 || knots.get(i) != Some(&knots[i - 1]))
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
/// If the knots fall, there is no such function, or symbols leave its piece open.
pub fn nodal<S: Field>(degree: usize, index: usize, knots: &[S], u: &S) -> Result<S> {
    check_nodal(degree, index, knots)?;
    check_parameter(u)?;
    let (place, u) = (locate(knots, u), Polynomial::constant(u.clone()));
    let mut values = intervals(knots)
        .filter(|reached| place.reached.contains(reached))
        .map(|reached| nodal_on(degree, index, knots, reached, &u));
    let value = values.next().unwrap_or_else(Polynomial::zero);
    ensure(
        values.all(|other| other == value),
        CurveError::UnknownSpan { index: 0 },
    )?;
    Ok(value.coefficient(0))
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
/// If the knots fall, or there is no such function.
pub fn nodal_pieces<S: Field>(
    degree: usize,
    index: usize,
    knots: &[S],
) -> Result<Vec<NodalPiece<S>>> {
    check_nodal(degree, index, knots)?;
    let piece = |reached: usize| NodalPiece {
        start: reached.checked_sub(1).map(|i| knots[i].clone()),
        end: knots.get(reached).cloned(),
        polynomial: nodal_on(degree, index, knots, reached, &Polynomial::variable()),
    };
    Ok(intervals(knots).map(piece).collect())
}

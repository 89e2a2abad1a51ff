//! B-spline basis functions on a full knot vector, numbered and defined as in Piegl and Tiller,
//! *The NURBS Book*, chapter 2. [`nodal`](super::nodal) has the course's convention instead.

use std::ops::RangeInclusive;

use super::basis::{NodalPiece, common_value, is_empty_interval, nodal_pieces};
use super::error::{CurveError, Input, Result, check_enough, check_index, check_limit, ensure};
use super::knots::{check_order, locate};
use super::traits::check_parameter;
use crate::budget::{Limit, charge};
use crate::scalar::Field;

/// The B-spline N(`index`, `degree`) on a full knot vector, at `u`. It is 0 outside its support
/// and continuous from the right, except at the last knot, where it is continuous from the left.
///
/// ```
/// use casteljau::{Rational, basis};
///
/// let knots = [0, 0, 0, 1, 2, 3, 4, 4, 5, 5, 5].map(Rational::from);
/// assert_eq!(basis(2, 3, &knots, &Rational::new(5, 2)), Ok(Rational::new(3, 4)));
/// ```
///
/// # Errors
/// If the knots decrease or are all equal, there is no such function, or symbols leave its piece
/// open.
pub fn basis<S: Field>(degree: usize, index: usize, knots: &[S], u: &S) -> Result<S> {
    basis_derivative(degree, index, knots, u, 0)
}

/// The derivative of that `order` of [`basis`], from the same side.
///
/// # Errors
/// As for [`basis`].
pub fn basis_derivative<S: Field>(
    degree: usize,
    index: usize,
    knots: &[S],
    u: &S,
    order: usize,
) -> Result<S> {
    check_basis(degree, index, knots)?;
    check_parameter(u)?;
    let support = &knots[index..=index + degree + 1];
    let candidates = intervals_at(knots, u).filter(|&reached| !is_empty_interval(knots, reached));
    common_value(candidates.map(|reached| match reached.checked_sub(index + 1) {
        Some(span) if span <= degree && order <= degree => on_span(support, span, u, order),
        _ => S::zero(),
    }))
}

/// The pieces of the function [`basis`], one for each non-empty interval between the knots.
///
/// # Errors
/// If the knots decrease or are all equal, or there is no such function.
pub fn basis_pieces<S: Field>(
    degree: usize,
    index: usize,
    knots: &[S],
) -> Result<Vec<NodalPiece<S>>> {
    check_basis(degree, index, knots)?;
    // `nodal` puts a knot at −∞ before these, and so has one more function at the start.
    let mut pieces = nodal_pieces(degree, index + 1, knots)?;
    pieces.retain(|piece| piece.start.is_some() && piece.end.is_some());
    Ok(pieces)
}

fn check_basis<S: Field>(degree: usize, index: usize, knots: &[S]) -> Result<()> {
    check_limit(Limit::Degree, degree)?;
    check_enough(Input::Knots, knots.len(), degree + 2)?;
    check_order(knots)?;
    ensure(knots.first() != knots.last(), CurveError::EmptyDomain)?;
    check_index(index, knots.len() - degree - 2)
}

/// A derivative of the one B-spline with these n + 2 knots, by its polynomial on `span`. The
/// recurrence of Cox and de Boor (equation 2.5) raises the degree, and the formula of the derivative
/// (2.9) takes its place in the last `order` rounds. A quotient over an empty interval is 0.
fn on_span<S: Field>(knots: &[S], span: usize, u: &S, order: usize) -> S {
    let degree = knots.len() - 2;
    let mut values = vec![S::zero(); degree + 1];
    values[span] = S::one();
    for p in 1..=degree {
        charge(20 * values.len() as u64);
        let scaled: Vec<S> = values
            .iter()
            .enumerate()
            .map(|(j, value)| value.over(&knots[j + p].minus(&knots[j])).unwrap_or_else(S::zero))
            .collect();
        let next = |(j, pair): (usize, &[S])| {
            if p + order > degree {
                pair[0].minus(&pair[1]).times(&S::from_int(p as i64))
            } else {
                pair[0].times(&u.minus(&knots[j])).plus(&pair[1].times(&knots[j + p + 1].minus(u)))
            }
        };
        values = scaled.windows(2).enumerate().map(next).collect();
    }
    values.swap_remove(0)
}

/// Checks that the ends of some intervals do not decrease, by the rules for knots.
pub(crate) fn check_breaks<S: Field>(breaks: &[S]) -> Result<()> {
    check_order(breaks)
}

/// The intervals that `u` may be in, each given by the number of `breaks` before it. There is one,
/// unless symbols leave the order open. The last break belongs to the interval that it ends.
pub(crate) fn intervals_at<S: Field>(breaks: &[S], u: &S) -> RangeInclusive<usize> {
    let place = locate(breaks, u);
    if breaks.last() == Some(u) { place.below } else { place.reached }
}

//! How smoothly two pieces meet.

use std::cmp::Ordering;

use super::error::{CurveError, Input, Result, ensure};
use super::{Bezier, Blossom, ParamCurve, Point, Span};
use crate::scalar::Field;

/// The class of a parametrisation at a point. A greater value is smoother.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Continuity {
    /// The two sides do not meet.
    Discontinuous,
    /// The derivatives agree up to this order, and the next do not.
    Class(usize),
    /// Every derivative agrees: both sides have one formula.
    Smooth,
}

/// The class of the joint from the end of `left` to the start of `right`.
pub(super) fn joint<S: Field>(left: &Span<S>, right: &Span<S>) -> Result<Continuity> {
    // The difference of the two sides has a numerator of this degree at most. If that many
    // derivatives agree it is zero, and so they all do.
    let last = if left.polygon.is_weighted() || right.polygon.is_weighted() {
        left.degree() + right.degree()
    } else {
        left.degree().max(right.degree())
    };
    let pairs = left.derivatives(left.domain.1).zip(right.derivatives(right.domain.0));
    for (order, (before, after)) in (0..=last).zip(pairs) {
        if before? != after? {
            return Ok(order.checked_sub(1).map_or(Continuity::Discontinuous, Continuity::Class));
        }
    }
    Ok(Continuity::Smooth)
}

/// The first derivative at `u` that is not zero, and its order.
fn first_nonzero_derivative<S: Field>(span: &Span<S>, u: &S) -> Result<(usize, Point<S>)> {
    for (order, derivative) in (1..=span.degree()).zip(span.derivatives(u).skip(1)) {
        let derivative = derivative?;
        if !derivative.is_zero() {
            return Ok((order, derivative));
        }
    }
    Err(CurveError::Stationary)
}

impl<S: Field> Bezier<S> {
    /// The class of the joint from the end of this curve to the start of `next`, each run over its
    /// own interval.
    ///
    /// # Errors
    /// If they differ in dimension, or one has a pole there.
    pub fn joint(&self, next: &Self) -> Result<Continuity> {
        self.check_same_dimension(next, 1)?;
        joint(&self.span(), &next.span())
    }

    /// Whether `next` starts where this curve ends, and in the direction in which it arrives: G¹.
    ///
    /// # Errors
    /// As for [`Bezier::joint`], or if one is a single point, or symbols leave the sense open.
    pub fn joins_tangentially(&self, next: &Self) -> Result<bool> {
        self.check_same_dimension(next, 1)?;
        let (end, start) = (self.domain().1, next.domain().0);
        if self.eval(end)? != next.eval(start)? {
            return Ok(false);
        }
        let (order, derivative) = first_nonzero_derivative(&self.span(), end)?;
        // Just before the end, c(u) − c(end) goes as (u − end)ᵏ, so an even order k turns it round.
        let arriving = if order % 2 == 1 { derivative } else { -derivative };
        let (_, leaving) = first_nonzero_derivative(&next.span(), start)?;
        if !arriving.wedge_squared(&leaving).is_zero() {
            return Ok(false);
        }
        let factor = leaving.iter().zip(&arriving).find_map(|(a, b)| a.over(b));
        let sense = factor.and_then(|factor| factor.try_cmp(&S::zero()));
        sense.map(Ordering::is_gt).ok_or(CurveError::UnknownSign)
    }

    /// Checks that `other`, number `index` in a list of curves, has the dimension of this one.
    pub(super) fn check_same_dimension(&self, other: &Self, index: usize) -> Result<()> {
        let (expected, found) = (self.dimension(), other.dimension());
        ensure(
            expected == found,
            CurveError::Dimension { input: Input::Curves, index, expected, found },
        )
    }
}

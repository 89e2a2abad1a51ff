//! Whether two curves have the same set of points.
//!
//! Every segment lies on an algebraic curve, which has a rational parametrisation that is one to
//! one except at finitely many points (`map`). In that parameter the segment covers an arc of the
//! projective line. Different algebraic curves share only finitely many points, so a segment lies
//! in another curve's trace exactly if that curve's segments on the same algebraic curve cover its
//! arc (`sweep`).

mod map;
mod sweep;
#[cfg(test)]
mod tests;

use std::cell::OnceCell;
use std::cmp::Ordering;

use super::{Bezier, Formula, Piecewise, Point};
use crate::budget::charge;
use crate::scalar::{Field, Polynomial};
use map::{Map, Reparametrisation, are_proportional, homogeneous};
use sweep::{any, is_covered, vanishes_on_unit};

/// Why [`same_trace`] has no answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum UndecidedTrace {
    /// The answer needs an order that [`Field::try_cmp`] does not know.
    #[error("not decided, because it depends on the sign of an expression with symbols")]
    Order,
    /// The scalar is a float.
    #[error("not decided, because rounded numbers cannot show that two traces are the same")]
    Inexact,
}

/// Whether two curves have the same set of points over their domains, whatever their kinds, degrees
/// and parametrisations. A pole gives no point, and a common factor takes none away.
///
/// For an exact [`Ordered`](crate::Ordered) scalar it always answers. With symbols, the answer holds
/// for all their values but those that satisfy some special equation.
///
/// ```
/// use casteljau::{Bezier, Point, Rational, same_trace};
///
/// let arc = |weights: [i64; 3]| {
///     let polygon = [[1, 0], [1, 1], [0, 1]].map(Point::from_ints);
///     Bezier::rational(polygon.into(), weights.map(Rational::from).into())
/// };
/// let quadrant = arc([1, 1, 2])?;
/// assert_eq!(same_trace(&quadrant, &arc([2, 1, 1])?.elevate(1)?), Ok(true));
/// assert_eq!(same_trace(&quadrant, &arc([1, -1, 2])?), Ok(false)); // the rest of the circle
/// # Ok::<(), casteljau::CurveError>(())
/// ```
///
/// # Errors
/// If the answer depends on the sign of a symbolic value, or the scalar is not exact.
pub fn same_trace<S: Field>(
    a: &(impl Piecewise<S> + ?Sized),
    b: &(impl Piecewise<S> + ?Sized),
) -> Result<bool, UndecidedTrace> {
    if a.dimension() != b.dimension() {
        return Ok(false);
    }
    if !S::EXACT {
        return Err(UndecidedTrace::Inexact);
    }
    let [a, b] = [a.segments(), b.segments()]
        .map(|segments| segments.iter().filter_map(Piece::new).collect::<Vec<_>>());
    let points_outside = any(points_outside(&a, &b).chain(points_outside(&b, &a)));
    points_outside
        .map(|points_outside| !points_outside)
        .or_else(|| have_different_ends(&a, &b).then_some(false))
        .ok_or(UndecidedTrace::Order)
}

/// For each of `pieces`, whether it has a point outside all of `others`, if that is known.
fn points_outside<S: Field>(
    pieces: &[Piece<S>],
    others: &[Piece<S>],
) -> impl Iterator<Item = Option<bool>> {
    // The search spreads out from the last piece that helped, so long splines take linear time.
    let (count, mut last) = (others.len(), 0);
    pieces.iter().map(move |piece| {
        let start = last;
        let nearest = (0..count).map(|step| {
            last = match step % 2 {
                0 => (start + count - step / 2) % count,
                _ => (start + step.div_ceil(2)) % count,
            };
            charge(100);
            &others[last]
        });
        piece.lies_in(nearest).map(|inside| !inside)
    })
}

/// Whether each curve is one piece that never turns back, and the two end at different points. That
/// shows different traces without any sign being known.
fn have_different_ends<S: Field>(a: &[Piece<S>], b: &[Piece<S>]) -> bool {
    let ([a], [b]) = (a, b) else {
        return false;
    };
    let Some((own, other)) = a.proper().and_then(|(_, own)| Some((own, a.arc_of(b)?))) else {
        return false;
    };
    let ends = |change: &Reparametrisation<S>| [S::zero(), S::one()].map(|t| change.at(&t));
    own.degree() == 1
        && other.degree() == 1
        && !ends(own).iter().all(|end| ends(&other).contains(end))
}

/// Whether the homogeneous vertices `others` are `vertices` times 1, r, r², … and a constant, with
/// r positive. A Möbius change of parameter that fixes 0 and 1 does just that, and keeps the trace.
fn is_moebius_reweighting<'a, S: Field + 'a>(
    vertices: &[Point<S>],
    others: impl ExactSizeIterator<Item = &'a Point<S>>,
) -> bool {
    let factor = |(vertex, other): (&Point<S>, &Point<S>)| {
        let factor = (0..vertex.dimension()).find_map(|i| other[i].over(&vertex[i]))?;
        (vertex * &factor == *other).then_some(factor)
    };
    let alike = (vertices.len() == others.len()).then(|| vertices.iter().zip(others).map(factor));
    let factors = alike.and_then(Iterator::collect::<Option<Vec<S>>>);
    let Some(factors @ [first, second, ..]) = factors.as_deref() else {
        return false;
    };
    second.over(first).is_some_and(|ratio| {
        ratio.try_cmp(&S::zero()) == Some(Ordering::Greater)
            && factors.windows(2).all(|f| f[0].times(&ratio) == f[1])
    })
}

/// A segment on [0, 1]. Its reduced map and its one-to-one parametrisation cost gcds, so they are
/// computed when first needed.
struct Piece<S> {
    formula: Formula<S>,
    /// Its control polygon, in homogeneous coordinates.
    vertices: Vec<Point<S>>,
    /// Its homogeneous coordinates, run forwards and backwards.
    directions: [Vec<Polynomial<S>>; 2],
    map: OnceCell<Map<S>>,
    proper: OnceCell<(Map<S>, Reparametrisation<S>)>,
}

impl<S: Field> Piece<S> {
    /// `None` if the segment is all at infinity.
    fn new(segment: &Bezier<S>) -> Option<Self> {
        let segment = Bezier::unchecked(segment.polygon().clone(), S::zero(), S::one());
        let formula = segment.formula();
        (!formula.denominator.is_zero()).then(|| Piece {
            directions: [formula.clone(), segment.reverse().formula()].map(homogeneous),
            formula,
            vertices: segment.polygon().vertices().map(|v| v.homogeneous()).collect(),
            map: OnceCell::new(),
            proper: OnceCell::new(),
        })
    }

    fn map(&self) -> &Map<S> {
        self.map.get_or_init(|| Map::new(&self.formula))
    }

    /// A one-to-one parametrisation, and the change of parameter to it; `None` for a single point.
    fn proper(&self) -> Option<&(Map<S>, Reparametrisation<S>)> {
        (!self.map().is_constant()).then(|| self.proper.get_or_init(|| self.map().factored()))
    }

    /// The arc of `other` in this piece's one-to-one parameter, if both are on one algebraic curve.
    fn arc_of(&self, other: &Self) -> Option<Reparametrisation<S>> {
        let ((curve, _), (other_curve, other_arc)) = (self.proper()?, other.proper()?);
        Some(curve.change_to(other_curve)?.after(other_arc))
    }

    /// Whether `other`, in either direction, is the same function or differs by a Möbius change of
    /// parameter. That takes no gcd, which is costly with many roots or symbols.
    fn is_evidently_the_same(&self, other: &Self) -> bool {
        is_moebius_reweighting(&self.vertices, other.vertices.iter())
            || is_moebius_reweighting(&self.vertices, other.vertices.iter().rev())
            || other.directions.iter().any(|run| are_proportional(&self.directions[0], run))
    }

    /// Whether every point of this piece is in one of `others`, if that is known. It stops soon
    /// after it has seen enough of them.
    fn lies_in<'a>(&self, others: impl Iterator<Item = &'a Self>) -> Option<bool>
    where
        S: 'a,
    {
        let (mut covers, mut verdict) = (Vec::new(), Some(false));
        for other in others {
            if self.is_evidently_the_same(other) {
                return Some(true);
            }
            let found = match self.proper() {
                None => vanishes_on_unit(&other.map().fibre(&self.map().at(&S::zero())).0),
                Some((_, arc)) => {
                    let Some(cover) = self.arc_of(other) else {
                        continue;
                    };
                    covers.push(cover);
                    // Testing after every new cover would take quadratic time on a long spline.
                    let is_worth_testing = covers.len() < 4 || covers.len().is_power_of_two();
                    Some(is_worth_testing && is_covered(arc, &covers) == Some(true))
                }
            };
            verdict = any([verdict, found].into_iter());
            if verdict == Some(true) {
                return verdict;
            }
        }
        match self.proper() {
            Some((_, arc)) if !covers.is_empty() => is_covered(arc, &covers),
            _ => verdict,
        }
    }
}

//! The arc of the projective line that a change of parameter sweeps over [0, 1], and whether such
//! arcs cover another. `None` means that the answer needs a sign that is not known.

use std::cmp::Ordering;
use std::ops::RangeInclusive;

use super::map::Reparametrisation;
use crate::scalar::{Field, Polynomial, Rational};

/// Whether `polynomial` is 0 somewhere in [0, 1].
pub(super) fn vanishes_on_unit<S: Field>(polynomial: &Polynomial<S>) -> Option<bool> {
    let ends = [S::zero(), S::one()];
    if ends.iter().any(|end| polynomial.eval(end).is_zero()) {
        return Some(true);
    }
    Some(polynomial.count_roots(&ends[0]..&ends[1])? > 0)
}

/// Whether the arcs of `covers` hold all of that of `arc`.
///
/// An arc can end only at the value of an end of [0, 1] or of a turning point. Arcs are closed and
/// none is a single point, so one value from each gap between those decides.
pub(super) fn is_covered<S: Field>(
    arc: &Reparametrisation<S>,
    covers: &[Reparametrisation<S>],
) -> Option<bool> {
    let (mut ends, mut turns) = (Vec::new(), Vec::new());
    for change in covers.iter().chain([arc]) {
        ends.extend([S::zero(), S::one()].iter().filter_map(|t| change.at(t)));
        turns.push(turning_values(change)?);
    }
    let mut verdict = Some(true);
    for value in values_between(ends, turns)? {
        let reaches = |change: &Reparametrisation<S>| vanishes_on_unit(&change.level(&value));
        let needed = reaches(arc);
        if needed != Some(false) {
            match (needed, any(covers.iter().map(reaches))) {
                (_, Some(true)) => {}
                (Some(true), Some(false)) => return Some(false),
                _ => verdict = None,
            }
        }
    }
    verdict
}

/// Whether any of `answers` is yes, where some may be unknown.
pub(super) fn any(answers: impl Iterator<Item = Option<bool>>) -> Option<bool> {
    let mut verdict = Some(false);
    for answer in answers {
        match answer {
            Some(true) => return answer,
            Some(false) => {}
            None => verdict = None,
        }
    }
    verdict
}

/// A polynomial other than 0 whose roots include the finite values where `change` turns in (0, 1).
fn turning_values<S: Field>(change: &Reparametrisation<S>) -> Option<Polynomial<S>> {
    let (above, below) = (&change.numerator, &change.denominator);
    let slope = (above.derivative() * below - below.derivative() * above).square_free_part();
    if slope.count_roots(S::zero()..S::one())? == 0 {
        return Some(Polynomial::constant(S::one()));
    }
    // The resultant of the slope and the level of y is 0 at the turning values. It is a polynomial
    // in y, found from its values at 0, 1, 2, … by Newton's interpolation.
    let (mut product, mut nodal) = (Polynomial::zero(), Polynomial::constant(S::one()));
    for y in (0..=slope.degree()? as i64).map(S::from_int) {
        let missing = slope.resultant(&change.level(&y)).minus(&product.eval(&y));
        product = product + nodal.scaled(&missing.over(&nodal.eval(&y))?);
        nodal = nodal * Polynomial::new(vec![y.negated(), S::one()]);
    }
    Some(product)
}

/// Disjoint intervals in ascending order, one around each of 0, `ends` and the real roots of
/// `turns`. Each polynomial is isolated alone, since their product has huge coefficients.
fn critical_intervals<S: Field>(
    ends: Vec<S>,
    turns: Vec<Polynomial<S>>,
) -> Option<Vec<RangeInclusive<S>>> {
    let mut points = Vec::new();
    for end in ends.into_iter().chain([S::zero()]) {
        if let Err(place) = search(&points, &end)? {
            points.insert(place, end.clone()..=end);
        }
    }
    // No root is in two of the factors, or among the points.
    let mut factors: Vec<Polynomial<S>> = Vec::new();
    for turn in turns.iter().filter(|turn| turn.degree() > Some(0)) {
        let lines = points.iter().map(|x| Polynomial::new(vec![x.start().negated(), S::one()]));
        let without = |p: Polynomial<S>, known: Polynomial<S>| p.quotient(&p.gcd(&known));
        let factor = lines.chain(factors.iter().cloned()).fold(turn.square_free_part(), without);
        factors.push(factor);
    }
    let mut width = S::from_rational(Rational::new(1, 16));
    loop {
        let mut critical_intervals = points.clone();
        for factor in &factors {
            for root in factor.isolate_roots(.., &width)? {
                let (Ok(place) | Err(place)) = search(&critical_intervals, root.start())?;
                critical_intervals.insert(place, root);
            }
        }
        let meets =
            |pair: &[RangeInclusive<S>]| Some(pair[0].end().try_cmp(pair[1].start())?.is_ge());
        if !any(critical_intervals.windows(2).map(meets))? {
            return Some(critical_intervals);
        }
        width = width.times(&width);
    }
}

/// The binary search for `start` among the starts of `critical_intervals`.
fn search<S: Field>(
    critical_intervals: &[RangeInclusive<S>],
    start: &S,
) -> Option<Result<usize, usize>> {
    let mut known = true;
    let place = critical_intervals.binary_search_by(|mark| {
        let order = mark.start().try_cmp(start);
        known &= order.is_some();
        order.unwrap_or(Ordering::Equal)
    });
    known.then_some(place)
}

/// A value from each of the gaps that `ends` and the real roots of `turns` leave on the line.
fn values_between<S: Field>(ends: Vec<S>, turns: Vec<Polynomial<S>>) -> Option<Vec<S>> {
    let critical_intervals = critical_intervals(ends, turns)?;
    let half = S::from_rational(Rational::new(1, 2));
    let inner =
        critical_intervals.windows(2).map(|pair| pair[0].end().plus(pair[1].start()).times(&half));
    let (first, last) = (critical_intervals.first()?.start(), critical_intervals.last()?.end());
    let outer = [first.minus(&S::one()), last.plus(&S::one())];
    Some(inner.chain(outer).collect())
}

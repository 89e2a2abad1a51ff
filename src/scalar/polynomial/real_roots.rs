//! The real roots of a polynomial, counted and isolated exactly in any range.
//!
//! The range is mapped onto [0, 1], where [`descartes`](super::descartes) does the work.

use std::cmp::Ordering;
use std::ops::{Bound, RangeBounds, RangeInclusive};

use num_bigint::BigInt;

use super::Polynomial;
use super::descartes::{UnitRoots, sign};
use crate::scalar::rational::integer::product;
use crate::scalar::{Field, Rational};

impl<S: Field> Polynomial<S> {
    /// The number of distinct real roots in `range`.
    ///
    /// `None` if this is the polynomial 0, if the scalar is not exact, or if it needs a sign that
    /// [`Field::try_cmp`] does not know.
    ///
    /// ```
    /// use casteljau::{Polynomial, Rational};
    ///
    /// let [zero, one] = [0, 1].map(Rational::from);
    /// let p = Polynomial::new([0, 0, -2, 0, 1].map(Rational::from).to_vec()); // x²(x² − 2)
    /// assert_eq!(p.count_roots(..), Some(3));
    /// assert_eq!(p.count_roots(&zero..=&one), Some(1));
    /// assert_eq!(p.count_roots_with_multiplicity(&zero..), Some(3));
    /// ```
    pub fn count_roots(&self, range: impl RangeBounds<S>) -> Option<usize> {
        Some(Located::new(self, &range)?.roots.intervals.len())
    }

    /// The number of real roots in `range`, each as often as it repeats. `None` as for
    /// [`Polynomial::count_roots`].
    pub fn count_roots_with_multiplicity(&self, range: impl RangeBounds<S>) -> Option<usize> {
        if self.is_zero() || !S::EXACT {
            return None;
        }
        let bounds = (range.start_bound(), range.end_bound());
        self.square_free_factors()
            .iter()
            .map(|(factor, repeats)| Some(factor.count_roots(bounds)? * repeats))
            .sum()
    }

    /// For each distinct real root in `range`, from the lowest, an interval that holds it and is no
    /// wider than `width`. No two intervals meet.
    ///
    /// `None` as for [`Polynomial::count_roots`], or if `width` is not positive.
    pub fn isolate_roots(
        &self,
        range: impl RangeBounds<S>,
        width: &S,
    ) -> Option<Vec<RangeInclusive<S>>> {
        sign(width).filter(|sign| sign.is_gt())?;
        Located::new(self, &range)?.intervals(width)
    }
}

impl Polynomial<BigInt> {
    /// Isolating intervals of all the real roots of a square-free polynomial, in ascending order.
    /// Each is a point, or has ends that are not roots. `None` for the polynomial 0.
    pub(crate) fn real_intervals(&self) -> Option<Vec<RangeInclusive<Rational>>> {
        let mut mirrored = self.clone();
        mirrored.coefficients.iter_mut().skip(1).step_by(2).for_each(|c| *c = -&*c);
        let mut negative = mirrored.intervals_from_zero()?;
        negative.retain(|interval| !interval.end().is_zero());
        let negative = negative.iter().rev().map(|interval| -interval.end()..=-interval.start());
        Some(negative.chain(self.intervals_from_zero()?).collect())
    }

    /// The roots beyond 1 are the reciprocals of those in (0, 1) of the reversed polynomial, which
    /// has coefficients no longer than these.
    fn intervals_from_zero(&self) -> Option<Vec<RangeInclusive<Rational>>> {
        let reversed = Polynomial::new(self.coefficients.iter().rev().cloned().collect());
        // Fujiwara's bound: twice the greatest k-th root of the k-th coefficient over the leading one.
        let lead = self.leading()?.bits();
        let sizes = reversed.coefficients.iter().zip(0..).skip(1);
        let bits = sizes.map(|(c, k)| (c.bits() + 1).saturating_sub(lead).div_ceil(k)).max();
        let bound = Rational::from(BigInt::from(4) << bits.unwrap_or(0));
        let inverse = |x: &Rational| Rational::one().over(x).unwrap_or_else(|| bound.clone());
        let beyond = reversed.unit_intervals()?.into_iter().rev();
        let beyond = beyond.filter(|interval| *interval.start() != Rational::one());
        let mut all = self.unit_intervals()?;
        all.extend(beyond.map(|interval| inverse(interval.end())..=inverse(interval.start())));
        Some(all)
    }
}

/// The roots in a range, as those in [0, 1] of the polynomial at `start + length · x`.
struct Located<S> {
    start: S,
    length: S,
    roots: UnitRoots<S>,
}

impl<S: Field> Located<S> {
    fn new(polynomial: &Polynomial<S>, range: &impl RangeBounds<S>) -> Option<Self> {
        if polynomial.is_zero() || !S::EXACT {
            return None;
        }
        let (start, end) = finite_ends(polynomial, range)?;
        let length = end.minus(&start);
        let mut roots = match sign(&length)? {
            Ordering::Greater => stretched(polynomial, &start, &length).unit_roots()?,
            order => {
                let is_root = order.is_eq() && polynomial.eval(&start).is_zero();
                let is_open = matches!(range.end_bound(), Bound::Excluded(_));
                let root = (is_root && !is_open).then(|| Rational::zero()..=Rational::zero());
                UnitRoots { polynomial: polynomial.clone(), intervals: Vec::from_iter(root) }
            }
        };
        for (bound, end) in [(range.start_bound(), 0), (range.end_bound(), 1)] {
            if let Bound::Excluded(_) = bound {
                roots.intervals.retain(|interval| *interval != (end.into()..=end.into()));
            }
        }
        Some(Located { start, length, roots })
    }

    /// The intervals, narrowed until they are no wider than `width` and no two meet.
    fn intervals(mut self, width: &S) -> Option<Vec<RangeInclusive<S>>> {
        let (mut bits, mut reach) = (0, width.clone());
        while reach.try_cmp(&self.length)?.is_lt() {
            let more = bits / 8 + 1;
            (bits, reach) = (bits + more, reach.times(&S::from_int(2).pow(more)));
        }
        let UnitRoots { polynomial, intervals } = &mut self.roots;
        loop {
            for interval in intervals.iter_mut() {
                *interval = polynomial.narrow_root(interval, bits.into(), &|_| None)?;
            }
            if intervals.is_sorted_by(|a, b| a.end() < b.start()) {
                break;
            }
            bits += bits / 2 + 2;
        }
        let placed = |x: &Rational| {
            let offset = self.length.times(&S::from_rational(x.clone()));
            self.start.plus(&offset)
        };
        let all = intervals.iter().map(|x| placed(x.start())..=placed(x.end()));
        Some(all.collect())
    }
}

/// A constant multiple of the polynomial at `start + length · x`.
fn stretched<S: Field>(polynomial: &Polynomial<S>, start: &S, length: &S) -> Polynomial<S> {
    let line = [start, length].map(S::as_rational);
    let (Some(integers), [Some(start), Some(length)]) = (polynomial.to_integers(), line) else {
        return polynomial.compose(&Polynomial::new(vec![start.clone(), length.clone()]));
    };
    // Horner's rule on the numerators keeps to whole numbers, which need no gcds.
    let (line, denominator) = Rational::cleared([start, length].into_iter());
    let (line, mut scale) = (Polynomial::new(line), BigInt::from(1));
    let mut sum = Polynomial::zero();
    for coefficient in integers.coefficients().iter().rev() {
        sum = sum * &line + Polynomial::constant(product(coefficient, &scale));
        scale = product(&scale, &denominator);
    }
    sum.to_field()
}

/// The ends of a range, with a number beyond every root for each that it lacks.
fn finite_ends<S: Field>(
    polynomial: &Polynomial<S>,
    range: &impl RangeBounds<S>,
) -> Option<(S, S)> {
    let value = |bound: Bound<&S>| match bound {
        Bound::Included(x) | Bound::Excluded(x) => Some(x.clone()),
        Bound::Unbounded => None,
    };
    let radius_about = |centre: &S| root_bound(&stretched(&polynomial.monic(), centre, &S::one()));
    Some(match (value(range.start_bound()), value(range.end_bound())) {
        (Some(start), Some(end)) => (start, end),
        (Some(start), None) => (start.clone(), start.plus(&radius_about(&start)?)),
        (None, Some(end)) => (end.minus(&radius_about(&end)?), end),
        (None, None) => {
            // Symbols that only move the roots together drop out about the mean of the roots.
            let about_mean = || {
                let degree = polynomial.degree()?;
                let sum = polynomial.monic().coefficient(degree.checked_sub(1)?);
                let mean = sum.over(&S::from_int(-(degree as i64)))?;
                Some((radius_about(&mean)?, mean))
            };
            let about_zero = radius_about(&S::zero()).map(|radius| (radius, S::zero()));
            let (radius, centre) = about_zero.or_else(about_mean)?;
            (centre.minus(&radius), centre.plus(&radius))
        }
    })
}

/// A power of two beyond the modulus of every complex root: one at which the leading term outweighs
/// all the others together, as in Cauchy's bound.
fn root_bound<S: Field>(polynomial: &Polynomial<S>) -> Option<S> {
    let magnitude = |c: &S| Some(if sign(c)?.is_lt() { c.negated() } else { c.clone() });
    let (leading, lower) = polynomial.coefficients().split_last()?;
    let terms = lower.iter().map(|c| Some(magnitude(c)?.negated()));
    let excess = Polynomial::new(terms.chain([magnitude(leading)]).collect::<Option<_>>()?);
    let mut exponent = 1;
    loop {
        let bound = S::from_int(2).pow(exponent);
        if sign(&excess.eval(&bound))?.is_gt() {
            return Some(bound);
        }
        exponent += exponent.div_ceil(2);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::Random;
    use crate::scalar::{Algebraic, Roots, Symbolic};

    fn polynomial(coefficients: &[i64]) -> Polynomial {
        Polynomial::new(coefficients.iter().map(|&c| c.into()).collect())
    }

    fn bound(random: &mut Random) -> Bound<Rational> {
        let value = Rational::new(random.between(-8, 8), 2);
        match random.between(0, 4) {
            0 => Bound::Unbounded,
            1 | 2 => Bound::Included(value),
            _ => Bound::Excluded(value),
        }
    }

    #[test]
    fn finds_the_roots_that_a_polynomial_was_built_from() {
        let mut random = Random::new(1);
        let width = Rational::new(1, 5);
        for _ in 0..400 {
            let mut roots: Vec<_> = (0..random.between(0, 6))
                .map(|_| Rational::new(random.between(-4, 4), random.between(1, 3)))
                .collect();
            let complex = polynomial(&[-3, 1, -2]).pow(random.between(0, 2) as u32);
            let factor = |root: &Rational| Polynomial::new(vec![root.clone(), (-1).into()]);
            let p = roots.iter().fold(complex, |p, root| p * factor(root));
            let range = (bound(&mut random), bound(&mut random));
            roots.retain(|root| range.contains(root));
            let with_repeats = p.count_roots_with_multiplicity(range.clone());
            assert_eq!(with_repeats, Some(roots.len()));
            roots.sort();
            roots.dedup();
            assert_eq!(p.count_roots(range.clone()), Some(roots.len()));
            let intervals = p.isolate_roots(range, &width).unwrap();
            assert_eq!(intervals.len(), roots.len());
            for (interval, root) in intervals.iter().zip(&roots) {
                assert!(interval.contains(root) && interval.end() - interval.start() <= width);
            }
            assert!(intervals.is_sorted_by(|a, b| a.end() < b.start()));
        }
    }

    #[test]
    fn tells_apart_irrational_roots_that_nearly_meet() {
        let root = Algebraic::from(2).sqrt().unwrap();
        let near = &root + Algebraic::from(Rational::new(1, 10).pow(40));
        let factor = |root: &Algebraic| Polynomial::new(vec![-root, Algebraic::one()]);
        let p = factor(&root) * factor(&near);
        assert_eq!(p.count_roots(&root..&near), Some(1));
        let intervals = p.isolate_roots(.., &Algebraic::one()).unwrap();
        assert!(intervals[0].contains(&root) && intervals[1].contains(&near));
    }

    #[test]
    fn counts_roots_that_a_symbol_only_moves() {
        let a = Symbolic::symbol("a");
        let shift = Polynomial::new(vec![a.negated(), Symbolic::one()]);
        let moved = |p: &[i64]| polynomial(p).map(|c| c.clone().into()).compose(&shift);
        assert_eq!(moved(&[-1, 0, 1]).count_roots(..), Some(2));
        assert_eq!(moved(&[0, 0, -2, 0, 1]).count_roots(&a..), Some(2));
        assert_eq!(moved(&[1, 1]).count_roots(Symbolic::zero()..Symbolic::one()), None);
    }

    #[test]
    fn separates_the_close_roots_of_mignottes_polynomial() {
        // x¹² − 2(1000x − 1)² has four real roots, two of them some 10⁻²¹ apart.
        let p = polynomial(&[0, 1]).pow(12) - polynomial(&[-1, 1000]).pow(2).scaled(&2.into());
        let width = Rational::new(1, 10).pow(200);
        let intervals = p.isolate_roots(.., &width).unwrap();
        assert_eq!(intervals.len(), 4);
        for interval in intervals {
            assert!(p.eval(interval.start()) * p.eval(interval.end()) < 0.into());
            assert!(interval.end() - interval.start() <= width);
        }
    }

    #[test]
    fn gives_no_count_where_there_is_none() {
        assert_eq!(polynomial(&[]).count_roots(..), None);
        assert_eq!(polynomial(&[]).count_roots_with_multiplicity(..), None);
        assert_eq!(Polynomial::new(vec![-2.0, 1.0]).count_roots(..), None);
        assert_eq!(polynomial(&[1, 1]).isolate_roots(.., &0.into()), None);
    }
}

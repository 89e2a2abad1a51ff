//! A Bézier curve at a fraction p/q, by Horner's rule on integers.
//!
//! With r = q − p, each coordinate is Σ C(n, i) cᵢ pⁱ rⁿ⁻ⁱ over qⁿ. The sum is at most
//! max |cᵢ| · (|p| + |r|)ⁿ in size, so it is computed modulo a power of two above that bound.

use num_bigint::BigInt;
use num_traits::Signed;

use super::cleared;
use super::term::{Sums, Term, sum_in_words};
use crate::budget::{Limit, charge};
use crate::curve::basis::binomials;
use crate::curve::de_boor::ratio;
use crate::curve::{Bezier, Blossom, ParamCurve, Point};
use crate::scalar::rational::integer::product;
use crate::scalar::rational::limbs::{self, Limbs};
use crate::scalar::rational::{Factors, gcd_words};
use crate::scalar::{Field, Rational};

/// From this degree on, adding terms in pairs is quicker than Horner's rule, whose work is quadratic.
const HALVING_DEGREE: usize = 64;

/// Even then, Horner's rule adds runs of up to so many terms, while their powers have up to so many bits.
const RUN_TERMS: u64 = 32;
const RUN_BITS: u64 = 256;

/// A curve with its denominators cleared.
#[derive(Clone)]
pub(super) struct Horner {
    degree: usize,
    /// C(n, i) cᵢ from i = n down, for one coordinate after another; first the weights, if any.
    terms: Vec<Term>,
    low_words: Vec<i64>,
    /// The denominator of the cᵢ, unless the weights give the denominator.
    denominator: Option<Term>,
    /// The odd primes of that denominator; all are open if there is none, or its odd part is no word.
    factors: Factors,
    /// The product of the coefficients of tⁿ, or 0 if it is no word. Modulo q a sum is its coefficient
    /// times pⁿ, so no other prime of q can cancel.
    leading: u64,
    /// The bits of the largest of the cᵢ and their denominator.
    bits: u64,
    /// The start and length of the interval, unless it is [0, 1].
    interval: Option<(Rational, Rational)>,
}

impl Horner {
    pub(super) fn new<S: Field>(curve: &Bezier<S>) -> Option<Self> {
        let (start, end) = (
            curve.domain().0.as_rational()?,
            curve.domain().1.as_rational()?,
        );
        let (polygon, degree) = (curve.polygon(), curve.degree());
        let (numerators, common) = match polygon.weights() {
            None => cleared(polygon.points())?,
            Some(weights) => {
                super::rationals(weights.iter().chain(polygon.points().iter().flatten()))?;
                cleared(&polygon.lifted(0..polygon.count()))?
            }
        };
        let columns = numerators.len() / (degree + 1);
        let mut terms = Vec::with_capacity(numerators.len());
        let binomials: Vec<Rational> = binomials(degree).collect();
        for column in 0..columns {
            let values = numerators[column..].iter().step_by(columns).rev();
            terms.extend(
                values
                    .zip(&binomials)
                    .map(|(value, binomial)| Term::product(value, binomial)),
            );
        }
        let low_words: Vec<_> = terms.iter().map(|term| term.low() as i64).collect();
        let denominator = (!polygon.is_weighted()).then_some(&common);
        let bits = numerators
            .iter()
            .chain(denominator)
            .map(BigInt::bits)
            .max()?;
        let leading = (low_words.chunks_exact(degree + 1))
            .map(|terms| sum_in_words(terms.iter().copied(), 1, -1).unsigned_abs())
            .try_fold(1, u64::checked_mul)
            .filter(|_| bits + (degree as u64) < 64);
        Some(Horner {
            degree,
            leading: leading.unwrap_or(0),
            low_words,
            terms,
            denominator: denominator.map(Term::new),
            factors: Factors::of(denominator.map_or(0, odd_word)),
            bits,
            interval: (!start.is_zero() || *end != Rational::from(1))
                .then(|| (start.clone(), end - start)),
        })
    }

    /// The point at `u`, or `None` at a pole.
    #[inline]
    pub(super) fn eval<S: Field>(&self, u: &Rational) -> Option<Point<S>> {
        let local = (self.interval.as_ref()).map(|(start, length)| ratio(&(u - start), length));
        let t = local.as_ref().unwrap_or(u);
        let Some((p, q, r)) = t
            .as_words()
            .and_then(|(p, q)| Some((p, q, q.checked_sub(p)?)))
        else {
            let (p, q) = t.parts();
            let r = &*q - &*p;
            let reach = (p.magnitude() + r.magnitude()).bits();
            let hint = self.factors.and(odd_word(&q)).all;
            return self.in_limbs([&*p, &r, &*q].map(Term::new), reach, hint);
        };
        let reach = p.unsigned_abs() + r.unsigned_abs();
        let odd = q as u64 >> q.trailing_zeros();
        let factors = self.factors.and(gcd_words(self.leading, odd));
        let bound = reach.checked_pow(self.degree as u32);
        let reach = u64::from(reach.ilog2()) + 1;
        if bound.is_some_and(|bound| self.bits < u64::from(bound.leading_zeros())) {
            self.in_words(p, r, q, factors)
        } else if self.bits + self.degree as u64 * reach < 128 {
            self.in_double_words(p.into(), r.into(), q.into(), factors)
        } else {
            self.in_limbs([p, r, q].map(|x| Term::wide(x.into())), reach, factors.all)
        }
    }

    /// The terms of each coordinate.
    fn columns(&self) -> impl ExactSizeIterator<Item = &[Term]> + Clone {
        self.terms.chunks_exact(self.degree + 1)
    }

    #[inline]
    fn in_words<S: Field>(&self, p: i64, r: i64, q: i64, factors: Factors) -> Option<Point<S>> {
        charge(20 * self.terms.len() as u64);
        let mut sums = (self.low_words.chunks_exact(self.degree + 1))
            .map(|terms| sum_in_words(terms.iter().copied(), p, r));
        let denominator = match &self.denominator {
            Some(common) => common.low() as i64 * q.pow(self.degree as u32),
            None => sums.next().filter(|&weight| weight != 0)?,
        };
        let coordinate = |sum| S::from_rational(Rational::from_words(sum, denominator, factors));
        Some(sums.map(coordinate).collect())
    }

    fn in_double_words<S: Field>(
        &self,
        p: i128,
        r: i128,
        q: i128,
        factors: Factors,
    ) -> Option<Point<S>> {
        charge(40 * self.terms.len() as u64);
        let mut sums =
            (self.columns()).map(|terms| sum_in_words(terms.iter().map(Term::low), p, r));
        let denominator = match &self.denominator {
            Some(common) => common.low() * q.pow(self.degree as u32),
            None => sums.next().filter(|&weight| weight != 0)?,
        };
        let coordinate =
            |sum| S::from_rational(Rational::from_double_words(sum, denominator, factors));
        Some(sums.map(coordinate).collect())
    }

    /// `reach` is the bits of |p| + |r|.
    fn in_limbs<S: Field>(&self, [p, r, q]: [Term; 3], reach: u64, hint: u64) -> Option<Point<S>> {
        let (n, bits) = (self.degree, self.bits + self.degree as u64 * reach);
        Limit::NumberSize.enforce(bits);
        if n >= HALVING_DEGREE {
            return self.by_halves([p, r, q], reach, hint);
        }
        let width = (bits / 64 + 1) as usize;
        let mut sums = Sums::new(self.columns(), [&p, &r], width);
        let mut sums = sums.signed();
        if let Some((common, q)) = self.denominator.as_ref().and_then(Term::twos).zip(q.twos()) {
            let coordinate = |(negative, sum)| Rational::from_dyadic(negative, sum, common + n * q);
            return Some(sums.map(coordinate).map(S::from_rational).collect());
        }
        let mut power = Limbs::from_elem(0, width);
        let power = &mut power[..];
        let (below_zero, denominator) = match &self.denominator {
            Some(common) => {
                power[..common.size.len()].copy_from_slice(&common.size);
                (0..n).for_each(|_| limbs::multiply(power, &q.size));
                (false, power)
            }
            None => sums
                .next()
                .filter(|(_, weight)| limbs::length(weight) > 0)?,
        };
        let coordinate = |(negative, sum): (bool, &mut [u64])| {
            let mut denominator = Limbs::from_slice(denominator);
            S::from_rational(Rational::from_limbs(
                negative != below_zero,
                sum,
                &mut denominator,
                hint,
            ))
        };
        Some(sums.map(coordinate).collect())
    }

    /// Joins neighbouring runs of terms, so that the factors of each product are of like size.
    fn by_halves<S: Field>(&self, [p, r, q]: [Term; 3], reach: u64, hint: u64) -> Option<Point<S>> {
        let (length, run) = (
            self.degree + 1,
            (RUN_BITS / reach).clamp(1, RUN_TERMS) as usize,
        );
        let mut columns = vec![Vec::new(); self.columns().len()];
        for start in (0..length).step_by(run) {
            let runs = self
                .columns()
                .map(|terms| &terms[start..length.min(start + run)]);
            let longest = runs.clone().flatten().map(|term| term.size.len()).max()?;
            let width = longest + (run - 1) * reach as usize / 64 + 1;
            let mut sums = Sums::new(runs, [&p, &r], width);
            for (column, (negative, size)) in columns.iter_mut().zip(sums.signed()) {
                column.push(limbs::to_bigint(negative, size));
            }
        }
        // `p` and `r` are raised to the length of a run; the last run may be shorter.
        let power = |base: &Term, exponent: usize| {
            Rational::from(base.value())
                .pow(exponent as u32)
                .numerator()
        };
        let mut p_last = power(&p, self.degree % run + 1);
        let (mut p, mut r) = (power(&p, run), power(&r, run));
        loop {
            let count = columns[0].len();
            for runs in &mut columns {
                let joined = runs.chunks(2).enumerate().map(|(i, pair)| match pair {
                    [a, b] => {
                        product(a, if 2 * i + 2 == count { &p_last } else { &p }) + product(b, &r)
                    }
                    _ => pair[0].clone(),
                });
                *runs = joined.collect();
            }
            if count == 2 {
                break;
            }
            if count.is_multiple_of(2) {
                p_last = product(&p_last, &p);
            }
            (p, r) = (product(&p, &p), product(&r, &r));
        }
        let mut sums = columns.into_iter().flatten();
        let denominator = match &self.denominator {
            Some(common) => product(&common.value(), &power(&q, self.degree)),
            None => sums.next().filter(|weight| weight.bits() > 0)?,
        };
        let coordinate = |sum: BigInt| {
            let [mut top, mut bottom] =
                [&sum, &denominator].map(|x| limbs::to_limbs(x.magnitude()));
            S::from_rational(Rational::from_limbs(
                sum.is_negative() != denominator.is_negative(),
                &mut top,
                &mut bottom,
                hint,
            ))
        };
        Some(sums.map(coordinate).collect())
    }
}

/// The odd part of a positive number, or 0 if that is no word.
fn odd_word(value: &BigInt) -> u64 {
    u64::try_from(value >> value.trailing_zeros().unwrap_or(0)).unwrap_or(0)
}

//! A Bézier curve at a fraction p/q, by Horner's rule on integers.
//!
//! With r = q − p, each coordinate is Σ C(n, i) cᵢ pⁱ rⁿ⁻ⁱ over qⁿ. The sum is at most
//! max |cᵢ| · (|p| + |r|)ⁿ in size, so it is computed modulo a power of two above that bound.

use num_bigint::BigInt;
use num_traits::Signed;
use smallvec::SmallVec;

use super::cleared;
use crate::budget::{Limit, charge, charge_bytes};
use crate::curve::basis::binomials;
use crate::curve::de_boor::ratio;
use crate::curve::{Bezier, Blossom, ParamCurve, Point};
use crate::scalar::rational::integer::product;
use crate::scalar::rational::limbs::{self, Limbs};
use crate::scalar::rational::{Factors, gcd_words};
use crate::scalar::{Field, Rational};

/// From this degree on, adding terms in pairs is quicker than Horner's rule, whose work is quadratic.
const HALVING_DEGREE: usize = 64;

/// The sign and the size of an integer.
#[derive(Clone)]
struct Term {
    negative: bool,
    size: SmallVec<[u64; 2]>,
}

impl Term {
    fn new(value: &BigInt) -> Self {
        Term {
            negative: value.is_negative(),
            size: value.iter_u64_digits().collect(),
        }
    }

    /// `value` times a whole number.
    fn product(value: &BigInt, factor: &Rational) -> Self {
        match (i64::try_from(value), factor.as_words()) {
            (Ok(value), Some((factor, _))) => Term::wide(i128::from(value) * i128::from(factor)),
            _ => Term::new(&product(value, &factor.parts().0)),
        }
    }

    #[inline]
    fn wide(value: i128) -> Self {
        let limbs = [
            value.unsigned_abs() as u64,
            (value.unsigned_abs() >> 64) as u64,
        ];
        Term {
            negative: value < 0,
            size: SmallVec::from_buf_and_len(limbs, 1 + usize::from(limbs[1] != 0)),
        }
    }

    fn value(&self) -> BigInt {
        let size = BigInt::from(limbs::to_biguint(&self.size));
        if self.negative { -size } else { size }
    }

    /// The value modulo 2⁶⁴.
    fn low_word(&self) -> i64 {
        let low = self.size.first().map_or(0, |&low| low as i64);
        if self.negative {
            low.wrapping_neg()
        } else {
            low
        }
    }
}

/// A curve with its denominators cleared.
#[derive(Clone)]
pub(super) struct Horner {
    degree: usize,
    /// C(n, i) cᵢ from i = n down, for one coordinate after another; first the weights, if any.
    terms: Vec<Term>,
    low_words: Vec<i64>,
    /// The denominator of the cᵢ, unless the weights give the denominator.
    denominator: Option<Term>,
    /// The odd part of that denominator, or 0 if there is none or it is no word.
    hint: u64,
    factors: Factors,
    /// The product of the coefficients of tⁿ, or 0 if it is no word. Modulo q a sum is its coefficient
    /// times pⁿ, so no other prime of q can cancel.
    leading: u64,
    /// The bits of the largest of the cᵢ and their denominator.
    bits: u64,
    /// The words of all the terms.
    words: u64,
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
        let low_words: Vec<_> = terms.iter().map(Term::low_word).collect();
        let mut leading = (low_words.chunks_exact(degree + 1))
            .map(|terms| sum_in_words(terms, 1, -1).unsigned_abs());
        let denominator = (!polygon.is_weighted()).then_some(&common);
        let hint = denominator.map_or(0, odd_word);
        Some(Horner {
            degree,
            leading: leading.try_fold(1, u64::checked_mul).unwrap_or(0),
            low_words,
            words: terms.iter().map(|term| term.size.len() as u64).sum(),
            terms,
            denominator: denominator.map(Term::new),
            hint,
            factors: Factors::of(hint),
            bits: numerators
                .iter()
                .chain(denominator)
                .map(BigInt::bits)
                .max()?,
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
            let hint = self.hint.checked_mul(odd_word(&q)).unwrap_or(0);
            return self.in_limbs([&*p, &r, &*q].map(Term::new), reach, hint);
        };
        let (reach, odd) = (
            p.unsigned_abs() + r.unsigned_abs(),
            q as u64 >> q.trailing_zeros(),
        );
        match reach.checked_pow(self.degree as u32) {
            Some(bound) if self.bits < bound.leading_zeros().into() => {
                // Where q is not 1, `reach` is at least 2, so the bound holds for `leading` too.
                self.in_words(p, r, q, self.factors.and(gcd_words(self.leading, odd)))
            }
            _ => {
                let hint = self.hint.checked_mul(odd).unwrap_or(0);
                self.in_limbs(
                    [p, r, q].map(|x| Term::wide(x.into())),
                    u64::from(reach.ilog2()) + 1,
                    hint,
                )
            }
        }
    }

    #[inline]
    fn in_words<S: Field>(&self, p: i64, r: i64, q: i64, factors: Factors) -> Option<Point<S>> {
        charge(20 * self.low_words.len() as u64);
        let mut sums =
            (self.low_words.chunks_exact(self.degree + 1)).map(|terms| sum_in_words(terms, p, r));
        let denominator = match &self.denominator {
            Some(common) => common.low_word() * q.pow(self.degree as u32),
            None => sums.next().filter(|&weight| weight != 0)?,
        };
        Some(
            sums.map(|sum| S::from_rational(Rational::from_words(sum, denominator, factors)))
                .collect(),
        )
    }

    /// `reach` is the bits of |p| + |r|.
    fn in_limbs<S: Field>(&self, [p, r, q]: [Term; 3], reach: u64, hint: u64) -> Option<Point<S>> {
        let (n, bits) = (self.degree, self.bits + self.degree as u64 * reach);
        Limit::NumberSize.enforce(bits);
        if n >= HALVING_DEGREE {
            return self.by_halves([p, r, q], hint);
        }
        let (width, columns) = ((bits / 64 + 1) as usize, self.terms.len() / (n + 1));
        let products = (self.terms.len() + 2 * n) as u64 * (reach / 64 + 1) + self.words;
        charge(100 + products * (width as u64 + 3));
        charge_bytes(8 * width * columns);

        let mut sums = Limbs::from_elem(0, width * columns);
        let mut power = Limbs::from_elem(0, width);
        let (sums, power) = (&mut sums[..], &mut power[..]);
        power[0] = 1;
        for step in 0..=n {
            let flip = (p.negative && (n - step) % 2 == 1) != (r.negative && step % 2 == 1);
            if step > 0 {
                limbs::multiply(power, &r.size);
            }
            for (column, sum) in sums.chunks_exact_mut(width).enumerate() {
                let term = &self.terms[column * (n + 1) + step];
                limbs::multiply(sum, &p.size);
                limbs::add_product(sum, power, &term.size, term.negative != flip);
            }
        }

        let mut sums = sums.chunks_exact_mut(width).map(|sum| {
            let negative = sum[width - 1] >> 63 == 1;
            if negative {
                limbs::negate(sum);
            }
            (negative, sum)
        });
        let (below_zero, denominator) = match &self.denominator {
            Some(common) => {
                power.fill(0);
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
    fn by_halves<S: Field>(&self, fraction: [Term; 3], hint: u64) -> Option<Point<S>> {
        let [mut p, mut r, q] = fraction.map(|term| term.value());
        let column = |terms: &[Term]| terms.iter().map(Term::value).collect();
        let mut columns: Vec<Vec<BigInt>> =
            self.terms.chunks(self.degree + 1).map(column).collect();
        // `p` and `r` are raised to the length of a run; the last run may be shorter.
        let mut p_last = p.clone();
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
            Some(common) => product(
                &common.value(),
                &Rational::from(q).pow(self.degree as u32).parts().0,
            ),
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

/// The sum for one coordinate, modulo 2⁶⁴.
#[inline]
fn sum_in_words(terms: &[i64], p: i64, r: i64) -> i64 {
    let (mut sum, mut power) = (terms[0], 1_i64);
    for term in &terms[1..] {
        power = power.wrapping_mul(r);
        sum = sum.wrapping_mul(p).wrapping_add(term.wrapping_mul(power));
    }
    sum
}

/// The odd part of a positive number, or 0 if that is no word.
fn odd_word(value: &BigInt) -> u64 {
    u64::try_from(value >> value.trailing_zeros().unwrap_or(0)).unwrap_or(0)
}

//! A Bézier curve with weights at a fraction p/q, in integers.
//!
//! The powers of q cancel, and leave each coordinate as N / (D·W): N and W are sums as in
//! [`horner`](super::horner), and D clears the denominators of that coordinate alone. The few primes
//! of D that may cancel are known beforehand, as they are there. Those of W are not, so they take a gcd,
//! but one serves for all the coordinates, and W is no longer than the weights make it.

use num_bigint::BigInt;
use smallvec::SmallVec;

use super::halves::sums_by_halves;
use super::horner::{Unrelated, in_words, is_long, odd_word};
use super::term::{Sums, Term, sum_in_words};
use crate::budget::{Limit, charge};
use crate::curve::basis::binomials;
use crate::curve::{Polygon, Vertex};
use crate::scalar::rational::integer::quotient;
use crate::scalar::rational::limbs::{self, Limbs};
use crate::scalar::rational::{Factors, gcd, gcd_words, odd_gcd_of_product};
use crate::scalar::{Field, Rational};

/// A curve with weights on [0, 1].
#[derive(Clone)]
pub(super) struct Weighted {
    degree: usize,
    /// The terms of W and then of each N, as those of [`Horner`](super::horner::Horner).
    terms: Vec<Term>,
    divisors: Vec<Divisor>,
    /// The bits of the largest term, without its binomial.
    bits: u64,
}

/// The D of one coordinate.
#[derive(Clone)]
struct Divisor {
    value: Term,
    /// Its odd primes, unless its odd part does not fit in a word.
    factors: Factors,
    /// A multiple of those of its primes that may cancel whatever p and r are.
    repeated_primes: BigInt,
}

impl Weighted {
    /// Gives `None` unless the polygon has weights, and all its numbers are rationals.
    pub(super) fn new<S: Field>(polygon: &Polygon<S>) -> Option<Self> {
        let (weights, common) =
            Rational::cleared(super::rationals(polygon.weights()?)?.into_iter());
        let content = weights
            .iter()
            .fold(BigInt::ZERO, |content, weight| gcd(&content, weight))
            .max(1.into());
        let weights = Vec::from_iter(weights.iter().map(|weight| quotient(weight, &content)));
        let factor = |(vertex, weight): (Vertex<S>, &BigInt)| match vertex {
            Vertex::Point(..) => Rational::from(weight.clone()),
            Vertex::Vector(_) => Rational::fraction(common.clone(), &content),
        };
        let factors: Vec<_> = polygon.vertices().zip(&weights).map(factor).collect();
        let (mut columns, mut divisors) = (vec![weights], Vec::new());
        for axis in 0..polygon.dimension() {
            let vertices = polygon.points().iter().zip(&factors);
            let values = vertices.map(|(point, factor)| Some(point[axis].as_rational()? * factor));
            let values: Vec<_> = values.collect::<Option<_>>()?;
            let Unrelated { numerators, common, repeated_primes } =
                Unrelated::new(&Vec::from_iter(&values));
            divisors.push(Divisor {
                value: Term::new(&common),
                factors: Factors::of(odd_word(&common)),
                repeated_primes,
            });
            columns.push(numerators);
        }
        let degree = polygon.count() - 1;
        let binomials: Vec<Rational> = binomials(degree).collect();
        let terms = columns.iter().flat_map(|column| column.iter().rev().zip(&binomials));
        Some(Weighted {
            degree,
            terms: terms.map(|(value, binomial)| Term::product(value, binomial)).collect(),
            divisors,
            bits: columns.iter().flatten().map(BigInt::bits).max()?,
        })
    }

    /// Passes the coordinates at `t` to `out`, or gives `None` at a pole.
    pub(super) fn eval(&self, t: &Rational, out: &mut dyn FnMut(Rational)) -> Option<()> {
        let ([p, r], growth) = match in_words(t) {
            Some([p, r, _]) => {
                let growth = u64::from((p.unsigned_abs() + r.unsigned_abs()).ilog2()) + 1;
                ([p, r].map(|x| Term::wide(x.into())), growth)
            }
            None => {
                let (p, q) = t.parts();
                let r = &*q - &*p;
                ([&*p, &r].map(Term::new), (p.magnitude() + r.magnitude()).bits())
            }
        };
        let bits = self.bits + self.degree as u64 * growth;
        Limit::NumberSize.enforce(bits);
        let columns = self.terms.chunks_exact(self.degree + 1);
        if bits < 128 && self.in_two_words([p.low(), r.low()], out).is_some() {
            return Some(());
        }
        if is_long(self.degree, growth) {
            let sums = sums_by_halves(columns, [&p, &r], growth);
            let mut sums: Vec<_> = sums.iter().map(Term::new).collect();
            let sums = sums.iter_mut().map(|sum| (sum.negative, &mut sum.magnitude[..]));
            return self.reduce(&mut Vec::from_iter(sums), [&p, &r], out);
        }
        let mut sums = Sums::new(columns, [&p, &r], (bits / 64 + 1) as usize);
        self.reduce(&mut SmallVec::<[_; 4]>::from_iter(sums.signed()), [&p, &r], out)
    }

    /// As [`Weighted::eval`], for sums of two words. It passes on nothing, and gives `None`, unless W and
    /// each D fit in one word and W is not 0.
    fn in_two_words(&self, [p, r]: [i128; 2], out: &mut dyn FnMut(Rational)) -> Option<()> {
        charge(40 * self.terms.len() as u64);
        let columns = self.terms.chunks_exact(self.degree + 1);
        let mut sums = columns.map(|terms| sum_in_words(terms.iter().map(Term::low), p, r));
        let weight = i64::try_from(sums.next()?).ok().filter(|&weight| weight != 0)?;
        let is_word =
            |divisor: &Divisor| matches!(divisor.value.magnitude[..], [..0x7fff_ffff_ffff_ffff]);
        let sums: SmallVec<[i128; 3]> =
            self.divisors.iter().all(is_word).then(|| sums.collect())?;
        let odd = u128::from(weight.unsigned_abs() >> weight.trailing_zeros());
        let residues = sums.iter().map(|sum| sum.unsigned_abs() % odd);
        let shared = gcd_words(residues.reduce(|a, b| a * b % odd)? as u64, odd as u64);
        for (sum, divisor) in sums.into_iter().zip(&self.divisors) {
            let factors = divisor.factors.and(shared);
            out(Rational::from_double_words(
                sum,
                divisor.value.low() * i128::from(weight),
                factors,
            ));
        }
        Some(())
    }

    /// Passes on each N / (D·W) in lowest terms, given the signs and the words of W and of each N.
    fn reduce(
        &self,
        sums: &mut [(bool, &mut [u64])],
        [p, r]: [&Term; 2],
        out: &mut dyn FnMut(Rational),
    ) -> Option<()> {
        let ((below_zero, weight), sums) = sums.split_first_mut()?;
        let weight = Some(&weight[..limbs::length(weight)]).filter(|words| !words.is_empty())?;
        let shared = odd_gcd_of_product(sums.iter().map(|sum| &*sum.1), weight);
        for ((negative, sum), divisor) in sums.iter_mut().zip(&self.divisors) {
            let (negative, own) = (negative != below_zero, &divisor.value.magnitude);
            charge(50 + (own.len() * weight.len()) as u64);
            let mut denominator = Limbs::from_elem(0, own.len() + weight.len());
            limbs::add_long_product(&mut denominator, weight, own, false);
            let hint = u64::try_from(&shared)
                .ok()
                .and_then(|shared| shared.checked_mul(divisor.hint(p, r)?));
            out(match hint {
                Some(hint) => Rational::from_limbs(negative, sum, &mut denominator, hint),
                None => {
                    let [of_p, of_r] = [p, r].map(|x| gcd(&divisor.value.value(), &x.value()));
                    let suspects =
                        [shared.clone().into(), divisor.repeated_primes.clone(), of_p, of_r];
                    let denominator = limbs::to_bigint(false, &denominator);
                    Rational::from_suspects(limbs::to_bigint(negative, sum), denominator, &suspects)
                }
            });
        }
        Some(())
    }
}

impl Divisor {
    /// A multiple of those of its odd primes that may cancel, if one is known that fits in a word.
    fn hint(&self, p: &Term, r: &Term) -> Option<u64> {
        if self.factors.all != 0 {
            return Some(self.factors.all);
        }
        let ([p], [r]) = (&p.magnitude[..], &r.magnitude[..]) else {
            return None;
        };
        odd_word(&self.repeated_primes).checked_mul(*p)?.checked_mul(*r).filter(|&hint| hint != 0)
    }
}

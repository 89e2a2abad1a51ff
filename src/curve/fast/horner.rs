//! A polynomial Bézier curve at a fraction p/q, by Horner's rule on integers.
//!
//! With the vertices written cᵢ/D and r = q − p, each coordinate is Σ C(n, i) cᵢ pⁱ rⁿ⁻ⁱ over D qⁿ.
//! The sum is at most max |cᵢ| · (|p| + |r|)ⁿ in magnitude, so it is computed modulo a power of two
//! above that bound: in one word, in two, or in many.
//!
//! Finding lowest terms by a gcd would cost far more than the sum. But few primes can cancel, and
//! they are known beforehand:
//!
//! - A prime of q cancels only if it divides the coefficient of tⁿ, since modulo q the sum is that
//!   coefficient times pⁿ.
//! - A prime of D that comes from the denominator of just one vertex divides every term but that
//!   vertex's. So it cancels only if it divides that term too, which is to say p, r or C(n, i).
//! - A prime that comes from the denominators of several vertices may always cancel.

use num_bigint::BigInt;
use num_traits::One;

use super::halves::sums_by_halves;
use super::term::{Sums, Term, sum_in_words};
use crate::budget::{Limit, charge};
use crate::curve::Point;
use crate::curve::basis::binomials;
use crate::scalar::rational::integer::{gcd_of_product, lcm, product, quotient, twos};
use crate::scalar::rational::limbs::{self, Limbs};
use crate::scalar::rational::{Factors, gcd, gcd_words};
use crate::scalar::{Field, Rational};

/// From this degree on, adding terms in pairs is quicker than Horner's rule, whose work is quadratic.
const HALVING_DEGREE: usize = 64;

/// Adding in pairs is quicker at any degree if the parameter has more bits than this.
const HALVING_BITS: u64 = 256;

/// Beyond this many bits, avoiding a gcd saves more than the allocations of `BigInt` cost.
const LONG_GCD_BITS: u64 = 512;

/// Takes the coordinates of a result, one by one.
type Output<'a> = &'a mut dyn FnMut(Rational);

/// One or more coordinates of a curve on [0, 1], over a common denominator.
#[derive(Clone)]
pub(super) struct Horner {
    degree: usize,
    /// C(n, i) cᵢ from i = n down, for one coordinate after another.
    terms: Vec<Term>,
    /// The terms modulo 2⁶⁴.
    low_words: Vec<i64>,
    /// D.
    denominator: Term,
    /// The odd primes of D that may cancel. With a long D, any prime may.
    factors: Factors,
    /// If it is known, a multiple of those primes of a long D that may cancel whatever p and r are.
    repeated_primes: Option<BigInt>,
    /// The product of the coefficients of tⁿ, or 0 if that does not fit in a word.
    leading: u64,
    /// The bits of the largest of the cᵢ and D.
    bits: u64,
}

/// One coordinate of all the vertices, over its common denominator.
pub(super) struct Unrelated {
    pub numerators: Vec<BigInt>,
    pub common: BigInt,
    /// A multiple of those primes of the denominator that may cancel whatever p and r are.
    pub repeated_primes: BigInt,
}

impl Unrelated {
    pub(super) fn new(values: &[&Rational]) -> Self {
        let (mut common, mut repeated) = (BigInt::one(), BigInt::one());
        for (value, binomial) in values.iter().zip(binomials::<Rational>(values.len() - 1)) {
            let own = value.parts().1;
            let shared = gcd(&common, &own);
            common = product(&common, &quotient(&own, &shared));
            repeated = lcm(lcm(repeated, &shared), &gcd(&own, &binomial.parts().0));
        }
        let numerator = |value: &&Rational| {
            let (top, bottom) = value.parts();
            product(&top, &quotient(&common, &bottom))
        };
        Unrelated {
            numerators: values.iter().map(numerator).collect(),
            common,
            repeated_primes: repeated,
        }
    }
}

impl Horner {
    /// A polynomial curve, from the coordinates of one vertex after another, unless their common
    /// denominator is much longer than the longest of their own.
    pub(super) fn over_shared_denominator(values: &[&Rational], degree: usize) -> Option<Self> {
        let odd_bits = |x: &BigInt| x.bits() - x.trailing_zeros().unwrap_or(0);
        let long = values.iter().filter(|x| x.as_words().is_none());
        let longest = long.map(|x| odd_bits(&x.parts().1)).max().unwrap_or(0);
        let most = if longest > 64 { longest + 64 } else { 64 };
        if longest > 1 {
            // Long denominators are tried one by one, so as to stop before their product is made.
            values.iter().try_fold(BigInt::one(), |common, value| {
                Some(lcm(common, &value.parts().1)).filter(|common| odd_bits(common) <= most)
            })?;
        }
        let (numerators, common) = Rational::cleared(values.iter().copied());
        (odd_bits(&common) <= most).then(|| Horner::new(&numerators, &common, degree))
    }

    /// One coordinate of a polynomial curve, from its value at each vertex, where the common
    /// denominator is long because those of the vertices have few primes in common.
    pub(super) fn over_unrelated_denominators(values: &[&Rational]) -> Self {
        let Unrelated { numerators, common, repeated_primes } = Unrelated::new(values);
        let horner = Horner::new(&numerators, &common, values.len() - 1);
        Horner { repeated_primes: Some(repeated_primes), ..horner }
    }

    fn new(numerators: &[BigInt], denominator: &BigInt, degree: usize) -> Self {
        let columns = numerators.len() / (degree + 1);
        let mut terms = Vec::with_capacity(numerators.len());
        let binomials: Vec<Rational> = binomials(degree).collect();
        for column in 0..columns {
            let values = numerators[column..].iter().step_by(columns).rev();
            terms.extend(
                values.zip(&binomials).map(|(value, binomial)| Term::product(value, binomial)),
            );
        }
        let low_words: Vec<_> = terms.iter().map(|term| term.low() as i64).collect();
        let integers = numerators.iter().chain([denominator]);
        let bits = integers.map(BigInt::bits).max().unwrap_or(0);
        let leading = low_words
            .chunks_exact(degree + 1)
            .map(|terms| sum_in_words(terms.iter().copied(), 1, -1).unsigned_abs())
            .try_fold(1, u64::checked_mul)
            .filter(|_| bits + (degree as u64) < 64);
        Horner {
            degree,
            leading: leading.unwrap_or(0),
            low_words,
            terms,
            denominator: Term::new(denominator),
            factors: Factors::of(odd_word(denominator)),
            repeated_primes: None,
            bits,
        }
    }

    /// Adds the coordinates at `t` to `point`. Only the case of one word, which is the quickest and
    /// the commonest, is compiled for each scalar.
    #[inline]
    pub(super) fn eval<S: Field>(&self, t: &Rational, point: &mut Point<S>) {
        if let Some([p, r, q]) = in_words(t)
            && let Some(bound) =
                (p.unsigned_abs() + r.unsigned_abs()).checked_pow(self.degree as u32)
            && self.bits < u64::from(bound.leading_zeros())
        {
            return self.in_one_word([p, r, q], point);
        }
        self.beyond_one_word(t, &mut |x| point.push(S::from_rational(x)))
    }

    /// Chooses the narrowest arithmetic that holds the sums, and finds the primes that may cancel.
    fn beyond_one_word(&self, t: &Rational, out: Output) {
        let Some([p, r, q]) = in_words(t) else {
            let (p, q) = t.parts();
            let r = &*q - &*p;
            let growth = (p.magnitude() + r.magnitude()).bits();
            let hint = self.factors.and(odd_word(&q)).all;
            return self.in_limbs([&*p, &r, &*q].map(Term::new), growth, hint, out);
        };
        let factors = match &self.repeated_primes {
            None => self.factors_at(q),
            Some(repeated) => {
                let odd = |x: i64| x.unsigned_abs() >> (x.trailing_zeros() % 64);
                Factors::unsplit(odd_word(repeated)).and(odd(p)).and(odd(r)).and(odd(q))
            }
        };
        let growth = u64::from((p.unsigned_abs() + r.unsigned_abs()).ilog2()) + 1;
        if self.bits + self.degree as u64 * growth < 128 {
            self.in_two_words([p, r, q].map(i128::from), factors, out)
        } else {
            self.in_limbs([p, r, q].map(|x| Term::wide(x.into())), growth, factors.all, out)
        }
    }

    /// The odd primes that may cancel at a parameter with the denominator `q`.
    #[inline]
    fn factors_at(&self, q: i64) -> Factors {
        let odd = q as u64 >> q.trailing_zeros();
        self.factors.and(gcd_words(self.leading, odd))
    }

    /// The terms of each coordinate.
    fn columns(&self) -> impl ExactSizeIterator<Item = &[Term]> + Clone {
        self.terms.chunks_exact(self.degree + 1)
    }

    #[inline]
    fn in_one_word<S: Field>(&self, [p, r, q]: [i64; 3], point: &mut Point<S>) {
        charge(20 * self.terms.len() as u64);
        let factors = self.factors_at(q);
        let sums = self
            .low_words
            .chunks_exact(self.degree + 1)
            .map(|terms| sum_in_words(terms.iter().copied(), p, r));
        let denominator = self.denominator.low() as i64 * q.pow(self.degree as u32);
        let coordinate = |sum| S::from_rational(Rational::from_words(sum, denominator, factors));
        sums.for_each(|sum| point.push(coordinate(sum)));
    }

    fn in_two_words(&self, [p, r, q]: [i128; 3], factors: Factors, out: Output) {
        charge(40 * self.terms.len() as u64);
        let sums = self.columns().map(|terms| sum_in_words(terms.iter().map(Term::low), p, r));
        let denominator = self.denominator.low() * q.pow(self.degree as u32);
        let coordinate = |sum| Rational::from_double_words(sum, denominator, factors);
        sums.map(coordinate).for_each(out);
    }

    /// `growth` is the bits of |p| + |r|, which each degree may add to the sum. `hint` is a multiple
    /// of the odd primes that may cancel, or 0 if no such multiple fits in a word.
    fn in_limbs(&self, [p, r, q]: [Term; 3], growth: u64, hint: u64, out: Output) {
        let (n, bits) = (self.degree, self.bits + self.degree as u64 * growth);
        Limit::NumberSize.enforce(bits);
        let needs_long_gcd = hint == 0 && bits > LONG_GCD_BITS;
        if is_long(n, growth) || needs_long_gcd {
            return self.in_big_integers([p, r, q], growth, hint, out);
        }
        let width = (bits / 64 + 1) as usize;
        let mut sums = Sums::new(self.columns(), [&p, &r], width);
        let sums = sums.signed();
        // Floats taken exactly have a power of two as their denominator, so a shift reduces them.
        if let Some((common, q)) = self.denominator.twos().zip(q.twos()) {
            let coordinate = |(negative, sum)| Rational::from_dyadic(negative, sum, common + n * q);
            sums.map(coordinate).for_each(out);
            return;
        }
        let mut power = Limbs::from_elem(0, width);
        power[..self.denominator.magnitude.len()].copy_from_slice(&self.denominator.magnitude);
        (0..n).for_each(|_| limbs::multiply(&mut power, &q.magnitude));
        let coordinate = |(negative, sum): (bool, &mut [u64])| {
            Rational::from_limbs(negative, sum, &mut Limbs::from_slice(&power), hint)
        };
        sums.map(coordinate).for_each(out);
    }

    /// As [`Horner::in_limbs`], for long numbers.
    fn in_big_integers(&self, [p, r, q]: [Term; 3], growth: u64, hint: u64, out: Output) {
        let sums = sums_by_halves(self.columns(), [&p, &r], growth).into_iter();
        let common = self.denominator.value();
        let denominator = product(&common, &q.power(self.degree));
        let suspects = match (&self.repeated_primes, hint) {
            (_, 1..) => vec![hint.into()],
            (None, 0) => vec![gcd_of_product(sums.as_slice(), &common), q.value()],
            (Some(repeated), 0) => {
                let [of_p, of_r] = [p, r].map(|x| gcd(&common, &x.value()));
                vec![repeated.clone(), of_p, of_r, q.value()]
            }
        };
        let coordinate = |sum| Rational::from_suspects(sum, denominator.clone(), &suspects);
        sums.map(coordinate).for_each(out);
    }
}

/// Whether sums are quicker by halves, at this degree and with `growth` bits in |p| + |r|.
pub(super) fn is_long(degree: usize, growth: u64) -> bool {
    degree >= HALVING_DEGREE || growth > HALVING_BITS
}

/// The p, r and q of a parameter, if each fits in a word.
#[inline]
pub(super) fn in_words(t: &Rational) -> Option<[i64; 3]> {
    let (p, q) = t.as_words()?;
    Some([p, q.checked_sub(p)?, q])
}

/// The odd part of a positive number, or 0 if that does not fit in a word.
pub(super) fn odd_word(value: &BigInt) -> u64 {
    match twos(value) {
        Some(_) => 1,
        None => u64::try_from(value >> value.trailing_zeros().unwrap_or(0)).unwrap_or(0),
    }
}

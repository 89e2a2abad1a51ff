//! Descartes' search on a polynomial over the integers, with only the leading words of its
//! Bernstein coefficients and a bound on their error.
//!
//! Exact coefficients grow by the degree in bits at every halving, though their signs seldom need
//! more than two words. The search starts again with twice the words whenever it meets a value that
//! is not 0 and whose sign they do not show (Rouillier and Zimmermann, "Efficient isolation of
//! polynomial's real roots", 2004).

use std::cmp::Ordering;
use std::ops::RangeInclusive;

use num_bigint::BigInt;
use num_traits::Signed;

use super::Polynomial;
use super::descartes::{BernsteinForm, isolate_in_unit};
use crate::budget::{charge, charge_bytes};
use crate::scalar::Rational;
use crate::scalar::rational::integer::charge_division;
use crate::scalar::rational::limbs;

/// The polynomial on the interval from `start` to `start + 1`, in units of 2^−`depth`.
struct Truncated<'a> {
    polynomial: &'a Polynomial<BigInt>,
    /// The coefficients one after another, each in `width` words of two's complement.
    words: Vec<u64>,
    width: usize,
    /// A bound on the error of each.
    error: u64,
    /// The signs at the two ends, which may be known to be 0.
    ends: [Option<Ordering>; 2],
    start: BigInt,
    depth: u64,
}

impl Polynomial<BigInt> {
    /// Isolating intervals of the roots in [0, 1] of a square-free polynomial, as those of
    /// [`UnitRoots`](super::descartes::UnitRoots). `None` for the polynomial 0.
    pub(super) fn unit_intervals(&self) -> Option<Vec<RangeInclusive<Rational>>> {
        self.leading()?;
        (1..).find_map(|doublings| isolate_in_unit(Truncated::new(self, 1 << doublings), u64::MAX))
    }
}

impl<'a> Truncated<'a> {
    /// Coefficient i is the sum of C(i, k) aₖ / C(n, k). Pascal's rule adds those up, and multiplies
    /// the rounding errors by up to 2ⁿ, so it works with n bits more than are kept.
    fn new(polynomial: &'a Polynomial<BigInt>, width: usize) -> Self {
        let monomials = polynomial.coefficients();
        let n = monomials.len() - 1;
        let wide = width + n.div_ceil(64);
        charge_bytes(8 * wide * (n + 1));
        charge((n * n * wide) as u64);
        let headroom = u64::from(monomials.len().ilog2()) + 4;
        let (mut sums, mut binomial) = (Vec::with_capacity(wide * (n + 1)), BigInt::from(1));
        let bits = polynomial.bits();
        for (k, a) in monomials.iter().enumerate() {
            let scaled = (a << (64 * wide as u64 - headroom)) >> bits;
            charge_division(&scaled, &binomial);
            sums.extend((scaled / &binomial).iter_u64_digits());
            sums.resize(wide * (k + 1), 0);
            if a.is_negative() {
                limbs::negate(&mut sums[wide * k..]);
            }
            binomial = binomial * (n - k) / (k + 1);
        }
        for done in 1..=n {
            for i in (done..=n).rev() {
                let (before, own) = sums[wide * (i - 1)..wide * (i + 1)].split_at_mut(wide);
                let mut carry = false;
                for (x, y) in own.iter_mut().zip(before) {
                    (*x, carry) = x.carrying_add(*y, carry);
                }
            }
        }
        let sign = |value: &BigInt| Some(value.cmp(&BigInt::ZERO));
        Truncated {
            polynomial,
            words: sums.chunks(wide).flat_map(|sum| &sum[wide - width..]).copied().collect(),
            width,
            error: 3,
            ends: [sign(&monomials[0]), sign(&monomials.iter().sum())],
            start: BigInt::ZERO,
            depth: 0,
        }
    }
}

/// The sign of a number in two's complement, if its magnitude is more than `error`.
fn sign_beyond(words: &[u64], error: u64) -> Option<Ordering> {
    let is_negative = words[words.len() - 1] >> 63 == 1;
    let flip = if is_negative { u64::MAX } else { 0 };
    let is_large = words[0] ^ flip > error || words[1..].iter().any(|&word| word != flip);
    is_large.then_some(if is_negative { Ordering::Less } else { Ordering::Greater })
}

/// De Casteljau's algorithm at 1/2, rounding down. It leaves the right half in `row`, and gives the left.
#[inline(always)]
fn split(row: &mut [u64], width: usize) -> Vec<u64> {
    let mut left = Vec::with_capacity(row.len());
    for last in (0..row.len() / width).rev() {
        left.extend_from_slice(&row[..width]);
        for i in 0..last {
            let (own, next) = row[width * i..][..2 * width].split_at_mut(width);
            let (mut low, mut carry) = own[0].overflowing_add(next[0]);
            for k in 1..width {
                let high;
                (high, carry) = own[k].carrying_add(next[k], carry);
                (own[k - 1], low) = (low >> 1 | high << 63, high);
            }
            own[width - 1] = (low as i64 >> 1) as u64;
        }
    }
    left
}

impl BernsteinForm for Truncated<'_> {
    fn signs(&self) -> impl Iterator<Item = Option<Ordering>> {
        let inner = self.words.get(self.width..self.words.len() - self.width).unwrap_or_default();
        let inner = inner.chunks(self.width).map(|words| sign_beyond(words, self.error));
        [self.ends[0]].into_iter().chain(inner).chain([self.ends[1]])
    }

    fn halves(&self) -> [Self; 2] {
        let (count, mut right) = (self.words.len() / self.width, self.words.clone());
        charge_bytes(size_of_val(&right[..]));
        charge((count * right.len()) as u64);
        // With the usual width known, the compiler unrolls the loop over the words.
        let left =
            if self.width == 2 { split(&mut right, 2) } else { split(&mut right, self.width) };
        let (error, depth) = (self.error + count as u64, self.depth + 1);
        let middle: BigInt = &self.start * 2 + 1;
        let sign = sign_beyond(&right[..self.width], error).or_else(|| {
            let middle = Rational::dyadic(middle.clone(), depth);
            self.polynomial.has_root(&middle).then_some(Ordering::Equal)
        });
        let half = |words, ends, start| Truncated { words, ends, start, error, depth, ..*self };
        [half(left, [self.ends[0], sign], &middle - 1), half(right, [sign, self.ends[1]], middle)]
    }
}

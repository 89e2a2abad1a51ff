//! A real root of a polynomial, known by an interval that holds no other.
//!
//! In a [`Sum`] such a root α stands beside the radicals, and like them it must be a positive
//! algebraic integer. So the sum is written in the *generator* θ = l |α|, where l is the whole
//! number that leads the polynomial.

use std::cmp::Ordering;
use std::ops::RangeInclusive;
use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::Algebraic;
use super::basis::Radicand;
use super::bounds::Bounds;
use super::enclosure::Enclosure;
use super::integers::product;
use super::sum::Sum;
use crate::scalar::polynomial::Polynomial;
use crate::scalar::rational::integer::lcm;
use crate::scalar::{Ordered, Rational};
use crate::sorting::CompactSort;

/// The bits after the point to which a generator is kept. Most signs need no more.
const KEPT_BITS: u64 = 128;

/// The initial guard bits: extra precision that absorbs rounding errors.
const GUARD_BITS: u64 = 32;

/// A root α of a square-free polynomial of degree 3 or more.
#[derive(Clone)]
pub(super) struct Isolated {
    /// The polynomial's coefficients, from the constant up: algebraic integers, the last a positive
    /// whole number. If all are whole, the polynomial is irreducible.
    pub(super) coefficients: Vec<Sum>,
    pub(super) is_negative: bool,
    /// The coefficients of the monic polynomial of θ, from the constant up.
    pub(super) monic: Vec<Sum>,
    /// The same, if they are all whole numbers.
    pub(super) whole: Option<Polynomial<BigInt>>,
    /// One more than the deepest root in the coefficients.
    pub(super) depth: u32,
    /// A bound on the bits of every conjugate of θ.
    pub(super) height: u64,
    /// Bounds on θ at `precision`, over which its polynomial is monotonic.
    bounds: Bounds,
    precision: u64,
}

impl Isolated {
    /// The one root in `interval` of a `monic` polynomial, which must be square-free, of degree 3
    /// or more, and irreducible if it is rational.
    pub(super) fn root(
        monic: &Polynomial<Algebraic>,
        interval: &RangeInclusive<Rational>,
    ) -> Algebraic {
        let sign_at = |x: &Rational| monic.eval(&x.clone().into()).sign();
        let (mut low, mut high) = interval.clone().into_inner();
        let (left, mut root) = (sign_at(&low), Isolated::unlocated(monic));
        if left.is_eq() || sign_at(&high).is_eq() {
            return if left.is_eq() { low } else { high }.into();
        }
        loop {
            let has_zero = low.sign().is_lt() && high.sign().is_gt();
            if !has_zero && root.locate(&low, &high) {
                return Algebraic::from_sum(root.into_sum());
            }
            let middle =
                if has_zero { Rational::zero() } else { (&low + &high) / Rational::from(2) };
            match sign_at(&middle) {
                Ordering::Equal => return middle.into(),
                sign if sign == left => low = middle,
                _ => high = middle,
            }
        }
    }

    /// The polynomials of a positive root, which has no bounds yet.
    fn unlocated(polynomial: &Polynomial<Algebraic>) -> Self {
        let sums = polynomial.coefficients().iter().map(Algebraic::sum);
        let sums: Vec<_> = sums.collect();
        let lead = sums.iter().fold(BigInt::one(), |all, sum| lcm(all, &sum.denominator));
        let scale = Rational::from(lead.clone());
        let coefficients: Vec<Sum> = sums.iter().map(|sum| sum.scaled(&scale)).collect();
        let (mut monic, mut power) = (vec![Sum::one()], BigInt::one());
        for coefficient in coefficients.iter().rev().skip(1) {
            monic.push(coefficient.scaled(&power.clone().into()));
            power = product(&power, &lead);
        }
        // Fujiwara's bound on the roots: twice the greatest k-th root of the k-th coefficient.
        let sizes = monic.iter().zip(0..).skip(1);
        let height = sizes.map(|(c, k)| c.height().div_ceil(k)).max();
        monic.reverse();
        Isolated {
            depth: coefficients.iter().map(Sum::depth).max().unwrap_or(0) + 1,
            height: height.unwrap_or(0) + 1,
            is_negative: false,
            whole: whole_polynomial(&monic),
            bounds: Bounds::exactly(BigInt::zero()),
            precision: 0,
            coefficients,
            monic,
        }
    }

    /// Takes ends of one sign as the bounds, if the polynomial is seen to be monotonic between them.
    fn locate(&mut self, low: &Rational, high: &Rational) -> bool {
        if self.is_negative != low.sign().is_lt() {
            self.is_negative ^= true;
            Isolated::mirror(&mut self.monic);
            self.whole = whole_polynomial(&self.monic);
        }
        self.precision = (high - low).parts().1.bits() + GUARD_BITS;
        let lead = Rational::from(self.lead());
        let [a, b] =
            [low, high].map(|end| Bounds::of_rational(&(end.abs() * &lead), self.precision));
        self.bounds = a.hull(b);
        let coefficients = self.coefficient_bounds(self.precision);
        if self.bounds.slope(&coefficients, self.precision).sign().is_none() {
            return false;
        }
        let kept = self.precision.max(KEPT_BITS);
        // Rounding outwards could leave the interval of monotonicity, so the new bounds stay in the
        // old.
        let (old, new) = (self.bounds.rescaled(self.precision, kept), self.narrowed(kept));
        self.bounds = Bounds { low: new.low.max(old.low), high: new.high.min(old.high) };
        self.precision = kept;
        true
    }

    /// Changes the sign of every root of the monic polynomial with these `coefficients`, in
    /// ascending order of degree.
    pub(super) fn mirror(coefficients: &mut [Sum]) {
        for coefficient in coefficients.iter_mut().rev().skip(1).step_by(2) {
            *coefficient = coefficient.negated();
        }
    }

    /// α, written in its generator.
    fn into_sum(self) -> Sum {
        let (degree, scale) = (self.degree(), Rational::one() / Rational::from(self.scale()));
        Sum::radical(Radicand::Isolated(Arc::new(self)), 1, degree).scaled(&scale)
    }

    pub(super) fn degree(&self) -> u32 {
        self.monic.len() as u32 - 1
    }

    fn lead(&self) -> BigInt {
        self.coefficients[self.degree() as usize].terms[0].1.clone()
    }

    /// θ / α.
    pub(super) fn scale(&self) -> BigInt {
        if self.is_negative { -self.lead() } else { self.lead() }
    }

    /// An interval that holds α and no other root.
    pub(super) fn interval(&self) -> RangeInclusive<Rational> {
        let scale = Rational::from(self.scale());
        let mut ends = self.bounds.clone().ends(self.precision).map(|end| end / &scale);
        ends.compact_sort();
        let [low, high] = ends;
        low..=high
    }

    /// Bounds on θ.
    pub(super) fn bounds(&self, precision: u64) -> Bounds {
        if precision < self.precision {
            self.bounds.rescaled(self.precision, precision)
        } else {
            self.narrowed(precision)
        }
    }

    fn coefficient_bounds(&self, precision: u64) -> Vec<Bounds> {
        let mut enclosure = Enclosure::new(precision);
        self.monic.iter().map(|c| enclosure.numerator(c)).collect()
    }

    /// Bounds on θ that are a few units wide at `target`, by the interval Newton method of Moore's
    /// *Interval Analysis*: with m in X, the root lies in m − f(m) / f′(X).
    fn narrowed(&self, target: u64) -> Bounds {
        let (mut x, mut precision, mut guard) = (self.bounds.clone(), self.precision, GUARD_BITS);
        while precision < target + x.uncertain_bits() {
            // A step doubles the digits that are known, so more than those would be wasted.
            let known = precision.saturating_sub(x.uncertain_bits());
            let working = (target.min(known + x.significant_bits()) + guard).max(precision);
            (x, precision) = (x.rescaled(precision, working), working);
            let coefficients = self.coefficient_bounds(precision);
            let middle = Bounds::exactly((&x.low + &x.high) >> 1);
            let value = middle.polynomial(&coefficients, precision);
            let before = x.uncertain_bits();
            if let Some(step) = value.over(&x.slope(&coefficients, precision), precision) {
                let next = middle.plus(&step.negated());
                x.low = x.low.max(next.low);
                x.high = x.high.min(next.high);
            }
            // Rounding has kept the step from halving the interval.
            if x.uncertain_bits() >= before {
                guard = (2 * guard).max(precision.saturating_sub(target) + GUARD_BITS);
            }
        }
        x.rescaled(precision, target)
    }

    /// The sums of the 0th, 1st, … powers of all the conjugates of θ, below its degree, by
    /// Newton's identities.
    pub(super) fn power_sums(&self) -> Vec<Sum> {
        let descending: Vec<&Sum> = self.monic.iter().rev().collect();
        let mut sums = vec![Sum::from(BigInt::from(self.degree()))];
        for k in 1..self.degree() as usize {
            let own = descending[k].scaled(&Rational::from(k as i64));
            let earlier = (1..k).map(|i| descending[i].times(&sums[k - i]));
            sums.push(Sum::total(earlier.chain([own])).negated());
        }
        sums
    }
}

fn whole_polynomial(coefficients: &[Sum]) -> Option<Polynomial<BigInt>> {
    let whole = coefficients.iter().map(|c| Some(c.as_constant()?.numerator()));
    whole.collect::<Option<_>>().map(Polynomial::new)
}

/// By polynomial, and then by place. Two bounds that meet hold the same root, since the polynomial
/// is monotonic over both together.
impl Ord for Isolated {
    fn cmp(&self, other: &Self) -> Ordering {
        if std::ptr::eq(self, other) {
            return Ordering::Equal;
        }
        let by_place = || {
            let precision = self.precision.max(other.precision);
            let [a, b] = [self, other].map(|root| root.bounds.rescaled(root.precision, precision));
            a.compare(&b).unwrap_or(Ordering::Equal)
        };
        self.coefficients
            .cmp(&other.coefficients)
            .then(self.is_negative.cmp(&other.is_negative))
            .then_with(by_place)
    }
}

impl PartialOrd for Isolated {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Isolated {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Isolated {}

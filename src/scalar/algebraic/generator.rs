//! A real root of a polynomial as a term of a [`Sum`], where arithmetic on it is exact.
//!
//! Such a root α stands beside the radicals, and like them it must be a positive algebraic integer. So
//! the sum is written in the *generator* θ = l |α|, where l is the whole number that leads the
//! polynomial.

use std::cmp::Ordering;
use std::ops::RangeInclusive;
use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::One;

use super::Algebraic;
use super::basis::Radicand;
use super::bounds::Bounds;
use super::integers::product;
use super::isolated::IsolatedRoot;
use super::lazy::Definition;
use super::sum::Sum;
use crate::scalar::polynomial::Polynomial;
use crate::scalar::rational::integer::lcm;
use crate::scalar::{Ordered, Rational};

/// The bits after the point to which a generator is kept. Most signs need no more.
const KEPT_BITS: u64 = 128;

/// The generator of a root α of a square-free polynomial of degree 3 or more.
pub(super) struct Generator {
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
    pub(super) root: IsolatedRoot,
    /// Bounds on θ at [`KEPT_BITS`].
    kept: Bounds,
}

impl Generator {
    /// The one root in `interval` of a `monic` polynomial, which must be square-free, of degree 3
    /// or more, and irreducible if it is rational.
    pub(super) fn root(
        monic: &Polynomial<Algebraic>,
        interval: &RangeInclusive<Rational>,
    ) -> Algebraic {
        if interval.contains(&Rational::zero()) && monic.coefficient(0).is_zero() {
            return Algebraic::zero();
        }
        let denominators = monic.coefficients().iter().map(|c| c.sum().denominator.clone());
        let lead = denominators.fold(BigInt::one(), |all, own| lcm(all, &own));
        let whole = monic.scaled(&Rational::from(lead.clone()).into());
        let coefficients = whole.coefficients().iter().map(|c| c.sum().into_owned()).collect();
        let mut root = IsolatedRoot::alone(whole, interval.clone());
        let mut bits = KEPT_BITS + lead.bits();
        loop {
            root = root.narrowed(bits + 1);
            if let Some(value) = root.as_point() {
                return value.clone().into();
            }
            if root.low().sign() == root.high().sign() {
                return Algebraic::from_sum(Generator::new(coefficients, &lead, root).into_sum());
            }
            bits *= 2;
        }
    }

    /// The `root` has an interval on one side of 0.
    fn new(coefficients: Vec<Sum>, lead: &BigInt, root: IsolatedRoot) -> Self {
        let (mut monic, mut power) = (vec![Sum::one()], BigInt::one());
        for coefficient in coefficients.iter().rev().skip(1) {
            monic.push(coefficient.scaled(&power.clone().into()));
            power = product(&power, lead);
        }
        // Fujiwara's bound on the roots: twice the greatest k-th root of the k-th coefficient.
        let sizes = monic.iter().zip(0..).skip(1);
        let height = sizes.map(|(c, k)| c.height().div_ceil(k)).max();
        monic.reverse();
        let is_negative = root.low().sign().is_lt();
        if is_negative {
            Generator::mirror(&mut monic);
        }
        Generator {
            depth: coefficients.iter().map(Sum::depth).max().unwrap_or(0) + 1,
            height: height.unwrap_or(0) + 1,
            is_negative,
            whole: whole_polynomial(&monic),
            kept: multiple_bounds(&root, lead, KEPT_BITS),
            root,
            coefficients,
            monic,
        }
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

    /// Bounds on θ.
    pub(super) fn bounds(&self, precision: u64) -> Bounds {
        if precision <= KEPT_BITS {
            self.kept.rescaled(KEPT_BITS, precision)
        } else {
            multiple_bounds(&self.root, &self.lead(), precision)
        }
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

/// Bounds on `factor` times the absolute value of a root.
fn multiple_bounds(root: &IsolatedRoot, factor: &BigInt, precision: u64) -> Bounds {
    let working = precision + factor.bits();
    let bounds = root.bounds(working);
    let Bounds { low, high } = if root.low().sign().is_lt() { bounds.negated() } else { bounds };
    Bounds { low: product(&low, factor), high: product(&high, factor) }.rescaled(working, precision)
}

fn whole_polynomial(coefficients: &[Sum]) -> Option<Polynomial<BigInt>> {
    let whole = coefficients.iter().map(|c| Some(c.as_constant()?.numerator()));
    whole.collect::<Option<_>>().map(Polynomial::new)
}

/// By polynomial, and then by size.
impl Ord for Generator {
    fn cmp(&self, other: &Self) -> Ordering {
        if std::ptr::eq(self, other) {
            return Ordering::Equal;
        }
        let by_place = || {
            self.kept.compare(&other.kept).unwrap_or_else(|| {
                let order = self.root.compare(&other.root);
                if self.is_negative { order.reverse() } else { order }
            })
        };
        self.coefficients
            .cmp(&other.coefficients)
            .then(self.is_negative.cmp(&other.is_negative))
            .then_with(by_place)
    }
}

impl PartialOrd for Generator {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Generator {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Generator {}

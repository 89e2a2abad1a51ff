//! A real root of a polynomial, known by an interval that holds no other.
//!
//! Such a root has digits and an order, and can be put into a polynomial to find its sign, with
//! nothing but gcds and narrower intervals. Its polynomial is factored only for arithmetic or print.

use std::cmp::Ordering;
use std::ops::RangeInclusive;
use std::sync::Arc;

use super::Algebraic;
use super::bounds::Bounds;
use super::lazy::Definition;
use crate::budget::Memo;
use crate::scalar::{Field, Ordered, Polynomial, Rational};

type Exact = Polynomial<Algebraic>;

/// Bounds on a root start at about the precision of a float.
const FIRST_BITS: u64 = 50;

/// Bounds can never show that a value is 0. If they hold 0 at this many bits, a gcd decides.
const GCD_BITS: u64 = 2 * FIRST_BITS;

/// The only root of a polynomial in an interval. Either the interval is a point, or the root is
/// simple and neither end is a root.
#[derive(Clone)]
pub(crate) struct IsolatedRoot {
    family: Arc<Family>,
    /// Which root of the family this is.
    index: usize,
    interval: RangeInclusive<Rational>,
}

/// Some roots of one polynomial, in ascending order. They are made exact together, so that it is
/// factored once.
struct Family {
    polynomial: Exact,
    intervals: Vec<RangeInclusive<Rational>>,
    exact: Memo<Vec<Algebraic>>,
}

impl IsolatedRoot {
    /// The distinct roots in [0, 1] of a polynomial, in ascending order and to about the precision of
    /// a float; none if it is 0.
    pub(crate) fn in_unit(polynomial: &Exact) -> Vec<Self> {
        let Some(found) = polynomial.unit_roots() else {
            return Vec::new();
        };
        let narrowed = |interval| narrow(&found.polynomial, interval, FIRST_BITS);
        let intervals = found.intervals.iter().map(narrowed).collect();
        IsolatedRoot::family(found.polynomial, intervals)
    }

    /// The distinct real roots of a polynomial, in ascending order, or `None` if it is 0.
    pub(crate) fn all(polynomial: &Exact) -> Option<Vec<Self>> {
        if let Some(integers) = polynomial.to_integers() {
            let simple = integers.square_free_part();
            return Some(IsolatedRoot::family(simple.to_field(), simple.real_intervals()?));
        }
        let simple = polynomial.square_free_part();
        let rational = |end: &Algebraic| end.as_rational().cloned();
        let intervals = simple.isolate_roots(.., &Algebraic::one())?.into_iter();
        let intervals = intervals.map(|ends| Some(rational(ends.start())?..=rational(ends.end())?));
        Some(IsolatedRoot::family(simple, intervals.collect::<Option<_>>()?))
    }

    pub(crate) fn rational(value: Rational) -> Self {
        let linear = Polynomial::new(vec![(-&value).into(), Algebraic::one()]);
        IsolatedRoot::alone(linear, value.clone()..=value)
    }

    pub(super) fn alone(polynomial: Exact, interval: RangeInclusive<Rational>) -> Self {
        IsolatedRoot::family(polynomial, vec![interval]).remove(0)
    }

    /// The same root, which is made exact without the others of its polynomial.
    pub(crate) fn apart(&self) -> Self {
        IsolatedRoot::alone(self.polynomial().clone(), self.interval.clone())
    }

    fn family(polynomial: Exact, intervals: Vec<RangeInclusive<Rational>>) -> Vec<Self> {
        let family = Arc::new(Family { polynomial, intervals, exact: Memo::new() });
        let root = |(index, interval)| IsolatedRoot { family: family.clone(), index, interval };
        family.intervals.iter().cloned().enumerate().map(root).collect()
    }

    pub(super) fn polynomial(&self) -> &Exact {
        &self.family.polynomial
    }

    pub(crate) fn low(&self) -> &Rational {
        self.interval.start()
    }

    pub(crate) fn high(&self) -> &Rational {
        self.interval.end()
    }

    /// The root, if its interval has shrunk to a point. A root of [`IsolatedRoot::in_unit`] at 0 or 1
    /// always has.
    pub(crate) fn as_point(&self) -> Option<&Rational> {
        (self.low() == self.high()).then(|| self.low())
    }

    /// The same root in an interval no wider than 2^−`bits`.
    pub(crate) fn narrowed(&self, bits: u64) -> Self {
        IsolatedRoot {
            family: self.family.clone(),
            index: self.index,
            interval: narrow(self.polynomial(), &self.interval, bits),
        }
    }

    /// The root as a number, which is [lazy](super::lazy) unless it is quick to make exact.
    pub(crate) fn number(&self) -> Algebraic {
        if self.as_point().is_some() || self.polynomial().degree() <= Some(2) {
            return self.exact();
        }
        match self.compare(&IsolatedRoot::rational(Rational::zero())) {
            Ordering::Equal => Algebraic::zero(),
            sign => Algebraic::lazy(sign, Arc::new(self.clone())),
        }
    }

    /// The sign of `polynomial` at this root.
    pub(crate) fn sign_of(&self, polynomial: &Exact) -> Ordering {
        let (mut root, mut bits) = (self.clone(), FIRST_BITS);
        loop {
            root = root.narrowed(bits);
            if root.as_point().is_some() || polynomial.is_constant() {
                return polynomial.eval(&root.low().clone().into()).sign();
            }
            let coefficients =
                Vec::from_iter(polynomial.coefficients().iter().map(|c| c.bounds(bits)));
            if let Some(sign) = root.bounds(bits).polynomial(&coefficients, bits).sign() {
                return sign;
            }
            if bits == GCD_BITS && share_a_root(self.polynomial(), polynomial, &root.interval) {
                return Ordering::Equal;
            }
            bits *= 2;
        }
    }

    pub(crate) fn compare(&self, other: &Self) -> Ordering {
        if Arc::ptr_eq(&self.family, &other.family) {
            return self.index.cmp(&other.index);
        }
        if self.interval == other.interval && self.polynomial() == other.polynomial() {
            return Ordering::Equal;
        }
        let (mut a, mut b, mut bits) = (self.clone(), other.clone(), FIRST_BITS);
        loop {
            // An end that two intervals share is no root, unless both are that point.
            if a.high() <= b.low() || b.high() <= a.low() {
                return (a.low(), a.high()).cmp(&(b.low(), b.high()));
            }
            let shared = a.low().max(b.low()).clone()..=a.high().min(b.high()).clone();
            if bits == GCD_BITS && share_a_root(a.polynomial(), b.polynomial(), &shared) {
                return Ordering::Equal;
            }
            (a, b) = (a.narrowed(bits), b.narrowed(bits));
            bits *= 2;
        }
    }

    /// The root, if it is a fraction so short that a few of its bits show it.
    fn as_short_fraction(&self) -> Option<Rational> {
        let integers = self.polynomial().to_integers()?;
        let bounds = Some(self.bounds(GCD_BITS)).filter(|bounds| bounds.sign().is_some())?;
        let candidate = bounds.simplest_fraction(GCD_BITS);
        (self.interval.contains(&candidate) && integers.has_root(&candidate)).then_some(candidate)
    }
}

impl Definition for IsolatedRoot {
    fn bounds(&self, precision: u64) -> Bounds {
        let (low, high) = narrow(self.polynomial(), &self.interval, precision).into_inner();
        Bounds::of_rational(&low, precision).hull(Bounds::of_rational(&high, precision))
    }

    fn exact(&self) -> Algebraic {
        /// Past this degree, looking for a short fraction costs far less than factoring.
        const MAX_QUICK_DEGREE: usize = 32;
        let Family { polynomial, intervals, exact } = &*self.family;
        let is_costly = polynomial.degree() > Some(MAX_QUICK_DEGREE);
        let short = || is_costly.then(|| self.as_short_fraction()).flatten();
        if let Some(value) = self.as_point().cloned().or_else(short) {
            return value.into();
        }
        let all = || Algebraic::isolated_roots(&polynomial.square_free_part(), intervals);
        exact.get(all)[self.index].clone()
    }

    fn root(&self) -> Option<IsolatedRoot> {
        Some(self.clone())
    }

    /// The denominator of a rational root divides the leading coefficient.
    fn denominator_bits(&self) -> Option<u64> {
        Some(self.polynomial().to_integers()?.leading()?.bits())
    }
}

fn narrow(
    polynomial: &Exact,
    interval: &RangeInclusive<Rational>,
    bits: u64,
) -> RangeInclusive<Rational> {
    let approximate = |precision| {
        Some(polynomial.coefficients().iter().map(|c| c.bounds(precision).low).collect())
    };
    polynomial.narrow_root(interval, bits, &approximate).expect("an algebraic number has a sign")
}

/// Whether `a`, which has at most one root in the interval and a simple one, shares one there with `b`.
fn share_a_root(a: &Exact, b: &Exact, interval: &RangeInclusive<Rational>) -> bool {
    // Whole coefficients spare the values their gcds.
    let common = match a.to_integers().zip(b.to_integers()) {
        _ if a == b => a.clone(),
        Some((a, b)) => a.gcd(&b).to_field(),
        None => a.gcd(b),
    };
    let sign = |at: &Rational| common.eval(&at.clone().into()).sign();
    let first = sign(interval.start());
    first.is_eq() || first != sign(interval.end())
}

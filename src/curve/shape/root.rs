//! Parameters of one piece of a curve: roots in [0, 1] of polynomials with algebraic coefficients.
//!
//! Such a root can be compared, and put into a polynomial to find its sign, with nothing but gcds
//! and narrower intervals. It is not factored, as it must be to become an [`Algebraic`].

use std::cmp::Ordering;
use std::ops::RangeInclusive;
use std::sync::{Arc, OnceLock};

use super::interval::Interval;
use crate::scalar::{Algebraic, Field, Ordered, Polynomial, Rational};

/// The exact polynomials of this module.
pub(super) type Exact = Polynomial<Algebraic>;

/// A root is first narrowed to about the precision of a float.
const FIRST_BITS: u64 = 50;

/// A value that is computed when it is first needed. Unlike a `LazyLock`, it can be tried again
/// after a budget has stopped the computation.
pub(super) struct Lazy<T> {
    value: OnceLock<T>,
    compute: Box<dyn Fn() -> T + Send + Sync>,
}

impl<T> Lazy<T> {
    pub(super) fn new(compute: impl Fn() -> T + Send + Sync + 'static) -> Arc<Self> {
        Arc::new(Lazy { value: OnceLock::new(), compute: Box::new(compute) })
    }

    pub(super) fn get(&self) -> &T {
        self.value.get_or_init(&self.compute)
    }
}

/// The only root of a polynomial in an interval. Either the interval is a point, or the root is
/// simple and neither end is a root.
#[derive(Clone, Debug)]
pub(super) struct IsolatedRoot {
    family: Arc<Family>,
    /// Which root of the family this is.
    index: usize,
    interval: RangeInclusive<Rational>,
}

/// The roots in [0, 1] of one polynomial. They are made exact together, so that it is factored once.
#[derive(Debug)]
struct Family {
    polynomial: Exact,
    intervals: Vec<RangeInclusive<Rational>>,
    exact: OnceLock<Vec<Algebraic>>,
}

impl IsolatedRoot {
    /// The distinct roots in [0, 1] of a polynomial, in ascending order; none if it is 0.
    pub(super) fn all(polynomial: &Exact) -> Vec<Self> {
        let Some(found) = polynomial.unit_roots() else {
            return Vec::new();
        };
        let narrowed = |interval| narrow(&found.polynomial, interval, FIRST_BITS);
        let intervals = found.intervals.iter().map(narrowed).collect();
        IsolatedRoot::family(found.polynomial, intervals)
    }

    pub(super) fn rational(value: Rational) -> Self {
        let linear = Polynomial::new(vec![(-&value).into(), Algebraic::one()]);
        IsolatedRoot::family(linear, vec![value.clone()..=value]).remove(0)
    }

    fn family(polynomial: Exact, intervals: Vec<RangeInclusive<Rational>>) -> Vec<Self> {
        let family = Arc::new(Family { polynomial, intervals, exact: OnceLock::new() });
        let root = |(index, interval)| IsolatedRoot { family: family.clone(), index, interval };
        family.intervals.iter().cloned().enumerate().map(root).collect()
    }

    fn polynomial(&self) -> &Exact {
        &self.family.polynomial
    }

    pub(super) fn low(&self) -> &Rational {
        self.interval.start()
    }

    pub(super) fn high(&self) -> &Rational {
        self.interval.end()
    }

    /// The root, if its interval has shrunk to a point, as it always has at 0 and at 1.
    pub(super) fn as_point(&self) -> Option<&Rational> {
        (self.low() == self.high()).then(|| self.low())
    }

    /// The same root in an interval no wider than 2^−`bits`.
    pub(super) fn narrowed(&self, bits: u64) -> Self {
        IsolatedRoot {
            family: self.family.clone(),
            index: self.index,
            interval: narrow(self.polynomial(), &self.interval, bits),
        }
    }

    /// The value of `polynomial` at the low end, and a bound on how far it moves in the interval.
    pub(super) fn value_and_spread(&self, polynomial: &Exact) -> (Algebraic, Rational) {
        let value = polynomial.eval(&self.low().clone().into());
        let width = self.high() - self.low();
        if width.is_zero() {
            return (value, width);
        }
        // On [0, 1] no derivative is larger than the sum of the magnitudes of its coefficients.
        let magnitude = |coefficient: &Algebraic| {
            let bounds = coefficient.enclosure(64);
            bounds.start().abs().max(bounds.end().abs())
        };
        let slope = polynomial.derivative();
        let magnitudes = slope.coefficients().iter().map(magnitude);
        (value, magnitudes.fold(Rational::zero(), |a, b| a + b) * width)
    }

    /// The sign of `polynomial` at this root.
    pub(super) fn sign_of(&self, polynomial: &Exact) -> Ordering {
        let (mut root, mut bits) = (self.clone(), FIRST_BITS);
        loop {
            let (value, spread) = root.value_and_spread(polynomial);
            if spread.is_zero() || value.abs() > Algebraic::from(spread) {
                return value.sign();
            }
            // Bounds can never show that a value is 0, so that is asked once, of the gcd.
            if bits == FIRST_BITS && vanishes_in(&self.polynomial().gcd(polynomial), &self.interval)
            {
                return Ordering::Equal;
            }
            bits *= 2;
            root = root.narrowed(bits);
        }
    }

    pub(super) fn compare(&self, other: &Self) -> Ordering {
        let (mut a, mut b, mut bits) = (self.clone(), other.clone(), FIRST_BITS);
        loop {
            let shared = a.low().max(b.low()).clone()..=a.high().min(b.high()).clone();
            if shared.is_empty() {
                return a.low().cmp(b.low());
            }
            if bits == FIRST_BITS && vanishes_in(&a.polynomial().gcd(b.polynomial()), &shared) {
                return Ordering::Equal;
            }
            bits *= 2;
            (a, b) = (a.narrowed(bits), b.narrowed(bits));
        }
    }

    pub(super) fn exact(&self) -> Algebraic {
        if let Some(value) = self.as_point() {
            return value.clone().into();
        }
        let Family { polynomial, intervals, exact } = &*self.family;
        let all = exact
            .get_or_init(|| Algebraic::isolated_roots(&polynomial.square_free_part(), intervals));
        all[self.index].clone()
    }
}

fn narrow(
    polynomial: &Exact,
    interval: &RangeInclusive<Rational>,
    bits: u64,
) -> RangeInclusive<Rational> {
    let estimate = |value: &Algebraic| match value.as_rational() {
        Some(value) => Some(value.clone()),
        None => Rational::from_f64(value.to_f64()),
    };
    polynomial.narrow_root(interval, bits, estimate).expect("an algebraic number has a sign")
}

/// Whether a polynomial that has at most one root in the interval, a simple one, does have it.
fn vanishes_in(polynomial: &Exact, interval: &RangeInclusive<Rational>) -> bool {
    let sign = |at: &Rational| polynomial.eval(&at.clone().into()).sign();
    let first = sign(interval.start());
    first.is_eq() || first != sign(interval.end())
}

/// A parameter of a piece, in [0, 1]. Floats locate it, and its polynomial is found only on demand.
#[derive(Clone)]
pub(super) enum Local {
    /// The parameter 0.
    Start,
    /// The parameter 1.
    End,
    /// A parameter strictly between them.
    Inner(Interval, Arc<Lazy<IsolatedRoot>>),
}

impl Local {
    pub(super) fn rough(&self) -> Interval {
        match self {
            Local::Start => Interval::point(0.0),
            Local::End => Interval::point(1.0),
            Local::Inner(rough, _) => *rough,
        }
    }

    pub(super) fn root(&self) -> IsolatedRoot {
        match self {
            Local::Start => IsolatedRoot::rational(Rational::zero()),
            Local::End => IsolatedRoot::rational(Rational::one()),
            Local::Inner(_, root) => root.get().clone(),
        }
    }
}

impl From<IsolatedRoot> for Local {
    fn from(root: IsolatedRoot) -> Self {
        match root.as_point().and_then(Rational::to_i64) {
            Some(0) => Local::Start,
            Some(_) => Local::End,
            None => {
                let unit = Interval::point(0.0).hull(Interval::point(1.0));
                let rough = Interval::between(root.low(), root.high()).within(unit);
                Local::Inner(rough, Lazy::new(move || root.clone()))
            }
        }
    }
}

impl Ord for Local {
    fn cmp(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Local::Start, Local::Start) | (Local::End, Local::End) => Ordering::Equal,
            (Local::Start, _) | (_, Local::End) => Ordering::Less,
            (Local::End, _) | (_, Local::Start) => Ordering::Greater,
            (Local::Inner(_, a), Local::Inner(_, b)) if Arc::ptr_eq(a, b) => Ordering::Equal,
            (Local::Inner(x, a), Local::Inner(y, b)) => {
                x.order(*y).unwrap_or_else(|| a.get().compare(b.get()))
            }
        }
    }
}

impl PartialOrd for Local {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Local {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Local {}

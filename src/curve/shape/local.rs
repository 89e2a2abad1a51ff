//! Parameters of one piece of a curve. Floats locate them, and their polynomials are found only on
//! demand.

use std::cmp::Ordering;
use std::sync::Arc;

use super::interval::Interval;
use super::meet::Crossing;
use crate::budget::Memo;
use crate::scalar::{Algebraic, Bounds, Definition, IsolatedRoot, Polynomial, Rational};

/// The exact polynomials of this module.
pub(super) type Exact = Polynomial<Algebraic>;

/// Two parameters that bounds of this many bits do not tell apart are compared by their polynomials.
const COMPARISON_BITS: u64 = 128;

/// A [`Memo`] with the function that computes it.
pub(super) struct Lazy<T> {
    value: Memo<T>,
    compute: Box<dyn Fn() -> T + Send + Sync>,
}

impl<T: Send + Sync + 'static> Lazy<T> {
    pub(super) fn new(compute: impl Fn() -> T + Send + Sync + 'static) -> Self {
        Lazy { value: Memo::new(), compute: Box::new(compute) }
    }

    pub(super) fn get(&self) -> Arc<T> {
        self.value.get(&self.compute)
    }
}

/// A parameter of a piece, in [0, 1].
#[derive(Clone)]
pub(super) enum Local {
    /// The parameter 0.
    Start,
    /// The parameter 1.
    End,
    Inner(Arc<Inner>),
}

/// A parameter strictly between 0 and 1.
pub(super) struct Inner {
    rough: Interval,
    root: Lazy<IsolatedRoot>,
    /// The crossing of which it is parameter number k, whose digits need no polynomial.
    crossing: Option<(Arc<Crossing>, usize)>,
}

impl Definition for Inner {
    fn bounds(&self, precision: u64) -> Bounds {
        let by_newton = || self.crossing.as_ref().and_then(|(both, k)| both.bounds(*k, precision));
        let bounds = self.rough.as_bounds(precision).or_else(by_newton);
        bounds.unwrap_or_else(|| self.root.get().bounds(precision))
    }

    fn exact(&self) -> Algebraic {
        self.root.get().exact()
    }

    fn root(&self) -> Option<IsolatedRoot> {
        Some(IsolatedRoot::clone(&self.root.get()))
    }

    fn denominator_bits(&self) -> Option<u64> {
        match &self.crossing {
            Some((crossing, k)) => crossing.denominator_bits(*k),
            None => self.root.get().denominator_bits(),
        }
    }
}

impl Local {
    pub(super) fn inner(
        rough: Interval,
        crossing: Option<(Arc<Crossing>, usize)>,
        root: impl Fn() -> IsolatedRoot + Send + Sync + 'static,
    ) -> Self {
        Local::Inner(Arc::new(Inner { rough, crossing, root: Lazy::new(root) }))
    }

    /// The parameter as a number, which is lazy unless a float is known to be it.
    pub(super) fn number(&self) -> Algebraic {
        match self {
            Local::Inner(inner) if inner.rough.low < inner.rough.high => {
                Algebraic::lazy(Ordering::Greater, inner.clone())
            }
            _ => Rational::from_f64(self.rough().low).expect("it lies in [0, 1]").into(),
        }
    }

    pub(super) fn rough(&self) -> Interval {
        match self {
            Local::Start => Interval::point(0.0),
            Local::End => Interval::point(1.0),
            Local::Inner(inner) => inner.rough,
        }
    }

    pub(super) fn root(&self) -> IsolatedRoot {
        match self {
            Local::Start => IsolatedRoot::rational(Rational::zero()),
            Local::End => IsolatedRoot::rational(Rational::one()),
            Local::Inner(inner) => IsolatedRoot::clone(&inner.root.get()),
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
                Local::inner(rough, None, move || root.clone())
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
            (Local::Inner(a), Local::Inner(b)) if Arc::ptr_eq(a, b) => Ordering::Equal,
            (Local::Inner(a), Local::Inner(b)) => {
                let by_bounds = || a.bounds(COMPARISON_BITS).compare(&b.bounds(COMPARISON_BITS));
                let order = a.rough.order(b.rough).or_else(by_bounds);
                order.unwrap_or_else(|| a.root.get().compare(&b.root.get()))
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

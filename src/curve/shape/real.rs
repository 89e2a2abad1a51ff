//! The numbers that questions about shape give: exact, but worked out only as far as is asked.

use std::cmp::Ordering;
use std::fmt;
use std::ops::RangeInclusive;
use std::sync::Arc;

use super::interval::Interval;
use super::local::Lazy;
use crate::budget::{Limit, charge};
use crate::scalar::{Algebraic, Bounds, Definition, Ordered, Rational, Roots};

/// A real algebraic number that comes with proven bounds, and is made exact on demand.
///
/// [`Real::rough`] costs nothing, [`Real::bounds`] may have to find a polynomial for the number, and
/// [`Real::exact`] also factors it. Equality and order are exact, and go only as far as they must.
///
/// ```
/// use casteljau::{Bezier, Point, Rational, Shape};
///
/// let points = [[0, 0], [1, 3], [2, 0], [3, 1]].map(Point::<Rational>::from_ints);
/// let top = &Shape::new(&Bezier::new(points.into())?).extrema()[0];
/// assert!(top.rough().start() > &0.35505102572 && top.rough().end() < &0.35505102573);
/// assert_eq!(top.exact().round_to_decimals(3), Rational::new(355, 1000));
/// # Ok::<(), casteljau::CurveError>(())
/// ```
#[derive(Clone)]
pub struct Real {
    rough: Interval,
    number: Arc<Lazy<Algebraic>>,
}

/// Bounds are this many bits narrower than is asked, which costs little.
const SPARE_BITS: u64 = 8;

/// The least or the greatest of some numbers of one sign. Bounds on it need no tie to be settled.
struct Extreme {
    side: Ordering,
    numbers: Vec<Algebraic>,
}

impl Definition for Extreme {
    fn bounds(&self, precision: u64) -> Bounds {
        let pick = if self.side.is_lt() { Ord::min } else { Ord::max };
        let all = self.numbers.iter().map(|number| number.bounds(precision));
        let bounds =
            all.reduce(|a, b| Bounds { low: pick(a.low, b.low), high: pick(a.high, b.high) });
        bounds.expect("an extreme is of one number at least")
    }

    fn exact(&self) -> Algebraic {
        let best = self.numbers.iter().reduce(|a, b| if b.cmp(a) == self.side { b } else { a });
        best.expect("an extreme is of one number at least").settled()
    }
}

impl Real {
    pub(super) fn new(
        rough: Interval,
        number: impl Fn() -> Algebraic + Send + Sync + 'static,
    ) -> Self {
        charge(500);
        Real { rough, number: Arc::new(Lazy::new(number)) }
    }

    /// The number as one that may be lazy: its polynomial is neither formed nor factored yet.
    pub(crate) fn number(&self) -> Algebraic {
        Algebraic::clone(&self.number.get())
    }

    pub(super) fn interval(&self) -> Interval {
        self.rough
    }

    /// The square root of a number that is not negative.
    pub(super) fn sqrt(self) -> Self {
        Real::new(self.rough.sqrt(), move || self.number().sqrt().expect("it is not negative"))
    }

    /// The least of the `numbers` if `side` is `Less`, and otherwise the greatest. There is at least one.
    pub(super) fn extreme(side: Ordering, mut numbers: Vec<Real>) -> Self {
        let pick = if side.is_lt() { f64::min } else { f64::max };
        let roughs = numbers.iter().map(Real::interval);
        let rough =
            roughs.reduce(|a, b| Interval { low: pick(a.low, b.low), high: pick(a.high, b.high) });
        let rough = rough.unwrap_or(Interval::WHOLE);
        numbers.retain(|number| number.rough.meets(rough));
        if let [only] = &numbers[..] {
            return only.clone();
        }
        Real::new(rough, move || {
            let mut numbers: Vec<_> = numbers.iter().map(Real::number).collect();
            let signs = numbers.iter().map(Algebraic::sign);
            let sign = if side.is_lt() { signs.min() } else { signs.max() };
            numbers.retain(|number| Some(number.sign()) == sign);
            match sign {
                Some(sign) if sign.is_ne() => {
                    Algebraic::lazy(sign, Arc::new(Extreme { side, numbers }))
                }
                _ => Algebraic::from(0),
            }
        })
    }

    /// Two floats that the number lies between. They are usually some 10⁻¹⁴ of the curve's size
    /// apart, and further where the question is ill-conditioned.
    pub fn rough(&self) -> RangeInclusive<f64> {
        let mut rough = self.rough;
        if !(rough.high - rough.low).is_finite() {
            let bounds = self.bounds(64);
            rough = Interval::between(bounds.start(), bounds.end());
        }
        rough.low..=rough.high
    }

    /// Two rationals that the number lies between, at most 2^−`bits` apart.
    pub fn bounds(&self, bits: u32) -> RangeInclusive<Rational> {
        Limit::NumberSize.enforce(bits.into());
        let floats = Rational::from_f64(self.rough.low).zip(Rational::from_f64(self.rough.high));
        match floats {
            Some((low, high)) if &high - &low <= Rational::dyadic(1.into(), bits.into()) => {
                low..=high
            }
            _ => self.number().enclosure(u64::from(bits) + SPARE_BITS),
        }
    }

    /// The number itself.
    pub fn exact(&self) -> Algebraic {
        self.number().settled()
    }

    /// The nearest `f64`, ties to even.
    pub fn to_f64(&self) -> f64 {
        self.number().to_f64()
    }
}

impl From<Algebraic> for Real {
    fn from(value: Algebraic) -> Self {
        Real::new(Interval::of(&value), move || value.clone())
    }
}

impl From<Rational> for Real {
    fn from(value: Rational) -> Self {
        Algebraic::from(value).into()
    }
}

impl Ord for Real {
    fn cmp(&self, other: &Self) -> Ordering {
        self.rough.order(other.rough).unwrap_or_else(|| self.number().cmp(&other.number()))
    }
}

impl PartialOrd for Real {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Real {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Real {}

/// Writes the exact number, in the notation.
impl fmt::Display for Real {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.exact().fmt(f)
    }
}

/// Writes the bounds that are at hand, and computes nothing.
impl fmt::Debug for Real {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Real({:?}..={:?})", self.rough.low, self.rough.high)
    }
}

//! The numbers that questions about shape give: exact, but worked out only as far as is asked.

use std::cmp::Ordering;
use std::fmt;
use std::ops::RangeInclusive;
use std::sync::Arc;

use num_bigint::BigInt;

use super::interval::Interval;
use super::root::{Exact, IsolatedRoot, Lazy};
use crate::budget::{Limit, charge};
use crate::scalar::{Algebraic, Rational, Roots};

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
    definition: Arc<Lazy<Definition>>,
}

/// What a number is, exactly.
pub(super) enum Definition {
    Known(Algebraic),
    /// A parameter of a piece, and the line that takes it to the domain of the whole curve.
    Parameter(IsolatedRoot, Exact),
    /// A quotient of polynomials at a root, where the denominator is not 0.
    Quotient {
        numerator: Exact,
        denominator: Exact,
        at: IsolatedRoot,
    },
    SquareRoot(Real),
    /// The least or the greatest of some numbers. Bounds on it need no tie to be settled.
    Extreme(Ordering, Vec<Real>),
}

type Bounds = RangeInclusive<Rational>;

/// Two numbers that bounds of this many bits do not tell apart are compared exactly.
const COMPARISON_BITS: u32 = 128;

impl Real {
    pub(super) fn new(
        rough: Interval,
        define: impl Fn() -> Definition + Send + Sync + 'static,
    ) -> Self {
        charge(500);
        Real { rough, definition: Lazy::new(define) }
    }

    pub(super) fn interval(&self) -> Interval {
        self.rough
    }

    /// The square root of a number that is not negative.
    pub(super) fn sqrt(self) -> Self {
        Real::new(self.rough.sqrt(), move || Definition::SquareRoot(self.clone()))
    }

    /// The least of the `numbers` if `side` is `Less`, and otherwise the greatest. There is at least one.
    pub(super) fn extreme(side: Ordering, mut numbers: Vec<Real>) -> Self {
        let pick = if side.is_lt() { f64::min } else { f64::max };
        let roughs = numbers.iter().map(Real::interval);
        let rough =
            roughs.reduce(|a, b| Interval { low: pick(a.low, b.low), high: pick(a.high, b.high) });
        let rough = rough.unwrap_or(Interval::WHOLE);
        numbers.retain(|number| number.rough.meets(rough));
        match &numbers[..] {
            [only] => only.clone(),
            _ => Real::new(rough, move || Definition::Extreme(side, numbers.clone())),
        }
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
        let width = power_of_half(bits);
        let is_narrow = |bounds: &Bounds| bounds.end() - bounds.start() <= width;
        let floats = Rational::from_f64(self.rough.low).zip(Rational::from_f64(self.rough.high));
        if let Some(bounds) = floats.map(|(low, high)| low..=high).filter(is_narrow) {
            return bounds;
        }
        let mut extra = 8;
        loop {
            let bounds = self.definition.get().bounds(bits.saturating_add(extra));
            match bounds.filter(is_narrow) {
                Some(bounds) => return bounds,
                None => extra = extra.saturating_mul(4),
            }
        }
    }

    /// The number itself.
    pub fn exact(&self) -> Algebraic {
        match self.definition.get() {
            Definition::Known(value) => value.clone(),
            Definition::Parameter(root, line) => line.eval(&root.exact()),
            Definition::Quotient { numerator, denominator, at } => {
                let at = at.exact();
                numerator.eval(&at) / denominator.eval(&at)
            }
            Definition::SquareRoot(square) => {
                square.exact().sqrt().expect("a squared distance is not negative")
            }
            Definition::Extreme(side, numbers) => {
                let best = numbers.iter().reduce(|a, b| if b.cmp(a) == *side { b } else { a });
                best.expect("an extreme is of one number at least").exact()
            }
        }
    }

    /// The nearest `f64`, ties to even.
    pub fn to_f64(&self) -> f64 {
        let bounds = self.bounds(COMPARISON_BITS);
        match (bounds.start().to_f64(), bounds.end().to_f64()) {
            (low, high) if low.to_bits() == high.to_bits() => low,
            _ => self.exact().to_f64(),
        }
    }
}

impl Definition {
    /// The order of two parameters in the same interval of the domain, which needs no factoring.
    fn order_in_a_piece(&self, other: &Definition) -> Option<Ordering> {
        match (self, other) {
            (Definition::Parameter(a, first), Definition::Parameter(b, second))
                if first == second =>
            {
                Some(a.compare(b))
            }
            _ => None,
        }
    }

    /// Bounds that close in on the number as `bits` grows. `None` while a divisor may still be 0.
    fn bounds(&self, bits: u32) -> Option<Bounds> {
        let enclose = |polynomial: &Exact, root: &IsolatedRoot| {
            let (value, spread) = root.value_and_spread(polynomial);
            let value = value.enclosure(bits.into());
            [value.start() - &spread, value.end() + &spread]
        };
        match self {
            Definition::Known(value) => Some(value.enclosure(bits.into())),
            Definition::Parameter(root, line) => {
                let [low, high] = enclose(line, &root.narrowed(bits.into()));
                Some(low..=high)
            }
            Definition::Quotient { numerator, denominator, at } => {
                let at = at.narrowed(bits.into());
                let (above, below) = (enclose(numerator, &at), enclose(denominator, &at));
                if below[0] <= Rational::zero() && Rational::zero() <= below[1] {
                    return None;
                }
                let corners = above.iter().flat_map(|a| below.iter().map(move |b| a / b));
                let corners: Vec<_> = corners.map(|corner| scaled(&corner, bits)).collect();
                let (low, high) = (corners.iter().min()?, corners.iter().max()?);
                Some(dyadic(low.clone(), bits)..=dyadic(high + 1, bits))
            }
            Definition::SquareRoot(square) => {
                let double = bits.saturating_mul(2);
                let square = square.bounds(double);
                let root = |end: &Rational| scaled(end, double).max(BigInt::ZERO).sqrt();
                Some(dyadic(root(square.start()), bits)..=dyadic(root(square.end()) + 1, bits))
            }
            Definition::Extreme(side, numbers) => {
                let pick = if side.is_lt() { Ord::min } else { Ord::max };
                let all = numbers.iter().map(|number| number.bounds(bits).into_inner());
                let (low, high) = all.reduce(|a, b| (pick(a.0, b.0), pick(a.1, b.1)))?;
                Some(low..=high)
            }
        }
    }
}

pub(super) fn power_of_half(bits: u32) -> Rational {
    dyadic(1.into(), bits)
}

/// `numerator` over 2^`bits`.
pub(super) fn dyadic(numerator: BigInt, bits: u32) -> Rational {
    Rational::fraction(numerator, &(BigInt::from(1) << bits))
}

/// The floor of `value` times 2^`bits`.
pub(super) fn scaled(value: &Rational, bits: u32) -> BigInt {
    (value * Rational::from(BigInt::from(1) << bits)).floor()
}

impl From<Algebraic> for Real {
    fn from(value: Algebraic) -> Self {
        Real::new(Interval::of(&value), move || Definition::Known(value.clone()))
    }
}

impl From<Rational> for Real {
    fn from(value: Rational) -> Self {
        Algebraic::from(value).into()
    }
}

impl Ord for Real {
    fn cmp(&self, other: &Self) -> Ordering {
        if Arc::ptr_eq(&self.definition, &other.definition) {
            return Ordering::Equal;
        }
        self.rough.order(other.rough).unwrap_or_else(|| {
            if let Some(order) = self.definition.get().order_in_a_piece(other.definition.get()) {
                return order;
            }
            let [a, b] = [self, other].map(|number| number.bounds(COMPARISON_BITS));
            if a.end() < b.start() || b.end() < a.start() {
                a.start().cmp(b.start())
            } else {
                self.exact().cmp(&other.exact())
            }
        })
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

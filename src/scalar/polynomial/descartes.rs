//! Real root isolation on [0, 1] by Descartes' rule of signs, in the Bernstein basis.
//!
//! The roots in an interval are no more than the changes of sign among the Bernstein coefficients
//! there, and differ from them by an even number. So an interval is halved until it shows none or
//! one (Collins and Akritas, 1976; in this basis, Lane and Riesenfeld, 1981). That ends if the roots
//! in it are simple. The one search serves integers, any ordered field, and floats with error bounds.

use std::cmp::Ordering;
use std::ops::RangeInclusive;

use num_bigint::BigInt;

use super::{CharacteristicZero, Polynomial};
use crate::budget::{charge, charge_bytes};
use crate::scalar::rational::integer::words;
use crate::scalar::{Field, Rational};

/// A polynomial on an interval, given by its Bernstein coefficients up to a positive factor.
pub(crate) trait BernsteinForm: Sized {
    /// The sign of each coefficient, or `None` where it is not known.
    fn signs(&self) -> impl Iterator<Item = Option<Ordering>>;

    /// The polynomial on the two halves of its interval.
    fn halves(&self) -> [Self; 2];
}

/// The roots strictly between the `ends`, in ascending order. Each is a pair of equal ends, or lies
/// between two that are not roots, and is then simple.
///
/// `None` if the sign of a value is not known, or if `middle` refuses to halve an interval.
pub(crate) fn isolate<B: BernsteinForm, E: Clone>(
    whole: B,
    ends: (E, E),
    middle: impl Fn(&E, &E) -> Option<E>,
) -> Option<Vec<(E, E)>> {
    let mut found = Vec::new();
    // The flag marks a right half, whose start is a parameter that has not been looked at yet.
    let mut pending = vec![(whole, ends, false)];
    while let Some((form, (low, high), is_right_half)) = pending.pop() {
        let (first, last) = (form.signs().next()??, form.signs().last()??);
        if is_right_half && first.is_eq() {
            found.push((low.clone(), low.clone()));
        }
        match changes(form.signs()) {
            Some(0) => {}
            Some(1) if first.is_ne() && last.is_ne() => found.push((low, high)),
            _ => {
                let middle = middle(&low, &high)?;
                let [left, right] = form.halves();
                pending.push((right, (middle.clone(), high), true));
                pending.push((left, (low, middle), false));
            }
        }
    }
    Some(found)
}

/// The number of changes in a sequence of signs, zeros apart.
fn changes(signs: impl Iterator<Item = Option<Ordering>>) -> Option<usize> {
    let (mut count, mut before) = (0, Ordering::Equal);
    for sign in signs {
        let sign = sign?;
        if sign.is_ne() {
            count += usize::from(sign == before.reverse());
            before = sign;
        }
    }
    Some(count)
}

/// An exact coefficient.
trait Signed: CharacteristicZero {
    fn known_sign(&self) -> Option<Ordering>;

    /// `self` times 2 to the power `exponent`.
    fn shifted(&self, exponent: usize) -> Self;
}

impl Signed for BigInt {
    fn known_sign(&self) -> Option<Ordering> {
        Some(self.sign().cmp(&num_bigint::Sign::NoSign))
    }

    fn shifted(&self, exponent: usize) -> Self {
        charge_bytes(8 * words(self) as usize + exponent / 8);
        self << exponent
    }
}

impl<S: Field> Signed for S {
    fn known_sign(&self) -> Option<Ordering> {
        self.try_cmp(&S::zero())
    }

    fn shifted(&self, exponent: usize) -> Self {
        self.times(&S::from_rational((BigInt::from(1) << exponent).into()))
    }
}

/// Exact Bernstein coefficients. They are scaled so that no step divides.
struct Exact<R>(Vec<R>);

impl<R: Signed> Exact<R> {
    /// The coefficients of n! times a polynomial of degree n, which is not 0.
    fn new(polynomial: &Polynomial<R>) -> Self {
        let n = polynomial.degree().unwrap_or(0);
        let mut factorials = vec![R::integer(1)];
        for k in 1..=n {
            factorials.push(factorials[k - 1].product(&R::integer(k as i64)));
        }
        let scaled = |(k, a): (usize, &R)| a.product(&factorials[k].product(&factorials[n - k]));
        let monomials = polynomial.coefficients().iter().enumerate();
        let mut row: Vec<R> = monomials.map(scaled).collect();
        for done in 1..=n {
            for i in (done..=n).rev() {
                row[i] = row[i].sum(&row[i - 1]);
            }
        }
        Exact(row)
    }
}

impl<R: Signed> BernsteinForm for Exact<R> {
    fn signs(&self) -> impl Iterator<Item = Option<Ordering>> {
        self.0.iter().map(R::known_sign)
    }

    /// De Casteljau's algorithm with sums for means, which leaves row r too large by 2ʳ.
    fn halves(&self) -> [Self; 2] {
        let (n, mut row) = (self.0.len() - 1, self.0.clone());
        let mut left = Vec::with_capacity(n + 1);
        for last in (0..=n).rev() {
            left.push(row[0].shifted(last));
            for i in 0..last {
                row[i] = row[i].sum(&row[i + 1]);
            }
            row[last] = row[last].shifted(last);
        }
        [Exact(left), Exact(row)]
    }
}

/// The roots in [0, 1] of a polynomial that is not 0, halving at most `max_halvings` times.
fn isolate_exact<R: Signed>(
    polynomial: &Polynomial<R>,
    max_halvings: u64,
) -> Option<Vec<RangeInclusive<Rational>>> {
    let whole = Exact::new(polynomial);
    let (zero, one, half) = (Rational::zero(), Rational::one(), Rational::new(1, 2));
    let root_at = |value: &R, end: &Rational| value.vanishes().then(|| end.clone()..=end.clone());
    let first = root_at(whole.0.first()?, &zero);
    let last = root_at(whole.0.last()?, &one);
    let middle = |low: &Rational, high: &Rational| {
        Some((low + high) * &half).filter(|middle| middle.bits() <= max_halvings)
    };
    let inner = isolate(whole, (zero, one), middle)?;
    let inner = inner.into_iter().map(|(low, high)| low..=high);
    Some(first.into_iter().chain(inner).chain(last).collect())
}

/// The distinct roots of a polynomial in [0, 1].
pub(crate) struct UnitRoots<S> {
    /// A polynomial with the same roots, which changes sign across each interval that is not a point.
    pub(crate) polynomial: Polynomial<S>,
    /// They are in ascending order, and have dyadic ends. Two may share an end, which is then not a
    /// root.
    pub(crate) intervals: Vec<RangeInclusive<Rational>>,
}

/// The halvings that are tried before the square-free part is computed. Most polynomials have no
/// multiple root in the interval, and over irrational numbers the gcd costs more than the search.
const HALVINGS_BEFORE_GCD: u64 = 6;

impl<S: Field> Polynomial<S> {
    /// The roots in [0, 1]. `None` for the polynomial 0, or if a sign is not known.
    pub(crate) fn unit_roots(&self) -> Option<UnitRoots<S>> {
        if let Some(integers) = self.to_integers() {
            let polynomial = integers.square_free_part();
            return Some(UnitRoots {
                intervals: isolate_exact(&polynomial, u64::MAX)?,
                polynomial: polynomial.to_field(),
            });
        }
        if let Some(intervals) = isolate_exact(self, HALVINGS_BEFORE_GCD) {
            return Some(UnitRoots { polynomial: self.clone(), intervals });
        }
        let polynomial = self.square_free_part();
        // A sign that symbols hide would be sought for ever, by halving.
        let all_known = polynomial.coefficients().iter().all(|c| c.known_sign().is_some());
        Some(UnitRoots {
            intervals: isolate_exact(all_known.then_some(&polynomial)?, u64::MAX)?,
            polynomial,
        })
    }

    /// Narrows to at most 2^−`bits` an interval of [`UnitRoots`], by Abbott's quadratic interval
    /// refinement (2006): the secant picks one of 2ᵏ equal parts, and k doubles while it picks right.
    ///
    /// `estimate` gives a rational near a value. It only guides the search, and may give up.
    pub(crate) fn narrow_root(
        &self,
        interval: &RangeInclusive<Rational>,
        bits: u64,
        estimate: impl Fn(&S) -> Option<Rational>,
    ) -> Option<RangeInclusive<Rational>> {
        let (mut low, mut high) = (interval.start().clone(), interval.end().clone());
        let missing = |low: &Rational, high: &Rational| {
            let width = high - low;
            let known = width.denominator().bits() - width.numerator().bits();
            if width.is_zero() { 0 } else { (bits + 1).saturating_sub(known) }
        };
        if missing(&low, &high) == 0 {
            return Some(low..=high);
        }
        let value = |at: &Rational| self.eval(&S::from_rational(at.clone()));
        let (mut below, mut above) = (value(&low), value(&high));
        let sign_below = below.known_sign()?;
        let mut step = 2;
        while let wanted @ 1.. = missing(&low, &high) {
            charge(1000);
            step = step.min(wanted);
            let fraction = estimate(&below)
                .zip(estimate(&above))
                .and_then(|(below, above)| below.over(&(&below - above)));
            let (fraction, exponent) =
                fraction.map_or((Rational::new(1, 2), 1), |fraction| (fraction, step));
            let parts = BigInt::from(1) << exponent;
            let part = (&high - &low) / Rational::from(parts.clone());
            let nearest = (fraction * Rational::from(parts.clone()) + Rational::new(1, 2)).floor();
            let mut at = &low + &part * Rational::from(nearest.clamp(1.into(), parts - 1));
            // The guess replaces one end, and its neighbour on the side of the root should replace the other.
            for _ in 0..2 {
                let found = value(&at);
                match found.known_sign()? {
                    Ordering::Equal => return Some(at.clone()..=at),
                    sign if sign == sign_below => (at, low, below) = (&at + &part, at, found),
                    _ => (at, high, above) = (&at - &part, at, found),
                }
                if &high - &low == part {
                    break;
                }
            }
            step = if &high - &low == part { 2 * step } else { (step / 2).max(1) };
        }
        Some(low..=high)
    }
}

//! Real root isolation on [0, 1] by Descartes' rule of signs, in the Bernstein basis.
//!
//! The roots in an interval are no more than the changes of sign among the Bernstein coefficients
//! there, and differ from them by an even number. So an interval is halved until it shows none or
//! one (Collins and Akritas, 1976; in this basis, Lane and Riesenfeld, 1981). That ends if the roots
//! in it are simple. The one search serves any ordered field, and integers or floats with error bounds.

use std::cmp::Ordering;
use std::ops::RangeInclusive;

use num_bigint::BigInt;

use super::Polynomial;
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

/// The sign of a number, if it is known.
pub(super) fn sign<S: Field>(value: &S) -> Option<Ordering> {
    value.try_cmp(&S::zero())
}

/// Exact Bernstein coefficients. They are scaled so that no step divides.
struct Exact<S>(Vec<S>);

impl<S: Field> Exact<S> {
    /// The coefficients of n! times a polynomial of degree n, which is not 0.
    fn new(polynomial: &Polynomial<S>) -> Self {
        let n = polynomial.degree().unwrap_or(0);
        let mut factorials = vec![S::one()];
        for k in 1..=n {
            factorials.push(factorials[k - 1].times(&S::from_int(k as i64)));
        }
        let scaled = |(k, a): (usize, &S)| a.times(&factorials[k].times(&factorials[n - k]));
        let monomials = polynomial.coefficients().iter().enumerate();
        let mut row: Vec<S> = monomials.map(scaled).collect();
        for done in 1..=n {
            for i in (done..=n).rev() {
                row[i] = row[i].plus(&row[i - 1]);
            }
        }
        Exact(row)
    }
}

impl<S: Field> BernsteinForm for Exact<S> {
    fn signs(&self) -> impl Iterator<Item = Option<Ordering>> {
        self.0.iter().map(sign)
    }

    /// De Casteljau's algorithm with sums for means, which leaves row r too large by 2ʳ.
    fn halves(&self) -> [Self; 2] {
        let (n, mut row) = (self.0.len() - 1, self.0.clone());
        let mut left = Vec::with_capacity(n + 1);
        for last in (0..=n).rev() {
            let power = S::from_rational((BigInt::from(1) << last).into());
            left.push(row[0].times(&power));
            for i in 0..last {
                row[i] = row[i].plus(&row[i + 1]);
            }
            row[last] = row[last].times(&power);
        }
        [Exact(left), Exact(row)]
    }
}

/// The roots in [0, 1] of a polynomial that is not 0, halving at most `max_halvings` times.
pub(super) fn isolate_in_unit(
    whole: impl BernsteinForm,
    max_halvings: u64,
) -> Option<Vec<RangeInclusive<Rational>>> {
    let (zero, one, half) = (Rational::zero(), Rational::one(), Rational::new(1, 2));
    let root_at = |sign: Ordering, end: &Rational| sign.is_eq().then(|| end.clone()..=end.clone());
    let first = root_at(whole.signs().next()??, &zero);
    let last = root_at(whole.signs().last()??, &one);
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
                intervals: polynomial.unit_intervals()?,
                polynomial: polynomial.to_field(),
            });
        }
        if let Some(intervals) = isolate_in_unit(Exact::new(self), HALVINGS_BEFORE_GCD) {
            return Some(UnitRoots { polynomial: self.clone(), intervals });
        }
        let polynomial = self.square_free_part();
        // A sign that symbols hide would be sought for ever, by halving.
        let all_known = polynomial.coefficients().iter().all(|c| sign(c).is_some());
        Some(UnitRoots {
            intervals: isolate_in_unit(all_known.then(|| Exact::new(&polynomial))?, u64::MAX)?,
            polynomial,
        })
    }
}

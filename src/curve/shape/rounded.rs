//! Polynomials on [0, 1] in the Bernstein basis, held as floats with a proven bound on their error.
//!
//! The basis functions are positive and add up to 1, so a bound on the error of the coefficients
//! bounds that of every value, and de Casteljau's algorithm does not magnify it (Farouki and Rajan,
//! "On the numerical condition of polynomials in Bernstein form", 1987). One bound therefore serves
//! a whole polynomial, and the arithmetic costs little more than that of plain floats.

use std::cmp::Ordering;

use smallvec::{SmallVec, smallvec};

use super::interval::Interval;
use crate::budget::charge;
use crate::scalar::polynomial::descartes::{self, BernsteinForm};

/// Enough coefficients for a bicubic patch without an allocation.
pub(super) type Floats = SmallVec<[f64; 16]>;

/// The coefficients of an exact polynomial, each to within `error`. With none it is exactly 0.
#[derive(Clone, Debug)]
pub(super) struct Rounded {
    pub(super) values: Floats,
    /// Infinite after an overflow, so that no sign is known any more.
    pub(super) error: f64,
    /// The greatest absolute value among the coefficients.
    pub(super) magnitude: f64,
}

/// A bound on the error of `count` roundings of numbers no larger than `magnitude`. It allows a
/// whole unit in the last place for each, twice the true bound, which covers the terms of higher
/// order.
pub(super) fn rounding(count: usize, magnitude: f64) -> f64 {
    count as f64 * f64::EPSILON * magnitude
}

/// An error bound, raised to cover the rounding of its own computation and any underflow.
pub(super) fn padded(error: f64) -> f64 {
    error * (1.0 + 1e-12) + 1e-290
}

impl Rounded {
    pub(super) fn new(values: Floats, error: f64) -> Self {
        charge(40 + 2 * values.len() as u64);
        // Floats that are not negative are in the order of their bits, with NaN the greatest.
        let magnitude =
            f64::from_bits(values.iter().fold(0, |most, x| most.max(x.abs().to_bits())));
        let is_finite = error.is_finite() && magnitude.is_finite();
        let error = if is_finite { padded(error) } else { f64::INFINITY };
        Rounded { values, error, magnitude }
    }

    /// The polynomial whose coefficients these are the nearest floats to.
    pub(super) fn nearest(values: Floats) -> Self {
        let mut rounded = Rounded::new(values, 0.0);
        rounded.error += rounding(1, rounded.magnitude);
        rounded
    }

    fn degree(&self) -> usize {
        self.values.len().saturating_sub(1)
    }

    /// The sign of a number that has this polynomial's error, if the error bound determines it.
    pub(super) fn sign_of(&self, value: f64) -> Option<Ordering> {
        (value.abs() > self.error).then(|| value.total_cmp(&0.0))
    }

    /// Whether all the coefficients surely have one sign, so that the polynomial has no zero.
    pub(super) fn has_one_sign(&self) -> bool {
        let (values, error) = (&self.values[..], self.error);
        !values.is_empty()
            && (values.iter().all(|&value| value > error)
                || values.iter().all(|&value| value < -error))
    }

    /// `a · self + b · other`, for two polynomials with as many coefficients.
    pub(super) fn combined(&self, a: f64, other: &Self, b: f64) -> Self {
        let mut values = Floats::from_slice(&self.values);
        values.iter_mut().zip(&other.values).for_each(|(x, y)| *x = a * *x + b * y);
        let carried = a.abs() * self.error + b.abs() * other.error;
        let magnitude = a.abs() * self.magnitude + b.abs() * other.magnitude;
        Rounded::new(values, carried + rounding(2, magnitude))
    }

    /// `self + sign · other`, whatever their degrees.
    pub(super) fn sum(&self, sign: f64, other: &Self) -> Self {
        match (self.values.len(), other.values.len()) {
            (_, 0) => self.clone(),
            (0, _) => other.combined(sign, other, 0.0),
            (mine, theirs) if mine == theirs => self.combined(1.0, other, sign),
            (mine, theirs) => {
                let count = mine.max(theirs);
                self.raised(count).combined(1.0, &other.raised(count), sign)
            }
        }
    }

    /// The same polynomial with `count` coefficients, which is no fewer than it has.
    pub(super) fn raised(&self, count: usize) -> Self {
        match self.values[..] {
            _ if count == self.values.len() => self.clone(),
            [constant] => Rounded::new(smallvec![constant; count], self.error),
            _ => self.product(&Rounded::new(smallvec![1.0; count - self.degree()], 0.0)),
        }
    }

    /// Each coefficient of a product is a convex combination of products of coefficients.
    pub(super) fn product(&self, other: &Self) -> Self {
        if self.values.is_empty() || other.values.is_empty() {
            return Rounded::new(Floats::new(), 0.0);
        }
        let (n, m) = (self.degree(), other.degree());
        charge(4 * ((n + 1) * (m + 1)) as u64);
        let (left, right, both) = (binomials(n), binomials(m), binomials(n + m));
        let mut values: Floats = smallvec![0.0; n + m + 1];
        for (i, (a, left)) in self.values.iter().zip(&left).enumerate() {
            for (sum, (b, right)) in values[i..].iter_mut().zip(other.values.iter().zip(&right)) {
                *sum += (a * left) * (b * right);
            }
        }
        for (value, binomial) in values.iter_mut().zip(&both) {
            // Past a degree of about 1,000 the binomial overflows, and the quotient must not pass for 0.
            *value = if binomial.is_finite() { *value / binomial } else { f64::NAN };
        }
        let carried = self.error * (other.magnitude + other.error) + other.error * self.magnitude;
        let roundings = 3 * (n + m) + 2;
        Rounded::new(values, carried + rounding(roundings, self.magnitude * other.magnitude))
    }

    pub(super) fn differentiated(&self) -> Self {
        let n = self.degree() as f64;
        let differences = self.values.windows(2).map(|pair| n * (pair[1] - pair[0]));
        Rounded::new(differences.collect(), 2.0 * n * (self.error + rounding(1, self.magnitude)))
    }

    /// The error of a value or a coefficient after `rows` rows of de Casteljau's algorithm.
    pub(super) fn error_after(&self, rows: usize) -> f64 {
        padded(self.error + rounding(2 * rows, self.magnitude))
    }

    /// Bounds on the values at the parameters `at`, which lie in [0, 1].
    pub(super) fn range(&self, at: Interval) -> Interval {
        let n = self.degree();
        let (value, _) = value_and_slope(&self.values, at.low);
        let steepest = 2.0 * n as f64 * (self.magnitude + self.error);
        let spread = steepest * (at.high - at.low);
        Interval::around(value, padded(self.error_after(n) + spread))
    }

    /// The signs at 0 and just after each root, and a narrow interval around each root in (0, 1).
    /// `None` if rounding hides a sign that matters, as it does at a multiple root or one at an end.
    pub(super) fn roots(&self) -> Option<(Vec<Ordering>, Vec<Interval>)> {
        let first = self.sign_of(*self.values.first()?)?;
        let middle = |low: &f64, high: &f64| {
            // Below this width a midpoint might be rounded.
            (high - low > 4.0 * f64::EPSILON).then_some(0.5 * (low + high))
        };
        let cells = descartes::isolate(self.clone(), (0.0, 1.0), middle)?;
        let signs: Vec<_> = std::iter::successors(Some(first), |sign| Some(sign.reverse()))
            .take(cells.len() + 1)
            .collect();
        let narrowed = cells
            .iter()
            .zip(&signs)
            .map(|(&(low, high), &before)| self.narrowed(Interval { low, high }, before));
        let roots = narrowed.collect();
        Some((signs, roots))
    }

    /// Narrows a `cell` with one simple root, before which the polynomial has the sign `before`.
    /// Newton's method, kept inside a bracket, finds a guess; the signs on both sides prove it.
    fn narrowed(&self, cell: Interval, before: Ordering) -> Interval {
        let error = self.error_after(self.degree());
        let (mut low, mut high) = (cell.low, cell.high);
        let (mut guess, mut radius) = (0.5 * (low + high), 1.0);
        for _ in 0..60 {
            let (value, slope) = value_and_slope(&self.values, guess);
            radius = (2.0 * error + value.abs()) / slope.abs() + f64::EPSILON;
            if value.abs() <= error {
                break;
            }
            if value.total_cmp(&0.0) == before {
                low = guess;
            } else {
                high = guess;
            }
            guess -= value / slope;
            if !(low < guess && guess < high) {
                guess = 0.5 * (low + high);
            }
        }
        let has_sign = |at: f64, sign: Ordering| {
            let (value, _) = value_and_slope(&self.values, at);
            value.abs() > error && value.total_cmp(&0.0) == sign
        };
        if guess - radius > low && has_sign(guess - radius, before) {
            low = guess - radius;
        }
        if guess + radius < high && has_sign(guess + radius, before.reverse()) {
            high = guess + radius;
        }
        Interval { low, high }
    }
}

impl BernsteinForm for Rounded {
    fn signs(&self) -> impl Iterator<Item = Option<Ordering>> {
        self.values.iter().map(|&value| self.sign_of(value))
    }

    fn halves(&self) -> [Self; 2] {
        let (mut left, mut right) = (self.values.clone(), self.values.clone());
        split(&mut left, &mut right, self.degree(), 1, 0.5);
        let error = self.error_after(self.degree());
        [Rounded::new(left, error), Rounded::new(right, error)]
    }
}

/// De Casteljau's algorithm at `ratio`, on `degree + 1` coefficients that lie `stride` apart. They
/// come in both slices, and those of the two parts are left in their places.
pub(super) fn split(left: &mut [f64], right: &mut [f64], degree: usize, stride: usize, ratio: f64) {
    charge((degree * degree) as u64);
    for row in 1..=degree {
        let mut own = right[0];
        for i in 0..=degree - row {
            let next = right[(i + 1) * stride];
            (right[i * stride], own) = ((1.0 - ratio) * own + ratio * next, next);
        }
        left[row * stride] = right[0];
    }
}

/// The value and the derivative at `t`, by de Casteljau's algorithm.
pub(super) fn value_and_slope(coefficients: &[f64], t: f64) -> (f64, f64) {
    charge(10 + (coefficients.len() * coefficients.len()) as u64);
    let mut row = Floats::from_slice(coefficients);
    let (row, mut slope) = (&mut row[..], 0.0);
    for last in (1..row.len()).rev() {
        slope = (row.len() - 1) as f64 * (row[1] - row[0]);
        for i in 0..last {
            row[i] = (1.0 - t) * row[i] + t * row[i + 1];
        }
    }
    (row.first().copied().unwrap_or(0.0), slope)
}

fn binomials(n: usize) -> Floats {
    let mut row: Floats = smallvec![1.0; n + 1];
    for i in 1..n {
        row[i] = row[i - 1] * (n + 1 - i) as f64 / i as f64;
    }
    row
}

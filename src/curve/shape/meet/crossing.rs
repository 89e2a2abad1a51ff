//! A crossing that floats have isolated, to any precision and with no resultant.
//!
//! Newton's method on the two equations finds the digits, and need not be proved to converge. The
//! subdivision has shown that in the crossing's box, no point is further from it than a known
//! multiple of the equations' values there. So a bound on those values is the proof.

use num_bigint::BigInt;
use num_traits::ToPrimitive;
use smallvec::SmallVec;

use super::pair::Pair;
use super::patch::{S, T};
use super::subdivision::Solution;
use crate::budget::{Memo, charge, charge_bytes};
use crate::scalar::polynomial::narrowing::fixed_value;
use crate::scalar::rational::integer::{charge_division, product};
use crate::scalar::{Algebraic, Bounds, Field, Rational};

/// The bits that one step gains on the floats with some to spare. Both parameters are kept to these.
const KEPT_BITS: u64 = 72;

/// Each step doubles the bits that are right, so a method that has taken this many has failed.
const MAX_STEPS: usize = 40;

/// The bits after the point of a number in two words.
const WORD_BITS: u32 = 120;

type Words = SmallVec<[i128; 8]>;

pub(in crate::curve::shape) struct Crossing {
    pair: Pair,
    /// The two coordinates whose equations it solves.
    axes: [usize; 2],
    solution: Solution,
    kept: Memo<Option<[BigInt; 2]>>,
}

impl Crossing {
    pub(super) fn new(pair: Pair, axes: [usize; 2], solution: Solution) -> Self {
        Crossing { pair, axes, solution, kept: Memo::new() }
    }

    /// Bounds on parameter number `k` that are 3 units wide, unless Newton's method fails.
    pub(in crate::curve::shape) fn bounds(&self, k: usize, precision: u64) -> Option<Bounds> {
        let around = |x: &BigInt| Bounds { low: x - 1, high: x + 2 };
        if precision > KEPT_BITS {
            return Some(around(&self.refined(precision)?[k]));
        }
        let kept = self.kept.get(|| self.in_two_words().or_else(|| self.refined(KEPT_BITS)));
        Some(around(&(&Option::as_ref(&kept)?[k] >> (KEPT_BITS - precision))))
    }

    /// A bound on the bits of the leading coefficient of a resultant that has parameter number `k` as
    /// a root, if the curves are rational. It allows for a factor that both equations may have lost,
    /// which by Mahler's inequality multiplies their norms by at most 2 for each degree.
    pub(in crate::curve::shape) fn denominator_bits(&self, k: usize) -> Option<u64> {
        let (mut norm_bits, mut degrees) = (1, [0; 2]);
        for (piece, degree) in self.pair.pieces.iter().zip(&mut degrees) {
            let rows = piece.control_rows();
            let numbers: Option<Vec<_>> = rows.iter().flatten().map(Field::as_rational).collect();
            let (whole, _) = Rational::cleared(numbers?.into_iter());
            *degree = rows[1].len() as u64 - 1;
            // In powers of the parameter, the norm is up to 3ⁿ times the largest of those.
            norm_bits += whole.iter().map(BigInt::bits).max()? + (13 * *degree).div_ceil(5);
        }
        Some(2 * degrees[1 - k] * norm_bits)
    }

    /// As [`Crossing::refined`] at [`KEPT_BITS`], if two words hold enough bits for the proof. The steps
    /// need few bits, and are taken in floats.
    fn in_two_words(&self) -> Option<[BigInt; 2]> {
        let Solution { ranges, sensitivity } = self.solution;
        let magnitude = self.pair.magnitude_bits();
        let places = u64::try_from(i64::from(WORD_BITS) - magnitude).ok()?;
        let controls = self.pair.pieces.each_ref().map(|piece| piece.control_rows());
        let [first, second] = controls.each_ref().map(|rows| {
            let fixed = |c: &Algebraic| c.bounds(places).low.to_i128();
            let row = |row: usize| rows[row].iter().map(fixed).collect::<Option<Words>>();
            Some([row(0)?, row(self.axes[0] + 1)?, row(self.axes[1] + 1)?])
        });
        let rows = [first?, second?];
        // Each of the four values is off by 3 units, and by 3 more for each degree. None is beyond 1/2.
        let error = 6 * (rows[S][1].len() + rows[T][1].len()) as u128 + 6;
        let unit = f64::from(WORD_BITS).exp2();
        let ends = ranges.map(|x| [(x.low * unit).ceil() as i128, (x.high * unit).floor() as i128]);
        let mut at = ends.map(|[low, high]| low.midpoint(high));
        for _ in 0..3 {
            let [[w, x @ ..], [q, p @ ..]] =
                [S, T].map(|k| rows[k].each_ref().map(|row| value_and_slope(row, at[k])));
            let residuals = [0, 1].map(|axis| times(x[axis].0, q.0) - times(w.0, p[axis].0));
            let residual = residuals[0].unsigned_abs().max(residuals[1].unsigned_abs()) + error;
            let known = i64::from(WORD_BITS)
                - 2 * magnitude
                - i64::from(residual.ilog2() + 1)
                - sensitivity;
            if known >= KEPT_BITS as i64 {
                return Some(at.map(|x| (x >> (u64::from(WORD_BITS) - KEPT_BITS)).into()));
            }
            let [a, c] = [0, 1].map(|axis| x[axis].1 * q.0 as f64 - w.1 * p[axis].0 as f64);
            let [b, d] = [0, 1].map(|axis| x[axis].0 as f64 * q.1 - w.0 as f64 * p[axis].1);
            let [f, g] = residuals.map(|residual| residual as f64 * unit * unit / (a * d - b * c));
            for ((x, step), [low, high]) in
                at.iter_mut().zip([f * d - g * b, g * a - f * c]).zip(ends)
            {
                *x = x.saturating_sub(step as i128).max(low).min(high);
            }
        }
        None
    }

    /// The floors, in units of 2^−`bits`, of two numbers that are within a unit of s and t.
    fn refined(&self, bits: u64) -> Option<[BigInt; 2]> {
        let Solution { ranges, sensitivity } = self.solution;
        let controls = self.pair.pieces.each_ref().map(|piece| piece.control_rows());
        let degree = controls[S][1].len().max(controls[T][1].len()) as u64 - 1;
        // The value of a row is off by less than 3ⁿ⁺¹ units from its coefficients, and n from rounding.
        let error_bits = 2 * (degree + 1);
        let magnitude = self.pair.magnitude_bits();
        let precision = bits + error_bits + 8 + (sensitivity + 2 * magnitude).max(0) as u64;
        let rows = controls.map(|rows| {
            [0, self.axes[0] + 1, self.axes[1] + 1].map(|row| powers(&rows[row], precision))
        });
        let fixed = |x: f64| Some(Bounds::of_rational(&Rational::from_f64(x)?, precision));
        let [s, t] = ranges.map(|range| Some([fixed(range.low)?.high, fixed(range.high)?.low]));
        let ends = Some([s?, t?]).filter(|ends| ends.iter().all(|[low, high]| low <= high))?;
        let mut at = ends.each_ref().map(|[low, high]| (low + high) >> 1_u32);
        for _ in 0..MAX_STEPS {
            let value = |row: &[BigInt], k: usize| fixed_value(row, 0, &at[k], precision);
            let values = [S, T].map(|k| rows[k].each_ref().map(|row| value(row, k)));
            let residuals = equations(&values[S], &values[T]);
            let largest = values.iter().flatten().map(BigInt::bits).fold(error_bits, u64::max);
            let residual =
                residuals.iter().map(BigInt::bits).fold(largest + error_bits + 3, u64::max);
            let known = 2 * precision as i64 - (residual + 1) as i64 - sensitivity;
            if known >= bits as i64 {
                return Some(at.map(|x| x >> (precision - bits)));
            }
            let slopes = [S, T].map(|k| rows[k].each_ref().map(|row| value(&derivative(row), k)));
            let [a, c] = equations(&slopes[S], &values[T]);
            let [b, d] = equations(&values[S], &slopes[T]);
            // The step has twice the bits that are known, and its arithmetic needs few more.
            let places = (2 * (known.max(0) as u64).max(KEPT_BITS) + 16).min(precision);
            let surplus =
                [&a, &b, &c, &d].map(BigInt::bits).into_iter().min()?.saturating_sub(places + 64);
            let [f, g] = residuals;
            let [a, b, c, d, f, g] = [a, b, c, d, f, g].map(|x| x >> surplus);
            let determinant = Some(product(&a, &d) - product(&b, &c)).filter(|x| x.bits() > 0)?;
            let steps = [product(&f, &d) - product(&g, &b), product(&g, &a) - product(&f, &c)];
            for ((x, step), [low, high]) in at.iter_mut().zip(steps).zip(&ends) {
                let step = step << places;
                charge_division(&step, &determinant);
                let next =
                    ((&*x >> (precision - places)) - step / &determinant) << (precision - places);
                *x = next.clamp(low.clone(), high.clone());
            }
        }
        None
    }
}

/// The product of two numbers of magnitude below 2 that have [`WORD_BITS`], to within 3 units.
fn times(a: i128, b: i128) -> i128 {
    const HALF: u32 = WORD_BITS / 2;
    let [[a, a_low], [b, b_low]] =
        [a, b].map(|x| [x >> HALF, x & ((1 << HALF) - 1)].map(|x| i128::from(x as i64)));
    a * b + ((a * b_low + a_low * b) >> HALF)
}

/// The value at `x` by de Casteljau's algorithm, and roughly the derivative.
fn value_and_slope(controls: &[i128], x: i128) -> (i128, f64) {
    charge(20 + 3 * (controls.len() * controls.len()) as u64);
    let (mut row, mut difference) = (Words::from_slice(controls), 0);
    for last in (1..row.len()).rev() {
        for i in 0..last {
            difference = row[i + 1] - row[i];
            row[i] += times(difference, x);
        }
    }
    (row[0], (row.len() - 1) as f64 * difference as f64)
}

/// X·Q − W·P for both coordinates, from the values of the rows of X / W and P / Q.
fn equations([w, x @ ..]: &[BigInt; 3], [q, p @ ..]: &[BigInt; 3]) -> [BigInt; 2] {
    [0, 1].map(|axis| product(&x[axis], q) - product(w, &p[axis]))
}

/// The coefficients in fixed point of the powers of the parameter, from those in the Bernstein basis.
fn powers(controls: &[Algebraic], precision: u64) -> Vec<BigInt> {
    let n = controls.len() - 1;
    charge_bytes(controls.len() * (precision as usize / 8 + 4 * n));
    let mut row: Vec<_> = controls.iter().map(|c| c.bounds(precision).low).collect();
    let mut binomial = BigInt::from(1);
    for order in 1..=n {
        for i in (order..=n).rev() {
            let (before, own) = row.split_at_mut(i);
            own[0] -= &before[i - 1];
        }
        row[order - 1] *= &binomial;
        binomial = binomial * (n + 1 - order) / order;
    }
    row
}

fn derivative(row: &[BigInt]) -> Vec<BigInt> {
    row.iter().zip(0_u64..).skip(1).map(|(c, power)| c * power).collect()
}

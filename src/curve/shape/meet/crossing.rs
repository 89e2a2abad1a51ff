//! A crossing that floats have isolated, to any precision and with no resultant.
//!
//! Newton's method on the two equations finds the digits, and need not be proved to converge. The
//! subdivision has shown that in the crossing's box, no point is further from it than a known
//! multiple of the equations' values there. So a bound on those values is the proof.

use num_bigint::BigInt;

use super::pair::Pair;
use super::patch::{S, T};
use super::subdivision::Solution;
use crate::budget::{Memo, charge_bytes};
use crate::scalar::polynomial::narrowing::fixed_value;
use crate::scalar::rational::integer::{charge_division, product};
use crate::scalar::{Algebraic, Bounds, Field, Rational};

/// The bits that one step gains on the floats with some to spare. Both parameters are kept to these.
const KEPT_BITS: u64 = 72;

/// Each step doubles the bits that are right, so a method that has taken this many has failed.
const MAX_STEPS: usize = 40;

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
        let kept = self.kept.get(|| self.refined(KEPT_BITS));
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

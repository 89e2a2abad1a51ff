//! Bareiss's elimination on integers ("Sylvester's identity and multistep integer-preserving Gaussian
//! elimination", 1968), for the long banded systems of spline interpolation, where the
//! plain algorithm would take several long gcds for each unknown.

use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::Matrix;
use crate::scalar::rational::integer::{product, quotient};
use crate::scalar::{Field, Rational};
use crate::sorting::CompactSort;

/// A system with fewer unknowns has small numbers anyway.
const MIN_UNKNOWNS: usize = 8;

/// With more entries in a row, or longer ones, the minors outgrow the solution.
const MAX_ENTRIES: usize = 4;
const MAX_BITS: u64 = 64;

/// An equation in integers.
#[derive(Clone)]
struct Equation {
    /// The coefficients other than 0, in ascending order of column.
    left: Vec<(usize, BigInt)>,
    right: Vec<BigInt>,
    /// The pivot of the step that last changed it. Bareiss scales every row at every step; that is
    /// deferred here until the row is used.
    divisor: BigInt,
}

impl Equation {
    /// `(factor · self − first · pivot) / divisor`, where `first` is this equation's first coefficient
    /// and `factor` is the pivot's.
    fn eliminated(&self, pivot: &Equation) -> Equation {
        let (first, factor) = (&self.left[0].1, &pivot.left[0].1);
        let entry = |own: &BigInt, other: &BigInt| {
            self.divided(product(own, factor) - product(other, first))
        };
        let mut columns: Vec<usize> =
            self.left[1..].iter().chain(&pivot.left[1..]).map(|e| e.0).collect();
        columns.compact_sort();
        columns.dedup();
        let left = columns.into_iter().map(|j| (j, entry(self.at(j), pivot.at(j))));
        Equation {
            left: left.filter(|(_, x)| !x.is_zero()).collect(),
            right: self.right.iter().zip(&pivot.right).map(|(a, b)| entry(a, b)).collect(),
            divisor: factor.clone(),
        }
    }

    /// Applies the scalings that were deferred, up to the step whose pivot was `last`.
    fn catch_up(&mut self, last: &BigInt) {
        if self.divisor != *last {
            for x in self.left.iter_mut().map(|entry| &mut entry.1).chain(&mut self.right) {
                *x = quotient(&product(x, last), &self.divisor);
            }
        }
    }

    fn divided(&self, value: BigInt) -> BigInt {
        if self.divisor.is_one() { value } else { quotient(&value, &self.divisor) }
    }

    fn at(&self, column: usize) -> &BigInt {
        static ZERO: BigInt = BigInt::ZERO;
        self.left.iter().find(|entry| entry.0 == column).map_or(&ZERO, |entry| &entry.1)
    }
}

/// The equations with denominators cleared, and the factor by which that multiplied the solution.
fn equations<S: Field>(matrix: &Matrix<S>, right: &Matrix<S>) -> Option<(Vec<Equation>, BigInt)> {
    let (mut equations, mut sides) = (Vec::new(), Vec::new());
    for (i, row) in matrix.rows.iter().enumerate() {
        let entries: Vec<_> =
            row.iter().map(|entry| entry.1.as_rational()).collect::<Option<_>>()?;
        let (integers, common) = Rational::cleared(entries.into_iter());
        if row.len() > MAX_ENTRIES || integers.iter().any(|x| x.bits() > MAX_BITS) {
            return None;
        }
        let common = Rational::from(common);
        for j in 0..right.column_count() {
            sides.push(right.get(i, j)?.as_rational()? * &common);
        }
        let left = row.iter().map(|entry| entry.0).zip(integers).collect();
        equations.push(Equation { left, right: Vec::new(), divisor: BigInt::one() });
    }
    let (sides, scale) = Rational::cleared(sides.iter());
    let mut sides = sides.into_iter();
    for equation in &mut equations {
        equation.right.extend(sides.by_ref().take(right.column_count()));
    }
    Some((equations, scale))
}

/// The solution of a nonsingular, banded system of rationals; `None` leaves it to the plain
/// algorithm.
pub(super) fn solve<S: Field>(matrix: &Matrix<S>, right: &Matrix<S>) -> Option<Matrix<S>> {
    let (size, sides) = (matrix.column_count(), right.column_count());
    if size < MIN_UNKNOWNS || size != matrix.row_count() || sides > MAX_ENTRIES {
        return None;
    }
    let (equations, scale) = equations(matrix, right)?;
    let mut waiting = vec![Vec::new(); size];
    for equation in equations {
        waiting[equation.left.first()?.0].push(equation);
    }
    // For each unknown, an equation that gives it from later ones: a given one if there is any,
    // since its coefficients are short.
    let mut solvers: Vec<Option<Equation>> =
        waiting.iter().map(|rows| rows.first().cloned()).collect();
    let (mut determinant, mut unshared_columns) = (BigInt::one(), 0);
    for column in 0..size {
        let mut rows = std::mem::take(&mut waiting[column]);
        let mut pivot = rows.pop()?;
        // A system that falls into blocks has a determinant much longer than its solution.
        unshared_columns += usize::from(rows.is_empty());
        if unshared_columns > MAX_ENTRIES || rows.len() > MAX_ENTRIES {
            return None;
        }
        pivot.catch_up(&determinant);
        for row in rows {
            let row = row.eliminated(&pivot);
            waiting[row.left.first()?.0].push(row);
        }
        determinant = pivot.left[0].1.clone();
        solvers[column].get_or_insert(pivot);
    }
    // By Cramer's rule, the unknowns times the determinant are integers.
    let mut numerators = vec![BigInt::ZERO; size * sides];
    for (i, equation) in solvers.into_iter().enumerate().rev() {
        let equation = equation?;
        for (k, side) in equation.right.iter().enumerate() {
            let known =
                equation.left[1..].iter().map(|(j, x)| product(x, &numerators[j * sides + k]));
            let rest = known.fold(product(side, &determinant), |rest, term| rest - term);
            numerators[i * sides + k] = quotient(&rest, &equation.left[0].1);
        }
    }
    let mut values = Rational::fractions(numerators, &product(&determinant, &scale)).into_iter();
    let rows =
        (0..size).map(|_| values.by_ref().take(sides).map(S::from_rational).enumerate().collect());
    Some(Matrix::from_entries(sides, rows))
}

//! Dense matrices of short rationals, by elimination modulo primes of one word.
//!
//! Determinants are integers once the rows are cleared of fractions, and by Cramer's rule so are the
//! unknowns times the determinant. Hadamard's bound tells how many primes determine them. Each
//! function gives `None` where the plain algorithm is to run instead.

use num_bigint::BigInt;

use super::Matrix;
use crate::budget::{charge, charge_bytes};
use crate::scalar::polynomial::modular::{Prime, Remainders};
use crate::scalar::rational::integer::product;
use crate::scalar::{Field, Rational};

/// A smaller matrix has small minors anyway.
const MIN_ORDER: usize = 10;

/// Longer entries mostly come from a formula, whose minors are far below Hadamard's bound.
const MAX_BITS: u64 = 256;

/// A matrix with each row multiplied by its common denominator.
struct Cleared {
    rows: Vec<Vec<BigInt>>,
    denominators: Vec<BigInt>,
    /// A bound on the bits of every minor.
    bits: u64,
}

impl Cleared {
    fn new<S: Field>(matrix: &Matrix<S>) -> Option<Self> {
        let (height, width) = (matrix.row_count(), matrix.column_count());
        if !S::EXACT || height.min(width) < MIN_ORDER {
            return None;
        }
        // The plain algorithm skips zeros, and so is quick on banded and triangular matrices.
        let places =
            matrix.rows.iter().enumerate().flat_map(|(i, row)| row.iter().map(move |x| (i, x.0)));
        let (below, above) = (places.clone().filter(|(i, j)| j < i), places.filter(|(i, j)| j > i));
        if 16 * below.count().min(above.count()) < height.min(width).pow(2) {
            return None;
        }
        charge_bytes(height * width * size_of::<BigInt>());
        let (mut rows, mut denominators, mut square_bits) = (Vec::new(), Vec::new(), 0);
        for row in &matrix.rows {
            let entries: Vec<_> = row.iter().map(|x| x.1.as_rational()).collect::<Option<_>>()?;
            let (integers, denominator) = Rational::cleared(entries.into_iter());
            if integers.iter().any(|x| x.bits() > MAX_BITS) {
                return None;
            }
            square_bits += integers.iter().map(|x| product(x, x)).sum::<BigInt>().bits();
            let mut dense = vec![BigInt::ZERO; width];
            row.iter().zip(integers).for_each(|(entry, x)| dense[entry.0] = x);
            rows.push(dense);
            denominators.push(denominator);
        }
        Some(Cleared { rows, denominators, bits: square_bits.div_ceil(2) })
    }
}

/// A matrix modulo a prime, in echelon form with pivots of 1.
struct Echelon {
    /// The column of each row's pivot.
    pivots: Vec<usize>,
    /// The entries of each column, down to its pivot.
    columns: Vec<Vec<u64>>,
    determinant: u64,
}

impl Echelon {
    /// Takes pivots from the first `unknowns` columns. As in Doolittle's method, each entry is found
    /// by one dot product, which needs only one reduction.
    fn new(rows: &[Vec<BigInt>], unknowns: usize, prime: Prime) -> Self {
        let mut free = Vec::from_iter(0..rows[0].len());
        let (mut pivots, mut columns) =
            (Vec::new(), vec![Vec::with_capacity(unknowns.min(rows.len())); free.len()]);
        let mut determinant = 1;
        for row in rows {
            charge((row.len() * (20 + pivots.len())) as u64);
            let entry = |column: usize, multipliers: &[u64]| {
                prime.sub(prime.reduce(&row[column]), prime.dot(multipliers, &columns[column]))
            };
            let mut multipliers = Vec::with_capacity(pivots.len());
            for &column in &pivots {
                multipliers.push(entry(column, &multipliers));
            }
            let rest: Vec<u64> = free.iter().map(|&column| entry(column, &multipliers)).collect();
            let Some(at) = rest.iter().position(|&x| x != 0).filter(|&at| free[at] < unknowns)
            else {
                determinant = 0;
                continue;
            };
            let signed = if at % 2 == 1 { prime.sub(0, rest[at]) } else { rest[at] };
            determinant = prime.mul(determinant, signed);
            let inverse = prime.inverse(rest[at]);
            for (&column, x) in free.iter().zip(rest) {
                columns[column].push(prime.mul(x, inverse));
            }
            pivots.push(free.remove(at));
        }
        Echelon { pivots, columns, determinant }
    }

    /// The unknowns times the determinant, which is not 0, for one right-hand side after another.
    fn numerators(&self, prime: Prime) -> Vec<u64> {
        let size = self.pivots.len();
        charge((size * size * (self.columns.len() - size + 1)) as u64);
        let after_pivot =
            |k: usize| Vec::from_iter(self.pivots[k + 1..].iter().map(|&j| self.columns[j][k]));
        let upper: Vec<_> = (0..size).map(after_pivot).collect();
        let mut numerators = vec![0; size * (self.columns.len() - size)];
        for (side, numerators) in self.columns[size..].iter().zip(numerators.chunks_mut(size)) {
            let mut values = side.clone();
            for k in (0..size).rev() {
                values[k] = prime.sub(values[k], prime.dot(&upper[k], &values[k + 1..]));
                numerators[self.pivots[k]] = prime.mul(values[k], self.determinant);
            }
        }
        numerators
    }
}

/// The determinant of a square matrix.
pub(super) fn determinant<S: Field>(matrix: &Matrix<S>) -> Option<S> {
    let Cleared { rows, denominators, bits } = Cleared::new(matrix)?;
    let (mut lifted, mut primes) = (Remainders::new(1), Prime::all());
    while !lifted.determine(bits) {
        let prime = primes.next()?;
        lifted.include(prime, [Echelon::new(&rows, rows.len(), prime).determinant]);
    }
    let scale = denominators.iter().fold(BigInt::from(1), |all, own| product(&all, own));
    Some(S::from_rational(Rational::fraction(lifted.integers().next()?, &scale)))
}

/// The greatest rank modulo the primes is the true one, since they cannot all divide a minor.
pub(super) fn rank<S: Field>(matrix: &Matrix<S>) -> Option<usize> {
    let Cleared { rows, bits, .. } = Cleared::new(matrix)?;
    let (mut used, mut primes, mut rank) = (Remainders::new(0), Prime::all(), 0);
    while rank < rows.len().min(rows[0].len()) && !used.determine(bits) {
        let prime = primes.next()?;
        rank = rank.max(Echelon::new(&rows, rows[0].len(), prime).pivots.len());
        used.include(prime, []);
    }
    Some(rank)
}

/// The solution of a square system, unless it is singular modulo the first prime.
pub(super) fn solve<S: Field>(matrix: &Matrix<S>, right: &Matrix<S>) -> Option<Matrix<S>> {
    let (size, sides) = (matrix.row_count(), right.column_count());
    let is_square = size == matrix.column_count();
    let Cleared { mut rows, denominators, bits } = is_square.then(|| Cleared::new(matrix))??;
    let mut scaled = Vec::new();
    for (row, denominator) in right.to_rows().iter().zip(denominators) {
        let denominator = Rational::from(denominator);
        for entry in row {
            scaled.push(entry.as_rational()? * &denominator);
        }
    }
    let (integers, scale) = Rational::cleared(scaled.iter());
    let bits = bits + integers.iter().map(BigInt::bits).max()? + u64::from(size.ilog2()) + 1;
    rows.iter_mut().zip(integers.chunks(sides)).for_each(|(row, side)| row.extend_from_slice(side));
    let (mut lifted, mut primes) = (Remainders::new(1 + size * sides), Prime::all());
    while !lifted.determine(bits) {
        let prime = primes.next()?;
        let echelon = Echelon::new(&rows, size, prime);
        if echelon.determinant != 0 {
            lifted
                .include(prime, [echelon.determinant].into_iter().chain(echelon.numerators(prime)));
        } else if !lifted.determine(0) {
            return None;
        }
    }
    let mut integers = lifted.integers();
    let denominator = product(&integers.next()?, &scale);
    let values = Rational::fractions(integers.collect(), &denominator);
    let row = |i: usize| {
        values[i..].iter().step_by(size).cloned().map(S::from_rational).enumerate().collect()
    };
    Some(Matrix::from_entries(sides, (0..size).map(row)))
}

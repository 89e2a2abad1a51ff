//! Gaussian elimination on sparse rows: one algorithm for dense, banded and cyclic systems.

use std::cmp::Ordering;

use super::matrix::{Row, merged};
use super::{LinearError, Matrix, fraction_free, modular};
use crate::scalar::{Field, watch};

/// A matrix brought to echelon form.
struct Echelon<S> {
    /// The pivot rows in ascending order of their first column, each with the index that it had.
    pivots: Vec<(usize, Row<S>)>,
    /// Whether no row was reduced to `0 = c` with `c` nonzero.
    consistent: bool,
}

impl<S: Field> Echelon<S> {
    /// Eliminates the first `unknowns` columns; any beyond are right-hand sides.
    fn new(rows: impl IntoIterator<Item = Row<S>>, unknowns: usize) -> Self {
        // Rows are bucketed by their first column, so a step touches only those that it changes.
        let mut waiting = vec![Vec::new(); unknowns + 1];
        let enqueue = |waiting: &mut [Vec<_>], index: usize, row: Row<S>| {
            if let Some(&(column, _)) = row.first() {
                waiting[column.min(unknowns)].push((index, row));
            }
        };
        for (index, row) in rows.into_iter().enumerate() {
            enqueue(&mut waiting, index, row);
        }
        let mut pivots = Vec::new();
        for column in 0..unknowns {
            let mut rows = std::mem::take(&mut waiting[column]);
            let Some(best) = (0..rows.len()).min_by(|&a, &b| prefer(&rows[a], &rows[b])) else {
                continue;
            };
            let pivot = rows.swap_remove(best);
            for (index, row) in rows {
                enqueue(&mut waiting, index, eliminate(row, &pivot.1));
            }
            pivots.push(pivot);
        }
        let consistent = waiting[unknowns].is_empty();
        Echelon { pivots, consistent }
    }
}

/// Orders candidates for a pivot: the earliest if arithmetic is exact, and else the largest.
fn prefer<S: Field>(a: &(usize, Row<S>), b: &(usize, Row<S>)) -> Ordering {
    if S::EXACT {
        return a.0.cmp(&b.0);
    }
    let magnitude = |row: &Row<S>| match row[0].1.try_cmp(&S::zero()) {
        Some(Ordering::Less) => row[0].1.negated(),
        _ => row[0].1.clone(),
    };
    magnitude(&b.1).try_cmp(&magnitude(&a.1)).unwrap_or(Ordering::Equal)
}

/// `row` minus the multiple of `pivot` that clears its first entry.
fn eliminate<S: Field>(mut row: Row<S>, pivot: &Row<S>) -> Row<S> {
    let first = row.remove(0).1.negated();
    if let Some(factor) = first.over(&pivot[0].1) {
        row.extend(pivot[1..].iter().map(|(j, x)| (*j, x.times(&factor))));
    }
    merged(row)
}

impl<S: Field> Matrix<S> {
    /// The one `X` with `self · X = right`. The matrix need not be square.
    ///
    /// # Errors
    /// If there is none, if there are many, or if the two differ in their number of rows.
    pub fn solve(&self, right: &Self) -> Result<Self, LinearError> {
        if self.row_count() != right.row_count() {
            return Err(LinearError::Shape);
        }
        if let Some(solution) =
            fraction_free::solve(self, right).or_else(|| modular::solve(self, right))
        {
            return Ok(solution);
        }
        // The one solution is the same whichever pivots lead to it, so a proof need not follow them.
        let _pause = watch::paused();
        let unknowns = self.column_count();
        let augmented = self.rows.iter().zip(&right.rows).map(|(left, right)| {
            let right = right.iter().map(|(j, x)| (unknowns + j, x.clone()));
            left.iter().cloned().chain(right).collect()
        });
        let echelon = Echelon::new(augmented, unknowns);
        if !echelon.consistent {
            return Err(LinearError::NoSolution);
        }
        if echelon.pivots.len() < unknowns {
            return Err(LinearError::ManySolutions);
        }
        let mut solution: Vec<Row<S>> = vec![Vec::new(); unknowns];
        for (i, (_, row)) in echelon.pivots.iter().enumerate().rev() {
            let mut terms = Vec::new();
            for (j, x) in &row[1..] {
                match solution.get(*j) {
                    Some(known) => {
                        terms.extend(known.iter().map(|(k, y)| (*k, x.times(y).negated())));
                    }
                    None => terms.push((j - unknowns, x.clone())),
                }
            }
            let divided = |(k, y): (usize, S)| Some((k, y.over(&row[0].1)?));
            solution[i] = merged(terms).into_iter().filter_map(divided).collect();
        }
        Ok(Matrix::from_entries(right.column_count(), solution))
    }

    /// The inverse.
    ///
    /// # Errors
    /// [`LinearError::Shape`] if the matrix is not square; [`LinearError::NoSolution`] if it is singular.
    pub fn inverse(&self) -> Result<Self, LinearError> {
        let size = self.square_size()?;
        let identity = (0..size).map(|i| vec![(i, S::one())]);
        self.solve(&Matrix::from_entries(size, identity))
    }

    /// The number of independent rows.
    pub fn rank(&self) -> usize {
        if let Some(rank) = modular::rank(self) {
            return rank;
        }
        let pivots = Echelon::new(self.rows.iter().cloned(), self.column_count()).pivots;
        // A formula such as `abs(t) - t` is not 0 and yet has no inverse. Only a division shows it.
        let divides = |pivot: &S| S::one().over(pivot).is_some();
        pivots.iter().filter(|(_, row)| divides(&row[0].1)).count()
    }

    /// The determinant.
    ///
    /// # Errors
    /// If the matrix is not square.
    pub fn determinant(&self) -> Result<S, LinearError> {
        let size = self.square_size()?;
        if let Some(determinant) = modular::determinant(self) {
            return Ok(determinant);
        }
        let mut pivots = Echelon::new(self.rows.iter().cloned(), size).pivots;
        if pivots.len() < size {
            return Ok(S::zero());
        }
        let mut product = pivots.iter().fold(S::one(), |p, (_, row)| p.times(&row[0].1));
        for i in 0..size {
            while pivots[i].0 != i {
                let home = pivots[i].0;
                pivots.swap(i, home);
                product = product.negated();
            }
        }
        Ok(product)
    }

    /// The number of rows, if the matrix is square.
    fn square_size(&self) -> Result<usize, LinearError> {
        let size = self.row_count();
        (size == self.column_count()).then_some(size).ok_or(LinearError::Shape)
    }
}

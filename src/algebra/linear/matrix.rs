//! A matrix that stores only its non-zero entries.

use super::LinearError;
use crate::budget::charge_bytes;
use crate::scalar::{Field, Rational};
use crate::sorting::CompactSort;

/// The non-zero entries of a row, in ascending order of column.
pub(super) type Row<S> = Vec<(usize, S)>;

/// A matrix. Zeros are not stored, so a banded or cyclic system is solved in a number of operations
/// proportional to its length.
///
/// ```
/// use casteljau::{LinearError, Matrix, Rational};
///
/// let matrix = |rows: &[&[i64]]| {
///     Matrix::from_rows(rows.iter().map(|row| row.iter().map(|&x| Rational::from(x))))
/// };
/// let right = matrix(&[&[3], &[1]])?;
/// assert_eq!(matrix(&[&[1, 1], &[1, -1]])?.solve(&right), matrix(&[&[2], &[1]]));
/// assert_eq!(matrix(&[&[1, 1], &[1, 1]])?.solve(&right), Err(LinearError::NoSolution));
/// assert_eq!(matrix(&[&[3, 3], &[1, 1]])?.solve(&right), Err(LinearError::ManySolutions));
/// # Ok::<(), LinearError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Matrix<S = Rational> {
    pub(super) rows: Vec<Row<S>>,
    columns: usize,
}

impl<S: Field> Matrix<S> {
    /// The matrix with these rows.
    ///
    /// # Errors
    /// If they differ in length, or a float is not finite.
    pub fn from_rows<R: IntoIterator<Item = S>>(
        rows: impl IntoIterator<Item = R>,
    ) -> Result<Self, LinearError> {
        let rows: Vec<Row<S>> =
            rows.into_iter().map(|row| row.into_iter().enumerate().collect()).collect();
        let columns = rows.first().map_or(0, Vec::len);
        if rows.iter().any(|row| row.len() != columns) {
            return Err(LinearError::Shape);
        }
        if !rows.iter().flatten().all(|entry| entry.1.is_finite()) {
            return Err(LinearError::NotFinite);
        }
        Ok(Matrix::from_entries(columns, rows))
    }

    /// The matrix whose rows have these entries, each with its column; those in one place add up.
    pub(crate) fn from_entries(columns: usize, rows: impl IntoIterator<Item = Row<S>>) -> Self {
        let rows = rows.into_iter().map(merged).collect();
        Matrix { rows, columns }
    }

    /// The number of rows.
    pub fn row_count(&self) -> usize {
        self.rows.len()
    }

    /// The number of columns.
    pub fn column_count(&self) -> usize {
        self.columns
    }

    /// The entry in that place, or `None` outside the matrix.
    pub fn get(&self, row: usize, column: usize) -> Option<S> {
        let row = self.rows.get(row).filter(|_| column < self.columns)?;
        let found = row.binary_search_by_key(&column, |entry| entry.0);
        Some(found.map_or_else(|_| S::zero(), |at| row[at].1.clone()))
    }

    /// All the entries, row by row.
    pub fn to_rows(&self) -> Vec<Vec<S>> {
        charge_bytes((self.rows.len() * size_of::<S>()).saturating_mul(self.columns));
        let dense = |row: &Row<S>| {
            let mut dense = vec![S::zero(); self.columns];
            for (column, value) in row {
                dense[*column] = value.clone();
            }
            dense
        };
        self.rows.iter().map(dense).collect()
    }

    /// The transpose.
    #[must_use]
    pub fn transpose(&self) -> Self {
        let mut rows = vec![Vec::new(); self.columns];
        for (i, row) in self.rows.iter().enumerate() {
            for (j, value) in row {
                rows[*j].push((i, value.clone()));
            }
        }
        Matrix::from_entries(self.rows.len(), rows)
    }

    /// The product `self · other`.
    ///
    /// # Errors
    /// If `other` has not a row for each column of `self`.
    pub fn times(&self, other: &Self) -> Result<Self, LinearError> {
        if self.columns != other.rows.len() {
            return Err(LinearError::Shape);
        }
        let product = |row: &Row<S>| {
            let scaled = |(k, a): &(usize, S)| -> Row<S> {
                other.rows[*k].iter().map(|(j, b)| (*j, a.times(b))).collect()
            };
            row.iter().flat_map(scaled).collect()
        };
        let rows = self.rows.iter().map(product);
        Ok(Matrix::from_entries(other.columns, rows))
    }
}

/// Sorts entries by column, adds up those in one place and drops the zeros.
pub(super) fn merged<S: Field>(mut row: Row<S>) -> Row<S> {
    charge_bytes(size_of_val(&row[..]) + size_of::<Row<S>>());
    row.compact_sort_by_key(|entry| entry.0);
    row.dedup_by(|next, kept| {
        let same = next.0 == kept.0;
        if same {
            kept.1 = kept.1.plus(&next.1);
        }
        same
    });
    row.retain(|entry| !entry.1.is_zero());
    row.shrink_to_fit();
    row
}

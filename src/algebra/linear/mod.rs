//! Matrices and linear systems.

mod elimination;
mod fraction_free;
mod matrix;
mod modular;

pub use matrix::Matrix;

use crate::scalar::{Field, Rational};

/// Why a matrix operation has no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum LinearError {
    /// The sizes do not fit the operation.
    #[error("the sizes of the matrices do not fit")]
    Shape,
    /// The equations contradict each other.
    #[error("the linear system has no solution")]
    NoSolution,
    /// The equations leave some unknown free.
    #[error("the linear system has infinitely many solutions")]
    ManySolutions,
    /// A float is infinite or NaN.
    #[error("an entry of the matrix is not finite")]
    NotFinite,
}

/// The equations `matrix · X = right`, as a textbook would show them.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct LinearSystem<S = Rational> {
    /// The coefficients, a row for each equation.
    pub matrix: Matrix<S>,
    /// The right-hand sides, a column for each coordinate.
    pub right: Matrix<S>,
}

impl<S: Field> LinearSystem<S> {
    /// The equations `matrix · X = right`.
    pub fn new(matrix: Matrix<S>, right: Matrix<S>) -> Self {
        LinearSystem { matrix, right }
    }

    /// The normal equations, whose solution is that of least squares.
    ///
    /// # Errors
    /// If the two sides differ in their number of rows.
    pub fn normal(&self) -> Result<Self, LinearError> {
        let transpose = self.matrix.transpose();
        Ok(LinearSystem::new(transpose.times(&self.matrix)?, transpose.times(&self.right)?))
    }

    /// The one solution.
    ///
    /// # Errors
    /// As for [`Matrix::solve`].
    pub fn solve(&self) -> Result<Matrix<S>, LinearError> {
        self.matrix.solve(&self.right)
    }
}

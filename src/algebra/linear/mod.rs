//! Matrices and linear systems.

//! Linear systems, polynomials in one variable and their real roots, over any scalar.

pub(crate) mod linear;
pub(crate) mod polynomial;
pub(crate) mod real_roots;
pub(crate) mod solve;

pub use linear::*;
pub use polynomial::*;
pub use solve::*;

//! The number traits and the number types.

#[macro_use]
mod operators;

pub(crate) mod algebraic;
mod foreign;
mod form;
pub(crate) mod polynomial;
pub(crate) mod rational;
#[cfg(test)]
mod suite;
pub(crate) mod symbolic;
mod traits;

/// The traits that bound the coefficients of a [`Polynomial`]. Every [`Field`] has them all.
pub mod coefficients {
    pub use super::polynomial::ring::{CharacteristicZero, GcdDomain, Ring};
}

pub use algebraic::*;
pub(crate) use form::{Form, Role};
pub use polynomial::Polynomial;
pub use rational::*;
pub use symbolic::*;
pub use traits::{Field, Ordered, RootError, Roots};

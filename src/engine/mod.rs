//! Values, the table of functions, and evaluation under a work budget.

pub(crate) mod latex;

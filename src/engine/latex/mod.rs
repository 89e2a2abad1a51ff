//! Expressions and values as LaTeX, set as an author would and broken to fit a line.

mod expression;
mod forms;
mod lines;
mod math;
mod number;
mod signs;
mod value;

use super::Engine;

pub(crate) use expression::symbol;
pub(crate) use lines::MEASURE;
pub(crate) use math::{Fence, Math};
pub(crate) use value::matrix_rows;

/// Sets expressions and values.
#[derive(Clone, Copy)]
pub(crate) struct Setter<'a> {
    /// How a word of the notation, such as `ellipse` or `knots`, is said.
    pub say: fn(&str) -> &str,
    /// Tells which names are curves.
    pub engine: Option<&'a Engine>,
    /// Whether fractions are written with a slash, as in a figure's label.
    pub slashed: bool,
    /// Whether a rational that is a decimal is written as one.
    pub decimal: bool,
}

impl Setter<'_> {
    pub fn new(say: fn(&str) -> &str) -> Self {
        Setter {
            say,
            engine: None,
            slashed: false,
            decimal: false,
        }
    }
}

#[cfg(test)]
mod tests;

//! Expressions and values as LaTeX, set as an author would and broken to fit a line.

mod expression;
mod forms;
mod lines;
mod math;
mod number;
mod root_of;
mod signs;
mod value;

use super::Engine;
use crate::words::Lang;

pub(crate) use expression::symbol;
pub(crate) use lines::MEASURE;
pub(crate) use math::{Fence, Math};
pub(crate) use value::matrix_rows;

/// Writes expressions and values as LaTeX.
#[derive(Clone, Copy)]
pub(crate) struct LatexWriter<'a> {
    /// The language of words such as `ellipse` or `knots`.
    pub lang: Lang,
    /// Tells which names are curves.
    pub engine: Option<&'a Engine>,
    /// Whether fractions are written with a slash, as in a figure's label.
    pub slashed: bool,
    /// Whether a rational that is a decimal is written as one.
    pub decimal: bool,
}

impl LatexWriter<'_> {
    pub fn new(lang: Lang) -> Self {
        LatexWriter { lang, engine: None, slashed: false, decimal: false }
    }
}

#[cfg(test)]
mod tests;

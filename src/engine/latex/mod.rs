//! Values and expressions as LaTeX.

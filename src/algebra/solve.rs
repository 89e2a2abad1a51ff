//! Solving equations in symbols.

//! The only way to write working, and the reason that it can be trusted.
//!
//! A [`Term`] is a formula together with its exact value. Its operations build both at once, so
//! what is printed is what is computed. A [`Claim`] relates terms, and a [`Sheet`] decides every
//! claim that it is given before it keeps it. The sheet takes no LaTeX and no free text, and its
//! fields are private to this module, so a new kind of working cannot print an unchecked equation.
//!
//! A [`Name`] such as `c'(0)` gets its value from the method that uses it, which must take it from
//! the library or from the engine's step, and never from the formula that it is about to show.
//! Within one step the sheet requires each name to have a single value.

mod claim;
mod name;
mod operations;
mod sheet;
mod term;
#[cfg(test)]
mod tests;
mod values;

pub(super) use claim::Claim;
pub(super) use name::Name;
pub(super) use sheet::{Outcome, Sheet, formulas};
pub(super) use term::Term;

//! Proofs of inequalities, and of identities for every degree.
//!
//! | module | job | trusted |
//! |---|---|---|
//! | [`terms`] | the arithmetic: formulas in whole numbers, their normal form, and linear inequalities | yes |
//! | [`checker`] | the rules of proof, and the check of a decomposition of real space | yes |
//! | [`search`] | finds the certificates that the checker reads | no |
//!
//! The search may try a rule of the checker to see what it leaves. The checker calls nothing of the
//! search, which `tests/layers.rs` enforces, so a fault of the search can only lose a proof.

pub(crate) mod checker;
pub(crate) mod search;
pub(crate) mod terms;
mod written;

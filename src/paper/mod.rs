//! What grading, sheets, exports and the browser pages share: the parts that are set, each
//! student's variant of an exercise, the tag that names a variant, and the shell of a page.

#[cfg(feature = "serve")]
mod asked;
mod assignment;
mod page;
mod parts;
mod quote;
mod tag;

#[cfg(feature = "serve")]
pub(crate) use asked::Asked;
pub(crate) use assignment::{Assignment, Paper, sum};
#[cfg(feature = "serve")]
pub(crate) use page::{STYLE, can_typeset, formula_or_code};
pub(crate) use page::{Shell, explanation, in_words, number, verdict_name, whole_page};
pub(crate) use parts::{Parts, Slot, fold, listed};
pub(crate) use quote::{Quoted, excerpt, many_of, some_of};
pub(crate) use tag::{Fingerprint, Origin, Tag};

//! The marking of one student's answers to one exercise.
//!
//! A [`Marker`] has a key for each part. An answer is read against the part's wording (`question`),
//! scored against the key (`score`), and if it is not right, explained (`diagnosis`). It loses
//! points only if its reading is plain (`plain`); whatever is not certain is a doubt, which the
//! teacher settles. `verdict` has the whole sequence.
//!
//! Each module below uses only those listed before it.

mod layouts;

mod doubt;

mod outcome;

mod curves;
mod lineage;
mod mistakes;
mod rounding;

mod key;

mod compare;
mod question;
mod slips;

mod conditions;

mod evidence;
mod score;

mod diagnosis;
mod plain;

mod verdict;

mod marker;

mod follow;
mod form;
mod preview;

pub use marker::Marker;
pub use outcome::{Basis, Mark, MarkRecord, Mistake, Response, Verdict};
pub use preview::{Preview, Problem};

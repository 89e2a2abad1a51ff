//! The third stage of reading: labels and mathematics to a value of the expected shape.

mod chain;
mod choices;
pub mod cuts;
mod formula;
mod functions;
mod items;
mod layout;
mod order;
mod pieces;
mod places;
mod records;
mod scalars;
pub mod spelling;

pub use layout::Reader;

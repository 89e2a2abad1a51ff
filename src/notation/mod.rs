//! Text to syntax tree, with positions. The one parser behind the command line, exercise files and
//! students' answers; it knows no geometry.

pub(crate) mod answer;
mod diagnostic;
mod heading;
mod hexadecimal;
mod indices;
mod lexer;
mod names;
mod parser;
mod print;
mod subscripts;
mod tree;

pub(crate) use diagnostic::nearest;
pub use diagnostic::{Diagnostic, Located, Span};
pub(crate) use heading::Heading;
pub(crate) use hexadecimal::Hexadecimal;
#[cfg(feature = "course")]
pub(crate) use names::GREEK;
pub(crate) use names::{KNOWN_FUNCTIONS, Meaning, Vocabulary, is_name};
pub(crate) use parser::{check_length, holds_curves, parse};
pub(crate) use subscripts::Subscript;
pub(crate) use tree::{At, Comparison, Expr, Kind, Operator, Sign};

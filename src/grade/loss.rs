//! What a platform's download is known to do to every answer in it.
//!
//! An answer that is right as it arrived stands. One that is not, and shows a sign of having been
//! changed, goes to review. What leaves no sign is the subject of a warning.

use crate::engine::Value;
use crate::exercise::{Mark, Marker, Text, Verdict};
use crate::words::phrase;

/// The text that a download leaves out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Loss {
    #[default]
    None,
    /// All from a `<` that no space follows to the next `>`, or to the end of the cell. Moodle
    /// applies PHP's `strip_tags` to a quiz's report in every format but HTML.
    AngleBrackets,
    /// Superscripts, line breaks, images and striking out, as in a grading worksheet's online text.
    Formatting,
}

impl Loss {
    /// Why the `text` that got this `mark` may not be what the student typed.
    pub(super) fn doubt(
        self,
        marker: &Marker,
        part: usize,
        text: &str,
        mark: &Mark,
    ) -> Option<Text> {
        match (self, mark.verdict) {
            (Loss::Formatting, Verdict::Wrong | Verdict::Partial | Verdict::Blank) => {
                Some(phrase!("grading.doubt.formatting"))
            }
            (Loss::AngleBrackets, Verdict::Wrong | Verdict::Partial) => {
                let joined = || marker.mark(part, &text.replace('\n', " "));
                if may_be_cut(text, mark.value.as_ref(), &marker.solution().parts[part].value) {
                    Some(phrase!("grading.doubt.cut"))
                } else if text.contains('\n') && joined().points > mark.points {
                    Some(phrase!("grading.doubt.spaces"))
                } else {
                    None
                }
            }
            _ => None,
        }
    }
}

/// A cell with the line breaks that Moodle 4.5 writes as three spaces. A cell that has a line
/// break is from a Moodle that keeps them.
pub(super) fn restore_lines(cell: &str) -> String {
    if cell.contains('\n') {
        return cell.to_owned();
    }
    let lines = cell.split("   ").map(str::trim).filter(|line| !line.is_empty());
    lines.collect::<Vec<_>>().join("\n")
}

/// Whether a `text` with this `value` may be what is left of an answer with a `<` in it.
fn may_be_cut(text: &str, value: Option<&Value>, right: &Value) -> bool {
    match (right, value) {
        _ if has_pieces(right) => true,
        (Value::Point(_) | Value::Vector(_), Some(Value::Point(_) | Value::Vector(_))) => false,
        // Two items may be a value and the start of its condition, as in `1, 0<u`.
        (Value::List(right), Some(Value::List(items))) => items.len() < right.len().min(3),
        // The interval `0<t<1` leaves a lone number.
        (Value::List(_) | Value::Point(_), _) if !text.contains([' ', ',', ';', '\n']) => true,
        _ => ends_in_loose_operand(text),
    }
}

/// Whether a value is written with the intervals of its pieces.
fn has_pieces(value: &Value) -> bool {
    match value {
        Value::Piecewise(_) => true,
        Value::List(items) => items.iter().any(has_pieces),
        _ => false,
    }
}

/// Whether a text ends as `1 if 0` does: in a number or a symbol that no operator joins to the
/// rest, which is how the left side of an inequality is left.
fn ends_in_loose_operand(text: &str) -> bool {
    let is_operator = |c: char| "+-−*·×/^=≈:".contains(c);
    text.rsplit_once(char::is_whitespace).is_some_and(|(head, last)| {
        let is_word = last.chars().count() > 1 && last.chars().all(char::is_alphabetic);
        last.ends_with(char::is_alphanumeric)
            && !is_word
            && !head.trim_end().ends_with(is_operator)
            && (last.starts_with(['-', '−']) || !last.starts_with(is_operator))
    })
}

//! Alternative readings of signs that a student may have meant in another sense.

use std::borrow::Cow;

use super::unicode;
use crate::notation::answer::shape::Shape;

/// The plain `text` without the dots that end a decimal, as in `0,333...`.
pub fn without_dots(text: &str) -> Cow<'_, str> {
    if !text.contains("..") && !text.contains('…') {
        return text.into();
    }
    let text = text.replace('…', "...");
    let (mut out, mut rest) = (String::new(), text.as_str());
    while let Some(at) = rest.find("..") {
        let (before, after) = (&rest[..at], rest[at..].trim_start_matches('.'));
        let whole = before.trim_end_matches(|c: char| c.is_ascii_digit());
        let ends_a_decimal = whole.len() + 2 <= before.len()
            && whole.ends_with(['.', ',', '\''])
            && !after.starts_with(|c: char| c.is_ascii_digit());
        out.push_str(if ends_a_decimal { before } else { &rest[..rest.len() - after.len()] });
        rest = after;
    }
    (out + rest).into()
}

/// The plain `text` with each recurring decimal, such as `0,1(6)`, as a sum; `None` if it has none.
fn recurring(text: &str) -> Option<String> {
    fn last_digits(text: &str) -> (&str, &str) {
        text.split_at(text.trim_end_matches(|c: char| c.is_ascii_digit()).len())
    }
    let exact = |piece: &str| {
        let (before, period) = last_digits(piece.strip_suffix(')')?);
        let (before, fixed) = last_digits(before.strip_suffix('(')?);
        let (before, whole) = last_digits(before.strip_suffix(['.', ',', '\''])?);
        let (nines, zeros) = ("9".repeat(period.len()), "0".repeat(fixed.len()));
        (!period.is_empty() && !whole.is_empty())
            .then(|| format!("{before}({whole}.{fixed}0+{period}/{nines}{zeros})"))
    };
    let pieces = text.split_inclusive(')');
    pieces.clone().find_map(exact)?;
    Some(pieces.map(|piece| exact(piece).unwrap_or_else(|| piece.to_owned())).collect())
}

/// What is `typed`, spelled again for each other meaning that its signs may have. These never
/// earn points; they are what the teacher is offered. More is tried unless its usual reading `fits`.
pub fn retypings(typed: &str, shape: &Shape, fits: bool) -> Vec<String> {
    let text = unicode::plain(typed);
    let text = text.trim().trim_end_matches('.');
    let mut others = Vec::from_iter(recurring(text));
    // A dash before the value may be punctuation, and a degree sign may make an ordinal.
    if let Some((heading, value)) = text.split_once("- ")
        && heading.chars().all(|c| c.is_alphabetic() || ".: ".contains(c))
    {
        others.push(value.replace("\n- ", "\n"));
    }
    others.extend(text.strip_suffix('°').map(str::to_owned));
    // The signs `±` of a pair go together.
    if shape.item(0).is_list() && (text.contains('±') || text.contains("+-")) {
        let signed = text.replace("+-", "±");
        others.push(["-", "+"].map(|sign| signed.replace('±', sign)).join("; "));
    }
    if !fits && (shape.is_list() || matches!(shape, Shape::Point(_))) {
        // Other signs that part the items, and a minus that starts one.
        let swaps = [(" - ", "; "), ("-", "; "), (".", ", "), (" - ", "; -"), ("+-", "±")];
        let present = swaps.iter().filter(|(sign, _)| text.contains(sign));
        others.extend(present.map(|(sign, meant)| text.replace(sign, meant)));
    }
    others
}

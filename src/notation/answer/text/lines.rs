//! The markers at the start of lines: bullets, numbering, the part's own letter, and tables.

use std::borrow::Cow;

use crate::notation::answer::question::Question;

/// What a line starts with.
#[derive(Clone, Copy, PartialEq)]
enum Marker {
    Bullet,
    /// A digit or a letter, as a number in base 36.
    Numbering(u32),
}

/// The `text` with bullets dropped and every numbering written as `1)`. The flag says that a
/// dropped bullet may have been a minus.
pub fn without_markers(text: &str, question: &Question) -> (String, bool) {
    let text = without_own_heading(text, question.id);
    let text = &*one_item_to_a_line(text);
    if !text.contains('\n') {
        // A lone marker before a digit may be part of a number, as in `1. 5`.
        let is_clear = |(_, rest): &(Marker, &str)| {
            !rest.starts_with(|c: char| c.is_ascii_digit())
                && text.starts_with(['1', '*'])
                && !text.starts_with("1-")
                && !text.starts_with("1)")
        };
        return (
            marker(text, false).filter(is_clear).map_or(text, |(_, rest)| rest).to_owned(),
            false,
        );
    }
    let lines: Vec<_> = text.lines().filter_map(table_row).collect();
    let takes_points = question.shape.vertex_dimension().is_some();
    let markers: Vec<_> = lines.iter().map(|line| marker(line, takes_points)).collect();
    // A heading may come before the marked lines, and a remark after them.
    let first = markers.iter().take_while(|marker| marker.is_none()).count();
    let marked: Vec<_> = markers[first..].iter().map_while(|marker| *marker).collect();
    let follows = |(before, _): &(Marker, _), (after, _): &(Marker, _)| match (before, after) {
        (Marker::Numbering(before), Marker::Numbering(after)) => before + 1 == *after,
        _ => before == after,
    };
    let has_heading = first == 0
        || lines[first - 1].ends_with(|c: char| c == ':' || c == '=' || c.is_alphabetic());
    let starts_well =
        matches!(marked.first(), Some((Marker::Bullet | Marker::Numbering(0 | 1 | 10), _)));
    if marked.len() < 2 || !marked.is_sorted_by(follows) || !has_heading || !starts_well {
        return (lines.join("\n"), false);
    }
    let mut is_unusual = false;
    let rewritten = lines.iter().enumerate().map(|(at, line)| {
        match at.checked_sub(first).and_then(|at| marked.get(at)) {
            Some((Marker::Bullet, rest)) => {
                is_unusual |=
                    line.starts_with('-') && !line.starts_with("- (") && !rest.contains(['=', ':']);
                (*rest).to_owned()
            }
            Some((Marker::Numbering(place), rest)) => {
                format!("{}) {rest}", char::from_digit(*place, 36).unwrap_or('0'))
            }
            None => (*line).to_owned(),
        }
    });
    (rewritten.collect::<Vec<_>>().join("\n"), is_unusual)
}

/// The `text` with a line break before each further number of `1. … 2. …` or `(1) … (2) …`.
fn one_item_to_a_line(text: &str) -> Cow<'_, str> {
    let mut text = Cow::from(text);
    for (open, close) in [("", ". "), ("(", ") "), ("", ".- ")] {
        if !text
            .strip_prefix(open)
            .and_then(|rest| rest.strip_prefix('1'))
            .is_some_and(|rest| rest.starts_with(close))
        {
            continue;
        }
        for number in 2..10 {
            let marker = format!("{open}{number}{close}");
            text = text.replacen(&format!(" {marker}"), &format!("\n{marker}"), 1).into();
        }
    }
    text
}

/// The `text` after the part's own id, written as `a)`, `(a)`, `a.` or `a.-`.
fn without_own_heading<'a>(text: &'a str, id: &str) -> &'a str {
    let after = |(open, close): (&str, &str)| {
        let (start, rest) = text.strip_prefix(open)?.split_at_checked(id.len())?;
        rest.strip_prefix(close).filter(|_| start.eq_ignore_ascii_case(id))
    };
    let rest = [("(", ") "), ("", ".- "), ("", ". "), ("", ")")].into_iter().find_map(after);
    // `(a) + 1` is a formula, and in `a) 1 b) 2` the letter numbers an item.
    let is_heading = |rest: &&str| {
        let next = ["b)", "B)", "\nb.", "\n(b)"];
        !rest.starts_with(['+', '*', '/', '^'])
            && !rest.starts_with("- ")
            && !next.iter().any(|next| {
                rest.match_indices(next).any(|(at, _)| {
                    next.starts_with('\n')
                        || rest[..at].matches('(').count() == rest[..at].matches(')').count()
                })
            })
    };
    let is_letter = id.starts_with(char::is_alphabetic);
    rest.filter(|rest| is_letter && is_heading(rest)).map_or(text, str::trim_start)
}

/// The marker of a line, and what follows it. With `before_points`, the `1` of `1 (0, 0)` is one.
fn marker(line: &str, before_points: bool) -> Option<(Marker, &str)> {
    let before_point = line.strip_prefix('-').filter(|rest| before_points && rest.starts_with('('));
    if let Some(rest) = line.strip_prefix("- ").or_else(|| line.strip_prefix("* ")).or(before_point)
    {
        return Some((Marker::Bullet, rest.trim_start()));
    }
    let (unbracketed, endings): (_, &[&str]) = match line.strip_prefix('(') {
        Some(rest) => (rest, &[") "]),
        None => (line, &[".- ", ". ", "- ", "° ", "°) ", ".° ", ") "]),
    };
    let (sign, rest) = unbracketed.split_at_checked(1)?;
    let place = u32::from_str_radix(sign, 36).ok()?;
    let point = || {
        let point = rest.strip_prefix(" - ").unwrap_or(rest).trim_start();
        (before_points
            && place < 10
            && rest.starts_with([' ', '\t'])
            && point.starts_with(['(', '[']))
        .then_some(point)
    };
    let rest = endings.iter().find_map(|ending| rest.strip_prefix(ending)).or_else(point)?;
    Some((Marker::Numbering(place), rest.trim_start()))
}

/// A line without the frame of a table, or `None` if it is all frame or a header of coordinates.
fn table_row(line: &str) -> Option<&str> {
    let line = line.trim();
    let framed = line.strip_prefix("| ").and_then(|rest| rest.strip_suffix('|'));
    let line = framed.unwrap_or(line).trim();
    let cells = || line.split([' ', '\t', '|', ',', ';']).filter(|cell| !cell.is_empty());
    let is_header = [&["x", "y"][..], &["x", "y", "z"], &["X", "Y"]]
        .iter()
        .any(|header| cells().eq(header.iter().copied()));
    let is_rule = line.len() > 2 && line.chars().all(|c| "-|: +=".contains(c));
    (!line.is_empty() && !is_header && !is_rule).then_some(line)
}

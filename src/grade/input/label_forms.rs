//! The ways to write a label, and how one is told from mathematics such as `(a, b)` or `w = 2`.

use super::headers::is_listed;
use crate::paper::{Parts, Slot};

/// The maximum number of bytes of a label.
const MAX_LABEL_LENGTH: usize = 120;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Style {
    /// `conic.a:`, or any other name that is more than a part's own id.
    Full,
    /// `a)`
    Bracket,
    /// `(a)`
    Brackets,
    /// `a:`
    Colon,
    /// `a.` or `a.-`
    Stop,
}

pub(super) struct Label<'a> {
    pub slots: Vec<Slot>,
    pub style: Style,
    /// What follows it.
    pub rest: &'a str,
}

/// The state of the parser within a text.
pub(super) struct Position {
    pub exercise: Option<usize>,
    pub part: Option<Slot>,
    /// The style of the last label on this line.
    pub style: Option<Style>,
    /// Whether the current part had its full label.
    pub is_after_full_label: bool,
}

impl Position {
    /// Whether this is a part that the teacher marks, whose answer may have labelled steps.
    pub fn is_in_prose(&self, parts: &Parts) -> bool {
        self.part.is_some_and(|slot| slot.of(parts.exercises).teacher_marks)
    }

    /// The part with this id in the current exercise; or before any, the only one that is set.
    fn part_called(&self, id: &str, parts: &Parts) -> Option<Slot> {
        let Some(exercise) = self.exercise else {
            return only_part_called(id, parts).filter(|_| parts.are_known());
        };
        let ids = || parts.exercises[exercise].parts.iter().map(|part| &part.id);
        let part = ids()
            .position(|it| it == id)
            .or_else(|| ids().position(|it| it.eq_ignore_ascii_case(id)))?;
        Some(Slot { exercise, part })
    }
}

/// The one part of all that are set that has this id.
fn only_part_called(id: &str, parts: &Parts) -> Option<Slot> {
    let &[slot] = parts.find(id)? else { return None };
    slot.of(parts.exercises).id.eq_ignore_ascii_case(id).then_some(slot)
}

/// Whether no letter or digit stands just before a position in a text.
pub(super) fn starts_word(text: &str, at: usize) -> bool {
    !text[..at].ends_with(char::is_alphanumeric)
}

/// The label that a line starts with.
pub(super) fn at_start<'a>(line: &'a str, parts: &Parts, position: &Position) -> Option<Label<'a>> {
    // After a full label, `y: 2` is a coordinate even if the exercise has a part `y`.
    let name = line.get(..2).and_then(|start| start.strip_suffix(':'));
    if position.is_after_full_label && name.is_some_and(|name| "xyzXYZ".contains(name)) {
        return None;
    }
    let short = short(line, parts, position);
    let is_usual = |it: &Label| matches!(it.style, Style::Bracket | Style::Colon);
    match named(line, parts, position.exercise) {
        Some((slots, rest)) => {
            let style = short.filter(is_usual).map_or(Style::Full, |it| it.style);
            Some(Label { slots: slots.to_vec(), style, rest })
        }
        None => short.filter(|_| !position.is_in_prose(parts)),
    }
}

/// The part whose id is the first word of a line that has no label, as in `b hyperbola` or
/// `b- hyperbola`. It may be meant as one.
pub(super) fn first_word(line: &str, parts: &Parts, position: &Position) -> Option<Slot> {
    let line = line.trim_start_matches(|c: char| !c.is_alphanumeric() && !"({".contains(c));
    let (word, rest) = line.split_at(line.find(|c: char| !c.is_alphanumeric())?);
    let is_apart = !rest.starts_with(['(', '\'', '_']) && word.len() <= MAX_LABEL_LENGTH;
    is_apart.then(|| position.part_called(word, parts).or_else(|| only_part_called(word, parts)))?
}

/// The label that `text` starts with, if it is a part's own id.
fn short<'a>(text: &'a str, parts: &Parts, position: &Position) -> Option<Label<'a>> {
    let inner = text.strip_prefix('(').unwrap_or(text);
    let start = &inner[..inner.floor_char_boundary(MAX_LABEL_LENGTH)];
    let (id, after) =
        inner.split_at(start.find(|c: char| !c.is_alphanumeric() && !"-_".contains(c))?);
    let marks =
        [(")", Style::Bracket), (":", Style::Colon), (".-", Style::Stop), (". ", Style::Stop)];
    let (rest, style) =
        marks.into_iter().find_map(|(mark, style)| Some((after.strip_prefix(mark)?, style)))?;
    // `(1)`, `1:2` and `1. ` are mathematics, even if some part is called `1`.
    let style = match (inner.len() < text.len(), id.starts_with(char::is_alphabetic), style) {
        (false, _, Style::Bracket) | (false, true, _) => style,
        (false, false, Style::Colon) if rest.starts_with(' ') => style,
        (true, true, Style::Bracket) => Style::Brackets,
        _ => return None,
    };
    let slots = vec![position.part_called(id, parts)?];
    Some(Label { slots, style, rest: rest.trim_start() })
}

/// Cuts a line before the next label in it. One that only may be a label is given to `suspect`.
pub(super) fn next<'a>(
    line: &'a str,
    parts: &Parts,
    position: &Position,
    suspect: &mut dyn FnMut(Slot),
) -> Option<(&'a str, &'a str)> {
    let mut depth = 0_usize;
    for (at, letter) in line.char_indices() {
        let head = &line[..at];
        if (matches!(letter, ':' | '=') || (letter == ')' && depth == 0))
            && let Some((start, slot)) = parts.label_ending(head.trim_end())
        {
            if starts_word(line, start) {
                return Some((without_separator(&line[..start]), &line[start..]));
            } else {
                suspect(slot)
            }
        }
        if position.exercise.is_some()
            && starts_word(line, at)
            && !head.ends_with('(')
            && let Some(label) = short(&line[at..], parts, position)
            && Some(label.slots[0]) != position.part
            && !ends_in_full_label(&line[..line.len() - label.rest.len()], parts)
        {
            let (own, slot) = (without_heading(head, parts, label.slots[0]), label.slots[0]);
            let is_apart = !head.ends_with(|c: char| !c.is_whitespace() && !";,)]}".contains(c));
            // Nothing in mathematics closes a bracket that was never opened. But `a: 1, b: 2` may
            // be one answer, so the other styles must be that of the line.
            let is_sure = ((label.style == Style::Bracket && position.style.is_some())
                || Some(label.style) == position.style
                || own.len() < without_separator(head).len())
                && (label.style != Style::Colon
                    || slot.of(parts.exercises).id.starts_with(char::is_alphabetic));
            if is_sure && is_apart && depth == 0 && !position.is_in_prose(parts) {
                return Some((own, &line[at..]));
            }
            // `(a, b)` is a point.
            if depth == 0
                || (label.rest.starts_with(|c: char| !",;.)]}+*/^=".contains(c))
                    && letter.is_alphabetic())
            {
                suspect(slot);
            }
        }
        match letter {
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    None
}

/// Whether the `b:` that `text` ends with is only the end of `conic.b:`.
fn ends_in_full_label(text: &str, parts: &Parts) -> bool {
    let name = text.trim_end().strip_suffix(':');
    name.is_some_and(|name| parts.label_ending(name).is_some())
}

fn without_separator(text: &str) -> &str {
    text.trim_end().trim_end_matches([';', ',']).trim_end()
}

/// What stands before a part's id, without the `part` of `part b:` or the `conic` of `conic b:`.
fn without_heading<'a>(head: &'a str, parts: &Parts, slot: Slot) -> &'a str {
    let words = head.trim_end();
    let (before, last) = words.rsplit_once([' ', ';', ',']).unwrap_or(("", words));
    let is_heading = last.len() <= MAX_LABEL_LENGTH
        && (last.eq_ignore_ascii_case(&parts.exercises[slot.exercise].id)
            || is_listed(last, "grading.recognised.part"));
    without_separator(if is_heading { before } else { head })
}

/// The parts that a line starts by naming, and the rest of it.
fn named<'a, 'b>(
    line: &'a str,
    parts: &'b Parts,
    exercise: Option<usize>,
) -> Option<(&'b [Slot], &'a str)> {
    let start = &line[..line.floor_char_boundary(MAX_LABEL_LENGTH)];
    let cuts = start.match_indices([':', ')', '=', '\t']).take(2);
    let cuts = cuts.map(|(at, mark)| (&line[..at], mark, line[at + 1..].trim()));
    let mut cuts = cuts.chain((start == line).then_some((line, "", "")));
    cuts.find_map(|(name, mark, rest)| {
        // `w = 2`, `(1)`, `c(1)` and `3.1` are mathematics, even if some part is called so.
        let is_full = name.contains(['.', '-', ' ']) && name.starts_with(char::is_alphabetic);
        let is_label = match mark {
            ":" => true,
            _ if parts.label_ending(name.trim_end()).is_some_and(|(start, _)| start == 0) => true,
            ")" => !name.contains('(') && !name.contains(','),
            _ => is_full && name.trim().len() > 3 && !name.contains(['(', '+', '*', '/', '^']),
        };
        if !is_label {
            return None;
        }
        let within = exercise.map(|at| format!("{}.{}", parts.exercises[at].id, name.trim()));
        let within = within.filter(|_| name.contains(char::is_alphanumeric));
        let is_inside = |slots: &&[Slot]| exercise == Some(slots[0].exercise);
        // A bare id never leads out of its exercise, nor tells which exercises were set.
        let may_be_meant = |slots: &&[Slot]| {
            !parts.is_bare(name) || is_inside(slots) || (exercise.is_none() && parts.are_known())
        };
        let slots = within
            .and_then(|name| parts.find_among_all(&name))
            .filter(is_inside)
            .or_else(|| parts.find_among_all(name).filter(may_be_meant))?;
        let is_bare = slots.len() == 1 && slots[0].of(parts.exercises).id == name.trim();
        (!is_bare || [":", ")"].contains(&mark))
            .then(|| (slots, rest.trim_start_matches(':').trim_start()))
    })
}

/// Whether a line starts with a label of no known part, as `z) …` or `problema-3.1.z: …` do, and not as `P0: …` does. Moodle's list of
/// the files that are attached to an essay counts too.
pub(super) fn is_unknown(line: &str) -> bool {
    line[..line.floor_char_boundary(MAX_LABEL_LENGTH)].split_once([':', ')']).is_some_and(
        |(name, _)| {
            let is_name = name.chars().all(|c| c.is_alphanumeric() || ".-_ ".contains(c));
            let is_letter = name.len() == 1 && !"xyzwXYZW".contains(name);
            let is_label = is_letter
                || name.contains('.')
                || is_listed(name, "grading.recognised.attachments");
            name.starts_with(char::is_alphabetic) && is_name && is_label
        },
    )
}

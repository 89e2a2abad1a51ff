//! One text that answers several parts: a cell of Moodle's, or a student's file.

use rustc_hash::FxHashMap;

use super::{Answer, Doubt, excerpt};
use crate::grade::parts::{Parts, Slot};

/// The pieces of `part 1: X; part 2: Y`, if `text` is written so and the numbers count from 1.
pub(super) fn numbered(text: &str) -> Option<Vec<&str>> {
    let marker = |text| -> Option<(usize, &str)> {
        let (name, rest) = str::split_once(text, ':')?;
        let (word, number) = name.trim_start().split_once(' ')?;
        let is_word = ["part", "parte"]
            .iter()
            .any(|it| word.eq_ignore_ascii_case(it));
        Some((number.parse().ok().filter(|_| is_word)?, rest))
    };
    let (mut pieces, mut start, mut offset) = (Vec::new(), None, 0);
    for chunk in text.split(';') {
        if let Some((number, rest)) = marker(chunk) {
            pieces.extend(start.map(|start| &text[start..offset - 1]));
            if number != pieces.len() + 1 {
                return None;
            }
            start = Some(offset + chunk.len() - rest.len());
        }
        start?;
        offset += chunk.len() + 1;
    }
    pieces.push(&text[start?..]);
    Some(pieces)
}

/// The answers to `slots` in a cell that is for them all.
pub(super) fn cell(cell: Answer, slots: &[Slot], parts: &Parts) -> Vec<Answer> {
    match numbered(&cell.text) {
        Some(pieces) if pieces.len() == slots.len() => {
            return pieces.into_iter().map(Answer::from_cell).collect();
        }
        None if slots.len() == 1 || cell.text.is_empty() => return vec![cell; slots.len()],
        None => {
            let mut found = Labelled::read(&cell.text, parts, Some(slots[0].exercise));
            if found.stray.is_empty() && found.answers.keys().all(|slot| slots.contains(slot)) {
                return slots.iter().map(|&slot| found.take(slot)).collect();
            }
        }
        Some(_) => {}
    }
    vec![Answer::doubtful(excerpt(&cell.text), Doubt::Unsplit); slots.len()]
}

/// Lines such as `problema-3.1.a: X`, each running on to the next label.
#[derive(Default)]
pub(super) struct Labelled {
    pub answers: FxHashMap<Slot, Answer>,
    /// What stands under no known label.
    pub stray: String,
}

impl Labelled {
    /// After the name of an exercise, or within `exercise`, a part's own id is label enough.
    pub fn read(text: &str, parts: &Parts, mut exercise: Option<usize>) -> Self {
        let mut found = Labelled::default();
        let mut current = None;
        for line in text.lines().map(str::trim) {
            if line.is_empty() || line.starts_with('#') {
                continue;
            }
            let mut rest = line;
            match label(line, parts, exercise) {
                Some((slots, after)) => {
                    (exercise, rest) = (Some(slots[0].exercise), after);
                    let is_heading = slots.len() > 1 || (after.is_empty() && !line.contains(':'));
                    current = (slots.len() == 1).then(|| slots[0]);
                    let earlier = current.and_then(|slot| found.answers.get_mut(&slot));
                    if let Some(earlier) = earlier.filter(|it| !is_heading && !it.text.is_empty()) {
                        earlier.doubt = Some(Doubt::Repeated.into());
                    }
                }
                None if looks_labelled(line) => current = None,
                None => {}
            }
            let text = match current {
                Some(slot) => &mut found.answers.entry(slot).or_default().text,
                None => &mut found.stray,
            };
            if !text.is_empty() && !rest.is_empty() {
                text.push('\n');
            }
            text.push_str(rest);
        }
        found
    }

    /// The answer to a part. If there is none, stray text may have been meant for it.
    pub fn take(&mut self, slot: Slot) -> Answer {
        match self.answers.remove(&slot) {
            Some(answer) => answer,
            None if self.stray.is_empty() => Answer::default(),
            None => Answer::doubtful(excerpt(&self.stray), Doubt::Unlabelled),
        }
    }
}

/// The parts that a line starts by naming, and the rest of it.
fn label<'a, 'b>(
    line: &'a str,
    parts: &'b Parts,
    exercise: Option<usize>,
) -> Option<(&'b [Slot], &'a str)> {
    let start = &line[..line.floor_char_boundary(120)];
    let cuts = start.match_indices([':', ')', '=', '\t']).take(2);
    let cuts = cuts.map(|(at, mark)| (&line[..at], mark, line[at + 1..].trim()));
    let mut cuts = cuts.chain((start == line).then_some((line, "", "")));
    cuts.find_map(|(name, mark, rest)| {
        // `w = 2`, `(1)`, `c(1)` and `3.1` are mathematics, even if some part is called so.
        let is_full = name.contains(['.', '-', ' ']) && name.starts_with(char::is_alphabetic);
        let is_label = match mark {
            ":" => true,
            ")" => !name.contains('(') && !name.contains(','),
            _ => is_full && name.trim().len() > 3 && !name.contains(['(', '+', '*', '/', '^']),
        };
        let within = exercise.map(|at| format!("{}.{}", parts.exercises[at].id, name.trim()));
        let within = within.filter(|_| name.contains(char::is_alphanumeric));
        let slots = within
            .and_then(|name| parts.find(&name))
            .or_else(|| parts.find(name))?;
        let is_bare = slots.len() == 1 && slots[0].of(parts.exercises).id == name.trim();
        (is_label && (!is_bare || [":", ")"].contains(&mark)))
            .then(|| (slots, rest.trim_start_matches(':').trim_start()))
    })
}

/// Whether a line starts as `z) …` or `problema-3.1.z: …` do, and not as `P0: …`.
fn looks_labelled(line: &str) -> bool {
    line.split_once([':', ')']).is_some_and(|(name, _)| {
        let is_name = name
            .chars()
            .all(|c| c.is_alphanumeric() || ".-_ ".contains(c));
        let is_letter = name.len() == 1 && !"xyzw".contains(name);
        name.starts_with(char::is_alphabetic) && is_name && (is_letter || name.contains('.'))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_piece_may_hold_semicolons_or_be_empty() {
        let pieces = numbered("parte 1: (0,5; 1); parte 2: ; parte 3: a: b").unwrap();
        assert_eq!(pieces, [" (0,5; 1)", " ", " a: b"]);
    }

    #[test]
    fn numbers_out_of_order_split_nothing() {
        for text in [
            "part 1: 1; part 2: 2; part 2: 3",
            "1; part 1: 2",
            "part 2: 1",
            "",
        ] {
            assert_eq!(numbered(text), None, "{text}");
        }
    }
}

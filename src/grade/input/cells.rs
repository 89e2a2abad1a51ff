//! A cell of a report that may answer several parts.

use super::headers::is_listed;
use super::label_forms::starts_word;
use super::labels::Labelled;
use crate::grade::answer::{Answer, Doubt, NOT_TEXT};
use crate::grade::loss::Loss;
use crate::paper::{Parts, Slot, excerpt};

/// The pieces of `part 1: X; part 2: Y`, which is how Moodle reports a question with several
/// boxes, if `text` is written so and the numbers count from 1.
pub(super) fn numbered(text: &str) -> Option<Vec<&str>> {
    let marker = |text| -> Option<(usize, &str)> {
        let (name, rest) = str::split_once(text, ':')?;
        let (word, number) = name.trim_start().split_once(' ')?;
        let number = number.parse().ok()?;
        is_listed(word, "grading.recognised.part").then_some((number, rest))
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

/// The parts, chosen or not, whose full labels stand before a colon in `text`, in order.
pub(super) fn full_labels(text: &str, parts: &Parts) -> Vec<Slot> {
    let mut slots = Vec::new();
    for (at, _) in text.match_indices(':') {
        let found = parts.label_ending(text[..at].trim_end());
        let found =
            found.filter(|&(start, slot)| starts_word(text, start) && !slots.contains(&slot));
        slots.extend(found.map(|(_, slot)| slot));
    }
    slots
}

/// The answers in a cell that is for `slots`. Its labels may give answers to other parts too.
/// `is_template` is whether the box is known to have started with a label for each part.
/// Text in it that belongs to no part is added to `stray`.
pub(super) fn split_cell(
    cell: Answer,
    slots: &[Slot],
    parts: &Parts,
    is_template: bool,
    loss: Loss,
    stray: &mut Vec<String>,
) -> Vec<(Slot, Answer)> {
    let unsplit = || Answer::doubtful(excerpt(&cell.text), Doubt::Unsplit);
    if let Some(pieces) = numbered(&cell.text) {
        let fitting = [slots.to_vec(), parts.and_checks(slots)]
            .into_iter()
            .find(|it| it.len() == pieces.len());
        return match fitting {
            Some(slots) => {
                slots.into_iter().zip(pieces.into_iter().map(Answer::from_cell)).collect()
            }
            None => slots.iter().map(|&slot| (slot, unsplit())).collect(),
        };
    }
    // A lone answer may be `a: 1, b: 2` or `c(1) = 2`, so only a full label splits it.
    let is_lone = slots.len() == 1
        && !cell.text.contains(NOT_TEXT)
        && full_labels(&cell.text, parts).is_empty();
    if cell.doubt.is_some() || cell.text.is_empty() || (is_lone && !is_template) {
        return slots.iter().map(|&slot| (slot, cell.clone())).collect();
    }
    let mut found = Labelled::read(&cell.text, parts, Some(slots[0].exercise));
    if found.answers.is_empty() {
        let whole = if slots.len() == 1 && !cell.text.contains(NOT_TEXT) {
            cell.clone()
        } else {
            unsplit()
        };
        return slots.iter().map(|&slot| (slot, whole.clone())).collect();
    }
    // A sheet's file of answers has comments of ours, but an exported box has none.
    for line in cell.text.lines().filter(|line| is_template && line.trim_start().starts_with('#')) {
        found.add_stray(line);
    }
    stray.extend((!found.stray.is_empty()).then(|| excerpt(&found.stray).into()));
    // An answer under the label of another question may have been meant for this one.
    if !slots.iter().any(|slot| found.answers.contains_key(slot)) {
        found.stray = cell.text;
    }
    let cut = if loss == Loss::AngleBrackets { around_lost_labels(&found, slots) } else { vec![] };
    let mut own: Vec<_> = slots.iter().map(|&slot| (slot, found.take(slot))).collect();
    for (slot, answer) in &mut own {
        if cut.contains(slot) {
            answer.doubt.get_or_insert_with(|| Doubt::Cut.into());
        } else if !found.stray.is_empty() {
            answer.doubt.get_or_insert_with(|| Doubt::Interrupted.into());
        }
    }
    own.into_iter().chain(found.answers).collect()
}

/// The parts whose labels are missing, and those whose answers the cut may have started in: the
/// one before each, and the last in the box.
fn around_lost_labels(found: &Labelled, slots: &[Slot]) -> Vec<Slot> {
    let lost = (0..slots.len()).filter(|&at| !found.answers.contains_key(&slots[at]));
    let around = lost.flat_map(|at| slots[at.saturating_sub(1)..=at].iter().chain(&found.last));
    around.copied().collect()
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
        for text in ["part 1: 1; part 2: 2; part 2: 3", "1; part 1: 2", "part 2: 1", ""] {
            assert_eq!(numbered(text), None, "{text}");
        }
    }
}

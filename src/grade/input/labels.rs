//! A text in which each answer follows the label of its part.

use std::collections::BTreeMap;

use super::label_forms::{self, Position, Style};
use crate::grade::answer::{Answer, Doubt, NOT_TEXT};
use crate::paper::{Parts, Slot, excerpt};

/// Answers such as `problema-3.1.a: X`, each running on to the next label.
#[derive(Default)]
pub(super) struct Labelled {
    /// They may be to parts that are not chosen.
    pub answers: BTreeMap<Slot, Answer>,
    /// What stands under no known label.
    pub stray: String,
    /// The part of the last label read, unless a heading has followed it.
    pub last: Option<Slot>,
    /// Parts whose label may be inside the answer to another, with that answer's line.
    possibly_within: BTreeMap<Slot, String>,
}

impl Labelled {
    /// After the name of an exercise, or within `exercise`, a part's own id is label enough.
    pub fn read(text: &str, parts: &Parts, exercise: Option<usize>) -> Self {
        let mut found = Labelled::default();
        let mut position =
            Position { exercise, part: None, style: None, is_after_full_label: false };
        for line in text.lines().map(str::trim) {
            let mut rest = Some(line).filter(|line| !line.is_empty() && !line.starts_with('#'));
            position.style = None;
            while let Some(piece) = rest {
                rest = found.read_piece(piece, parts, &mut position);
            }
        }
        for answer in found.answers.values_mut().filter(|it| it.text.contains(NOT_TEXT)) {
            answer.doubt = Some(Doubt::Markup.into());
        }
        found.notice_answers_under_last_label();
        found
    }

    /// Reads a line up to its second label, and gives the rest from there.
    fn read_piece<'a>(
        &mut self,
        line: &'a str,
        parts: &Parts,
        position: &mut Position,
    ) -> Option<&'a str> {
        let mut rest = line;
        match label_forms::at_start(line, parts, position) {
            Some(label) => {
                let part = (label.slots.len() == 1).then(|| label.slots[0]);
                let is_heading = part.is_none() || (label.rest.is_empty() && !line.contains(':'));
                let earlier = part.and_then(|slot| self.answers.get_mut(&slot));
                if let Some(earlier) = earlier.filter(|it| !is_heading && !it.text.is_empty()) {
                    earlier.doubt = Some(Doubt::Repeated.into());
                }
                *position = Position {
                    exercise: Some(label.slots[0].exercise),
                    part,
                    style: Some(label.style),
                    is_after_full_label: part.is_some() && label.style == Style::Full,
                };
                if part.is_some() || label.rest.is_empty() {
                    self.last = part;
                }
                rest = label.rest;
            }
            None if !position.is_in_prose(parts) && label_forms::is_unknown(line) => {
                position.part = None
            }
            None => {}
        }
        let mut suspect =
            |slot| _ = self.possibly_within.entry(slot).or_insert_with(|| excerpt(line).into());
        if rest.len() == line.len()
            && let Some(slot) = label_forms::first_word(line, parts, position)
        {
            suspect(slot);
        }
        let next = label_forms::next(rest, parts, position, &mut suspect);
        // A label at the very start of what is left would cut off nothing, and be found for ever.
        let next = next.filter(|(_, next)| next.len() < line.len());
        let own = next.map_or(rest, |(own, _)| own);
        // What only looks like a label may have cut an answer short.
        if position.part.is_none()
            && let Some(last) = self.last.and_then(|slot| self.answers.get_mut(&slot))
            && !last.text.is_empty()
        {
            last.doubt.get_or_insert_with(|| Doubt::Interrupted.into());
        }
        let text = match position.part {
            Some(slot) => &mut self.answers.entry(slot).or_default().text,
            None => &mut self.stray,
        };
        if !text.is_empty() && !own.is_empty() {
            text.push('\n');
        }
        text.push_str(own);
        next.map(|(_, next)| next)
    }

    /// A student may leave the labels of a template empty, and type all the answers below them.
    fn notice_answers_under_last_label(&mut self) {
        let mut filled = self.answers.values().filter(|answer| !answer.is_blank());
        if let (Some(only), None, Some(last)) =
            (filled.next(), filled.next(), self.answers.values().last())
            && !last.is_blank()
            && only.text.lines().count() >= self.answers.len()
        {
            let text = excerpt(&only.text);
            self.possibly_within.extend(self.answers.keys().map(|&slot| (slot, text.to_string())));
        }
    }

    /// Takes in what another file of the same student holds.
    pub fn merge(&mut self, other: Labelled) {
        for (slot, answer) in other.answers {
            self.answers.entry(slot).or_default().merge(answer);
        }
        self.add_stray(&other.stray);
        self.possibly_within.extend(other.possibly_within);
    }

    pub fn add_stray(&mut self, text: &str) {
        if !self.stray.is_empty() && !text.is_empty() {
            self.stray.push('\n');
        }
        self.stray += text;
    }

    /// The answer to a part. If there is none, other text may have been meant for it.
    pub fn take(&mut self, slot: Slot) -> Answer {
        let answer = self.answers.remove(&slot).filter(|answer| !answer.is_blank());
        answer.unwrap_or_else(|| match self.possibly_within.remove(&slot) {
            Some(line) => Answer::doubtful(line, Doubt::Unsplit),
            None if self.stray.is_empty() => Answer::default(),
            None => Answer::doubtful(excerpt(&self.stray), Doubt::Unlabelled),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The text of each of the parts `e.a` to `e.c`, after `?` if it is in doubt.
    fn split(text: &str) -> [String; 3] {
        let file = ["a", "b", "c"].map(|id| format!("[[part]]\nid = '{id}'\nanswer = '1'\n"));
        let exercises = [crate::exercise::Exercise::parse("e", &file.concat()).unwrap()];
        let parts = Parts::chosen(&exercises, &[]).unwrap();
        let mut found = Labelled::read(text, &parts, None);
        [0, 1, 2].map(|part| match found.take(parts.slots[part]) {
            Answer { doubt: Some(_), .. } => "?".to_owned(),
            answer => answer.text,
        })
    }

    #[test]
    fn labels_split_a_line_and_mathematics_does_not() {
        for (text, expected) in [
            ("e.a: (1; 2); E.B: x, e.c = 3", ["(1; 2)", "x", "3"]),
            ("e.a: e.b: 2 e.c:", ["", "2", ""]),
            ("e.a: (1, 2)e.b: 2", ["(1, 2)", "2", ""]),
            ("a) (1, b) b) [0, c) c) 3", ["(1, b)", "[0, c)", "3"]),
            ("a: 1, b: 2; c: 3", ["1", "2", "3"]),
            ("e.a: (a, b)", ["(a, b)", "", ""]),
            ("e.a:\ne.b: 1\ne.c: a: 1, b: 2", ["?", "1", "a: 1, b: 2"]),
            ("(a) (1, 2) (b) f(c) (c) 3", ["(1, 2)", "f(c)", "3"]),
            ("a. 1.5 b.- 2\nc. 3", ["1.5", "2", "3"]),
            ("c) 3 a) (1, 2)b) 2", ["(1, 2)", "2", "3"]),
            ("a: 1; apartado b: 2; e c: 3", ["1", "2", "3"]),
            ("Mine e.b: 2", ["?", "2", "?"]),
        ] {
            assert_eq!(split(text), expected, "{text}");
        }
    }

    #[test]
    fn a_part_that_may_be_inside_another_is_never_blank() {
        for text in [
            "e.a: 1; b: 2",
            "a) 1 (b) 2",
            "a) 1\nb 2",
            "a) 1\n- b- 2\nc) 3",
            "a) (1,\n2) b) 3",
            "a) 1 b. 2",
            "a) x.b) 2",
            "a) (1, 2 b) 3",
            "e.a: xe.b: 2",
            "e.a:\ne.b:\ne.c:\n1\n2\n3",
            "2\ne.b:",
        ] {
            assert_eq!(split(text)[1], "?", "{text}");
        }
    }
}

//! Finding the tags of variants in what students hand in, and in the texts of questions.

use std::cell::OnceCell;
use std::ops::Range;

use super::headers::Header;
use crate::grade::class::Clue;
use crate::paper::{Fingerprint, Parts, Slot, Tag, fold};

/// How far before and after a tag its brackets are looked for, in bytes.
const REACH: usize = 2000;

/// The maximum number of tags that are read in one text. A text with more is no student's honest
/// work.
const MAX_TAGS: usize = 200;

pub(super) struct TagReader<'a> {
    parts: &'a Parts<'a>,
    /// One for each exercise, made when a tag is first met.
    fingerprints: OnceCell<Vec<Fingerprint>>,
}

/// The tags of one text.
#[derive(Default)]
pub(super) struct Found {
    pub clues: Vec<Clue>,
    /// The parts, chosen or not, that the tags say were asked.
    pub slots: Vec<Slot>,
    /// The text without them, if it had any.
    pub rest: Option<String>,
}

impl<'a> TagReader<'a> {
    pub fn new(parts: &'a Parts<'a>) -> Self {
        TagReader { parts, fingerprints: OnceCell::new() }
    }

    /// Finds tags as they are printed, `[own S3K-7QF-M2X]`, and as a student may copy them:
    /// `own: s3k-7qf-m2x`, or the code alone.
    pub fn read(&self, text: &str, is_in_question: bool) -> Found {
        let (mut found, mut rest, mut end) = (Found::default(), String::new(), 0);
        if !text.contains(['-', ']']) {
            return found;
        }
        let is_candidate = |word: &Range<usize>| {
            text[word.clone()].contains('-') || text[word.end..].starts_with(']')
        };
        for word in words(text).filter(is_candidate) {
            let code = &text[word.clone()];
            if word.start < end
                || found.clues.len() == MAX_TAGS
                || !code.starts_with(['S', 'Q', 's', 'q'])
            {
                continue;
            }
            let (whole, named, is_bracketed) = self.surroundings(text, word, end);
            let valid =
                (Tag::has_form(code) || is_bracketed).then(|| self.verify(code, &named)).flatten();
            // Without its check, only its form or its brackets tell a tag from a subtraction.
            let is_meant = (Tag::has_form(code)
                && (!code.contains(char::is_lowercase) || !named.is_empty()))
                || (is_bracketed && !named.is_empty() && code.len() > 6);
            let exercise = named.first().map(|slot| slot.exercise);
            match valid {
                Some((index, tag)) => {
                    found.slots.extend(if exercise == Some(index) {
                        named
                    } else {
                        self.parts.all().of_exercise(index)
                    });
                    found.clues.push(Clue::Tag { exercise: index, tag, is_in_question });
                }
                None if is_meant => {
                    found.slots.extend(named);
                    found.clues.push(Clue::BadTag { exercise, is_in_question });
                }
                None => continue,
            }
            rest.extend([&text[end..whole.start], "\n"]);
            end = whole.end;
        }
        found.slots.dedup();
        found.rest = (end > 0).then(|| (rest + &text[end..]).trim().to_owned());
        found
    }

    /// The stretch of `text`, from `floor` on, that goes with the `code` of a tag; the parts that
    /// it names; and whether it is in brackets.
    fn surroundings(
        &self,
        text: &str,
        code: Range<usize>,
        floor: usize,
    ) -> (Range<usize>, Vec<Slot>, bool) {
        let from = text.ceil_char_boundary(code.start.saturating_sub(REACH)).max(floor);
        let (before, after) = (&text[from..code.start], text[code.end..].trim_start_matches(' '));
        if let (Some((head, names)), Some(tail)) =
            (before.rsplit_once('['), after.strip_prefix(']'))
        {
            let named = names.split(',').map(|name| self.parts.all().find(name));
            let named = named.collect::<Option<Vec<_>>>().unwrap_or_default().concat();
            return (from + head.len()..text.len() - tail.len(), named, true);
        }
        // What stands before it on its line goes with it, if that is `own`, `variant` or both.
        let line = before.rsplit('\n').next().unwrap_or_default();
        let words = fold(line);
        let words = words.split(' ').filter(|word| Header::of(word) != Some(Header::Tag));
        let words = words.collect::<Vec<_>>().join(" ");
        let exercise = self.parts.exercises.iter().position(|it| fold(&it.id) == words);
        let end = text.len() - after.strip_prefix(']').unwrap_or(after).len();
        match exercise {
            Some(index) => {
                (code.start - line.len()..end, self.parts.all().of_exercise(index), false)
            }
            None if words.is_empty() => (code.start - line.len()..end, Vec::new(), false),
            None => (code, Vec::new(), false),
        }
    }

    /// The exercise that a code is valid for. A code that names its exercise is tried on no other,
    /// since each try is a chance for a mistyped one to pass.
    fn verify(&self, code: &str, named: &[Slot]) -> Option<(usize, Tag)> {
        let fingerprints = self
            .fingerprints
            .get_or_init(|| self.parts.exercises.iter().map(Fingerprint::of).collect());
        let read = |index: usize| Some((index, fingerprints[index].read(code)?));
        match named.first() {
            Some(slot) => read(slot.exercise),
            None => (0..fingerprints.len()).filter_map(read).min_by_key(|(_, tag)| tag.is_revised),
        }
    }
}

/// The runs of letters, digits and hyphens in a text.
fn words(text: &str) -> impl Iterator<Item = Range<usize>> {
    let mut start = 0;
    let ends = text.match_indices(|c: char| !c.is_ascii_alphanumeric() && c != '-');
    ends.chain([(text.len(), "")])
        .map(move |(at, mark)| std::mem::replace(&mut start, at + mark.len())..at)
}

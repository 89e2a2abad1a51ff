//! The parts that are set, and the names by which teachers and students call them.

use std::sync::OnceLock;

use rustc_hash::FxHashMap;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::{Quoted, some_of};
use crate::exercise::{Exercise, Lang, Part, Text};
use crate::notation::nearest;
use crate::sorting::CompactSort;
use crate::words::{phrase, template};

/// A part, by the index of its exercise and its own index there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Slot {
    pub exercise: usize,
    pub part: usize,
}

impl Slot {
    pub fn of(self, exercises: &[Exercise]) -> &Part {
        &exercises[self.exercise].parts[self.part]
    }

    /// `exercise.part`.
    pub fn label(self, exercises: &[Exercise]) -> String {
        format!("{}.{}", exercises[self.exercise].id, self.of(exercises).id)
    }
}

/// The runs of letters and of digits in `text`, in lower case and without accents, joined by spaces.
pub(crate) fn fold(text: &str) -> String {
    let mut folded = String::new();
    let mut last = None;
    let characters = text.nfkd().filter(|&c| !is_combining_mark(c));
    for c in characters.flat_map(char::to_lowercase) {
        let kind = c.is_alphanumeric().then(|| c.is_numeric());
        if kind.is_some() {
            if kind != last && !folded.is_empty() {
                folded.push(' ');
            }
            folded.push(c);
        }
        last = kind;
    }
    folded
}

/// The kinds of name, from the surest to the least sure. A name keeps only its surest meanings.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    /// `conic.a`.
    Label,
    /// `conic`.
    Exercise,
    /// `a`, or `part a`.
    Short,
    /// A title, or the text of a question.
    Prose,
}

/// What a name stands for: one part, or all those of an exercise.
type Meaning = Vec<Slot>;

/// Some parts in their order, to be looked up by name.
pub(crate) struct Parts<'a> {
    pub exercises: &'a [Exercise],
    /// Those that are set.
    pub slots: Vec<Slot>,
    /// Those, and the checks of the exercises that are set whole. A check is set to nobody, but
    /// it is graded if the answers name it, since earlier releases did set it.
    pub with_checks: Vec<Slot>,
    /// Whether the teacher chose them, and did not leave it to the answers to tell.
    pub are_chosen: bool,
    exact: FxHashMap<String, (Rank, Vec<Meaning>)>,
    folded: FxHashMap<String, (Rank, Vec<Meaning>)>,
    /// The lengths in bytes that labels have, longest first.
    label_lengths: Vec<usize>,
    /// Every part, if these are chosen.
    all: Option<Box<Parts<'a>>>,
}

impl<'a> Parts<'a> {
    /// The exercises and parts that `names` picks, in that order; all if it is empty. The error
    /// says which name is not found.
    pub fn chosen(exercises: &'a [Exercise], names: &[String]) -> Result<Self, Text> {
        let all = Parts::every(exercises);
        if names.is_empty() {
            return Ok(all);
        }
        let (mut slots, mut with_checks) = (Vec::new(), Vec::new());
        for name in names {
            let found = all.require(name)?;
            let whole = match all.entry(name) {
                Some((Rank::Label | Rank::Short, _)) => found.to_vec(),
                _ => all.and_checks(found),
            };
            for (list, more) in [(&mut slots, found), (&mut with_checks, &whole)] {
                let new = Vec::from_iter(more.iter().filter(|slot| !list.contains(*slot)));
                list.extend(new);
            }
        }
        Ok(Parts { all: Some(Box::new(all)), ..Parts::new(exercises, slots, with_checks, true) })
    }

    /// Every part of the exercises, whichever are chosen here.
    pub fn all(&self) -> &Parts<'a> {
        self.all.as_deref().unwrap_or(self)
    }

    fn every(exercises: &'a [Exercise]) -> Self {
        let with_checks = exercises.iter().enumerate().flat_map(|(exercise, of)| {
            (0..of.parts.len()).map(move |part| Slot { exercise, part })
        });
        let slots = with_checks.clone().filter(|slot| !slot.of(exercises).check_only);
        Parts::new(exercises, slots.collect(), with_checks.collect(), false)
    }

    fn new(
        exercises: &'a [Exercise],
        slots: Vec<Slot>,
        with_checks: Vec<Slot>,
        are_chosen: bool,
    ) -> Self {
        let lengths = with_checks.iter().map(|slot| slot.label(exercises).len());
        let mut label_lengths: Vec<_> = lengths.collect();
        label_lengths.compact_sort_by(|a, b| b.cmp(a));
        label_lengths.dedup();
        let mut parts = Parts {
            exercises,
            slots,
            with_checks,
            are_chosen,
            exact: FxHashMap::default(),
            folded: FxHashMap::default(),
            label_lengths,
            all: None,
        };
        for (index, exercise) in exercises.iter().enumerate() {
            let own = parts.of_exercise(index);
            if !own.is_empty() {
                parts.add_name(&exercise.id, Rank::Exercise, &own);
                for lang in Lang::ALL {
                    parts.add_name(exercise.title.get(lang), Rank::Prose, &own);
                }
            }
        }
        for slot in parts.with_checks.clone() {
            let part = slot.of(exercises);
            parts.add_name(&slot.label(exercises), Rank::Label, &[slot]);
            parts.add_name(&part.id, Rank::Short, &[slot]);
            for word in listed("grading.recognised.part") {
                parts.add_name(&format!("{word} {}", part.id), Rank::Short, &[slot]);
            }
            for lang in Lang::ALL {
                parts.add_name(part.ask.get(lang), Rank::Prose, &[slot]);
            }
        }
        parts
    }

    /// The parts of one exercise that are set.
    pub fn of_exercise(&self, index: usize) -> Vec<Slot> {
        let own = self.slots.iter().filter(|slot| slot.exercise == index);
        own.copied().collect()
    }

    /// Some parts, with the checks of their exercise if they are all that it sets.
    pub fn and_checks(&self, slots: &[Slot]) -> Vec<Slot> {
        let index = slots[0].exercise;
        let own = self.with_checks.iter().filter(|slot| slot.exercise == index);
        if self.of_exercise(index) == slots { own.copied().collect() } else { slots.to_vec() }
    }

    fn add_name(&mut self, name: &str, rank: Rank, meaning: &[Slot]) {
        for (names, key) in [(&mut self.exact, name.to_owned()), (&mut self.folded, key(name))] {
            if key.is_empty() {
                continue;
            }
            let (best, meanings) = names.entry(key).or_insert((rank, Vec::new()));
            if rank < *best {
                (*best, *meanings) = (rank, Vec::new());
            }
            if rank == *best && !meanings.iter().any(|known| known == meaning) {
                meanings.push(meaning.to_vec());
            }
        }
    }

    fn entry(&self, name: &str) -> Option<&(Rank, Vec<Meaning>)> {
        self.exact.get(name.trim()).or_else(|| self.folded.get(&key(name)))
    }

    fn meanings(&self, name: &str) -> &[Meaning] {
        self.entry(name).map_or(&[], |(_, meanings)| meanings)
    }

    /// The parts that `name` stands for, unless it could stand for others too.
    pub fn find(&self, name: &str) -> Option<&[Slot]> {
        match self.meanings(name) {
            [only] => Some(only),
            _ => None,
        }
    }

    /// As [`Parts::find`], and also a part or an exercise that is not chosen, by its full name.
    pub fn find_among_all(&self, name: &str) -> Option<&[Slot]> {
        self.find(name).or_else(|| match self.all().entry(name)? {
            (Rank::Label | Rank::Exercise, _) => self.all().find(name),
            _ => None,
        })
    }

    /// Whether `name` is a part's own id, such as `a` or `part a`, and so names no exercise.
    pub fn is_bare(&self, name: &str) -> bool {
        matches!(self.entry(name), Some((Rank::Short, _)))
    }

    /// Whether it is known without the answers which exercises were set.
    pub fn are_known(&self) -> bool {
        self.are_chosen || self.exercises.len() == 1
    }

    /// The part, chosen or not, whose label `text` ends with, and where that label starts.
    pub fn label_ending(&self, text: &str) -> Option<(usize, Slot)> {
        let all = self.all();
        all.label_lengths.iter().find_map(|&length| {
            let start = text.len().checked_sub(length)?;
            let end = text.get(start..).filter(|end| end.contains('.'))?;
            let (rank, _) = all.exact.get(end).or_else(|| all.exact.get(&end.to_lowercase()))?;
            let slots = all.find(end).filter(|_| *rank == Rank::Label)?;
            Some((start, slots[0]))
        })
    }

    /// As [`Parts::find`], also where the title of a question has the name before a colon, a dash
    /// or the like, or in square brackets.
    pub fn find_in_title(&self, title: &str) -> Option<&[Slot]> {
        if !self.meanings(title).is_empty() {
            return self.find(title);
        }
        let bracketed = title.rsplit_once('[').and_then(|(_, rest)| rest.split_once(']'));
        let start = &title[..title.floor_char_boundary(120)];
        let cuts = start.rmatch_indices(' ').map(|(at, _)| title.split_at(at));
        let heads = cuts.filter_map(|(head, rest)| {
            let ends = head.ends_with([':', ')', '.', ']', '-', '–', '—', '|']);
            // A full stop or a bracket after a bare number only counts the questions.
            let counts = !head.contains(char::is_alphabetic) && !fold(head).contains(' ');
            let is_label = self.exact.get(head).is_some_and(|it| it.0 == Rank::Label);
            ((ends || is_label || rest.starts_with(" (")) && !counts).then_some(head)
        });
        let mut names = bracketed.map(|(name, _)| name).into_iter().chain(heads);
        names.find_map(|name| self.find(name))
    }

    /// As [`Parts::find`], or why there are none.
    pub fn require(&self, name: &str) -> Result<&[Slot], Text> {
        self.find(name).ok_or_else(|| self.why_not(name))
    }

    /// Says why a name is not found.
    pub fn why_not(&self, name: &str) -> Text {
        let (meanings, quoted) = (self.meanings(name), Quoted(name));
        if !meanings.is_empty() {
            let parts = some_of(meanings.iter().map(|meaning| self.describe(meaning)));
            return phrase!("grading.parts.several", name = quoted, parts);
        }
        let labels: Vec<_> = self.slots.iter().map(|slot| slot.label(self.exercises)).collect();
        match nearest(name, labels.iter().map(String::as_str)) {
            Some((edits, label)) if edits <= label.len() / 3 => {
                phrase!("grading.parts.near", name = quoted, label)
            }
            _ => phrase!("grading.parts.none", name = quoted),
        }
    }

    /// The labels of some parts, for a message.
    pub fn describe(&self, slots: &[Slot]) -> String {
        let labels: Vec<_> = slots.iter().map(|it| it.label(self.exercises)).collect();
        labels.join(" + ")
    }

    /// The label of some part, as an example in a message.
    pub fn example(&self) -> String {
        self.describe(&self.with_checks[..self.with_checks.len().min(1)])
    }
}

/// The words that a key of the catalogue lists between commas, in all languages.
pub(crate) fn listed(key: &str) -> impl Iterator<Item = &'static str> {
    let lists = Lang::ALL.map(|lang| template(lang, key));
    lists
        .into_iter()
        .flat_map(|list| list.split(',').map(str::trim))
        .filter(|word| !word.is_empty())
}

/// `Problema 3.1 (a)`, `problema-3.1.a` and `3.1a` have the same key.
fn key(name: &str) -> String {
    static WORDS: OnceLock<Vec<String>> = OnceLock::new();
    let words = WORDS.get_or_init(|| {
        listed("grading.recognised.exercise").map(|word| fold(word) + " ").collect()
    });
    let folded = fold(name);
    let number = words.iter().find_map(|word| folded.strip_prefix(word));
    // `Problem 1` is not the part `1`.
    let number = number.filter(|rest| rest.starts_with(char::is_numeric) && rest.contains(' '));
    number.unwrap_or(&folded).to_owned()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn exercises() -> Vec<Exercise> {
        let part = |id, ask| format!("[[part]]\nid = '{id}'\nask = '{ask}'\nanswer = '1'\n");
        let first = part("a", "¿Qué cónica es?") + &part("A", "") + &part("b", "");
        [("problema-3.1", first), ("problema-3.11", part("b", ""))]
            .map(|(id, text)| Exercise::parse(id, &text).unwrap())
            .into()
    }

    #[test]
    fn a_title_finds_its_part_or_nothing() {
        let exercises = exercises();
        let parts = Parts::chosen(&exercises, &[]).unwrap();
        let found = |title| parts.find_in_title(title).map(|it| parts.describe(it));
        for (title, label) in [
            ("problema-3.1.A", "problema-3.1.A"),
            ("PROBLEMA-3.1.B", "problema-3.1.b"),
            ("Problema 3.1 (b)", "problema-3.1.b"),
            ("3.11b", "problema-3.11.b"),
            ("problema-3.11", "problema-3.11.b"),
            ("Problem 3.1 b) Find c(1/3)", "problema-3.1.b"),
            ("problema-3.1.a Find the point", "problema-3.1.a"),
            ("The point [problema-3.1.b]", "problema-3.1.b"),
            ("que conica es", "problema-3.1.a"),
        ] {
            assert_eq!(found(title).as_deref(), Some(label), "{title}");
        }
        for title in ["problema-3.1.z", "problema-3.11.b2", "b", "3.1 a", ""] {
            assert_eq!(found(title), None, "{title}");
        }
    }
}

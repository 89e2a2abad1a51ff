//! The parts that were set, and the names by which teachers and students call them.

use rustc_hash::FxHashMap;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::error::{Error, Quoted, some_of};
use crate::exercise::{Exercise, Lang, Part};
use crate::notation::nearest;

/// A part, by its place among the exercises.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Slot {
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
pub(super) fn fold(text: &str) -> String {
    let mut folded = String::new();
    let mut last = None;
    let letters = text.nfkd().filter(|&c| !is_combining_mark(c));
    for c in letters.flat_map(char::to_lowercase) {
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

/// Words that may stand before the number of an exercise.
const EXERCISE_WORDS: [&str; 4] = ["problema ", "problem ", "ejercicio ", "exercise "];

/// How surely a name stands for its parts, from most to least.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    Label,
    Exercise,
    Short,
    Prose,
}

/// What a name stands for: one part, or all those of an exercise.
type Meaning = Vec<Slot>;

/// Some parts in their order, to be looked up by name.
pub(super) struct Parts<'a> {
    pub exercises: &'a [Exercise],
    pub slots: Vec<Slot>,
    exact: FxHashMap<String, (Rank, Vec<Meaning>)>,
    folded: FxHashMap<String, (Rank, Vec<Meaning>)>,
}

impl<'a> Parts<'a> {
    pub fn new(exercises: &'a [Exercise], slots: Vec<Slot>) -> Self {
        let mut parts = Parts {
            exercises,
            slots,
            exact: FxHashMap::default(),
            folded: FxHashMap::default(),
        };
        for (index, exercise) in exercises.iter().enumerate() {
            let mut own = parts.slots.clone();
            own.retain(|slot| slot.exercise == index);
            if own.is_empty() {
                continue;
            }
            parts.name(&exercise.id, Rank::Exercise, &own);
            for lang in [Lang::Es, Lang::En] {
                parts.name(exercise.title.get(lang), Rank::Prose, &own);
            }
            for slot in own {
                let part = slot.of(exercises);
                parts.name(&slot.label(exercises), Rank::Label, &[slot]);
                for word in ["", "part ", "parte ", "apartado "] {
                    parts.name(&format!("{word}{}", part.id), Rank::Short, &[slot]);
                }
                for lang in [Lang::Es, Lang::En] {
                    parts.name(part.ask.get(lang), Rank::Prose, &[slot]);
                }
            }
        }
        parts
    }

    /// The exercises and parts that `names` picks, in that order; all if it is empty.
    pub fn chosen(exercises: &'a [Exercise], names: &[String]) -> Result<Self, Error> {
        let slots = exercises.iter().enumerate().flat_map(|(exercise, of)| {
            (0..of.parts.len()).map(move |part| Slot { exercise, part })
        });
        let all = Parts::new(exercises, slots.collect());
        if names.is_empty() {
            return Ok(all);
        }
        let mut slots = Vec::new();
        for name in names {
            let found = all.require(name);
            for &slot in found.map_err(|why| Error::at("--parts", why))? {
                if !slots.contains(&slot) {
                    slots.push(slot);
                }
            }
        }
        Ok(Parts::new(exercises, slots))
    }

    fn name(&mut self, name: &str, rank: Rank, meaning: &[Slot]) {
        for (names, key) in [
            (&mut self.exact, name.to_owned()),
            (&mut self.folded, key(name)),
        ] {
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

    fn meanings(&self, name: &str) -> &[Meaning] {
        let found = (self.exact.get(name.trim())).or_else(|| self.folded.get(&key(name)));
        found.map_or(&[], |(_, meanings)| meanings)
    }

    /// The parts that `name` stands for, unless it could stand for others too.
    pub fn find(&self, name: &str) -> Option<&[Slot]> {
        match self.meanings(name) {
            [only] => Some(only),
            _ => None,
        }
    }

    /// As [`Parts::find`], also where the title of a question has the name before a colon, a dash
    /// or the like, or in square brackets.
    pub fn find_in_title(&self, title: &str) -> Option<&[Slot]> {
        if !self.meanings(title).is_empty() {
            return self.find(title);
        }
        let bracketed = (title.rsplit_once('[')).and_then(|(_, rest)| rest.split_once(']'));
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
    pub fn require(&self, name: &str) -> Result<&[Slot], String> {
        self.find(name)
            .ok_or_else(|| format!("{} {}", Quoted(name), self.why_not(name)))
    }

    /// The rest of a sentence on a name that is not found.
    pub fn why_not(&self, name: &str) -> String {
        let meanings = self.meanings(name);
        if !meanings.is_empty() {
            let labels = meanings.iter().map(|meaning| self.describe(meaning));
            return format!("could be any of {}", some_of(labels));
        }
        let labels: Vec<_> = (self.slots.iter().map(|slot| slot.label(self.exercises))).collect();
        match nearest(name, labels.iter().map(String::as_str)) {
            Some((edits, label)) if edits <= label.len() / 3 => {
                format!("matches no part (the nearest is `{label}`)")
            }
            _ => "matches no part".to_owned(),
        }
    }

    pub fn describe(&self, slots: &[Slot]) -> String {
        let labels: Vec<_> = slots.iter().map(|it| it.label(self.exercises)).collect();
        labels.join(" + ")
    }
}

/// `Problema 3.1 (a)`, `problema-3.1.a` and `3.1a` have the same key.
fn key(name: &str) -> String {
    let folded = fold(name);
    let number = EXERCISE_WORDS
        .iter()
        .find_map(|word| folded.strip_prefix(word));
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

//! The overrides file: reading it, and writing one for the teacher to fill in.

use std::fmt::Write;
use std::path::Path;
use std::sync::atomic::AtomicBool;

use rustc_hash::{FxHashMap, FxHashSet};
use serde::Deserialize;
use toml::Spanned;

use super::{Override, Overrides, Variant, quote};
use crate::exercise::{Lang, Points, read_toml};
use crate::files;
use crate::grade::class::{Class, tidy_id};
use crate::grade::error::Error;
use crate::grade::report::{Marked, Report};
use crate::notation::Diagnostic;
use crate::paper::{Fingerprint, Parts, Slot, Tag, excerpt};
use crate::words::say;

/// Its name in the output folder.
pub(in crate::grade) const FILE: &str = "overrides.toml";

/// The newest format, which is also the oldest.
pub(super) const FORMAT: i64 = 1;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    #[serde(default, rename = "format")]
    _format: i64,
    #[serde(default, rename = "override")]
    entries: Vec<Entry>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Entry {
    student: Option<Spanned<Id>>,
    part: Spanned<String>,
    answer: Option<String>,
    points: Option<Spanned<Points>>,
    read_as: Option<String>,
    reading: Option<String>,
    variant: Option<Spanned<String>>,
    comment: Option<String>,
}

#[derive(Deserialize)]
#[serde(untagged, expecting = "expected the student's id, in quotes")]
enum Id {
    Text(String),
    Number(u64),
}

impl Overrides {
    /// Errors are worded in `lang`.
    pub fn read(path: &Path, class: &Class, parts: &Parts, lang: Lang) -> Result<Overrides, Error> {
        let text = files::read_text(path)?;
        let read = read_toml(&text, FORMAT).and_then(|file: File| {
            let reader = Reader::new(&text, class, parts, lang, !file.entries.is_empty());
            let mut overrides = Overrides::default();
            file.entries.into_iter().try_for_each(|entry| reader.add(entry, &mut overrides))?;
            Ok(overrides)
        });
        read.map_err(|error| error.located(path.display().to_string(), text).into())
    }
}

struct Reader<'a> {
    class: &'a Class,
    parts: &'a Parts<'a>,
    lang: Lang,
    line_ends: Vec<usize>,
    /// The ids of the class, by their lower case.
    ids: FxHashMap<String, Vec<&'a str>>,
}

impl<'a> Reader<'a> {
    fn new(text: &str, class: &'a Class, parts: &'a Parts, lang: Lang, needs_ids: bool) -> Self {
        let mut ids = FxHashMap::<_, Vec<&str>>::default();
        for student in class.students.iter().filter(|_| needs_ids) {
            ids.entry(student.id.to_lowercase()).or_default().push(&student.id);
        }
        let line_ends = text.match_indices('\n').map(|(at, _)| at).collect();
        Reader { class, parts, lang, line_ends, ids }
    }

    /// An id as the class writes it, if only its case differs.
    fn student(&self, id: &Id) -> String {
        let id = match id {
            Id::Text(id) => tidy_id(id),
            Id::Number(id) => id.to_string(),
        };
        match self.ids.get(&id.to_lowercase()).map(Vec::as_slice) {
            Some([only]) => (*only).to_owned(),
            _ => id,
        }
    }

    /// An answer as it is looked up. Earlier releases kept a cell's own label as a piece of its
    /// answer, so a label is dropped unless some answer still has it.
    fn answer(&self, written: &str, slot: Slot) -> String {
        let whole = quote(written);
        let attempts = self.class.students.iter().flat_map(|it| &it.attempts);
        let mut answers = attempts.flat_map(|it| &it.answers);
        match written.strip_prefix(&(slot.label(self.parts.exercises) + ":")) {
            Some(rest) if !answers.any(|it| quote(&it.text) == whole) => quote(rest),
            _ => whole,
        }
    }

    fn add(&self, entry: Entry, overrides: &mut Overrides) -> Result<(), Diagnostic> {
        let (lang, parts) = (self.lang, self.parts);
        let filled = |text: Option<String>| text.filter(|text| !text.trim().is_empty());
        let [read_as, reading, comment] = [entry.read_as, entry.reading, entry.comment].map(filled);
        let is_empty =
            entry.points.is_none() && read_as.is_none() && reading.is_none() && comment.is_none();
        if is_empty && entry.variant.is_none() {
            return Ok(());
        }
        let error = |message: String| Diagnostic::new(entry.part.span(), message);
        let line = self.line_ends.partition_point(|&end| end < entry.part.span().start) + 1;
        // A block such as the teacher's pages write must not stop them once its part is mended.
        let may_be_old =
            self.class.is_collected && entry.student.is_some() && entry.answer.is_some();
        let slots = match parts.require(entry.part.get_ref()) {
            Err(_) if may_be_old => {
                overrides.dropped.push(line);
                return Ok(());
            }
            slots => slots.map_err(|why| error(why.get(lang).to_owned()))?,
        };
        let student = entry.student.map(|id| self.student(id.get_ref()));
        if let Some(variant) = &entry.variant {
            self.add_variant(variant, student.as_deref(), slots[0], overrides)?;
        }
        let slot = match slots {
            _ if is_empty => return Ok(()),
            &[slot] => slot,
            several => {
                return Err(error(say!(
                    lang,
                    "grading.overrides.one_part",
                    parts = parts.describe(several)
                )));
            }
        };
        let max = &slot.of(parts.exercises).points;
        if let Some(points) =
            entry.points.as_ref().filter(|it| it.get_ref().0 > *max && !may_be_old)
        {
            return Err(Diagnostic::new(
                points.span(),
                say!(lang, "grading.overrides.too_many_points", max),
            ));
        }
        if student.is_none() && entry.answer.is_none() {
            return Err(error(say!(lang, "grading.overrides.needs_key")));
        }
        if read_as.is_some() && reading.is_some() {
            return Err(error(say!(lang, "grading.overrides.two_readings")));
        }
        let answer = entry.answer.map(|answer| self.answer(&answer, slot));
        let block = Override {
            points: entry.points.map(|points| points.into_inner().0),
            read_as,
            reading,
            comment,
            line,
            used: AtomicBool::new(false),
        };
        match overrides.entries.insert((slot, student, answer), block) {
            Some(earlier) => Err(error(say!(lang, "grading.overrides.twice", line = earlier.line))),
            None => Ok(()),
        }
    }

    fn add_variant(
        &self,
        written: &Spanned<String>,
        student: Option<&str>,
        slot: Slot,
        overrides: &mut Overrides,
    ) -> Result<(), Diagnostic> {
        let error = |message: String| Diagnostic::new(written.span(), message);
        let student = student.filter(|id| self.ids.contains_key(&id.to_lowercase()));
        let student = student
            .ok_or_else(|| error(say!(self.lang, "grading.overrides.variant_needs_student")))?;
        let (text, exercise) = (written.get_ref().trim(), &self.parts.exercises[slot.exercise]);
        let code = text.trim_end_matches(']').rsplit([' ', '[']).next().unwrap_or_default();
        let is_tag = text.starts_with('[')
            || (code.starts_with(['S', 'Q']) && code.matches('-').count() == 2)
            || Tag::has_form(code);
        let variant = match Fingerprint::of(exercise).read(code) {
            Some(tag) => Variant::Tagged(tag.positions),
            None if is_tag || text.is_empty() => {
                return Err(error(say!(
                    self.lang,
                    "grading.overrides.bad_tag",
                    exercise = exercise.id
                )));
            }
            None => Variant::OfId(text.to_owned()),
        };
        let key = (student.to_owned(), slot.exercise);
        if overrides.variants.get(&key).is_some_and(|earlier| *earlier != variant) {
            return Err(error(say!(self.lang, "grading.overrides.two_variants")));
        }
        overrides.variants.insert(key, variant);
        Ok(())
    }
}

/// The lines that name an answer, to which the teacher adds a decision.
pub(in crate::grade) fn entry(open: &Marked) -> String {
    let part = format!("{}.{}", open.exercise, open.part);
    let [student, part, answer] = [open.student, &part, &quote(open.answer)].map(toml::Value::from);
    format!("[[override]]\nstudent = {student}\npart = {part}\nanswer = {answer}\n")
}

/// A file that decides nothing yet, with an [`entry`] for each answer to review.
pub(in crate::grade) fn blank(report: &Report) -> String {
    let lang = report.lang();
    let mut text = format!("{}\nformat = {FORMAT}\n", say!(lang, "grading.overrides.guide"));
    let mut seen = FxHashSet::default();
    let is_new = |it: &Marked| seen.insert((it.index, it.place, quote(it.answer)));
    for open in report.to_review().filter(is_new) {
        let reason = tidy_id(&excerpt(open.mark.feedback.get(lang)));
        let _ = write!(text, "\n# {reason}\n{}", entry(&open));
    }
    text
}

//! The teacher's own decisions, in a file that outlives each grading.

use std::fmt::Write;
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};

use rustc_hash::{FxHashMap, FxHashSet};
use serde::Deserialize;
use toml::Spanned;

use super::error::{Error, Note, Quoted, some_of};
use super::input::{Class, excerpt, tidy_id};
use super::output::digest;
use super::parts::{Parts, Slot};
use super::report::{Marked, Report};
use crate::exercise::{Lang, Points, read_toml};
use crate::files;
use crate::notation::{Diagnostic, nearest};
use crate::scalar::Rational;

/// Its name in the output folder.
pub(super) const FILE: &str = "overrides.toml";

/// The newest format, which is also the oldest.
const FORMAT: i64 = 1;

/// The most letters of an answer that the file repeats.
const QUOTED_LETTERS: usize = 300;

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
    comment: Option<String>,
}

#[derive(Deserialize)]
#[serde(untagged, expecting = "expected the student's id, in quotes")]
enum Id {
    Text(String),
    Number(u64),
}

/// What the teacher says of an answer.
#[derive(Clone, Copy, Default)]
pub(super) struct Decision<'a> {
    pub points: Option<&'a Rational>,
    /// The text to mark in its place.
    pub read_as: Option<&'a str>,
    pub comment: Option<&'a str>,
}

impl Decision<'_> {
    /// Whether it does more than comment.
    pub fn marks(&self) -> bool {
        self.points.is_some() || self.read_as.is_some()
    }
}

/// One block of the file.
#[derive(Debug)]
struct Override {
    points: Option<Rational>,
    read_as: Option<String>,
    comment: Option<String>,
    line: usize,
    used: AtomicBool,
}

/// The part, the student, and the answer as [`quote`] gives it; `None` is any.
type Key = (Slot, Option<String>, Option<String>);

#[derive(Debug, Default)]
pub(super) struct Overrides {
    entries: FxHashMap<Key, Override>,
}

impl Overrides {
    pub fn read(path: &Path, class: &Class, parts: &Parts) -> Result<Overrides, Error> {
        let text = files::read_text(path)?;
        let read = Overrides::parse(&text, class, parts);
        read.map_err(|fault| fault.located(path.display().to_string(), text).into())
    }

    fn parse(text: &str, class: &Class, parts: &Parts) -> Result<Overrides, Diagnostic> {
        let file: File = read_toml(text, FORMAT)?;
        let ends: Vec<_> = text.match_indices('\n').map(|(at, _)| at).collect();
        let mut ids = FxHashMap::<_, Vec<&str>>::default();
        for student in class.students.iter().filter(|_| !file.entries.is_empty()) {
            ids.entry(student.id.to_lowercase())
                .or_default()
                .push(&student.id);
        }
        let mut entries = FxHashMap::default();
        for entry in file.entries {
            let filled = |text: Option<String>| text.filter(|text| !text.trim().is_empty());
            let (read_as, comment) = (filled(entry.read_as), filled(entry.comment));
            if entry.points.is_none() && read_as.is_none() && comment.is_none() {
                continue;
            }
            let fault = |message: String| Diagnostic::new(entry.part.span(), message);
            let slot = match parts.require(entry.part.get_ref()).map_err(fault)? {
                &[slot] => slot,
                several => {
                    return Err(fault(format!(
                        "name one part of {}",
                        parts.describe(several)
                    )));
                }
            };
            let most = &slot.of(parts.exercises).points;
            let points = entry
                .points
                .map(|points| match (points.span(), points.into_inner().0) {
                    (span, points) if points > *most => Err(Diagnostic::new(
                        span,
                        format!("this part is worth {most} at most"),
                    )),
                    (_, points) => Ok(points),
                });
            let points = points.transpose()?;
            if entry.student.is_none() && entry.answer.is_none() {
                return Err(fault(
                    "an override needs a `student`, an `answer`, or both".into(),
                ));
            }
            let student = entry.student.map(|student| {
                let id = match student.get_ref() {
                    Id::Text(id) => tidy_id(id),
                    Id::Number(id) => id.to_string(),
                };
                match ids.get(&id.to_lowercase()).map(Vec::as_slice) {
                    Some([only]) => (*only).to_owned(),
                    _ => id,
                }
            });
            let line = ends.partition_point(|&end| end < entry.part.span().start) + 1;
            let key = (slot, student, entry.answer.as_deref().map(quote));
            let used = AtomicBool::new(false);
            if let Some(earlier) = entries.insert(
                key,
                Override {
                    points,
                    read_as,
                    comment,
                    line,
                    used,
                },
            ) {
                return Err(fault(format!(
                    "line {} already decides this answer",
                    earlier.line
                )));
            }
        }
        Ok(Overrides { entries })
    }

    /// The most specific block that marks an answer decides it. One that only comments hides none.
    pub fn find(&self, student: &str, slot: Slot, answer: &str) -> Decision<'_> {
        let mut decision = Decision::default();
        if self.entries.is_empty() {
            return decision;
        }
        let (student, answer) = (Some(student.to_owned()), Some(quote(answer)));
        let keys = [
            (slot, student.clone(), answer.clone()),
            (slot, student, None),
            (slot, None, answer),
        ];
        for block in keys.iter().filter_map(|key| self.entries.get(key)) {
            block.used.store(true, Ordering::Relaxed);
            if !decision.marks() {
                decision.points = block.points.as_ref();
                decision.read_as = block.read_as.as_deref();
            } else if block.points.is_some() || block.read_as.is_some() {
                continue;
            }
            decision.comment = decision.comment.or(block.comment.as_deref());
        }
        decision
    }

    /// Tells of the overrides that met no answer.
    pub fn unused(&self, class: &Class) -> Option<Note> {
        let mut unused: Vec<_> = self.entries.iter().collect();
        unused.retain(|(_, entry)| !entry.used.load(Ordering::Relaxed));
        unused.sort_by_key(|(_, entry)| entry.line);
        let list = |lang: Lang| {
            let ids = || class.students.iter().map(|student| student.id.as_str());
            let why = |(slot, student, _): &Key| match student {
                Some(id) if !ids().any(|known| known == id) => {
                    let near = nearest(id, ids()).filter(|(edits, _)| *edits <= 2);
                    let near = near.map(|(_, near)| {
                        format!("; {}{}?", lang.pick("¿", "perhaps "), Quoted(near))
                    });
                    format!(
                        "{} {}{}",
                        lang.pick("no está", "there is no"),
                        Quoted(id),
                        near.unwrap_or_default()
                    )
                }
                _ if !class.slots.contains(slot) => lang
                    .pick("ese apartado no se corrige", "that part is not graded")
                    .to_owned(),
                _ => lang
                    .pick(
                        "esa respuesta no está entre las que cuentan",
                        "that answer is not among those that count",
                    )
                    .to_owned(),
            };
            let each = unused
                .iter()
                .enumerate()
                .map(|(rank, (key, entry))| match rank {
                    ..8 => format!(
                        "{} {} ({})",
                        lang.pick("línea", "line"),
                        entry.line,
                        why(key)
                    ),
                    _ => String::new(),
                });
            some_of(each)
        };
        (!unused.is_empty()).then(|| {
            Note::warning(
                format!("decisiones que no se aplican: {}", list(Lang::Es)),
                format!("overrides that do not apply: {}", list(Lang::En)),
            )
        })
    }
}

/// An answer as the file names it: on one line, and if it is long, by its start and a digest.
fn quote(answer: &str) -> String {
    let text = tidy_id(answer);
    match text.char_indices().nth(QUOTED_LETTERS) {
        Some(_) => {
            let start: String = text.chars().take(60).collect();
            format!("{start}… #{:016x}", digest(text.as_bytes()) as u64)
        }
        None => text,
    }
}

/// The lines that name an answer, to which the teacher adds a decision.
pub(super) fn entry(open: &Marked) -> String {
    let part = format!("{}.{}", open.exercise, open.part);
    let [student, part, answer] = [open.student, &part, &quote(open.answer)].map(toml::Value::from);
    format!("[[override]]\nstudent = {student}\npart = {part}\nanswer = {answer}\n")
}

/// A file that decides nothing yet, with an [`entry`] for each answer to review.
pub(super) fn blank(report: &Report) -> String {
    let mut text = format!(
        "{}\nformat = {FORMAT}\n",
        report.lang.pick(GUIDE_ES, GUIDE_EN)
    );
    let mut seen = FxHashSet::default();
    for open in report
        .to_review()
        .filter(|open| seen.insert((open.student, open.place, quote(open.answer))))
    {
        let reason = tidy_id(&excerpt(open.mark.feedback.get(report.lang)));
        let _ = write!(text, "\n# {reason}\n{}", entry(&open));
    }
    text
}

const GUIDE_EN: &str = r#"# Your decisions. Under an answer, add any of these lines, then grade again:
#
#   read_as = "1/2"        mark this text instead
#   points = 0.5           give these points
#   comment = "Well done"  say this to the student
#
# Copy a block to decide any other answer. Without `student`, it holds for all who gave that answer.
# Once you change this file, casteljau never writes to it.
"#;

const GUIDE_ES: &str = r#"# Tus decisiones. Añade bajo una respuesta alguna de estas líneas, y vuelve a corregir:
#
#   read_as = "1/2"       corrige este texto en su lugar
#   points = 0.5          da estos puntos
#   comment = "Muy bien"  dice esto al estudiante
#
# Copia un bloque para decidir otra respuesta. Sin `student`, vale para todos los que la dieron.
# En cuanto cambies este archivo, casteljau no volverá a escribir en él.
"#;

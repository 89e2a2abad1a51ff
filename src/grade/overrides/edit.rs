//! Putting the decisions of the review page into the overrides file, around what the teacher wrote.

use toml_edit::{ArrayOfTables, DocumentMut, Item, RawString, Table, value};

use super::file::FORMAT;
use super::quote;
use crate::grade::class::tidy_id;
use crate::grade::{Error, Marked, Report};
use crate::paper::{Parts, Slot};
use crate::scalar::Rational;
use crate::words::phrase;

/// The lines of a block that give a mark.
const MARKING: [&str; 3] = ["points", "read_as", "reading"];

/// The maximum number of decimals with which points are written as a number rather than as a
/// fraction.
const PLACES: u32 = 6;

/// What the teacher decides of an answer.
#[derive(Clone)]
pub(crate) enum Ruling {
    /// It is marked as this reading.
    Reading(String),
    /// It is marked as if this had been typed.
    Text(String),
    Points(Rational),
    /// Only its comment changes.
    Comment,
    /// The decision on it is taken back. A comment stays.
    Withdrawn,
    /// The same, unless that decision is also for other students.
    WithdrawnIfOwn,
}

/// The answer that a ruling is on.
pub(crate) struct Subject<'a> {
    pub student: &'a str,
    pub place: usize,
    pub answer: &'a str,
    pub comment: Option<&'a str>,
}

impl<'a> From<&Marked<'a>> for Subject<'a> {
    fn from(&Marked { student, place, answer, comment, .. }: &Marked<'a>) -> Self {
        Subject { student, place, answer, comment }
    }
}

/// Whether the text of an overrides file marks or comments on some answer.
pub(in crate::grade) fn decides_something(text: &str) -> bool {
    blocks(&mut text.parse().unwrap_or_default()).iter().any(decides)
}

/// The students, in lower case, for whom it marks or comments on a blank answer.
pub(in crate::grade) fn marked_blanks(text: &str) -> Vec<String> {
    let student = |block: &Table| {
        let text = |key| block.get(key).and_then(Item::as_str);
        let student = text("student").filter(|_| text("answer") == Some("") && decides(block));
        student.map(|id| tidy_id(id).to_lowercase())
    };
    blocks(&mut text.parse().unwrap_or_default()).iter().filter_map(student).collect()
}

/// The `text` of the overrides behind `report`, with some `rulings`. The comments on their answers
/// are replaced only if one is given, and an empty one removes them.
pub(crate) fn with_rulings(
    text: &str,
    report: &Report,
    rulings: &[(Subject, Ruling)],
    comment: Option<&str>,
) -> Result<String, Error> {
    let file = report.overrides().display();
    let mut document: DocumentMut = text.parse().map_err(|error| Error::at(file, error))?;
    if document.is_empty() {
        document["format"] = value(FORMAT);
    }
    let assignment = report.assignment();
    let parts = Parts::chosen(&assignment.exercises, &[]).expect("no name can be wrong");
    let blocks = blocks(&mut document);
    for (answer, ruling) in rulings {
        let target = Target { answer, slot: assignment.slots[answer.place], parts: &parts, report };
        let decision = match ruling {
            Ruling::Reading(reading) => Some(("reading", value(reading))),
            Ruling::Text(text) => Some(("read_as", value(text))),
            Ruling::Points(points) => Some(("points", written(points))),
            Ruling::Comment => None,
            Ruling::Withdrawn | Ruling::WithdrawnIfOwn => {
                // A block for everybody is shared, so an earlier answer may have cleared it.
                let deciding = blocks.iter_mut().filter(|block| marks(block));
                let deciding = deciding.filter_map(|block| Some((target.scope(block)?, block)));
                if let Some((scope, block)) = deciding.min_by_key(|(scope, _)| *scope) {
                    if scope == Scope::Answer && matches!(ruling, Ruling::WithdrawnIfOwn) {
                        return Err(Error::at(answer.student, phrase!("serve.review.shared")));
                    }
                    remove_marks(block, None);
                }
                None
            }
        };
        if let Some((key, decision)) = decision {
            let block = target.own_block(blocks);
            remove_marks(block, Some(key));
            block[key] = decision;
        }
        match comment.filter(|&new| {
            new != answer.comment.unwrap_or_default().replace(['\r', '\n'], "").trim()
        }) {
            Some("") => drop(target.own_block(blocks).remove("comment")),
            Some(comment) => target.own_block(blocks)["comment"] = value(comment),
            None => {}
        }
    }
    Ok(document.to_string())
}

fn decides(block: &Table) -> bool {
    marks(block) || block.contains_key("comment")
}

fn marks(block: &Table) -> bool {
    MARKING.iter().any(|key| block.contains_key(key))
}

/// Removes the lines that give a mark, but for one. The teacher's `#` comments on them move to the
/// top of the block.
fn remove_marks(block: &mut Table, kept: Option<&str>) {
    let text = |raw: Option<&RawString>| raw.and_then(RawString::as_str).unwrap_or("").to_owned();
    for name in MARKING.into_iter().filter(|&name| Some(name) != kept) {
        let Some((key, item)) = block.remove_entry(name) else {
            continue;
        };
        let above = text(key.leaf_decor().prefix());
        let beside = text(item.as_value().and_then(|value| value.decor().suffix()));
        let comments = above.lines().chain([beside.as_str()]).map(str::trim);
        for comment in comments.filter(|comment| !comment.is_empty()) {
            let prefix = text(block.decor().prefix());
            block.decor_mut().set_prefix(format!("{prefix}{comment}\n"));
        }
    }
}

/// The blocks of a file, which become `[[override]]` tables if they were written in one line.
fn blocks(document: &mut DocumentMut) -> &mut ArrayOfTables {
    let item = document.entry("override").or_insert(Item::None);
    let blocks = std::mem::take(item).into_array_of_tables();
    *item = Item::ArrayOfTables(blocks.unwrap_or_default());
    item.as_array_of_tables_mut().expect("it has just been made one")
}

fn written(points: &Rational) -> Item {
    let number = points.to_exact_decimal(PLACES).and_then(|text| text.parse().ok());
    number.map_or_else(|| value(points.to_string()), Item::Value)
}

/// Whom and what a block is for, from the most specific, which is the one that decides.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Scope {
    StudentAndAnswer,
    Student,
    Answer,
}

/// An answer whose blocks are looked for.
struct Target<'a> {
    answer: &'a Subject<'a>,
    slot: Slot,
    parts: &'a Parts<'a>,
    report: &'a Report,
}

impl Target<'_> {
    /// How a block applies to the answer, if it does.
    fn scope(&self, block: &Table) -> Option<Scope> {
        let text = |key| block.get(key).and_then(Item::as_str);
        let number = block.get("student").and_then(Item::as_integer).map(|id| id.to_string());
        let is_student = text("student").map(tidy_id).or(number).map(|id| self.is_student(&id));
        let is_answer = text("answer").map(|text| quote(text) == quote(self.answer.answer));
        let scope = match (is_student, is_answer) {
            (Some(true), Some(true)) => Scope::StudentAndAnswer,
            (Some(true), None) => Scope::Student,
            (None, Some(true)) => Scope::Answer,
            _ => return None,
        };
        (self.parts.require(text("part")?).ok()? == [self.slot]).then_some(scope)
    }

    /// Case does not count in an id, unless it tells two students apart.
    fn is_student(&self, id: &str) -> bool {
        let own = self.answer.student;
        let is_another = || self.report.class.students.iter().any(|other| other.id == id);
        id == own || (id.to_lowercase() == own.to_lowercase() && !is_another())
    }

    /// The block for this student and this text, which is added if there is none. Of several, only
    /// one can say anything, and that one is taken.
    fn own_block<'b>(&self, blocks: &'b mut ArrayOfTables) -> &'b mut Table {
        let own = blocks
            .iter()
            .enumerate()
            .filter(|(_, block)| self.scope(block) == Some(Scope::StudentAndAnswer));
        let found = own.max_by_key(|(_, block)| decides(block));
        let index = found.map(|(index, _)| index).unwrap_or_else(|| {
            let mut block = Table::new();
            block["student"] = value(self.answer.student);
            block["part"] = value(self.slot.label(self.parts.exercises));
            block["answer"] = value(quote(self.answer.answer));
            blocks.push(block);
            blocks.len() - 1
        });
        blocks.get_mut(index).expect("it was found or added")
    }
}

//! Which parts the columns of a table answer, where their headers do not say.
//!
//! The text of a question, a tag or the labels in a cell tell first, row by row, since a quiz may
//! give each student its questions in another order. The other columns take the other parts in order.

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::Layout;
use super::cells;
use super::columns::{Column, IGNORED, QuestionText, Role};
use super::headers::Header;
use super::in_order::match_in_order;
use super::labels::Labelled;
use super::table::Table;
use super::tags::{Found, TagReader};
use super::tally::Tally;
use crate::exercise::Text;
use crate::grade::class::{Clue, Student};
use crate::grade::error::{Error, Note, tell_of};
use crate::grade::loss::Loss;
use crate::paper::{Origin, Parts, Quoted, Slot, some_of};
use crate::words::phrase;

/// The minimum number of students who must have had the same exported question in a column, for
/// that not to be a chance of the shuffling.
const STEADY_ROWS: usize = 8;

/// What the text of a question tells.
#[derive(Default)]
pub(super) struct Question {
    /// The parts, chosen or not, that it asks.
    pub slots: Vec<Slot>,
    pub clues: Vec<Clue>,
    /// The text, if it has numbers and no tag.
    pub untagged: Option<Arc<str>>,
}

/// Reads the texts of questions, each once.
pub(super) struct Questions<'a> {
    pub parts: &'a Parts<'a>,
    pub tags: TagReader<'a>,
    pub loss: Loss,
    known: RefCell<FxHashMap<String, Rc<Question>>>,
}

impl<'a> Questions<'a> {
    pub fn new(parts: &'a Parts<'a>, loss: Loss) -> Self {
        Questions { parts, tags: TagReader::new(parts), loss, known: RefCell::default() }
    }

    /// What the `text` of a question tells, given the tags `in_box`. An exported question ends with
    /// its tag; if the download has cut that off, the rest is not used, and the box's tag decides.
    pub fn read(&self, text: &str, in_box: &Found) -> Rc<Question> {
        let question = self.read_text(text);
        let is_in_box = |slot: &Slot| in_box.slots.iter().any(|it| it.exercise == slot.exercise);
        let is_cut = self.may_be_cut(&question)
            && has_exported_tag(&in_box.clues)
            && question.slots.iter().all(is_in_box);
        if is_cut { Rc::default() } else { question }
    }

    fn may_be_cut(&self, question: &Question) -> bool {
        self.loss == Loss::AngleBrackets && question.clues.is_empty()
    }

    fn read_text(&self, text: &str) -> Rc<Question> {
        if let Some(question) = self.known.borrow().get(text) {
            return question.clone();
        }
        let (tags, labels) = (self.tags.read(text, true), cells::full_labels(text, self.parts));
        let titled =
            || self.parts.find_in_title(text).or_else(|| self.parts.all().find_in_title(text));
        let has_numbers = tags.clues.is_empty() && text.contains(|c: char| c.is_ascii_digit());
        let question = Rc::new(Question {
            slots: match (tags.slots.is_empty(), labels.len()) {
                (false, _) => tags.slots,
                (true, 2..) => labels,
                (true, _) => titled().map_or(labels, <[Slot]>::to_vec),
            },
            clues: tags.clues,
            untagged: has_numbers.then(|| text.into()),
        });
        self.known.borrow_mut().insert(text.to_owned(), question.clone());
        question
    }

    /// Gives its parts to each column that is still without them, and says what went with what.
    pub fn match_columns(
        &self,
        table: &Table,
        columns: &mut [Column],
        students: &[(Student, Vec<usize>)],
        layout: &Layout,
        notes: &mut Vec<Note>,
    ) -> Result<(), Error> {
        let parts = self.parts;
        self.match_by_row(table, columns, students, notes);
        for column in columns.iter_mut() {
            let is_left_out = match &column.role {
                Role::Unknown => parts.all().find_in_title(&column.title).is_some(),
                Role::ByRow { parts: own, is_steady } => {
                    *is_steady && !own.iter().any(|slot| parts.with_checks.contains(slot))
                }
                _ => false,
            };
            if is_left_out {
                notes.push(Note::new(phrase!(
                    "grading.columns.left_out",
                    title = Quoted(&column.title)
                )));
                column.role = IGNORED;
            }
        }
        refuse_unknown(table, columns, parts, layout)?;
        match_in_order(table, columns, parts)?;
        describe(table, columns, parts, notes)
    }

    /// Finds the columns of responses whose rows tell what they answer.
    fn match_by_row(
        &self,
        table: &Table,
        columns: &mut [Column],
        students: &[(Student, Vec<usize>)],
        notes: &mut Vec<Note>,
    ) {
        let is_open = |it: &Column| it.is(Header::Response) || it.is(Header::OnlineText);
        let open: Vec<_> = (0..columns.len()).filter(|&at| is_open(&columns[at])).collect();
        let mut tally = Tally::default();
        let survey = |&at: &usize| self.survey(table, &columns[at], students, &mut tally);
        let mut told: Vec<_> = open.iter().map(survey).collect();
        told.iter_mut().for_each(|survey| survey.confirm(&tally, self.parts));
        self.add_unanswered_parts(&mut told);
        if !self.parts.are_chosen {
            let is_inferred = |slot: &&Slot| {
                told.iter().any(|it| it.slots.contains(*slot))
                    && !told.iter().any(|it| it.asked.contains(*slot))
            };
            let inferred =
                Vec::from_iter(self.parts.with_checks.iter().filter(is_inferred).copied());
            notes.extend(tally.note(&inferred, self.parts));
        }
        let all: Vec<_> = told.iter().flat_map(|survey| &survey.slots).collect();
        let are_apart = all.len() == all.iter().collect::<BTreeSet<_>>().len();
        let is_exported = told.iter().any(|survey| survey.has_tags);
        for (&at, survey) in open.iter().zip(&told) {
            let column = &mut columns[at];
            if !survey.slots.is_empty() {
                let may_be_shuffled =
                    is_exported && open.len() > 1 && survey.telling_rows < STEADY_ROWS;
                column.role = Role::ByRow {
                    parts: Vec::from_iter(survey.slots.iter().copied()),
                    is_steady: are_apart && !may_be_shuffled,
                };
            } else if !survey.tagged.is_empty() || !survey.labelled.is_empty() {
                let named = Vec::from_iter(survey.tagged.union(&survey.labelled).copied());
                let (title, label) = (Quoted(&column.title), self.parts.describe(&named));
                notes.push(Note::warning(phrase!("grading.columns.unconfirmed", title, label)));
                column.role = IGNORED;
            } else if is_exported && survey.filled_rows == 0 && !self.parts.are_chosen {
                notes.push(Note::warning(phrase!(
                    "grading.columns.unanswered",
                    title = Quoted(&column.title)
                )));
                column.role = IGNORED;
            }
        }
    }

    /// Online text, or the only box of a chosen exercise, is for the whole exercise: even for a
    /// part that nobody answered.
    fn add_unanswered_parts(&self, told: &mut [Survey]) {
        let are_chosen = self.parts.are_chosen;
        // A column that tells nothing may be the one for the other parts.
        if told.len() > 1 && told.iter().any(|survey| survey.slots.is_empty()) {
            return;
        }
        for &slot in &self.parts.slots {
            let mut boxes = told.iter_mut().filter(|survey| {
                (are_chosen && survey.is_online_text)
                    || survey.slots.iter().any(|it| it.exercise == slot.exercise)
            });
            if let (Some(only), None) = (boxes.next(), boxes.next())
                && (only.is_online_text || (are_chosen && !only.has_exact_parts))
            {
                only.slots.insert(slot);
            }
        }
    }

    fn survey(
        &self,
        table: &Table,
        column: &Column,
        students: &[(Student, Vec<usize>)],
        tally: &mut Tally,
    ) -> Survey {
        let is_online_text = column.is(Header::OnlineText);
        let (mut survey, mut labelled_rows) = (Survey { is_online_text, ..Survey::default() }, 0);
        let rows = students.iter().enumerate();
        let rows = rows.flat_map(|(student, (_, rows))| rows.iter().map(move |&at| (student, at)));
        for (student, at) in rows {
            let row = &table.rows[at];
            let cell = row.text(column.index);
            let tags = self.tags.read(cell, false);
            let question = match column.question {
                // `Response 1` says nothing, even if some part is called `1`.
                QuestionText::Title => Rc::default(),
                _ => self.read(column.question_in(row), &tags),
            };
            survey.filled_rows += usize::from(!cell.is_empty());
            survey.has_tags |= !question.clues.is_empty() || !tags.clues.is_empty();
            let (named, seen, is_complete) = if question.slots.is_empty() {
                (&tags.slots, &mut survey.tagged, has_exported_tag(&tags.clues))
            } else {
                (&question.slots, &mut survey.asked, !self.may_be_cut(&question))
            };
            seen.extend(named);
            survey.telling_rows += usize::from(!named.is_empty());
            let mut labels = if is_complete {
                Vec::new()
            } else if is_online_text {
                Vec::from_iter(Labelled::read(cell, self.parts, None).answers.into_keys())
            } else {
                cells::full_labels(cell, self.parts)
            };
            // Labels only add to a question that may be cut the rest of its own exercise.
            labels
                .retain(|slot| question.slots.last().is_none_or(|it| it.exercise == slot.exercise));
            labelled_rows += usize::from(!labels.is_empty());
            for slots in [named, &labels] {
                if is_online_text {
                    tally.add_exercises(student, slots, self.parts);
                } else {
                    tally.add(student, slots);
                }
            }
            survey.labelled.extend(labels);
        }
        // A few students who label an answer do not tell what the column is for the others.
        if 2 * labelled_rows <= survey.filled_rows && !is_online_text {
            survey.labelled.clear();
        }
        survey
    }
}

/// Whether some tag is that of an exported question, whose box was for its exercise alone.
pub(super) fn has_exported_tag(clues: &[Clue]) -> bool {
    clues.iter().any(|clue| matches!(clue, Clue::Tag { tag, .. } if tag.origin == Origin::Question))
}

/// What the rows of one column tell of it.
#[derive(Default)]
struct Survey {
    is_online_text: bool,
    /// The parts that the platform's questions name, and that the students' tags and labels do.
    asked: BTreeSet<Slot>,
    tagged: BTreeSet<Slot>,
    labelled: BTreeSet<Slot>,
    /// The parts that it is taken to answer.
    slots: BTreeSet<Slot>,
    /// Whether those are just the parts that its questions or tags name.
    has_exact_parts: bool,
    has_tags: bool,
    /// The rows in which a question or a tag names parts, and those that have an answer.
    telling_rows: usize,
    filled_rows: usize,
}

impl Survey {
    /// Takes the parts that the questions name, and those that the students name and `tally`
    /// confirms. For a chosen exercise that it does not confirm at all, any student's word will do.
    fn confirm(&mut self, tally: &Tally, parts: &Parts) {
        let is_confirmed = |slot: &&Slot| {
            let mut own = parts.slots.iter().filter(|it| it.exercise == slot.exercise);
            tally.confirms(slot)
                || (parts.are_chosen
                    && parts.slots.contains(slot)
                    && !own.any(|it| tally.confirms(it)))
        };
        self.slots =
            self.asked.iter().chain(self.tagged.iter().filter(is_confirmed)).copied().collect();
        let exact = self.slots.len();
        self.slots.extend(self.labelled.iter().filter(is_confirmed));
        self.has_exact_parts = self.slots.len() == exact;
    }
}

/// Refuses the columns that match nothing, unless the teacher has asked to take them in order.
fn refuse_unknown(
    table: &Table,
    columns: &[Column],
    parts: &Parts,
    layout: &Layout,
) -> Result<(), Error> {
    let unknown: Vec<_> = columns.iter().filter(|it| it.role == Role::Unknown).collect();
    if let Some(column) = unknown.iter().find(|it| it.title.is_empty()) {
        let row = table.rows.iter().find(|row| row.cell(column.index).is_some());
        let (text, number) =
            (Quoted(row.map_or("", |row| row.text(column.index))), column.index + 1);
        let place = row.map_or(table.origin.clone(), |row| table.place(row));
        return Err(Error::at(place, phrase!("grading.columns.no_header", text, number)));
    }
    let Some(first) = unknown.first().filter(|_| !layout.in_order) else {
        return Ok(());
    };
    let each = unknown
        .iter()
        .take(30)
        .map(|it| phrase!("grading.columns.unknown", why = parts.why_not(&it.title)));
    let each: Vec<_> = each.collect();
    let list = Text::each(|lang| Vec::from_iter(each.iter().map(|it| it.get(lang))).join(";\n  "));
    Err(Error::at(
        &table.origin,
        phrase!("grading.columns.unknown_advice", list, number = first.index + 1),
    ))
}

/// Tells which column went with which parts, and refuses two columns for the same part.
fn describe(
    table: &Table,
    columns: &[Column],
    parts: &Parts,
    notes: &mut Vec<Note>,
) -> Result<(), Error> {
    let (mut taken, mut by_row) = (FxHashMap::default(), Vec::new());
    for column in columns {
        let title = Quoted(&column.title);
        let slots = match &column.role {
            Role::Answers(slots) | Role::ByRow { parts: slots, is_steady: true } => slots,
            Role::ByRow { .. } => {
                by_row.push(title);
                continue;
            }
            _ => continue,
        };
        for &slot in slots {
            if let Some(first) = taken.insert(slot, &column.title) {
                let (first, label, number) =
                    (Quoted(first), slot.label(parts.exercises), column.index + 1);
                return Err(Error::at(
                    &table.origin,
                    phrase!("grading.columns.twice", first, title, label, number),
                ));
            }
        }
        let label = parts.describe(slots);
        if !column.title.eq_ignore_ascii_case(&label) {
            notes.push(Note::new(phrase!("grading.columns.answers", title, label)));
        }
    }
    tell_of(notes, some_of(by_row), |columns| phrase!("grading.columns.by_row", columns));
    Ok(())
}

//! From the rows of a table to the students' attempts.

use rustc_hash::FxHashMap;

use super::Layout;
use super::attempts::Attempts;
use super::cells;
use super::columns::{Column, QuestionText, Role};
use super::headers::Header;
use super::labels::Labelled;
use super::platforms::Platform;
use super::questions::{Questions, has_exported_tag};
use super::student_table::StudentTable;
use super::table::Row;
use crate::grade::answer::{Answer, Doubt};
use crate::grade::class::{Class, Clue, Submission, VariantKey};
use crate::grade::error::{Error, tell_of, warn_of};
use crate::grade::loss::Loss;
use crate::paper::{Parts, Quoted, Slot, excerpt, many_of, some_of};
use crate::sorting::CompactSort;
use crate::words::phrase;

pub(super) fn read(
    mut source: StudentTable,
    parts: &Parts,
    layout: &Layout,
) -> Result<Class, Error> {
    let questions = Questions::new(parts, source.loss);
    let mut students = source.students()?;
    let (table, notes) = (&source.table, &mut source.notes);
    questions.match_columns(table, &mut source.columns, &students, layout, notes)?;
    let attempts = Attempts::new(table, &source.columns);
    attempts.sort(&mut students, notes);
    // A quiz's report may have some answers of an attempt that was not handed in, but no essay.
    let is_partial = |row| source.platform == Platform::Quiz && attempts.is_unsubmitted(row);
    let is_partial = Vec::from_iter((0..table.rows.len()).map(is_partial));
    let slots = answered_parts(&mut source, parts)?;
    super::check_size(&source.table.origin, source.table.rows.len(), slots.len())?;
    source.note_damage();
    let mut rows = std::mem::take(&mut source.table.rows);
    let columns = std::mem::take(&mut source.columns);
    let reader = RowReader::new(&columns, &slots, &questions);
    let platform = source.platform;
    let mut class = source.into_class(slots.clone());
    class.students.reserve_exact(students.len());
    let (mut uncounted, mut unclear) = (Vec::new(), Vec::new());
    for (mut student, own) in students {
        let mut has_lost_tag = false;
        student.attempts.reserve_exact(own.len());
        for at in own {
            let mut row = reader.read(&mut rows[at]);
            has_lost_tag |= row.has_bare_labels;
            if let Some(text) = row.stray.first() {
                unclear.push(format!("{} ({})", Quoted(&student.id), Quoted(text)));
            }
            if !row.uncounted.is_empty() {
                uncounted.push(format!(
                    "{} ({})",
                    Quoted(&student.id),
                    parts.describe(&row.uncounted)
                ));
            }
            for answer in
                row.submission.answers.iter_mut().filter(|it| is_partial[at] && it.is_blank())
            {
                answer.doubt = Some(Doubt::Unsubmitted.into());
            }
            student.attempts.push(row.submission);
        }
        // These reports have no addresses, by which sheets usually go. And a box with labels and
        // no tag may be that of an exported question, whose variant is not the id's.
        if matches!(platform, Platform::Canvas | Platform::NewQuizzes | Platform::Blackboard)
            || (platform == Platform::Quiz && has_lost_tag)
        {
            student.key = VariantKey::Presumed;
        }
        if student.attempts.is_empty() {
            class.absent.push(student)
        } else {
            class.students.push(student)
        }
    }
    warn_of(&mut class.notes, many_of(uncounted), |ids| phrase!("grading.parts.uncounted", ids));
    warn_of(&mut class.notes, many_of(unclear), |ids| phrase!("grading.columns.stray", ids));
    Ok(class)
}

fn parts_of(column: &Column) -> &[Slot] {
    match &column.role {
        Role::Answers(slots) | Role::ByRow { parts: slots, .. } => slots,
        _ => &[],
    }
}

/// The parts that have a column, which are those that count.
fn answered_parts(source: &mut StudentTable, parts: &Parts) -> Result<Vec<Slot>, Error> {
    let has_column = |slot: &Slot| source.columns.iter().any(|it| parts_of(it).contains(slot));
    let (slots, mut missing): (Vec<Slot>, Vec<Slot>) =
        parts.with_checks.iter().partition(|it| has_column(it));
    if slots.is_empty() {
        let message = phrase!("grading.columns.no_answers", example = parts.example());
        return Err(Error::at(&source.table.origin, message));
    }
    let is_expected =
        |slot: &Slot| parts.are_chosen || slots.iter().any(|set| set.exercise == slot.exercise);
    missing.retain(|slot| parts.slots.contains(slot) && is_expected(slot));
    let labels = some_of(missing.iter().map(|slot| slot.label(parts.exercises)));
    tell_of(&mut source.notes, labels, |labels| phrase!("grading.columns.missing", labels));
    Ok(slots)
}

struct RowReader<'a> {
    /// The columns of answers and of tags.
    columns: Vec<&'a Column>,
    /// The place of each part that counts.
    places: FxHashMap<Slot, usize>,
    /// Those that each row must tell the column of.
    by_row: Vec<Slot>,
    questions: &'a Questions<'a>,
}

/// One row, as far as it has been read.
#[derive(Default)]
struct RowSoFar<'a> {
    submission: Submission,
    /// The parts whose column in this row is known.
    placed: Vec<Slot>,
    /// The cells that do not tell what they answer.
    unplaced: Vec<(&'a Column, Answer)>,
    /// Whether some cell was placed by its labels alone, which need not name all that it asked.
    has_bare_labels: bool,
    /// The parts that it answers, and that neither count nor were left out by the teacher.
    uncounted: Vec<Slot>,
    /// The text in its boxes that belongs to no part.
    stray: Vec<String>,
}

impl<'a> RowReader<'a> {
    fn new(columns: &'a [Column], slots: &[Slot], questions: &'a Questions<'a>) -> Self {
        let is_by_row = |it: &&Column| matches!(it.role, Role::ByRow { .. });
        let is_told =
            |slot: &&Slot| columns.iter().filter(is_by_row).any(|it| parts_of(it).contains(slot));
        RowReader {
            columns: columns
                .iter()
                .filter(|it| !parts_of(it).is_empty() || it.is(Header::Tag))
                .collect(),
            places: slots.iter().copied().zip(0..).collect(),
            by_row: slots.iter().filter(is_told).copied().collect(),
            questions,
        }
    }

    /// Empties a row into an attempt.
    fn read(&self, row: &mut Row) -> RowSoFar<'a> {
        let mut so_far = RowSoFar::default();
        so_far.submission.answers = vec![Answer::default(); self.places.len()];
        for column in &self.columns {
            self.read_cell(column, row, &mut so_far);
        }
        row.cells = Vec::new();
        if !self.by_row.is_empty() {
            self.place_the_rest(&mut so_far);
        }
        so_far
    }

    fn read_cell(&self, column: &'a Column, row: &mut Row, so_far: &mut RowSoFar<'a>) {
        let parts = self.questions.parts;
        let text = column.question_in(row);
        if text.is_empty() && matches!(column.question, QuestionText::TitleIfScored(_)) {
            return;
        }
        let tags = self.questions.tags.read(row.text(column.index), false);
        let question = self.questions.read(text, &tags);
        let mut cell = row.take(column.index);
        let is_template = has_exported_tag(&tags.clues) || has_exported_tag(&question.clues);
        let clues = &mut so_far.submission.clues;
        if column.is(Header::Tag) && tags.clues.is_empty() && !cell.is_blank() {
            clues.push(Clue::BadTag { exercise: None, is_in_question: false });
        }
        clues.extend(question.clues.iter().cloned().chain(tags.clues));
        if let Some(rest) = tags.rest {
            // The box started with labels after its tag, and they are gone.
            if rest.is_empty() && is_template && self.questions.loss == Loss::AngleBrackets {
                cell.doubt = Some(Doubt::Cut.into());
            }
            cell.text = rest;
        }
        let slots = match &column.role {
            Role::Answers(slots) => slots.as_slice(),
            Role::ByRow { .. }
                if column.question != QuestionText::Title && !question.slots.is_empty() =>
            {
                &question.slots
            }
            Role::ByRow { .. } if is_template && !tags.slots.is_empty() => &tags.slots,
            Role::ByRow { parts: slots, is_steady: true } => {
                so_far.has_bare_labels |= !cells::full_labels(&cell.text, parts).is_empty();
                slots
            }
            Role::ByRow { .. } => return self.read_labels(column, cell, so_far),
            _ => return,
        };
        let exercise = slots[0].exercise;
        if let Some(text) = &question.untagged
            && parts.exercises[exercise].is_random()
            // The numbers in a title such as `Response 1` or `problema-3.1.a` are no data.
            && (column.question != QuestionText::Title || (Header::numbered(text).is_none() && parts.find(text).is_none()))
        {
            let text = text.clone();
            so_far.submission.clues.push(Clue::Question { exercise, text });
        }
        self.place(cell, slots, is_template, so_far);
    }

    /// Places a cell of which only its labels can tell.
    fn read_labels(&self, column: &'a Column, cell: Answer, so_far: &mut RowSoFar<'a>) {
        let mut slots = Vec::from_iter(
            Labelled::read(&cell.text, self.questions.parts, None).answers.into_keys(),
        );
        if slots.is_empty() {
            return so_far.unplaced.push((column, cell));
        }
        so_far.has_bare_labels = true;
        // A part of the same exercise without a label was in this box too, unless another has it.
        let is_near = |slot: &&Slot| slots.iter().any(|it| it.exercise == slot.exercise);
        let near = self.by_row.iter().filter(is_near).filter(|slot| !slots.contains(slot));
        let near: Vec<_> = near.copied().collect();
        if self.questions.loss == Loss::AngleBrackets {
            // Their labels may have been cut off.
            slots.extend(&near);
            slots.compact_sort();
        }
        self.place(cell, &slots, true, so_far);
        so_far.placed.extend(near);
    }

    fn place(&self, cell: Answer, slots: &[Slot], is_template: bool, so_far: &mut RowSoFar) {
        if !self.by_row.is_empty() {
            so_far.placed.extend(slots);
        }
        let Questions { parts, loss, .. } = *self.questions;
        for (slot, answer) in
            cells::split_cell(cell, slots, parts, is_template, loss, &mut so_far.stray)
        {
            let is_left_out = parts.are_chosen && slots.contains(&slot);
            match self.places.get(&slot) {
                Some(&place) => so_far.submission.answers[place].merge(answer),
                None if is_left_out || answer.text.is_empty() => {}
                None => so_far.uncounted.push(slot),
            }
        }
    }

    /// Deals with the cells that did not tell what they answer, and the parts that no cell claimed.
    fn place_the_rest(&self, so_far: &mut RowSoFar) {
        let mut open = self.by_row.clone();
        open.retain(|slot| !so_far.placed.contains(slot));
        let mut unplaced = std::mem::take(&mut so_far.unplaced);
        let is_one_exercise = open.iter().all(|slot| slot.exercise == open[0].exercise);
        // With some parts left out, the last cell may be theirs.
        let is_only_choice =
            |column: &Column| parts_of(column).iter().all(|slot| self.places.contains_key(slot));
        if unplaced.len() == 1
            && !open.is_empty()
            && is_one_exercise
            && is_only_choice(unplaced[0].0)
        {
            return self.place(unplaced.remove(0).1, &open, true, so_far);
        }
        let stray = unplaced.iter().map(|(_, cell)| cell.text.as_str()).filter(|it| !it.is_empty());
        let stray = stray.collect::<Vec<_>>().join("\n");
        let (slots, doubt) = match (unplaced.is_empty(), stray.is_empty()) {
            (true, _) if !so_far.has_bare_labels => (&open, Doubt::NotAsked),
            (false, false) if so_far.has_bare_labels => (&self.by_row, Doubt::Unlabelled),
            (false, false) => (&open, Doubt::Unlabelled),
            _ => return,
        };
        for slot in slots {
            let answer = &mut so_far.submission.answers[self.places[slot]];
            if answer.is_blank() {
                *answer = Answer::doubtful(excerpt(&stray), doubt.clone());
            }
        }
    }
}

//! Which rows of a table are attempts that count, and in which order they were made.

use super::columns::{self, Column, Role};
use super::headers::{Header, Status};
use super::moment;
use super::table::{Row, Table};
use crate::grade::class::{Identity, Student};
use crate::grade::error::{Note, warn_of};
use crate::paper::{Quoted, many_of, some_of};
use crate::sorting::CompactSort;
use crate::words::phrase;

/// Makes one row of each attempt in a Moodle report of "all tries".
///
/// Such a report has a row for each try. Only the first has the email address, only the last has
/// the status, and a question that had no further try is empty. So each question keeps its last try.
pub(super) fn merge_tries(table: &mut Table, columns: &[Column], notes: &mut Vec<Note>) {
    let Some(status) = columns::find(columns, Header::Status) else {
        return;
    };
    let email = columns::find(columns, Header::Who(Identity::Email));
    let started = columns::find(columns, Header::Time);
    let is_repeated = |it: &&Column| {
        matches!(it.role, Role::Known(Header::Who(_) | Header::Time)) && Some(it.index) != email
    };
    let repeated: Vec<_> = columns.iter().filter(is_repeated).map(|it| it.index).collect();
    let has_started = |row: &Row| started.is_some_and(|started| row.cell(started).is_some());
    let continues = |row: &Row, before: &Row| {
        let is_same_student = match email {
            Some(email) if row.cell(email).is_none() => true,
            Some(email) => has_started(row) && row.text(email) == before.text(email),
            None => has_started(row),
        };
        before.cell(status).is_none()
            && is_same_student
            && repeated.iter().all(|&index| row.text(index) == before.text(index))
    };
    table.rows.dedup_by(|row, before| {
        let is_next_try = continues(row, before);
        if is_next_try {
            row.cells.drain(..).for_each(|(index, cell)| before.set(index, cell));
        }
        is_next_try
    });
    // In a report of first tries, an attempt with later ones is left without a status.
    if table.rows.iter().any(|row| row.cell(status).is_some()) {
        let cut_short =
            table.rows.iter().filter(|row| row.cell(status).is_none() && has_started(row));
        let lines = some_of(cut_short.map(|row| row.line));
        warn_of(notes, lines, |lines| phrase!("grading.attempts.first_tries", lines));
    }
}

/// The columns that describe an attempt.
pub(super) struct Attempts<'a> {
    table: &'a Table,
    status: Option<usize>,
    count: Option<usize>,
    time: Option<usize>,
    completed: Option<usize>,
    answers: Vec<usize>,
}

impl<'a> Attempts<'a> {
    pub fn new(table: &'a Table, columns: &[Column]) -> Self {
        let find = |header| columns::find(columns, header);
        let answers =
            columns.iter().filter(|it| matches!(it.role, Role::Answers(_) | Role::ByRow { .. }));
        let time = columns.iter().find(|it| it.is(Header::Time) || it.is(Header::Completed));
        Attempts {
            table,
            status: find(Header::Status),
            count: find(Header::Attempt),
            time: find(Header::HandedIn).or(time.map(|it| it.index)),
            completed: find(Header::Completed),
            answers: answers.map(|it| it.index).collect(),
        }
    }

    fn text(&self, column: Option<usize>, row: usize) -> &'a str {
        column.map_or("", |column| self.table.rows[row].text(column))
    }

    fn has_no_answer(&self, row: usize) -> bool {
        self.answers.iter().all(|&column| self.table.rows[row].cell(column).is_none())
    }

    /// Whether an attempt was begun and not handed in. Where its status is in another language, a
    /// missing time of completion tells.
    pub fn is_unsubmitted(&self, row: usize) -> bool {
        match self.status(row) {
            Status::Unfinished => true,
            Status::Unknown => {
                self.completed.is_some()
                    && self.text(self.completed, row).is_empty()
                    && !self.text(self.status, row).is_empty()
            }
            _ => false,
        }
    }

    fn status(&self, row: usize) -> Status {
        let Some(status) = self.status else {
            return Status::Finished;
        };
        let has_no_answer = self.has_no_answer(row);
        match Status::of(self.text(self.status, row)) {
            Status::NoAttempt if !has_no_answer => Status::Unfinished,
            // Moodle lists a student who never began with `-` from the status on.
            Status::Unknown
                if has_no_answer
                    && self.table.rows[row].cells.iter().all(|cell| cell.0 < status) =>
            {
                Status::NoAttempt
            }
            status => status,
        }
    }

    /// Leaves each student the rows that may count, in the order of their attempts. A student who
    /// made no attempt is left with none.
    pub fn sort(&self, students: &mut [(Student, Vec<usize>)], notes: &mut Vec<Note>) {
        let possible = if students.len() < self.table.rows.len() {
            self.possible_readings()
        } else {
            [true; 2]
        };
        let (mut unfinished, mut unknown, mut unordered) = (Vec::new(), Vec::new(), Vec::new());
        let mut unseen = Vec::new();
        for (student, rows) in students {
            rows.retain(|&row| self.status(row) != Status::NoAttempt);
            // Moodle reports no essay of an attempt that was not handed in, though it was saved.
            let is_unseen = |row: &usize| self.has_no_answer(*row) && self.is_unsubmitted(*row);
            if !rows.is_empty() && rows.iter().all(is_unseen) {
                unseen.push(Quoted(&student.id));
                rows.clear();
            }
            let any_is =
                |rows: &[usize], status| rows.iter().any(|&row| self.status(row) == status);
            if any_is(rows, Status::Unfinished) {
                unfinished.push(Quoted(&student.id));
            }
            let statuses = || rows.iter().map(|&row| self.text(self.status, row));
            if any_is(rows, Status::Unknown) && statuses().min() != statuses().max() {
                let strange = statuses().filter(|status| Status::of(status) == Status::Unknown);
                unknown.push(format!("{} ({})", Quoted(&student.id), some_of(strange.map(Quoted))));
            }
            // Where a status is not known, a time of completion is the next best sign.
            let rank = |&row: &usize| match self.status(row) {
                Status::Finished => 3,
                Status::Unknown if !self.text(self.completed, row).is_empty() => 2,
                Status::Unknown => 1,
                _ => 0,
            };
            rows.retain(|row| !is_unseen(row));
            let best = rows.iter().map(rank).max();
            rows.retain(|row| Some(rank(row)) == best);
            if rows.len() > 1 && self.count.or(self.time).is_some() {
                match self.order(rows, possible) {
                    Some(order) => *rows = order,
                    None => unordered.push(Quoted(&student.id)),
                }
            }
        }
        warn_of(notes, many_of(unseen), |ids| phrase!("grading.attempts.unseen", ids));
        warn_of(notes, some_of(unfinished), |ids| phrase!("grading.attempts.unfinished", ids));
        warn_of(notes, some_of(unknown), |ids| phrase!("grading.attempts.unknown_status", ids));
        warn_of(notes, some_of(unordered), |ids| phrase!("grading.attempts.unordered", ids));
    }

    /// Whether the times can have the day first, and the month first. One such as 13/12 tells for
    /// the whole column.
    fn possible_readings(&self) -> [bool; 2] {
        let mut possible = [true; 2];
        for row in 0..self.table.rows.len() {
            match moment::readings(self.text(self.time, row)) {
                [Some(_), None] => possible[1] = false,
                [None, Some(_)] => possible[0] = false,
                _ => {}
            }
        }
        possible
    }

    /// Some rows by their numbers or their times, if every `possible` reading gives the same order.
    fn order(&self, rows: &[usize], possible: [bool; 2]) -> Option<Vec<usize>> {
        let mut orders = (0..2).filter(|&reading| possible[reading]).map(|reading| {
            let keyed = rows.iter().map(|&row| match self.text(self.count, row).parse() {
                Ok(number) => Some(([number; 6], row)),
                Err(_) => Some((moment::readings(self.text(self.time, row))[reading]?, row)),
            });
            let mut keyed = keyed.collect::<Option<Vec<_>>>()?;
            keyed.compact_sort();
            Some(keyed.into_iter().map(|(_, row)| row).collect::<Vec<_>>())
        });
        let first = orders.next()??;
        orders.flatten().all(|other| other == first).then_some(first)
    }
}

//! When an assignment closes, for the class and for each student.

use jiff::Timestamp;
use rusqlite::params;

use super::{Store, parsed, written};
use crate::files::FileError;

/// Until when answers are taken, and whether the marks are shown.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Schedule {
    pub closes: Option<Timestamp>,
    pub is_released: bool,
}

impl Schedule {
    pub fn is_open(&self, now: Timestamp) -> bool {
        !self.is_released && self.closes.is_none_or(|closes| now < closes)
    }
}

impl Store {
    /// The schedule of the class, or of a student. An extension never makes theirs shorter.
    pub fn schedule(&self, student: Option<&str>) -> Result<Schedule, FileError> {
        let select = "SELECT
            max(closes, coalesce((SELECT closes FROM extensions WHERE student = ?), '')), released
            FROM assignment";
        self.read(|file| {
            file.query_row(select, [student], |row| {
                let closes = row.get::<_, Option<String>>(0)?.map(|_| parsed(row, 0));
                Ok(Schedule { closes: closes.transpose()?, is_released: row.get(1)? })
            })
        })
    }

    /// A release ends the extensions, so that hiding the marks again reopens nothing.
    pub fn set_schedule(&mut self, schedule: Schedule) -> Result<(), FileError> {
        self.write(|file| {
            let values = params![schedule.closes.map(written), schedule.is_released];
            file.execute("UPDATE assignment SET closes = ?, released = ?", values)?;
            let end = "UPDATE extensions SET closes = min(closes, ?) WHERE ?";
            file.execute(end, params![written(Timestamp::now()), schedule.is_released]).map(drop)
        })
    }

    /// The students who have an extension, each with its end.
    pub fn extensions(&self) -> Result<Vec<(String, Timestamp)>, FileError> {
        let select = "SELECT student, closes FROM extensions ORDER BY student";
        self.rows(select, [], |row| Ok((row.get(0)?, parsed(row, 1)?)))
    }

    pub fn extend(&mut self, student: &str, closes: Option<Timestamp>) -> Result<(), FileError> {
        let changed = self.write(|file| match closes {
            Some(closes) => {
                file.execute("REPLACE INTO extensions VALUES (?, ?)", [student, &written(closes)])
            }
            None => file.execute("DELETE FROM extensions WHERE student = ?", [student]),
        });
        changed.map(drop)
    }
}

//! What students handed in, which is only ever added to, and their drafts.

use jiff::Timestamp;
use rusqlite::Row;

use super::{Store, parsed, written};
use crate::files::FileError;

/// The maximum number of pages whose drafts of one part are kept.
const MAX_DRAFTS: i64 = 20;

const SUBMISSIONS: &str =
    "SELECT student, exercise, part, typed, read_as, tag, source, time FROM submissions";

/// Drafts, each with whether nothing has been typed or handed in for its part since.
const DRAFTS: &str = "SELECT student, exercise, part, page, typed, base, time,
    NOT EXISTS (SELECT 1 FROM submissions s WHERE s.id > d.after
        AND (s.student, s.exercise, s.part) = (d.student, d.exercise, d.part))
    AND NOT EXISTS (SELECT 1 FROM drafts e WHERE e.id > d.id
        AND (e.student, e.exercise, e.part) = (d.student, d.exercise, d.part)) AS is_last
    FROM drafts d";

/// One answer to one part.
#[derive(Clone, Debug)]
pub(crate) struct Answer {
    pub exercise: String,
    pub part: String,
    pub typed: String,
    /// The reading that the student was shown, if the text could be read.
    pub read_as: Option<String>,
    /// The tag of the variant that they answered.
    pub tag: String,
    /// A digest of the exercise's whole file.
    pub source: String,
}

/// An answer that was handed in.
#[derive(Clone, Debug)]
pub(crate) struct Submission {
    pub student: String,
    pub answer: Answer,
    pub time: Timestamp,
}

/// What one page last had in the box of a part.
#[derive(Clone, Debug)]
pub(crate) struct Draft {
    pub student: String,
    pub exercise: String,
    pub part: String,
    pub page: String,
    pub typed: String,
    /// A digest of the answer that the page showed as handed in.
    pub base: String,
    pub time: Timestamp,
    /// Whether nothing has been typed or handed in for the part since.
    pub is_last: bool,
}

/// Some submissions and drafts, the newest first.
#[derive(Debug, Default)]
pub(crate) struct Work {
    pub submissions: Vec<Submission>,
    pub drafts: Vec<Draft>,
}

impl Store {
    /// Stores all the submissions, or none if one came after its student's closing time.
    pub fn submit(&mut self, submissions: &[&Submission]) -> Result<bool, FileError> {
        for it in submissions {
            if !self.schedule(Some(&it.student))?.is_open(it.time) {
                return Ok(false);
            }
        }
        self.write(|file| {
            let mut insert = file.prepare(
                "INSERT INTO submissions (student, exercise, part, typed, read_as, tag, source, time)
                 VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
            )?;
            for Submission { student, answer, time } in submissions {
                let Answer { exercise, part, typed, read_as, tag, source } = answer;
                insert.execute((student, exercise, part, typed, read_as, tag, source, written(*time)))?;
            }
            Ok(true)
        })
    }

    /// Stores drafts without waiting for the disk. They outlive a kill at once, and a power cut
    /// from the next [checkpoint](Store::checkpoint).
    pub fn save(&mut self, drafts: &[Draft]) -> Result<(), FileError> {
        self.transaction("NORMAL", |file| {
            for Draft { student, exercise, part, page, typed, base, time, .. } in drafts {
                file.execute(
                    "REPLACE INTO drafts (student, exercise, part, page, typed, base, time, after)
                     VALUES (?, ?, ?, ?, ?, ?, ?, (SELECT coalesce(max(id), 0) FROM submissions))",
                    (student, exercise, part, page, typed, base, written(*time)),
                )?;
                file.execute(
                    "DELETE FROM drafts WHERE id IN (SELECT id FROM drafts
                     WHERE (student, exercise, part) = (?, ?, ?) ORDER BY id DESC LIMIT -1 OFFSET ?)",
                    (student, exercise, part, MAX_DRAFTS),
                )?;
            }
            Ok(())
        })
    }

    /// Everybody's last submission to each part, the oldest first.
    pub fn latest(&self) -> Result<Vec<Submission>, FileError> {
        let select = format!(
            "{SUBMISSIONS} WHERE id IN
             (SELECT max(id) FROM submissions GROUP BY student, exercise, part) ORDER BY id"
        );
        self.rows(&select, [], submission)
    }

    /// The submissions whose text was handed in again to another version of their exercise, the
    /// newest first.
    pub fn repeated(&self) -> Result<Vec<Submission>, FileError> {
        let select = format!(
            "{SUBMISSIONS} s WHERE EXISTS (SELECT 1 FROM submissions t
             WHERE (t.student, t.exercise, t.part) = (s.student, s.exercise, s.part)
             AND t.id > s.id AND t.source != s.source AND trim(t.typed) = trim(s.typed))
             ORDER BY id DESC"
        );
        self.rows(&select, [], submission)
    }

    /// The drafts after which nothing has been typed or handed in for their parts.
    pub fn last_drafts(&self) -> Result<Vec<Draft>, FileError> {
        self.rows(&format!("{DRAFTS} WHERE is_last"), [], draft)
    }

    /// A student's drafts, their last submission to each part, and the `recent` last ones of all.
    pub fn work(&self, student: &str, recent: u32) -> Result<Work, FileError> {
        let submissions = format!(
            "{SUBMISSIONS} WHERE id IN (
                SELECT max(id) FROM submissions WHERE student = ?1 GROUP BY exercise, part UNION ALL
                SELECT * FROM (SELECT id FROM submissions WHERE student = ?1 ORDER BY id DESC LIMIT ?2)
             ) ORDER BY id DESC"
        );
        let drafts = format!("{DRAFTS} WHERE student = ? ORDER BY id DESC");
        Ok(Work {
            submissions: self.rows(&submissions, (student, recent), submission)?,
            drafts: self.rows(&drafts, [student], draft)?,
        })
    }

    /// The number of submissions.
    pub fn count(&self) -> Result<i64, FileError> {
        let select = "SELECT coalesce(max(id), 0) FROM submissions";
        self.read(|file| file.query_row(select, [], |row| row.get(0)))
    }
}

fn submission(row: &Row) -> rusqlite::Result<Submission> {
    Ok(Submission {
        student: row.get(0)?,
        answer: Answer {
            exercise: row.get(1)?,
            part: row.get(2)?,
            typed: row.get(3)?,
            read_as: row.get(4)?,
            tag: row.get(5)?,
            source: row.get(6)?,
        },
        time: parsed(row, 7)?,
    })
}

fn draft(row: &Row) -> rusqlite::Result<Draft> {
    Ok(Draft {
        student: row.get(0)?,
        exercise: row.get(1)?,
        part: row.get(2)?,
        page: row.get(3)?,
        typed: row.get(4)?,
        base: row.get(5)?,
        time: parsed(row, 6)?,
        is_last: row.get(7)?,
    })
}

//! The SQLite file of an assignment: its students, their links, and all that they handed in.
//!
//! The file uses a rollback journal and not a write-ahead log, so that whatever was acknowledged
//! is in the one file, and a copy of it is complete. Submissions are only ever added.

use std::fs::{File, OpenOptions};
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::time::Duration;

use chrono::{DateTime, SecondsFormat, Utc};
use rusqlite::types::Type;
use rusqlite::{Connection, OpenFlags, Row, TransactionBehavior, params};

use crate::files::FileError;

/// The newest format, which is also the oldest. It is the file's `user_version`.
const FORMAT: i32 = 1;

/// The file's `application_id`, which spells `Cast`.
const APPLICATION: i32 = 0x4361_7374;

/// How long the server and `grade` wait for each other.
const PATIENCE: Duration = Duration::from_secs(20);

/// The file of one assignment.
pub(crate) struct Store {
    connection: Connection,
    path: PathBuf,
}

/// What is fixed when an assignment is first served.
#[derive(Clone, Debug)]
pub(crate) struct Setup {
    pub seed: u64,
    /// The secret in the teacher's link.
    pub teacher_token: String,
}

/// What the teacher changes while an assignment runs.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Schedule {
    pub closes: Option<DateTime<Utc>>,
    pub is_released: bool,
}

impl Schedule {
    pub fn is_open(&self, now: DateTime<Utc>) -> bool {
        !self.is_released && self.closes.is_none_or(|closes| now < closes)
    }
}

/// A student with a link.
#[derive(Clone, Debug)]
pub(crate) struct Enrolled {
    pub id: String,
    pub name: String,
    /// The secret in their link.
    pub token: String,
}

/// One answer to one part.
#[derive(Clone, Debug)]
pub(crate) struct Answer {
    pub exercise: String,
    pub part: String,
    pub typed: String,
    /// The reading that the student was shown, if the text could be read.
    pub read_as: Option<String>,
    /// The tag of the variant that they answered, which tells if its question has since changed.
    pub tag: String,
    /// A digest of the exercise's whole file.
    pub source: String,
}

/// An answer that was handed in.
#[derive(Clone, Debug)]
pub(crate) struct Submission {
    pub student: String,
    pub answer: Answer,
    pub time: DateTime<Utc>,
}

/// Whether a file starts as every SQLite database does.
pub(crate) fn is_database(path: &Path) -> bool {
    let mut start = [0; 16];
    // Reading from a pipe would use up what the reader of tables needs.
    let mut read = || File::open(path).and_then(|mut file| file.read_exact(&mut start));
    path.is_file() && read().is_ok() && start == *b"SQLite format 3\0"
}

impl Store {
    /// Opens the file of an assignment, or makes it with `setup` if there is none.
    pub fn open_or_create(path: &Path, setup: &Setup) -> Result<Store, FileError> {
        if !path.exists() {
            let mut options = OpenOptions::new();
            // The file holds everybody's link, so only its owner may read it.
            #[cfg(unix)]
            std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
            let created = options.append(true).create(true).open(path);
            created.map_err(|cause| FileError::writing(path, cause))?;
        }
        let mut store = Store::connect(path)?;
        store.write(|connection| {
            let count = "SELECT count(*) FROM sqlite_schema";
            if connection.query_row(count, [], |row| row.get::<_, i64>(0))? > 0 {
                return Ok(());
            }
            connection.execute_batch(include_str!("schema.sql"))?;
            connection.pragma_update(None, "application_id", APPLICATION)?;
            connection.pragma_update(None, "user_version", FORMAT)?;
            let insert = "INSERT INTO assignment (seed, teacher_token) VALUES (?, ?)";
            connection.execute(insert, params![setup.seed.to_string(), setup.teacher_token])?;
            Ok(())
        })?;
        store.checked()
    }

    /// Opens the file of an assignment that exists.
    pub fn open(path: &Path) -> Result<Store, FileError> {
        Store::connect(path)?.checked()
    }

    /// Even a reader asks to write, as it may have to roll back what a killed server left.
    fn connect(path: &Path) -> Result<Store, FileError> {
        let connect = || {
            let flags = OpenFlags::SQLITE_OPEN_READ_WRITE | OpenFlags::SQLITE_OPEN_NO_MUTEX;
            let connection = Connection::open_with_flags(path, flags)?;
            connection.busy_timeout(PATIENCE)?;
            connection.pragma_update(None, "synchronous", "EXTRA")?;
            connection.pragma_update(None, "fullfsync", true)?;
            Ok(connection)
        };
        Ok(Store {
            connection: connect().map_err(|cause| FileError::reading(path, other(cause)))?,
            path: path.to_owned(),
        })
    }

    fn checked(self) -> Result<Store, FileError> {
        let pragma = |name| self.read(|file| file.pragma_query_value(None, name, |row| row.get(0)));
        let cause = match (pragma("application_id")?, pragma("user_version")?) {
            (APPLICATION, FORMAT) => return Ok(self),
            (APPLICATION, format) => format!(
                "its format is {format}, and this casteljau knows only {FORMAT}; use a newer one"
            ),
            _ => "it is a database, but not one that `casteljau serve` made".to_owned(),
        };
        Err(FileError::reading(&self.path, io::Error::other(cause)))
    }

    fn read<T>(
        &self,
        query: impl FnOnce(&Connection) -> rusqlite::Result<T>,
    ) -> Result<T, FileError> {
        query(&self.connection).map_err(|cause| FileError::reading(&self.path, other(cause)))
    }

    /// Makes all the changes or none. They are on the disk when this returns.
    fn write<T>(
        &mut self,
        change: impl FnOnce(&Connection) -> rusqlite::Result<T>,
    ) -> Result<T, FileError> {
        let transaction = self.connection.transaction_with_behavior(TransactionBehavior::Immediate);
        let done = transaction.and_then(|transaction| {
            let outcome = change(&transaction)?;
            transaction.commit().map(|()| outcome)
        });
        done.map_err(|cause| FileError::writing(&self.path, other(cause)))
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    pub fn setup(&self) -> Result<Setup, FileError> {
        self.read(|file| {
            file.query_row("SELECT seed, teacher_token FROM assignment", [], |row| {
                Ok(Setup { seed: parsed(&row.get::<_, String>(0)?)?, teacher_token: row.get(1)? })
            })
        })
    }

    pub fn schedule(&self) -> Result<Schedule, FileError> {
        self.read(schedule)
    }

    pub fn set_schedule(&mut self, schedule: Schedule) -> Result<(), FileError> {
        let update = "UPDATE assignment SET closes = ?, released = ?";
        let values = params![schedule.closes.map(written), schedule.is_released];
        self.write(|file| file.execute(update, values).map(drop))
    }

    /// Records the class, and the parts that are set as pairs of an exercise and a part. A student
    /// who is there already keeps their link, and one who has left the class keeps their answers.
    pub fn enrol(&mut self, class: &[Enrolled], parts: &[(&str, &str)]) -> Result<(), FileError> {
        self.write(|file| {
            file.execute_batch("UPDATE students SET position = NULL; DELETE FROM parts")?;
            let mut insert = file.prepare(
                "INSERT INTO students (id, name, token, position) VALUES (?1, ?2, ?3, ?4)
                 ON CONFLICT (id) DO UPDATE SET name = ?2, position = ?4",
            )?;
            for (position, student) in (0_i64..).zip(class) {
                insert.execute(params![student.id, student.name, student.token, position])?;
            }
            let mut insert = file.prepare("INSERT INTO parts (exercise, part) VALUES (?, ?)")?;
            parts.iter().try_for_each(|&part| insert.execute(part).map(drop))
        })
    }

    /// The class in the order of its roster, and then those who left it after they handed in.
    pub fn students(&self) -> Result<Vec<Enrolled>, FileError> {
        let select = "SELECT id, name, token FROM students
            WHERE position IS NOT NULL OR id IN (SELECT student FROM submissions)
            ORDER BY position NULLS LAST, id";
        self.rows(select, [], |row| {
            Ok(Enrolled { id: row.get(0)?, name: row.get(1)?, token: row.get(2)? })
        })
    }

    /// The parts that are set, in order, as pairs of an exercise and a part.
    pub fn parts(&self) -> Result<Vec<(String, String)>, FileError> {
        let select = "SELECT exercise, part FROM parts ORDER BY rowid";
        self.rows(select, [], |row| row.try_into())
    }

    /// Stores all the submissions, or none if one came after the assignment closed.
    pub fn submit<'a>(
        &mut self,
        submissions: impl Iterator<Item = &'a Submission> + Clone,
    ) -> Result<bool, FileError> {
        self.write(|file| {
            let schedule = schedule(file)?;
            if !submissions.clone().all(|it| schedule.is_open(it.time)) {
                return Ok(false);
            }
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

    /// The last submission to each part, by one student or by all.
    pub fn latest(&self, student: Option<&str>) -> Result<Vec<Submission>, FileError> {
        let whose = student.map_or("?1 IS NULL", |_| "student = ?1");
        let select = format!(
            "SELECT student, exercise, part, typed, read_as, tag, source, time FROM submissions
             WHERE id IN (SELECT max(id) FROM submissions WHERE {whose} GROUP BY student, exercise, part)
             ORDER BY id"
        );
        self.rows(&select, [student], |row| {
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
                time: parsed(&row.get::<_, String>(7)?)?,
            })
        })
    }

    /// A number that grows with each submission.
    pub fn count(&self) -> Result<i64, FileError> {
        let select = "SELECT coalesce(max(id), 0) FROM submissions";
        self.read(|file| file.query_row(select, [], |row| row.get(0)))
    }

    fn rows<T>(
        &self,
        select: &str,
        values: impl rusqlite::Params,
        each: impl FnMut(&Row) -> rusqlite::Result<T>,
    ) -> Result<Vec<T>, FileError> {
        self.read(|file| file.prepare(select)?.query_map(values, each)?.collect())
    }
}

fn schedule(file: &Connection) -> rusqlite::Result<Schedule> {
    file.query_row("SELECT closes, released FROM assignment", [], |row| {
        let closes: Option<String> = row.get(0)?;
        Ok(Schedule {
            closes: closes.as_deref().map(parsed).transpose()?,
            is_released: row.get(1)?,
        })
    })
}

/// A time as the file has it.
fn written(time: DateTime<Utc>) -> String {
    time.to_rfc3339_opts(SecondsFormat::Millis, true)
}

fn parsed<T>(text: &str) -> rusqlite::Result<T>
where
    T: std::str::FromStr<Err: std::error::Error + Send + Sync + 'static>,
{
    text.parse()
        .map_err(|cause| rusqlite::Error::FromSqlConversionFailure(0, Type::Text, Box::new(cause)))
}

fn other(cause: rusqlite::Error) -> io::Error {
    io::Error::other(cause)
}

//! The SQLite file of an assignment: its students, their links, and all that they typed.
//!
//! A served file has a write-ahead log, so that no reader holds up a hand-in. The log is moved
//! into the file after each one, so the file alone is complete unless a reader prevents that.

mod answers;
mod class;
mod schedule;

use std::fs::{File, OpenOptions, TryLockError};
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::time::Duration;

use jiff::Timestamp;
use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};
use rusqlite::types::Type;
use rusqlite::{
    Connection, ErrorCode, OpenFlags, OptionalExtension, Row, TransactionBehavior, params,
};

use crate::files::FileError;
pub(crate) use answers::{Answer, Draft, Submission, Work};
pub(crate) use class::{Enrolled, Source};
pub(crate) use schedule::Schedule;

/// The newest format. It is the file's `user_version`.
const FORMAT: i32 = 2;

/// The file's `application_id`, which spells `Cast`.
const APPLICATION: i32 = 0x4361_7374;

/// How long a command waits for another program's lock on the file.
const PATIENCE: Duration = Duration::from_secs(20);

/// How long a running server does. Every page would wait with it, and they all retry.
const SERVER_PATIENCE: Duration = Duration::from_millis(20);

/// The file of one assignment.
pub(crate) struct Store {
    connection: Connection,
    path: PathBuf,
    /// Whether the log may have changes that the file lacks.
    has_log: bool,
    /// The lock of the one server that may write. It ends with the process, however that ends.
    _lock: Option<File>,
}

/// What is fixed when an assignment is first served.
#[derive(Clone, Debug)]
pub(crate) struct Setup {
    pub seed: u64,
    /// The secret in the teacher's link.
    pub teacher_token: String,
}

/// Whether a file starts as every SQLite database does.
pub(crate) fn is_database(path: &Path) -> bool {
    let mut start = [0; 16];
    // Reading from a pipe would use up what the reader of tables needs.
    let mut read = || File::open(path).and_then(|mut file| file.read_exact(&mut start));
    path.is_file() && read().is_ok() && start == *b"SQLite format 3\0"
}

/// Opens a file for writing. If it is new only its owner may read it, as ours hold secrets.
pub(crate) fn private_file(path: &Path) -> Result<File, FileError> {
    let mut options = OpenOptions::new();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    let opened = options.write(true).create(true).truncate(false).open(path);
    opened.map_err(|cause| FileError::writing(path, cause))
}

impl Store {
    /// What [`Store::setting`] gives for a flag that a file of format 1 did not record.
    pub const UNKNOWN: &str = "?";

    /// Opens the file of an assignment to read it. One of format 1 stays in that format.
    pub fn open(path: &Path) -> Result<Store, FileError> {
        path.metadata().map_err(|cause| FileError::reading(path, cause))?;
        let store = Store::connect(path)?;
        if store.format()? == 1 {
            let empty = include_str!("schema-2.sql").replace("CREATE TABLE", "CREATE TEMP TABLE");
            store.read(|file| file.execute_batch(&empty))?;
        }
        Ok(store)
    }

    /// As [`Store::open`], or `None` if there is no file or a kill left it empty.
    pub fn open_if_made(path: &Path) -> Result<Option<Store>, FileError> {
        let is_made = path.exists() && !Store::connect(path)?.is_empty()?;
        is_made.then(|| Store::open(path)).transpose()
    }

    /// Opens the file to serve it, or gives `None` if another server has it. It is made with
    /// `setup` or migrated in one transaction, which a kill leaves done or not begun.
    pub fn serve(path: &Path, setup: &Setup) -> Result<Option<Store>, FileError> {
        if !path.exists() {
            private_file(path)?;
        }
        // On some systems a lock on the file itself would clash with SQLite's own.
        let real = path.canonicalize().map_err(|cause| FileError::reading(path, cause))?;
        let lock_path = real.with_added_extension("lock");
        let lock = private_file(&lock_path)?;
        match lock.try_lock() {
            Err(TryLockError::WouldBlock) => return Ok(None),
            locked => locked.map_err(|cause| FileError::writing(&lock_path, cause.into()))?,
        }
        let mut store = Store { _lock: Some(lock), ..Store::connect(path)? };
        let format = if store.is_empty()? { 0 } else { store.format()? };
        if format < FORMAT {
            store.transaction("EXTRA", |file| migrate(file, format, setup))?;
        }
        let logged = store.connection.pragma_update(None, "journal_mode", "WAL");
        logged.map_err(|cause| FileError::writing(path, other(cause)))?;
        Ok(Some(store))
    }

    /// Even a reader asks to write, as it may have to recover what a killed server left.
    fn connect(path: &Path) -> Result<Store, FileError> {
        let open = |name: &Path, flags| {
            let connection =
                Connection::open_with_flags(name, flags | OpenFlags::SQLITE_OPEN_NO_MUTEX)?;
            connection.busy_timeout(PATIENCE)?;
            connection.execute_batch("PRAGMA fullfsync = ON; PRAGMA temp_store = MEMORY")?;
            connection.query_row("PRAGMA schema_version", [], |_| Ok(()))?;
            Ok(connection)
        };
        let connect = || {
            open(path, OpenFlags::SQLITE_OPEN_READ_WRITE).or_else(|error| {
                match frozen(path, &error) {
                    Some(uri) => open(
                        uri.as_ref(),
                        OpenFlags::SQLITE_OPEN_READ_ONLY | OpenFlags::SQLITE_OPEN_URI,
                    ),
                    None => Err(error),
                }
            })
        };
        Ok(Store {
            connection: connect().map_err(|cause| FileError::reading(path, other(cause)))?,
            path: path.to_owned(),
            has_log: false,
            _lock: None,
        })
    }

    fn is_empty(&self) -> Result<bool, FileError> {
        let select = "SELECT count(*) = 0 FROM sqlite_schema";
        self.read(|file| file.query_row(select, [], |row| row.get(0)))
    }

    fn format(&self) -> Result<i32, FileError> {
        let pragma = |name| self.read(|file| file.pragma_query_value(None, name, |row| row.get(0)));
        let cause = match (pragma("application_id")?, pragma("user_version")?) {
            (APPLICATION, format @ 1..=FORMAT) => return Ok(format),
            (APPLICATION, format) => format!(
                "its format is {format}, and this casteljau knows up to {FORMAT}; use a newer one"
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

    fn rows<T>(
        &self,
        select: &str,
        values: impl rusqlite::Params,
        each: impl FnMut(&Row) -> rusqlite::Result<T>,
    ) -> Result<Vec<T>, FileError> {
        self.read(|file| file.prepare(select)?.query_map(values, each)?.collect())
    }

    /// Makes all the changes or none. They are on the disk when this returns.
    fn write<T>(
        &mut self,
        change: impl FnOnce(&Connection) -> rusqlite::Result<T>,
    ) -> Result<T, FileError> {
        let outcome = self.transaction("EXTRA", change)?;
        // The changes are safe in the log. If this fails, the next checkpoint reports it.
        let _ = self.checkpoint();
        Ok(outcome)
    }

    /// Makes all the changes or none, with this value of SQLite's `synchronous`.
    fn transaction<T>(
        &mut self,
        synchronous: &str,
        change: impl FnOnce(&Connection) -> rusqlite::Result<T>,
    ) -> Result<T, FileError> {
        let connection = &mut self.connection;
        let commit = || {
            connection.pragma_update(None, "synchronous", synchronous)?;
            let transaction =
                connection.transaction_with_behavior(TransactionBehavior::Immediate)?;
            let outcome = change(&transaction)?;
            transaction.commit().map(|()| outcome)
        };
        self.has_log = true;
        commit().map_err(|cause| FileError::writing(&self.path, other(cause)))
    }

    /// Moves the log into the file and empties it, unless a reader is in the way.
    pub fn checkpoint(&mut self) -> Result<(), FileError> {
        let file = &self.connection;
        let attempt = || {
            file.busy_timeout(Duration::ZERO)?;
            let is_blocked =
                file.query_row("PRAGMA wal_checkpoint(TRUNCATE)", [], |row| row.get(0));
            file.busy_timeout(SERVER_PATIENCE).and(is_blocked)
        };
        if self.has_log {
            self.has_log = attempt().map_err(|it| FileError::writing(&self.path, other(it)))?;
        }
        Ok(())
    }

    /// The whole database as it is at one moment, once it is found to be sound.
    pub fn snapshot(&mut self) -> Result<Vec<u8>, FileError> {
        let check: String =
            self.read(|file| file.query_row("PRAGMA main.quick_check(1)", [], |row| row.get(0)))?;
        let bytes = if check == "ok" {
            self.connection.serialize("main").map(|data| data.to_vec()).map_err(other)
        } else {
            Err(io::Error::other(check))
        };
        bytes.map_err(|cause| FileError::reading(&self.path, cause))
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    pub fn setup(&self) -> Result<Setup, FileError> {
        self.read(|file| {
            file.query_row("SELECT seed, teacher_token FROM assignment", [], |row| {
                Ok(Setup { seed: parsed(row, 0)?, teacher_token: row.get(1)? })
            })
        })
    }

    /// One of the settings that `schema-2.sql` lists, or an empty text.
    pub fn setting(&self, name: &str) -> Result<String, FileError> {
        let select = "SELECT value FROM settings WHERE name = ?";
        let value = self.read(|file| file.query_row(select, [name], |row| row.get(0)).optional());
        Ok(value?.unwrap_or_default())
    }

    pub fn set(&mut self, name: &str, value: &str) -> Result<(), FileError> {
        if self.setting(name)? == value {
            return Ok(());
        }
        self.write(|file| {
            file.execute("REPLACE INTO settings VALUES (?, ?)", [name, value]).map(drop)
        })
    }
}

/// The URI that reads a file as it stands, if the `error` is that its folder has no room for a log
/// or is read-only, and no log or journal holds anything.
fn frozen(path: &Path, error: &rusqlite::Error) -> Option<String> {
    use ErrorCode::{CannotOpen, DiskFull, ReadOnly, SystemIoFailure};

    let real =
        path.canonicalize().ok().filter(|it| it.is_file())?.into_os_string().into_string().ok()?;
    let is_empty = |end| !std::fs::metadata(format!("{real}-{end}")).is_ok_and(|it| it.len() > 0);
    let is_unwritable =
        matches!(error.sqlite_error_code()?, CannotOpen | DiskFull | ReadOnly | SystemIoFailure);
    (is_unwritable && is_empty("wal") && is_empty("journal"))
        .then(|| format!("file:{}?immutable=1", utf8_percent_encode(&real, NON_ALPHANUMERIC)))
}

/// Brings a file to the newest format, from format 1 or from 0, which is an empty file.
fn migrate(file: &Connection, format: i32, setup: &Setup) -> rusqlite::Result<()> {
    file.execute_batch(include_str!("schema-2.sql"))?;
    if format == 0 {
        file.execute_batch(include_str!("schema.sql"))?;
        file.pragma_update(None, "application_id", APPLICATION)?;
        let insert = "INSERT INTO assignment (seed, teacher_token) VALUES (?, ?)";
        file.execute(insert, params![setup.seed.to_string(), setup.teacher_token])?;
    } else {
        file.execute("INSERT INTO settings VALUES ('closes_flag', ?)", [Store::UNKNOWN])?;
    }
    file.pragma_update(None, "user_version", FORMAT)
}

/// A time as the file has it. Such texts sort as their times do.
fn written(time: Timestamp) -> String {
    format!("{time:.3}")
}

fn parsed<T>(row: &Row, column: usize) -> rusqlite::Result<T>
where
    T: std::str::FromStr<Err: std::error::Error + Send + Sync + 'static>,
{
    let failure =
        |cause| rusqlite::Error::FromSqlConversionFailure(column, Type::Text, Box::new(cause));
    row.get::<_, String>(column)?.parse::<T>().map_err(failure)
}

fn other(cause: rusqlite::Error) -> io::Error {
    io::Error::other(cause)
}

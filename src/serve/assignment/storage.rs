//! The file of a running assignment, and what the teacher is told when it fails.

use std::collections::BTreeSet;
use std::sync::mpsc::Sender;
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::Duration;

use jiff::Timestamp;

use super::time;
use crate::files::FileError;
use crate::grade::Note;
use crate::paper::some_of;
use crate::serve::http::Refusal;
use crate::serve::limits::lock;
use crate::submissions::Store;
use crate::words::phrase;

/// How often drafts, and whatever an outside reader held back, are moved from the log to the file.
const CHECKPOINT_EVERY: Duration = Duration::from_secs(1);

/// A failure is announced if there has been none for this number of seconds.
const QUIET_SECONDS: i64 = 60;

pub(super) struct Storage {
    store: Mutex<Store>,
    failures: Mutex<Failures>,
    alerts: Sender<Note>,
}

/// The failures since the server started.
#[derive(Default)]
struct Failures {
    /// The time and the cause of the last.
    last: Option<(Timestamp, String)>,
    /// The students whose requests failed.
    students: BTreeSet<String>,
}

impl Storage {
    pub fn new(store: Store, alerts: Sender<Note>) -> Arc<Storage> {
        let storage = Arc::new(Storage { store: store.into(), failures: Mutex::default(), alerts });
        let weak = Arc::downgrade(&storage);
        thread::spawn(move || {
            while weak.upgrade().map(|storage| storage.with(None, Store::checkpoint)).is_some() {
                thread::sleep(CHECKPOINT_EVERY);
            }
        });
        storage
    }

    /// Uses the file, for a `student` or for the teacher. The refusal for a failure gives its cause
    /// and not its path, as students see it.
    pub fn with<T>(
        &self,
        student: Option<&str>,
        work: impl FnOnce(&mut Store) -> Result<T, FileError>,
    ) -> Result<T, Refusal> {
        let outcome = work(&mut lock(&self.store));
        outcome.map_err(|error| {
            let (mut failures, now) = (lock(&self.failures), time::now());
            failures.students.extend(student.map(str::to_owned));
            let before = failures.last.replace((now, error.to_string()));
            if before.is_none_or(|(then, _)| now.as_second() - then.as_second() > QUIET_SECONDS) {
                failures.notes().into_iter().for_each(|note| drop(self.alerts.send(note)));
            }
            Refusal::Storage(error.cause().to_string())
        })
    }

    /// The warnings of what has failed.
    pub fn notes(&self) -> Vec<Note> {
        lock(&self.failures).notes()
    }
}

impl Failures {
    fn notes(&self) -> Vec<Note> {
        let failed = self.last.iter().map(|(time, cause)| {
            phrase!("serve.teacher.storage", time = time::plain(*time), cause)
        });
        let students = some_of(&self.students);
        let refused = (!students.is_empty()).then(|| phrase!("serve.teacher.refused", students));
        failed.chain(refused).map(Note::warning).collect()
    }
}

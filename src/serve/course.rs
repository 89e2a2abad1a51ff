//! The exercises on offer for practice, which are read again when the author saves a file.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use super::limits::lock;
use crate::exercise::{self, Error, Exercise};
use crate::files::digest;
use crate::grade::Options;
use crate::notation::Located;
use crate::paper::{Assignment, Parts, Slot};
use crate::sorting::CompactSort;

/// How long the routes go on with the files as they were read. Typing asks far more often.
const RECENT: Duration = Duration::from_millis(50);

/// The exercises as they were at one moment.
pub(super) struct Course {
    /// A digest of the files, which changes whenever one does.
    pub version: String,
    pub entries: Vec<Entry>,
}

/// One file. It is an assignment of its own, so that an error in it leaves the others usable.
pub(super) struct Entry {
    pub id: String,
    pub exercise: Result<Assignment, Error>,
    /// What its author may not mean.
    pub warnings: Vec<Located>,
}

/// A file or a folder of exercises, or the built-in ones.
pub(super) struct Watched {
    path: Option<PathBuf>,
    options: Options,
    course: Mutex<Arc<Course>>,
    /// When the files were last compared with `course`.
    checked: Mutex<Instant>,
    /// Held while the files are read, so that a change is loaded once.
    reloading: Mutex<()>,
}

/// A digest of a file, or of the exercise files in a folder. Their contents are used, since two
/// quick saves can leave the same size and time.
pub(super) fn version(path: Option<&Path>) -> String {
    let mut files = match path.map(fs::read_dir) {
        Some(Ok(entries)) => entries
            .flatten()
            .map(|entry| entry.path())
            .filter(|path| exercise::is_exercise(path))
            .collect(),
        _ => Vec::from_iter(path.map(Path::to_owned)),
    };
    files.compact_sort();
    let each = files.iter().map(|file| {
        let contents = crate::files::read_bytes(file).unwrap_or_default();
        format!("{} {}\n", file.display(), digest(&contents))
    });
    format!("{:x}", digest(each.collect::<String>().as_bytes()))
}

impl Course {
    fn load(path: Option<&Path>, options: &Options) -> Result<Course, Error> {
        let version = version(path);
        let mut loaded = Exercise::load_each(path)?;
        if path.is_none() {
            // Each random exercise opens its chapter of the course; a chapter of its own comes last.
            let chapter = |it: &(String, Result<Exercise, Error>)| {
                it.1.as_ref().ok().map(|it| it.chapter.clone())
            };
            let chapters = Vec::from_iter(loaded.iter().map(chapter));
            loaded.splice(..0, exercise::practice_set());
            loaded.compact_sort_by_key(|it| {
                chapters.iter().position(|own| *own == chapter(it)).unwrap_or(usize::MAX)
            });
        }
        let exercises = loaded.iter().filter_map(|(_, exercise)| exercise.as_ref().ok());
        let exercises: Vec<_> = exercises.cloned().collect();
        let chosen = Parts::chosen(&exercises, &options.parts).map(|parts| parts.slots);
        let chosen = chosen.unwrap_or_default();
        let entries = loaded.into_iter().filter_map(|(id, exercise)| {
            let own = chosen.iter().filter(|slot| exercises[slot.exercise].id == id);
            let slots: Vec<_> = own.map(|slot| Slot { exercise: 0, ..*slot }).collect();
            if exercise.is_ok() && slots.is_empty() {
                return None;
            }
            let own = exercise.as_ref().ok().filter(|_| path.is_some());
            let warnings = own.and_then(|it| it.warnings(options.budget).ok()).unwrap_or_default();
            let exercise = exercise.and_then(|exercise| {
                let assignment =
                    Assignment::new(&[exercise], &slots, options.seed, options.budget)?;
                // An error in a random exercise shows only when a variant is drawn.
                assignment.paper(0, "").map(|_| assignment)
            });
            Some(Entry { id, exercise, warnings })
        });
        Ok(Course { version, entries: entries.collect() })
    }
}

impl Watched {
    pub fn open(path: Option<&Path>, options: &Options) -> Result<Watched, crate::grade::Error> {
        // A missing file or a misspelt part is a mistake in the command, and not one to show.
        if !options.parts.is_empty() || path.is_some_and(|path| !path.exists()) {
            let mut exercises = exercise::load(path)?;
            let practice = exercise::practice_set().filter(|_| path.is_none());
            exercises.extend(practice.filter_map(|(_, exercise)| exercise.ok()));
            options.chosen_parts(&exercises)?;
        }
        Ok(Watched {
            course: Mutex::new(Arc::new(Course::load(path, options)?)),
            path: path.map(Path::to_owned),
            options: options.clone(),
            checked: Mutex::new(Instant::now()),
            reloading: Mutex::default(),
        })
    }

    /// Whether the exercises can change.
    pub fn has_files(&self) -> bool {
        self.path.is_some()
    }

    /// The exercises as they were a moment ago at most.
    pub fn recent(&self) -> Arc<Course> {
        let is_recent = lock(&self.checked).elapsed() < RECENT;
        if is_recent { self.last_read() } else { self.current() }
    }

    fn last_read(&self) -> Arc<Course> {
        Arc::clone(&lock(&self.course))
    }

    /// The exercises as they are now.
    pub fn current(&self) -> Arc<Course> {
        *lock(&self.checked) = Instant::now();
        let path = self.path.as_deref();
        let is_stale = || path.is_some() && version(path) != self.last_read().version;
        if is_stale() {
            let _reloading = lock(&self.reloading);
            if is_stale() {
                let course = Course::load(path, &self.options).unwrap_or_else(|error| Course {
                    version: version(path),
                    entries: vec![Entry {
                        id: String::new(),
                        exercise: Err(error),
                        warnings: Vec::new(),
                    }],
                });
                *lock(&self.course) = Arc::new(course);
            }
        }
        self.last_read()
    }
}

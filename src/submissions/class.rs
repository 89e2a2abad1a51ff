//! Who is in the class, and what they are set.

use std::collections::{HashMap, HashSet};

use rusqlite::{Connection, Row, params};

use super::Store;
use crate::files::FileError;

/// A student with a link.
#[derive(Clone, Debug)]
pub(crate) struct Enrolled {
    pub id: String,
    pub name: String,
    /// The secret in their link.
    pub token: String,
}

/// The file of an exercise, as it was served.
#[derive(Clone, Debug)]
pub(crate) struct Source {
    pub id: String,
    /// What the answers to it have as their `source`.
    pub digest: String,
    pub text: String,
}

impl Store {
    /// Records the class, the exercises, and the parts that are set as pairs of an exercise and a
    /// part. A student who is there already keeps their link, and one who has left their answers.
    pub fn enrol(
        &mut self,
        class: &[Enrolled],
        sources: &[Source],
        parts: &[(String, String)],
    ) -> Result<(), FileError> {
        self.write(|file| {
            follow_capitals(file, class)?;
            file.execute_batch(
                "UPDATE students SET position = NULL; DELETE FROM parts;
                 UPDATE exercises SET is_served = FALSE",
            )?;
            let mut insert = file.prepare(
                "INSERT INTO students (id, name, token, position) VALUES (?1, ?2, ?3, ?4)
                 ON CONFLICT (id) DO UPDATE SET name = ?2, position = ?4",
            )?;
            for (position, student) in (0_i64..).zip(class) {
                insert.execute(params![student.id, student.name, student.token, position])?;
            }
            for Source { id, digest, text } in sources {
                file.execute("REPLACE INTO exercises VALUES (?, ?, ?, TRUE)", [id, digest, text])?;
            }
            let mut insert = file.prepare("INSERT INTO parts (exercise, part) VALUES (?, ?)")?;
            parts.iter().try_for_each(|(exercise, part)| insert.execute([exercise, part]).map(drop))
        })
    }

    /// The class in the order of its roster.
    pub fn roster(&self) -> Result<Vec<Enrolled>, FileError> {
        let select =
            "SELECT id, name, token FROM students WHERE position IS NOT NULL ORDER BY position";
        self.rows(select, [], enrolled)
    }

    /// The [roster](Store::roster), and then those who left it after they handed in.
    pub fn students(&self) -> Result<Vec<Enrolled>, FileError> {
        let select = "SELECT id, name, token FROM students
            WHERE position IS NOT NULL OR id IN (SELECT student FROM submissions)
            ORDER BY position NULLS LAST, id";
        self.rows(select, [], enrolled)
    }

    /// Replaces the secret in a student's link.
    pub fn relink(&mut self, student: &str, token: &str) -> Result<(), FileError> {
        let update = "UPDATE students SET token = ? WHERE id = ?";
        self.write(|file| file.execute(update, [token, student]).map(drop))
    }

    /// The parts that are set, in order, as pairs of an exercise and a part.
    pub fn parts(&self) -> Result<Vec<(String, String)>, FileError> {
        let select = "SELECT exercise, part FROM parts ORDER BY rowid";
        self.rows(select, [], |row| row.try_into())
    }

    /// The exercises of the last start.
    pub fn served_sources(&self) -> Result<Vec<Source>, FileError> {
        self.sources("is_served")
    }

    /// The versions of the exercises that somebody has answered.
    pub fn answered_sources(&self) -> Result<Vec<Source>, FileError> {
        self.sources("(id, source) IN (SELECT exercise, source FROM submissions)")
    }

    fn sources(&self, condition: &str) -> Result<Vec<Source>, FileError> {
        self.rows(&format!("SELECT id, source, text FROM exercises WHERE {condition}"), [], |row| {
            Ok(Source { id: row.get(0)?, digest: row.get(1)?, text: row.get(2)? })
        })
    }
}

fn enrolled(row: &Row) -> rusqlite::Result<Enrolled> {
    Ok(Enrolled { id: row.get(0)?, name: row.get(1)?, token: row.get(2)? })
}

/// Renames the students whose id the roster now writes with other capitals. Their variants do not
/// depend on case, and neither do the overrides.
fn follow_capitals(file: &Connection, class: &[Enrolled]) -> rusqlite::Result<()> {
    // If several ids differ only in case, the one that was last in the roster comes last.
    let mut select = file.prepare("SELECT id FROM students ORDER BY position NULLS FIRST")?;
    let known: Vec<String> = select.query_map([], |row| row.get(0))?.collect::<Result<_, _>>()?;
    let mut unmatched: HashSet<_> = class.iter().map(|student| &student.id).collect();
    let gone = known.iter().filter(|id| !unmatched.remove(id));
    let mut gone: HashMap<_, _> = gone.map(|id| (id.to_lowercase(), id)).collect();
    file.pragma_update(None, "defer_foreign_keys", true)?;
    for new in class.iter().map(|student| &student.id).filter(|id| unmatched.contains(id)) {
        let Some(old) = gone.remove(&new.to_lowercase()) else {
            continue;
        };
        file.execute("UPDATE students SET id = ? WHERE id = ?", [new, old])?;
        for table in ["submissions", "drafts", "extensions"] {
            file.execute(&format!("UPDATE {table} SET student = ? WHERE student = ?"), [new, old])?;
        }
    }
    Ok(())
}

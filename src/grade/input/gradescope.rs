//! The one submission that Gradescope gives an autograder.

use std::path::Path;

use serde::Deserialize;

use super::listing::Entry;
use super::student_files::stem;
use crate::files;
use crate::grade::class::{Class, Identity, Student, VariantKey, tidy_id};
use crate::grade::error::{Error, Note};
use crate::paper::{Quoted, some_of};
use crate::words::phrase;

/// The file in which Gradescope tells whose the submission is, and the folder beside it.
const METADATA: &str = "submission_metadata.json";
const SUBMISSION: &str = "submission";

#[derive(Deserialize)]
struct Metadata {
    users: Vec<User>,
}

#[derive(Deserialize)]
struct User {
    email: String,
    name: Option<String>,
    /// The institution's id, as text or as a number.
    #[serde(default)]
    sid: serde_json::Value,
}

/// The student and the files of a Gradescope submission, if `root` is one or holds one. The
/// columns of their details are added to `class`.
pub(super) fn submission<'a>(
    root: &Path,
    entries: &'a [Entry],
    class: &mut Class,
) -> Result<Option<(Student, Vec<&'a Entry>)>, Error> {
    let real = root.canonicalize().unwrap_or(root.to_owned());
    let beside = real.ends_with(SUBMISSION).then(|| real.with_file_name(METADATA));
    // A student could hand in a file of that name, so Gradescope's own comes first.
    let Some(path) =
        beside.clone().into_iter().chain([root.join(METADATA)]).find(|it| it.is_file())
    else {
        return Ok(None);
    };
    let metadata = serde_json::from_str::<Metadata>(&files::read_text(&path)?)
        .map_err(|error| error.to_string());
    let users = metadata.map(|it| it.users).and_then(|users| match users.first() {
        Some(user) if !tidy_id(&user.email).is_empty() => Ok(users),
        _ => Err("`users[0].email`".to_owned()),
    });
    let users = users
        .map_err(|error| Error::at(path.display(), phrase!("grading.folder.metadata", error)))?;
    let is_outside = Some(&path) != beside.as_ref() && root.join(SUBMISSION).is_dir();
    let is_handed_in = |it: &&Entry| {
        if is_outside { it.steps[0] == SUBMISSION } else { it.steps != [METADATA] }
    };
    let files: Vec<_> = entries.iter().filter(is_handed_in).collect();
    let User { email, name, sid } = &users[0];
    let sid = match sid {
        serde_json::Value::Null => String::new(),
        sid => sid.as_str().map_or_else(|| sid.to_string(), str::to_owned),
    };
    // An autograder may have renamed the file to the id that the sheets go by.
    let ids = [email.as_str(), email.split('@').next().unwrap_or_default(), &sid];
    let mut stems = files.iter().map(|file| stem(&file.steps[file.steps.len() - 1]));
    let renamed = stems.find(|stem| ids.iter().any(|id| id.eq_ignore_ascii_case(stem)));
    if users.len() > 1 {
        let ids = some_of(users.iter().map(|user| Quoted(&user.email)));
        class.notes.push(Note::warning(phrase!("grading.folder.group", ids)));
    }
    let details = [(Identity::Email, "email"), (Identity::Number, "sid"), (Identity::Name, "name")];
    class.details = details.map(|(kind, title)| (kind, title.to_owned())).into();
    let student = Student {
        id: tidy_id(renamed.unwrap_or(email)),
        key: renamed.map_or(VariantKey::Presumed, |id| VariantKey::Known(id.into())),
        details: vec![email.clone(), sid.clone(), name.clone().unwrap_or_default()],
        ..Student::default()
    };
    Ok(Some((student, files)))
}

//! The box of a part on a student's page, set against what they have handed in.
//!
//! Each box carries its *base*: a digest of the answer that the page showed as handed in. A text
//! replaces an answer only if that answer is its base, so no page replaces one that it has not
//! shown, and a request that is sent twice does no harm. This is optimistic concurrency control.

use minijinja::{Value, context};

use super::time;
use crate::files::digest;
use crate::paper::Paper;
use crate::serve::http::{Fields, Refusal};
use crate::serve::questions::typed_in;
use crate::submissions::{Draft, Submission, Work};

/// A digest of a text as a browser would send it back. That of a blank one is empty.
pub(super) fn version(text: &str) -> String {
    let text = text.trim().replace("\r\n", "\n").replace('\r', "\n").replace('\0', "\u{fffd}");
    if text.is_empty() { text } else { format!("{:x}", digest(text.as_bytes())) }
}

/// Whether a draft is the last thing that was done to its part, and is not its `current` answer.
pub(super) fn is_pending(draft: &Draft, current: &str) -> bool {
    draft.is_last && ![&draft.base, &version(current)].contains(&&version(&draft.typed))
}

/// What a student has stored for one part, the newest first.
pub(super) struct History<'a> {
    submissions: Vec<&'a Submission>,
    drafts: Vec<&'a Draft>,
}

impl<'a> History<'a> {
    pub fn of(work: &'a Work, paper: &Paper, part: usize) -> History<'a> {
        let own = (&paper.exercise().id, &paper.exercise().parts[part].id);
        let is_own = |it: &&Submission| (&it.answer.exercise, &it.answer.part) == own;
        History {
            submissions: work.submissions.iter().filter(is_own).collect(),
            drafts: work.drafts.iter().filter(|it| (&it.exercise, &it.part) == own).collect(),
        }
    }

    /// The submission that counts.
    pub fn current(&self) -> Option<&'a Submission> {
        self.submissions.first().copied()
    }

    /// Its text, which is empty if there is none.
    pub fn text(&self) -> &'a str {
        self.current().map_or("", |it| &it.answer.typed)
    }

    /// The draft that a page opens with.
    pub fn pending(&self) -> Option<&'a Draft> {
        self.drafts.first().copied().filter(|draft| is_pending(draft, self.text()))
    }

    fn was_handed_in(&self, text: &str) -> bool {
        let wanted = version(text);
        wanted.is_empty() || self.submissions.iter().any(|it| version(&it.answer.typed) == wanted)
    }

    /// The values of `history.html`: every submission, and the drafts that never became one.
    pub fn values(&self) -> Value {
        let drafts = self.drafts.iter().filter(|draft| !self.was_handed_in(&draft.typed));
        let line = |time, typed: &str| context! { time => time::plain(time), typed };
        context! {
            submissions => Vec::from_iter(self.submissions.iter().map(|it| line(it.time, &it.answer.typed))),
            drafts => Vec::from_iter(drafts.map(|it| line(it.time, &it.typed))),
        }
    }
}

/// How a box compares with the answer that counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Standing {
    /// It has that answer.
    Same,
    /// It has not been touched, and another page has handed in since.
    Behind,
    /// It has another text, which may replace that answer.
    Changed,
    /// It has another text, and its page has not shown that answer.
    Conflict,
}

/// The box of one part.
#[derive(Debug, Default)]
pub(super) struct Entry {
    pub part: usize,
    pub text: String,
    pub base: String,
    /// Whether its own button was pressed.
    pub is_pressed: bool,
    /// Whether the request asks to hand it in.
    pub is_offered: bool,
    /// Whether its text has yet to be stored as a draft.
    pub is_edited: bool,
    /// Whether the student gives its text up for the answer that counts.
    pub is_abandoned: bool,
}

impl Entry {
    /// The box as a `form` has it, or else as a page opens with it.
    pub fn of(
        form: &Fields,
        paper: &Paper,
        part: usize,
        history: &History,
    ) -> Result<Self, Refusal> {
        let set = &paper.exercise().parts[part];
        let Some(text) = typed_in(form, set)? else {
            let (text, base) = match history.pending() {
                Some(draft) => (draft.typed.clone(), draft.base.clone()),
                None => (history.text().to_owned(), version(history.text())),
            };
            return Ok(Entry { part, text, base, ..Entry::default() });
        };
        let field = |name: &str| form.get(&format!("{name}:{}", set.id));
        let is_pressed = form.get("answer") == Some(&set.id) || field("replace").is_some();
        let mut base = match field("replace").or(field("base")) {
            Some(base) => base.to_owned(),
            // A form of the first format names no base, and its button replaces as it always did.
            None if is_pressed => version(history.text()),
            None => String::new(),
        };
        let own = version(&text);
        // After a backup is restored, a page may have the only copy of an answer.
        let is_lost = own == base && !history.was_handed_in(&text);
        let is_edited = is_lost || own != field("shown").unwrap_or(&base);
        if own == base && (is_pressed || is_lost) {
            base.clear();
        }
        let hands_in = form.get("answer").is_some() || form.has_prefix("replace:");
        // Only its own button makes a part blank: the student may be about to type it again.
        let is_offered = is_pressed || (hands_in && !own.is_empty() && own != base);
        let is_abandoned = field("keep").is_some();
        Ok(Entry { part, text, base, is_pressed, is_offered, is_edited, is_abandoned })
    }

    pub fn standing(&self, history: &History) -> Standing {
        let (own, current) = (version(&self.text), version(history.text()));
        if own == current {
            Standing::Same
        } else if own == self.base {
            Standing::Behind
        } else if current == self.base || current.is_empty() {
            Standing::Changed
        } else {
            Standing::Conflict
        }
    }

    /// Takes up the answer that counts, unless the box has a text that would be lost.
    pub fn catch_up(&mut self, history: &History) {
        match self.standing(history) {
            Standing::Same => {}
            Standing::Changed | Standing::Conflict if !self.is_abandoned => return,
            _ => history.text().clone_into(&mut self.text),
        }
        self.base = version(&self.text);
    }
}

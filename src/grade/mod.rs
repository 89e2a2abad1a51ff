//! Grading a class: from the teacher's export to a gradebook, feedback pages and a class page.
//!
//! The answers are read, joined to the roster, matched with the variants that the students saw,
//! marked, and written out. Where a student or a variant is in doubt, the answers go to review.
//!
//! ```
//! use casteljau::exercise::{Exercise, Verdict};
//! use casteljau::grade::{Options, grade};
//!
//! let exercise = Exercise::parse("mid", r#"
//!     [[part]]
//!     id = "a"
//!     answer = "bezier({(0, 0), (1, 4)})(1/2)"
//! "#)?;
//! let folder = tempfile::tempdir()?;
//! let (answers, out) = (folder.path().join("answers.csv"), folder.path().join("marks"));
//! std::fs::write(&answers, "student,mid.a\ns001,\"(0,5; 2)\"\ns002,(1 2)\n")?;
//!
//! let report = grade(&[exercise], &answers, &out, &Options::default(), &|_, _| {})?;
//! let verdicts: Vec<_> = report.answers().map(|answer| answer.mark.verdict).collect();
//! assert_eq!(verdicts, [Verdict::Correct, Verdict::Wrong]);
//! assert!(out.join("gradebook.csv").exists());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod answer;
mod class;
mod error;
#[cfg(feature = "serve")]
mod hand_ins;
mod input;
mod loss;
mod marking;
mod options;
mod output;
mod overrides;
mod report;
mod roster;
mod run;
mod sheets;
#[cfg(feature = "serve")]
mod stored;
mod variants;
mod warnings;

pub use error::{Error, Note};
pub use input::Layout;
pub use options::{Attempt, Options, Progress, Visibility};
pub use report::{Marked, Report};
pub use run::grade;
pub use sheets::{Sheet, Sheets, sheets};

// What the pages in a browser need.
#[cfg(feature = "serve")]
pub(crate) use {
    answer::as_typed,
    hand_ins::HandIn,
    output::{Page, Served, text_table},
    overrides::{Ruling, Subject, quote, with_rulings},
    roster::{Member, Roster},
    run::grade_class,
    stored::{Revisions, Stored},
};

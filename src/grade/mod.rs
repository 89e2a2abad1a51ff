//! Grading a class: from the teacher's export to a gradebook, feedback pages and a class page.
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

mod error;
mod examiner;
mod input;
mod options;
mod output;
mod overrides;
mod paper;
mod parts;
mod points;
mod report;
mod run;
mod sheets;

pub use error::{Error, Note};
pub use input::Layout;
pub use options::{Attempt, Options, Progress};
pub use report::{Marked, Report};
pub use run::grade;
pub use sheets::{Sheet, Sheets, sheets};

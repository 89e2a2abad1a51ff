//! Shows on standard error how far a slow run has come.

use std::time::{Duration, Instant};

use casteljau::floatcheck::Progress;
use indicatif::{ProgressBar, ProgressStyle};

use crate::cli::output::note;

/// How long a run takes before a terminal shows a bar.
const BAR_DELAY: Duration = Duration::from_millis(500);

/// A log gets its first line after this long. Each pause is twice the last, up to the longest.
const FIRST_PAUSE: Duration = Duration::from_secs(2);
const MAX_PAUSE: Duration = Duration::from_secs(30);

/// A bar on a terminal, which is cleared when this is dropped; elsewhere, a line from time to time.
pub struct Display {
    bar: ProgressBar,
    /// When the run started, or the last line was printed.
    since: Instant,
    pause: Duration,
}

impl Display {
    pub fn new() -> Self {
        let style = ProgressStyle::with_template("{bar:30} {msg}");
        Display {
            bar: ProgressBar::no_length()
                .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar())),
            since: Instant::now(),
            pause: FIRST_PAUSE,
        }
    }

    pub fn show(&mut self, progress: Progress) {
        let Progress { operation, asked, cases, .. } = progress;
        let text = || {
            if progress.is_shrinking {
                format!("{operation}: shrinking the cases that failed")
            } else {
                format!("{operation}: {asked} of {cases} cases")
            }
        };
        if !self.bar.is_hidden() {
            if self.since.elapsed() > BAR_DELAY {
                self.bar.set_length(cases);
                self.bar.set_position(asked);
                self.bar.set_message(text());
            }
        } else if self.since.elapsed() > self.pause {
            note(text());
            (self.since, self.pause) = (Instant::now(), (2 * self.pause).min(MAX_PAUSE));
        }
    }
}

impl Drop for Display {
    fn drop(&mut self) {
        self.bar.finish_and_clear();
    }
}

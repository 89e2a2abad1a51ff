//! Input that could not be used, and how it is shown.

use std::fmt::Display;

use super::output::note;

/// What ends a command with status 2. Any error converts to one.
pub struct Failure(String);

impl Failure {
    pub fn new(message: impl Display) -> Self {
        Failure(message.to_string())
    }

    pub fn report(&self) {
        note(format_args!("error: {}", self.0));
    }
}

impl<E: std::error::Error> From<E> for Failure {
    fn from(error: E) -> Self {
        Failure::new(error)
    }
}

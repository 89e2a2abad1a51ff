//! Connections to a subject that survive its panics, crashes and hangs.

mod banner;
mod child;
#[cfg(feature = "cli")]
mod function;
mod process;
mod thread;

use std::process::Command;
use std::sync::Arc;
use std::time::Duration;

use super::fault::Fault;
use super::reply::Reply;
use super::request::Request;
use super::{Coverage, Error, Operation, Subject};

/// What a [`Check`](super::Check) runs on: any [`Subject`], or a program in any language.
pub struct Target {
    pub(super) channel: Box<dyn Channel>,
    pub(super) coverage: Coverage,
    pub(super) progress: Option<Box<dyn FnMut(Progress)>>,
}

/// How far a run has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// The operation that is being checked.
    pub operation: Operation,
    /// How many of its cases have been put to the subject.
    pub asked: u64,
    /// How many cases it has.
    pub cases: u64,
    /// Whether its cases are over, and those that failed are being shrunk.
    pub is_shrinking: bool,
}

impl Target {
    /// Starts a program that speaks the line protocol, to be asked about curves within `coverage`.
    ///
    /// # Errors
    /// If it cannot be started.
    pub fn program(command: Command, coverage: Coverage) -> Result<Self, Error> {
        let program = command.get_program().to_string_lossy().into_owned();
        match process::Process::start(command) {
            Ok(process) => Ok(Target { channel: Box::new(process), coverage, progress: None }),
            Err(cause) => Err(Error::Start { program, cause }),
        }
    }

    /// Has `report` called as replies come in, so that a slow subject can be seen to be at work.
    #[must_use]
    pub fn on_progress(mut self, report: impl FnMut(Progress) + 'static) -> Self {
        self.progress = Some(Box::new(report));
        self
    }
}

impl<S: Subject> From<S> for Target {
    fn from(subject: S) -> Self {
        Target {
            coverage: subject.coverage(),
            channel: Box::new(thread::Thread::new(subject)),
            progress: None,
        }
    }
}

/// What came of one request.
#[derive(Clone, Debug)]
pub(super) enum Response {
    Reply(Reply),
    Unsupported,
    Fault(Fault),
}

/// A connection to a subject.
pub(super) trait Channel {
    /// The responses in order. They end early, after at least one, where a fault needs a restart.
    /// `progress` is told from time to time how many have come.
    fn ask(
        &mut self,
        requests: &Arc<[Request]>,
        timeout: Duration,
        progress: &mut dyn FnMut(usize),
    ) -> Vec<Response>;

    /// What a user writes to put `request` to this subject again.
    fn replay(&self, request: &str, coverage: &Coverage) -> String;

    /// The response to `request` when its `op` is a made-up name, which shows what the subject does
    /// with an operation that it does not know. It is `None` if the subject must know the real one.
    fn ask_renamed(&mut self, _request: &Request, _timeout: Duration) -> Option<Response> {
        None
    }
}

//! Ways to put requests to a subject and outlive whatever it does.

mod process;
mod thread;

use std::process::Command;
use std::sync::Arc;
use std::time::Duration;

use super::fault::Fault;
use super::request::{Reply, Request};
use super::{Coverage, Error, Precision, Subject};

/// What a [`Check`](super::Check) runs on: any [`Subject`], or a program in any language.
pub struct Target {
    pub(super) channel: Box<dyn Channel>,
    pub(super) coverage: Coverage,
}

impl Target {
    /// Starts a program that speaks the line protocol, to be asked about curves within `coverage`.
    ///
    /// # Errors
    /// If it cannot be started.
    pub fn program(command: Command, coverage: Coverage) -> Result<Self, Error> {
        let program = command.get_program().to_string_lossy().into_owned();
        match process::Process::start(command) {
            Ok(process) => Ok(Target {
                channel: Box::new(process),
                coverage,
            }),
            Err(cause) => Err(Error::Start { program, cause }),
        }
    }
}

impl<S: Subject> From<S> for Target {
    fn from(subject: S) -> Self {
        Target {
            coverage: subject.coverage(),
            channel: Box::new(thread::Thread::new(subject)),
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
    fn ask(&mut self, requests: &Arc<[Request]>, timeout: Duration) -> Vec<Response>;

    /// What a user writes to put `request` to this subject again.
    fn replay(&self, request: &str, precision: Precision) -> String;

    /// The response to `request` under a name that no operation has, if the subject may never have
    /// heard of its real one. That shows what it does with a request that it does not know.
    fn ask_renamed(&mut self, _request: &Request, _timeout: Duration) -> Option<Response> {
        None
    }
}

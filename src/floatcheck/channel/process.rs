//! A subject in a child process, spoken to in JSON lines and restarted when it fails.

use std::io;
use std::process::Command;
use std::sync::Arc;
use std::sync::mpsc::RecvTimeoutError;
use std::time::{Duration, Instant};

use super::child::Child;
use super::{Channel, Response, banner};
use crate::floatcheck::fault::{Fault, FaultKind};
use crate::floatcheck::request::Request;
use crate::floatcheck::{Coverage, Operation, Precision};

/// The very first reply may take this many timeouts, as the program has to load.
const FIRST_REPLY_TIMEOUTS: u32 = 4;

/// The operations that every program must know of, even if it declines them.
const CORE: [Operation; 3] = [Operation::Eval, Operation::Derivative, Operation::InsertKnot];

/// An `op` that the protocol will never have.
const NO_OPERATION: &str = "no_such_op";

pub(super) struct Process {
    command: Command,
    /// The time allowed for loading, on top of the timeout, once a start has shown how long it takes.
    loading: Option<Duration>,
    /// How many lines the program prints before its first reply, once a start has shown that.
    banner_lines: Option<usize>,
    /// `None` after a fault that needs a restart.
    child: Option<Child>,
    /// Whether `child` has yet to be sent a request.
    is_fresh: bool,
}

impl Process {
    pub(super) fn start(mut command: Command) -> io::Result<Self> {
        Ok(Process {
            child: Some(Child::start(&mut command)?),
            command,
            loading: None,
            banner_lines: None,
            is_fresh: true,
        })
    }

    /// Sends a line, and reads what comes back as the reply to `operation`.
    fn exchange(&mut self, operation: Operation, line: &str, timeout: Duration) -> Response {
        let is_fresh = std::mem::take(&mut self.is_fresh) || self.child.is_none();
        let mut child = match self.child.take().map_or_else(|| Child::start(&mut self.command), Ok)
        {
            Ok(child) => child,
            Err(error) => {
                let message = format!("the program cannot be started again: {error}");
                return Response::Fault(Fault::new(FaultKind::Crash, message));
            }
        };
        child.send(line);
        let (patience, outcome) = if is_fresh {
            self.first_reply(&child, (operation, line), timeout)
        } else {
            (timeout, banner::read(&child, operation, 0, timeout).response)
        };
        let response = match outcome {
            Ok(response) => response,
            Err(RecvTimeoutError::Timeout) => Response::Fault(Fault::new(
                FaultKind::Hang,
                format!(
                    "no reply within {patience:.1?}; is each reply flushed, and the timeout long enough?"
                ),
            )),
            Err(RecvTimeoutError::Disconnected) => Response::Fault(child.crash()),
        };
        // After a stray line, replies would no longer match their requests.
        if !matches!(&response, Response::Fault(fault) if fault.kind.needs_restart()) {
            self.child = Some(child);
        }
        response
    }

    /// The time allowed for the first reply of a program that has just started, and what came.
    fn first_reply(
        &mut self,
        child: &Child,
        request: (Operation, &str),
        timeout: Duration,
    ) -> (Duration, Result<Response, RecvTimeoutError>) {
        let loading = self.loading.unwrap_or(timeout.saturating_mul(FIRST_REPLY_TIMEOUTS - 1));
        let (patience, sent) = (timeout.saturating_add(loading), Instant::now());
        let reading =
            banner::read(child, request.0, self.banner_lines.unwrap_or(usize::MAX), patience);
        self.loading = Some(match reading.response {
            Err(RecvTimeoutError::Timeout) => self.loading.unwrap_or(reading.stray_time * 2),
            _ => sent.elapsed() * 2,
        });
        let banner_lines = *self.banner_lines.get_or_insert_with(|| {
            banner::length(&mut self.command, child, &reading, request, timeout)
        });
        let beyond_banner = reading.stray.into_iter().nth(banner_lines);
        (patience, beyond_banner.map_or(reading.response, Ok))
    }
}

impl Channel for Process {
    fn ask(
        &mut self,
        requests: &Arc<[Request]>,
        timeout: Duration,
        progress: &mut dyn FnMut(usize),
    ) -> Vec<Response> {
        let mut responses = Vec::new();
        for request in requests.iter() {
            responses.push(self.exchange(request.operation(), &request.to_string(), timeout));
            progress(responses.len());
            if self.child.is_none() {
                break;
            }
        }
        responses
    }

    fn replay(&self, request: &str, coverage: &Coverage) -> String {
        let mut words = vec!["casteljau".into(), "floatcheck".into()];
        words.extend(judging_options(coverage));
        words.push(format!("--replay {} --", quoted(request)));
        let command = std::iter::once(self.command.get_program()).chain(self.command.get_args());
        words.extend(command.map(|word| quoted(&word.to_string_lossy())));
        words.join(" ")
    }

    fn ask_renamed(&mut self, request: &Request, timeout: Duration) -> Option<Response> {
        let operation = request.operation();
        // `op` is the first field, so its value is the first occurrence of the name.
        let line = request.to_string().replacen(operation.name(), NO_OPERATION, 1);
        (!CORE.contains(&operation)).then(|| self.exchange(operation, &line, timeout))
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        self.child.as_mut().map(Child::finish);
    }
}

/// The options of the command that bear on the verdict on one request.
pub(super) fn judging_options(coverage: &Coverage) -> Vec<String> {
    let mut words = Vec::new();
    if coverage.precision != Precision::F64 {
        words.push(format!("--precision {}", coverage.precision));
    }
    let flags = [
        (coverage.exact_ends, "--exact-ends"),
        (coverage.end_meetings, "--end-meetings"),
        (coverage.unsigned_winding, "--unsigned-winding"),
    ];
    words.extend(flags.into_iter().filter(|&(is_on, _)| is_on).map(|(_, flag)| flag.into()));
    words
}

/// `word` as a POSIX shell reads it back.
fn quoted(word: &str) -> String {
    let is_plain = |c: char| c.is_alphanumeric() || "-_./=:,+@".contains(c);
    if !word.is_empty() && word.chars().all(is_plain) {
        word.into()
    } else {
        format!("'{}'", word.replace('\'', r"'\''"))
    }
}

//! A subject in a child process, spoken to in JSON lines and restarted when it fails.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use super::{Channel, Response};
use crate::floatcheck::fault::{Fault, FaultKind};
use crate::floatcheck::protocol::read_reply;
use crate::floatcheck::request::Request;
use crate::floatcheck::{Operation, Precision};

/// The longest line that is read as one; a reply is a few thousand bytes.
const MOST_LINE_BYTES: u64 = 1 << 20;

/// The very first reply may take this many timeouts, as the program has to load.
const FIRST_REPLY_TIMEOUTS: u32 = 4;

/// How long a program whose input has ended gets to finish by itself.
const GRACE: Duration = Duration::from_millis(500);

/// The operations that every program has heard of, even if it declines them.
const CORE: [Operation; 3] = [
    Operation::Eval,
    Operation::Derivative,
    Operation::InsertKnot,
];

/// An `op` that the protocol will never have.
const NO_OPERATION: &str = "no_such_op";

pub(super) struct Process {
    command: Command,
    /// The time allowed for loading, on top of the timeout, once a start has shown it.
    loading: Option<Duration>,
    running: Option<Running>,
}

/// Each pipe has a thread, so that no state of the child can block the checker.
struct Running {
    child: Child,
    requests: Option<Sender<Vec<u8>>>,
    replies: Receiver<String>,
    last_words: Arc<Mutex<String>>,
    listener: JoinHandle<()>,
    is_fresh: bool,
}

impl Process {
    pub(super) fn start(mut command: Command) -> io::Result<Self> {
        Ok(Process {
            running: Some(Running::start(&mut command)?),
            command,
            loading: None,
        })
    }

    /// Sends a line, and reads what comes back as the reply to `operation`.
    fn exchange(&mut self, operation: Operation, line: String, timeout: Duration) -> Response {
        let running = self.running.take();
        let mut running = match running.map_or_else(|| Running::start(&mut self.command), Ok) {
            Ok(running) => running,
            Err(error) => {
                let message = format!("the program cannot be started again: {error}");
                return Response::Fault(Fault::new(FaultKind::Crash, message));
            }
        };
        let mut patience = timeout;
        let is_fresh = std::mem::take(&mut running.is_fresh);
        if is_fresh {
            let unknown = timeout.saturating_mul(FIRST_REPLY_TIMEOUTS - 1);
            patience = patience.saturating_add(self.loading.unwrap_or(unknown));
        }
        let sent = Instant::now();
        if let Some(requests) = &running.requests {
            // A child that has closed its input is found out by its missing reply.
            let _ = requests.send((line + "\n").into_bytes());
        }
        let reply = running.replies.recv_timeout(patience);
        if is_fresh {
            self.loading = Some(match reply {
                Err(RecvTimeoutError::Timeout) => self.loading.unwrap_or_default(),
                _ => sent.elapsed() * 2,
            });
        }
        let response = match reply {
            Ok(text) => read_reply(operation, &text),
            Err(RecvTimeoutError::Timeout) => Response::Fault(Fault::new(
                FaultKind::Hang,
                format!(
                    "no reply within {patience:.1?}; is each reply flushed, and the timeout long enough?"
                ),
            )),
            Err(RecvTimeoutError::Disconnected) => Response::Fault(running.crash()),
        };
        // After a stray line, replies would no longer match their requests.
        if !matches!(&response, Response::Fault(fault) if fault.kind.needs_restart()) {
            self.running = Some(running);
        }
        response
    }
}

impl Channel for Process {
    fn ask(&mut self, requests: &Arc<[Request]>, timeout: Duration) -> Vec<Response> {
        let mut responses = Vec::new();
        for request in requests.iter() {
            responses.push(self.exchange(request.operation(), request.to_string(), timeout));
            if self.running.is_none() {
                break;
            }
        }
        responses
    }

    fn replay(&self, request: &str, precision: Precision) -> String {
        let mut words = vec!["casteljau".into(), "floatcheck".into()];
        if precision != Precision::F64 {
            words.push(format!("--precision {precision}"));
        }
        words.push(format!("--replay {} --", quoted(request)));
        let command = std::iter::once(self.command.get_program()).chain(self.command.get_args());
        words.extend(command.map(|word| quoted(&word.to_string_lossy())));
        words.join(" ")
    }

    fn ask_renamed(&mut self, request: &Request, timeout: Duration) -> Option<Response> {
        let (operation, mut line) = (request.operation(), serde_json::json!(request));
        line["op"] = NO_OPERATION.into();
        (!CORE.contains(&operation)).then(|| self.exchange(operation, line.to_string(), timeout))
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        self.running.as_mut().map(Running::finish);
    }
}

impl Running {
    fn start(command: &mut Command) -> io::Result<Self> {
        let mut child = (command.stdin(Stdio::piped()))
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()?;
        let (Some(mut stdin), Some(stdout), Some(stderr)) =
            (child.stdin.take(), child.stdout.take(), child.stderr.take())
        else {
            return Err(io::Error::other("its pipes were not opened"));
        };
        let (requests, outgoing) = mpsc::channel::<Vec<u8>>();
        thread::spawn(move || outgoing.iter().try_for_each(|line| stdin.write_all(&line)));
        let (incoming, replies) = mpsc::sync_channel(1);
        thread::spawn(move || lines(stdout).try_for_each(|line| incoming.send(line)));
        let last_words = Arc::new(Mutex::new(String::new()));
        let shared = Arc::downgrade(&last_words);
        let listener = thread::spawn(move || {
            lines(stderr).try_for_each(|line| {
                *shared.upgrade()?.lock().ok()? = line;
                Some(())
            });
        });
        Ok(Running {
            child,
            requests: Some(requests),
            replies,
            last_words,
            listener,
            is_fresh: true,
        })
    }

    /// Closes the child's input, and gives it a moment to end and to be heard out.
    fn finish(&mut self) -> Option<ExitStatus> {
        self.requests = None;
        let start = Instant::now();
        loop {
            let status = self.child.try_wait().ok().flatten();
            if (status.is_some() && self.listener.is_finished()) || start.elapsed() > GRACE {
                return status;
            }
            thread::sleep(Duration::from_millis(1));
        }
    }

    fn crash(&mut self) -> Fault {
        let mut message = match self.finish() {
            Some(status) => format!("the program ended ({status})"),
            None => "the program closed its output".into(),
        };
        if let Some(words) = self.last_words.lock().ok().filter(|w| !w.is_empty()) {
            message = format!("{message}: {}", words.trim());
        }
        Fault::new(FaultKind::Crash, message)
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        // Either fails only if the child is already gone.
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

/// `word` as a POSIX shell reads it back.
fn quoted(word: &str) -> String {
    let is_plain = |c: char| c.is_alphanumeric() || "-_./=:,+@".contains(c);
    match !word.is_empty() && word.chars().all(is_plain) {
        true => word.into(),
        false => format!("'{}'", word.replace('\'', r"'\''")),
    }
}

/// The lines of a pipe that are not blank, whatever their bytes.
fn lines(pipe: impl Read) -> impl Iterator<Item = String> {
    let mut reader = BufReader::new(pipe);
    let next = move || {
        let mut line = Vec::new();
        let read = reader
            .by_ref()
            .take(MOST_LINE_BYTES)
            .read_until(b'\n', &mut line);
        (read.ok()? > 0).then(|| String::from_utf8_lossy(&line).into_owned())
    };
    std::iter::from_fn(next).filter(|line| !line.trim().is_empty())
}

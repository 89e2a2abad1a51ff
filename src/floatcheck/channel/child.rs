//! One run of a subject's program, with its three pipes.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::process::{self, Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use crate::floatcheck::fault::{Fault, FaultKind};

/// The most bytes that are read as one line. A fine polyline takes a few hundred thousand bytes.
const MAX_LINE_BYTES: u64 = 1 << 23;

/// How long a program whose input has ended gets to finish by itself.
const GRACE: Duration = Duration::from_millis(500);

/// Each pipe has a thread, so that nothing the program does can block the checker.
pub(super) struct Child {
    process: process::Child,
    /// `None` once its input is closed.
    input: Option<Sender<Vec<u8>>>,
    output: Receiver<String>,
    /// The last line on its standard error, which usually says why it crashed.
    last_error: Arc<Mutex<String>>,
    error_reader: JoinHandle<()>,
}

impl Child {
    pub(super) fn start(command: &mut Command) -> io::Result<Self> {
        let mut process =
            command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn()?;
        let (Some(mut stdin), Some(stdout), Some(stderr)) =
            (process.stdin.take(), process.stdout.take(), process.stderr.take())
        else {
            return Err(io::Error::other("its pipes were not opened"));
        };
        let (input, outgoing) = mpsc::channel::<Vec<u8>>();
        thread::spawn(move || outgoing.iter().try_for_each(|line| stdin.write_all(&line)));
        let (incoming, output) = mpsc::sync_channel(1);
        thread::spawn(move || lines(stdout).try_for_each(|line| incoming.send(line)));
        let last_error = Arc::new(Mutex::new(String::new()));
        let shared = Arc::downgrade(&last_error);
        let error_reader = thread::spawn(move || {
            lines(stderr).try_for_each(|line| {
                *shared.upgrade()?.lock().ok()? = line;
                Some(())
            });
        });
        Ok(Child { process, input: Some(input), output, last_error, error_reader })
    }

    pub(super) fn send(&self, line: &str) {
        if let Some(input) = &self.input {
            // A program that has closed its input shows that by giving no reply.
            let _ = input.send(format!("{line}\n").into_bytes());
        }
    }

    /// The next line of its standard output that is not blank.
    pub(super) fn line(&self, timeout: Duration) -> Result<String, RecvTimeoutError> {
        self.output.recv_timeout(timeout)
    }

    /// Closes its input, and waits a moment for it to end and for its standard error to be read.
    pub(super) fn finish(&mut self) -> Option<ExitStatus> {
        self.input = None;
        let start = Instant::now();
        loop {
            let status = self.process.try_wait().ok().flatten();
            if (status.is_some() && self.error_reader.is_finished()) || start.elapsed() > GRACE {
                return status;
            }
            thread::sleep(Duration::from_millis(1));
        }
    }

    /// The fault of a program whose output has ended.
    pub(super) fn crash(&mut self) -> Fault {
        let mut message = match self.finish() {
            Some(status) => format!("the program ended ({status})"),
            None => "the program closed its output".into(),
        };
        if let Some(line) = self.last_error.lock().ok().filter(|line| !line.is_empty()) {
            message = format!("{message}: {}", line.trim());
        }
        Fault::new(FaultKind::Crash, message)
    }
}

impl Drop for Child {
    fn drop(&mut self) {
        // Either fails only if the program has already ended.
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}

/// The lines of a pipe that are not blank, whatever their bytes.
fn lines(pipe: impl Read) -> impl Iterator<Item = String> {
    let mut reader = BufReader::new(pipe);
    let next = move || {
        let mut line = Vec::new();
        let read = reader.by_ref().take(MAX_LINE_BYTES).read_until(b'\n', &mut line);
        (read.ok()? > 0).then(|| String::from_utf8_lossy(&line).into_owned())
    };
    std::iter::from_fn(next).filter(|line| !line.trim().is_empty())
}

//! Standard output and standard error, safe against a closed pipe and a full disk.

use std::fmt::Display;
use std::io::{self, BufWriter, ErrorKind, IsTerminal, Stdout, Write};

use serde::Serialize;

use super::Failure;

/// Buffered standard output. Once the reader has closed the pipe, the rest is dropped, so that the
/// command still writes its files and ends with its true status.
pub struct Output {
    writer: BufWriter<Stdout>,
    interactive: bool,
    closed: bool,
}

impl Output {
    pub fn new() -> Self {
        Output {
            writer: BufWriter::with_capacity(1 << 16, io::stdout()),
            interactive: io::stdout().is_terminal(),
            closed: false,
        }
    }

    /// Prints a line of text.
    pub fn line(&mut self, text: impl Display) -> Result<(), Failure> {
        self.write_line(|writer| write!(writer, "{text}"))
    }

    /// Prints a line of JSON.
    pub fn json(&mut self, value: &impl Serialize) -> Result<(), Failure> {
        self.write_line(|writer| Ok(serde_json::to_writer(writer, value)?))
    }

    /// Whether the reader has closed the pipe.
    pub fn is_closed(&self) -> bool {
        self.closed
    }

    pub fn flush(&mut self) -> Result<(), Failure> {
        self.attempt(Write::flush)
    }

    fn write_line(
        &mut self,
        write: impl FnOnce(&mut BufWriter<Stdout>) -> io::Result<()>,
    ) -> Result<(), Failure> {
        self.attempt(|writer| write(writer).and_then(|()| writer.write_all(b"\n")))?;
        if self.interactive { self.flush() } else { Ok(()) }
    }

    fn attempt(
        &mut self,
        action: impl FnOnce(&mut BufWriter<Stdout>) -> io::Result<()>,
    ) -> Result<(), Failure> {
        if self.closed {
            return Ok(());
        }
        action(&mut self.writer).or_else(|error| {
            self.closed = true;
            match error.kind() {
                ErrorKind::BrokenPipe => Ok(()),
                _ => Err(Failure::new(format!("cannot write to standard output: {error}"))),
            }
        })
    }
}

/// Prints a line on standard error. If that fails there is nobody left to tell.
pub fn note(text: impl Display) {
    let _ = writeln!(io::stderr(), "{text}");
}

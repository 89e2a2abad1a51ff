//! Lines that a program prints as it starts, before its first reply.
//!
//! Many libraries announce themselves on standard output when they are loaded, which is no fault. But
//! a line that a request causes is one, as it puts the replies out of step. The two look alike, so the
//! first time that a program starts with such lines, an experiment tells which they are.

use std::process::Command;
use std::sync::mpsc::RecvTimeoutError;
use std::time::{Duration, Instant};

use super::Response;
use super::child::Child;
use crate::floatcheck::Operation;
use crate::floatcheck::fault::FaultKind;
use crate::floatcheck::protocol::read_reply;

/// A program that prints more than this before a reply is taken never to give one.
const MAX_BANNER_BYTES: usize = 1 << 16;

/// What a second start is allowed on top of twice the time that the first took to print.
const RESTART_MARGIN: Duration = Duration::from_millis(200);

/// What came from a program up to its reply.
pub(super) struct Reading {
    /// A fault for each line that was not a reply. It counts unless the line is part of a banner.
    pub(super) stray: Vec<Response>,
    /// How long it took for the last of those to come.
    pub(super) stray_time: Duration,
    pub(super) response: Result<Response, RecvTimeoutError>,
}

/// Reads the reply to `operation`, passing over at most `most_stray` lines that are no reply.
pub(super) fn read(
    child: &Child,
    operation: Operation,
    most_stray: usize,
    patience: Duration,
) -> Reading {
    let start = Instant::now();
    let (mut stray, mut stray_time, mut bytes) = (Vec::new(), Duration::ZERO, 0);
    loop {
        let line = child.line(patience.saturating_sub(start.elapsed()));
        bytes += line.as_ref().map_or(0, String::len);
        let response = line.map(|line| read_reply(operation, &line));
        match response {
            Ok(line)
                if is_garbled(&line) && stray.len() < most_stray && bytes <= MAX_BANNER_BYTES =>
            {
                stray.push(line);
                stray_time = start.elapsed();
            }
            response => {
                return Reading { stray, stray_time, response };
            }
        }
    }
}

fn is_garbled(response: &Response) -> bool {
    matches!(response, Response::Fault(fault) if fault.kind == FaultKind::Garbled)
}

/// How many of the stray lines of a program's `first` reading are its banner.
///
/// If it went on to reply, it is sent the same `request` again: the lines that do not come again were
/// the banner. If it did not, it is started once more and sent nothing: all that it prints is banner.
pub(super) fn length(
    command: &mut Command,
    child: &Child,
    first: &Reading,
    (operation, request): (Operation, &str),
    timeout: Duration,
) -> usize {
    match &first.response {
        _ if first.stray.is_empty() => 0,
        Ok(endless) if is_garbled(endless) => 0,
        Ok(_) => {
            child.send(request);
            let again = read(child, operation, first.stray.len(), timeout);
            first.stray.len() - again.stray.len()
        }
        Err(_) => Child::start(command).map_or(0, |idle| {
            let patience = 2 * first.stray_time + RESTART_MARGIN;
            read(&idle, operation, first.stray.len(), patience).stray.len()
        }),
    }
}

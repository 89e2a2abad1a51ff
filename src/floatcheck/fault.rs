//! The ways in which a case can fail.

use crate::curve::CurveError;

named_enum! {
    /// A way in which a case can fail.
    FaultKind {
        /// The error is above the bound.
        Inaccurate = "inaccurate",
        /// The result holds a NaN or an infinity.
        NotFinite = "not-finite",
        /// The result is not a curve, or not of the size, degree or knots asked for.
        Malformed = "malformed",
        /// The subject reported an error.
        Error = "error",
        /// The subject panicked.
        Panic = "panic",
        /// The subject's line is not a reply of the protocol.
        Garbled = "garbled",
        /// The subject's process ended.
        Crash = "crash",
        /// No reply came in time.
        Hang = "hang",
        /// A root or a crossing is not reported, though no rounding could remove it.
        Missed = "missed",
        /// A discrete result is wrong: a winding number, or a crossing where there is none.
        Wrong = "wrong",
        /// An end point did not come back bit for bit, though the subject promises that.
        MovedEnd = "moved-end",
    }
}

impl FaultKind {
    /// Whether the subject must be started again afterwards.
    pub(super) fn needs_restart(self) -> bool {
        matches!(self, FaultKind::Garbled | FaultKind::Crash | FaultKind::Hang)
    }
}

/// A report keeps this many characters of what a subject said.
const MAX_CHARACTERS: usize = 300;

/// What went wrong in one case.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Fault {
    pub(super) kind: FaultKind,
    pub(super) message: String,
    /// The size of the error, for a report to rank it by. It is infinite if there is no telling.
    pub(super) ulps: f64,
}

impl Fault {
    /// The message is cut to one short line that is safe to print.
    pub(super) fn new(kind: FaultKind, message: impl AsRef<str>) -> Self {
        let printable = |c: char| if c.is_control() { ' ' } else { c };
        let mut characters = message.as_ref().trim().chars().map(printable);
        let mut message: String = characters.by_ref().take(MAX_CHARACTERS).collect();
        message.extend(characters.next().map(|_| '…'));
        Fault { kind, message, ulps: f64::INFINITY }
    }
}

/// Requests are valid, so a curve that the library refuses must have come from the subject.
impl From<CurveError> for Fault {
    fn from(error: CurveError) -> Self {
        malformed(format!("the result is not a usable curve: {error}"))
    }
}

pub(super) fn malformed(message: String) -> Fault {
    Fault::new(FaultKind::Malformed, message)
}

/// The result is malformed, for the reason that `message` gives, unless `holds`.
pub(super) fn require(holds: bool, message: impl FnOnce() -> String) -> Result<(), Fault> {
    if holds { Ok(()) } else { Err(malformed(message())) }
}

pub(super) fn require_count(what: &str, found: usize, wanted: usize) -> Result<(), Fault> {
    require(found == wanted, || format!("{what} is {found}, and should be {wanted}"))
}

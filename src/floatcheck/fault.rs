//! The ways in which a case can fail.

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
    }
}

impl FaultKind {
    /// Whether the subject must be started again afterwards.
    pub(super) fn needs_restart(self) -> bool {
        matches!(
            self,
            FaultKind::Garbled | FaultKind::Crash | FaultKind::Hang
        )
    }
}

/// The characters of a subject's own words that a report keeps.
const MOST_CHARACTERS: usize = 300;

/// What went wrong in one case.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Fault {
    pub(super) kind: FaultKind,
    pub(super) message: String,
}

impl Fault {
    /// The message is cut to one short line that is safe to print.
    pub(super) fn new(kind: FaultKind, message: impl AsRef<str>) -> Self {
        let printable = |c: char| if c.is_control() { ' ' } else { c };
        let mut characters = message.as_ref().trim().chars().map(printable);
        let mut message: String = characters.by_ref().take(MOST_CHARACTERS).collect();
        message.extend(characters.next().map(|_| '…'));
        Fault { kind, message }
    }
}

//! How one case came out.

use super::Precision;
use super::channel::Response;
use super::fault::{Fault, FaultKind};
use super::measure::{Measure, Quantity};
use super::request::Request;

/// A rounding error this many times its bound points to a wrong formula, and not to lost digits.
const CLEAR_RATIO: f64 = 1000.0;

/// If the request states an accuracy, an error this many times its bound is a clear failure.
const CLEAR_RATIO_TO_ACCURACY: f64 = 2.0;

/// An error of this fraction of the data's magnitude is plain to see, and a larger one is no worse.
const GROSS_ERROR: f64 = 0.125;

#[derive(Clone, Debug)]
pub(super) enum Verdict {
    /// The subject declined the case.
    Unsupported,
    /// There was a result of the right form. It fails if its error is above the bound.
    Measured(Measure),
    /// The case failed in a way that cannot be measured as an error.
    Failed(Fault),
}

pub(super) type Symptom = (FaultKind, String);

/// A request, the subject's response, and the verdict on it.
pub(super) struct Judged {
    pub(super) request: Request,
    pub(super) response: Response,
    pub(super) verdict: Verdict,
}

impl Verdict {
    pub(super) fn fault(&self) -> Option<FaultKind> {
        match self {
            Verdict::Unsupported => None,
            Verdict::Measured(measure) => (measure.ratio() > 1.0).then_some(FaultKind::Inaccurate),
            Verdict::Failed(fault) => Some(fault.kind),
        }
    }

    #[cfg(feature = "course")]
    pub(super) fn measure(&self) -> Option<Measure> {
        match self {
            Verdict::Measured(measure) => Some(*measure),
            _ => None,
        }
    }

    /// Whether it fails by so much that nobody would put it down to a strict bound.
    pub(super) fn is_clear_failure(&self) -> bool {
        match self {
            Verdict::Measured(measure) if measure.allowance.asked > 0.0 => {
                measure.ratio() > CLEAR_RATIO_TO_ACCURACY
            }
            Verdict::Measured(measure) => measure.ratio() > CLEAR_RATIO,
            _ => self.fault().is_some(),
        }
    }

    /// The error beyond the accuracy, as a fraction of a gross one at the magnitude of the data. A
    /// failure that cannot be measured counts as gross.
    pub(super) fn size(&self, precision: Precision) -> f64 {
        let ulps = match self {
            Verdict::Measured(measure) => measure.ulps,
            Verdict::Failed(fault) => fault.ulps,
            Verdict::Unsupported => 0.0,
        };
        (ulps * 2.0 * precision.roundoff() / GROSS_ERROR).min(1.0)
    }

    /// Whether it passes, but only the weaker test of an offset with cusps.
    pub(super) fn is_partial_pass(&self) -> bool {
        let is_weak = |measure: &Measure| matches!(measure.quantity, Quantity::BeyondDistance(_));
        matches!(self, Verdict::Measured(measure) if is_weak(measure)) && self.fault().is_none()
    }

    /// What tells its fault from others: the kind, and the words of a message that names a cause.
    pub(super) fn symptom(&self) -> Option<Symptom> {
        use FaultKind::*;
        let kind = self.fault()?;
        let names_cause = matches!(kind, Error | Panic | Malformed);
        let message = if names_cause { self.message() } else { String::new() };
        Some((kind, message.replace(|c: char| c.is_ascii_digit() || "+-.e".contains(c), "")))
    }

    /// Whether this fails in the same way as `original`, about as convincingly, and by at least half
    /// as much. Shrinking keeps to such cases, or it would end at one that only just fails.
    pub(super) fn fails_like(&self, original: &Verdict, precision: Precision) -> bool {
        let is_as_large = match (self, original) {
            (Verdict::Measured(new), Verdict::Measured(old)) if old.allowance.asked > 0.0 => {
                new.ratio() >= old.ratio().midpoint(1.0)
            }
            _ => !original.is_clear_failure(),
        };
        let keeps_size = 2.0 * self.size(precision) >= original.size(precision);
        self.fault() == original.fault()
            && (self.is_clear_failure() || is_as_large)
            && (keeps_size || !original.is_clear_failure())
    }

    pub(super) fn message(&self) -> String {
        match self {
            Verdict::Unsupported => "unsupported".into(),
            Verdict::Measured(measure) => measure.to_string(),
            Verdict::Failed(fault) => fault.message.clone(),
        }
    }
}

//! A failing case, with all that is needed to understand it and run it again.

use std::fmt;

use serde::{Serialize, Serializer};

use crate::floatcheck::channel::Response;
use crate::floatcheck::expected::Expected;
use crate::floatcheck::rank::Rank;
use crate::floatcheck::reply::Reply;
use crate::floatcheck::request::Request;
use crate::floatcheck::verdict::Judged;
use crate::floatcheck::{Curve, Family, FaultKind, Precision, json};

/// The longest exact result that is printed as text. JSON has it whatever its length.
const MAX_EXACT_BYTES: usize = 600;

/// A longer result of the subject, such as a fine polyline, is cut short in the text.
const MAX_GOT_BYTES: usize = 1500;

/// A failing case, shrunk. As JSON it is the request, with more fields.
#[derive(Clone, Debug, Serialize)]
pub struct Reproducer {
    #[serde(flatten)]
    pub(in crate::floatcheck) request: Request,
    /// How it fails; `None` if it is within its bound, but less accurate than the baseline allows.
    pub fault: Option<FaultKind>,
    /// What is wrong, in words.
    pub message: String,
    /// The family that it belongs to, now that it is shrunk.
    pub family: Option<Family>,
    /// The family of the case that it was shrunk from.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub drawn_from: Option<Family>,
    /// If that case was about one of the user's own curves, where the curve stands in its file.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub source: Option<String>,
    pub(super) got: Option<Reply>,
    #[serde(flatten, serialize_with = "expected_or_nulls")]
    pub(super) expected: Option<Expected>,
    /// The error, which a drawing points out.
    #[cfg(feature = "course")]
    #[serde(skip)]
    pub(super) measure: Option<crate::floatcheck::measure::Measure>,
    #[serde(skip)]
    pub(in crate::floatcheck) rank: Rank,
    /// The command, or the Rust call, that runs it again.
    pub replay: String,
}

/// The fields `exact` and `rounded` are always there, and null if no single result is right.
fn expected_or_nulls<S: Serializer>(expected: &Option<Expected>, to: S) -> Result<S::Ok, S::Error> {
    match expected {
        Some(expected) => expected.serialize(to),
        None => to.collect_map([("exact", ()), ("rounded", ())]),
    }
}

impl Reproducer {
    pub(in crate::floatcheck) fn new(
        judged: Judged,
        family: Option<Family>,
        precision: Precision,
        replay: String,
    ) -> Self {
        Reproducer {
            fault: judged.verdict.fault(),
            message: judged.verdict.message(),
            family,
            rank: Rank::new(&judged.request, &judged.verdict, family, precision),
            drawn_from: None,
            source: None,
            got: match judged.response {
                Response::Reply(reply) => Some(reply),
                _ => None,
            },
            expected: Expected::of(&judged.request, precision),
            #[cfg(feature = "course")]
            measure: judged.verdict.measure(),
            request: judged.request,
            replay,
        }
    }

    /// The request, as a line of the protocol.
    pub fn request(&self) -> String {
        self.request.to_string()
    }

    /// The curve of the request; the first, if it has several. For basis functions only its degree and
    /// knots have a meaning; for an interpolation its points are those to pass through. For an
    /// arc it is a radius of the circle.
    pub fn curve(&self) -> Curve {
        self.request.curve().into_owned()
    }
}

impl fmt::Display for Reproducer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let fault = self.fault.map_or("less accurate", FaultKind::name);
        write!(f, "{}: {fault}", self.request.operation())?;
        match (self.family, &self.source) {
            (_, Some(source)) => write!(f, " (from {source})")?,
            (Some(family), _) => write!(f, " (family {family})")?,
            _ => {}
        }
        writeln!(f, "\n  {}\n  request  {}", self.message, self.request)?;
        if let Some(got) = &self.got {
            writeln!(f, "  got      {}", abridged(floats(got)))?;
        }
        if let Some(expected) = &self.expected {
            let (exact, rounded) = (bare(&expected.readable), floats(&expected.rounded));
            let is_exact_shown = exact.len() <= MAX_EXACT_BYTES;
            if is_exact_shown {
                writeln!(f, "  exact    {exact}")?;
            }
            // The exact result of a question about shape is in decimals already.
            let adds_nothing = exact == rounded || self.request.operation().is_about_shape();
            if !(is_exact_shown && adds_nothing) {
                writeln!(f, "  rounded  {rounded}")?;
            }
        }
        write!(f, "  replay   {}", self.replay)
    }
}

/// A reply as JSON without its quotation marks.
fn bare(reply: &Reply<String>) -> String {
    json::write(reply).replace('"', "")
}

/// `text` is ASCII, so it can be cut anywhere.
fn abridged(text: String) -> String {
    match text.len().checked_sub(MAX_GOT_BYTES) {
        Some(rest @ 1..) => format!("{}… and {rest} more bytes", &text[..MAX_GOT_BYTES]),
        _ => text,
    }
}

fn floats(reply: &Reply) -> String {
    bare(&reply.map(|x| format!("{x:?}")))
}

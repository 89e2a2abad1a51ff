//! A failing case, with all that is needed to understand it and run it again.

use std::fmt;

use serde::Serialize;
use serde_json::json;

use crate::Rational;
use crate::floatcheck::cases::CaseId;
use crate::floatcheck::channel::Response;
use crate::floatcheck::judge::Judged;
use crate::floatcheck::reference::{self, exact};
use crate::floatcheck::request::{Reply, Request};
use crate::floatcheck::{Curve, Family, FaultKind, Precision};

/// The longest exact result that is printed as text. JSON has it whatever its length.
const MOST_EXACT_BYTES: usize = 600;

/// A failing case, shrunk. As JSON it is the request, with more fields.
#[derive(Clone, Debug, Serialize)]
pub struct Reproducer {
    #[serde(flatten)]
    pub(in crate::floatcheck) request: Request,
    /// How it fails; `None` if it is within its bound, but less accurate than the baseline allows.
    pub fault: Option<FaultKind>,
    /// What is wrong, in words.
    pub message: String,
    /// The family of the case that it was shrunk from.
    pub family: Option<Family>,
    got: Option<Reply>,
    exact: Option<Reply<String>>,
    rounded: Option<Reply>,
    /// The exact result as text, with each number that is a float written as the request would.
    #[serde(skip)]
    brief: Option<String>,
    /// The command, or the Rust call, that runs it again.
    pub replay: String,
}

impl Reproducer {
    pub(in crate::floatcheck) fn new(
        judged: Judged,
        id: Option<CaseId>,
        precision: Precision,
        replay: String,
    ) -> Self {
        let answer = reference::answer(&judged.request, exact).ok();
        let written = |x: &Rational| match precision.nearest(x) {
            float if Rational::from_f64(float).as_ref() == Some(x) => format!("{float:?}"),
            _ => x.to_string(),
        };
        Reproducer {
            brief: answer.as_ref().map(|answer| bare(&answer.map(written))),
            fault: judged.verdict.fault(),
            message: judged.verdict.message(),
            family: id.map(|id| id.family),
            got: match judged.response {
                Response::Reply(reply) => Some(reply),
                _ => None,
            },
            exact: answer
                .as_ref()
                .map(|answer| answer.map(ToString::to_string)),
            rounded: answer.map(|answer| answer.map(|x| precision.nearest(x))),
            request: judged.request,
            replay,
        }
    }

    /// The request, as a line of the protocol.
    pub fn request(&self) -> String {
        self.request.to_string()
    }

    /// The curve of the request. For basis functions only its degree and knots have a meaning; for an
    /// interpolation its points are those to pass through.
    pub fn curve(&self) -> Curve {
        self.request.curve().into_owned()
    }
}

impl fmt::Display for Reproducer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let fault = self.fault.map_or("less accurate", FaultKind::name);
        write!(f, "{}: {fault}", self.request.operation())?;
        if let Some(family) = self.family {
            write!(f, " (family {family})")?;
        }
        writeln!(f, "\n  {}\n  request  {}", self.message, self.request)?;
        if let Some(got) = &self.got {
            writeln!(f, "  got      {}", floats(got))?;
        }
        let rounded = self.rounded.as_ref().map(floats);
        if let Some(exact) = self
            .brief
            .as_ref()
            .filter(|exact| exact.len() <= MOST_EXACT_BYTES)
        {
            writeln!(f, "  exact    {exact}")?;
        }
        if let Some(rounded) = rounded.filter(|rounded| {
            self.brief.as_ref() != Some(rounded) || rounded.len() > MOST_EXACT_BYTES
        }) {
            writeln!(f, "  rounded  {rounded}")?;
        }
        write!(f, "  replay   {}", self.replay)
    }
}

/// A reply as JSON without its quotation marks.
fn bare(reply: &Reply<String>) -> String {
    json!(reply).to_string().replace('"', "")
}

fn floats(reply: &Reply) -> String {
    bare(&reply.map(|x| format!("{x:?}")))
}

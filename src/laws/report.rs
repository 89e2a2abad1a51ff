//! The result of proving or checking a law or a claim.

use std::fmt;

use serde::{Serialize, Serializer};

use super::Certificate;
use crate::budget::Limit;
use crate::notation::Located;

/// The result of proving or checking a law or a claim. It serialises as a line of
/// `casteljau prove --json`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Report {
    /// The law's name, or the text of the claim.
    pub law: String,
    /// How it came out.
    pub status: Status,
    /// What was covered. For a law that is not decided, this is the part that does hold.
    pub scope: String,
    /// Numbers that break it, if it is refuted.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub counterexample: Option<Counterexample>,
    /// What fails, or why it is not decided.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
    /// The proof, if it is proved.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub certificate: Option<Certificate>,
    /// Whatever a claim or an assumption may not have meant, such as `f(x)` read as a product.
    #[serde(skip)]
    pub warnings: Vec<Located>,
}

/// How a law or a claim came out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Status {
    /// It holds for all values of its symbols at which it is defined.
    Proved,
    /// It holds exactly on each of some seeded cases.
    Checked,
    /// It is false.
    Refuted,
    /// Nothing broke it, but not all that was asked for could be established.
    Undecided,
}

/// A value for each symbol, in the notation. It serialises as an object.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Counterexample(Vec<(String, String)>);

impl Report {
    /// Whether it is proved or checked.
    pub fn holds(&self) -> bool {
        matches!(self.status, Status::Proved | Status::Checked)
    }

    pub(super) fn new(law: &str, status: Status, scope: impl Into<String>) -> Self {
        Report {
            law: law.to_owned(),
            status,
            scope: scope.into(),
            counterexample: None,
            reason: None,
            certificate: None,
            warnings: Vec::new(),
        }
    }

    pub(super) fn proved(law: &str, scope: String, certificate: Certificate) -> Self {
        Report { certificate: Some(certificate), ..Report::new(law, Status::Proved, scope) }
    }

    pub(super) fn because(self, reason: impl fmt::Display) -> Self {
        Report { reason: Some(reason.to_string()), ..self }
    }

    pub(super) fn at<T: fmt::Display>(self, values: impl IntoIterator<Item = (String, T)>) -> Self {
        let values = values.into_iter().map(|(name, value)| (name, value.to_string()));
        Report { counterexample: Some(Counterexample(values.collect())), ..self }
    }
}

/// The reason to give for what passed a limit.
pub(super) fn past(limit: Limit) -> String {
    match limit {
        Limit::Work => format!("{limit}; `--budget 10` allows ten times as much"),
        _ => limit.to_string(),
    }
}

impl Counterexample {
    /// Each symbol with its value.
    pub fn values(&self) -> &[(String, String)] {
        &self.0
    }
}

/// A line with the status, the name and the scope, and an indented one for each further field. A
/// width pads the name.
impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let width = f.width().unwrap_or(0);
        write!(f, "{:9}  {:width$}  {}", self.status, self.law, self.scope)?;
        if let Some(values) = self.counterexample.as_ref().filter(|found| !found.0.is_empty()) {
            write!(f, "\n{:11}counterexample: {values}", "")?;
        }
        self.reason.iter().try_for_each(|reason| write!(f, "\n{:11}{reason}", ""))
    }
}

impl fmt::Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Status::Proved => "proved",
            Status::Checked => "checked",
            Status::Refuted => "refuted",
            Status::Undecided => "undecided",
        })
    }
}

impl fmt::Display for Counterexample {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let pairs: Vec<_> =
            self.0.iter().map(|(name, value)| format!("{name} = {value}")).collect();
        f.write_str(&pairs.join(", "))
    }
}

impl Serialize for Counterexample {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(name, value)| (name, value)))
    }
}

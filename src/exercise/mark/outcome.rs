//! What marking one answer gives.

use std::fmt;
use std::sync::Arc;

use serde::{Deserialize, Serialize, Serializer};

use crate::engine::Value;
use crate::scalar::{Algebraic, Rational};
use crate::words::{Lang, Text};

/// How an answer came out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Verdict {
    /// It earns all the points.
    Correct,
    /// It earns some.
    Partial,
    /// It earns none.
    Wrong,
    /// Nothing was answered.
    Blank,
    /// The teacher must decide; until then it earns none.
    Review,
}

/// What a verdict rests on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Basis {
    /// Nothing was answered.
    Blank,
    /// The answer is exactly right, so its feedback adds nothing to the verdict.
    Right,
    /// It was marked from the student's own earlier answers.
    FollowedThrough,
    /// It is not exactly right, though it may earn points, and its feedback says why.
    NotRight,
    /// Something about it is not certain.
    Doubt,
    /// The teacher has decided.
    Teacher,
}

/// A student's answer to one part.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Response<'a> {
    /// Free text, which has to be read.
    Typed(&'a str),
    /// A reading in the notation, which the student or the teacher has seen and confirmed.
    Confirmed(&'a str),
}

/// The mark of one answer.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Mark {
    /// How it came out.
    pub verdict: Verdict,
    /// What the verdict rests on.
    pub basis: Basis,
    /// What it earns.
    pub points: Rational,
    /// The answer in the notation, if it could be read.
    pub read_as: Option<String>,
    /// The value of that, if it has one.
    pub value: Option<Value>,
    /// Why, for the student. It does not state the right answer.
    pub feedback: Text,
    /// The mistake that gives this answer, if one is known to.
    pub mistake: Option<Arc<Mistake>>,
}

/// A kind of mistake, the same for all who make it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Mistake {
    /// A name that never changes, such as `reversed-parameter`.
    pub key: String,
    /// A few words for people.
    pub name: Text,
}

/// A [`Mark`] in one language, as `--json` prints it.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct MarkRecord<'a> {
    verdict: Verdict,
    #[serde(serialize_with = "as_number")]
    points: &'a Rational,
    read_as: Option<&'a str>,
    feedback: &'a str,
    mistake: Option<&'a str>,
}

impl Verdict {
    /// The verdict on an answer that earns this fraction of the points.
    pub(crate) fn earning(credit: &Rational) -> Verdict {
        match credit {
            credit if credit.is_zero() => Verdict::Wrong,
            credit if *credit == Rational::one() => Verdict::Correct,
            _ => Verdict::Partial,
        }
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Verdict::Correct => "correct",
            Verdict::Partial => "partial",
            Verdict::Wrong => "wrong",
            Verdict::Blank => "blank",
            Verdict::Review => "review",
        })
    }
}

impl Mark {
    /// The mark of a blank answer, or with another `basis` of one in review that has not been read.
    pub(super) fn unread(basis: Basis, feedback: Text) -> Mark {
        Mark {
            verdict: if basis == Basis::Blank { Verdict::Blank } else { Verdict::Review },
            basis,
            points: Rational::zero(),
            read_as: None,
            value: None,
            feedback,
            mistake: None,
        }
    }

    /// The mark, ready to be serialised.
    pub fn record(&self, lang: Lang) -> MarkRecord<'_> {
        MarkRecord {
            verdict: self.verdict,
            points: &self.points,
            read_as: self.read_as.as_deref(),
            feedback: self.feedback.get(lang),
            mistake: self.mistake.as_ref().map(|mistake| &*mistake.key),
        }
    }
}

fn as_number<S: Serializer>(points: &&Rational, serializer: S) -> Result<S::Ok, S::Error> {
    match points.to_i64() {
        Some(whole) => serializer.serialize_i64(whole),
        None => serializer.serialize_f64(Algebraic::from(Rational::clone(points)).to_f64()),
    }
}

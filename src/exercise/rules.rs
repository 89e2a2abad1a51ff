//! What an exercise file says about the marking of a part.

use std::collections::BTreeMap;

use serde::Deserialize;
use serde::de::{Deserializer, Error};

use super::{Part, Source, Text, Verdict};
use crate::scalar::{Ordered, Rational};

/// The marking keys of a `[[part]]`.
#[derive(Clone, Debug)]
pub(super) struct Rules {
    /// What the whole answer is called. A student's label is checked against it.
    pub label: Names,
    /// What each item of the answer is called, if the part names them.
    pub items: Vec<Names>,
    /// A condition on `response` that leaves an answer which is not right to the teacher.
    pub review: Option<Source>,
    pub up_to: Option<UpTo>,
    pub rounded: Option<Rounded>,
    /// The form that the answer must have, and what the right value earns in another.
    pub form: Option<(Form, Rational)>,
    /// Whether each right item earns its fraction of the points.
    pub partial: Option<bool>,
    /// What an answer earns that follows from the student's earlier ones.
    pub follow_through: Option<Rational>,
    pub mistakes: Vec<OwnMistake>,
    pub samples: Vec<Sample>,
}

impl Part {
    /// Whether its answer must be multiplied out.
    pub(crate) fn asks_to_expand(&self) -> bool {
        matches!(self.rules.form, Some((Form::Expanded, _)))
    }
}

/// The names of one thing, each a formula such as `c'(0)` or a word in each language.
#[derive(Clone, Debug, Default)]
pub(super) struct Names(pub Vec<Text>);

impl<'de> Deserialize<'de> for Names {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let names = match toml::Value::deserialize(deserializer)? {
            toml::Value::Array(names) => names,
            name => vec![name],
        };
        let names: Result<_, _> = names.into_iter().map(Text::deserialize).collect();
        names.map(Names).map_err(|_| {
            D::Error::custom("expected a name or a list of names, each a text in quotes or a table of texts by language")
        })
    }
}

/// What may differ between a right answer and the computed one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum UpTo {
    Nothing,
    Order,
    Scale,
    KnotConvention,
}

/// How an answer must be written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Form {
    Expanded,
    Factored,
    LowestTerms,
}

/// What a decimal earns that is right to a given number of places.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Rounded {
    pub digits: u32,
    pub credit: Credit,
}

/// A `[[part.mistake]]`.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct OwnMistake {
    pub id: String,
    pub name: Option<Text>,
    /// What the mistake gives.
    pub answer: Source,
    pub feedback: Text,
    pub credit: Option<Credit>,
}

/// A response, with the mark that it must get.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Sample {
    pub response: Source,
    pub verdict: Verdict,
    pub points: Option<Points>,
    pub mistake: Option<String>,
    /// The responses to earlier parts, by their ids.
    #[serde(default)]
    pub earlier: BTreeMap<String, Source>,
    /// The one student on whose variant it is run.
    pub student: Option<String>,
}

/// A number of points.
#[derive(Clone, Debug)]
pub(crate) struct Points(pub Rational);

/// A fraction of a part's points, from 0 to 1.
#[derive(Clone, Debug)]
pub(super) struct Credit(pub Rational);

/// The number that a TOML number or string spells, unless it is negative.
fn amount(value: &toml::Value) -> Option<Rational> {
    let text = value.as_str().map_or_else(|| value.to_string(), str::to_owned);
    text.parse().ok().filter(|amount: &Rational| amount.sign().is_ge())
}

impl<'de> Deserialize<'de> for Points {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        amount(&toml::Value::deserialize(deserializer)?).map(Points).ok_or_else(|| {
            D::Error::custom("expected a number of points, such as 2, 0.5 or \"1/3\"")
        })
    }
}

impl<'de> Deserialize<'de> for Credit {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let fraction = match toml::Value::deserialize(deserializer)? {
            toml::Value::Boolean(all) => Some(Rational::from(i64::from(all))),
            other => amount(&other).filter(|fraction| *fraction <= Rational::one()),
        };
        fraction.map(Credit).ok_or_else(|| {
            D::Error::custom("expected a fraction of the points from 0 to 1, such as 0.5 or \"2/3\", or `true` for all")
        })
    }
}

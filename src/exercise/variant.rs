//! The `[random]` table, and the draw that a seed gives a student.
//!
//! Sheets are printed long before they are marked, so what is drawn here must never change.

use serde::Deserialize;
use serde::de::value::SeqAccessDeserializer;
use serde::de::{Deserializer, MapAccess, SeqAccess, Visitor};
use sha2::{Digest, Sha256};
use toml::Spanned;
use unicode_normalization::UnicodeNormalization;

use super::{Error, Exercise, Source};
use crate::budget::Budget;
use crate::engine::{Engine, Value};
use crate::notation::{Diagnostic, Expr, Kind};
use crate::random::Random;
use crate::scalar::Rational;
use crate::sorting::CompactSort;

/// The maximum number of draws that are made for one student.
const MAX_DRAWS: usize = 10_000;

/// What is drawn, and the conditions that a draw must meet.
#[derive(Clone, Debug, Default)]
pub(super) struct RandomTable {
    pub names: Vec<(Spanned<String>, Pool)>,
    pub require: Vec<Source>,
}

/// What one name is drawn from.
#[derive(Clone, Debug)]
pub(crate) enum Pool {
    /// The whole numbers between two, both included.
    Range(i64, i64),
    Choice(Vec<Source>),
}

impl Pool {
    /// The position of its last value, counted from 0.
    pub(crate) fn last_position(&self) -> u64 {
        match self {
            Pool::Range(low, high) => high.abs_diff(*low),
            Pool::Choice(choices) => choices.len() as u64 - 1,
        }
    }

    /// Its two ends or its choices, as the file writes them.
    pub(crate) fn written(&self) -> Vec<String> {
        match self {
            Pool::Range(low, high) => vec![format!("{low}..{high}")],
            Pool::Choice(choices) => choices.iter().map(|it| it.text.clone()).collect(),
        }
    }
}

impl Exercise {
    /// Whether each student gets a variant of their own.
    pub fn is_random(&self) -> bool {
        !self.random.names.is_empty()
    }

    /// The exercise as this `student` gets it. The draw depends on nothing but the `seed`, the id
    /// and the file's text; the id's case, Unicode form and outer spaces do not count.
    ///
    /// # Errors
    /// If a condition of `[random]` cannot be evaluated, or no draw meets them all.
    pub fn variant(&self, seed: u64, student: &str, budget: Budget) -> Result<Exercise, Error> {
        Ok(Exercise { drawn: self.draw(seed, student, budget)?, ..self.clone() })
    }

    /// The names of `[random]` with their values, if this is a [variant](Exercise::variant).
    pub fn drawn(&self) -> &[(String, Value)] {
        &self.drawn
    }

    pub(super) fn draw(
        &self,
        seed: u64,
        student: &str,
        budget: Budget,
    ) -> Result<Vec<(String, Value)>, Error> {
        let student: String = student.trim().to_lowercase().nfc().collect();
        let names = &self.random.names;
        let mut streams: Vec<_> =
            names.iter().map(|(name, _)| stream(seed, &student, name.get_ref())).collect();
        let mut search = || {
            for _ in 0..MAX_DRAWS {
                let drawn = self.draw_once(&mut streams, budget)?;
                if self.meets_conditions(&drawn, budget).map_err(|error| error.in_draw(&drawn))? {
                    return Ok(Some(drawn));
                }
            }
            Ok(None)
        };
        // The draws share one budget, or costly conditions that are never met would take hours.
        let found: Result<_, Error> = budget.run(&mut search).unwrap_or(Ok(None));
        found?.ok_or_else(|| {
            let place = self.random.require.first().map_or(0..0, |first| first.span.clone());
            let error =
                Diagnostic::new(place, format!("none of {MAX_DRAWS} draws meets these conditions"));
            error.located(&self.origin, &*self.text).into()
        })
    }

    fn draw_once(
        &self,
        streams: &mut [Random],
        budget: Budget,
    ) -> Result<Vec<(String, Value)>, Error> {
        let pools = self.random.names.iter().zip(streams);
        let positions = pools.map(|((_, pool), stream)| match *pool {
            Pool::Range(low, high) => stream.between(low, high).abs_diff(low),
            Pool::Choice(_) => stream.between(0, pool.last_position() as i64) as u64,
        });
        self.values_at(positions, budget)
    }

    /// The value of each drawn name, given its position in its range or its list of choices.
    fn values_at(
        &self,
        positions: impl IntoIterator<Item = u64>,
        budget: Budget,
    ) -> Result<Vec<(String, Value)>, Error> {
        let mut engine = self.engine_with(&[], budget);
        let mut drawn = Vec::new();
        for ((name, pool), position) in self.random.names.iter().zip(positions) {
            let value = match pool {
                Pool::Range(low, _) => Rational::from(low.wrapping_add_unsigned(position)).into(),
                Pool::Choice(choices) => {
                    let choice = &choices[position as usize];
                    engine.eval(&choice.text).map_err(|error| self.error_in(choice, error))?
                }
            };
            engine.bind(name.get_ref(), Value::clone(&value));
            drawn.push((name.get_ref().clone(), value));
        }
        Ok(drawn)
    }

    /// The names of `[random]`, each with what it is drawn from.
    pub(crate) fn pools(&self) -> impl Iterator<Item = (&str, &Pool)> {
        let names = self.random.names.iter();
        names.map(|(name, pool)| (name.get_ref().as_str(), pool))
    }

    /// The variant whose values stand at these positions of the [pools](Exercise::pools). No
    /// position may be past the last of its pool.
    pub(crate) fn variant_at(&self, positions: &[u64], budget: Budget) -> Result<Exercise, Error> {
        Ok(Exercise { drawn: self.values_at(positions.iter().copied(), budget)?, ..self.clone() })
    }

    /// The positions that give this variant through [`Exercise::variant_at`].
    pub(crate) fn positions(&self, budget: Budget) -> Vec<u64> {
        let mut engine = self.engine_with(&[], budget);
        let position = |((name, pool), (_, value)): ((&str, &Pool), &(String, Value))| {
            let position = match pool {
                Pool::Range(low, _) => value.to_string().parse().map_or(0, |n| low.abs_diff(n)),
                Pool::Choice(choices) => {
                    let is_drawn = |it: &Source| engine.eval(&it.text).is_ok_and(|v| v == *value);
                    choices.iter().position(is_drawn).unwrap_or(0) as u64
                }
            };
            engine.bind(name, value.clone());
            position
        };
        self.pools().zip(&self.drawn).map(position).collect()
    }

    /// Each condition is tried as soon as its names have values, so that it can guard the given
    /// ones after them. An expression that fails is an error and not a rejected draw, since a later
    /// release might evaluate it, and the student would then get another variant.
    fn meets_conditions(&self, drawn: &[(String, Value)], budget: Budget) -> Result<bool, Error> {
        let mut engine = self.engine_with(drawn, budget);
        let (mut waiting, mut next): (Vec<_>, _) = (self.random.require.iter().collect(), 0);
        loop {
            let to_come = &self.given[next..];
            let mut later = Vec::new();
            for condition in waiting {
                let parsed = engine.parse(&condition.text);
                let waits = |expr: &Expr| to_come.iter().any(|(name, _)| mentions(expr, name));
                if !to_come.is_empty() && parsed.as_ref().is_ok_and(waits) {
                    later.push(condition);
                } else if !parsed
                    .and_then(|expr| holds(&engine, &expr))
                    .map_err(|error| self.error_in(condition, error))?
                {
                    return Ok(false);
                }
            }
            let Some((name, source)) = to_come.first().filter(|_| !later.is_empty()) else {
                return Ok(true);
            };
            self.work(&mut engine, source, Some(name))?;
            (waiting, next) = (later, next + 1);
        }
    }
}

/// The generator of one name. Each has its own, so that adding a name does not change the others.
fn stream(seed: u64, student: &str, name: &str) -> Random {
    let digest = Sha256::digest(format!("{seed}\n{name}\n{student}"));
    Random::new(digest.iter().take(8).fold(0, |state, byte| state << 8 | u64::from(*byte)))
}

pub(super) fn mentions(expr: &Expr, name: &str) -> bool {
    let mut found = false;
    expr.walk(&mut |inner| {
        found |= match &inner.kind {
            Kind::Name(own) => own == name,
            Kind::Subscript(subscript) => subscript.letter == name || subscript.has_member(name),
            _ => false,
        }
    });
    found
}

/// The value of a condition.
pub(super) fn holds(engine: &Engine, condition: &Expr) -> Result<bool, Diagnostic> {
    match engine.evaluate(condition)? {
        Value::Bool(decision) => Ok(decision),
        other => Err(Diagnostic::new(
            condition.span.clone(),
            format!("a condition must be true or false, not {}", other.kind()),
        )),
    }
}

impl Error {
    /// The same error, saying in which draw it arose.
    pub(super) fn in_draw(mut self, drawn: &[(String, Value)]) -> Error {
        if let (Error::Invalid(error), false) = (&mut self, drawn.is_empty()) {
            error.diagnostic.message += &format!(", in the draw {}", describe(drawn));
        }
        self
    }
}

pub(super) fn describe(drawn: &[(String, Value)]) -> String {
    let each = drawn.iter().map(|(name, value)| format!("{name} = {value}"));
    each.collect::<Vec<_>>().join(", ")
}

impl<'de> Deserialize<'de> for RandomTable {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(RandomTable::default())
    }
}

impl<'de> Visitor<'de> for RandomTable {
    type Value = RandomTable;

    fn expecting(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("a table of lines such as `k = \"1..9\"`")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<RandomTable, A::Error> {
        while let Some(name) = map.next_key::<Spanned<String>>()? {
            match name.get_ref().as_str() {
                "require" => self.require = map.next_value()?,
                _ => self.names.push((name, map.next_value()?)),
            }
        }
        self.names.compact_sort_by_key(|(name, _)| name.span().start);
        Ok(self)
    }
}

impl<'de> Deserialize<'de> for Pool {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(PoolVisitor)
    }
}

struct PoolVisitor;

impl<'de> Visitor<'de> for PoolVisitor {
    type Value = Pool;

    fn expecting(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("an increasing range of whole numbers such as \"1..9\", or a list of choices such as [\"1/3\", \"1/2\"]")
    }

    fn visit_str<E: serde::de::Error>(self, text: &str) -> Result<Pool, E> {
        let ends =
            text.split_once("..").map(|(low, high)| (low.trim().parse(), high.trim().parse()));
        match ends {
            Some((Ok(low), Ok(high))) if low <= high => Ok(Pool::Range(low, high)),
            _ => Err(E::invalid_value(serde::de::Unexpected::Str(text), &self)),
        }
    }

    fn visit_seq<A: SeqAccess<'de>>(self, choices: A) -> Result<Pool, A::Error> {
        let choices = Vec::deserialize(SeqAccessDeserializer::new(choices))?;
        if choices.is_empty() {
            return Err(serde::de::Error::invalid_length(0, &self));
        }
        Ok(Pool::Choice(choices))
    }
}

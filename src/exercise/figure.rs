//! What an exercise asks to have drawn.

use std::fmt;

use serde::Deserialize;
use serde::de::{Deserializer, MapAccess, Visitor, value::MapAccessDeserializer};
use toml::Spanned;

use super::source::Bindings;
use super::{Exercise, Source, Text};

/// A `[[figure]]` table.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Figure {
    pub caption: Text,
    /// The id of the part that it follows.
    pub part: Option<Source>,
    /// Whether it goes under the statement of a practice page instead.
    pub statement: bool,
    draw: Vec<Spanned<Entry>>,
    /// The parameter, or the blossom's arguments, at which the algorithm is drawn.
    pub construction: Option<Source>,
    /// A curve whose basis functions are drawn.
    pub basis: Option<Source>,
    pub nodal: Option<Nodal>,
    /// The values that the symbols take in the drawing.
    values: Bindings,
    /// Two opposite corners.
    pub window: Option<Source>,
}

/// The nodal functions on some knots.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Nodal {
    pub degree: Source,
    pub knots: Source,
    pub indices: Option<Source>,
}

/// One thing to draw.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Item {
    pub value: Source,
    /// LaTeX: its name, or the stem of its vertices' names.
    pub label: Option<String>,
    pub polygon: Option<bool>,
    #[serde(default)]
    pub faint: bool,
    /// Where it starts, as an arrow.
    pub from: Option<Source>,
    /// The range of its parameter.
    pub over: Option<Source>,
    /// Whether the parameter runs over the whole line.
    #[serde(default)]
    pub whole: bool,
    /// Whether the convex hull of its polygon is shaded.
    #[serde(default)]
    pub hull: bool,
    /// Whether the graph of its curvature is drawn in its place.
    #[serde(default)]
    pub curvature: bool,
}

impl Figure {
    pub(crate) fn items(&self) -> impl Iterator<Item = Item> {
        self.draw.iter().map(|entry| match entry.get_ref() {
            Entry::Table(item) => Item::clone(item),
            Entry::Expression(text) => {
                Item { value: Source { text: text.clone(), span: entry.span() }, ..Item::default() }
            }
        })
    }

    pub(crate) fn values(&self) -> impl Iterator<Item = (&str, &Source)> {
        self.values.0.iter().map(|(name, value)| (name.get_ref().as_str(), value))
    }
}

#[derive(Clone, Debug)]
enum Entry {
    Expression(String),
    Table(Box<Item>),
}

impl<'de> Deserialize<'de> for Entry {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(EntryVisitor)
    }
}

struct EntryVisitor;

impl<'de> Visitor<'de> for EntryVisitor {
    type Value = Entry;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an expression in quotes, or a table with `value`")
    }

    fn visit_str<E>(self, text: &str) -> Result<Entry, E> {
        Ok(Entry::Expression(text.to_owned()))
    }

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<Entry, A::Error> {
        Deserialize::deserialize(MapAccessDeserializer::new(map)).map(Entry::Table)
    }
}

impl Exercise {
    /// An expression or a label from within one of the texts, which do not keep their places. It is
    /// given the place of its first occurrence in the file.
    pub(crate) fn quoted(&self, written: &str) -> Source {
        let braced = self.text.find(&format!("{{{{{written}}}}}")).map(|at| at + 2);
        let start = braced.or_else(|| self.text.find(written));
        Source {
            text: written.to_owned(),
            span: start.map_or(0..0, |start| start..start + written.len()),
        }
    }
}

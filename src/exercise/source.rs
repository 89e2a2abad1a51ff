//! An expression in an exercise file, with its place there.

use std::fmt;

use serde::de::{self, Deserialize, Deserializer, MapAccess, Visitor};
use toml::Spanned;

use crate::notation::{Diagnostic, Span};
use crate::sorting::CompactSort;

/// An expression: a string, or a bare whole number or truth value.
#[derive(Clone, Debug, Default)]
pub(crate) struct Source {
    pub text: String,
    /// The TOML value, quotes included.
    pub span: Span,
}

impl Source {
    /// Moves an error in this expression to its place in the `file`.
    pub(super) fn in_file(&self, file: &str, mut error: Diagnostic) -> Diagnostic {
        match file.get(self.span.clone()).and_then(|written| written.find(&self.text)) {
            Some(quotes) if !error.span.is_empty() || error.span.start > 0 => {
                error.shifted(self.span.start + quotes)
            }
            // Escapes have moved the positions, or the error has none.
            _ => {
                error.span = self.span.clone();
                error
            }
        }
    }
}

impl<'de> Deserialize<'de> for Source {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let written = Spanned::<Written>::deserialize(deserializer)?;
        Ok(Source { span: written.span(), text: written.into_inner().0 })
    }
}

/// The text of a TOML string, whole number or truth value. A float is refused, as TOML rounds it.
struct Written(String);

impl<'de> Deserialize<'de> for Written {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match toml::Value::deserialize(deserializer)? {
            toml::Value::String(text) => Ok(Written(text)),
            toml::Value::Integer(number) => Ok(Written(number.to_string())),
            toml::Value::Boolean(truth) => Ok(Written(truth.to_string())),
            _ => Err(de::Error::custom("put the expression in quotes, so that it is read exactly")),
        }
    }
}

/// A table of names and expressions, in the order of the file.
#[derive(Clone, Debug, Default)]
pub(crate) struct Bindings(pub Vec<(Spanned<String>, Source)>);

impl<'de> Deserialize<'de> for Bindings {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Bindings::default())
    }
}

impl<'de> Visitor<'de> for Bindings {
    type Value = Bindings;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a table of lines `name = \"expression\"`")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Bindings, A::Error> {
        while let Some(entry) = map.next_entry()? {
            self.0.push(entry);
        }
        self.0.compact_sort_by_key(|(name, _)| name.span().start);
        Ok(self)
    }
}

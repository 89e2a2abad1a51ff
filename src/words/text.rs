//! One text in every language.

use std::borrow::Cow;
use std::fmt;

use serde::Deserialize;
use serde::de::{self, Deserializer, MapAccess, Visitor};

use super::Lang;

/// Plain text, in which `$…$` holds LaTeX and `{{…}}` an expression whose value is shown. A text
/// written in one language stands for all.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Text([Cow<'static, str>; Lang::ALL.len()]);

impl Text {
    /// The text that `wording` gives for each language.
    pub(crate) fn each<T: Into<Cow<'static, str>>>(wording: impl FnMut(Lang) -> T) -> Text {
        Text(Lang::ALL.map(wording).map(Into::into))
    }

    /// As [`Text::each`], with the first error if there is one.
    pub(crate) fn try_each<E>(
        mut wording: impl FnMut(Lang) -> Result<String, E>,
    ) -> Result<Text, E> {
        let mut text = Text::default();
        for lang in Lang::ALL {
            text.0[lang as usize] = wording(lang)?.into();
        }
        Ok(text)
    }

    /// The text as it was written.
    pub fn get(&self, lang: Lang) -> &str {
        &self.0[lang as usize]
    }

    /// Adds a sentence.
    pub(crate) fn push(&mut self, more: &Text) {
        for (text, more) in self.0.iter_mut().zip(&more.0) {
            text.to_mut().extend([" ", more]);
        }
    }
}

impl From<&str> for Text {
    fn from(text: &str) -> Self {
        Text::each(|_| text.to_owned())
    }
}

impl<'de> Deserialize<'de> for Text {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(TextVisitor)
    }
}

struct TextVisitor;

impl<'de> Visitor<'de> for TextVisitor {
    type Value = Text;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let codes = Lang::CODES.join("` and `");
        write!(f, "a string, or a table with `{codes}`")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Text, E> {
        Ok(text.into())
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Text, A::Error> {
        let mut written = Lang::ALL.map(|_| None::<String>);
        while let Some(Code(lang)) = map.next_key()? {
            written[lang as usize] = map.next_value()?;
        }
        let first = written.iter().flatten().next().cloned().unwrap_or_default();
        Ok(Text(written.map(|text| text.unwrap_or(first.clone()).into())))
    }
}

/// The key of a language in a table. A wrong key fails while it is read, so that the error has
/// the key's position.
struct Code(Lang);

impl<'de> Deserialize<'de> for Code {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let key = String::deserialize(deserializer)?;
        let lang = Lang::ALL.into_iter().find(|lang| lang.code() == key);
        lang.map(Code).ok_or_else(|| de::Error::unknown_field(&key, &Lang::CODES))
    }
}

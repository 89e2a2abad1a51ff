//! The languages that have a catalogue.

use std::fmt;
use std::str::FromStr;

/// A language of the course.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Lang {
    /// Spanish.
    Es,
    /// English.
    #[default]
    En,
}

impl Lang {
    /// Every language, in the order of the variants.
    pub(crate) const ALL: [Lang; 2] = [Lang::Es, Lang::En];

    /// The ISO 639-1 code of each language, which also names its folder in `locales`.
    pub(super) const CODES: [&str; Lang::ALL.len()] = ["es", "en"];

    pub(crate) fn code(self) -> &'static str {
        Lang::CODES[self as usize]
    }
}

/// `es` or `en`.
impl fmt::Display for Lang {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.code())
    }
}

impl FromStr for Lang {
    type Err = String;

    fn from_str(code: &str) -> Result<Self, String> {
        let found = Lang::ALL.into_iter().find(|lang| code.eq_ignore_ascii_case(lang.code()));
        found.ok_or_else(|| format!("the languages are `{}`", Lang::CODES.join("` and `")))
    }
}

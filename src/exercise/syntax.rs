//! Reading TOML that a person typed, with its errors reported in plain words.

use serde::Deserialize;
use serde::de::DeserializeOwned;
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use crate::notation::{Diagnostic, nearest};

const BACKSLASH: &str =
    "within \"…\" a backslash starts an escape: put LaTeX in single quotes, or write `\\\\`";

/// Phrases in the TOML parser's messages, and the plainer ones that replace them.
const WORDS: [(&str, &str); 9] = [
    ("missing field", "missing key"),
    ("unknown variant", "unknown value"),
    ("invalid type: ", "found "),
    ("expected i64", "expected a whole number"),
    ("expected u32", "expected a whole number, 0 or more"),
    ("expected usize", "expected a whole number, 0 or more"),
    ("expected a sequence", "expected a list, in [ ]"),
    ("expected a boolean", "expected `true` or `false`"),
    ("expected a string", "expected a text, in quotes"),
];

/// The `format` key alone. It is read first, since a later format may have keys that this one lacks.
#[derive(Deserialize)]
struct Header {
    format: Option<Spanned<i64>>,
}

/// Reads `text`, unless it declares a format other than `known`.
pub(crate) fn read_toml<T: DeserializeOwned>(text: &str, known: i64) -> Result<T, Diagnostic> {
    let explained = |error| explain(&error, text);
    let header: Header = toml::from_str(text).map_err(explained)?;
    if let Some(format) = header.format.filter(|format| !(1..=known).contains(format.get_ref())) {
        let message =
            format!("this release reads up to format {known}, not format {}", format.get_ref());
        return Err(Diagnostic::new(format.span(), message));
    }
    toml::from_str(text).map_err(explained)
}

fn explain(error: &toml::de::Error, text: &str) -> Diagnostic {
    let (span, message) = (error.span().unwrap_or_default(), error.message().trim_end());
    if let Some((key, known)) =
        message.strip_prefix("unknown field `").and_then(|rest| rest.rsplit_once("`, expected "))
    {
        let near = nearest(key, known.split('`').skip(1).step_by(2));
        let near = near.map(|(_, name)| format!("; the nearest known one is `{name}`"));
        let message = format!("unknown key `{key}`{}", near.unwrap_or_default());
        return Diagnostic::new(span, message);
    }
    let (before, after) = text.split_at_checked(span.start).unwrap_or_default();
    let line = before.rsplit('\n').take(1).chain(after.lines().take(1));
    let hint = if message.contains("escape") || message.contains("unicode value") {
        Some(BACKSLASH.to_owned())
    } else if DeTable::parse(text).is_err() {
        let line: String = line.collect();
        line.chars().find_map(pasted_character_hint).or_else(|| unquoted_value_hint(&line))
    } else {
        None
    };
    let plain = WORDS.iter().fold(message.to_owned(), |said, (from, to)| said.replace(from, to));
    Diagnostic::new(span, plain).hint_if(hint)
}

/// How to quote the value of a line such as `printed = 95/6`, if quotes are all that it lacks.
fn unquoted_value_hint(line: &str) -> Option<String> {
    let (key, value) = line.split('#').next()?.split_once('=')?;
    let quoted = format!("{} = \"{}\"", key.trim(), value.trim());
    let is_bare = !value.trim().is_empty() && !value.trim().starts_with(['[', '\'']);
    (is_bare && DeTable::parse(line).is_err() && DeTable::parse(&quoted).is_ok())
        .then(|| format!("an expression or a text needs quotes: `{quoted}`"))
}

/// What to say of a character that a word processor or a chat leaves in a pasted line.
fn pasted_character_hint(c: char) -> Option<String> {
    match c {
        '“' | '”' | '‘' | '’' => {
            Some("this line has curly quotes; TOML takes straight ones".into())
        }
        '`' => Some("if this line is a Markdown fence, delete it".into()),
        _ if !c.is_ascii() && (c.is_whitespace() || c == '\u{200b}') => {
            Some(format!("this line has an unusual space, U+{:04X}; retype it", u32::from(c)))
        }
        _ => None,
    }
}

/// Refuses LaTeX that TOML would silently read as an escape, as `"\frac"` is a form feed and `rac`.
pub(super) fn check_backslashes(text: &str) -> Result<(), Diagnostic> {
    let Ok(table) = DeTable::parse(text) else {
        return Ok(());
    };
    let mut values: Vec<_> = table.get_ref().values().collect();
    while let Some(value) = values.pop() {
        match value.get_ref() {
            DeValue::Table(table) => values.extend(table.values()),
            DeValue::Array(array) => values.extend(array.iter()),
            DeValue::String(_) => {
                let span = value.span();
                check_string(&text[span.clone()]).map_err(|error| error.shifted(span.start))?;
            }
            _ => {}
        }
    }
    Ok(())
}

/// Checks one string as the file has it. `\t`, `\n` and `\r` are real escapes in prose, so they are
/// suspected only between dollar signs, where they may start `\times`, `\nu` or `\rho`.
fn check_string(written: &str) -> Result<(), Diagnostic> {
    if !written.starts_with('"') {
        return Ok(());
    }
    let (mut bytes, mut in_math) = (written.bytes().enumerate(), false);
    while let Some((at, byte)) = bytes.next() {
        in_math ^= byte == b'$' && !written[..at].ends_with('\\');
        if byte != b'\\' {
            continue;
        }
        let rest = &written[at + 1..];
        let length = rest.bytes().take_while(u8::is_ascii_alphabetic).count();
        let suspect = match bytes.next() {
            Some((_, b'b' | b'f' | b'e')) => true,
            Some((_, b't' | b'n' | b'r')) => in_math && rest.contains('$'),
            _ => false,
        };
        if suspect && length > 1 {
            let message = format!("`\\{}` would lose its backslash", &rest[..length]);
            return Err(Diagnostic::new(at..at + 1 + length, message).hint(BACKSLASH));
        }
    }
    Ok(())
}

//! Other people's text within our messages and pages.

use std::borrow::Cow;
use std::fmt::{self, Display};

/// Text in a message: quoted, cut short, and without the characters that control a terminal.
pub(crate) struct Quoted<'a>(pub &'a str);

impl Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut characters = self.0.chars().map(|c| if c.is_control() { ' ' } else { c });
        let start: String = characters.by_ref().take(80).collect();
        write!(f, "`{start}{}`", characters.next().map_or("", |_| "…"))
    }
}

/// The first few of some items, with the number of the rest.
pub(crate) fn some_of(items: impl IntoIterator<Item = impl Display>) -> String {
    first_of(8, &mut items.into_iter().map(|item| item.to_string()))
}

/// As [`some_of`], for students whom the teacher must see one by one.
pub(crate) fn many_of(items: impl IntoIterator<Item = impl Display>) -> String {
    first_of(200, &mut items.into_iter().map(|item| item.to_string()))
}

fn first_of(max_items: usize, items: &mut dyn Iterator<Item = String>) -> String {
    let first: Vec<_> = items.take(max_items).collect();
    match items.count() {
        0 => first.join(", "),
        rest => format!("{} (+{rest})", first.join(", ")),
    }
}

/// As much of a student's text as is worth showing.
pub(crate) fn excerpt(text: &str) -> Cow<'_, str> {
    match text.char_indices().nth(2000) {
        Some((at, _)) => format!("{}…", &text[..at]).into(),
        None => text.into(),
    }
}

//! The left side of a line that names something: `c = …` or `f(t) = …`.

use super::names::{GREEK, is_name};

/// A name and, for a function, its parameters.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Heading {
    pub name: String,
    /// Distinct names. There are none if a plain value is named.
    pub parameters: Vec<String>,
}

impl Heading {
    /// Reads `name` or `name(a, b)`. A parameter may be a Greek letter, which stands for its name.
    pub fn read(text: &str) -> Option<Heading> {
        let (name, list) = match text.split_once('(') {
            Some((name, rest)) => (name.trim(), Some(rest.trim_end().strip_suffix(')')?)),
            None => (text.trim(), None),
        };
        let mut parameters = Vec::new();
        for written in list.into_iter().flat_map(|list| list.split(',')) {
            let parameter = spelt_out(written.trim());
            let is_new = parameter != name && !parameters.contains(&parameter);
            if !is_name(&parameter) || !is_new || parameters.len() == MAX_PARAMETERS {
                return None;
            }
            parameters.push(parameter);
        }
        is_name(name).then(|| Heading { name: name.to_owned(), parameters })
    }

    /// The heading of a line `heading = …`, and the offset of what follows the sign.
    pub fn of_line(line: &str) -> Option<(Heading, usize)> {
        let (left, right) = line.split_once('=')?;
        let heading = Heading::read(left).filter(|_| !right.starts_with('='))?;
        Some((heading, left.len() + 1))
    }
}

/// Keeps the check for repeated parameters quick on any input.
const MAX_PARAMETERS: usize = 100;

fn spelt_out(name: &str) -> String {
    let greek =
        |(spelling, letter): &(&str, char)| Some([spelling, name.strip_prefix(*letter)?].concat());
    GREEK.iter().find_map(greek).unwrap_or_else(|| name.to_owned())
}

//! What MATLAB, NumPy, SymPy, Maple, Maxima, Mathematica, R and GeoGebra print around a value.

use std::borrow::Cow;

/// Modules whose name may come before a function's.
const MODULES: [&str; 7] = ["numpy.", "sympy.", "math.", "Math.", "np.", "sp.", "sym."];

/// Calls that only wrap their argument.
#[rustfmt::skip]
const WRAPPERS: [&str; 15] = [
    "array", "Array", "Matrix", "matrix", "Vector", "Vector[row]", "Vector[column]", "Point2D", "Point3D", "Point",
    "float64", "int64", "Integer", "sym", "FiniteSet",
];

/// Calls of two arguments that stand for an operator.
const OPERATORS: [(&str, char); 6] = [
    ("Fraction", '/'),
    ("Rational", '/'),
    ("pow", '^'),
    ("Pow", '^'),
    ("Eq", '='),
    ("equation", '='),
];

/// The maximum number of calls that are rewritten, which bounds the work on a hostile text.
const MAX_CALLS: usize = 200;

/// The `text` without prompts and wrappers.
pub fn plain(text: &str) -> Cow<'_, str> {
    let lines: Vec<_> = text.lines().map(without_prompt).filter(|line| !is_banner(line)).collect();
    let mut text = with_scale_factor(&lines).unwrap_or_else(|| lines.join("\n"));
    let has_call = text.contains('(');
    for module in MODULES {
        while let Some(at) =
            find_word(&text, module, |after| after.starts_with(char::is_alphabetic))
        {
            text.replace_range(at..at + module.len(), "");
        }
    }
    for _ in 0..MAX_CALLS {
        if !has_call || rewrite_call(&mut text).is_none() {
            break;
        }
    }
    text.trim().trim_end_matches(';').to_owned().into()
}

/// A line without `>>`, `(%o3)`, `%1 =`, `Out[3]:`, `Out[3]=` or `[1]`.
fn without_prompt(line: &str) -> &str {
    let line = line.trim();
    let numbered = |(open, close): (&str, &str)| {
        let rest = line.strip_prefix(open)?;
        let after = rest.trim_start_matches(|c: char| c.is_ascii_digit());
        after.strip_prefix(close).filter(|_| after.len() < rest.len())
    };
    let prompts = [("(%o", ")"), ("%", " ="), ("Out[", "]:"), ("Out[", "]=")];
    let of_r = line.strip_prefix("[1] ").filter(|rest| !rest.starts_with('['));
    let bare = [">>> ", ">> "].iter().find_map(|prompt| line.strip_prefix(prompt));
    bare.or(of_r).or_else(|| prompts.into_iter().find_map(numbered)).map_or(line, str::trim_start)
}

/// Whether a line is blank, or is MATLAB's "Columns 1 through 7".
fn is_banner(line: &str) -> bool {
    let words = line.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty());
    line.is_empty() || (line.starts_with("Column") && words.skip(1).all(|word| word == "through"))
}

/// MATLAB prints a common factor such as `1.0e-01 *` on a line above the entries.
fn with_scale_factor(lines: &[&str]) -> Option<String> {
    let at = lines.iter().position(|line| line.starts_with("1.0e") && line.ends_with('*'))?;
    Some(format!("{} {}({})", lines[..at].join("\n"), lines[at], lines[at + 1..].join("\n")))
}

/// Where `word` starts in `text`, with no letter before it and with what `follows` after it.
fn find_word(text: &str, word: &str, follows: fn(&str) -> bool) -> Option<usize> {
    let mut places = text.match_indices(word).map(|(at, _)| at);
    places
        .find(|&at| !text[..at].ends_with(char::is_alphabetic) && follows(&text[at + word.len()..]))
}

/// Rewrites one wrapper or operator call, if any is left.
fn rewrite_call(text: &mut String) -> Option<()> {
    let calls = WRAPPERS
        .iter()
        .map(|name| (*name, None))
        .chain(OPERATORS.map(|(name, sign)| (name, Some(sign))));
    let mut found = calls.filter_map(|(name, sign)| {
        Some((find_word(text, name, |after| after.starts_with('('))?, name, sign))
    });
    let (start, name, sign) = found.next()?;
    let open = start + name.len() + 1;
    let (mut arguments, length) = split_arguments(&text[open..])?;
    arguments
        .retain(|argument| !argument.starts_with("dtype") && !argument.starts_with("datatype"));
    // Maple gives the sizes first: `Matrix(2, 2, [[…]])`.
    if arguments.last().is_some_and(|last| last.starts_with('[')) {
        arguments.retain(|argument| argument.parse::<u32>().is_err());
    }
    let replacement = match (sign, &arguments[..]) {
        (Some(sign), [left, right]) => format!("(({left}){sign}({right}))"),
        (Some('^'), _) => return None,
        _ => format!("({})", arguments.join(", ")),
    };
    text.replace_range(start..open + length, &replacement);
    Some(())
}

/// The arguments of a call whose opening bracket comes before `text`, and the length up to and
/// with its closing one.
fn split_arguments(text: &str) -> Option<(Vec<&str>, usize)> {
    let (mut arguments, mut start, mut depth) = (Vec::new(), 0, 0_usize);
    for (at, c) in text.char_indices() {
        match (c, depth) {
            (',' | ')', 0) => {
                arguments.push(text[start..at].trim());
                start = at + 1;
                if c == ')' {
                    return Some((arguments, start));
                }
            }
            ('(' | '[' | '{', _) => depth += 1,
            (')' | ']' | '}', _) => depth = depth.checked_sub(1)?,
            _ => {}
        }
    }
    None
}

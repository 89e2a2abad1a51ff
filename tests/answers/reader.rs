//! A strict reader of the LaTeX that is printed, which shares no code with what prints it.

/// Commands that only size or space.
const LAYOUT: [&str; 14] = [
    "left",
    "right",
    "bigl",
    "bigr",
    "biggl",
    "biggr",
    "big",
    "displaystyle",
    "allowbreak",
    "quad",
    "qquad",
    ",",
    "!",
    " ",
];
const NAMES: [&str; 7] = ["alpha", "beta", "lambda", "pi", "cos", "sin", "gamma"];

/// What is in the braces that `tex` starts with, and what follows them.
pub fn group(tex: &str) -> (&str, &str) {
    assert!(tex.starts_with('{'), "{tex}");
    let (mut depth, mut escaped) = (0, false);
    let end = tex.find(|c| {
        depth += i32::from(c == '{' && !escaped) - i32::from(c == '}' && !escaped);
        escaped = c == '\\' && !escaped;
        depth == 0
    });
    let end = end.expect("a brace is not closed");
    (&tex[1..end], &tex[end + 1..])
}

/// The argument of each use of `command`.
pub fn arguments<'a>(tex: &'a str, command: &str) -> Vec<&'a str> {
    let start = format!("\\{command}{{");
    tex.match_indices(&start).map(|(at, _)| group(&tex[at + start.len() - 1..]).0).collect()
}

/// A display that was broken over lines, on one line again.
pub fn unbroken(tex: &str) -> String {
    let Some(lines) = tex.strip_prefix("\\begin{aligned}\n") else {
        return tex.to_owned();
    };
    let lines = lines.strip_suffix("\n\\end{aligned}").unwrap().split(" \\\\\n");
    lines
        .map(|line| line.replacen('&', "", 1).replace(r"\qquad{}", ""))
        .collect::<Vec<_>>()
        .join(" ")
}

/// The stretches between the `mark`s that are outside all brackets and tables.
pub fn split(tex: &str, mark: char) -> Vec<&str> {
    let (mut depth, mut start, mut pieces) = (0, 0, Vec::new());
    for (at, c) in tex.char_indices() {
        depth += i32::from("({[".contains(c) || tex[at..].starts_with(r"\begin"));
        depth -= i32::from(")}]".contains(c) || tex[at..].starts_with(r"\end"));
        if c == mark && depth == 0 && !tex[..at].ends_with('\\') {
            pieces.push(&tex[start..at]);
            start = at + 1;
        }
    }
    pieces.push(&tex[start..]);
    pieces
}

/// One character, or a group.
fn script(tex: &str) -> (&str, &str) {
    if tex.starts_with('{') { group(tex) } else { tex.split_at(1) }
}

/// The same in the notation, unless it has a command that no value is printed with. Cases become
/// the list of their values.
pub fn notation(mut tex: &str) -> Option<String> {
    let mut text = String::new();
    while let Some(first) = tex.chars().next() {
        let rest = &tex[first.len_utf8()..];
        let (said, rest) = match first {
            '\\' => command(rest)?,
            '^' => (format!("^({})", notation(script(rest).0)?), script(rest).1),
            '_' => (format!("{} ", script(rest).0), script(rest).1),
            '{' | '}' | '&' => return None,
            // Each letter is a symbol of its own.
            'a'..='z' | 'A'..='Z' => (format!(" {first}"), rest),
            _ => (first.to_string(), rest),
        };
        text += &said;
        tex = rest;
    }
    Some(text)
}

fn command(tex: &str) -> Option<(String, &str)> {
    let (name, rest) = tex.split_at(tex.bytes().take_while(u8::is_ascii_alphabetic).count().max(1));
    Some(match name {
        _ if LAYOUT.contains(&name) => (String::new(), rest),
        "cos" | "sin" if let Some(rest) = rest.strip_prefix('^') => {
            let (exponent, rest) = script(rest);
            let (angle, rest) = rest.split_once(')')?;
            (format!(" {name}{})^({exponent})", notation(angle)?), rest)
        }
        _ if NAMES.contains(&name) => (format!(" {name}"), rest),
        "{" | "}" => (name.to_owned(), rest),
        "cdot" => ("*".to_owned(), rest),
        "infty" => ("infinity".to_owned(), rest),
        "text" => (group(rest).0.to_owned(), group(rest).1),
        "overrightarrow" => (format!("vec{}", notation(group(rest).0)?), group(rest).1),
        "frac" => {
            let (above, rest) = group(rest);
            let (below, rest) = group(rest);
            (format!("(({})/({}))", notation(above)?, notation(below)?), rest)
        }
        "sqrt" => {
            let index = rest.strip_prefix('[').and_then(|rest| rest.split_once(']'));
            let (index, rest) = index.unwrap_or(("2", rest));
            (format!(" root({}, {index})", notation(group(rest).0)?), group(rest).1)
        }
        "begin" => {
            let (kind, rest) = group(rest);
            let (rows, rest) = rest.split_once(&format!("\\end{{{kind}}}"))?;
            let row = |(i, row): (usize, &str)| {
                let cells = if i == 0 { row } else { row.split_once(']')?.1 }.split('&');
                match kind {
                    "cases" => cells.take(1).map(notation).collect(),
                    "pmatrix" => Some(format!(
                        "{{{}}}",
                        cells.map(notation).collect::<Option<Vec<_>>>()?.join(",")
                    )),
                    _ => None,
                }
            };
            let rows: Vec<_> = rows.split(r"\\").enumerate().map(row).collect::<Option<_>>()?;
            (format!("{{{}}}", rows.join(",")), rest)
        }
        _ => return None,
    })
}

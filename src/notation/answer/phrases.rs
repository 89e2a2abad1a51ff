//! Ways of writing that concern a whole answer, and mean something only for some questions.

use std::borrow::Cow;

use super::{Shape, unicode};

/// Whole answers, in lower case and without accents or punctuation.
type Phrases = [(&'static str, &'static [&'static str])];

#[rustfmt::skip]
const DECISIONS: &Phrases = &[
    ("true", &["si es", "si lo es", "si lo son", "si es cierto", "si es verdad", "si es posible", "si se puede",
        "si existe", "correcto", "es correcto", "yes it is", "yes they are"]),
    ("false", &["no es", "no lo es", "no lo son", "no no es", "no no lo es", "no no lo son", "no es cierto",
        "no es verdad", "no es posible", "no no es posible", "no se puede", "no no se puede",
        "incorrecto", "es incorrecto", "no it is not", "no they are not"]),
];

#[rustfmt::skip]
const NUMBERS: &Phrases = &[
    ("0", &["cero", "zero"]), ("1", &["uno", "one"]), ("2", &["dos", "two"]), ("3", &["tres", "three"]),
    ("4", &["cuatro", "four"]), ("5", &["cinco", "five"]), ("6", &["seis", "six"]), ("7", &["siete", "seven"]),
    ("8", &["ocho", "eight"]), ("9", &["nueve", "nine"]), ("10", &["diez", "ten"]),
];

#[rustfmt::skip]
const NO_SOLUTIONS: &Phrases = &[
    ("{}", &["ninguna", "ninguno", "no hay", "no existe", "no tiene", "sin solucion", "no hay solucion",
        "no hay soluciones", "no tiene solucion", "no tiene soluciones", "no tiene solucion real",
        "no tiene soluciones reales", "none", "no solution", "no solutions", "no real solutions"]),
];

/// What may come before an answer and says nothing of it.
#[rustfmt::skip]
const OPENINGS: [&str; 15] = [
    "=>", "por lo tanto", "por tanto", "luego", "entonces", "para", "en", "sol.", "resp.", "rpta.",
    "so", "for", "hence", "therefore", "ans.",
];

fn meaning(text: &str, phrases: &Phrases) -> Option<&'static str> {
    let is_gap = |c: char| c.is_whitespace() || ",.!".contains(c);
    if text.len() > 40 || !text.chars().all(|c| c.is_ascii_alphabetic() || is_gap(c)) {
        return None;
    }
    let words: Vec<_> = text.split(is_gap).filter(|word| !word.is_empty()).collect();
    let said = words.join(" ").to_ascii_lowercase();
    let found = phrases
        .iter()
        .find(|(_, known)| known.contains(&said.as_str()));
    found.map(|(meaning, _)| *meaning)
}

/// The plain `text` as a question of this `shape` understands it.
pub(super) fn understood<'a>(text: &'a str, shape: &Shape) -> &'a str {
    match shape {
        Shape::Word => meaning(text, DECISIONS),
        Shape::Number | Shape::Class => meaning(text, NUMBERS),
        // A column is the same point.
        Shape::Point(_) => (["^T", "^t", "^{T}"].iter())
            .find_map(|transposed| text.strip_suffix(transposed))
            .filter(|point| point.ends_with([')', ']'])),
        _ => None,
    }
    .unwrap_or(text)
}

/// The plain `text` after the words that open it.
pub(super) fn opened(text: &str) -> &str {
    let after = |opening: &&str| {
        let (start, rest) = text.split_at_checked(opening.len())?;
        let is_whole = opening.ends_with(['.', '>']) || rest.starts_with([' ', ',']);
        // `en + 1` may be a formula.
        let is_operand = opening.len() == 2
            && rest
                .trim_start()
                .starts_with(['+', '-', '*', '/', '^', '(']);
        (is_whole && !is_operand && start.eq_ignore_ascii_case(opening)).then_some(rest)
    };
    let rest = OPENINGS.iter().find_map(after);
    rest.map_or(text, |rest| {
        let rest = rest
            .strip_prefix(", ")
            .or(rest.strip_prefix(':'))
            .unwrap_or(rest);
        rest.trim_start()
    })
}

/// What is `typed` for a set, in which "or" parts the items and `+-` is `±`.
pub(crate) fn as_set(typed: &str) -> String {
    if let Some(empty) = meaning(&unicode::plain(typed), NO_SOLUTIONS) {
        return empty.to_owned();
    }
    let parted = [" o ", " ó ", " or "]
        .iter()
        .fold(typed.to_owned(), |text, or| text.replace(or, " and "));
    parted.replace("+-", "±")
}

/// The plain `text` without the dots that end a decimal, as in `0,333...`.
pub(super) fn without_dots(text: &str) -> Cow<'_, str> {
    if !text.contains("..") && !text.contains('…') {
        return text.into();
    }
    let text = text.replace('…', "...");
    let (mut out, mut rest) = (String::new(), text.as_str());
    while let Some(at) = rest.find("..") {
        let (before, after) = (&rest[..at], rest[at..].trim_start_matches('.'));
        let whole = before.trim_end_matches(|c: char| c.is_ascii_digit());
        let ends_a_decimal = whole.len() + 2 <= before.len()
            && whole.ends_with(['.', ',', '\''])
            && !after.starts_with(|c: char| c.is_ascii_digit());
        out.push_str(if ends_a_decimal {
            before
        } else {
            &rest[..rest.len() - after.len()]
        });
        rest = after;
    }
    (out + rest).into()
}

/// The plain `text` with each recurring decimal, such as `0,1(6)`, as a sum; `None` if it has none.
fn recurring(text: &str) -> Option<String> {
    fn last_digits(text: &str) -> (&str, &str) {
        text.split_at(text.trim_end_matches(|c: char| c.is_ascii_digit()).len())
    }
    let exact = |piece: &str| {
        let (before, period) = last_digits(piece.strip_suffix(')')?);
        let (before, fixed) = last_digits(before.strip_suffix('(')?);
        let (before, whole) = last_digits(before.strip_suffix(['.', ',', '\''])?);
        let (nines, zeros) = ("9".repeat(period.len()), "0".repeat(fixed.len()));
        (!period.is_empty() && !whole.is_empty())
            .then(|| format!("{before}({whole}.{fixed}0+{period}/{nines}{zeros})"))
    };
    let pieces = text.split_inclusive(')');
    let other: String = pieces
        .map(|piece| exact(piece).unwrap_or_else(|| piece.to_owned()))
        .collect();
    (other != text).then_some(other)
}

/// What else a student may have meant by the signs in what is `typed`. More is tried for a `misfit`,
/// whose usual reading is not of the expected `shape`.
pub(crate) fn retypings(typed: &str, shape: &Shape, misfit: bool) -> Vec<String> {
    let text = unicode::plain(typed);
    let text = text.trim().trim_end_matches('.');
    let mut others = Vec::from_iter(recurring(text));
    let is_list = matches!(shape, Shape::List(_) | Shape::Knots(_));
    // A remark in brackets, as in `√2/2 (0,707)`.
    if let (false, Some((value, remark))) = (is_list, text.rsplit_once(" ("))
        && !value.ends_with(['=', ',', ';'])
    {
        others.push(match (shape, remark.strip_suffix(')')) {
            (Shape::Number, Some(number)) => format!("{value} = {number}"),
            _ => format!("{value} = ({remark}"),
        });
    }
    if is_list && text.starts_with("- ") {
        others.push(text[2..].replace("\n- ", "\n"));
    }
    if misfit && (is_list || matches!(shape, Shape::Point(_))) {
        // Other signs that part the items, and a minus that starts one.
        let swaps = [
            (" - ", "; "),
            (")-(", "); ("),
            ("-", "; "),
            (".", ", "),
            (" - ", "; -"),
        ];
        let present = swaps.iter().filter(|(sign, _)| text.contains(sign));
        others.extend(present.map(|(sign, meant)| text.replace(sign, meant)));
    }
    if is_list && text.contains("+-") {
        others.push(text.replace("+-", "±"));
    }
    others
}

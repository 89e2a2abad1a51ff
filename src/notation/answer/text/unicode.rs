//! Typographic signs to plain ones.

use std::borrow::Cow;

use unicode_normalization::char::decompose_compatible;

use crate::notation::GREEK;

/// Ends a word without being a space.
pub const JOINT: char = '\u{2062}';

/// The brackets put around a typeset fraction, which after a whole number makes a mixed one.
pub const FRACTION: [char; 2] = ['⟦', '⟧'];

const RAISED: [&str; 2] = ["⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿ", "0123456789+-()n"];
const LOWERED: [&str; 2] = ["₀₁₂₃₄₅₆₇₈₉ₙᵢ", "0123456789ni"];

/// Marks of direction and joining that come along with pasted text.
pub fn is_invisible(c: char) -> bool {
    matches!(c, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}' | '\u{2061}' | '\u{feff}')
}

/// The text in ASCII, but for `√ ∛ ∜ ° ± ∞ → ≠ ∈`, [`JOINT`], [`FRACTION`] and what has no meaning.
pub fn plain(text: &str) -> Cow<'_, str> {
    if text.is_ascii() {
        return text.into();
    }
    let (mut out, mut rest) = (String::new(), text);
    while let Some(first) = rest.chars().next() {
        let (raised, after_raised) = run(rest, RAISED);
        let (lowered, after_lowered) = run(rest, LOWERED);
        if !raised.is_empty() {
            rest = push_raised(&mut out, &raised, after_raised);
        } else if !lowered.is_empty() {
            if out.ends_with(JOINT) {
                out.pop();
            }
            out.extend(["_", &lowered]);
            out.push(JOINT);
            rest = after_lowered;
        } else {
            rest = &rest[first.len_utf8()..];
            push(&mut out, first, rest);
        }
    }
    out.into()
}

/// The plain form of the characters of `table` that `text` starts with, and what follows them.
fn run<'a>(text: &'a str, [small, plain]: [&str; 2]) -> (String, &'a str) {
    let find =
        |c| small.chars().zip(plain.chars()).find_map(|(from, to)| (from == c).then_some(to));
    let end = text.find(|c| find(c).is_none()).unwrap_or(text.len());
    (text[..end].chars().filter_map(find).collect(), &text[end..])
}

/// Writes a superscript: a numerator as in `¹⁄₂`, an index as in `³√`, or else an exponent.
fn push_raised<'a>(out: &mut String, raised: &str, rest: &'a str) -> &'a str {
    if let Some(after) = rest.strip_prefix(['⁄', '/']) {
        let (lowered, after) = run(after, LOWERED);
        if !lowered.is_empty() {
            out.push_str(&format!("{}{raised}/{lowered}{}", FRACTION[0], FRACTION[1]));
            return after;
        }
    }
    let follows_a_base = out.ends_with(|c: char| c.is_alphanumeric() || [')', JOINT].contains(&c));
    match (raised, rest.strip_prefix('√')) {
        ("3" | "4", Some(after)) if !follows_a_base => {
            out.push(if raised == "3" { '∛' } else { '∜' });
            after
        }
        _ => {
            out.extend(["^(", raised, ")"]);
            rest
        }
    }
}

fn push(out: &mut String, c: char, rest: &str) {
    let plain = match c {
        // A long dash after a word is punctuation, as in "Answer — 1/2".
        '—' | '―' if rest.starts_with(' ') && ends_with_word(out) => ':',
        '‐'..='―' | '−' | '﹣' | '➖' => '-',
        '×' | '·' | '⋅' | '∙' | '•' | '∗' | '✕' | '⨯' => '*',
        '÷' | '⁄' | '∕' => '/',
        '’' | '‘' | '´' | '′' | 'ʼ' => '\'',
        '“' | '”' | '«' | '»' => '"',
        'º' | '˚' | '∘' => '°',
        '≈' | '≃' | '≅' | '≡' | '≔' => '=',
        '⇒' | '⟹' | '⟶' | '⇔' | '⟺' | '↦' | '➔' | '➜' | '∴' => '→',
        '∓' => '±',
        '≤' | '⩽' => '<',
        '≥' | '⩾' => '>',
        '⎡' | '⎢' | '⎣' => '[',
        '⎤' | '⎥' | '⎦' => ']',
        '◦' | '▪' | '‣' | '●' => '*',
        'ᵀ' | '⊤' => return out.push_str("^T"),
        '∀' => return out.push_str(" for all "),
        '⟨' | '〈' | '\u{2329}' | '‹' | '【' | '〔' | '⟦' => '(',
        '⟩' | '〉' | '\u{232a}' | '›' | '】' | '〕' | '⟧' => ')',
        '、' => ',',
        '。' => '.',
        'ˆ' => '^',
        '\u{85}' | '\u{2028}' | '\u{2029}' => '\n',
        '∅' => return out.push_str("{}"),
        '″' => return out.push_str("''"),
        '¼'..='¾' | '⅐'..='⅞' => {
            out.push(FRACTION[0]);
            decompose_compatible(c, |part| out.push(if part == '⁄' { '/' } else { part }));
            FRACTION[1]
        }
        _ if is_invisible(c) || ['¡', 'ª', '✓', '✔', '✅', '👍', '∎'].contains(&c) => {
            return;
        }
        _ if c.is_whitespace() && !c.is_ascii() => ' ',
        // Only letters, and the full-width and mathematical forms: `①` is not a digit.
        _ if c.is_alphabetic()
            || matches!(c, '\u{ff01}'..='\u{ff5e}' | '\u{1d400}'..='\u{1d7ff}') =>
        {
            return decompose_compatible(c, |part| push_letter(out, part, rest));
        }
        _ => return push_letter(out, c, rest),
    };
    out.push(plain);
}

/// Whether `text` ends with three or more letters and a space.
fn ends_with_word(text: &str) -> bool {
    let letters = |text: &str| text.bytes().rev().take_while(u8::is_ascii_alphabetic).count();
    text.strip_suffix(' ').is_some_and(|text| letters(text) > 2)
}

fn push_letter(out: &mut String, c: char, rest: &str) {
    let is_accent = matches!(c, '\u{300}'..='\u{303}' | '\u{308}');
    if is_accent && out.ends_with(char::is_alphabetic) {
        return;
    }
    match GREEK.iter().find(|(_, letter)| *letter == c) {
        Some((name, _)) => push_name(out, name, rest),
        None => out.push(c),
    }
}

/// Writes a name apart from the letters around it, but not from an index in the `rest`.
pub fn push_name(out: &mut String, name: &str, rest: &str) {
    out.push(JOINT);
    out.push_str(name);
    if name == "pi" || !rest.starts_with(|c: char| c == '_' || c.is_ascii_digit()) {
        out.push(JOINT);
    }
}

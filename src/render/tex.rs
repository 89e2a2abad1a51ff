//! Any text as LaTeX that pdflatex can set.

use unicode_normalization::UnicodeNormalization;

use crate::notation::GREEK;

/// Signs that are mathematics, even in prose.
#[rustfmt::skip]
const SIGNS: [(char, &str); 52] = [
    ('−', "-"), ('±', r"\pm"), ('∓', r"\mp"), ('×', r"\times"), ('÷', r"\div"), ('·', r"\cdot"), ('⋅', r"\cdot"),
    ('≤', r"\le"), ('≥', r"\ge"), ('≠', r"\ne"), ('≈', r"\approx"), ('≡', r"\equiv"), ('∞', r"\infty"),
    ('→', r"\to"), ('←', r"\leftarrow"), ('↦', r"\mapsto"), ('⇒', r"\Rightarrow"), ('⇔', r"\Leftrightarrow"),
    ('∈', r"\in"), ('∉', r"\notin"), ('⊂', r"\subset"), ('∪', r"\cup"), ('∩', r"\cap"), ('∅', r"\emptyset"),
    ('∀', r"\forall"), ('∃', r"\exists"), ('∑', r"\sum"), ('∏', r"\prod"), ('∫', r"\int"), ('∂', r"\partial"),
    ('√', r"\surd"), ('‖', r"\|"), ('′', "{}'"), ('″', "{}''"), ('°', r"{}^\circ"), ('∘', r"\circ"),
    ('⊥', r"\perp"), ('∥', r"\parallel"), ('∠', r"\angle"), ('□', r"\square"), ('✓', r"\checkmark"),
    ('ℝ', r"\mathbb{R}"), ('ℕ', r"\mathbb{N}"), ('ℤ', r"\mathbb{Z}"), ('ℚ', r"\mathbb{Q}"), ('ℂ', r"\mathbb{C}"),
    ('⁻', "{}^-"), ('⁺', "{}^+"), ('ⁿ', "{}^n"), ('ᵢ', "{}_i"), ('ₙ', "{}_n"), ('⋯', r"\cdots"),
];

/// The mathematics that a character stands for.
fn sign(c: char) -> Option<String> {
    let digit = |digits: &str| digits.chars().position(|digit| digit == c);
    SIGNS
        .iter()
        .find(|(sign, _)| *sign == c)
        .map(|(_, tex)| (*tex).to_owned())
        .or_else(|| {
            GREEK.iter().find(|(_, letter)| *letter == c).map(|(name, _)| format!(r"\{name}"))
        })
        .or_else(|| digit("⁰¹²³⁴⁵⁶⁷⁸⁹").map(|digit| format!("{{}}^{digit}")))
        .or_else(|| digit("₀₁₂₃₄₅₆₇₈₉").map(|digit| format!("{{}}_{digit}")))
}

/// Whether LaTeX's T1 fonts have a character beyond ASCII.
fn is_in_font(c: char) -> bool {
    (matches!(c, '\u{a0}'..='\u{17e}') && !"ĦħĸĿŀŉŦŧ".contains(c)) || "‘’“”„–—…•€†‰™".contains(c)
}

/// Escapes text for LaTeX. A character that the fonts lack is shown by its number.
pub(crate) fn prose(text: &str) -> String {
    let mut tex = String::new();
    let mut word = 0;
    for c in text.nfc() {
        word = if c.is_whitespace() { 0 } else { word + 1 };
        // A very long word, such as an address, must not run off the page.
        if word > 24 {
            tex += r"\allowbreak{}";
        }
        match c {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => tex.extend(['\\', c]),
            '\\' => tex += r"\textbackslash{}",
            '^' => tex += r"\textasciicircum{}",
            '~' => tex += r"\textasciitilde{}",
            '<' => tex += r"\textless{}",
            '>' => tex += r"\textgreater{}",
            '|' => tex += r"\textbar{}",
            '"' => tex += r"\textquotedbl{}",
            '`' => tex += r"\textasciigrave{}",
            '-' | ',' | '\'' if tex.ends_with(c) => tex.extend(['{', '}', c]),
            _ if c.is_whitespace() && c != '\u{a0}' => tex.push(' '),
            _ if c.is_control() => {}
            _ if c.is_ascii() => tex.push(c),
            _ => match sign(c) {
                Some(sign) => tex += &format!(r"\ensuremath{{{sign}}}"),
                None if is_in_font(c) => tex.push(c),
                None => tex += &format!("[U+{:04X}]", u32::from(c)),
            },
        }
    }
    tex
}

/// A formula, with commands for the characters that pdflatex does not take in one.
pub(crate) fn formula(tex: &str) -> String {
    if tex.is_ascii() {
        return tex.to_owned();
    }
    let character = |c: char| match sign(c) {
        _ if c.is_ascii() => c.to_string(),
        Some(sign) => format!(r"\ensuremath{{{sign}}}"),
        None => format!(r"\text{{{}}}", prose(&c.to_string())),
    };
    let mut formula = String::new();
    // The depth of braces within a `\text`, which takes letters with accents as they are.
    let mut depth = 0_usize;
    for c in tex.nfc() {
        match c {
            '{' if depth > 0 || formula.ends_with(r"\text") => depth += 1,
            '}' => depth = depth.saturating_sub(1),
            _ => {}
        }
        if depth > 0 && is_in_font(c) { formula.push(c) } else { formula += &character(c) }
    }
    formula
}

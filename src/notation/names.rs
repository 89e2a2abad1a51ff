//! What a run of letters stands for: `alpha` is one name, `wt` is two, and `bezeir` is a typing error.

use super::{Diagnostic, Expr, Span};

/// The Greek letters that are symbols, by name.
#[rustfmt::skip]
pub(crate) const GREEK: [(&str, char); 33] = [
    ("alpha", 'α'), ("beta", 'β'), ("gamma", 'γ'), ("delta", 'δ'), ("epsilon", 'ε'), ("zeta", 'ζ'),
    ("eta", 'η'), ("theta", 'θ'), ("iota", 'ι'), ("kappa", 'κ'), ("lambda", 'λ'), ("mu", 'μ'),
    ("nu", 'ν'), ("xi", 'ξ'), ("pi", 'π'), ("rho", 'ρ'), ("sigma", 'σ'), ("tau", 'τ'),
    ("upsilon", 'υ'), ("phi", 'φ'), ("chi", 'χ'), ("psi", 'ψ'), ("omega", 'ω'), ("Gamma", 'Γ'),
    ("Delta", 'Δ'), ("Theta", 'Θ'), ("Lambda", 'Λ'), ("Xi", 'Ξ'), ("Pi", 'Π'), ("Sigma", 'Σ'),
    ("Phi", 'Φ'), ("Psi", 'Ψ'), ("Omega", 'Ω'),
];

/// Short names from other systems, which must not be taken for products of letters.
const FOREIGN: [&str; 22] = [
    "exp", "ln", "log", "lg", "sen", "tg", "cot", "sec", "csc", "mod", "gcd", "lcm", "pow", "sqr",
    "sgn", "int", "lim", "if", "inf", "nan", "oo", "xor",
];

/// The maximum number of symbols that one word may run together, as in `2wat`. More is taken for a
/// misspelt name.
const MAX_RUN_LENGTH: usize = 4;

/// The hint on a call of an unknown function that resembles no known one.
pub(crate) const KNOWN_FUNCTIONS: &str =
    "`casteljau functions` lists the functions, and `f(t) = …` defines one";

/// What a known name is. `curves` says that it is, or gives, a curve or a list that holds curves:
/// round brackets after it then hold a parameter, and after anything else a factor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Meaning {
    Value {
        curves: bool,
    },
    /// A function of the notation.
    Function {
        curves: bool,
    },
    /// A function that the user has defined.
    Defined {
        curves: bool,
    },
}

/// The names that the reader of an expression knows.
pub(crate) trait Vocabulary {
    /// The meaning of `name`; `called` says that a round bracket follows it.
    fn meaning(&self, name: &str, called: bool) -> Option<Meaning>;

    /// Whether `expr` is sure to be a function in pieces, so that round brackets after it hold its
    /// argument.
    fn is_in_pieces(&self, _expr: &Expr) -> bool {
        false
    }

    /// Whether the second argument of that function names an index that its first one uses.
    fn binds_index(&self, _function: &str) -> bool {
        false
    }

    /// Whether that function always gives a list of curves.
    fn lists_curves(&self, _function: &str) -> bool {
        false
    }

    /// Whether that letter with a subscript is a curve or a function in pieces.
    fn indexes_curves(&self, _letter: &str) -> bool {
        false
    }

    /// Advice on an unknown word.
    fn advice(&self, _word: &str) -> Option<String> {
        None
    }
}

impl<F: Fn(&str) -> Option<Meaning>> Vocabulary for F {
    fn meaning(&self, name: &str, _: bool) -> Option<Meaning> {
        self(name)
    }
}

/// Whether a value can be bound to `text`.
pub(crate) fn is_name(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_alphabetic())
        && text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
        && !["and", "or", "not", "true", "false", "pi"].contains(&text)
}

/// One name within a word.
pub(super) struct Piece {
    pub name: String,
    pub meaning: Meaning,
    pub span: Span,
}

/// Splits the `word` at `span` into names.
pub(super) fn split(
    word: &str,
    span: Span,
    called: bool,
    vocabulary: &dyn Vocabulary,
) -> Result<Vec<Piece>, Diagnostic> {
    let unknown = || {
        let (what, hint) = if called {
            ("function", KNOWN_FUNCTIONS)
        } else {
            ("name", "for a product of symbols, write `*` between them")
        };
        let shown: String = word.chars().take(40).collect();
        let advice = vocabulary.advice(word);
        Diagnostic::new(span.clone(), format!("unknown {what} `{shown}`"))
            .hint(hint)
            .hint_if(advice)
    };
    let known = vocabulary.meaning(word, called).is_some();
    if !known
        && (word.len() > 64
            || FOREIGN.contains(&word.to_lowercase().as_str())
            || vocabulary.meaning(&word.to_lowercase(), called).is_some_and(|_| word.len() > 2))
    {
        return Err(unknown());
    }
    let mut pieces = Vec::new();
    let mut start = 0;
    while start < word.len() {
        let (length, name, meaning) =
            first_name(&word[start..], called, vocabulary).ok_or_else(unknown)?;
        let span = span.start + start..span.start + start + length;
        pieces.push(Piece { name, meaning, span });
        start += length;
    }
    // `arcsin(x)` is not a·r·c·sin(x), nor `acos(x)` a·cos(x).
    let inverse =
        pieces.len() > 1 && ["sin", "cos", "tan"].iter().any(|f| word.strip_suffix(f) == Some("a"));
    if inverse || pieces.len() > MAX_RUN_LENGTH - usize::from(called) {
        return Err(unknown());
    }
    Ok(pieces)
}

/// The length, the name and the meaning of what `word` starts with.
fn first_name(
    word: &str,
    called: bool,
    vocabulary: &dyn Vocabulary,
) -> Option<(usize, String, Meaning)> {
    if let Some(meaning) = vocabulary.meaning(word, called) {
        return Some((word.len(), word.to_owned(), meaning));
    }
    if !word.starts_with(|c: char| c.is_ascii_alphabetic()) {
        return None;
    }
    let is_stem = |stem: &str| {
        GREEK.iter().any(|(name, _)| *name == stem) || vocabulary.meaning(stem, false).is_some()
    };
    let letters = word.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(word.len());
    let stem = (2..=letters).rev().find(|&end| is_stem(&word[..end])).unwrap_or(1);
    let (stem, rest) = word.split_at(stem);
    let index = rest.strip_prefix('_').unwrap_or(rest);
    let digits = index.find(|c: char| !c.is_ascii_digit()).unwrap_or(index.len());
    let (length, name) = match rest.strip_prefix('_') {
        // `u_n` is one symbol, and `w_1` is `w1`.
        Some(index) if digits == 0 && !index.is_empty() => (word.len(), word.to_owned()),
        Some(_) if digits == 0 => return None,
        _ => (word.len() - index.len() + digits, [stem, &index[..digits]].concat()),
    };
    // `sqrt2` and `cost` are errors and not products, since a function needs its brackets.
    let is_function =
        |name| matches!(vocabulary.meaning(name, false), Some(Meaning::Function { .. }));
    if is_function(stem) {
        return None;
    }
    let meaning = vocabulary.meaning(&name, false);
    Some((length, name, meaning.unwrap_or(Meaning::Value { curves: false })))
}

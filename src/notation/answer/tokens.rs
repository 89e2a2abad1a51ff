//! The tokens of an answer. They form a tree, in which each pair of brackets is one token.

use super::vocabulary::{Function, INFINITY, Role, Word};
use crate::scalar::{Field, Rational};

#[derive(Clone, Debug, PartialEq)]
pub struct Token {
    pub kind: Kind,
    /// Whether a space comes before it.
    pub spaced: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    /// A literal of the notation.
    Number(String),
    /// A symbol of the exercise, or `pi`.
    Symbol(String),
    /// Any other letter, with its index.
    Letter(String),
    Function(Function),
    Word(Word),
    /// A word that is a value, such as `ellipse` or `true`, by its name in the notation.
    Verbal(&'static str),
    /// What the prose around a value says of it. Only the `prose` stage makes these.
    Label(Box<Label>),
    Group(Vec<Token>),
    /// Brackets that can only be an interval's, as in `[0, 1)`.
    Interval(Vec<Token>),
    /// A typeset fraction, or its numerator or denominator.
    Fraction(Vec<Token>),
    /// One of `+ - * / ^ ° ± ' _ : = , ; . < > ≠ ∈ →`, a line break, or `&` for "and". The signs
    /// `<` and `>` also stand for `≤` and `≥`.
    Mark(char),
    /// A character that has no meaning in an answer.
    Sign(char),
}

/// What is set aside from a value, to be held against the question.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Label {
    pub name: Option<Name>,
    pub words: Vec<Word>,
    pub mentions: Vec<Mention>,
    /// The place in a numbered list: 2 for `2)`. Letters count from 10, as digits in base 36.
    pub numbering: Option<u32>,
    /// Whether it came after its value, as in `8 vertices`.
    pub trails: bool,
}

/// A mathematical name, such as `w1`, `c'(0)/2` or `B_0^2(t)`.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Name {
    /// The letter, or the whole [`spelling`] of a formula that serves as a name.
    pub stem: String,
    pub subscript: Option<String>,
    pub superscript: Option<String>,
    pub primes: usize,
    /// The [`spelling`] of each argument.
    pub arguments: Vec<String>,
    pub divisor: Option<String>,
}

/// Mathematics that an answer speaks of and does not assert: the `t = 1/3` of "at t = 1/3".
#[derive(Clone, Debug, PartialEq)]
pub enum Mention {
    /// A formula by its [`spelling`], and the name that it is given.
    Value {
        name: Option<Name>,
        spelling: String,
    },
    Range(Range),
}

/// An interval of a variable. An end that is `None` is infinite.
#[derive(Clone, Debug, PartialEq)]
pub struct Range {
    pub variable: Option<String>,
    pub low: Option<Rational>,
    pub high: Option<Rational>,
}

impl Label {
    /// How often it repeats its value, if that is all it says. "The 1 is now double" only remarks.
    pub fn repeats(&self) -> Option<u32> {
        let is_other = |word: &Word| {
            word.has_content() && word.meaning.repeats.is_none() && word.meaning.topic.is_none()
        };
        let is_remark =
            self.trails && (!self.mentions.is_empty() || self.words.iter().any(is_other));
        self.words.iter().find_map(|word| word.meaning.repeats).filter(|_| !is_remark)
    }
}

impl Token {
    pub fn spaced(kind: Kind) -> Token {
        Token { kind, spaced: true }
    }

    pub fn of_label(label: Label) -> Token {
        Token::spaced(Kind::Label(Box::new(label)))
    }

    pub fn is(&self, mark: char) -> bool {
        matches!(self.kind, Kind::Mark(own) if own == mark)
    }

    pub fn separates(&self) -> bool {
        matches!(self.kind, Kind::Mark(',' | ';' | '\n' | '&'))
    }

    pub fn is_operator(&self) -> bool {
        matches!(self.kind, Kind::Mark('+' | '-' | '*' | '/' | '^' | '±'))
    }

    pub fn is_relation(&self) -> bool {
        matches!(self.kind, Kind::Mark('<' | '>' | '≠' | '∈'))
    }

    /// Its digits, if it is a whole number.
    pub fn digits(&self) -> Option<&str> {
        match &self.kind {
            Kind::Number(text) if text.bytes().all(|byte| byte.is_ascii_digit()) => Some(text),
            _ => None,
        }
    }

    /// Its text, if it is a symbol or another letter.
    pub fn letter(&self) -> Option<&str> {
        match &self.kind {
            Kind::Symbol(name) | Kind::Letter(name) => Some(name),
            _ => None,
        }
    }

    pub fn word(&self) -> Option<&Word> {
        match &self.kind {
            Kind::Word(word) => Some(word),
            _ => None,
        }
    }

    pub fn has_role(&self, role: Role) -> bool {
        self.word().is_some_and(|word| word.role() == role)
    }

    pub fn is_infinity(&self) -> bool {
        self.word().is_some_and(|word| word.meaning.verbal == Some(INFINITY))
    }

    pub fn label(&self) -> Option<&Label> {
        match &self.kind {
            Kind::Label(label) => Some(label),
            _ => None,
        }
    }

    /// What it holds, if it is a pair of brackets.
    pub fn group(&self) -> Option<&[Token]> {
        match &self.kind {
            Kind::Group(inner) => Some(inner),
            _ => None,
        }
    }

    pub fn starts_operand(&self) -> bool {
        !matches!(self.kind, Kind::Mark(_) | Kind::Label(_))
    }

    pub fn ends_operand(&self) -> bool {
        self.is('°') || (self.starts_operand() && !matches!(self.kind, Kind::Function(_)))
    }
}

/// The first thing that `find` gives for a token, at any depth.
pub fn find_deep<'a, T>(
    tokens: &'a [Token],
    find: &mut dyn FnMut(&'a Token) -> Option<T>,
) -> Option<T> {
    for token in tokens {
        let found = match (find(token), &token.kind) {
            (None, Kind::Group(inner) | Kind::Fraction(inner) | Kind::Interval(inner)) => {
                find_deep(inner, find)
            }
            (found, _) => found,
        };
        if found.is_some() {
            return found;
        }
    }
    None
}

/// Whether `test` holds for a token, at any depth.
pub fn any_deep(tokens: &[Token], test: impl Fn(&Token) -> bool) -> bool {
    find_deep(tokens, &mut |token| test(token).then_some(())).is_some()
}

/// The tokens after the labels that they start with.
pub fn unlabelled(tokens: &[Token]) -> &[Token] {
    let mut rest = tokens;
    while let [Token { kind: Kind::Label(_), .. }, after @ ..] = rest {
        rest = after;
    }
    rest
}

/// The labels that the tokens start with.
pub fn leading_labels(tokens: &[Token]) -> impl Iterator<Item = &Label> + Clone {
    tokens.iter().map_while(Token::label)
}

/// The maximum number of characters of a number in a label or a range. A longer one is in no
/// question.
const MAX_CONSTANT_LENGTH: usize = 20;

/// The value of a plain number, decimal or fraction, with any sign.
pub fn constant(tokens: &[Token]) -> Option<Rational> {
    let short = |text: &str| {
        (text.len() <= MAX_CONSTANT_LENGTH && !text.contains(['e', 'E']))
            .then(|| text.parse().ok())?
    };
    match tokens {
        [sign, rest @ ..] if sign.is('-') && !rest.first()?.is('-') => {
            Some(constant(rest)?.negated())
        }
        [only] => match &only.kind {
            Kind::Number(text) => short(text),
            Kind::Group(inner) | Kind::Fraction(inner) => constant(inner),
            _ => None,
        },
        [whole, comma, part] if comma.is(',') && !part.spaced => {
            short(&format!("{}.{}", whole.digits()?, part.digits()?))
        }
        [_, bar, _] if bar.is('/') => constant(&tokens[..1])?.over(&constant(&tokens[2..])?),
        _ => None,
    }
}

/// The tokens as a text by which two formulas are compared. Spaces, kinds of bracket, signs of
/// multiplication and the way in which a constant is written make no difference.
pub fn spelling(tokens: &[Token]) -> String {
    if let Some(value) = constant(tokens) {
        return value.to_string();
    }
    let spell = |token: &Token| match &token.kind {
        Kind::Number(text) | Kind::Symbol(text) | Kind::Letter(text) => text.clone(),
        Kind::Word(word) => word.text.clone(),
        Kind::Verbal(word) => (*word).to_owned(),
        Kind::Function(function) => format!("{function:?}"),
        Kind::Group(inner) | Kind::Fraction(inner) if inner.len() == 1 => spelling(inner),
        Kind::Group(inner) | Kind::Interval(inner) => {
            let items: Vec<_> = inner.split(Token::separates).map(spelling).collect();
            format!("({})", items.join(","))
        }
        Kind::Fraction(inner) => spelling(inner),
        Kind::Mark('*' | '_') | Kind::Label(_) => String::new(),
        Kind::Mark(sign) | Kind::Sign(sign) => sign.to_string(),
    };
    tokens.iter().map(spell).collect()
}

/// Whether a [`spelling`] is that of a constant.
pub fn spells_constant(spelling: &str) -> bool {
    !spelling.is_empty() && spelling.chars().all(|c| c.is_ascii_digit() || "-/".contains(c))
}

//! Mathematical names such as `w_1`, `c'(0)/2` and `B_0^2(t)`: reading them, and comparing them.

use std::fmt;

use super::scanner::is_letter;
use super::tokens::{Kind, Label, Name, Token, constant, spelling, spells_constant};
use super::vocabulary::{Function, Role, Word};

/// The maximum number of tokens of a name.
const MAX_NAME_LENGTH: usize = 12;

/// The maximum number of letters of an unknown word that is taken for a variable's name, as `cx`
/// is.
const MAX_VARIABLE_LENGTH: usize = 3;

/// The name that `tokens` end with, as a label, and the place where it starts.
pub fn ending_name(tokens: &[Token]) -> Option<(usize, Label)> {
    let (mut name, mut label) = (Name::default(), Label::default());
    let mut at = tokens.len().checked_sub(1)?;
    let mut is_leibniz = false;
    loop {
        let (token, before) = (&tokens[at], tokens[..at].last());
        let follows = |mark| before.is_some_and(|before| before.is(mark));
        let own = || Some(spelling(&tokens[at..=at]));
        let taken = match &token.kind {
            _ if follows('^') => {
                name.superscript = own();
                2
            }
            _ if follows('_') => {
                name.subscript = own();
                label.words.extend(
                    token
                        .group()
                        .unwrap_or(&tokens[at..=at])
                        .iter()
                        .filter_map(Token::word)
                        .cloned(),
                );
                2
            }
            Kind::Group(inner) if before.is_some_and(|head| is_product(head, inner)) => {
                return None;
            }
            Kind::Group(inner) if name.arguments.is_empty() => {
                name.arguments = arguments(inner, &mut label.words);
                1
            }
            Kind::Number(_) if follows('\'') => {
                name.subscript = own();
                1
            }
            // A share of a derivative, as in `c'(1)/2`.
            Kind::Number(_) if follows('/') && at > 3 && tokens[at - 3].is('\'') => {
                name.divisor = own();
                2
            }
            Kind::Word(word) if follows('/') && matches!(&*word.text, "dt" | "du" | "dx") => {
                (name.primes, is_leibniz) = (1, true);
                2
            }
            Kind::Mark('\'') => {
                name.primes += 1;
                1
            }
            Kind::Function(Function::Vec) if name == Name::default() => return Some((at, label)),
            Kind::Symbol(text) | Kind::Letter(text) if text != "pi" => break name.set_head(text),
            Kind::Word(word) if is_leibniz => break name.set_head(word.text.strip_prefix('d')?),
            Kind::Word(word) => break name_by_word(word, &mut name, &mut label)?,
            _ => return None,
        };
        at = at.checked_sub(taken).filter(|at| tokens.len() - at < MAX_NAME_LENGTH)?;
    }
    label.name = Some(name).filter(|name| *name != Name::default());
    Some((at, label))
}

/// Reads the head of a name that is a word, such as `knots`, `w_new`, `cx` or `fila2`.
fn name_by_word(word: &Word, name: &mut Name, label: &mut Label) -> Option<()> {
    let letters = word.text.trim_end_matches(|c: char| c.is_ascii_digit());
    match word.role() {
        Role::Filler | Role::Glue => label.words.push(word.clone()),
        Role::Unknown if word.text.contains('_') => {
            for piece in word.text.split('_') {
                match (is_letter(piece), name.stem.is_empty()) {
                    (true, true) => name.set_head(piece),
                    (true, false) => name.subscript = Some(piece.to_owned()),
                    (false, _) => label.words.push(Word::new(piece)),
                }
            }
        }
        Role::Unknown if word.meaning.verbal.is_some() => return None,
        Role::Unknown if letters.len() <= MAX_VARIABLE_LENGTH => name.set_head(&word.text),
        Role::Unknown => {
            label.words.push(Word::new(letters));
            label.numbering = word.text[letters.len()..].parse().ok();
        }
        _ => return None,
    }
    Some(())
}

/// The arguments within a name's brackets. The `t` of `c(t = 1/3)` is dropped, and words, as in
/// `c'(start)`, are added to `words`.
fn arguments(inner: &[Token], words: &mut Vec<Word>) -> Vec<String> {
    words.extend(inner.iter().filter_map(Token::word).cloned());
    let inner = inner.rsplit(|token| token.is('=')).next().unwrap_or(inner);
    inner.split(Token::separates).map(spelling).collect()
}

/// Whether a letter and the brackets after it are a product, as in `t(1 - t)`.
fn is_product(head: &Token, inner: &[Token]) -> bool {
    let is_sum = inner.iter().skip(1).any(|token| token.is('+') || token.is('-'));
    let is_head = |token: &Token| token.letter().is_some() && token.letter() == head.letter();
    is_sum && (matches!(head.kind, Kind::Symbol(_)) || inner.iter().any(is_head))
}

impl Name {
    /// The name that all of `tokens` spell. A formula that is no simple name serves as one whole.
    pub fn of(tokens: &[Token]) -> Option<Name> {
        match ending_name(tokens) {
            Some((0, label)) => label.name,
            _ if tokens.is_empty() || constant(tokens).is_some() => None,
            _ => Some(Name { stem: spelling(tokens), ..Name::default() }),
        }
    }

    fn set_head(&mut self, text: &str) {
        let stem = text.trim_end_matches(|c: char| c.is_ascii_digit());
        if stem.len() < text.len() {
            self.subscript = Some(text[stem.len()..].to_owned());
        }
        self.stem = stem.to_owned();
    }

    /// The letter with its index, as a symbol would be spelled.
    pub fn head(&self) -> String {
        [&self.stem, self.subscript.as_deref().unwrap_or_default()].concat()
    }

    pub fn index(&self) -> Option<u32> {
        self.subscript.as_ref()?.parse().ok()
    }

    /// Whether it is how a class of continuity is written: `C2` or `C^2`.
    pub fn spells_class(&self) -> bool {
        let is_order = |script: &String| !script.contains(|c| "+-".contains(c));
        self.stem.eq_ignore_ascii_case("c")
            && self.subscript.iter().chain(&self.superscript).any(is_order)
    }

    pub fn has_stem_of(&self, other: &Name) -> bool {
        self.stem.eq_ignore_ascii_case(&other.stem)
    }

    /// The coordinate that it would name in a point: 1 for `y`, `y0`, `cy` and `c_y`.
    pub fn axis(&self) -> Option<u32> {
        let axis = |text: &str| match text.as_bytes() {
            [letter] | [_, letter] => {
                b"xyz".iter().position(|axis| axis.eq_ignore_ascii_case(letter))
            }
            _ => None,
        };
        let found = self.subscript.as_deref().and_then(axis).or_else(|| axis(&self.stem));
        found.map(|axis| axis as u32)
    }

    /// Its exponent. The superscript of `c_0^2` or `B^2(t)` is a step or a degree instead, but
    /// that of a weight, as in `w_1^2`, is an exponent.
    pub fn power(&self) -> Option<&str> {
        let can_be_raised =
            self.arguments.is_empty() && (self.subscript.is_none() || self.stem == "w");
        self.superscript.as_deref().filter(|power| can_be_raised && *power != "1")
    }

    /// Its arguments, if it has some and all are constants.
    pub fn constant_arguments(&self) -> Option<&[String]> {
        let are_constant = self.arguments.iter().all(|argument| spells_constant(argument));
        (are_constant && !self.arguments.is_empty()).then_some(&self.arguments)
    }

    /// Whether both are taken at the same place. The comma of `c(0,5)` may be a decimal one.
    pub fn has_arguments_of(&self, other: &Name) -> bool {
        let as_decimal = || match &self.arguments[..] {
            [whole, part] => format!("{whole}.{part}").parse::<crate::scalar::Rational>().ok(),
            _ => None,
        };
        self.arguments == other.arguments
            || as_decimal().is_some_and(|decimal| other.arguments == [decimal.to_string()])
    }

    /// Whether it is taken at no particular place: its arguments, if any, are plain letters.
    pub fn is_general(&self) -> bool {
        self.arguments.iter().all(|argument| argument.len() == 1 && !spells_constant(argument))
    }

    /// Whether it names what `wanted` does, though it may leave out a superscript or the arguments.
    pub fn names(&self, wanted: &Name) -> bool {
        let superscripts = self.superscript.as_ref().zip(wanted.superscript.as_ref());
        // Other books write B_0^2 as `B02` or `B_{0,2}`.
        let joins_scripts = || match (&self.subscript, &wanted.subscript, &wanted.superscript) {
            (Some(own), Some(low), Some(high)) => {
                [format!("{low}{high}"), format!("({low},{high})")].contains(own)
            }
            _ => false,
        };
        self.has_stem_of(wanted)
            && (self.subscript == wanted.subscript || joins_scripts())
            && (self.primes, &self.divisor, self.power())
                == (wanted.primes, &wanted.divisor, wanted.power())
            && superscripts.is_none_or(|(own, other)| own == other)
            && (self.is_general() || self.has_arguments_of(wanted))
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.head(), "'".repeat(self.primes))?;
        if let Some(superscript) = &self.superscript {
            write!(f, "^{superscript}")?;
        }
        if !self.arguments.is_empty() {
            write!(f, "({})", self.arguments.join(", "))?;
        }
        self.divisor.iter().try_for_each(|divisor| write!(f, "/{divisor}"))
    }
}

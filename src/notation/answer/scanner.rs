//! Plain text to tokens. Only brackets that do not match stop it: any other error becomes a token,
//! since it may lie in a reason or in working that is never read as a value.

use super::reading::{MAX_DEPTH, Unreadable};
use super::text::unicode::{FRACTION, JOINT};
use super::tokens::{Kind, Label, Token};
use super::vocabulary::{self, Function, Role, Word};
use crate::notation::GREEK;

/// The longest run of letters that is tried as a product.
const MAX_PRODUCT_LENGTH: usize = 40;

/// The longest name of a function that a run of symbols may end with, as `Rcos` does.
const MAX_FUNCTION_LENGTH: usize = 6;

/// Room for the tokens of a point of two fractions, so that most levels of brackets never grow.
const USUAL_TOKENS: usize = 8;

/// Signs of several characters, each before any that it starts with.
#[rustfmt::skip]
const LONG_SIGNS: [(&str, char); 18] = [
    ("<=>", '→'), ("==>", '→'), ("-->", '→'), ("+/-", '±'), ("**", '^'), ("//", '/'), ("->", '→'), ("=>", '→'), ("<=", '<'),
    (">=", '>'), ("!=", '≠'), ("<>", '≠'), ("==", '='), (":=", '='), ("~=", '='), (".*", '*'), ("./", '/'), (".^", '^'),
];

/// A bracket that has not been closed yet.
struct Open {
    before: Vec<Token>,
    bracket: char,
    spaced: bool,
}

struct Scanner<'a> {
    rest: &'a str,
    symbols: &'a [String],
    open: Vec<Open>,
    tokens: Vec<Token>,
    spaced: bool,
}

/// `symbols` are those of the exercise: they tell `at`, a product, from a word.
pub fn scan(text: &str, symbols: &[String]) -> Result<Vec<Token>, Unreadable> {
    let tokens = Vec::with_capacity(USUAL_TOKENS);
    let mut scanner = Scanner { rest: text, symbols, open: Vec::new(), tokens, spaced: false };
    while let Some(first) = scanner.rest.chars().next() {
        let length = scanner.step(first)?;
        scanner.rest = &scanner.rest[length..];
    }
    if scanner.open.is_empty() { Ok(scanner.tokens) } else { Err(Unreadable::Brackets) }
}

impl Scanner<'_> {
    /// Reads what starts with `first`, and gives its length.
    fn step(&mut self, first: char) -> Result<usize, Unreadable> {
        let (rest, after) = (self.rest, &self.rest[first.len_utf8()..]);
        match first {
            ' ' | '\t' => self.spaced = true,
            'a'..='z' | 'A'..='Z' => return Ok(self.letters()),
            '0'..='9' | '.' if let Some(length) = number_length(rest, !self.open.is_empty()) => {
                let mut number = rest[..length].to_owned();
                if let Some(at) = number.bytes().position(|byte| matches!(byte, b'\'' | b'`')) {
                    number.replace_range(at..=at, ".");
                }
                self.push(Kind::Number(number));
                return Ok(length);
            }
            '(' | '[' | '{' | '⟦' => self.open(first)?,
            ')' | ']' | '}' | '⟧' => self.close(first)?,
            ',' | ';' => self.push(Kind::Mark(first)),
            '>' if self.is_within('<') => self.close(first)?,
            _ if after.starts_with(['=', '>', '-', '*', '/', '^'])
                && let Some((sign, mark)) =
                    LONG_SIGNS.iter().find(|(sign, _)| rest.starts_with(sign)) =>
            {
                self.push(Kind::Mark(*mark));
                return Ok(sign.len());
            }
            '<' if !self.follows_operand() && after.contains('>') => self.open(first)?,
            '|' if self.is_within('|') && self.follows_operand() => self.close(first)?,
            '|' if self.spaced && after.starts_with(' ') => self.push(Kind::Mark(';')),
            '|' if after.contains('|') => {
                self.push(Kind::Function(Function::Abs));
                self.open(first)?;
            }
            '\n' | '\r' => {
                if !self.runs_on() {
                    self.push(Kind::Mark('\n'));
                }
                self.spaced = true;
            }
            '.' if rest.starts_with("..") => {
                self.push(Kind::Sign('…'));
                return Ok(rest.len() - rest.trim_start_matches('.').len());
            }
            // Some write a product as `2.t.(1-t)`.
            '.' if self.follows_operand()
                && !self.spaced
                && after.starts_with(|c: char| c == '(' || c.is_ascii_lowercase()) =>
            {
                self.push(Kind::Mark('*'));
            }
            '!' if self.tokens.last().is_some_and(|last| last.word().is_some()) => {
                self.push(Kind::Mark('.'))
            }
            '+' | '-' | '*' | '/' | '^' | '°' | '±' | '\'' | '_' | ':' | '=' | '.' | '<' | '>'
            | '≠' | '∈' | '→' => {
                self.push(Kind::Mark(first));
            }
            '~' => self.push(Kind::Mark('=')),
            '&' => self.push(Kind::Mark('&')),
            '√' => self.push(Kind::Function(Function::Sqrt)),
            '∛' => self.push(Kind::Function(Function::CubeRoot)),
            '∜' => self.push(Kind::Function(Function::FourthRoot)),
            '∞' => self.push(Kind::Word(Word::new("infinity"))),
            // Maxima writes π as `%pi`.
            '%' if after.starts_with("pi") => {}
            JOINT => {}
            _ => self.push(Kind::Sign(first)),
        }
        Ok(first.len_utf8())
    }

    fn push(&mut self, kind: Kind) {
        let spaced = std::mem::take(&mut self.spaced);
        self.tokens.push(Token { kind, spaced });
    }

    fn is_within(&self, bracket: char) -> bool {
        self.open.last().is_some_and(|open| open.bracket == bracket)
    }

    /// Whether the last token ends some mathematics.
    fn follows_operand(&self) -> bool {
        self.tokens.last().is_some_and(|last| {
            last.is('\'') || last.is_infinity() || (last.ends_operand() && last.word().is_none())
        })
    }

    fn open(&mut self, bracket: char) -> Result<(), Unreadable> {
        if self.open.len() == MAX_DEPTH {
            return Err(Unreadable::TooLong);
        }
        self.open.push(Open {
            before: std::mem::replace(&mut self.tokens, Vec::with_capacity(USUAL_TOKENS)),
            bracket,
            spaced: std::mem::take(&mut self.spaced),
        });
        Ok(())
    }

    fn close(&mut self, closing: char) -> Result<(), Unreadable> {
        let Some(Open { before, bracket, spaced }) = self.open.pop() else {
            return self.numbering(closing).ok_or(Unreadable::Brackets);
        };
        let inner = std::mem::replace(&mut self.tokens, before);
        self.spaced = spaced;
        // `c[0]` is the symbol c0, if the exercise has it.
        if let ('[', false, [index], Some(last)) =
            (bracket, spaced, &inner[..], self.tokens.last_mut())
            && let Some(symbol) = last.letter().zip(index.digits()).map(|(a, b)| [a, b].concat())
            && self.symbols.contains(&symbol)
        {
            last.kind = Kind::Symbol(symbol);
            return Ok(());
        }
        self.push(match (bracket, closing) {
            ('(', ')') | ('[', ']') | ('{', '}') | ('<', '>') | ('|', '|') => Kind::Group(inner),
            ('[', ')') | ('(', ']') => Kind::Interval(inner),
            pair if pair == FRACTION.into() => Kind::Fraction(inner),
            _ => return Err(Unreadable::Brackets),
        });
        Ok(())
    }

    /// Takes a bracket that closes nothing as that of `1)` or `a)`.
    fn numbering(&mut self, closing: char) -> Option<()> {
        let sign = self.tokens.pop().filter(|_| closing == ')')?;
        let text = sign.digits().or(sign.letter()).filter(|text| text.len() == 1)?;
        let stands_apart = self.tokens.last().is_none_or(|last| sign.spaced && !last.is_operator());
        let numbering = text.chars().next()?.to_digit(36);
        self.tokens.push(Token::of_label(Label { numbering, ..Label::default() }));
        self.spaced = true;
        stands_apart.then_some(())
    }

    /// Whether the line break that comes next falls inside a formula, or just after a label.
    fn runs_on(&self) -> bool {
        let after = self.rest.trim_start();
        let is_unfinished = |last: &Token| {
            last.is_operator()
                || last.is('=')
                || last.is(':')
                || last.is('\n')
                || last.label().is_some()
        };
        self.tokens.last().is_none_or(is_unfinished)
            || after.starts_with(['*', '/', '^'])
            || after.starts_with("+ ")
            || (after.starts_with('=') && !after.starts_with("=>"))
    }

    /// Reads a phrase, a word, a letter or a product of symbols, and gives its length.
    fn letters(&mut self) -> usize {
        let text = &self.rest[..word_length(self.rest)];
        let is_symbol = self.symbols.iter().any(|symbol| symbol == text);
        let phrase = vocabulary::phrase(self.rest, text.len());
        if let Some(phrase) = phrase.filter(|phrase| !is_symbol || phrase.text.contains(' ')) {
            let length = phrase.text.len();
            self.push(phrase.meaning.function.map_or(Kind::Word(phrase), Kind::Function));
            return length;
        }
        let (name, after) = (self.respelled(text), &self.rest[text.len()..]);
        let follows_number = self.tokens.last().is_some_and(|last| last.digits().is_some());
        match product(&name, self.symbols) {
            Some(factors) if !self.is_prose(text, &factors, after) => {
                factors.into_iter().for_each(|factor| self.push(factor))
            }
            _ if is_letter(&name) => self.push(Kind::Letter(name)),
            _ => match Word::new(&name) {
                word if word.meaning.is_degrees && follows_number => self.push(Kind::Mark('°')),
                word => self.push(Kind::Word(word)),
            },
        }
        text.len()
    }

    /// Whether a `text` that spells a product of symbols, as `at` may, is a word of a sentence.
    fn is_prose(&self, text: &str, factors: &[Kind], after: &str) -> bool {
        let starts_more = |rest: &str| rest.starts_with(char::is_alphanumeric);
        factors.len() > 1
            && self.open.is_empty()
            && self
                .tokens
                .last()
                .is_none_or(|last| self.spaced && !last.is_operator() && !last.is('='))
            && (after.strip_prefix(' ').is_some_and(starts_more) || text.len() > 3)
            && Word::new(text).role() != Role::Unknown
    }

    /// A name as the exercise would spell it: `w_1` is `w1`, and ω is `w` where only that is a symbol.
    fn respelled(&self, text: &str) -> String {
        let mut pieces = text.split('_');
        let mut name = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            if !piece.starts_with(|c: char| c.is_ascii_digit()) {
                name.push('_');
            }
            name.push_str(piece);
        }
        if name.len() < "alfa".len() {
            return name;
        }
        let has_symbol = |stem| self.symbols.iter().any(|symbol| symbol.starts_with(stem));
        match name.strip_prefix("omega") {
            Some(index) if !has_symbol("omega") => format!("w{index}"),
            _ => name.replace("alfa", "alpha"),
        }
    }
}

/// The length of the number that `text` starts with. An apostrophe may be its decimal mark, and
/// within brackets it may end in a point, as NumPy's do.
fn number_length(text: &str, is_bracketed: bool) -> Option<usize> {
    let bytes = text.as_bytes();
    let digits =
        |from: usize| bytes.iter().skip(from).take_while(|byte| byte.is_ascii_digit()).count();
    let mut end = digits(0);
    match (bytes.get(end), bytes.get(end + 1)) {
        (Some(b'.' | b'\'' | b'`'), Some(b'0'..=b'9')) => end += 1 + digits(end + 1),
        (Some(b'.'), Some(b',' | b')' | b']' | b'}')) if end > 0 => end += 1,
        (Some(b'.'), Some(b' ')) if end > 0 && is_bracketed => end += 1,
        _ => {}
    }
    if end > 0 && matches!(bytes.get(end), Some(b'e' | b'E')) {
        let exponent = end + 1 + usize::from(matches!(bytes.get(end + 1), Some(b'+' | b'-')));
        if digits(exponent) > 0 {
            end = exponent + digits(exponent);
        }
    }
    (end > 0).then_some(end)
}

/// The length of a run of letters and indices. The digits after a function are its argument.
fn word_length(text: &str) -> usize {
    let bytes = text.as_bytes();
    let letters = bytes.iter().take_while(|byte| byte.is_ascii_alphabetic()).count();
    let ends_in_function =
        |length| vocabulary::function(&text[letters - length..letters]).is_some();
    if bytes.get(letters).is_some_and(u8::is_ascii_digit)
        && (2..=letters.min(MAX_FUNCTION_LENGTH)).any(ends_in_function)
    {
        return letters;
    }
    let continues = |at: usize| match bytes[at] {
        b'_' => bytes.get(at + 1).is_some_and(u8::is_ascii_alphanumeric),
        byte => byte.is_ascii_alphanumeric(),
    };
    (letters..bytes.len()).find(|&at| !continues(at)).unwrap_or(bytes.len())
}

/// Whether a name is one Latin or Greek letter, with any index.
pub fn is_letter(name: &str) -> bool {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    stem.len() == 1 || GREEK.iter().any(|(name, _)| *name == stem)
}

/// A run of letters as symbols and functions, if it is made of nothing else.
fn product(mut word: &str, symbols: &[String]) -> Option<Vec<Kind>> {
    if word.len() > MAX_PRODUCT_LENGTH {
        return None;
    }
    let mut factors = Vec::new();
    while !word.is_empty() {
        let (length, factor) = (1..=word.len()).rev().find_map(|length| {
            let start = &word[..length];
            let factor = if symbols.iter().any(|symbol| symbol == start) {
                Kind::Symbol(start.to_owned())
            } else if length == 1 {
                return None;
            } else if start.eq_ignore_ascii_case("pi") {
                Kind::Symbol("pi".to_owned())
            } else {
                let function = vocabulary::function(start)?;
                // Stored answers may use the letters of these later functions as a product.
                let is_later = matches!(function, Function::Sec | Function::Binomial);
                let is_symbol = |at: usize| symbols.iter().any(|symbol| *symbol == start[at..=at]);
                if is_later && (0..length).all(is_symbol) {
                    return None;
                }
                Kind::Function(function)
            };
            Some((length, factor))
        })?;
        // `asin` is not a·sin.
        let is_trigonometric =
            matches!(factor, Kind::Function(Function::Sin | Function::Cos | Function::Tan));
        if is_trigonometric && matches!(&factors[..], [Kind::Symbol(a)] if a == "a") {
            return None;
        }
        factors.push(factor);
        word = &word[length..];
    }
    Some(factors)
}

//! A run of tokens as one expression of the notation, with every product explicit.

use super::choices::Habit;
use super::cuts::{is_compound, is_digit_comma};
use super::layout::Reader;
use crate::notation::answer::reading::{Certainty, MAX_DEPTH, Reading};
use crate::notation::answer::shape::Shape;
use crate::notation::answer::tokens::{Kind, Token, any_deep, constant};
use crate::notation::answer::vocabulary::{Function, Role, Word};

/// Reads `tokens` as arithmetic. Where `shape` is not a number, the brackets that hold several
/// items have that shape, as in `(26, 20)/41`; there must then be some.
pub fn read(
    reader: &mut Reader,
    tokens: &[Token],
    shape: &Shape,
    plus_minus: Option<char>,
) -> Option<Reading> {
    let mut reading = Reading::of("");
    // A dash apart from what follows it may be a bullet.
    if matches!(tokens, [dash, next, ..] if dash.is('-') && next.spaced) {
        reading.certainty = Certainty::Unusual;
    }
    let mut formula =
        Formula { reader, shape, plus_minus, reading, compounds: 0, depth: 0, is_in_angle: false };
    let text = formula.all(tokens)?;
    (*shape == Shape::Number || formula.compounds > 0)
        .then_some(Reading { text, ..formula.reading })
}

/// A recursive-descent parser that writes the notation as it goes. Its calls of functions are in
/// the module `functions`.
pub struct Formula<'a, 'q> {
    pub reader: &'a mut Reader<'q>,
    pub shape: &'a Shape,
    /// The sign that `±` stands for.
    plus_minus: Option<char>,
    /// All that is known of the reading but its text.
    pub reading: Reading,
    /// How many points or lists it has met.
    pub compounds: usize,
    depth: usize,
    /// Whether it is within the argument of a sine or a cosine.
    pub is_in_angle: bool,
}

/// The tokens that are still to be read.
pub type Rest<'a, 'b> = &'a mut &'b [Token];

/// The point that `i`, `j` or `k` stands for, where a point is expected and it is no symbol.
pub fn unit_vector(token: &Token, shape: &Shape) -> Option<String> {
    let (Kind::Letter(letter), Shape::Point(dimension)) = (&token.kind, shape) else {
        return None;
    };
    let axis =
        ["i", "j", "k"].iter().position(|unit| unit == letter).filter(|axis| axis < dimension)?;
    let coordinates: Vec<_> =
        (0..*dimension).map(|at| if at == axis { "1" } else { "0" }).collect();
    Some(format!("({})", coordinates.join(", ")))
}

/// Whether two operands that stand side by side may be something other than a product: `(1-t)3`
/// may have lost a `^`, `5 (3+2)` may explain, `0,1(6)` may recur, and `1 (0,0)` may be numbered.
fn is_strained_product(first: &[Token], next: &Token, rest: &[Token]) -> bool {
    let is_numeric = |tokens: &[Token]| {
        !any_deep(tokens, |token| {
            token.letter().is_some() || matches!(token.kind, Kind::Function(_))
        })
    };
    match &next.kind {
        Kind::Number(_) => true,
        // It may be the Spanish "and" or "or".
        Kind::Symbol(symbol) => {
            next.spaced
                && rest.first().is_some_and(|after| after.spaced && after.starts_operand())
                && matches!(Word::new(symbol).role(), Role::And | Role::Or)
        }
        Kind::Group(_) if is_compound(next) => {
            next.spaced
                && constant(first).is_some()
                && !first.iter().any(|token| token.is('/') || token.group().is_some())
        }
        Kind::Group(inner) if next.spaced => !any_deep(inner, |token| token.letter().is_some()),
        Kind::Group(inner) => {
            is_numeric(inner)
                && is_numeric(first)
                && first.last().is_some_and(|last| last.group().is_none())
        }
        _ => false,
    }
}

pub fn eat(rest: Rest, mark: char) -> bool {
    let found = rest.first().is_some_and(|first| first.is(mark));
    *rest = &rest[usize::from(found)..];
    found
}

/// Whether a factor follows that could belong to a denominator or a root.
pub fn continues(rest: &[Token]) -> bool {
    rest.first().is_some_and(|next| next.starts_operand() && !is_compound(next))
}

/// The two sides of the only bar in a sum of more than plain numbers.
fn unbracketed_fraction(tokens: &[Token]) -> Option<(&[Token], &[Token])> {
    let is_sum = tokens.iter().skip(1).any(|token| token.is('+') || token.is('-') || token.is('±'));
    let is_plain = |token: &Token| matches!(token.kind, Kind::Number(_) | Kind::Mark(_));
    let mut sides = tokens.split(|token| token.is('/'));
    if !is_sum || tokens.iter().all(is_plain) {
        return None;
    }
    Some((sides.next()?, sides.next()?)).filter(|_| sides.next().is_none())
}

impl Formula<'_, '_> {
    pub fn mark_unusual(&mut self) {
        self.reading.certainty.lower(Certainty::Unusual);
    }

    fn all(&mut self, mut tokens: &[Token]) -> Option<String> {
        self.reader.spend(tokens.len())?;
        if let Some((top, bottom)) = unbracketed_fraction(tokens)
            && self.reader.choices.has(Habit::WholeFraction)
        {
            return Some(format!("{}/{}", self.bracketed(top)?, self.bracketed(bottom)?));
        }
        let mut term = tokens;
        let (rest, mut text) = (&mut tokens, String::new());
        let (mut operator, mut counted) = (None, self.compounds);
        let mut has_compound = false;
        loop {
            while let Some(sign) = self.sign(rest) {
                if text.ends_with(['+', '-']) {
                    self.mark_unusual();
                }
                text.push(sign);
            }
            if operator.is_none() {
                term = *rest;
            }
            let mixed = if operator == Some('/') { None } else { self.mixed_number(rest) };
            let ends_in_digits =
                rest.first().is_some_and(|first| matches!(first.kind, Kind::Number(_)));
            let mut operand = mixed.or_else(|| self.power(rest))?;
            // Points that stand side by side are no product.
            if self.compounds > counted && std::mem::replace(&mut has_compound, true) {
                return None;
            }
            counted = self.compounds;
            if operator == Some('/')
                && continues(rest)
                && self.reader.choices.has(Habit::LongDenominator)
            {
                operand = format!("({})", self.denominator(operand, rest)?);
            }
            if operator == Some('/') {
                operand = self.stacked(operand, &term[..term.len() - rest.len()], rest)?;
            }
            if text.is_empty() {
                text = operand;
            } else {
                text.push_str(&operand);
            }
            let Some(next) = rest.first() else {
                return Some(text);
            };
            operator = match next.kind {
                Kind::Mark(mark @ ('*' | '/')) => eat(rest, mark).then_some(mark),
                Kind::Mark('+' | '-' | '±') => None,
                // `2 3` and `√2 3` are not products.
                Kind::Number(_)
                    if (ends_in_digits || next.spaced)
                        && !text.ends_with(|c: char| c.is_alphabetic()) =>
                {
                    return None;
                }
                // `5x10^-1`.
                Kind::Letter(ref letter)
                    if letter == "x10"
                        && ends_in_digits
                        && rest.get(1).is_some_and(|power| power.is('^')) =>
                {
                    *rest = &rest[2..];
                    text = format!("{text}*10^{}", self.exponent(rest, false)?);
                    return rest.is_empty().then_some(text);
                }
                _ if next.starts_operand() => {
                    if is_strained_product(&term[..term.len() - rest.len()], next, &rest[1..]) {
                        self.mark_unusual();
                    }
                    Some('*')
                }
                _ => return None,
            };
            text.extend(operator);
            has_compound &= operator.is_some();
            if next.is('±') && self.plus_minus.is_none() {
                return None;
            }
        }
    }

    fn sign(&self, rest: Rest) -> Option<char> {
        if self.plus_minus.is_some() && eat(rest, '±') {
            return self.plus_minus;
        }
        ['+', '-'].into_iter().find(|&sign| eat(rest, sign))
    }

    /// `2 2/3` or `2½`.
    fn mixed_number(&mut self, rest: Rest) -> Option<String> {
        let (whole, fraction, after) = match *rest {
            [whole, Token { kind: Kind::Fraction(fraction), .. }, after @ ..] => {
                (whole, &fraction[..], after)
            }
            [whole, top, _, _, after @ ..] if top.spaced => (whole, &rest[1..4], after),
            _ => return None,
        };
        let [top, bar, bottom] = fraction else {
            return None;
        };
        let (whole, top, bottom) = (whole.digits()?, top.digits()?, bottom.digits()?);
        let is_proper = bar.is('/') && (top.len(), top) < (bottom.len(), bottom);
        if !is_proper || after.first().is_some_and(|next| next.is('^')) {
            return None;
        }
        *rest = after;
        // Before a factor, as in `3½t`, a product is the likelier.
        let is_product = self.reader.choices.has(Habit::MixedIsProduct) != continues(after);
        Some(format!("({whole}{}{top}/{bottom})", if is_product { '*' } else { '+' }))
    }

    /// The divisor that starts with `first`, which ends the tokens of the term that are `read`. In
    /// `3/2 / 9/2` the bar with spaces is the main one. No fraction over a fraction is plain.
    fn stacked(&mut self, mut first: String, read: &[Token], rest: Rest) -> Option<String> {
        let bar = read.iter().rposition(|it| it.is('/'))?;
        let is_spaced = read[bar..].iter().take(2).any(|it| it.spaced);
        let joins = |it: &&Token| it.is('/') || it.starts_operand() || (is_spaced && it.is('*'));
        let has_bar = rest.iter().take_while(|it| !it.spaced && joins(it)).any(|it| it.is('/'));
        if has_bar || rest.first().is_some_and(|next| next.is('/')) {
            self.mark_unusual();
        }
        if is_spaced && has_bar && !self.reader.choices.has(Habit::LeftToRight) {
            first = self.denominator(first, rest)?;
            while rest.first().is_some_and(|bar| bar.is('/') && !bar.spaced) && eat(rest, '/') {
                first = format!("{first}/{}", self.power(rest)?);
            }
            first = format!("({first})");
        }
        Some(first)
    }

    /// `first` with the factors that stand beside it.
    fn denominator(&mut self, mut first: String, rest: Rest) -> Option<String> {
        while continues(rest) && !first.ends_with('°') {
            first = format!("{first}*{}", self.power(rest)?);
        }
        Some(first)
    }

    pub fn power(&mut self, rest: Rest) -> Option<String> {
        let compounds = self.compounds;
        let mut base = self.atom(rest)?;
        // A column of numbers is the same point or list as a row.
        if self.compounds > compounds && *self.shape.item(0) == Shape::Number {
            match *rest {
                [mark, after @ ..] if mark.is('\'') => *rest = after,
                [mark, letter, after @ ..] if mark.is('^') && is_transpose(letter) => *rest = after,
                _ => {}
            }
        }
        if eat(rest, '°') {
            // Outside an angle, the sign may make an ordinal.
            if !self.is_in_angle && base.len() == 1 {
                self.mark_unusual();
            }
            base.push('°');
        }
        if eat(rest, '^') {
            let is_bracketed = base.ends_with(')');
            base =
                format!("{base}^{}", self.nested(|formula| formula.exponent(rest, is_bracketed))?);
        }
        Some(base)
    }

    /// `2^1/2` may be a root, and so may `(1 + t)^3/2`, whose base `is_bracketed`.
    fn exponent(&mut self, rest: Rest, is_bracketed: bool) -> Option<String> {
        let sign = self.sign(rest).map(String::from).unwrap_or_default();
        if let [top, bar, bottom, after @ ..] = *rest
            && let (Some(top), true, Some(bottom)) = (top.digits(), bar.is('/'), bottom.digits())
            && (top == "1" || (is_bracketed && bottom == "2"))
            && self.reader.choices.has(Habit::LongExponent)
        {
            *rest = after;
            return Some(format!("({sign}{top}/{bottom})"));
        }
        Some(format!("({sign}{})", self.power(rest)?))
    }

    pub fn atom(&mut self, rest: Rest) -> Option<String> {
        let (token, after) = rest.split_first()?;
        if let Kind::Number(whole) = &token.kind {
            return Some(self.number(whole, rest));
        }
        *rest = after;
        match &token.kind {
            Kind::Letter(_) if let Some(unit) = unit_vector(token, self.shape) => {
                self.compounds += 1;
                Some(unit)
            }
            // `C(5,2)`.
            Kind::Letter(name) if name == "C" && after.first().is_some_and(is_compound) => {
                self.function(Function::Binomial, rest)
            }
            Kind::Symbol(name) | Kind::Letter(name) => Some(name.clone()),
            Kind::Group(inner) if *self.shape != Shape::Number && is_compound(token) => {
                self.compound(inner)
            }
            Kind::Group(inner) | Kind::Fraction(inner) => self.bracketed(inner),
            Kind::Function(function) => self.nested(|formula| formula.function(*function, rest)),
            _ => None,
        }
    }

    fn number(&mut self, whole: &str, rest: Rest) -> String {
        let text = match *rest {
            [_, _, Token { kind: Kind::Number(part), .. }, ..] if is_digit_comma(rest, 1) => {
                *rest = &rest[2..];
                format!("{whole}.{part}")
            }
            _ => whole.to_owned(),
        };
        *rest = &rest[1..];
        let in_thousands = |(whole, part): (&str, &str)| {
            (1..=3).contains(&whole.len())
                && !whole.starts_with('0')
                && part.len() == 3
                && part.bytes().all(|byte| byte.is_ascii_digit())
        };
        if text.split_once('.').is_some_and(in_thousands)
            && self.reader.choices.has(Habit::Thousands)
        {
            return text.replace('.', "");
        }
        text
    }

    fn bracketed(&mut self, inner: &[Token]) -> Option<String> {
        Some(format!("({})", self.nested(|formula| formula.all(inner))?))
    }

    /// A point or a list among the operands. A factor such as `(0,5 + t)` is not one.
    fn compound(&mut self, inner: &[Token]) -> Option<String> {
        let Some(reading) = self.reader.fit(inner, self.shape) else {
            return self.number_in(inner);
        };
        self.compounds += 1;
        Some(format!("({})", self.reading.absorb(reading)))
    }

    /// What some brackets hold, as a number even where a point is expected.
    pub fn number_in(&mut self, inner: &[Token]) -> Option<String> {
        let shape = std::mem::replace(&mut self.shape, &Shape::Number);
        let text = self.bracketed(inner);
        self.shape = shape;
        text
    }

    /// Runs `read` one level deeper, so that no text can overflow the stack.
    fn nested(&mut self, read: impl FnOnce(&mut Self) -> Option<String>) -> Option<String> {
        if self.depth == 2 * MAX_DEPTH {
            return None;
        }
        self.depth += 1;
        let text = read(self);
        self.depth -= 1;
        text
    }
}

/// Whether an exponent is the `T` of a transpose.
fn is_transpose(token: &Token) -> bool {
    let inner = token.group().unwrap_or(std::slice::from_ref(token));
    matches!(inner, [only] if matches!(only.letter(), Some("T" | "t")))
}

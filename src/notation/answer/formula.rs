//! A run of tokens as one expression of the notation, with every product explicit.

use super::choices::Habit;
use super::cuts::{self, CERTAIN, COMMAS, Cuts, is_compound, is_digit_comma};
use super::layout::Reader;
use super::tokens::{Kind, Token};
use super::{DEEPEST, Reading, Shape};

/// Reads `tokens` as arithmetic. Where `shape` is not a number, the brackets that hold several
/// items have that shape, as in `(26, 20)/41`; there must then be some.
pub(super) fn read(
    reader: &mut Reader,
    tokens: &[Token],
    shape: &Shape,
    plus_minus: Option<char>,
) -> Option<Reading> {
    let reading = Reading {
        exact: true,
        ..Reading::default()
    };
    let mut formula = Formula {
        reader,
        shape,
        plus_minus,
        reading,
        compounds: 0,
        depth: 0,
    };
    let text = formula.all(tokens)?;
    (*shape == Shape::Number || formula.compounds > 0).then_some(Reading {
        text,
        ..formula.reading
    })
}

struct Formula<'a> {
    reader: &'a mut Reader,
    shape: &'a Shape,
    /// The sign that `±` stands for.
    plus_minus: Option<char>,
    /// What the compound brackets have added.
    reading: Reading,
    compounds: usize,
    depth: usize,
}

type Rest<'a, 'b> = &'a mut &'b [Token];

fn eat(rest: Rest, mark: char) -> bool {
    let found = rest.first().is_some_and(|first| first.is(mark));
    *rest = &rest[usize::from(found)..];
    found
}

/// Whether a factor follows that could belong to a denominator or a root.
fn continues(rest: &[Token]) -> bool {
    rest.first()
        .is_some_and(|next| next.starts_operand() && !is_compound(next))
}

/// The two sides of the only bar in a sum of more than plain numbers.
fn unbracketed_fraction(tokens: &[Token]) -> Option<(&[Token], &[Token])> {
    let is_sum = tokens
        .iter()
        .skip(1)
        .any(|token| token.is('+') || token.is('-'));
    let is_plain = |token: &Token| matches!(token.kind, Kind::Number(_) | Kind::Mark(_));
    let mut sides = tokens.split(|token| token.is('/'));
    if !is_sum || tokens.iter().all(is_plain) {
        return None;
    }
    Some((sides.next()?, sides.next()?)).filter(|_| sides.next().is_none())
}

impl Formula<'_> {
    fn all(&mut self, mut tokens: &[Token]) -> Option<String> {
        self.reader.spend(tokens.len())?;
        if let Some((top, bottom)) = unbracketed_fraction(tokens)
            && self.reader.choices.has(Habit::WholeFraction)
        {
            return Some(format!(
                "{}/{}",
                self.bracketed(top)?,
                self.bracketed(bottom)?
            ));
        }
        let (rest, mut text) = (&mut tokens, String::new());
        let (mut operator, mut counted) = (None, self.compounds);
        let mut has_compound = false;
        loop {
            while let Some(sign) = self.sign(rest) {
                text.push(sign);
            }
            let mixed = if operator == Some('/') {
                None
            } else {
                self.mixed_number(rest)
            };
            let ends_in_digits = rest
                .first()
                .is_some_and(|first| matches!(first.kind, Kind::Number(_)));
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
                operand = format!("({})", self.factors(operand, rest, false)?);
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
                _ if next.starts_operand() => Some('*'),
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
            [
                whole,
                Token {
                    kind: Kind::Fraction(fraction),
                    ..
                },
                after @ ..,
            ] => (whole, &fraction[..], after),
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
        Some(format!(
            "({whole}{}{top}/{bottom})",
            if is_product { '*' } else { '+' }
        ))
    }

    /// `first` with the factors that stand beside it, and if `dividing` with its divisors.
    fn factors(&mut self, mut first: String, rest: Rest, dividing: bool) -> Option<String> {
        while !first.ends_with('°') {
            let operator = match rest.first() {
                Some(Token {
                    kind: Kind::Function(_),
                    ..
                }) if dividing => break,
                _ if continues(rest) => '*',
                Some(bar)
                    if bar.is('/')
                        && first.contains('/')
                        && self.reader.choices.has(Habit::ShortArgument) =>
                {
                    break;
                }
                _ if dividing && eat(rest, '/') => '/',
                _ => break,
            };
            first.push(operator);
            first.push_str(&self.power(rest)?);
        }
        Some(first)
    }

    fn power(&mut self, rest: Rest) -> Option<String> {
        let mut base = self.atom(rest)?;
        if eat(rest, '°') {
            base.push('°');
        }
        if eat(rest, '^') {
            base = format!("{base}^{}", self.nested(|formula| formula.exponent(rest))?);
        }
        Some(base)
    }

    fn exponent(&mut self, rest: Rest) -> Option<String> {
        let sign = self.sign(rest).map(String::from).unwrap_or_default();
        if let [top, bar, bottom, after @ ..] = *rest
            && let (Some(top @ "1"), true, Some(bottom)) =
                (top.digits(), bar.is('/'), bottom.digits())
            && self.reader.choices.has(Habit::LongExponent)
        {
            *rest = after;
            return Some(format!("({sign}{top}/{bottom})"));
        }
        Some(format!("({sign}{})", self.power(rest)?))
    }

    fn atom(&mut self, rest: Rest) -> Option<String> {
        let (token, after) = rest.split_first()?;
        if let Kind::Number(whole) = &token.kind {
            return Some(self.number(whole, rest));
        }
        *rest = after;
        match &token.kind {
            Kind::Symbol(name) | Kind::Letter(name) => Some(name.clone()),
            Kind::Group(inner) if *self.shape != Shape::Number && is_compound(token) => {
                self.compound(inner)
            }
            Kind::Group(inner) | Kind::Fraction(inner) => self.bracketed(inner),
            Kind::Function(name) => self.nested(|formula| formula.function(name, rest)),
            _ => None,
        }
    }

    fn number(&mut self, whole: &str, rest: Rest) -> String {
        let text = match *rest {
            [
                _,
                _,
                Token {
                    kind: Kind::Number(part),
                    ..
                },
                ..,
            ] if is_digit_comma(rest, 1) => {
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
        self.reading.exact &= reading.exact;
        self.reading.restated.extend(reading.restated);
        Some(format!("({})", reading.text))
    }

    fn number_in(&mut self, inner: &[Token]) -> Option<String> {
        let shape = std::mem::replace(&mut self.shape, &Shape::Number);
        let text = self.bracketed(inner);
        self.shape = shape;
        text
    }

    fn function(&mut self, name: &str, rest: Rest) -> Option<String> {
        let power = if eat(rest, '^') {
            Some(self.atom(rest)?)
        } else {
            None
        };
        let argument = match rest.split_first()? {
            (
                Token {
                    kind: Kind::Group(inner),
                    ..
                },
                after,
            ) => {
                *rest = after;
                if name == "vec" {
                    return self.vector(inner);
                }
                if let Some(root) = self.indexed_root(name, inner) {
                    return power.is_none().then_some(root);
                }
                self.number_in(inner)?
            }
            _ if matches!(name, "vec" | "abs") => return None,
            _ if matches!(name, "sin" | "cos" | "tan") => {
                let first = self.power(rest)?;
                self.factors(first, rest, true)?
            }
            _ => {
                let first = self.atom(rest)?;
                let may_go_on = continues(rest) || rest.first().is_some_and(|next| next.is('/'));
                if may_go_on && self.reader.choices.has(Habit::LongRoot) {
                    self.factors(first, rest, true)?
                } else {
                    first
                }
            }
        };
        let call = match name {
            "cbrt" => format!("root({argument}, 3)"),
            "qdrt" => format!("root({argument}, 4)"),
            "raiz" | "root" => format!("sqrt({argument})"),
            _ => format!("{name}({argument})"),
        };
        match power {
            // `sin^-1` is no power.
            Some(power) if power.contains('-') => None,
            Some(power) => Some(format!("({call}^{power})")),
            None => Some(call),
        }
    }

    /// `root(8, 3)`. With no space after the comma, `raiz(0,5)` is likelier the root of a decimal.
    fn indexed_root(&mut self, name: &str, inner: &[Token]) -> Option<String> {
        if !matches!(name, "root" | "raiz") {
            return None;
        }
        let cuts = Cuts::new(inner);
        let kinds = match cuts.present & COMMAS {
            cuts::DIGIT_COMMA if self.reader.choices.has(Habit::OtherComma) == (name == "raiz") => {
                COMMAS
            }
            _ => CERTAIN,
        };
        let [radicand, index] = cuts.pieces(kinds)[..] else {
            return None;
        };
        Some(format!(
            "root({}, {})",
            self.number_in(radicand)?,
            self.number_in(index)?
        ))
    }

    fn vector(&mut self, inner: &[Token]) -> Option<String> {
        let Shape::Point(_) = self.shape else {
            return None;
        };
        let point = self
            .reader
            .fit(inner, self.shape)
            .filter(|point| point.restated.is_empty())?;
        self.compounds += 1;
        self.reading.exact &= point.exact;
        Some(format!("vec{}", point.text))
    }

    fn nested(&mut self, read: impl FnOnce(&mut Self) -> Option<String>) -> Option<String> {
        if self.depth == 2 * DEEPEST {
            return None;
        }
        self.depth += 1;
        let text = read(self);
        self.depth -= 1;
        text
    }
}

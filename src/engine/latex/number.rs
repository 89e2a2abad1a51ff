//! A number or a formula in its tidiest form: expanded, factored, or as a combination of vertices.

use num_traits::Signed;

use super::{Fence, Math, Setter};
use crate::notation::{self, Expr, Kind, Meaning};
use crate::scalar::{Field, Rational, Symbolic};

/// The most digits after the point of a number written as a decimal.
const DECIMALS: u32 = 1000;

impl Setter<'_> {
    /// A number or a formula.
    pub fn number(&self, number: &Symbolic) -> Math {
        match number.as_rational() {
            Some(rational) => self.rational(rational),
            None => self.notated(&self.tidiest(number)),
        }
    }

    /// A formula as a product, as when it is set to zero.
    pub fn factored(&self, number: &Symbolic) -> Math {
        self.notated(&number.factored().to_string())
    }

    /// A number as a factor or a term: in brackets if it is a sum or has a sign.
    pub fn factor(&self, number: &Symbolic) -> Math {
        match signed(self.tidiest(number)) {
            (false, size) if !is_sum(&size) => self.number(number),
            _ => self.number(number).fenced(Fence::Round),
        }
    }

    /// The sum of each coefficient times its formula, with no `+ -`, no factor 1 and no term 0.
    pub fn combination(&self, terms: impl IntoIterator<Item = (Symbolic, Math)>) -> Math {
        self.sum(terms, |coefficient| self.tidiest(coefficient))
    }

    /// The same, with each coefficient factored.
    pub fn products(&self, terms: impl IntoIterator<Item = (Symbolic, Math)>) -> Math {
        self.sum(terms, |coefficient| coefficient.factored().to_string())
    }

    fn sum(
        &self,
        terms: impl IntoIterator<Item = (Symbolic, Math)>,
        text: impl Fn(&Symbolic) -> String,
    ) -> Math {
        let mut sum = Math::default();
        for (coefficient, formula) in terms {
            if !coefficient.is_zero() {
                let (negative, size) = signed(text(&coefficient));
                let factor = match size.as_str() {
                    "1" if !formula.is_empty() => Math::default(),
                    _ if is_sum(&size) => self.notated(&size).fenced(Fence::Round),
                    _ => self.notated(&size),
                };
                sum = sum.term(negative, factor.times(formula));
            }
        }
        if sum.is_empty() { 0.into() } else { sum }
    }

    fn rational(&self, rational: &Rational) -> Math {
        let (numerator, denominator) = rational.parts();
        let digits = |number: &num_bigint::BigInt| Math::digits(&number.magnitude().to_string());
        let size = if rational.is_integer() {
            digits(&numerator)
        } else if let Some(decimal) = self.decimal.then(|| decimal(rational)).flatten() {
            Math::digits(&decimal)
        } else if self.slashed {
            digits(&numerator)
                .then(Math::raw("/"))
                .then(digits(&denominator))
        } else {
            digits(&numerator).over(digits(&denominator))
        };
        Math::default().term(numerator.is_negative(), size)
    }

    fn notated(&self, text: &str) -> Math {
        read(text).map_or_else(
            || Math::text((self.say)("too long")),
            |expr| self.expression(&expr),
        )
    }

    /// The text of the form that takes least room, with a bias towards those that show structure.
    fn tidiest(&self, number: &Symbolic) -> String {
        if number.symbols().is_empty() {
            return number.to_string();
        }
        let mut forms = vec![
            (1.0, number.to_string()),
            (1.0, number.factored().to_string()),
        ];
        if let Some(family) = vertices(number) {
            forms.push((0.7, self.collected(number, &family)));
            let (above, below) = (number.numerator(), number.denominator());
            if !below.symbols().is_empty() {
                let (above, below) = (self.collected(&above, &family), self.tidiest(&below));
                forms.push((0.7, format!("({above})/({below})")));
            }
            // With plain numbers for coefficients, collecting shows nothing new.
            if family.len() == number.symbols().len() {
                forms.truncate(2);
            }
        }
        let room = |(bias, text): &(f64, String)| {
            let fractions = text.matches('/').count() as f64;
            bias * (self.notated(text).width() + 0.1 * text.len() as f64 + 0.6 * fractions)
        };
        let rooms = forms.into_iter().map(|form| (room(&form), form.1));
        (rooms.min_by(|a, b| a.0.total_cmp(&b.0))).map_or_else(String::new, |(_, text)| text)
    }

    /// A formula that is linear in the symbols of `family`, as a term for each.
    fn collected(&self, number: &Symbolic, family: &[String]) -> String {
        let mut text = String::new();
        for name in family {
            let (negative, size) = signed(self.tidiest(&number.derivative(name)));
            text += match (negative, text.is_empty()) {
                (true, _) => "-",
                (false, true) => "",
                (false, false) => "+",
            };
            text += &if size == "1" {
                name.clone()
            } else {
                format!("{size}*{name}")
            };
        }
        text
    }
}

/// The tree of a printed number. Every name in it that is not a function is one symbol.
fn read(text: &str) -> Option<Expr> {
    let curves = false;
    let vocabulary = |name: &str| {
        Some(match name {
            "sqrt" | "root" | "cos" | "sin" => Meaning::Function { curves },
            _ => Meaning::Value { curves },
        })
    };
    notation::parse(text, &vocabulary).ok()
}

fn is_sum(text: &str) -> bool {
    read(text).is_some_and(|expr| matches!(expr.kind, Kind::Sum(_)))
}

/// The sign of a printed number, and the rest of it as a factor.
fn signed(text: String) -> (bool, String) {
    if is_sum(&text) {
        return (false, format!("({text})"));
    }
    match text.strip_prefix('-') {
        Some(size) => (true, size.to_owned()),
        None => (false, text),
    }
}

/// Symbols with one stem, such as `c0, c1, c2`, of which the formula is a linear combination.
fn vertices(number: &Symbolic) -> Option<Vec<String>> {
    let stem = |name: &str| name.trim_end_matches(|c: char| c.is_ascii_digit()).len();
    let mut symbols = number.symbols();
    symbols.retain(|name| stem(name) < name.len());
    symbols.sort_by_cached_key(|name| (name[..stem(name)].to_owned(), name.len(), name.clone()));
    let is_linear = |family: &&[String]| {
        let mut rest = number.clone();
        family.len() > 1
            && family
                .iter()
                .all(|name| match rest.coefficients(name).as_deref() {
                    Some([constant, slope])
                        if !family.iter().any(|other| slope.depends_on(other)) =>
                    {
                        rest = constant.clone();
                        true
                    }
                    _ => false,
                })
            && rest.is_zero()
    };
    let mut families = symbols.chunk_by(|a, b| a[..stem(a)] == b[..stem(b)]);
    families.find(is_linear).map(<[String]>::to_vec)
}

/// The digits of its absolute value, if they end.
fn decimal(rational: &Rational) -> Option<String> {
    let ten = Rational::from(10);
    let mut scaled = rational.clone();
    let places = (1..=DECIMALS as usize).find(|_| {
        scaled = scaled.times(&ten);
        scaled.is_integer()
    })?;
    let mut digits = format!(
        "{:0>1$}",
        scaled.numerator().magnitude().to_string(),
        places + 1
    );
    digits.insert(digits.len() - places, '.');
    Some(digits)
}

//! [`Symbolic`] values as text in the notation, expanded or factored.

use std::cmp::Reverse;
use std::fmt;

use super::fraction::Factor;
use super::names::Names;
use super::poly::{Coefficient, Monomial, Poly, Term, common_measure};
use super::{Formula, Repr, Symbolic};
use crate::budget::{Budget, charge};
use crate::scalar::{Algebraic, Field, Ordered, Rational};

/// What may be spent on factoring one polynomial for the sake of its looks.
const FACTORING: Budget = Budget::new(200_000_000);

/// The expanded numerator over the expanded denominator: `(2*t - 1)/(2*t^2 - 2*t + 1)`.
impl fmt::Display for Symbolic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Repr::Constant(value) => value.fmt(f),
            Repr::Formula(formula) => f.write_str(&formula.expanded()),
        }
    }
}

impl fmt::Debug for Symbolic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl Symbolic {
    /// The value as a product, such as `2*t*(1 - t)` or `(u - 3)^2/6`. Rational polynomials are
    /// factored over the rationals, unless they are very large.
    pub fn factored(&self) -> impl fmt::Display + use<> {
        self.formula()
            .map_or_else(|| self.to_string(), Formula::factored)
    }
}

impl Formula {
    /// Numerator and denominator, in whole numbers with no common factor, and the denominator with a
    /// positive first term.
    pub(super) fn printed_parts(&self) -> (Poly, Poly) {
        let (top, bottom) = (self.fraction.numerator(), self.fraction.denominator());
        let forms = tidying_units(&bottom).into_iter().map(|unit| {
            let top = top.scaled(&unit);
            let whole = Coefficient::from_rational(measure(&top).denominator().into());
            [top.scaled(&whole), bottom.scaled(&unit.times(&whole))]
        });
        shortest(forms).into()
    }

    fn expanded(&self) -> String {
        if self.fraction.bottom.is_empty() {
            return sum_text(&self.fraction.numerator(), &self.names);
        }
        let (top, bottom) = self.printed_parts();
        let [above, below] = [&top, &bottom].map(|poly| sum_text(poly, &self.names));
        let is_sum = top.len() > 1 || top.as_constant().is_some_and(|c| c.value().is_sum());
        let (monomial, coefficient) = bottom.lead();
        let is_power =
            bottom.len() == 1 && *coefficient == Coefficient::ONE && monomial.powers().count() == 1;
        format!(
            "{}/{}",
            bracketed(above, is_sum),
            bracketed(below, !is_power)
        )
    }

    fn factored(&self) -> String {
        let mut unit = Coefficient::from_rational(self.fraction.scale.clone());
        let (own, mut above) = self.tidy_factors(&self.fraction.top);
        unit = unit.times(&own);
        let (own, mut below) = self.tidy_factors(&self.fraction.denominator());
        unit = unit.times(&own.inverse());
        // A minus sign goes into a difference, if there is one: `t*(1 - t)`.
        let is_difference = |(poly, power): &&mut Factor| {
            power % 2 == 1
                && poly.len() == 2
                && poly.terms().iter().any(|term| is_negative(&term.1))
        };
        if is_negative(&unit)
            && let Some((poly, _)) = above.iter_mut().chain(&mut below).find(is_difference)
        {
            *poly = poly.scaled(&Coefficient::Small(-1));
            unit = unit.negated();
        }
        if let ([(only, 1)], [], Coefficient::Small(1 | -1)) = (&above[..], &below[..], &unit) {
            return sum_text(&only.scaled(&unit), &self.names);
        }
        let [above, below] = [above, below].map(|factors| {
            let text = |(poly, power): &Factor| {
                let terms = match poly.terms() {
                    [a, b] if is_negative(&a.1) && !is_negative(&b.1) => vec![b, a],
                    [a, b] if is_negative(&b.1) && !is_negative(&a.1) => vec![a, b],
                    _ => in_order(poly),
                };
                power_text(
                    &bracketed(terms_text(&terms, &self.names), poly.len() > 1),
                    *power,
                )
            };
            factors.iter().map(text).collect()
        });
        product_text(&unit, above, below)
    }

    /// A polynomial as a constant times factors, in the form and order in which they are printed.
    fn tidy_factors(&self, poly: &Poly) -> (Coefficient, Vec<Factor>) {
        let mut factors = Vec::new();
        let rough = FACTORING.run(|| poly.square_free_factors());
        let is_square_free = rough.is_ok();
        for (part, power) in rough.unwrap_or_else(|_| poly.evident_factors().1) {
            let fine = is_square_free.then(|| FACTORING.run(|| part.split()).ok());
            let tidy = |factor: Poly| {
                let [tidy] = shortest(
                    tidying_units(&factor)
                        .iter()
                        .map(|unit| [factor.scaled(unit)]),
                );
                (tidy, power)
            };
            factors.extend(
                fine.flatten()
                    .unwrap_or_else(|| vec![part])
                    .into_iter()
                    .map(tidy),
            );
        }
        factors.sort_by_cached_key(|(factor, _)| {
            let terms = in_order(factor);
            let text = terms_text(&terms, &self.names);
            let monomials: Vec<_> = terms.iter().map(|term| Reverse(term.0.clone())).collect();
            (
                terms.len() > 1,
                terms[0].0.degree(),
                monomials,
                text.len(),
                Reverse(text),
            )
        });
        let lead = (factors.iter()).fold(Coefficient::ONE, |lead, (factor, power)| {
            lead.times(&factor.lead().1.pow(*power))
        });
        (poly.lead().1.times(&lead.inverse()), factors)
    }
}

/// The greatest rational that leaves whole numbers in all the coefficients.
fn measure(poly: &Poly) -> Rational {
    let terms = poly.terms().iter().flat_map(|term| term.1.value().terms());
    terms.fold(Rational::zero(), |all, (rational, _)| {
        common_measure(&all, &rational)
    })
}

/// Constants that make simple multiples of `poly`: the same ones, whichever multiple it is itself.
fn tidying_units(poly: &Poly) -> Vec<Coefficient> {
    let terms = in_order(poly);
    let unit = |anchor: &Term| {
        let unit = anchor.1.inverse();
        let size = Coefficient::from_rational(measure(&poly.scaled(&unit)));
        let unit = unit.times(&size.inverse());
        if terms[0].1.times(&unit).value().sign().is_lt() {
            unit.negated()
        } else {
            unit
        }
    };
    match poly.is_rational() {
        true => vec![unit(terms[0])],
        false => vec![unit(terms[0]), unit(terms[terms.len() - 1])],
    }
}

/// Of one or more forms, the first whose coefficients take the least room.
fn shortest<const N: usize>(forms: impl Iterator<Item = [Poly; N]>) -> [Poly; N] {
    let length = |form: &[Poly; N]| -> usize {
        let terms = form.iter().flat_map(Poly::terms);
        terms.map(|term| number_text(&term.1.value()).len()).sum()
    };
    (forms.reduce(|a, b| std::cmp::min_by_key(a, b, length))).expect("there is a form")
}

/// Whether it is printed with a minus in front.
fn is_negative(coefficient: &Coefficient) -> bool {
    match coefficient.to_rational() {
        Some(value) => value.sign().is_lt(),
        None => coefficient.value().to_string().starts_with('-'),
    }
}

/// The terms by falling total degree, and alphabetically within one degree.
fn in_order(poly: &Poly) -> Vec<&Term> {
    charge(200 * poly.len() as u64);
    let mut terms: Vec<&Term> = poly.terms().iter().collect();
    terms.sort_by_cached_key(|term| Reverse(term.0.degree()));
    terms
}

fn sum_text(poly: &Poly, names: &Names) -> String {
    let mut terms = in_order(poly);
    // `1 - t` and `b - a`, not `-t + 1` and `-a + b`.
    if let [first, second] = terms[..]
        && is_negative(&first.1)
        && !is_negative(&second.1)
        && (second.0.is_one() || second.0.degree() == first.0.degree())
    {
        terms.swap(0, 1);
    }
    terms_text(&terms, names)
}

fn terms_text(terms: &[&Term], names: &Names) -> String {
    let mut text = String::new();
    for (monomial, coefficient) in terms {
        let term = match monomial.is_one() {
            true => number_text(&coefficient.value()),
            false => product_text(coefficient, monomial_texts(monomial, names), Vec::new()),
        };
        match (text.is_empty(), term.strip_prefix('-')) {
            (true, _) => text = term,
            (false, Some(size)) => text.extend([" - ", size]),
            (false, None) => text.extend([" + ", &term]),
        }
    }
    text
}

fn monomial_texts(monomial: &Monomial, names: &Names) -> Vec<String> {
    (monomial
        .powers()
        .map(|(variable, power)| power_text(names.name(variable), power)))
    .collect()
}

fn power_text(base: &str, power: u32) -> String {
    charge(100 + 8 * base.len() as u64);
    match power {
        1 => base.to_owned(),
        _ => format!("{base}^{power}"),
    }
}

fn number_text(value: &Algebraic) -> String {
    let words = value.as_rational().map_or(0, |value| value.bits() / 64);
    charge(100 + 100 * words + 2 * words * words);
    value.to_string()
}

/// A constant times the factors `above` over those `below`, with the constant's own denominator
/// among the latter.
fn product_text(constant: &Coefficient, mut above: Vec<String>, mut below: Vec<String>) -> String {
    let negative = is_negative(constant);
    let size = if negative {
        constant.negated()
    } else {
        constant.clone()
    };
    let denominator = Algebraic::from(Rational::from(
        measure(&Poly::constant(size.clone())).denominator(),
    ));
    let numerator = size.value().times(&denominator);
    if numerator != Algebraic::one() || above.is_empty() {
        above.insert(0, bracketed(number_text(&numerator), numerator.is_sum()));
    }
    if denominator != Algebraic::one() {
        below.insert(0, number_text(&denominator));
    }
    let (sign, above) = (if negative { "-" } else { "" }, above.join("*"));
    match below.len() {
        0 => format!("{sign}{above}"),
        count => format!("{sign}{above}/{}", bracketed(below.join("*"), count > 1)),
    }
}

fn bracketed(text: String, needed: bool) -> String {
    if needed { format!("({text})") } else { text }
}

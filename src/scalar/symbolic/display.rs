//! [`Symbolic`] values as text in the notation, expanded or factored.

use std::cmp::Reverse;
use std::fmt;

use super::fraction::Factor;
use super::names::{Function, Names, Variable};
use super::radicals;
use super::{Coefficient, Poly};
use super::{Formula, Repr, Symbolic};
use crate::budget::{Budget, charge};
use crate::scalar::polynomial::sparse::{Monomial, NumberField, rational_gcd};
use crate::scalar::{Algebraic, Field, Form, Ordered, Rational, Role};
use crate::sorting::CompactSort;

type Term = (Monomial, Coefficient);

/// The budget for factoring one polynomial for display.
const FACTORING: Budget = Budget::new(200_000_000);

/// The expanded numerator over the expanded denominator: `(2*t - 1)/(2*t^2 - 2*t + 1)`.
impl fmt::Display for Symbolic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Repr::Constant(value) => value.fmt(f),
            _ => self.form().fmt(f),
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
        self.factored_form().to_string()
    }

    /// The value as it is written, expanded.
    pub(crate) fn form(&self) -> Form {
        self.written(Formula::expanded)
    }

    /// The value as it is written by [`Symbolic::factored`].
    pub(crate) fn factored_form(&self) -> Form {
        self.written(Formula::factored)
    }

    fn written(&self, write: fn(&Formula) -> Form) -> Form {
        match &self.0 {
            Repr::Constant(value) => value.form(),
            Repr::Formula(own) if own.names.angles().next().is_some() => {
                own.in_sines().written(write)
            }
            Repr::Formula(own) => write(own),
            Repr::Radicals(terms) => {
                let mut forms: Vec<_> = terms.iter().map(|term| term.written(write)).collect();
                forms.compact_sort_by_key(|form| (form.starts_with_minus(), form.to_string()));
                Form::sum(forms)
            }
        }
    }
}

impl radicals::Term {
    /// With the radicand's powers gathered above or below the line: `2/(4*t^2 + 1)^(3/2)`.
    fn written(&self, write: fn(&Formula) -> Form) -> Form {
        if self.radicand.is_number() {
            return self.coefficient.written(write);
        }
        let (corner, smooth) = self.without_corner();
        let (mut rest, halves) = smooth.with_powers_gathered();
        let power = match halves.unsigned_abs() {
            _ if smooth.radicand.is_number() => Form::count(1_u8),
            1 => Form::call("sqrt", [smooth.radicand.form()]),
            odd => smooth.radicand.form().pow(Form::count(odd).over(Form::count(2_u8))),
        };
        let absolute = corner.map(|corner| {
            let is_below = corner.pow(2).divides(&(Symbolic::one() / &rest));
            if is_below {
                rest *= corner.pow(2);
            }
            let role = if is_below { Role::Divides } else { Role::Multiplies };
            (role, Form::call("abs", [corner.form()]))
        });
        let (negative, magnitude) = match rest.written(write) {
            Form::Negation(magnitude) => (true, *magnitude),
            form => (false, form),
        };
        let factors = match magnitude {
            Form::Product(factors) => factors,
            magnitude => vec![(Role::Multiplies, magnitude)],
        };
        let role = if halves < 0 { Role::Divides } else { Role::Multiplies };
        let factors: Vec<_> = factors.into_iter().chain(absolute).chain([(role, power)]).collect();
        let [above, below] = [Role::Multiplies, Role::Divides]
            .map(|side| Form::product(factors.iter().filter(|f| f.0 == side).map(|f| f.1.clone())));
        above.over(below).negated_if(negative)
    }
}

impl Variable {
    fn form(&self) -> Form {
        match self {
            Variable::Symbol(name) => Form::symbol(name),
            Variable::Of(angle, Function::Cosine) => Form::call("cos", [angle.value().form()]),
            Variable::Of(angle, Function::Sine) => Form::call("sin", [angle.value().form()]),
            Variable::Of(angle, Function::HalfTangent) => {
                Form::call("tan", [(angle.value() / Symbolic::from(2)).form()])
            }
        }
    }
}

impl Formula {
    /// Numerator and denominator, in whole numbers with no common factor, and the denominator with a
    /// positive first term.
    pub(super) fn printed_parts(&self) -> (Poly, Poly) {
        let (top, bottom) = (self.fraction.numerator(), self.fraction.denominator());
        let forms = tidying_units(&bottom).into_iter().map(|unit| {
            let top = top.scaled(&unit);
            let whole = Coefficient::from_rational(content(&top).denominator().into());
            [top.scaled(&whole), bottom.scaled(&unit.times(&whole))]
        });
        shortest(forms).into()
    }

    fn expanded(&self) -> Form {
        if self.fraction.bottom.is_empty() {
            return sum_form(&self.fraction.numerator(), &self.names);
        }
        let (top, bottom) = self.printed_parts();
        sum_form(&top, &self.names).over(sum_form(&bottom, &self.names))
    }

    fn factored(&self) -> Form {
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
            return sum_form(&only.scaled(&unit), &self.names);
        }
        let [above, below] = [above, below].map(|factors| {
            let form = |(poly, power): &Factor| {
                let terms = match poly.terms() {
                    [a, b] if is_negative(&a.1) && !is_negative(&b.1) => vec![b, a],
                    [a, b] if is_negative(&b.1) && !is_negative(&a.1) => vec![a, b],
                    _ => in_order(poly),
                };
                terms_form(&terms, &self.names).pow(Form::count(*power))
            };
            factors.iter().map(form).collect()
        });
        product_form(&unit, above, below)
    }

    /// A polynomial as a constant times factors, in the form and order in which they are printed.
    fn tidy_factors(&self, poly: &Poly) -> (Coefficient, Vec<Factor>) {
        let mut factors = Vec::new();
        let rough = FACTORING.optional(|| poly.is_small(), || poly.square_free_factors());
        let is_square_free = rough.is_some();
        for (part, power) in rough.unwrap_or_else(|| poly.evident_factors().1) {
            let fine =
                is_square_free.then(|| FACTORING.optional(|| part.is_small(), || part.split()));
            let tidy = |factor: Poly| {
                let [tidy] =
                    shortest(tidying_units(&factor).iter().map(|unit| [factor.scaled(unit)]));
                (tidy, power)
            };
            factors.extend(fine.flatten().unwrap_or_else(|| vec![part]).into_iter().map(tidy));
        }
        factors.compact_sort_by_key(|(factor, _)| {
            let terms = in_order(factor);
            let text = terms_form(&terms, &self.names).to_string();
            let monomials: Vec<_> = terms.iter().map(|term| Reverse(term.0.clone())).collect();
            (terms.len() > 1, terms[0].0.degree(), monomials, text.len(), Reverse(text))
        });
        let lead = factors.iter().fold(Coefficient::ONE, |lead, (factor, power)| {
            lead.times(&factor.lead().1.pow(*power))
        });
        (poly.lead().1.times(&lead.inverse()), factors)
    }
}

/// The greatest rational by which all the coefficients can be divided and leave whole numbers
/// before their roots.
fn content(poly: &Poly) -> Rational {
    let terms = poly.terms().iter().flat_map(|term| term.1.value().coordinates());
    terms.fold(Rational::zero(), |all, (rational, _)| rational_gcd(&all, &rational))
}

/// Constants that scale `poly` to coprime whole coefficients, with its first or its last one
/// rational. Every multiple of `poly` is scaled to the same polynomials, so equal values print
/// alike.
fn tidying_units(poly: &Poly) -> Vec<Coefficient> {
    let terms = in_order(poly);
    let unit = |anchor: &Term| {
        let unit = anchor.1.inverse();
        let divisor = Coefficient::from_rational(content(&poly.scaled(&unit)));
        let unit = unit.times(&divisor.inverse());
        if terms[0].1.times(&unit).value().sign().is_lt() { unit.negated() } else { unit }
    };
    if poly.is_rational() {
        vec![unit(terms[0])]
    } else {
        vec![unit(terms[0]), unit(terms[terms.len() - 1])]
    }
}

/// Of one or more forms, the first whose coefficients take the least room.
fn shortest<const N: usize>(forms: impl Iterator<Item = [Poly; N]>) -> [Poly; N] {
    let length = |form: &[Poly; N]| -> usize {
        let terms = form.iter().flat_map(Poly::terms);
        terms.map(|term| term.1.value().form().to_string().len()).sum()
    };
    forms.reduce(|a, b| std::cmp::min_by_key(a, b, length)).expect("there is a form")
}

/// Whether it is printed with a minus in front.
fn is_negative(coefficient: &Coefficient) -> bool {
    match coefficient.to_rational() {
        Some(value) => value.sign().is_lt(),
        None => coefficient.value().form().starts_with_minus(),
    }
}

/// The terms by descending total degree, and alphabetically within one degree.
fn in_order(poly: &Poly) -> Vec<&Term> {
    charge(200 * poly.len() as u64);
    let mut terms: Vec<&Term> = poly.terms().iter().collect();
    terms.compact_sort_by_key(|term| Reverse(term.0.degree()));
    terms
}

fn sum_form(poly: &Poly, names: &Names) -> Form {
    let mut terms = in_order(poly);
    // `1 - t` and `b - a`, not `-t + 1` and `-a + b`.
    if let [first, second] = terms[..]
        && is_negative(&first.1)
        && !is_negative(&second.1)
        && (second.0.is_one() || second.0.degree() == first.0.degree())
    {
        terms.swap(0, 1);
    }
    terms_form(&terms, names)
}

fn terms_form(terms: &[&Term], names: &Names) -> Form {
    Form::sum(terms.iter().map(|(monomial, coefficient)| {
        if monomial.is_one() {
            coefficient.value().form()
        } else {
            product_form(coefficient, monomial_forms(monomial, names), Vec::new())
        }
    }))
}

fn monomial_forms(monomial: &Monomial, names: &Names) -> Vec<Form> {
    let form = |(variable, power)| names.get(variable).form().pow(Form::count(power));
    monomial.powers().map(form).collect()
}

/// A constant times the factors `above` over those `below`, with the constant's own denominator
/// among the latter.
fn product_form(constant: &Coefficient, above: Vec<Form>, below: Vec<Form>) -> Form {
    let negative = is_negative(constant);
    let magnitude = if negative { constant.negated() } else { constant.clone() };
    let denominator =
        Algebraic::from(Rational::from(content(&Poly::constant(magnitude.clone())).denominator()));
    let numerator = magnitude.value().times(&denominator);
    Form::product([numerator.form()].into_iter().chain(above))
        .over(Form::product([denominator.form()].into_iter().chain(below)))
        .negated_if(negative)
}

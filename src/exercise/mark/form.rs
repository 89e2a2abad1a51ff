//! Whether an answer is written in the form that its part asks for.

use super::doubt::Doubt;
use super::key::Key;
use crate::engine::{Operation, Value};
use crate::exercise::rules::Form;
use crate::notation::{Expr, Kind, Operator};
use crate::scalar::{Field, Rational, Symbolic};

impl Key {
    /// Whether every number and formula in `expr` has this `form`.
    pub(super) fn has_form(&self, form: Form, expr: &Expr) -> Result<bool, Doubt> {
        let items = match (&expr.kind, expr.as_call()) {
            (Kind::Point(items) | Kind::List(items), _) => &items[..],
            (_, Some((Operation::Equation | Operation::Vec, items))) => items,
            (_, Some((Operation::Piecewise, arguments))) => &arguments[..1],
            _ => {
                return match form {
                    Form::Expanded => self.is_expanded(expr),
                    Form::Factored => self.is_factored(expr),
                    Form::LowestTerms => self.is_in_lowest_terms(expr),
                };
            }
        };
        all(items, |item| self.has_form(form, item))
    }

    /// Arithmetic on whole points or lists, as in `(26, 20)/41`, has no certain form.
    fn number(&self, expr: &Expr) -> Result<Symbolic, Doubt> {
        match self.evaluate(expr)? {
            Value::Number(number) => Ok(number),
            _ => Err(Doubt::Form),
        }
    }

    /// The factors of `expr` that have symbols, above the bar and below it.
    fn formulas<'a>(&self, expr: &'a Expr) -> Result<[Vec<&'a Expr>; 2], Doubt> {
        let mut sides = [Vec::new(), Vec::new()];
        for (divides, factor) in factors(expr) {
            sides[usize::from(divides)]
                .extend((!self.number(factor)?.is_number()).then_some(factor));
        }
        Ok(sides)
    }

    /// Whether some two of the `terms` differ only by a rational factor.
    fn has_like_terms(&self, terms: &[&Expr]) -> Result<bool, Doubt> {
        let values = terms.iter().map(|term| self.number(term)).collect::<Result<Vec<_>, _>>()?;
        let is_like = |a: &Symbolic, b| a.over(b).is_none_or(|ratio| ratio.as_rational().is_some());
        Ok((1..values.len()).any(|at| values[..at].iter().any(|it| is_like(it, &values[at]))))
    }

    /// A sum of unlike monomials, which may have one numerical factor: `3(t² − t³)`. A quotient
    /// has that form above and below its bar.
    fn is_expanded(&self, expr: &Expr) -> Result<bool, Doubt> {
        let is_monomial = |factors: &[&Expr]| all(factors, |factor| self.is_atom(factor));
        let is_sum = |terms: Vec<&Expr>| {
            Ok(all(&terms, |term| is_monomial(&self.formulas(term)?.concat()))?
                && !self.has_like_terms(&terms)?)
        };
        all(&self.formulas(expr)?, |side| match side[..] {
            [only] if terms(only).len() > 1 => is_sum(terms(only)),
            _ => is_monomial(side),
        })
    }

    /// Whether a factor cannot be multiplied out: a power of a symbol, of a sine or a cosine, or
    /// of a root that does not simplify and whose radicand is expanded.
    fn is_atom(&self, factor: &Expr) -> Result<bool, Doubt> {
        let base = base(factor);
        match (&base.kind, base.as_call()) {
            (Kind::Name(_), _)
            | (_, Some((Operation::Sin | Operation::Cos | Operation::Tan, _))) => Ok(true),
            _ if !self.number(factor)?.has_radicals() => Ok(false),
            (_, Some((_, [inner, ..]))) => self.is_expanded(inner),
            _ if matches!(factor.kind, Kind::Power(..)) => self.is_expanded(base),
            _ => Ok(false),
        }
    }

    /// A product or quotient of powers of irreducible polynomials.
    fn is_factored(&self, expr: &Expr) -> Result<bool, Doubt> {
        all(&self.formulas(expr)?.concat(), |factor| {
            let base = base(factor);
            if factors(base).len() > 1 {
                return self.is_factored(base);
            }
            let factored = Expr::from(self.number(base)?.factored_form());
            let [above, below] = self.formulas(&factored)?;
            let is_irreducible =
                matches!(above[..], [only] if !matches!(only.kind, Kind::Power(..)));
            Ok(is_irreducible && below.is_empty())
        })
    }

    /// One fraction with nothing to cancel, or a polynomial whose terms are such fractions.
    fn is_in_lowest_terms(&self, expr: &Expr) -> Result<bool, Doubt> {
        let unsigned = if let [(false, only)] = factors(expr)[..] { only } else { expr };
        let (value, terms) = (self.number(expr)?, terms(unsigned));
        if let [first, _, ..] = terms[..] {
            // It may be a mixed number.
            if value.as_rational().is_some() && terms.len() == 2 && factors(first).len() == 1 {
                return Err(Doubt::Form);
            }
            return Ok(value.denominator().is_number()
                && !self.has_like_terms(&terms)?
                && all(&terms, |term| self.is_in_lowest_terms(term))?);
        }
        let written = factors(expr);
        if let Some(value) = value.as_rational() {
            let literal = |factor: &Expr| match &factor.kind {
                Kind::Number(text) => text.parse::<Rational>().ok(),
                _ => None,
            };
            return Ok(match written[..] {
                [(false, only)] => literal(only).is_some(),
                [(false, top), (true, bottom)] => {
                    !value.is_integer()
                        && literal(top).is_some()
                        && literal(bottom) == Some(value.denominator().into())
                }
                _ => false,
            });
        }
        let divisor = |expr: &Expr| -> Result<Symbolic, Doubt> {
            let divisors = factors(expr).into_iter().filter(|(divides, _)| *divides);
            divisors.map(|(_, factor)| self.number(factor)).product()
        };
        let surplus =
            divisor(expr)?.over(&divisor(&value.factored_form().into())?).ok_or(Doubt::Form)?;
        match surplus.as_rational() {
            Some(surplus) if surplus.is_integer() => Ok(surplus.abs() == Rational::one()),
            None if !surplus.is_number() && surplus.denominator().is_number() => Ok(false),
            // As in 1/√2, whose denominator is not that of √2/2 and yet has nothing to cancel.
            _ => Err(Doubt::Form),
        }
    }
}

fn all<T>(items: &[T], test: impl Fn(&T) -> Result<bool, Doubt>) -> Result<bool, Doubt> {
    items.iter().try_fold(true, |holds, item| Ok(holds && test(item)?))
}

/// The terms of a sum, without their signs.
fn terms(expr: &Expr) -> Vec<&Expr> {
    match &expr.kind {
        Kind::Sum(terms) => terms.iter().map(|(_, term)| term).collect(),
        _ => vec![expr],
    }
}

/// The factors of a product, without their signs, each with whether it divides.
fn factors(expr: &Expr) -> Vec<(bool, &Expr)> {
    match &expr.kind {
        Kind::Negation(inner) => factors(inner),
        Kind::Product(own) => {
            let each = own.iter().flat_map(|(operator, factor)| {
                let inner = factors(factor).into_iter();
                inner.map(move |(divides, it)| (divides != (*operator == Operator::Over), it))
            });
            each.collect()
        }
        _ => vec![(false, expr)],
    }
}

fn base(expr: &Expr) -> &Expr {
    match &expr.kind {
        Kind::Power(inner, _) => base(inner),
        _ => expr,
    }
}

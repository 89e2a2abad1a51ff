//! Numbers and formulas, alone and as coefficients.

use num_traits::Signed;

use super::forms::factored;
use super::signs::{polished, signed};
use super::{Fence, LatexWriter, Math};
use crate::notation::{Expr, Kind, Operator};
use crate::scalar::{Field, Rational, Symbolic};

/// The maximum number of digits after the point of a number written as a decimal.
const DECIMALS: u32 = 1000;

impl LatexWriter<'_> {
    /// A number or a formula.
    pub fn number(&self, number: &Symbolic) -> Math {
        match number.as_rational() {
            Some(rational) => self.rational(rational),
            None => self.expression(&polished(&self.tidiest(number))),
        }
    }

    /// `number = 0`, with no denominator and no constant factor.
    pub fn equation(&self, number: &Symbolic) -> Math {
        let (_, magnitude) = signed(&without_constants(factored(&number.numerator())));
        self.expression(&magnitude).related("=", 0.into())
    }

    /// A number as a factor or a term: in brackets if it is a sum or has a sign.
    pub fn factor(&self, number: &Symbolic) -> Math {
        match polished(&self.tidiest(number)).kind {
            Kind::Sum(_) | Kind::Negation(_) => self.number(number).fenced(Fence::Round),
            _ => self.number(number),
        }
    }

    /// The sum of each coefficient times its formula, with no `+ -`, no factor 1 and no term 0.
    pub fn combination(&self, terms: impl IntoIterator<Item = (Symbolic, Math)>) -> Math {
        self.sum(terms, |coefficient| self.tidiest(coefficient))
    }

    /// The same, with each coefficient factored.
    pub fn products(&self, terms: impl IntoIterator<Item = (Symbolic, Math)>) -> Math {
        self.sum(terms, factored)
    }

    fn sum(
        &self,
        terms: impl IntoIterator<Item = (Symbolic, Math)>,
        form: impl Fn(&Symbolic) -> Expr,
    ) -> Math {
        let mut sum = Math::default();
        for (coefficient, formula) in terms {
            if !coefficient.is_zero() {
                let (negative, magnitude) = signed(&form(&coefficient));
                let factor = match &magnitude.kind {
                    Kind::Number(one) if one == "1" && !formula.is_empty() => Math::default(),
                    Kind::Sum(_) => self.expression(&magnitude).fenced(Fence::Round),
                    _ => self.expression(&magnitude),
                };
                sum = sum.term(negative, factor.times(formula));
            }
        }
        if sum.is_empty() { 0.into() } else { sum }
    }

    fn rational(&self, rational: &Rational) -> Math {
        let (numerator, denominator) = rational.parts();
        let digits = |number: &num_bigint::BigInt| Math::digits(&number.magnitude().to_string());
        let magnitude = if rational.is_integer() {
            digits(&numerator)
        } else if let Some(decimal) =
            self.decimal.then(|| rational.to_exact_decimal(DECIMALS)).flatten()
        {
            Math::digits(decimal.trim_start_matches('-'))
        } else if self.slashed {
            digits(&numerator).then(Math::raw("/")).then(digits(&denominator))
        } else {
            digits(&numerator).over(digits(&denominator))
        };
        Math::default().term(numerator.is_negative(), magnitude)
    }
}

/// A product without its sign and its constant factors, unless it has nothing else.
fn without_constants(product: Expr) -> Expr {
    let varies = |(_, factor): &(Operator, Expr)| {
        let mut varies = false;
        factor.walk(&mut |inner| varies |= matches!(inner.kind, Kind::Name(_)));
        varies
    };
    match product.kind {
        Kind::Negation(inner) => without_constants(*inner),
        Kind::Product(mut factors) if factors.iter().any(varies) => {
            factors.retain(varies);
            match factors.len() {
                1 => without_constants(factors.remove(0).1),
                _ => Expr::unplaced(Kind::Product(factors)),
            }
        }
        kind => Expr::unplaced(kind),
    }
}

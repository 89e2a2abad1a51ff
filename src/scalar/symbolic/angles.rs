//! Sines, cosines and tangents of symbols.
//!
//! For an angle θ the variable is T = tan(θ/2), in which cos θ = (1 − T²)/(1 + T²) and
//! sin θ = 2T/(1 + T²). Every identity between them is then one between fractions, and lowest terms
//! decide it. That is sound because the tangents of different monomials satisfy no polynomial
//! equation with each other or with the symbols (Ax, "On Schanuel's conjectures", 1971).

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::sync::Arc;

use super::names::{Angle, Function, Names, Variable};
use super::{Poly, Symbolic};
use crate::budget::Limit;
use crate::scalar::polynomial::repeated_product;
use crate::scalar::polynomial::sparse::rational_gcd;
use crate::scalar::{Algebraic, Field, Rational, TrigError};

impl Symbolic {
    /// The cosine of a polynomial in symbols with rational coefficients, to which a rational
    /// multiple of π may be added.
    ///
    /// ```
    /// use casteljau::{Field, Symbolic};
    ///
    /// let (a, b) = (Symbolic::symbol("a"), Symbolic::symbol("b"));
    /// assert_eq!((&a - &b).cos()?, a.cos()? * b.cos()? + a.sin()? * b.sin()?);
    /// assert_eq!(a.tan()?.derivative("a").to_string(), "1/cos(a)^2");
    /// # Ok::<(), casteljau::TrigError>(())
    /// ```
    ///
    /// # Errors
    /// For any other angle, and as for [`Algebraic::cos_pi`].
    pub fn cos(&self) -> Result<Symbolic, TrigError> {
        match self.multiple_of_pi() {
            Some(multiple) => Algebraic::cos_pi(&multiple).map(Symbolic::from),
            None => self.cos_and_sin().map(|[cosine, _]| cosine),
        }
    }

    /// The sine.
    ///
    /// # Errors
    /// As for [`Symbolic::cos`].
    pub fn sin(&self) -> Result<Symbolic, TrigError> {
        match self.multiple_of_pi() {
            Some(multiple) => Algebraic::sin_pi(&multiple).map(Symbolic::from),
            None => self.cos_and_sin().map(|[_, sine]| sine),
        }
    }

    /// The tangent.
    ///
    /// # Errors
    /// As for [`Symbolic::cos`], and at an odd multiple of π/2.
    pub fn tan(&self) -> Result<Symbolic, TrigError> {
        if let Some(multiple) = self.multiple_of_pi() {
            return Algebraic::tan_pi(&multiple).map(Symbolic::from);
        }
        let [cosine, sine] = self.cos_and_sin()?;
        sine.over(&cosine).ok_or(TrigError::Pole)
    }

    fn multiple_of_pi(&self) -> Option<Rational> {
        self.over(&Symbolic::pi())?.as_rational().cloned()
    }

    /// By the addition formulas, one term at a time.
    fn cos_and_sin(&self) -> Result<[Symbolic; 2], TrigError> {
        let is_polynomial = self.is_quotient_of_polynomials();
        let formula = self
            .formula()
            .filter(|own| is_polynomial && own.fraction.bottom.is_empty())
            .ok_or(TrigError::Angle)?;
        let mut total = [Symbolic::one(), Symbolic::zero()];
        for (monomial, coefficient) in formula.fraction.numerator().terms() {
            let term = Poly::term(monomial.clone(), coefficient.clone());
            let term = Symbolic::from_poly(&formula.names, term);
            let turn = if term.is_number() {
                let multiple = term.multiple_of_pi().ok_or(TrigError::Angle)?;
                [Algebraic::cos_pi(&multiple)?, Algebraic::sin_pi(&multiple)?].map(Symbolic::from)
            } else {
                let factor = coefficient.to_rational().ok_or(TrigError::Angle)?;
                let name = |variable| formula.names.get(variable).as_symbol().map(Arc::from);
                let powers = monomial.powers().filter_map(|(v, power)| Some((name(v)?, power)));
                let angle = Angle { powers: powers.collect(), factor: factor.abs() };
                let [cosine, sine] = Arc::new(angle).cos_and_sin();
                [cosine, if factor < Rational::zero() { -sine } else { sine }]
            };
            total = complex_product(&total, &turn);
        }
        Ok(total)
    }

    /// The two with their angles in common, if they have different multiples of one monomial: cos t
    /// beside cos 2t makes the latter 2 cos² t − 1.
    pub(super) fn with_common_angles<'a>(&'a self, other: &'a Self) -> [Cow<'a, Symbolic>; 2] {
        [(self, other), (other, self)].map(|(own, theirs)| {
            let Some((formula, theirs)) = own.formula().zip(theirs.formula()) else {
                return Cow::Borrowed(own);
            };
            let finer = |(variable, angle): (usize, &Arc<Angle>)| {
                let (_, alike) = theirs.names.angles().find(|(_, b)| b.powers == angle.powers)?;
                let factor = rational_gcd(&angle.factor, &alike.factor);
                (factor != angle.factor).then(|| (variable, angle.half_tangent_by(factor)))
            };
            let values: BTreeMap<_, _> = formula.names.angles().filter_map(finer).collect();
            if values.is_empty() {
                Cow::Borrowed(own)
            } else {
                Cow::Owned(formula.at(&values).expect("a tangent is not a constant"))
            }
        })
    }
}

impl Angle {
    /// The angle itself, as a value.
    pub(super) fn value(&self) -> Symbolic {
        let powers = self.powers.iter().map(|(name, power)| Symbolic::symbol(name).pow(*power));
        powers.product::<Symbolic>() * Symbolic::from(self.factor.clone())
    }

    /// The variable T.
    pub(super) fn half_tangent(self: &Arc<Self>) -> Symbolic {
        let variable = Variable::Of(Arc::clone(self), Function::HalfTangent);
        Symbolic::from_poly(&Names::single(variable), Poly::variable(0))
    }

    /// 1 + T².
    pub(super) fn circle(self: &Arc<Self>) -> Symbolic {
        Symbolic::one() + self.half_tangent().pow(2)
    }

    pub(super) fn cos_and_sin(self: &Arc<Self>) -> [Symbolic; 2] {
        let (tangent, circle) = (self.half_tangent(), self.circle());
        [Symbolic::one() - tangent.pow(2), &tangent + &tangent].map(|part| part / &circle)
    }

    /// T in that of the angle with a `factor` that divides this one's k times: the slope of the
    /// k-th power of 1 + iT.
    fn half_tangent_by(&self, factor: Rational) -> Symbolic {
        let times = (&self.factor / &factor).to_i64().map_or(u64::MAX, i64::unsigned_abs);
        Limit::Degree.enforce(times);
        let powers = self.powers.clone();
        let step = [Symbolic::one(), Arc::new(Angle { powers, factor }).half_tangent()];
        let [real, imaginary] = repeated_product(&step, times, complex_product).unwrap_or(step);
        imaginary / real
    }
}

fn complex_product([a, b]: &[Symbolic; 2], [c, d]: &[Symbolic; 2]) -> [Symbolic; 2] {
    [a * c - b * d, a * d + b * c]
}

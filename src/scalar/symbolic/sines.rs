//! A formula in tangents of half angles, rewritten in the sines and cosines that people expect.
//!
//! Numerator and denominator are both divided by the least power of 1 + T² that makes them
//! polynomials in the cosine and the sine. Then cos² + sin² = 1 is used to leave few terms.

use std::collections::BTreeMap;

use super::names::{Function, Names, Variable};
use super::{Coefficient, Formula, Poly, Symbolic};
use crate::scalar::polynomial::sparse::Monomial;
use crate::scalar::{Algebraic, Polynomial};

/// The variables of one angle.
#[derive(Clone, Copy)]
struct Places {
    tangent: usize,
    cosine: usize,
    sine: usize,
}

impl Formula {
    /// The same value with cosines and sines for variables. It is only for printing: arithmetic on
    /// it would not know that they are related.
    pub(super) fn in_sines(&self) -> Symbolic {
        let functions = self.names.angles().flat_map(|(_, angle)| {
            [Function::Cosine, Function::Sine].map(|of| Variable::Of(angle.clone(), of))
        });
        let names = functions.fold(self.names.clone(), |all, f| all.union(&Names::single(f)));
        let places = self.names.places_in(&names);
        let angles: Vec<_> = self
            .names
            .angles()
            .map(|(variable, _)| Places {
                tangent: places[variable],
                cosine: places[variable] + 1,
                sine: places[variable] + 2,
            })
            .collect();
        let fraction = self.fraction.renumbered(&places);
        let parts = [fraction.numerator(), fraction.denominator()];
        let parts = angles.iter().fold(parts, |parts, at| at.converted(&parts));
        let [top, bottom] = parts.map(|part| {
            let short = angles.iter().fold(part, |part, at| at.shortened(&part));
            Symbolic::from_poly(&names, short)
        });
        top / bottom
    }

    /// The inverse of [`Formula::in_sines`].
    pub(super) fn in_half_tangents(value: Symbolic) -> Symbolic {
        let Some(formula) = value.formula() else {
            return value;
        };
        let meaning = |variable: usize| match formula.names.get(variable) {
            Variable::Of(angle, function) => {
                let [cosine, sine] = angle.cos_and_sin();
                Some((variable, if *function == Function::Sine { sine } else { cosine }))
            }
            Variable::Symbol(_) => None,
        };
        let values = (0..formula.names.len()).filter_map(meaning).collect();
        formula.at(&values).expect("it was made of such a value")
    }
}

impl Places {
    /// A numerator and a denominator without T, and of degree at most 1 in the sine.
    fn converted(self, parts: &[Poly; 2]) -> [Poly; 2] {
        let degree = parts[0].degree_in(self.tangent).max(parts[1].degree_in(self.tangent));
        let (one, tangent) = (Poly::one(), Poly::variable(self.tangent));
        // An odd degree leaves room for a linear factor in both parts: tan(θ/2) is as well
        // sin θ / (1 + cos θ) as (1 − cos θ) / sin θ.
        let factors = [one.clone(), tangent.clone(), one.plus(&tangent), one.minus(&tangent)];
        let choices = if degree % 2 == 1 { &factors[..] } else { &factors[..1] };
        let forms = choices.iter().map(|factor| {
            parts.each_ref().map(|part| self.over_circle(&part.times(factor), degree.div_ceil(2)))
        });
        let size = |form: &[Poly; 2]| form.iter().map(|p| self.shortened(p).len()).sum::<usize>();
        forms.min_by_key(size).expect("there is a choice")
    }

    /// 2ⁿ `poly` / (1 + T²)ⁿ, where `poly` has degree at most 2n. Twice 1, T and T² over 1 + T² are
    /// 1 + cos, sin and 1 − cos.
    fn over_circle(self, poly: &Poly, n: u32) -> Poly {
        let (one, cosine) = (Poly::one(), Poly::variable(self.cosine));
        let (near, far) = (one.plus(&cosine), one.minus(&cosine));
        let nested = poly.nested(self.tangent);
        // The sum of the k-th coefficient times far^k near^(count − 1 − k), by Horner's rule.
        let half = |parity: usize, count: u32| {
            let (mut sum, mut power) = (Poly::default(), Poly::one());
            for k in 0..count as usize {
                sum = sum.times(&near).plus(&nested.coefficient(2 * k + parity).times(&power));
                power = power.times(&far);
            }
            sum
        };
        half(0, n + 1).plus(&half(1, n).times(&Poly::variable(self.sine)))
    }

    /// Terms that differ only in an even power of the cosine make a polynomial in cos². Each such is
    /// written in cos², in sin² or homogeneously in both, whichever takes the fewest terms.
    fn shortened(self, poly: &Poly) -> Poly {
        let mut groups: BTreeMap<Monomial, Vec<Algebraic>> = BTreeMap::new();
        for (monomial, coefficient) in poly.terms() {
            let squares = monomial.degree_in(self.cosine) / 2;
            let rest = monomial.over(&Monomial::power(self.cosine, 2 * squares));
            let group = groups.entry(rest.expect("a part divides the whole")).or_default();
            group.resize(group.len().max(squares as usize + 1), Algebraic::zero());
            group[squares as usize] = coefficient.value().into_owned();
        }
        let [cosine, sine] = [self.cosine, self.sine].map(|at| Poly::variable(at).pow(2));
        let (minus_sine, one) = (Poly::one().minus(&sine), cosine.plus(&sine));
        let terms = groups.into_iter().flat_map(|(rest, group)| {
            let constant = |c: &Algebraic| Poly::constant(c.clone().into());
            let group = Polynomial::new(group).map(constant);
            let powers = group.coefficients().iter().zip(0..);
            let homogeneous = powers.fold(Poly::default(), |sum, (c, power)| {
                sum.times(&one).plus(&c.times(&cosine.pow(power)))
            });
            let forms = [group.eval(&cosine), group.eval(&minus_sine), homogeneous];
            let best = forms.into_iter().min_by_key(Poly::len).unwrap_or_default();
            let rest = Poly::term(rest, Coefficient::ONE);
            best.times(&rest).terms().to_vec()
        });
        Poly::from_terms(terms)
    }
}

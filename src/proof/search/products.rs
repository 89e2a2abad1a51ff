//! From a normal form back to a term: a sum of products, each defined where the form's term was.

use crate::proof::terms::{Linear, Normalizer, Region, Term};
use crate::scalar::{Field, Symbolic};

/// The furthest that a factorial of a term is sought above its atom.
const MAX_OFFSET: i64 = 64;

/// Divides all the powers of an irreducible `factor` out of `value`, and gives their exponent.
fn take_out(value: &mut Symbolic, factor: &Symbolic) -> i64 {
    let mut exponent = 0;
    for (step, by) in [(1, Symbolic::one() / factor), (-1, factor.clone())] {
        let part =
            |value: &Symbolic| if step > 0 { value.numerator() } else { value.denominator() };
        while !value.is_zero() && (part(value) / factor).denominator().as_constant().is_some() {
            (*value, exponent) = (&*value * &by, exponent + step);
        }
    }
    exponent
}

/// `value` as a sum of monomials in some `atoms`, each with a coefficient that has none of them.
pub(super) fn monomials(
    value: &Symbolic,
    atoms: &[(String, Term)],
) -> Option<Vec<(Symbolic, Symbolic)>> {
    let Some(((name, _), others)) = atoms.split_first().filter(|_| !value.is_zero()) else {
        return Some(Vec::from_iter((!value.is_zero()).then(|| (Symbolic::one(), value.clone()))));
    };
    let (symbol, mut rest, mut all) = (Symbolic::symbol(name), value.clone(), Vec::new());
    take_out(&mut rest, &symbol);
    let mut power = value / &rest;
    for coefficient in rest.coefficients(name)? {
        let inner = monomials(&coefficient, others)?.into_iter();
        all.extend(inner.map(|(monomial, coefficient)| (monomial * &power, coefficient)));
        power *= &symbol;
    }
    Some(all)
}

pub(super) fn to_term(
    value: &Symbolic,
    normalizer: &mut Normalizer,
    region: &Region,
) -> Option<Term> {
    let mut atoms = normalizer.atoms_of(value);
    atoms.retain(|(_, atom)| matches!(atom, Term::Factorial(_) | Term::Power(..)));
    let mut terms = Vec::new();
    for (mut monomial, mut rest) in monomials(value, &atoms)? {
        let (mut factors, mut powers) = (Vec::new(), Vec::<(Symbolic, Linear)>::new());
        for (name, atom) in &atoms {
            let symbol = Symbolic::symbol(name);
            match (atom, take_out(&mut monomial, &symbol)) {
                (Term::Factorial(form), exponent) if exponent != 0 => {
                    // The least factorial that is defined, and then any that takes in a factor.
                    let mut own =
                        (0..MAX_OFFSET).map(|k| form + k).find(|it| region.implies(it))?;
                    let ratio = &symbol / normalizer.factorial(&own);
                    let ratio = if exponent > 0 { ratio } else { Symbolic::one() / ratio };
                    rest *= ratio.pow(exponent.unsigned_abs() as u32);
                    while exponent.abs() == 1
                        && take_out(&mut rest.clone(), &(&own + 1).polynomial()) * exponent > 0
                    {
                        own = &own + 1;
                        rest = if exponent > 0 {
                            rest / own.polynomial()
                        } else {
                            rest * own.polynomial()
                        };
                    }
                    let power = Term::Factorial(own).power(exponent.abs().into());
                    factors.push(if exponent > 0 { power } else { power.inverse() });
                }
                (Term::Power(base, variable), exponent) if let Term::Polynomial(base) = &**base => {
                    match powers.iter_mut().find(|(known, _)| known == base) {
                        Some((_, sum)) => *sum = &*sum + &(variable * exponent),
                        None => powers.push((base.clone(), variable * exponent)),
                    }
                }
                _ => {}
            }
        }
        for (base, exponent) in powers.into_iter().filter(|it| it.1.as_constant().is_none()) {
            let more = if base.is_number() { 0 } else { take_out(&mut rest, &base) };
            factors.push(Term::from(base).power(&exponent + more));
        }
        let [top, bottom] =
            [rest.numerator(), rest.denominator()].map(|it| expanded(&it, normalizer));
        // Each part of the fraction is given the sign that it is likely to have.
        let flip = |term: Term| Term::multiply([(-1).into(), term]);
        let is_reversed = Linear::of(&-rest.denominator()).is_some_and(|it| region.implies(&it));
        let (top, bottom) = if is_reversed { (flip(top?), flip(bottom?)) } else { (top?, bottom?) };
        terms.push(Term::multiply([top, bottom.inverse()].into_iter().chain(factors)));
    }
    Some(Term::add(terms))
}

/// A polynomial in symbols and atoms, as a term.
fn expanded(polynomial: &Symbolic, normalizer: &Normalizer) -> Option<Term> {
    let Some((name, atom)) = normalizer.atoms_of(polynomial).into_iter().next() else {
        return Some(polynomial.clone().into());
    };
    let terms = polynomial.coefficients(&name)?.into_iter().zip(0..).map(|(coefficient, k)| {
        Some(Term::multiply([expanded(&coefficient, normalizer)?, atom.clone().power(k.into())]))
    });
    Some(Term::add(terms.collect::<Option<Vec<_>>>()?))
}

//! The normal form of a term in a region: a quotient of polynomials in its symbols and its *atoms*.
//!
//! An atom is a call, a sum of unknown length, the factorial of a form with no constant, or an
//! irreducible base raised to one variable. So (n + 1)! is (n + 1) times the atom n!, and tⁿ⁻ⁱ is the
//! atom tⁿ over the atom tⁱ.
//!
//! If the normal form is 0, the term is 0 at each point of the region where it is defined. The only
//! laws used are those of a field, those of the powers of a base that is not 0, and
//! (m + 1)! = (m + 1) m!. That holds between any two factorials that the term has, as both are of
//! numbers that are not negative. The atom itself may be of a negative number: it is the least of
//! those factorials up to a factor, and such a factor does not decide whether the form is 0.

use super::{Linear, Region, Term, is_whole};
use crate::budget::charge;
use crate::scalar::{Field, Ordered, Rational, Symbolic};

/// A whole base is split into its prime factors up to this one.
const MAX_PRIME: i64 = 100;

/// The start of the name of every atom.
const ATOM: &str = "atom(";

/// Why a term has no normal form in a region, or a rule does not apply there.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Obstacle {
    /// That depends on whether this form is negative.
    Undecided(Linear),
    /// The term is defined at no point of the region.
    Undefined,
    Unsupported,
}

type Normal<T = Symbolic> = Result<T, Obstacle>;

/// The atoms met so far, each with the name of the symbol that stands for it.
#[derive(Default)]
pub(crate) struct Normalizer {
    atoms: Vec<(String, Term)>,
}

impl Normalizer {
    /// The atoms on which a normal form depends, each with its name.
    pub fn atoms_of(&self, value: &Symbolic) -> Vec<(String, Term)> {
        self.atoms.iter().filter(|(name, _)| value.depends_on(name)).cloned().collect()
    }

    /// The normal form, in which the square of a power of −1 is 1.
    pub fn normal_form(&mut self, term: &Term, region: &Region) -> Normal {
        let mut value = self.value(term, region)?;
        for (name, atom) in self.atoms_of(&value) {
            let at = |sign: i64| value.substitute(&[(name.as_str(), sign.into())]);
            if matches!(atom, Term::Power(base, _) if *base == Term::from(-1))
                && let (Some(even), Some(odd)) = (at(1), at(-1))
            {
                value = (&even + &odd + (even - odd) * Symbolic::symbol(&name)) / Symbolic::from(2);
            }
        }
        Ok(value)
    }

    fn value(&mut self, term: &Term, region: &Region) -> Normal {
        charge(500);
        match term {
            Term::Polynomial(value) => Ok(value.clone()),
            Term::Call(_) => Ok(self.atom(term.clone())),
            Term::Add(terms) => terms.iter().map(|term| self.value(term, region)).sum(),
            Term::Multiply(terms) => {
                let factors: Vec<_> = terms.iter().map(|term| self.value(term, region)).collect();
                let zero = Ok(Symbolic::zero());
                if factors.contains(&zero) { zero } else { factors.into_iter().product() }
            }
            Term::Inverse(inner) => raised(&self.value(inner, region)?, -1),
            Term::Power(base, exponent) => self.power(base, exponent, region),
            Term::Factorial(form) if region.decide(form)? => Ok(self.factorial(form)),
            Term::Factorial(_) => Err(Obstacle::Undefined),
            Term::If(test, branches) => {
                self.value(&branches[usize::from(!region.decide(test)?)], region)
            }
            Term::Sum(index, [first, last], summand) => match (last - first).as_constant() {
                Some(more) => {
                    (0..=more).map(|k| self.value(&summand.at(index, first + k), region)).sum()
                }
                None if region.implies(&(last - first).negation()) => Ok(Symbolic::zero()),
                None => Ok(self.atom(term.clone())),
            },
            Term::Binomial(..) | Term::Bernstein(..) => {
                self.value(&term.unfolded().ok_or(Obstacle::Unsupported)?, region)
            }
        }
    }

    fn atom(&mut self, term: Term) -> Symbolic {
        charge(100 * self.atoms.len() as u64);
        let place = self.atoms.iter().position(|(_, known)| *known == term).unwrap_or_else(|| {
            self.atoms.push((format!("{ATOM}{})", self.atoms.len()), term));
            self.atoms.len() - 1
        });
        Symbolic::symbol(&self.atoms[place].0)
    }

    /// The factorial of a form, as a multiple of its atom.
    pub fn factorial(&mut self, form: &Linear) -> Symbolic {
        let (base, k) = (form + -form.constant, form.constant);
        let product = |range: std::ops::Range<i64>| -> Symbolic {
            range.map(|j| (&base + (j + 1)).polynomial()).product()
        };
        match base.as_constant() {
            Some(_) => product(0..k),
            None => self.atom(Term::Factorial(base.clone())) * product(0..k) / product(k..0),
        }
    }

    fn power(&mut self, base: &Term, exponent: &Linear, region: &Region) -> Normal {
        let base = self.value(base, region)?;
        if let Some(k) = exponent.as_constant() {
            return raised(&base, k);
        }
        if base.is_zero() {
            let is_positive = region.decide(&(exponent + -1))?;
            return raised(
                &base,
                if is_positive { 1 } else { region.decide(exponent)? as i64 - 1 },
            );
        }
        if !self.atoms_of(&base).is_empty() {
            return Err(Obstacle::Unsupported);
        }
        self.check_nonzero(&base, region)?;
        let mut power = raised(&base, exponent.constant)?;
        for (factor, times) in irreducible_factors(&base)? {
            for (name, k) in exponent.terms() {
                let atom = Term::Power(Box::new(factor.clone().into()), Linear::variable(name));
                power *= raised(&self.atom(atom), times.saturating_mul(k))?;
            }
        }
        Ok(power)
    }

    /// Checks that a normal form is at no point of the region the quotient 0.
    fn check_nonzero(&self, value: &Symbolic, region: &Region) -> Normal<()> {
        let atoms = self.atoms_of(value);
        for (place, (_, atom)) in atoms.iter().enumerate() {
            // Members of a sequence are independent symbols where their indices differ.
            let Term::Call(call @ super::Call { is_free: true, .. }) = atom else {
                return Err(Obstacle::Unsupported);
            };
            for (_, other) in &atoms[..place] {
                if let Term::Call(other) = other
                    && other.name == call.name
                {
                    let gap = call.indices.first().zip(other.indices.first()).map(|(a, b)| a - b);
                    check_apart(&gap.ok_or(Obstacle::Unsupported)?, region)?;
                }
            }
        }
        // It is enough that one coefficient, a polynomial in the whole variables, is never 0.
        let symbols = value.symbols();
        let real: Vec<_> = symbols.iter().map(String::as_str).filter(|s| !is_whole(s)).collect();
        let mut outcome = Err(Obstacle::Unsupported);
        for coefficient in value.conditions(&real) {
            outcome = coefficient.factors().iter().try_for_each(|(factor, _)| {
                check_apart(&Linear::of(factor).ok_or(Obstacle::Unsupported)?, region)
            });
            if outcome.is_ok() {
                break;
            }
        }
        outcome
    }
}

fn raised(base: &Symbolic, exponent: i64) -> Normal {
    let power = base.pow(u32::try_from(exponent.unsigned_abs()).or(Err(Obstacle::Unsupported))?);
    if exponent < 0 { Symbolic::one().over(&power).ok_or(Obstacle::Undefined) } else { Ok(power) }
}

/// Factors and their exponents, whose product is `value`. Equal factors are written alike.
fn irreducible_factors(value: &Symbolic) -> Normal<Vec<(Symbolic, i64)>> {
    let (mut rest, mut all) = (value.clone(), Vec::new());
    for (part, sign) in [(value.numerator(), 1), (value.denominator(), -1)] {
        for (factor, times) in part.factors() {
            // 1 − t reads better than t − 1, and is positive where it matters.
            let names = factor.symbols();
            let origin: Vec<_> = names.iter().map(|name| (name.as_str(), 0.into())).collect();
            let order = factor.substitute(&origin).and_then(|at| at.try_cmp(&0.into()));
            let factor = if order.is_some_and(|order| order.is_lt()) { -factor } else { factor };
            rest /= raised(&factor, sign * i64::from(times))?;
            all.push((factor, sign * i64::from(times)));
        }
    }
    if let Some(mut number) = rest.as_rational().cloned() {
        all.extend(number.sign().is_lt().then(|| ((-1).into(), 1)));
        number = number.abs();
        for prime in (2..=MAX_PRIME).map(Rational::from) {
            for (sign, step) in [(1, Rational::one() / &prime), (-1, prime.clone())] {
                while (&number * &step).denominator() * (&number * &step).numerator()
                    < number.denominator() * number.numerator()
                {
                    number *= &step;
                    all.push((prime.clone().into(), sign));
                }
            }
        }
        rest = number.into();
    }
    all.extend((rest != Symbolic::one()).then_some((rest, 1)));
    Ok(all)
}

/// Checks that a form is 0 nowhere in the region.
fn check_apart(form: &Linear, region: &Region) -> Normal<()> {
    let opposite = form * -1;
    let form = if region.implies(&opposite) || !region.decide(form)? { &opposite } else { form };
    region.decide(&(form + -1))?.then_some(()).ok_or(Obstacle::Unsupported)
}

/// Checks that a term is well formed, and is defined at every point of a region.
pub(crate) fn check_defined(term: &Term, region: &Region) -> Normal<()> {
    let has_atom = |value: &Symbolic| value.symbols().iter().any(|name| name.starts_with(ATOM));
    match term {
        _ if !term.parts().0.iter().all(|form| form.is_integral()) => {
            return Err(Obstacle::Unsupported);
        }
        Term::Polynomial(value) if !value.is_polynomial() || has_atom(value) => {
            return Err(Obstacle::Unsupported);
        }
        Term::Inverse(divisor) => check_divisor(divisor, region)?,
        Term::Power(base, exponent) if !region.implies(exponent) => check_divisor(base, region)?,
        Term::Factorial(form) if !region.decide(form)? => return Err(Obstacle::Undefined),
        _ => {}
    }
    term.evaluated(region).iter().try_for_each(|(inner, region)| check_defined(inner, region))
}

/// Checks that a term is not 0 at any point of the region where it is defined.
fn check_divisor(term: &Term, region: &Region) -> Normal<()> {
    match term {
        Term::Inverse(_) | Term::Factorial(_) => Ok(()),
        Term::Power(base, _) => check_divisor(base, region),
        Term::Multiply(terms) => terms.iter().try_for_each(|term| check_divisor(term, region)),
        Term::If(test, branches) => {
            check_divisor(&branches[usize::from(!region.decide(test)?)], region)
        }
        _ if let Some(unfolded) = term.unfolded() => check_divisor(&unfolded, region),
        _ => {
            let mut normalizer = Normalizer::default();
            let value = normalizer.value(term, region);
            let outcome = value.and_then(|value| normalizer.check_nonzero(&value, region));
            let Err(Obstacle::Undecided(form)) = &outcome else {
                return outcome;
            };
            let cases = [form.clone(), form.negation()].map(|form| region.with([form]));
            let holds = |case: &Region| case != region && check_divisor(term, case).is_ok();
            if cases.iter().all(holds) { Ok(()) } else { outcome }
        }
    }
}

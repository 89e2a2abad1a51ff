//! Derivatives, substitution and integrals of terms.

use super::{Read, Reader, unsupported};
use crate::engine::{Operation, PI};
use crate::notation::Expr;
use crate::proof::terms::{Linear, Normalizer, Region, Term, check_defined, fresh, is_whole};
use crate::scalar::Symbolic;

/// The highest order of a derivative that is written out.
const MAX_ORDER: i64 = 8;

impl Reader<'_> {
    /// A call of `diff`, `subs` or `integrate`.
    pub(super) fn calculus(&mut self, expr: &Expr) -> Read<Vec<Term>> {
        let failure = |cause| unsupported(expr, cause);
        let Some((operation, [function, variable, rest @ ..])) = expr.as_call() else {
            return Err(failure("has too few arguments"));
        };
        let (terms, variable) = (self.numbers(function)?, self.term(variable)?);
        let name = if let Term::Polynomial(symbol) = &variable { symbol.as_symbol() } else { None };
        let x = name.filter(|name| *name != PI).ok_or_else(|| failure("needs a plain symbol"))?;
        if !is_whole(x) && terms.iter().any(|term| self.is_hidden_in(term, x)) {
            return Err(failure("cannot be worked out through a product"));
        }
        let each = terms.iter().map(|term| match (operation, rest, is_whole(x)) {
            (Operation::Subs, [value], true) if self.steps.is_some() => {
                Ok(term.at(x, self.form(value)?))
            }
            (Operation::Diff, _, false) => {
                Ok((0..self.order(rest)?).fold(term.clone(), |f, _| derivative(&f, x)))
            }
            (Operation::Subs, [value], false) => {
                let value = self.term(value)?;
                let is_safe = keeps_its_divisors(term, x, &value, &self.region);
                is_safe
                    .then(|| put(term, x, &value))
                    .ok_or_else(|| failure("may have a divisor that is 0"))
            }
            (Operation::Integrate, [from, to], false) => {
                let ends = [self.term(from)?, self.term(to)?];
                integral(term, x, ends, &self.region)
                    .ok_or_else(|| failure("is not an integral of powers of t and 1 - t"))
            }
            _ => Err(failure("cannot be worked out for every degree")),
        });
        each.collect()
    }

    /// The order of a derivative, from the argument that may give it.
    pub(super) fn order(&mut self, arguments: &[Expr]) -> Read<i64> {
        let [order] = arguments else {
            return Ok(1);
        };
        let number = self.form(order)?.as_constant().filter(|it| (0..=MAX_ORDER).contains(it));
        number.ok_or_else(|| unsupported(order, "is not a small number, as the order must be"))
    }

    /// Whether a table in the term depends on the symbol `x`, which the term then does not show.
    fn is_hidden_in(&self, term: &Term, x: &str) -> bool {
        let (mut pending, mut seen) = (term.subterms(), Vec::new());
        while let Some(term) = pending.pop() {
            if let Term::Call(call) = term
                && !call.is_free
                && !seen.contains(&&call.name)
                && let Some(definition) =
                    self.theory.facts().iter().find(|it| it.entry.name == call.name)
            {
                if definition.value.symbols().contains(x) {
                    return true;
                }
                seen.push(&call.name);
                pending.extend(definition.value.subterms());
            }
        }
        false
    }
}

/// Whether no divisor that depends on `x` can be 0 once that is `value`, whatever the other symbols
/// are. The engine gives those their numbers and cancels first, so it may have a value at such a
/// pole, and one that the term does not give.
fn keeps_its_divisors(term: &Term, x: &str, value: &Term, region: &Region) -> bool {
    let divisor = match term {
        Term::Inverse(divisor) => Some(divisor),
        Term::Power(base, exponent) if !region.implies(exponent) => Some(base),
        _ => None,
    };
    let is_safe = |divisor: Term| {
        let is_number = divisor.names().iter().all(|name| is_whole(name))
            && !divisor.subterms().iter().any(|it| matches!(it, Term::Call(_)));
        is_number && check_defined(&divisor.inverse(), region).is_ok()
    };
    divisor.filter(|it| it.symbols().contains(x)).is_none_or(|it| is_safe(put(it, x, value)))
        && term
            .evaluated(region)
            .iter()
            .all(|(term, region)| keeps_its_divisors(term, x, value, region))
}

/// The term with `value` in place of the real symbol `x`.
pub(in crate::laws) fn put(term: &Term, x: &str, value: &Term) -> Term {
    term.replaced(&|own| match own {
        Term::Polynomial(polynomial) if polynomial.depends_on(x) => {
            let powers = polynomial.coefficients(x)?.into_iter().zip(0..);
            Some(Term::add(
                powers.map(|(c, k)| Term::multiply([c.into(), value.clone().power(k.into())])),
            ))
        }
        Term::Sum(index, range, summand) if value.symbols().contains(index) => {
            let new = fresh(&own.names().into_iter().chain(value.names()).collect());
            Some(
                put(&summand.at(index, Linear::variable(&new)), x, value)
                    .summed(&new, range.clone()),
            )
        }
        _ => None,
    })
}

pub(super) fn derivative(term: &Term, x: &str) -> Term {
    match term {
        _ if !term.symbols().contains(x) => 0.into(),
        Term::Polynomial(polynomial) => polynomial.derivative(x).into(),
        Term::Multiply(factors) => Term::add((0..factors.len()).map(|k| {
            Term::multiply(
                [&factors[..k], &[derivative(&factors[k], x)], &factors[k + 1..]].concat(),
            )
        })),
        Term::Inverse(inner) => {
            Term::multiply([(-1).into(), derivative(inner, x), term.clone(), term.clone()])
        }
        Term::Power(base, k) => {
            let lower = base.clone().power(k + -1);
            let slope = Term::multiply([k.polynomial().into(), derivative(base, x), lower]);
            // Where k is 0, the lower power would divide by the base.
            Term::when(k + -1, slope.clone(), Term::when(k.negation(), slope, 0.into()))
        }
        _ if let Some(unfolded) = term.unfolded() => derivative(&unfolded, x),
        _ => term.rebuilt(&Linear::clone, &|inner| derivative(inner, x)),
    }
}

/// The integral of a combination of terms tᵃ(1 − t)ᵇ, by Euler's beta integral. Such terms are sought
/// on the interval itself, and failing that on [0, 1], from where the integral up to any x is
/// known: it is the whole integral times the sum of B(a + b + 1, j, x) over j > a.
fn integral(term: &Term, x: &str, [from, to]: [Term; 2], region: &Region) -> Option<Term> {
    let beta = |[a, b]: &[Linear; 2]| {
        let [a, b, sum] = [a.clone(), b.clone(), &(a + b) + 1].map(Term::Factorial);
        Term::multiply([a, b, sum.inverse()])
    };
    let (length, s) = (to.clone().minus(from.clone()), "?");
    let moved = put(
        term,
        x,
        &Term::add([from.clone(), Term::multiply([length.clone(), Symbolic::symbol(s).into()])]),
    );
    let outside = [from.symbols(), to.symbols()].into_iter().flatten().collect::<Vec<_>>();
    let incomplete = |powers: &[Linear; 2]| {
        let degree = &(&powers[0] + &powers[1]) + 1;
        let taken = powers.iter().flat_map(Linear::variables).chain(&outside).cloned().collect();
        let index = fresh(&taken);
        let [to, from] = [&to, &from].map(|end| {
            let summand =
                Term::Bernstein(degree.clone(), Linear::variable(&index), Box::new(end.clone()));
            summand.summed(&index, [&powers[0] + 1, degree.clone()])
        });
        Term::multiply([beta(powers), to.minus(from)])
    };
    let none = || [Linear::default(), Linear::default()];
    let whole = Integrand { x: s, outside: &[], value: &beta }.of(&[length, moved], none(), region);
    whole.or_else(|| {
        Integrand { x, outside: &outside, value: &incomplete }.of(
            std::slice::from_ref(term),
            none(),
            region,
        )
    })
}

struct Integrand<'a> {
    x: &'a str,
    /// The symbols that `value` brings in.
    outside: &'a [String],
    /// The integral of xᵃ(1 − x)ᵇ.
    value: &'a dyn Fn(&[Linear; 2]) -> Term,
}

impl Integrand<'_> {
    /// The integral of the product of some `factors` and of the two `powers` of x and 1 − x.
    fn of(&self, factors: &[Term], powers: [Linear; 2], region: &Region) -> Option<Term> {
        let Some((first, rest)) = factors.split_first() else {
            return Some((self.value)(&powers));
        };
        let with = |terms: &[Term], region: &Region| {
            self.of(&[terms, rest].concat(), powers.clone(), region)
        };
        let times = |factor: Term, [a, b]: [&Linear; 2]| {
            Some(Term::multiply([factor, self.of(rest, [&powers[0] + a, &powers[1] + b], region)?]))
        };
        let (x, zero) = (Symbolic::symbol(self.x), &Linear::default());
        match first {
            _ if first.is_zero() || region.is_empty() => Some(0.into()),
            _ if !first.symbols().contains(self.x) => times(first.clone(), [zero, zero]),
            Term::Polynomial(polynomial) => {
                let terms = polynomial.coefficients(self.x)?.into_iter().zip(0..);
                terms
                    .map(|(c, k)| times(c.into(), [&k.into(), zero]))
                    .collect::<Option<Vec<_>>>()
                    .map(Term::add)
            }
            Term::Power(base, k) if let Some(count @ 0..=MAX_ORDER) = k.as_constant() => {
                with(&vec![Term::clone(base); count as usize], region)
            }
            Term::Power(base, k) if region.implies(k) => {
                let mut normalizer = Normalizer::default();
                let base = normalizer.normal_form(base, region).ok();
                let base = &base.filter(|base| normalizer.atoms_of(base).is_empty())?;
                let ways = [(base / &x, [k, zero]), (base / (Symbolic::one() - &x), [zero, k])];
                let (scale, powers) =
                    ways.into_iter().find(|(scale, _)| !scale.depends_on(self.x))?;
                times(Term::quotient(&scale).power(k.clone()), powers)
            }
            Term::Multiply(terms) => with(terms, region),
            Term::Add(terms) => terms
                .chunks(1)
                .map(|term| with(term, region))
                .collect::<Option<Vec<_>>>()
                .map(Term::add),
            Term::If(test, branches) => {
                let yes = with(&branches[..1], &region.with([test.clone()]))?;
                Some(Term::when(
                    test.clone(),
                    yes,
                    with(&branches[1..], &region.with([test.negation()]))?,
                ))
            }
            Term::Sum(index, range @ [low, high], summand) => {
                let mut taken = region.variables();
                taken.extend(
                    factors.iter().flat_map(Term::symbols).chain(self.outside.iter().cloned()),
                );
                taken.extend(powers.iter().flat_map(Linear::variables).cloned());
                let name = if taken.contains(index) { fresh(&taken) } else { index.clone() };
                let own = Linear::variable(&name);
                let inside = region.with([&own - low, high - &own]);
                Some(with(&[summand.at(index, own)], &inside)?.summed(&name, range.clone()))
            }
            _ => with(&[first.unfolded()?], region),
        }
    }
}

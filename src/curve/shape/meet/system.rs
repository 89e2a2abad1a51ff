//! The solutions in the unit square of polynomial equations in s and t that have no common factor.
//!
//! A resultant gives every s, and another every t. What remains is to pair them, which bounds alone
//! cannot do at a tangency. For each s the gcd in t of the equations is read from their subresultants,
//! and its changes of sign show which of the t are its roots (González-Vega and El Kahoui, "An improved
//! upper complexity bound for the topology computation of a real algebraic plane curve", 1996). That
//! takes only the signs of polynomials at s, and no arithmetic in the field of s.

use std::cell::OnceCell;

use num_bigint::BigInt;

use crate::curve::shape::bivariate::{Bivariate, at_t, transposed};
use crate::curve::shape::local::{Exact, Local};
use crate::scalar::polynomial::GcdDomain;
use crate::scalar::{Algebraic, IsolatedRoot, Polynomial};
use crate::sorting::CompactSort;

pub(super) type Equation = Bivariate<Algebraic>;

/// The solutions, by s and then t. No equation is 0, and no factor is common to all.
///
/// Those at which s or t is a root of its polynomial in `excluded` are left out. The equations must
/// have no solution at which only one of the two is.
/// `may_meet` is a quick test that every solution passes.
pub(super) fn solve(
    equations: &[Equation],
    excluded: [&Exact; 2],
    may_meet: &dyn Fn(&Local, &Local) -> bool,
) -> Vec<[Local; 2]> {
    let elimination = Elimination::of(equations, true);
    let firsts = roots_apart_from(&elimination.eliminant, excluded[0]);
    if firsts.is_empty() {
        return Vec::new();
    }
    let exchanged: Vec<_> = equations.iter().map(transposed).collect();
    let seconds = roots_apart_from(&Elimination::of(&exchanged, false).eliminant, excluded[1]);
    let locals: Vec<Local> = seconds.iter().cloned().map(Local::from).collect();
    let mut solutions = Vec::new();
    for s in firsts {
        let local = Local::from(s.clone());
        let candidates =
            Vec::from_iter(seconds.iter().zip(&locals).filter(|t| may_meet(&local, t.1)));
        if candidates.is_empty() {
            continue;
        }
        let mut shared = elimination.gcd_at(&s);
        // The gcd is of the first equation and a combination of the others, which is the second
        // itself if there are only two.
        for equation in equations.iter().skip(1).filter(|_| equations.len() > 2) {
            shared = Chain::new(&shared, equation).0.gcd_at(&s);
        }
        // A root of even multiplicity has an odd one in the gcd with the derivative.
        let repeated = (shared.degree() > Some(1))
            .then(|| Chain::new(&shared, &shared.derivative()).0.gcd_at(&s));
        for (t, second) in candidates {
            if std::iter::once(&shared).chain(&repeated).any(|gcd| changes_sign(gcd, &s, t)) {
                solutions.push([local.clone(), second.clone()]);
            }
        }
    }
    solutions
}

/// Two equations with t eliminated.
struct Elimination {
    pair: [Equation; 2],
    /// A polynomial in s that vanishes wherever the two have a common root in t.
    eliminant: Exact,
    /// Their subresultant of degree 1, or 0 if it was not computed. It is their gcd at any root of the
    /// eliminant at which it keeps that degree, so the whole chain is seldom needed.
    linear: Equation,
    chain: OnceCell<Chain>,
}

impl Elimination {
    /// That of the first equation and a combination of the others, whose eliminant is not 0.
    fn of(equations: &[Equation], with_gcds: bool) -> Self {
        let (first, others) = (&equations[0], &equations[1..]);
        // In space the first equation may share a factor with each of the others. It does so with only
        // finitely many of their combinations, since no factor is common to all.
        let combination = |k: i64| {
            let k = Polynomial::constant(Algebraic::from(k));
            others.iter().rev().fold(Equation::zero(), |sum, next| sum.scaled(&k) + next)
        };
        let mut attempts =
            (0..).map(|k| Elimination::new([first.clone(), combination(k)], with_gcds));
        attempts.find(|attempt| !attempt.eliminant.is_zero()).expect("the search has no end")
    }

    fn new(pair: [Equation; 2], with_gcds: bool) -> Self {
        let [m, n] = pair.each_ref().map(|equation| equation.degree().unwrap_or(0));
        if m * n > 1
            && let [Some(a), Some(b)] = pair.each_ref().map(in_integers)
        {
            let (resultant, linear) = a.last_subresultants(&b, with_gcds);
            let (eliminant, linear) = (resultant.to_field(), linear.map(Polynomial::to_field));
            return Elimination { pair, eliminant, linear, chain: OnceCell::new() };
        }
        let (chain, eliminant) = Chain::new(&pair[0], &pair[1]);
        Elimination { pair, eliminant, linear: Equation::zero(), chain: chain.into() }
    }

    /// The gcd of the two equations when s is this root. Its leading coefficient is not 0 there.
    fn gcd_at(&self, s: &IsolatedRoot) -> Equation {
        let [a, b] = &self.pair;
        if let Some(point) = s.as_point() {
            let [a, b] = [a, b].map(|equation| equation.map(|c| c.eval(&point.clone().into())));
            return a.gcd(&b).map(|c| Polynomial::constant(c.clone()));
        }
        if s.sign_of(&self.linear.coefficient(1)).is_ne() {
            return self.linear.clone();
        }
        self.chain.get_or_init(|| Chain::new(a, b).0).gcd_at(s)
    }
}

/// The multiple of an equation that has coprime whole coefficients, if it has rational ones.
fn in_integers(equation: &Equation) -> Option<Polynomial<Polynomial<BigInt>>> {
    let numbers = equation.coefficients().iter().flat_map(Exact::coefficients);
    let whole = Exact::new(numbers.cloned().collect()).to_integers()?.primitive();
    let mut numbers = whole.coefficients().iter().cloned();
    Some(
        equation
            .map(|row| Polynomial::new(numbers.by_ref().take(row.coefficients().len()).collect())),
    )
}

fn roots_apart_from(polynomial: &Exact, excluded: &Exact) -> Vec<IsolatedRoot> {
    fn without<R: GcdDomain>(mut rest: Polynomial<R>, mut shared: Polynomial<R>) -> Polynomial<R> {
        while !shared.is_constant() {
            match rest.exact_quotient(&shared) {
                Some(quotient) => rest = quotient,
                None => shared = rest.gcd(&shared),
            }
        }
        rest
    }
    IsolatedRoot::in_unit(&match polynomial.to_integers().zip(excluded.to_integers()) {
        Some((whole, excluded)) => without(whole, excluded.primitive()).to_field(),
        None => without(polynomial.clone(), excluded.clone()),
    })
}

/// Whether `polynomial`, at this s, changes sign across the interval of t, or is 0 if that is a point.
fn changes_sign(polynomial: &Equation, s: &IsolatedRoot, t: &IsolatedRoot) -> bool {
    if polynomial.is_constant() {
        return false;
    }
    let first = s.sign_of(&at_t(polynomial, t.low()));
    first.is_eq() || (t.as_point().is_none() && first != s.sign_of(&at_t(polynomial, t.high())))
}

/// Two polynomials in t and the remainders of Euclid's algorithm on them, by descending degree.
struct Chain(Vec<Equation>);

impl Chain {
    /// The chain, and a polynomial in s that vanishes wherever the two have a common root in t.
    fn new(a: &Equation, b: &Equation) -> (Chain, Exact) {
        let mut members = vec![a.clone(), b.clone()];
        members.compact_sort_by_key(|member| std::cmp::Reverse(member.degree()));
        members.retain(|member| !member.is_zero());
        let eliminant = match members.iter().find(|member| member.is_constant()) {
            Some(without_t) => without_t.coefficient(0),
            None => a.subresultants(b, |remainder| members.push(remainder.clone())).1,
        };
        (Chain(members), eliminant)
    }

    /// The gcd of the two polynomials when s is this root. Its leading coefficient is not 0 there.
    ///
    /// The chain is Euclid's algorithm at that s too, as far as no leading coefficient vanishes. From
    /// the first that does, the algorithm starts again without it.
    fn gcd_at(&self, s: &IsolatedRoot) -> Equation {
        for (index, member) in self.0.iter().enumerate() {
            let terms = member.coefficients();
            let count = terms.iter().rposition(|c| s.sign_of(c).is_ne());
            let count = count.map_or(0, |last| last + 1);
            if count < terms.len() {
                let neighbour = self.0.get(if index == 0 { 1 } else { index - 1 });
                let neighbour = neighbour.cloned().unwrap_or_else(Equation::zero);
                let rest = Equation::new(terms[..count].to_vec());
                return if rest.is_zero() && index > 0 {
                    neighbour
                } else {
                    Chain::new(&neighbour, &rest).0.gcd_at(s)
                };
            }
        }
        self.0.last().cloned().unwrap_or_else(Equation::zero)
    }
}

//! Antidifferences by Abel's summation and Gosper's algorithm, and recurrences by Zeilberger's, as in
//! chapters 5 and 6 of Petkovšek, Wilf and Zeilberger's *A = B*.
//!
//! What is unknown, a multiplier or a coefficient, is one more symbol of a normal form. All that is
//! done to the form is linear in those symbols, so they are found last, from a linear system.

use super::products::monomials;
use crate::proof::terms::{Linear, Normalizer, Region, Term};
use crate::scalar::{Field, Symbolic};

/// The greatest shift between two members of a sequence, or two factors of a ratio, that is sought.
const MAX_SHIFT: i64 = 12;

/// The normal form of a summand on one piece.
pub(super) struct Summand {
    pub index: String,
    pub value: Symbolic,
    pub normalizer: Normalizer,
    pub region: Region,
}

impl Summand {
    /// A G such that the summand is G(i + 1) − G(i). If the summand has tables or sums that vary,
    /// more may be known of them, so it is enough that G lines their indices up.
    pub fn antidifference(&mut self) -> Option<Symbolic> {
        let (g, rest) = self.by_abel(self.value.clone())?;
        let is_opaque = |(_, atom): &(String, Term)| match atom {
            Term::Call(call) => !call.is_free,
            other => matches!(other, Term::Sum(..)),
        };
        match self.by_gosper(&rest, Vec::new()) {
            Some((more, _)) => Some(g + more),
            None => self.varying(&rest).iter().any(is_opaque).then_some(g),
        }
    }

    /// Multipliers m₁, m₂… such that F(n) − m₁F(n − 1) − m₂F(n − 2)… has an antidifference, where F is
    /// the summand and n the `variable`.
    pub fn recurrence(&mut self, variable: &str, order: i64) -> Option<Vec<Symbolic>> {
        let names: Vec<_> = (1..=order).map(|k| format!("multiplier({k})")).collect();
        let (own, mut combination) = (self.value.clone(), self.value.clone());
        for (back, name) in (1..).zip(&names) {
            combination -= Symbolic::symbol(name) * self.shifted(&own, variable, -back)?;
        }
        let (_, rest) = self.by_abel(combination)?;
        Some(self.by_gosper(&rest, names)?.1)
    }

    /// The atoms of a normal form that depend on the index.
    fn varying(&self, value: &Symbolic) -> Vec<(String, Term)> {
        let mut atoms = self.normalizer.atoms_of(value);
        atoms.retain(|(_, atom)| atom.symbols().contains(&self.index));
        atoms
    }

    /// A normal form with `variable + step` in place of the variable.
    fn shifted(&mut self, value: &Symbolic, variable: &str, step: i64) -> Option<Symbolic> {
        let (moved, atoms) = (&Linear::variable(variable) + step, self.normalizer.atoms_of(value));
        let mut images = vec![(variable, moved.polynomial())];
        for (name, atom) in &atoms {
            let image = match atom.at(variable, moved.clone()) {
                Term::Factorial(form) => self.normalizer.factorial(&form),
                other => self.normalizer.normal_form(&other, &self.region).ok()?,
            };
            images.push((name, image));
        }
        value.substitute(&images)
    }

    /// A G, and the rest of `value` after G(i + 1) − G(i), in which each sequence has one index.
    fn by_abel(&mut self, mut value: Symbolic) -> Option<(Symbolic, Symbolic)> {
        let (index, mut g) = (self.index.clone(), Symbolic::zero());
        let family =
            |atom: &Term| if let Term::Call(call) = atom { Some(call.name.clone()) } else { None };
        for name in self.varying(&value).iter().filter_map(|(_, atom)| family(atom)) {
            for _ in 0..MAX_SHIFT * MAX_SHIFT {
                let mut members = self.varying(&value);
                members.retain(|(_, atom)| family(atom).as_ref() == Some(&name));
                let is_ahead = |member: &Term| {
                    let back = |k: i64| member.at(&index, &Linear::variable(&index) + -k);
                    (1..=MAX_SHIFT)
                        .map(back)
                        .any(|it| members.iter().any(|(_, other)| *other == it))
                };
                let is_linear = |(own, _): &(String, Term)| {
                    let slope = value.derivative(own);
                    members.iter().all(|(other, _)| !slope.depends_on(other))
                };
                let ahead = members.iter().find(|(_, member)| is_ahead(member));
                let Some((symbol, _)) = ahead.filter(|_| members.iter().all(is_linear)) else {
                    break;
                };
                let part = value.derivative(symbol) * Symbolic::symbol(symbol);
                let earlier = self.shifted(&part, &index, -1)?;
                (value, g) = (value - part + &earlier, g + earlier);
            }
        }
        Some((g, value))
    }

    /// An antidifference of `value`, and the values of the `multipliers` in it for which it has one.
    /// Each class of similar terms must have its own.
    fn by_gosper(
        &mut self,
        value: &Symbolic,
        multipliers: Vec<String>,
    ) -> Option<(Symbolic, Vec<Symbolic>)> {
        let (index, varying) = (self.index.clone(), self.varying(value));
        let i = Symbolic::symbol(&index);
        let moved =
            |p: &Symbolic, step: i64| p.substitute(&[(index.as_str(), &i + Symbolic::from(step))]);
        let (mut unknowns, mut equations, mut g) = (Vec::new(), Vec::new(), Symbolic::zero());
        for (monomial, coefficient) in monomials(value, &varying)? {
            let (p, term) = (coefficient.numerator(), monomial / coefficient.denominator());
            let ratio = self.shifted(&term, &index, 1)? / &term;
            if !self.normalizer.atoms_of(&ratio).is_empty() {
                equations.extend(p.coefficients(&index)?);
                continue;
            }
            // The ratio as a(i)/b(i) · c(i + 1)/c(i), where no shift of b shares a factor with a.
            let (mut a, mut b, mut c) = (ratio.numerator(), ratio.denominator(), Symbolic::one());
            for h in 1..=MAX_SHIFT {
                for (factor, times) in a.gcd(&moved(&b, h)?).factors() {
                    let common =
                        if factor.depends_on(&index) { factor.pow(times) } else { continue };
                    (a, b) = (a / &common, b / moved(&common, -h)?);
                    c *= (1..=h).map(|k| moved(&common, -k)).product::<Option<Symbolic>>()?;
                }
            }
            let (b, right) = (moved(&b, -1)?, &c * p);
            let degree = degree_bound([&a, &b, &right].map(|own| own.coefficients(&index)))?;
            let mut x = Symbolic::zero();
            for _ in 0..=degree {
                unknowns.push(format!("coefficient({})", unknowns.len()));
                x = x * &i + Symbolic::symbol(unknowns.last()?);
            }
            equations.extend((a * moved(&x, 1)? - &b * &x - right).coefficients(&index)?);
            g += b * x / c * term;
        }
        let count = unknowns.len();
        unknowns.extend(multipliers);
        let solution = solve_linear(equations, &unknowns)?;
        let values: Vec<_> = unknowns.iter().map(String::as_str).zip(solution.clone()).collect();
        Some((g.substitute(&values)?, solution[count..].to_vec()))
    }
}

/// The highest degree of an x with a(i) x(i + 1) − b(i) x(i) = right(i), from their coefficients.
fn degree_bound([a, b, right]: [Option<Vec<Symbolic>>; 3]) -> Option<i64> {
    let (a, b, right) = (a?, b?, right?);
    let usual = right.len() as i64 - a.len().max(b.len()) as i64;
    if a.len() != b.len() || a.last() != b.last() {
        return Some(usual);
    }
    // The leading terms cancel, and at one degree the next ones may too.
    let special = a.len().checked_sub(2).map(|k| (&b[k] - &a[k]) / &a[k + 1]);
    let special = special.and_then(|degree| Linear::of(&degree)?.as_constant());
    Some(special.filter(|degree| *degree <= MAX_SHIFT).map_or(usual + 1, |it| it.max(usual + 1)))
}

/// Values of the `unknowns` at which all the linear `equations` are 0. The earlier unknowns are
/// eliminated first, and one that is left free is 0.
pub(super) fn solve_linear(
    mut equations: Vec<Symbolic>,
    unknowns: &[String],
) -> Option<Vec<Symbolic>> {
    let mut solved = Vec::new();
    for name in unknowns {
        let having = equations.iter().filter(|equation| equation.depends_on(name));
        let value = match having.min_by_key(|equation| equation.symbols().len()) {
            Some(equation) => Symbolic::symbol(name) - equation / equation.derivative(name),
            None => Symbolic::zero(),
        };
        solved.push((name.as_str(), value));
        let put = |equation: &Symbolic| equation.substitute(&solved[solved.len() - 1..]);
        equations = equations.iter().map(put).collect::<Option<_>>()?;
    }
    for k in (0..solved.len()).rev() {
        solved[k].1 = solved[k].1.substitute(&solved[k + 1..])?;
    }
    equations.iter().all(Symbolic::is_zero).then(|| solved.into_iter().map(|it| it.1).collect())
}

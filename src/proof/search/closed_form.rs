//! A guess at the quotient of polynomials that a term equals. It has still to be proved.

use super::zeilberger::solve_linear;
use crate::budget::Budget;
use crate::proof::terms::{Linear, Normalizer, Obstacle, Region, Term, is_whole};
use crate::scalar::{Field, Symbolic};

/// The degrees of the numerator and the denominator that are tried, in a term's one variable.
const DEGREES: [(usize, usize); 3] = [(2, 1), (4, 3), (9, 4)];

const INTERPOLATION: Budget = Budget::new(200_000_000);

/// How far from the border of a region its values are taken, since a term may be special there.
const MARGIN: i64 = 2;

pub(crate) fn closed_form(term: &Term, region: &Region) -> Option<Symbolic> {
    let mut normalizer = Normalizer::default();
    let value = match normalizer.normal_form(term, region) {
        Err(Obstacle::Undecided(form)) => return closed_form(term, &region.with([form])),
        other => other.ok()?,
    };
    if normalizer.atoms_of(&value).is_empty() {
        return Some(value);
    }
    let mut variables = term.symbols().into_iter().filter(|name| is_whole(name));
    let variable = variables.next().filter(|_| variables.next().is_none())?;
    let bounds = region.forms().iter().filter(|form| form.coefficient(&variable) > 0);
    let least = bounds.filter_map(|form| form.solved_for(&variable)?.as_constant()).max()?;
    let fit = |degrees| interpolated(term, &variable, least + MARGIN, degrees);
    INTERPOLATION.optional(|| true, || DEGREES.into_iter().find_map(fit))?
}

/// The quotient with those degrees through the term's values, at two points more than fix it.
fn interpolated(
    term: &Term,
    variable: &str,
    first: i64,
    degrees: (usize, usize),
) -> Option<Symbolic> {
    let unknowns: Vec<_> =
        (0..=degrees.0 + degrees.1).map(|k| format!("coefficient({k})")).collect();
    let horner = |leading: i64, names: &[String]| {
        let x = Symbolic::symbol(variable);
        names.iter().fold(Symbolic::from(leading), |sum, name| sum * &x + Symbolic::symbol(name))
    };
    let (top, bottom) = (horner(0, &unknowns[..=degrees.0]), horner(1, &unknowns[degrees.0 + 1..]));
    let equation = |k: i64| {
        let (mut normalizer, at) = (Normalizer::default(), term.at(variable, Linear::from(k)));
        let value = normalizer.normal_form(&at, &Region::default()).ok();
        let value = value.filter(|value| normalizer.atoms_of(value).is_empty())?;
        (&top - value * &bottom).substitute(&[(variable, k.into())])
    };
    let equations = (first..).take(unknowns.len() + 2).map(equation).collect::<Option<_>>()?;
    let solution = solve_linear(equations, &unknowns)?;
    let values: Vec<_> = unknowns.iter().map(String::as_str).zip(solution).collect();
    top.substitute(&values)?.over(&bottom.substitute(&values)?)
}

//! The real solutions of equations in [`Symbolic`] values.

mod radicals;
mod square_roots;
#[cfg(test)]
mod tests;

use std::cmp::Ordering;

use super::{LinearError, Matrix};
use crate::scalar::Polynomial;
use crate::scalar::{Field, Relations, Symbolic};
use crate::sorting::CompactSort;

/// Why equations were not solved.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum SolveError {
    /// The equations hold whatever the unknown is.
    #[error("every value is a solution")]
    EveryValue,
    /// The solutions include the roots of this polynomial, which could not be found.
    #[error(
        "cannot solve {0} = 0: with other symbols or `pi`, only linear and quadratic factors and \
         pure powers are solved, and only where the roots that they need are always real"
    )]
    Unsolved(Symbolic),
    /// The assumptions tie this symbol, which should be free, to others.
    #[error("cannot solve: an assumption restricts {0}")]
    Assumed(String),
    /// This unknown is in an angle, so its solutions may repeat without end.
    #[error("cannot solve for {0}, which is in the angle of a sine or a cosine")]
    Periodic(String),
    /// With some choice of signs for its absolute values, an equation holds whatever the unknown is.
    #[error("cannot solve: with these absolute values, whole intervals may be solutions")]
    Intervals,
    /// A value is a solution for some values of the other symbols, and not for the rest.
    #[error("cannot solve: the solutions depend on the sign of an expression with symbols")]
    Sign,
    /// This symbol is given twice, as an unknown or as one that takes all values.
    #[error("{0} is named twice")]
    Repeated(String),
    /// A denominator is zero under the assumptions.
    #[error("an equation divides by zero under the assumptions")]
    Undefined,
    /// An equation of a linear system is not linear.
    #[error("the equations are not linear in {0}")]
    NotLinear(String),
    /// A linear system does not have exactly one solution.
    #[error(transparent)]
    Linear(#[from] LinearError),
}

/// The distinct real values of `unknown` that make all of `equations` zero, for all values of the
/// symbols `for_all`, modulo `relations`. Numbers come first, and solutions that differ by a number
/// are in ascending order.
///
/// Other symbols stand for general values: `a*x = 1` has the solution `1/a`, and `a*x = 0` has only 0.
///
/// ```
/// use casteljau::{Field, Relations, Symbolic, solve};
///
/// let (w, t) = (Symbolic::symbol("w"), Symbolic::symbol("t"));
/// let equation = (Symbolic::from(2) * w.pow(2) - Symbolic::one()) * (&t - &w);
/// let solutions = solve(&[equation], "w", &["t"], &Relations::default())?;
/// assert_eq!(format!("{solutions:?}"), "[-sqrt(2)/2, sqrt(2)/2]");
/// # Ok::<(), casteljau::SolveError>(())
/// ```
///
/// # Errors
/// If every value is a solution, or if some real solution may be missing: a list is always complete.
pub fn solve(
    equations: &[Symbolic],
    unknown: &str,
    for_all: &[&str],
    relations: &Relations,
) -> Result<Vec<Symbolic>, SolveError> {
    solve_power(equations, &[], unknown, 1, for_all, relations)
}

/// As [`solve`], but gives the values of `unknown^exponent`. It answers `w^2 = a/b`, for which
/// `solve` would need the root of symbols. `divisors` are what the equations were divided by on the
/// way to lowest terms: no solution makes one of them zero.
///
/// # Errors
/// As for [`solve`].
pub(crate) fn solve_power(
    equations: &[Symbolic],
    divisors: &[Symbolic],
    unknown: &str,
    exponent: u32,
    for_all: &[&str],
    relations: &Relations,
) -> Result<Vec<Symbolic>, SolveError> {
    let problem = Problem::new(unknown, for_all, relations)?;
    check_defined(equations, relations)?;
    if equations.iter().chain(divisors).any(|value| value.has_in_angle(unknown)) {
        return Err(SolveError::Periodic(unknown.to_owned()));
    }
    if equations.iter().chain(divisors).any(Symbolic::has_radicals) {
        let roots = problem.solve_with_radicals(equations, divisors)?;
        return distinct_in_order(roots.iter().map(|root| root.pow(exponent)), relations);
    }
    let mut condition = problem.condition(equations)?;
    if condition.is_zero() {
        return Err(SolveError::EveryValue);
    }
    for divisor in with_denominators(divisors, equations).filter(|d| d.depends_on(unknown)) {
        let poles = problem.condition(&[divisor])?;
        condition = problem.without(condition, &poles)?;
    }
    let found = radicals::powers_of_roots(&condition, unknown, exponent, relations)?;
    distinct_in_order(found.into_iter(), relations)
}

fn distinct_in_order(
    found: impl Iterator<Item = Symbolic>,
    relations: &Relations,
) -> Result<Vec<Symbolic>, SolveError> {
    let mut solutions: Vec<Symbolic> = Vec::new();
    for value in found {
        let value = relations.reduce(&value).ok_or(SolveError::Undefined)?;
        if solutions.iter().all(|known| relations.is_zero(&(known - &value)) != Some(true)) {
            solutions.push(value);
        }
    }
    Ok(in_order(solutions))
}

/// Numbers first and then formulas by their text, except that no value follows one that is known to
/// be greater.
fn in_order(mut values: Vec<Symbolic>) -> Vec<Symbolic> {
    values.compact_sort_by_key(|value| (!value.is_number()).then(|| value.to_string()));
    let mut sorted: Vec<Symbolic> = Vec::new();
    for value in values {
        let is_greater = |other: &Symbolic| other.try_cmp(&value).is_some_and(Ordering::is_gt);
        let place = sorted.iter().position(is_greater);
        sorted.insert(place.unwrap_or(sorted.len()), value);
    }
    sorted
}

/// The one solution of linear equations, as the values of `unknowns` in their order. Other symbols
/// stand for general values.
///
/// ```
/// use casteljau::{Symbolic, solve_linear};
///
/// let [x, y, a] = ["x", "y", "a"].map(Symbolic::symbol);
/// let solution = solve_linear(&[&x + &y - &a, &x - &y], &["x", "y"])?;
/// assert_eq!(format!("{solution:?}"), "[a/2, a/2]");
/// # Ok::<(), casteljau::SolveError>(())
/// ```
///
/// # Errors
/// If a numerator is not linear in the unknowns, or there is not exactly one solution.
pub fn solve_linear(
    equations: &[Symbolic],
    unknowns: &[&str],
) -> Result<Vec<Symbolic>, SolveError> {
    solve_system(equations, &[], unknowns, &Relations::default(), Matrix::solve)
}

/// As [`solve_linear`], with `divisors` as for [`solve_power`]. `eliminate` solves a matrix and a
/// right side modulo `relations`.
pub(crate) fn solve_system(
    equations: &[Symbolic],
    divisors: &[Symbolic],
    unknowns: &[&str],
    relations: &Relations,
    eliminate: impl FnOnce(
        &Matrix<Symbolic>,
        &Matrix<Symbolic>,
    ) -> Result<Matrix<Symbolic>, LinearError>,
) -> Result<Vec<Symbolic>, SolveError> {
    distinct(unknowns)?;
    for unknown in unknowns {
        Problem::new(unknown, &[], relations)?;
    }
    check_defined(equations, relations)?;
    let origin: Vec<_> = unknowns.iter().map(|&name| (name, Symbolic::zero())).collect();
    let (mut rows, mut right) = (Vec::new(), Vec::new());
    for equation in equations {
        let equation = equation.numerator();
        let present = unknowns.iter().enumerate().filter(|(_, name)| equation.depends_on(name));
        let row: Vec<_> = present.map(|(at, name)| (at, equation.derivative(name))).collect();
        let has_unknown = |value: &Symbolic| unknowns.iter().any(|name| value.depends_on(name));
        if let Some((at, _)) = row.iter().find(|entry| has_unknown(&entry.1)) {
            return Err(SolveError::NotLinear(unknowns[*at].to_owned()));
        }
        rows.push(row);
        right.push(Vec::from_iter(equation.substitute(&origin).map(|rest| (0, -rest))));
    }
    let matrix = Matrix::from_entries(unknowns.len(), rows);
    let solution = eliminate(&matrix, &Matrix::from_entries(1, right))?;
    let values = solution.to_rows().concat();
    let point: Vec<_> = unknowns.iter().copied().zip(values.iter().cloned()).collect();
    let vanishes = |divisor: Symbolic| {
        divisor.substitute(&point).is_none_or(|at| relations.is_zero(&at) != Some(false))
    };
    if with_denominators(divisors, equations).any(vanishes) {
        Err(LinearError::NoSolution.into())
    } else {
        Ok(values)
    }
}

fn check_defined(equations: &[Symbolic], relations: &Relations) -> Result<(), SolveError> {
    if equations.iter().all(|equation| relations.is_zero(equation).is_some()) {
        Ok(())
    } else {
        Err(SolveError::Undefined)
    }
}

fn with_denominators(
    divisors: &[Symbolic],
    equations: &[Symbolic],
) -> impl Iterator<Item = Symbolic> {
    divisors.iter().cloned().chain(equations.iter().map(Symbolic::denominator))
}

fn distinct(names: &[&str]) -> Result<(), SolveError> {
    let mut seen = std::collections::BTreeSet::new();
    match names.iter().find(|name| !seen.insert(**name)) {
        Some(name) => Err(SolveError::Repeated((*name).to_owned())),
        None => Ok(()),
    }
}

/// Polynomials in one unknown, whose coefficients are taken modulo relations.
struct Problem<'a> {
    unknown: &'a str,
    for_all: &'a [&'a str],
    relations: &'a Relations,
}

impl<'a> Problem<'a> {
    fn new(
        unknown: &'a str,
        for_all: &'a [&'a str],
        relations: &'a Relations,
    ) -> Result<Self, SolveError> {
        if for_all.contains(&unknown) {
            return Err(SolveError::Repeated(unknown.to_owned()));
        }
        for relation in relations.polynomials() {
            let symbols = relation.symbols();
            let (free, fixed): (Vec<_>, Vec<_>) =
                symbols.iter().partition(|name| for_all.contains(&name.as_str()));
            if relation.depends_on(unknown) {
                return Err(SolveError::Assumed(unknown.to_owned()));
            }
            if let (Some(&name), Some(_)) = (free.first(), fixed.first()) {
                return Err(SolveError::Assumed(name.clone()));
            }
        }
        Ok(Problem { unknown, for_all, relations })
    }

    /// A polynomial whose roots are the values at which all the numerators vanish.
    fn condition(&self, equations: &[Symbolic]) -> Result<Symbolic, SolveError> {
        let mut common = Symbolic::zero();
        for equation in equations {
            for condition in self.conditions(equation) {
                common = self.gcd(&common, &condition)?;
            }
        }
        Ok(common)
    }

    /// What must vanish for the numerator to do so at all values of `for_all`.
    fn conditions(&self, equation: &Symbolic) -> Vec<Symbolic> {
        let related =
            |relation: &Symbolic| self.for_all.iter().any(|name| relation.depends_on(name));
        if self.relations.polynomials().iter().any(related) {
            self.relations.normal_form(&equation.numerator()).conditions(self.for_all)
        } else {
            equation.conditions(self.for_all)
        }
    }

    fn gcd(&self, a: &Symbolic, b: &Symbolic) -> Result<Symbolic, SolveError> {
        if self.relations.is_empty() {
            return Ok(a.gcd(b));
        }
        let mut outcome = Ok(());
        let first = self.tidy(&dense(b, self.unknown))?;
        let last = first.euclid(dense(a, self.unknown), |a, b| {
            self.tidy(&a.remainder(b)).unwrap_or_else(|error| {
                outcome = Err(error);
                Polynomial::zero()
            })
        });
        outcome.map(|()| last.monic().eval(&Symbolic::symbol(self.unknown)).numerator())
    }

    /// `condition` without the roots that it shares with `poles`.
    fn without(&self, mut condition: Symbolic, poles: &Symbolic) -> Result<Symbolic, SolveError> {
        while poles.depends_on(self.unknown) {
            let shared = dense(&self.gcd(&condition, poles)?, self.unknown);
            match dense(&condition, self.unknown).div_rem(&shared) {
                Some((quotient, _)) if shared.degree() > Some(0) => {
                    condition =
                        self.tidy(&quotient)?.eval(&Symbolic::symbol(self.unknown)).numerator();
                }
                _ => break,
            }
        }
        Ok(condition)
    }

    /// With each coefficient reduced, so that one that is zero modulo the relations is dropped.
    fn tidy(&self, polynomial: &Polynomial<Symbolic>) -> Result<Polynomial<Symbolic>, SolveError> {
        let reduced = polynomial.coefficients().iter().map(|c| self.relations.reduce_plainly(c));
        reduced.collect::<Option<_>>().map(Polynomial::new).ok_or(SolveError::Undefined)
    }
}

/// A value whose denominator is free of `unknown`, as a dense polynomial in it.
fn dense(value: &Symbolic, unknown: &str) -> Polynomial<Symbolic> {
    Polynomial::new(value.coefficients(unknown).expect("the unknown is not in the denominator"))
}

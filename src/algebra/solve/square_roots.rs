//! Equations with square roots of formulas. Each is multiplied by its conjugates, which removes the
//! roots and may add solutions, so every solution of the product is then tried in the equation.

use super::{Problem, SolveError, solve_power};
use crate::scalar::{Field, SubstitutionError, Symbolic};

impl Problem<'_> {
    /// The solutions, in any order.
    pub(super) fn solve_with_radicals(
        &self,
        equations: &[Symbolic],
        divisors: &[Symbolic],
    ) -> Result<Vec<Symbolic>, SolveError> {
        let mut solutions = Vec::new();
        for candidate in self.candidates(equations)? {
            let point = [(self.unknown, candidate)];
            // Whether `value` is zero there, or `None` at a pole.
            let vanishes = |value: &Symbolic| match value.try_substitute(&point) {
                Ok(result) if self.depends_on_a_sign(&result) => Err(SolveError::Sign),
                Ok(result) => Ok(self.relations.is_zero(&result)),
                Err(SubstitutionError::Pole) => Ok(None),
                Err(_) => Err(SolveError::Unsolved(value.clone())),
            };
            let mut holds = true;
            for (values, wanted) in [(equations, true), (divisors, false)] {
                for value in values {
                    holds = holds && vanishes(value)? == Some(wanted);
                }
            }
            let [(_, candidate)] = point;
            solutions.extend(holds.then_some(candidate));
        }
        Ok(solutions)
    }

    /// Whether `value` may be zero for one sign of a parameter and not for the other, as `abs(a) - a` is.
    fn depends_on_a_sign(&self, value: &Symbolic) -> bool {
        let is_parameter = |name: &String| !self.for_all.contains(&name.as_str());
        value.has_radicals()
            && value.symbols().iter().any(is_parameter)
            && self.relations.is_zero(&value.rationalized().1) != Some(false)
    }

    /// Candidates, which include every solution.
    fn candidates(&self, equations: &[Symbolic]) -> Result<Vec<Symbolic>, SolveError> {
        let cleared: Vec<_> = equations.iter().map(|e| e * e.common_denominator()).collect();
        // A linear equation is solved as it stands, since its conjugates would raise its degree.
        let linear = cleared.iter().find_map(|equation| {
            let [constant, slope] =
                <[_; 2]>::try_from(equation.coefficients(self.unknown)?).ok()?;
            (self.relations.is_zero(&slope) == Some(false)).then(|| (-constant).over(&slope))?
        });
        if let Some(value) = linear.filter(|_| self.for_all.is_empty()) {
            return Ok(vec![value]);
        }
        let products: Vec<_> = cleared.iter().map(|e| e.rationalized().1).collect();
        // With absolute values, an equation may hold on a whole interval and not elsewhere.
        let explained = |error| match error {
            SolveError::EveryValue => SolveError::Intervals,
            other => other,
        };
        solve_power(&products, &[], self.unknown, 1, self.for_all, self.relations)
            .map_err(explained)
    }
}

//! Assumed inequalities, and the signs that they give to formulas.

use std::cmp::Ordering;
use std::rc::Rc;

use super::evaluator::{Evaluated, Evaluator};
use super::{Operation, Value};
use crate::notation::{Comparison, Diagnostic, Expr, Kind};
use crate::proof::checker::Condition;
use crate::proof::{Solved, solve};
use crate::scalar::oracle::{self, Installed, Oracle};
use crate::scalar::{Relations, Symbolic};

/// The error for assumptions that nothing satisfies.
pub(crate) const UNSATISFIABLE: &str = "no values of the symbols satisfy the assumptions";

/// Conditions that the real values of the symbols satisfy.
pub(super) struct RealSet(Vec<Condition>);

impl RealSet {
    pub fn new(inequalities: &[Condition], relations: &Relations) -> RealSet {
        let equations = relations.polynomials().into_iter();
        let equations = equations.filter_map(|zero| Condition::of(&zero, Comparison::Equal));
        RealSet(inequalities.iter().cloned().chain(equations).collect())
    }

    /// Whether the checker has shown that `condition` holds nowhere in the set.
    pub fn excludes(&self, condition: Condition) -> bool {
        matches!(solve(&Condition::All([&self.0[..], &[condition]].concat())), Solved::Nowhere(..))
    }
}

impl Oracle for RealSet {
    fn signs(&self, formula: &Symbolic) -> Option<Vec<Ordering>> {
        use Comparison::{Equal, Greater, Less};
        let mut signs = Vec::new();
        for (sign, relation) in [(-1, Less), (0, Equal), (1, Greater)] {
            signs.extend((!self.excludes(Condition::of(formula, relation)?)).then(|| sign.cmp(&0)));
        }
        // A formula that has a pole throughout has no sign to speak of.
        Some(signs).filter(|signs| !signs.is_empty())
    }

    fn without(&self, symbols: &[String]) -> Option<Rc<dyn Oracle>> {
        let is_apart = |own: &&Condition| !symbols.iter().any(|name| own.symbols().contains(name));
        Some(Rc::new(RealSet(self.0.iter().filter(is_apart).cloned().collect())))
    }
}

/// Sets aside what is assumed of some symbols, for work that will give them other values.
pub(super) fn suspend(symbols: impl FnOnce() -> Vec<String>) -> Option<Installed> {
    oracle::ask(|oracle| oracle.without(&symbols())).map(oracle::install)
}

/// Refuses inequalities that nothing satisfies, or that force an equation. An algorithm takes a
/// formula as not 0 unless the assumed equations make it so.
pub(super) fn check(inequalities: &[Condition], relations: &Relations) -> Result<(), String> {
    let set = RealSet::new(inequalities, relations);
    if set.excludes(true.into()) {
        return Err(UNSATISFIABLE.into());
    }
    let is_forced = |(side, sign): &(&Symbolic, Comparison)| {
        matches!(sign, Comparison::LessOrEqual | Comparison::GreaterOrEqual)
            && relations.is_zero(side) != Some(true)
            && set.excludes(Condition::Sign(Symbolic::clone(side), Comparison::NotEqual))
    };
    match inequalities.iter().flat_map(Condition::signs).find(is_forced) {
        Some((side, _)) => Err(format!(
            "the inequalities make `{}` 0; assume that as an equation",
            Expr::from(side)
        )),
        None => Ok(()),
    }
}

impl Evaluator<'_> {
    /// The symbols to which a call gives other values, as `integrate` and `subs` do.
    pub fn variables_of(&mut self, operation: Operation, arguments: &[Expr]) -> Vec<String> {
        let variables =
            operation.variables(arguments).iter().filter(|_| operation != Operation::Diff);
        variables.filter_map(|own| self.value(own).ok()).flat_map(|own| own.symbols()).collect()
    }

    /// What an assumption says is zero, and its inequalities.
    pub fn assumption(&mut self, expr: &Expr) -> Evaluated<(Vec<Symbolic>, Vec<Condition>)> {
        let (mut zeros, mut inequalities) = (Vec::new(), Vec::new());
        if let Kind::And(parts) | Kind::List(parts) = &expr.kind {
            for part in parts {
                let own = self.assumption(part)?;
                zeros.extend(own.0);
                inequalities.extend(own.1);
            }
        } else if let Kind::Or(_) | Kind::Not(_) = expr.kind {
            return Err(Diagnostic::new(
                expr.span.clone(),
                "expected an equation or an inequality",
            ));
        } else if expr.links().all(|(_, relation, _)| relation == Comparison::Equal) {
            zeros = self.equations(expr)?;
        } else {
            for (left, relation, right) in expr.links() {
                let failure = |cause| Diagnostic::new(left.span.start..right.span.end, cause);
                let (Value::Number(a), Value::Number(b)) = (self.value(left)?, self.value(right)?)
                else {
                    return Err(failure("an inequality is between two numbers or formulas"));
                };
                let inequality = Condition::of(&(a - b), relation);
                inequalities.push(inequality.ok_or_else(|| {
                    failure("an assumption cannot have a sine or a cosine of symbols")
                })?);
            }
        }
        Ok((zeros, inequalities))
    }
}

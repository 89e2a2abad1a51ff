//! Goals that a term is positive, or not negative.

use super::products::to_term;
use super::sums::{Alignment, Plan};
use super::{Fuel, Search, State};
use crate::notation::Comparison;
use crate::proof::checker::{Proof, Rule};
use crate::proof::terms::{Linear, Normalizer, Term, fresh};
use crate::proof::{Solved, solve};

impl Search<'_> {
    pub(super) fn by_signs(&self, state: &State) -> Option<Proof> {
        let State { goal, fuel, .. } = state;
        if let Ok(condition) = goal.counterexamples() {
            let Solved::Nowhere(decomposition, _) = solve(&condition) else {
                return None;
            };
            return Some(Proof { rule: Rule::Decompose(decomposition), premises: Vec::new() });
        }
        let choices = match &goal.term {
            Term::Add(terms) if goal.relation == Comparison::Greater => terms.len(),
            _ => 1,
        };
        let parts = |strict| self.by(goal, Rule::Parts { strict }, *fuel, *fuel);
        // One change of form is enough, and a second might only undo it.
        let replaced = |by: Option<Term>| {
            let rule =
                Rule::Replace { part: goal.term.clone(), by: by.filter(|by| *by != goal.term)? };
            let after = Fuel { replacements: fuel.replacements.checked_sub(2)?, ..*fuel };
            self.by(goal, rule, *fuel, after)
        };
        let termwise = || match state.plan(state.gathered(Alignment::AsWritten)) {
            Ok(Plan::Telescopes(telescope))
                if state.sums().next().is_some() && !telescope.cuts.is_empty() =>
            {
                self.by(goal, Rule::Telescope(telescope), *fuel, *fuel)
            }
            Err(obstacle) => self.past(obstacle, goal, *fuel),
            _ => None,
        };
        let factored = || {
            let mut normalizer = Normalizer::default();
            let value = normalizer.normal_form(&goal.term, &goal.region).ok()?;
            to_term(&value, &mut normalizer, &goal.region).filter(|_| state.sums().next().is_none())
        };
        (0..choices)
            .find_map(parts)
            .or_else(|| replaced(factored()))
            .or_else(termwise)
            .or_else(|| replaced(against_the_basis(&goal.term)))
            .or_else(|| self.by_replacing_a_sum(state))
    }
}

/// The term with its polynomial part multiplied by the sum of the Bernstein polynomials that it has,
/// which is 1. A lone Bernstein polynomial becomes a sum too, so all compare term by term.
fn against_the_basis(term: &Term) -> Option<Term> {
    let Term::Add(terms) = term else {
        return None;
    };
    let (Term::Polynomial(constant), others) = terms.split_last()? else {
        return None;
    };
    let (index, others) = (fresh(&term.names()), Term::add(others.to_vec()));
    let basis = |n: &Linear, t: &Term| {
        Term::Bernstein(n.clone(), Linear::variable(&index), Box::new(t.clone()))
    };
    let one = term.subterms().into_iter().find_map(|own| match own {
        Term::Bernstein(n, _, t) => Some(basis(n, t).summed(&index, [0.into(), n.clone()])),
        _ => None,
    })?;
    let others = others.replaced(&|own| match own {
        Term::Bernstein(n, i, t) => Some(basis(n, t).summed(&index, [i.clone(), i.clone()])),
        Term::Sum(..) => Some(own.clone()),
        _ => None,
    });
    Some(Term::add([Term::multiply([constant.clone().into(), one]), others]))
}

//! The search for proofs. Nothing here is trusted: a proof counts once the checker has read it.
//!
//! A goal is split into cases until it has a normal form. If that is not 0, the search puts in what
//! is known of the tables in it, and then works on its sums or on its sign.

mod closed_form;
mod products;
mod real;
mod signs;
mod sums;
mod tables;
mod zeilberger;

pub(crate) use closed_form::closed_form;
pub(crate) use real::{decompositions, unshifted};

use super::checker::{Goal, Proof, Rule, Theory};
use super::terms::{Normalizer, Obstacle, Term};
use crate::notation::Comparison;
use crate::scalar::Symbolic;

/// A form with no more values than this in a region is gone through at once, value by value.
const MAX_FEW_VALUES: i64 = 3;

/// As a last resort, so is one with no more than this.
const MAX_VALUES: i64 = 40;

/// What the search may still do on the way from a goal to any one of its leaves.
#[derive(Clone, Copy)]
struct Fuel {
    rules: u32,
    rewrites: u32,
    replacements: u32,
    /// Induction is tried only on a goal with fewer symbols than this.
    symbols_to_induct: usize,
}

const FULL: Fuel =
    Fuel { rules: 120, rewrites: 48, replacements: 4, symbols_to_induct: usize::MAX };

/// A goal, with its normal form.
struct State<'a> {
    goal: &'a Goal,
    value: Symbolic,
    normalizer: Normalizer,
    atoms: Vec<(String, Term)>,
    fuel: Fuel,
}

impl State<'_> {
    fn sums(&self) -> impl Iterator<Item = &(String, Term)> {
        self.atoms.iter().filter(|(_, atom)| matches!(atom, Term::Sum(..)))
    }
}

struct Search<'a> {
    theory: &'a Theory,
}

/// A proof of `goal`, if one is found.
pub(crate) fn prove(theory: &Theory, goal: &Goal) -> Option<Proof> {
    let search = Search { theory };
    search.by_recurrence(goal).or_else(|| search.prove(goal, FULL))
}

impl Search<'_> {
    fn prove(&self, goal: &Goal, fuel: Fuel) -> Option<Proof> {
        let fuel = Fuel { rules: fuel.rules.checked_sub(1)?, ..fuel };
        let leaf = |rule| Some(Proof { rule, premises: Vec::new() });
        if goal.region.is_empty() {
            return leaf(Rule::Normalize);
        }
        let mut normalizer = Normalizer::default();
        let value = match normalizer.normal_form(&goal.term, &goal.region) {
            Ok(value) if value.is_zero() => {
                return leaf(Rule::Normalize).filter(|_| goal.relation != Comparison::Greater);
            }
            Ok(value) => value,
            Err(Obstacle::Undefined) => return leaf(Rule::Undefined),
            Err(obstacle) => return self.past(obstacle, goal, fuel),
        };
        let one_by_one = |most: i64| {
            let is_at_most = |form, bound: i64| goal.region.implies(&(&(form * -1) + bound));
            let mut forms = goal.region.forms().iter();
            let form = forms.find(|form| is_at_most(*form, most) && !is_at_most(*form, 0))?;
            Some(Rule::Split { form: form + -1 })
        };
        if let Some(split) = one_by_one(MAX_FEW_VALUES) {
            return self.by(goal, split, fuel, fuel);
        }
        let state = State { goal, atoms: normalizer.atoms_of(&value), value, normalizer, fuel };
        let (rewrites, cost) = self.rewrites(&state);
        if !rewrites.is_empty() {
            let after = Fuel { rewrites: fuel.rewrites.checked_sub(cost)?, ..fuel };
            return rewrites.into_iter().find_map(|rule| self.by(goal, rule, fuel, after));
        }
        let found = match goal.relation {
            Comparison::Equal => self.by_sums(&state),
            _ => self.by_signs(&state),
        };
        found.or_else(|| self.by(goal, one_by_one(MAX_VALUES)?, fuel, fuel))
    }

    /// A proof that starts with `rule`, and has the fuel `after` for its premises.
    fn by(&self, goal: &Goal, rule: Rule, fuel: Fuel, after: Fuel) -> Option<Proof> {
        let premises = match self.theory.premises(goal, &rule) {
            Ok(premises) => premises,
            Err(obstacle) => return self.past(obstacle, goal, fuel),
        };
        let proofs = premises.iter().map(|premise| self.prove(premise, after));
        Some(Proof { premises: proofs.collect::<Option<_>>()?, rule })
    }

    /// A proof by the two cases of the form that is the obstacle, if it is one.
    fn past(&self, obstacle: Obstacle, goal: &Goal, fuel: Fuel) -> Option<Proof> {
        let Obstacle::Undecided(form) = obstacle else {
            return None;
        };
        // A form in the index of a sum cannot be settled outside the sum.
        let mut free = goal.term.symbols();
        free.extend(goal.region.variables());
        let is_free = form.variables().all(|name| free.contains(name));
        (is_free && goal.region.decide(&form).is_err())
            .then(|| self.by(goal, Rule::Split { form }, fuel, fuel))?
    }
}

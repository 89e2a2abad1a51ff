//! Goals about tables: induction along a recurrence, and the choice of a fact to put in.

use super::{FULL, Search, State};
use crate::proof::checker::{Fact, Goal, Proof, Rule};
use crate::proof::terms::{Call, Linear, Region, Term};
use crate::sorting::CompactSort;

/// The fuel that it costs to use a recurrence with no row to reach, which may go on for ever.
const GUESS_COST: u32 = 10;

type Values = Vec<(String, Linear)>;

/// A fact that applies to an entry.
struct Match<'a> {
    fact: &'a Fact,
    rule: Rule,
    values: Values,
    /// Whether it gives the entry from other entries of the same table.
    is_recurrence: bool,
}

/// The entries of tables that are evaluated in a term, each with the region in which it is.
fn entries(term: &Term, region: &Region) -> Vec<(Call, Region)> {
    match term {
        Term::Call(call) if !call.is_free => vec![(call.clone(), region.clone())],
        _ if !term.subterms().into_iter().any(Term::is_entry) => Vec::new(),
        _ => term.evaluated(region).iter().flat_map(|(term, own)| entries(term, own)).collect(),
    }
}

/// The values of the variables of `pattern` that make it `target`.
fn matching(pattern: &Call, target: &Call) -> Option<Values> {
    let (mut values, pairs) = (Values::new(), || pattern.indices.iter().zip(&target.indices));
    for (form, wanted) in pairs().chain(pairs()) {
        let mut open = form.terms().filter(|(name, _)| values.iter().all(|(own, _)| own != *name));
        if let (Some((name, sign @ (1 | -1))), None) = (open.next(), open.next()) {
            let others = (form - &(&Linear::variable(name) * sign)).substituted(&values);
            values.push((name.clone(), &(wanted - &others) * sign));
        }
    }
    let fits = pairs().all(|(form, wanted)| form.substituted(&values) == *wanted);
    (fits && pattern.name == target.name).then_some(values)
}

impl Search<'_> {
    /// The facts about an entry, the latest first.
    fn matches(&self, entry: &Call) -> impl Iterator<Item = Match<'_>> {
        self.theory.facts().iter().enumerate().rev().filter_map(move |(number, fact)| {
            let values = matching(&fact.entry, entry)?;
            let is_own = |term: &&Term| matches!(term, Term::Call(call) if call.name == entry.name);
            let rule = Rule::Rewrite { fact: number, values: values.clone() };
            Some(Match {
                fact,
                rule,
                values,
                is_recurrence: fact.value.subterms().iter().any(is_own),
            })
        })
    }

    /// Induction on the row of the goal's first entry. The entry is a combination of some in the row
    /// before, and the same combination of the goal itself is subtracted.
    pub(super) fn by_recurrence(&self, goal: &Goal) -> Option<Proof> {
        let (entry, region) = entries(&goal.term, &goal.region).into_iter().next()?;
        let found = self.matches(&entry).find(|it| it.is_recurrence)?;
        if !Term::Call(entry.clone()).symbols().is_subset(&goal.term.symbols()) {
            return None;
        }
        let value = found.fact.value.substituted(&found.values);
        let mut instances = Vec::new();
        for (earlier, _) in entries(&value, &region) {
            let coefficient = |term: &Term| match term {
                Term::Call(call) if call.name == entry.name => {
                    Some(i64::from(*call == earlier).into())
                }
                _ => None,
            };
            let instance = matching(&entry, &earlier).map(|it| (it, value.replaced(&coefficient)));
            instances.extend(instance.filter(|instance| !instances.contains(instance)));
        }
        let rule = Rule::Induct { measure: entry.indices[0].clone(), instances };
        if matches!(&rule, Rule::Induct { instances, .. } if instances.is_empty()) {
            return None;
        }
        let mut premises = self.theory.premises(goal, &rule).ok()?;
        let step = self.by(&premises.pop()?, found.rule, FULL, FULL)?;
        let signs = premises.iter().map(|premise| self.prove(premise, FULL));
        Some(Proof { premises: signs.chain([Some(step)]).collect::<Option<_>>()?, rule })
    }

    /// The ways to rewrite one entry, from the highest row down. A recurrence is used to reach the
    /// row of another entry or the first row, and otherwise only if nothing else is left to try.
    /// The number is what that costs in fuel.
    pub(super) fn rewrites(&self, state: &State) -> (Vec<Rule>, u32) {
        let atoms = state.atoms.iter();
        let mut all: Vec<_> =
            atoms.flat_map(|(_, atom)| entries(atom, &state.goal.region)).collect();
        let rows: Vec<_> = all.iter().map(|(entry, _)| entry.indices[0].clone()).collect();
        let lower = |entry: &Call| {
            rows.iter().filter(|row| (&entry.indices[0] - row).as_constant() > Some(0)).count()
        };
        all.compact_sort_by_key(|it| usize::MAX - lower(&it.0));
        let mut last_resort = Vec::new();
        for (entry, region) in &all {
            let mut found = self.matches(entry).filter(|it| it.holds_in(region)).peekable();
            if let Some(first) = found.next_if(|it| !it.is_recurrence) {
                return (vec![first.rule], 1);
            }
            let rules: Vec<_> = found.filter(|it| it.is_recurrence).map(|it| it.rule).collect();
            if !rules.is_empty() && (lower(entry) > 0 || entry.indices[0].as_constant().is_some()) {
                return (rules, 1);
            }
            if last_resort.is_empty() && state.sums().next().is_none() {
                last_resort = rules;
            }
        }
        (last_resort, GUESS_COST)
    }
}

impl Match<'_> {
    fn holds_in(&self, region: &Region) -> bool {
        self.fact.region.substituted(&self.values).forms().iter().all(|form| region.implies(form))
    }
}

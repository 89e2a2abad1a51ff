//! Goals with sums: how to line the sums up, where to cut them, and what to try if they do not
//! telescope.

use super::products::to_term;
use super::zeilberger::Summand;
use super::{Fuel, Search, State, closed_form};
use crate::notation::Comparison;
use crate::proof::checker::{Goal, Opening, Proof, Rule, Telescope, open, piece};
use crate::proof::terms::{
    Linear, Normalizer, Obstacle, Region, Term, check_defined, fresh, is_whole,
};
use crate::scalar::Symbolic;
use crate::sorting::CompactSort;

const MAX_CUTS: usize = 24;

/// The highest order of a recurrence that is sought.
const MAX_ORDER: i64 = 3;

/// How the sums are lined up, where no sequence in them shows how.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Alignment {
    AsWritten,
    FromZero,
    /// As `FromZero`, with all sums but the first run backwards.
    Reversed,
    /// As written, with the order of summation exchanged.
    InnerFirst,
}

/// What became of a gathered sum.
pub(super) enum Plan {
    Telescopes(Telescope),
    /// On this piece it has no antidifference.
    Resists(Summand),
}

/// The form in `index` at which the first sequence in a summand has `index` itself for its index.
fn aligned_by_a_call(own: &str, summand: &Term, index: &str) -> Option<Linear> {
    let free = summand.symbols();
    let mut calls = summand.subterms();
    calls.retain(|term| matches!(term, Term::Call(_)));
    // The knots in a step say less of where the step is than the entries that it combines.
    calls.compact_sort_by_key(|call| !call.is_entry());
    let mut forms = calls.into_iter().flat_map(|call| call.parts().0);
    let form = forms.find(|form| form.coefficient(own).abs() == 1)?;
    let is_free = form.variables().all(|name| free.contains(name));
    (form - &Linear::variable(index)).solved_for(own).filter(|_| is_free)
}

impl State<'_> {
    /// The new index, what is done with each sum, and the gathered summand.
    pub(super) fn gathered(&self, alignment: Alignment) -> (String, Vec<Opening>, Term) {
        let mut taken = self.goal.term.names();
        taken.extend(self.goal.region.variables());
        taken.extend(self.goal.hypotheses.iter().flat_map(|own| own.term.symbols()));
        let (index, mut openings) = (fresh(&taken), Vec::new());
        let (new, outermost) = (Linear::variable(&index), sums_of(&self.goal.term));
        let is_long =
            |sum: &Term| matches!(sum, Term::Sum(_, [a, b], _) if (b - a).as_constant().is_none());
        let [summand, _] = open(&self.goal.term, &mut |sum| {
            let Term::Sum(own, [first, last], summand) = sum else {
                return Opening::Keep;
            };
            let is_live = self.sums().any(|(_, atom)| atom == sum) || !outermost.contains(sum);
            let is_inner_first = |inner: &Term| match inner {
                Term::Sum(own, _, summand) if is_long(inner) => {
                    alignment == Alignment::InnerFirst
                        || aligned_by_a_call(own, summand, &index).is_some()
                }
                _ => false,
            };
            let is_first = openings.iter().all(|opening| *opening == Opening::Keep);
            openings.push(match alignment {
                _ if !(is_live && is_long(sum)) && self.goal.relation == Comparison::Equal => {
                    Opening::Keep
                }
                _ if sums_of(summand).iter().any(is_inner_first) => Opening::Enter,
                _ if let Some(form) = aligned_by_a_call(own, summand, &index) => Opening::At(form),
                Alignment::AsWritten | Alignment::InnerFirst => Opening::At(new.clone()),
                Alignment::Reversed if !is_first => Opening::At(last - &new),
                Alignment::FromZero | Alignment::Reversed => Opening::At(first + &new),
            });
            openings[openings.len() - 1].clone()
        });
        (index, openings, summand)
    }

    /// Cuts the line wherever the summand changes its formula or an antidifference has a pole.
    pub(super) fn plan(&self, gathered: (String, Vec<Opening>, Term)) -> Result<Plan, Obstacle> {
        let ((index, openings, summand), outer) = (gathered, &self.goal.region);
        let (mut cuts, mut found) = (Vec::<Linear>::new(), Vec::new());
        while found.len() <= cuts.len() {
            let k = found.len();
            let ends = k.checked_sub(1).and_then(|before| cuts.get(before..=k));
            if ends.is_some_and(|ends| (&ends[1] - &ends[0]).as_constant().is_some()) {
                found.push(None);
                continue;
            }
            let (region, mut normalizer) =
                (outer.with(piece(&index, &cuts, k)), Normalizer::default());
            // A guard changes at its cut. An antidifference must be defined at the end of its piece.
            let (form, margin) = match (normalizer.normal_form(&summand, &region), ends) {
                (Err(Obstacle::Undecided(form)), _) => (form, 0),
                (Ok(value), Some(ends))
                    if !value.is_zero() && self.goal.relation == Comparison::Equal =>
                {
                    let mut own = Summand { index: index.clone(), value, normalizer, region };
                    let Some(g) = own.antidifference() else {
                        return Ok(Plan::Resists(own));
                    };
                    let g = to_term(&g, &mut own.normalizer, &own.region)
                        .ok_or(Obstacle::Unsupported)?;
                    let own = Linear::variable(&index);
                    match check_defined(&g, &outer.with([&own - &ends[0], &ends[1] - &own])) {
                        Err(Obstacle::Undecided(form)) => (form, 1),
                        other => {
                            found.push(other.map(|()| Some(g))?);
                            continue;
                        }
                    }
                }
                _ => {
                    found.push(Some(0.into()));
                    continue;
                }
            };
            let cut = match (form.coefficient(&index), form.solved_for(&index)) {
                (0, _) => return Err(Obstacle::Undecided(form)),
                (1, Some(first)) => first,
                (_, Some(last)) => &last + (1 - margin),
                _ => return Err(Obstacle::Unsupported),
            };
            let before = k.checked_sub(1).map(|before| &cut - &cuts[before]);
            for gap in before.into_iter().chain(cuts.get(k).map(|end| end - &cut)) {
                if !outer.decide(&gap)? || cuts.len() == MAX_CUTS {
                    return Err(Obstacle::Unsupported);
                }
            }
            cuts.insert(k, cut);
        }
        let antidifferences = found.get(1..cuts.len()).unwrap_or_default().to_vec();
        Ok(Plan::Telescopes(Telescope { index, openings, cuts, antidifferences }))
    }
}

/// The outermost sums in which a term is linear.
fn sums_of(term: &Term) -> Vec<Term> {
    let mut sums = Vec::new();
    open(term, &mut |sum| {
        sums.push(sum.clone());
        Opening::Keep
    });
    sums
}

impl Search<'_> {
    pub(super) fn by_sums(&self, state: &State) -> Option<Proof> {
        let State { goal, fuel, value, .. } = state;
        let has_sums = |value: &_| {
            let atoms = state.normalizer.atoms_of(value);
            atoms.iter().any(|(_, atom)| matches!(atom, Term::Sum(..)))
        };
        if state.sums().any(|(name, _)| has_sums(&value.derivative(name)))
            && let Some(proof) = self.by_replacing_a_sum(state)
        {
            return Some(proof);
        }
        let (mut tried, mut resisting) = (Vec::new(), Vec::new());
        use Alignment::{AsWritten, FromZero, InnerFirst, Reversed};
        for alignment in [AsWritten, FromZero, Reversed, InnerFirst] {
            let gathered = state.gathered(alignment);
            if gathered.2.is_zero() || tried.contains(&gathered.1) {
                continue;
            }
            tried.push(gathered.1.clone());
            let proof = match state.plan(gathered) {
                Ok(Plan::Telescopes(telescope)) => {
                    let after = Fuel { symbols_to_induct: usize::MAX, ..*fuel };
                    self.by(goal, Rule::Telescope(telescope), *fuel, after)
                }
                Ok(Plan::Resists(summand)) => {
                    resisting.extend((alignment != Reversed).then_some(summand));
                    None
                }
                // The cases are searched in full, so there is nothing more to try here.
                Err(obstacle @ Obstacle::Undecided(_)) => return self.past(obstacle, goal, *fuel),
                Err(_) => None,
            };
            if proof.is_some() {
                return proof;
            }
        }
        (!tried.is_empty()).then(|| self.by_zeilberger(state, resisting))?
    }

    /// Induction along a recurrence that the sum satisfies in one of its variables.
    fn by_zeilberger(&self, state: &State, mut summands: Vec<Summand>) -> Option<Proof> {
        let State { goal, fuel, .. } = state;
        let mut variables: Vec<_> =
            goal.term.symbols().into_iter().filter(|it| is_whole(it)).collect();
        if variables.len() >= fuel.symbols_to_induct {
            return None;
        }
        let after = Fuel { symbols_to_induct: variables.len(), ..*fuel };
        // The best variable shortens a sum, and has the fewest lower bounds to go through.
        let shortens = |name: &String| {
            state.sums().any(|(_, sum)| {
                sum.parts().0[1].coefficient(name) > sum.parts().0[0].coefficient(name)
            })
        };
        let bounds = |name: &String| -> Vec<_> {
            goal.region.forms().iter().filter(|form| form.coefficient(name) > 0).collect()
        };
        variables.compact_sort_by_key(|it| (!shortens(it), bounds(it).len()));
        let induct = |name: &String, multipliers: Vec<Term>| {
            let earlier = |back: i64| vec![(name.clone(), &Linear::variable(name) + -back)];
            let instances = (1..).map(earlier).zip(multipliers).collect();
            self.by(
                goal,
                Rule::Induct { measure: bounds(name).pop()?.clone(), instances },
                *fuel,
                after,
            )
        };
        for (order, name) in
            (1..=MAX_ORDER).flat_map(|order| variables.iter().map(move |it| (order, it)))
        {
            for summand in &mut summands {
                let multipliers = summand.recurrence(name, order).unwrap_or_default();
                let terms =
                    multipliers.iter().map(|it| to_term(it, &mut summand.normalizer, &goal.region));
                let terms = terms.collect::<Option<Vec<_>>>().filter(|terms| !terms.is_empty());
                if let Some(proof) = terms.and_then(|terms| induct(name, terms)) {
                    return Some(proof);
                }
            }
        }
        // Where the summand has sums of its own, plain induction may peel the outer one.
        let is_nested = state.sums().any(|(_, sum)| !sums_of(sum.parts().1[0]).is_empty());
        induct(variables.first().filter(|_| is_nested)?, vec![1.into()])
    }

    /// Where sums multiply or divide each other, one must be a multiple of another, or telescope,
    /// or have a closed form.
    pub(super) fn by_replacing_a_sum(&self, state: &State) -> Option<Proof> {
        let State { goal, fuel, .. } = state;
        let after = Fuel { replacements: fuel.replacements.checked_sub(1)?, ..*fuel };
        state.sums().enumerate().find_map(|(k, (name, part))| {
            let by = |by: Option<Term>| {
                self.by(goal, Rule::Replace { part: part.clone(), by: by? }, *fuel, after)
            };
            let telescoped = || {
                let alone =
                    Goal { term: part.clone(), relation: Comparison::Equal, ..Goal::clone(goal) };
                let (atoms, normalizer) =
                    (vec![(name.clone(), part.clone())], Normalizer::default());
                let state = State {
                    goal: &alone,
                    value: Symbolic::symbol(name),
                    atoms,
                    normalizer,
                    fuel: after,
                };
                match state.plan(state.gathered(Alignment::AsWritten)) {
                    Ok(Plan::Telescopes(telescope)) => by(Some(
                        self.theory.premises(&alone, &Rule::Telescope(telescope)).ok()?.pop()?.term,
                    )),
                    Ok(Plan::Resists(_)) => None,
                    Err(obstacle) => self.past(obstacle, goal, *fuel),
                }
            };
            let mut others =
                state.sums().take(k).map(|(_, other)| multiple_of(other, part, &goal.region));
            telescoped()
                .or_else(|| others.find_map(by))
                .or_else(|| by(closed_form(part, &goal.region).map(|value| Term::quotient(&value))))
        })
    }
}

/// The multiple of `other` that `sum` is likely to be: by the ratio of their summands, if that does
/// not depend on the index, and otherwise by 1.
fn multiple_of(other: &Term, sum: &Term, region: &Region) -> Option<Term> {
    let (Term::Sum(i, _, below), [(above, inside)]) = (other, &sum.evaluated(region)[..]) else {
        return None;
    };
    let index = inside.variables().difference(&region.variables()).next()?.clone();
    let ratio = Term::multiply([above.clone(), below.at(i, Linear::variable(&index)).inverse()]);
    let mut normalizer = Normalizer::default();
    let ratio = normalizer
        .normal_form(&ratio, inside)
        .ok()
        .and_then(|it| to_term(&it, &mut normalizer, region));
    Some(Term::multiply([
        ratio.filter(|it| !it.symbols().contains(&index)).unwrap_or(1.into()),
        other.clone(),
    ]))
}

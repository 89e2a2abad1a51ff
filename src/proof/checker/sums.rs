//! The one rule for sums.
//!
//! The sums of a goal are gathered into one, over all whole values of a new index: each summand is
//! taken as 0 outside its range. The line is cut into pieces. On a piece, the proof either keeps the
//! sum, or gives a G such that the summand is G(i + 1) − G(i), and the sum telescopes.
//!
//! So the ends of the sums and the poles of G, on which informal proofs go wrong (Harrison, "Formal
//! Proofs of Hypergeometric Sums", 2015), need no rule of their own. G must be defined on its whole
//! piece and one step past it, and each equation is a goal, which is split into cases like any other.

use super::{Checked, Goal, require};
use crate::proof::terms::{Linear, Term, check_defined, is_whole};

#[derive(Clone, Debug, PartialEq, serde::Serialize)]
pub(crate) struct Telescope {
    pub index: String,
    /// What is done with each sum that [`open`] meets, in order.
    pub openings: Vec<Opening>,
    /// The first index of each piece, ascending, and one past the last. The summand is 0 outside.
    pub cuts: Vec<Linear>,
    /// The G of each piece, or none if the sum over it is kept.
    pub antidifferences: Vec<Option<Term>>,
}

#[derive(Clone, Debug, PartialEq, serde::Serialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Opening {
    Keep,
    /// Goes on to the sums inside this one, which exchanges the order of summation.
    Enter,
    /// Gathers the sum, with its own index equal to this form in the new one.
    At(Linear),
}

/// Splits a term into a summand and a rest. The term is the rest plus the sum of the summand over
/// all values of a new index, if each form that is chosen has that with coefficient 1 or −1.
pub(crate) fn open(term: &Term, choose: &mut dyn FnMut(&Term) -> Opening) -> [Term; 2] {
    fn is_linear_in_a_sum(term: &Term) -> bool {
        match term {
            Term::Add(_) | Term::Multiply(_) | Term::If(..) => {
                term.parts().1.into_iter().any(is_linear_in_a_sum)
            }
            other => matches!(other, Term::Sum(..)),
        }
    }
    match term {
        Term::Add(terms) => {
            let opened: Vec<_> = terms.iter().map(|term| open(term, choose)).collect();
            [0, 1].map(|k| Term::add(opened.iter().map(|pair| pair[k].clone())))
        }
        Term::Multiply(terms) if let Some(k) = terms.iter().position(is_linear_in_a_sum) => {
            open(&terms[k], choose)
                .map(|part| Term::multiply([&terms[..k], &[part], &terms[k + 1..]].concat()))
        }
        Term::If(test, branches) => {
            let [yes, no] = [open(&branches[0], choose), open(&branches[1], choose)];
            [0, 1].map(|k| Term::when(test.clone(), yes[k].clone(), no[k].clone()))
        }
        Term::Sum(index, range @ [first, last], summand) => match choose(term) {
            Opening::Keep => [0.into(), term.clone()],
            Opening::Enter => open(summand, choose).map(|part| part.summed(index, range.clone())),
            Opening::At(own) => {
                let guard = [&own - first, last - &own];
                [summand.at(index, own).within(&guard, &0.into()), 0.into()]
            }
        },
        _ => [0.into(), term.clone()],
    }
}

/// The bounds on the index in piece `k`, which ends before cut `k`. The first piece has no start,
/// and the last no end.
pub(crate) fn piece(index: &str, cuts: &[Linear], k: usize) -> Vec<Linear> {
    let index = Linear::variable(index);
    let start = k.checked_sub(1).map(|before| &index - &cuts[before]);
    start.into_iter().chain(cuts.get(k).map(|end| (&index - end).negation())).collect()
}

impl Telescope {
    /// One premise for each piece that is not kept, and last what is left of the goal.
    pub(super) fn premises(&self, goal: &Goal) -> Checked<Vec<Goal>> {
        let Telescope { index, openings, cuts, antidifferences } = self;
        require(is_whole(index) && !goal.term.names().contains(index))?;
        require(!goal.region.variables().contains(index))?;
        require(!goal.hypotheses.iter().any(|own| own.has(index)))?;
        require(antidifferences.len() == cuts.len().saturating_sub(1))?;
        require(cuts.iter().all(|cut| cut.is_integral() && cut.coefficient(index) == 0))?;
        require(openings.iter().all(|opening| match opening {
            Opening::At(own) => own.is_integral() && own.coefficient(index).abs() == 1,
            Opening::Keep | Opening::Enter => true,
        }))?;
        let mut openings = openings.iter().cloned();
        let [summand, rest] = open(&goal.term, &mut |_| openings.next().unwrap_or(Opening::Keep));
        let termwise =
            |k: usize, term: Term| goal.about(term).within(piece(index, cuts, k)).weakly();

        let (mut premises, mut rest) = (vec![termwise(0, summand.clone())], vec![rest]);
        for (k, (ends, antidifference)) in (1..).zip(cuts.windows(2).zip(antidifferences)) {
            let (start, end, own) = (&ends[0], &ends[1], Linear::variable(index));
            require(goal.region.decide(&(end - start))?)?;
            let Some(g) = antidifference else {
                rest.push(summand.clone().summed(index, [start.clone(), end + -1]));
                continue;
            };
            check_defined(g, &goal.region.with([&own - start, end - &own]))?;
            premises
                .push(termwise(k, summand.clone().minus(g.at(index, &own + 1).minus(g.clone()))));
            rest.push(g.at(index, end.clone()).minus(g.at(index, start.clone())));
        }
        premises.extend((!cuts.is_empty()).then(|| termwise(cuts.len(), summand)));
        premises.push(goal.about(Term::add(rest)));
        Ok(premises)
    }
}

//! From a claim and its assumptions to goals.

use super::curves::Curve;
use super::{Object, Read, Reader, put, unsupported};
use crate::budget::charge;
use crate::engine::{Operation, PI};
use crate::notation::{Comparison, Expr, Kind};
use crate::proof::checker::{EACH, Goal, Hypothesis};
use crate::proof::terms::{Linear, Region, Term, is_whole};
use crate::scalar::Symbolic;

/// Alternatives, each of which is that some forms are all at least 0.
type Cases = Vec<Vec<Linear>>;

/// The largest denominator that is cleared from a comparison such as `i <= n/2`.
const MAX_DENOMINATOR: i64 = 12;

/// The cases in which one of each of several lists of cases holds.
fn all_of(parts: Vec<Cases>) -> Cases {
    parts.into_iter().fold(vec![Vec::new()], |so_far, next| {
        charge(10_000 * (so_far.len() * next.len()) as u64);
        so_far.iter().flat_map(|a| next.iter().map(move |b| [&a[..], b].concat())).collect()
    })
}

impl Term {
    /// The term without the branches that the region rules out.
    pub(in crate::laws) fn pruned(&self, region: &Region) -> Term {
        self.replaced(&|own| match own {
            Term::If(test, branches) => Some(match region.decide(test) {
                Ok(truth) => branches[usize::from(!truth)].pruned(region),
                Err(_) => {
                    let yes = branches[0].pruned(&region.with([test.clone()]));
                    Term::when(
                        test.clone(),
                        yes,
                        branches[1].pruned(&region.with([test.negation()])),
                    )
                }
            }),
            Term::Sum(..) => Some(own.clone()),
            _ => None,
        })
    }
}

impl Reader<'_> {
    /// Exactly where a condition is `wanted`, if it is linear in whole numbers.
    pub fn cases(&mut self, condition: &Expr, wanted: bool) -> Option<Cases> {
        let (is_and, parts): (_, Option<Vec<_>>) = match &condition.kind {
            Kind::Not(inner) => return self.cases(inner, !wanted),
            Kind::And(parts) => (true, parts.iter().map(|it| self.cases(it, wanted)).collect()),
            Kind::Or(parts) => (false, parts.iter().map(|it| self.cases(it, wanted)).collect()),
            Kind::Compare(..) => {
                (true, condition.links().map(|it| self.compared(it, wanted)).collect())
            }
            _ => return None,
        };
        Some(if is_and == wanted { all_of(parts?) } else { parts?.concat() })
    }

    fn compared(
        &mut self,
        (left, relation, right): (&Expr, Comparison, &Expr),
        wanted: bool,
    ) -> Option<Cases> {
        let Term::Polynomial(difference) = self.term(left).ok()?.minus(self.term(right).ok()?)
        else {
            return None;
        };
        let form =
            (1..=MAX_DENOMINATOR).find_map(|k| Linear::of(&(&difference * Symbolic::from(k))))?;
        let (opposite, relation) = (&form * -1, if wanted { relation } else { relation.negated() });
        Some(match relation {
            Comparison::Equal => vec![vec![form, opposite]],
            Comparison::NotEqual => vec![vec![form.negation()], vec![opposite.negation()]],
            Comparison::Less => vec![vec![form.negation()]],
            Comparison::LessOrEqual => vec![vec![opposite]],
            Comparison::Greater => vec![vec![opposite.negation()]],
            Comparison::GreaterOrEqual => vec![vec![form]],
        })
    }

    /// The regions that cover the points at which all the `assumptions` hold. What these say of real
    /// symbols is added to the hypotheses, and what cannot be read is left out, which asks more of
    /// the proof.
    pub fn assume(&mut self, assumptions: &[Expr]) -> Vec<Region> {
        let mut parts = Vec::new();
        for assumption in assumptions.iter().flat_map(Expr::conjuncts) {
            match self.cases(&assumption, true) {
                Some(cases) => parts.push(cases),
                None => _ = self.hypothesis(&assumption, Region::default(), None),
            }
        }
        let regions = all_of(parts).into_iter().map(|case| self.region.with(case));
        regions.filter(|region| !region.is_empty()).collect()
    }

    fn hypothesis(&mut self, assumption: &Expr, range: Region, index: Option<&str>) -> Read<()> {
        let each = || Linear::variable(EACH);
        if let (Some([item, name, first, last]), None) = (for_all(assumption), index) {
            let ends = [self.form(first)?, self.form(last)?];
            let range = range.with([&each() - &ends[0], &ends[1] - &each()]);
            self.over(name, &ends, |this| {
                let index = this.wholes.last().map(|(_, variable)| variable.clone());
                item.conjuncts()
                    .iter()
                    .try_for_each(|it| this.hypothesis(it, range.clone(), index.as_deref()))
            })?;
        }
        for (left, relation, right) in assumption.links() {
            let term = self.term(left)?.minus(self.term(right)?);
            let term = index.map_or_else(|| term.clone(), |index| term.at(index, each()));
            self.hypotheses.push(Hypothesis { range: range.clone(), term, relation });
        }
        Ok(())
    }

    /// The goals that together say that `claim` holds in `region`.
    pub fn goals(&mut self, claim: &Expr, region: Region) -> Read<Vec<Goal>> {
        let outside = std::mem::replace(&mut self.region, region);
        let goals: Read<Vec<_>> =
            claim.conjuncts().iter().map(|part| self.goals_of(part)).collect();
        self.region = outside;
        Ok(goals?.concat())
    }

    /// The term without each real symbol that an assumed equation gives.
    fn on_equations(&self, term: Term) -> Term {
        let equations = self
            .hypotheses
            .iter()
            .filter(|it| it.relation == Comparison::Equal && it.range.forms().is_empty());
        equations.fold(term, |term, equation| {
            let Term::Polynomial(zero) = &equation.term else {
                return term;
            };
            let without = |name: String| {
                let slope = Some(zero.derivative(&name))
                    .filter(|it| it.as_constant().is_some() && !is_whole(&name) && name != PI)?;
                Some(put(&term, &name, &(Symbolic::symbol(&name) - zero / slope).into()))
            };
            zero.symbols().into_iter().find_map(without).unwrap_or(term)
        })
    }

    fn goals_of(&mut self, claim: &Expr) -> Read<Vec<Goal>> {
        let failure =
            || unsupported(claim, "is not a kind of claim that is proved for every degree");
        if let Kind::Or(parts) = &claim.kind {
            // All parts but one must be conditions on the degrees, which are then taken as false.
            let mut denied: Vec<_> = parts.iter().map(|part| self.cases(part, false)).collect();
            let main = denied.iter().position(Option::is_none).unwrap_or(0);
            denied.remove(main);
            let cases = all_of(denied.into_iter().collect::<Option<_>>().ok_or_else(failure)?);
            let each =
                cases.into_iter().map(|case| self.goals(&parts[main], self.region.with(case)));
            return Ok(each.collect::<Read<Vec<_>>>()?.concat());
        }
        if let Some([item, index, first, last]) = for_all(claim) {
            let range = [self.form(first)?, self.form(last)?];
            return Ok(self.over(index, &range, |this| this.goals(item, this.region.clone()))?.1);
        }
        let (mut region, mut relation) = (self.region.clone(), Comparison::Equal);
        let [mut left, mut right] = match (claim.links().next(), claim.as_call()) {
            (_, Some((Operation::SameCurve, [a, b]))) => {
                let (curves, t) = ([self.curve(a)?, self.curve(b)?], Symbolic::symbol("u?").into());
                curves.map(|curve| self.point(&curve, &t))
            }
            (Some((left, own, right)), _) => {
                relation = own;
                match (self.object(left)?, self.object(right)?) {
                    (Object::Numbers(a), Object::Numbers(b)) => [a, b],
                    (Object::List(a), Object::List(b))
                    | (
                        Object::Curve(Curve { points: a, weights: None }),
                        Object::Curve(Curve { points: b, weights: None }),
                    ) if a.last == b.last && relation == Comparison::Equal => {
                        let place = Linear::variable(&a.index);
                        region = region.with([place.clone(), &a.last - &place]);
                        [a.item, b.at(&place)]
                    }
                    _ => return Err(failure()),
                }
            }
            _ => return Err(failure()),
        };
        if let Comparison::Less | Comparison::LessOrEqual = relation {
            relation = relation.mirrored();
            (left, right) = (right, left);
        }
        let goal = |(a, b): (Term, Term)| {
            let (region, hypotheses) = (region.clone(), self.hypotheses.clone());
            Goal {
                term: self.on_equations(a.minus(b)).pruned(&region),
                region,
                hypotheses,
                relation,
            }
            .solved()
        };
        (left.len() == right.len())
            .then(|| left.into_iter().zip(right).map(goal).collect())
            .ok_or_else(failure)
    }
}

/// The arguments of the table in `all(table(…))`.
fn for_all(claim: &Expr) -> Option<&[Expr; 4]> {
    let (Operation::All, [list]) = claim.as_call()? else {
        return None;
    };
    list.as_call().filter(|(operation, _)| *operation == Operation::Table)?.1.try_into().ok()
}

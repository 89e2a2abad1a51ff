//! The rules of proof. Each turns a [`Goal`] into premises from which it follows, and a [`Proof`] is
//! a tree of rules that leaves none. Nothing that a proof supplies is taken on trust.

mod real;
mod sums;

pub(crate) use real::{Cells, Condition, Decomposition, Point, projection};
pub(crate) use sums::{Opening, Telescope, open, piece};

use super::terms::{Call, Linear, Normalizer, Obstacle, Region, Term, check_defined, is_whole};
use crate::notation::Comparison::{self, Equal, Greater, GreaterOrEqual};

/// The variable of a [`Hypothesis`] about each member of a sequence.
pub(crate) const EACH: &str = "#?";

/// The statement that at each point of `region` where `term` is defined, it is the quotient 0. If
/// `relation` is `>=` or `>`: that it has that sign, and no pole, wherever the hypotheses hold.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Goal {
    pub region: Region,
    pub hypotheses: Vec<Hypothesis>,
    pub term: Term,
    pub relation: Comparison,
}

/// That `term` compares so with 0, for each value of [`EACH`] that is in the `range`.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Hypothesis {
    pub range: Region,
    pub term: Term,
    pub relation: Comparison,
}

/// That an entry of a table equals `value`, which is defined, at each point of the region.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Fact {
    pub entry: Call,
    pub region: Region,
    pub value: Term,
}

#[derive(Clone, Debug, PartialEq, serde::Serialize)]
#[serde(tag = "rule", rename_all = "snake_case")]
pub(crate) enum Rule {
    /// The region is empty, or the normal form is 0.
    Normalize,
    /// The term is defined nowhere in the region.
    Undefined,
    /// Two cases: the form is at least 0, or it is negative.
    Split {
        form: Linear,
    },
    /// Puts in a fact, by its number, at these values of its variables.
    Rewrite {
        fact: usize,
        values: Vec<(String, Linear)>,
    },
    /// Shows that `part` equals `by`, and goes on with that in its place.
    Replace {
        part: Term,
        by: Term,
    },
    /// Subtracts multiples of the goal itself, at points of its region where `measure` is less.
    Induct {
        measure: Linear,
        instances: Vec<(Vec<(String, Linear)>, Term)>,
    },
    Telescope(Telescope),
    /// A sum or a product has a sign because its parts do. Of a sum, the part `strict` gives `>`.
    Parts {
        strict: usize,
    },
    /// With its atoms as real symbols, the goal has no counterexample.
    Decompose(Decomposition),
}

#[derive(Clone, Debug, PartialEq, serde::Serialize)]
pub(crate) struct Proof {
    #[serde(flatten)]
    pub rule: Rule,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub premises: Vec<Proof>,
}

type Checked<T = ()> = Result<T, Obstacle>;

fn require(condition: bool) -> Checked {
    condition.then_some(()).ok_or(Obstacle::Unsupported)
}

/// The tables that have been defined, and what has been proved of them.
#[derive(Clone, Debug, Default)]
pub(crate) struct Theory {
    facts: Vec<Fact>,
}

impl Theory {
    pub fn facts(&self) -> &[Fact] {
        &self.facts
    }

    /// Defines a new table, by recursion on its first index. Such a table always exists.
    pub fn define(&mut self, fact: Fact) -> Checked {
        fn is_founded(term: &Term, region: &Region, entry: &Call) -> bool {
            let is_lower = |row: &Linear| *row == &entry.indices[0] + -1 && region.implies(row);
            let is_unfounded = matches!(term, Term::Call(call)
                if !call.is_free && call.name == entry.name && !is_lower(&call.indices[0]));
            !is_unfounded
                && term.evaluated(region).iter().all(|(term, own)| is_founded(term, own, entry))
        }
        let Fact { entry, region, value } = &fact;
        let mut variables = value.symbols();
        variables.extend(region.variables());
        variables.extend(entry.indices.iter().flat_map(Linear::variables).cloned());
        variables.retain(|name| is_whole(name));
        require(!entry.is_free && !variables.is_empty() && variables.len() == entry.indices.len())?;
        require(variables.iter().all(|name| entry.indices.contains(&Linear::variable(name))))?;
        let is_own = |term: &&Term| matches!(term, Term::Call(call) if call.name == entry.name);
        let is_used = |known: &Fact| known.value.subterms().iter().any(is_own);
        require(!self.facts.iter().any(|known| known.entry.name == entry.name || is_used(known)))?;
        require(region.implies(&entry.indices[0]) && is_founded(value, region, entry))?;
        check_defined(value, region)?;
        self.facts.push(fact);
        Ok(())
    }

    /// Adds a fact, if `proof` proves its [goal](Fact::goal).
    pub fn add(&mut self, fact: Fact, proof: &Proof) -> Checked {
        self.check(&fact.goal(), proof)?;
        check_defined(&fact.value, &fact.region)?;
        self.facts.push(fact);
        Ok(())
    }

    /// Checks that `proof` proves `goal`.
    pub fn check(&self, goal: &Goal, proof: &Proof) -> Checked {
        let premises = self.premises(goal, &proof.rule)?;
        require(premises.len() == proof.premises.len())?;
        premises.iter().zip(&proof.premises).try_for_each(|(goal, proof)| self.check(goal, proof))
    }

    /// The goals from which `goal` follows by `rule`.
    pub fn premises(&self, goal: &Goal, rule: &Rule) -> Checked<Vec<Goal>> {
        let Goal { region, term, relation, .. } = goal;
        require(matches!(relation, Equal | GreaterOrEqual | Greater))?;
        let normal = || Normalizer::default().normal_form(term, region);
        let premises = match rule {
            Rule::Normalize if region.is_empty() => vec![],
            Rule::Normalize => {
                require(*relation != Greater && normal()?.is_zero()).and(Ok(vec![]))?
            }
            Rule::Undefined => require(normal() == Err(Obstacle::Undefined)).and(Ok(vec![]))?,
            Rule::Split { form } => {
                require(form.is_integral())?;
                vec![goal.within([form.clone()]), goal.within([form.negation()])]
            }
            Rule::Rewrite { fact, values } => {
                // The guard makes this an equation at all points, so it may be used inside sums.
                require(is_integral(values))?;
                let fact = self.facts.get(*fact).ok_or(Obstacle::Unsupported)?;
                let entry = Term::Call(fact.entry.clone()).substituted(values);
                let guard = fact.region.substituted(values);
                let value = fact.value.substituted(values).within(guard.forms(), &entry);
                vec![goal.about(term.replaced(&|own| (*own == entry).then(|| value.clone())))]
            }
            Rule::Replace { part, by } => {
                check_defined(by, region)?;
                if part != term {
                    check_defined(part, region)?;
                }
                // The equation holds only in the region, so it is not used inside a sum.
                let rest = term.replaced(&|own| match own {
                    _ if own == part => Some(by.clone()),
                    Term::Sum(..) => Some(own.clone()),
                    _ => None,
                });
                let equation = goal.about(part.clone().minus(by.clone()));
                vec![Goal { relation: Equal, ..equation }, goal.about(rest)]
            }
            Rule::Induct { measure, instances } => goal.by_induction(measure, instances)?,
            Rule::Telescope(telescope) => telescope.premises(goal)?,
            Rule::Parts { strict } => goal.by_parts(*strict)?,
            Rule::Decompose(decomposition) => {
                require(decomposition.refute(&goal.counterexamples()?).is_ok()).and(Ok(vec![]))?
            }
        };
        Ok(premises.into_iter().map(Goal::solved).collect())
    }
}

/// Whether a substitution replaces whole variables by whole numbers.
fn is_integral(values: &[(String, Linear)]) -> bool {
    values.iter().all(|(name, value)| is_whole(name) && value.is_integral())
}

impl Fact {
    pub fn goal(&self) -> Goal {
        let term = Term::Call(self.entry.clone()).minus(self.value.clone());
        Goal { region: self.region.clone(), hypotheses: Vec::new(), term, relation: Equal }.solved()
    }
}

impl Goal {
    fn about(&self, term: Term) -> Goal {
        let (region, hypotheses) = (self.region.clone(), self.hypotheses.clone());
        Goal { region, hypotheses, term, relation: self.relation }
    }

    fn within(&self, forms: impl IntoIterator<Item = Linear>) -> Goal {
        Goal { region: self.region.with(forms), ..self.clone() }
    }

    /// The goal with `>=` in place of `>`, for a part of a sum.
    fn weakly(self) -> Goal {
        Goal { relation: if self.relation == Equal { Equal } else { GreaterOrEqual }, ..self }
    }

    fn substituted(&self, values: &[(String, Linear)]) -> Goal {
        let hypothesis = |own: &Hypothesis| Hypothesis {
            range: own.range.substituted(values),
            term: own.term.substituted(values),
            relation: own.relation,
        };
        Goal {
            region: self.region.substituted(values),
            hypotheses: self.hypotheses.iter().map(hypothesis).collect(),
            term: self.term.substituted(values),
            relation: self.relation,
        }
    }

    /// The same goal, without the variables that the region fixes.
    pub fn solved(mut self) -> Goal {
        while let Some(equation) = self.region.equation().filter(|_| !self.region.is_empty()) {
            self = self.substituted(&[equation]);
        }
        self
    }

    /// Strong induction on a measure that is never negative.
    fn by_induction(
        &self,
        measure: &Linear,
        instances: &[(Vec<(String, Linear)>, Term)],
    ) -> Checked<Vec<Goal>> {
        require(measure.is_integral() && self.region.decide(measure)?)?;
        // The goal says nothing where its term is undefined.
        check_defined(&self.term, &self.region)?;
        let (mut rest, mut premises) = (self.term.clone(), Vec::new());
        for (values, multiplier) in instances {
            require(is_integral(values))?;
            let earlier = self.substituted(values);
            let guard = earlier.region.with([(&measure.substituted(values) - measure).negation()]);
            let multiple = self.about(multiplier.clone()).within(guard.forms().to_vec());
            check_defined(multiplier, &multiple.region)?;
            if self.relation != Equal {
                require(earlier.hypotheses == self.hypotheses)?;
                premises.push(multiple.weakly());
            }
            let product = Term::multiply([multiplier.clone(), earlier.term]);
            rest = rest.minus(product.within(guard.forms(), &0.into()));
        }
        premises.push(self.about(rest));
        Ok(premises)
    }

    fn by_parts(&self, strict: usize) -> Checked<Vec<Goal>> {
        require(self.relation != Equal)?;
        let inner = self.term.evaluated(&self.region).into_iter();
        let parts = inner.map(|(term, region)| Goal { region, ..self.about(term) });
        Ok(match &self.term {
            Term::Add(terms) if strict < terms.len() => {
                let weakened =
                    |(k, part): (usize, Goal)| if k == strict { part } else { part.weakly() };
                parts.enumerate().map(weakened).collect()
            }
            Term::Multiply(_) | Term::If(..) | Term::Factorial(_) => parts.collect(),
            Term::Power(_, exponent) if self.region.implies(exponent) => parts.collect(),
            Term::Power(..) | Term::Inverse(_) => {
                parts.map(|part| Goal { relation: Greater, ..part }).collect()
            }
            Term::Sum(index, [first, last], _) => {
                // The index must be new to the hypotheses, and a positive sum cannot be empty.
                require(!self.hypotheses.iter().any(|own| own.has(index)))?;
                require(
                    !self.region.variables().contains(index)
                        && !self.term.symbols().contains(index),
                )?;
                require(self.relation != Greater || self.region.decide(&(last - first))?)?;
                parts.collect()
            }
            other => vec![self.about(other.unfolded().ok_or(Obstacle::Unsupported)?)],
        })
    }

    /// A condition that every counterexample satisfies, if the atoms are all free symbols.
    pub fn counterexamples(&self) -> Checked<Condition> {
        let mut normalizer = Normalizer::default();
        let value = normalizer.normal_form(&self.term, &self.region)?;
        let mut members = vec![Linear::default()];
        for (_, atom) in normalizer.atoms_of(&value) {
            let Term::Call(Call { indices, is_free: true, .. }) = atom else {
                return Err(Obstacle::Unsupported);
            };
            members.extend(indices);
        }
        require(self.relation != Equal)?;
        let sign =
            |value: &_, relation| Condition::of(value, relation).ok_or(Obstacle::Unsupported);
        let pole = sign(&value.denominator(), Equal)?;
        let mut all = vec![Condition::Any(vec![pole, sign(&value, self.relation.negated())?])];
        for Hypothesis { range, term, relation } in &self.hypotheses {
            for member in &members {
                let each = [(EACH.to_owned(), member.clone())];
                if range.substituted(&each).forms().iter().all(|form| self.region.implies(form))
                    && let Ok(value) =
                        normalizer.normal_form(&term.substituted(&each), &self.region)
                    && normalizer.atoms_of(&value).iter().all(|(_, it)| matches!(it, Term::Call(_)))
                {
                    all.push(sign(&value, *relation)?);
                }
            }
        }
        if Condition::All(all.clone()).symbols().iter().any(|name| is_whole(name)) {
            for form in self.region.forms() {
                all.push(sign(&form.polynomial(), GreaterOrEqual)?);
            }
        }
        Ok(Condition::All(all))
    }
}

impl Hypothesis {
    fn has(&self, name: &String) -> bool {
        self.term.symbols().contains(name) || self.range.variables().contains(name)
    }
}

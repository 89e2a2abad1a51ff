//! A certificate in words. The line of the argument is told in full, and the cases at its borders,
//! which the certificate has too, are only named.

use super::certificate::{Certificate, Part};
use crate::notation::{Comparison, Expr, Kind};
use crate::proof::checker::{Cells, Decomposition, Goal, Opening, Proof, Rule, Telescope, Theory};
use crate::proof::terms::{Linear, Term};
use crate::scalar::Symbolic;
use crate::words::{Lang, say};

/// The most items that a sentence lists.
const MAX_LISTED: usize = 8;

/// The most cases of one claim that are told.
const MAX_CASES: usize = 4;

impl Certificate {
    /// Whether the claim had only to be worked out, which needs no telling.
    pub(crate) fn is_evaluation(&self) -> bool {
        self.parts.iter().all(|part| matches!(part, Part::Evaluation { .. }))
    }

    /// The proof for a reader: a sentence a line, indented by its depth, with formulas in backquotes.
    pub fn explain(&self, lang: Lang) -> String {
        let mut teller = Teller { lang, theory: &self.theory, text: String::new(), depth: 0 };
        let is_alone = self.parts.len() == 1;
        let mut facts = 1..;
        for (k, part) in self.parts.iter().enumerate() {
            let mut stated = |statement: &Expr, region: &Expr, is_fact: bool| {
                let number = if is_fact {
                    format!("({}) ", facts.next().unwrap_or(0))
                } else {
                    String::new()
                };
                number + &teller.stated(statement, region)
            };
            match part {
                Part::Runs { scope } => teller.line(say!(lang, "proofs.part.runs", scope)),
                Part::Assumption { statement } => {
                    teller.line(say!(
                        lang,
                        "proofs.part.assumption",
                        statement = quoted(statement)
                    ));
                }
                Part::Definition { statement, region } => {
                    let statement = stated(statement, region, true);
                    teller.line(say!(lang, "proofs.part.definition", statement));
                }
                Part::Claim { statement, region } => {
                    let statement = stated(statement, region, false);
                    teller.line(say!(lang, "proofs.part.lemma", statement));
                }
                Part::Lemma { goal, proof, .. } if is_alone => teller.tell(goal, proof),
                Part::Lemma { statement, region, is_fact, goal, proof } => {
                    let statement = stated(statement, region, *is_fact);
                    teller.under(say!(lang, "proofs.part.lemma", statement), goal, proof);
                }
                Part::Evaluation { .. } | Part::Decomposition { .. } => teller.case(&self.parts, k),
            }
        }
        teller.text
    }
}

fn quoted(formula: impl std::fmt::Display) -> String {
    format!("`{formula}`")
}

fn written<'a, T>(value: &'a T) -> String
where
    Expr: From<&'a T>,
{
    quoted(Expr::from(value))
}

/// The distinct items, or the first of them.
fn listed(items: impl IntoIterator<Item = String>) -> String {
    let mut distinct = Vec::new();
    items.into_iter().for_each(|item| distinct.extend((!distinct.contains(&item)).then_some(item)));
    let more = if distinct.len() > MAX_LISTED { "…" } else { "" };
    distinct[..distinct.len().min(MAX_LISTED)].join(", ") + more
}

fn is_true(condition: &Expr) -> bool {
    matches!(&condition.kind, Kind::Name(word) if word == "true")
        || condition.to_string() == "0 == 0"
}

/// Whether a proof only goes through cases and puts in known formulas.
fn is_routine(proof: &Proof) -> bool {
    matches!(
        proof.rule,
        Rule::Normalize | Rule::Undefined | Rule::Split { .. } | Rule::Rewrite { .. }
    ) && proof.premises.iter().all(is_routine)
}

/// The equation that a goal's region gains where `form` is at least 0, if it gains one.
fn border(goal: &Goal, form: &Linear) -> Option<String> {
    let (name, value) = goal.region.with([form.clone()]).equation()?;
    Some(quoted(Expr::from(&Linear::variable(&name)).compared(Comparison::Equal, (&value).into())))
}

struct Teller<'a> {
    lang: Lang,
    theory: &'a Theory,
    text: String,
    depth: usize,
}

impl Teller<'_> {
    fn line(&mut self, sentence: String) {
        self.text += &format!("{}{sentence}\n", "  ".repeat(self.depth));
    }

    fn stated(&self, statement: &Expr, region: &Expr) -> String {
        let statement = quoted(statement);
        if is_true(region) {
            statement
        } else {
            say!(self.lang, "proofs.part.within", statement, region = quoted(region))
        }
    }

    /// A heading, with a proof set in under it.
    fn under(&mut self, heading: String, goal: &Goal, proof: &Proof) {
        self.line(heading);
        self.depth += 1;
        self.tell(goal, proof);
        self.depth -= 1;
    }

    /// Part `k`, a case of a claim of fixed degree. Special cases of an identity share a sentence.
    fn case(&mut self, parts: &[Part], k: usize) {
        let lang = self.lang;
        let is_ruled_out = |part: &Part| match part {
            Part::Decomposition { is_ruled_out, .. } => Some(*is_ruled_out),
            _ => None,
        };
        let ruled_out: Vec<_> = parts[..=k].iter().rev().map_while(is_ruled_out).collect();
        match (&parts[k], k.checked_sub(1).map(|before| &parts[before])) {
            (Part::Evaluation { .. }, Some(Part::Evaluation { .. })) => {}
            (Part::Evaluation { .. }, _) => {
                self.line(say!(lang, "proofs.case.identity"));
                let special = parts[k + 1..].iter().map_while(|part| match part {
                    Part::Evaluation { case, .. } => Some(quoted(case)),
                    _ => None,
                });
                let cases = listed(special);
                if !cases.is_empty() {
                    self.line(say!(lang, "proofs.case.special", cases));
                }
            }
            (Part::Decomposition { is_ruled_out: true, .. }, _) => {}
            (Part::Decomposition { .. }, _)
                if ruled_out.iter().filter(|it| !**it).count() > MAX_CASES => {}
            (Part::Decomposition { case, condition, decomposition, cells, .. }, _) => {
                let is_whole = is_true(case);
                let (case, sentence) =
                    (quoted(case), self.decomposed(condition, decomposition, cells));
                self.line(if is_whole {
                    sentence
                } else {
                    say!(lang, "proofs.case.where", case, sentence)
                });
            }
            _ => {}
        }
        if parts.get(k + 1).and_then(is_ruled_out).is_none() {
            if let count @ 1.. =
                ruled_out.iter().filter(|it| !**it).count().saturating_sub(MAX_CASES)
            {
                self.line(say!(lang, "proofs.case.more", count));
            }
            if ruled_out.contains(&true) {
                self.line(say!(lang, "proofs.case.ruled_out"));
            }
        }
    }

    fn decomposed(&self, condition: &Expr, decomposition: &Decomposition, cells: &Cells) -> String {
        let (lang, condition) = (self.lang, quoted(condition));
        let factors = listed(decomposition.factors.iter().map(written));
        let roots = listed(cells.roots.iter().map(|root| written(&Symbolic::from(root.clone()))));
        let shifts =
            decomposition.shifts.iter().map(|(name, by)| written(&(Symbolic::symbol(name) + by)));
        let names =
            listed(decomposition.shifts.iter().map(|(name, _)| written(&Symbolic::symbol(name))));
        let (images, count) = (listed(shifts), cells.count);
        match decomposition.order.len() {
            _ if condition == "`false`" => say!(lang, "proofs.signs.evident"),
            _ if !names.is_empty() => {
                say!(lang, "proofs.signs.shifted", condition, images, names, factors)
            }
            ..2 if roots.is_empty() => say!(lang, "proofs.signs.no_roots", condition, factors),
            ..2 => say!(lang, "proofs.signs.roots", condition, factors, roots),
            _ => say!(lang, "proofs.signs.cells", condition, factors, count),
        }
    }

    /// The premises of the first rule of a proof, each with its own proof.
    fn premises<'p>(&self, goal: &Goal, proof: &'p Proof) -> Vec<(Goal, &'p Proof)> {
        let goals = self.theory.premises(goal, &proof.rule).unwrap_or_default();
        goals.into_iter().zip(&proof.premises).collect()
    }

    /// Follows a proof past its rewritings and the cases at the borders of its region, and notes those.
    fn main_line<'p>(
        &self,
        goal: &Goal,
        proof: &'p Proof,
        notes: &mut [Vec<String>; 2],
    ) -> (Goal, &'p Proof) {
        let premises = self.premises(goal, proof);
        let next = match &proof.rule {
            Rule::Rewrite { fact, .. } => {
                notes[0].push(format!("({})", fact + 1));
                0
            }
            Rule::Split { form } => {
                let sides = [form.clone(), form.negation()];
                let by_border = (0..2).rev().find_map(|k| Some((k, border(goal, &sides[k])?)));
                let by_routine = || {
                    (0..2)
                        .rev()
                        .find(|k| is_routine(premises[*k].1))
                        .map(|k| (k, quoted(sides[k].inequality())))
                };
                let Some((k, case)) = by_border.or_else(by_routine) else {
                    return (goal.clone(), proof);
                };
                notes[1].push(case);
                1 - k
            }
            _ => return (goal.clone(), proof),
        };
        self.main_line(&premises[next].0, premises[next].1, notes)
    }

    fn tell(&mut self, goal: &Goal, proof: &Proof) {
        let (lang, mut notes) = (self.lang, [Vec::new(), Vec::new()]);
        let (goal, proof) = self.main_line(goal, proof, &mut notes);
        let [facts, cases] = notes.map(listed);
        if !facts.is_empty() {
            self.line(say!(lang, "proofs.rule.facts", facts));
        }
        let mut premises = self.premises(&goal, proof);
        let has_factorials = goal.term.subterms().iter().any(|it| it.unfolded().is_some());
        match &proof.rule {
            Rule::Normalize if has_factorials => self.line(say!(lang, "proofs.rule.factorials")),
            Rule::Normalize | Rule::Rewrite { .. } => self.line(say!(lang, "proofs.rule.cancels")),
            Rule::Undefined => self.line(say!(lang, "proofs.rule.undefined")),
            Rule::Split { form } => {
                for (side, (goal, proof)) in [form.clone(), form.negation()].iter().zip(&premises) {
                    self.under(
                        say!(lang, "proofs.rule.case", case = quoted(side.inequality())),
                        goal,
                        proof,
                    );
                }
            }
            Rule::Replace { part, by } => {
                let equation = quoted(Expr::from(part).compared(Comparison::Equal, by.into()));
                self.under(
                    say!(lang, "proofs.rule.replace", equation),
                    &premises[0].0,
                    premises[0].1,
                );
                self.tell(&premises[1].0, premises[1].1);
            }
            Rule::Induct { measure, instances } => {
                self.induction(&goal, measure, instances);
                premises.pop().iter().for_each(|(goal, proof)| self.tell(goal, proof));
            }
            Rule::Telescope(telescope) => self.telescope(telescope, &premises),
            Rule::Parts { .. } | Rule::Decompose(_) => self.signs(&goal, proof),
        }
        if !cases.is_empty() {
            self.line(say!(lang, "proofs.rule.borders", cases));
        }
    }

    fn induction(
        &mut self,
        goal: &Goal,
        measure: &Linear,
        instances: &[(Vec<(String, Linear)>, Term)],
    ) {
        let moves = |name: &&String| {
            let own = Linear::variable(name);
            instances.iter().any(|(values, _)| own.substituted(values) != own)
        };
        let variables: Vec<_> =
            goal.term.symbols().iter().filter(moves).map(|it| Linear::variable(it)).collect();
        let at = |values: &[(String, Linear)]| {
            let indices = variables.iter().map(|own| own.substituted(values)).collect();
            Term::Call(crate::proof::terms::Call { name: "Delta".into(), indices, is_free: false })
        };
        let later = goal.region.with([measure + -1]);
        let earlier = instances
            .iter()
            .map(|(values, multiplier)| Term::multiply([multiplier.pruned(&later), at(values)]));
        let (lang, difference, earlier) =
            (self.lang, written(&at(&[])), written(&Term::add(earlier)));
        let variable = written(&(measure + -measure.constant));
        self.line(if goal.relation == Comparison::Equal {
            say!(lang, "proofs.rule.induction", variable, difference, earlier)
        } else {
            say!(lang, "proofs.rule.induction_on_sign", variable, difference, earlier)
        });
    }

    fn telescope(&mut self, telescope: &Telescope, premises: &[(Goal, &Proof)]) {
        let (lang, Telescope { index, openings, cuts, antidifferences }) = (self.lang, telescope);
        let own = Linear::variable(index);
        let moved = openings.iter().filter_map(|opening| match opening {
            Opening::At(form) if *form != own => Some(written(form)),
            _ => None,
        });
        let (index, moved) = (written(&own), listed(moved));
        if openings.contains(&Opening::Enter) {
            self.line(say!(lang, "proofs.sums.exchange"));
        }
        self.line(if moved.is_empty() {
            say!(lang, "proofs.sums.gather", index)
        } else {
            say!(lang, "proofs.sums.shift", index, moved)
        });
        let pieces =
            cuts.windows(2).zip(antidifferences).filter_map(|(ends, g)| Some((ends, g.as_ref()?)));
        for ((ends, g), (goal, proof)) in pieces.zip(&premises[1..]) {
            let (first, last) = (written(&ends[0]), written(&(&ends[1] + -1)));
            match (g.is_zero(), goal.relation) {
                (false, _) => self.line(say!(
                    lang,
                    "proofs.sums.telescopes",
                    first,
                    last,
                    index,
                    g = written(g)
                )),
                (_, Comparison::Equal) if is_routine(proof) => {
                    self.line(say!(lang, "proofs.sums.cancel", first, last))
                }
                _ => self.under(say!(lang, "proofs.sums.termwise", first, last), goal, proof),
            }
        }
        if let [(goal, proof), _] = premises {
            self.tell(goal, proof);
        }
        match premises.last() {
            Some((_, proof)) if is_routine(proof) => self.line(say!(lang, "proofs.sums.ends")),
            Some((goal, proof)) => self.under(say!(lang, "proofs.sums.rest"), goal, proof),
            None => {}
        }
    }

    /// A sign that follows from those of the parts, as one sentence with the parts that need a reason.
    fn signs(&mut self, goal: &Goal, proof: &Proof) {
        let (mut pending, mut leaves) = (vec![(goal.clone(), proof)], Vec::new());
        while let Some((goal, proof)) = pending.pop() {
            if let Rule::Decompose(_) = proof.rule
                && !goal.term.symbols().is_empty()
            {
                leaves.push(quoted(
                    Expr::from(&goal.term).compared(goal.relation, (&Linear::default()).into()),
                ));
            }
            pending.extend(self.premises(&goal, proof).into_iter().rev());
        }
        let (lang, leaves) = (self.lang, listed(leaves));
        self.line(match proof.rule {
            _ if leaves.is_empty() => say!(lang, "proofs.signs.factorials"),
            Rule::Decompose(_) => say!(lang, "proofs.signs.assumed", leaves),
            _ => say!(lang, "proofs.signs.parts", leaves),
        });
    }
}

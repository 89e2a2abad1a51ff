//! The laws for every degree.
//!
//! `proofs/laws.txt` writes each algorithm as a table with a recurrence, and states lemmas about it.
//! The step of each recurrence is not written there: it is what the library gives on symbols. The
//! search proves each lemma, and the checker reads the proof. The head of that file has its format.

use super::algorithms::Algorithms;
use super::certificate::{Certificate, Part};
use super::general::{Reader, Table, put};
use super::model::Model;
use crate::budget::Budget;
use crate::curve::{Point, elevation_entry, elevation_ratios};
use crate::engine::{Engine, Value};
use crate::notation::{Comparison, Expr, Kind};
use crate::proof::checker::{Fact, Proof, Rule};
use crate::proof::terms::{Linear, Region, Term, is_whole};
use crate::scalar::Symbolic;

const PROOFS: &str = include_str!("../../proofs/laws.txt");

/// The letters that stand for whole numbers, 0 or more.
const WHOLES: [&str; 5] = ["i", "j", "k", "n", "r"];

const STEPS: [&str; 8] = ["when", "step", "slope", "fall", "rise", "raised", "before", "own"];

/// The words after `keyword` in the first heading that passes a test, and the lines under it.
fn section(
    keyword: &str,
    is_wanted: impl Fn(&[&str]) -> bool,
) -> Option<(Vec<&'static str>, Vec<&'static str>)> {
    let mut lines = PROOFS.lines().filter(|line| !line.trim_start().starts_with('#'));
    let words = lines.find_map(|line| {
        Some(line.strip_prefix(keyword)?.split_whitespace().collect::<Vec<_>>())
            .filter(|it| is_wanted(it))
    })?;
    Some((words, lines.take_while(|line| line.starts_with(' ')).map(str::trim).collect()))
}

/// A line, or the lines of the block that it uses.
fn expanded(line: &str) -> Vec<String> {
    let Some((name, arguments)) =
        line.strip_prefix("use ").map(|it| it.split_once(' ').unwrap_or((it, "")))
    else {
        return vec![line.to_owned()];
    };
    let (words, lines) =
        section("block ", |words| words[0] == name).expect("a block that is used exists");
    let filled = |line: &str| {
        let pairs = words[1..].iter().zip(arguments.split(';'));
        pairs.fold(line.to_owned(), |line, (name, value)| {
            line.replace(&format!("${name}"), value.trim())
        })
    };
    lines.into_iter().flat_map(|line| expanded(&filled(line))).collect()
}

/// What the proof of a law covers, if it has one.
pub(super) fn scope(law: &str) -> Option<&'static str> {
    let (_, lines) = section("law ", |names| names.contains(&law))?;
    Some(if lines.iter().all(|line| line.starts_with("claim ")) {
        "all values"
    } else {
        "every degree"
    })
}

/// The proof of a law that has a [`scope`], or else the line that could not be proved.
pub(super) fn prove(
    law: &str,
    algorithms: &dyn Algorithms<Symbolic>,
    budget: Budget,
) -> Result<Certificate, String> {
    let (_, lines) = section("law ", |names| names.contains(&law)).unwrap_or_default();
    let steps = |name: &str, arguments: &[Term]| step(algorithms, name, arguments);
    let mut reader =
        Reader::new(&Expr::unplaced(Kind::List(Vec::new())), &WHOLES.map(String::from));
    reader.steps = Some(&steps);
    let mut script = Script { reader, names: Engine::new(), parts: Vec::new(), budget };
    STEPS
        .iter()
        .for_each(|name| script.names.bind(name, Value::list([0i64; 0].map(Symbolic::from))));
    for line in lines.into_iter().flat_map(expanded) {
        script.read(&line).ok_or(line)?;
    }
    Ok(Certificate { parts: script.parts.into(), theory: script.reader.theory })
}

/// A step of one of the library's algorithms, run on symbols that then become the `arguments`.
fn step(algorithms: &dyn Algorithms<Symbolic>, name: &str, arguments: &[Term]) -> Option<Term> {
    let mut values = arguments.to_vec();
    // The names sort backwards, so that the later knot comes first in a printed difference.
    let symbol = |k: usize| Symbolic::symbol(&format!("argument({})", 9 - k));
    // The span of degree 1 whose knots are the arguments from number `k` on.
    let line = |k: usize| {
        let (points, knots) = (
            [0, 1].map(|i| Point::from([symbol(i)])),
            [(symbol(k), 0.into()), (symbol(k + 1), 1.into())],
        );
        Model::new(true, points.into(), None, &knots).curve().ok()
    };
    let formula = match (name, arguments) {
        ("step", [_, _, _, _, _]) => {
            algorithms.blossom(&line(2)?, 0, &[symbol(4)]).ok()?[0].clone()
        }
        ("slope", [_, _, _, _]) => {
            algorithms.derivative(&line(2)?, 0, &symbol(2), 1).ok()?[0].clone()
        }
        ("fall" | "rise", [_, _, _]) => algorithms
            .nodal(&line(0)?, 0, &symbol(2))
            .ok()?
            .get(usize::from(name == "rise"))?
            .clone(),
        ("before" | "own", [_, _]) => {
            elevation_ratios(&symbol(0), &symbol(1))[usize::from(name == "own")].clone()
        }
        (
            "raised",
            [Term::Polynomial(n), Term::Polynomial(r), Term::Polynomial(i), Term::Polynomial(j)],
        ) => {
            let binomial = |top: Symbolic, k: Symbolic| {
                values.extend(
                    Linear::of(&top).zip(Linear::of(&k)).map(|(top, k)| Term::Binomial(top, k)),
                );
                symbol(values.len() - 1)
            };
            elevation_entry(binomial, [n, r, i, j].map(Symbolic::clone))
        }
        _ => return None,
    };
    let filled = |term, (k, value): (usize, &Term)| put(&term, &symbol(k).to_string(), value);
    // A combination of two points is written as one, with whatever else a faulty step may add.
    let points =
        if matches!(name, "step" | "slope") { vec![symbol(0), symbol(1)] } else { Vec::new() };
    let shares: Vec<_> =
        points.into_iter().map(|it| (formula.derivative(&it.to_string()), it)).collect();
    let rest = shares.iter().fold(formula, |rest, (share, point)| rest - share * point);
    let terms = shares
        .into_iter()
        .map(|(share, point)| Term::multiply([Term::quotient(&share), point.into()]));
    Some(values.iter().enumerate().fold(Term::add(terms.chain([Term::quotient(&rest)])), filled))
}

/// The proof of one law, as far as it has been read.
struct Script<'a> {
    reader: Reader<'a>,
    /// Knows the names of the steps and the tables, so that the parser takes each for one name.
    names: Engine,
    parts: Vec<Part>,
    budget: Budget,
}

impl Script<'_> {
    fn read(&mut self, line: &str) -> Option<()> {
        let (text, condition) = line.split_once(" if ").unwrap_or((line, "0 == 0"));
        if let Some(claim) = text.strip_prefix("claim ") {
            let report = super::prove_claim_assuming(claim, &[condition], self.budget).ok()?;
            let [claim, condition] = [claim, condition].map(|text| self.names.parse(text).ok());
            self.parts.push(Part::Claim { statement: claim?, region: condition? });
            self.parts.extend(report.certificate?.parts.iter().cloned());
            return Some(());
        }
        if let Some(assumption) = line.strip_prefix("assume ") {
            let statement = self.names.parse(assumption).ok()?;
            self.reader.assume(std::slice::from_ref(&statement));
            self.parts.push(Part::Assumption { statement });
            return Some(());
        }
        let definition = text.split_once('[').map(|(name, _)| name).filter(|_| text.contains(":="));
        if let Some(name) = definition {
            self.names.bind(name, Value::list([0i64; 0].map(Symbolic::from)));
            self.reader.tables.push(Table { name: name.to_owned(), parameters: Vec::new() });
        }
        let [claim, condition] =
            [&text.replace(":=", "=="), condition].map(|text| self.names.parse(text).ok());
        let (claim, [forms]) =
            (claim?, <[_; 1]>::try_from(self.reader.cases(&condition?, true)?).ok()?);
        let (left, relation, right) = claim.links().next()?;
        let mut symbols =
            Term::Add(vec![self.reader.term(left).ok()?, self.reader.term(right).ok()?]).symbols();
        symbols.extend(forms.iter().flat_map(Linear::variables).cloned());
        symbols.retain(|name| is_whole(name));
        let region =
            Region::default().with(symbols.iter().map(|name| Linear::variable(name)).chain(forms));
        if definition.is_some() {
            let indices = self.reader.term(left).ok()?.symbols();
            self.reader.tables.last_mut()?.parameters =
                symbols.difference(&indices).cloned().collect();
        }
        let start = self.parts.len();
        match self.reader.term(left).ok()? {
            Term::Call(entry) if relation == Comparison::Equal => {
                let value = self.reader.term(right).ok()?.pruned(&region);
                let fact = Fact { entry, region: region.clone(), value };
                self.parts.push(match definition {
                    Some(_) => self
                        .reader
                        .theory
                        .define(fact.clone())
                        .ok()
                        .map(|()| Part::definition(&fact))?,
                    None => Part::fact(&mut self.reader.theory, fact)?,
                });
            }
            term => {
                let right = self.reader.term(right).ok()?.pruned(&region);
                let statement =
                    Expr::from(&term.pruned(&region)).compared(relation, (&right).into());
                for goal in self.reader.goals(&claim, region.clone()).ok()? {
                    self.parts.push(Part::lemma(&self.reader.theory, goal)?.stating(&statement));
                }
            }
        }
        // A slip in a line could make it true for want of values.
        let is_vacuous =
            |part: &Part| matches!(part, Part::Lemma { proof, .. } if has_undefined(proof));
        (!region.is_empty() && !self.parts[start..].iter().any(is_vacuous)).then_some(())
    }
}

fn has_undefined(proof: &Proof) -> bool {
    proof.rule == Rule::Undefined || proof.premises.iter().any(has_undefined)
}

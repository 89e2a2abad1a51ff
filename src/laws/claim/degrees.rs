//! A claim with degrees or indices for symbols: proved for every degree, or else tried at each small one.

use super::instance::Template;
use super::logic::{self, Truth};
use super::members::with_members;
use super::{Statement, excerpt};
use crate::budget::{Budget, charge};
use crate::engine::{Engine, UNSATISFIABLE, Value};
use crate::laws::certificate::{Certificate, Part};
use crate::laws::general::Reader;
use crate::laws::report::past;
use crate::laws::{Report, Status};
use crate::notation::{Diagnostic, Kind};
use crate::proof::search::closed_form;
use crate::proof::terms::{Term, check_defined, whole};
use crate::scalar::{Symbolic, watch};

/// The degrees that are tried before a proof is sought, since most false claims fail there.
const FIRST_DEGREES: i64 = 2;

/// The highest degree that is tried, other than those near a number of the claim.
const MAX_DEGREE: i64 = 12;

/// The largest number of a claim near which degrees are tried.
const MAX_LANDMARK: i64 = 300;

/// Each round of trials gets the budget divided by this.
const TRIAL_SHARE: u64 = 4;

/// What has come of a claim at the values of its whole symbols that were tried.
#[derive(Default)]
struct Tried {
    /// Up to this degree it is proved wherever it has a value.
    holds_to: Option<i64>,
    has_value: bool,
    /// Whether it was undecided at some degree.
    is_open: bool,
    /// Whether it gave an error at some degree at which it may yet have values.
    has_gap: bool,
    refuted: Option<Report>,
    error: Option<Diagnostic>,
}

impl Statement<'_> {
    pub(super) fn for_every_degree(&self, wholes: &[String]) -> Result<Report, Diagnostic> {
        // The whole symbols are real here, and what cannot be worked out for them is left out.
        let template = Template::new(&self.whole);
        self.check_assumptions(&Engine::new().with_budget(self.budget), &template)?;
        // Work that the budget cuts short keeps what it has found.
        let (mut tried, trials) =
            (Tried::default(), Budget::new(self.budget.steps() / TRIAL_SHARE));
        let try_degrees = |tried: &mut Tried, degrees: std::ops::RangeInclusive<i64>| {
            let _ =
                trials.run(|| degrees.for_each(|degree| self.try_degree(wholes, degree, tried)));
        };
        try_degrees(&mut tried, 0..=FIRST_DEGREES);
        let proof = match &tried.refuted {
            Some(refuted) => return Ok(refuted.clone()),
            None => self.budget.run(|| self.proof(wholes)).unwrap_or_else(|limit| Err(past(limit))),
        };
        if proof.is_err() || !tried.has_value {
            let _ = trials.run(|| self.try_landmarks(wholes, &mut tried));
            try_degrees(&mut tried, FIRST_DEGREES + 1..=MAX_DEGREE);
        }
        let reason = match (tried.refuted, proof, tried.error) {
            (Some(refuted), ..) => return Ok(refuted),
            (_, Ok(certificate), error) if tried.has_value || error.is_none() => {
                let scope = self.scope(&template, "every degree: ", " where it is defined");
                return Ok(Report::proved(self.text, scope, certificate));
            }
            (_, Err(reason), _) if reason == UNSATISFIABLE => return Err(self.unsatisfiable()),
            (_, _, Some(error)) if !tried.has_value && !tried.is_open => return Err(error),
            (_, Ok(_), _) => "no values were found at which it is defined".into(),
            (_, Err(reason), _) => reason,
        };
        let scope = match tried.holds_to.filter(|_| tried.has_value) {
            Some(degree) => {
                format!("holds up to degree {degree}: for {} from 0 to {degree}", wholes.join(", "))
            }
            None => self.scope(&template, "claimed ", ""),
        };
        Ok(Report::new(self.text, Status::Undecided, scope)
            .because(format!("not decided: {reason}")))
    }

    fn proof(&self, wholes: &[String]) -> Result<Certificate, String> {
        let (mut reader, mut lemmas) = (Reader::new(&self.whole, wholes), Vec::new());
        let regions = reader.assume(self.assumptions());
        if regions.is_empty() {
            return Err(UNSATISFIABLE.into());
        }
        for region in regions {
            for goal in reader.goals(self.claim(), region).map_err(|error| error.message)? {
                let text = excerpt(&self.claim().to_string());
                lemmas.push(
                    Part::lemma(&reader.theory, goal)
                        .ok_or(format!("no proof of `{text}` was found for all degrees"))?,
                );
            }
        }
        if let [only] = &mut lemmas[..] {
            *only = only.clone().stating(self.claim());
        }
        let parts = reader.theory.facts().iter().map(Part::definition).chain(lemmas);
        Ok(Certificate { parts: parts.collect(), theory: reader.theory })
    }

    /// The quotient of polynomials that the "claim", which is a number, equals for every degree.
    #[cfg_attr(not(feature = "course"), allow(dead_code))]
    pub(super) fn closed_form(&self, wholes: &[String]) -> Option<Vec<Symbolic>> {
        let mut reader = Reader::new(&self.whole, wholes);
        [reader.region] = reader.assume(self.assumptions()).try_into().ok()?;
        let marks: Vec<_> =
            wholes.iter().map(|name| (whole(name), Symbolic::symbol(name))).collect();
        let plain: Vec<_> =
            marks.iter().map(|(mark, symbol)| (mark.as_str(), symbol.clone())).collect();
        let (terms, region) = (reader.numbers(self.claim()).ok()?, &reader.region);
        let guess = |term| {
            let value = closed_form(term, region)?;
            check_defined(&Term::quotient(&value), region).ok()?;
            value.substitute(&plain)
        };
        terms.iter().map(guess).collect()
    }

    /// Tries all values of the whole symbols of which `degree` is the greatest.
    fn try_degree(&self, wholes: &[String], degree: i64, tried: &mut Tried) {
        self.try_all(wholes, &Vec::from_iter(0..=degree), degree, tried);
        if !tried.is_open && !tried.has_gap && tried.holds_to.unwrap_or(-1) == degree - 1 {
            tried.holds_to = Some(degree);
        }
    }

    /// Tries values near each number of the claim, as `binomial(n, 60)` is 0 until n is 60.
    fn try_landmarks(&self, wholes: &[String], tried: &mut Tried) {
        let mut numbers = std::collections::BTreeSet::<i64>::new();
        self.whole.walk(&mut |expr| {
            if let Kind::Number(digits) = &expr.kind {
                numbers.extend(digits.parse::<i64>().ok());
            }
        });
        let before = (tried.is_open, tried.has_gap);
        for &k in numbers.range(MAX_DEGREE / 2..=MAX_LANDMARK) {
            self.try_all(wholes, &[0, 1, k - 1, k, k + 1, k + 2, 2 * k + 1], k - 1, tried);
        }
        (tried.is_open, tried.has_gap) = before;
    }

    /// Gives the whole symbols these `values` in every way that makes one of them `least` or more.
    fn try_all(&self, wholes: &[String], values: &[i64], least: i64, tried: &mut Tried) {
        let mut places = vec![0; wholes.len()];
        while tried.refuted.is_none() {
            charge(1000);
            if places.iter().any(|place| values[*place] >= least) {
                self.try_at(
                    wholes.iter().zip(places.iter().map(|place| values[*place])).collect(),
                    tried,
                );
            }
            let Some(next) = places.iter().rposition(|place| place + 1 < values.len()) else {
                return;
            };
            places[next] += 1;
            places[next + 1..].fill(0);
        }
    }

    fn try_at(&self, values: Vec<(&String, i64)>, tried: &mut Tried) {
        let mut engine = Engine::new().with_budget(self.budget);
        values.iter().for_each(|(name, value)| engine.bind(name, Symbolic::from(*value).into()));
        let is_false = |assumption| {
            Template::under(&engine, &with_members(assumption, &engine, self.budget))
                .symbols()
                .is_empty()
                && engine.evaluate(assumption) == Ok(Value::Bool(false))
        };
        let conjuncts: Vec<_> = self.assumptions().iter().flat_map(|it| it.conjuncts()).collect();
        if conjuncts.iter().any(is_false) {
            return;
        }
        match self.at_one_degree(&engine) {
            Ok(report) if report.status == Status::Proved => tried.has_value = true,
            Ok(Report { counterexample: Some(found), reason, .. }) => {
                // Which of the symbols `c0`, `c1`… the claim has depends on the degree.
                let reached = Template::new(&with_members(&self.whole, &engine, self.budget));
                let mut all: Vec<_> = values
                    .iter()
                    .map(|(name, value)| (name.to_string(), value.to_string()))
                    .collect();
                all.extend(found.values().iter().cloned());
                let ordered = reached
                    .symbols()
                    .iter()
                    .filter_map(|name| all.iter().find(|it| it.0 == *name).cloned());
                let refuted =
                    Report::new(self.text, Status::Refuted, self.scope(&reached, "claimed ", ""));
                tried.refuted = Some(Report { reason, ..refuted.at(ordered) });
            }
            Ok(_) | Err(Diagnostic { limit: Some(_), .. }) => tried.is_open = true,
            Err(error) if error.message == UNSATISFIABLE => {}
            Err(error) => {
                let template =
                    Template::under(&engine, &with_members(&self.whole, &engine, self.budget));
                let engine = template.bound(&engine, &template.slots());
                let truth = || logic::truth(&engine, template.claim());
                let (truth, asked) = watch::observe(engine.relations(), &[], truth);
                tried.has_gap |=
                    !(matches!(truth, Ok(Truth::Undefined)) && asked.conditions.is_empty());
                tried.error.get_or_insert(error);
            }
        }
    }
}

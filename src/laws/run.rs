//! Taking a law through its cases, under the budget.

use std::ops::RangeInclusive;

use super::algorithms::Algorithms;
use super::catalogue::statement;
use super::certificate::{Certificate, Part};
use super::induction;
use super::report::past;
use super::sweep::Case;
use super::trial::{Source, Stop, Trial};
use super::{Law, Options, Report, Status};
use crate::curve::CurveError;
use crate::scalar::{Field, Rational, Symbolic};

/// Seeded cases of each shape before a proof: one in each dimension.
const ROUNDS_BEFORE_PROOF: usize = 3;

/// Seeded cases of each shape in a check.
const ROUNDS: usize = 24;

/// How often numbers are drawn anew, if they meet a pole or hide a difference.
const REDRAWS: usize = 20;

/// How many times the budget of one case all the cases of a law may spend.
const LAW_BUDGETS: u64 = 2;

/// Why a law does not hold on a case.
enum Failure {
    Refuted { case: Case, values: Vec<(String, Rational)>, reason: String },
    Undecided(String),
}

type Attempt = Result<(), Failure>;

/// Proves an identity, or checks an inequality. An identity is first run on rationals, because they
/// take the fast paths, which symbols do not. Then comes its proof for every degree, if it has one.
pub(super) fn prove<A: Algorithms<Rational> + Algorithms<Symbolic>>(
    law: &Law,
    options: Options,
    algorithms: &A,
) -> Report {
    let runs = if law.is_identity() {
        sweep(law, options, None, &|case| {
            on_numbers::<Rational>(law, case, options.seed, ROUNDS_BEFORE_PROOF, algorithms)?;
            on_symbols(law, case, options.seed, algorithms)
        })
    } else {
        check::<Rational>(law, options, algorithms)
    };
    let Some(covered) = induction::scope(law.name).filter(|_| runs.holds()) else {
        return runs;
    };
    let budget = options.budget;
    match budget.run(|| induction::prove(law.name, algorithms, budget)) {
        Ok(Ok(certificate)) => {
            Report::proved(law.name, format!("{covered}; run at {}", runs.scope), certificate)
        }
        Ok(Err(line)) => Report::new(law.name, Status::Undecided, runs.scope)
            .because(format!("not decided in general: `{line}` does not follow")),
        Err(limit) => runs.because(format!("not taken beyond this: {}", past(limit))),
    }
}

pub(super) fn check<S: Field>(
    law: &Law,
    options: Options,
    algorithms: &dyn Algorithms<S>,
) -> Report {
    sweep(law, options, Some(ROUNDS), &|case| {
        if S::EXACT {
            on_numbers(law, case, options.seed, ROUNDS, algorithms)
        } else {
            Err(Failure::Undecided(
                "this scalar rounds, and the laws are exact; `floatcheck` is for such types".into(),
            ))
        }
    })
}

/// Makes the `attempt` on every case of the law, from the lowest degree up, so that what is done
/// before the budget runs out can be reported. It is a check if it has `rounds`, and otherwise a
/// proof.
fn sweep(
    law: &Law,
    options: Options,
    rounds: Option<usize>,
    attempt: &dyn Fn(&Case) -> Attempt,
) -> Report {
    let stages = law.sweep.stages(options.degree);
    let (first, mut stage, mut shapes) = (*stages.start(), *stages.start(), 0);
    let stopped = |limit| Err(Failure::Undecided(past(limit)));
    let outcome = options.budget.times(LAW_BUDGETS).run(|| {
        while stages.contains(&stage) {
            let cases = law.sweep.cases(stage);
            for case in &cases {
                options.budget.run(|| attempt(case)).unwrap_or_else(stopped)?;
            }
            (stage, shapes) = (stage + 1, shapes + cases.len());
        }
        Ok(())
    });
    let scope = |done: RangeInclusive<usize>| {
        if done.is_empty() {
            "nothing".into()
        } else {
            law.sweep.scope(done, rounds.map(|rounds| rounds * shapes))
        }
    };
    match outcome.unwrap_or_else(stopped) {
        Ok(()) if rounds.is_some() => Report::new(law.name, Status::Checked, scope(stages)),
        Ok(()) => {
            let parts = [Part::Runs { scope: scope(stages.clone()) }].into();
            Report::proved(
                law.name,
                scope(stages),
                Certificate { parts, theory: Default::default() },
            )
        }
        Err(Failure::Refuted { case, values, reason }) => {
            Report::new(law.name, Status::Refuted, case.to_string()).at(values).because(reason)
        }
        Err(Failure::Undecided(reason)) => {
            Report::new(law.name, Status::Undecided, scope(first..=stage - 1)).because(format!(
                "not decided at {}: {reason}",
                law.sweep.name(stage..=*stages.end())
            ))
        }
    }
}

/// Runs the law on `rounds` draws of seeded numbers. A draw that meets a pole does not count.
fn on_numbers<S: Field>(
    law: &Law,
    shape: &Case,
    seed: u64,
    rounds: usize,
    algorithms: &dyn Algorithms<S>,
) -> Attempt {
    let (mut passed, source) = (0, Source::Numbers);
    for round in 0..rounds + REDRAWS {
        let case = Case { dimension: law.sweep.seeded_dimension(passed), ..shape.clone() };
        let mut trial = Trial::new(&case, algorithms, &source, seed, round);
        let reason = match statement(law.name)(&mut trial) {
            Ok(()) if passed + 1 == rounds => return Ok(()),
            Ok(()) => {
                passed += 1;
                continue;
            }
            Err(Stop::AlgorithmFailed(CurveError::Pole { .. })) => continue,
            Err(Stop::Unordered) => {
                return Err(Failure::Undecided("this scalar has no order".into()));
            }
            Err(Stop::AlgorithmFailed(error)) => format!("an algorithm fails: {error}"),
            Err(Stop::Violated(what, sides)) => broken(&what, sides),
        };
        return Err(Failure::Refuted { values: trial.drawn, case, reason });
    }
    Err(Failure::Undecided("too many of the seeded cases meet a pole".into()))
}

/// Runs the law on symbols. If two sides differ as functions, the seeded numbers are put into both
/// for a counterexample, and drawn anew if they happen to make the sides equal.
fn on_symbols(law: &Law, case: &Case, seed: u64, algorithms: &dyn Algorithms<Symbolic>) -> Attempt {
    let source = Source::Symbols(Symbolic::symbol);
    for round in 0..REDRAWS {
        let mut trial = Trial::new(case, algorithms, &source, seed, round);
        let (what, sides) = match statement(law.name)(&mut trial) {
            Ok(()) => return Ok(()),
            Err(Stop::Violated(what, sides)) => (what, sides),
            Err(Stop::AlgorithmFailed(error)) => {
                return Err(Failure::Undecided(format!("an algorithm fails on symbols: {error}")));
            }
            Err(Stop::Unordered) => return Err(Failure::Undecided("symbols have no order".into())),
        };
        let values: Vec<_> = trial
            .drawn
            .iter()
            .map(|(name, number)| (name.as_str(), number.clone().into()))
            .collect();
        let sides = match sides.map(|(a, b)| (a.substitute(&values), b.substitute(&values))) {
            Some((Some(a), Some(b))) if a != b => Some((a, b)),
            Some(_) => continue,
            None => None,
        };
        return Err(Failure::Refuted {
            case: case.clone(),
            values: trial.drawn,
            reason: broken(&what, sides),
        });
    }
    Err(Failure::Undecided(
        "the sides differ with symbols, but at none of the seeded numbers".into(),
    ))
}

fn broken<S: Field>(what: &str, sides: Option<(S, S)>) -> String {
    match sides {
        Some((found, expected)) => format!("{what}: found {found:?}, expected {expected:?}"),
        None => format!("{what}: not as the law says"),
    }
}

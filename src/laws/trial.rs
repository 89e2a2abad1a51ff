//! One run of a law on one case: where its values come from, and how it can stop.

use std::cmp::Ordering;

use super::algorithms::Algorithms;
use super::model::{Model, Piece};
use super::sweep::Case;
use crate::curve::{CurveError, Point};
use crate::random::Random;
use crate::scalar::{Field, Rational};

/// Where values come from.
pub(super) enum Source<S> {
    /// Each is the symbol of its name.
    Symbols(fn(&str) -> S),
    /// Each is its seeded number.
    Numbers,
}

/// Why a trial did not reach its end.
pub(super) enum Stop<S> {
    /// The law is false: what fails, and the two numbers that should have been equal, if there are such.
    Violated(String, Option<(S, S)>),
    /// An algorithm gave an error.
    AlgorithmFailed(CurveError),
    /// The scalar does not know a sign.
    Unordered,
}

pub(super) type Outcome<S, T = ()> = Result<T, Stop<S>>;

impl<S> From<CurveError> for Stop<S> {
    fn from(error: CurveError) -> Self {
        Stop::AlgorithmFailed(error)
    }
}

/// One run of a law. It hands out the law's data, each under a name, and remembers them.
pub(super) struct Trial<'a, S> {
    pub case: &'a Case,
    pub algorithms: &'a dyn Algorithms<S>,
    /// The name and the seeded number of each value so far. A symbol has a number too, positive or
    /// increasing as asked, so that a proof that fails can show a counterexample.
    pub drawn: Vec<(String, Rational)>,
    source: &'a Source<S>,
    random: Random,
    /// A bound on the numerators.
    max_numerator: i64,
}

impl<'a, S: Field> Trial<'a, S> {
    /// Later `round`s draw larger numbers, so that the first counterexample found is a simple one.
    pub fn new(
        case: &'a Case,
        algorithms: &'a dyn Algorithms<S>,
        source: &'a Source<S>,
        seed: u64,
        round: usize,
    ) -> Self {
        let random =
            Random::new(Random::new(seed).bits().wrapping_add((round * 1009 + case.degree) as u64));
        Trial {
            case,
            algorithms,
            drawn: Vec::new(),
            source,
            random,
            max_numerator: 3 + (round * round) as i64 / 2,
        }
    }

    /// Runs a statement on the seeded numbers themselves, for algorithms that take no other scalar.
    pub fn on_rationals(
        &mut self,
        statement: fn(&mut Trial<Rational>) -> Outcome<Rational>,
    ) -> Outcome<S> {
        // Such a statement is about order, so it means nothing for a scalar that has none.
        S::zero().try_cmp(&S::one()).ok_or(Stop::Unordered)?;
        let mut trial = Trial {
            case: self.case,
            algorithms: self.algorithms.on_rationals(),
            drawn: Vec::new(),
            source: &Source::Numbers,
            random: self.random.clone(),
            max_numerator: self.max_numerator,
        };
        let outcome = statement(&mut trial);
        self.drawn = trial.drawn;
        outcome.map_err(|stop| match stop {
            Stop::Violated(what, sides) => {
                Stop::Violated(what, sides.map(|(a, b)| (S::from_rational(a), S::from_rational(b))))
            }
            Stop::AlgorithmFailed(error) => Stop::AlgorithmFailed(error),
            Stop::Unordered => Stop::Unordered,
        })
    }

    /// Whether the values are symbols, so that nothing holds by accident.
    pub fn is_generic(&self) -> bool {
        matches!(self.source, Source::Symbols(_))
    }

    /// The symbol of that `name` or the seeded `number`, according to the source.
    fn value(&mut self, name: String, number: Rational) -> S {
        debug_assert!(self.drawn.iter().all(|(other, _)| *other != name), "{name} is drawn twice");
        let value = match self.source {
            Source::Symbols(symbol) => symbol(&name),
            Source::Numbers => S::from_rational(number.clone()),
        };
        self.drawn.push((name, number));
        value
    }

    /// A seeded fraction whose numerator is at least `min_numerator`.
    fn fraction(&mut self, min_numerator: i64) -> Rational {
        Rational::new(
            self.random.between(min_numerator, self.max_numerator),
            self.random.between(1, 1 + self.max_numerator / 4),
        )
    }

    /// A value with no condition on it.
    pub fn any(&mut self, name: impl Into<String>) -> S {
        let number = self.fraction(-self.max_numerator);
        self.value(name.into(), number)
    }

    /// A value whose seeded number is positive.
    pub fn positive(&mut self, name: impl Into<String>) -> S {
        let number = self.fraction(1);
        self.value(name.into(), number)
    }

    /// A value strictly inside a span.
    pub fn inside(&mut self, name: impl Into<String>, piece: &Piece<S>) -> S {
        let parts = self.random.between(2, self.max_numerator + 1);
        let ratio = Rational::new(self.random.between(1, parts - 1), parts);
        let (low, high) = &piece.seeded_ends;
        self.value(format!("{}{}", name.into(), piece.suffix), low + (high - low) * ratio)
    }

    /// Increasing values, named by a stem and a number from 0.
    pub fn increasing(&mut self, stem: &str, count: usize) -> Vec<S> {
        let mut number = self.fraction(-self.max_numerator);
        let next = |i| {
            number = &number + self.fraction(1);
            self.value(format!("{stem}{i}"), number.clone())
        };
        (0..count).map(next).collect()
    }

    /// A point whose coordinates are named `x`, `y`, `z` after `name`.
    pub fn point(&mut self, name: &str) -> Point<S> {
        ["x", "y", "z"][..self.case.dimension.max(1)]
            .iter()
            .map(|axis| self.any(format!("{name}_{axis}")))
            .collect()
    }

    pub fn points(&mut self, stem: &str, count: usize) -> Vec<Point<S>> {
        (0..count).map(|i| self.point(&format!("{stem}{i}"))).collect()
    }

    /// A curve of the shape of the case.
    pub fn model(&mut self) -> Model<S> {
        let multiplicities = self.case.multiplicities();
        let distinct: Vec<(S, Rational)> = match self.case.knots {
            None => vec![(S::zero(), Rational::zero()), (S::one(), Rational::one())],
            Some(_) => {
                let first = self.drawn.len();
                let knots = self.increasing("u", multiplicities.len());
                knots
                    .into_iter()
                    .zip(self.drawn[first..].iter().map(|(_, number)| number.clone()))
                    .collect()
            }
        };
        let repeated = distinct.into_iter().zip(multiplicities);
        let knots: Vec<_> =
            repeated.flat_map(|(knot, times)| std::iter::repeat_n(knot, times)).collect();
        let count = knots.len() + 1 - self.case.degree;
        let points = match self.case.dimension {
            0 => vec![Point::zero(1); count],
            _ => self.points("c", count),
        };
        let weights = self
            .case
            .weighted
            .then(|| (0..count).map(|i| self.positive(format!("w{i}"))).collect());
        Model::new(self.case.knots.is_some(), points, weights, &knots)
    }
}

/// Stops the trial unless the condition holds.
pub(super) fn ensure<S>(what: &str, condition: bool) -> Outcome<S> {
    if condition { Ok(()) } else { Err(Stop::Violated(what.to_owned(), None)) }
}

/// Stops the trial unless what the algorithms `found` is what the law `expected`.
pub(super) fn same<S: Field>(what: &str, found: &[S], expected: &[S]) -> Outcome<S> {
    ensure(what, found.len() == expected.len())?;
    match found.iter().zip(expected).find(|(a, b)| a != b) {
        Some((a, b)) => Err(Stop::Violated(what.to_owned(), Some((a.clone(), b.clone())))),
        None => Ok(()),
    }
}

/// [`same`] for lists of points.
pub(super) fn same_points<S: Field>(
    what: &str,
    found: &[Point<S>],
    expected: &[Point<S>],
) -> Outcome<S> {
    ensure(what, found.len() == expected.len())?;
    found.iter().zip(expected).try_for_each(|(a, b)| same(what, a, b))
}

pub(super) fn order<S: Field>(a: &S, b: &S) -> Outcome<S, Ordering> {
    a.try_cmp(b).ok_or(Stop::Unordered)
}

//! The search for small numbers that break a claim.

use super::cases::{Case, real_zeros};
use super::instance::{Template, beside};
use crate::budget::charge;
use crate::engine::{Engine, Operation, Value};
use crate::notation::{Comparison, Expr, Kind};
use crate::random::Random;
use crate::scalar::{Rational, Symbolic};
use crate::sorting::CompactSort;

/// The simplest numbers, simplest first.
#[rustfmt::skip]
const SIMPLEST: [(i64, i64); 12] =
    [(0, 1), (1, 1), (2, 1), (-1, 1), (1, 2), (3, 1), (-2, 1), (4, 1), (1, 3), (5, 1), (-1, 2), (-3, 1)];

/// Seeded sets of values to try.
const DRAWS: usize = 480;

/// Sets of values from which each symbol is then moved in turn.
const STARTS: usize = 12;

/// How many of those are tried before a proof by signs is sought.
const FIRST_DRAWS: usize = 48;

/// The budget steps charged for binding one symbol.
const BINDING_STEPS: u64 = 200;

pub(super) struct Search<'a> {
    engine: &'a Engine,
    template: &'a Template,
    has_angles: bool,
    /// The values at which the claim was true.
    held: Vec<Vec<Symbolic>>,
    found: Option<Vec<Symbolic>>,
}

impl<'a> Search<'a> {
    pub(super) fn new(engine: &'a Engine, template: &'a Template) -> Self {
        let has_angles = template.claim().calls(&[Operation::Sin, Operation::Cos, Operation::Tan]);
        Search { engine, template, has_angles, held: Vec::new(), found: None }
    }

    /// The simplest values yet at which the claim is defined and false.
    pub(super) fn found(&self) -> Option<&[Symbolic]> {
        self.found.as_deref()
    }

    /// At how many different values it was true.
    pub(super) fn held(&self) -> usize {
        self.held.len()
    }

    /// Tries the first few values of [`Search::run`].
    pub(super) fn glance(&mut self) {
        let mut random = Random::new(0);
        let points: Vec<_> = (0..FIRST_DRAWS).map(|round| self.draw(round, &mut random)).collect();
        self.try_points(&points);
    }

    /// Tries these values, unless some have been found already.
    pub(super) fn try_points(&mut self, points: &[Vec<Symbolic>]) {
        if self.found.is_none() && points.iter().any(|values| self.breaks(values)) {
            self.simplify();
        }
    }

    /// Tries seeded values and then the boundaries of the comparisons, and simplifies what it
    /// finds.
    pub(super) fn run(&mut self) {
        let mut random = Random::new(0);
        let mut attempt = |round: usize, test: fn(&mut Self, &[Symbolic]) -> bool| {
            let values = self.draw(round, &mut random);
            test(self, &values)
        };
        if (0..DRAWS).any(|round| attempt(round, Self::breaks))
            || (0..STARTS).any(|round| attempt(round * DRAWS / STARTS / 4 + 1, Self::breaks_near))
        {
            self.simplify();
        }
    }

    /// Searches the special cases in which a claim that is true in general could not be proved.
    pub(super) fn run_in(&mut self, cases: &[Case]) {
        let mut random = Random::new(0);
        for round in 0..DRAWS {
            for case in cases {
                let values = self.moved_into(case, self.draw(round, &mut random), round);
                if values.is_some_and(|values| self.breaks(&values)) {
                    return self.simplify();
                }
            }
        }
    }

    /// Values within a case, made from `drawn` ones by solving each of its equations for a symbol.
    /// The `round` chooses among the symbols and the solutions.
    fn moved_into(&self, case: &Case, drawn: Vec<Symbolic>, round: usize) -> Option<Vec<Symbolic>> {
        let slots = self.template.slots();
        let names = slots.iter().filter_map(Symbolic::as_symbol);
        let mut values: Vec<(&str, Symbolic)> = names.zip(drawn).collect();
        for zero in &case.zeros {
            let places: Vec<_> =
                (0..values.len()).filter(|&i| zero.depends_on(values[i].0)).collect();
            let Some(&place) = places.get(round % places.len().max(1)) else {
                continue;
            };
            let mut others = values.clone();
            let (unknown, _) = others.remove(place);
            let roots = zero
                .substitute(&others)
                .and_then(|zero| real_zeros(&zero, unknown))
                .unwrap_or_default();
            if let Some(root) = roots.get(round / places.len() % roots.len().max(1)) {
                values[place].1 = root.clone();
            }
        }
        case.values.iter().map(|value| value.substitute(&values)).collect()
    }

    /// Whether the claim is defined and false at these values, which are then kept.
    fn breaks(&mut self, values: &[Symbolic]) -> bool {
        charge(BINDING_STEPS * values.len() as u64);
        if self.held.iter().any(|held| held == values) {
            return false;
        }
        match self.template.at(self.engine, values) {
            Some(Value::Bool(false)) if self.template.has_sides(self.engine, values) => {
                self.found = Some(values.to_vec());
                return true;
            }
            Some(Value::Bool(true)) => self.held.push(values.to_vec()),
            _ => {}
        }
        false
    }

    /// Seeded values for a round. They grow with the rounds. Since a claim may be defined only at
    /// some kinds of values, the rounds take turns: increasing ones, as knots must be, ones in [0,
    /// 1], angles, and any.
    fn draw(&self, round: usize, random: &mut Random) -> Vec<Symbolic> {
        let symbols = self.template.symbols();
        let bound = 1 + (round * round / 1000) as i64;
        charge(BINDING_STEPS * symbols.len() as u64);
        let mut order: Vec<_> = (0..symbols.len()).collect();
        if round % 16 > 8 {
            order.compact_sort_by_key(|&place| (symbols[place].len(), &symbols[place]));
        }
        let (mut values, mut top) = (vec![Symbolic::zero(); order.len()], 0);
        for place in order {
            top += random.between(1, bound);
            values[place] = match round % 8 {
                0 => random.between(-1, 2).into(),
                1 | 5 => top.into(),
                2 | 6 => {
                    Rational::new(random.between(-bound, bound), random.between(1, bound)).into()
                }
                3 => Rational::new(top, bound * symbols.len() as i64 + 1).into(),
                7 if self.has_angles => {
                    Symbolic::pi() * Symbolic::from(Rational::new(random.between(0, 11), 6))
                }
                _ => random.between(-bound, bound).into(),
            };
        }
        values
    }

    /// Looks for a counterexample that chance would miss. One symbol at a time is moved to each
    /// value where the sides of a comparison are equal, and to a value in each interval between
    /// those.
    fn breaks_near(&mut self, start: &[Symbolic]) -> bool {
        let mut equations = Vec::new();
        self.template.claim().walk(&mut |expr| equations.extend(expr.links()));
        let mut values = start.to_vec();
        for place in 0..start.len() {
            for (left, _, right) in &equations {
                for value in around(&self.meetings(left, right, start, place)) {
                    values[place] = value;
                    if self.breaks(&values) {
                        return true;
                    }
                }
            }
            values[place] = start[place].clone();
        }
        false
    }

    /// The values of the symbol at `place` that make two sides equal, as far as `solve` finds them.
    fn meetings(
        &self,
        left: &Expr,
        right: &Expr,
        start: &[Symbolic],
        place: usize,
    ) -> Vec<Symbolic> {
        const UNKNOWN: &str = "?";
        charge(BINDING_STEPS * start.len() as u64);
        let mut values = start.to_vec();
        values[place] = Symbolic::symbol(UNKNOWN);
        let equation = left.clone().compared(Comparison::Equal, right.clone()).kind;
        let arguments = [equation, Kind::Name(UNKNOWN.into())].map(|kind| beside(left, kind));
        let solve = beside(left, Kind::Call(Operation::Solve.name().into(), arguments.into()));
        let roots = self.template.bound(self.engine, &values).evaluate(&solve);
        let roots = roots.ok().and_then(|roots| roots.numbers()).unwrap_or_default();
        roots.into_iter().filter(Symbolic::is_number).collect()
    }

    /// Makes each value in turn as simple as still breaks the claim.
    fn simplify(&mut self) {
        for place in
            (0..self.template.symbols().len()).cycle().take(2 * self.template.symbols().len())
        {
            let Some(mut values) = self.found.clone() else {
                return;
            };
            let own = values[place].clone();
            let simplest =
                SIMPLEST.iter().map(|&(top, bottom)| Symbolic::from(Rational::new(top, bottom)));
            for value in simplest.take_while(|value| *value != own) {
                values[place] = value;
                if self.breaks(&values) {
                    break;
                }
            }
        }
    }
}

/// The ascending `roots`, and a number in each interval that they cut the line into.
fn around(roots: &[Symbolic]) -> Vec<Symbolic> {
    let one = Symbolic::one();
    let beyond = roots
        .first()
        .map(|first| first - &one)
        .into_iter()
        .chain(roots.last().map(|last| last + &one));
    let between = roots.windows(2).map(|pair| (&pair[0] + &pair[1]) / Symbolic::from(2));
    roots.iter().cloned().chain(beyond).chain(between).collect()
}

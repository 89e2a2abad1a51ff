//! The inputs, and our way of computing each result.

use casteljau::{Bezier, CubicEnds, Field, ParamCurve, Point, Rational, Spline};
use num_bigint::BigInt;
use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Task {
    /// The points of a Bézier curve at the parameters.
    Evaluate,
    /// The polygon of the Bézier curve through the points.
    Interpolate,
    /// The polygon of the natural cubic spline through the points, on the knots 0, 1, 2, …
    Natural,
    /// The points of a curve with weights: a spline, or a Bézier curve if it has no knots.
    Weighted,
}

pub struct Work<S = Rational> {
    pub name: &'static str,
    pub task: Task,
    pub points: Vec<Point<S>>,
    pub parameters: Vec<S>,
    pub weights: Vec<S>,
    pub knots: Vec<S>,
}

impl<S: Field> Work<S> {
    /// The result by the ordinary public calls, the building of the curve included.
    pub fn run(&self) -> Vec<Point<S>> {
        let (points, parameters) = (&self.points, &self.parameters);
        match self.task {
            Task::Evaluate => Bezier::new(points.clone()).unwrap().eval_many(parameters).unwrap(),
            Task::Interpolate => Bezier::interpolate(points, parameters).unwrap().points().to_vec(),
            Task::Natural => {
                Spline::cubic(points, parameters, &CubicEnds::Natural).unwrap().points().to_vec()
            }
            Task::Weighted if self.knots.is_empty() => {
                let curve = Bezier::rational(points.clone(), self.weights.clone());
                curve.unwrap().eval_many(parameters).unwrap()
            }
            Task::Weighted => {
                let curve =
                    Spline::rational(3, points.clone(), self.knots.clone(), self.weights.clone());
                curve.unwrap().eval_many(parameters).unwrap()
            }
        }
    }
}

impl Work {
    pub fn new(
        name: &'static str,
        task: Task,
        points: Vec<Point>,
        parameters: Vec<Rational>,
    ) -> Self {
        Work { name, task, points, parameters, weights: Vec::new(), knots: Vec::new() }
    }

    pub fn to<S: Field>(&self) -> Work<S> {
        let convert = |x: &Rational| S::from_rational(x.clone());
        Work {
            name: self.name,
            task: self.task,
            points: self.points.iter().map(|point| point.map(convert)).collect(),
            parameters: self.parameters.iter().map(convert).collect(),
            weights: self.weights.iter().map(convert).collect(),
            knots: self.knots.iter().map(convert).collect(),
        }
    }
}

fn seeded() -> impl FnMut() -> u64 {
    let mut random = TestRng::from_seed(RngAlgorithm::ChaCha, &[1; 32]);
    move || random.next_u64()
}

/// Plane points with numerators from −99 to 99, and denominators up to `most`.
pub fn points(count: usize, most: u64) -> Vec<Point> {
    let mut bits = seeded();
    let mut coordinate = || Rational::new((bits() % 199) as i64 - 99, (1 + bits() % most) as i64);
    (0..count).map(|_| [coordinate(), coordinate()].into()).collect()
}

/// The first `count` multiples of `step / denominator`, from 0.
pub fn multiples(count: usize, step: i64, denominator: i64) -> Vec<Rational> {
    (0..count as i64).map(|k| Rational::new(k * step, denominator)).collect()
}

/// Odd numbers of exactly 2,000 bits.
fn long_integers() -> impl FnMut() -> BigInt {
    let mut bits = seeded();
    move || {
        let words = (0..32).fold(BigInt::from(1), |all, _| (all << 64) + bits());
        words >> 49 | BigInt::from(1)
    }
}

/// Cubics whose coordinates have numerators and denominators of 2,000 bits.
fn long_numbers() -> [Work; 3] {
    let mut integer = long_integers();
    let shared = integer();
    let mut cubic = |shared: Option<&BigInt>| -> Vec<Point> {
        let mut coordinate = || {
            let denominator = shared.cloned().unwrap_or_else(&mut integer);
            Rational::from_bigints(integer(), denominator).unwrap()
        };
        (0..4).map(|_| [coordinate(), coordinate()].into()).collect()
    };
    let (apart, together) = (cubic(None), cubic(Some(&shared)));
    let long_parameter = |_| {
        let (a, b) = (integer(), integer());
        Rational::from_bigints((&a).min(&b).clone(), a.max(b)).unwrap()
    };
    let long_parameters = (0..20).map(long_parameter).collect();
    [
        ("W6", apart.clone(), multiples(200, 50, 10_007)),
        ("W7", apart, long_parameters),
        ("W8", together, multiples(200, 50, 10_007)),
    ]
    .map(|(name, points, parameters)| Work::new(name, Task::Evaluate, points, parameters))
}

/// Cubics with weights: four Bézier curves, and two NURBS of 20 spans.
fn with_weights() -> [Work; 6] {
    let (mut bits, mut long) = (seeded(), long_integers());
    let work = |name, number: &mut dyn FnMut() -> Rational, knots: Vec<Rational>, parameters| {
        let count = knots.len().saturating_sub(2).max(4);
        let points = (0..count).map(|_| [number(), number()].into()).collect();
        let weights = (0..count).map(|_| number()).collect();
        Work { weights, knots, ..Work::new(name, Task::Weighted, points, parameters) }
    };
    let small = |bits: u64| Rational::new(1 + (bits % 99) as i64, 1 + (bits / 99 % 12) as i64);
    let float = |bits: u64| Rational::new((bits >> 11) as i64, 1 << 53);
    let fraction = |a: u64, b: u64| Rational::new((a >> 11) as i64, (b >> 11) as i64);
    let clamped = |mut inner: Vec<Rational>| {
        inner.extend([0, 0, 0, 1, 1, 1].map(Rational::from));
        inner.sort();
        inner
    };
    let even = clamped(multiples(20, 1, 20).split_off(1));
    let uneven = clamped((1..20).map(|_| float(bits())).collect());
    let (steps, times) =
        (multiples(10_000, 1, 10_007), Vec::from_iter((0..10_000).map(|_| float(bits()))));
    let mut long_fraction = || Rational::from_bigints(long(), long()).unwrap();
    [
        work("R1", &mut || small(bits()), Vec::new(), steps.clone()),
        work("R2", &mut || float(bits()), Vec::new(), times.clone()),
        work("R3", &mut || fraction(bits(), bits()), Vec::new(), steps.clone()),
        work("R4", &mut long_fraction, Vec::new(), multiples(200, 50, 10_007)),
        work("N1", &mut || small(bits()), even, steps),
        work("N2", &mut || float(bits()), uneven, times),
    ]
}

pub fn all() -> Vec<Work> {
    let mut bits = seeded();
    let mut float = |scale: f64, shift: f64| {
        Rational::from_f64((bits() >> 11) as f64 / 2_f64.powi(53) * scale + shift).unwrap()
    };
    let floats = (0..4).map(|_| [float(200.0, -100.0), float(200.0, -100.0)].into()).collect();
    let times = (0..10_000).map(|_| float(1.0, 0.0)).collect();
    let short_numbers = [
        Work::new("W1", Task::Evaluate, points(4, 12), multiples(10_000, 1, 10_007)),
        Work::new("W2", Task::Evaluate, points(21, 12), multiples(500, 20, 10_007)),
        Work::new("W3", Task::Evaluate, floats, times),
        Work::new("W4", Task::Interpolate, points(31, 12), multiples(31, 1, 30)),
        Work::new("W5", Task::Natural, points(500, 1), multiples(500, 1, 1)),
    ];
    short_numbers.into_iter().chain(long_numbers()).chain(with_weights()).collect()
}

/// The cubic of W1 at 100,000 evenly spaced parameters.
pub fn printed() -> Work {
    Work::new("printing", Task::Evaluate, points(4, 12), multiples(100_000, 1, 99_999))
}

/// The curves of W1 to W3, each at ten times the parameters.
pub fn batches() -> Vec<Work> {
    let names = ["W1, 100,000 parameters", "W2, 5,000 parameters", "W3, 100,000 parameters"];
    let longer = |(work, name): (Work, _)| Work {
        name,
        parameters: vec![work.parameters; 10].concat(),
        ..work
    };
    all().into_iter().zip(names).map(longer).collect()
}

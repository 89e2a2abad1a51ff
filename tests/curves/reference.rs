//! Inputs for the tests, and the definitions that the library is held against.

use casteljau::*;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

pub fn q(text: &str) -> Rational {
    text.parse().unwrap()
}

/// Numbers separated by spaces.
pub fn numbers(text: &str) -> Vec<Rational> {
    text.split_whitespace().map(q).collect()
}

/// Points separated by commas.
pub fn points(text: &str) -> Vec<Point> {
    text.split(',').map(|point| numbers(point).into()).collect()
}

pub fn point(text: &str) -> Point {
    numbers(text).into()
}

pub fn matrix(text: &str) -> Matrix {
    Matrix::from_rows(points(text)).unwrap()
}

pub fn bezier(text: &str) -> Bezier {
    Bezier::new(points(text)).unwrap()
}

pub fn conic(text: &str, weights: &str) -> Bezier {
    Bezier::rational(points(text), numbers(weights)).unwrap()
}

pub fn spline(degree: usize, text: &str, knots: &str) -> Spline {
    Spline::new(degree, points(text), numbers(knots)).unwrap()
}

pub fn fraction() -> impl Strategy<Value = Rational> + Clone {
    (-20..=20_i64, 1..=6_i64).prop_map(|(n, d)| Rational::new(n, d))
}

pub fn plane_points(count: usize) -> impl Strategy<Value = Vec<Point>> {
    prop::collection::vec([fraction(), fraction()].prop_map(Point::from), count)
}

/// Ascending values whose gaps are ordinary or tiny, and, if `repeats`, often 0.
pub fn ascending(count: usize, repeats: bool) -> impl Strategy<Value = Vec<Rational>> {
    let gaps = ["0", "0", "0", "1", "1", "2/3", "5/2", "1e-12"];
    let gap = prop::sample::select(gaps[if repeats { 0 } else { 3 }..].to_vec());
    (fraction(), prop::collection::vec(gap, count)).prop_map(|(mut knot, gaps)| {
        let next = |gap| {
            knot = &knot + q(gap);
            knot.clone()
        };
        gaps.into_iter().map(next).collect()
    })
}

/// Without weights, or with positive ones, or with any weights and control vectors.
pub fn polygon(count: usize) -> impl Strategy<Value = Polygon> {
    (plane_points(count), prop::collection::vec(-2..8_i64, count), 0..4).prop_map(
        |(points, weights, kind)| {
            let vertex = |(point, weight): (Point, i64)| match (kind, weight) {
                (2, _) => Vertex::Point(point, Rational::new(weight + 3, 3)),
                (_, -2) => Vertex::Vector(point),
                _ => Vertex::Point(point, weight.into()),
            };
            match kind {
                0 | 1 => Polygon::new(points).unwrap(),
                _ => Polygon::from_vertices(points.into_iter().zip(weights).map(vertex)).unwrap(),
            }
        },
    )
}

pub fn any_bezier() -> impl Strategy<Value = Bezier> {
    ((1..7_usize).prop_flat_map(polygon), ascending(2, false), any::<bool>()).prop_filter_map(
        "no weight",
        |(polygon, ends, unit)| {
            let curve = Bezier::from_polygon(polygon).ok()?;
            Some(if unit { curve } else { curve.on(ends[0].clone(), ends[1].clone()).unwrap() })
        },
    )
}

/// Clamped or not, with repeated knots, jumps, tiny spans and empty end spans.
pub fn any_spline() -> impl Strategy<Value = Spline> {
    (0..5_usize, 1..6_usize)
        .prop_flat_map(|(n, spans)| {
            (Just(n), polygon(n + spans), ascending(2 * n + spans + 1, true), any::<bool>())
        })
        .prop_filter_map("no spline", |(n, polygon, mut knots, clamped)| {
            let last = knots.len() - 1;
            for i in (0..n).filter(|_| clamped) {
                (knots[i], knots[last - i]) = (knots[n].clone(), knots[last - n].clone());
            }
            Spline::from_polygon(n, polygon, knots).ok()
        })
}

/// The start and an inner parameter of every span, and the end of the domain.
pub fn probes(curve: &Spline) -> Vec<Rational> {
    let inner = curve.spans().flat_map(|span| {
        let (a, b) = span.domain();
        [a.clone(), a + (b - a) * q("2/7")]
    });
    inner.chain([curve.domain().1.clone()]).collect()
}

/// The recursive definition of B-spline `i`, on the interval that starts at full knot `k`.
pub fn b_spline(n: usize, i: usize, knots: &[Rational], k: usize) -> Polynomial {
    if n == 0 || !(i..=i + n).contains(&k) {
        return Polynomial::constant(i64::from(i == k).into());
    }
    let ramp = |zero: &Rational, one: &Rational| {
        let slope = q("1").over(&(one - zero)).unwrap_or(q("0"));
        Polynomial::new(vec![-zero * &slope, slope])
    };
    ramp(&knots[i], &knots[i + n]) * b_spline(n - 1, i, knots, k)
        + ramp(&knots[i + n + 1], &knots[i + 1]) * b_spline(n - 1, i + 1, knots, k)
}

/// The derivative by the sum over B-splines and the quotient rule, on the right of `u` if `right`
/// and there is any curve there; `None` at a pole.
pub fn defined(curve: &Spline, u: &Rational, order: usize, right: bool) -> Option<Point> {
    let knots = curve.full_knots();
    let right = right && u != curve.domain().1;
    let k = knots.iter().rposition(|knot| knot < u || right && knot == u).unwrap();
    let mut sums = vec![Polynomial::zero(); curve.dimension() + 1];
    for (i, vertex) in curve.polygon().vertices().enumerate() {
        let basis = b_spline(curve.degree(), i, knots, k);
        for (sum, x) in sums.iter_mut().zip(&vertex.homogeneous()) {
            *sum = &*sum + basis.scaled(x);
        }
    }
    let w = sums.remove(0);
    let coordinate = |mut p: Polynomial| {
        for power in 1..=order as i64 {
            p = p.derivative() * &w - (p * w.derivative()).scaled(&power.into());
        }
        p.eval(u).over(&w.eval(u).pow(order as u32 + 1))
    };
    sums.into_iter().map(coordinate).collect()
}

/// Checks that `copy` has the points of `curve`, by the definition, wherever that has any.
#[track_caller]
pub fn assert_same_points(copy: &Spline, curve: &Spline) {
    for u in probes(copy) {
        assert_eq!(copy.eval(&u).ok(), defined(curve, &u, 0, u != *copy.domain().1), "at {u}");
    }
}

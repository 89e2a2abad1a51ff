//! The fraction-free paths against the plain algorithms, and their cost under a budget.

use std::cmp::Ordering;

use casteljau::*;
use pretty_assertions::assert_eq;
use proptest::prelude::*;

use crate::reference::*;

/// A rational that does not say so, and so takes the plain algorithms.
#[derive(Clone, Debug, PartialEq)]
struct Plain(Rational);

impl Field for Plain {
    fn from_rational(value: Rational) -> Self {
        Plain(value)
    }
    fn plus(&self, other: &Self) -> Self {
        Plain(&self.0 + &other.0)
    }
    fn minus(&self, other: &Self) -> Self {
        Plain(&self.0 - &other.0)
    }
    fn times(&self, other: &Self) -> Self {
        Plain(&self.0 * &other.0)
    }
    fn over(&self, other: &Self) -> Option<Self> {
        self.0.over(&other.0).map(Plain)
    }
    fn try_cmp(&self, other: &Self) -> Option<Ordering> {
        self.0.try_cmp(&other.0)
    }
}

fn plain(value: &Rational) -> Plain {
    Plain(value.clone())
}

fn plain_list(values: &[Rational]) -> Vec<Plain> {
    values.iter().map(plain).collect()
}

fn plain_points(points: Vec<Point>) -> Vec<Point<Plain>> {
    points.iter().map(|point| point.map(plain)).collect()
}

/// Of every magnitude up to two words and of either sign; dyadic, small, or with any denominator.
fn any_magnitude() -> impl Strategy<Value = Rational> {
    let word = || (any::<i64>(), 0..64).prop_map(|(word, shift)| Rational::from(word >> shift));
    prop_oneof![
        3 => fraction(),
        2 => (word(), word()).prop_map(|(n, d)| n.over(&d).unwrap_or(n)),
        1 => (word(), word(), 0..130_u32).prop_map(|(a, b, shift)| a * b / q("2").pow(shift)),
    ]
}

/// Up to several hundred bits. The factors come from a short list, so that the vertices and the
/// parameters share primes in every way that lets one cancel.
fn long_fraction() -> impl Strategy<Value = Rational> {
    let long = [(2, 89, "-1"), (2, 127, "-1"), (10, 100, "267")];
    let long = long.map(|(base, exponent, offset)| Rational::from(base).pow(exponent) + q(offset));
    let factors = [numbers("2 3 5 7 11 243 10007 4294967291"), long.into()].concat();
    let product = || {
        prop::collection::vec(prop::sample::select(factors.clone()), 0..5)
            .prop_map(|chosen| chosen.iter().product::<Rational>())
    };
    (product(), product(), -1..2_i64).prop_map(|(n, d, whole)| n / d + Rational::from(whole))
}

fn float() -> impl Strategy<Value = Rational> {
    let float = prop_oneof![8 => -2.0..2.0, 1 => -1e-9..1e-9, 1 => -1e20..1e20, 1 => Just(0.0)];
    float.prop_map(|x| Rational::from_f64(x).unwrap())
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn bezier_points(curve in any_bezier(), scale in any_magnitude(), parameters in prop::collection::vec(any_magnitude(), 6)) {
        let map = Matrix::from_rows([[scale, q("0")], [q("0"), q("1")]]).unwrap();
        let curve = curve.affine(&map, &point("0 0")).unwrap();
        let slow = curve.map(plain).unwrap();
        assert_eq!(curve.eval_many(&parameters).map(plain_points), slow.eval_many(&plain_list(&parameters)));
        let u = &parameters[0];
        assert_eq!(curve.eval(u).map(|p| p.map(plain)), slow.eval(&plain(u)));
        assert_eq!(Budget::DEFAULT.run(|| curve.eval(u)), Ok(curve.eval(u)));
    }

    #[test]
    fn floats_taken_exactly(values in prop::collection::vec(float(), 1..9), parameters in prop::collection::vec(float(), 4)) {
        let curve = Bezier::new(values.iter().map(|x| Point::new([x.clone(), -x])).collect()).unwrap();
        let slow = curve.map(plain).unwrap();
        assert_eq!(curve.eval_many(&parameters).map(plain_points), slow.eval_many(&plain_list(&parameters)));
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn long_numbers(values in prop::collection::vec(long_fraction(), 2..12), parameters in prop::collection::vec(prop_oneof![any_magnitude(), long_fraction()], 4), weighted: bool) {
        let points: Vec<Point> = values.chunks_exact(2).map(|xy| xy.to_vec().into()).collect();
        let weights = values[..points.len()].iter().map(|x| x.abs() + q("1")).collect();
        let curve = if weighted { Bezier::rational(points, weights) } else { Bezier::new(points) };
        let (curve, parameters) = (curve.unwrap(), [parameters, numbers("0 1 15/77 -6/35")].concat());
        let slow = curve.map(plain).unwrap();
        assert_eq!(curve.eval_many(&parameters).map(plain_points), slow.eval_many(&plain_list(&parameters)));
    }

    #[test]
    fn spline_points_and_segments(curve in any_spline()) {
        let slow = curve.map(plain).unwrap();
        assert_eq!(curve.sample(7).map(plain_points), slow.sample(7));
        let segments: Vec<_> = curve.segments().iter().map(|c| c.map(plain).unwrap()).collect();
        assert_eq!(segments, slow.segments());
    }

    #[test]
    fn interpolation(points in plane_points(6), parameters in prop::collection::vec(any_magnitude(), 6)) {
        let fast = Bezier::interpolate(&points, &parameters).and_then(|curve| curve.map(plain));
        assert_eq!(fast, Bezier::interpolate(&plain_points(points), &plain_list(&parameters)));
    }

    #[test]
    fn narrow_systems(bands in prop::collection::vec([fraction(), fraction(), fraction()], 12), right in plane_points(12), cyclic: bool) {
        let entry = |i: usize, j: usize| {
            let offset = if cyclic { (j + 13 - i) % 12 } else { (j + 1).wrapping_sub(i) };
            bands[i].get(offset).cloned().unwrap_or(q("0"))
        };
        let rows: Vec<Point> = (0..12).map(|i| (0..12).map(|j| entry(i, j)).collect()).collect();
        let fast = Matrix::from_rows(rows.clone()).unwrap().solve(&Matrix::from_rows(right.clone()).unwrap());
        let [rows, right] = [rows, right].map(|rows| Matrix::from_rows(plain_points(rows)).unwrap());
        assert_eq!(fast.and_then(|x| Matrix::from_rows(x.to_rows().iter().map(|row| plain_list(row)))), rows.solve(&right));
    }
}

#[test]
fn high_degrees_agree_with_the_bernstein_form() {
    for (degree, t) in [
        (63, "3/7"),
        (64, "-5/3"),
        (65, "7/2"),
        (75, "1e-30"),
        (71, "-10006/10007"),
        (72, "1e-80"),
        (96, "0"),
        (97, "1"),
        (127, "1/2"),
    ] {
        let numbers = |shift: i64| {
            (0..=degree).map(move |i| Rational::new((i * i + shift) % 17 - 8, 1 + i % 5))
        };
        let (points, t): (Vec<Point>, _) = (numbers(0).map(|x| [x].into()).collect(), q(t));
        let basis = Point::from(bernstein_basis(degree as usize, &t).unwrap());
        let sum = |values: Point| values.dot(&basis);
        assert_eq!(
            Bezier::new(points.clone()).unwrap().eval(&t),
            Ok([sum(numbers(0).collect())].into())
        );
        let quotient = sum(numbers(0).zip(numbers(3)).map(|(x, w)| x * w).collect())
            / sum(numbers(3).collect());
        assert_eq!(
            Bezier::rational(points, numbers(3).collect()).unwrap().eval(&t),
            Ok([quotient].into())
        );
    }
}

#[test]
fn values_at_the_edges_of_one_word_and_of_two() {
    for magnitude in
        (59..=65).chain(123..=129).flat_map(|bits| [q("2").pow(bits) - q("1"), -q("2").pow(bits)])
    {
        let curve = Bezier::new(vec![[magnitude.clone()].into(), [-&magnitude].into()]).unwrap();
        for t in numbers("0 1 -1 1/3 2 9223372036854775807 -9223372036854775807/2") {
            assert_eq!(curve.eval(&t), Ok([&magnitude * (q("1") - q("2") * &t)].into()));
        }
    }
}

#[test]
fn a_long_spline_whose_vertices_cancel_large_factors() {
    // The determinant for 120 spans is a multiple of that for each divisor of 120.
    let data: Vec<_> = (0..121).map(|i| Point::from_ints([i * i % 31])).collect();
    let knots: Vec<Rational> = uniform_knots(121).unwrap();
    let fast = Spline::cubic(&data, &knots, &CubicEnds::Natural).unwrap();
    let slow = Spline::cubic(&plain_points(data), &plain_list(&knots), &CubicEnds::Natural);
    assert_eq!(fast.map(plain), slow);
}

/// A curve of degree 10, whose batches are shared among the cores from about 1700 parameters on.
fn long_curve(weights: &str) -> Bezier {
    conic("0 1, 1 0, 2 0", weights).elevate(8).unwrap()
}

#[test]
fn a_batch_on_all_cores_keeps_its_order_and_its_first_pole() {
    let curve = long_curve("1 4/5 1");
    let each = |k| curve.eval(&Rational::new(k, 2000));
    let expected: Result<Vec<_>, _> = (0..=2000).map(each).collect();
    assert!(curve.sample(2000) == expected);
    assert!(Budget::DEFAULT.run(|| curve.sample(2000)) == Ok(expected));
    // The denominator is (1 − 4t)(3 − 4t).
    let (curve, pole) = (long_curve("3 -5 3"), Err(CurveError::Pole { index: 500 }));
    assert_eq!(curve.sample(2000), pole);
    assert_eq!(Budget::DEFAULT.run(|| curve.sample(2000)), Ok(pole));
}

#[test]
fn a_batch_costs_the_same_on_one_thread_and_on_all() {
    // The first parameters cost more than their part's share.
    let parameter = |k| Rational::new(k, if k < 100 { 1_000_000_007 } else { 1 });
    let (curve, parameters) = (long_curve("1 1 1"), (0..1700).map(parameter).collect::<Vec<_>>());
    let fits = |steps| Budget::new(steps).run(|| curve.eval_many(&parameters)).is_ok();
    let (mut refused, mut enough) = (0, 1 << 23);
    let alone = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
    while enough - refused > 1 {
        let middle = (refused + enough) / 2;
        *(if alone.install(|| fits(middle)) { &mut enough } else { &mut refused }) = middle;
    }
    assert_eq!([fits(refused), fits(enough)], [false, true]);
}

#[test]
fn fast_paths_are_counted() {
    let data: Vec<_> = (0..300).map(|i| Point::from_ints([i * i % 31, i])).collect();
    let knots: Vec<Rational> = uniform_knots(300).unwrap();
    let curve = Bezier::new(data.clone()).unwrap();
    let (budget, t) = (Budget::new(3_000_000), q("1/3").pow(500));
    assert_eq!(budget.run(|| curve.eval(&t)), Err(Limit::Work));
    assert_eq!(budget.run(|| curve.restrict(&q("1/3"), &q("1/2"))), Err(Limit::Work));
    assert_eq!(budget.run(|| Bezier::interpolate(&data, &knots)), Err(Limit::Work));
    assert_eq!(budget.run(|| bezier("0, 1").sample(100_000)), Err(Limit::Work));
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn dense_matrices(entries in prop::collection::vec(fraction(), 132), right in plane_points(11), flaw in 0..4) {
        let mut rows: Vec<Vec<Rational>> = entries.chunks(11).map(<[_]>::to_vec).collect();
        match flaw {
            0 => rows[7] = Vec::from_iter(rows[2].iter().zip(&rows[3]).map(|(a, b)| a + b)),
            // The first prime then divides the determinant.
            1 => rows[4].iter_mut().for_each(|x| *x = &*x * Rational::from((1 << 61) - 1)),
            _ => {}
        }
        let both = |rows: &[Vec<Rational>]| {
            (Matrix::from_rows(rows.to_vec()).unwrap(), Matrix::from_rows(rows.iter().map(|row| plain_list(row))).unwrap())
        };
        let (tall, square) = (both(&rows), both(&rows[..11]));
        let right = both(&Vec::from_iter(right.iter().map(|point| point.to_vec())));
        assert_eq!([tall.0.rank(), tall.0.transpose().rank(), square.0.rank()], [tall.1.rank(), tall.1.rank(), square.1.rank()]);
        assert_eq!(square.0.determinant().map(|x| plain(&x)), square.1.determinant());
        assert_eq!(square.0.solve(&right.0).map(|x| both(&x.to_rows()).1), square.1.solve(&right.1));
    }
}

#[test]
fn a_point_costs_the_same_however_often_the_curve_has_been_used() {
    let cost = |curve: &dyn Fn() -> Bezier| {
        let fits = |steps: &u64| Budget::new(*steps).run(|| curve().eval(&q("2/7"))).is_ok();
        Vec::from_iter(0..100_000).partition_point(|steps| !fits(steps))
    };
    let (fresh, used) = (long_curve("1 2/3 5"), long_curve("1 2/3 5"));
    Budget::DEFAULT.run(|| used.eval(&q("1/2"))).unwrap().unwrap();
    let steps = cost(&|| fresh.clone());
    assert!((1..100_000).contains(&steps));
    assert_eq!(steps, cost(&|| used.clone()));
}

use super::*;
use crate::curve::{ParamCurve, Point, Polygon, Spline, Vertex};
use crate::random::Random;
use crate::scalar::{Algebraic, Rational, Roots, Symbolic};

fn curve<const D: usize>(points: &[[i64; D]], weights: &[i64]) -> Bezier {
    let points = points.iter().map(|&p| Point::from_ints(p)).collect();
    match weights {
        [] => Bezier::new(points),
        _ => Bezier::rational(points, weights.iter().map(|&w| w.into()).collect()),
    }
    .unwrap()
}

fn polyline(points: &[[i64; 2]]) -> Spline {
    let knots = (0..points.len() as i64).map(Rational::from).collect();
    let points = points.iter().map(|&p| Point::from_ints(p)).collect();
    Spline::new(1, points, knots).unwrap()
}

fn part(curve: &Bezier, from: (i64, i64), to: (i64, i64)) -> Bezier {
    let [a, b] = [from, to].map(|(n, d)| Rational::new(n, d));
    curve.restrict(&a, &b).unwrap()
}

/// `curve` with the polynomial `inner` in place of its parameter.
fn composed(curve: &Bezier, inner: &[i64]) -> Bezier {
    let inner = Polynomial::new(inner.iter().map(|&c| c.into()).collect());
    let formula = curve.formula();
    let numerators = formula.numerators.iter().map(|p| p.compose(&inner));
    Bezier::from_formula(&Formula {
        numerators: numerators.collect(),
        denominator: formula.denominator.compose(&inner),
    })
    .unwrap()
}

#[track_caller]
fn check<S: Field>(a: &impl Piecewise<S>, b: &impl Piecewise<S>, expected: bool) {
    assert_eq!(same_trace(a, b), Ok(expected));
    assert_eq!(same_trace(b, a), Ok(expected));
}

#[test]
fn lines_may_double_back_but_not_overshoot() {
    let along = |xs: &[i64]| curve(&xs.iter().map(|&x| [x, 2 * x]).collect::<Vec<_>>(), &[]);
    let segment = along(&[0, 4]);
    check(&segment, &along(&[4, 1, 0]), true);
    check(&segment, &along(&[0, 8, 0]), true);
    check(&segment, &along(&[0, 6, -2, 4]), true);
    check(&segment, &along(&[0, 5, 4]), false);
    check(&segment, &along(&[0, 7, 0]), false);
    check(&segment, &polyline(&[[1, 2], [4, 8], [4, 8], [0, 0]]), true);
    check(&segment, &polyline(&[[0, 0], [2, 5], [4, 8]]), false);
    // Both turn at 2/(3√3): 3t(1 − t²), and the same with t² for t.
    let turning = along(&[0, 1, 2, 0]);
    check(&turning, &composed(&turning, &[0, 0, 1]), true);
    check(&turning, &along(&[0, 2, 1, 0]), true);
    check(&turning, &along(&[0, 2, 2, 0]), false);
}

#[test]
fn a_pole_takes_a_line_through_infinity() {
    let outside = curve(&[[0], [1]], &[1, -1]);
    check(&outside, &curve(&[[1], [0]], &[-3, 5]), true);
    check(&outside, &curve(&[[0], [1]], &[]), false);
    // 1/(2t − 1) and 1/(2t − 1)³ leave out (−1, 1); 1/(2t − 1)² is a half line.
    let odd = curve(&[[-1], [1]], &[-1, 1]);
    check(&odd, &curve(&[[-1], [1], [-1], [1]], &[-1, 1, -1, 1]), true);
    check(&odd, &curve(&[[1], [-1], [1]], &[1, -1, 1]), false);
}

#[test]
fn single_points_and_dimensions() {
    let point = curve(&[[1, 2]], &[]);
    check(&point, &curve(&[[1, 2], [1, 2], [1, 2]], &[1, 5, 2]), true);
    check(&point, &curve(&[[1, 3]], &[]), false);
    check(&point, &curve(&[[1, 2], [0, 0]], &[]), false);
    check(&point, &curve(&[[1, 2, 0]], &[]), false);
    let float = point.map(Rational::to_f64).unwrap();
    assert_eq!(same_trace(&float, &float), Err(UndecidedTrace::Inexact));
}

#[test]
fn an_arc_is_not_its_complement_and_together_they_are_the_circle() {
    let arc = |weights: &[i64]| curve(&[[1, 0], [1, 1], [0, 1]], weights);
    let (quadrant, rest) = (arc(&[1, 1, 2]), arc(&[1, -1, 2]));
    check(&quadrant, &arc(&[-9, -3, -2]), true);
    check(&quadrant, &rest, false);
    check(&quadrant, &arc(&[1, 1, 1]), false);
    let exact = |c: &Bezier| c.map(|x| Algebraic::from(x.clone())).unwrap();
    let circle = Spline::circle(&Point::zero(2), &Algebraic::one()).unwrap();
    let rest = exact(&rest.reverse().on(1.into(), 2.into()).unwrap());
    check(&circle, &rest, false);
    check(&circle, &Spline::join(&[exact(&quadrant), rest]).unwrap(), true);
    let middle = Algebraic::from(Rational::new(1, 2)).sqrt().unwrap();
    let weights = vec![1.into(), middle, 1.into()];
    let standard = Bezier::rational(exact(&quadrant).points().to_vec(), weights).unwrap();
    check(&standard, &exact(&quadrant), true);
}

#[test]
fn a_control_vector_gives_half_a_circle() {
    let half = |up: i64, weight: i64| {
        let vertices = [
            Vertex::Point(Point::from_ints([1, 0]), Rational::one()),
            Vertex::Vector(Point::from_ints([0, up])),
            Vertex::Point(Point::from_ints([-1, 0]), weight.into()),
        ];
        Bezier::from_polygon(Polygon::from_vertices(vertices).unwrap()).unwrap()
    };
    let cubic = curve(&[[1, 0], [1, 2], [-1, 2], [-1, 0]], &[3, 1, 1, 3]);
    check(&half(1, 1), &cubic, true);
    check(&half(2, 4), &cubic, true);
    check(&half(-1, 1), &cubic, false);
    check(&half(2, 1), &cubic, false);
}

#[test]
fn a_loop_is_told_from_its_parts() {
    // (t² − 1, t³ − t) crosses itself at t = ±1.
    let nodal =
        Bezier::from_monomials([[-1, 0], [0, -1], [1, 0], [0, 1]].map(Point::from_ints).into());
    let nodal = nodal.unwrap();
    let the_loop = part(&nodal, (-1, 1), (1, 1));
    check(&the_loop, &composed(&nodal, &[1, -8, 8]), true);
    check(&the_loop, &part(&nodal, (-1, 1), (2, 1)), false);
    check(&the_loop, &nodal, false);
}

#[test]
fn sees_through_every_change_of_representation_and_no_other_change() {
    let mut random = Random::new(5);
    for case in 0..60 {
        let degree = 1 + case % 4;
        // With an increasing first coordinate, different arcs of it have different points.
        let points: Vec<_> = (0..=degree).map(|i| [i, random.between(-5, 5)]).collect();
        let weights: Vec<_> = (0..=degree).map(|_| random.between(1, 4)).collect();
        let original = curve(&points, &weights);
        let mut other = original.clone();
        for _ in 0..3 {
            let factor = Rational::new(random.between(1, 5), 2);
            other = match random.between(0, 5) {
                0 => other.reverse(),
                1 => other.mobius(&factor).unwrap(),
                2 => other.elevate_with(&factor, &(-3).into()).unwrap(),
                3 if other.points().len() < 6 => composed(&other, &[0, 4, -4]),
                4 if other.points().len() < 5 => composed(&other, &[0, 0, 3, -2]),
                _ => other.elevate(1).unwrap(),
            };
        }
        check(&original, &other, true);
        let split = Spline::from(original.clone()).insert_knot(&Rational::new(2, 7), 1);
        check(&split.unwrap(), &other, true);
        check(&part(&original, (0, 1), (999, 1000)), &other, false);
        check(&part(&original, (-1, 1000), (1, 1)), &other, false);
        let mut moved = points;
        moved[1][1] += 1;
        check(&curve(&moved, &weights), &other, false);
    }
}

#[test]
fn long_splines_take_linear_work() {
    let mut random = Random::new(7);
    let points = (0..200).map(|i| Point::from_ints([i, random.between(-9, 9)]));
    let spline = Spline::new(3, points.collect(), (0..202).map(Rational::from).collect()).unwrap();
    let inside = spline.domain().0 + Rational::new(101, 2);
    let other = spline.insert_knot(&inside, 1).unwrap().reverse().unwrap();
    let answer = crate::Budget::new(100_000_000).run(|| same_trace(&spline, &other));
    assert_eq!(answer, Ok(Ok(true)));
}

#[test]
fn a_normalised_curve_of_high_degree_is_quickly_known() {
    let points: Vec<_> = (0..=30).map(|i| [i, i * i % 11]).collect();
    let weights: Vec<_> = (1..=31).collect();
    let original = curve(&points, &weights).map(|x| Algebraic::from(x.clone()));
    let original = original.unwrap();
    let other = original.normalize().unwrap().reverse();
    let answer = crate::Budget::new(500_000_000).run(|| same_trace(&original, &other));
    assert_eq!(answer, Ok(Ok(true)));
}

#[test]
fn quadrants_with_symbols_for_semi_axes_are_decided_both_ways() {
    let [a, b, w] = ["a", "b", "w"].map(Symbolic::symbol);
    let (zero, int) = (Symbolic::zero(), Symbolic::from_int);
    let point = |x: &Symbolic, y: &Symbolic| Point::new([x.clone(), y.clone()]);
    let ellipse_end = |weight| Vertex::Point(point(&zero, &b), weight);
    let hyperbola_end = |length| Vertex::Vector(&point(&a, &b) * &length);
    let ends: [&dyn Fn(Symbolic) -> Vertex<Symbolic>; 2] = [&ellipse_end, &hyperbola_end];
    for end in ends {
        let arc = |[first, middle, last]: [Symbolic; 3]| {
            let first = Vertex::Point(point(&a, &zero), first);
            let vertices = [first, Vertex::Point(point(&a, &b), middle), end(last)];
            Bezier::from_polygon(Polygon::from_vertices(vertices).unwrap()).unwrap()
        };
        let quadrant = arc([int(1), int(2).sqrt().unwrap() / int(2), int(1)]);
        for weights in [[1, 1, 2], [8, 2, 1], [-2, -1, -1]] {
            check(&quadrant, &arc(weights.map(int)), true);
            check(&quadrant, &arc(weights.map(int)).elevate(1).unwrap(), true);
        }
        for weights in [[1, -1, 2], [1, 1, 1], [-2, 1, 1], [1, 0, 1]] {
            check(&quadrant, &arc(weights.map(int)), false);
        }
        check(&quadrant, &arc([int(1), w.clone(), int(1)]), false);
        check(&quadrant, &quadrant.restrict(&zero, &w).unwrap(), false);
        // The quadrant if w is positive, and the rest of the conic if it is negative.
        let open = arc([int(1), w.clone(), int(2) * &w * &w]);
        assert_eq!(same_trace(&quadrant, &open), Err(UndecidedTrace::Order));
    }
}

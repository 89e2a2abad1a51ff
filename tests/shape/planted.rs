//! Seeded curves with a tangency, a crossing or a shared arc put in on purpose.

use casteljau::{
    Bezier, Field, Formula, ParamCurve, ParamCurveDeriv, Piecewise, Point, Polynomial, Rational,
    Real, Shape, ShapeError, Spline,
};

use super::draw::{Draw, rounds};

fn real(value: &Rational) -> Real {
    value.clone().into()
}

/// The curve plus `offset` times a polynomial.
fn displaced(curve: &Bezier, offset: &Point, by: &Polynomial) -> Bezier {
    let Formula { numerators, denominator } = curve.formula();
    let moved = numerators.iter().zip(offset).map(|(x, k)| x + by.scaled(k));
    Bezier::from_formula(&Formula { numerators: moved.collect(), denominator }).unwrap()
}

#[test]
fn a_contact_of_any_order_is_found_once() {
    let mut draw = Draw::new(1);
    for round in 0..rounds(40) {
        let (order, dimension) = (round as u32 % 4 + 1, 2 + round / 4 % 2);
        let (c, s) = (draw.bezier(3, dimension, 1000), draw.parameter());
        let vanishing = Polynomial::new(vec![-&s, Rational::one()]).pow(order);
        let d = displaced(&c, &draw.point(dimension, 1000), &vanishing).reverse();
        let found = Shape::new(&c).intersections(&Shape::new(&d)).unwrap();
        let planted = [real(&s), real(&(Rational::one() - &s))];
        assert_eq!(found.iter().filter(|pair| **pair == planted).count(), 1, "{c:?} {d:?}");
    }
}

#[test]
fn a_tangent_that_is_moved_a_hair_meets_the_curve_twice_or_not_at_all() {
    let mut draw = Draw::new(2);
    for round in 0..rounds(60) {
        let (c, s) = (draw.bezier(2, 2, 1000), draw.parameter());
        let [at, along, bend] = [0, 1, 2].map(|order| c.derivative(&s, order).unwrap());
        // The offsets run from those that floats resolve to those that they do not.
        let hair = Rational::new(1, 10).pow(6 + round as u32 % 20);
        for (side, count) in [(1, 2), (0, 1), (-1, 0)] {
            let centre = &at + &bend * &(&hair * Rational::from(side));
            let line = Bezier::new(vec![&centre - &along, &centre + &along]).unwrap();
            let found = Shape::new(&c).intersections(&Shape::new(&line)).unwrap();
            assert_eq!(found.len(), count, "{c:?} {line:?}");
        }
    }
}

#[test]
fn a_shared_arc_is_found_through_elevation_and_knots() {
    let mut draw = Draw::new(3);
    for round in 0..rounds(30) {
        let whole = draw.bezier(2 + round as i64 % 3, 2 + round % 2, 1000);
        let (a, b) = (draw.parameter(), draw.parameter());
        let first = Spline::from(whole.restrict(&0.into(), &a).unwrap().elevate(1).unwrap());
        let first = Shape::new(&first.insert_knot(&draw.parameter(), 1).unwrap());
        let second = Shape::new(&whole.restrict(&1.into(), &b).unwrap());
        let (arcs, pairs) = (first.overlaps(&second).unwrap(), first.intersections(&second));
        let one = Rational::one();
        if b < a {
            assert_eq!(arcs.len(), 1);
            assert_eq!(arcs[0].s, [real(&(&b / &a)), real(&one)]);
            assert_eq!(arcs[0].t, [real(&one), real(&((&one - &a) / (&one - &b)))]);
            assert_eq!(pairs, Err(ShapeError::SharedArc));
        } else {
            assert!(arcs.is_empty());
            assert_eq!(pairs.unwrap().contains(&[real(&one), real(&one)]), a == b);
        }
    }
}

#[test]
fn a_point_of_the_curve_is_nearest_to_itself() {
    let mut draw = Draw::new(4);
    for round in 0..rounds(40) {
        let (c, s) = (draw.bezier(3, 2 + round % 2, 1000), draw.parameter());
        let (shape, point) = (Shape::new(&c), c.eval(&s).unwrap());
        assert_eq!(shape.nearest(&point).unwrap(), [real(&s)]);
        assert_eq!(shape.distance(&point).unwrap().exact(), 0.into());
    }
}

#[test]
fn the_boxes_lose_no_pair_of_spans() {
    let mut draw = Draw::new(15);
    let c = draw.walk(25);
    // The same walk, shaken a little, crosses the first all along.
    let shaken = c.points().iter().map(|point| point + draw.point(2, 300));
    let d = Spline::new(3, shaken.collect(), c.knots().to_vec()).unwrap();
    let spans = |curve: &Spline| Vec::from_iter(curve.segments().iter().map(Shape::new));
    let (first, second) = (spans(&c), spans(&d));
    let mut expected: Vec<_> = first
        .iter()
        .flat_map(|a| second.iter().flat_map(|b| a.intersections(b).unwrap()))
        .map(|pair| pair.map(|x| *x.rough().start()))
        .collect();
    expected.sort_by(|a, b| a[0].total_cmp(&b[0]));
    assert!(expected.len() > 3);
    let found = Shape::new(&c).intersections(&Shape::new(&d)).unwrap();
    let found = found.into_iter().map(|pair| pair.map(|x| *x.rough().start()));
    assert_eq!(Vec::from_iter(found), expected);
}

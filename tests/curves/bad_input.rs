//! Each fault has its own error, which says where it is.

use casteljau::CurveError::{
    Count, Dimension, EmptyDomain, FallingKnots, KnotCount, Multiplicity, NoCoordinates, NotAKnot,
    NotPolynomial, NotRemovable, OutOfRange, OutsideDomain, Pole, Repeated, Stationary, TooFew,
    TooManyInsertions, ZeroWeights,
};
use casteljau::*;
use pretty_assertions::assert_eq;

use crate::reference::*;

fn spline_error(degree: usize, text: &str, knots: &str) -> CurveError {
    Spline::new(degree, points(text), numbers(knots)).unwrap_err()
}

#[test]
fn polygons() {
    let mixed = Bezier::new(points("0 0, 1 1, 2 2 2")).unwrap_err();
    assert_eq!(mixed, Dimension { input: Input::Points, index: 2, expected: 2, found: 3 });
    assert_eq!(mixed.place(), Some((Input::Points, Some(2))));
    assert_eq!(
        Bezier::<Rational>::new(vec![]),
        Err(TooFew { input: Input::Points, least: 1, found: 0 })
    );
    assert_eq!(Bezier::new(points("")), Err(NoCoordinates));
    let weighted = |weights| Bezier::rational(points("0, 1"), numbers(weights));
    assert_eq!(weighted("1"), Err(Count { input: Input::Weights, expected: 2, found: 1 }));
    assert_eq!(weighted("0 0"), Err(ZeroWeights));
    assert_eq!(
        Spline::rational(1, points("0, 1, 2"), numbers("0 1 2"), numbers("1 0 0")),
        Err(ZeroWeights)
    );
}

#[test]
fn knots() {
    assert_eq!(spline_error(2, "0, 1, 2", "0 2 1 3"), FallingKnots { index: 2 });
    assert_eq!(spline_error(2, "0, 1, 2", "0 1 2 3 4"), KnotCount { short: 4, found: 5 });
    assert_eq!(spline_error(2, "0, 1, 2", "0 1 1 3"), EmptyDomain);
    assert_eq!(
        spline_error(3, "0, 1, 2", "0 1 2 3 4"),
        TooFew { input: Input::Points, least: 4, found: 3 }
    );
    assert_eq!(spline_error(1, "0, 1, 2, 3, 4", "0 1 1 1 2"), Multiplicity { index: 3, most: 2 });
    assert_eq!(
        spline_error(1, "0, 1, 2, 3, 4", "0 0 1 1 1 2 2"),
        Multiplicity { index: 4, most: 2 }
    );
    assert_eq!(spline_error(0, "0", ""), Count { input: Input::Knots, expected: 2, found: 0 });
    assert_eq!(bezier("0, 1").on(q("1"), q("1")), Err(EmptyDomain));
    assert_eq!(nodal(1, 2, &numbers("0 1"), &q("0")), Err(OutOfRange { found: 2, last: 1 }));
}

#[test]
fn parameters() {
    let curve = spline(2, "0, 1, 5, 2", "0 1 2 3 4");
    assert_eq!(curve.eval(&q("1/2")), Err(OutsideDomain { index: 0 }));
    assert_eq!(curve.eval_many(&numbers("1 3 3.001")), Err(OutsideDomain { index: 2 }));
    assert_eq!(curve.insert_knot(&q("2"), usize::MAX), Err(TooManyInsertions { most: 3 }));
    assert_eq!(curve.insert_knot_in(0, &q("5/2"), 1), Err(OutsideDomain { index: 0 }));
    assert_eq!(curve.remove_knot(&q("2")), Err(NotRemovable));
    assert_eq!(curve.remove_knot(&q("1")), Err(NotAKnot));
    assert_eq!(curve.span(2).err(), Some(OutOfRange { found: 2, last: 1 }));
    assert_eq!(
        curve.blossom(&numbers("2")),
        Err(Count { input: Input::Parameters, expected: 2, found: 1 })
    );
    let hyperbola = conic("0 0, 1 1", "1 -1");
    assert_eq!(hyperbola.eval(&q("1/2")), Err(Pole { index: 0 }));
    assert_eq!(hyperbola.derivative(&q("1/2"), 2), Err(Pole { index: 0 }));
    assert_eq!(hyperbola.energy(), Err(NotPolynomial));
    assert_eq!(bezier("0 0, 0 0, 1 1").curvature_squared(&q("0")), Err(Stationary));
}

#[test]
fn fits() {
    let data = points("0, 1, 5");
    assert_eq!(
        Bezier::interpolate(&data, &numbers("0 1 0")),
        Err(Repeated { input: Input::Parameters, index: 2 })
    );
    assert_eq!(
        Bezier::approximate(&data, &numbers("1 1 1"), 1),
        Err(LinearError::ManySolutions.into())
    );
    let cubic = |knots, ends| Spline::cubic(&data, &numbers(knots), &ends);
    assert_eq!(cubic("0 1 1", CubicEnds::Natural), Err(Repeated { input: Input::Knots, index: 2 }));
    assert_eq!(
        cubic("0 1 2", CubicEnds::Closed),
        Err(Count { input: Input::Knots, expected: 4, found: 3 })
    );
    let mixed = Dimension { input: Input::Tangents, index: 1, expected: 1, found: 2 };
    assert_eq!(cubic("0 1 2", CubicEnds::Tangents(point("1"), point("1 1"))), Err(mixed));
    let crowded = Spline::interpolate(1, &data, &numbers("0 1/2 1"), &numbers("0 1 2"));
    assert_eq!(crowded, Err(LinearError::NoSolution.into()));
}

#[test]
fn limits_hold_inside_a_run_and_outside() {
    let (line, huge) = (conic("0, 1", "1 2"), usize::MAX);
    let degree = Some(Limit::Degree.into());
    assert_eq!(line.elevate(huge).err(), degree);
    assert_eq!(Spline::from(line.clone()).elevate(huge).err(), degree);
    assert_eq!(line.derivative(&q("0"), huge).err(), degree);
    assert_eq!(bernstein(huge, 0, &q("0")).err(), degree);
    assert_eq!(Bezier::approximate(line.points(), &numbers("0 1"), huge).err(), degree);
    assert_eq!(Some(spline_error(huge, "0", "0")), degree);
    assert_eq!(line.sample(huge), Err(Limit::Items.into()));
    assert_eq!(Budget::DEFAULT.run(|| line.sample(huge)), Err(Limit::Items));
    assert_eq!(bezier("0, 1").derivative(&q("0"), huge), Ok(point("0")));
}

//! Fitted curves against the conditions that define them.

use casteljau::*;
use pretty_assertions::assert_eq;
use proptest::prelude::*;

use crate::reference::*;

/// Points, two more lists of vectors, and one knot more than points.
fn data() -> impl Strategy<Value = ([Vec<Point>; 3], Vec<Rational>)> {
    (2..11_usize).prop_flat_map(|n| {
        ([plane_points(n), plane_points(n), plane_points(n)], ascending(n + 1, false))
    })
}

/// Checks the points, and the class at every knot; that of the seam too, if the curve is closed.
#[track_caller]
fn assert_meets(curve: &Spline, points: &[Point], knots: &[Rational], class: usize) {
    assert_eq!(curve.domain(), (&knots[0], &knots[knots.len() - 1]));
    for (u, point) in knots.iter().zip(points.iter().cycle()) {
        assert_eq!(curve.eval(u).as_ref(), Ok(point));
        assert!(curve.continuity(u).unwrap() >= Continuity::Class(class));
    }
    for order in (0..=class).filter(|_| knots.len() > points.len()) {
        assert_eq!(
            curve.derivative(&knots[0], order),
            curve.derivative(&knots[points.len()], order)
        );
    }
}

proptest! {
    #![proptest_config(seeded(30))]

    #[test]
    fn cubics(([points, vectors, _], closed) in data()) {
        let (n, knots) = (points.len(), &closed[..points.len()]);
        let at_ends = |ends, order| {
            let curve = Spline::cubic(&points, knots, &ends).unwrap();
            assert_meets(&curve, &points, knots, 2);
            [0, n - 1].map(|i| curve.derivative(&knots[i], order).unwrap())
        };
        assert_eq!(at_ends(CubicEnds::Natural, 2), [point("0 0"), point("0 0")]);
        assert_eq!(at_ends(CubicEnds::Tangents(vectors[0].clone(), vectors[1].clone()), 1), vectors[..2]);
        if n > 2 {
            let parabola = |i: usize, at: usize| Bezier::interpolate(&points[i..i + 3], &knots[i..i + 3])?.derivative(&knots[at], 1);
            assert_eq!(at_ends(CubicEnds::Bessel, 1).map(Ok), [parabola(0, 0), parabola(n - 3, n - 1)]);
        }
        assert_meets(&Spline::cubic(&points, &closed, &CubicEnds::Closed).unwrap(), &points, &closed, 2);
    }

    #[test]
    fn parabolas(([points, vectors, _], closed) in data(), pick: prop::sample::Index) {
        let (knots, i) = (&closed[..points.len()], pick.index(points.len()));
        let open = Spline::parabolic(&points, knots, &ParabolaEnds::Tangent(i, vectors[0].clone())).unwrap();
        assert_meets(&open, &points, knots, 1);
        assert_eq!(open.derivative(&knots[i], 1).as_ref(), Ok(&vectors[0]));
        let round = Spline::parabolic(&points, &closed, &ParabolaEnds::Closed);
        assert_eq!(round.is_ok(), points.len() % 2 == 1);
        round.iter().for_each(|round| assert_meets(round, &points, &closed, 1));
    }

    #[test]
    fn hermite(([points, tangents, accelerations], closed) in data()) {
        for knots in [&closed[..], &closed[1..]] {
            let cubic = Spline::hermite(&points, &tangents, knots).unwrap();
            let quintic = Spline::quintic_hermite(&points, &tangents, &accelerations, knots).unwrap();
            assert_meets(&cubic, &points, knots, 1);
            assert_meets(&quintic, &points, knots, 2);
            for (curve, order, vectors) in [(&cubic, 1, &tangents), (&quintic, 1, &tangents), (&quintic, 2, &accelerations)] {
                assert!(vectors.iter().zip(knots).all(|(v, u)| curve.derivative(u, order).as_ref() == Ok(v)));
            }
        }
    }

    #[test]
    fn bezier_curves(([points, ..], mut parameters) in data()) {
        parameters.swap_remove(0);
        let n = points.len() - 1;
        let curve = Bezier::interpolate(&points, &parameters).unwrap();
        assert_eq!(curve.eval_many(&parameters).as_ref(), Ok(&points));
        let weights: Vec<_> = (0..=n as i64).map(|i| Rational::new(2 * i - 3, 2)).collect();
        let rational = Bezier::interpolate_weighted(&points, &parameters, &weights).unwrap();
        assert_eq!(rational.eval_many(&parameters).as_ref(), Ok(&points));
        assert_eq!(rational.formula().denominator.eval(&parameters[1]), weights[1]);
        if n < 5 {
            assert_eq!(Bezier::approximate(&points, &parameters, n), Ok(curve));
            assert_eq!(Bezier::approximate_weighted(&points, &parameters, &weights, n), Ok(rational));
        }
    }

    #[test]
    fn any_degree_on_given_knots(points in plane_points(12), inner in ascending(9, false)) {
        let knots = [&vec![inner[0].clone(); 3], &inner[..], &vec![inner[8].clone(); 3]].concat();
        let curve = Spline::new(4, points, knots.clone()).unwrap();
        let data = curve.eval_many(&curve.greville()).unwrap();
        assert_eq!(Spline::interpolate(4, &data, &curve.greville(), &knots), Ok(curve));
    }
}

#[test]
fn reproduces_the_course() {
    let data = points("-1 0, 1 -1, 4 0, 2 3");
    let through = bezier("10/63 137/21, -223/27 -193/18, 614/27 143/18, -731/63 38/21");
    assert_eq!(Bezier::interpolate(&data, &numbers("1/5 1/3 1/2 4/5")), Ok(through));
    let thirds = numbers("0 1/3 2/3 1");
    assert_eq!(Bezier::approximate(&data, &thirds, 2), Ok(bezier("-13/10 0, 5 -3, 23/10 3")));
    let normal = Bezier::fit_system(&data, &thirds, 2).unwrap().normal().unwrap();
    assert_eq!(normal.matrix, matrix("98/81 20/81 8/81, 20/81 32/81 20/81, 8/81 20/81 98/81"));
    let natural = Spline::cubic_system(&data, &numbers("0 1 2 3"), &CubicEnds::Natural).unwrap();
    assert_eq!(natural.matrix, matrix("3 -1 0 0, 1/2 7/6 1/3 0, 0 1/3 7/6 1/2, 0 0 -1 3"));
}

#[test]
fn closed_parabolas_tell_no_solution_from_many() {
    let closed =
        |text| Spline::parabolic(&points(text), &numbers("0 1 2 3 4"), &ParabolaEnds::Closed);
    assert_eq!(closed("1 0, 0 1, -1 0, 0 -1"), Err(LinearError::ManySolutions.into()));
    assert_eq!(closed("2 0, 0 1, -1 0, 0 -1"), Err(LinearError::NoSolution.into()));
}

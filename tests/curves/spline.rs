//! Splines against the recursive definition of B-splines, and the course's worked numbers.

use casteljau::*;
use pretty_assertions::assert_eq;
use proptest::prelude::*;

use crate::reference::*;

proptest! {
    #![proptest_config(seeded(80))]

    #[test]
    fn the_parts_of_a_split_make_up_the_curve(curve in any_spline()) {
        let (start, end) = curve.domain();
        for u in probes(&curve) {
            if u == *start || u == *end {
                assert_eq!(curve.split(&u), Err(CurveError::EmptyDomain));
                continue;
            }
            let (before, after) = curve.split(&u).unwrap();
            assert_eq!((before.domain(), after.domain()), ((start, &u), (&u, end)));
            for t in probes(&curve) {
                let part = if t < u { &before } else { &after };
                assert_eq!(part.eval(&t).ok(), defined(&curve, &t, 0, true));
            }
        }
        let outside = CurveError::OutsideDomain { index: 0 };
        assert_eq!(curve.split(&(end + q("1"))), Err(outside));
    }

    #[test]
    fn points_and_derivatives_are_those_defined(curve in any_spline(), order in 1..4_usize) {
        assert_same_points(&curve, &curve);
        let hodograph = curve.hodograph().unwrap();
        for u in probes(&curve) {
            assert_eq!(curve.derivative(&u, order).ok(), defined(&curve, &u, order, true));
            assert_eq!(hodograph.eval(&u).ok(), defined(&curve, &u, 1, true));
        }
    }

    #[test]
    fn insertion_keeps_the_curve_and_removal_undoes_it(curve in any_spline(), pick: prop::sample::Index, times in 1..4_usize) {
        let u = pick.get(&probes(&curve)).clone();
        let copies = curve.full_knots().iter().filter(|knot| **knot == u).count();
        let most = curve.degree() + 1;
        let Ok(mut refined) = curve.insert_knot(&u, times) else {
            assert!(copies + times > most);
            return Ok(());
        };
        assert!(copies + times <= most && same_curve(&refined, &curve));
        assert_eq!(refined.points().len(), curve.points().len() + times);
        assert_same_points(&refined, &curve);
        if ![curve.domain().0, curve.domain().1].contains(&&u) {
            (0..times).for_each(|_| refined = refined.remove_knot(&u).unwrap());
            let lifted = |c: &Spline| c.polygon().vertices().map(|v| v.homogeneous()).collect::<Vec<_>>();
            assert_eq!((lifted(&refined), refined.full_knots()), (lifted(&curve), curve.full_knots()));
            assert!(curve.remove_knot(&u).map_or(true, |coarser| same_curve(&coarser, &curve)));
        }
    }

    #[test]
    fn other_forms_keep_the_curve(curve in any_spline(), picks: [prop::sample::Index; 2], times in 1..3_usize) {
        let higher = curve.elevate(times).unwrap();
        assert_eq!((higher.degree(), higher.domain()), (curve.degree() + times, curve.domain()));
        assert_same_points(&higher, &curve);
        assert_same_points(&Spline::join(&curve.segments()).unwrap(), &curve);
        let [a, b] = picks.map(|pick| pick.get(&probes(&curve)).clone());
        if a < b {
            let part = curve.restrict(&a, &b).unwrap();
            assert_eq!(part.domain(), (&a, &b));
            assert_same_points(&part, &curve);
        }
        let (backwards, (start, end)) = (curve.reverse().unwrap(), curve.domain());
        let unit = curve.on(q("0"), q("1")).unwrap();
        for u in probes(&curve).into_iter().filter(|u| u != start) {
            assert_eq!(backwards.eval(&(start + end - &u)).ok(), defined(&curve, &u, 0, false));
            assert_eq!(unit.eval(&((&u - start) / (end - start))), curve.eval(&u));
        }
    }

    #[test]
    fn continuity_is_the_first_derivative_that_jumps(curve in any_spline()) {
        for span in curve.spans().skip(1) {
            let u = span.domain().0;
            let jumps = |order| defined(&curve, u, order, false) != defined(&curve, u, order, true);
            match curve.continuity(u) {
                Ok(Continuity::Discontinuous) => assert!(jumps(0)),
                Ok(Continuity::Class(r)) => assert_eq!((0..).find(|&order| jumps(order)), Some(r + 1)),
                Ok(Continuity::Smooth) => assert!(!(0..=2 * curve.degree()).any(jumps)),
                Err(_) => assert!([false, true].iter().any(|&side| defined(&curve, u, 0, side).is_none())),
            }
        }
    }

    #[test]
    fn vertices_are_blossoms_and_nodal_functions_are_b_splines(curve in any_spline()) {
        let (n, knots) = (curve.degree(), curve.full_knots());
        for span in curve.spans() {
            let (k, u) = (span.vertex_range().end - 1, span.domain().0);
            for (i, value) in span.vertex_range().zip(span.basis(u).unwrap()) {
                let expected = b_spline(n, i, knots, k);
                assert_eq!((value, nodal(n, i, curve.knots(), u).unwrap()), (expected.eval(u), expected.eval(u)));
                let pieces = nodal_pieces(n, i, curve.knots()).unwrap();
                let piece = pieces.iter().rfind(|piece| piece.start.as_ref().is_none_or(|start| start <= u));
                assert_eq!(piece.unwrap().polynomial, expected);
                // At a jump two vertices have the same arguments.
                let all = curve.vertex_arguments();
                if all.iter().filter(|other| **other == all[i]).count() == 1 {
                    let arguments: Vec<_> = all[i].iter().cloned().map(Argument::Point).collect();
                    assert_eq!(curve.blossom_vertex(&arguments).ok(), curve.polygon().vertices().nth(i));
                }
            }
        }
    }

    #[test]
    fn energy_is_the_integral_and_greville_gives_the_parameter(curve in any_spline()) {
        let curve = Spline::new(curve.degree(), curve.points().to_vec(), curve.full_knots().to_vec()).unwrap();
        let mut energy = q("0");
        for segment in curve.segments() {
            for p in segment.formula().numerators {
                let integral = p.derivative().derivative().pow(2).integral();
                energy = energy + integral.eval(segment.domain().1) - integral.eval(segment.domain().0);
            }
        }
        assert_eq!(curve.energy(), Ok(energy));
        let graph = curve.graph().unwrap();
        assert!(probes(&curve).iter().all(|u| graph.eval(u).unwrap()[0] == *u));
    }
}

#[test]
fn reproduces_the_course() {
    let cubic = spline(3, "0 0, 0 1, 1 1, 2 0, 1 0", "0 0 0 1 2 2 2");
    assert_eq!(cubic.eval(&q("3/2")), Ok(point("25/16 9/32")));
    assert_eq!(cubic.basis_matrix(&[q("1/2")]), Ok(matrix("1/8 19/32 1/4 1/32 0")));
    assert_eq!(cubic.segments()[1].points(), points("1 3/4, 3/2 1/2, 2 0, 1 0"));
    let parabolas = spline(2, "0 0, 0 1, 1 1, 2 1", "0 0 1 2 2");
    let twice = spline(2, "0 0, 0 1, 3/4 1, 9/8 1, 3/2 1, 2 1", "0 0 1 3/2 3/2 2 2");
    assert_eq!(parabolas.insert_knot(&q("3/2"), 2), Ok(twice));
    let raised = spline(2, "0 0, 0 1, 1 1, 2 0, 1 -1", "0 0 1 2 3 3").elevate(1).unwrap();
    assert_eq!(raised.knots(), numbers("0 0 0 1 1 2 2 3 3 3"));
    assert_eq!(
        raised.points(),
        points("0 0, 0 2/3, 1/6 1, 5/6 1, 7/6 5/6, 11/6 1/6, 5/3 -1/3, 1 -1")
    );
}

#[test]
fn the_outer_nodal_functions_reach_infinity() {
    let pieces = |i| {
        let pieces = nodal_pieces(2, i, &numbers("0 1 3 4 5 7")).unwrap();
        pieces.into_iter().map(|piece| piece.polynomial).collect::<Vec<_>>()
    };
    let polynomials =
        |text: &str| text.split(',').map(|p| Polynomial::new(numbers(p))).collect::<Vec<_>>();
    assert_eq!(pieces(0), polynomials("1, 1 0 -1/3, 3/2 -1 1/6, 0, 0, 0, 0"));
    assert_eq!(pieces(4), polynomials("0, 0, 0, 0, 16/3 -8/3 1/3, -43/6 7/3 -1/6, 1"));
    assert_eq!(nodal(2, 2, &numbers("0 0 1 1"), &q("1")), Ok(q("1")));
}

#[test]
fn both_conventions_give_one_curve_and_the_outer_knots_are_kept() {
    let (short, full) = (spline(2, "0, 1, 5", "0 1 2 3"), spline(2, "0, 1, 5", "-7 0 1 2 3 9"));
    assert!(same_curve(&short, &full));
    assert_eq!(full.knots(), short.knots());
    assert_eq!(short.full_knots(), numbers("0 0 1 2 3 3"));
    assert_eq!(full.insert_knot(&q("2"), 1).unwrap().full_knots(), numbers("-7 0 1 2 2 3 9"));
}

#[test]
fn a_blossom_needs_its_spans_to_agree() {
    let curve = spline(2, "0 0, 0 1, 1 1, 2 1", "0 0 1 2 2");
    assert_eq!(curve.blossom(&numbers("1 3/2")), Ok(point("3/4 1")));
    assert_eq!(curve.blossom(&numbers("1/2 3/2")), Err(CurveError::AmbiguousBlossom));
    assert_eq!(curve.blossom(&numbers("9 9")), Err(CurveError::AmbiguousBlossom));
    let parabola = bezier("0 0, 1 2, 2 0").on(q("0"), q("2")).unwrap();
    let refined = Spline::from(parabola.clone()).insert_knot(&q("1"), 1).unwrap();
    assert_eq!(refined.blossom(&numbers("1/2 3/2")), parabola.blossom(&numbers("1/2 3/2")));
    assert_eq!(refined.continuity(&q("1")), Ok(Continuity::Smooth));
}

#[test]
fn curves_that_differ_anywhere_are_not_the_same() {
    let curve = spline(1, "0, 1, 0", "0 1 2");
    assert!(!same_curve(&curve, &spline(1, "0, 1, 1/9", "0 1 2")));
    assert!(!same_curve(&curve, &spline(1, "0, 1, 0", "0 1/2 2")));
    assert!(!same_curve(&curve, &spline(1, "0, 1, -1", "0 1 3")));
    assert!(!same_curve(&curve, &spline(1, "0 0, 1 0, 0 0", "0 1 2")));
    assert!(!same_curve(&spline(0, "0, 1", "0 1 3"), &spline(0, "0, 1", "0 2 3")));
}

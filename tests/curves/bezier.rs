//! Bézier curves against the Bernstein form, and the course's worked numbers.

use casteljau::*;
use pretty_assertions::assert_eq;
use proptest::prelude::*;

use crate::reference::*;

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn points_and_derivatives_are_those_defined(curve in any_bezier(), order in 0..4_usize) {
        let (whole, formula) = (Spline::from(curve.clone()), curve.formula());
        let hodograph = curve.hodograph().unwrap();
        for u in probes(&whole) {
            let point = defined(&whole, &u, 0, true);
            assert_eq!(curve.eval(&u).ok(), point);
            assert_eq!(curve.derivative(&u, order).ok(), defined(&whole, &u, order, true));
            assert_eq!(hodograph.eval(&u).ok(), defined(&whole, &u, 1, true));
            let by_formula = formula.numerators.iter().map(|p| p.eval(&u).over(&formula.denominator.eval(&u)));
            assert_eq!(by_formula.collect::<Option<Point>>(), point);
            if let Ok(projected) = curve.span().projected_triangle(&u) {
                assert_eq!(projected, curve.triangle(&u).unwrap());
            }
        }
    }

    #[test]
    fn restriction_changes_the_parameter_alone(curve in any_bezier(), a in fraction(), b in fraction(), t in fraction()) {
        let end = curve.domain().1;
        for (a, b) in [(&a, &b), (end, &b), (&a, end)].into_iter().filter(|(a, b)| a != b) {
            assert_eq!(curve.restrict(a, b).unwrap().eval(&t), curve.eval(&(a + (b - a) * &t)));
        }
        assert_eq!(curve.reverse().eval(&t), curve.eval(&(curve.domain().0 + end - &t)));
    }

    #[test]
    fn elevation_keeps_the_curve_and_reduction_undoes_it(curve in any_bezier(), times in 0..4_usize) {
        let whole = Spline::from(curve.clone());
        assert_same_points(&curve.elevate(times).unwrap().into(), &whole);
        assert_same_points(&curve.elevate_with(&q("1/2"), &q("3")).unwrap().into(), &whole);
        let higher = curve.elevate(1).unwrap();
        assert_same_points(&higher.reduce().unwrap().into(), &whole);
        if curve.degree() > 0 {
            assert_same_points(&higher.reduce_with_fixed_ends().unwrap().into(), &whole);
        }
        assert!(same_curve(&curve, &curve.elevate_with(&q("1"), &q("-2")).unwrap()));
    }

    #[test]
    fn maps_commute_with_evaluation(curve in any_bezier(), t in fraction()) {
        let curve = curve.on(q("0"), q("1")).unwrap();
        assert!(same_curve(&Bezier::from_formula(&curve.formula().reduced()).unwrap(), &curve));
        if let Some(s) = t.over(&(q("3") - q("2") * &t)) {
            assert_eq!(curve.mobius(&q("3")).unwrap().eval(&t), curve.eval(&s));
        }
        let Ok(p) = curve.eval(&t) else { return Ok(()) };
        let (x, y) = (&p[0], &p[1]);
        let affine = curve.affine(&matrix("0 -1, 1 0, 2 3"), &point("1 0 5")).unwrap();
        assert_eq!(affine.eval(&t), Ok([q("1") - y, x.clone(), q("2") * x + q("3") * y + q("5")].into()));
        let projective = curve.projective(&matrix("1/11 1 0, 0 1 1, 2 0 1")).unwrap();
        assert_eq!(projective.eval(&t).ok(), Point::from([x + y, q("2") + y]).over(&(q("1/11") + x)));
    }

    #[test]
    fn a_vector_argument_is_a_difference(points in plane_points(4), [a, b, u] in [fraction(), fraction(), fraction()]) {
        let curve = Bezier::new(points).unwrap().on(q("1"), q("4")).unwrap();
        let at = |x: &Rational| curve.blossom(&[u.clone(), x.clone(), a.clone()]).unwrap();
        let arguments = [Argument::Point(a.clone()), Argument::Point(u.clone()), Argument::Vector(&b - &a)];
        assert_eq!(curve.blossom_vertex(&arguments), Ok(Vertex::Vector(at(&b) - at(&a))));
    }
}

#[test]
fn reproduces_the_course() {
    let restricted = bezier("0 0, 1 0, 0 1").split(&q("1/3")).unwrap().0;
    assert_eq!(restricted.points(), points("0 0, 1/3 0, 4/9 1/9"));
    let quartic = bezier("0 0, 1 2, 2 3, 4 1, 3 -1");
    assert_eq!(quartic.reduce(), Ok(bezier("1/14 -1/14, 13/14 43/14, 55/14 29/14, 43/14 -15/14")));
    let normal = quartic.reduction_system().unwrap().normal().unwrap();
    assert_eq!(normal.right, matrix("1/4 1/2, 7/4 3, 4 9/4, 4 -3/4"));
    let cube = Polynomial::variable().pow(3);
    assert_eq!(Bezier::graph_of(&cube, q("0"), q("1")), Ok(bezier("0 0, 1/3 0, 2/3 0, 1 1")));
    assert_eq!(bezier("0, 0, 0, 1").graph(), Ok(bezier("0 0, 1/3 0, 2/3 0, 1 1")));
    assert_eq!(bezier("0 0, 1 0, 1 1").monomials(), Ok(points("0 0, 2 0, -1 1")));
    let raised = conic("0 0, 2 1, 4 -1", "1 1/2 1").elevate_with(&q("1/2"), &q("1/4"));
    assert_eq!(raised, Ok(conic("0 0, 4/3 2/3, 10/3 -1/3, 4 -1", "1/2 1/4 1/4 1/4")));
}

#[test]
fn fixed_ends_give_the_least_squares_among_such_curves() {
    // The one free vertex x minimises (2x/3 − 3)² + (2x/3 + 1 − 0)².
    assert_eq!(bezier("0, 3, 0, 3").reduce_with_fixed_ends(), Ok(bezier("0, 3/2, 3")));
}

#[test]
fn a_zero_weight_is_not_a_control_vector() {
    let idle = conic("0 1, 1 0, 2 0", "1 0 1");
    let mut vertices: Vec<_> = idle.polygon().vertices().collect();
    vertices[1] = Vertex::Vector(point("1 0"));
    let vector = Bezier::from_polygon(Polygon::from_vertices(vertices).unwrap()).unwrap();
    assert_eq!(vector.eval(&q("1/3")), Ok(point("6/5 4/5")));
    assert_eq!(idle.eval(&q("1/3")), Ok(point("2/5 4/5")));
    for curve in [&idle, &vector] {
        assert_eq!(curve.restrict(&q("0"), &q("1")).as_ref(), Ok(curve));
        assert_eq!(curve.projective(&matrix("1 0 0, 0 1 0, 0 0 1")).as_ref(), Ok(curve));
    }
    let cancelling = conic("0 0, 1 1", "1 -1").elevate(1).unwrap();
    assert_eq!(cancelling.polygon().vertices().nth(1), Some(Vertex::Vector(point("-1/2 -1/2"))));
    assert_eq!(
        (idle.conic_type(), vector.conic_type()),
        (Ok(ConicType::Degenerate), Ok(ConicType::Ellipse))
    );
}

#[test]
fn conic_types() {
    use ConicType::*;
    let cases = [
        ("2 3 4", Hyperbola),
        ("1 2 4", Parabola),
        ("1 -1 1", Parabola),
        ("1 -1/2 1", Ellipse),
        ("1 1/9 -1", Hyperbola),
        ("0 1 1", Degenerate),
    ];
    for (weights, kind) in cases {
        let curve = conic("0 0, 1 2, 2 0", weights);
        assert_eq!(curve.conic_type(), Ok(kind), "{weights}");
        assert_eq!(curve.elevate_with(&q("1"), &q("5")).unwrap().conic_type(), Ok(kind));
    }
    assert_eq!(bezier("0 0, 1 1, 5 5").conic_type(), Ok(Degenerate));
    assert_eq!(bezier("0 0, 1 1, 2 -1, 4 0").conic_type(), Err(CurveError::NotConic));
}

#[test]
fn joints() {
    let left = |w: &str| conic("0 0, 0 1, 1 1", &format!("1 {w} 1"));
    let right = conic("1 1, 3 1, 2 -1", "1 1/3 1");
    assert_eq!(left("2/3").joint(&right), Ok(Continuity::Class(1)));
    assert_eq!(left("1").joint(&right), Ok(Continuity::Class(0)));
    assert_eq!(right.joint(&right), Ok(Continuity::Discontinuous));
    assert_eq!(left("1").joins_tangentially(&right), Ok(true));
    assert_eq!(left("-1/2").joins_tangentially(&right), Ok(false));
    assert_eq!(bezier("0 1, 1 1, 1 1").joins_tangentially(&right), Ok(true));
    assert_eq!(bezier("0 0, 1 1").joins_tangentially(&right), Ok(false));
    // 1/(1 + t) and its tangent agree to the order of their degrees, and no further.
    assert_eq!(bezier("2, 1").joint(&conic("1, 1/2", "1 2")), Ok(Continuity::Class(1)));
    let (a, b) = right.split(&q("1/2")).unwrap();
    assert_eq!(a.joint(&b.elevate_with(&q("1"), &q("2")).unwrap()), Ok(Continuity::Smooth));
}

#[test]
fn linear_precision_runs_at_constant_speed() {
    let curve = Bezier::linear_precision(&numbers("2 3 7/2 -1 5")).unwrap();
    assert!(same_curve(&curve, &bezier("2, 5")));
}

#[test]
fn arcs_have_the_curvature_of_their_circle() {
    for (cosine, sine) in [("3/5", "4/5"), ("0", "1"), ("-3/5", "4/5")] {
        let arc = Bezier::circular_arc(&q("2"), &q(cosine), &q(sine)).unwrap();
        assert!(arc.sample(5).unwrap().iter().all(|p| p.dot(p) == q("4")));
        assert_eq!(arc.curvature_squared(&q("1/3")), Ok(q("1/4")));
    }
}

#[test]
fn a_high_degree_agrees_with_the_bernstein_form() {
    let values: Vec<_> = (0..=80).map(|i| Rational::new(i * i % 17 - 8, 1 + i % 5)).collect();
    let curve = Bezier::new(values.iter().map(|x| [x.clone()].into()).collect()).unwrap();
    let t = q("3/7");
    let terms = values.iter().enumerate().map(|(i, x)| x * bernstein(80, i, &t).unwrap());
    let expected = Ok(Point::from([terms.fold(q("0"), |a, b| a + b)]));
    assert_eq!(curve.eval(&t), expected);
    assert_eq!(curve.elevate(40).unwrap().blossom(&vec![t; 120]), expected);
}

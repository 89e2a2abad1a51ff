//! Seeded curves, compared with methods that share no code with the ones under test.

use casteljau::{
    Bezier, Field, Ordered, ParamCurve, Point, Polynomial, Rational, Real, Shape, ShapeError,
    Spline,
};

use super::draw::{Draw, rounds};

/// The distinct roots in [0, 1], by Sturm's theorem.
fn sturm_count(p: &Polynomial) -> usize {
    let p = p.square_free_part();
    let mut sequence = vec![p.clone(), p.derivative()];
    while let Some((_, rest)) = sequence[sequence.len() - 2].div_rem(&sequence[sequence.len() - 1])
    {
        sequence.push(-rest);
    }
    let changes = |at: i64| {
        let signs = sequence.iter().map(|p| p.eval(&at.into()).sign());
        let signs: Vec<_> = signs.filter(|sign| sign.is_ne()).collect();
        signs.windows(2).filter(|pair| pair[0] != pair[1]).count()
    };
    changes(0) - changes(1) + usize::from(p.coefficient(0).is_zero())
}

fn polyline(curve: &Bezier, steps: usize) -> Vec<[f64; 2]> {
    let points = curve.sample(steps).unwrap();
    points.iter().map(|p| [p[0].to_f64(), p[1].to_f64()]).collect()
}

/// The number, to within 2⁻¹⁰⁰, after checking it against its own rough bounds.
fn close(number: &Real) -> Rational {
    let (bounds, rough) = (number.bounds(100), number.rough());
    let [low, high] = [rough.start(), rough.end()].map(|x| Rational::from_f64(*x).unwrap());
    assert!(low <= *bounds.end() && *bounds.start() <= high);
    bounds.start().clone()
}

fn is_tiny(vector: &Point) -> bool {
    vector.iter().all(|x| x.abs() < Rational::new(1, 10).pow(24))
}

#[test]
fn a_curve_meets_a_long_line_as_often_as_sturm_counts() {
    let mut draw = Draw::new(6);
    for _ in 0..rounds(200) {
        let (c, at, along) = (draw.any_bezier(), draw.point(2, 2), draw.point(2, 2));
        let (normal, formula) = (Point::from([-&along[1], along[0].clone()]), c.formula());
        let side = formula.numerators[0].scaled(&normal[0])
            + formula.numerators[1].scaled(&normal[1])
            - formula.denominator.scaled(&normal.dot(&at));
        let (shape, far) = (Shape::new(&c), &along * &Rational::from(3000));
        let section = shape.section(&normal, &normal.dot(&at));
        if side.is_zero() {
            assert_eq!(section, Err(ShapeError::InPlane));
            continue;
        }
        let line = Shape::new(&Bezier::new(vec![&at - &far, &at + &far]).unwrap());
        let found = shape.intersections(&line).unwrap();
        assert_eq!(found.len(), sturm_count(&side), "{c:?} {at} {along}");
        let firsts = found.iter().map(|pair| &pair[0]);
        assert!(firsts.zip(&section.unwrap()).all(|(a, b)| is_tiny(&[close(a) - close(b)].into())));
    }
}

/// The crossings of two polylines, as fractions of the way along each.
fn crossings(first: &[[f64; 2]], second: &[[f64; 2]]) -> Vec<[f64; 2]> {
    let cross = |a: [f64; 2], b: [f64; 2]| a[0] * b[1] - a[1] * b[0];
    let minus = |a: [f64; 2], b: [f64; 2]| [a[0] - b[0], a[1] - b[1]];
    let (steps, mut found) = ((first.len() - 1) as f64, Vec::new());
    for (i, a) in first.windows(2).enumerate() {
        for (j, b) in second.windows(2).enumerate() {
            let (u, v, w) = (minus(a[1], a[0]), minus(b[1], b[0]), minus(b[0], a[0]));
            let (s, t) = (cross(w, v) / cross(u, v), cross(w, u) / cross(u, v));
            let is_steep = cross(u, v).abs() > 0.3 * u[0].hypot(u[1]) * v[0].hypot(v[1]);
            let at = [(i as f64 + s) / steps, (j as f64 + t) / steps];
            let is_inner = at.iter().all(|x| (0.02..0.98).contains(x));
            if (0.0..1.0).contains(&s) && (0.0..1.0).contains(&t) && is_steep && is_inner {
                found.push(at);
            }
        }
    }
    found
}

#[test]
fn every_pair_is_a_meeting_and_every_clear_crossing_of_polylines_is_a_pair() {
    let (mut draw, mut seen) = (Draw::new(7), 0);
    for round in 0..rounds(120) {
        // The two share a grid, since the chords of a large curve would miss a small one.
        let magnitude = [2, 3, 1000][round % 3];
        let [c, other] = [(); 2].map(|()| {
            let degree = draw.between(1, 4);
            draw.bezier(degree, 2, magnitude)
        });
        let (d, found) = match round % 4 {
            0 => (&c, Shape::new(&c).self_intersections()),
            _ => (&other, Shape::new(&c).intersections(&Shape::new(&other))),
        };
        let Ok(found) = found else { continue };
        let found: Vec<_> = found.iter().map(|pair| pair.each_ref().map(close)).collect();
        for [s, t] in &found {
            assert!(is_tiny(&(c.eval(s).unwrap() - d.eval(t).unwrap())), "{c:?} {d:?}");
        }
        for [s, t] in crossings(&polyline(&c, 100), &polyline(d, 100)) {
            if round % 4 > 0 || s + 0.05 < t {
                let is_near = |x: &Rational, y: f64| (x.to_f64() - y).abs() < 0.02;
                assert!(found.iter().any(|[a, b]| is_near(a, s) && is_near(b, t)), "{c:?} {d:?}");
                seen += 1;
            }
        }
    }
    assert!(seen > 20);
}

#[test]
fn floats_and_exact_algebra_find_the_same_meetings() {
    let mut draw = Draw::new(8);
    // Scaled past the range of floats, a curve has the same parameters and only algebra to find them.
    let huge = |curve: &Bezier| {
        let scale = Rational::from(2).pow(1030);
        let points = curve.points().iter().map(|point| point * &scale).collect();
        let ones = vec![Rational::one(); curve.points().len()];
        Shape::new(&Bezier::rational(points, curve.weights().map_or(ones, Vec::from)).unwrap())
    };
    let closely =
        |pairs: Vec<[Real; 2]>| pairs.iter().flatten().map(Real::to_f64).collect::<Vec<_>>();
    for _ in 0..rounds(40) {
        let (c, d) = (draw.any_bezier(), draw.any_bezier());
        let (small, large) = ([&c, &d].map(Shape::new), [&c, &d].map(huge));
        let [first, second] = [small, large]
            .map(|[c, d]| (c.intersections(&d).map(closely), c.self_intersections().map(closely)));
        assert_eq!(first, second, "{c:?} {d:?}");
    }
}

#[test]
fn the_box_the_distance_and_the_length_agree_with_a_fine_polyline() {
    let mut draw = Draw::new(9);
    for _ in 0..rounds(60) {
        let (c, p) = (draw.any_bezier(), draw.point(2, 3));
        let (shape, points) = (Shape::new(&c), polyline(&c, 400));
        let legs =
            points.windows(2).map(|leg| (leg[1][0] - leg[0][0]).hypot(leg[1][1] - leg[0][1]));
        let (step, length) = (legs.clone().fold(1e-9, f64::max), legs.sum::<f64>());
        let is_just_below = |low: f64, high: f64| (-1e-9..step).contains(&(high - low));
        assert!(is_just_below(length, shape.arc_length(10).unwrap().to_f64()), "{c:?}");

        let [lowest, highest] = shape.bounding_box().unwrap();
        for axis in 0..2 {
            let values = points.iter().map(|point| point[axis]);
            let (least, most) = (values.clone().fold(1e9, f64::min), values.fold(-1e9, f64::max));
            assert!(is_just_below(close(&lowest[axis]).to_f64(), least), "{c:?}");
            assert!(is_just_below(most, close(&highest[axis]).to_f64()), "{c:?}");
        }

        let distance = close(&shape.distance(&p).unwrap());
        let from_p = |q: &[f64; 2]| (q[0] - p[0].to_f64()).hypot(q[1] - p[1].to_f64());
        let sampled = points.iter().map(from_p).fold(1e9, f64::min);
        assert!(is_just_below(distance.to_f64(), sampled), "{c:?} {p}");
        for at in shape.nearest(&p).unwrap_or_default() {
            let offset = c.eval(&close(&at)).unwrap() - &p;
            assert!(is_tiny(
                &[(offset.dot(&offset) - distance.pow(2)) / Rational::from(1000)].into()
            ));
        }
    }
}

#[test]
fn the_winding_number_is_the_sum_of_the_angles() {
    let (mut draw, mut inside) = (Draw::new(10), 0);
    for _ in 0..rounds(40) {
        let mut curves = vec![draw.bezier(3, 2, 3), draw.bezier(2, 2, 3)];
        for (from, to) in [(0, 1), (2, 0)] {
            let ends = vec![curves[from].eval(&1.into()).unwrap(), curves[to].points()[0].clone()];
            curves.insert(from + 1, Bezier::new(ends).unwrap());
        }
        let shapes = [Shape::path(&curves).unwrap(), Shape::new(&Spline::join(&curves).unwrap())];
        let points: Vec<_> = curves.iter().flat_map(|curve| polyline(curve, 200)).collect();
        for _ in 0..8 {
            let p = draw.point(2, 2);
            let seen: Vec<_> =
                points.iter().map(|q| [q[0] - p[0].to_f64(), q[1] - p[1].to_f64()]).collect();
            if seen.iter().any(|q| q[0].hypot(q[1]) < 0.2) {
                continue;
            }
            let angle = |[a, b]: [[f64; 2]; 2]| {
                (a[0] * b[1] - a[1] * b[0]).atan2(a[0] * b[0] + a[1] * b[1])
            };
            let total: f64 = seen.windows(2).map(|leg| angle([leg[0], leg[1]])).sum();
            let turns = (total / std::f64::consts::TAU).round() as i64;
            assert!(shapes.iter().all(|shape| shape.winding(&p) == Ok(turns)), "{curves:?} {p}");
            inside += usize::from(turns != 0);
        }
    }
    assert!(inside > 20);
}

/// Curves on a line double back freely. Over a general s there is one arc for each t with d(t) = c(s).
#[test]
fn the_arcs_over_a_parameter_are_as_many_as_sturm_counts() {
    let (mut draw, mut seen) = (Draw::new(11), 0);
    for _ in 0..rounds(40) {
        let [c, d] = [(); 2].map(|()| {
            let degree = draw.between(1, 4);
            draw.bezier(degree, 1, 3)
        });
        if [&c, &d].iter().any(|curve| curve.formula().reduced().degree() == 0) {
            continue;
        }
        let arcs = Shape::new(&c).overlaps(&Shape::new(&d)).unwrap();
        let arcs = Vec::from_iter(
            arcs.iter().map(|arc| [&arc.s, &arc.t].map(|ends| ends.each_ref().map(close))),
        );
        let gap = |s: &Rational, t: &Rational| c.eval(s).unwrap() - d.eval(t).unwrap();
        for [s, t] in &arcs {
            assert!(
                s[0] < s[1] && is_tiny(&gap(&s[0], &t[0])) && is_tiny(&gap(&s[1], &t[1])),
                "{c:?} {d:?}"
            );
        }
        let formula = d.formula();
        for s in (1..10).map(|k| Rational::new(101 * k, 1009)) {
            let level = formula.denominator.scaled(&c.eval(&s).unwrap()[0]);
            let over = arcs.iter().filter(|[ends, _]| ends[0] < s && s < ends[1]).count();
            assert_eq!(over, sturm_count(&(&formula.numerators[0] - level)), "{c:?} {d:?} {s}");
            seen += usize::from(over > 1);
        }
    }
    assert!(seen > 20);
}

//! Any input at all, through every public call: nothing panics, and what is not finite is refused.

use casteljau::*;
use proptest::prelude::*;
use proptest::sample::select;

use crate::reference::*;

/// Lists that mostly fit one another, so that the calls get past their first check.
#[derive(Clone, Debug)]
struct Inputs<S> {
    degree: usize,
    count: usize,
    points: Vec<Point<S>>,
    knots: Vec<S>,
    /// One for each point, mostly.
    values: Vec<S>,
    pair: [S; 2],
}

fn number() -> impl Strategy<Value = f64> + Clone {
    prop_oneof![
        40 => (-2..5).prop_map(|k| f64::from(k) / 2.0),
        3 => select(vec![-0.0, 5e-324, 1e-200, 1e200, f64::MAX, f64::MIN]),
        2 => select(vec![f64::NAN, f64::INFINITY, f64::NEG_INFINITY]),
    ]
}

fn inputs() -> impl Strategy<Value = Inputs<f64>> {
    let slip = || prop_oneof![12 => Just(0), 1 => -2..3_isize];
    let list =
        |length: usize, slip| prop::collection::vec(number(), length.saturating_add_signed(slip));
    let sizes = (0..4_usize, 0..4_usize, 1..3_usize, [slip(), slip(), slip()]);
    sizes.prop_flat_map(move |(degree, spans, dimension, slips)| {
        let point = prop_oneof![20 => list(dimension, 0), 1 => list(dimension, slips[0])];
        let lists = (
            prop::collection::vec(point.prop_map(Point::from), degree + spans),
            list(2 * degree + spans + 1, slips[1]),
            list(degree + spans, slips[2]),
        );
        let count = prop_oneof![9 => 0..5_usize, 1 => Just(usize::MAX)];
        (lists, [number(), number()], count, 0..8).prop_map(
            move |((points, mut knots, mut values), pair, count, disorder)| {
                if disorder > 0 {
                    knots.sort_by(f64::total_cmp);
                    values.sort_by(f64::total_cmp);
                }
                Inputs { degree, count, points, knots, values, pair }
            },
        )
    })
}

/// The outcome of a call on these `arguments`, which must be an error if one is not finite.
#[track_caller]
fn refusing<'a, S: Field + 'a, T, E>(
    arguments: impl IntoIterator<Item = &'a S>,
    outcome: Result<T, E>,
) -> Option<T> {
    let finite = arguments.into_iter().all(S::is_finite);
    assert!(finite || outcome.is_err(), "took a value that is not finite");
    outcome.ok()
}

fn ask<S: Field>(curve: &(impl ParamCurveDeriv<S> + Blossom<S> + Piecewise<S>), given: &Inputs<S>) {
    let [a, b] = &given.pair;
    refusing([a], curve.eval(a));
    refusing([a, b], curve.eval_many(&given.pair));
    refusing([a], curve.derivative(a, given.count));
    refusing([a], curve.curvature_squared(a));
    refusing([a], curve.continuity(a));
    refusing([a, b], curve.blossom(&given.pair));
    refusing(
        [a, b],
        curve.blossom_vertex(&[Argument::Point(a.clone()), Argument::Vector(b.clone())]),
    );
    if let Some(triangle) = refusing([a], curve.triangle(a)) {
        triangle.arguments(given.count, given.degree);
    }
    let _ = (
        curve.sample(given.count),
        curve.energy(),
        curve.vertex_arguments(),
        same_curve(curve, curve),
    );
}

fn beziers<S: Field>(given: &Inputs<S>) -> Vec<Bezier<S>> {
    let Inputs { degree, points, values, pair: [a, b], .. } = given;
    let coordinates = || points.iter().flatten();
    let both = || coordinates().chain(values);
    let formula = Formula {
        numerators: points.iter().map(|point| Polynomial::new(point.to_vec())).collect(),
        denominator: Polynomial::new(values.clone()),
    };
    let made = [
        refusing(coordinates(), Bezier::new(points.clone())),
        refusing(both(), Bezier::rational(points.clone(), values.clone())),
        refusing(coordinates(), Bezier::from_monomials(points.clone())),
        refusing(both(), Bezier::from_formula(&formula)),
        refusing(
            values.iter().chain([a, b]),
            Bezier::graph_of(&formula.denominator, a.clone(), b.clone()),
        ),
        refusing(both(), Bezier::interpolate(points, values)),
        refusing(both(), Bezier::interpolate_weighted(points, values, values)),
        refusing(both(), Bezier::approximate(points, values, *degree)),
        refusing(both(), Bezier::approximate_weighted(points, values, values, given.count)),
        refusing(values, Bezier::linear_precision(values)),
        refusing([a, b], Bezier::circular_arc(a, b, a)),
    ];
    made.into_iter().flatten().collect()
}

fn changed_beziers<S: Field>(curve: &Bezier<S>, given: &Inputs<S>) -> Vec<Bezier<S>> {
    let [a, b] = &given.pair;
    let _ = (curve.conic_type(), curve.monomials(), curve.formula().reduced());
    let _ = (curve.joint(&curve.reverse()), curve.joins_tangentially(curve));
    refusing([a], curve.span().projected_triangle(a));
    refusing([a], curve.span().basis(a));
    let map = refusing(given.points.iter().flatten(), Matrix::from_rows(given.points.clone()));
    let offset = Point::from(given.values.clone());
    let changed = [
        refusing([a, b], curve.on(a.clone(), b.clone())),
        refusing([a, b], curve.restrict(a, b)),
        refusing([a], curve.split(a)).map(|halves| halves.1),
        refusing([a, b], curve.elevate_with(a, b)),
        refusing([a], curve.mobius(a)),
        map.as_ref().and_then(|map| refusing(&offset, curve.affine(map, &offset))),
        map.as_ref().and_then(|map| curve.projective(map).ok()),
        curve.elevate(given.count).ok(),
        curve.reduce().ok(),
        curve.reduce_with_fixed_ends().ok(),
        curve.hodograph().ok(),
        curve.graph().ok(),
    ];
    changed.into_iter().flatten().collect()
}

fn splines<S: Field>(given: &Inputs<S>) -> Vec<Spline<S>> {
    let Inputs { degree, points, knots, values, pair, .. } = given;
    let coordinates = || points.iter().flatten();
    let both = || coordinates().chain(values);
    let (tangent, longer) =
        (Point::from(pair.clone()), &knots[..knots.len().min(points.len() + 1)]);
    let tangents = CubicEnds::Tangents(tangent.clone(), tangent.clone());
    let made = [
        refusing(coordinates().chain(knots), Spline::new(*degree, points.clone(), knots.clone())),
        refusing(
            both().chain(knots),
            Spline::rational(*degree, points.clone(), knots.clone(), values.clone()),
        ),
        refusing(both().chain(knots), Spline::interpolate(*degree, points, values, knots)),
        refusing(both(), Spline::cubic(points, values, &CubicEnds::Natural)),
        refusing(both(), Spline::cubic(points, values, &CubicEnds::Bessel)),
        refusing(both().chain(pair), Spline::cubic(points, values, &tangents)),
        refusing(longer, Spline::cubic(points, longer, &CubicEnds::Closed)),
        refusing(
            both().chain(pair),
            Spline::parabolic(points, values, &ParabolaEnds::Tangent(given.count, tangent)),
        ),
        refusing(longer, Spline::parabolic(points, longer, &ParabolaEnds::Closed)),
        refusing(both(), Spline::hermite(points, points, values)),
        refusing(longer, Spline::quintic_hermite(points, points, points, longer)),
    ];
    made.into_iter().flatten().collect()
}

fn changed_splines<S: Field>(curve: &Spline<S>, given: &Inputs<S>) -> Vec<Spline<S>> {
    let [a, b] = &given.pair;
    refusing([a, b], curve.basis_matrix(&given.pair));
    curve.greville();
    let changed = [
        refusing([a, b], curve.on(a.clone(), b.clone())),
        refusing([a, b], curve.restrict(a, b)),
        refusing([a], curve.insert_knot(a, given.count)),
        refusing([a], curve.insert_knot_in(given.count, a, 1)),
        refusing([a], curve.remove_knot(a)),
        curve.elevate(given.count).ok(),
        curve.reverse().ok(),
        curve.hodograph().ok(),
        curve.graph().ok(),
        Spline::join(&curve.segments()).ok(),
    ];
    changed.into_iter().flatten().collect()
}

/// Makes every curve that the inputs allow, changes one of each kind in every way, and asks them all.
fn use_everything<S: Field>(given: &Inputs<S>, pick: usize) {
    let Inputs { degree, count, knots, pair: [a, _], .. } = given;
    refusing([a], bernstein(*degree, *count, a));
    refusing(knots, bernstein_matrix(*count, knots));
    refusing(knots.iter().chain([a]), nodal(*degree, *count, knots, a));
    refusing(knots, nodal_pieces(*count, *degree, knots));
    let (mut beziers, mut splines) = (beziers(given), splines(given));
    splines.extend(Spline::join(&beziers[..beziers.len().min(2)]));
    if !beziers.is_empty() {
        beziers.extend(changed_beziers(&beziers[pick % beziers.len()], given));
    }
    if !splines.is_empty() {
        splines.extend(changed_splines(&splines[pick % splines.len()], given));
    }
    beziers.iter().for_each(|curve| ask(curve, given));
    splines.iter().for_each(|curve| ask(curve, given));
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn floats(given in inputs(), pick: usize) {
        use_everything(&given, pick);
        let Inputs { points, pair: [a, _], .. } = &given;
        refusing(points.iter().flatten(), chord_knots(points));
        for curve in beziers(&given) {
            let _ = (curve.normalize(), curve.poles(), curve.curvature(a));
        }
        if let [p, q, r, s, ..] = &points[..] {
            let three = || points[..3].iter().flatten();
            refusing(p.iter().chain([a]), Spline::circle(p, a));
            refusing(three(), Bezier::arc_about(p, q, r));
            refusing(three().chain(s), Bezier::conic_through(&[p, q, r].map(Point::clone), s));
        }
    }
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn rationals(given in inputs(), pick: usize) {
        let exact = |x: &f64| Rational::new((x * 2.0).clamp(-9.0, 9.0) as i64, 2);
        let given = Inputs {
            degree: given.degree,
            count: given.count,
            points: given.points.iter().map(|point| point.map(exact)).collect(),
            knots: given.knots.iter().map(exact).collect(),
            values: given.values.iter().map(exact).collect(),
            pair: given.pair.each_ref().map(exact),
        };
        use_everything(&given, pick);
    }
}

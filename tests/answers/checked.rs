//! Every kind of working passes its exact checks on random data, and none is dropped by them.

use casteljau::textbook::Format;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

use crate::{book, exercise, file};

/// Curves, with `P` for five points, `W` for their weights and `U` for five rising knots.
const BEZIER: &str = "on(bezier(P), U[0], U[4])";
const RATIONAL: &str = "bezier(slice(P, 0, 3), slice(W, 0, 3))";
const CONIC: &str = "bezier({(0, 0), (W[0], W[1]), (9, 0)}, slice(W, 2, 4))";
const WITH_VECTOR: &str = "bezier({P[0], vec(1, 2), P[2]}, slice(W, 0, 2))";
const SPLINE: &str = "spline(3, P, concat({U[0] - 2, U[0] - 1}, {U[0], U[2], U[4]}, {U[4], U[4]}))";
const NURBS: &str = "spline(2, P, {U[0], U[0], U[0], U[2], U[3], U[4], U[4], U[4]}, W)";
const ARCH: &str = "bezier({(0, 0), (3, 2*W[0]), (6, 0)})";
const LENS: &str =
    "join({bezier({(0, 0), (3, 2*W[0]), (6, 0)}), bezier({(6, 0), (3, -2), (0, 0)})})";
const FORMULA: &str = "from_monomials(slice(P, 0, 3))";

#[rustfmt::skip]
const CASES: &[(&str, &[&str])] = &[
    (BEZIER, &[
        "c(U[1])", "c(t)", "c[U[1], U[2], 20, -7]", "derivative(c, U[1])", "derivative(c, U[4], 2)",
        "derivative(c, t, 3)", "polygon(hodograph(c))", "split(c, U[2])", "elevate(c, 2)", "reduce(c)",
        "reduce_fixed_ends(c)", "monomials(c)", "transform(c, {{1, 2}, {3, 5}}, (1, 7))", "energy(c)",
        "integrate(c, t, U[1], U[2])", "same_curve(c, elevate(c))", "same_trace(c, reverse(c))",
    ]),
    (RATIONAL, &[
        "c(1/3)", "c(t)", "c[1/5, 1/2, 1]", "derivative(c, 2/7)", "derivative(c, 0)", "derivative(c, 1)",
        "derivative(c, 1/2, 3)", "restrict(c, 1/4, 2/3)", "elevate_with(c, 2, 3)", "mobius(c, 3)",
        "hodograph(c)", "diff(c(t), t)", "c(1/2) - c(1)",
        "reduce(c)", "same_trace(c, mobius(c, 2))", "tangent_joint(c, reverse(c))",
    ]),
    (CONIC, &["conic_type(c)", "poles(c)", "normalize(mobius(c, 11))", "curvature(c, 1/2)", "curvature_squared(c, 0)"]),
    (WITH_VECTOR, &["c(1/3)", "c(t)", "derivative(c, 0)", "derivative(c, 1/4)", "elevate(c)", "transform(c, {{1, 2}, {3, 5}}, (1, 7))"]),
    (SPLINE, &[
        "c(U[1])", "c(U[2])", "derivative(c, U[3])", "derivative(c, U[1], 2)", "derivative(c, U[0], 3)",
        "derivative(c, U[4])", "insert_knot(c, U[1])", "insert_knot(c, U[3], 2)", "hodograph(c)",
        "elevate(c)", "greville(c)", "pieces(c, u)", "restrict(c, U[1], U[3])", "energy(c)",
    ]),
    (NURBS, &["c(U[1])", "derivative(c, U[1])", "derivative(c, U[3], 2)", "insert_knot(c, U[1])", "elevate(c)", "segments(c)", "hodograph(c)"]),
    (ARCH, &[
        "extrema(c)", "bounding_box(c)", "inflections(c)", "cusps(c)", "nearest(c, (3, 9))", "distance(c, (3, 9))",
        "implicit(c, x, y)", "intersections(c, bezier({(0, 0), (6, 1)}))", "overlaps(c, restrict(c, 1/2, 2))",
        "self_intersections(c)", "signed_area(c)", "arc_length(c, 4)", "signed_curvature(c, 1/4)",
    ]),
    (LENS, &[
        "extrema(c)", "bounding_box(c)", "inflections(c)", "nearest(c, (3, 9))", "self_intersections(c)",
        "intersections(c, bezier({(2, -9), (2, 9)}))", "signed_area(c)", "winding(c, (3, 1/8))", "winding(c, (9, 1/8))",
    ]),
    ("bezier({(1, 0), (1, 1), (0, 1)}, {1, 1, 2})", &["nearest(c, (3, 4))", "implicit(c, x, y)", "bounding_box(c)"]),
    ("bezier({(0, 0, 0), (1, 0, 0), (1, W[0], 0), (0, 2, 3)})", &["torsion(c, 1/2)"]),
    (FORMULA, &["c(2)", "c[a, b, 3]", "derivative(c, 2, 2)", "polygon(c)", "diff(c(t), t, 2)"]),
    ("P", &[
        "interpolate(c, U)", "approximate(c, U, 2, W)", "natural_spline(c, U)", "bessel_spline(c, U)",
        "clamped_spline(c, U, (1, 2), (3, 4))", "closed_spline(slice(c, 0, 3), U)", "catmull_rom_spline(c, U)",
        "parabolic_spline(c, U, (1, 2), 2)", "closed_parabolic_spline(slice(c, 0, 2), slice(U, 0, 3))",
        "catmull_rom_spline(slice(c, 0, 3), U)", "hermite_spline(c, reverse(c), U)",
        "interpolate_spline(1, c, U, U)", "chord_knots({(0, 0), (W[0], 1), (W[1], 9)})",
    ]),
    ("concat({U[0], U[0]}, U, {U[4], U[4]})", &[
        "basis(2, 2, c, (U[1] + U[2])/2)", "basis(2, 5, c, U[4])", "basis(3, 2, c, U[2], 2)", "basis(2, 1, c, t, 1)",
        "basis_pieces(3, 1, c)", "nodal(2, 0, U, U[1])", "nodal_pieces(3, 2, U)", "bernstein(4, 1, W[0])",
        "integrate(basis(2, 2, c, t), t, U[0], U[2])", "piecewise({t, t^2}, slice(U, 0, 2), t)(U[1])",
    ]),
];

fn list(items: impl IntoIterator<Item = String>) -> String {
    format!("{{{}}}", Vec::from_iter(items).join(", "))
}

#[test]
fn every_method_is_shown_and_true() {
    let data = (
        prop::array::uniform5((0..9, -9..9)),
        prop::array::uniform5(1..6),
        prop::array::uniform5(1..4),
    );
    let config =
        Config { cases: 2, failure_persistence: None, max_shrink_iters: 0, ..Config::default() };
    let rng = TestRng::deterministic_rng(RngAlgorithm::ChaCha);
    let outcome = TestRunner::new_with_rng(config, rng).run(&data, |(points, weights, gaps)| {
        // The abscissae rise, so that no two points are equal.
        let points = list((0..).zip(points).map(|(i, (x, y))| format!("({}, {y})", 10 * i + x)));
        let weights = list(weights.map(|weight| format!("({weight}/2)")));
        let knots = list((1..=5).map(|i| (gaps[..i].iter().sum::<i32>() - 3).to_string()));
        let filled =
            |text: &str| text.replace('P', &points).replace('W', &weights).replace('U', &knots);
        for (curve, answers) in CASES {
            for answer in *answers {
                let book = book(&[exercise(&filled(curve), &[filled(answer)])], Format::Latex);
                let faults =
                    book.warnings().iter().filter(|it| it.to_string().contains("exact check"));
                prop_assert_eq!(Vec::from_iter(faults.map(ToString::to_string)), [""; 0]);
                let is_empty = file(&book, "answers").contains("{working}{new.p0}{}");
                prop_assert!(!is_empty, "{curve}: {answer}");
            }
        }
        Ok(())
    });
    outcome.unwrap();
}

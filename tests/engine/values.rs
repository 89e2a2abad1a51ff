//! Values worked out by hand, and identities between different algorithms.

use casteljau::engine::{Engine, Style, functions};
use pretty_assertions::assert_eq;

use super::{engine, eval};

/// An expression, and how its value prints.
const PRINTED: &[(&str, &str)] = &[
    ("spline(0, {1, 2, 3}, {0, 0, 1, 1})", "spline(0, {1, 2, 3}, {0, 0, 1, 1})"),
    ("-2^2 + 2^-1 + 2^3^2", "1017/2"),
    ("100.4 - 80.0 + 1e-3 + .5", "20901/1000"),
    ("(-8)^(1/3) + 8^(2/3) + 0^0", "3"),
    ("root(2) * root(2, 2) + root(-27, 3) + abs(1 - sqrt(4))", "0"),
    ("sin(30°) + cos(pi) + tan(pi/4)", "1/2"),
    ("{floor(-sqrt(2)), min({3, 1/2, 2}), max({sqrt(2), 7/5})}", "{-2, 1/2, sqrt(2)}"),
    (
        "{factorial(0), factorial(5), binomial(40, 20), binomial(3, 4), binomial(3, -1)}",
        "{1, 120, 137846528820, 0, 0}",
    ),
    ("approx({(sqrt(2), -1/8), 2/3}, 2)", "{(141/100, -13/100), 67/100}"),
    ("subs({x + y, (x, 1)}, {x, y}, {y, 2})", "{y + 2, (y, 1)}"),
    ("diff((x^3, 1/x), x, 2)", "(6*x, 2/x^3)"),
    ("{numerator(-6/4), denominator(-6/4), numerator(x/y), denominator(x/y)}", "{-3, 2, x, y}"),
    ("coefficients((1 + x^2, 3x), x)", "{(1, 0), (0, 3), (1, 0)}"),
    ("solve(x^3 == 2x, x)", "{-sqrt(2), 0, sqrt(2)}"),
    ("solve(x^2 + 1 == 0, x)", "{}"),
    ("solve((x^2 - 1)/(x - 1) == 2, x)", "{}"),
    ("solve(x^2 + (x - 1)^-1 == 1 + (x - 1)^-1, x)", "{-1}"),
    ("solve(x^2 + sum({1/x}) == x + sum({1/x}), x)", "{1}"),
    ("solve(x + subs(1/x, x, 2) == 1/2, x)", "{0}"),
    (
        "{approx(pi, 5), floor(-pi^2), abs(3 - pi), max({pi, 22/7})}",
        "{314159/100000, -10, pi - 3, 22/7}",
    ),
    ("{333/106 < pi < 355/113, norm((3pi, 4pi))}", "{true, 5*pi}"),
    ("spline(1, {0, 1, 0}, {0, pi, 7})(3)", "3/pi"),
    ("solve(t(w^2 - 4) + a(w - 2) == 0, w, {t, a})", "{2}"),
    ("solve({x + y == 3, x - y == 1}, {x, y})", "{2, 1}"),
    ("{len(A), len(A[0]), len(7), x[0], A[1][1]}", "{4, 2, 1, x, 4}"),
    ("concat(slice(U, 1, 2), {}, reverse({5, 6}))", "{1, 3, 6, 5}"),
    ("{sum(U), sum(i^2, i, 1, 3), sum(i, i, 1, 0), sum(p, p, A)}", "{8, 14, 0, (6, 16)}"),
    ("table(table(i + j, j, 0, i), i, 0, 1)", "{{0}, {1, 2}}"),
    (
        "{all({}), any({}), all({true, 1 > 2}), any({false, 1 < 2 <= 2})}",
        "{true, false, false, true}",
    ),
    (
        "{x == {x}, (1, 2) == {1, 2}, {1, 2} == {2, 1}, vec(1, 2) == (1, 2)}",
        "{false, false, false, false}",
    ),
    ("false and 1/0 == 1", "false"),
    ("{point({1, 2}), point(vec(3, 4)), 2vec((1, 2)) - vec(1, 1)}", "{(1, 2), (3, 4), vec(1, 3)}"),
    (
        "{dot((1, 2), (3, 4)), cross((1, 2), (3, 4)), cross((1, 0, 0), (0, 1, 0)), norm((3, 4))}",
        "{11, -2, (0, 0, 1), 5}",
    ),
    ("transpose(inverse({{1, 2}, {3, 4}}))", "{{-2, 3/2}, {1, -1/2}}"),
    ("{det({{1, 2}, {3, 4}}), rank({{1, 2}, {2, 4}})}", "{-2, 1}"),
    ("{matmul({{1, 2}, {3, 4}}, {1, 1}), linsolve({{1, 2}, {3, 4}}, {3, 7})}", "{{3, 7}, {1, 1}}"),
    ("bezier({1, vec(2), 3}, {1, 99, 2})", "bezier({1, vec(2), 3}, {1, 0, 2})"),
    (
        "{degree(s), dimension(s), domain(s), domain(on(c, 2, 5)), weights(b)}",
        "{3, 2, {0, 2}, {2, 5}, {1, 1, 1, 1}}",
    ),
    (
        "{knots(c), full_knots(s), greville(s)}",
        "{{0, 0, 1, 1}, {0, 0, 0, 0, 1, 2, 2, 2, 2}, {0, 1/3, 1, 5/3, 2}}",
    ),
    ("monomials(b)", "{(0, 0), (3, 6), (0, -3), (1, -2)}"),
    ("vertex_arguments(insert_knot(c, 1/2))", "{{0, 0}, {0, 1/2}, {1/2, 1}, {1, 1}}"),
    ("polygon(homogeneous(c))", "{(1, 0, 1), (4/5, 4/5, 0), (1, 2, 0)}"),
    ("polygon(graph(x^2, x, 1, 3))", "{(1, 1), (2, 3), (3, 9)}"),
    ("polygon(graph(bezier({5, 7, 2})))", "{(0, 5), (1/2, 7), (1, 2)}"),
    ("sample(s, 4)", "{(0, 0), (5/16, 27/32), (1, 3/4), (25/16, 9/32), (1, 0)}"),
    (
        "triangle(b, 1/2)",
        "{{(0, 0), (1, 2), (2, 3), (4, 1)}, {(1/2, 1), (3/2, 5/2), (3, 2)}, {(1, 7/4), (9/4, 9/4)}, {(13/8, 2)}}",
    ),
    (
        "{curvature(bezier({(-1, 1), (0, -1), (1, 1)}), 1/2), curvature_squared(circular_arc(R, 3/5, 4/5), t)}",
        "{2, 1/R^2}",
    ),
    ("energy(from_monomials({0, 0, 0, 1}))", "12"),
    (
        "{conic_type(c), conic_type(circle((1, 1), 2)), conic_type(bezier({(0, 0), (1, 1), (3, 3)}))}",
        "{ellipse, ellipse, degenerate}",
    ),
    ("poles(bezier({0, 1}, {1, -3}))", "{1/4}"),
    ("{continuity(s, 1), continuity(s, 1/2), continuity(join({b, c}), 1)}", "{2, infinity, -1}"),
    (
        "{joint(split(b, 1/2)[0], split(b, 1/2)[1]), joint(split(b, 1/3)[0], split(b, 1/3)[1])}",
        "{infinity, 0}",
    ),
    (
        "{tangent_joint(split(b, 1/3)[0], split(b, 1/3)[1]), tangent_joint(b, reverse(b))}",
        "{true, false}",
    ),
    ("weights(normalize(bezier({0, 1, 2}, {2, 3, 4})))", "{1, 3*sqrt(2)/4, 1}"),
    ("weights(conic_through({(1, 0), (1, 1), (0, 1)}, (3/5, 4/5)))", "{1, sqrt(2)/2, 1}"),
    (
        "{uniform_knots(A), chord_knots(A), centripetal_knots({0, 4, 13})}",
        "{{0, 1, 2, 3}, {0, 5, 9, 14}, {0, 2, 5}}",
    ),
    ("{bernstein(3, 1, 1/3), nodal(2, 1, {0, 1, 3, 4, 5, 7}, 2)}", "{4/9, 2/3}"),
    ("nodal_pieces(1, 1, {0, 1, 2})", "{0, u, 2 - u, 0}"),
    ("basis_matrix(s, {1/2})", "{{1/8, 19/32, 1/4, 1/32, 0}}"),
    ("elevation_matrix(1, 2)", "{{1, 0}, {2/3, 1/3}, {1/3, 2/3}, {0, 1}}"),
];

/// What must be true.
const TRUE: &[&str] = &[
    "sqrt(2) + sqrt(3) == sqrt(5 + 2sqrt(6)) < sqrt(2) + sqrt(3) + 1e-200",
    "from_formula(c(t), t)(x) == c(x) and from_formula((1/(1 + t), a/(2 + t)), t)(1) == (1/2, a/3)",
    "blossom(b, {x, y, z}) == b[z, x, y] and 3b[t, t, vec(1)] == derivative(b, t)",
    "pieces(s, u) == table(segments(s)[i](u), i, 0, 1) and s[0, 1, 2] == polygon(s)[2]",
    "projected_triangle(c, 1/3) == triangle(c, 1/3) and projected_triangle(s, 3/2)[3] == {s(3/2)}",
    "hodograph(c)(t) == diff(c(t), t) and hodograph(s)(1/2) == derivative(s, 1/2)",
    "restrict(c, x, y)(t) == c(x + (y - x)t) and split(s, 1/2)[1](3/2) == s(3/2)",
    "reverse(s)(1/2) == s(3/2) and on(s, 0, 1)(1/4) == s(1/2)",
    "transform(s, {{1, 2}, {3, 4}}, (5, 6))(2) == (6, 9)",
    "projective(b, {{1, 1, 0}, {0, 1, 0}, {0, 0, 1}})(t) == b(t)/(1 + b(t)[0])",
    "same_curve(elevate(s, 2), s) and same_curve(elevate_with(c, 2, 5), c) and not same_curve(mobius(c, 2), c)",
    "same_trace(mobius(c, 2), reverse(c)) and not same_trace(c, restrict(c, 0, 1/2))",
    "table(same_trace(d, reverse(insert_knot(d, 1/3))) and not same_trace(d, restrict(d, 0, 1)), d,
        {spline(3, table(i^3 - 41floor(i^3/41), i, 0, 19), table(i, i, -2, 19), table(1 + i^2 - 7floor(i^2/7), i, 0, 19))}) == {true}",
    "reduce(elevate(b)) == b and reduce_fixed_ends(elevate(b)) == b and b != c",
    "remove_knot(insert_knot(s, 1/2, 2), 1/2) == insert_knot(s, 1/2)",
    "subs(insert_knot_in(s, 1, x), x, 3/2) == insert_knot(s, 3/2)",
    "spline(3, polygon(s), full_knots(s)) == s",
    "on(s, 0, 2h)(h/2) == s(1/2) and sample(on(s, x, y), 8) == sample(s, 8)",
    "spline(1, {0, 2, 8}, {x, y, z})((y + 2z)/3) == 6 and nodal(1, 2, {0, h, 2h}, 3h) == 1",
    "insert_knot(on(s, 0, 2h), h/3) == on(insert_knot(s, 1/3), 0, 2h)",
    "restrict(spline(1, {0, 4}, {0, h}), h, h/2) == spline(1, {4, 2}, {h/2, h})",
    "remove_knot(spline(1, {0, 1, 1, 3}, {0, 1, 1, 2}, {1, 1, 2, 6}), 1) == spline(1, {0, 1, 3}, {0, 1, 2}, {1, 1, 3})",
    "remove_knot(spline(0, {5, 5}, {0, 1, 2}, {1, 2}), 1) == spline(0, {5}, {0, 2})",
    "arc((0, 0), (2, 0), (0, 2))(1/2) == (sqrt(2), sqrt(2)) and linear_precision({0, 9/10, 1})(t) == t",
    "table(interpolate(A, U/4)(u), u, U/4) == A and table(interpolate(A, U/4, {1, 2, 3, 4})(u), u, U/4) == A",
    "approximate(A, U, 3) == interpolate(A, U) and approximate(A, U, 3, {1, 2, 3, 4}) == interpolate(A, U, {1, 2, 3, 4})",
    "matmul(bernstein_matrix(3, {0, 1/3}), polygon(b)) == {b(0), b(1/3)}",
    "table(natural_spline(A, U)(u), u, U) == A and derivative(natural_spline(A, U), 4, 2) == (0, 0)",
    "derivative(bessel_spline(A, U), 0) == derivative(interpolate(slice(A, 0, 2), slice(U, 0, 2)), 0)",
    "derivative(clamped_spline(A, U, (1, 2), (3, 4)), 4) == (3, 4)",
    "joint(closed_spline(A, {0, 1, 3, 4, 7}), closed_spline(A, {0, 1, 3, 4, 7})) == 2",
    "table(derivative(hermite_spline(A, reverse(A), U), u), u, U) == reverse(A)",
    "table(derivative(quintic_spline(A, A, reverse(A), U), u, 2), u, U) == reverse(A)",
    "derivative(parabolic_spline(A, U, (1, 2), 2), 3) == (1, 2)",
    "closed_parabolic_spline(slice(A, 0, 2), U)(4) == A[0]",
    "interpolate_spline(3, sample(s, 4), {0, 1/2, 1, 3/2, 2}, knots(s)) == s",
    "table(linsolve(e[0], e[1]), e, {natural_system(A, U), bessel_system(A, U), clamped_system(A, U, A[1], A[2])})
        == table(slice(polygon(d), 1, 4), d, {natural_spline(A, U), bessel_spline(A, U), clamped_spline(A, U, A[1], A[2])})",
    "closed_system({1, 2, 3}, {0, 1, 2, 3})[0][0] == {1/3, 4/3, 1/3}",
    "parabolic_system(A, U, A[1])[0][1] == {2, 1, 0} and closed_parabolic_system({1, 2, 3}, U)[1] == {2, 6, 9}",
];

#[test]
fn values_print_as_worked_out() {
    let engine = engine();
    for (text, printed) in PRINTED {
        assert_eq!(
            engine.eval(text).map(|value| value.to_string()).as_deref(),
            Ok(*printed),
            "{text}"
        );
    }
}

#[test]
fn algorithms_agree() {
    let engine = engine();
    for text in TRUE {
        assert_eq!(engine.eval(text), Ok(true.into()), "{text}");
    }
}

/// The text of the Rust files under `path`.
fn sources(path: &std::path::Path) -> String {
    match std::fs::read_dir(path) {
        Ok(entries) => entries
            .map(|entry| entry.unwrap().path())
            .filter(|path| !path.ends_with("subjects"))
            .map(|path| sources(&path))
            .collect(),
        Err(_) if path.extension().is_some_and(|extension| extension == "rs") => {
            std::fs::read_to_string(path).unwrap()
        }
        Err(_) => String::new(),
    }
}

#[test]
fn every_function_is_called_in_some_test() {
    let tried = sources(concat!(env!("CARGO_MANIFEST_DIR"), "/tests").as_ref());
    for function in functions() {
        let mut calls =
            tried.match_indices(&format!("{}(", function.name())).collect::<Vec<_>>().into_iter();
        let is_whole =
            |at: usize| !tried[..at].ends_with(|c: char| c.is_alphabetic() || "_.:".contains(c));
        assert!(calls.any(|(at, _)| is_whole(at)), "{}", function.name());
    }
}

#[test]
fn json_has_strings_arrays_and_booleans() {
    let value = eval("{c(1/3), (x - 1)^2, ellipse, 1 < 2, vec(1, 2), bezier({1, 2})}").unwrap();
    let json = r#"[["26/41","20/41"],"(x - 1)^2","ellipse",true,"vec(1, 2)","bezier({1, 2})"]"#;
    assert_eq!(engine().print(&value, Style::JSON.factored()).unwrap(), json);
}

#[test]
fn assumptions_reach_every_comparison() {
    let mut engine = Engine::new();
    engine.assume("s^2 + k^2 == 1").unwrap();
    for text in [
        "(1 - k)/s == s/(1 + k) and s != k",
        "s^2 + k^2 < 2 and sqrt(4s^2 + 4k^2) == 2 and norm((s, k)) == 1 and 2^(s^2 + k^2) == 2",
        "same_curve(bezier({0, s^2, 1}), bezier({0, 1 - k^2, 1}))",
        "conic_type(bezier({(0, 0), (1 - k, s), (s, 1 + k)})) == degenerate",
        "continuity(spline(1, {0, s^2, 2 - 2k^2}, {0, 1, 2}), 1) == infinity",
        "rank({{1 - k, s}, {s, 1 + k}}) == 1",
        "solve({x == s^2, x == 1 - k^2}, {x}) == {s^2}",
        "linsolve({{s}, {1 + k}}, {1 - k, s}) == {s/(1 + k)}",
    ] {
        assert_eq!(engine.eval(text), Ok(true.into()), "{text}");
    }
    for text in ["1/(s^2 + k^2 - 1)", "0/(s^2 + k^2 - 1)", "bezier({0, 1}, {1, -s^2 - k^2})(1/2)"] {
        assert!(engine.eval(text).unwrap_err().message.contains("zero"), "{text}");
    }
    for text in [
        "linsolve({{1 - k, s}, {s, 1 + k}}, {0, 0})",
        "solve({x*s^2 + y == 1, x*(1 - k^2) + y == 1}, {x, y})",
        "solve({s == 5, k == 5}, {s, k})",
        "solve({x + 1/(x - 1) == s^2 + k^2 + 1/(x - 1)}, {x})",
    ] {
        assert!(engine.eval(text).is_err(), "{text}");
    }
    assert!(engine.assume("s^2 + k^2 == 2").is_err());
    assert!(engine.assume("pi == 22/7").is_err());
}

#[test]
fn a_list_may_have_the_name_of_a_function() {
    let mut engine = engine();
    engine.run("knots = knots(s) # as the notes have them").unwrap();
    assert_eq!(engine.eval("knots == knots(spline(3, polygon(s), knots))"), Ok(true.into()));
}

#[test]
fn a_binding_hides_a_function_that_came_after_the_first_release() {
    let mut engine = engine();
    engine.run("float = float(1/2)").unwrap();
    assert_eq!(engine.eval("float(1 - t) == (1 - t)/2"), Ok(true.into()));
}

/// The expected values are those of Python's `float.hex`.
#[test]
fn floats_are_exact() {
    for text in [
        "0x1.8p+1 == 3 and 0x10 == 16 and 0XfF == 255 and -0x.8P-2 == -1/8 and 0x1e3 == 483",
        "0x + 1 == 1 and 0x1p1t == 2t and 10x10 == 10*x10",
        "float(0.1) == 0x1.999999999999ap-4 and float(2^53 + 1) == 2^53",
        "float({(sqrt(2), pi)}) == {(0x1.6a09e667f3bcdp+0, 0x1.921fb54442d18p+1)}",
        "float(sqrt(2)/2^1000) == 0x1.6a09e667f3bcdp-1000 and float(sqrt(2)/2^1080) == 0",
        "float(2^53 + 1 + sqrt(2)/10^40) == 2^53 + 2 and float(5e-324) == 0x1p-1074",
    ] {
        assert_eq!(eval(text), Ok(true.into()), "{text}");
    }
    for text in
        ["float(1e309)", "float(sqrt(2)*1e309)", "float(t)", "0x1.8p", "0x1p99999999999999999999"]
    {
        assert!(eval(text).is_err(), "{text}");
    }
}

//! The hard cases of curves that meet, built so that their answers are known beforehand.

use super::{check, refuse};

#[test]
fn tangencies_and_close_roots() {
    for order in 2..=7 {
        let graph = format!("from_formula((t, (3*t - 1)^{order}), t)");
        let question = format!("intersections({graph}, bezier({{(0, 0), (2, 0)}}))");
        check(&[(&question, "{{1/3, 1/6}}")]);
    }
    check(&[
        ("intersections(arch, bezier({(0, 1 + 1/10^60), (2, 1 + 1/10^60)}))", "{}"),
        (
            "intersections(arch, bezier({(0, 1 - 4/10^60), (2, 1 - 4/10^60)}))",
            "table({s, s}, s, {1/2 - 1/10^30, 1/2 + 1/10^30})",
        ),
        (
            "intersections(from_formula((t, t^2 + (2*t^2 - 1)^2), t), from_formula((2*t, 4*t^2), t))",
            "{{sqrt(2)/2, sqrt(2)/4}}",
        ),
        ("intersections(unit, circle((2, 2), 2*sqrt(2) - 1))", "{{1/2, 5/2}}"),
        ("intersections(unit, circle((0, 2), 1))", "{{1, 3}}"),
        ("intersections(unit, circle((0, 0), 2))", "{}"),
        (
            "table(unit(p[0]), p, intersections(unit, circle((1, 0), 1)))",
            "{(1/2, sqrt(3)/2), (1/2, -sqrt(3)/2)}",
        ),
        ("intersections(beak, bezier({(0, -1), (0, 1)}))", "{{1/2, 1/2}}"),
        ("intersections(beak, bezier({(-1, 0), (2, 0)}))", "{{1/2, 1/3}}"),
        ("intersections(bezier({(0, -1), (0, 2)}), alpha)", "{{1/3, 1/4}, {1/3, 3/4}}"),
    ]);
}

#[test]
fn ends_knots_poles_and_points() {
    check(&[
        ("intersections(arch, bezier({(0, 0), (2, 0)}))", "{{0, 0}, {1, 1}}"),
        ("intersections(arch, bezier({(1, 1), (1, 5)}))", "{{1/2, 0}}"),
        ("intersections(square, bezier({(1, 3), (3, 1)}))", "{{2, 1/2}}"),
        ("intersections(square, bezier({(-1, -1), (3, 3)}))", "{{0, 1/4}, {2, 3/4}, {4, 1/4}}"),
        ("intersections(square, spline(1, {(3, 2), (2, 2), (2, 3)}, {5, 6, 7}))", "{{2, 6}}"),
        ("intersections(jump, bezier({(1, -1), (1, 3)}))", "{{1, 1/2}}"),
        ("intersections(hyper, bezier({(-2, -2), (2, 2)}))", "{{0, 1/4}, {1, 3/4}}"),
        ("intersections(hyper, bezier({(0, -9), (0, 9)}))", "{}"),
        ("intersections(hyper, from_formula((2*t - 1, 2/(2*t - 1)), t))", "{}"),
        ("intersections(back, bezier({(3/4, -1), (3/4, 1)}))", "{{1/4, 1/2}, {3/4, 1/2}}"),
        ("intersections(spot, alpha)", "{}"),
        ("overlaps(spot, arch)", "{}"),
        ("intersections(bezier({(0, 0), (1, 1)}), bezier({(0, 1), (1, 2)}))", "{}"),
        (
            "intersections(bezier({(0, 0), (0, 0), (2, 2), (2, 2)}), bezier({(0, 2), (2, 0)}))",
            "{{1/2, 1/2}}",
        ),
        (
            "intersections(from_formula((t, t^2, t^3), t), bezier({(0, 0, 0), (1, 1, 1)}))",
            "{{0, 0}, {1, 1}}",
        ),
        (
            "intersections(from_formula((t, t^2, t^3), t), bezier({(1/3, 1/9, 0), (1/3, 1/9, 1)}))",
            "{{1/3, 1/27}}",
        ),
        (
            "intersections(bezier({(0, 0, 0), (1, 1, 0)}), bezier({(0, 1, 1/10^40), (1, 0, 0)}))",
            "{}",
        ),
        (
            "intersections(from_formula((t, t^2, t), t), from_formula((t, t^2, 1 - 2*t), t))",
            "{{1/3, 1/3}}",
        ),
        ("intersections(bezier({0, 1}), bezier({1, 2}))", "{{1, 0}}"),
    ]);
    refuse(&[
        ("intersections(spot, arch)", "stays at one point"),
        ("intersections(arch, bezier({(1, 1)}))", "stays at one point"),
        ("intersections(arch, bezier({0, 1}))", "dimension 1"),
    ]);
}

#[test]
fn curves_on_one_algebraic_curve() {
    check(&[
        ("overlaps(arch, elevate(arch, 2))", "{{{0, 1}, {0, 1}}}"),
        ("overlaps(arch, restrict(arch, 3/2, 1/2))", "{{{1/2, 1}, {1, 1/2}}}"),
        ("intersections(arch, restrict(arch, 1, 2))", "{{1, 0}}"),
        ("intersections(arch, restrict(arch, 2, 3))", "{}"),
        ("intersections(restrict(alpha, 0, 1/3), restrict(alpha, 1/2, 1))", "{{3/4, 1/2}}"),
        ("intersections(restrict(alpha, 0, 1/2), restrict(alpha, 1/2, 1))", "{{1/2, 1/2}, {1, 0}}"),
        ("overlaps(arch, from_formula(arch(t^2/2 + 1/4), t))", "{{{1/4, 3/4}, {0, 1}}}"),
        (
            "overlaps(restrict(arch, 0, 1/2), from_formula(arch(t^2), t))",
            "{{{0, 1}, {0, sqrt(2)/2}}}",
        ),
        (
            "overlaps(back, bezier({(3/4, 0), (2, 0)}))",
            "{{{1/4, 1/2}, {0, 1/5}}, {{1/2, 3/4}, {1/5, 0}}}",
        ),
        ("intersections(back, bezier({(1, 0), (2, 0)}))", "{{1/2, 0}}"),
        ("intersections(back, bezier({(2, 0), (0, 0), (2, 0)}))", "{{1/2, 1/2}}"),
        ("overlaps(back, back)", "{{{0, 1}, {0, 1}}, {{0, 1}, {1, 0}}}"),
        ("overlaps(unit, unit)", "{{{0, 4}, {0, 4}}}"),
        (
            "overlaps(unit, bezier({(0, -1), vec(1, 0), (0, 1)}))",
            "{{{0, 1}, {1/2, 1}}, {{3, 4}, {0, 1/2}}}",
        ),
        (
            "intersections(bezier({(1, 0), vec(0, 1), (-1, 0)}), bezier({(1, 0), vec(0, -1), (-1, 0)}))",
            "{{0, 0}, {1, 1}}",
        ),
        ("overlaps(square, reverse(square))", "{{{0, 4}, {4, 0}}}"),
        ("overlaps(square, bezier({(3, 2), (1, 2)}))", "{{{2, 5/2}, {1/2, 1}}}"),
        ("overlaps(hyper, hyper)", "{{{0, 1}, {0, 1}}}"),
        ("overlaps(jump, jump)", "{{{0, 1}, {0, 1}}, {{1, 2}, {1, 2}}}"),
        ("overlaps(arch, alpha)", "{}"),
        (
            "overlaps(from_formula((t, t^2, t^3), t), from_formula((2*t, 4*t^2, 8*t^3), t))",
            "{{{0, 1}, {0, 1/2}}}",
        ),
    ]);
    refuse(&[("intersections(arch, elevate(arch))", "`overlaps`")]);
}

#[test]
fn a_curve_that_meets_itself() {
    check(&[
        ("self_intersections(alpha)", "{{1/4, 3/4}}"),
        ("self_intersections(elevate(alpha))", "{{1/4, 3/4}}"),
        ("self_intersections(restrict(alpha, 1/4, 1))", "{{0, 2/3}}"),
        ("self_intersections(restrict(alpha, 1/4, 3/4))", "{{0, 1}}"),
        (
            "self_intersections(join({restrict(alpha, 0, 1/4), restrict(alpha, 1/4, 3/4), restrict(alpha, 3/4, 1)}))",
            "{{1, 2}}",
        ),
        ("self_intersections(from_formula(alpha(t^2), t))", "{{1/2, sqrt(3)/2}}"),
        (
            "self_intersections(from_formula(((3*t - 1)^2, (3*t - 1)^3 - 9*(3*t - 1)/10^60), t))",
            "{{1/3 - 1/10^30, 1/3 + 1/10^30}}",
        ),
        ("self_intersections(beak)", "{}"),
        ("self_intersections(arch)", "{}"),
        ("self_intersections(hyper)", "{}"),
        ("self_intersections(unit)", "{{0, 4}}"),
        ("self_intersections(square)", "{{0, 4}}"),
        ("self_intersections(bezier({0, 1, 0, 1}))", "{}"),
        ("self_intersections(from_formula((alpha(t)[0], alpha(t)[1], t), t))", "{}"),
        (
            "self_intersections(from_formula((alpha(t)[0], alpha(t)[1], (2*t - 1)^2), t))",
            "{{1/4, 3/4}}",
        ),
    ]);
    refuse(&[
        ("self_intersections(back)", "more than once"),
        ("self_intersections(spline(1, {(0, 0), (2, 2), (1, 1)}, {0, 1, 2}))", "more than once"),
        ("self_intersections(spot)", "stays at one point"),
    ]);
}

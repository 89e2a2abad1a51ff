//! The hard cases of one curve, built so that their answers are known beforehand.

use super::{check, refuse};

#[test]
fn extrema_and_boxes() {
    check(&[
        ("extrema(arch)", "{1/2}"),
        ("bounding_box(arch)", "{(0, 0), (2, 1)}"),
        ("extrema(alpha)", "{1/2 - sqrt(3)/12, 1/2, 1/2 + sqrt(3)/12}"),
        ("bounding_box(restrict(alpha, 1/4, 3/4))", "{(-1, -2*sqrt(3)/9), (0, 2*sqrt(3)/9)}"),
        ("extrema(bezier({0, 1, 0, 1}))", "{}"),
        ("extrema(beak)", "{1/2}"),
        ("extrema(unit)", "{1, 2, 3}"),
        ("bounding_box(unit)", "{(-1, -1), (1, 1)}"),
        (
            "bounding_box(circle((sqrt(3), 1), sqrt(5)))",
            "{(sqrt(3) - sqrt(5), 1 - sqrt(5)), (sqrt(3) + sqrt(5), 1 + sqrt(5))}",
        ),
        ("bounding_box(bezier({(-1, 0), vec(0, 1), (1, 0)}))", "{(-1, 0), (1, 1)}"),
        (
            "bounding_box(bezier({(1, 0), (1, 1), (0, 1)}, {1, -sqrt(2)/2, 1}))",
            "{(-1, -1), (1, 1)}",
        ),
        ("bounding_box(bezier({(0, 0, 0), (1, 2, -2), (2, 0, 0)}))", "{(0, 0, -1), (2, 1, 0)}"),
        ("extrema(spot)", "{}"),
        ("bounding_box(spot)", "{(1, 1), (1, 1)}"),
        ("bounding_box(bezier({(3, 4)}))", "{(3, 4), (3, 4)}"),
        ("extrema(spline(1, {(0, 0), (1, 1), (2, 0)}, {0, 3, 4}))", "{3}"),
        ("extrema(square)", "{}"),
        ("extrema(hyper)", "{}"),
        ("extrema(from_formula((t, 1/(2*t - 1)^2), t))", "{}"),
        ("bounding_box(jump)", "{(0, 0), (2, 1)}"),
        ("bounding_box(bezier({(9, 9), (0, 0), (1, 2)}, {0, 1, 1}))", "{(0, 0), (1, 2)}"),
        ("bounding_box(bezier({0, 2*10^400, 0}))", "{0, 10^400}"),
        ("bounding_box(bezier({0, 2/10^400, 0}))", "{0, 1/10^400}"),
        ("extrema(from_formula((t - 1/3)^3/3 - t/10^60, t))", "{1/3 - 1/10^30, 1/3 + 1/10^30}"),
    ]);
    refuse(&[("bounding_box(hyper)", "pole"), ("extrema(bezier({0, a, 1}))", "`a`")]);
}

#[test]
fn inflections_and_cusps() {
    check(&[
        ("inflections(from_formula((t, (3*t - 1)^3), t))", "{1/3}"),
        ("inflections(from_formula((t, (3*t - 1)^4), t))", "{}"),
        ("inflections(from_formula((t, (3*t - 1)^5), t))", "{1/3}"),
        ("inflections(elevate(arch, 2))", "{}"),
        ("inflections(beak)", "{}"),
        ("inflections(back)", "{}"),
        ("inflections(unit)", "{}"),
        ("inflections(hyper)", "{}"),
        ("inflections(from_formula((3*t, 1/(1 + 9*t^2)), t))", "{sqrt(3)/9}"),
        ("inflections(join({arch, bezier({(2, 0), (3, -2), (4, 0)})}))", "{1}"),
        ("cusps(beak)", "{1/2}"),
        ("cusps(back)", "{1/2}"),
        ("cusps(alpha)", "{}"),
        ("cusps(from_formula(((2*t^2 - 1)^2, (2*t^2 - 1)^3, 5), t))", "{sqrt(2)/2}"),
        ("cusps(from_formula(((2*t - 1)^2, (2*t - 1)^3 + t/10^30), t))", "{}"),
        ("cusps(bezier({(0, 0), (0, 0), (1, 1), (1, 1)}))", "{}"),
        ("cusps(join({restrict(beak, 0, 1/2), restrict(beak, 1/2, 1)}))", "{1}"),
        ("cusps(square)", "{}"),
    ]);
    refuse(&[
        ("cusps(spot)", "stays at one point"),
        ("inflections(bezier({(0, 0, 0), (1, 1, 1)}))", "plane curve"),
    ]);
}

#[test]
fn nearest_points() {
    check(&[
        ("nearest(arch, (1, 3))", "{1/2}"),
        ("nearest(arch, (1, 0))", "{1/2 - sqrt(2)/4, 1/2 + sqrt(2)/4}"),
        ("distance(arch, (1, 0))", "sqrt(3)/2"),
        ("nearest(arch, (1, 1/2))", "{1/2}"),
        ("len(nearest(arch, (1 + 1/10^30, 0)))", "1"),
        ("nearest(arch, (1, -5))", "{0, 1}"),
        ("nearest(alpha, (0, 0))", "{1/4, 3/4}"),
        ("distance(alpha, (0, 0))", "0"),
        ("nearest(beak, (-1, 0))", "{1/2}"),
        ("nearest(back, (3/4, 1))", "{1/4, 3/4}"),
        ("nearest(unit, (0, 3))", "{1}"),
        ("nearest(unit, (3, 0))", "{0, 4}"),
        ("nearest(unit, (2, 2))", "{1/2}"),
        ("unit(nearest(unit, (1, 2))[0])", "(1, 2)/sqrt(5)"),
        ("distance(unit, (1, 2))", "sqrt(5) - 1"),
        ("distance(unit, (0, 0))", "1"),
        ("nearest(unit, (0, -1/10^30))", "{3}"),
        ("nearest(square, (1, 1))", "{1/2, 3/2, 5/2, 7/2}"),
        ("nearest(square, (3, 3))", "{2}"),
        ("nearest(hyper, (0, 0))", "{0, 1}"),
        ("nearest(hyper, (1/10, 10))", "{11/20}"),
        ("nearest(hyper, (-1/10, -10))", "{9/20}"),
        ("distance(spot, (4, 5))", "5"),
        ("distance(jump, (1, -1))", "1"),
        ("nearest(jump, (1, 1/2))", "{1}"),
        ("nearest(bezier({(0, 0, 0), (2, 2, 2)}), (3, 0, 0))", "{1/2}"),
        ("nearest(join({segments(unit)[0], bezier({(0, 1), (0, 1/2)})}), (0, 0))", "{2}"),
    ]);
    refuse(&[
        ("nearest(unit, (0, 0))", "equally near"),
        ("nearest(spot, (0, 0))", "equally near"),
        ("nearest(jump, (1, -1))", "jump"),
        ("nearest(arch, (1, 2, 3))", "dimension 3"),
    ]);
}

#[test]
fn implicit_equations() {
    check(&[
        ("implicit(arch, x, y)", "x^2 - 2*x + y"),
        ("implicit(elevate(arch, 2), x, y)", "x^2 - 2*x + y"),
        ("implicit(from_formula(arch(t^3 - t), t), x, y)", "x^2 - 2*x + y"),
        ("implicit(alpha, x, y)", "x^3 + x^2 - y^2"),
        ("implicit(segments(unit)[1], x, y)", "x^2 + y^2 - 1"),
        ("implicit(segments(circle((sqrt(3), 0), 1))[0], x, y)", "(x - sqrt(3))^2 + y^2 - 1"),
        ("implicit(hyper, x, y)", "x*y - 1"),
        ("implicit(back, x, y)", "y"),
        ("implicit(bezier({(3, 0), (3, 5), (3, 1)}), x, y)", "x - 3"),
        ("implicit(bezier({(0, 1), (0, 1), (2, 2), (2, 2)}), x, y)", "x - 2*y + 2"),
        ("implicit(bezier({(0, 0), (1, h), (2, 0)}), x, y)", "x^2*h - 2*x*h + 2*y"),
        ("implicit(arch, 3, -3)", "0"),
    ]);
    refuse(&[
        ("implicit(spot, x, y)", "single point"),
        ("implicit(arch, x, x)", "different symbols"),
        ("implicit(unit, x, y)", "Bézier"),
        ("implicit(bezier({(0, 0), (1, x)}), x, y)", "another symbol"),
    ]);
}

#[test]
fn areas_and_winding_numbers() {
    check(&[
        ("signed_area(arch)", "-4/3"),
        ("signed_area(square)", "4"),
        ("signed_area(restrict(alpha, 1/4, 3/4))", "8/15"),
        ("signed_area(bezier({(0, 0), (a, b), (c, d), (0, 0)}))", "3*(a*d - b*c)/20"),
        ("winding(square, (1, 1))", "1"),
        ("winding(reverse(square), (1, 1))", "-1"),
        ("table(winding(square, p), p, {(-1, 0), (-1, 2), (3, 0), (3, 2)})", "{0, 0, 0, 0}"),
        (
            "table(winding(unit, p), p, {(0, 0), (-2, 0), (-2, 1), (-2, -1), (1/2, 1)})",
            "{1, 0, 0, 0, 0}",
        ),
        ("winding(unit, (3/5, 4/5 - 1/10^30))", "1"),
        ("winding(unit, (3/5, 4/5 + 1/10^30))", "0"),
        ("winding(join(concat(segments(unit), segments(unit))), (1/2, 0))", "2"),
        ("winding(restrict(alpha, 1/4, 3/4), (-1/2, 0))", "1"),
        ("winding(back, (1/2, 1))", "0"),
        ("winding(back, (3/2, 0))", "0"),
        ("winding(spot, (0, 1))", "0"),
    ]);
    refuse(&[
        ("signed_area(unit)", "polynomial"),
        ("winding(unit, (sqrt(3)/2, 1/2))", "on the curve"),
        ("winding(square, (1, 0))", "on the curve"),
        ("winding(square, (2, 2))", "on the curve"),
        ("winding(spot, (1, 1))", "on the curve"),
        ("winding(arch, (1, 0))", "not closed"),
    ]);
}

#[test]
fn lengths() {
    check(&[
        ("arc_length(unit, 200)", "approx(2*pi, 200)"),
        ("arc_length(bezier({(-1, 0), vec(0, 1), (1, 0)}), 30)", "approx(pi, 30)"),
        (
            "arc_length(bezier({(1, 0), (1, 1), (0, 1)}, {1, 10^9*sqrt(2)/2, 10^18}), 30)",
            "approx(pi/2, 30)",
        ),
        ("arc_length(beak, 100)", "approx(2*(13*sqrt(13) - 8)/27, 100)"),
        (
            "arc_length(from_formula(((2*t^2 - 1)^2, (2*t^2 - 1)^3), t), 40)",
            "approx(2*(13*sqrt(13) - 8)/27, 40)",
        ),
        (
            "arc_length(from_formula(((2*t - 1)^2, (2*t - 1)^3 + t/10^40), t), 30)",
            "approx(2*(13*sqrt(13) - 8)/27, 30)",
        ),
        ("arc_length(from_formula((3*t, 3*t^2, 2*t^3), t), 50)", "5"),
        ("arc_length(back, 50)", "2"),
        ("arc_length(square, 0)", "8"),
        ("arc_length(jump, 5)", "2"),
        ("arc_length(spot, 5)", "0"),
        ("arc_length(bezier({(0, 0), (3*10^200, 4*10^200)}), 5)", "5*10^200"),
        ("arc_length(circle((0, 0), 1/10^50), 60)", "approx(2*pi/10^50, 60)"),
    ]);
    refuse(&[("arc_length(hyper, 5)", "pole"), ("arc_length(arch, 1000000)", "limit")]);
}

#[test]
fn curvature_and_torsion() {
    check(&[
        ("signed_curvature(arch, 1/2)", "-2"),
        ("signed_curvature(circle((1, 1), 3), 4/3)", "1/3"),
        ("signed_curvature(reverse(unit), 1/5)", "-1"),
        ("torsion(from_formula((t, t^2, t^3), t), u)", "3/(9*u^4 + 9*u^2 + 1)"),
        ("torsion(from_formula((t, t^2, -t^3), t), 0)", "-3"),
        ("torsion(bezier({(1, 0, 1), (1, 1, 2), (0, 1, 1)}, {1, 2, 1}), 1/3)", "0"),
    ]);
    refuse(&[
        ("signed_curvature(beak, 1/2)", "derivative is zero"),
        ("torsion(arch, 0)", "in space"),
        ("torsion(bezier({(0, 0, 0), (1, 1, 1)}), 0)", "curvature is zero"),
    ]);
}

//! B-splines on a full knot vector, and Catmull-Rom splines.

use super::{assert_faults, assert_true, engine};

/// The values are those of examples 2.2 to 2.5 of Piegl and Tiller, *The NURBS Book*.
#[test]
fn basis_functions_are_those_of_the_nurbs_book() {
    assert_true(
        &["V = {0, 0, 0, 1, 2, 3, 4, 4, 5, 5, 5}"],
        &[
            "table(basis(2, i, V, 5/2), i, 0, 7) == {0, 0, 1/8, 3/4, 1/8, 0, 0, 0}",
            "table(basis(2, i, V, 5/2, 1), i, 2, 4) == {-1/2, 0, 1/2}",
            "table(basis(2, i, V, 5/2, 2), i, 2, 4) == {1, -2, 1}",
            "basis(2, 4, V, 5/2, 3) == 0 and basis(1, 3, V, 5/2) == 1/2",
            "basis_pieces(2, 1, V) == {2u - 3u^2/2, (2 - u)^2/2, 0, 0, 0}",
            "basis(2, 7, V, 5) == 1 and basis(2, 7, V, 5, 1) == 2 and basis(2, 0, V, 0) == 1",
            "basis(2, 7, V, 6) == 0 and basis(2, 0, V, -1) == 0",
            "table(basis(0, i, {0, 1, 2, 2}, 2), i, 0, 2) == {0, 1, 0}",
            "basis(2, 0, {0, h, 2h, 3h}, 3h/2) == 3/4",
        ],
    );
}

/// De Boor's algorithm and the pieces are both written apart from the recurrence of `basis`.
#[test]
fn basis_functions_agree_with_the_spline_and_with_their_pieces() {
    assert_true(
        &[
            "V = {-1, 0, 1/2, 1, 2, 2, 7/2, 4, 4, 6, 9}",
            "D = {3, -1, 4, 1, -5, 9, 2}",
            "T = {1, 5/4, 2, 3, 7/2, 15/4}",
        ],
        &[
            "all(table(all(table(sum(D[i]*basis(3, i, V, x, r), i, 0, 6) == derivative(spline(3, D, V), x, r), x, T)), r, 0, 4))",
            "all(table(basis(3, i, V, u) == piecewise(basis_pieces(3, i, V), V, u), i, 0, 6))",
            "all(table(subs(basis(3, 2, V, t, 2), t, x) == basis(3, 2, V, x, 2), x, T))",
            // The integral of a B-spline is the length of its support over its order.
            "all(table(integrate(basis(3, i, V, u), u, -5, 20) == (V[i + 4] - V[i])/4, i, 0, 6))",
        ],
    );
}

#[test]
fn catmull_rom_splines_have_the_tangents_of_their_parabolas() {
    assert_true(
        &["k = catmull_rom_spline(A, U)", "z = catmull_rom_spline(A, {0, 1, 3, 4, 7})"],
        &[
            "domain(k) == {1, 3} and k(1) == A[1] and k(3) == A[2]",
            "derivative(k, 1) == derivative(interpolate(slice(A, 0, 2), {0, 1, 3}), 1)",
            "derivative(k, 3) == derivative(interpolate(slice(A, 1, 3), {1, 3, 4}), 3)",
            "z(0) == z(7) == A[0] and derivative(z, 0) == derivative(z, 7) and z(2) == k(2)",
            "derivative(z, 0) == derivative(interpolate({A[3], A[0], A[1]}, {-3, 0, 1}), 0)",
        ],
    );
}

#[test]
fn faults_are_named() {
    assert_faults(
        &engine(),
        &[
            ("basis(2, 1, {0, 1, 2, 3}, 1)", "the last is 0"),
            ("basis(2, 0, {0, 1, 2}, 1)", "too few knots"),
            ("basis(1, 0, {0, 2, 1}, 1)", "must not decrease"),
            ("basis_pieces(1, 0, {1, 1, 1})", "empty"),
            ("basis(1, 0, {0, 1, 2}, t^2)", "cannot tell which span"),
            ("catmull_rom_spline({1, 2, 3})", "at least 4"),
            ("catmull_rom_spline(A, {0, 1, 1, 2})", "repeats"),
        ],
    );
}

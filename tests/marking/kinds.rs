//! Equations, functions in pieces, weights, lists of roots, and parts that the teacher marks.

use casteljau::Budget;
use casteljau::exercise::Exercise;
use casteljau::exercise::Verdict::{Blank, Correct, Partial, Review, Wrong};

use super::{assert_all, assert_all_with, marker, part};

const PARABOLA: &str = "equation(y, 2x - x^2)";
const HAT: &str = "piecewise({u, (3 - u)/2}, {0, 1, 3}, u)";
const WEIGHTS: &str = "weights(from_formula((1, t)/(2 - t), t))";
const CUBIC_ROOTS: &str = "real_roots(x^3 - 3x + 1, x)";

#[test]
#[rustfmt::skip]
fn an_equation_is_right_in_any_arrangement_and_multiple() {
    assert_all(Correct, &[
        (PARABOLA, &["y = 2x - x^2", "x² - 2x + y = 0", "3y = 6x - 3x^2", "y - 1 = -(x-1)^2", "0 = x(2-x) - y", "y == 2x - x**2", "y(x) = 2x - x^2", "equation(x^2 + y, 2x)",
            "La ecuación es y = 2x - x².", "F(x,y) = x^2 - 2x + y = 0", "C: y = x(2 - x)", "ecuación: y = 2x - x^2", r"$y = 2x - x^{2}$",
            "x = 2t, y = 4t(1-t), so y = 2x - x^2"]),
        ("equation(9x^2 + y^2, 12)", &["3x²/4 + y²/12 = 1", "y^2 = 12 - 9x^2"]),
    ]);
    assert_all(Wrong, &[(PARABOLA, &["y = 2x + x^2", "x = 2y - y^2", "y = 0", "La ecuación es y = x - x^2"])]);
    assert_all(Review, &[(PARABOLA, &["2x - x^2", "x^2 - 2x + y", "xy = 2x^2 - x^3", "y = 2t - t^2", "y <= 2x - x^2", "y = 2x - x^2 o y = x"])]);
}

#[test]
#[rustfmt::skip]
fn a_function_in_pieces_takes_inequalities_intervals_and_otherwise() {
    assert_all(Correct, &[
        (HAT, &["u si 0 <= u < 1; (3-u)/2 si 1 <= u <= 3; 0 en otro caso", "u on [0, 1), (3-u)/2 on [1, 3], 0 otherwise",
            "N(u) = u, 0 ≤ u ≤ 1\n(3-u)/2, 1 < u < 3", "[0,1]: u; [1,3]: 3/2 - u/2", "(3-u)/2 for u in (1, 3); u for u ∈ (0, 1]",
            "0 if u < 0, u if 0 < u < 1, (3-u)/2 if 1 < u < 3, 0 if u > 3", "0 si u < 0 o u > 3; u si 0 < u < 1; (3-u)/2 si 1 < u < 3",
            "u entre 0 y 1, (3-u)/2 entre 1 y 3", "u en [0, 1/2], u en [1/2, 1], (3-u)/2 en [1, 3]",
            "Para 0 < u < 1, u. Para 1 < u < 3, (3-u)/2.", "{u if 0<=u<1; (3-u)/2 if 1<=u<3; 0 else}", "u   0<=u<1\n(3-u)/2   1<=u<3",
            r"\begin{cases} u & 0 \le u < 1 \\ \frac{3-u}{2} & 1 \le u \le 3 \\ 0 & \text{otherwise} \end{cases}"]),
        ("piecewise({1}, {1, 2}, u)", &["1 si 1 <= u < 2, 0 en el resto"]),
        ("piecewise({(t, 0), (1, t - 1)}, {0, 1, 2}, t)", &["(t, 0) for 0 <= t <= 1; (1, t-1) for 1 <= t <= 2"]),
    ]);
    assert_all(Correct, &[(HAT, &["abs(u) on [0,1), abs(u-3)/2 on [1,3]"])]);
    assert_all(Wrong, &[(HAT, &["abs(u - 1) on [0,1), (3-u)/2 on [1,3]"])]);
    assert_all(Review, &[("piecewise({sin(u)}, {0, 1}, u)", &["abs(sin(u)) on [0,1]"]), ("equation(x^2, 3)", &["sqrt(1 + x^2) = 2"])]);
    assert_all(Wrong, &[(HAT, &["u on [0,1), 3 - u on [1,3]", "u on [0,2), (3-u)/2 on [2,3]", "(3-u)/2 on [0,1), u on [1,3]", "u on [0,1), 0 otherwise"])]);
    assert_all(Review, &[(HAT, &["u, (3-u)/2", "u on [0,2], (3-u)/2 on [1,3]", "u on [0,1], (3-u)/2 on [2,3]", "u if u < 1, (3-u)/2 otherwise",
        "t on [0,1], (3-t)/2 on [1,3]"])]);
}

#[test]
#[rustfmt::skip]
fn weights_may_have_a_factor_where_nothing_fixes_it() {
    assert_all_with("ask = 'Give the weights of (1, t)/(2 - t).'", Correct, &[(WEIGHTS, &["2, 1", "-2, -1", "1, 1/2"])]);
    assert_all(Wrong, &[(WEIGHTS, &["1, 2", "0, 0", "2, -1"]), ("weights(normalize(bezier({0, 1, 2}, {1, 1, 4})))", &["2, 1, 2"])]);
    let elevated = "weights(elevate(bezier({0, 1, 2}, {1, 1/2, 1})))";
    assert_all(Review, &[(elevated, &["3, 2, 2, 3"])]);
    assert_all_with("ask = 'Give the weights, with 1 at the ends.'", Wrong, &[(elevated, &["3, 2, 2, 3"])]);
}

#[test]
#[rustfmt::skip]
fn roots_come_in_any_order_and_may_be_none() {
    let (two, none) = ("real_roots(6x^2 - 5x + 1, x)", "real_roots(x^2 + 1, x)");
    assert_all(Correct, &[
        (two, &["1/3, 1/2", "t = 1/2 y t = 1/3", "at t = 1/3 and at t = 0.5", "t1 = 1/2; t2 = 1/3"]),
        (none, &["none", "No hay.", "ninguna", "There are no real roots", "{}", "∅", "No tiene, porque x^2 + 1 > 0"]),
        ("real_roots(x^3 - x - 1, x)", &["root_of(x^3 - x - 1, x, 0)", "t = root_of(2t³ - 2t - 2, t, 0)"]),
    ]);
    assert_all(Wrong, &[(two, &["1/3", "none", "1/3, 1/2, 1"]), (none, &["0", "1, -1"]), (CUBIC_ROOTS, &["-1.879, 0.347, 1.532"])]);
    assert_all(Review, &[(two, &["root_of(6x^2 - 5x + 1, x, 0), 1/2"]), (none, &["no sé", "no cambia"])]);
    let rounded = "rounded = { digits = 3, credit = 0.5 }";
    assert_all_with(rounded, Partial, &[(CUBIC_ROOTS, &["-1.879, 0.347, 1.532", "t ≈ 1,532; t ≈ 0,347; t ≈ -1,879"])]);
    assert_all_with(rounded, Wrong, &[(CUBIC_ROOTS, &["-1.879, 0.347, 1.6", "0.347, 1.532"])]);
}

#[test]
#[rustfmt::skip]
fn an_implicit_form_is_an_equation_and_a_lone_formula_has_only_constant_multiples() {
    let implicit = "implicit(bezier({(0, 0), (1, 2), (2, 0)}), x, y)";
    for keys in ["", "up_to = 'scale'"] {
        assert_all_with(keys, Correct, &[(implicit, &["x^2 - 2x + y", "4x - 2x^2 - 2y", "y = x(2 - x)", "x^2 - 2x + y = 0"])]);
        assert_all_with(keys, Wrong, &[(implicit, &["y - 6x(4 - x)", "y = x^2", "1"])]);
    }
    assert_all_with("up_to = 'scale'", Correct, &[("x^2 - y", &["3y - 3x^2"])]);
    assert_all_with("up_to = 'scale'", Wrong, &[("x^2 - y", &["x - y", "1"]), ("{0, x + 1}", &["0, x"])]);
    assert_all_with("up_to = 'scale'", Review, &[("x^2 - y", &["x^3 - x y"])]);
}

#[test]
#[rustfmt::skip]
fn a_key_that_is_a_rounding_takes_any_closer_value() {
    assert_all(Correct, &[("approx(sqrt(2), 3)", &["1.414", "1,41421", "√2"]), ("arc_length(circle((0, 0), 1), 2)", &["6.28", "6.2832", "2π"])]);
    assert_all(Wrong, &[("approx(sqrt(2), 3)", &["1.41", "1.415", "1.4146"])]);
}

#[test]
#[rustfmt::skip]
fn angles_and_roots_of_formulas_are_read_as_students_type_them() {
    assert_all(Correct, &[
        ("cos(alpha)", &["cos α", "cosα", "w = cos(alfa)", r"\cos\alpha", "coseno de α", "1 - 2 sen²(α/2)", "sen 2α / (2 sen α)"]),
        ("{(-R sin(alpha), R cos(alpha)), (0, R/cos(alpha))}", &["(-R sen α, R cos α), (0, R/cos α)", "(-Rsenα, Rcosα), (0, R sec α)"]),
        ("2t(1 - t)cos(alpha)", &["2 cos α t(1-t)", "2t(1-t) cos α"]),
        ("tan(alpha)", &["sen α / cos α", "tg α"]),
        ("2/(1 + 4t^2)^(3/2)", &["2/(1+4t²)^(3/2)", "2/√((1+4t²)³)", "2/((1+4t²)√(1+4t²))", "κ(t) = 2(1+4t^2)^(-3/2)", "2/raiz(1+4t^2)^3"]),
        ("abs(t)", &["|t|", "√(t²)"]),
    ]);
    assert_all(Wrong, &[("cos(alpha)", &["sen α", "cos 2α", "cos²α"]), ("abs(t)", &["2t", "-|t|"])]);
    assert_all(Review, &[("abs(t)", &["t"]), ("cos(alpha)", &["sqrt(1 - sin^2 α)"]), ("abs(t)sqrt(4 + 9t^2)", &["t√(4+9t²)"])]);
    assert_all(Review, &[("2/(1 + 4t^2)^(3/2)", &["2/(1+4t²)^3/2"]), ("sqrt(1 + 4t^2)", &["√1+4t²"]), ("cos(alpha)/2", &["cos α/2"])]);
}

#[test]
#[rustfmt::skip]
fn pairs_of_parameters_come_in_any_order() {
    // The parabola (2t, 4t(1 - t)) has the height 3/4 at t = 1/4 and 3/4.
    let crossings = "intersections(bezier({(0, 0), (1, 2), (2, 0)}), bezier({(0, 3/4), (4, 3/4)}))";
    assert_all(Correct, &[(crossings, &["(1/4, 1/8), (3/4, 3/8)", "{3/4, 3/8} y {1/4, 1/8}", "s = 1/4, t = 1/8; s = 3/4, t = 3/8"])]);
    assert_all(Review, &[(crossings, &["s = 1/4, 1/8; t = 3/4, 3/8", "s = 1/4, 3/4; t = 1/8, 3/8"])]);
    assert_all(Wrong, &[(crossings, &["(1/4, 1/8), (3/4, 1/2)", "(1/4, 1/8)", "none"])]);
}

#[test]
fn the_symbol_y_of_another_part_does_not_hide_the_spanish_and() {
    let marker = marker(&format!(
        "[[part]]\nid = 'a'\nanswer = '{PARABOLA}'\n[[part]]\nid = 'b'\nanswer = '{{1/4, 3/4}}'\n[[part]]\nid = 'c'\nanswer = '{{x, y + 1}}'"
    ));
    for (part, typed, verdict) in
        [(1, "1/4 y 3/4", Correct), (1, "0,25 y 0,75", Correct), (2, "x y 1 + y", Review)]
    {
        assert_eq!(marker.mark(part, typed).verdict, verdict, "{typed}");
    }
}

#[test]
fn a_part_that_the_teacher_marks_goes_to_review() {
    let marker = marker("[[part]]\nid = 'a'\nteacher_marks = true\nsolution = 'By symmetry.'");
    let verdicts = ["true", "By symmetry.", ""].map(|typed| marker.mark(0, typed).verdict);
    assert_eq!(verdicts, [Review, Review, Blank]);
}

#[test]
fn only_format_1_takes_the_scale_of_weights_from_the_wording_and_says_so() {
    let exercise = |format: &str, keys: &str| {
        let part = format!("id = 'a'\nask = 'Give the weights, for k = 1.'\nanswer = '{WEIGHTS}'");
        Exercise::parse("e", &format!("{format}\n[[part]]\n{part}\n{keys}")).unwrap()
    };
    for (format, keys, verdict, warnings) in [
        ("", "", Wrong, 1),
        ("format = 1", "", Wrong, 1),
        ("format = 1", "up_to = 'scale'", Correct, 0),
        ("format = 2", "", Correct, 0),
        ("format = 2", "up_to = 'nothing'", Wrong, 0),
    ] {
        let exercise = exercise(format, keys);
        let marked = exercise.marker(Budget::DEFAULT).unwrap().mark(0, "6, 3").verdict;
        let warned = exercise.warnings(Budget::DEFAULT).unwrap().len();
        assert_eq!((marked, warned), (verdict, warnings), "{format} {keys}");
    }
}

#[test]
#[rustfmt::skip]
fn signs_with_a_rival_reading_cannot_lose_points() {
    assert_all(Correct, &[("1/3", &["3/2 / 9/2", "3/2 ÷ 9/2"]), ("3/(2sqrt(2))", &["1/ 2√2/3"]), ("(1, 2)", &["(1/3, 2/3) / 1/3", "(1 ,2)"])]);
    assert_all(Review, &[
        ("1/3", &["3/2/9/2", "3/2 / 7/2", "1/3 u", "1/3 cm"]),
        ("1/12", &["3/2 / 9/2"]),
        ("3/(2sqrt(2))", &["1/2√2/3"]),
        ("true", &["es posible"]),
        ("3/4", &[",75", "w = ,75", "1 - ,25"]),
        ("{1, 3/4, 1}", &["1; ,75; 1", "1 ,75 1"]),
    ]);
}

#[test]
fn a_lost_sign_is_not_named_as_a_mistake_of_method() {
    // The arch is symmetric, so swapping t with 1 − t only changes signs.
    let arch = "bezier({(-1, 0), (0, 2), (1, 0)})";
    let mistake =
        |answer: String, typed| part(&answer, "").mark(0, typed).mistake.map(|it| it.key.clone());
    assert_eq!(mistake(format!("derivative({arch}, 1/4)[1]"), "-2").unwrap(), "opposite-sign");
    assert_eq!(mistake(format!("derivative({arch}, 1/4)"), "(2, -2)"), None);
}

#[test]
fn a_rounded_equation_is_told_that_it_is_rounded() {
    let line = "equation(48y, 64x + 17)";
    for typed in ["y = 1.333x + 0.354", "3y - 4x = 1.063"] {
        assert_eq!(part(line, "").mark(0, typed).mistake.unwrap().key, "rounded", "{typed}");
    }
    for typed in ["y = 1.333x + 0.454", "0.001y = 0.001x + 0.001"] {
        let mark = part(line, "").mark(0, typed);
        assert!(mark.verdict == Wrong && mark.mistake.is_none(), "{typed}");
    }
    assert_all_with(
        "rounded = { digits = 3, credit = 0.5 }",
        Partial,
        &[(line, &["y = 1.333x + 0.354"])],
    );
}

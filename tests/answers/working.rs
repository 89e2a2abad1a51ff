//! The working of a teacher's new exercise. Expected values were worked out apart from the code.

use casteljau::engine::Engine;
use casteljau::textbook::Format;

use crate::reader::{arguments, notation, split, unbroken};
use crate::{book, exercise, file};

const PARABOLA: &str = "bezier({(0, 0), (4, 8), (8, 4)})";
const SPLINE: &str = "spline(2, {(0, 0), (0, 6), (6, 6), (12, 0)}, {0, 0, 1, 3, 3})";

fn manual(c: &str, answer: &str) -> String {
    let book = book(&[exercise(c, &[answer])], Format::Latex);
    let (_, part) = file(&book, "manual").split_once("\n\\casteljaupart{").unwrap();
    part.split("\\casteljaufigure").next().unwrap().to_owned()
}

#[test]
fn each_method_shows_its_steps() {
    let cases: [(&str, &str, &[&str]); 12] = [
        // The denominator is 1 + 2t², and the numerator (1 + 2t - 3t², 2t + t²).
        (
            "bezier({(1, 0), (2, 1), (0, 1)}, {1, 1, 3})",
            "derivative(c, 0, 2)",
            &[r"\omega''(0) = 4", "''(0) = (-6, 2)", "= (-10, 2)"],
        ),
        (PARABOLA, "curvature(c, 0)", &["c'(0) = (8, 16)", "c''(0) = (0, -24)"]),
        (PARABOLA, "c(1/4)", &["c_0^1 = (1, 2)", "c_1^1 = (5, 7)", r"\frac{3}{4}\,c_i^{r-1}"]),
        (PARABOLA, "c(1/2)", &["c_0^1 = (2, 4)", "c_1^1 = (6, 6)", "c_0^2 = (4, 5)"]),
        (PARABOLA, "c(t)", &["(1 - t)^2(0, 0) + 2t(1 - t)(4, 8) + t^2(8, 4)"]),
        (
            PARABOLA,
            "polygon(restrict(c, 1/2, 1))",
            &[r"c[1/2, 1/2] = \frac{1}{4}\,c_0 + \frac{1}{2}\,c_1 + \frac{1}{4}\,c_2 = (4, 5)"],
        ),
        (SPLINE, "c(2)", &["d_1^1 = (4, 6)", "d_2^1 = (9, 3)", "on the span $[1, 3]$"]),
        (
            SPLINE,
            "polygon(segments(c)[1])",
            &[r"c[1, 1] = \frac{2}{3}\,d_1 + \frac{1}{3}\,d_2 = (2, 6)"],
        ),
        (
            "bezier({(1, 0), (1, 1), (0, 1)}, {1, 1, 3})",
            "c(1/2)",
            &[r"\boldsymbol{c}_1^1 = \left(2, \frac{1}{2}, 2\right)"],
        ),
        (
            "{(0, 0), (1, 3), (2, 0)}",
            "polygon(interpolate(c, {0, 1/2, 1}))",
            &[
                r"\frac{1}{4}\begin{pmatrix} 4 & 0 & 0 \\[0.2ex] 1 & 2 & 1 \\[0.2ex] 0 & 0 & 4 \end{pmatrix}C",
            ],
        ),
        // The height at 1/2 is w/(1 + w).
        (
            "bezier({(0, 0), (1, 1), (2, 0)}, {1, w, 1})",
            "solve(c(1/2)[1] == 3/4, w)[0]",
            &["w - 3 = 0", "{w = 3}"],
        ),
        (
            "{0, 1, 3}",
            "nodal_pieces(1, 1, c)",
            &[r"0 & u < 0", r"u & 0 \le u < 1", r"\frac{3 - u}{2} & 1 \le u < 3", r"0 & u \ge 3"],
        ),
    ];
    for (c, answer, steps) in cases {
        assert_shows(c, answer, steps);
    }
    assert!(!manual(SPLINE, "polygon(segments(c)[1])").contains("c[0, 0]"));
}

fn assert_shows(c: &str, answer: &str, steps: &[&str]) -> String {
    let manual = manual(c, answer);
    for step in steps {
        assert!(manual.contains(step), "{answer} lacks {step}:\n{manual}");
    }
    manual
}

#[test]
fn a_yes_or_no_comes_with_its_reason() {
    let cases: [(&str, &[&str]); 8] = [
        ("c(1/2) == (4, 5)", &["c_0^2 = (4, 5)", "c(1/2) = (4, 5)"]),
        ("c(1/2) == c(1)", &[r"c(1/2) = (4, 5) \ne (8, 4) = c(1)"]),
        ("dot(c(1), (1, -2)) > 0", &[r"c(1)", r"= 0 \le 0"]),
        ("all(table(c(i)[0] < 8, i, 0, 1))", &["One case", r"8 \ge 8"]),
        ("same_curve(c, reverse(c))", &[r"c(0) = (0, 0) \ne (8, 4) = \gamma(0)"]),
        ("same_trace(c, reverse(c))", &[r"(t) = \gamma(1 - t)"]),
        ("tangent_joint(c, bezier({(8, 4), (12, 0)}))", &[r"\lambda = \frac{1}{2} > 0"]),
        ("tangent_joint(c, bezier({(8, 4), (9, 4)}))", &[r"= 8 \ne 0"]),
    ];
    for (answer, steps) in cases {
        assert_shows(PARABOLA, answer, steps);
    }
}

#[test]
fn the_decisive_step_is_shown() {
    assert_shows("t^2*(1 - t)", "diff(c, t)", &["f(t) = t^2 - t^3", "f'(t) = 2t - 3t^2"]);
    assert_shows("t/(1 + t^2)", "diff(c, t)", &["quotient rule", "(1 + t^2)^2"]);
    let conic = "bezier({(1, 0), (1, 1), (0, 1)}, {1, 1, 2})";
    assert_shows(
        conic,
        "polygon(hodograph(c))",
        &["quotient rule", r"\boldsymbol{\tilde{c}}_4 = "],
    );
    // The second derivative of the segment k is (0, 2k).
    let energies = "sum(energy(from_formula((t, k*t^2), t)), k, 1, 3)";
    assert_shows("0", energies, &[r"\int_0^1", "4 + 16 + 36"]);
    assert_shows(PARABOLA, "table(c(i/7), i, 1, 6)", &["at $1/7$", "in the same way"]);
    assert_shows(
        PARABOLA,
        "c[1/4, 1]",
        &[r"c[1/4, 1] = \frac{3}{4}\,c_1 + \frac{1}{4}\,c_2 = (5, 7)"],
    );
}

#[test]
fn a_name_has_one_meaning_in_a_part() {
    let conic = "bezier({(0, 0), (0, 1), (1, 1)}, {1, 2, 1})";
    let next = "derivative(bezier({(1, 1), (3, 1), (2, -1)}, {1, 1/3, 1}), 0)";
    let both = [r"\frac{w_1}{w_2}", r"\frac{v_1}{v_0}", r"v_1 = \frac{1}{3}"];
    assert_shows(conic, &format!("{{derivative(c, 1), {next}}}"), &both);
    assert_shows(conic, "{elevate(c), elevate_with(c, 1, 2)}", &[r"\tilde{c}}_1", r"\hat{c}}_1"]);
    assert_shows("bezier({p, q, r})", "derivative(c, 0)", &["c_1 - c_0", "c_0 = p", "c_1 = q"]);
}

/// The values are those of The NURBS Book, example 2.3.
#[test]
fn cox_de_boor_shows_every_lower_degree() {
    let knots = "{0, 0, 0, 1, 2, 3, 4, 4, 5, 5, 5}";
    let values = [
        "N_{4,0}(5/2) = 1",
        r"N_{3,1}(5/2) = \frac{3 - 5/2}{3 - 2}\,N_{4,0}(5/2) = \frac{1}{2}",
        r"N_{4,1}(5/2) = \frac{5/2 - 2}{3 - 2}\,N_{4,0}(5/2) = \frac{1}{2}",
        r"= \frac{3}{4}",
    ];
    assert_shows(knots, "basis(2, 3, c, 5/2)", &values);
    let pieces = [r"N_1^1(u) = ", r"\frac{3 - u}{2} & 1 \le u < 3", r"N_2^1(u) = "];
    assert_shows("{0, 1, 3, 4}", "nodal_pieces(2, 1, c)", &pieces);
}

#[test]
fn a_formula_is_not_taken_through_its_polygon() {
    let cubic = "from_formula(t^3 + 3t^2 - 6t - 8, t)";
    let blossom = [r"-8 - 6 \cdot \frac{x + y + z}{3}", r"\frac{xy + xz + yz}{3} + xyz"];
    for (answer, steps) in [("c[x, y, z]", &blossom[..]), ("derivative(c, 2)", &["c'(2) = 18"])] {
        assert!(!assert_shows(cubic, answer, steps).contains("c_1"), "{answer}");
    }
    assert_shows(cubic, "polygon(c)", &["c_1 = ", "= -10"]);
}

#[test]
fn the_halves_of_a_split_have_different_names() {
    assert_shows(
        PARABOLA,
        "split(c, 1/2)",
        &["c_1^- = c[0, 1/2] = ", "c_1 = (2, 4)", "c_1^+ = c[1/2, 1] = ", "c_2 = (6, 6)"],
    );
}

#[test]
fn a_spline_may_be_run_backwards_or_jump() {
    assert_shows(SPLINE, "restrict(c, 2, 1)", &["c[1, 1] = ", "d_2 = (2, 6)", "opposite order"]);
    assert_shows(SPLINE, "split(c, 2)", &["d^-_3 = c[2, 2]", "d^+_0 = c[2, 2]"]);
    let broken = exercise("spline(1, {0, 1, 5, 7}, {0, 1, 1, 2})", &["elevate(c)"]);
    assert_eq!(book(&[broken], Format::Latex).warnings(), []);
}

/// On a circle, the weight of an arc is the cosine of half its angle: 2w² = 1 + cos θ.
#[test]
fn a_long_equation_is_shortened_by_what_is_assumed() {
    let text = r#"
        assume = ["(x1/a)^2 + (y1/b)^2 == 1", "(x2/a)^2 + (y2/b)^2 == 1"]
        [given]
        c1 = "(a^2*(y2 - y1), b^2*(x1 - x2))/(x1*y2 - x2*y1)"
        c = "bezier({(x1, y1), c1, (x2, y2)}, {1, w, 1})"
        [[part]]
        id = "a"
        answer = "solve((c(t)[0]/a)^2 + (c(t)[1]/b)^2 == 1, w^2, {t})[0]"
    "#;
    let ellipse = casteljau::exercise::Exercise::parse("ellipse", text).unwrap();
    let book = book(&[ellipse], Format::Latex);
    let (_, rest) = file(&book, "manual").split_once("that for all $t$").unwrap();
    let equation = unbroken(arguments(rest, "casteljaudisplay")[0]);
    let left = notation(split(&equation, '=')[0]).unwrap();
    let claim = format!("solve(({left}) == 0, w^2, {{t}}) == {{(1 + x1*x2/a^2 + y1*y2/b^2)/2}}");
    assert_eq!(Engine::new().eval(&claim).unwrap().to_string(), "true");
}

/// Wherever two sides of an equation can be evaluated from the data, they are equal.
#[test]
fn the_equations_hold() {
    let cubic = "bezier({(0, 1), (2, 7), (5, -3), (11, 2)})";
    let spline = "spline(3, {(0, 1), (2, 7), (5, -3), (11, 2), (13, 5)}, {0, 0, 0, 2, 7, 7, 7})";
    let cases = [
        (cubic, "polygon(elevate(c, 2))"),
        (cubic, "polygon(hodograph(c))"),
        (cubic, "derivative(c, 1)"),
        (cubic, "split(c, 2/7)"),
        (cubic, "c[1/5, 1/2, 3]"),
        (cubic, "c(t)"),
        ("on(bezier({(0, 1), (2, 7), (5, -3)}), 1, 4)", "c(t)"),
        ("bezier({(0, 1), vec(2, 7), (5, -3), (1, 1)}, {2, 1, 3, 1/2})", "c(t)"),
        (spline, "derivative(c, 7)"),
        (spline, "polygon(insert_knot(c, 3))"),
        (spline, "polygon(elevate(c))"),
        (spline, "greville(c)"),
    ];
    for (c, answer) in cases {
        let mut engine = Engine::new();
        engine.run(&format!("c = {c}")).unwrap();
        engine.run("t = 3/2").unwrap();
        for (i, stem) in (0..5).flat_map(|i| [(i, 'c'), (i, 'd')]) {
            if let Ok(vertex) = engine.eval(&format!("polygon(c)[{i}]")) {
                engine.bind(&format!("{stem}{i}"), vertex);
            }
        }
        let mut checked = 0;
        for display in arguments(&manual(c, answer), "casteljaudisplay") {
            for equation in split(&unbroken(display), ',') {
                let sides = split(equation, '=').into_iter();
                let sides: Vec<_> =
                    sides.filter_map(|side| engine.eval(&notation(side)?).ok()).collect();
                for pair in sides.windows(2) {
                    assert!(engine.equal(&pair[0], &pair[1]).unwrap(), "{answer}: {equation}");
                    checked += 1;
                }
            }
        }
        assert!(checked > 0, "{c}: {answer}");
    }
}

#[test]
fn the_polygon_of_a_formula_on_an_interval_says_how_the_parameter_changes() {
    let folder = crate::common::Folder::new();
    for formula in ["(t, t^2)", "(t, 1/t)"] {
        let given = format!("[given]\nc = 'from_formula({formula}, t, 1, 3)'\n");
        folder.write("own.toml", given + "[[part]]\nid = 'a'\nanswer = 'polygon(c)'\n");
        let run = folder.run(&["answers", "own.toml", "--out", "out", "--format", "markdown"]);
        assert!(!run.stderr.contains("warning"), "{run:?}");
        assert!(folder.read("out/manual-en.md").contains("runs from 0 to 1"));
    }
}

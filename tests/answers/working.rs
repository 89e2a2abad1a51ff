//! The working of a teacher's new exercise. Expected values were worked out apart from the code.

use casteljau::engine::Engine;
use casteljau::textbook::Format;

use crate::reader::{arguments, notation, split, unbroken};
use crate::{book, exercise, file};

const PARABOLA: &str = "bezier({(0, 0), (4, 8), (8, 4)})";
const SPLINE: &str = "spline(2, {(0, 0), (0, 6), (6, 6), (12, 0)}, {0, 0, 1, 3, 3})";

fn manual(c: &str, answer: &str) -> String {
    let book = book(&[exercise(c, &[answer])], Format::Latex);
    file(&book, "manual")
        .split_once("\n\\casteljaupart{")
        .unwrap()
        .1
        .to_owned()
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
        (
            PARABOLA,
            "curvature(c, 0)",
            &["c'(0) = (8, 16)", "c''(0) = (0, -24)"],
        ),
        (
            PARABOLA,
            "c(1/4)",
            &[
                "c_0^1 = (1, 2)",
                "c_1^1 = (5, 7)",
                r"\frac{3}{4}\,c_i^{r-1}",
            ],
        ),
        (
            PARABOLA,
            "c(1/2)",
            &["c_0^1 = (2, 4)", "c_1^1 = (6, 6)", "c_0^2 = (4, 5)"],
        ),
        (
            PARABOLA,
            "c(t)",
            &["(1 - t)^2(0, 0) + 2t(1 - t)(4, 8) + t^2(8, 4)"],
        ),
        (
            PARABOLA,
            "polygon(restrict(c, 1/2, 1))",
            &["c[1/2, 1/2] = (4, 5)", "c[1/2, 1] = (6, 6)"],
        ),
        (
            SPLINE,
            "c(2)",
            &["d_1^1 = (4, 6)", "d_2^1 = (9, 3)", "on the span $[1, 3]$"],
        ),
        (SPLINE, "polygon(segments(c)[1])", &["c[1, 1] = (2, 6)"]),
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
            &[
                r"0 & u < 0",
                r"u & 0 \le u < 1",
                r"\frac{3 - u}{2} & 1 \le u < 3",
                r"0 & u \ge 3",
            ],
        ),
    ];
    for (c, answer, steps) in cases {
        let manual = manual(c, answer);
        for step in steps {
            assert!(manual.contains(step), "{answer} lacks {step}:\n{manual}");
        }
    }
    assert!(!manual(SPLINE, "polygon(segments(c)[1])").contains("c[0, 0]"));
}

/// On a circle, the weight of an arc is the cosine of half its angle: 2w² = 1 + cos θ.
#[test]
fn a_long_equation_is_shortened_by_what_is_assumed() {
    let text = include_str!("../../exercises/problema-3.13.toml");
    let ellipse = casteljau::exercise::Exercise::parse("ellipse", text).unwrap();
    let book = book(&[ellipse], Format::Latex);
    let (_, rest) = file(&book, "manual")
        .split_once("that for all $t$")
        .unwrap();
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
        (
            "bezier({(0, 1), vec(2, 7), (5, -3), (1, 1)}, {2, 1, 3, 1/2})",
            "c(t)",
        ),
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
                let sides: Vec<_> = sides
                    .filter_map(|side| engine.eval(&notation(side)?).ok())
                    .collect();
                for pair in sides.windows(2) {
                    assert!(
                        engine.equal(&pair[0], &pair[1]).unwrap(),
                        "{answer}: {equation}"
                    );
                    checked += 1;
                }
            }
        }
        assert!(checked > 0, "{c}: {answer}");
    }
}

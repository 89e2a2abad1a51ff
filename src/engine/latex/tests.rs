use super::{LatexWriter, MEASURE, Math};
use crate::engine::Engine;

fn set(expression: &str) -> Math {
    LatexWriter::new(crate::words::Lang::En).value(&Engine::new().eval(expression).unwrap())
}

#[test]
fn values_are_set_as_an_author_would() {
    let cases = [
        ("1/sqrt(2)", r"\frac{\sqrt{2}}{2}"),
        ("cos(alpha)^3", r"\cos^3(\alpha)"),
        ("2/(1 + 4t^2)^(3/2)", r"\frac{2}{(4t^2 + 1)^{3/2}}"),
        ("root_of(x^3 + x + 1, x, 0)", r"\text{root}(x^3 + x + 1, x \approx -0.682328)"),
        ("-3/4", r"-\frac{3}{4}"),
        ("1*t + (-2)*t^2*x", "t - 2t^2x"),
        ("t^2 - 2t + 1", "(1 - t)^2"),
        ("-alpha + x1", r"x_1 - \alpha"),
        ("(3c0 - 3c1)/(u0 - u2)", r"\frac{3(c_1 - c_0)}{u_2 - u_0}"),
        ("c0 - t*c0 + t*c1", "(1 - t)c_0 + tc_1"),
        ("(1/2, 2)", r"\left(\frac{1}{2}, 2\right)"),
        ("{vec(1, 2)}", r"\{\overrightarrow{(1, 2)}\}"),
        (
            "{{1/4, 3/4}, {1, 1/2}}",
            r"\frac{1}{4}\begin{pmatrix} 1 & 3 \\[0.2ex] 4 & 2 \end{pmatrix}",
        ),
    ];
    for (expression, tex) in cases {
        assert_eq!(set(expression).tex(), tex, "{expression}");
    }
}

#[test]
fn the_decimal_of_a_root_tells_it_from_its_neighbours() {
    let [a, b] = [0, 1].map(|k| set(&format!("root_of(x^7 - 2(1000x - 1)^2, x, {k})")).tex());
    assert!(a != b && a.contains(r"\approx 0.00099999999"), "{a}");
}

#[test]
fn a_denominator_that_would_swell_the_entries_stays_in() {
    assert!(set("{{1/125, 1/27}, {1/8, 1}}").tex().starts_with(r"\begin"));
}

#[test]
fn a_long_polygon_is_broken_between_its_points() {
    let displays = set("table((i/7, -i/11), i, 1, 100)").displays();
    assert!(displays.len() > 1);
    let text = displays.concat();
    for line in text.lines() {
        assert_eq!(line.matches('(').count(), line.matches(')').count(), "{line}");
        assert!(line.matches('(').count() as f64 * 3.0 < MEASURE, "{line}");
    }
    assert_eq!(text.matches('(').count(), 100);
}

#[test]
fn an_equation_loses_its_constant_factors() {
    let zero = Engine::new().eval("-4t(2w^2 - 1)/(3a)").unwrap();
    let equation =
        LatexWriter::new(crate::words::Lang::En).equation(&zero.numbers().unwrap()[0]).tex();
    assert!(["t(2w^2 - 1) = 0", "t(1 - 2w^2) = 0"].contains(&&*equation), "{equation}");
}

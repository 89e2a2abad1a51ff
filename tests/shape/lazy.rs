//! Roots whose exact form is put off: their digits, their printed forms, and their cost.

use casteljau::engine::{Engine, Style};
use casteljau::{Budget, Limit};

use super::{check, eval};

/// Two curves of degree 20 with `f64` data.
const HIGH: [&str; 2] = [
    "bezier(table(float((i/21, (7i^2 - 23floor(7i^2/23) - 11)/13)), i, 0, 20))",
    "bezier(table(float(((5i - 17floor(5i/17))/19, i/101)), i, 0, 20))",
];

fn digits(text: &str, places: u32) -> String {
    Engine::new().print(&eval(text), Style::TEXT.decimal(places)).unwrap()
}

#[test]
fn a_crossing_at_degree_20_has_its_digits_and_its_point() {
    let [c, d] = HIGH;
    // PARI/GP's roots of the two resultants.
    let (s, t) = ("0.126023350861182221977738808227", "0.022975120676234773514991369697");
    let pairs = format!("intersections({c}, {d})");
    assert_eq!(digits(&pairs, 30), format!("{{{{{s}, {t}}}}}"));
    assert_eq!(digits(&pairs, 15), "{{0.126023350861182, 0.022975120676235}}");
    let points =
        [(c, 0), (d, 1)].map(|(curve, k)| digits(&format!("{curve}({pairs}[0][{k}])"), 90));
    assert_eq!(points[0], points[1]);
    check(&[(&format!("({pairs}[0][0] > {pairs}[0][1])"), "true")]);
}

#[test]
fn a_lazy_number_prints_as_its_exact_form_does() {
    let roots = "real_roots((x^2 - 2)(x^3 - x - 1)(3x - 1)(x - 7), x)";
    let exact = "{-sqrt(2), 1/3, solve(x^3 == x + 1, x)[0], sqrt(2), 7}";
    for formula in
        ["r", "r^2 - r/3", "1/(r + 1)", "sqrt(1 + r^2)", "(r + t)^2", "r^2 - r*r", "floor(3r)"]
    {
        let [lazy, eager] =
            [roots, exact].map(|list| eval(&format!("table({formula}, r, {list})")));
        assert_eq!(lazy.to_string(), eager.to_string(), "{formula}");
    }
}

#[test]
fn a_lazy_number_that_is_rational_serves_as_one() {
    let root = |fraction: &str| format!("real_roots((x^3 + x + 5)(x - {fraction}), x)[1]");
    let long = "(3^200 + 1)/3^200";
    check(&[
        (&format!("denominator({})", root(long)), "3^200"),
        (&format!("8^{}", root("1/3")), "2"),
        (&format!("{{4, 5, 6}}[{}^2 * 18]", root("1/3")), "6"),
        // A tie goes away from zero.
        (&format!("approx({{{0}, -{0}}}, 1)", root("3/20")), "{1/5, -1/5}"),
        (
            "numerator(intersections(bezier({(0, 0), (7^30, 1)}), bezier({(5, -1), (5, 2)}))[0][0])",
            "5",
        ),
    ]);
}

#[test]
fn what_a_line_costs_does_not_depend_on_earlier_lines() {
    let mut engine = Engine::new();
    engine.run("r = real_roots(x^40 - 3x^7 + x - 1, x)[0]").unwrap();
    let frugal = engine.clone().with_budget(Budget::new(300_000));
    let print = |engine: &Engine| engine.print(engine.get("r").unwrap(), Style::TEXT);
    assert!(frugal.eval("approx(r, 20)").is_ok());
    assert_eq!(print(&frugal).unwrap_err().limit, Some(Limit::Work));
    assert!(print(&engine).unwrap().starts_with("root_of(x^40"));
    assert_eq!(print(&frugal).unwrap_err().limit, Some(Limit::Work));
}

#[test]
fn a_rounded_cusp_has_a_length() {
    let cusp = "from_formula(((t - 1/3)^4 + (t - 1/3)^5, (t - 1/3)^4 - 2(t - 1/3)^5), t)";
    // PARI/GP's integral of the speed, before the rounding, is 0.36174384547….
    check(&[(&format!("arc_length(bezier(float(polygon({cusp}))), 6)"), "0.361744")]);
}

#[test]
fn roots_of_very_different_sizes_are_told_apart() {
    check(&[
        (
            "approx(real_roots((x^3 - 2^900)(2^900 x^3 - 1)(x + 1), x), 100)",
            "approx({-1, 2^-300, 2^300}, 100)",
        ),
        ("len(real_roots((x^3 - 2)(x^3 - 2 - 2^-500)(2x - 1)(4x - 1)x, x))", "5"),
    ]);
    // Coordinates from 10⁻¹⁶⁰ to 10³⁰⁰. The first curve runs far out, and comes back.
    let pairs = digits(include_str!("far_apart.txt").trim(), 6);
    assert_eq!(
        pairs,
        "{{0.000000, 0.595800}, {0.000000, 0.000000}, {1.000000, 0.000000}, {1.000000, 0.595800}}"
    );
}

#[test]
fn floats_need_not_decide_a_meeting_of_high_degree() {
    // The graphs of two polynomials of degree 9 touch at 1/3, and cross at 3/4.
    let graph = |f: &str| format!("from_formula((t, t^9 + t^2 + {f}), t)");
    let touching =
        format!("intersections({}, {})", graph("0"), graph("(3t - 1)^2 (4t - 3)(t^6 + 1)"));
    check(&[(&touching, "{{1/3, 1/3}, {3/4, 3/4}}")]);
    // A plane in space is met as the plane itself is.
    let tilted =
        HIGH.map(|c| format!("bezier(table((p[0], p[1], 1 + p[0] - 2p[1]), p, polygon({c})))"));
    let [plane, space] = [HIGH.map(String::from), tilted]
        .map(|[c, d]| digits(&format!("intersections({c}, {d})"), 30));
    assert_eq!(plane, space);
}

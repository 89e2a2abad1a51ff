//! `plot`.

use crate::common::Folder;

#[test]
fn the_figure_of_the_readme_is_current() {
    let arguments = ["plot", "bezier({(0,0), (1,3), (5,3), (6,0)}, {1, 2, 1, 1})", "--at", "1/2"];
    let command =
        format!("casteljau plot '{}' --at 1/2 --out docs/authors/figure.svg", arguments[1]);
    assert!(include_str!("../../docs/authors/answers.md").contains(&command));
    let kept = include_str!("../../docs/authors/figure.svg").replace("\r\n", "\n");
    assert!(Folder::new().run(&arguments).stdout == kept, "run: {command}");
}

#[test]
fn the_format_follows_the_name_of_the_file() {
    let folder = Folder::new();
    for (name, start) in [("a.svg", "<svg"), ("a.TEX", r"\begin{tikzpicture}")] {
        let run = folder.run(&[
            "plot",
            "--let",
            "c = bezier({(0,0), (1,2), (3,0)})",
            "elevate(c)",
            "--before",
            "c",
            "--out",
            name,
        ]);
        assert!(run.status == 0 && folder.read(name).starts_with(start), "{run:?}");
    }
    assert!(folder.read("a.TEX").contains("{$c_3$}"));
    assert_eq!(folder.run(&["plot", "t", "--out", "a.png"]).status, 2);
    assert!(!folder.path("a.png").exists());
}

#[test]
fn any_curve_is_drawn_in_finite_numbers() {
    let cases: [&[&str]; 13] = [
        &["bezier({(0, 0), (1, pi), (pi, 0)})", "--at", "1/pi"],
        &["pi/(t - 1)", "--over", "{0, pi}"],
        &["-t^2", "--over", "{-1, 2}"],
        &["(1/t, 1/t^2)", "--whole"],
        &["bezier({(1, 1), (1, 1)})"],
        &["bezier({(2, 3)})"],
        &["bezier({0, 3, 1}, {1, -2, 1})"],
        &["bezier({(0,0,0), (1,2,3), (3,0,1)})", "--at", "{1/4, 1/2}"],
        &["bezier({(10^60, 0), (10^60 + 1, 1/10^60)})"],
        &["bezier({vec(1, 0), (0, 0), vec(0, 1)})"],
        &["circle((0, 0), sqrt(2))", "--at", "3/2", "--with", "(0, 0)"],
        &["spline(2, {0, 1, 0, 1}, {0, 0, 1, 3, 3})", "--basis"],
        &["bezier({(0,0), (1,2), (3,0)})", "--window", "{(5, 5), (6, 6)}", "--no-polygon"],
    ];
    for arguments in cases {
        let run = Folder::new().run(&[&["plot"], arguments].concat());
        assert!(run.status == 0 && run.stdout.ends_with("</svg>\n"), "{arguments:?}: {run:?}");
        assert!(!run.stdout.contains("NaN") && !run.stdout.contains("inf"), "{arguments:?}");
    }
}

#[test]
fn what_cannot_be_drawn_is_said() {
    let cases: [(&[&str], &str); 7] = [
        (&["bezier({(0, 0), (1, w)})"], "`w` needs a value"),
        (&["1 < 2"], "true or false cannot be drawn"),
        (&["(1, 2, 3, 4)"], "dimension 4"),
        (&["(10^200, 0)"], "too large"),
        (&["(1, 2)", "--at", "1/2"], "needs a curve"),
        (&["t", "--over", "{2, 1}"], "ascending order"),
        (&["t", "--let", "2 + 2"], "name = expression"),
    ];
    for (arguments, message) in cases {
        let run = Folder::new().run(&[&["plot"], arguments].concat());
        assert!(
            run.status == 2 && run.stdout.is_empty() && run.stderr.contains(message),
            "{run:?}"
        );
    }
}

/// The corners of each shaded region, and the points of the first curve.
fn shapes(arguments: &[&str]) -> (Vec<usize>, Vec<(f64, f64)>) {
    let svg = Folder::new().run(&[&["plot"], arguments].concat()).stdout;
    let points = |line: &str| {
        let pairs =
            line.split('"').nth(1).unwrap().split(' ').map(|it| it.split_once(',').unwrap());
        Vec::from_iter(pairs.map(|(x, y)| (x.parse().unwrap(), y.parse().unwrap())))
    };
    let regions = svg.lines().filter(|line| line.contains("fill=\"#eef1f6\""));
    let curve = svg.lines().find(|line| line.contains("stroke-width=\"1.4\"")).unwrap();
    (regions.map(|line| points(line).len()).collect(), points(curve))
}

#[test]
fn a_hull_is_shaded_for_each_span() {
    assert_eq!(shapes(&["bezier({(0,0), (2,1), (2,4), (4,0)})", "--hull"]).0, [3]);
    let spline = "spline(3, {(0,0), (0,2), (2,3), (4,2), (4,0)}, {0,0,0,1,2,2,2})";
    assert_eq!(shapes(&[spline, "--hull"]).0, [4, 4]);
}

/// The curvature of y = x² is 2/(1 + 4x²)^(3/2): on [-1, 1] its peak is in the middle, and at ±1/2 it
/// has come down by (1 - 2^(-3/2))/(1 - 5^(-3/2)) of its whole range.
#[test]
fn the_graph_of_the_curvature() {
    let (_, graph) = shapes(&["graph(x^2, x, -1, 1)", "--curvature"]);
    let height = |quarters: usize| graph[(graph.len() - 1) * quarters / 4].1;
    let fall = (height(1) - height(2)) / (height(0) - height(2));
    assert!((fall - 0.7100).abs() < 0.002 && height(2) < height(4), "{fall}");
}

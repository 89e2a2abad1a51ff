//! The figure of a statement in an assignment shows only what the statement prints.

use crate::common::Folder;

/// The figures on a student's sheet. The Moodle bank has as many.
fn figures(exercise: &str) -> Vec<String> {
    let folder = Folder::new();
    folder.write("own.toml", exercise).write("roster.txt", "s001\n");
    for line in ["sheets own.toml roster.txt --out out", "export own.toml --to moodle --out b.xml"]
    {
        let run = folder.run(&Vec::from_iter(line.split(' ')));
        assert_eq!(run.status, 0, "{}", run.stderr);
    }
    let sheet = folder.read("out/sheets/s001.html");
    let svg = |rest: &str| rest.split_once("</svg>").unwrap().0.to_owned();
    let figures = Vec::from_iter(sheet.split("<svg").skip(1).map(svg));
    assert_eq!(folder.read("b.xml").matches("<file name=").count(), figures.len());
    figures
}

fn exercise(statement: &str, given: &str, answer: &str) -> String {
    format!(
        "statement = '{statement}'\n[given]\n{given}\n[[part]]\nid = 'a'\nanswer = '{answer}'\n"
    )
}

/// Two exercises whose statements print the same points have the same figure, whatever else they
/// hold. So that figure cannot tell which of their answers is right.
#[test]
fn the_figure_depends_on_nothing_but_the_printed_points() {
    let conic = |weight: &str, answer: &str| {
        let given = format!("c = 'bezier({{(0, 0), (1, 2), (3, 0)}}, {{1, {weight}, 1}})'");
        exercise("The conic $c$ has the polygon {{polygon(c)}}.", &given, answer)
    };
    let plain = figures(&conic("1", "conic_type(c)"));
    assert_eq!(plain.len(), 1);
    assert_eq!(plain[0].matches("<circle").count(), 3);
    let own = "[[figure]]\ndraw = ['c', 'c(1/2)']\n[[figure]]\nstatement = true\ndraw = ['c']";
    for other in [conic("5", "conic_type(c)"), conic("1/3", "c(1/2)") + own, conic("w", "c(t)")] {
        assert_eq!(figures(&other), plain, "{other}");
    }

    let fit = |parameter: &str| {
        let given = format!(
            "A = '{{(0, 0), (1, 2), (3, 0)}}'\nc = 'interpolate(A, {{0, {parameter}, 1}})'"
        );
        figures(&exercise("The parabola $c$ passes through {{A}}.", &given, "polygon(c)"))
    };
    assert_eq!(fit("1/2"), fit("1/5"));
    assert_eq!(fit("1/2")[0].matches("<circle").count(), 3);
}

#[test]
fn a_vertex_that_is_not_printed_is_not_drawn() {
    let given = "c = 'bezier({(0, 0), (1, 2), (3, 0)})'";
    let statement = "The parabola $c$ runs from $(0, 0)$ to $(3, 0)$ through {{c(1/2)}}.";
    let [figure] = &figures(&exercise(statement, given, "polygon(c)[1]"))[..] else { panic!() };
    assert_eq!(figure.matches("<circle").count(), 1);
}

#[test]
fn segments_are_not_joined_as_they_would_show_where_they_meet() {
    let given = "r = 'bezier({(0, 0), (4, 4)})'\ns = 'bezier({(0, 4), (4, 0)})'";
    let statement = "Where do {{polygon(r)}} and {{polygon(s)}} meet?";
    let [figure] = &figures(&exercise(statement, given, "intersections(r, s)"))[..] else {
        panic!()
    };
    let lines = figure.lines().filter(|line| line.starts_with("<polyline"));
    assert!(lines.into_iter().all(|line| line.contains("stroke-width=\"0.4\"")), "{figure}");
}

#[test]
fn vectors_are_not_drawn_as_points_and_the_author_may_have_no_figure() {
    let coefficients = "A = '{(0, 0), (0, 1), (1, 1)}'\nc = 'from_monomials(A)'";
    assert_eq!(figures(&exercise("Its coefficients are {{A}}.", coefficients, "c(t)")), [""; 0]);
    let hull = exercise("Take {{A}}.", "A = '{(0, 0), (0, 1), (1, 1)}'", "convex_hull(A)");
    assert_eq!(figures(&hull).len(), 1);
    assert_eq!(figures(&format!("draw_data = false\n{hull}")), [""; 0]);
}

#[test]
fn neither_a_line_nor_a_label_shows_which_candidate_is_right() {
    let chosen = |statement: &str, curve: &str, k: usize| {
        let given =
            format!("L = '{{(1, 2), (3, 6), (5, 4)}}'\nM = 'L[{k}]'\nc = 'bezier({curve})'");
        figures(&exercise(statement, &given.replace("@", ["(1, 2)", "(3, 6)"][k]), "M"))
    };
    for (statement, curve) in [
        ("$c$ runs from {{(0, 0)}}, by one of {{L}}, to {{(6, 0)}}.", "{(0, 0), @, (6, 0)}"),
        ("$c$ starts with {{(0, 0)}}, {{(6, 0)}} and one of {{L}}.", "{(0, 0), (6, 0), @}"),
    ] {
        assert_eq!(chosen(statement, curve, 0), chosen(statement, curve, 1), "{statement}");
    }
    let labelled = |m: &str, n: &str, order: &str| {
        figures(&exercise(
            &format!("Which of {order} is $M$?"),
            &format!("M = '{m}'\nN = '{n}'"),
            "M",
        ))
    };
    assert_eq!(
        labelled("(1, 2)", "(3, 1)", "{{M}}, {{N}}"),
        labelled("(3, 1)", "(1, 2)", "{{N}}, {{M}}")
    );
}

//! What an author adds to the solutions, and what the manual leaves to the screen.

use casteljau::exercise::{self, Exercise, Lang};
use casteljau::textbook::{Edition, Format};

use crate::common::Folder;
use crate::{book, file};

const PARABOLA: &str = r#"format = 2
[given]
c = "bezier({(0, 0), (4, 8), (8, 4)})"
[[part]]
id = "a"
check_only = true
answer = "degree(c)"
[[part]]
id = "b"
ask = "Find the point."
typing = "Type it in brackets."
answer = "c(1/2)"
"#;

fn manual(text: &str) -> String {
    file(&book(&[Exercise::parse("own-file", text).unwrap()], Format::Latex), "manual").to_owned()
}

/// The status of `verify` and its errors.
fn verify(text: &str) -> (i32, String) {
    let run = Folder::new().write("own.toml", text).run(&["verify", "own.toml"]);
    (run.status, run.stderr)
}

#[test]
fn own_equations_replace_the_automatic_ones() {
    let own = r#"working = ["c_i = polygon(c)", "c(1/2) == (c0 + 2c1 + c2)/4 == ?; c1 != c2"]"#;
    let manual = manual(&format!("{PARABOLA}{own}"));
    let line = r"c(1/2) = \frac{c_0 + 2c_1 + c_2}{4} = (4, 5),\quad c_1 \ne c_2";
    assert!(manual.contains(line) && !manual.contains("c_0^1 = "), "{manual}");
}

#[test]
fn a_false_line_fails_in_any_variant() {
    for (line, words) in [("c(1/2) == (4, 6)", "is false"), ("c(1/2)", "states nothing")] {
        let (status, errors) = verify(&format!("{PARABOLA}working = ['1 < 2; {line}']"));
        assert!(
            status == 2 && errors.contains(words) && errors.contains("own.toml:13:20"),
            "{errors}"
        );
    }
    let random = "random = { k = '1..30' }\n[[part]]\nid = 'a'\nanswer = 'k'\nworking = ['k != 7']";
    assert!(verify(random).1.contains("is false"));
}

#[test]
fn verify_fails_on_a_figure_that_cannot_be_drawn() {
    for place in ["part = 'b'", "statement = true"] {
        let figure = format!("[[figure]]\n{place}\ndraw = ['bezier({{(0, 0), (k, 1)}})']");
        let (status, errors) = verify(&format!("{PARABOLA}{figure}"));
        assert!(status == 2 && errors.contains("`k` needs a value"), "{errors}");
    }
}

#[test]
fn an_expression_without_quotes_is_told_so() {
    let (_, errors) = verify(&format!("{PARABOLA}printed = 95/6"));
    assert!(errors.contains(r#"needs quotes: `printed = "95/6"`"#), "{errors}");
}

#[test]
fn the_manual_has_letters_and_numbered_figures_but_no_ids() {
    let manual = manual(&format!("title = 'A point'\n{PARABOLA}"));
    for shown in [r"\casteljaupart{a}{Find the point.}", "See figure 1.", "{Figure 1. "] {
        assert!(manual.contains(shown), "{shown}: {manual}");
    }
    assert!(!manual.contains("own-file") && !manual.contains("brackets"));
    let folder = Folder::new();
    folder
        .write("own.toml", PARABOLA)
        .run(&["export", "own.toml", "--to", "moodle", "--out", "b.xml"]);
    assert!(
        folder.read("b.xml").contains("own.b:&lt;/code&gt; Find the point. Type it in brackets.")
    );
}

#[test]
fn an_answer_that_must_be_expanded_is() {
    let manual = manual("[[part]]\nid = 'a'\nanswer = '3t^2*(1 - t)'\nform = 'expanded'");
    assert!(manual.contains("3t^2") && !manual.contains("(1 - t)"), "{manual}");
}

#[test]
fn every_exercise_of_the_course_gives_its_reasoning_in_both_languages() {
    let course = exercise::load(None).unwrap();
    for exercise in &course {
        let first = exercise.set_parts().next().unwrap().1.solution.as_ref().expect(&exercise.id);
        assert_ne!(first.get(Lang::Es), first.get(Lang::En), "{}", exercise.id);
    }
    let book = Edition::new(Format::Markdown, Lang::Es).render(&course).unwrap();
    for slip in [" de de ", "sólo", "El libro escribe", "vec(x"] {
        assert!(!file(&book, "manual").contains(slip), "{slip}");
    }
}

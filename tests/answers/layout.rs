//! What the manual sets and leaves out: chapters, numbers, checks, proofs and automatic figures.

use casteljau::exercise::{self, Exercise};
use casteljau::textbook::Format;

use crate::common::Folder;
use crate::{book, exercise, file};

const PARABOLA: &str = "bezier({(0, 0), (4, 8), (8, 4)})";

fn parse(text: &str) -> Exercise {
    Exercise::parse("new", &format!("[given]\nc = '{PARABOLA}'\n{text}")).unwrap()
}

#[test]
fn exercises_come_in_chapters_under_their_own_numbers() {
    let folder = Folder::new();
    for (id, keys) in [
        ("a", "chapter = 'Splines'\nnumber = '4.1'"),
        ("b", "chapter = 'Conics'\nnumber = '3.10'"),
        ("c", "chapter = 'Conics'"),
        ("d", "chapter = 'Conics'\nnumber = '3.9'"),
    ] {
        folder.write(&format!("{id}.toml"), format!("{keys}\n[[part]]\nid = 'a'\nanswer = '1'"));
    }
    let book = book(&exercise::load(Some(&folder.path(""))).unwrap(), Format::Markdown);
    let headings = file(&book, "manual").lines().filter(|line| line.starts_with("##"));
    let expected =
        ["## Contents", "## Conics", "### 3.9 d", "### 3.10 b", "### c", "## Splines", "### 4.1 a"];
    assert_eq!(headings.collect::<Vec<_>>(), expected);
}

#[test]
fn a_check_is_not_set_but_keeps_its_macro_and_its_erratum() {
    let exercise = parse(
        "[[part]]\nid = 'a'\ncheck_only = true\nask = 'A probe.'\nanswer = 'c(1/2)'\nprinted = '(4, 6)'\nerratum = 'A slip.'
         [[part]]\nid = 'b'\nanswer = '2c(1/2)'",
    );
    let book = book(&[exercise], Format::Latex);
    let manual = file(&book, "manual");
    assert!(!manual.contains("A probe.") && !manual.contains("A slip."));
    // The part that is set must not refer to the working of the one that is not.
    assert!(manual.contains("c_0^2 = (4, 5)"), "{manual}");
    assert!(file(&book, "errata").contains("A slip."));
    assert!(file(&book, "answers").contains(r"\casteljaudefine{answer}{new.a}{(4, 5)}"));
}

#[test]
fn a_proof_has_its_model_solution_and_no_answer() {
    let exercise =
        parse("[[part]]\nid = 'a'\nteacher_marks = true\nsolution = 'It starts at {{c(0)}}.'");
    let book = book(&[exercise], Format::Html);
    let manual = file(&book, "manual");
    assert!(manual.contains("It starts at <span class=\"joined\"><math"), "{manual}");
    assert!(!manual.contains("class=\"answer\""));
}

/// The figures of an exercise, as TikZ.
fn figures(c: &str, answers: &[&str]) -> Vec<String> {
    let book = book(&[exercise(c, answers)], Format::Latex);
    let figures = file(&book, "manual").split("\n\\casteljaufigure{").skip(1);
    let picture = |rest: &str| rest.split_once(r"\end{tikzpicture}").unwrap().0.to_owned();
    figures.map(picture).collect()
}

#[test]
fn each_automatic_figure_shows_its_own_part() {
    let answers = ["c(1/2)", "c(0)", "polygon(elevate(c))", "split(c, 1/4)"];
    let [point, raised, halves] = &figures(PARABOLA, &answers)[..] else {
        panic!("c(0) has nothing new to show, and each other part has");
    };
    assert!(point.contains("c(1/2)") && !point.contains("tilde"));
    assert!(raised.contains(r"\tilde{c}_3") && !raised.contains("c(1/2)"));
    assert!(
        halves.contains("c^-_1") && halves.contains("c^+_1") && !halves.contains("tilde"),
        "{halves}"
    );

    let [basis] = &figures("{0, 1, 2, 3, 4}", &["basis(2, 1, c, 2)"])[..] else {
        panic!("one part has one figure");
    };
    assert!(basis.contains("N_{1,2}") && !basis.contains("N_{0,2}"));
}

#[test]
fn two_unnamed_curves_of_a_figure_have_different_letters() {
    let exercise = parse(
        "[[part]]\nid = 'a'\nanswer = '1'\n[[figure]]\ndraw = ['split(c, 1/2)[0]', 'split(c, 1/2)[1]']",
    );
    let book = book(&[exercise], Format::Latex);
    let manual = file(&book, "manual");
    assert_eq!([manual.matches("c_1").count(), manual.matches("p_1").count()], [1, 1]);
}

/// On clamped knots the two conventions give the same functions within the domain.
#[test]
fn end_functions_stop_at_the_ends_of_the_domain() {
    let strokes = |knots, answer| {
        let figure = figures(knots, &[answer]).remove(0);
        Vec::from_iter(
            figure.lines().filter(|line| line.starts_with(r"\draw[ink14407A")).map(str::to_owned),
        )
    };
    let nodal = strokes("{0, 0, 1, 2, 2}", "nodal_pieces(2, 0, c)");
    assert!(!nodal.is_empty());
    assert_eq!(nodal, strokes("{0, 0, 0, 1, 2, 2, 2}", "basis_pieces(2, 0, c)"));
}

//! What the pages say.

use casteljau::Budget;
use casteljau::exercise::{self, Exercise, Lang};
use casteljau::textbook::{Edition, Error, Format};

use crate::{CONIC, book, exercise, file};

#[test]
fn the_course_is_one_page_in_its_order_with_nothing_to_fetch() {
    let course = exercise::load(None).unwrap();
    let book = Edition::new(Format::Html, Lang::Es).render(&course).unwrap();
    let mut page = file(&book, "manual-es.html");
    for absent in
        ["<code>", "<merror", "&amp;nbsp", "<script", "src=", "href=\"http", "url(", "The ", "{{"]
    {
        assert!(!page.contains(absent), "{absent}");
    }
    for place in ["<a href=\"#", "<h3 id=\""] {
        for exercise in &course {
            page = page.split_once(&format!("{place}{}\"", exercise.id)).expect(&exercise.id).1;
        }
    }
    let errata =
        course.iter().flat_map(|exercise| &exercise.parts).filter(|part| part.erratum.is_some());
    assert_eq!(file(&book, "errata").matches("Debe decir").count(), errata.count());
    assert!(book.unexplained().is_empty());
}

#[test]
fn special_characters_come_out_as_text() {
    let text = r"50% a_b & <i>x</i> #1 \x $a<b$ $\text{<u>}$ $\input{f}$";
    let conic =
        CONIC.replace("title = {", &format!("statement = '{text}'\ntitle = '{text}'\nsource = {{"));
    let exercises = [Exercise::parse("50% <é>", &conic).unwrap()];
    let expected = [
        (
            Format::Latex,
            r"50\% a\_b \& \textless{}i\textgreater{}x\textless{}/i\textgreater{} \#1 \textbackslash{}x $a<b$",
        ),
        (Format::Markdown, r"50% a\_b &amp; &lt;i&gt;x&lt;/i&gt; \#1 \\x $a\lt b$"),
        (Format::Html, r"50% a_b &amp; &lt;i&gt;x&lt;/i&gt; #1 \x <math"),
    ];
    for (format, escaped) in expected {
        let book = book(&exercises, format);
        let manual = file(&book, "manual");
        assert!(manual.matches(escaped).count() >= 2, "{manual}");
        match format {
            Format::Latex => {
                assert!(!manual.contains(r"\input{f}"));
                assert!(file(&book, "answers").contains(r"{answer}{50\% <é>.a}"));
            }
            _ => assert!(
                ["<i>", "<u>", "<é>", "<<"].iter().all(|tag| !manual.contains(tag)),
                "{manual}"
            ),
        }
    }
}

#[test]
fn an_erratum_says_where_what_and_why() {
    let conic = format!("{CONIC}printed = '(26/41, 21/41)'\n");
    let explained = format!("{conic}erratum = 'A slip of the pen.'");
    for (text, why, unexplained) in
        [(&explained, "A slip of the pen.", 0), (&conic, "no cause is recorded", 1)]
    {
        let book = book(&[Exercise::parse("conic", text).unwrap()], Format::Markdown);
        let mut sheet = file(&book, "errata");
        for next in
            ["A conic", "**a)**", "Printed", r"\frac{21}{41}", "Right", r"\frac{20}{41}", why]
        {
            sheet = sheet.split_once(next).expect(next).1;
        }
        assert_eq!(book.unexplained().len(), unexplained);
    }
    let right = format!("{CONIC}printed = '(52/82, 20/41)'\n");
    let book = book(&[Exercise::parse("conic", &right).unwrap()], Format::Markdown);
    assert!(file(&book, "errata").contains("There are none."));
}

#[test]
fn a_random_exercise_is_solved_with_a_student_s_data() {
    let text = "format = 1\n[random]\nk = '1000..9999'\n[[part]]\nid = 'a'\nanswer = '2k'";
    let exercises = [Exercise::parse("double", text).unwrap()];
    for student in ["", "s001", "s002"] {
        let edition = Edition::new(Format::Latex, Lang::En).with_variant(7, student);
        let variant = exercises[0].variant(7, student, Budget::DEFAULT).unwrap();
        let k: u32 = variant.drawn()[0].1.to_string().parse().unwrap();
        let book = edition.render(&exercises).unwrap();
        assert!(file(&book, "answers").contains(&format!("{{answer}}{{double.a}}{{{}}}", 2 * k)));
        assert!(file(&book, "manual").contains(&format!("k = {k}")), "{}", file(&book, "manual"));
    }
}

#[test]
fn ids_that_run_together_are_refused_and_figures_keep_apart() {
    let named = |id, part| Exercise::parse(id, &CONIC.replace("id = \"a\"", part)).unwrap();
    let clash = [named("a.b", "id = 'c'"), named("a", "id = 'b.c'")];
    let outcome = Edition::new(Format::Latex, Lang::En).render(&clash);
    assert!(matches!(outcome, Err(Error::SameName(name)) if name == "a.b.c"));
    let book = book(&[named("Á", "id = 'a'"), named("É", "id = 'a'")], Format::Markdown);
    let figures: Vec<_> =
        book.files().map(|file| file.0).filter(|name| name.ends_with(".svg")).collect();
    assert_eq!(figures, ["figures-en/_-1.svg", "figures-en/__2-1.svg"]);
}

#[test]
fn a_curve_gets_a_figure_unasked_unless_it_has_symbols() {
    for (c, figures) in
        [("bezier({(0, 0), (1, 2), (3, 0)})", 1), ("bezier({(0, 0), (1, a), (3, 0)})", 0)]
    {
        let book = book(&[exercise(c, &["c(1/3)"])], Format::Html);
        assert_eq!(file(&book, "manual").matches("<svg").count(), figures);
    }
}

//! The files that `grade` writes, and those that it leaves alone.

use std::fs;

use pretty_assertions::assert_eq;
use serde_json::{Value, json};

use crate::{assert_refused, class, from_csv, grade, marks, strings, to_csv, tree};

const CLASS: &str = "student;arch.a;arch.b;arch.c\n\
    s1;(1/2, 3/2);-0,5;(0,0) (1/2,1) (1/2,3/2)\n\
    s2;(7, 7);2-Jan;(0,0) (1/2,1) (5,5)\n\
    s3;;;\n";

#[test]
fn the_gradebook_and_gradescope_agree_with_the_marks() {
    let folder = class(CLASS);
    let lines = grade(&folder, &[]).json();
    assert_eq!(lines.len(), 9);
    for (key, value) in [
        ("student", "s1"),
        ("exercise", "arch"),
        ("part", "a"),
        ("verdict", "correct"),
        ("read_as", "(1/2, 3/2)"),
    ] {
        assert_eq!(lines[0][key], value);
    }
    let expected = "student,total,out of,to review,arch.a,arch.b,arch.c\ns1,5,5,0,1,1,3\ns2,2,5,1,0,,2\ns3,0,5,0,0,0,0\n";
    assert_eq!(folder.read("out/gradebook.csv"), expected);
    let results: Value =
        serde_json::from_str(&folder.read("out/gradescope/s1/results.json")).unwrap();
    assert_eq!(results["score"], 5);
    let test = &results["tests"][2];
    assert_eq!(
        [&test["name"], &test["score"], &test["max_score"]],
        [&json!("arch.c"), &json!(3), &json!(3)]
    );
    assert!(
        folder
            .read("out/gradescope/s2/results.json")
            .contains("to review, which may raise the score: 1")
    );
}

#[test]
fn a_page_is_typeset_and_shows_solutions_only_on_request() {
    let folder = class("student,arch.b,arch.c\ns1,7,(0 0) (3 1) (5 5)\n");
    let half = "<mfrac><mrow><mn>1</mn></mrow><mrow><mn>2</mn></mrow></mfrac>";
    grade(&folder, &["--lang", "es"]);
    let page = folder.read("out/feedback/s1.html");
    for piece in ["lang=\"es\"", "Incorrecta", "<math", "<svg"] {
        assert!(page.contains(piece), "{piece}");
    }
    for piece in [half, "1/2", "Solución", "<script", "src=", "href="] {
        assert!(!page.contains(piece), "{piece}");
    }
    grade(&folder, &["--solutions"]);
    assert!(folder.read("out/feedback/s1.html").contains(half));
}

#[test]
fn students_text_stays_text_and_an_id_chooses_no_path() {
    let ids = [
        "../../up",
        "/root",
        "=1+1",
        "x;@SUM(1)",
        "<script>id</script>",
        "ab",
        "AB",
        "nul",
        "class",
    ];
    let answers = [
        "<script>1</script>",
        "\"><img src=x>",
        "{{c(0.5)}} $x$",
        "$\\text{<script>}$",
        "\u{1b}[2J\"\n[[override]]",
    ];
    let rows = ids
        .iter()
        .zip(answers.iter().cycle())
        .map(|(id, answer)| strings([*id, "<script>name", answer]));
    let folder = class(to_csv(
        &[vec![strings(["student", "name", "arch.a"])], rows.collect()].concat(),
        b',',
    ));
    for _again_with_its_own_overrides in 0..2 {
        let run = grade(&folder, &[]);
        assert_eq!(Vec::from_iter(run.json().iter().map(|line| line["student"].clone())), ids);
        assert!(!run.stderr.contains('\u{1b}'));
    }
    let files = tree(&folder.path(""));
    assert_eq!(files.len(), 2 + 4 + 2 * ids.len());
    assert_eq!(files.keys().filter(|name| name.starts_with("out/feedback/")).count(), ids.len());
    for (name, page) in files.iter().filter(|(name, _)| name.ends_with(".html")) {
        let page = String::from_utf8_lossy(page);
        assert!(!page.contains("<script") && !page.contains("<img"), "{name}");
        assert!(name == "out/class.html" || !page.contains("<mfrac>"), "{name}");
    }
    let gradebook = from_csv(&folder.read("out/gradebook.csv"));
    assert_eq!([&gradebook[3][0], &gradebook[4][0]], ["'=1+1", "x;'@SUM(1)"]);
}

#[test]
fn regrading_removes_stale_pages_and_touches_nothing_else() {
    let folder = class(CLASS);
    folder.write("out/feedback/mine.html", "mine");
    marks(&grade(&folder, &[]));
    let first = tree(&folder.path("out"));
    marks(&grade(&folder, &[]));
    assert_eq!(tree(&folder.path("out")), first);

    folder.write("out/feedback/s3.html", "annotated").write("answers", "student,arch.b\ns1,7\n");
    assert!(
        grade(&folder, &[])
            .stderr
            .replace('\\', "/")
            .contains("kept because they have been changed: feedback/s3.html")
    );
    let left = tree(&folder.path("out"));
    let expected = ".casteljau-grade class.html feedback/mine.html feedback/s1.html feedback/s3.html \
        gradebook.csv gradescope/s1/results.json overrides.toml";
    assert_eq!(strings(left.keys()).join(" "), expected);
    assert_ne!(left["feedback/s1.html"], first["feedback/s1.html"]);
    assert!(!folder.path("out/gradescope/s2").exists());
}

#[test]
fn a_file_of_the_teachers_in_the_way_stops_the_run_with_nothing_changed() {
    let folder = class(CLASS);
    folder.write("out/class.html", "mine");
    assert_refused(&grade(&folder, &[]), &["class.html", "was not written by casteljau"]);
    assert_eq!(fs::read_dir(folder.path("out")).unwrap().count(), 1);

    fs::remove_file(folder.path("out/class.html")).unwrap();
    marks(&grade(&folder, &[]));
    let before = tree(&folder.write("out/gradebook.csv", "edited").path("out"));
    assert_refused(&grade(&folder, &["--lang", "es"]), &["gradebook.csv", "se ha modificado"]);
    assert_eq!(tree(&folder.path("out")), before);
}

#[test]
fn the_list_of_format_1_is_read_and_reaches_nothing_outside() {
    // The digest is the start of the SHA-256 of "abc".
    let entry = |name| format!("ba7816bf8f01cfea414140de5dae2223 {name}\n");
    let list = format!(
        "casteljau wrote these files; format 1\n{}{}",
        entry("old.html"),
        entry("../outside")
    );
    let folder = class(CLASS);
    folder.write("out/.casteljau-grade", list).write("out/old.html", "abc").write("outside", "abc");
    marks(&grade(&folder, &[]));
    assert!(!folder.path("out/old.html").exists() && folder.path("outside").exists());
}

#[cfg(unix)]
#[test]
fn the_drafts_of_a_killed_run_are_cleared() {
    let folder = class("student,arch.b\ns1,7\n");
    grade(&folder, &[]);
    let before = tree(&folder.path("out"));
    for place in ["", "feedback/", "gradescope/s1/", "gradescope/s2/"] {
        folder.write(&format!("out/{place}.casteljau-7-0.tmp"), "half");
    }
    grade(&folder, &[]);
    assert!(tree(&folder.path("out")) == before);
}

#[test]
fn a_wrong_derivative_is_an_arrow_on_the_curve() {
    let folder = class("student,arch.b\ns1,\"(1, 1)\"\n");
    folder.write("arch.toml", crate::ARCH.replace("-c(1/2)[0]", "derivative(c, 1/2)"));
    for (options, caption) in [
        (&[][..], "The arrow is your vector."),
        (&["--solutions"], "the right one, to the circle."),
    ] {
        grade(&folder, options);
        assert!(folder.read("out/feedback/s1.html").contains(caption));
    }
}

#[test]
fn a_report_can_cross_threads_and_panics_as_it_always_could() {
    fn is_plain<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe>() {}
    is_plain::<casteljau::grade::Report>();
    is_plain::<casteljau::grade::Options>();
}

#[test]
fn only_the_teacher_sees_the_other_readings_of_an_answer() {
    let folder = crate::Folder::new();
    crate::grade_example(folder.write("a.csv", "student,quadrant.c\ns1,1/2w\n"), "a.csv", "");
    let shows = |page| folder.read(page).contains("1&#x2f;(2*w)");
    assert_eq!(["out/class.html", "out/feedback/s1.html"].map(shows), [true, false]);
}

//! Reports as the platforms write them. Those in `exports` are files; the rest vary them.

use pretty_assertions::assert_eq;

use crate::{
    ARCH, Folder, Run, assert_refused, assert_told, class, grade, grade_example, marks, strings,
    totals,
};

const EXPORTS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/grade/exports");

/// Grades a file of `exports`, with one of them for its roster if `roster` is not empty.
fn grade_export(folder: &Folder, file: &str, parts: &str, roster: &str) -> Run {
    let (file, path) = (format!("{EXPORTS}/{file}"), format!("{EXPORTS}/{roster}"));
    let mut args =
        vec!["grade", crate::example::EXERCISES, &file, "--out", "out", "--parts", parts];
    args.extend(["--roster", &path].into_iter().filter(|_| !roster.is_empty()));
    folder.run(&args)
}

#[test]
fn each_export_gives_its_totals() {
    let full = &["s001@example.org 3/3"][..];
    for (file, parts, expected) in [
        ("overdue-es/in.csv", "conic", full),
        ("all-tries/in.csv", "conic", full),
        ("question-numbers/in.csv", "conic.a,cubic.b,spline.b", full),
        ("gradescope-two-files/submission", "conic", full),
        ("gradescope-two-files", "conic", full),
        ("one-line-labels/in", "conic", &["s001 3/3"]),
        (
            "essay-labelled/in.csv",
            "conic",
            &["s001@example.org 3/3", "s002@example.org 0/3", "s003@example.org 3/3"],
        ),
        ("essay-bold/in.csv", "cubic.d", &["s001@example.org 0/1?"]),
        ("no-attempt/in.csv", "conic", &["s001@example.org 3/3", "s002@example.org /3"]),
        ("cloze-labelled/in.csv", "conic", full),
        ("feedback-column/in.csv", "conic", full),
        ("feedback-column/es.csv", "conic", full),
        ("online-text/in", "conic", &["F1 L1_101 3/3"]),
        ("worksheet/in.csv", "conic", full),
        ("assign-zip/in.zip", "conic", &["F1 L1_101 3/3"]),
        ("canvas/in.csv", "conic", &["s001 3/3"]),
        ("blackboard/in.xls", "conic", &["s001 3/3"]),
        ("moodle-drawn-variant/in.csv", "own", &["s001@example.org /1?", "s002@example.org /1?"]),
    ] {
        let folder = Folder::new();
        assert_eq!(totals(&folder, &grade_export(&folder, file, parts, "")), expected, "{file}");
    }
}

#[test]
fn an_assignments_variants_need_its_roster() {
    let folder = Folder::new();
    assert_refused(
        &grade_export(&folder, "assign-variants/in", "own", ""),
        &["grading worksheet", "--roster"],
    );
    for roster in ["assign-variants/worksheet.csv", "assign-variants/roster.csv"] {
        let run = grade_export(&folder, "assign-variants/in", "own", roster);
        assert_eq!(
            totals(&folder, &run),
            strings((1..=5).map(|n| format!("s00{n}@example.org 1/1")))
        );
    }
}

#[test]
fn another_address_is_a_stranger_and_an_absentee() {
    let folder = Folder::new();
    let run = grade_export(&folder, "other-address/in.csv", "own", "other-address/roster.csv");
    assert_eq!(
        totals(&folder, &run)[2..],
        [
            "s003@example.org 1/1",
            "s004@example.com /1?",
            "s004@example.org /1",
            "s005@example.org /1"
        ]
    );
    assert_told(
        &run,
        &[
            "`s004@example.com` (`s004@example.org`?)",
            "empty: `s004@example.org`, `s005@example.org`",
        ],
    );
}

#[test]
fn the_wrong_report_is_refused_with_the_right_one_named() {
    let run = grade_export(&Folder::new(), "grades-report/in.csv", "conic", "");
    assert_refused(&run, &["Grades report", "Responses"]);
    for (table, right) in [
        (
            "Nombre,Dirección de correo,Estado,\"Calificación/10,00\",\"P. 1a /3,33\"\nx,a@b.c,Finalizado,1,1\n",
            "Responses",
        ),
        (
            "First name,Email address,Quiz: One (Real),Last downloaded from this course\nx,a@b.c,1,1\n",
            "Responses",
        ),
        (
            "Email,Status,Completed,Grade/10,Question 1\na@b.c,Finished,today,1,Find 2\n",
            "without the responses",
        ),
        ("Question Id,Question Title,Answered Student Count\n1,x,3\n", "Student Analysis"),
        ("Student,ID,SIS User ID,Quiz (7),Current Score\nx,1,s1,1,1\n", "Student Analysis"),
        ("Username,Question ID,Question,Answer\ns1,Question ID 1,x,1\n", "By User"),
        ("student,total,out of,to review,arch.b\ns1,1,1,0,1\n", "gradebook that casteljau wrote"),
        ("[[{\"email\": \"a@b.c\"}]]", "as CSV"),
    ] {
        assert_refused(&grade(&class(table), &["--in-order"]), &[right]);
    }
}

#[test]
fn a_status_that_is_not_known_does_not_replace_a_finished_attempt() {
    for (finished, other) in [("Finished", "Suspendido"), ("Acabat", "En curs")] {
        let table = format!(
            "Email,Status,Started,Completed,Response 1\n\
             s@x.org,{finished},1 March 2026 9:00,1 March 2026 9:30,-1/2\ns@x.org,{other},2 March 2026 9:00,-,7\n"
        );
        let run = grade(&class(table), &["--parts", "arch.b"]);
        assert_eq!(marks(&run), ["s@x.org b correct 1"]);
        assert_told(&run, &["status is not known", other]);
    }
}

#[test]
fn all_tries_are_merged_within_each_attempt_and_each_namesake() {
    let table = "Last name,First name,Email address,Status,Started,Response A,Response B\n\
        L,F,s1@x.org,,1 March 2026 9:00,(0.5 1.5),7\nL,F,,,1 March 2026 9:00,-,8\nL,F,,Finished,1 March 2026 9:00,-,-1/2\n\
        L,F,s2@x.org,Finished,1 March 2026 9:00,(9 9),-\n\
        L,F,s1@x.org,,2 March 2026 9:00,(9 9),9\nL,F,,In progress,2 March 2026 9:00,(8 8),-\n";
    assert_eq!(
        marks(&grade(&class(table), &["--parts", "arch.a,arch.b"])),
        [
            "s1@x.org a correct 1",
            "s1@x.org b correct 1",
            "s2@x.org a wrong 0",
            "s2@x.org b blank 0"
        ]
    );
}

#[test]
fn blackboard_shuffles_its_questions_and_keeps_html() {
    let table = "Username\tQuestion ID 1\tQuestion 1\tAnswer 1\tAuto Score 1\tQuestion ID 2\tQuestion 2\tAnswer 2\tAuto Score 2\n\
        s1\tQuestion ID 1\t<p>arch.a: find</p>\t<p>(1/2,&nbsp;3/2)</p>\t0\tQuestion ID 2\t<p>arch.b: find</p>\t<Unanswered>\t0\n\
        s2\tQuestion ID 1\t<p>arch.b: find</p>\t-1/2\t0\tQuestion ID 2\t<p>arch.a: find</p>\t(1, 1)\t0\n";
    assert_eq!(
        marks(&grade(&class(table), &[])),
        ["s1 a correct 1", "s1 b blank 0", "s2 a wrong 0", "s2 b correct 1"]
    );
}

#[test]
fn canvas_lists_the_newest_attempt_first_and_may_lack_an_id() {
    let table = "name,id,sis_id,section,submitted,attempt,7: Read this,0,8: Find the point,1.0,9: And the number,1.0,n correct,n incorrect,score\n\
        A,11,s1,x,2026-02-07 09:50:00 UTC,2,,,\"(1/2\\, 3/2)\",0,-1/2,0,0,2,0\n\
        A,11,s1,x,2026-02-06 09:50:00 UTC,1,,,\"(9, 9)\",0,9,0,0,2,0\n\
        B,12,,x,2026-02-06 09:50:00 UTC,1,,,,0,9,0,0,2,0\n";
    assert_eq!(
        marks(&grade(&class(table), &["--parts", "arch.a,arch.b"])),
        ["s1 a correct 1", "s1 b correct 1", "12 a blank 0", "12 b wrong 0"]
    );
}

#[test]
fn gradescope_has_one_student_whatever_the_files_and_can_hide_results() {
    let folder = Folder::new();
    folder
        .write(
            "submission_metadata.json",
            r#"{"users": [{"email": "s1@example.org", "sid": 7, "name": null}]}"#,
        )
        .write("submission/work/answers.txt", "conic.a: (15/17, 24/17)\nconic.b: ellipse")
        .write("submission/work/notes.md", "I used de Casteljau's algorithm");
    let run = grade_example(
        &folder,
        "submission",
        "--parts conic --visibility after-published --out-of 6",
    );
    assert_eq!(totals(&folder, &run), ["s1@example.org 2/6?"]);
    let results: serde_json::Value =
        serde_json::from_str(&folder.read("out/gradescope/s1@example.org/results.json")).unwrap();
    assert_eq!((&results["score"], &results["visibility"]), (&2.into(), &"after_published".into()));
}

#[test]
fn a_check_counts_only_where_the_answers_have_it_and_a_proof_goes_to_the_teacher() {
    let file = ARCH.replace("id = \"b\"", "id = \"b\"\ncheck_only = true")
        + "[[part]]\nid = 'd'\nteacher_marks = true\nsolution = 'By symmetry.'";
    let graded = |table: &str, options: &[&str]| {
        marks(&grade(class(table).write("arch.toml", &file), options))
    };
    assert_eq!(graded("student,arch.b\ns1,-1/2\n", &["--parts", "arch"]), ["s1 b correct 1"]);
    let report = "Email,Response 1,Response 2,Response 3\ns@x.org,(9 9),,It is so\n";
    assert_eq!(
        graded(report, &[]),
        ["s@x.org a wrong 0", "s@x.org c blank 0", "s@x.org d review 0"]
    );
    let older = "Email,Response 1,Response 2,Response 3,Response 4\ns@x.org,(9 9),-1/2,,\n";
    assert_eq!(graded(older, &[])[1], "s@x.org b correct 1");
    let folder = class("s1");
    folder.write("arch.toml", &file).run(&["sheets", "arch.toml", "answers", "--out", "out"]);
    assert!(folder.read("out/answers.csv").starts_with("student,arch.a,arch.c,arch.d\n"));
}

#[test]
fn under_lang_es_the_command_speaks_spanish() {
    let folder = class("Email,arch.b,arch.z\ns@x.org,7,1\n");
    let run = |more: &[&str]| {
        folder.run(
            &[&["grade", "arch.toml", "answers", "--out", "out", "--lang", "es"], more].concat(),
        )
    };
    assert_refused(&run(&[]), &["la columna `arch.z` no corresponde a ningún apartado"]);
    assert_refused(
        &run(&["--ignore", "#3", "--roster", "gone.csv"]),
        &["no se puede leer gone.csv: no existe"],
    );
    let run = run(&["--ignore", "#3"]);
    assert_told(&run, &["nota: los estudiantes se identifican por `Email`"]);
    assert!(run.stdout.starts_with("estudiantes: 1; respuestas: 0 correctas"));
}

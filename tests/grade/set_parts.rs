//! What one student types changes nobody else's total.

use pretty_assertions::assert_eq;

use crate::{Folder, assert_told, grade_example, marks, strings, to_csv, totals};

const RIGHT: &str = "conic.a: (15/17, 24/17)\nconic.b: hyperbola\nconic.c: yes";
const TAG: &str = "[conic Q-KK4-DC6]\n";

#[test]
fn a_stray_label_or_tag_sets_nothing() {
    for (tag, stray) in [
        ("", "cubic.c: 1/3"),
        (TAG, "cubic.c: 1/3"),
        (TAG, "[cubic Q-211-5JB]\ncubic.c: 1/3"),
        (TAG, "[cubic Q-AAA-AAA]\ncubic.c: 1/3"),
    ] {
        let folder = Folder::new();
        let texts = [format!("{tag}{RIGHT}"), format!("{tag}{RIGHT}\n{stray}")];
        let mut rows = vec![strings(["student", "Response 1"])];
        for (id, text) in ["s1", "s2"].into_iter().zip(&texts) {
            folder.write(&format!("in/{id}.txt"), text);
            rows.push(strings([id, text]));
        }
        // A second attempt is not a second student.
        rows.push(rows[2].clone());
        folder.write("in.csv", to_csv(&rows, b','));
        for answers in ["in", "in.csv"] {
            let run = grade_example(&folder, answers, "");
            assert_eq!(totals(&folder, &run), ["s1 3/3", "s2 3/3"], "{answers}: {stray}");
            assert_told(&run, &["conic.a + conic.b + conic.c (2)", "nobody: `s2` (cubic.c)"]);
        }
    }
}

#[test]
fn a_chosen_part_counts_whether_or_not_one_student_answers_it() {
    for last in ["", "; conic.c: yes"] {
        let folder = Folder::new();
        let row = |id, more| format!("{id},conic.b: hyperbola{more},cubic.c: 1/3\n");
        folder.write(
            "in.csv",
            format!("student,Response 1,Response 2\n{}{}", row("s1", ""), row("s2", last)),
        );
        let run = grade_example(&folder, "in.csv", "--parts conic,cubic.c");
        assert_eq!(totals(&folder, &run)[0], "s1 2/4");
    }
}

#[test]
fn an_exercise_that_few_answer_is_a_warning() {
    let folder = Folder::new();
    for number in 1..=5 {
        let more = if number > 3 { "\nspline.b: (35/12, 3/2)" } else { "" };
        folder.write(&format!("in/s{number}.txt"), format!("{RIGHT}{more}"));
    }
    let run = grade_example(&folder, "in", "");
    assert_eq!(totals(&folder, &run)[2..4], ["s3 3/5", "s4 4/5"]);
    assert_told(&run, &["warning: these parts are taken as set", "spline.b (2)"]);
}

#[test]
fn a_line_of_an_answer_is_not_given_to_another_part() {
    let folder = Folder::new();
    let part = |id, answer| format!("[[part]]\nid = '{id}'\nanswer = '{answer}'\n");
    folder
        .write("set/e.toml", part("a", "(1, 2)") + &part("y", "5"))
        .write("set/f.toml", part("k", "3"))
        .write("in/s1.txt", "e.a:\nx: 1\ny: 2\ne.y: 5\nf.k: 3")
        .write("in/s2.txt", "e.a: (1, 2)\ne.y: 5\nk) 3")
        .write("in/s3.txt", "e.y: 4\nP.S.: I mean 5\nf.k: 4");
    let run = folder.run(&["grade", "set", "in", "--out", "out", "--json", "--parts", "e,f"]);
    let expected = [
        ["s1 a correct 1", "s1 y correct 1", "s1 k correct 1"],
        ["s2 a correct 1", "s2 y correct 1", "s2 k review 0"],
        ["s3 a review 0", "s3 y review 0", "s3 k wrong 0"],
    ];
    assert_eq!(marks(&run), expected.concat());
}

//! Each student's own statements.

use std::collections::BTreeSet;

use pretty_assertions::assert_eq;

use crate::{Folder, marks, strings, tree};

/// The answer is (500k, 777).
const OWN: &str = r#"
format = 1
statement = "The number is {{k}}."
[random]
k = "101..999"
[[part]]
id = "a"
answer = "bezier({(0, 0), (1000k, 1554)})(1/2)"
"#;

#[test]
fn grade_marks_against_the_draw_on_the_sheet() {
    let folder = Folder::new();
    let ids = strings((1..=6).map(|number| format!("s{number}@example.org")));
    folder.write("own.toml", OWN).write("roster.txt", ids.join("\n"));
    let run =
        folder.run(&["sheets", "own.toml", "roster.txt", "--out", "out", "--seed", "7", "--json"]);
    let (mut table, mut draws) = ("Email,own.a\n".to_owned(), BTreeSet::new());
    for (line, id) in run.json().iter().zip(&ids) {
        assert_eq!(line["student"], **id);
        let sheet = folder.read(&format!("out/{}", line["file"].as_str().unwrap()));
        let k: u32 = sheet.split_once("<mn>").unwrap().1[..3].parse().unwrap();
        assert!(!sheet.contains(&format!(">{}<", 500 * k)));
        table += &format!("{},({} 777)\n", id.to_uppercase(), 500 * k);
        draws.insert(k);
    }
    assert_eq!(draws.len(), 6);
    assert_eq!(folder.read("out/print.html").matches("<article").count(), 6);
    assert!(folder.read("out/answers.csv").starts_with("student,own.a\ns1@example.org,\n"));

    let sheets = tree(&folder.write("answers.csv", table).path("out/sheets"));
    let grade = |seed| {
        folder.run(&["grade", "own.toml", "answers.csv", "--out", "out", "--seed", seed, "--json"])
    };
    assert_eq!(
        marks(&grade("7")),
        strings(ids.iter().map(|id| id.to_uppercase() + " a correct 1"))
    );
    assert!(grade("8").stderr.contains("the seed and the ids"));
    assert_eq!(tree(&folder.path("out/sheets")), sheets);
}

#[test]
fn a_roster_may_be_moodles_list_and_a_filled_table_is_kept() {
    let folder = Folder::new();
    let roster =
        "Nombre,Apellido(s),Dirección de correo,Grupos,Otra\nStudent,001,s1@example.org,A,x\n";
    folder.write("own.toml", OWN).write("roster.csv", roster).write("out/answers.csv", "filled in");
    let run = folder.run(&["sheets", "own.toml", "roster.csv", "--out", "out"]);
    assert_eq!(run.status, 0, "{}", run.stderr);
    assert!(folder.read("out/sheets/s1@example.org.html").contains("<h1>Student 001</h1>"));
    assert_eq!(folder.read("out/answers.csv"), "filled in");
}

#[test]
fn a_sheet_has_the_data_that_the_question_needs_and_no_answer() {
    let sheet = |statement: &str, random: &str, answer: &str| {
        let folder = Folder::new();
        let exercise = format!(
            "format = 1\nstatement = '{statement}'\n[random]\n{random}\n\
             [given]\nc = 'bezier({{(0, 0), (777, k)}})'\n[[part]]\nid = 'a'\nanswer = '{answer}'"
        );
        folder.write("own.toml", exercise).write("roster.txt", "s1");
        let run = folder.run(&["sheets", "own.toml", "roster.txt", "--out", "out"]);
        assert_eq!(run.status, 0, "{}", run.stderr);
        let sheet = folder.read("out/sheets/s1.html");
        ["777", "555", "333"].map(|number| sheet.contains(&format!("<mn>{number}</mn>")))
    };
    let (one, two) = ("k = ['555']", "k = ['555']\ns = ['333']");
    assert_eq!(sheet("Raise $c$ to degree 2.", one, "polygon(elevate(c))"), [true, true, false]);
    assert_eq!(sheet("Find $c(s)$.", two, "c(s)"), [true; 3]);
    assert_eq!(sheet("Find the side of height $k$.", one, "polygon(c)"), [false, true, false]);
}

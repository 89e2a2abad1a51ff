//! `check`, and what `verify` does for marking.

use serde_json::json;

use crate::common::Folder;

const FILE: &str = "format = 1
[[part]]
id = 'a'
name = 'A'
answer = '-1/2'
points = 3
rounded = { digits = 1, credit = 0.5 }
[[part]]
id = 'b'
answer = '2A'
follow_through = true
";

#[test]
fn check_prints_the_mark() {
    let folder = Folder::new();
    folder.write("half.toml", FILE);
    let run = folder.run(&["check", "half.toml", "a", "-0,5", "--json", "--lang", "es"]);
    let expected = json!({ "verdict": "correct", "points": 3, "read_as": "-0.5", "feedback": "Correcto.", "mistake": null });
    assert_eq!((run.status, run.json()), (0, vec![expected]));
    let run = folder.run(&["--json", "check", "half.toml", "a", "-0.51"]);
    assert_eq!((run.status, &run.json()[0]["points"]), (1, &json!(1.5)));
    assert_eq!(
        folder.run(&["check", "half.toml", "a", "-", "--json"]).json()[0]["verdict"],
        "blank"
    );
    assert_eq!(folder.run(&["check", "half.toml", "b", "6", "--earlier", "a=3"]).status, 0);
    let run = folder.run(&["check", "problema-3.1", "a", "(2/3; 4/9)"]);
    assert!(
        run.stdout.contains("read as   (2/3, 4/9)") && run.stdout.contains("ignored the weights")
    );
}

#[test]
fn check_names_what_it_cannot_use() {
    let folder = Folder::new();
    folder.write("half.toml", FILE);
    for (args, cause) in [
        (&["half.toml", "z", "1"][..], "its parts are a, b"),
        (&["half.toml", "a", "1", "--earlier", "b=1"], "does not come before"),
        (&["3.1", "a", "1"], "`problema-3.1`"),
        (&["lost.toml", "a", "1"], "lost.toml"),
        (&[".", "a", "1"], "is a folder"),
    ] {
        let run = folder.run(&[&["check"], args].concat());
        assert!(run.status == 2 && run.stderr.contains(cause), "{run:?}");
    }
}

#[test]
fn init_writes_the_practice_set() {
    let folder = Folder::new();
    folder.run(&["init", "course"]);
    let run = folder.run(&["verify", "course/practice", "--draws", "1", "--json"]);
    assert_eq!((run.status, &run.json()[0]["draws"]), (0, &json!(1)));
}

#[test]
fn verify_holds_a_file_to_its_marking_keys() {
    for (more, status, cause) in [
        ("sample = [{ response = '-1', verdict = 'correct' }]", 0, "samples: 1"),
        (
            "sample = [{ response = '1', verdict = 'correct' }]",
            1,
            "`1` is marked wrong, not correct",
        ),
        ("sample = [{ response = '-1', verdict = 'correct', points = 2 }]", 1, "earns 1, not 2"),
        ("sample = [{ response = '5', verdict = 'wrong', mistake = 'scaled' }]", 1, "not scaled"),
        ("sample = [{ response = '5', verdict = 'right' }]", 2, "`correct`"),
        (
            "sample = [{ response = '5', verdict = 'wrong', earlier = { z = '1' } }]",
            2,
            "no earlier part",
        ),
        ("accept = 'response > 0'", 1, "own answer"),
        ("accept = 'response'", 2, "true or false"),
        ("accept = 'true'\nup_to = 'scale'", 2, "only one of"),
        ("up_to = 'order'", 2, "does not fit"),
        ("rounded = { digits = 2, credit = 50 }", 2, "from 0 to 1"),
        ("rounded = { digts = 2, credit = 1 }", 2, "`digits`"),
        ("[[part.mistake]]\nid = 'm'\nanswer = '1/0'\nfeedback = ''", 2, "division by zero"),
        ("[[part]]\nid = 'c'\nanswer = '1'\nfollow_through = true", 1, "no earlier part"),
    ] {
        let run =
            Folder::new().write("half.toml", format!("{FILE}{more}")).run(&["verify", "half.toml"]);
        assert!(
            run.status == status && format!("{}{}", run.stdout, run.stderr).contains(cause),
            "{more}: {run:?}"
        );
    }
}

#[test]
fn the_manuals_examples_hold() {
    let block =
        |page: &'static str, fence| page.split(fence).nth(1).unwrap().split("```").next().unwrap();
    let folder = Folder::new();
    folder.write("conic.toml", block(include_str!("../../docs/authors/exercises.md"), "```toml\n"));
    assert_eq!(folder.run(&["verify", "conic.toml", "--draws", "20"]).status, 0);
    let session = block(include_str!("../../docs/teachers/marking.md"), "```console\n");
    let run = folder.run(&["check", "problema-3.1", "a", "x = 2/3; y = 4/9"]);
    assert_eq!(run.stdout, session.split_once('\n').unwrap().1);
}

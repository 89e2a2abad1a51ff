//! `casteljau prove`, as its users run it.

#![cfg(feature = "cli")]

#[path = "../common/mod.rs"]
mod common;
mod exercises;

use common::{Folder, Run};
use serde_json::json;

fn prove(args: &[&str]) -> Run {
    Folder::new().run(&[&["prove"], args].concat())
}

#[test]
fn every_law_holds_at_the_default_degrees_and_is_reported_in_the_order_of_the_list() {
    let (run, listed) = (prove(&["--json"]), prove(&["--list", "--json"]).json());
    assert_eq!(run.status, 0, "{run:?}");
    let lines = run.json();
    assert_eq!(lines.len(), listed.len());
    for (line, law) in lines.iter().zip(&listed) {
        assert_eq!(line["law"], law["law"]);
        let scope = line["scope"].as_str().unwrap();
        let is_proved = law["kind"] == "identity" || !scope.starts_with("degree");
        assert_eq!(line["status"], if is_proved { "proved" } else { "checked" });
        assert_eq!(line["certificate"].is_object(), is_proved, "{line}");
    }
    let general = lines.iter().filter(|line| line["scope"].to_string().contains("every degree"));
    let general: Vec<_> =
        general.map(|line| format!("**`{}`**", line["law"].as_str().unwrap())).collect();
    let manual = include_str!("../../docs/authors/laws.md");
    assert!(general.len() >= 40 && general.iter().all(|name| manual.contains(name)), "{general:?}");
    assert_eq!(manual.matches("**`").count(), general.len());
}

#[test]
fn the_manual_names_every_law() {
    let manual = include_str!("../../docs/authors/laws.md");
    for law in prove(&["--list", "--json"]).json() {
        let name = law["law"].as_str().unwrap();
        assert!(manual.contains(&format!("`{name}`")), "{name}");
    }
}

#[test]
fn degrees_are_six_and_three_unless_asked() {
    let scopes = |args: &[&str]| -> Vec<String> {
        let run = prove(
            &[&["--json", "bezier-blossom-symmetry", "spline-blossom-symmetry"], args].concat(),
        );
        run.json()
            .iter()
            .map(|line| {
                line["scope"].as_str().unwrap()["every degree; run at ".len()..][..14].to_owned()
            })
            .collect()
    };
    assert_eq!(scopes(&[]), ["degrees 2 to 6", "degrees 2 to 3"]);
    assert_eq!(scopes(&["--degree", "4"]), ["degrees 2 to 4", "degrees 2 to 4"]);
}

#[test]
fn a_law_named_twice_is_run_once_and_counted() {
    let run = prove(&["end-points", "bezier-end-points"]);
    assert_eq!(run.stdout.matches("bezier-end-points").count(), 1);
    assert!(run.stdout.ends_with("\n3 proved\n"), "{run:?}");
}

#[test]
fn bad_arguments_are_refused_before_anything_runs() {
    for (args, message) in [
        (&["reversal", "holaday"][..], "the nearest is `holladay`"),
        (&["x == x"], "--claim"),
        (&["--degree", "0"], "--degree"),
        (&["--claim", "x == x", "--degree", "3"], "cannot be used with"),
        (&["--claim", "bezeir({a}) == a"], "did you mean `bezier`?"),
        (&["--claim", "x + 1"], "true or false"),
        (&["--assume", "x > 0"], "--claim"),
        (
            &["--claim", "x > 0", "--assume", "x > 1", "--assume", "x^2 < 1"],
            "satisfy the assumptions",
        ),
        (&["--claim", "x > 0", "--assume", "x > 1", "--assume", "y <"], "y <"),
    ] {
        let run = prove(args);
        assert_eq!((run.status, run.stdout.as_str()), (2, ""), "{run:?}");
        assert!(run.stderr.contains(message), "{run:?}");
    }
}

#[test]
fn a_claim_is_proved_refuted_or_not_decided() {
    let proved = prove(&["--claim", "-x + x == 0", "--json"]);
    assert_eq!((proved.status, &proved.json()[0]["status"]), (0, &json!("proved")));

    let refuted = prove(&["--json", "--claim", "-x == x"]);
    assert_eq!(refuted.status, 1);
    let expected = json!({
        "law": "-x == x", "status": "refuted", "scope": "claimed for all x",
        "counterexample": {"x": "1"}, "reason": "the sides are -1 and 1",
    });
    assert_eq!(refuted.json(), [expected]);

    let open = prove(&["--claim", "sin(x) <= 1 + x^2"]);
    assert_eq!(open.status, 2);
    assert!(
        open.stdout.starts_with("undecided")
            && open.stdout.contains("not decided: cannot decide the order"),
        "{open:?}"
    );

    assert_eq!(
        prove(&["--claim", "sin(x) <= 1 + x^2", "--claim", "x != 0", "--claim", "x == x"]).status,
        1
    );
}

#[test]
fn a_doubtful_reading_is_warned_of_whether_or_not_the_claim_has_a_value_in_general() {
    let cases: [(&[&str], &str); 7] = [
        (&["P(2) == 2P"], "`P(2)` is read as a product"),
        (&["sum(c(i)*bernstein(n, i, t), i, 0, n) == c*n*t"], "`c(i)` is read as a product"),
        (&["f(x) >= 0", "f > 0", "x > 0"], "claim:1:1"),
        (&["x >= 0", "f > 0", "0 < f(x)"], "assumption:1:5"),
        (&["t > 0 and split(bezier({0, 1, 2}), 2)[0](t) > 0", "t > 0"], "outside"),
        (&["c_i == c_j", "i == j"], "write `c_(i)`"),
        (&["c_i == c_j or i != j"], "`c_i` is one symbol"),
    ];
    let run = |texts: &[&str]| {
        let flags = std::iter::once("--claim").chain(std::iter::repeat("--assume"));
        prove(&Vec::from_iter(flags.zip(texts).flat_map(|(flag, text)| [flag, *text])))
    };
    for (texts, warning) in cases {
        let run = run(texts);
        assert!(run.stderr.contains(warning), "{run:?}");
        assert_eq!(run.stderr.matches("warning:").count(), 1, "{run:?}");
    }
    for texts in [&["c_(i) == c_j", "i == j"][..], &["x*(t + 1) > 0", "x > 0", "t > 0"]] {
        let run = run(texts);
        assert_eq!((run.status, run.stderr.as_str()), (0, ""));
    }
}

#[test]
fn a_proof_is_explained_in_either_language() {
    let claim = ["--claim", "sum(bernstein(n, i, t), i, 0, n) == 1", "--explain"];
    for (lang, words) in [("en", "induction on `n`"), ("es", "inducción en `n`")] {
        let run = prove(&[&claim[..], &["--lang", lang]].concat());
        assert!(run.stdout.contains(words) && run.stdout.contains("`n == 0`"), "{run:?}");
    }
    let line = &prove(&[&claim[..], &["--json"]].concat()).json()[0];
    assert_eq!(line["certificate"]["parts"][0]["proof"]["rule"], "induct");
    assert!(line["explanation"].as_str().unwrap().contains("telescopes"));
}

#[test]
fn a_costly_law_stops_at_its_highest_degree_and_says_so() {
    let run = Folder::new().run(&["prove", "bezier-implicit-equation", "--degree", "9"]);
    assert!(run.status == 0 && run.stdout.contains("degrees 1 to 3"), "{run:?}");
}

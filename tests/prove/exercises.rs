//! Exercises whose answers need a proof: for every degree, or under inequalities.

use crate::common::Folder;

const MOMENTS: &str = r#"
format = 2
statement = "A made-up exercise on the moments of the Bernstein basis."
assume = ["n >= 1", "0 <= t <= 1", "R > 0"]

[given]
h = "1/n"
c = "bezier({(0, 0), (1, 2), (2, 0)})"

[[part]]
id = "a"
ask = "Find the second moment."
answer = "sum((i*h)^2*bernstein(n, i, t), i, 0, n)"
printed = "t^2 + t*(1 - t)/n"

[[part]]
id = "b"
ask = "Show that the basis sums to 1."
teacher_marks = true
answer = "sum(bernstein(n, i, t), i, 0, n) == 1"

[[part]]
id = "c"
ask = "Show that the parabola stays below 1."
teacher_marks = true
answer = "c(t)[1] <= 1"

[[part]]
id = "d"
ask = "Find the length of (3R, 4R)."
answer = "norm((3R, 4R))"
"#;

fn folder(text: &str) -> Folder {
    let folder = Folder::new();
    folder.write("course/moments.toml", text);
    folder
}

#[test]
fn a_formula_in_n_is_verified_and_marked() {
    let folder = folder(MOMENTS);
    let run = folder.run(&["verify", "course"]);
    assert_eq!((run.status, run.stderr.as_str()), (0, ""), "{run:?}");
    for (part, answer, verdict) in [
        ("a", "((n - 1)t^2 + t)/n", "correct"),
        ("a", "t^2", "wrong"),
        ("d", "5R", "correct"),
        ("d", "sqrt(25R^2)", "correct"),
        ("d", "-5R", "wrong"),
    ] {
        let run = folder.run(&["check", "--json", "course/moments.toml", part, "--", answer]);
        assert_eq!(run.json()[0]["verdict"], verdict, "{run:?}");
    }
}

#[test]
fn a_call_read_as_a_product_is_warned_of_in_a_claim_for_every_degree() {
    let claim = "sum(g(i)*bernstein(n, i, t), i, 0, n) == g*n*t";
    let text = MOMENTS.replace("sum(bernstein(n, i, t), i, 0, n) == 1", claim);
    let run = folder(&text).run(&["verify", "course"]);
    assert!(run.stderr.contains("`g(i)` is read as a product"), "{run:?}");
}

#[test]
fn a_claim_that_fails_at_one_degree_does_not_verify() {
    let run =
        folder(&MOMENTS.replace("n) == 1", "n) == 1 + binomial(n, 40)")).run(&["verify", "course"]);
    assert_eq!(run.status, 1, "{run:?}");
}

#[test]
fn a_claim_is_about_every_value_allowed_and_a_given_keeps_its_symbols() {
    let check =
        |text: String, answer| folder(&text).run(&["check", "course/moments.toml", "d", answer]);
    let with = |answer| MOMENTS.replace("\"norm((3R, 4R))\"", answer);
    assert_eq!(check(with("\"bernstein(2, 1, t) != 0\""), "false").status, 0);
    let captured = with("\"sum(F, i, 0, n)\"")
        .replace("(i*h)^2", "1")
        .replace("[given]", "[given]\nF = \"i\"");
    assert_eq!(check(captured, "n(n + 1)/2").status, 2);
}

#[test]
fn the_manual_gives_the_proofs_in_each_language() {
    let folder = folder(MOMENTS);
    for (lang, words) in
        [("es", ["inducción", "contraejemplo"]), ("en", ["induction", "counterexample"])]
    {
        let run =
            folder.run(&["answers", "course", "--format", "html", "--lang", lang, "--out", lang]);
        assert_eq!(run.status, 0, "{run:?}");
        let manual = folder.read(&format!("{lang}/manual-{lang}.html"));
        assert!(
            words.iter().all(|word| manual.contains(word)) && !manual.contains('`'),
            "{manual}"
        );
    }
}

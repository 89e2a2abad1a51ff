//! `casteljau floatcheck`, on programs that behave and on programs that do not.

use serde_json::Value;

use crate::common::{Folder, Run};

const BINARY: &str = env!("CARGO_BIN_EXE_casteljau");

/// Runs with these options on a shell script, in which `$0` is the binary.
fn run(folder: &Folder, options: &str, script: &str) -> Run {
    let mut arguments = vec!["floatcheck"];
    arguments.extend(options.split_whitespace());
    arguments.extend(["--", "sh", "-c", script, BINARY]);
    folder.run(&arguments)
}

const SOUND: &str = r#"exec "$0" floatcheck --serve f64"#;

/// A sound subject, but for what `arms` of a shell's `case` do with a request.
fn sound_but(arms: &str) -> String {
    format!(
        r#"while read -r line; do case $line in {arms};; *) echo "$line" | "$0" floatcheck --serve f64;; esac; done"#
    )
}

fn line(run: &Run, op: &str) -> Value {
    run.json().into_iter().find(|line| line["op"] == op).unwrap()
}

#[test]
fn a_sound_program_passes_with_a_line_for_each_operation() {
    let run = run(&Folder::new(), "--json --cases 4 --seed 3 --degrees 1-3", SOUND);
    assert_eq!((run.status, run.json().len()), (0, 24), "{run:?}");
    for line in run.json() {
        assert_eq!(
            (&line["status"], &line["cases"], &line["failures"]),
            (&"pass".into(), &4.into(), &0.into())
        );
        assert!(line["worst"].is_number() && line.get("reproducer").is_none());
    }
}

#[test]
fn f32_code_passes_only_as_f32_and_its_failure_can_be_replayed() {
    let (folder, single) = (Folder::new(), r#"exec "$0" floatcheck --serve f32"#);
    assert_eq!(run(&folder, "--op eval --cases 9 --precision f32", single).status, 0);
    let failed = run(&folder, "--json --op eval --cases 9", single);
    assert_eq!(failed.status, 1);
    let replay = line(&failed, "eval")["reproducer"]["replay"].as_str().unwrap().replacen(
        "casteljau",
        "\"$0\"",
        1,
    );
    let again = std::process::Command::new("sh").args(["-c", &replay, BINARY]).output().unwrap();
    assert_eq!(again.status.code(), Some(1));
    assert!(String::from_utf8(again.stdout).unwrap().contains("FAILED: eval (1 checked"));
}

#[test]
fn each_misbehaviour_is_a_finding_and_the_run_goes_on() {
    for (action, fault, words) in [
        (r#"echo '{"point":[NaN,0]}'"#, "not-finite", "NaN"),
        (r#"echo '{"point":[]}'"#, "malformed", "dimension"),
        (r#"echo '{"error":"singular"}'"#, "error", "singular"),
        (r#"echo debugging; echo '{"point":[0,0]}'"#, "garbled", "debugging"),
        (r"printf '\377\033[2J\n'", "garbled", "\u{fffd} [2J"),
        ("echo out of luck >&2; exit 3", "crash", "3): out of luck"),
        ("kill -9 $$", "crash", "signal"),
        ("exec sleep 60", "hang", "no reply"),
    ] {
        let script = sound_but(&format!(r#"*'"eval"'*'"degree":2'*) {action}"#));
        let options = "--json --op eval,basis --cases 4 --degrees 1-2 --family notes --timeout 1";
        let run = run(&Folder::new(), options, &script);
        let found = &line(&run, "eval")["reproducer"];
        assert_eq!((run.status, &found["fault"]), (1, &fault.into()), "{run:?}");
        assert!(found["message"].as_str().unwrap().contains(words), "{found}");
        assert_eq!(found["curve"]["points"].as_array().unwrap().len(), 3);
        assert_eq!(line(&run, "basis")["status"], "pass");
    }
}

#[test]
fn a_program_that_never_answers_is_asked_only_a_few_times() {
    for script in ["exit 0", "exec sleep 60", "exec yes", "exec cat /dev/zero"] {
        let run = run(&Folder::new(), "--json --timeout 0.05 --degrees 2 --cases 20", script);
        assert_eq!(run.status, 1);
        for line in run.json() {
            assert_eq!(line["status"], "fail", "{script}: {line}");
            assert!(line["cases"].as_u64().unwrap() <= 2 && line["reproducer"].is_object());
        }
    }
}

const LATER_OPERATIONS: &str = "*split*|*elevate*|*reduce*|*remove*|*segments*|*basis*|*interpol*";

#[test]
fn a_program_may_know_only_the_first_three_operations() {
    let folder = Folder::new();
    for otherwise in [r#"echo '{"error":"what?"}'"#, "exit 1", "echo null"] {
        let three = sound_but(&format!("{LATER_OPERATIONS}|*no_such_op*) {otherwise}"));
        let passed = run(&folder, "--json --cases 2", &three);
        assert_eq!(passed.status, 0, "{passed:?}");
        assert_eq!(line(&passed, "split")["status"], "unsupported");
        assert_eq!(run(&folder, "--cases 2 --op eval,split", &three).status, 1);
    }
    let no_derivative = sound_but(r#"*derivative*|*no_such_op*) echo '{"error":"what?"}'"#);
    assert_eq!(run(&folder, "--cases 1", &no_derivative).status, 1);
}

#[test]
fn a_program_from_before_offsets_and_arcs_keeps_passing() {
    // The last answers with its final branch, which gives curves that pass where an offset has cusps.
    let last_branch = r#"echo "$line" | sed -E 's/offset|no_such_op/to_quadratics/' | "$0" floatcheck --serve f64"#;
    let options = "--cases 8 --degrees 3 --dimensions 2 --family ordinary,doubled-back";
    for (names, otherwise) in [
        (r#"*offset*|*'"arc"'*"#, r#"echo '{"error":"what?"}'"#),
        (r#"*offset*|*'"arc"'*"#, "exit 1"),
        ("*offset*", last_branch),
    ] {
        let old = sound_but(&format!("{names}|*no_such_op*) {otherwise}"));
        let passed = run(&Folder::new(), options, &old);
        assert_eq!(passed.status, 0, "{passed:?}");
        let lines = Vec::from_iter(passed.stdout.lines().filter(|line| line.contains("offset")));
        assert!(matches!(lines[..], [only] if only.contains("made-up `op`")), "{passed:?}");
    }
}

#[test]
fn a_replay_keeps_the_promise_of_end_meetings() {
    let (folder, none) = (Folder::new(), r#"while read -r line; do echo '{"pairs":[]}'; done"#);
    let failed = run(&folder, "--json --op intersect --cases 2 --family end-meetings", none);
    let replay = line(&failed, "intersect")["reproducer"]["replay"].to_string();
    assert!(replay.contains("--end-meetings --replay"), "{replay}");
}

#[test]
fn the_page_draws_an_offset_and_an_arc() {
    let line = r#"{"degree":1,"knots":[0,0,1,1],"points":[[0,0],[2,0]]}"#;
    let script = format!(r#"read -r line; echo '{{"curves":[{line}]}}'"#);
    // The pictures are 304 pixels for 2 units, about (1, 0.5) and about the origin.
    for (request, right) in [
        (format!(r#"{{"op":"offset","curve":{line},"distance":1,"accuracy":0.1}}"#), "M18.0 94.0L322.0 94.0"),
        (r#"{"op":"arc","center":[0,0],"radius":1,"start":0,"sweep":6.283185307179586,"accuracy":0.1}"#.into(), "M322.0 170.0L"),
    ] {
        let folder = Folder::new();
        assert_eq!(run(&folder, &format!("--html page.html --replay {request}"), &script).status, 1);
        let page = folder.read("page.html");
        assert!(page.contains(&format!(r#"<path class="right" d="{right}"#)), "{page}");
    }
}

#[test]
fn an_operation_that_is_known_and_always_fails_is_a_finding() {
    let broken = sound_but(r#"*split*) echo '{"error":"index out of range"}'"#);
    let failed = run(&Folder::new(), "--json --cases 2", &broken);
    assert_eq!(line(&failed, "split")["status"], "fail");
}

#[test]
fn a_program_that_supports_nothing_does_not_pass() {
    let script = r#"while read -r line; do echo '{"unsupported":true}'; done"#;
    let folder = Folder::new();
    let run = run(&folder, "--cases 2 --save-baseline floats.json", script);
    assert_eq!(run.status, 1);
    assert!(run.stdout.contains("nothing was checked") && !folder.path("floats.json").exists());
}

#[test]
fn a_baseline_brings_its_settings_and_its_known_failures() {
    let folder = Folder::new();
    let faulty = sound_but(r#"*'"degree":2'*) echo '{"error":"<b>no</b>"}'"#);
    let options =
        "--op eval --cases 6 --seed 4 --degrees 1-3 --save-baseline floats.json --html report.html";
    assert_eq!(run(&folder, options, &faulty).status, 1);
    assert_eq!(run(&folder, "--baseline floats.json", &faulty).status, 0);
    let fixed = run(&folder, "--baseline floats.json", SOUND);
    assert!(fixed.status == 0 && fixed.stdout.contains("known failures now pass"), "{fixed:?}");
    assert_eq!(run(&folder, "--baseline floats.json --cases 7", SOUND).status, 2);

    let page = folder.read("report.html");
    assert_eq!(page.matches("<svg").count(), 2);
    assert!(
        page.contains("notes, degree 2") && page.contains("&lt;b&gt;no") && !page.contains("<b>")
    );
}

#[test]
fn vectors_are_exported_to_a_file_or_printed() {
    let folder = Folder::new();
    let export =
        |path| folder.run(&["floatcheck", "--op", "eval", "--cases", "3", "--export", path]);
    assert_eq!(export("vectors.jsonl").status, 0);
    assert_eq!(export("-").stdout, folder.read("vectors.jsonl"));
    assert_eq!(export("-").json().len(), 3);
}

#[test]
fn bad_arguments_are_refused_with_status_2() {
    for (arguments, words) in [
        (&["--", "./no-such-program"][..], "cannot start `./no-such-program`"),
        (&[], "COMMAND"),
        (&["--shard", "0/2", "--", "true"], "I from 1 to N"),
        (&["--skip", "short-span", "--", "true"], "short-spans"),
        (&["--degrees", "3-2", "--", "true"], "from 1 to 40"),
        (&["--timeout", "nan", "--", "true"], "expected seconds"),
        (&["--baseline", "missing.json", "--", "true"], "cannot read missing.json"),
        (&["--replay", "{}", "--", "true"], "missing field `op`"),
    ] {
        let run = Folder::new().run(&[&["floatcheck"], arguments].concat());
        assert!(run.status == 2 && run.stderr.contains(words), "{run:?}");
    }
}

#[test]
fn a_banner_is_passed_over_at_every_start() {
    let banner = r#"echo 'curvelib 2.1, loading'; echo '{"version":2}';"#;
    let passed = run(&Folder::new(), "--op eval --cases 5", &format!("{banner} {SOUND}"));
    assert_eq!(passed.status, 0, "{passed:?}");

    // The first case is of degree 2, so the program ends before it has ever replied.
    let crashes = sound_but(r#"*'"degree":2'*) exit 3"#);
    let options = "--json --op eval --cases 4 --degrees 1-3 --family notes --timeout 20";
    let eval = line(&run(&Folder::new(), options, &format!("{banner} {crashes}")), "eval");
    assert_eq!(eval["reproducer"]["fault"], "crash", "{eval}");
    assert!(eval.get("other_reproducers").is_none() && eval["failures"] != eval["cases"], "{eval}");
}

#[test]
fn a_slow_program_shows_progress_on_standard_error() {
    let slow = r#"while read -r line; do sleep 0.8; echo '{"unsupported":true}'; done"#;
    let run = run(&Folder::new(), "--json --op eval --cases 4 --timeout 20", slow);
    assert!(run.stderr.contains(" of 4 cases"), "{run:?}");
    assert_eq!(run.json().len(), 1);
}

#[test]
fn the_page_draws_what_was_returned_and_what_is_right() {
    let folder = Folder::new();
    let request = r#"{"op":"intersect_line","line":[[0,0.75],[1,0.75]],"curve":{"degree":2,"knots":[0,0,0,1,1,1],"points":[[0,0],[1,2],[2,0]]}}"#;
    let script = r#"read -r line; echo '{"parameters":[0.25]}'"#;
    let failed = run(&folder, &format!("--html page.html --replay {request}"), script);
    assert!(failed.stdout.contains("crosses the line near 0.750000"), "{failed:?}");
    // The picture is 304 pixels for 2 units, about (1, 1); the crossings are at (0.5, 0.75) and (1.5, 0.75).
    let page = folder.read("page.html");
    for mark in [
        r#"<circle class="right" cx="94.0" cy="208.0""#,
        r#"<circle class="right" cx="246.0" cy="208.0""#,
        r#"<path class="got" d="M94.0 208.0m"#,
    ] {
        assert!(page.contains(mark), "{mark} is not in {page}");
    }
}

#[test]
fn curves_come_from_a_file_that_a_baseline_recognises() {
    let folder = Folder::new();
    folder.write("a.svg", r#"<svg><path d="M0 0h9q5 5 0 9C6 12 3 6 0 9z"/></svg>"#);
    folder.write("b.jsonl", "[[0,0],[1,1]]\n");
    let options =
        "--op area,flatten --cases 8 --degrees 2-3 --save-baseline floats.json --curves a.svg";
    let recorded = run(&folder, options, SOUND);
    assert!(recorded.status == 0 && recorded.stderr.contains("2 of the 4 curves"), "{recorded:?}");
    assert_eq!(run(&folder, "--baseline floats.json --curves a.svg", SOUND).status, 0);
    for other in ["--baseline floats.json --curves b.jsonl", "--baseline floats.json"] {
        let refused = run(&folder, other, SOUND);
        assert!(
            refused.status == 2 && refused.stderr.contains("recorded with curves"),
            "{refused:?}"
        );
    }
}

#[test]
fn naming_an_optional_family_turns_it_on() {
    let options = "--json --op eval --cases 6 --family exact-ends,full-multiplicity";
    assert_eq!(line(&run(&Folder::new(), options, SOUND), "eval")["cases"], 6);
}

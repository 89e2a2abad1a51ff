//! `eval`, `init`, `functions` and `completions`, and what all commands share.

#![cfg(feature = "cli")]

mod common;

use std::process::Stdio;

use common::Folder;
use pretty_assertions::assert_eq;
use serde_json::json;

#[test]
fn an_expression_may_start_with_a_minus() {
    for args in [["eval", "--json", "-1/2"], ["eval", "-1/2", "--json"], ["--json", "eval", "-1/2"]]
    {
        let run = Folder::new().run(&args);
        assert_eq!((run.status, run.json()), (0, vec![json!("-1/2")]));
    }
    assert_eq!(Folder::new().run(&["eval", "-h + h"]).stdout, "0\n");
}

#[test]
fn lines_bind_names_and_go_on_after_a_failure() {
    let input = "c = bezier({(0,1), (1,0), (2,0)}, {1, 4/5, 1})\n\nc(1/3)\n2 + 1/0\n# a comment\nc(0) == (0, 1)";
    let run = Folder::new().run_with_input(&["eval", "-", "--json"], input);
    let failure = json!({"error": "division by zero", "line": 4, "column": 5, "hint": null});
    assert_eq!(run.json(), [json!(["26/41", "20/41"]), failure, json!(true)]);
    assert_eq!(run.status, 2);
    assert!(run.stderr.contains("input:4:5") && run.stderr.contains("^^^"), "{}", run.stderr);
}

#[test]
fn lines_saved_on_windows_read_the_same() {
    let text = "\u{feff}a = 2\r\nsin(30°) + a\r\n";
    let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for input in [text.as_bytes(), &utf16, b"a = 2\r\nsin(30\xb0) + a\r\n"] {
        assert_eq!(Folder::new().run_with_input(&["eval", "-"], input).stdout, "5/2\n");
    }
}

#[test]
fn a_line_past_the_limit_does_not_stop_the_next() {
    let run =
        Folder::new().run_with_input(&["eval", "-"], format!("{}1\n7\n", "1+".repeat(3 << 20)));
    assert_eq!((run.status, &*run.stdout), (2, "7\n"));
    assert!(run.stderr.contains("limit on the length") && run.stderr.len() < 300);
}

#[test]
fn options_assume_and_factor() {
    let folder = Folder::new();
    assert_eq!(folder.run(&["eval", "s^2 + c^2", "--assume", "s^2 = 1 - c^2"]).stdout, "1\n");
    assert_eq!(folder.run(&["eval", "u^2 - 6u + 9", "--factor"]).stdout, "(u - 3)^2\n");
}

#[test]
fn with_no_expression_and_no_terminal_lines_are_read() {
    let run = Folder::new().run_with_input(&["eval"], "a = 2\n1/0\na^3\n");
    assert_eq!((run.status, &*run.stdout), (2, "8\n"));
}

#[test]
fn latex_goes_with_the_other_options() {
    let latex = |args: &[&str]| Folder::new().run(&[&["eval", "--latex"], args].concat());
    assert_eq!(latex(&["alpha/2"]).stdout, "\\frac{\\alpha}{2}\n");
    assert_eq!(latex(&["1/3", "--json"]).json(), [json!(r"\frac{1}{3}")]);
    assert_eq!(latex(&["u^2 - 6u + 9", "--factor"]).stdout, "(u - 3)^2\n");
    assert_eq!(latex(&["2/3", "--digits", "3"]).stdout, "0.667\n");
}

#[test]
fn a_closed_pipe_is_no_failure() {
    let folder = Folder::new();
    let mut command = folder.command(&["eval", "table(i, i, 1, 50000)"]);
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    for args in [&["eval", "1"][..], &["functions"], &["completions", "bash"], &["--help"]] {
        let full = std::fs::File::create("/dev/full").unwrap();
        let output = Folder::new().command(args).stdout(full).output().unwrap();
        assert_eq!(output.status.code(), Some(2), "{args:?}");
        assert!(String::from_utf8_lossy(&output.stderr).contains("cannot write"));
    }
}

#[test]
fn init_writes_the_course_and_keeps_a_changed_file() {
    let folder = Folder::new();
    assert_eq!(folder.run(&["init", "course"]).status, 0);
    assert_eq!(folder.run(&["verify", "course/problema-3.1.toml"]).status, 0);
    assert_eq!(folder.run(&["init", "course"]).status, 0);
    folder.write("course/problema-3.1.toml", "mine");
    let run = folder.run(&["init", "course"]);
    assert_eq!((run.status, &*folder.read("course/problema-3.1.toml")), (2, "mine"));
    assert!(run.stderr.contains("problema-3.1.toml"));
}

#[test]
fn every_command_has_an_example_and_is_completed() {
    let folder = Folder::new();
    let help = folder.run(&["--help"]).stdout;
    let listed = help
        .lines()
        .skip_while(|line| *line != "Commands:")
        .skip(1)
        .map_while(|line| line.split_whitespace().next());
    let commands: Vec<_> = listed.filter(|command| *command != "help").collect();
    assert!(commands.contains(&"floatcheck"));
    let script = folder.run(&["completions", "bash"]).stdout;
    for command in commands {
        let help = folder.run(&[command, "--help"]).stdout;
        assert!(help.contains("Example") && script.contains(command), "{command}");
    }
}

#[test]
fn the_manual_lists_the_functions_of_the_table() {
    let tables = Folder::new().run(&["functions", "--markdown"]).stdout;
    let manual = include_str!("../docs/authors/functions.md").replace('\r', "");
    assert_eq!(manual[manual.find("## ").unwrap()..], tables);
}

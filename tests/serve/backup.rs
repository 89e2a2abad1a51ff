//! A backup is complete, consistent and private, and restores to the same links and marks.

use std::fs;
use std::io::{Read, Write};
use std::net::TcpStream;

use crate::client::{Server, between, get, hand_in, split, submit};
use crate::common::Folder;
use crate::{ASSIGNMENT, class, mark, paths};

/// A running assignment of some parts, with a decision that is kept in another folder.
fn decided(folder: &Folder) -> Server {
    let flags = ["--overrides", "mine/decisions.toml", "--parts", "conic.b,own", "--seed", "7"];
    let server = Server::start(folder.command(&[&ASSIGNMENT[..], &flags].concat()), 3);
    hand_in(&server.links[0], "conic.b", "half of its inverse");
    hand_in(&server.links[1], "conic.b", "1/(2w)");
    let review = format!("{}review", server.teacher);
    let page = get(&review).body;
    let group = between(&page, "name=\"group\" value=\"", "\"");
    submit(&review, &[("group", group), ("points", "1"), ("comment", "Use symbols.")]);
    server
}

fn assert_restores(backup: &[u8], links: &[String]) {
    let elsewhere = Folder::new();
    let run = elsewhere
        .write("copy.zip", backup)
        .run(&["restore", "copy.zip", "--out", "again", "--json"]);
    assert_eq!(run.status, 0, "{run:?}");
    let command = run.json()[0]["command"].as_str().unwrap().to_owned();
    let mut command = elsewhere.command(&Vec::from_iter(command.split(' ').skip(1)));
    command.current_dir(elsewhere.path("again"));
    let server = Server::start(command, 3);
    assert_eq!(paths(&server), links);
    let grade = ["grade", "again/exercises", "again/week.db", "--out", "marks", "--json"];
    let marks = elsewhere.run(&grade).json();
    assert_eq!(["s001", "s002"].map(|it| &mark(&marks, it, "conic.b")["points"]), [1, 2]);
    assert_eq!(mark(&marks, "s001", "conic.b")["comment"], "Use symbols.");
    assert_eq!(marks.len(), 4);
    assert_private(&elsewhere, "again/week.db");
}

#[cfg_attr(not(unix), allow(unused_variables))]
fn assert_private(folder: &Folder, name: &str) {
    #[cfg(unix)]
    assert_eq!(
        std::os::unix::fs::MetadataExt::mode(&folder.path(name).metadata().unwrap()) & 0o077,
        0
    );
}

#[test]
fn the_backup_of_the_page_restores_on_another_machine() {
    let folder = class();
    let server = decided(&folder);
    assert_eq!(get(&format!("{}backup.zip", server.links[0])).status, 404);
    let (host, path) = split(&server.teacher);
    let (mut stream, mut reply) = (TcpStream::connect(host).unwrap(), Vec::new());
    write!(stream, "GET {path}backup.zip HTTP/1.0\r\n\r\n").unwrap();
    stream.read_to_end(&mut reply).unwrap();
    let start = reply.windows(4).position(|it| it == b"\r\n\r\n").unwrap() + 4;
    assert_restores(&reply[start..], &paths(&server));
}

#[test]
fn the_backup_of_the_command_has_what_a_kill_left_in_the_log() {
    let folder = class();
    let mut server = decided(&folder);
    hand_in(&server.links[1], "conic.b", "w");
    // A reader keeps the last answer from being moved into the file.
    let reader = rusqlite::Connection::open(folder.path("week.db")).unwrap();
    reader.execute_batch("BEGIN; SELECT count(*) FROM submissions").unwrap();
    hand_in(&server.links[1], "conic.b", "1/(2w)");
    server.kill();
    let run = folder.run(&["backup", "week.db", "--json"]);
    let line = &run.json()[0];
    assert!(line["submissions"] == 4 && line["has_decisions"] == true, "{run:?}");
    let name = line["path"].as_str().unwrap();
    assert_private(&folder, name);
    assert_restores(&fs::read(folder.path(name)).unwrap(), &paths(&server));
}

#[test]
fn nothing_is_overwritten_and_a_damaged_backup_restores_nothing() {
    let folder = class();
    decided(&folder).kill();
    assert_eq!(folder.run(&["backup", "week.db", "--out", "good.zip"]).status, 0);
    let good = fs::read(folder.path("good.zip")).unwrap();
    let mut flipped = good.clone();
    flipped[good.len() / 2] ^= 1;
    folder.write("cut.zip", &good[..good.len() / 2]).write("flipped.zip", flipped);
    for (line, cause) in [
        ("backup week.db --out good.zip", "exists already"),
        ("backup none.db", "none.db"),
        ("backup roster.txt", "not a database"),
        ("backup week.db --overrides none.toml", "none.toml"),
        ("restore good.zip --out week", "exists already"),
        ("restore cut.zip --out new", "damaged"),
        ("restore flipped.zip --out new", "damaged"),
        ("restore week.db --out new", "not a backup"),
    ] {
        let run = folder.run(&Vec::from_iter(line.split(' ')));
        assert!(run.status == 2 && run.stderr.contains(cause), "{line}: {run:?}");
    }
    assert!(!folder.path("new").exists() && fs::read(folder.path("good.zip")).unwrap() == good);
}

#[test]
fn a_backup_is_restored_into_the_working_folder_if_that_is_empty() {
    let (folder, empty) = (class(), Folder::new());
    decided(&folder).kill();
    folder.run(&["backup", "week.db", "--out", "copy.zip"]);
    let run = empty.run(&["restore", folder.path("copy.zip").to_str().unwrap(), "--out", "."]);
    assert_eq!(run.status, 0, "{run:?}");
    assert_eq!(empty.read("week.overrides.toml"), folder.read("mine/decisions.toml"));
    assert_eq!(fs::read_dir(empty.path("")).unwrap().count(), 4);
}

/// The limit on the size of files leaves no room for the index of SQLite's log.
#[cfg(unix)]
#[test]
fn a_stopped_assignment_is_backed_up_from_a_full_disk() {
    let folder = class();
    let mut server = decided(&folder);
    server.kill();
    let limited = "trap '' XFSZ; ulimit -f 20; exec \"$0\" backup week.db --out copy.zip";
    let mut command = std::process::Command::new("sh");
    command.args(["-c", limited, env!("CARGO_BIN_EXE_casteljau")]).current_dir(folder.path(""));
    let output = command.output().unwrap();
    assert!(output.status.success(), "{output:?}");
    assert_restores(&fs::read(folder.path("copy.zip")).unwrap(), &paths(&server));
}

//! A file of format 1, as the release e80bf38 wrote it.

use std::fs;
use std::process::Stdio;

use crate::client::{Server, get};
use crate::common::Folder;
use crate::{ASSIGNMENT, assignment, column, mark, marks, paths};

fn released() -> Folder {
    let from = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/released/files/e80bf38/assignment");
    let folder = Folder::new();
    let names = "week.db week.overrides.toml roster.txt links.txt gradebook.csv \
        week/conic.toml week/own.toml week/spline.toml";
    for name in names.split(' ') {
        folder.write(name, fs::read(format!("{from}/{name}")).unwrap());
    }
    folder
}

fn format(folder: &Folder) -> Vec<String> {
    column(folder, "week.db", "SELECT '' || user_version FROM pragma_user_version")
}

fn assert_whole(folder: &Folder) {
    let server = assignment(folder);
    let (links, paths) = (folder.read("links.txt"), paths(&server));
    assert!(links.lines().all(|link| paths.contains(&format!("/{link}"))));
    assert_eq!(get(&format!("{}gradebook.csv", server.teacher)).body, folder.read("gradebook.csv"));
    assert_eq!(column(folder, "week.db", "SELECT typed FROM submissions").len(), 12);
    assert_eq!(format(folder), ["2"]);
}

#[test]
fn only_serving_migrates_and_a_refused_start_does_not() {
    let folder = released();
    let before = fs::read(folder.path("week.db")).unwrap();
    marks(&folder);
    assert_eq!(
        folder.run(&[&ASSIGNMENT[..], &["--parts", "own", "--listen", "0"]].concat()).status,
        2
    );
    assert!(folder.run(&["backup", "week.db"]).stdout.contains("lacks the exercises"));
    assert!(fs::read(folder.path("week.db")).unwrap() == before);
    assert_whole(&folder);
}

/// Each start is killed as soon as one of the files appears that mark the steps of a migration.
#[test]
fn a_kill_at_any_step_of_the_migration_loses_nothing() {
    for sign in ["week.db.lock", "week.db-journal", "week.db-wal"] {
        let folder = released();
        let mut command = folder.command(&[&ASSIGNMENT[..], &["--listen", "0"]].concat());
        let mut child = command.stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap();
        while ![sign, "week.db-wal"].iter().any(|name| folder.path(name).exists()) {
            assert!(child.try_wait().unwrap().is_none());
            std::thread::yield_now();
        }
        child.kill().unwrap();
        child.wait().unwrap();
        assert_whole(&folder);
    }
}

#[test]
fn the_first_start_does_not_undo_an_extension_made_on_the_old_page() {
    let folder = released();
    let flags = [&ASSIGNMENT[..], &["--closes", "2001-01-01"]].concat();
    for _ in 0..2 {
        assert!(Server::start(folder.command(&flags), 3).kill().contains("stays 2999-03-1"));
    }
}

#[test]
fn a_part_is_mended_by_itself_once_the_file_has_its_exercises() {
    let mend = |folder: &Folder| {
        folder.write("week/conic.toml", folder.read("week/conic.toml").replace("9/8", "7/8"));
        let marks = marks(folder);
        ["conic.a", "conic.c"].map(|part| mark(&marks, "s001", part)["verdict"].clone())
    };
    assert_eq!(mend(&released()), ["review", "review"]);
    let folder = released();
    assignment(&folder).kill();
    assert_eq!(mend(&folder), ["correct", "review"]);
}

#[test]
fn the_same_command_does_not_reopen_what_was_closed_on_the_page() {
    for (closes, is_open) in [("10:00:07.123", false), ("10:00:00.000", true)] {
        let folder = released();
        let set = format!("UPDATE assignment SET released = 0, closes = '2001-01-01T{closes}Z'");
        rusqlite::Connection::open(folder.path("week.db")).unwrap().execute(&set, []).unwrap();
        let command = folder.command(&[&ASSIGNMENT[..], &["--closes", "2999-01-01"]].concat());
        let server = Server::start(command, 3);
        assert_eq!(get(&server.links[0]).body.contains("Time left"), is_open);
    }
}

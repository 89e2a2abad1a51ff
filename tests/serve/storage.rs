//! The file of an assignment: what was acknowledged is never lost.

use std::sync::mpsc;

use rusqlite::Connection;

use crate::client::{Server, answer, get, hand_in, post, try_send};
use crate::common::Folder;
use crate::{ASSIGNMENT, assignment, class, column, mark, marks, paths};

/// Every text in the file, in the order in which they were handed in.
fn stored(folder: &Folder, name: &str) -> Vec<String> {
    column(folder, name, "SELECT typed FROM submissions WHERE time LIKE '2___-%Z' ORDER BY id")
}

#[test]
fn a_kill_amid_hand_ins_loses_none_that_was_acknowledged_and_the_links_stay() {
    let folder = class();
    let mut server = assignment(&folder);
    let before = paths(&server);
    let (sender, acknowledged) = mpsc::channel();
    for (student, link) in server.links.clone().into_iter().enumerate() {
        let sender = sender.clone();
        std::thread::spawn(move || {
            for text in (0..200).map(|n| format!("({student}, {n})")) {
                let body = answer("conic.a", &text).to_string();
                match try_send("POST", &format!("{link}answer"), &[], &body) {
                    Some(reply) if reply.status == 200 => sender.send(text).unwrap(),
                    _ => break,
                }
            }
        });
    }
    drop(sender);
    let mut texts: Vec<_> = acknowledged.iter().take(20).collect();
    server.kill();
    texts.extend(acknowledged);

    assert!(texts.len() >= 20 && !marks(&folder).is_empty());
    // The one file is all that there is to keep.
    std::fs::copy(folder.path("week.db"), folder.path("copy.db")).unwrap();
    let stored = stored(&folder, "copy.db");
    assert!(texts.iter().all(|text| stored.contains(text)));
    assert_eq!(paths(&assignment(&folder)), before);
}

/// A limit on the size of files fails writes as a full disk does.
#[cfg(unix)]
#[test]
fn a_full_disk_refuses_an_answer_and_keeps_the_earlier_ones() {
    let folder = class();
    let mut limited = std::process::Command::new("sh");
    limited.args([
        "-c",
        "trap '' XFSZ; ulimit -f 200; exec \"$@\"",
        "sh",
        env!("CARGO_BIN_EXE_casteljau"),
    ]);
    limited.args(ASSIGNMENT).current_dir(folder.path(""));
    let mut server = Server::start(limited, 3);
    let mut acknowledged = Vec::new();
    let refusal = (0..100).find_map(|n| {
        let text = format!("{n}{}", " ".repeat(9000));
        let reply = post(&server.links[0], "answer", &answer("conic.c", &text));
        acknowledged.extend((reply.status == 200).then_some(text));
        (reply.status != 200).then_some(reply)
    });
    let refusal = refusal.unwrap();
    assert!(refusal.status == 503 && refusal.body.contains("NOT stored"), "{refusal:?}");
    assert_eq!(get(&server.links[0]).status, 200);
    assert!(!acknowledged.is_empty() && stored(&folder, "week.db") == acknowledged);
    for told in [get(&server.teacher).body, server.kill()] {
        assert!(told.contains("file failed") && told.contains("week.db"), "{told}");
    }
}

#[test]
fn a_changed_roster_keeps_links_and_answers() {
    let folder = class();
    let mut server = assignment(&folder);
    hand_in(&server.links[0], "conic.a", "(15/17, 24/17)");
    let before = paths(&server);
    server.kill();
    folder.write("roster.txt", "s004\ns003\ns002\n");
    let mut server = assignment(&folder);
    let after = paths(&server);
    assert!(after[1] == before[2] && after[2] == before[1] && !before.contains(&after[0]));
    assert_eq!(get(&format!("{}{}", server.url, &before[0][1..])).status, 404);
    assert!(server.kill().contains("s001"));
    assert_eq!(mark(&marks(&folder), "s001", "conic.a")["verdict"], "correct");
}

#[test]
fn a_change_of_capitals_in_the_roster_makes_no_second_student() {
    let folder = class();
    let mut server = assignment(&folder);
    hand_in(&server.links[0], "conic.a", "(15/17, 24/17)");
    server.kill();
    folder.write("roster.txt", "S001\ns002\nS003\n");
    assert_eq!(paths(&assignment(&folder)), paths(&server));
    assert_eq!(mark(&marks(&folder), "S001", "conic.a")["verdict"], "correct");
    assert_eq!(folder.read("marks/gradebook.csv").lines().count(), 4);
}

#[test]
fn a_second_server_or_other_parts_are_refused_and_change_nothing() {
    let folder = class();
    let mut server = assignment(&folder);
    hand_in(&server.links[0], "conic.a", "(15/17, 24/17)");
    folder.write("other/cubic.toml", crate::OWN);
    let refused = |exercises, flags: &str, cause| {
        let line =
            format!("serve {exercises} --roster roster.txt --data week.db --listen 0 {flags}");
        let run = folder.run(&Vec::from_iter(line.split_whitespace()));
        assert!(run.status == 2 && run.stderr.contains(cause), "{run:?}");
        assert_eq!(marks(&folder).len(), 4);
    };
    refused("week", "", "another server");
    refused("week", "--parts own --change-parts", "another server");
    server.kill();
    refused("other", "", "own.a and add cubic.a");
    refused("week", "--parts conic", "drop own.a");
    let fewer = [&ASSIGNMENT[..], &["--parts", "conic", "--change-parts"]].concat();
    Server::start(folder.command(&fewer), 3).kill();
    assert_eq!(marks(&folder).len(), 3);
}

#[test]
fn another_program_in_the_file_holds_up_no_page() {
    let folder = class();
    let server = assignment(&folder);
    let outside = Connection::open(folder.path("week.db")).unwrap();
    outside.execute_batch("BEGIN; SELECT count(*) FROM submissions").unwrap();
    hand_in(&server.links[0], "conic.c", "1");
    assert!(get(&server.teacher).body.contains("Handed in: 1 of 3"));

    // One that writes does stop hand-ins, which say so.
    outside.execute_batch("COMMIT; BEGIN EXCLUSIVE").unwrap();
    assert_eq!(post(&server.links[0], "answer", &answer("conic.c", "2")).status, 503);
    assert_eq!(get(&format!("{}e/conic", server.links[0])).status, 200);
    assert!(get(&server.teacher).body.contains("database is locked"));
    drop(outside);
    hand_in(&server.links[0], "conic.c", "3");
    assert_eq!(stored(&folder, "week.db"), ["1", "3"]);
}

#[test]
fn a_file_that_is_not_ours_or_is_newer_is_refused_and_left_alone() {
    let folder = class();
    assignment(&folder).kill();
    let database =
        |name, sql| Connection::open(folder.path(name)).unwrap().execute_batch(sql).unwrap();
    database("week.db", "PRAGMA user_version = 3");
    database("other.db", "CREATE TABLE t (x)");
    folder.write(
        "notes.txt",
        "The teacher's own notes, which are longer than a header would be. ".repeat(9),
    );
    for (name, cause) in
        [("week.db", "format is 3"), ("other.db", "not one that"), ("notes.txt", "not a database")]
    {
        let before = std::fs::read(folder.path(name)).unwrap();
        let run = folder.run(&[&ASSIGNMENT[..5], &[name, "--listen", "127.0.0.1:0"]].concat());
        assert!(
            run.status == 2 && run.stderr.contains(name) && run.stderr.contains(cause),
            "{run:?}"
        );
        assert_eq!(std::fs::read(folder.path(name)).unwrap(), before);
    }
}

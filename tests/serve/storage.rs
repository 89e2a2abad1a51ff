//! The file of an assignment: what was acknowledged is never lost.

use std::sync::mpsc;

use rusqlite::Connection;

use crate::client::{Server, answer, get, hand_in, post, split, try_send};
use crate::common::Folder;
use crate::{ASSIGNMENT, assignment, class, mark, marks};

/// Every text in the file, in the order in which they were handed in.
fn stored(folder: &Folder, name: &str) -> Vec<String> {
    let file = Connection::open(folder.path(name)).unwrap();
    let mut select = file
        .prepare("SELECT typed FROM submissions WHERE time LIKE '2___-%Z' ORDER BY id")
        .unwrap();
    let texts = select.query_map([], |row| row.get(0)).unwrap();
    texts.map(Result::unwrap).collect()
}

fn paths(server: &Server) -> Vec<String> {
    let links = server.links.iter().chain([&server.teacher]);
    links.map(|link| split(link).1.to_owned()).collect()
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
    let server = Server::start(limited, 3);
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
fn a_file_that_is_not_ours_or_is_newer_is_refused_and_left_alone() {
    let folder = class();
    assignment(&folder).kill();
    let database =
        |name, sql| Connection::open(folder.path(name)).unwrap().execute_batch(sql).unwrap();
    database("week.db", "PRAGMA user_version = 2");
    database("other.db", "CREATE TABLE t (x)");
    folder.write(
        "notes.txt",
        "The teacher's own notes, which are longer than a header would be. ".repeat(9),
    );
    for (name, cause) in
        [("week.db", "format is 2"), ("other.db", "not one that"), ("notes.txt", "not a database")]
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

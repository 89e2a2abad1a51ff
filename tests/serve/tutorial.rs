//! The tutorial works as it is written, in both languages.

use crate::client::{Server, between, get, hand_in};
use crate::common::Folder;

/// Writes the files that a tutorial shows, and runs its commands in order. A file's name is the
/// last one in backticks before its block.
fn follow(tutorial: &str) {
    let folder = Folder::new();
    let pieces: Vec<_> = tutorial.split("```").collect();
    let (mut servers, mut graded, mut restored) = (0, String::new(), false);
    for pair in pieces.chunks_exact(2) {
        let (kind, block) = pair[1].split_once('\n').unwrap();
        if ["toml", "csv"].contains(&kind) {
            folder.write(pair[0].rsplit('`').nth(1).unwrap(), block);
        }
        for command in block.lines().filter_map(|line| line.strip_prefix("casteljau ")) {
            let arguments: Vec<_> = command.split(' ').collect();
            if arguments[0] != "serve" {
                let run = folder.run(&arguments);
                assert_eq!(run.status, 0, "{command}: {run:?}");
                restored |= arguments[0] == "restore";
                if arguments[0] == "grade" {
                    graded =
                        folder.read(&format!("{}/gradebook.csv", between(command, "--out ", " ")));
                }
                continue;
            }
            let students = if command.contains("--roster") { 3 } else { 0 };
            let server = Server::start(folder.command(&arguments), students);
            assert_eq!(
                get(&format!("{}e/parabola", server.links.first().unwrap_or(&server.url))).status,
                200
            );
            for link in &server.links {
                // The curve ends at (4, 0) in every variant, and this is the last part.
                hand_in(link, "parabola.c", "(4, 0)");
            }
            servers += 1;
        }
    }
    assert_eq!((servers, restored), (2, true));
    // That part is one point of four, out of 10.
    assert!(graded.contains("s002@example.org,2.5,10,"), "{graded}");
}

#[test]
fn in_english() {
    follow(include_str!("../../docs/teachers/tutorial.md"));
}

#[test]
fn in_spanish() {
    follow(include_str!("../../docs/teachers/tutorial.es.md"));
}

//! The pages of `serve` and `grade --review`, through HTTP and without a browser. All students are
//! made up. `tests/browser` drives the same pages with their script.

#![cfg(all(feature = "cli", feature = "serve"))]

#[path = "../common/mod.rs"]
mod common;

mod assignment;
mod backup;
mod client;
mod guards;
mod migration;
mod practice;
mod review;
mod storage;
mod tabs;
mod teacher;
mod tutorial;

use client::Server;
use common::Folder;

/// An exercise whose answers are (15/17, 24/17), 1/(2w) and 24/15.
const CONIC: &str = r#"
statement = "The conic $c$ has the polygon {{polygon(c)}} and the weights {{weights(c)}}."
[given]
c = "bezier({(0, 0), (1, 2), (3, 0)}, {1, 3, 1})"
[[part]]
id = "a"
name = "p"
ask = "Compute the point $p = c(1/3)$."
answer = "c(1/3)"
[[part]]
id = "b"
ask = "Which third weight after $2w$ and 1 gives a parabola?"
answer = "1/(2w)"
points = 2
[[part]]
id = "c"
ask = "Give the slope of the line from the origin to $p$."
answer = "p[1]/p[0]"
follow_through = true
"#;

/// A random exercise whose answer can be read off its statement.
const OWN: &str = r#"
statement = "Your number is {{k}}."
[random]
k = "100000..999999"
[[part]]
id = "a"
ask = "Double it."
answer = "2k"
"#;

/// A folder with those exercises and a class of three.
fn class() -> Folder {
    let folder = Folder::new();
    folder
        .write("week/conic.toml", CONIC)
        .write("week/own.toml", OWN)
        .write("roster.txt", "s001\ns002\ns003\n");
    folder
}

const ASSIGNMENT: [&str; 6] = ["serve", "week", "--roster", "roster.txt", "--data", "week.db"];

fn assignment(folder: &Folder) -> Server {
    Server::start(folder.command(&ASSIGNMENT), 3)
}

/// The paths of the students' links, and then of the teacher's.
fn paths(server: &Server) -> Vec<String> {
    let links = server.links.iter().chain([&server.teacher]);
    links.map(|link| client::split(link).1.to_owned()).collect()
}

/// The texts that a query finds in an SQLite file.
fn column(folder: &Folder, name: &str, select: &str) -> Vec<String> {
    let file = rusqlite::Connection::open(folder.path(name)).unwrap();
    let mut select = file.prepare(select).unwrap();
    select.query_map([], |row| row.get(0)).unwrap().map(Result::unwrap).collect()
}

/// The number in the statement of `OWN`.
fn own_number(page: &str) -> i64 {
    client::between(page.split_once("Your number is").unwrap().1, "<mn>", "</mn>").parse().unwrap()
}

/// The lines of `grade --json` for the assignment's file.
fn marks(folder: &Folder) -> Vec<serde_json::Value> {
    let run = folder.run(&["grade", "week", "week.db", "--out", "marks", "--json"]);
    assert_eq!(run.status, 0, "{run:?}");
    run.json()
}

/// The line of one student's answer to a part, which is named as `exercise.part`.
fn mark<'a>(marks: &'a [serde_json::Value], student: &str, label: &str) -> &'a serde_json::Value {
    let (exercise, part) = label.split_once('.').unwrap();
    let is_own = |mark: &&serde_json::Value| {
        mark["student"] == student && mark["exercise"] == exercise && mark["part"] == part
    };
    marks.iter().find(is_own).unwrap()
}

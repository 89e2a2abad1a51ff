//! Joining those who handed in to the list of the class.

use pretty_assertions::assert_eq;

use crate::{assert_refused, assert_told, class, grade, strings, totals};

const ROSTER: &str = "First name,Last name,ID number,Username,Email address,Second address\n\
    Uno,A B,001,u1,s1@example.org,one@example.com\n\
    Uno,B A,002,u2,s2@example.org,\n\
    Tres,C,003,u3,s3@example.org,\n\
    Tres,C,004,u4,s4@example.org,\n";

/// The totals of those who handed in, without the domain of their addresses, and the warnings.
fn joined(table: &str, options: &[&str]) -> (Vec<String>, crate::Run) {
    let folder = class(table);
    let run =
        grade(folder.write("roster.csv", ROSTER), &[&["--roster", "roster.csv"], options].concat());
    let rows = totals(&folder, &run).into_iter().filter(|row| !row.ends_with(".org /1"));
    (strings(rows.map(|row| row.replace("@example.org", ""))), run)
}

#[test]
fn every_way_of_naming_a_student_finds_them() {
    for (header, cell) in [
        ("Email", "S1@Example.org"),
        ("Email", "one@example.com"),
        ("ID number", "001"),
        ("Username", "U1"),
        ("student", "001"),
        ("student", "u1"),
        ("student", "uno a b"),
        ("Full name", "\"A B, Úno\""),
        ("Name,Surname", "Uno,A B"),
        ("Email,ID number", "new@example.net,001"),
    ] {
        assert_eq!(joined(&format!("{header},arch.b\n{cell},-1/2\n"), &[]).0, ["s1 1/1"], "{cell}");
    }
}

#[test]
fn whoever_is_in_doubt_is_named_and_gets_no_total() {
    for (header, cell, total, told) in [
        ("student", "u9", "u9 /1?", "not in the roster"),
        ("ID number", "1", "1 /1?", "`1` (`s1@example.org`?)"),
        ("student", "s1", "s1 /1?", "`s1` (`s1@example.org`?)"),
        ("Email,Name", "x@example.net,Uno A B", "x@example.net /1?", "(`s1@example.org`?)"),
        ("Name", "Tres C", "Tres C /1?", "(`s3@example.org`, `s4@example.org`?)"),
        ("Email,ID number", "s1@example.org,002", "s1 (?) /1?", "for certain"),
        ("ID number,Name", "002,Uno A B", "002 /1?", "for certain"),
    ] {
        let (totals, run) = joined(&format!("{header},arch.b\n{cell},7\n"), &[]);
        assert_eq!(totals, [total], "{cell}");
        assert_told(&run, &[told, "no attempt was handed in"]);
    }
}

#[test]
fn an_alias_settles_a_stranger_and_several_ids_become_attempts() {
    let table = "student,arch.b\nu2,7\nwho,-1/2\ns2@example.org,-1/2\n";
    let (totals, run) = joined(table, &["--alias", "who=003"]);
    assert_eq!(totals, ["s2 1/1", "s3 1/1"]);
    assert_told(&run, &["several ids"]);
    let folder = class(table);
    folder.write("roster.csv", ROSTER);
    assert_refused(
        &grade(&folder, &["--roster", "roster.csv", "--alias", "who=Tres C"]),
        &["not one student"],
    );
}

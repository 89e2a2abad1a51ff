//! Canvas's New Quizzes, and the file for its gradebook.

use pretty_assertions::assert_eq;

use crate::{assert_told, class, grade, marks};

const REPORT: &str = "Name,ID,SISID,SectionIDs,Submitted,Attempt,\
    ItemID,ItemType,<p>arch.b: find <em>it</em></p>,EarnedPoints,Status,\
    ItemID,ItemType,Find the middle point.,EarnedPoints,Status,NoResponse,OverallScore
s001,11,A1,7,2026-11-21 10:00:00 UTC,2,5,essay,<p>-2<sup>-1</sup></p>,0,Not Graded,6,essay,,0,Not Attempted,1,0
s001,11,A1,7,2026-11-20 10:00:00 UTC,1,5,essay,<p>7</p>,0,Not Graded,6,essay,,0,Not Attempted,1,0
s002,12,,7,2026-11-20 10:00:00 UTC,1,5,essay,<p><img src=x></p>,0,Not Graded,,,,,,0,0
";

#[test]
fn new_quizzes_keeps_html_and_tells_a_blank_from_a_question_that_was_not_asked() {
    assert_eq!(
        marks(&grade(&class(REPORT), &[])),
        ["A1 a blank 0", "A1 b correct 1", "12 a review 0", "12 b review 0"]
    );
}

#[test]
fn the_gradebook_has_canvass_headers_and_ids_and_only_final_totals() {
    let folder = class(REPORT);
    assert_told(&grade(&folder, &["--out-of", "5"]), &["no id in Canvas: `12`"]);
    let header = "Student,ID,Section,casteljau\nPoints Possible,,,";
    assert_eq!(folder.read("out/canvas.csv"), format!("{header}5\ns001,11,,2.5\n"));

    folder.write("answers", "Username,arch.b\nu1,-1/2\n");
    grade(&folder, &[]);
    assert!(!folder.path("out/canvas.csv").exists());
    let roster =
        "Student,ID,SIS User ID,SIS Login ID,Section\n  Points Possible,,,,\ns001,11,A1,u1,G\n";
    grade(folder.write("roster.csv", roster), &["--roster", "roster.csv"]);
    assert_eq!(folder.read("out/canvas.csv"), format!("{header}1\ns001,11,,1\n"));
}

//! The exercises from other courses, in `examples/courses`.

use casteljau::Budget;
use casteljau::exercise::{self, Status};
use casteljau::textbook::Format;

use crate::{book, file};

#[test]
fn they_verify_are_marked_and_print_with_working() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/examples/courses");
    let exercises = exercise::load(Some(folder.as_ref())).unwrap();
    assert_eq!(exercises.len(), 10);
    for exercise in &exercises {
        // `verify` marks the samples, and a wrong mark is a mismatch.
        let findings = exercise.verify(Budget::DEFAULT).unwrap();
        assert!(findings.iter().any(|finding| finding.samples > 0), "{}", exercise.id);
        for finding in findings {
            assert_ne!(finding.status, Status::Mismatch, "{finding:?}");
        }
    }
    let book = book(&exercises, Format::Latex);
    assert_eq!(book.warnings(), []);
    let parts: Vec<_> = file(&book, "manual").split("\n\\casteljaupart{").skip(1).collect();
    let set = exercises.iter().flat_map(|exercise| exercise.set_parts());
    assert_eq!(parts.len(), set.count());
    for part in parts {
        assert!(part.contains(r"\begin{casteljauworking}"), "{part}");
    }
}

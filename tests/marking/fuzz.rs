//! Seeded noise through the answer reader. `PROPTEST_CASES=100000` runs more of it.

use std::sync::LazyLock;

use casteljau::engine::Engine;
use casteljau::exercise::{Lang, Marker, Verdict};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};

use super::part;

const ANSWERS: [&str; 8] = [
    "1/2",
    "2t",
    "(1, 2)",
    "{(0, 1), vec(1, 2)}",
    "knots(bezier({0, 1}))",
    "{{(0, 1), (1, 2)}, {1, 2}}",
    "{{1, 2}, {0, 1}}",
    "true",
];

#[rustfmt::skip]
const PIECES: &[&str] = &[
    "0", "1", "2", "1", "2", "5", "125", ",", ",", ", ", ";", " ", " ", "\n", ".", "'", "(", ")", "(", ")", "[", "]", "{", "}", "<", ">", "+", "-", "−",
    "*", "/", "^", "=", ":", "_", "±", "°", "²", "₁", "½", "⁄", "√", "³", "e", "t", "x", "y", " y ", "c0", "pi", "α", "sen", "raiz", "vec", "sí", "pesos",
    "(1,2)", "(0,1)", "1/2", "c1=", "x=", "$", "\\", "\\frac", "\\sqrt", "\\left", "\\\\", "&", "\\begin{pmatrix}", "\\end{pmatrix}", "\\text", "{,}",
    "é", "\u{301}", "\u{2062}", "\u{0}", "⟦", "𝟏", "\"", "→",
];

static MARKERS: LazyLock<[Marker; 8]> = LazyLock::new(|| ANSWERS.map(|answer| part(answer, "")));

/// What must hold of any text: it gets a mark with feedback, it is blank only if it has no digit or
/// letter, and what is shown as read has the value that was marked, and the same mark if typed.
fn check(typed: &str) -> Result<(), TestCaseError> {
    for marker in &*MARKERS {
        let mark = marker.mark(0, typed);
        prop_assert!(
            !mark.feedback.get(Lang::Es).is_empty()
                && !mark.feedback.get(Lang::En).contains(char::is_control)
        );
        prop_assert!(mark.verdict != Verdict::Blank || !typed.contains(char::is_alphanumeric));
        if !matches!(mark.verdict, Verdict::Blank | Verdict::Review) {
            let read = mark.read_as.as_deref().unwrap();
            let value = Engine::new().eval(read).unwrap().to_string();
            prop_assert_eq!(
                value.replace("vec", ""),
                mark.value.unwrap().to_string().replace("vec", "")
            );
            let again = marker.mark(0, read).verdict;
            prop_assert!(
                again == mark.verdict || again == Verdict::Review,
                "{} is {}",
                read,
                again
            );
        }
    }
    Ok(())
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(4), failure_persistence: None, ..Config::default() })]

    #[test]
    fn any_run_of_known_pieces_gets_a_mark(pieces in prop::collection::vec(select(PIECES), 1..10)) {
        check(&pieces.concat())?;
    }

    #[test]
    fn any_text_gets_a_mark(typed in ".{0,12}") {
        check(&typed)?;
    }

    #[test]
    fn a_right_answer_with_pieces_put_in_gets_a_mark(
        answer in select(&ANSWERS[..]),
        edits in prop::collection::vec((any::<prop::sample::Index>(), select(PIECES)), 1..4),
    ) {
        let mut typed = answer.replace("knots(bezier({0, 1}))", "0, 0, 1, 1");
        for (place, piece) in edits {
            typed.insert_str(typed.floor_char_boundary(place.index(typed.len() + 1)), piece);
        }
        check(&typed)?;
    }

    /// Nothing is dropped: a digit that is put in, other than as a label's, spoils a right answer.
    #[test]
    fn a_stray_digit_is_never_correct(which in 0..ANSWERS.len() - 1, place in any::<prop::sample::Index>(), around in select(&["7", " 7", "7 ", ", 7", "(7)", "\n7\n", "; 7;"][..])) {
        let mut typed = ANSWERS[which].replace("knots(bezier({0, 1}))", "0, 0, 1, 1");
        // A last outer knot may be any that is large enough.
        let end = if which == 4 { 7 } else { typed.len() + 1 };
        typed.insert_str(place.index(end), around);
        let mark = MARKERS[which].mark(0, &typed);
        let is_zero_still = mark.read_as.as_ref().is_some_and(|read| read.contains("0*7") || read.contains("7*0"));
        prop_assert!(mark.verdict != Verdict::Correct || is_zero_still, "{}", typed);
    }
}

#[test]
fn a_control_character_after_a_backslash_stays_out_of_the_feedback() {
    check("\\\u{b}").unwrap();
}

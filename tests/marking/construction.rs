//! Answers built from the right one, for every part of the course. Dressed in any supported way
//! it never loses points; with a value changed or two labels swapped it is never correct.

use std::sync::LazyLock;

use casteljau::engine::{Engine, Value, Word};
use casteljau::exercise::{self, Exercise, Lang, Marker, Response, Verdict};
use casteljau::{Budget, Field, Symbolic};
use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

/// Sentences around a whole answer, which stands for `@`.
#[rustfmt::skip]
const SENTENCES: [&str; 16] = [
    "La respuesta es @.", "I got @", "Resultado: @", "Sol.- @", "Answer — @", "ans =\n\n@", "(%o3) @", "Out[3]= @", "=> @",
    "@ porque lo he comprobado con 3 valores", "@, since it follows from the definition", "@ (ver hoja adjunta)",
    "Operando y simplificando se obtiene @", "Therefore, the result is @.", "Creo que es @", "$@$",
];

/// Ways to write a list: what comes before each item, with `#` for its number from 1 and `%` from
/// 0, and what parts the items.
#[rustfmt::skip]
const LISTS: [(&str, &str); 8] = [
    ("", ", "), ("", " y "), ("", "\n"), ("#. ", "\n"), ("#) ", " "), ("• ", "\n"), ("Q% = ", "; "), ("- Q%: ", "\n"),
];

/// Ways to write a plane point.
const POINTS: [&str; 7] = [
    "[X; Y]",
    "x = X, y = Y",
    "y = Y; x = X",
    "(X)i + (Y)j",
    "(X, Y)^T",
    "Matrix([[X], [Y]])",
    "array([X, Y])",
];

/// Lists longer than this are not numbered, since a marker has one digit.
const MAX_NUMBERED_LENGTH: usize = 9;

/// How many dressings of each part's answer are drawn.
const DRAWS: usize = 3;

fn pick(random: &mut TestRng, count: usize) -> usize {
    random.next_u32() as usize % count
}

fn listed(items: &[Value], (marker, between): (&str, &str)) -> String {
    let marked = items.iter().enumerate().map(|(at, item)| {
        let marker = marker.replace('#', &(at + 1).to_string()).replace('%', &at.to_string());
        format!("{marker}{item}")
    });
    marked.collect::<Vec<_>>().join(between)
}

/// A value in a random way of writing it, within a random sentence.
fn dressed(value: &Value, random: &mut TestRng) -> String {
    let body = match value {
        Value::List(items) if (2..=MAX_NUMBERED_LENGTH).contains(&items.len()) => {
            listed(items, LISTS[pick(random, LISTS.len())])
        }
        Value::Point(point) if point.len() == 2 => {
            let form = POINTS[pick(random, POINTS.len())];
            form.replace('X', &point[0].to_string()).replace('Y', &point[1].to_string())
        }
        Value::Number(number) if pick(random, 2) == 0 => format!("{number} = ({number})/1"),
        other => other.to_string(),
    };
    if body.contains('\n') {
        format!("{}{body}", ["", "Respuesta:\n"][pick(random, 2)])
    } else {
        SENTENCES[pick(random, SENTENCES.len())].replace('@', &body)
    }
}

/// The value with one of its numbers, truths or words changed.
fn changed(value: &Value, random: &mut TestRng) -> Value {
    let off = |number: &Symbolic| number.plus(&Symbolic::from(1000));
    match value {
        Value::Number(number) => off(number).into(),
        Value::Point(point) | Value::Vector(point) => {
            Value::point([point[0].clone()].into_iter().chain(point[1..].iter().map(off)))
        }
        Value::List(items) if items.is_empty() => Value::list([Symbolic::from(1000)]),
        Value::List(items) => {
            // The last item may be a weight or an outer knot that does not count.
            let spoiled = pick(random, (items.len() - 1).max(1));
            Value::list(
                items.iter().enumerate().map(|(at, item)| {
                    if at == spoiled { changed(item, random) } else { item.clone() }
                }),
            )
        }
        Value::Bool(truth) => Value::Bool(!truth),
        _ => Value::Word(Word::Degenerate),
    }
}

/// An exercise's marker, with the index and the right answer of each part.
type Keyed = (Marker, Vec<(usize, Value)>);

static COURSE: LazyLock<Vec<Keyed>> = LazyLock::new(|| {
    let of_exercise = |exercise: &Exercise| {
        let findings = exercise.verify_draws(0, 0, Budget::DEFAULT).unwrap();
        let parts =
            findings.iter().enumerate().filter(|(index, _)| !exercise.parts[*index].teacher_marks);
        let values =
            parts.map(|(index, finding)| (index, Engine::new().eval(&finding.computed).unwrap()));
        let can_be_dressed = |(_, value): &(usize, Value)| {
            !matches!(value, Value::Equation(_) | Value::Piecewise(_) | Value::Curve(_))
        };
        (exercise.marker(Budget::DEFAULT).unwrap(), values.filter(can_be_dressed).collect())
    };
    exercise::load(None).unwrap().iter().map(of_exercise).collect()
});

/// Runs `check` on the right answer of every part, and gives all that it reports.
fn for_every_part<T>(check: impl Fn(&Marker, usize, &Value, &mut TestRng) -> Vec<T>) -> Vec<T> {
    let mut random = TestRng::from_seed(RngAlgorithm::ChaCha, &[7; 32]);
    let parts =
        COURSE.iter().flat_map(|(marker, parts)| parts.iter().map(move |part| (marker, part)));
    parts.flat_map(|(marker, (index, value))| check(marker, *index, value, &mut random)).collect()
}

fn describe(marker: &Marker, index: usize, typed: &str) -> String {
    let (exercise, mark) = (marker.exercise(), marker.mark(index, typed));
    format!(
        "{}.{} <- {:?}: {} {}",
        exercise.id,
        exercise.parts[index].id,
        format!("{typed:.150}"),
        mark.verdict,
        mark.feedback.get(Lang::En)
    )
}

#[test]
fn a_dressed_answer_keeps_its_points_and_a_changed_one_is_not_correct() {
    let outcomes = for_every_part(|marker, index, right, random| {
        let draws = (0..DRAWS).map(|draw| {
            let is_right = draw % 3 != 0;
            let value = if is_right { right.clone() } else { changed(right, random) };
            let typed = dressed(&value, random);
            let verdict = marker.mark(index, &typed).verdict;
            let is_expected =
                verdict != Verdict::Review && is_right == (verdict == Verdict::Correct);
            (is_right, verdict, (!is_expected).then(|| describe(marker, index, &typed)))
        });
        draws.collect()
    });
    let reported = |is_review: bool| -> Vec<&str> {
        let chosen =
            outcomes.iter().filter(|(_, verdict, _)| (*verdict == Verdict::Review) == is_review);
        chosen.filter_map(|(.., text)| text.as_deref()).collect()
    };
    let (faults, reviews) = (reported(false), reported(true));
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    // Sending everything to the teacher would pass the check above.
    assert!(
        10 * reviews.len() < outcomes.len(),
        "{} of {}:\n{}",
        reviews.len(),
        outcomes.len(),
        reviews.join("\n")
    );
}

#[test]
fn swapping_two_labels_is_never_correct() {
    let faults = for_every_part(|marker, index, right, random| {
        let (labels, items): (Vec<_>, Vec<_>) = match right {
            Value::Point(point) if point.len() == 2 => (
                vec!["x".to_owned(), "y".to_owned()],
                point.iter().map(ToString::to_string).collect(),
            ),
            Value::List(items) if items.len() > 1 => items
                .iter()
                .enumerate()
                .map(|(at, item)| (format!("Q{at}"), item.to_string()))
                .unzip(),
            _ => return Vec::new(),
        };
        let first = pick(random, items.len() - 1);
        let (mut swapped, mut reordered) = (labels.clone(), items.clone());
        swapped.swap(first, first + 1);
        reordered.swap(first, first + 1);
        // Equal items can be swapped, and so can those of a set.
        if marker.mark(index, &reordered.join("; ")).verdict == Verdict::Correct {
            return Vec::new();
        }
        let typed: Vec<_> =
            swapped.iter().zip(&items).map(|(label, item)| format!("{label} = {item}")).collect();
        let typed = typed.join("; ");
        Vec::from_iter(
            (marker.mark(index, &typed).verdict == Verdict::Correct)
                .then(|| describe(marker, index, &typed)),
        )
    });
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn every_right_answer_is_previewed_and_then_correct() {
    let faults = for_every_part(|marker, index, right, _| {
        let fault = match marker.preview(index, &right.to_string()) {
            Ok(preview) => {
                let mut responses = vec![Response::Typed(""); index];
                responses.push(Response::Confirmed(&preview.text));
                let verdict = marker.mark_responses(&responses)[index].verdict;
                (verdict != Verdict::Correct)
                    .then(|| format!("{right} read as {} is {verdict}", preview.text))
            }
            Err(problem) => Some(format!("{right}: {}", problem.message.get(Lang::En))),
        };
        Vec::from_iter(fault)
    });
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

//! Makes a failing case smaller and rounder for as long as it fails.

mod draft;
mod shape;

use super::Case;
use crate::floatcheck::curve::largest;
use crate::floatcheck::precision::{binade, significant};
use crate::floatcheck::request::Request;
use crate::floatcheck::{Coverage, Curve};
use crate::sorting::CompactSort;

pub(in crate::floatcheck) use shape::nudged;

/// A number that is longer than this in full is counted by its length with an exponent.
const MAX_PLAIN_NUMBER_LENGTH: usize = 60;

/// Offers `fails` ever simpler forms of `case`; the last one that it accepts is the simplest found.
///
/// `fails` is asked only about valid requests within `coverage`. It answers `None` to end the search.
pub(in crate::floatcheck) fn shrink(
    case: Case,
    coverage: &Coverage,
    fails: impl FnMut(&Request) -> Option<bool>,
) {
    match (case.draft, case.request) {
        (Some(draft), _) => draft::shrink(draft, coverage, fails),
        (None, Request::Shape(question)) => shape::shrink(question, coverage, fails),
        _ => None,
    };
}

/// Takes any of the `steps` that lowers the rank and still fails, until none does.
///
/// `prepare` gives the rank of a step, its final form and its request, unless it is not valid.
fn descend<T: Clone, Rank: Ord>(
    start: T,
    mut least: Rank,
    steps: impl Fn(&T) -> Vec<T>,
    prepare: impl Fn(T) -> Option<(Rank, T, Request)>,
    mut fails: impl FnMut(&Request) -> Option<bool>,
) -> Option<()> {
    // After a step that works, the search goes on from the same place in the new list of steps. The
    // earlier ones have just been refused, and are tried again only on the next pass.
    let (mut place, mut improved) = (0, false);
    let mut candidates = steps(&start);
    loop {
        let Some(candidate) = candidates.get(place) else {
            if !improved {
                return Some(());
            }
            (place, improved) = (0, false);
            continue;
        };
        match prepare(candidate.clone()) {
            Some((rank, step, request)) if rank < least && fails(&request)? => {
                (least, candidates, improved) = (rank, steps(&step), true);
            }
            _ => place += 1,
        }
    }
}

/// The degree, the count of numbers, the order of a derivative, and the digits: in that order of
/// importance.
pub(in crate::floatcheck) fn complexity(request: &Request) -> [usize; 4] {
    let (mut numbers, mut order) = (numbers(request), 0);
    match request {
        Request::Derivative { order: asked, .. } => order = *asked,
        Request::Shape(question) => numbers.push(question.accuracy()),
        _ => {}
    }
    let digits = numbers.iter().map(|&x| digits(x)).sum();
    [request.degree(), numbers.len(), order, digits]
}

/// Whether its numbers have at most five digits, and none is tiny beside the others.
pub(in crate::floatcheck) fn is_round(request: &Request) -> bool {
    let numbers = numbers(request);
    let least = 1e-5 * largest(numbers.iter().copied());
    // A short decimal is still short once it has been rounded to an `f32`.
    let is_short = |x: f64| significant(x, 5) == x || f64::from(significant(x, 5) as f32) == x;
    numbers.into_iter().all(|x| x == 0.0 || (x.abs() >= least && is_short(x)))
}

/// All its numbers but the accuracy.
fn numbers(request: &Request) -> Vec<f64> {
    let mut numbers = Vec::from_iter(request.curves().iter().flat_map(Curve::numbers).copied());
    match request {
        Request::Shape(question) => numbers.extend(question.other_numbers()),
        _ => numbers.extend(request.parameters()),
    }
    numbers
}

/// How hard a number is to read: 0 and 1 are the easiest, and the others go by their length.
fn digits(x: f64) -> usize {
    match x.to_string().len() {
        1 => usize::from(x != 0.0) + usize::from(x > 1.0),
        length if length > MAX_PLAIN_NUMBER_LENGTH => {
            MAX_PLAIN_NUMBER_LENGTH + format!("{x:e}").len()
        }
        length => 1 + length,
    }
}

/// Numbers with no more digits than `x`, the roundest first.
fn rounder(x: f64) -> impl Iterator<Item = f64> {
    let unit = binade(x) / 2.0;
    let mut numbers = vec![0.0, 1.0, 2.0, x.round(), (x / unit).round() * unit];
    numbers.extend([1, 2, 3, 5, 8, 11, 14].map(|digits| significant(x, digits)));
    numbers.dedup();
    numbers.into_iter().filter(move |&new| new.to_string().len() <= x.to_string().len() && new != x)
}

fn distinct<'a>(numbers: impl Iterator<Item = &'a f64>) -> Vec<f64> {
    let mut numbers: Vec<f64> = numbers.copied().collect();
    numbers.compact_sort_by(f64::total_cmp);
    numbers.dedup();
    numbers
}

//! The order in which their labels put the items of a point or list.
//!
//! Labels reorder items only where their meaning is certain: the part's own names for its items,
//! coordinates, intervals, and consecutive numbers. Any others must agree with the order typed.

use super::items::{self, Match};
use super::pieces;
use super::places::{
    Family, labels_agree, names, places, places_rise, rank_all, says_something, words,
};
use crate::notation::answer::question::{Question, Terms};
use crate::notation::answer::shape::Shape;
use crate::notation::answer::tokens::{Label, Name, Token, leading_labels};
use crate::sorting::CompactSort;

#[derive(PartialEq)]
pub enum Order {
    Typed,
    /// The piece that gives each item. In `w0 = w2 = 1` one piece gives two.
    Placed(Vec<usize>),
    /// The piece that holds on each interval of a function, which is 0 where none does.
    Spread(Vec<Option<usize>>),
    /// The labels are at odds with each other or with the question, or their meaning is unknown.
    Unclear,
}

/// The maximum number of pieces whose labels are compared, which takes work in the square of their
/// number.
const MAX_LABELLED: usize = 100;

/// Whether the labels before a whole bracketed list name its items in another order.
pub fn has_misleading_heading(tokens: &[Token], question: &Question) -> bool {
    let has_words = leading_labels(tokens).any(|label| !label.words.is_empty());
    has_words
        && question.shape.is_list()
        && items::of(tokens, &question.terms().items) == Match::Unclear
}

pub fn of(pieces: &[&[Token]], shape: &Shape, question: &Question) -> Order {
    if pieces.iter().all(|piece| leading_labels(piece).next().is_none()) {
        return Order::Typed;
    }
    let is_whole = std::ptr::eq(shape, question.shape);
    if is_whole && question.is_set {
        // `s = 1/4, 3/4; t = 1/8, 3/8` lists each parameter, and not each pair.
        let stem = |piece: &[Token]| names(piece).next().map(|name| name.stem.clone());
        let lists_columns =
            shape.item(0).is_list() && pieces.iter().any(|piece| stem(piece) != stem(pieces[0]));
        return if lists_columns { Order::Unclear } else { Order::Typed };
    }
    if pieces.iter().filter(|piece| leading_labels(piece).next().is_some()).count() > MAX_LABELLED {
        return Order::Unclear;
    }
    let terms = question.terms();
    if is_whole
        && !terms.breaks.is_empty()
        && pieces.iter().any(|piece| pieces::ranges(piece).next().is_some())
    {
        return pieces::cover(pieces, &terms.breaks).map_or(Order::Unclear, Order::Spread);
    }
    let can_repeat = matches!(shape, Shape::Knots(_)) || (shape.is_verbal() && pieces.len() == 1);
    if let Some(order) = repeated(pieces).filter(|_| can_repeat) {
        return order;
    }
    let named = (is_whole && !terms.items.is_empty()).then(|| by_item_names(pieces, shape, terms));
    named.flatten().unwrap_or_else(|| by_counting(pieces, shape, terms))
}

/// The order of `0 (double), 1, 2 (double)`, or of "both are parabolas".
fn repeated(pieces: &[&[Token]]) -> Option<Order> {
    let repeats = |piece: &[Token]| leading_labels(piece).find_map(Label::repeats);
    pieces.iter().find_map(|piece| repeats(piece))?;
    let each = pieces
        .iter()
        .enumerate()
        .flat_map(|(at, piece)| std::iter::repeat_n(at, repeats(piece).unwrap_or(1) as usize));
    Some(Order::Placed(each.collect()))
}

/// The order by the part's own names, or `None` if the labels use none of them.
fn by_item_names(pieces: &[&[Token]], shape: &Shape, terms: &Terms) -> Option<Order> {
    let matches: Vec<_> = pieces.iter().map(|piece| items::of(piece, &terms.items)).collect();
    let unmatched: Vec<_> = (0..pieces.len()).filter(|&at| matches[at] == Match::Nothing).collect();
    // `1) no 2) yes` counts the items, even if the part names one of them 2.
    let numbering = |piece: &[Token]| leading_labels(piece).find_map(|label| label.numbering);
    let is_counted = pieces.iter().all(|piece| numbering(piece).is_some());
    if unmatched.len() == pieces.len() || (is_counted && !unmatched.is_empty()) {
        return None;
    }
    let is_silent = |&at: &usize| {
        shape.item(0).is_list() || !says_something(pieces[at], at, pieces.len(), shape)
    };
    if matches.contains(&Match::Unclear)
        || pieces.len() != terms.items.len()
        || !unmatched.iter().all(is_silent)
    {
        return Some(Order::Unclear);
    }
    // An unlabelled piece keeps its place. Among a curve's data, it takes the only one that is left.
    let piece_of = |item: usize| match (
        matches.iter().position(|found| *found == Match::Item(item)),
        &unmatched[..],
    ) {
        (None, [only]) if shape.item(0).is_list() => Some(*only),
        (None, _) => unmatched.contains(&item).then_some(item),
        (found, _) => found,
    };
    let order: Option<Vec<_>> = (0..pieces.len()).map(piece_of).collect();
    let uses_all = |order: &Vec<usize>| (0..pieces.len()).all(|piece| order.contains(&piece));
    Some(order.filter(uses_all).map_or(Order::Unclear, Order::Placed))
}

/// The order by coordinates or by numbered labels.
fn by_counting(pieces: &[&[Token]], shape: &Shape, terms: &Terms) -> Order {
    // The polygon and the weights of a curve cannot be taken for each other.
    if shape.item(0).vertex_dimension().is_some() && shape.item(1).vertex_dimension().is_none() {
        return Order::Typed;
    }
    let is_point = !shape.is_list();
    let places: Vec<_> = pieces.iter().map(|piece| places(piece, shape)).collect();
    let in_question = rank_all(pieces, |piece| {
        names(piece).find_map(|name| terms.ask.names.iter().position(|own| name.names(own)))
    });
    for &(family, _) in &places[0] {
        let own_places = |piece: usize| places[piece].iter().filter(move |place| place.0 == family);
        if (0..pieces.len()).any(|piece| own_places(piece).next().is_none()) {
            continue;
        }
        let mut placed: Vec<_> = (0..pieces.len())
            .flat_map(|piece| own_places(piece).map(move |place| (place.1, piece)))
            .collect();
        placed.compact_sort();
        placed.dedup();
        if !placed.is_sorted_by(|a, b| a.0 + 1 == b.0) {
            continue;
        }
        let order: Vec<_> = placed.iter().map(|(_, piece)| *piece).collect();
        // `x = (…), y = (…)` are no two vertices, and `y = 1, z = 2` is no point of the plane.
        let misuses_axes = family == Family::Axes
            && (shape.vertex_dimension().is_some() || (is_point && placed[0].0 > 0));
        let is_asked_otherwise = in_question
            .as_ref()
            .is_some_and(|ranks| !order.is_sorted_by_key(|piece| ranks[*piece]));
        return match misuses_axes || (is_asked_otherwise && !is_point) {
            true => Order::Unclear,
            false if order.iter().copied().eq(0..pieces.len()) => Order::Typed,
            false => Order::Placed(order),
        };
    }
    let agrees = match in_question {
        Some(ranks) if ranks.windows(2).all(|pair| pair[0] != pair[1]) => ranks.is_sorted(),
        _ => places_rise(&places, is_point) && labels_agree(pieces, &places, shape, terms),
    };
    if agrees { Order::Typed } else { Order::Unclear }
}

/// The coordinate that the labels of a piece name.
pub fn axis(piece: &[Token]) -> Option<u32> {
    names(piece).find_map(Name::axis).or_else(|| words(piece).find_map(|word| word.meaning.axis))
}

/// Whether the labels of these `pieces` let them fill `rows` one after another.
pub fn fill_rows(pieces: &[&[Token]], rows: &[Shape]) -> bool {
    match rows.first() {
        Some(&Shape::Point(length)) if pieces.iter().any(|piece| axis(piece) > Some(0)) => {
            let mut axes = pieces.iter().map(|piece| axis(piece)).enumerate();
            axes.all(|(i, axis)| axis.is_none_or(|axis| axis as usize == i % length))
        }
        _ => {
            let indices: Vec<_> =
                pieces.iter().filter_map(|piece| names(piece).last()?.index()).collect();
            indices.is_sorted()
        }
    }
}

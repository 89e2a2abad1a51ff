//! The order in which their labels put the items of a point or list.

use super::Shape;
use super::labels::{self, AXES};
use super::tokens::Token;

pub(super) enum Order {
    Typed,
    /// The piece that gives each item. In `w0 = w2 = 1` one piece gives two.
    Labelled(Vec<usize>),
    /// The labels are at odds with each other, or with the order typed.
    Clash,
}

/// A family of labels, and a place in it.
type Place<'a> = (&'a str, u32);

pub(super) fn of(pieces: &[&[Token]], shape: &Shape) -> Order {
    if pieces
        .iter()
        .all(|piece| labels::leading(piece).count() == 0)
    {
        return Order::Typed;
    }
    let is_point = matches!(shape, Shape::Point(_));
    // The labels before an item that is a list may be those of its own first item.
    let are_lists = matches!(shape.item(0), Shape::List(_) | Shape::Knots(_));
    let places: Vec<_> = (pieces.iter())
        .map(|piece| places(piece, is_point, are_lists))
        .collect();
    let mut fallback = None;
    for &(family, _) in &places[0] {
        let is_kin = |place: &&Place| place.0 == family;
        if !places
            .iter()
            .all(|own| own.iter().any(|place| is_kin(&place)))
        {
            continue;
        }
        let mut placed = Vec::with_capacity(places.len());
        for (piece, own) in places.iter().enumerate() {
            placed.extend(own.iter().filter(is_kin).map(|place| (place.1, piece)));
        }
        placed.sort_unstable();
        placed.dedup();
        let (first, last) = (placed[0].0, placed[placed.len() - 1].0);
        if !placed.is_sorted_by(|a, b| a.0 < b.0) {
            // `x = 1, x = 2` lists solutions, and no other repeated label makes sense.
            let are_solutions = first == last && !is_point;
            fallback.get_or_insert(if are_solutions {
                Order::Typed
            } else {
                Order::Clash
            });
            continue;
        }
        let order: Vec<_> = placed.iter().map(|(_, piece)| *piece).collect();
        // `x = (…), y = (…)` are no two vertices.
        let are_points = matches!(shape.item(0), Shape::Point(_));
        return if family == AXES && (are_points || (is_point && last as usize >= order.len())) {
            Order::Clash
        } else if order.iter().copied().eq(0..pieces.len()) {
            Order::Typed
        } else {
            Order::Labelled(order)
        };
    }
    fallback.unwrap_or_else(|| unshared(&places, is_point))
}

/// Whether the labels of these `pieces` let them fill `rows` one after another.
pub(super) fn fill_rows(pieces: &[&[Token]], rows: &[Shape]) -> bool {
    let axis = |piece: &&[Token]| labels::leading(piece).find_map(|label| label.axis);
    match rows.first() {
        Some(&Shape::Point(length)) if pieces.iter().any(|piece| axis(piece) > Some(0)) => {
            let mut axes = pieces.iter().map(axis).enumerate();
            axes.all(|(i, axis)| axis.is_none_or(|axis| axis as usize == i % length))
        }
        _ => !matches!(of(pieces, &Shape::List(Vec::new())), Order::Labelled(_)),
    }
}

fn places(piece: &[Token], is_point: bool, only_last: bool) -> Vec<Place<'_>> {
    let axes = labels::leading(piece).filter_map(|label| label.axis.filter(|_| is_point));
    let numbered = labels::leading(piece).filter_map(|label| label.place.as_ref());
    let mut places: Vec<_> = axes.map(|axis| (AXES, axis)).collect();
    places.extend(numbered.map(|(family, place)| (family.as_str(), *place)));
    if only_last {
        places.drain(..places.len().saturating_sub(1));
    }
    places
}

/// With no family that labels every piece, the labels can only agree with the order typed.
fn unshared(places: &[Vec<Place>], is_point: bool) -> Order {
    let mut latest = std::collections::BTreeMap::new();
    for (piece, own) in places.iter().enumerate() {
        for &(family, place) in own {
            let is_astray = is_point && family == AXES && place as usize != piece;
            let clashes =
                |(before, at): (u32, usize)| before > place || (at == piece && before < place);
            if is_astray || latest.insert(family, (place, piece)).is_some_and(clashes) {
                return Order::Clash;
            }
        }
    }
    Order::Typed
}

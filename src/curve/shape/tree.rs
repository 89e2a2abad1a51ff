//! A hierarchy of boxes over the pieces of a curve, so that a question visits only those near it.

use std::ops::Range;
use std::sync::Arc;

use super::interval::Interval;
use super::piece::Piece;
use crate::budget::charge;

/// A box around a run of consecutive pieces, and the trees of its two halves.
pub(super) struct BoxTree {
    hull: Vec<Interval>,
    pieces: Range<usize>,
    halves: Option<Box<[BoxTree; 2]>>,
}

impl BoxTree {
    /// The tree of the `pieces` in a range that is not empty.
    pub(super) fn new(all: &[Arc<Piece>], pieces: Range<usize>) -> Self {
        if pieces.len() == 1 {
            return BoxTree { hull: all[pieces.start].hull.clone(), pieces, halves: None };
        }
        let middle = pieces.start + pieces.len() / 2;
        let halves = [pieces.start..middle, middle..pieces.end].map(|half| BoxTree::new(all, half));
        let sides = halves[0].hull.iter().zip(&halves[1].hull);
        BoxTree {
            hull: sides.map(|(a, b)| a.hull(*b)).collect(),
            pieces,
            halves: Some(Box::new(halves)),
        }
    }

    /// Visits each pair of a piece of this tree and one of the `other` whose boxes meet, until `visit` fails.
    pub(super) fn pairs_with<E>(
        &self,
        other: &BoxTree,
        visit: &mut dyn FnMut(usize, usize) -> Result<(), E>,
    ) -> Result<(), E> {
        charge(30);
        if !self.hull.iter().zip(&other.hull).all(|(a, b)| a.meets(*b)) {
            return Ok(());
        }
        match (&self.halves, &other.halves) {
            (Some(halves), _) if self.pieces.len() >= other.pieces.len() => {
                halves.iter().try_for_each(|half| half.pairs_with(other, visit))
            }
            (_, Some(halves)) => halves.iter().try_for_each(|half| self.pairs_with(half, visit)),
            _ => visit(self.pieces.start, other.pieces.start),
        }
    }

    /// As [`BoxTree::pairs_with`], for the pairs i ≤ j of this tree's own pieces.
    pub(super) fn own_pairs<E>(
        &self,
        visit: &mut dyn FnMut(usize, usize) -> Result<(), E>,
    ) -> Result<(), E> {
        let Some([first, second]) = self.halves.as_deref() else {
            return visit(self.pieces.start, self.pieces.start);
        };
        first.own_pairs(visit)?;
        second.own_pairs(visit)?;
        first.pairs_with(second, visit)
    }

    /// Visits the pieces whose boxes are within reach of a point, the nearer half first. `reach` is a
    /// squared distance, which each visit may lower.
    pub(super) fn near(
        &self,
        point: &[Interval],
        reach: &mut f64,
        visit: &mut dyn FnMut(usize, &mut f64),
    ) {
        let Some(halves) = self.halves.as_deref() else {
            return visit(self.pieces.start, reach);
        };
        charge(100);
        let mut halves = halves
            .each_ref()
            .map(|half| (squared_distance(half.hull.iter().copied(), point).low, half));
        halves.sort_by(|a, b| a.0.total_cmp(&b.0));
        for (least, half) in halves {
            if least <= *reach {
                half.near(point, reach, visit);
            }
        }
    }
}

/// Bounds on the squared distance between a point of one box and a point of another.
pub(super) fn squared_distance(a: impl Iterator<Item = Interval>, b: &[Interval]) -> Interval {
    let squares = a.zip(b).map(|(a, b)| (a - *b).squared());
    squares.fold(Interval::point(0.0), |sum, square| sum + square)
}

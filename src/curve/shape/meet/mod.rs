//! Where two curves meet, or one meets itself.
//!
//! The boxes pick the pairs of pieces that may meet. For each, `subdivision` tries floats, and
//! `crossing` takes what it finds to any precision. If that fails, the equations are split exactly into
//! their common factor, whose arcs `branches` traces, and the rest, whose finitely many solutions
//! `system` finds.

mod branches;
mod crossing;
mod pair;
mod patch;
mod subdivision;
mod system;

use std::collections::BTreeMap;

use super::error::{Result, ShapeError};
use super::local::Local;
use super::{Location, Real, Shape};
use crate::sorting::CompactSort;
pub(super) use crossing::Crossing;
use pair::{Meetings, Pair};

/// An arc that two curves c and d share, with c(s\[0\]) = d(t\[0\]) and c(s\[1\]) = d(t\[1\]).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Overlap {
    /// Its ends on the first curve, in ascending order.
    pub s: [Real; 2],
    /// Its ends on the second, in descending order if that runs the other way.
    pub t: [Real; 2],
}

impl Shape {
    /// Every pair \[s, t\] at which this curve and the `other` have the same point, by s and then t.
    /// A tangency of any order is one pair.
    ///
    /// # Errors
    /// If the dimensions differ, or the pairs are infinitely many: the curves share an arc, or one
    /// stays at a point of the other.
    pub fn intersections(&self, other: &Shape) -> Result<Vec<[Real; 2]>> {
        self.check_dimension(other.dimension)?;
        let mut found = Found::new(self, other, ShapeError::SharedArc);
        self.tree.pairs_with(&other.tree, &mut |i, j| found.add([i, j], false))?;
        found.listed()
    }

    /// Every pair \[s, t\] with s < t at which the curve has the same point. The two ends of a closed
    /// curve are such a pair, and a cusp is none.
    ///
    /// # Errors
    /// If the pairs are infinitely many: the curve runs over an arc twice, or stays at a point.
    pub fn self_intersections(&self) -> Result<Vec<[Real; 2]>> {
        let mut found = Found::new(self, self, ShapeError::Retraced);
        self.tree.own_pairs(&mut |i, j| found.add([i, j], i == j))?;
        found.listed()
    }

    /// The longest arcs along which this curve and the `other` run together, each keeping its
    /// direction, by their starts. Where only one of the two turns back, a new arc begins.
    ///
    /// # Errors
    /// If the dimensions differ.
    pub fn overlaps(&self, other: &Shape) -> Result<Vec<Overlap>> {
        self.check_dimension(other.dimension)?;
        let mut parts = Vec::new();
        self.tree.pairs_with(&other.tree, &mut |i, j| {
            let located = |[s, t]: [Local; 2]| [self.on_joint(i, s), other.on_joint(j, t)];
            let branches = self.meetings(other, [i, j], false).branches.into_iter();
            parts
                .extend(branches.map(|arc| (located(arc.from), located(arc.to), arc.is_ascending)));
            Ok(())
        })?;
        parts.compact_sort();
        // Each arc so far is filed under its end and its direction, where the next part looks for it.
        #[expect(clippy::mutable_key_type, reason = "working out a root does not change its order")]
        let mut starts = BTreeMap::new();
        for (from, to, is_ascending) in parts {
            let key = (from, is_ascending);
            let start = starts.remove(&key).unwrap_or(key.0);
            starts.insert((to, is_ascending), start);
        }
        let mut arcs: Vec<_> = starts.into_iter().map(|((to, _), from)| [from, to]).collect();
        arcs.compact_sort();
        let overlap = |[from, to]: &[[Location; 2]; 2]| Overlap {
            s: [self.parameter(&from[0]), self.parameter(&to[0])],
            t: [other.parameter(&from[1]), other.parameter(&to[1])],
        };
        Ok(arcs.iter().map(overlap).collect())
    }

    fn meetings(&self, other: &Shape, [i, j]: [usize; 2], is_diagonal: bool) -> Meetings {
        let pieces = [self.pieces[i].clone(), other.pieces[j].clone()];
        Pair { pieces, is_diagonal }.meetings()
    }

    /// The location of a parameter, which is the same from both sides of a joint that is no jump.
    fn on_joint(&self, piece: usize, at: Local) -> Location {
        match at {
            Local::End if self.is_joined(piece) => Location { piece: piece + 1, at: Local::Start },
            at => Location { piece, at },
        }
    }
}

/// The pairs of parameters found so far.
struct Found<'a> {
    shapes: [&'a Shape; 2],
    pairs: Vec<[Location; 2]>,
    /// The error to give for a common arc. It takes precedence over a curve that stays at one
    /// point, whichever is found first.
    on_arc: ShapeError,
    stands_still: bool,
}

impl<'a> Found<'a> {
    fn new(first: &'a Shape, second: &'a Shape, on_arc: ShapeError) -> Self {
        Found { shapes: [first, second], pairs: Vec::new(), on_arc, stands_still: false }
    }

    fn add(&mut self, [i, j]: [usize; 2], is_diagonal: bool) -> Result<()> {
        let [first, second] = self.shapes;
        let meetings = first.meetings(second, [i, j], is_diagonal);
        if !meetings.branches.is_empty() {
            return Err(self.on_arc.clone());
        }
        for [s, t] in meetings.points {
            if first.owns(i, &s) && second.owns(j, &t) {
                self.stands_still |= meetings.stands_still;
                self.pairs.push([Location { piece: i, at: s }, Location { piece: j, at: t }]);
            }
        }
        Ok(())
    }

    fn listed(mut self) -> Result<Vec<[Real; 2]>> {
        if self.stands_still {
            return Err(ShapeError::StandsStill);
        }
        self.pairs.compact_sort();
        let parameters = |pair: &[Location; 2]| [0, 1].map(|k| self.shapes[k].parameter(&pair[k]));
        Ok(self.pairs.iter().map(parameters).collect())
    }
}

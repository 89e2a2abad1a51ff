//! The winding number, from the signed crossings of the ray that goes right from the point.
//!
//! A point of the curve that is level with the ray counts as below it. With that one rule a vertex
//! on the ray, a tangent to it and a stretch along it need no cases of their own (Hormann and
//! Agathos, "The point in polygon problem for arbitrary polygons", 2001).

use std::cmp::Ordering;
use std::sync::Arc;

use super::Shape;
use super::error::{Result, ShapeError};
use super::interval::Interval;
use super::local::Local;
use super::piece::Piece;
use super::quantity::Quantity;
use crate::curve::Point;
use crate::scalar::{Algebraic, Field};

impl Shape {
    /// The number of turns that a closed plane curve makes about `point`, anticlockwise.
    ///
    /// # Errors
    /// If the curve is not plane or not closed, has a pole, or passes through the point.
    pub fn winding<S: Field + Into<Algebraic>>(&self, point: &Point<S>) -> Result<i64> {
        self.check_plane()?;
        self.turns_about(&self.coordinates(point)?)
    }

    fn turns_about(&self, point: &[Algebraic]) -> Result<i64> {
        self.check_bounded()?;
        let last = self.pieces.len() - 1;
        let closes = self.pieces[last].end_point(1) == self.pieces[0].end_point(0);
        if !closes || !(0..last).all(|piece| self.is_joined(piece)) {
            return Err(ShapeError::NotClosed);
        }
        let rough = [0, 1].map(|axis| Interval::of(&point[axis]));
        let count = |piece: &Arc<Piece>| {
            let is_above = |end| piece.end_point(end).is_some_and(|end| end[1] > point[1]);
            match piece.hull[0].order(rough[0]) {
                _ if !piece.hull[1].meets(rough[1]) => Ok(0),
                Some(Ordering::Less) => Ok(0),
                Some(Ordering::Greater) => Ok(i64::from(is_above(1)) - i64::from(is_above(0))),
                _ => crossings(piece, point),
            }
        };
        self.pieces.iter().map(count).sum()
    }
}

/// The crossings of the ray upwards, less those downwards.
fn crossings(piece: &Arc<Piece>, point: &[Algebraic]) -> Result<i64> {
    let [right, above] = [0, 1].map(|axis| Quantity::Above(axis, point[axis].clone()));
    let Some(heights) = piece.chart(&above) else {
        let passes = piece.chart(&right).is_none_or(|chart| chart.zeros().next().is_some());
        return if passes { Err(ShapeError::OnCurve) } else { Ok(0) };
    };
    let [first, last] = heights.outer_signs();
    let start = heights.vanishes_at[0].then_some((&Local::Start, [Ordering::Equal, first]));
    let end = heights.vanishes_at[1].then_some((&Local::End, [last, Ordering::Equal]));
    let mut count = 0;
    for (at, [before, after]) in heights.crossings().chain(start).chain(end) {
        match piece.sign_at(&right, at) {
            Ordering::Less => {}
            Ordering::Equal => return Err(ShapeError::OnCurve),
            Ordering::Greater => count += i64::from(after.is_gt()) - i64::from(before.is_gt()),
        }
    }
    Ok(count)
}

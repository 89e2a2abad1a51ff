//! The special parameters of one curve, and its box: all are read from the signs of one polynomial.

use std::cmp::Ordering;

use super::error::{Result, ShapeError};
use super::local::Local;
use super::piece::SignChart;
use super::quantity::Quantity;
use super::{Location, Real, Shape};
use crate::curve::Point;
use crate::scalar::{Algebraic, Field};
use crate::sorting::CompactSort;

impl Shape {
    /// The inner parameters at which the derivative of some coordinate changes sign, corners
    /// included. Across a span on which a coordinate is constant, no one parameter does.
    pub fn extrema(&self) -> Vec<Real> {
        let axes = 0..self.dimension;
        self.listed(axes.flat_map(|axis| self.sign_changes(&Quantity::Velocity(axis))))
    }

    /// The inner parameters at which the signed curvature changes sign, knots included. Across a
    /// straight span, no one parameter does.
    ///
    /// # Errors
    /// If the curve is not plane.
    pub fn inflections(&self) -> Result<Vec<Real>> {
        self.check_plane()?;
        Ok(self.listed(self.sign_changes(&Quantity::Turning)))
    }

    /// The inner parameters at which the derivative is 0; at a knot, from either side.
    ///
    /// # Errors
    /// If the curve stays at one point over a whole span.
    pub fn cusps(&self) -> Result<Vec<Real>> {
        let mut found = Vec::new();
        for (piece, own) in self.pieces.iter().enumerate() {
            let chart = own.chart(&Quantity::SquaredSpeed);
            for at in chart.ok_or(ShapeError::StandsStill)?.zeros() {
                let (piece, at) = match at {
                    _ if own.is_pole(&at) => continue,
                    Local::End => (piece + 1, Local::Start),
                    at => (piece, at),
                };
                let is_inner = piece < self.pieces.len() && (piece > 0 || at != Local::Start);
                found.extend(is_inner.then_some(Location { piece, at }));
            }
        }
        Ok(self.listed(found))
    }

    /// The parameters at which `normal · c = offset`: where a plane curve meets a line without ends,
    /// or a curve in space meets a plane.
    ///
    /// # Errors
    /// If the dimensions differ, or the equation holds over a whole span.
    pub fn section<S: Field + Into<Algebraic>>(
        &self,
        normal: &Point<S>,
        offset: &S,
    ) -> Result<Vec<Real>> {
        self.zeros(&Quantity::Side(self.coordinates(normal)?, offset.clone().into()))
    }

    fn zeros(&self, side: &Quantity) -> Result<Vec<Real>> {
        let mut found = Vec::new();
        for (index, piece) in self.pieces.iter().enumerate() {
            let zeros = piece.chart(side).ok_or(ShapeError::InPlane)?.zeros();
            let zeros = zeros.filter(|at| self.owns(index, at) && !piece.is_pole(at));
            found.extend(zeros.map(|at| piece.parameter(&at)));
        }
        Ok(found)
    }

    /// The lowest and the highest corner of the least box, with sides along the axes, that holds
    /// the curve.
    ///
    /// # Errors
    /// If the curve has a pole.
    pub fn bounding_box(&self) -> Result<[Point<Real>; 2]> {
        self.check_bounded()?;
        let sides = [Ordering::Less, Ordering::Greater];
        let (mut lowest, mut highest) = (Vec::new(), Vec::new());
        for axis in 0..self.dimension {
            let mut candidates = [Vec::new(), Vec::new()];
            for piece in &self.pieces {
                let chart = match piece.constant_coordinate(axis) {
                    Some(_) => None,
                    None => piece.chart(&Quantity::Velocity(axis)),
                };
                for (values, side) in candidates.iter_mut().zip(sides) {
                    let places = chart.as_ref().map(|chart| local_extremes(chart, side));
                    let places = places.unwrap_or_else(|| vec![Local::Start]);
                    values.extend(places.iter().map(|at| piece.coordinate(axis, at)));
                }
            }
            let [minima, maxima] = candidates;
            lowest.push(Real::extreme(Ordering::Less, minima));
            highest.push(Real::extreme(Ordering::Greater, maxima));
        }
        Ok([lowest.into(), highest.into()])
    }

    /// The inner parameters, poles apart, with opposite signs of the quantity on their two sides.
    fn sign_changes(&self, quantity: &Quantity) -> Vec<Location> {
        let mut found = Vec::new();
        let mut arriving = Ordering::Equal;
        for (piece, own) in self.pieces.iter().enumerate() {
            let Some(chart) = own.chart(quantity) else {
                arriving = Ordering::Equal;
                continue;
            };
            let [first, last] = chart.outer_signs();
            let at_knot = (first == arriving.reverse()).then_some(&Local::Start);
            let inner = chart.crossings().filter(|(_, [before, after])| before != after);
            let changes = at_knot.into_iter().chain(inner.map(|(at, _)| at));
            let changes = changes.filter(|at| !own.is_pole(at)).cloned();
            found.extend(changes.map(|at| Location { piece, at }));
            arriving = last;
        }
        found
    }

    /// The parameters of these locations, in ascending order and without repeats.
    pub(super) fn listed(&self, locations: impl IntoIterator<Item = Location>) -> Vec<Real> {
        let mut locations: Vec<_> = locations.into_iter().collect();
        locations.compact_sort();
        locations.dedup();
        locations.iter().map(|at| self.parameter(at)).collect()
    }
}

/// The local minima of a function on a piece if `side` is `Less`, and otherwise its local maxima,
/// from the chart of its derivative. The ends count, so there is at least one.
pub(super) fn local_extremes(derivative: &SignChart, side: Ordering) -> Vec<Local> {
    let [first, last] = derivative.outer_signs();
    let inner = derivative.crossings().filter(|(_, signs)| *signs == [side, side.reverse()]);
    let start = (first != side).then_some(Local::Start).into_iter();
    start
        .chain(inner.map(|(at, _)| at.clone()))
        .chain((last == side).then_some(Local::End))
        .collect()
}

//! The points of a curve that are nearest to a given one.

use std::cmp::Ordering;

use super::error::{Result, ShapeError};
use super::features::local_extremes;
use super::interval::Interval;
use super::local::Local;
use super::quantity::Quantity;
use super::tree::squared_distance;
use super::{Location, Real, Shape};
use crate::curve::Point;
use crate::scalar::{Algebraic, Field};

/// A local minimum of the distance.
struct Candidate {
    location: Location,
    squared_distance: Real,
    /// Whether the distance is the same all over the piece.
    is_whole_piece: bool,
}

impl Shape {
    /// Every parameter at the least distance from `point`.
    ///
    /// # Errors
    /// If the dimensions differ, a whole arc is nearest, or the least distance is only approached.
    pub fn nearest<S: Field + Into<Algebraic>>(&self, point: &Point<S>) -> Result<Vec<Real>> {
        self.nearest_to(self.coordinates(point)?)
    }

    /// The least distance from `point` to the curve.
    ///
    /// # Errors
    /// If the dimensions differ.
    pub fn distance<S: Field + Into<Algebraic>>(&self, point: &Point<S>) -> Result<Real> {
        let candidates = self.candidates(self.coordinates(point)?).into_iter();
        let squares = candidates.map(|candidate| candidate.squared_distance);
        Ok(Real::extreme(Ordering::Less, squares.collect()).sqrt())
    }

    fn nearest_to(&self, point: Vec<Algebraic>) -> Result<Vec<Real>> {
        let mut best: Vec<Candidate> = Vec::new();
        for candidate in self.candidates(point) {
            let least = best.first().map(|best| &best.squared_distance);
            match least.map(|least| candidate.squared_distance.cmp(least)) {
                Some(Ordering::Greater) => {}
                Some(Ordering::Equal) => best.push(candidate),
                _ => best = vec![candidate],
            }
        }
        if best.iter().any(|candidate| candidate.is_whole_piece) {
            return Err(ShapeError::EquallyNear);
        }
        let locations = best.into_iter().map(|candidate| candidate.location);
        let attained = self.listed(locations.filter(|place| self.owns(place.piece, &place.at)));
        if attained.is_empty() { Err(ShapeError::NotAttained) } else { Ok(attained) }
    }

    /// The local minima of the distance that floats cannot rule out as the least.
    fn candidates(&self, point: Vec<Algebraic>) -> Vec<Candidate> {
        let rough: Vec<_> = point.iter().map(Interval::of).collect();
        let receding = Quantity::Receding(point.clone());
        let (mut found, mut reach) = (Vec::new(), f64::INFINITY);
        self.tree.near(&rough, &mut reach, &mut |index, reach| {
            let piece = &self.pieces[index];
            let chart = piece.chart(&receding);
            let minima = chart.as_ref().map(|chart| local_extremes(chart, Ordering::Less));
            for at in minima.unwrap_or_else(|| vec![Local::Start]) {
                // If the joint is nearest, the next piece finds it at its start.
                if matches!(at, Local::End) && self.is_joined(index) {
                    continue;
                }
                let coordinates = (0..self.dimension).map(|axis| piece.rough_coordinate(axis, &at));
                let bounds = squared_distance(coordinates, &rough);
                *reach = reach.min(bounds.high);
                let (piece, point, place) = (piece.clone(), point.clone(), at.clone());
                let define = move || {
                    let (rows, at) = (piece.exact_rows(), place.number());
                    let square = Quantity::SquaredDistance(point.clone()).of(&rows);
                    square.eval(&at) / rows[0].pow(2).eval(&at)
                };
                found.push(Candidate {
                    location: Location { piece: index, at },
                    squared_distance: Real::new(bounds, define),
                    is_whole_piece: chart.is_none(),
                });
            }
        });
        found.retain(|candidate| candidate.squared_distance.interval().low <= reach);
        found
    }
}

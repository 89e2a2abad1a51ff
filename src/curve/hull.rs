//! The convex hull of plane points, by Andrew's monotone chain (1979).

use std::cmp::Ordering;

use super::Point;
use crate::budget::charge;
use crate::scalar::Field;

/// The corners of the hull, anticlockwise from the least x, then the least y. A point within a side
/// is no corner. `sign` gives the sign of a number, or fails if that is not known.
pub(crate) fn corners<S: Field, E>(
    points: Vec<Point<S>>,
    sign: impl Fn(S) -> Result<Ordering, E>,
) -> Result<Vec<Point<S>>, E> {
    // A binary insertion sort, since a comparison may fail. It drops repeated points.
    let mut sorted: Vec<Point<S>> = Vec::new();
    'points: for point in points {
        let (mut low, mut high) = (0, sorted.len());
        charge(100 + high as u64);
        while low < high {
            let middle = low.midpoint(high);
            let along = |axis: usize| sign(point[axis].minus(&sorted[middle][axis]));
            let first = along(0)?;
            match if first.is_eq() { along(1)? } else { first } {
                Ordering::Less => high = middle,
                Ordering::Greater => low = middle + 1,
                Ordering::Equal => continue 'points,
            }
        }
        sorted.insert(low, point);
    }
    if sorted.len() < 3 {
        return Ok(sorted);
    }
    // The lower chain and then the upper one, each of which only turns left.
    let mut corners = Vec::new();
    for _ in 0..2 {
        let mut chain: Vec<&Point<S>> = Vec::new();
        for point in &sorted {
            while let [.., a, b] = chain[..] {
                let (u, v) = (b - a, point - a);
                if sign(u[0].times(&v[1]).minus(&u[1].times(&v[0])))?.is_gt() {
                    break;
                }
                chain.pop();
            }
            chain.push(point);
        }
        chain.pop();
        corners.extend(chain.into_iter().cloned());
        sorted.reverse();
    }
    Ok(corners)
}

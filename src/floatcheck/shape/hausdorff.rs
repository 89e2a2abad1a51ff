//! How far one set of Bézier pieces gets from another, by branch and bound.
//!
//! Every piece is within its flatness of its chord, both ways, so distances between chords bound
//! distances between pieces. A piece of the first set is halved until it is proved close enough to the
//! second, whose pieces are halved only as finely as that proof needs.

use super::piece::MAX_HALVINGS;
use super::{Piece, Vector};

/// A distance within this fraction of the tolerance need not be told apart from it, and passes.
const PASSING_RESOLUTION: f64 = 1.0 / 256.0;

/// A distance that fails is found to within this fraction.
const FAILING_RESOLUTION: f64 = 1.0 / 32.0;

/// A point of `from`, and a lower bound on its distance from `to`.
///
/// If that is at most `tolerance`, then all of `from` is proved to be within 257/256 of `tolerance`.
/// Otherwise nothing is more than 33/32 of that distance away.
pub(super) fn farthest(from: &[Piece], to: &[Piece], tolerance: f64) -> (f64, Vector) {
    let mut search = Search {
        targets: to.iter().cloned().map(Target::new).collect(),
        tolerance,
        farthest: (0.0, from[0].first()),
    };
    let all = Vec::from_iter(0..to.len());
    for piece in from {
        search.visit(piece, all.clone(), 0);
    }
    search.farthest
}

/// A piece of the second set.
struct Target {
    piece: Piece,
    chord: (Vector, Vector),
    flatness: f64,
    diameter: f64,
    /// The index of its first half among the targets, once it has been halved. The second follows.
    halves: Option<usize>,
}

impl Target {
    fn new(piece: Piece) -> Self {
        Target {
            chord: (piece.first(), piece.last()),
            flatness: piece.flatness(),
            diameter: piece.diameter(),
            halves: None,
            piece,
        }
    }

    #[inline(always)]
    fn distance_to_chord(&self, point: Vector) -> f64 {
        point.distance_to_segment(self.chord.0, self.chord.1)
    }
}

struct Search {
    targets: Vec<Target>,
    tolerance: f64,
    farthest: (f64, Vector),
}

impl Search {
    /// A piece that is proved to be within this distance cannot change the result.
    fn threshold(&self) -> f64 {
        match self.farthest.0 {
            failing if failing > self.tolerance => failing * (1.0 + FAILING_RESOLUTION),
            _ => self.tolerance * (1.0 + PASSING_RESOLUTION),
        }
    }

    /// Searches `piece`. The targets that are nearest to its points are among the `candidates`.
    fn visit(&mut self, piece: &Piece, mut candidates: Vec<usize>, halvings: u32) {
        let halves = piece.split(0.5);
        self.narrow(&mut candidates, halves[0].last(), piece.diameter());
        // The distance to a chord is convex, so along our own chord it is largest at an end.
        let room = self.threshold() - piece.flatness();
        let is_close = candidates.iter().any(|&index| {
            let target = &self.targets[index];
            target.distance_to_chord(piece.first()) + target.flatness <= room
                && target.distance_to_chord(piece.last()) + target.flatness <= room
        });
        if !is_close && halvings < MAX_HALVINGS {
            self.visit(&halves[0], candidates.clone(), halvings + 1);
            self.visit(&halves[1], candidates, halvings + 1);
        }
    }

    /// Measures the distance of `point`, drops the candidates that are nearest to nothing within
    /// `radius` of it, and halves those that are too coarse to decide.
    fn narrow(&mut self, candidates: &mut Vec<usize>, point: Vector, radius: f64) {
        for _ in 0..MAX_HALVINGS {
            let (mut at_least, mut at_most) = (f64::MAX, f64::MAX);
            let mut distances = Vec::with_capacity(candidates.len());
            for &index in candidates.iter() {
                let target = &self.targets[index];
                let distance = target.distance_to_chord(point);
                at_least = at_least.min(distance - target.flatness);
                at_most = at_most.min(distance + target.flatness);
                distances.push((index, distance - target.flatness));
            }
            if at_least > self.farthest.0 {
                self.farthest = (at_least, point);
            }
            let finest = (self.threshold() - at_least.max(0.0)) / 4.0;
            let mut is_settled = true;
            candidates.clear();
            for (index, distance) in distances {
                let target = &self.targets[index];
                if distance > at_most + 2.0 * radius {
                    continue;
                }
                if target.flatness > finest && target.diameter > radius {
                    candidates.extend(self.halves(index));
                    is_settled = false;
                } else {
                    candidates.push(index);
                }
            }
            if is_settled {
                return;
            }
        }
    }

    fn halves(&mut self, index: usize) -> [usize; 2] {
        let first = self.targets[index].halves.unwrap_or_else(|| {
            let halves = self.targets[index].piece.split(0.5);
            self.targets.extend(halves.map(Target::new));
            self.targets.len() - 2
        });
        self.targets[index].halves = Some(first);
        [first, first + 1]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn piece(points: &[[f64; 2]]) -> Piece {
        Piece::new(points.iter().map(|p| Vector::from_slice(p)).collect())
    }

    #[test]
    fn a_parabola_is_half_its_handle_from_its_chord() {
        // The apex is two thirds of the way along this part, which no halving lands on.
        let [parabola, _] = piece(&[[0.0, 0.0], [1.0, 2.0], [2.0, 0.0]]).split(0.75);
        let (parabola, axis) = ([parabola], [piece(&[[-5.0, 0.0], [5.0, 0.0]])]);
        for tolerance in [1e-9, 0.5, 0.99] {
            let (distance, _) = farthest(&parabola, &axis, tolerance);
            assert!(tolerance < distance && (32.0 / 33.0..=1.0).contains(&distance));
        }
        assert!(farthest(&parabola, &axis, 1.0).0 <= 1.0);
    }

    #[test]
    fn the_distance_has_a_direction() {
        let short = [piece(&[[0.0, 0.0], [1.0, 0.0]])];
        let overshooting = [piece(&[[0.0, 0.0], [4.0, 0.0], [0.0, 0.0]])];
        assert_eq!(farthest(&short, &overshooting, 0.01).0, 0.0);
        assert_eq!(farthest(&overshooting, &short, 0.01).0, 1.0);
    }
}

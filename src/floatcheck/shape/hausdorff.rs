//! How far one set of pieces of curves gets from another, by branch and bound.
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

/// A piece of a curve that can be halved, with proven bounds on where it lies.
pub(super) trait Subdivisible: Clone {
    /// Its first and last point.
    fn chord(&self) -> (Vector, Vector);

    /// A bound on the distance between the piece and its chord, both ways.
    fn flatness(&self) -> f64;

    /// A bound on the distance between any two of its points.
    fn diameter(&self) -> f64;

    fn halves(&self) -> [Self; 2];
}

impl Subdivisible for Piece {
    fn chord(&self) -> (Vector, Vector) {
        (self.first(), self.last())
    }

    fn flatness(&self) -> f64 {
        Piece::flatness(self)
    }

    fn diameter(&self) -> f64 {
        Piece::diameter(self)
    }

    fn halves(&self) -> [Self; 2] {
        self.split(0.5)
    }
}

/// A point of `from`, and a lower bound on how much more than `reach` it is from `to`.
///
/// If that excess is at most `tolerance`, then it is proved to be within 257/256 of `tolerance` for all
/// of `from`. Otherwise it is nowhere more than 33/32 of the one given.
pub(super) fn farthest(
    from: &[impl Subdivisible],
    to: &[impl Subdivisible],
    reach: f64,
    tolerance: f64,
) -> (f64, Vector) {
    let mut search = Search {
        targets: to.iter().cloned().map(Target::new).collect(),
        reach,
        tolerance,
        farthest: (reach, from[0].chord().0),
    };
    let all = Vec::from_iter(0..to.len());
    for piece in from {
        search.visit(piece, all.clone(), 0);
    }
    (search.farthest.0 - reach, search.farthest.1)
}

/// A piece of the second set.
struct Target<T> {
    piece: T,
    chord: (Vector, Vector),
    flatness: f64,
    diameter: f64,
    /// The index of its first half among the targets, once it has been halved. The second follows.
    halves: Option<usize>,
}

impl<T: Subdivisible> Target<T> {
    fn new(piece: T) -> Self {
        Target {
            chord: piece.chord(),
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

struct Search<T> {
    targets: Vec<Target<T>>,
    reach: f64,
    tolerance: f64,
    farthest: (f64, Vector),
}

impl<T: Subdivisible> Search<T> {
    /// A piece that is proved to be within this distance cannot change the result.
    fn threshold(&self) -> f64 {
        let excess = match self.farthest.0 - self.reach {
            failing if failing > self.tolerance => failing * (1.0 + FAILING_RESOLUTION),
            _ => self.tolerance * (1.0 + PASSING_RESOLUTION),
        };
        self.reach + excess
    }

    /// Searches `piece`. The targets that are nearest to its points are among the `candidates`.
    fn visit(&mut self, piece: &impl Subdivisible, mut candidates: Vec<usize>, halvings: u32) {
        let (halves, (first, last)) = (piece.halves(), piece.chord());
        self.narrow(&mut candidates, halves[0].chord().1, piece.diameter());
        // The distance to a chord is convex, so along our own chord it is largest at an end.
        let room = self.threshold() - piece.flatness();
        let is_close = candidates.iter().any(|&index| {
            let target = &self.targets[index];
            target.distance_to_chord(first) + target.flatness <= room
                && target.distance_to_chord(last) + target.flatness <= room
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
            let halves = self.targets[index].piece.halves();
            self.targets.extend(halves.map(Target::new));
            self.targets.len() - 2
        });
        self.targets[index].halves = Some(first);
        [first, first + 1]
    }
}

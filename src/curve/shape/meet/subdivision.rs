//! The meetings of two pieces by subdivision in floats, where that proves all of them.
//!
//! The square of the two parameters is cut into cells until each either has no solution, as an
//! equation keeps one sign on it, or has exactly one, as Newton's map is a contraction on it. Before
//! the tests the equations are multiplied by the inverse of their Jacobian, which makes the cells
//! shrink quadratically (Mourrain and Pavone, "Subdivision methods for solving polynomial
//! equations", 2009). A tangency, or a solution on an edge, passes neither test at any depth: the
//! search then gives up, and exact algebra takes over.

use super::patch::{Patch, S, T};
use crate::curve::shape::interval::Interval;
use crate::curve::shape::rounded::padded;

/// Where a cell is cut. Drawn curves often meet at the middle, and never at such a fraction.
const RATIO: f64 = 0.5 - 37.0 / 4096.0;

/// Cells this many cuts deep are some 10⁻⁸ wide, which is as far as floats resolve a near tangency.
const MAX_DEPTH: usize = 26;

/// The search gives up after this many cells, which curves that run close together can fill.
const MAX_CELLS: usize = 4000;

/// The largest factor of contraction that is accepted; the enclosure widens as it nears 1.
const MAX_CONTRACTION: f64 = 0.9;

/// A bound on the error in the place of a cell, whose ends are rounded at every cut.
const PLACE_ERROR: f64 = 2.0 * f64::EPSILON;

/// What is known exactly about the solutions in a cell.
#[derive(Clone, Debug)]
pub(super) enum Known {
    /// These corners are solutions, and are not to be reported. Their coordinates are 0 or 1.
    Corners(Vec<[usize; 2]>),
    /// Both parameters run over one part of one curve, and only solutions with s < t are wanted.
    Diagonal,
}

struct Cell {
    equations: Vec<Patch>,
    known: Known,
    start: [f64; 2],
    width: [f64; 2],
    depth: usize,
}

/// A box that holds one solution, and lies inside the open unit square.
#[derive(Clone, Copy)]
pub(super) struct Solution {
    pub(super) ranges: [Interval; 2],
    /// A point of the box is within 2^`sensitivity` · v of the solution, in both parameters, if
    /// neither equation is beyond ±v there.
    pub(super) sensitivity: i64,
}

enum Verdict {
    Empty,
    One(Solution),
    Unknown,
}

/// A box around each common zero of the `equations` that is not `known`. `None` if floats do
/// not decide.
pub(super) fn solve(equations: Vec<Patch>, known: Known) -> Option<Vec<Solution>> {
    let mut pending = vec![Cell { equations, known, start: [0.0; 2], width: [1.0; 2], depth: 0 }];
    let mut found = Vec::new();
    for _ in 0..MAX_CELLS {
        let Some(cell) = pending.pop() else {
            return Some(found);
        };
        match cell.verdict() {
            Verdict::Empty => {}
            Verdict::One(solution) => found.push(solution),
            Verdict::Unknown if cell.depth < MAX_DEPTH => cell.quarter_into(&mut pending),
            Verdict::Unknown => return None,
        }
    }
    None
}

impl Cell {
    fn verdict(&self) -> Verdict {
        let is_empty = match &self.known {
            Known::Diagonal => self.advances(),
            Known::Corners(corners) => match corners[..] {
                [] if self.equations.iter().any(Patch::has_one_sign) => true,
                [] => return self.newton_verdict(),
                [corner] => self.meets_only_at(corner),
                _ => false,
            },
        };
        if is_empty { Verdict::Empty } else { Verdict::Unknown }
    }

    /// The combination of the equations that measures along `direction`.
    fn along(&self, direction: &[f64]) -> Option<Patch> {
        let mut terms = self.equations.iter().zip(direction);
        let (first, &factor) = terms.next()?;
        let start = first.combined(factor, first, 0.0);
        Some(terms.fold(start, |sum, (next, &factor)| sum.combined(1.0, next, factor)))
    }

    /// The unit vector of the equations' values at a corner.
    fn direction_at(&self, corner: [usize; 2]) -> Vec<f64> {
        let values = self.equations.iter().map(|equation| equation.at_corner(corner));
        let length = values.clone().map(|x| x * x).sum::<f64>().sqrt();
        values.map(|x| x / length).collect()
    }

    /// Whether a part of a curve always advances along its chord, so that it cannot meet itself.
    fn advances(&self) -> bool {
        self.along(&self.direction_at([1, 0])).is_some_and(|ahead| {
            let [slope, _] = ahead.mean_gradient();
            ahead.slope_deviation(S, slope) < slope
        })
    }

    /// Whether a line through the common end at `corner` keeps the two parts on opposite sides.
    fn meets_only_at(&self, corner: [usize; 2]) -> bool {
        let first = self.direction_at([1 - corner[S], corner[T]]);
        let second = self.direction_at([corner[S], 1 - corner[T]]);
        let bisector: Vec<f64> = first.iter().zip(second).map(|(a, b)| a + b).collect();
        self.along(&bisector).is_some_and(|apart| apart.is_positive_but_at(corner))
    }

    /// The two equations with the largest Jacobian determinant, and that Jacobian.
    fn best_pair(&self) -> Option<([&Patch; 2], [[f64; 2]; 2])> {
        let all = &self.equations;
        let pairs = (0..all.len()).flat_map(|j| (0..j).map(move |i| [&all[i], &all[j]]));
        pairs
            .map(|pair| (pair, pair.map(Patch::mean_gradient)))
            .max_by(|a, b| determinant(a.1).abs().total_cmp(&determinant(b.1).abs()))
    }

    fn newton_verdict(&self) -> Verdict {
        let Some(([f, g], jacobian)) = self.best_pair() else {
            return Verdict::Unknown;
        };
        // Any combination of the equations has all their zeros, so for parallel lines, where the
        // Jacobian has no inverse, its adjugate still serves to show that there are none.
        let inverse = 1.0 / determinant(jacobian);
        let scale = if inverse.is_finite() { inverse } else { 1.0 };
        let [[a, b], [c, d]] = jacobian.map(|row| row.map(|entry| entry * scale));
        let system = [f.combined(d, g, -b), f.combined(-c, g, a)];
        if system.iter().any(Patch::has_one_sign) {
            return Verdict::Empty;
        }
        let Some((centre, radius)) = fixed_point(&system) else {
            return Verdict::Unknown;
        };
        // In space, or if the combination is singular, a zero of two equations need not be a zero of all.
        let misses = |equation: &Patch| {
            let steepest = equation.slope_deviation(S, 0.0) + equation.slope_deviation(T, 0.0);
            let (value, _) = equation.value_and_gradient(centre);
            value.abs() > padded(equation.value_error() + steepest * radius)
        };
        match self.equations.len() {
            2 => self.placed(
                centre,
                radius,
                [a, b, c, d].map(f64::abs).into_iter().fold(0.0, f64::max),
            ),
            _ if self.equations.iter().any(misses) => Verdict::Empty,
            _ => Verdict::Unknown,
        }
    }

    /// The box in the unit square of a ball in this cell, if it is still inside the cell. The
    /// contraction that gave it combines the equations with factors of at most `largest`.
    fn placed(&self, centre: [f64; 2], radius: f64, largest: f64) -> Verdict {
        let slack = (self.depth + 1) as f64 * PLACE_ERROR;
        let is_inside = |k: usize| {
            let margin = centre[k].min(1.0 - centre[k]) - radius;
            margin * self.width[k] > 4.0 * slack
        };
        if !(is_inside(S) && is_inside(T)) {
            return Verdict::Unknown;
        }
        let ranges = [S, T].map(|k| {
            let middle = self.start[k] + self.width[k] * centre[k];
            Interval::around(middle, padded(self.width[k] * radius + slack))
        });
        // The bound of `fixed_point`, with a factor of 2 for the two terms and another for rounding.
        let stretch = 4.0 * self.width[S].max(self.width[T]) / (1.0 - MAX_CONTRACTION);
        Verdict::One(Solution {
            ranges,
            sensitivity: (largest.log2() + stretch.log2()).ceil() as i64,
        })
    }

    fn quarter_into(self, pending: &mut Vec<Cell>) {
        let halved = |equations: &[Patch], parameter: usize| {
            let halves = equations.iter().map(|equation| equation.split(parameter, RATIO));
            let (before, after): (Vec<_>, Vec<_>) = halves.map(|[a, b]| (a, b)).unzip();
            [before, after]
        };
        for (i, half) in halved(&self.equations, S).into_iter().enumerate() {
            if half.iter().any(Patch::has_one_sign) {
                continue;
            }
            for (j, equations) in halved(&half, T).into_iter().enumerate() {
                let place = [i, j];
                let known = match &self.known {
                    Known::Corners(all) => {
                        Known::Corners(all.iter().copied().filter(|&c| c == place).collect())
                    }
                    Known::Diagonal if i == j => Known::Diagonal,
                    // The end of the first part is the start of the second.
                    Known::Diagonal if i < j => Known::Corners(vec![[1, 0]]),
                    Known::Diagonal => continue,
                };
                pending.push(Cell {
                    equations,
                    known,
                    start: [S, T].map(|k| self.start[k] + [0.0, RATIO][place[k]] * self.width[k]),
                    width: [S, T].map(|k| [RATIO, 1.0 - RATIO][place[k]] * self.width[k]),
                    depth: self.depth + 1,
                });
            }
        }
    }
}

fn determinant([[a, b], [c, d]]: [[f64; 2]; 2]) -> f64 {
    a * d - b * c
}

/// A ball in the unit square that holds the only zero there of a `system` G whose Jacobian is near
/// the identity. If x − G(x) contracts by a factor q < 1, a zero is within |G(x)| / (1 − q) of x, by
/// Banach's fixed-point theorem. Its Jacobian is then regular, and so was the combination that made G.
fn fixed_point(system: &[Patch; 2]) -> Option<([f64; 2], f64)> {
    let deviation = |k: usize| {
        padded(system[k].slope_deviation(k, 1.0) + system[k].slope_deviation(1 - k, 0.0))
    };
    let deviations = [deviation(S), deviation(T)];
    if !deviations.iter().all(|&sum| sum <= MAX_CONTRACTION) {
        return None;
    }
    let contraction = deviations[S].max(deviations[T]);
    let error = system[S].value_error().max(system[T].value_error());
    let mut at = [0.5; 2];
    for _ in 0..12 {
        let [(f, df), (g, dg)] = system.each_ref().map(|g| g.value_and_gradient(at));
        let residual = f.abs().max(g.abs());
        if residual <= error {
            let radius = padded((residual + error) / (1.0 - contraction));
            let is_inside = at.iter().all(|&x| radius < x && x + radius < 1.0);
            return is_inside.then_some((at, radius));
        }
        let scale = determinant([df, dg]);
        let step = [f * dg[T] - g * df[T], g * df[S] - f * dg[S]];
        let next = [S, T].map(|k| (at[k] - step[k] / scale).clamp(0.0, 1.0));
        if next == at {
            break;
        }
        at = next;
    }
    None
}

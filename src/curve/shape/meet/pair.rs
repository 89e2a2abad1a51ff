//! The meetings of two pieces, or of one piece with itself.

use std::sync::Arc;

use super::branches::{self, Branch};
use super::crossing::Crossing;
use super::patch::{Patch, S, T};
use super::subdivision::{self, Known};
use super::system::{self, Equation};
use crate::algebra::Matrix;
use crate::curve::shape::bivariate::{common_factor, diagonal, meeting_equations, transposed};
use crate::curve::shape::interval::Interval;
use crate::curve::shape::local::{Exact, Lazy, Local};
use crate::curve::shape::piece::Piece;
use crate::scalar::{IsolatedRoot, Rational};

/// All the pairs of parameters at which two pieces have the same point.
#[derive(Default)]
pub(super) struct Meetings {
    /// If there are no branches, these are all the pairs, each once.
    pub(super) points: Vec<[Local; 2]>,
    pub(super) branches: Vec<Branch>,
    /// Whether a piece is a single point. Each pair then has its start, and stands for all its parameters.
    pub(super) stands_still: bool,
}

/// Two pieces whose meetings are sought.
#[derive(Clone)]
pub(super) struct Pair {
    pub(super) pieces: [Arc<Piece>; 2],
    /// Whether this is one piece twice, of which only the pairs with s < t are wanted.
    pub(super) is_diagonal: bool,
}

impl Pair {
    pub(super) fn meetings(&self) -> Meetings {
        let in_a_plane = || self.by_floats(&self.independent_axes()?);
        match self.unequal_axes().and_then(|axes| self.by_floats(&axes)).or_else(in_a_plane) {
            Some(points) => Meetings { points, ..Meetings::default() },
            None => self.exactly(),
        }
    }

    /// The meetings, if floats prove that they are common ends and clean crossings.
    fn by_floats(&self, axes: &[usize]) -> Option<Vec<[Local; 2]>> {
        let (known, mut points) = if self.is_diagonal {
            (Known::Diagonal, Vec::new())
        } else {
            let corners = self.common_ends();
            let local = |end: usize| if end == 0 { Local::Start } else { Local::End };
            let points = corners.iter().map(|corner| corner.map(local)).collect();
            (Known::Corners(corners), points)
        };
        let solutions = subdivision::solve(self.patches(axes)?, known)?;
        if solutions.is_empty() {
            return Some(points);
        }
        let pair = self.clone();
        let exact = Arc::new(Lazy::new(move || pair.exactly().points));
        points.extend(solutions.into_iter().map(|solution| {
            let crossing = Arc::new(Crossing::new(self.clone(), [axes[0], axes[1]], solution));
            [S, T].map(|k| {
                let (exact, rough) = (exact.clone(), solution.ranges);
                let root = move || {
                    let is_inside = |point: &&[Local; 2]| point.iter().zip(rough).all(lies_in);
                    let root = exact.get().iter().find(is_inside).map(|point| point[k].root());
                    root.expect("the box was proved to hold a meeting")
                };
                Local::inner(rough[k], Some((crossing.clone(), k)), root)
            })
        }));
        Some(points)
    }

    /// The corners of the parameter square at which the pieces meet.
    fn common_ends(&self) -> Vec<[usize; 2]> {
        let [first, second] =
            self.pieces.each_ref().map(|piece| [0, 1].map(|end| piece.end_point(end)));
        let corners = [[0, 0], [0, 1], [1, 0], [1, 1]].into_iter();
        corners.filter(|corner| first[corner[S]] == second[corner[T]]).collect()
    }

    /// The coordinates whose equations are not 0 throughout, as one is for two curves in the plane
    /// z = 0. Floats could never prove that such an equation holds. `None` if there are none.
    fn unequal_axes(&self) -> Option<Vec<usize>> {
        let [c, d] = &self.pieces;
        let always_holds = |axis: &usize| {
            let level = c.constant_coordinate(*axis);
            level.is_some() && level == d.constant_coordinate(*axis)
        };
        let axes: Vec<_> = (0..c.hull.len()).filter(|axis| !always_holds(axis)).collect();
        (!axes.is_empty()).then_some(axes)
    }

    /// Two coordinates that determine the others, if both pieces lie in one plane in space.
    fn independent_axes(&self) -> Option<Vec<usize>> {
        let all = self.unequal_axes().filter(|axes| axes.len() > 2)?;
        let controls = self.pieces.each_ref().map(|piece| piece.control_rows());
        // A polynomial piece has one weight for all its vertices.
        let row = |k: usize| {
            controls
                .iter()
                .flat_map(move |rows| rows[k].iter().cycle().take(rows[1].len()).cloned())
        };
        let mut axes = Vec::new();
        for axis in all {
            let rows = axes.iter().chain([&axis]).map(|axis| row(axis + 1)).chain([row(0)]);
            if Matrix::from_rows(rows).ok()?.rank() == axes.len() + 2 {
                axes.push(axis);
            }
        }
        (axes.len() == 2).then_some(axes)
    }

    /// The bits before the point of the largest value of any row, or 0.
    pub(super) fn magnitude_bits(&self) -> i64 {
        let rows = self.pieces.iter().flat_map(|piece| piece.rounded_rows().unwrap_or_default());
        rows.fold(1.0, |most, row| row.magnitude.max(most)).log2().ceil() as i64 + 1
    }

    /// Whether floats leave it open that the pieces have the same point at these parameters.
    fn may_meet(&self, s: &Local, t: &Local) -> bool {
        let [c, d] = &self.pieces;
        (0..c.hull.len()).all(|axis| c.rough_coordinate(axis, s).meets(d.rough_coordinate(axis, t)))
    }

    /// The equations of these coordinates, in floats.
    fn patches(&self, axes: &[usize]) -> Option<Vec<Patch>> {
        let [c, d] = &self.pieces;
        let (first, second) = (c.rounded_rows()?, d.rounded_rows()?);
        let [w, q] = [first, second].map(|rows| rows[0].raised(rows[1].values.len()));
        let patch = |axis: usize| {
            let (x, p) = (&first[axis + 1], &second[axis + 1]);
            Patch::product(x, &q).combined(1.0, &Patch::product(&w, p), -1.0)
        };
        let is_curve = w.values.len() > 1 && q.values.len() > 1;
        is_curve.then(|| axes.iter().copied().map(patch).collect())
    }

    fn exactly(&self) -> Meetings {
        let [first, second] = self.pieces.each_ref().map(|piece| piece.exact_rows());
        let mut equations = meeting_equations(&first, &second);
        let is_point = [&first, &second].map(|rows| rows.iter().all(Exact::is_constant));
        if is_point[S] || is_point[T] {
            return standing_still(&equations, is_point[S]);
        }
        if self.is_diagonal {
            equations = divided(&equations, &diagonal());
        }
        let common = common_factor(&equations);
        let mut meetings = Meetings::default();
        if !common.is_constant() {
            equations = divided(&equations, &common);
            let whole = if self.is_diagonal { common * diagonal() } else { common };
            (meetings.branches, meetings.points) = branches::trace(&whole);
            // Two poles satisfy the equations, and are no point of either curve.
            meetings.points.retain(|point| !self.pieces[S].is_pole(&point[S]));
        }
        if self.is_diagonal {
            meetings
                .branches
                .retain(|branch| branch.from[S] != branch.from[T] || !branch.is_ascending);
        }
        // What is left of the equations finds the crossings, and on a common curve its double points.
        if meetings.branches.is_empty() && equations.len() > 1 {
            let may_meet = |s: &Local, t: &Local| self.may_meet(s, t);
            meetings.points.extend(system::solve(&equations, [&first[0], &second[0]], &may_meet));
        }
        if self.is_diagonal {
            meetings.points.retain(|point| point[S] < point[T]);
        }
        meetings.points.sort();
        meetings.points.dedup();
        meetings
    }
}

fn divided(equations: &[Equation], factor: &Equation) -> Vec<Equation> {
    equations.iter().map(|e| e.quotient(factor)).collect()
}

/// The meetings when one piece is a point, so that the equations have only the other's parameter.
fn standing_still(equations: &[Equation], first_is_point: bool) -> Meetings {
    let in_other = |equation: &Equation| {
        if first_is_point { transposed(equation).coefficient(0) } else { equation.coefficient(0) }
    };
    let shared = equations.iter().fold(Exact::zero(), |shared, next| shared.gcd(&in_other(next)));
    let others = if shared.is_zero() {
        vec![Local::Start]
    } else {
        Vec::from_iter(IsolatedRoot::in_unit(&shared).into_iter().map(Local::from))
    };
    let point = |other| if first_is_point { [Local::Start, other] } else { [other, Local::Start] };
    Meetings {
        points: others.into_iter().map(point).collect(),
        branches: Vec::new(),
        stands_still: true,
    }
}

/// Whether a parameter lies in an interval with finite ends.
fn lies_in((parameter, interval): (&Local, Interval)) -> bool {
    let end =
        |end: f64| Rational::from_f64(end).map(|end| Local::from(IsolatedRoot::rational(end)));
    parameter.rough().meets(interval)
        && end(interval.low).is_some_and(|low| low <= *parameter)
        && end(interval.high).is_some_and(|high| *parameter <= high)
}

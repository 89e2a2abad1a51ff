//! The shared arcs of two pieces that lie on one algebraic curve.
//!
//! By Lüroth's theorem the pieces are γ(φ(s)) and γ(ψ(t)), for one proper parametrisation γ and
//! rational functions φ and ψ. The common factor G of their equations is the numerator of φ(s) − ψ(t).
//! So G·Gₛₜ − Gₛ·Gₜ is a polynomial in s times one in t, which vanish where φ and ψ turn back, and on
//! G = 0 it has the sign of dt/ds. Their roots cut the unit square into cells. In each, the zeros of
//! G are disjoint branches that all ascend or all descend from border to border, so the points at
//! which they enter and those at which they leave pair up in order.

use super::system::{Equation, solve};
use crate::curve::shape::bivariate::{at_t, transposed};
use crate::curve::shape::local::{Exact, Local};
use crate::scalar::{Algebraic, IsolatedRoot, Ordered, Rational};
use crate::sorting::CompactSort;

/// An arc of the parameter square on which the two pieces coincide. Along it s increases.
pub(super) struct Branch {
    pub(super) from: [Local; 2],
    pub(super) to: [Local; 2],
    /// Whether t increases too.
    pub(super) is_ascending: bool,
}

/// The branches of `common = 0` in the unit square, and some of its points, among which are all
/// those that are on no branch.
pub(super) fn trace(common: &Equation) -> (Vec<Branch>, Vec<[Local; 2]>) {
    let by_s = common.map(Exact::derivative);
    let turning = common * by_s.derivative() - by_s * common.derivative();
    let cuts = [turning.clone(), transposed(&turning)].map(|turning| {
        let ends = Exact::new([0, -1, 1].map(Algebraic::from).into());
        turning.leading().map_or(ends.clone(), |turns| turns * &ends)
    });
    let one = Exact::constant(Algebraic::one());
    let on_lines = |lines: Equation| solve(&[common.clone(), lines], [&one, &one], &|_, _| true);
    let mut points = on_lines(Equation::constant(cuts[0].clone()));
    points.extend(on_lines(transposed(&Equation::constant(cuts[1].clone()))));
    points.compact_sort();
    points.dedup();

    let lines = cuts.each_ref().map(IsolatedRoot::in_unit);
    let locals = lines.clone().map(|lines| Vec::from_iter(lines.into_iter().map(Local::from)));
    // A point's rank is 2i on line i, and 2i + 1 between that line and the next.
    let rank = |point: &[Local; 2], k: usize| match locals[k].binary_search(&point[k]) {
        Ok(line) => 2 * line,
        Err(next) => 2 * next - 1,
    };
    let ranked: Vec<_> = points.iter().map(|p| (p, [rank(p, 0), rank(p, 1)])).collect();
    let inside = |sides: &[IsolatedRoot]| (sides[0].high() + sides[1].low()) * Rational::new(1, 2);
    let mut branches = Vec::new();
    for (i, columns) in lines[0].windows(2).enumerate() {
        for (j, rows) in lines[1].windows(2).enumerate() {
            let slope = at_t(&turning, &inside(rows)).eval(&inside(columns).into());
            branches.extend(in_cell(&ranked, [2 * i, 2 * j], slope.sign().is_gt()));
        }
    }
    (branches, points)
}

/// The branches in the cell whose lower left corner has these ranks.
fn in_cell(
    ranked: &[(&[Local; 2], [usize; 2])],
    [left, bottom]: [usize; 2],
    is_ascending: bool,
) -> Vec<Branch> {
    let (right, top) = (left + 2, bottom + 2);
    let on_sides = |column: usize, row: usize| {
        let in_cell = |s, t| (left..=right).contains(s) && (bottom..=top).contains(t);
        let on_sides = ranked
            .iter()
            .filter(|(_, [s, t])| in_cell(s, t) && (*s == column || *t == row))
            .map(|(point, _)| *point);
        let mut points: Vec<_> = on_sides.collect();
        // Ascending branches lie one after another from the upper left corner to the lower right.
        if is_ascending {
            points.compact_sort_by(|a, b| a[0].cmp(&b[0]).then_with(|| b[1].cmp(&a[1])));
        }
        points
    };
    let (first, last) = if is_ascending { (bottom, top) } else { (top, bottom) };
    let ends = on_sides(left, first).into_iter().zip(on_sides(right, last));
    // A branch that only touches a corner enters and leaves at the same point.
    ends.filter(|(from, to)| from != to)
        .map(|(from, to)| Branch { from: from.clone(), to: to.clone(), is_ascending })
        .collect()
}

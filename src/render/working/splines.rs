//! Splines through points, and the knots and abscissae that go with them.

use super::fitting::{say_polygon, written};
use super::{Name, ROWS, Sheet, Term, formulas, whole};
use crate::algebra::{LinearSystem, Matrix};
use crate::curve::{
    Blossom, CubicEnds, ParabolaEnds, ParamCurve, ParamCurveDeriv, Piecewise, Point, Spline,
};
use crate::engine::{Curve, Operation, Step};
use crate::scalar::{Field, Symbolic};

/// Shows a system whose unknowns are the vertices of `made` from number `first` on.
fn show_system(
    sheet: &mut Sheet,
    system: &LinearSystem<Symbolic>,
    made: &Curve,
    first: usize,
) -> Option<()> {
    let vertex =
        |i: usize| Name::new("d").index(i).is_maybe(made.polygon().points().get(i).cloned());
    let unknowns: Vec<_> = (first..first + system.matrix.column_count()).map(vertex).collect();
    sheet.show(written(system, &Term::column(&unknowns))?);
    say_polygon(sheet, made);
    Some(())
}

pub(super) fn on_given_knots(sheet: &mut Sheet, step: &Step) -> Option<()> {
    let (points, made) = (step.points(1).filter(|all| all.len() <= ROWS)?, step.made()?);
    let matrix = made.to_spline().basis_matrix(&step.numbers(2)?).ok()?;
    sheet.say("working.spline.rows", formulas![]);
    show_system(sheet, &LinearSystem::new(matrix, Matrix::from_rows(points).ok()?), made, 0)
}

pub(super) fn through_points(sheet: &mut Sheet, step: &Step) -> Option<()> {
    let (points, knots) = (step.points(0).filter(|all| all.len() <= ROWS)?, step.numbers(1)?);
    let point = |i| step.numbers(i).map(Point::new);
    let cubic = |ends| Spline::cubic_system(&points, &knots, &ends);
    let parabolic = |ends| Spline::parabolic_system(&points, &knots, &ends);
    // The first vertex of an open spline is its first point, so the unknowns start at number 1.
    let (system, key, first) = match step.operation {
        Operation::NaturalSpline => (cubic(CubicEnds::Natural), "working.spline.natural", 1),
        Operation::BesselSpline => (cubic(CubicEnds::Bessel), "working.spline.bessel", 1),
        Operation::ClampedSpline => {
            (cubic(CubicEnds::Tangents(point(2)?, point(3)?)), "working.spline.clamped", 1)
        }
        Operation::ParabolicSpline => {
            let ends = ParabolaEnds::Tangent(step.count(3).unwrap_or(0), point(2)?);
            (parabolic(ends), "working.spline.parabolic", 1)
        }
        Operation::ClosedSpline => (cubic(CubicEnds::Closed), "working.spline.closed", 0),
        _ => (parabolic(ParabolaEnds::Closed), "working.spline.closed", 0),
    };
    sheet.say(key, formulas![]);
    show_system(sheet, &system.ok()?, step.made()?, first)
}

pub(super) fn hermite(sheet: &mut Sheet, step: &Step) -> Option<()> {
    let written = |list: Vec<Point<Symbolic>>| Vec::from_iter(list.into_iter().map(Term::of));
    hermite_vertices(sheet, step.made()?, &written(step.points(0)?), &written(step.points(1)?))
}

/// The tangent at each point is that of the parabola through it and its two neighbours (Catmull
/// and Rom, "A class of local interpolating splines", 1974). The rest is Hermite interpolation.
pub(super) fn catmull_rom(sheet: &mut Sheet, step: &Step) -> Option<()> {
    let (points, made) = (step.points(0).filter(|all| all.len() <= ROWS)?, step.made()?);
    let count = points.len();
    let knots = step.numbers(1).unwrap_or_else(|| (0..count).map(whole).collect());
    // An open spline only takes tangents from its first point and its last.
    let skipped = usize::from(knots.len() == count);
    let point = |i: usize| Term::of(points[i % count].clone());
    let (mut passed, mut tangents, mut claims) = (Vec::new(), Vec::new(), Vec::new());
    for i in skipped..count - skipped {
        let before = (i + count - 1) % count;
        let (back, ahead) =
            (knots[before + 1].minus(&knots[before]), knots[i + 1].minus(&knots[i]));
        let both = back.plus(&ahead);
        let formula = if back == ahead {
            (point(i + 1) - point(before)) / Term::number(&both)
        } else {
            Term::combination([
                (ahead.over(&back.times(&both))?, point(i) - point(before)),
                (back.over(&ahead.times(&both))?, point(i + 1) - point(i)),
            ])
        };
        let tangent = Name::new("v").index(i).is_maybe(made.derivative(&knots[i], 1).ok());
        claims.push(tangent.clone().equals(formula).with_value());
        passed.push(point(i));
        tangents.push(tangent);
    }
    sheet.explain("working.spline.catmull_rom", formulas![]);
    sheet.show_all(claims);
    hermite_vertices(sheet, made, &passed, &tangents)
}

/// The inner Bézier vertices of the cubic spline `made`, from its `points` and `tangents` at the
/// knots. A closed spline comes back to the first of each.
fn hermite_vertices(
    sheet: &mut Sheet,
    made: &Curve,
    points: &[Term],
    tangents: &[Term],
) -> Option<()> {
    let segments = Some(made.segments()).filter(|all| 2 * all.len() <= ROWS)?;
    sheet.explain("working.spline.hermite", formulas![]);
    let letter = Name::new("d").accented(sheet.accent(&Name::new("d"), made)?);
    for (i, segment) in segments.iter().enumerate() {
        let (start, end) = segment.domain();
        let third = end.minus(start).over(&whole(3))?;
        let inner = |place: usize, knot: usize, coefficient: Symbolic| {
            let (point, tangent) = (&points[knot % points.len()], &tangents[knot % points.len()]);
            let vertex = letter.index(3 * i + place).is(segment.points()[place].clone());
            let sum = Term::combination([
                (Symbolic::one(), point.clone()),
                (coefficient, tangent.clone()),
            ]);
            vertex.equals(sum).with_value()
        };
        sheet.show_all([inner(1, i, third.clone()), inner(2, i + 1, third.negated())]);
    }
    Some(())
}

pub(super) fn knots(sheet: &mut Sheet, step: &Step) -> Option<()> {
    let knots = step.result.numbers().filter(|knots| knots.len() <= ROWS)?;
    let points = step.points(0)?;
    let knot = |i: usize| Name::new("u").index(i).is(knots[i].clone());
    sheet.explain("working.spline.knots", formulas![]);
    sheet.show_all((1..knots.len()).map(|i| {
        let chord = Term::of(&points[i] - &points[i - 1]).norm(1);
        let gap = match step.operation {
            Operation::ChordKnots => chord,
            _ => chord.root(2),
        };
        (knot(i) - knot(i - 1)).equals(gap).with_value()
    }));
    Some(())
}

pub(super) fn greville(sheet: &mut Sheet, step: &Step) -> Option<()> {
    let curve = step.curve(0).filter(|curve| curve.degree() > 1)?;
    sheet.explain("working.spline.greville", formulas![]);
    let abscissa = |(i, (knots, mean)): (usize, (Vec<Symbolic>, Symbolic))| {
        let formula = Term::sum(knots.iter().map(Term::small))? / Term::of(whole(knots.len()));
        Some(Name::new("xi").index(i).is(mean).equals(formula).with_value())
    };
    let all = curve.vertex_arguments().into_iter().zip(step.result.numbers()?);
    sheet.show_all(all.take(ROWS + 1).enumerate().map(abscissa).collect::<Option<Vec<_>>>()?);
    Some(())
}

//! The linear systems behind Bézier curves through points or near them. Each system is checked
//! with the engine's result for its unknown.

use super::{Claim, Name, ROWS, Sheet, Term, formulas, points};
use crate::algebra::{LinearSystem, Matrix};
use crate::curve::{Bezier, Blossom, Point, Vertex};
use crate::engine::latex::MEASURE;
use crate::engine::{Curve, Operation, Step, Value};
use crate::scalar::Symbolic;

/// `matrix · unknown = right`, with both matrices written out.
pub(super) fn written(system: &LinearSystem<Symbolic>, unknown: &Term) -> Option<Claim> {
    Some(Term::matrix(&system.matrix)?.matmul(unknown).equals(Term::matrix(&system.right)?))
}

/// The vertices of `made` as rows of the same length as those on the right side of `system`: in
/// homogeneous coordinates if that has a column more than they have.
fn vertex_rows(made: &Curve, system: &LinearSystem<Symbolic>) -> Vec<Point<Symbolic>> {
    if system.right.column_count() > made.polygon().dimension() {
        made.polygon().vertices().map(|it| it.homogeneous()).collect()
    } else {
        made.polygon().points().to_vec()
    }
}

/// Gives the polygon that a system leads to, unless that is the answer, which follows at once.
pub(super) fn say_polygon(sheet: &mut Sheet, made: &Curve) {
    let answer = &sheet.view.solution.parts[sheet.part].value;
    let (value, curve) = (Value::from(made.polygon()), Value::Curve(made.clone()));
    let polygon = Term::of(value.clone());
    if *answer != value && *answer != curve && polygon.width() <= 2.0 * MEASURE {
        sheet.say("working.fit.polygon", formulas![polygon]);
    }
}

fn named(name: &str, rows: Vec<Point<Symbolic>>) -> Option<Term> {
    Some(Name::new(name).is(&Matrix::from_rows(rows).ok()?))
}

pub(super) fn bezier(sheet: &mut Sheet, step: &Step) -> Option<()> {
    let mut points = step.points(0).filter(|points| points.len() <= ROWS)?;
    let (made, is_exact) = (step.made()?, step.operation == Operation::Interpolate);
    let weights = step.numbers(if is_exact { 2 } else { 3 });
    for (point, weight) in points.iter_mut().zip(weights.iter().flatten()) {
        *point = Vertex::Point(point.clone(), weight.clone()).homogeneous();
    }
    let system = Bezier::fit_system(&points, &step.numbers(1)?, made.degree()).ok()?;
    let unknown = named("C", vertex_rows(made, &system))?;
    if weights.is_some() {
        sheet.explain("working.curve.weight_first", formulas![]);
    }
    sheet.explain("working.fit.rows", formulas![]);
    if !is_exact {
        least_squares(sheet, &system, ["B", "A"], &unknown)?;
        say_polygon(sheet, made);
        return Some(());
    }
    let (matrix, right) = (Name::new("B").is(&system.matrix), Name::new("A").is(&system.right));
    sheet.say("working.fit.system", formulas![system = matrix.matmul(&unknown).equals(right)]);
    sheet.show(written(&system, &unknown)?);
    say_polygon(sheet, made);
    Some(())
}

/// Shows a system with too many equations, and then its normal equations.
fn least_squares(
    sheet: &mut Sheet,
    system: &LinearSystem<Symbolic>,
    [matrix, right]: [&str; 2],
    unknown: &Term,
) -> Option<()> {
    let (matrix, right) =
        (Name::new(matrix).is(&system.matrix), Name::new(right).is(&system.right));
    sheet.show(Claim::apart([
        matrix.clone().equals(Term::matrix(&system.matrix)?),
        right.clone().equals(Term::matrix(&system.right)?),
    ]));
    let transposed = matrix.transposed();
    let equations = transposed.matmul(&matrix).matmul(unknown).equals(transposed.matmul(&right));
    sheet.say("working.fit.normal", formulas![equations]);
    sheet.show(written(&system.normal().ok()?, unknown)?);
    Some(())
}

pub(super) fn linear(sheet: &mut Sheet, step: &Step) -> Option<()> {
    let [matrix, right] = [0, 1].map(|side| Matrix::from_rows(step.points(side)?).ok());
    let unknown = named(
        if sheet.view.is_introduced("C", sheet.part) { "C" } else { "X" },
        points(&step.result)?,
    )?;
    let system = written(&LinearSystem::new(matrix?, right?), &unknown)?;
    sheet.say("working.solve.one", formulas![unknown]);
    sheet.show(system);
    Some(())
}

pub(super) fn reduction(sheet: &mut Sheet, step: &Step) -> Option<()> {
    let curve = match step.curve(0)? {
        Curve::Bezier(curve) if curve.points().len() <= ROWS => curve,
        _ => return None,
    };
    let system = curve.reduction_system().ok()?;
    let vertices = vertex_rows(step.made()?, &system);
    if curve.weights().is_some() {
        sheet.explain("working.curve.weight_first", formulas![]);
    }
    if step.operation == Operation::Reduce {
        sheet.explain("working.fit.reduction", formulas![]);
        return least_squares(sheet, &system, ["M", "C1"], &named("C", vertices)?);
    }
    // The ends are known, so their columns go over to the right side, and their rows drop out.
    let (rows, right) = (system.matrix.to_rows(), system.right.to_rows());
    let last = curve.degree().checked_sub(1).filter(|last| *last > 1)?;
    let point = |i: usize| Point::new(right[i].clone());
    let rest = |i: usize| point(i) - point(0) * &rows[i][0] - point(last + 1) * &rows[i][last];
    let inner = LinearSystem::new(
        Matrix::from_rows((1..=last).map(|i| rows[i][1..last].to_vec())).ok()?,
        Matrix::from_rows((1..=last).map(rest)).ok()?,
    );
    sheet.say("working.fit.fixed_ends", formulas![]);
    least_squares(sheet, &inner, ["N", "R"], &named("C", vertices[1..last].to_vec())?)
}

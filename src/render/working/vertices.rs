//! Where each vertex of a new polygon comes from.

use super::{Claim, Name, Names, ROWS, Sheet, Term, blossoms, formulas, whole};
use crate::algebra::Matrix;
use crate::curve::{Bezier, Blossom, ParamCurve, Span, Vertex, elevation_matrix};
use crate::engine::{Curve, Operation, Step, Value};
use crate::scalar::{Field, Symbolic};

/// Ends a chain of formulas for vertex `index` of a new curve with its value, and adds its weight
/// if the curve has weights. That weight is called by `weight`.
fn with_vertex(chain: Claim, curve: &Curve, index: usize, weight: Name) -> Option<Claim> {
    let vertex = curve.polygon().vertices().nth(index)?;
    let chain = chain.equals(Term::of(vertex.clone()));
    Some(match vertex {
        Vertex::Point(_, value) if curve.polygon().weights().is_some() => {
            Claim::apart([chain, weight.is(value).with_value()])
        }
        _ => chain,
    })
}

fn beziers(value: &Value) -> Option<Vec<&Bezier<Symbolic>>> {
    match value {
        Value::Curve(Curve::Bezier(curve)) => Some(vec![curve]),
        Value::List(items) => Some(items.iter().map(beziers).collect::<Option<Vec<_>>>()?.concat()),
        _ => None,
    }
}

/// For a call of `segments`, a step for each span that a later call takes, or else for all.
pub(super) fn used_spans(step: &Step, later: &[&Step]) -> Option<Vec<Step>> {
    let (Operation::Segments, Value::List(spans)) = (step.operation, &step.result) else {
        return None;
    };
    let is_used = |span: &&Value| later.iter().any(|it| it.arguments.first() == Some(span));
    let all = !spans.iter().any(|span| is_used(&span));
    let step_of = |span: &Value| Step {
        operation: Operation::Segment,
        arguments: step.arguments.clone(),
        result: span.clone(),
    };
    let used = spans.iter().filter(|span| all || is_used(span));
    Some(used.take(ROWS).map(step_of).collect())
}

/// The Bézier polygons of subarcs of a curve, whose vertices are blossoms at their ends.
pub(super) fn restriction(sheet: &mut Sheet, step: &Step) -> Option<()> {
    let curve = step.curve(0)?;
    let degree = Some(curve.degree()).filter(|degree| *degree > 0)?;
    if matches!(curve, Curve::Spline(_)) && step.operation != Operation::Segment {
        return spline_restriction(sheet, curve, step);
    }
    let parts = beziers(&step.result).filter(|parts| parts.len() * (degree + 1) <= ROWS)?;
    // A spline whose vertices are those of its segments already has nothing to work out.
    let is_kept =
        |part: &&Bezier<_>| part.points().iter().all(|it| curve.polygon().points().contains(it));
    if parts.iter().all(is_kept) {
        return None;
    }
    let (names, spline, (start, end)) = (sheet.names(curve)?, curve.to_spline(), curve.domain());
    let accent = sheet.accent(
        &names.stem,
        step.made().filter(|_| step.operation == Operation::Restrict).unwrap_or(curve),
    )?;
    for (k, part) in parts.into_iter().enumerate() {
        let (a, b) = match (step.operation, k) {
            (Operation::Restrict, _) => (step.number(1)?, step.number(2)?),
            (Operation::Split, 0) => (start, step.number(1)?),
            (Operation::Split, _) => (step.number(1)?, end),
            _ => part.domain(),
        };
        let place = spline.spans().position(|span| span.domain() == (a, b));
        let span = place.and_then(|place| spline.span(place).ok());
        // The halves of a split are told apart by a sign, and the segments of a spline by
        // numbering their vertices straight through.
        let label = |letter: &Name, i: usize| match step.operation {
            Operation::Split => letter.scripts(i, ["-", "+"][k]),
            _ => letter.accented(accent).index(place.unwrap_or(0) * degree + i),
        };
        let made = Curve::from(part.clone());
        let vertex = |(i, vertex): (usize, Vertex<Symbolic>)| {
            let arguments = [vec![a.clone(); degree - i], vec![b.clone(); i]].concat();
            let chain =
                label(&names.stem, i).is(vertex).equals(names.blossom(&arguments, span.as_ref()));
            let own = spline.span(place.unwrap_or(0)).ok()?;
            let chain = blossoms::combination(&names, &own, &arguments)
                .into_iter()
                .fold(chain, Claim::equals);
            with_vertex(chain, &made, i, label(&names.weight, i))
        };
        let claims: Option<Vec<_>> = part.polygon().vertices().enumerate().map(vertex).collect();
        sheet.say("working.vertices.stretch", formulas![interval = Term::interval(a, b)]);
        sheet.show_all(claims?);
    }
    Some(())
}

/// A subarc of a spline, or its two halves, which are splines on new knots.
fn spline_restriction(sheet: &mut Sheet, curve: &Curve, step: &Step) -> Option<()> {
    let names = sheet.names(curve)?;
    match &step.result {
        Value::Curve(Curve::Spline(made)) if step.number(1)? != made.domain().0 => {
            let forwards = Curve::from(made.reverse().ok()?);
            let new = sheet.derived(&names, &forwards)?;
            on_new_knots(sheet, &names, &new, None, |_| None)?;
            sheet.say("working.vertices.reversed", formulas![]);
        }
        Value::Curve(made) => {
            let new = sheet.derived(&names, made)?;
            on_new_knots(sheet, &names, &new, None, |_| None)?
        }
        Value::List(halves) => {
            for (half, sign) in halves.iter().zip(["-", "+"]) {
                let Value::Curve(half) = half else {
                    return None;
                };
                on_new_knots(sheet, &names, &names.half(half, sign), None, |_| None)?;
            }
        }
        _ => return None,
    }
    Some(())
}

/// The vertices of the `new` curve, which is the old one on other knots. They are blossoms, on `span` if only
/// one is concerned. `coefficients` may also give a vertex as a combination of the old ones.
fn on_new_knots(
    sheet: &mut Sheet,
    names: &Names,
    new: &Names,
    span: Option<&Span<Symbolic>>,
    coefficients: impl Fn(usize) -> Option<[(Symbolic, usize); 2]>,
) -> Option<()> {
    let (curve, made) = (&names.curve, &new.curve);
    let old = curve.vertex_arguments();
    let vertex = |(i, arguments): (usize, Vec<Symbolic>)| {
        let mut chain = new.vertex(i).equals(names.blossom(&arguments, span));
        match coefficients(i) {
            Some(coefficients) if names.is_weighted() => {
                let sum = Term::combination(
                    coefficients.map(|(coefficient, j)| (coefficient, names.lifted(j))),
                );
                return Some(new.lifted(i).equals(sum).with_value());
            }
            Some(coefficients) => {
                chain = chain.equals(Term::combination(
                    coefficients.map(|(coefficient, j)| (coefficient, names.vertex(j))),
                ));
            }
            None => {
                let spline = curve.to_spline();
                let mut sums =
                    spline.spans().filter_map(|it| blossoms::combination(names, &it, &arguments));
                let own = sums.find(|sum| sum.value() == new.vertex(i).value());
                chain = own.into_iter().fold(chain, Claim::equals);
            }
        }
        with_vertex(chain, made, i, new.weight.index(i))
    };
    let all = made.vertex_arguments().into_iter().enumerate();
    let changed: Vec<_> = all.filter(|(_, own)| !old.contains(own)).take(ROWS + 1).collect();
    if names.is_weighted() && coefficients(changed.first()?.0).is_some() {
        sheet.explain("working.curve.weight_first", formulas![]);
    }
    let claims: Vec<_> = changed.into_iter().map(vertex).collect::<Option<_>>()?;
    sheet.say("working.vertices.new_knots", formulas![knots = new_knots(curve, made)]);
    sheet.say("working.vertices.changed", formulas![]);
    (!claims.is_empty()).then(|| sheet.show_all(claims))
}

/// The knots of `made`, with the two outer ones if `curve` was written with them.
fn new_knots(curve: &Curve, made: &Curve) -> Term {
    let (old, new) = (curve.to_spline(), made.to_spline());
    if matches!(curve, Curve::Spline(_)) && old.written_knots().len() > old.knots().len() {
        Term::sequence(new.full_knots())
    } else {
        Term::sequence(new.knots())
    }
}

/// Boehm's algorithm ("Inserting new knots into B-spline curves", 1980).
pub(super) fn insertion(sheet: &mut Sheet, step: &Step) -> Option<()> {
    let (curve, made) = (step.curve(0)?, step.made()?);
    let spline = curve.to_spline();
    let (u, span) = match step.operation {
        Operation::InsertKnotIn => (step.number(2)?, spline.span(step.count(1)?).ok()),
        _ => (step.number(1)?, None),
    };
    let is_once = made.polygon().points().len() == spline.points().len() + 1;
    let names = sheet.names(curve)?;
    let new = sheet.derived(&names, made)?;
    on_new_knots(sheet, &names, &new, span.as_ref(), |i| {
        let before = i.checked_sub(1).filter(|_| is_once)?;
        let (from, to) = (&spline.knots()[before], spline.knots().get(before + spline.degree())?);
        let coefficient = u.minus(from).over(&to.minus(from))?;
        Some([(Symbolic::one().minus(&coefficient), before), (coefficient, i)])
    })
}

pub(super) fn elevation(sheet: &mut Sheet, step: &Step) -> Option<()> {
    let (curve, made) = (step.curve(0)?, step.made()?);
    let times = made.degree() - curve.degree();
    if times == 0 || made.polygon().points().len() > ROWS {
        return None;
    }
    let names = sheet.names(curve)?;
    let new = sheet.derived(&names, made)?;
    if matches!(curve, Curve::Spline(_)) {
        return spline_elevation(sheet, &names, &new);
    }
    let mut rows = elevation_matrix::<Symbolic>(curve.degree(), times).ok()?.to_rows();
    if step.operation == Operation::ElevateWith {
        let (alpha, beta) = (step.number(1)?, step.number(2)?);
        for (i, row) in rows.iter_mut().enumerate() {
            for (j, coefficient) in row.iter_mut().enumerate() {
                *coefficient = coefficient.times(if i == j { alpha } else { beta });
            }
        }
        let t = Term::of(Symbolic::symbol("t"));
        let factor =
            Term::combination([(alpha.clone(), Term::of(whole(1)) - t.clone()), (beta.clone(), t)]);
        sheet.say("working.elevation.factor", formulas![factor]);
    }
    let vertex: fn(&Names, usize) -> Term = if new.is_weighted() {
        sheet.explain("working.elevation.homogeneous", formulas![]);
        Names::lifted
    } else {
        sheet.explain("working.elevation.barycentric", formulas![]);
        Names::vertex
    };
    sheet.show_all(rows.into_iter().enumerate().map(|(i, row)| {
        let terms =
            row.into_iter().enumerate().map(|(j, coefficient)| (coefficient, vertex(&names, j)));
        vertex(&new, i).equals(Term::combination(terms)).with_value()
    }));
    Some(())
}

fn spline_elevation(sheet: &mut Sheet, names: &Names, new: &Names) -> Option<()> {
    // Where a spline may jump, one list of arguments belongs to two vertices.
    if names.curve.vertex_arguments().windows(2).any(|pair| pair[0] == pair[1]) {
        return None;
    }
    sheet.say("working.vertices.new_knots", formulas![knots = new_knots(&names.curve, &new.curve)]);
    let is_mean = new.curve.degree() == names.curve.degree() + 1 && !new.is_weighted();
    if is_mean {
        sheet.explain("working.elevation.mean", formulas![]);
    }
    let vertex = |(i, arguments): (usize, Vec<Symbolic>)| {
        let mut chain = new.vertex(i).equals(new.blossom(&arguments, None));
        if is_mean {
            let without = |j: usize| [&arguments[..j], &arguments[j + 1..]].concat();
            let shorter: Vec<_> = (0..arguments.len()).rev().map(without).collect();
            let mean = shorter.chunk_by(|a, b| a == b).map(|same| {
                let coefficient = whole(same.len()).over(&whole(arguments.len()))?;
                Some((coefficient, names.blossom(&same[0], None)))
            });
            chain = chain.equals(Term::combination(mean.collect::<Option<Vec<_>>>()?));
        }
        with_vertex(chain, &new.curve, i, new.weight.index(i))
    };
    let all = new.curve.vertex_arguments().into_iter().enumerate();
    sheet.show_all(all.map(vertex).collect::<Option<Vec<_>>>()?);
    Some(())
}

pub(super) fn transform(sheet: &mut Sheet, step: &Step) -> Option<()> {
    let (curve, made) = (step.curve(0)?, step.made()?);
    let names = sheet.names(curve)?;
    let new = sheet.derived(&names, made)?;
    let matrix = Matrix::from_rows(step.points(1)?).ok()?;
    let linear = Name::new("M").is(&matrix);
    let offset = step.arguments.get(2).map(|offset| Name::new("v").is(offset.clone()));
    sheet.say("working.vertices.affine", formulas![]);
    let data = offset.iter().cloned().map(Term::with_value);
    sheet.show_all([linear.clone().equals(Term::matrix(&matrix)?)].into_iter().chain(data));
    sheet.show_all(curve.polygon().vertices().enumerate().map(|(i, vertex)| {
        let image = linear.matmul(&names.vertex(i));
        // A translation does not move a control vector.
        let image = match (&offset, vertex) {
            (Some(offset), Vertex::Point(..)) => image + offset.clone(),
            _ => image,
        };
        new.vertex(i).equals(image).with_value()
    }));
    Some(())
}

pub(super) fn graph(sheet: &mut Sheet, step: &Step) -> Option<()> {
    let made = step.made()?;
    let points = made.polygon().points();
    if points.len() > ROWS || points[0].dimension() != 2 {
        return None;
    }
    let column = |k: usize| Term::sequence(&Vec::from_iter(points.iter().map(|it| it[k].clone())));
    let (abscissae, ordinates) = (column(0), column(1));
    sheet.say("working.vertices.graph", formulas![abscissae, ordinates]);
    Some(())
}

//! The figures of an exercise that asks for none. Each draws what one part is about: the curves or
//! the basis functions that its answer passes through.

use super::scene::Drawn;
use super::{Look, SPARE_STEMS, Scene, shape};
use crate::budget::Budget;
use crate::curve::{Bezier, Blossom, ParamCurve, Point};
use crate::engine::latex::symbol;
use crate::engine::{Curve, Operation, Step, Value};
use crate::render::{Block, Line, View, sentence};
use crate::scalar::Field;
use crate::sorting::CompactSort;

/// The budget of an automatic figure.
const BUDGET: Budget = Budget::new(1_000_000_000);

/// The most curves in one figure, and the most figures of one exercise.
const MAX_CURVES: usize = 3;
const MAX_FIGURES: usize = 4;

/// Calls that fit a curve to a list of points.
const FITS: [Operation; 12] = [
    Operation::Interpolate,
    Operation::Approximate,
    Operation::NaturalSpline,
    Operation::BesselSpline,
    Operation::ClampedSpline,
    Operation::ClosedSpline,
    Operation::HermiteSpline,
    Operation::QuinticSpline,
    Operation::ParabolicSpline,
    Operation::ClosedParabolicSpline,
    Operation::InterpolateSpline,
    Operation::CatmullRomSpline,
];

/// The curve in a value, if it has no symbols and can be seen.
pub(super) fn drawable(value: &Value) -> Option<&Curve> {
    let Value::Curve(curve) = value else {
        return None;
    };
    let spline = curve.to_spline();
    let numbers = spline.points().iter().flatten().chain(spline.knots());
    let mut numbers = numbers.chain(spline.weights().unwrap_or_default());
    (spline.dimension() <= 3 && numbers.all(|x| x.is_number())).then_some(curve)
}

/// A figure before it is laid out.
struct Sketch {
    scene: Scene,
    caption: Line,
    /// The values that it shows, by which a figure with nothing new is recognised.
    shown: Vec<Value>,
}

/// A curve that a part passes through.
struct Subject<'a> {
    value: &'a Value,
    curve: &'a Curve,
    /// The step that made it, unless that was in an earlier part.
    step: Option<&'a Step>,
}

impl<'a> View<'a> {
    /// A figure for each part that has something new to show, with the index of that part.
    pub(super) fn automatic_figures(&self) -> Vec<(usize, Block)> {
        let mut shown: Vec<Value> = Vec::new();
        let figures = self.exercise.set_parts().filter_map(|(part, _)| {
            let figure = BUDGET.run(|| {
                let sketch = self.sketch(part)?;
                sketch.shown.iter().any(|it| !shown.contains(it)).then(|| {
                    shown.extend(sketch.shown);
                    Block::Figure(sketch.scene.lay_out(), sketch.caption)
                })
            });
            Some((part, figure.ok()??))
        });
        figures.take(MAX_FIGURES).collect()
    }

    /// The figure of one part, whatever the others show.
    pub(in crate::render) fn automatic_figure(&self, part: usize) -> Option<Block> {
        let own = BUDGET.run(|| {
            let sketch = self.sketch(part)?;
            Some(Block::Figure(sketch.scene.lay_out(), sketch.caption))
        });
        own.ok().flatten()
    }

    fn sketch(&self, part: usize) -> Option<Sketch> {
        let steps = self.steps_behind(part);
        let subjects = subjects(&steps, &self.solution.parts[part].value);
        let curves = self.curves_sketch(&subjects, &steps).ok().flatten();
        curves.or_else(|| self.basis_sketch(&steps))
    }

    /// The name that the exercise gives a value, in LaTeX.
    fn name_of(&self, value: &Value) -> Option<String> {
        let named = self.names().find(|named| named.worked.value == *value);
        named.map(|named| symbol(named.name).tex())
    }

    fn curves_sketch(&self, subjects: &[Subject], steps: &[&Step]) -> Drawn<Option<Sketch>> {
        let mut scene = Scene::default();
        let mut shown: Vec<_> = subjects.iter().map(|it| it.value.clone()).collect();
        let (mut main, mut has_before, mut has_data) = (None, false, false);
        // The letter of each curve so far, with the number of its first vertex.
        let mut stems: Vec<(String, usize)> = Vec::new();
        for subject in subjects {
            // A curve that another is made from is drawn in grey.
            let mut later = subjects.iter().filter_map(|other| other.step);
            let faint = later.any(|step| step.arguments.first() == Some(subject.value));
            let name = self.name_of(subject.value);
            let source = subject.step.and_then(|step| step.arguments.first());
            let parent = subjects.iter().zip(&stems).find(|(other, _)| Some(other.value) == source);
            // A hodograph is drawn without its curve, and still takes its letter from it.
            let is_hodograph = subject.step.is_some_and(|it| it.operation == Operation::Hodograph);
            let unseen = source.filter(|_| is_hodograph).map(|curve| self.name_of(curve));
            let unseen = unseen.map(|name| vertex_names(subject, name.as_deref(), None).0);
            let parent = parent.map(|(_, (stem, _))| stem.as_str()).or(unseen.as_deref());
            let (mut stem, first) = vertex_names(subject, name.as_deref(), parent);
            let is_taken =
                |stem: &str| stems.iter().any(|other| *other == (stem.to_owned(), first));
            if is_taken(&stem) {
                let spare =
                    name.iter().map(String::as_str).chain(SPARE_STEMS).find(|it| !is_taken(it));
                stem = spare.unwrap_or_default().to_owned();
            }
            stems.push((stem.clone(), first));
            let label = (!faint).then(|| stem.clone());
            let look = Look { first, label, faint, ..Look::default() };
            scene.add(subject.value, &look)?;
            has_before |= faint;
            if !faint {
                main.get_or_insert((subject, [name.unwrap_or_else(|| "c".to_owned()), stem]));
            }
            let fit = subject.step.filter(|step| FITS.contains(&step.operation));
            let data =
                fit.and_then(|fit| fit.arguments.iter().find(|it| matches!(it, Value::List(_))));
            if let Some(data) = data.filter(|_| !has_data && subject.curve.dimension() > 1) {
                let name = self.name_of(data);
                scene.add(data, &Look::labelled(name.as_deref().unwrap_or("a")))?;
                has_data = true;
            }
        }
        let Some((main, [name, stem])) = main else {
            return Ok(None);
        };
        let question = steps.iter().rev().find_map(|step| Some((step, shape::caption(step)?)));
        if let Some((step, caption)) = question {
            let mut marked = scene.clone();
            if marked.mark_answer(step).is_ok() {
                shown.extend(shape::shown(step));
                return Ok(Some(Sketch {
                    scene: marked,
                    caption: sentence(self.lang, caption, &[]),
                    shown,
                }));
            }
        }
        let mut is_constructed = false;
        if let (Some(at), [_]) = (construction(main, steps), subjects) {
            let mut with_construction = scene.clone();
            if with_construction.construction(main.curve, &at, [&name, &stem]).is_ok() {
                shown.push(Value::list([main.value.clone(), at]));
                (scene, is_constructed) = (with_construction, true);
            }
        }
        let mut has_tangent = false;
        for step in steps.iter().filter(|step| step.operation == Operation::Derivative) {
            let subject = subjects.iter().find(|it| *it.value == step.arguments[0]);
            if let (Some(subject), [_, Value::Number(u)]) = (subject, &step.arguments[..]) {
                let name = self.name_of(subject.value).unwrap_or_else(|| name.clone());
                if scene.tangent(subject.curve, u, &name).is_ok() {
                    shown.push(step.result.clone());
                    has_tangent = true;
                }
            }
        }
        let caption = match (subjects.len(), main.step.map(|step| step.operation)) {
            _ if has_tangent => "manual.figure.tangent",
            _ if is_constructed => "manual.figure.construction",
            (_, Some(Operation::Hodograph)) => "manual.figure.hodograph",
            (_, Some(Operation::Split | Operation::Segments)) => "manual.figure.pieces",
            _ if has_before => "manual.figure.before_and_after",
            (1, _) if has_data => "manual.figure.fit",
            (1, _) => "manual.figure.curve",
            _ => "manual.figure.curves",
        };
        Ok(Some(Sketch { scene, caption: sentence(self.lang, caption, &[]), shown }))
    }

    /// The basis functions that a part asks for, of the degree and on the knots of the last.
    fn basis_sketch(&self, steps: &[&Step]) -> Option<Sketch> {
        use Operation as Op;
        let family = |step: &Step| match step.operation {
            Op::Bernstein => Some((Op::Bernstein, step.arguments[0].clone(), None)),
            Op::Nodal | Op::NodalPieces => {
                Some((Op::Nodal, step.arguments[0].clone(), step.arguments[2].numbers()))
            }
            Op::Basis | Op::BasisPieces => {
                Some((Op::Basis, step.arguments[0].clone(), step.arguments[2].numbers()))
            }
            _ => None,
        };
        let count = |value: &Value| usize::try_from(value.as_rational()?.to_i64()?).ok();
        let last = steps.iter().rev().find_map(|step| family(step))?;
        let members = steps.iter().filter(|step| family(step).as_ref() == Some(&last));
        let mut indices: Vec<_> = members.filter_map(|step| count(&step.arguments[1])).collect();
        indices.compact_sort();
        indices.dedup();
        let (kind, degree, knots) = (last.0, count(&last.1)?, last.2.unwrap_or_default());
        let mut scene = Scene::default();
        match kind {
            Op::Bernstein => {
                let curve = Bezier::new(vec![Point::zero(1); degree + 1]).ok()?;
                scene.some_of_basis(&curve.into(), Some(&indices))
            }
            Op::Nodal => scene.nodal(degree, &knots, Some(indices.clone())),
            _ => scene.b_splines(degree, &knots, &indices),
        }
        .ok()?;
        let caption = match kind {
            Op::Bernstein => "manual.figure.bernstein",
            _ => "manual.figure.nodal",
        };
        let member = |index: &usize| {
            let numbers = [degree, *index].map(Value::count).into_iter();
            Value::list(numbers.chain([Value::list(knots.iter().cloned())]))
        };
        (!scene.is_empty()).then(|| Sketch {
            scene,
            caption: sentence(self.lang, caption, &[("degree", degree.into())]),
            shown: indices.iter().map(member).collect(),
        })
    }
}

/// The curves that the `steps` of a part take or give on the way to its `answer`. Of a longer
/// chain, only the last are kept.
fn subjects<'a>(steps: &[&'a Step], answer: &Value) -> Vec<Subject<'a>> {
    let made_by = |value: &Value, operation| {
        steps.iter().any(|step| step.operation == operation && step.result == *value)
    };
    let is_used =
        |value: &Value| value == answer || steps.iter().any(|it| it.arguments.contains(value));
    let mut subjects: Vec<Subject> = Vec::new();
    for step in steps {
        let results: Vec<_> = match (step.operation, &step.result) {
            (Operation::Split | Operation::Segments, Value::List(pieces)) => {
                let all = !pieces.iter().any(is_used);
                let used: Vec<_> = pieces.iter().filter(|it| all || is_used(it)).collect();
                if used.len() < MAX_CURVES { used } else { Vec::new() }
            }
            (_, result) => vec![result],
        };
        let arguments = step.arguments.iter().map(|value| (value, None));
        for (value, step) in arguments.chain(results.into_iter().map(|it| (it, Some(*step)))) {
            // The homogeneous curve lies in a space of one more dimension.
            let Some(curve) = drawable(value).filter(|_| !made_by(value, Operation::Homogeneous))
            else {
                continue;
            };
            match step.map(|step| step.operation) {
                // The derivative is made of vectors, so it does not share a figure with its curve.
                Some(Operation::Hodograph) => subjects.clear(),
                // A curve on another interval looks the same.
                Some(Operation::On) => subjects.retain(|it| it.curve.polygon() != curve.polygon()),
                _ => {}
            }
            let fits = |other: &Subject| {
                other.curve.polygon() != curve.polygon()
                    && other.curve.dimension() == curve.dimension()
            };
            if subjects.iter().all(fits) {
                subjects.push(Subject { value, curve, step });
            }
        }
    }
    subjects.split_off(subjects.len().saturating_sub(MAX_CURVES))
}

/// The letter of a curve's vertices and the number of the first, as the working has them. `parent`
/// is the letter of the curve that it is made from.
fn vertex_names(subject: &Subject, name: Option<&str>, parent: Option<&str>) -> (String, usize) {
    let piece = subject.step.and_then(|step| match &step.result {
        Value::List(pieces) => {
            Some((step.operation, pieces.iter().position(|it| it == subject.value)?))
        }
        _ => None,
    });
    let own = match (subject.curve, name) {
        (Curve::Spline(_), _) => "d",
        (Curve::Bezier(_), name) => name.unwrap_or("c"),
    };
    match (parent.filter(|_| name.is_none()), piece) {
        (Some(parent), Some((Operation::Split, half))) => {
            (format!("{parent}^{}", ["-", "+"][half]), 0)
        }
        (Some(parent), piece) => {
            let place = piece.map_or(0, |(_, place)| place);
            (format!(r"\tilde{{{parent}}}"), place * subject.curve.degree())
        }
        (None, _) => (own.to_owned(), 0),
    }
}

/// The inner parameter, or the arguments of the blossom, at which a part evaluates a curve.
fn construction(subject: &Subject, steps: &[&Step]) -> Option<Value> {
    let (start, end) = subject.curve.domain();
    let is_inner =
        |u: &crate::scalar::Symbolic| Some(u.try_cmp(start)?.is_gt() && u.try_cmp(end)?.is_lt());
    let mut own = steps.iter().filter(|step| step.arguments.first() == Some(subject.value));
    own.find_map(|step| match (step.operation, &step.arguments[1..]) {
        (
            Operation::Evaluate | Operation::Triangle | Operation::Derivative,
            [at @ Value::Number(u)],
        ) => is_inner(u)?.then(|| at.clone()),
        (Operation::Blossom, arguments) => {
            let arguments = Value::list(arguments.iter().cloned()).numbers()?;
            let inner: Vec<_> = arguments.iter().map(is_inner).collect::<Option<_>>()?;
            inner.contains(&true).then(|| Value::list(arguments))
        }
        _ => None,
    })
}

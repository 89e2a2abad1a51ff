//! The figure of a statement.
//!
//! In an assignment it must not give away what is asked, and the trace of a curve can: its type,
//! its box, its point at 1/2. So there the figure is made only of points whose coordinates the
//! statement prints, and of the polygons through them. Practice adds the curves.

use super::automatic::drawable;
use super::{Look, Scene};
use crate::engine::latex::symbol;
use crate::engine::{Curve, Operation, Value};
use crate::exercise::Piece;
use crate::notation::{Expr, Kind};
use crate::render::view::names_in;
use crate::render::{Block, View, sentence};

/// Text in a form in which the coordinates of a point can be found.
fn compact(text: &str) -> String {
    text.replace(r"\left", "").replace(r"\right", "").split_whitespace().collect()
}

/// Whether `text` has the start of a point's coordinates.
fn has_point(text: &str) -> bool {
    text.split('(')
        .skip(1)
        .any(|inside| inside.split(')').next().is_some_and(|it| it.contains(',')))
}

/// Whether `statement` prints all the `vertices`, and those that are points in their order, with no
/// other point among them. A polygon through some of several candidates would show which is right.
fn prints(statement: &str, vertices: &[Value]) -> bool {
    let first = vertices.iter().find(|it| matches!(it, Value::Point(_)));
    let first = first.map(|it| compact(&it.to_string())).unwrap_or_default();
    statement.match_indices(&first).any(|(start, _)| prints_from(statement, start, vertices))
}

fn prints_from(statement: &str, start: usize, vertices: &[Value]) -> bool {
    let (mut rest, has_vectors) =
        (&statement[start..], vertices.iter().any(|it| matches!(it, Value::Vector(_))));
    vertices.iter().all(|vertex| match vertex {
        Value::Point(_) => match rest.split_once(&compact(&vertex.to_string())) {
            Some((between, after)) if has_vectors || !has_point(between) => {
                rest = after;
                true
            }
            _ => false,
        },
        Value::Vector(vector) => {
            statement.contains(&compact(&Value::from(vector.clone()).to_string()))
        }
        _ => false,
    })
}

impl View<'_> {
    /// The figure under the statement, if there is anything to draw. Only in practice is it the
    /// author's own, or has it curves.
    pub fn statement_figure(&self, is_practice: bool) -> Option<Block> {
        let own = self.exercise.figures.iter().find(|figure| figure.statement && is_practice);
        if let Some(figure) = own {
            return self.figure(figure).ok().flatten();
        }
        let scene = self.given_scene(is_practice, false);
        let key =
            if scene.traces.is_empty() { "manual.figure.data" } else { "manual.figure.given" };
        (!scene.is_empty()).then(|| Block::Figure(scene.lay_out(), sentence(self.lang, key, &[])))
    }

    /// The statement as compact text, and each value in it with the expression that gives it.
    fn stated(&self) -> (String, Vec<(Expr, Value)>) {
        let (engine, mut text, mut values) = (self.engine(), String::new(), Vec::new());
        let data = self.data().into_iter().map(|named| Piece::Expression(named.name));
        for piece in self.exercise.statement.pieces(self.lang).into_iter().chain(data) {
            match piece {
                Piece::Plain(words) | Piece::Math(words) => text += words,
                Piece::Expression(source) => {
                    if let (Ok(expr), Ok(value)) = (engine.parse(source), engine.eval(source)) {
                        text += &value.to_string();
                        values.push((expr, value));
                    }
                }
            }
        }
        (compact(&text), values)
    }

    /// Whether the exercise takes a value that is written as points for derivatives or coefficients.
    fn holds_vectors(&self, value: &Value) -> bool {
        let places = |operation| match operation {
            Operation::FromMonomials => 0..1,
            Operation::HermiteSpline => 1..2,
            Operation::QuinticSpline => 1..3,
            Operation::ClampedSpline | Operation::ParabolicSpline | Operation::Transform => 2..4,
            _ => 0..0,
        };
        let steps = self.solution.given.iter().chain(&self.solution.parts).flat_map(|it| &it.steps);
        steps
            .into_iter()
            .any(|step| places(step.operation).any(|i| step.arguments.get(i) == Some(value)))
    }

    /// The points and polygons of the statement, and if `has_curves` the curves of those polygons.
    pub(super) fn given_scene(&self, has_curves: bool, faint: bool) -> Scene {
        let (mut scene, mut drawn) = (Scene::default(), Vec::<Value>::new());
        if !self.exercise.draws_data {
            return scene;
        }
        // What has symbols, or is no point, is left out whole.
        let mut add = |value: &Value, look: Look| {
            let mut more = scene.clone();
            more.add(value, &Look { faint, ..look }).map(|()| scene = more).is_ok()
        };
        let is_numeric =
            |value: &Value| value.numbers().is_some_and(|all| all.iter().all(|x| x.is_number()));
        let (text, values) = self.stated();
        let is_an_answer = |point: &Value| {
            self.exercise.set_parts().any(|(k, _)| self.solution.parts[k].value == *point)
        };
        let mut has_spline = false;
        for named in self.given().filter(|named| named.is_written_out()) {
            let value = &named.worked.value;
            let Value::Curve(curve) = value else {
                continue;
            };
            let vertices = Vec::from_iter(curve.polygon().vertices().map(Value::from));
            let polygon = Value::list(vertices.clone());
            let is_meant = self.mentions(named.name)
                || values.iter().any(|(expr, _)| names_in(expr).contains(&named.name));
            if !is_meant
                || self.is_asked_for(value)
                || !is_numeric(&polygon)
                || !prints(&text, &vertices)
                || (!has_curves && vertices.iter().any(is_an_answer))
            {
                continue;
            }
            let is_first_spline = matches!(curve, Curve::Spline(_)) && !has_spline;
            has_spline |= is_first_spline;
            let look =
                Look::labelled(&symbol(if is_first_spline { "d" } else { named.name }).tex());
            // The polygon of a curve of degree 1 is its trace.
            let is_drawn = match drawable(value).filter(|_| has_curves) {
                Some(_) => add(value, look),
                None => add(&polygon, Look { polygon: Some(curve.as_dyn().degree() > 1), ..look }),
            };
            drawn.extend(vertices.into_iter().chain([polygon]).filter(|_| is_drawn));
        }
        // The file's name for a point says something only the statement may: which point it is.
        let plain = |text: &str| compact(text).replace(['_', '{', '}', '='], "");
        let is_named = |name: &String, value: &Value| {
            plain(&text).contains(&plain(&format!("{name}{value}")))
                || self.data().iter().any(|it| it.name == name)
        };
        for (expr, value) in
            values.iter().filter(|(_, it)| is_numeric(it) && !self.holds_vectors(it))
        {
            let is_points = match value {
                Value::List(items) => items.iter().all(|item| matches!(item, Value::Point(_))),
                other => matches!(other, Value::Point(_)),
            };
            let label = match &expr.kind {
                Kind::Name(name) if is_named(name, value) => Some(symbol(name).tex()),
                _ => None,
            };
            let is_curved = |curve: &Expr| matches!(self.engine().evaluate(curve), Ok(Value::Curve(it)) if it.as_dyn().degree() > 1);
            let polygon = Some(
                matches!(expr.as_call(), Some((Operation::Polygon, [curve])) if is_curved(curve)),
            );
            if is_points
                && !drawn.contains(value)
                && add(value, Look { label, polygon, ..Look::default() })
            {
                drawn.push(value.clone());
            }
        }
        scene
    }
}

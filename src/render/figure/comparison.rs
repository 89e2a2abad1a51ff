//! A student's answer, drawn over the right one.

use super::automatic::drawable;
use super::drawing::Ink;
use super::{Drawing, Look};
use crate::curve::{Bezier, Blossom, Point, Polygon, Spline, Vertex};
use crate::engine::{Curve, Operation, Value};
use crate::render::View;
use crate::scalar::Symbolic;

/// The inks of what is right and of the answer.
const RIGHT: usize = 0;
const ANSWER: usize = 1;

impl View<'_> {
    /// The curve and the parameter, if the answer to a part is a derivative there.
    pub(in crate::render) fn derived(&self, part: usize) -> Option<(&Curve, &Symbolic)> {
        let right = &self.solution.parts.get(part)?.value;
        let steps = self.steps_behind(part);
        let step = steps.into_iter().rfind(|step| step.result == *right)?;
        match (step.operation, &step.arguments[..]) {
            (Operation::Derivative, [curve, Value::Number(at), ..]) if at.is_number() => {
                Some((drawable(curve)?, at))
            }
            _ => None,
        }
    }

    /// The figure of `response` to a part. The right point or polygon is in it only if `reveal`.
    pub(in crate::render) fn comparison(
        &self,
        part: usize,
        response: &Value,
        reveal: bool,
    ) -> Option<Drawing> {
        let right = &self.solution.parts.get(part)?.value;
        let steps = self.steps_behind(part);
        let source = |value: &Value| {
            let step = steps.iter().rfind(|step| step.result == *value)?;
            Some((step.operation, drawable(step.arguments.first()?)?))
        };
        let mut scene = self.given_scene(matches!(right, Value::Point(_)), true);
        if let (Value::Point(right_point), Value::Point(answer)) = (right, response)
            && right_point.iter().all(|x| x.is_number())
        {
            // Two points say nothing without the curve that they belong to.
            let (curve, foot) = match (self.derived(part), source(right)) {
                (Some((curve, at)), _) => (curve, Some(curve.as_dyn().eval(at).ok()?)),
                (_, Some((Operation::Evaluate | Operation::Blossom, curve))) => (curve, None),
                _ => return None,
            };
            if scene.traces.is_empty() {
                let look = Look { faint: true, polygon: Some(reveal), ..Look::default() };
                scene.add(&Value::Curve(curve.clone()), &look).ok()?;
            }
            if answer.len() != right_point.len() {
                return None;
            }
            let shown = [(right_point, RIGHT), (answer, ANSWER)];
            for (point, ink) in shown.into_iter().skip(usize::from(!reveal)) {
                let ink = Ink::Numbered(ink);
                match &foot {
                    Some(foot) => scene.marked_arrow(foot, point, ink).ok()?,
                    None => scene.spot(point, ink, None).ok()?,
                }
            }
            return Some(scene.lay_out());
        }
        let pair = match (source(right), right) {
            (Some((Operation::Polygon, curve)), _) => {
                let answer = rebuilt(curve, response, curve.polygon().weights());
                [
                    Value::Curve(curve.clone()),
                    answer.or_else(|| is_visible(response).then(|| response.clone()))?,
                ]
            }
            (Some((Operation::Weights, curve)), _) => [
                Value::Curve(curve.clone()),
                rebuilt(curve, &curve.polygon().into(), Some(&response.numbers()?))?,
            ],
            _ => match (weighted(right), weighted(response)) {
                (Some(right), Some(answer)) => [right, answer],
                _ if is_visible(right) && is_visible(response) => [right.clone(), response.clone()],
                _ => return None,
            },
        };
        let over = match source(right) {
            Some((Operation::Evaluate, curve)) => {
                Some(<[_; 2]>::from(curve.as_dyn().domain()).map(Symbolic::clone))
            }
            _ => None,
        };
        for (ink, value) in [RIGHT, ANSWER].into_iter().zip(&pair) {
            let shown = reveal || ink == ANSWER;
            if !shown && matches!(value, Value::List(_)) {
                return None;
            }
            scene.skip_to_ink(ink);
            scene
                .add(value, &Look { polygon: Some(shown), over: over.clone(), ..Look::default() })
                .ok()?;
        }
        Some(scene.lay_out())
    }
}

#[cfg(feature = "serve")]
impl View<'_> {
    /// A response among the points of the statement, which tells nothing of the right answer.
    pub(in crate::render) fn preview(&self, part: usize, response: &Value) -> Option<Drawing> {
        let draw = |mut scene: super::Scene| {
            match response {
                Value::Point(point) if !is_visible(response) => {
                    let (origin, ink) = (Point::zero(point.len()), Ink::Numbered(ANSWER));
                    // A lone point would always be in the middle of its figure.
                    if scene.is_empty() {
                        scene.spot(&origin, Ink::Faint, None).ok()?;
                    }
                    match self.derived(part) {
                        Some(_) => scene.marked_arrow(&origin, point, ink).ok()?,
                        None => scene.spot(point, ink, None).ok()?,
                    }
                }
                _ => {
                    let shape = weighted(response)
                        .or_else(|| is_visible(response).then(|| response.clone()))?;
                    scene.skip_to_ink(ANSWER);
                    scene.add(&shape, &Look { polygon: Some(true), ..Look::default() }).ok()?;
                }
            }
            Some(scene)
        };
        let (alone, data) = (draw(super::Scene::default())?, self.given_scene(false, true));
        let shares_space = !alone.is_graph && alone.is_oblique == data.is_oblique;
        Some(if shares_space { draw(data)? } else { alone }.lay_out())
    }
}

/// Whether it is a curve, a polygon or a parametrisation.
fn is_visible(value: &Value) -> bool {
    match value {
        Value::Curve(_) => true,
        Value::Point(point) => point.iter().any(|x| !x.is_number()),
        Value::List(items) => {
            items.iter().all(|item| matches!(item, Value::Point(_) | Value::Vector(_)))
        }
        _ => false,
    }
}

fn polygon(points: &Value, weights: Option<&[Symbolic]>) -> Option<Polygon<Symbolic>> {
    let Value::List(points) = points else {
        return None;
    };
    let vertex = |(i, point): (usize, &Value)| match point {
        Value::Vector(vector) => Some(Vertex::Vector(vector.clone())),
        Value::Point(point) => {
            let weight = weights.map_or(Some(Symbolic::one()), |weights| weights.get(i).cloned());
            Some(Vertex::Point(Point::clone(point), weight?))
        }
        _ => None,
    };
    let vertices: Vec<_> = points.iter().enumerate().map(vertex).collect::<Option<_>>()?;
    Polygon::from_vertices(vertices)
        .ok()
        .filter(|_| weights.is_none_or(|all| all.len() == points.len()))
}

/// A curve like `model`, with this polygon and these weights.
fn rebuilt(model: &Curve, points: &Value, weights: Option<&[Symbolic]>) -> Option<Value> {
    let polygon = polygon(points, weights)?;
    match model {
        Curve::Bezier(_) => Bezier::from_polygon(polygon).ok().map(Value::from),
        Curve::Spline(model) if model.points().len() == polygon.points().len() => {
            Spline::from_polygon(model.degree(), polygon, model.full_knots().to_vec())
                .ok()
                .map(Value::from)
        }
        Curve::Spline(_) => None,
    }
}

/// The curve of a list that holds a polygon and then its weights.
fn weighted(value: &Value) -> Option<Value> {
    let Value::List(items) = value else {
        return None;
    };
    let [points, weights] = &**items else {
        return None;
    };
    Bezier::from_polygon(polygon(points, Some(&weights.numbers()?))?).ok().map(Value::from)
}

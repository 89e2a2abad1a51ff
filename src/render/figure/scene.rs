//! What a figure holds, in the coordinates of the mathematics.

use super::Look;
use super::drawing::{Ink, Motion, Stroke};
use super::plane::{Rect, Xy, between};
use super::trace::Piece;
use crate::budget::charge_bytes;
use crate::curve::{Bezier, Formula, ParamCurve, Point, Polygon, Vertex};
use crate::engine::latex::LatexWriter;
use crate::engine::{Curve, PI, Value};
use crate::scalar::Symbolic;
use crate::sorting::CompactSort;
use crate::words::Lang;

/// The most points of one list that are labelled, and that are marked.
pub(super) const MAX_LABELS: usize = 24;
const MAX_MARKS: usize = 400;

/// The largest coordinate that is drawn. Beyond it, squared distances could overflow.
const FARTHEST: f64 = 1e100;

/// Where the third axis points, in an oblique view.
const DEPTH: Xy = [-0.45, -0.3];

/// The result of adding something to a scene, or the reason why it cannot be drawn.
pub(in crate::render) type Drawn<T = ()> = Result<T, String>;

/// The curves, lines, arrows and points of a figure, before it is scaled to the page.
#[derive(Clone, Debug, Default)]
pub(in crate::render) struct Scene {
    pub(super) traces: Vec<Trace>,
    pub(super) lines: Vec<([Xy; 2], Stroke)>,
    pub(super) arrows: Vec<([Xy; 2], Ink)>,
    pub(super) spots: Vec<Spot>,
    /// The corners of each shaded polygon.
    pub(super) regions: Vec<Vec<Xy>>,
    /// The curve of the construction, if that can be moved along it.
    pub(super) motion: Option<Motion>,
    /// Whether the two axes measure different things, and so need not share a scale.
    pub(super) is_graph: bool,
    /// Whether it shows space, so that the axes of the page mean nothing.
    pub(super) is_oblique: bool,
    /// The places to mark along the first axis, if they are not round numbers.
    pub(super) ticks: Vec<(f64, String)>,
    pub(super) window: Option<Rect>,
    /// How many numbered inks have been given out.
    inks: usize,
}

/// A curve as it is drawn: its pieces, in one ink and with one label.
#[derive(Clone, Debug)]
pub(super) struct Trace {
    pub pieces: Vec<Piece>,
    pub ink: Ink,
    pub label: Option<String>,
}

/// A point with a mark, a label or both.
#[derive(Clone, Debug)]
pub(super) struct Spot {
    pub at: Xy,
    pub ink: Ink,
    pub is_marked: bool,
    pub label: Option<String>,
}

/// The symbols in some formulas, each once. π is a number.
pub(super) fn variables<'a>(formulas: impl IntoIterator<Item = &'a Symbolic>) -> Vec<String> {
    let mut symbols: Vec<_> = formulas.into_iter().flat_map(Symbolic::symbols).collect();
    symbols.retain(|symbol| symbol != PI);
    symbols.compact_sort();
    symbols.dedup();
    symbols
}

/// A number, rounded for drawing.
pub(super) fn real(number: &Symbolic) -> Drawn<f64> {
    let rounded = number.to_f64().ok_or_else(|| {
        format!("`{}` needs a value to be drawn", variables([number]).join("`, `"))
    })?;
    (rounded.abs() < FARTHEST)
        .then_some(rounded)
        .ok_or_else(|| "a number is too large to draw".to_owned())
}

/// The writer of the numbers in labels.
pub(super) fn writer() -> LatexWriter<'static> {
    LatexWriter { slashed: true, ..LatexWriter::new(Lang::default()) }
}

pub(super) fn error_text(error: impl ToString) -> String {
    error.to_string()
}

impl Scene {
    pub fn is_empty(&self) -> bool {
        self.traces.is_empty() && self.spots.is_empty() && self.arrows.is_empty()
    }

    /// Shows only what lies between two opposite corners.
    pub fn set_window(&mut self, corners: &Value) -> Drawn {
        let corners =
            corners.numbers().unwrap_or_default().iter().map(real).collect::<Drawn<Vec<_>>>()?;
        self.window = match corners[..] {
            [a, b, c, d] if a != c && b != d => Rect::around([[a, b], [c, d]]),
            _ => return Err("expected two opposite corners, such as `{(-1, -1), (3, 2)}`".into()),
        };
        Ok(())
    }

    pub(super) fn ink(&mut self, look: &Look) -> Ink {
        if look.faint {
            return Ink::Faint;
        }
        self.inks += 1;
        Ink::Numbered(self.inks - 1)
    }

    /// Makes `number` the ink of the next thing that is added.
    pub(super) fn skip_to_ink(&mut self, number: usize) {
        self.inks = number;
    }

    /// The position of a point in the plane of the scene; space is projected obliquely.
    pub(super) fn place(&mut self, point: &[Symbolic]) -> Drawn<Xy> {
        charge_bytes(size_of::<Spot>());
        match point.iter().map(real).collect::<Drawn<Vec<_>>>()?[..] {
            [x, y] => Ok([x, y]),
            [x, y, z] => {
                self.is_oblique = true;
                Ok([y + DEPTH[0] * x, z + DEPTH[1] * x])
            }
            _ => Err(format!("a point of dimension {} cannot be drawn", point.len())),
        }
    }

    pub(super) fn spot(&mut self, point: &[Symbolic], ink: Ink, label: Option<String>) -> Drawn {
        let (at, is_marked) = (self.place(point)?, true);
        self.spots.push(Spot { at, ink, is_marked, label });
        Ok(())
    }

    /// Draws a curve, a point, a formula, or a list of such.
    pub fn add(&mut self, value: &Value, look: &Look) -> Drawn {
        let has_symbols = |value: &Value| value.numbers().iter().flatten().any(|x| !x.is_number());
        let is_vertex =
            |item: &Value| matches!(item, Value::Point(_) | Value::Vector(_)) && !has_symbols(item);
        match value {
            Value::Curve(curve) if look.curvature => {
                self.curvature(&visible_segments(curve, look)?, look)
            }
            Value::List(items) if look.curvature => {
                items.iter().try_for_each(|it| self.add(it, look))
            }
            _ if look.curvature => Err(format!("expected a curve, not {}", value.kind())),
            Value::Curve(curve) => self.curves(&[curve], look),
            Value::Number(number) => self.formula(std::slice::from_ref(number), look),
            Value::Point(point) if has_symbols(value) => self.formula(point, look),
            Value::Point(point) => self.spot(
                point,
                if look.faint { Ink::Faint } else { Ink::Black },
                look.label.clone(),
            ),
            Value::Piecewise(function) => self.piecewise(function, look),
            Value::Vector(vector) => self.arrows(value, &Point::zero(vector.len()).into(), look),
            Value::List(items) if items.is_empty() => Err("an empty list cannot be drawn".into()),
            Value::List(items) if items.iter().all(is_vertex) => self.points(items, look),
            Value::List(items) => {
                let curves = items.iter().map(|item| match item {
                    Value::Curve(curve) => Some(curve),
                    _ => None,
                });
                if let Some(curves) = curves.collect::<Option<Vec<_>>>() {
                    return self.curves(&curves, look);
                }
                items.iter().enumerate().try_for_each(|(i, item)| {
                    let label = look.numbered(i, items.len());
                    self.add(item, &Look { label, ..look.clone() })
                })
            }
            _ => Err(format!("{} cannot be drawn", value.kind())),
        }
    }

    fn points(&mut self, items: &[Value], look: &Look) -> Drawn {
        let vertex = |item: &Value| match (item, Point::new(item.numbers().unwrap_or_default())) {
            (Value::Vector(_), vector) => Vertex::Vector(vector),
            (_, point) => Vertex::Point(point, Symbolic::one()),
        };
        let polygon = Polygon::from_vertices(items.iter().map(vertex)).map_err(error_text)?;
        if look.hull {
            self.hull(&polygon, 0..items.len())?;
        }
        let joined = look.polygon == Some(true);
        let ink = if joined || look.faint { self.ink(look) } else { Ink::Black };
        self.polygon(&polygon, ink, joined, |i| look.numbered(i, items.len()))
    }

    /// Draws each vector as an arrow from its point.
    pub fn arrows(&mut self, vectors: &Value, from: &Value, look: &Look) -> Drawn {
        let each = |value: &Value| match value {
            Value::List(items) => {
                items.iter().map(|item| item.numbers().unwrap_or_default()).collect()
            }
            single => vec![single.numbers().unwrap_or_default()],
        };
        let (vectors, from): (Vec<_>, Vec<_>) = (each(vectors), each(from));
        if from.len() != 1 && from.len() != vectors.len() {
            return Err(format!(
                "{} vectors cannot start from {} points",
                vectors.len(),
                from.len()
            ));
        }
        for (i, (vector, from)) in vectors.iter().zip(from.iter().cycle()).enumerate() {
            let label = if vectors.len() == 1 {
                look.label.clone()
            } else {
                look.numbered(i, vectors.len())
            };
            let (from, vector) = (self.place(from)?, self.place(vector)?);
            self.arrow(from, vector, if look.faint { Ink::Faint } else { Ink::Apex }, label);
        }
        Ok(())
    }

    /// An arrow with the mark of its ink at its tip, which tells it from another in greyscale.
    pub(super) fn marked_arrow(
        &mut self,
        from: &[Symbolic],
        vector: &[Symbolic],
        ink: Ink,
    ) -> Drawn {
        let (from, vector) = (self.place(from)?, self.place(vector)?);
        self.arrow(from, vector, ink, None);
        self.spots.last_mut().into_iter().for_each(|tip| tip.is_marked = true);
        Ok(())
    }

    pub(super) fn arrow(&mut self, from: Xy, vector: Xy, ink: Ink, label: Option<String>) {
        let at = [from[0] + vector[0], from[1] + vector[1]];
        self.arrows.push(([from, at], ink));
        self.spots.push(Spot { at, ink, is_marked: false, label });
    }

    /// Draws the vertices of a polygon, and its sides if it is `joined`. A control vector is an
    /// arrow from the midpoint of its neighbours, with a dotted parallel through each of them.
    pub(super) fn polygon(
        &mut self,
        polygon: &Polygon<Symbolic>,
        ink: Ink,
        joined: bool,
        label: impl Fn(usize) -> Option<String>,
    ) -> Drawn {
        let places =
            polygon.points().iter().map(|point| self.place(point)).collect::<Drawn<Vec<_>>>()?;
        let is_point: Vec<_> =
            polygon.vertices().map(|vertex| matches!(vertex, Vertex::Point(..))).collect();
        let point = |i: usize| is_point.get(i).is_some_and(|is| *is).then(|| places[i]);
        for (i, &at) in places.iter().enumerate() {
            let (before, after) = (point(i.wrapping_sub(1)), point(i + 1));
            if is_point[i] {
                self.lines
                    .extend(before.filter(|_| joined).map(|before| ([before, at], ink.line())));
                self.spots.push(Spot {
                    at,
                    ink,
                    is_marked: places.len() <= MAX_MARKS,
                    label: label(i),
                });
            } else if let (Some(a), Some(b)) = (before, after) {
                let guide = Stroke { dashes: &[1.0, 2.0], ..ink.line() };
                self.lines.extend([a, b].map(|p| ([p, [p[0] + at[0], p[1] + at[1]]], guide)));
                self.arrow(between(a, b, 0.5), at, ink, label(i));
            } else {
                self.arrow(before.or(after).unwrap_or_default(), at, ink, label(i));
            }
        }
        Ok(())
    }

    /// Curves in one ink, with their vertices numbered straight through.
    fn curves(&mut self, curves: &[&Curve], look: &Look) -> Drawn {
        let ink = self.ink(look);
        let count = curves.iter().map(|curve| curve.polygon().points().len()).sum();
        let (mut pieces, mut first, mut last) = (Vec::new(), 0, None);
        let mut has_polygon = false;
        for &curve in curves {
            let graph = self.graph(curve)?;
            let curve = graph.as_ref().unwrap_or(curve);
            for segment in visible_segments(curve, look)? {
                let piece = self.piece(&segment)?;
                let rest = look.whole.then(|| piece.complement());
                pieces.extend([piece].into_iter().chain(rest));
            }
            for span in curve.to_spline().spans().filter(|_| look.hull) {
                self.hull(curve.polygon(), span.vertex_range())?;
            }
            if look.polygon.unwrap_or(true) && curve.polygon().dimension() > 1 {
                let points = curve.polygon().points();
                first -= usize::from(last.as_ref() == points.first());
                self.polygon(curve.polygon(), ink, true, |i| look.numbered(first + i, count))?;
                (first, last, has_polygon) = (first + points.len(), points.last().cloned(), true);
            }
        }
        let label = look.label.clone().filter(|_| !has_polygon);
        self.traces.push(Trace { pieces, ink, label });
        Ok(())
    }

    /// The graph of a polynomial curve of dimension one, which has a polygon of its own.
    pub(super) fn graph(&mut self, curve: &Curve) -> Drawn<Option<Curve>> {
        self.is_graph |= curve.polygon().dimension() == 1;
        if curve.polygon().dimension() > 1 || !curve.polygon().is_polynomial() {
            return Ok(None);
        }
        Ok(Some(match curve {
            Curve::Bezier(curve) => Curve::Bezier(curve.graph().map_err(error_text)?.into()),
            Curve::Spline(curve) => Curve::Spline(curve.graph().map_err(error_text)?.into()),
        }))
    }

    /// A Bézier curve, rounded for drawing.
    pub(super) fn piece(&mut self, curve: &Bezier<Symbolic>) -> Drawn<Piece> {
        if curve.dimension() == 1 {
            let (Formula { numerators, denominator }, (start, end)) =
                (curve.formula(), curve.domain());
            return self.quotients(numerators, denominator, [start, end]);
        }
        let vertices = curve.polygon().vertices().map(|vertex| self.lifted(&vertex));
        Piece::new(vertices.collect::<Drawn<Vec<_>>>()?)
            .ok_or_else(|| "this curve cannot be drawn".to_owned())
    }

    /// A vertex in the plane of the scene, as `(w, w x, w y)`.
    pub(super) fn lifted(&mut self, vertex: &Vertex<Symbolic>) -> Drawn<[f64; 3]> {
        let lifted = vertex.homogeneous();
        let [x, y] = self.place(&lifted[1..])?;
        Ok([real(&lifted[0])?, x, y])
    }
}

/// The Bézier curves that make up what is to be seen of a curve.
fn visible_segments(curve: &Curve, look: &Look) -> Drawn<Vec<Bezier<Symbolic>>> {
    let curve = match (curve, &look.over) {
        (Curve::Spline(_), _) if look.whole => {
            return Err("a spline does not go on beyond its domain".into());
        }
        (Curve::Bezier(curve), Some([start, end])) => {
            let part =
                curve.restrict(start, end).and_then(|part| part.on(start.clone(), end.clone()));
            return Ok(vec![part.map_err(error_text)?]);
        }
        (Curve::Spline(curve), Some([start, end])) => {
            &Curve::Spline(curve.restrict(start, end).map_err(error_text)?.into())
        }
        (_, None) => curve,
    };
    Ok(curve.as_dyn().segments())
}

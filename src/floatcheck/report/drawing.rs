//! A failing case as a picture: the curves, what the subject returned, and what is right.

use std::fmt::Write;

use minijinja::{Value, context};

use super::Reproducer;
use crate::floatcheck::measure::Quantity;
use crate::floatcheck::reply::Reply;
use crate::floatcheck::request::Request;
use crate::floatcheck::shape::{Piece, Pieces, ShapeRequest, Vector};
use crate::floatcheck::subject::ask;
use crate::floatcheck::{Curve, Operation, Own};

/// The side of a picture, and the margin inside it, in pixels.
pub(super) const SIDE: f64 = 340.0;
const MARGIN: f64 = 18.0;

/// A curve is drawn as a polyline that is within this many pixels of it.
const SMOOTHNESS: f64 = 0.1;

/// An error smaller than this fraction of the picture gets a second, magnified one; unless it is
/// below the second fraction of the largest coordinate, where floats could not draw it.
const SMALL_ERROR: f64 = 1.0 / 40.0;
const INVISIBLE_ERROR: f64 = 1e-13;

/// The most marks of one result that are drawn.
const MAX_MARKS: usize = 500;

/// What a part of the picture shows.
#[derive(Clone, Copy, PartialEq)]
enum Role {
    Polygon,
    Given,
    /// The point, the line or the second curve of the request.
    Other,
    Right,
    Got,
}

impl Role {
    /// Its class in the page's style sheet.
    fn class(self) -> &'static str {
        match self {
            Role::Polygon => "polygon",
            Role::Given => "given",
            Role::Other => "other",
            Role::Right => "right",
            Role::Got => "got",
        }
    }
}

/// What is drawn, in the units of the curve. Only the first two coordinates are.
#[derive(Default)]
struct Scene {
    strokes: Vec<(Role, Piece)>,
    marks: Vec<(Role, Vector)>,
}

/// The whole case, and a detail if the error is too small to see in it. A failure that leaves nothing
/// to see, such as a crash in `eval`, has no picture.
pub(super) fn pictures(reproducer: &Reproducer) -> Vec<Value> {
    let request = &reproducer.request;
    let has_nothing_to_show = request.curve().dimension() < 2
        || request.operation() == Operation::Basis
        || (reproducer.got.is_none() && !request.operation().is_about_shape());
    if has_nothing_to_show {
        return Vec::new();
    }
    let mut scene = Scene::of_request(request);
    let [low, high] = scene.frame();
    let span = (high - low).x.max((high - low).y).max(f64::MIN_POSITIVE);
    if let Request::Shape(ShapeRequest::IntersectLine { line, .. }) = request {
        let line = line.each_ref().map(|point| Vector::from_slice(point));
        scene.add_line(line, low.lerp(high, 0.5), span);
    }
    let right = reproducer.expected.as_ref().map(|expected| &expected.rounded);
    for (role, reply) in [(Role::Right, right), (Role::Got, reproducer.got.as_ref())] {
        reply.into_iter().for_each(|reply| scene.add_reply(role, request, reply, span));
    }
    let worst = worst_place(reproducer);
    let place = worst.map(|(place, _)| place);
    let mut pictures = vec![scene.picture(low.lerp(high, 0.5), span, place, false)];
    if let Some((place, error)) = worst
        && (INVISIBLE_ERROR * request.curve().magnitude()..SMALL_ERROR * span).contains(&error)
    {
        pictures.push(scene.picture(place, 8.0 * error, Some(place), true));
    }
    pictures
}

/// The point at which the error was measured, and the error, if that is a distance.
fn worst_place(reproducer: &Reproducer) -> Option<(Vector, f64)> {
    let (mut measure, request) = (reproducer.measure?, &reproducer.request);
    if let Some(&mut point) = measure.quantity.point_mut() {
        return Some((Vector::from_slice(&point), measure.error));
    }
    let at = match (measure.quantity, request) {
        (_, Request::Interpolate(_)) => return None,
        (Quantity::CurveAt(at) | Quantity::LineDistanceAt(at) | Quantity::GapAt([at, _]), _) => at,
        (_, Request::Eval { at, .. }) => *at,
        _ => return None,
    };
    Some((Pieces::new(&request.curve()).ok()?.point(at), measure.error))
}

impl Scene {
    fn of_request(request: &Request) -> Self {
        let mut scene = Scene::default();
        // An offset or an arc has no exact result to draw, so our own stands in, made finer.
        if let Request::Shape(question) = request
            && question.operation().makes_new_curve()
        {
            let mut finer = question.clone();
            finer.change_accuracy(|accuracy| (accuracy / 32.0).max(1e-7 * question.extent()));
            for reply in ask(&Own::F64, &Request::Shape(finer)).iter() {
                reply.curves().iter().for_each(|curve| scene.add_curve(Role::Right, curve));
            }
        }
        for (index, curve) in request.curves().iter().enumerate() {
            let control = Vec::from_iter(curve.points.iter().map(|p| Vector::from_slice(p)));
            if request.operation() == Operation::Interpolate {
                scene.marks.extend(control.into_iter().map(|point| (Role::Given, point)));
                continue;
            }
            scene.add_polyline(Role::Polygon, &control);
            scene.marks.extend(control.into_iter().map(|point| (Role::Polygon, point)));
            let is_second = index == 1 && request.operation() == Operation::Intersect;
            scene.add_curve(if is_second { Role::Other } else { Role::Given }, curve);
        }
        if let Request::Shape(
            ShapeRequest::Nearest { point, .. } | ShapeRequest::Winding { point, .. },
        ) = request
        {
            scene.marks.push((Role::Other, Vector::from_slice(point)));
        }
        scene
    }

    /// The box around the control points, the point asked about, and an exact arc or parallel curve.
    fn frame(&self) -> [Vector; 2] {
        let exact = self.strokes.iter().filter(|(role, _)| *role == Role::Right);
        let points = exact.flat_map(|(_, piece)| piece.points.iter().copied());
        Piece::new(points.chain(self.marks.iter().map(|&(_, point)| point)).collect()).hull_box()
    }

    fn add_polyline(&mut self, role: Role, points: &[Vector]) {
        self.strokes.extend(points.windows(2).map(|ends| (role, Piece::new(ends.into()))));
    }

    /// A subject's curve may be malformed, and is then left out.
    fn add_curve(&mut self, role: Role, curve: &Curve) {
        if curve.flaw().is_none() && curve.value_flaw().is_none() {
            let pieces = Pieces::new(curve).into_iter().flat_map(|pieces| pieces.0);
            self.strokes.extend(pieces.map(|piece| (role, piece)));
        }
    }

    /// The part of the line through `a` and `b` that crosses the picture.
    fn add_line(&mut self, [a, b]: [Vector; 2], centre: Vector, span: f64) {
        let direction = (b - a).map(|x| x / (b - a).x.hypot((b - a).y));
        let middle = a + direction * (centre - a).dot(direction);
        self.add_polyline(Role::Other, &[middle - direction * span, middle + direction * span]);
    }

    fn add_reply(&mut self, role: Role, request: &Request, reply: &Reply, span: f64) {
        let curves = request.curves();
        let (Ok(first), Ok(last)) =
            (Pieces::new(&curves[0]), Pieces::new(&curves[curves.len() - 1]))
        else {
            return;
        };
        if !reply.numbers().all(|x| x.is_finite()) {
            return;
        }
        let points = Vec::from_iter(reply.points().iter().map(|point| Vector::from_slice(point)));
        reply.curves().iter().for_each(|curve| self.add_curve(role, curve));
        let marks = match (reply, request) {
            // A derivative is drawn from its point, at a length that fits whatever its own is.
            (Reply::Point(vector), Request::Derivative { at, .. }) => {
                let (start, vector) = (first.point(*at), Vector::from_slice(vector));
                let end =
                    start + vector * (span / 4.0 / vector.x.hypot(vector.y).max(f64::MIN_POSITIVE));
                self.add_polyline(role, &[start, end]);
                vec![end]
            }
            (Reply::Point(point), _) => vec![Vector::from_slice(point)],
            (Reply::Box(_), _) => {
                let (low, high) = (points[0], points[1]);
                let (right, up) = (Vector { x: high.x, ..low }, Vector { y: high.y, ..low });
                self.add_polyline(role, &[low, right, high, up, low]);
                Vec::new()
            }
            (Reply::Points(_), _) => {
                self.add_polyline(role, &points);
                points
            }
            (Reply::At(at), Request::Shape(ShapeRequest::Nearest { point, .. })) => {
                self.add_polyline(role, &[Vector::from_slice(point), first.point(*at)]);
                vec![first.point(*at)]
            }
            (Reply::Parameters(all), _) => all.iter().map(|&at| first.point(at)).collect(),
            (Reply::Pairs(all), _) => {
                all.iter().flat_map(|&[s, t]| [first.point(s), last.point(t)]).collect()
            }
            _ => Vec::new(),
        };
        self.marks.extend(marks.into_iter().take(MAX_MARKS).map(|point| (role, point)));
    }

    /// The square of side `span` about `centre`, with y pointing up, in pixels for the template.
    fn picture(&self, centre: Vector, span: f64, ring: Option<Vector>, is_detail: bool) -> Value {
        let pixel = |point: Vector| {
            let offset = (point - centre).map(|x| x / span * (SIDE - 2.0 * MARGIN));
            Vector::from_slice(&[SIDE / 2.0 + offset.x, SIDE / 2.0 - offset.y])
        };
        let visible = |point: Vector| {
            let Vector { x, y, .. } = pixel(point).map(|x| (10.0 * x).round() / 10.0);
            ((0.0..=SIDE).contains(&x) && (0.0..=SIDE).contains(&y)).then_some((x, y))
        };
        let mut strokes = Vec::new();
        for run in self.strokes.chunk_by(|a, b| a.0 == b.0) {
            let (mut data, mut pen) = (String::new(), None);
            for (_, piece) in run {
                let mut piece = piece.clone();
                piece.points.iter_mut().for_each(|point| *point = pixel(*point));
                trace(&piece, 0, &mut pen, &mut data);
            }
            strokes.push(context! { class => run[0].0.class(), data });
        }
        let mark = |&(role, point): &(Role, Vector)| {
            visible(point).map(
                |(x, y)| context! { class => role.class(), x, y, is_cross => role == Role::Got },
            )
        };
        context! {
            width => super::figure(span * SIDE / (SIDE - 2.0 * MARGIN)),
            is_detail,
            strokes,
            marks => Vec::from_iter(self.marks.iter().filter_map(mark)),
            rings => Vec::from_iter(ring.and_then(visible).map(|(x, y)| context! { x, y })),
        }
    }
}

/// Appends the visible part of a `piece` in pixels to SVG path `data`, whose last point is `pen`.
fn trace(piece: &Piece, halvings: u32, pen: &mut Option<Vector>, data: &mut String) {
    let [low, high] = piece.hull_box();
    let is_visible = low.x <= SIDE && low.y <= SIDE && high.x >= 0.0 && high.y >= 0.0;
    if !is_visible || !piece.diameter().is_finite() || halvings > 60 {
        return;
    }
    // A side is also kept short, since browsers lose digits on coordinates far outside the picture.
    if piece.flatness() > SMOOTHNESS || piece.diameter() > 4.0 * SIDE {
        return piece.split(0.5).iter().for_each(|half| trace(half, halvings + 1, pen, data));
    }
    let (first, last) = (piece.first(), piece.last());
    // Writing to a string cannot fail.
    if pen.replace(last) != Some(first) {
        let _ = write!(data, "M{:.1} {:.1}", first.x, first.y);
    }
    let _ = write!(data, "L{:.1} {:.1}", last.x, last.y);
}

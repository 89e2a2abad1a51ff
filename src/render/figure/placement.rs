//! Places the labels: near their points, off the lines, and never on another label or a mark.
//!
//! Labels are placed one by one. Each tries rings of positions around its point, and takes the one
//! of least cost. A cost is a distance in points, plus the penalties below.

use super::Label;
use super::drawing::{GREY, Ink, Shape, Stroke};
use super::plane::{Rect, Xy, between, distance};
use crate::budget::charge;

/// Half the side of the square that a mark keeps clear.
const MARK: f64 = 2.9;

/// How far from its point a label is tried; from `LEADER` on, a thin line joins the two.
const GAPS: [f64; 6] = [4.0, 5.8, 8.0, 13.0, 19.0, 27.0];
const LEADER: f64 = 12.0;

/// The penalty for a label with a line within each distance of it; the first that applies counts.
const NEAR_LINE: [(f64, f64); 3] = [(0.3, 30.0), (1.6, 4.0), (3.5, 1.0)];

/// The penalty for a label that could be taken for that of another point or line.
const AMBIGUOUS: f64 = 12.0;

/// The penalty for a label on an axis.
const ON_AXIS: f64 = 2.5;

/// The penalty for each point between a curve's label and its preferred place along the curve.
const OFF_PREFERRED: f64 = 0.04;

/// Sines of the multiples of 15°, up to 90°. They are written out so that every machine draws alike.
const SINES: [f64; 7] = [0.0, 0.259, 0.5, 0.707, 0.866, 0.966, 1.0];

/// What is on the page so far.
pub(super) struct Placement {
    frame: Rect,
    segments: Vec<[Xy; 2]>,
    /// Lines that a label had better keep off, but may cross.
    axes: Vec<[Xy; 2]>,
    marks: Vec<Xy>,
    boxes: Vec<Rect>,
    shapes: Vec<Shape>,
}

/// A place for a label, and its cost.
struct Place {
    cost: f64,
    anchor: Xy,
    rect: Rect,
}

impl Placement {
    pub fn new(frame: Rect) -> Self {
        Placement {
            frame,
            segments: Vec::new(),
            axes: Vec::new(),
            marks: Vec::new(),
            boxes: Vec::new(),
            shapes: Vec::new(),
        }
    }

    /// A path that labels will keep off.
    pub fn path(&mut self, points: Vec<Xy>, stroke: Stroke) -> Shape {
        self.segments.extend(points.windows(2).map(|pair| [pair[0], pair[1]]));
        Shape::Path(points, stroke)
    }

    pub fn axis(&mut self, ends: [Xy; 2]) {
        self.axes.push(ends);
    }

    /// A point that labels will keep off.
    pub fn point(&mut self, at: Xy) {
        self.marks.push(at);
    }

    /// Puts a label at a fixed place, unless another label is there.
    pub fn fixed(&mut self, label: Label, center: Xy, colour: u32) {
        let rect = Rect::centered(center, label.size());
        if !self.boxes.iter().any(|other| other.meets(rect.grown([2.0, 0.0]))) {
            self.boxes.push(rect);
            self.shapes.push(Shape::Label(label, rect, colour));
        }
    }

    /// Labels points. Those that coincide share one label, with `=` between their names.
    pub fn label_points<'a>(&mut self, wanted: impl Iterator<Item = (Xy, &'a str, Ink)>) {
        let mut shared: Vec<(Xy, Vec<&str>, Ink)> = Vec::new();
        for (at, name, ink) in wanted {
            charge(10 * shared.len() as u64);
            match shared.iter_mut().find(|other| distance(other.0, at) < 1e-6) {
                Some((_, names, _)) if names.contains(&name) => {}
                Some((_, names, _)) => names.push(name),
                None => shared.push((at, vec![name], ink)),
            }
        }
        for (at, names, ink) in shared {
            let label = Label::new(&names.join(" = "));
            let place = self.best(at, label.size(), None);
            self.put(label, place, ink);
        }
    }

    /// Labels a path: a graph over its top, if there is room, and a curve near its middle.
    pub fn label_path(&mut self, paths: &[Vec<Xy>], name: &str, ink: Ink, is_graph: bool) {
        let along = |pair: &[Xy]| {
            let (a, b, steps) =
                (pair[0], pair[1], (distance(pair[0], pair[1]) / 4.0).ceil().max(1.0));
            (0..=steps as usize).map(move |i| between(a, b, i as f64 / steps))
        };
        let points: Vec<Xy> =
            paths.iter().flat_map(|path| path.windows(2)).flat_map(along).collect();
        let height = points.iter().map(|p| p[1]).fold(0.0, f64::max);
        let top = Rect::around(points.iter().copied().filter(|p| p[1] > height - 0.3));
        let Some(top) = top.map(Rect::center) else {
            return;
        };
        let preferred = if is_graph { top } else { points[points.len() / 2] };
        let is_own =
            |a: &Xy, b: &Xy| paths.iter().any(|path| path.windows(2).any(|pair| pair == [*a, *b]));
        let label = Label::new(name);
        let nearest = points
            .iter()
            .min_by(|a, b| distance(**a, preferred).total_cmp(&distance(**b, preferred)));
        let anchors = nearest.into_iter().chain(points.iter().step_by(points.len().div_ceil(16)));
        let places = anchors.filter_map(|&anchor| {
            let mut place = self.best(anchor, label.size(), Some(&points))?;
            place.cost += OFF_PREFERRED * distance(anchor, preferred);
            // Where another line passes too, the label could seem to belong to that one.
            let near = Rect::centered(anchor, [8.0; 2]);
            let passes = |[a, b]: &[Xy; 2]| near.clip(*a, *b).is_some() && !is_own(a, b);
            place.cost += if self.segments.iter().any(passes) { AMBIGUOUS } else { 0.0 };
            Some(place)
        });
        let place = places.min_by(|a, b| a.cost.total_cmp(&b.cost));
        self.put(label, place, ink);
    }

    /// The best place near `anchor`, which may be a point of a `path`. There is none only if labels
    /// and marks fill all the room.
    fn best(&self, anchor: Xy, size: Xy, path: Option<&[Xy]>) -> Option<Place> {
        charge(20 * (self.segments.len() + self.marks.len()) as u64);
        let around =
            Rect::centered(anchor, size.map(|side| 2.0 * (side + GAPS[GAPS.len() - 1] + 6.0)));
        let segments: Vec<_> =
            self.segments.iter().filter(|[a, b]| around.clip(*a, *b).is_some()).collect();
        let marks: Vec<_> = self.marks.iter().filter(|mark| around.contains(**mark)).collect();
        let outward = [0, 1].map(|k| (anchor[k] - self.frame.center()[k]) / self.frame.size()[k]);
        let mut best: Option<Place> = None;
        for gap in GAPS {
            // A place costs about its gap at least, so no farther ring can do better.
            if best.as_ref().is_some_and(|best| best.cost <= gap - 1.5) {
                break;
            }
            charge(2000 * (segments.len() + marks.len() + self.boxes.len()) as u64);
            for direction in directions() {
                let center = [0, 1].map(|k| {
                    anchor[k]
                        + direction[k] * gap
                        + (1.5 * direction[k]).clamp(-1.0, 1.0) * size[k] / 2.0
                });
                let rect = Rect::centered(center, size);
                let is_clear = rect.min[0] >= self.frame.min[0]
                    && rect.min[1] >= self.frame.min[1]
                    && !marks.iter().any(|mark| rect.grown([MARK - 0.5; 2]).contains(**mark))
                    && !self.boxes.iter().any(|other| other.meets(rect.grown([1.5, 0.5])));
                if !is_clear {
                    continue;
                }
                let touches = |by: f64| {
                    segments.iter().any(|[a, b]| rect.grown([by; 2]).clip(*a, *b).is_some())
                };
                let clearance = NEAR_LINE.into_iter().find(|(by, _)| touches(*by));
                let own = distance(anchor, rect.nearest(anchor));
                // A label with no leader must be nearer to its own point or path than to any other.
                let misleads = gap < LEADER
                    && match path {
                        None => marks.iter().any(|mark| {
                            distance(**mark, anchor) > 0.5
                                && distance(**mark, rect.nearest(**mark)) < own + 1.5
                        }),
                        Some(path) => segments.iter().any(|[a, b]| {
                            rect.grown([own + 4.0; 2]).clip(*a, *b).is_some_and(|[p, q]| {
                                path.iter().all(|own| distance(*own, between(p, q, 0.5)) > 2.5)
                            })
                        }),
                    };
                let on_axis = self.axes.iter().any(|[a, b]| rect.clip(*a, *b).is_some());
                let cost = gap
                    + if on_axis { ON_AXIS } else { 0.0 }
                    + clearance.map_or(0.0, |(_, cost)| cost)
                    + if misleads { AMBIGUOUS } else { 0.0 }
                    - (direction[0] * outward[0] + direction[1] * outward[1]);
                if best.as_ref().is_none_or(|best| cost < best.cost) {
                    best = Some(Place { cost, anchor, rect });
                }
            }
        }
        best
    }

    fn put(&mut self, label: Label, place: Option<Place>, ink: Ink) {
        let Some(Place { anchor, rect, .. }) = place else {
            return;
        };
        let near = rect.grown([0.8; 2]).nearest(anchor);
        let gap = distance(anchor, near);
        if gap > LEADER - 3.0 {
            let leader = self
                .path(vec![between(anchor, near, MARK / gap), near], Stroke::new(GREY, 0.3, &[]));
            self.shapes.push(leader);
        }
        self.boxes.push(rect);
        self.shapes.push(Shape::Label(label, rect, ink.text()));
    }

    /// The box around the frame and every label, and the labels.
    pub fn finish(self) -> (Rect, Vec<Shape>) {
        let bounds = self.boxes.into_iter().fold(self.frame, Rect::union);
        (bounds.grown([3.5; 2]), self.shapes)
    }
}

/// Unit vectors, 15° apart.
fn directions() -> impl Iterator<Item = Xy> {
    (0..6).flat_map(|i| {
        let [x, y] = [SINES[i], SINES[6 - i]];
        [[x, y], [y, -x], [-x, -y], [-y, x]]
    })
}

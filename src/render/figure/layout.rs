//! Choosing the window and the scale of a scene, and putting it on the page with its grid.

use super::drawing::{Drawing, GREY, Ink, SHADE, Shape, Stroke};
use super::placement::Placement;
use super::plane::{Rect, Xy, between, distance};
use super::{Label, Scene};
use crate::sorting::CompactSort;

/// The largest frame, in points, for a curve and for a graph; and the least side of one.
const MAX_SIZE: Xy = [320.0, 195.0];
const MAX_GRAPH_SIZE: Xy = [320.0, 150.0];
const MIN_SIZE: Xy = [150.0, 80.0];

/// The room for labels between what is drawn and the frame.
const MARGIN: Xy = [24.0, 18.0];

/// The least distance between lines of the grid.
const GRID_STEP: f64 = 30.0;
const GRID: Stroke = Stroke::new(0xebebeb, 0.4, &[]);
const AXIS: Stroke = Stroke::new(0xb0b0b0, 0.4, &[]);

/// A curve that runs off to infinity is shown this far beyond the rest, as a fraction of its size.
const POLE_MARGIN: f64 = 0.4;

/// The map from a scene to the page.
#[derive(Clone, Copy)]
struct Page {
    frame: Rect,
    center: Xy,
    scale: Xy,
}

impl Page {
    fn place(self, p: Xy) -> Xy {
        [0, 1].map(|k| self.frame.center()[k] + (p[k] - self.center[k]) * self.scale[k])
    }
}

impl Scene {
    /// The part of the plane that must be seen.
    fn extent(&self) -> Rect {
        let lines =
            self.lines.iter().map(|line| line.0).chain(self.arrows.iter().map(|arrow| arrow.0));
        let mut points: Vec<Xy> =
            lines.flatten().chain(self.spots.iter().map(|spot| spot.at)).collect();
        let mut unbounded = Vec::new();
        for piece in self.traces.iter().flat_map(|trace| &trace.pieces) {
            let mut along = Vec::new();
            let is_bounded = piece.sample(&mut along);
            if is_bounded { &mut points } else { &mut unbounded }.extend(along);
        }
        unbounded.retain(|p| p.iter().all(|x| x.is_finite()));
        let near = Rect::around(points.iter().copied()).filter(|near| near.size() != [0.0; 2]);
        let Some(near) =
            near.or_else(|| Rect::around(points.iter().copied().chain(inner_corners(&unbounded))))
        else {
            return Rect::centered([0.0; 2], [2.0; 2]);
        };
        // A curve with a pole is drawn a little way beyond all the rest.
        let reach = near.size().map(|side| {
            POLE_MARGIN * if self.is_graph { side } else { near.size()[0].max(near.size()[1]) }
        });
        let seen = unbounded.iter().map(|p| near.grown(reach).nearest(*p));
        Rect::around(seen).map_or(near, |seen| seen.union(near))
    }

    fn page(&self) -> Page {
        let (window, margin) = match self.window {
            Some(window) => (window, [0.0; 2]),
            None => (self.extent(), MARGIN),
        };
        let largest = if self.is_graph { MAX_GRAPH_SIZE } else { MAX_SIZE };
        let (size, center) = (window.size(), window.center());
        // A side of no length, or of less than rounding can tell, takes its scale from the other.
        let fits = [0, 1].map(|k| {
            if size[k] > 1e-13 * center[k].abs() + 1e-200 {
                (largest[k] - 2.0 * margin[k]) / size[k]
            } else {
                f64::INFINITY
            }
        });
        let fallback = GRID_STEP / (1e-9 * center[0].abs().max(center[1].abs())).max(1.0);
        let common =
            Some(fits[0].min(fits[1])).filter(|scale| scale.is_finite()).unwrap_or(fallback);
        let scale = fits.map(|own| if self.is_graph && own.is_finite() { own } else { common });
        let least = if self.window.is_some() { [20.0; 2] } else { MIN_SIZE };
        let max = [0, 1].map(|k| (size[k] * scale[k] + 2.0 * margin[k]).max(least[k]));
        Page { frame: Rect { min: [0.0; 2], max }, center, scale }
    }

    /// The scene on the page.
    pub fn lay_out(&self) -> Drawing {
        let page = self.page();
        let (frame, place) = (page.frame, |p| page.place(p));
        let mut labels = Placement::new(frame);
        let regions =
            self.regions.iter().map(|corners| Vec::from_iter(corners.iter().copied().map(place)));
        // A region that the window cuts has only its outline.
        let regions =
            regions.filter(|corners| corners.iter().all(|it| frame.grown([0.01; 2]).contains(*it)));
        let mut shapes = Vec::from_iter(regions.map(|corners| Shape::Solid(corners, SHADE, SHADE)));
        shapes.extend(if self.is_oblique {
            axes(page, &mut labels)
        } else {
            self.grid(page, &mut labels)
        });
        let mut named = Vec::new();
        // What is faint goes underneath, and thin lines under curves.
        for faint in [true, false] {
            let lines: Vec<_> =
                self.lines.iter().filter(|line| (line.1.colour == GREY) == faint).collect();
            for run in lines.chunk_by(|a, b| a.1 == b.1) {
                let paths = frame.paths(run.iter().map(|line| line.0.map(place)));
                shapes.extend(paths.into_iter().map(|path| labels.path(path, run[0].1)));
            }
            for trace in self.traces.iter().filter(|trace| (trace.ink == Ink::Faint) == faint) {
                let mut segments = Vec::new();
                trace.pieces.iter().for_each(|piece| piece.flatten(&place, frame, &mut segments));
                let paths = frame.paths(segments);
                named.extend(trace.label.as_ref().map(|label| (label, trace.ink, paths.clone())));
                shapes.extend(paths.into_iter().map(|path| labels.path(path, trace.ink.curve())));
            }
        }
        shapes.extend(self.arrow_shapes(page, &mut labels));
        let mut spots: Vec<_> = self
            .spots
            .iter()
            .filter(|spot| frame.grown([0.01; 2]).contains(place(spot.at)))
            .collect();
        // Results are painted last, so that no other mark hides them.
        spots.compact_sort_by_key(|spot| {
            (spot.ink != Ink::Faint, matches!(spot.ink, Ink::Black | Ink::Apex))
        });
        for spot in &spots {
            labels.point(place(spot.at));
            shapes.extend(spot.is_marked.then(|| spot.ink.mark(place(spot.at))));
        }
        // The first labels get the best places, and those of the construction matter least.
        spots.compact_sort_by_key(|spot| spot.ink == Ink::Construction);
        let wanted = spots
            .iter()
            .filter_map(|spot| Some((place(spot.at), spot.label.as_deref()?, spot.ink)));
        labels.label_points(wanted);
        for (label, ink, paths) in named {
            labels.label_path(&paths, label, ink, self.is_graph);
        }
        let (bounds, placed) = labels.finish();
        shapes.extend(placed);
        Drawing { bounds, shapes, motion: self.motion.as_ref().map(|motion| motion.mapped(place)) }
    }

    /// The shaft and the head of each arrow.
    fn arrow_shapes(&self, page: Page, labels: &mut Placement) -> Vec<Shape> {
        let (frame, place, mut shapes) = (page.frame, |p| page.place(p), Vec::new());
        for (ends, ink) in &self.arrows {
            let [from, to] = ends.map(place);
            let Some([start, end]) = frame.clip(from, to).filter(|[a, b]| distance(*a, *b) > 0.1)
            else {
                continue;
            };
            let base = between(end, start, (6.0 / distance(start, end)).min(1.0));
            shapes.push(labels.path(vec![start, base], Stroke::new(ink.colour(), 0.9, &[])));
            let side = [base[1] - end[1], end[0] - base[0]].map(|x| 0.3 * x);
            let wings = [1.0, -1.0].map(|sign| [0, 1].map(|k| base[k] + sign * side[k]));
            shapes.push(Shape::Solid(vec![end, wings[0], wings[1]], ink.colour(), ink.colour()));
        }
        shapes
    }

    /// Light lines at round numbers, which are written outside the frame.
    fn grid(&self, page: Page, labels: &mut Placement) -> Vec<Shape> {
        let (Rect { min, max }, mut shapes) = (page.frame, Vec::new());
        for k in 0..2 {
            let reach = max[k] / 2.0 / page.scale[k];
            let ticks = if k == 0 && !self.ticks.is_empty() && self.ticks.len() <= 40 {
                self.ticks.clone()
            } else {
                round_numbers(
                    page.center[k] - reach,
                    page.center[k] + reach,
                    GRID_STEP / page.scale[k],
                )
            };
            for (value, tex) in ticks {
                let at = page.place([value; 2])[k];
                if !(0.0..=max[k]).contains(&at) {
                    continue;
                }
                let (mut from, mut to) = (min, max);
                (from[k], to[k]) = (at, at);
                shapes.push(Shape::Path(vec![from, to], if value == 0.0 { AXIS } else { GRID }));
                if value == 0.0 {
                    labels.axis([from, to]);
                }
                let label = Label::new(&tex);
                from[1 - k] = -2.5 - label.size()[1 - k] / 2.0;
                labels.fixed(label, from, GREY);
            }
        }
        shapes.push(Shape::Path(vec![[min[0], max[1]], min, [max[0], min[1]]], AXIS));
        shapes
    }
}

/// The three axes of an oblique view, in a corner.
fn axes(page: Page, labels: &mut Placement) -> Vec<Shape> {
    let origin = [page.frame.min[0] - 22.0, page.frame.min[1] + 12.0];
    let axis = |(name, step): (&str, Xy)| {
        let end = [0, 1].map(|k| origin[k] + step[k]);
        labels.fixed(
            Label::new(name),
            between(origin, end, 1.0 + 6.0 / distance(origin, end)),
            GREY,
        );
        labels.path(vec![origin, end], Stroke::new(GREY, 0.5, &[]))
    };
    [("x", [-8.1, -5.4]), ("y", [18.0, 0.0]), ("z", [0.0, 18.0])].map(axis).into()
}

/// Two corners of a box around most of the points. The outermost fifth on each side is left out,
/// since points near a pole would make the box huge.
fn inner_corners(points: &[Xy]) -> Vec<Xy> {
    let sorted = [0, 1].map(|k| {
        let mut all: Vec<_> = points.iter().map(|p| p[k]).collect();
        all.compact_sort_by(f64::total_cmp);
        all
    });
    let cut = points.len() / 5;
    let corner = |i: usize| Some([*sorted[0].get(i)?, sorted[1][i]]);
    [cut, points.len().saturating_sub(cut + 1)].into_iter().filter_map(corner).collect()
}

/// The multiples, between `low` and `high`, of the least round step that is at least `least`.
fn round_numbers(low: f64, high: f64, least: f64) -> Vec<(f64, String)> {
    // Read from decimal text, which every machine rounds alike.
    let number =
        |digits: i64, exponent: i32| format!("{digits}e{exponent}").parse::<f64>().unwrap_or(0.0);
    let magnitude =
        format!("{least:e}").split_once('e').and_then(|(_, exponent)| exponent.parse().ok());
    let exponent: i32 = magnitude.unwrap_or(0);
    let digit = [1, 2, 5].into_iter().find(|digit| number(*digit, exponent) >= least).unwrap_or(10);
    let step = number(digit, exponent);
    let multiples = (low / step).ceil() as i64..=(high / step).floor() as i64;
    let tick = |multiple: i64| {
        let value = number(multiple.saturating_mul(digit), exponent);
        let tex = match format!("{value:e}").split_once('e') {
            Some((digits, power)) if value != 0.0 && !(1e-4..1e6).contains(&value.abs()) => {
                format!(r"{digits}\cdot10^{{{power}}}")
            }
            _ => value.to_string(),
        };
        (value, tex)
    };
    multiples.take(20).map(tick).collect()
}

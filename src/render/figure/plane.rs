//! Points and rectangles of the drawing's plane.

/// A point.
pub(super) type Xy = [f64; 2];

pub(super) fn between(a: Xy, b: Xy, t: f64) -> Xy {
    [0, 1].map(|k| a[k] + t * (b[k] - a[k]))
}

pub(super) fn distance(a: Xy, b: Xy) -> f64 {
    let [x, y] = [a[0] - b[0], a[1] - b[1]];
    (x * x + y * y).sqrt()
}

/// The distance from `p` to the segment from `a` to `b`.
pub(super) fn distance_to_segment(p: Xy, a: Xy, b: Xy) -> f64 {
    let along = (p[0] - a[0]) * (b[0] - a[0]) + (p[1] - a[1]) * (b[1] - a[1]);
    let length = distance(a, b);
    let t = if length > 0.0 { along / (length * length) } else { 0.0 };
    distance(p, between(a, b, t.clamp(0.0, 1.0)))
}

/// A rectangle with its sides along the axes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Rect {
    pub min: Xy,
    pub max: Xy,
}

impl Rect {
    /// The smallest rectangle that holds these points, if there are any.
    pub fn around(points: impl IntoIterator<Item = Xy>) -> Option<Rect> {
        let rects = points.into_iter().map(|p| Rect { min: p, max: p });
        rects.reduce(Rect::union)
    }

    pub fn centered(center: Xy, size: Xy) -> Rect {
        Rect::grown(Rect { min: center, max: center }, size.map(|side| side / 2.0))
    }

    pub fn union(self, other: Rect) -> Rect {
        Rect {
            min: [0, 1].map(|k| self.min[k].min(other.min[k])),
            max: [0, 1].map(|k| self.max[k].max(other.max[k])),
        }
    }

    pub fn grown(self, by: Xy) -> Rect {
        Rect { min: [0, 1].map(|k| self.min[k] - by[k]), max: [0, 1].map(|k| self.max[k] + by[k]) }
    }

    pub fn size(self) -> Xy {
        [0, 1].map(|k| self.max[k] - self.min[k])
    }

    pub fn center(self) -> Xy {
        between(self.min, self.max, 0.5)
    }

    pub fn contains(self, p: Xy) -> bool {
        (0..2).all(|k| (self.min[k]..=self.max[k]).contains(&p[k]))
    }

    pub fn meets(self, other: Rect) -> bool {
        (0..2).all(|k| self.min[k] <= other.max[k] && other.min[k] <= self.max[k])
    }

    /// Its point that is nearest to `p`.
    pub fn nearest(self, p: Xy) -> Xy {
        [0, 1].map(|k| p[k].max(self.min[k]).min(self.max[k]))
    }

    /// The part of a segment that lies in it, by the method of Liang and Barsky (1984).
    pub fn clip(self, a: Xy, b: Xy) -> Option<[Xy; 2]> {
        let (mut enter, mut leave) = (0.0_f64, 1.0_f64);
        for k in 0..2 {
            let step = b[k] - a[k];
            if step == 0.0 {
                if !(self.min[k]..=self.max[k]).contains(&a[k]) {
                    return None;
                }
                continue;
            }
            let [p, q] = [self.min[k], self.max[k]].map(|side| (side - a[k]) / step);
            (enter, leave) = (enter.max(p.min(q)), leave.min(p.max(q)));
        }
        (enter <= leave).then(|| [enter, leave].map(|t| self.nearest(between(a, b, t))))
    }

    /// The parts of these segments that lie in it, joined where one starts at the end of another.
    pub fn paths(self, segments: impl IntoIterator<Item = [Xy; 2]>) -> Vec<Vec<Xy>> {
        let mut paths: Vec<Vec<Xy>> = Vec::new();
        for [a, b] in segments.into_iter().filter_map(|[a, b]| self.clip(a, b)) {
            match paths.last_mut() {
                Some(path) if distance(path[path.len() - 1], a) < 0.01 => path.push(b),
                _ => paths.push(vec![a, b]),
            }
        }
        paths
    }
}

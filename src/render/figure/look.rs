//! The options with which one value is drawn.

use super::scene::{Drawn, MAX_LABELS, real};
use crate::engine::Value;
use crate::engine::latex::Math;
use crate::scalar::Symbolic;

/// How a value is drawn.
#[derive(Clone, Debug, Default)]
pub(in crate::render) struct Look {
    /// LaTeX: its name, or the stem of the names of its points.
    pub label: Option<String>,
    /// The number of its first point.
    pub first: usize,
    /// Whether a curve shows its polygon, or a list of points is joined.
    pub polygon: Option<bool>,
    /// Whether it is grey, underneath the rest.
    pub faint: bool,
    /// The range of its parameter, if that is not its domain.
    pub over: Option<[Symbolic; 2]>,
    /// Whether its parameter runs over the whole line.
    pub whole: bool,
    /// Whether the convex hull of its points is shaded; for a spline, that of each span.
    pub hull: bool,
    /// Whether a curve is drawn as the graph of its curvature.
    pub curvature: bool,
}

impl Look {
    pub fn labelled(label: &str) -> Look {
        let label = Some(label.to_owned());
        Look { label, ..Look::default() }
    }

    /// The two ends of a range of the parameter.
    pub fn range(ends: &Value) -> Drawn<[Symbolic; 2]> {
        match ends.numbers().as_deref() {
            Some([start, end]) if real(start)? < real(end)? => Ok([start.clone(), end.clone()]),
            _ => Err("expected two numbers in ascending order, such as `{-1, 2}`".into()),
        }
    }

    /// The label of one of `count` things.
    pub(super) fn numbered(&self, index: usize, count: usize) -> Option<String> {
        let stem = self.label.as_ref().filter(|_| count <= MAX_LABELS)?;
        let stem = if stem.contains('_') { format!("{{{stem}}}") } else { stem.clone() };
        Some(Math::raw(&stem).index(self.first + index).tex())
    }
}

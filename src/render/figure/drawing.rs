//! A figure laid out on the page, and the pens that it is drawn with.
//!
//! Things that differ in colour differ in dashes or shape too, so that they read in greyscale.

use super::Label;
use super::plane::{Rect, Xy};

/// The colours of the curves, in turn.
const COLOURS: [u32; 5] = [0x14407a, 0xb3361b, 0x1d7a4a, 0x6d3a8f, 0x8a6100];
const DASHES: [&[f64]; 5] = [&[], &[5.0, 2.5], &[1.2, 2.0], &[6.0, 2.0, 1.2, 2.0], &[2.8, 1.6]];
const FAINT: u32 = 0xc4c4c4;
pub(super) const GREY: u32 = 0x777777;
pub(super) const SHADE: u32 = 0xeef1f6;
const CONSTRUCTION: u32 = 0xc26a00;
const CONSTRUCTION_TEXT: u32 = 0x8f4a00;
const APEX: u32 = 0x3d1f00;

/// Shapes in the order of painting. Lengths are in points, and y goes up.
#[derive(Clone, Debug)]
pub(crate) struct Drawing {
    pub(super) bounds: Rect,
    pub(super) shapes: Vec<Shape>,
    pub(super) motion: Option<Motion>,
}

/// What a page needs to move a construction along its curve.
#[derive(Clone, Debug, serde::Serialize)]
pub(super) struct Motion {
    /// The vertices, as `(w, w x, w y)`.
    pub vertices: Vec<[f64; 3]>,
    /// The knots, without the two outer ones.
    pub knots: Vec<f64>,
    /// The parameter at which it is drawn.
    pub at: f64,
}

impl Motion {
    /// The same curve after an affine map.
    pub fn mapped(&self, place: impl Fn(Xy) -> Xy) -> Motion {
        let origin = place([0.0; 2]);
        let image = |&[w, x, y]: &[f64; 3]| {
            let [x, y] = [0, 1].map(|k| place([x, y])[k] + (w - 1.0) * origin[k]);
            [w, x, y]
        };
        Motion { vertices: self.vertices.iter().map(image).collect(), ..self.clone() }
    }
}

impl Shape {
    /// Whether it belongs to the construction, whose colours nothing else has.
    pub fn is_construction(&self) -> bool {
        let (Shape::Path(_, Stroke { colour, .. })
        | Shape::Solid(_, colour, _)
        | Shape::Disc(_, _, colour, _)
        | Shape::Label(_, _, colour)) = self;
        [CONSTRUCTION, CONSTRUCTION_TEXT, APEX].contains(colour)
    }
}

#[derive(Clone, Debug)]
pub(super) enum Shape {
    Path(Vec<Xy>, Stroke),
    /// A polygon: its corners, its outline and its fill.
    Solid(Vec<Xy>, u32, u32),
    /// A circle: its centre, its radius, its outline and its fill.
    Disc(Xy, f64, u32, u32),
    /// A label in its box, and its colour.
    Label(Label, Rect, u32),
}

/// The width of the outline of a disc or a solid.
pub(super) const OUTLINE: f64 = 0.7;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Stroke {
    pub colour: u32,
    pub width: f64,
    pub dashes: &'static [f64],
}

/// The role of a thing in a figure, which chooses its colour, its dashes and its marks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Ink {
    /// The background, or what was there before.
    Faint,
    /// One of the curves, counted from 0.
    Numbered(usize),
    /// The inner points of de Casteljau's or de Boor's algorithm.
    Construction,
    /// Its last point, and the arrows that may start there.
    Apex,
    /// Data and results.
    Black,
}

impl Ink {
    pub fn colour(self) -> u32 {
        match self {
            Ink::Faint => GREY,
            Ink::Numbered(number) => COLOURS[number % COLOURS.len()],
            Ink::Construction => CONSTRUCTION,
            Ink::Apex => APEX,
            Ink::Black => 0,
        }
    }

    /// The colour of a label, dark enough to read.
    pub fn text(self) -> u32 {
        match self {
            Ink::Construction => CONSTRUCTION_TEXT,
            _ => self.colour(),
        }
    }

    /// The pen of a curve.
    pub fn curve(self) -> Stroke {
        match self {
            Ink::Numbered(number) => Stroke::new(self.colour(), 1.4, DASHES[number % DASHES.len()]),
            _ => Stroke::new(FAINT, 2.8, &[]),
        }
    }

    /// The pen of a polygon.
    pub fn line(self) -> Stroke {
        match self {
            Ink::Faint => Stroke::new(GREY, 0.5, &[3.0, 2.0]),
            Ink::Numbered(number) => Stroke::new(self.colour(), 0.5, DASHES[number % DASHES.len()]),
            Ink::Construction | Ink::Apex | Ink::Black => Stroke::new(self.colour(), 0.75, &[]),
        }
    }

    /// The mark of a point.
    pub fn mark(self, [x, y]: Xy) -> Shape {
        let solid = |corners: &[Xy]| {
            let corners = corners.iter().map(|corner| [x + corner[0], y + corner[1]]);
            Shape::Solid(corners.collect(), self.colour(), 0xffffff)
        };
        match self {
            Ink::Faint => Shape::Disc([x, y], 1.8, GREY, FAINT),
            Ink::Construction => Shape::Disc([x, y], 1.2, CONSTRUCTION, CONSTRUCTION),
            Ink::Apex | Ink::Black => Shape::Disc([x, y], 1.8, self.colour(), self.colour()),
            Ink::Numbered(number) => match number % 3 {
                0 => Shape::Disc([x, y], 2.3, self.colour(), 0xffffff),
                1 => solid(&[[-2.0, -2.0], [2.0, -2.0], [2.0, 2.0], [-2.0, 2.0]]),
                _ => solid(&[[-2.8, 0.0], [0.0, -2.8], [2.8, 0.0], [0.0, 2.8]]),
            },
        }
    }
}

impl Stroke {
    pub const fn new(colour: u32, width: f64, dashes: &'static [f64]) -> Stroke {
        Stroke { colour, width, dashes }
    }
}

/// A length as it is written in a file: to a hundredth of a point.
pub(super) fn length(points: f64) -> f64 {
    // Adding zero turns −0 into 0.
    (points * 100.0).round() / 100.0 + 0.0
}

//! The geometry: Bézier curves and splines, polynomial and rational, over any scalar.
//!
//! A rational curve is a polynomial one in homogeneous coordinates, weight first. A Bézier curve is
//! a [`Span`] whose knots are its two ends, so de Casteljau's algorithm is de Boor's.

mod any;
mod basis;
mod bezier;
mod catmull_rom;
mod continuity;
mod de_boor;
mod error;
mod fast;
mod formula;
mod full_basis;
pub(crate) mod hull;
mod knots;
#[cfg(any(feature = "mint", test))]
mod mint;
mod point;
mod polygon;
mod serial;
mod shape;
mod span;
mod spline;
mod trace;
mod traits;
mod triangle;

pub use any::Curve;
#[cfg(feature = "course")]
pub(crate) use basis::binomials;
pub use basis::{NodalPiece, bernstein, bernstein_basis, bernstein_matrix, nodal, nodal_pieces};
pub use bezier::{Bezier, ConicType, elevation_matrix};
pub(crate) use bezier::{elevation_entry, elevation_ratios};
pub use continuity::Continuity;
pub use de_boor::Argument;
pub use error::{CurveError, Input};
pub use formula::{Formula, same_curve};
pub use full_basis::{basis, basis_derivative, basis_pieces};
pub(crate) use full_basis::{check_breaks, intervals_at};
pub use knots::{centripetal_knots, chord_knots, uniform_knots};
pub use point::Point;
pub use polygon::{Polygon, Vertex};
pub use shape::{Implicit, Overlap, Real, Shape, ShapeError};
pub use span::Span;
pub use spline::{CubicEnds, ParabolaEnds, Spline};
pub use trace::*;
pub use traits::{Blossom, ParamCurve, ParamCurveDeriv, Piecewise};
pub use triangle::Triangle;

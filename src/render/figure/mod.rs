//! Figures. Values are put in a [`Scene`], which is laid out as a [`Drawing`], which is written as
//! SVG or TikZ.
//!
//! Only here are numbers rounded: to draw them, and never to decide anything.

mod automatic;
mod comparison;
mod construction;
mod drawing;
mod features;
mod given;
mod graphs;
mod label;
mod layout;
mod look;
mod placement;
mod plane;
mod scene;
mod shape;
mod specified;
mod svg;
mod tikz;
mod trace;

pub(crate) use drawing::Drawing;
pub(super) use label::Label;
pub(super) use look::Look;
pub(super) use scene::Scene;
pub(super) use specified::{SPARE_STEMS, name_of};

#[cfg(test)]
mod tests;

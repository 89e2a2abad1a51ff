//! Exercises as a reader sees them: texts, working and figures, and all of that as HTML with MathML.
//!
//! ```
//! use casteljau::engine::Engine;
//! use casteljau::render::{Plot, PlotFormat};
//!
//! let mut plot = Plot::new(Engine::new());
//! plot.draw("bezier({(0, 0), (1, 2), (3, 0)})")?.construction("1/3")?;
//! assert!(plot.render(PlotFormat::Svg)?.starts_with("<svg"));
//! # Ok::<(), casteljau::notation::Located>(())
//! ```

mod answer;
mod cases;
mod document;
pub(crate) mod figure;
pub(crate) mod html;
pub(crate) mod mathml;
mod plot;
mod proof;
pub(crate) mod tex;
mod view;
mod working;

pub(crate) use document::{Block, Inline, Line, plain, sentence};
pub use plot::{Plot, PlotFormat};
pub(crate) use view::View;
pub(crate) use working::Working;

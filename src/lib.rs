#![doc = include_str!("../docs/library/tour.md")]

mod budget;
mod random;
mod sorting;

mod algebra;
mod curve;
mod proof;
mod scalar;
#[cfg(feature = "course")]
mod words;

pub mod engine;
pub mod files;
pub mod floatcheck;
pub mod laws;
pub mod notation;

#[cfg(feature = "course")]
pub mod exercise;
#[cfg(feature = "course")]
pub mod export;
#[cfg(feature = "course")]
pub mod grade;
#[cfg(feature = "course")]
mod paper;
#[cfg(feature = "course")]
pub mod render;
#[cfg(feature = "serve")]
pub mod serve;
#[cfg(feature = "serve")]
mod submissions;
#[cfg(feature = "course")]
pub mod textbook;

// The command is here so that the Python wheel can run it too. It is no part of the library's API.
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
// The command names the library as any other program would.
#[cfg(feature = "cli")]
extern crate self as casteljau;

pub use algebra::*;
pub use budget::{Budget, Limit};
pub use curve::*;
pub use scalar::*;

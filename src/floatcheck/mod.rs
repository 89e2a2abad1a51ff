//! Checks floating-point curve code against exact results.
//!
//! Implement the operations of [`Subject`] that your code has, and run a [`Check`] from a test. It
//! draws seeded cases, computes the error of each result exactly, holds it against a bound that
//! sound code meets, and shrinks what fails. `docs/floatcheck.md` is the manual.
//!
//! ```
//! use casteljau::floatcheck::{Answer, Check, Coverage, Curve, Subject};
//!
//! struct Cubics;
//!
//! impl Subject for Cubics {
//!     fn coverage(&self) -> Coverage {
//!         Coverage::beziers().degrees(3..=3)
//!     }
//!
//!     fn eval(&self, curve: &Curve, t: f64) -> Answer<Vec<f64>> {
//!         let (p, s) = (&curve.points, 1.0 - t);
//!         let coordinate = |i: usize| {
//!             s * s * (s * p[0][i] + 3.0 * t * p[1][i]) + t * t * (3.0 * s * p[2][i] + t * p[3][i])
//!         };
//!         Ok((0..curve.dimension()).map(coordinate).collect())
//!     }
//! }
//!
//! Check::new().run(Cubics).assert_passed();
//! ```

#[macro_use]
mod names;

mod baseline;
mod bound;
mod cases;
mod channel;
mod check;
mod coverage;
mod curve;
mod distance;
mod fault;
mod judge;
mod own;
mod precision;
mod protocol;
mod reference;
mod report;
mod request;
mod session;
mod subject;
mod vectors;

pub use baseline::{Baseline, Change, ChangeKind};
pub use cases::Family;
pub use channel::Target;
pub use check::{Check, Error};
pub use coverage::Coverage;
pub use curve::Curve;
pub use fault::FaultKind;
pub use names::UnknownName;
pub use own::Own;
pub use precision::Precision;
pub use protocol::respond;
pub use report::{FamilyReport, OperationReport, Report, Reproducer, Status, Tally};
pub use request::Operation;
pub use subject::{Answer, Interpolant, Interpolation, Refusal, Subject};

//! Checks floating-point curve code against exact results.
//!
//! Implement the operations of [`Subject`] that your code has, and run a [`Check`] from a test. It
//! draws seeded cases, compares each result with the exact one, allows the error that sound code may
//! make, and shrinks the cases that fail. `docs/floatcheck/README.md` is the manual.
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

mod advice;
mod baseline;
mod bound;
mod cases;
mod channel;
mod check;
mod coverage;
mod curve;
mod distance;
mod expected;
mod fault;
mod json;
mod judge;
mod measure;
mod operation;
mod own;
mod precision;
mod protocol;
mod rank;
mod reference;
mod reply;
mod report;
mod request;
mod session;
mod shape;
mod subject;
mod supplied;
mod vectors;
mod verdict;

pub use advice::Advice;
pub use baseline::{Baseline, Change, ChangeKind};
pub use cases::Family;
pub use channel::{Progress, Target};
pub use check::{Check, Error};
pub use coverage::Coverage;
pub use curve::Curve;
pub use fault::FaultKind;
pub use names::UnknownName;
pub use operation::Operation;
pub use own::Own;
pub use precision::Precision;
pub use protocol::respond;
pub use report::{FamilyReport, OperationReport, Report, Reproducer, Status, Tally};
pub use subject::{Answer, Interpolant, Interpolation, Refusal, Subject};
pub use supplied::Curves;

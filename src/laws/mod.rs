//! The invariants of Bézier, rational and B-spline curves, each proved or checked exactly.
//!
//! A law runs the library's own algorithms against an independent statement of what they must give.
//! [`Law::prove`] runs it with every point, weight, knot and parameter a symbol, and proves most laws
//! for every degree as well. [`Law::check`] runs it on seeded numbers of any exact scalar type.
//! [`prove_claim`] takes a claim in the notation.
//!
//! ```
//! use casteljau::laws::{Options, Status, select};
//! use num_rational::BigRational;
//!
//! let options = Options::default().with_degree(2);
//! for law in select("blossom-symmetry")? {
//!     assert_eq!(law.prove(options).status, Status::Proved);
//!     assert_eq!(law.check::<BigRational>(options).status, Status::Checked);
//! }
//! # Ok::<(), casteljau::laws::UnknownLaw>(())
//! ```

mod algorithms;
mod catalogue;
mod certificate;
mod claim;
#[cfg(feature = "course")]
mod explain;
mod general;
mod induction;
mod model;
mod report;
mod run;
mod statements;
mod sweep;
#[cfg(test)]
mod tests;
mod trial;

use crate::budget::Budget;
use crate::notation::nearest;
use crate::scalar::Field;
use algorithms::Library;
use sweep::Sweep;

pub use certificate::Certificate;
#[cfg(feature = "course")]
pub(crate) use claim::in_general;
pub use claim::{prove_claim, prove_claim_assuming};
pub use report::{Counterexample, Report, Status};

/// An invariant of the [`catalogue`].
#[derive(Debug)]
pub struct Law {
    name: &'static str,
    statement: &'static str,
    sweep: Sweep,
}

/// How far a law is taken.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Options {
    degree: Option<usize>,
    budget: Budget,
    seed: u64,
}

/// A name that selects no law.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("there is no law `{name}`; the nearest is `{nearest}`")]
#[non_exhaustive]
pub struct UnknownLaw {
    /// What was asked for.
    pub name: String,
    /// The most similar name that does select some.
    pub nearest: &'static str,
}

/// Every law, in the order of the course.
pub fn catalogue() -> &'static [Law] {
    catalogue::LAWS
}

/// The law of that name, or else all whose names hold those words in a row: `blossom` and
/// `blossom-symmetry` each select several. Case does not matter, and `_` or a space may stand for `-`.
///
/// # Errors
/// If there are none.
pub fn select(name: &str) -> Result<Vec<&'static Law>, UnknownLaw> {
    let wanted =
        name.trim().to_lowercase().replace(['_', ' '], "-").replace('é', "e").replace('ö', "o");
    let laws: Vec<_> = match catalogue().iter().find(|law| law.name == wanted) {
        Some(law) => vec![law],
        None => catalogue()
            .iter()
            .filter(|law| phrases(law.name).any(|phrase| phrase == wanted))
            .collect(),
    };
    if !laws.is_empty() {
        return Ok(laws);
    }
    let known = catalogue().iter().flat_map(|law| phrases(law.name));
    let (_, nearest) =
        nearest(&wanted, known.filter(|phrase| phrase.len() > 3)).unwrap_or_default();
    Err(UnknownLaw { name: name.to_owned(), nearest })
}

/// Each run of consecutive words of a name.
fn phrases(name: &str) -> impl Iterator<Item = &str> {
    let hyphens = || name.match_indices('-').map(|(at, _)| at);
    let starts = std::iter::once(0).chain(hyphens().map(|at| at + 1));
    starts.flat_map(move |start| {
        let ends = name.match_indices('-').map(|(at, _)| at).chain([name.len()]);
        ends.filter_map(move |end| name.get(start..end))
    })
}

impl Law {
    /// Its name, such as `bezier-blossom-symmetry`.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// What it says, in a line.
    pub fn statement(&self) -> &'static str {
        self.statement
    }

    /// Whether it is an identity, which can be run on symbols. An inequality is run on numbers.
    pub fn is_identity(&self) -> bool {
        self.sweep.is_identity()
    }

    /// Proves an identity with symbols, after checking it on a few rationals, which take the fast
    /// paths. An inequality is checked on rationals. Either is then proved for every degree, if it
    /// has such a proof.
    pub fn prove(&self, options: Options) -> Report {
        run::prove(self, options, &Library)
    }

    /// Checks the law on seeded numbers of the type `S`. It is not decided if `S` rounds, or if it is
    /// an inequality and [`Field::try_cmp`] does not know the order.
    pub fn check<S: Field>(&self, options: Options) -> Report {
        run::check::<S>(self, options, &Library)
    }
}

impl Options {
    /// Up to this degree, in place of 6 for Bézier curves and 3 for splines. The laws of cubic
    /// splines take no notice of it.
    #[must_use]
    pub fn with_degree(self, degree: usize) -> Self {
        Options { degree: Some(degree), ..self }
    }

    /// With another budget for each case of a law. All its cases together may spend twice that.
    #[must_use]
    pub fn with_budget(self, budget: Budget) -> Self {
        Options { budget, ..self }
    }

    /// With other seeded numbers.
    #[must_use]
    pub fn with_seed(self, seed: u64) -> Self {
        Options { seed, ..self }
    }
}

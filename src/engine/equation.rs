//! An equation as a value, which an exercise can ask for.

use super::assumed;
use crate::scalar::{Field, Relations, Symbolic};

/// `left = right`. The notation's `==` takes two equations as equal if they are the same up to a
/// constant factor, however they are arranged; Rust's `==` compares their sides.
#[derive(Clone, Debug, PartialEq)]
pub struct Equation {
    sides: [Symbolic; 2],
}

impl Equation {
    /// The equation `left = right`.
    pub fn new(left: Symbolic, right: Symbolic) -> Self {
        Equation { sides: [left, right] }
    }

    /// The left side and the right side.
    pub fn sides(&self) -> &[Symbolic; 2] {
        &self.sides
    }

    /// The left side minus the right.
    pub fn difference(&self) -> Symbolic {
        self.sides[0].minus(&self.sides[1])
    }

    /// Whether the two differences, cleared of denominators, are constant multiples of each other.
    /// A factor with symbols is not allowed, because its zeros would be new solutions.
    pub(super) fn is_equivalent(
        &self,
        other: &Self,
        relations: &Relations,
    ) -> Result<bool, String> {
        let (own, theirs) = (self.difference(), other.difference());
        let trivial = [assumed::is_zero(&own, relations)?, assumed::is_zero(&theirs, relations)?];
        if trivial.contains(&true) {
            return Ok(trivial[0] == trivial[1]);
        }
        // Under assumptions, a factor may show before the sides are reduced or only after.
        let reduced = |number| relations.reduce(number).unwrap_or_else(|| Symbolic::clone(number));
        for (own, theirs) in [(own.clone(), theirs.clone()), (reduced(&own), reduced(&theirs))] {
            if let Some(ratio) = own.numerator().over(&theirs.numerator())
                && assumed::simplest(&ratio, relations)?.is_number()
            {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

//! An equation as a value, which an exercise can ask for.

use super::assumed;
use crate::notation::Diagnostic;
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
    /// A factor with symbols is not allowed, because its zeros would be new solutions. With
    /// roots there are many ways to clear denominators, so only a solution tells two equations apart.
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
        if own.has_radicals() || theirs.has_radicals() {
            let [own, theirs] = [own, theirs].map(|side| side.without_denominators());
            if is_multiple(&own, &theirs, relations)? {
                return Ok(true);
            }
            if relations.is_empty() && (fails_on(&own, &theirs) || fails_on(&theirs, &own)) {
                return Ok(false);
            }
            return Err(format!("{}: the equations have roots", Diagnostic::UNDECIDED));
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

/// Whether `own` is a constant multiple of `theirs`. That may be zero on an interval, as
/// `abs(x) - x` is, so one term of each gives the ratio.
fn is_multiple(own: &Symbolic, theirs: &Symbolic, relations: &Relations) -> Result<bool, String> {
    for ratio in own.ratios_of_terms(theirs) {
        if let Ok(ratio) = assumed::simplest(&ratio, relations)
            && ratio.is_number()
            && assumed::is_zero(&own.minus(&ratio.times(theirs)), relations)?
        {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Whether `solved` = 0 is linear in some symbol, and its solution does not make `other` zero.
fn fails_on(other: &Symbolic, solved: &Symbolic) -> bool {
    solved.symbols().iter().filter(|symbol| *symbol != super::PI).any(|symbol| {
        let Some([constant, slope]) =
            &solved.coefficients(symbol).and_then(|all| <[_; 2]>::try_from(all).ok())
        else {
            return false;
        };
        !slope.rationalized().1.is_zero()
            && other
                .substitute(&[(symbol, -(constant / slope))])
                .is_some_and(|rest| !rest.is_zero())
    })
}

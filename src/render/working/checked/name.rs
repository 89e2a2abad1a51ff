//! The names by which the working refers to values, such as `d_1^2` or `c'(0)`.

use super::Term;
use crate::engine::Value;
use crate::engine::latex::{Fence, Math, symbol};
use crate::scalar::Symbolic;

/// A letter with its decorations. It becomes a [`Term`] once it is given a value.
#[derive(Clone, Debug, PartialEq)]
pub(in crate::render) struct Name(pub(super) Math);

/// A subscript or a superscript: a number, or in a general rule a pattern such as `i+1`.
pub(in crate::render) struct Index(Math);

impl From<usize> for Index {
    fn from(number: usize) -> Index {
        Index(number.into())
    }
}

impl From<&'static str> for Index {
    fn from(pattern: &'static str) -> Index {
        debug_assert!(pattern.chars().all(|c| c.is_alphanumeric() || "+-".contains(c)));
        Index(Math::raw(pattern))
    }
}

impl Name {
    /// A name of the notation, such as `c`, `c0` or `omega`.
    pub fn new(name: &str) -> Name {
        Name(symbol(name))
    }

    /// The term that this name stands for.
    pub fn is(&self, value: impl Into<Value>) -> Term {
        Term::named(self, Some(value.into()))
    }

    /// As [`Name::is`], for a value that may not exist. A step that needs it is then left out.
    pub fn is_maybe(&self, value: Option<impl Into<Value>>) -> Term {
        Term::named(self, value.map(Into::into))
    }

    /// The name alone, in a sentence that speaks of a curve and asserts nothing.
    pub fn mentioned(&self) -> Term {
        Term::named(self, None)
    }

    /// In bold, which marks homogeneous coordinates.
    pub fn bold(&self) -> Name {
        Name(self.0.clone().wrapped(r"\boldsymbol{", "}", 0.1))
    }

    /// With a tilde, a hat or a bar, for the results of up to three changes.
    pub fn accented(&self, which: usize) -> Name {
        Name(self.0.clone().wrapped([r"\tilde{", r"\hat{", r"\bar{"][which % 3], "}", 0.0))
    }

    pub fn index(&self, below: impl Into<Index>) -> Name {
        Name(self.0.clone().scripts(&below.into().0, &Math::default()))
    }

    pub fn scripts(&self, below: impl Into<Index>, above: impl Into<Index>) -> Name {
        Name(self.0.clone().scripts(&below.into().0, &above.into().0))
    }

    /// With a sign for a superscript, as the halves `c⁻` and `c⁺` have.
    pub fn marked(&self, sign: &'static str) -> Name {
        Name(self.0.clone().power(&Index::from(sign).0))
    }

    /// With an exponent, as in `κ²(u)`.
    pub fn power(&self, exponent: usize) -> Name {
        Name(self.0.clone().power(&exponent.into()))
    }

    /// With two subscripts, as in `N_{2,1}`.
    pub fn indices(&self, first: usize, second: usize) -> Name {
        let both = Math::raw(&format!("{first},{second}"));
        Name(self.0.clone().scripts(&both, &Math::default()))
    }

    /// The derivative of that order.
    pub fn primed(&self, order: usize) -> Name {
        let has_superscript = order > 0 && self.0.tex().contains('^');
        if has_superscript {
            Name(self.0.clone().fenced(Fence::Round).primed(order))
        } else {
            Name(self.0.clone().primed(order))
        }
    }

    /// The product of two functions, in brackets.
    pub fn times(&self, other: &Name) -> Name {
        Name(self.0.clone().times(other.0.clone()).fenced(Fence::Round))
    }

    /// The value at `u`, as in `c(1/3)`.
    pub fn at(&self, u: &Symbolic) -> Name {
        Name(self.0.clone().applied(Fence::Round, [Term::small(u).math]))
    }

    /// The limit at `u` from the left (`-`) or from the right (`+`).
    pub fn at_side(&self, u: &Name, side: &'static str) -> Name {
        Name(self.0.clone().applied(Fence::Round, [u.marked(side).0]))
    }

    /// The blossom at these arguments, as in `c[0, 1/3]`.
    pub fn blossom(&self, arguments: &[Symbolic]) -> Name {
        let arguments = arguments.iter().map(|u| Term::small(u).math);
        Name(self.0.clone().applied(Fence::Square, arguments))
    }
}

//! The factors of a polynomial by their multiplicity, for dense and sparse polynomials alike.

use super::{GcdDomain, Polynomial};

/// A greatest common divisor that is not constant, and its cofactors in the two polynomials.
pub(crate) struct Common<P> {
    /// In the normal form of its type.
    pub(crate) divisor: P,
    pub(crate) rests: [P; 2],
}

/// The operations that [`by_multiplicity`] needs.
pub(super) trait Decomposable: Sized {
    /// The gcd of two polynomials and its cofactors, or `None` if they are coprime. `other` may be
    /// 0.
    fn shared(&self, other: &Self) -> Option<Common<Self>>;

    fn less(&self, other: &Self) -> Self;

    fn is_unit(&self) -> bool;

    fn normalized(&self) -> Self;
}

/// Yun's algorithm ("On square-free decomposition algorithms", 1976): the coprime square-free
/// factors of `polynomial`, which has that `degree`, with their ascending multiplicities.
pub(super) fn by_multiplicity<P: Decomposable>(
    polynomial: &P,
    degree: usize,
    derivative: impl Fn(&P) -> P,
) -> Vec<(P, usize)> {
    let Some(common) = polynomial.shared(&derivative(polynomial)) else {
        return Vec::from_iter((degree > 0).then(|| (polynomial.normalized(), 1)));
    };
    let [mut rest, mut slope] = common.rests;
    let mut factors = Vec::new();
    for multiplicity in 1..=degree {
        if rest.is_unit() {
            break;
        }
        slope = slope.less(&derivative(&rest));
        if let Some(common) = rest.shared(&slope) {
            factors.push((common.divisor, multiplicity));
            [rest, slope] = common.rests;
        }
    }
    factors
}

impl<S: GcdDomain> Decomposable for Polynomial<S> {
    fn shared(&self, other: &Self) -> Option<Common<Self>> {
        let divisor = Some(self.gcd(other)).filter(|divisor| !divisor.is_constant())?;
        let rests = [self, other].map(|polynomial| polynomial.quotient(&divisor));
        Some(Common { divisor, rests })
    }

    fn less(&self, other: &Self) -> Self {
        self - other
    }

    fn is_unit(&self) -> bool {
        self.is_constant()
    }

    fn normalized(&self) -> Self {
        S::normal(self)
    }
}

impl<S: GcdDomain> Polynomial<S> {
    /// The polynomial with the same roots, each once, scaled as a [gcd](Self::gcd) is; 0 stays 0.
    #[must_use]
    pub fn square_free_part(&self) -> Self {
        match self.shared(&self.derivative()) {
            Some(common) => common.rests[0].normalized(),
            None => self.normalized(),
        }
    }

    /// Coprime factors with no repeated root, scaled as a [gcd](Self::gcd) is, with their
    /// multiplicities, which are ascending. With those as exponents, their product is this
    /// polynomial over a constant.
    pub fn square_free_factors(&self) -> Vec<(Self, usize)> {
        by_multiplicity(self, self.degree().unwrap_or(0), Self::derivative)
    }
}

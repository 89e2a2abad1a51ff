//! All the real roots of a polynomial that may have symbols: in radicals where those give them, and
//! for a factor with numbers for coefficients in any case.

use std::cmp::Ordering;

use num_integer::Integer;

use super::{SolveError, dense};
use crate::scalar::{Field, Ordered, Polynomial, Relations, Roots, Symbolic};

/// A polynomial in a higher power than this is first solved for that power, as factoring it is
/// costly. For lower ones, factoring first gives simpler radicals.
const FACTORED_STRIDE: usize = 4;

/// The real roots of a polynomial in `unknown` that is not zero, each to the power `exponent`,
/// perhaps with repetitions.
pub(super) fn powers_of_roots(
    polynomial: &Symbolic,
    unknown: &str,
    exponent: u32,
    relations: &Relations,
) -> Result<Vec<Symbolic>, SolveError> {
    let solver = Solver { unknown, relations };
    let whole = dense(polynomial, unknown);
    let step = whole.stride().gcd(&(exponent as usize)).max(1);
    let mut roots = solver.roots(&whole.deflated(step)).map_err(|factor| {
        let power = Symbolic::symbol(unknown).pow(step as u32);
        SolveError::Unsolved(factor.eval(&power))
    })?;
    // An even power of a real number is not negative.
    roots.retain(|root| step % 2 == 1 || !is_negative(root, relations));
    Ok(roots.iter().map(|root| root.pow(exponent / step as u32)).collect())
}

/// Whether `value` is a negative number, or one times a square.
fn is_negative(value: &Symbolic, relations: &Relations) -> bool {
    relations.reduce_plainly(value).is_some_and(|value| {
        let sign = value.try_cmp(&Symbolic::zero()).or_else(|| Some(value.as_power(2)?.0.sign()));
        sign.is_some_and(Ordering::is_lt)
    })
}

struct Solver<'a> {
    unknown: &'a str,
    relations: &'a Relations,
}

impl Solver<'_> {
    /// The polynomial as a formula in the unknown.
    fn sparse(&self, polynomial: &Polynomial<Symbolic>) -> Symbolic {
        let unknown = Symbolic::symbol(self.unknown);
        let terms = polynomial.coefficients().iter().zip(0..).filter(|term| !term.0.is_zero());
        terms.fold(Symbolic::zero(), |sum, (c, power)| sum + c * unknown.pow(power))
    }

    /// All the real roots of a polynomial that is not zero, or a factor that was not solved.
    fn roots(
        &self,
        polynomial: &Polynomial<Symbolic>,
    ) -> Result<Vec<Symbolic>, Polynomial<Symbolic>> {
        let zeros = polynomial.coefficients().iter().take_while(|c| c.is_zero()).count();
        let rest = Polynomial::new(polynomial.coefficients()[zeros..].to_vec());
        let mut roots = Vec::from_iter((zeros > 0).then(Symbolic::zero));
        if rest.stride() > FACTORED_STRIDE
            && let Some(more) = self.by_radicals(&rest.monic())
        {
            return Ok([roots, more].concat());
        }
        for (factor, _) in self.sparse(&rest).factors() {
            let factor = dense(&factor, self.unknown);
            match self.by_radicals(&factor.monic()) {
                Some(more) => roots.extend(more),
                None if let Some(more) = self.numeric_roots(&factor) => roots.extend(more),
                None if factor.count_roots(..) == Some(0) => {}
                None => return Err(factor),
            }
        }
        Ok(roots)
    }

    /// All the real roots of a polynomial whose coefficients are multiples of algebraic numbers.
    fn numeric_roots(&self, polynomial: &Polynomial<Symbolic>) -> Option<Vec<Symbolic>> {
        let constant = |c: &Symbolic| self.relations.reduce(c)?.as_constant();
        let coefficients: Option<_> =
            polynomial.monic().coefficients().iter().map(constant).collect();
        let roots = Polynomial::new(coefficients?).real_roots()?;
        Some(roots.into_iter().map(Symbolic::from).collect())
    }

    /// All the real roots of a monic polynomial that is linear or a polynomial in a power of its
    /// variable, as it stands or once the mean of its roots is moved to 0. `None` for any other.
    fn by_radicals(&self, monic: &Polynomial<Symbolic>) -> Option<Vec<Symbolic>> {
        let degree = monic.degree()?;
        if degree == 0 {
            return Some(Vec::new());
        }
        let step = monic.stride();
        if step > 1 {
            let mut roots = Vec::new();
            for power in self.roots(&monic.deflated(step)).ok()? {
                roots.extend(self.radicals(&power, u32::try_from(step).ok()?)?);
            }
            return Some(roots);
        }
        let centre = -monic.coefficient(degree - 1) / Symbolic::from(i64::try_from(degree).ok()?);
        if degree == 1 {
            return Some(vec![centre]);
        }
        if centre.is_zero() {
            return None;
        }
        let centred = monic.compose(&Polynomial::new(vec![centre.clone(), Symbolic::one()]));
        let reduced = centred.coefficients().iter().map(|c| self.relations.reduce(c));
        let offsets = self.by_radicals(&Polynomial::new(reduced.collect::<Option<_>>()?))?;
        Some(offsets.iter().map(|offset| offset + &centre).collect())
    }

    /// The real numbers whose power `index` is `value`.
    fn radicals(&self, value: &Symbolic, index: u32) -> Option<Vec<Symbolic>> {
        let reduced = self.relations.reduce(value)?;
        if index == 2
            && reduced.as_power(2).is_none()
            && let Some(root) = reduced.either_square_root()
        {
            return Some(vec![-&root, root]);
        }
        let (constant, base) =
            reduced.as_power(index).or_else(|| value.as_power(index)).or_else(|| {
                let [top, bottom] = [value.numerator(), value.denominator()]
                    .map(|part| self.relations.normal_form(&part));
                top.over(&bottom)?.as_power(index)
            })?;
        if index.is_multiple_of(2) && constant.sign().is_lt() {
            return Some(Vec::new());
        }
        let root = Symbolic::from(constant.root(index).ok()?) * base;
        Some(if index.is_multiple_of(2) { vec![-&root, root] } else { vec![root] })
    }
}

//! Quotients of polynomials in lowest terms, with the denominator kept as a product.
//!
//! Denominators are mostly products of a few small factors, such as differences of knots. While
//! these are kept apart, a common denominator needs no gcd, and each is cheap to test against a
//! numerator.

use super::{Coefficient, Poly};
use crate::budget::charge;
use crate::scalar::polynomial::sparse::{ModularImages, exponent};
use crate::scalar::{Field, Rational};

/// A normal polynomial that is not constant, and its exponent.
pub(super) type Factor = (Poly, u32);

/// `scale × top ÷ bottom`.
#[derive(Clone, Debug)]
pub(super) struct Fraction {
    /// Not zero.
    pub(super) scale: Rational,
    /// Primitive, if it is rational.
    pub(super) top: Poly,
    /// Coprime to each other and to `top`, but not always irreducible.
    pub(super) bottom: Vec<Factor>,
}

impl From<Poly> for Fraction {
    fn from(poly: Poly) -> Self {
        Fraction::new(&Rational::one(), &poly, Vec::new())
    }
}

impl Fraction {
    /// From parts with no common factor.
    fn new(scale: &Rational, top: &Poly, bottom: Vec<Factor>) -> Self {
        let (content, top) = top.primitive();
        Fraction {
            scale: scale * content,
            bottom: if top.is_zero() { Vec::new() } else { bottom },
            top,
        }
    }

    /// The numerator and the factors of the denominator.
    pub(super) fn polys(&self) -> impl Iterator<Item = &Poly> {
        std::iter::once(&self.top).chain(self.bottom.iter().map(|factor| &factor.0))
    }

    /// With each variable `v` turned into `places[v]`, which must keep their order.
    pub(super) fn renumbered(&self, places: &[usize]) -> Self {
        if places.iter().enumerate().all(|(variable, &place)| variable == place) {
            return self.clone();
        }
        let moved = |(poly, power): &Factor| (poly.renumbered(places), *power);
        Fraction {
            scale: self.scale.clone(),
            top: self.top.renumbered(places),
            bottom: self.bottom.iter().map(moved).collect(),
        }
    }

    /// `top` with the scale in it.
    pub(super) fn numerator(&self) -> Poly {
        self.top.scaled(&Coefficient::from_rational(self.scale.clone()))
    }

    /// `bottom`, multiplied out.
    pub(super) fn denominator(&self) -> Poly {
        self.bottom.iter().fold(Poly::one(), |all, (poly, power)| all.times(&poly.pow(*power)))
    }

    /// `self + sign × other`.
    pub(super) fn plus(&self, sign: &Rational, other: &Self) -> Self {
        let mut tops = [self.top.clone(), other.top.clone()];
        // A factor can cancel only if both sides have it to the same power.
        let (mut even, mut bottom) = (Vec::new(), Vec::new());
        let (base, [own, theirs]) = common_base(&self.bottom, &other.bottom);
        for (poly, [m, n]) in base {
            if m == n {
                even.push((poly, m));
                continue;
            }
            let short = &mut tops[usize::from(n < m)];
            *short = short.times(&poly.pow(m.abs_diff(n)));
            bottom.push((poly, m.max(n)));
        }
        let scale = &self.scale / own;
        let ratio = sign * &other.scale / theirs / &scale;
        let whole = Rational::from(ratio.denominator());
        let [a, b] = [whole.clone(), ratio * &whole].map(Coefficient::from_rational);
        let mut top = tops[0].combination(&a, &tops[1], &b);
        bottom.extend(cancel(&mut top, even));
        Fraction::new(&(scale / whole), &top, bottom)
    }

    pub(super) fn times(&self, other: &Self) -> Self {
        let (mut a, mut b) = (self.top.clone(), other.top.clone());
        let left = cancel(&mut b, self.bottom.clone());
        let right = cancel(&mut a, other.bottom.clone());
        let (bottom, unit) = product(&left, &right);
        Fraction::new(&(&self.scale * &other.scale / unit), &a.times(&b), bottom)
    }

    /// The quotient by a fraction that is not zero.
    pub(super) fn over(&self, other: &Self) -> Self {
        let (mut above, mut below) = (Vec::new(), Vec::new());
        let (base, [own, theirs]) = common_base(&self.bottom, &other.bottom);
        for (poly, [m, n]) in base {
            if m > n { below.push((poly, m - n)) } else { above.push(poly.pow(n - m)) }
        }
        let (unit, divisors) = other.top.evident_factors();
        let mut top = self.top.scaled(&unit.inverse());
        let divisors = cancel(&mut top, divisors);
        let top = above.iter().fold(top, |top, poly| top.times(poly));
        let (bottom, unit) = product(&below, &divisors);
        let scale = &self.scale * theirs / (&other.scale * own * unit);
        Fraction::new(&scale, &top, bottom)
    }

    /// To a power that is not 0.
    pub(super) fn pow(&self, power: u32) -> Self {
        let raised =
            |(poly, own): &Factor| (poly.clone(), exponent(u64::from(*own) * u64::from(power)));
        let bottom = self.bottom.iter().map(raised).collect();
        Fraction::new(&self.scale.pow(power), &self.top.pow(power), bottom)
    }
}

impl PartialEq for Fraction {
    fn eq(&self, other: &Self) -> bool {
        // In lowest terms, equal fractions have proportional numerators.
        let (a, b) = (self.top.terms(), other.top.terms());
        charge(10 * a.len().min(b.len()) as u64);
        if a.len() != b.len() || a.iter().zip(b).any(|(a, b)| a.0 != b.0) {
            return false;
        }
        let (base, _) = common_base(&self.bottom, &other.bottom);
        if base.iter().any(|(_, [m, n])| m != n) {
            return false;
        }
        if self.polys().chain(other.polys()).all(Poly::is_rational) {
            return self.scale == other.scale && self.top == other.top;
        }
        self.plus(&Rational::from(-1), other).top.is_zero()
    }
}

/// The product of two lists of coprime factors, as such a list and a constant that multiplies it.
fn product(left: &[Factor], right: &[Factor]) -> (Vec<Factor>, Rational) {
    let (base, [first, second]) = common_base(left, right);
    let factors =
        base.into_iter().map(|(poly, [m, n])| (poly, exponent(u64::from(m) + u64::from(n))));
    (factors.collect(), first * second)
}

/// Coprime factors of two lists of coprime factors, each with its exponents in the two products,
/// and the constant that each product has besides.
///
/// The constants are 1 where all is rational. With roots, a product of normal polynomials need not be
/// normal: `x² + (1/3 + √2)x + √2/3` is a third of `(3x + 1)(x + √2)`.
fn common_base(left: &[Factor], right: &[Factor]) -> (Vec<(Poly, [u32; 2])>, [Rational; 2]) {
    let (mut base, mut units) = (CoprimeFactors::default(), [Rational::one(), Rational::one()]);
    base.0.extend(left.iter().map(|(poly, power)| (poly.clone(), [*power, 0], Some(0))));
    for (poly, power) in right {
        base.insert(poly.clone(), [0, *power], Some(1), &mut units);
    }
    let factors = base.0.into_iter().map(|entry| (entry.0, entry.1));
    (factors.collect(), units)
}

/// Coprime polynomials, each with its exponents in two products and with the number of the list
/// that it came from whole, if any. Two from the same list are coprime without a gcd.
#[derive(Default)]
struct CoprimeFactors(Vec<(Poly, [u32; 2], Option<u8>)>);

impl CoprimeFactors {
    /// Adds `poly` with these `powers`. Where it shares a factor with an entry, both are split
    /// until all are coprime again. The constants that are left over by that are multiplied into
    /// `units`.
    fn insert(
        &mut self,
        poly: Poly,
        powers: [u32; 2],
        origin: Option<u8>,
        units: &mut [Rational; 2],
    ) {
        let sum =
            |a: [u32; 2], b: [u32; 2]| [0, 1].map(|i| exponent(u64::from(a[i]) + u64::from(b[i])));
        let mut pending = vec![(poly, powers, origin)];
        while let Some((poly, powers, origin)) = pending.pop() {
            charge(20 * self.0.len() as u64);
            if let Some(same) = self.0.iter_mut().find(|entry| entry.0 == poly) {
                same.1 = sum(same.1, powers);
                continue;
            }
            let linear = is_plainly_linear(&poly);
            let shared = self.0.iter().enumerate().find_map(|(at, entry)| {
                let coprime = (origin.is_some() && origin == entry.2)
                    || (linear && is_plainly_linear(&entry.0));
                Some((at, (!coprime).then(|| poly.common(&entry.0))??))
            });
            let Some((at, common)) = shared else {
                self.0.push((poly, powers, origin));
                continue;
            };
            let theirs = self.0.remove(at).1;
            for (rest, powers) in common.rests.iter().zip([powers, theirs]) {
                let (unit, rest) = normalized(rest);
                for (total, power) in units.iter_mut().zip(powers) {
                    *total = total.times(&unit.pow(power));
                }
                pending.extend((!rest.is_constant()).then_some((rest, powers, None)));
            }
            pending.push((common.divisor, sum(powers, theirs), None));
        }
    }
}

/// Whether `poly` is linear and surely in its normal form, so that it is coprime to any other such.
/// A deferred coefficient may be a hidden fraction, with which the normal form would be another.
fn is_plainly_linear(poly: &Poly) -> bool {
    let is_deferred = |c: &Coefficient| matches!(c, Coefficient::Other(c) if c.is_deferred());
    poly.is_linear() && !poly.terms().iter().any(|term| is_deferred(&term.1))
}

/// A quotient of two normal polynomials, as a constant times a normal one.
fn normalized(poly: &Poly) -> (Rational, Poly) {
    let normal = poly.normal();
    let lead = |poly: &Poly| poly.lead().1.to_rational().expect("a normal lead is rational");
    (lead(poly) / lead(&normal), normal)
}

/// Cancels `top` against the coprime `factors` of a denominator, and returns the factors that are
/// left.
fn cancel(top: &mut Poly, mut factors: Vec<Factor>) -> Vec<Factor> {
    if top.is_constant() || factors.is_empty() {
        return factors;
    }
    // What is coprime to `top` stays so as `top` is divided, so one probe serves throughout.
    let probe = ModularImages::new(top);
    let mut kept = Vec::new();
    while let Some((poly, power)) = factors.pop() {
        let coprime = |probe: &ModularImages| {
            ModularImages::new(&poly).is_some_and(|own| own.shows_coprime(probe))
        };
        if probe.as_ref().is_some_and(coprime) {
            kept.push((poly, power));
        } else if poly.len() == 1 {
            let shared = top.monomial_content().degree_in(poly.variables()[0]).min(power);
            *top = top.divided(&poly.pow(shared));
            kept.extend((shared < power).then_some((poly, power - shared)));
        } else if poly.is_linear() {
            let mut left = power;
            while left > 0
                && let Some(quotient) = top.over(&poly)
            {
                (*top, left) = (quotient, left - 1);
            }
            kept.extend((left > 0).then_some((poly, left)));
        } else if let Some(common) = top.common(&poly) {
            let [quotient, rest] = common.rests;
            let (unit, rest) = normalized(&rest);
            let divisor = (power > 1).then(|| (common.divisor, power - 1));
            let rest = (!rest.is_constant()).then_some((rest, power));
            let (left, spare) = product(divisor.as_slice(), rest.as_slice());
            *top = quotient.scaled(&Coefficient::from_rational(unit.pow(power) * spare).inverse());
            factors.extend(left);
        } else {
            kept.push((poly, power));
        }
    }
    kept
}

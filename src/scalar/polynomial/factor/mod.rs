//! Factoring in one variable over the integers, by Zassenhaus's method ("On Hensel factorization
//! I", 1969): factor modulo a prime, lift those factors to a power of it, and try their products.
//! No integer is factored, so large coefficients cost little.

mod modular;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

use super::modular::{Prime, Residue, balanced};
use super::{Polynomial, Ring};
use crate::budget::charge;
use crate::scalar::rational::integer::charge_division;
use modular::Splitting;

/// Primes whose splittings are cheap, because the work goes with the logarithm of the prime.
const SMALL_PRIMES: [u64; 12] = [101, 103, 107, 109, 113, 127, 131, 137, 139, 149, 151, 157];

/// With more factors modulo a prime than this, trying their products costs more than looking at
/// [`MORE_PRIMES`] others for one with fewer.
const FEW_FACTORS: usize = 8;
const MORE_PRIMES: usize = 3;

impl Polynomial<BigInt> {
    /// The irreducible factors of a primitive square-free polynomial that is not constant.
    pub(crate) fn irreducible_factors(&self) -> Vec<Self> {
        if self.degree() == Some(1) || self.is_evidently_irreducible() {
            return vec![self.clone()];
        }
        let mut splittings = Prime::all().filter_map(|prime| self.splitting(prime));
        let mut best = splittings.next().expect("some prime keeps it square-free");
        if best.count() > FEW_FACTORS {
            let fewer = |a, b| std::cmp::min_by_key(a, b, Splitting::count);
            best = splittings.take(MORE_PRIMES).fold(best, fewer);
        }
        if best.count() == 1 {
            return vec![self.clone()];
        }
        let (modulus, pieces) = self.lifted(best.prime, &best.factors());
        let (mut factors, rest) = recombine(self.clone(), &pieces, |rest, chosen| {
            let factor = rest.candidate(chosen, &modulus)?;
            Some((rest.exact_quotient(&factor)?, factor))
        });
        factors.push(rest);
        factors
    }

    /// `None` if the prime lowers the degree or makes a repeated factor.
    fn splitting(&self, prime: Prime) -> Option<Splitting> {
        let image = Some(self.modulo(prime)).filter(|image| image.degree() == self.degree())?;
        Splitting::new(&image.led_by(1), prime)
    }

    /// Musser's test. The degree of a true factor is a sum of degrees of factors modulo each prime,
    /// and for most polynomials a few primes leave no such degree.
    fn is_evidently_irreducible(&self) -> bool {
        let degree = self.degree().unwrap_or(0);
        let mut possible = vec![true; degree / 2 + 1];
        let mut splittings = SMALL_PRIMES.iter().filter_map(|&p| self.splitting(Prime(p)));
        // At a high degree a splitting is costly, whatever the prime.
        let tries = (SMALL_PRIMES.len() * 16 / degree.max(1)).min(SMALL_PRIMES.len());
        splittings.by_ref().take(tries).any(|splitting| {
            let mut sums = vec![false; possible.len()];
            sums[0] = true;
            for part in &splitting.parts {
                for _ in 0..part.count() {
                    (part.degree..sums.len())
                        .rev()
                        .for_each(|sum| sums[sum] |= sums[sum - part.degree]);
                }
            }
            possible.iter_mut().zip(sums).for_each(|(a, b)| *a &= b);
            !possible[1..].contains(&true)
        })
    }

    /// Hensel's lifting of the monic factors modulo `prime`, to a power of it that is past twice
    /// Mignotte's bound on a factor's coefficients. It gives that power too.
    fn lifted(&self, prime: Prime, pieces: &[Polynomial<Residue>]) -> (BigInt, Vec<Self>) {
        let image = self.modulo(prime);
        let inverse = |piece| image.quotient(piece).inverse_modulo(piece);
        let inverses: Vec<_> =
            pieces.iter().map(inverse).collect::<Option<_>>().expect("the image is square-free");
        let whole = |image: &Polynomial<Residue>| image.map(|c| BigInt::from(c.value));
        let mut lifted: Vec<Self> = pieces.iter().map(whole).collect();
        let leading = Polynomial::constant(self.leading().cloned().unwrap_or_default());
        let mut modulus = BigInt::from(prime.0);
        while modulus.bits() < self.bits() + 2 * self.coefficients.len() as u64 + 2 {
            let next = &modulus * prime.0;
            let all = lifted.iter().fold(leading.clone(), |all, f| (all * f).reduced(&next));
            let error = (self - all).map(|c| c.ratio(&modulus).expect("the factors are lifted"));
            let error = error.modulo(prime);
            for ((factor, piece), inverse) in lifted.iter_mut().zip(pieces).zip(&inverses) {
                let correction = whole(&(&error * inverse).remainder(piece));
                *factor = &*factor + correction.scaled(&modulus);
            }
            modulus = next;
        }
        (modulus, lifted)
    }

    /// The only factor that the `chosen` lifted pieces could make.
    fn candidate(&self, chosen: &[&Self], modulus: &BigInt) -> Option<Self> {
        let leading = self.leading()?;
        let product_of = |part: &dyn Fn(&Self) -> Self| {
            let start = Polynomial::constant(leading.clone());
            let all = chosen.iter().fold(start, |all, f| (all * part(f)).reduced(modulus));
            all.map(|c| balanced(c, modulus))
        };
        // The constant term alone rules out nearly every wrong choice.
        let constant = product_of(&|piece| Polynomial::constant(piece.coefficient(0)));
        let own = self.coefficient(0).product(leading);
        let divides = own.is_zero() || own.ratio(&constant.coefficient(0)).is_some();
        divides.then(|| product_of(&Self::clone).primitive())
    }

    fn reduced(&self, modulus: &BigInt) -> Self {
        self.map(|c| {
            charge_division(c, modulus);
            c.mod_floor(modulus)
        })
    }
}

/// Finds the factors of `whole`, whose image has split into `pieces`, by trying their subsets from
/// the smallest up. `divide` is given what is left of `whole` and a subset, and returns the
/// quotient and the factor if the subset makes one. The last factor is returned apart.
pub(super) fn recombine<P, T>(
    mut whole: P,
    pieces: &[T],
    mut divide: impl FnMut(&P, &[&T]) -> Option<(P, P)>,
) -> (Vec<P>, P) {
    let mut pieces = Vec::from_iter(pieces);
    let mut factors = Vec::new();
    let mut chosen = vec![0];
    while 2 * chosen.len() <= pieces.len() {
        charge(100);
        let subset: Vec<&T> = chosen.iter().map(|&at| pieces[at]).collect();
        let size = chosen.len();
        if let Some((quotient, factor)) = divide(&whole, &subset) {
            whole = quotient;
            factors.push(factor);
            for &at in chosen.iter().rev() {
                pieces.remove(at);
            }
            chosen = (0..size).collect();
        } else if let Some(at) = (0..size).rfind(|&at| chosen[at] + size - at < pieces.len()) {
            let next = chosen[at] + 1;
            chosen.splice(at.., next..next + size - at);
        } else {
            chosen = (0..=size).collect();
        }
    }
    (factors, whole)
}

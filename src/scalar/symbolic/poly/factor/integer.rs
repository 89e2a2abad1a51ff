//! Zassenhaus's factoring over the integers in one variable. It factors no integer, so large
//! coefficients cost little.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

use super::super::modular::{Dense, Prime, balanced, trimmed};
use super::super::{Coefficient, Monomial, Poly};
use super::recombine;
use super::residues::Ring;
use crate::budget::charge;
use crate::scalar::Field;

/// Whole coefficients of rising powers.
type Integers = Vec<BigInt>;

/// The irreducible factors of a primitive square-free polynomial in `variable` alone.
pub(super) fn factors(poly: &Poly, variable: usize) -> Vec<Poly> {
    let integers: Integers = (poly.coefficients(variable).iter())
        .map(|c| {
            c.terms()
                .first()
                .map_or_else(BigInt::zero, |term| whole(&term.1))
        })
        .collect();
    let mut images = Prime::all().filter_map(|prime| {
        let image = reduced(&integers, prime);
        let modulus = &(image.len() == integers.len()).then(|| prime.monic(&image))?;
        Some((prime, Ring { prime, modulus }.factors()?))
    });
    let mut best = images.next().expect("some prime keeps it square-free");
    if best.1.len() > 8 {
        best = images.take(3).fold(best, |a, b| {
            std::cmp::min_by_key(a, b, |image| image.1.len())
        });
    }
    let (prime, pieces) = best;
    if pieces.len() == 1 {
        return vec![poly.clone()];
    }
    let (modulus, pieces) = lifted(&integers, prime, &pieces);
    recombine(poly, &pieces, |rest, chosen| {
        let lead = whole(&rest.lead().1);
        let candidate = |length: usize| -> Integers {
            let start = vec![lead.mod_floor(&modulus)];
            let all = chosen.iter().fold(start, |all, piece| {
                let piece = &piece[..length.min(piece.len())];
                product(&all, piece).iter().map(|c| c % &modulus).collect()
            });
            all.iter().map(|c| balanced(c, &modulus)).collect()
        };
        // The constant term alone rules out nearly every wrong choice.
        let constant = rest.terms().last().filter(|term| term.0.is_one());
        if constant.is_some_and(|term| !(whole(&term.1) * &lead).is_multiple_of(&candidate(1)[0])) {
            return None;
        }
        let terms = (0..).zip(candidate(usize::MAX));
        let terms =
            terms.map(|(e, c)| (Monomial::power(variable, e), Field::from_rational(c.into())));
        Some(Poly::from_terms(terms).normal())
    })
}

fn whole(coefficient: &Coefficient) -> BigInt {
    let value = coefficient.to_rational();
    value
        .expect("a primitive polynomial is rational")
        .numerator()
}

fn reduced(poly: &[BigInt], prime: Prime) -> Dense {
    trimmed(poly.iter().map(|c| prime.reduce(c)).collect())
}

fn bits(poly: &[BigInt]) -> u64 {
    poly.iter().map(BigInt::bits).max().unwrap_or(0)
}

fn product(a: &[BigInt], b: &[BigInt]) -> Integers {
    let each = 100 + 4 * (bits(a) / 64 + 1) * (bits(b) / 64 + 1);
    charge(each.saturating_mul(a.len() as u64 * b.len() as u64));
    let mut product = vec![BigInt::zero(); a.len() + b.len() - 1];
    for (shift, x) in a.iter().enumerate() {
        product[shift..]
            .iter_mut()
            .zip(b)
            .for_each(|(sum, y)| *sum += x * y);
    }
    product
}

/// Hensel's lifting of the monic factors modulo `prime`, to a power of it that is past twice
/// Mignotte's bound on a factor's coefficients.
fn lifted(poly: &[BigInt], prime: Prime, pieces: &[Dense]) -> (BigInt, Vec<Integers>) {
    let image = reduced(poly, prime);
    let rings: Vec<Ring> = pieces
        .iter()
        .map(|modulus| Ring { prime, modulus })
        .collect();
    let inverses: Vec<Dense> = (rings.iter())
        .map(|ring| ring.inverse(&prime.divide(image.clone(), ring.modulus).0))
        .collect();
    let mut lifted: Vec<Integers> = (pieces.iter())
        .map(|piece| piece.iter().map(|&c| c.into()).collect())
        .collect();
    let mut modulus = BigInt::from(prime.0);
    while modulus.bits() < bits(poly) + 2 * poly.len() as u64 + 2 {
        let next = &modulus * prime.0;
        let all = (lifted.iter()).fold(poly[poly.len() - 1..].to_vec(), |all, piece| {
            product(&all, piece).iter().map(|c| c % &next).collect()
        });
        let error: Integers = poly
            .iter()
            .zip(all)
            .map(|(c, own)| (c - own) / &modulus)
            .collect();
        let error = reduced(&error, prime);
        for ((piece, ring), inverse) in lifted.iter_mut().zip(&rings).zip(&inverses) {
            for (c, correction) in piece.iter_mut().zip(ring.times(&error, inverse)) {
                *c += &modulus * correction;
            }
        }
        modulus = next;
    }
    (modulus, lifted)
}

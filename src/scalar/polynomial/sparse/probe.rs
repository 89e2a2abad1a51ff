//! Certain bounds on the degrees of a common divisor, from one pass over each polynomial.
//!
//! Fix all variables but one, modulo a prime. If either polynomial keeps its degree, so does every
//! common divisor, which therefore has no higher degree than the gcd of the two images. An unlucky
//! point can only loosen a bound, so it costs time and never decides anything.

use super::super::modular::{Prime, RESIDUE_STEPS};
use super::Sparse;
use crate::budget::{charge, charge_bytes};
use crate::random::Random;
use crate::scalar::Field;

const PRIME: Prime = Prime::MERSENNE;

/// The images of a rational polynomial on the lines through a fixed point, one for each variable.
pub(crate) struct ModularImages {
    /// Where each variable's image starts in `images`, and where the last one ends.
    starts: Vec<usize>,
    /// The coefficients of each image, untrimmed, with the variable scaled so that the point is at 1.
    images: Vec<u64>,
}

impl ModularImages {
    /// `None` if a coefficient has no residue.
    pub(crate) fn new<S: Field>(poly: &Sparse<S>) -> Option<Self> {
        let degrees = poly.degrees();
        let size = degrees.iter().map(|&degree| degree as usize + 1).sum::<usize>();
        charge_bytes(size * 16);
        let (mut starts, mut powers) = (vec![0], Vec::with_capacity(size));
        let mut random = Random::new(0);
        for degree in degrees {
            let point = random.bits() % PRIME.0;
            let ascending = std::iter::successors(Some(1), |&power| Some(PRIME.mul(power, point)));
            powers.extend(ascending.take(degree as usize + 1));
            starts.push(powers.len());
        }
        let (mut images, mut total) = (vec![0; size], 0);
        let mut places = Vec::new();
        for (monomial, coefficient) in poly.scan() {
            places.clear();
            places.extend(monomial.powers().map(|(variable, e)| starts[variable] + e as usize));
            charge(RESIDUE_STEPS * places.len() as u64);
            let residue = coefficient.residue(PRIME)?;
            let value = places.iter().fold(residue, |value, &at| PRIME.mul(value, powers[at]));
            total = PRIME.add(total, value);
            for &at in &places {
                images[at] = PRIME.add(images[at], value);
            }
        }
        for ends in starts.windows(2) {
            let image = &mut images[ends[0]..ends[1]];
            image[0] = image.iter().fold(total, |rest, &value| PRIME.sub(rest, value));
        }
        Some(ModularImages { starts, images })
    }

    fn image(&self, variable: usize) -> &[u64] {
        &self.images[self.starts[variable]..self.starts[variable + 1]]
    }

    /// For each variable up to the last of both, a degree that no common divisor exceeds.
    pub(super) fn bounds(&self, other: &Self) -> impl Iterator<Item = u32> {
        let count = self.starts.len().min(other.starts.len()) - 1;
        charge(count as u64);
        (0..count).map(|variable| {
            let (a, b) = (self.image(variable), other.image(variable));
            let max_degree = a.len().min(b.len()) - 1;
            if max_degree == 0 || (a.ends_with(&[0]) && b.ends_with(&[0])) {
                return max_degree as u32;
            }
            charge(100);
            let [a, b] = [a, b].map(|image| PRIME.polynomial(image.iter().copied()));
            max_degree.min(a.gcd_multiple(b).degree().unwrap_or(max_degree)) as u32
        })
    }

    /// Whether the two polynomials certainly have no common divisor.
    pub(crate) fn shows_coprime(&self, other: &Self) -> bool {
        self.bounds(other).all(|bound| bound == 0)
    }
}

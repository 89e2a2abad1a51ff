//! Zippel's modular gcd of rational polynomials, whose cost follows the number of terms
//! ("Probabilistic algorithms for sparse polynomials", 1979).
//!
//! Gcds in one main variable are scaled to a common leading coefficient and interpolated a variable
//! at a time, on the guess that no new monomials appear. Pseudo-random points only propose the
//! result: it is accepted when it divides both, since no image has a lower degree than the gcd.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_traits::One;

use super::super::super::Polynomial;
use super::super::super::modular::{Prime, RESIDUE_STEPS, Residue, balanced};
use super::super::{Coefficient, Monomial, Sparse, charge_terms, rational_gcd};
use super::{Common, with_true_content};
use crate::budget::{charge, charge_bytes};
use crate::random::Random;
use crate::scalar::Field;

/// Coefficients that are this many bits shorter than the modulus are probably the true ones, and
/// worth a trial division.
const SPARE_BITS: u64 = 20;

/// The primes that are combined before the first fresh start.
const FIRST_PRIMES: usize = 8;

/// The terms of a polynomial modulo a prime, in any order.
type Image = Vec<(Monomial, u64)>;

/// The gcd of two polynomials in the same variables, given `bounds` on its degrees.
pub(super) fn common<S: Field>(
    a: &Sparse<S>,
    b: &Sparse<S>,
    bounds: &[u32],
) -> Option<Common<Sparse<S>>> {
    let whole = [a.primitive().1, b.primitive().1];
    let leading = |poly: &Sparse<S>, variable: usize| {
        let mut coefficients = poly.collect(|v| v == variable).into_values();
        coefficients.next_back().unwrap_or_default()
    };
    let smaller = if a.len() < b.len() { a } else { b };
    let main = a.variables().into_iter().min_by_key(|&v| leading(smaller, v).len())?;
    let [(m, first), (n, second)] = whole.each_ref().map(|poly| leading(poly, main).primitive());
    let lead = first.gcd(&second).scaled(&Coefficient::from_rational(rational_gcd(&m, &n)));
    let degrees: Vec<u32> = bounds
        .iter()
        .enumerate()
        .map(|(variable, bound)| bound.saturating_add(lead.degree_in(variable)))
        .collect();

    let mut lifted = ChineseRemainders::default();
    let mut max_primes = FIRST_PRIMES;
    for prime in Prime::all() {
        let images = [&whole[0], &whole[1], &lead].map(|poly| {
            let residue =
                |term: &(Monomial, Coefficient<S>)| Some((term.0.clone(), term.1.residue(prime)?));
            poly.scan().filter_map(residue).collect()
        });
        let random = Random::new(prime.0);
        let Some(image) = (Interpolation { prime, images, main, random }).gcd(&degrees) else {
            continue;
        };
        let degree = image.iter().map(|term| term.0.degree_in(main)).max()?;
        // One unlucky image would spoil the combination for good, so after this many primes it
        // starts again, with a higher limit.
        if lifted.primes == max_primes {
            (lifted, max_primes) = (ChineseRemainders::default(), 4 * max_primes);
        }
        if lifted.primes == 0 || degree < lifted.degree {
            lifted = ChineseRemainders { degree, ..ChineseRemainders::default() };
        }
        if degree == lifted.degree
            && let Some(candidate) = lifted.include(prime, image)
        {
            let divisor = with_true_content(&candidate, a, b, main);
            if divisor.is_constant() {
                return None;
            }
            if let Some(common) = Common::tried(&divisor, a, b) {
                return Some(common);
            }
        }
    }
    unreachable!("only finitely many primes are unlucky")
}

/// Images modulo several primes, joined by the Chinese remainder theorem.
#[derive(Default)]
struct ChineseRemainders {
    degree: u32,
    primes: usize,
    modulus: Option<BigInt>,
    terms: BTreeMap<Monomial, BigInt>,
}

impl ChineseRemainders {
    /// Takes in an image, and gives the polynomial if its coefficients are well below the modulus.
    fn include<S: Field>(&mut self, prime: Prime, image: Image) -> Option<Sparse<S>> {
        let old = self.modulus.take().unwrap_or_else(BigInt::one);
        let inverse = prime.inverse(prime.reduce(&old));
        let image: BTreeMap<_, _> = image.into_iter().collect();
        for monomial in image.keys() {
            self.terms.entry(monomial.clone()).or_default();
        }
        for (monomial, value) in &mut self.terms {
            let gap = prime.sub(image.get(monomial).copied().unwrap_or(0), prime.reduce(value));
            *value += &old * prime.mul(gap, inverse);
        }
        self.primes += 1;
        let modulus = self.modulus.insert(old * prime.0);
        let terms = self.terms.iter().map(|(monomial, value)| {
            let value = balanced(value, modulus);
            (value.bits() + SPARE_BITS < modulus.bits())
                .then(|| (monomial.clone(), Field::from_rational(value.into())))
        });
        terms.collect::<Option<Vec<_>>>().map(Sparse::from_terms)
    }
}

/// The work modulo one prime. Each method gives `None` if its points turn out to be unlucky.
struct Interpolation {
    prime: Prime,
    /// The two polynomials, and the leading coefficient to give their gcd.
    images: [Image; 3],
    main: usize,
    random: Random,
}

impl Interpolation {
    fn draw(&mut self) -> u64 {
        1 + self.random.bits() % (self.prime.0 - 1)
    }

    /// The scaled gcd, whose degree in each variable is at most as in `degrees`.
    fn gcd(mut self, degrees: &[u32]) -> Option<Image> {
        let prime = self.prime;
        let mut point: Vec<u64> = degrees.iter().map(|_| self.draw()).collect();
        let first = self.gcds(&point, &vec![1; point.len()], 1)?.pop()?;
        let powers = (0..).map(|degree| Monomial::power(self.main, degree));
        let mut known: Image = powers.zip(first).filter(|term| term.1 != 0).collect();
        for (variable, &degree) in degrees.iter().enumerate() {
            if variable == self.main || degree == 0 {
                continue;
            }
            let count = degree as usize + 1;
            charge_terms(count.saturating_mul(known.len()));
            let mut nodes = vec![point[variable]];
            let mut samples = vec![known.iter().map(|term| term.1).collect::<Vec<_>>()];
            for _ in 0..degree {
                point[variable] = self.draw();
                nodes.push(point[variable]);
                samples.push(self.coefficients(&known, &point, variable)?);
            }
            let mut spread = vec![vec![0; count]; known.len()];
            for (basis, sample) in lagrange(prime, &nodes).zip(samples) {
                let basis = basis?;
                for (sum, value) in spread.iter_mut().zip(sample) {
                    charge(RESIDUE_STEPS * basis.len() as u64);
                    for (sum, &weight) in sum.iter_mut().zip(&basis) {
                        *sum = prime.add(*sum, prime.mul(value, weight));
                    }
                }
            }
            let terms = known.iter().zip(spread).flat_map(|((monomial, _), values)| {
                let powers = (0..).zip(values).filter(|power| power.1 != 0);
                powers.map(|(e, value)| (monomial.times(&Monomial::power(variable, e)), value))
            });
            known = terms.collect();
        }
        Some(known)
    }

    /// The coefficients of the monomials of `form`, which has only the main variable and those
    /// before `fixed`, with the others at `point`.
    fn coefficients(&mut self, form: &Image, point: &[u64], fixed: usize) -> Option<Vec<u64>> {
        let prime = self.prime;
        let (mut start, mut ratio) = (point.to_vec(), vec![1; point.len()]);
        for variable in 0..fixed {
            ratio[variable] = self.draw();
            start[variable] = ratio[variable];
        }
        let mut groups: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
        for (at, term) in form.iter().enumerate() {
            groups.entry(term.0.degree_in(self.main) as usize).or_default().push(at);
        }
        let gcds = self.gcds(&start, &ratio, groups.values().map(Vec::len).max()?)?;
        let length = groups.keys().last()? + 1;
        if gcds.iter().any(|gcd| gcd.len() != length) {
            return None;
        }
        // Along a geometric sequence of points, the equations make a Vandermonde system.
        let mut coefficients = vec![0; form.len()];
        for (degree, group) in groups {
            let nodes: Vec<u64> = group.iter().map(|&at| self.value(&form[at].0, &ratio)).collect();
            for ((basis, at), &node) in lagrange(prime, &nodes).zip(group).zip(&nodes) {
                let products =
                    basis?.into_iter().zip(&gcds).map(|(b, gcd)| prime.mul(b, gcd[degree]));
                let sum = products.fold(0, |sum, product| prime.add(sum, product));
                coefficients[at] = prime.mul(sum, prime.inverse(node));
            }
        }
        Some(coefficients)
    }

    /// The scaled gcds in the main variable at `count` points of a geometric sequence.
    fn gcds(&self, start: &[u64], ratio: &[u64], count: usize) -> Option<Vec<Vec<u64>>> {
        let prime = self.prime;
        let [a, b, leads] = self.images.each_ref().map(|image| {
            let degree = |monomial: &Monomial| monomial.degree_in(self.main) as usize;
            let length = image.iter().map(|term| degree(&term.0) + 1).max().unwrap_or(1);
            charge_bytes(length.saturating_mul(count));
            charge(RESIDUE_STEPS * image.len() as u64 * count as u64);
            let mut values = vec![0; length * count];
            for (monomial, residue) in image {
                let mut value = prime.mul(*residue, self.value(monomial, start));
                let step = self.value(monomial, ratio);
                for sum in &mut values[degree(monomial) * count..][..count] {
                    (*sum, value) = (prime.add(*sum, value), prime.mul(value, step));
                }
            }
            values
        });
        let gcd = |at: usize| {
            let [a, b] =
                [&a, &b].map(|all| prime.polynomial(all[at..].iter().step_by(count).copied()));
            let gcd = a.gcd_multiple(b).led_by(leads[at]);
            (!gcd.is_zero()).then(|| values_of(&gcd))
        };
        (0..count).map(gcd).collect()
    }

    /// The value of a monomial without the main variable.
    fn value(&self, monomial: &Monomial, point: &[u64]) -> u64 {
        let powers = monomial.powers().filter(|power| power.0 != self.main);
        powers.fold(1, |value, (variable, e)| {
            self.prime.mul(value, self.prime.pow(point[variable], e.into()))
        })
    }
}

/// For each node, the polynomial that is 1 there and 0 at the others; `None` at a repeated node.
fn lagrange(prime: Prime, nodes: &[u64]) -> impl Iterator<Item = Option<Vec<u64>>> {
    let linear = move |node: u64| prime.polynomial([prime.sub(0, node), 1]);
    let all = nodes.iter().fold(prime.polynomial([1]), |all, &node| linear(node) * all);
    nodes.iter().map(move |&node| {
        let others = all.quotient(&linear(node));
        let value = others.eval(&prime.residue(node)).value;
        (value != 0).then(|| values_of(&others.led_by(prime.inverse(value))))
    })
}

fn values_of(polynomial: &Polynomial<Residue>) -> Vec<u64> {
    polynomial.coefficients().iter().map(|c| c.value).collect()
}

//! Bézier interpolation by Newton's form, on integers.

use num_bigint::BigInt;
use num_traits::One;

use super::{cleared, point, rationals};
use crate::curve::Point;
use crate::curve::de_boor::ratio;
use crate::scalar::rational::integer::{multiply, product};
use crate::scalar::{Field, Rational};

/// The polygon of the curve that meets each point at its parameter; those are distinct.
pub(in crate::curve) fn interpolate<S: Field>(
    points: &[Point<S>],
    parameters: &[S],
) -> Option<Vec<Point<S>>> {
    let nodes = rationals(parameters)?;
    let (mut differences, mut denominator) = cleared(points)?;
    let (n, dimension) = (points.len() - 1, points[0].dimension());
    // Each order of divided differences puts one more factor in the denominator.
    let mut factors = Vec::new();
    for order in 1..=n {
        let inverse = |i: usize| ratio(&Rational::from(1), &(nodes[i] - nodes[i - order]));
        let (inverses, common) =
            Rational::cleared((order..=n).map(inverse).collect::<Vec<_>>().iter());
        for at in (order * dimension..differences.len()).rev() {
            let (earlier, rest) = differences.split_at_mut(at);
            rest[0] -= &earlier[at - dimension];
            multiply(&mut rest[0], &inverses[at / dimension - order]);
        }
        factors.push(common);
    }
    // Horner's rule in the basis tⁱ(1 − t)ᵏ⁻ⁱ, in which 1 has the binomials as its coefficients.
    let mut terms = differences.split_off(n * dimension);
    let (mut scale, mut binomials) = (BigInt::one(), vec![BigInt::one()]);
    // The numbers are short, so allocation would take most of the time. One buffer holds each product.
    let mut buffer = BigInt::ZERO;
    let mut add_product = |sum: &mut BigInt, a: &BigInt, b: &BigInt| {
        buffer.clone_from(a);
        multiply(&mut buffer, b);
        *sum += &buffer;
    };
    for (k, factor) in factors.iter().enumerate().rev() {
        let (p, q) = nodes[k].parts();
        let (at_0, at_1) = (-&*p, &*q - &*p);
        scale = product(&scale, &product(factor, &q));
        let constant: Vec<_> =
            differences.drain(k * dimension..).map(|x| product(&x, &scale)).collect();
        binomials.push(BigInt::ZERO);
        terms.resize(binomials.len() * dimension, BigInt::ZERO);
        for i in (0..binomials.len()).rev() {
            if i > 0 {
                binomials[i] = &binomials[i] + &binomials[i - 1];
            }
            for (at, constant) in (i * dimension..).zip(&constant) {
                let (earlier, rest) = terms.split_at_mut(at);
                multiply(&mut rest[0], &at_0);
                add_product(&mut rest[0], constant, &binomials[i]);
                if i > 0 {
                    add_product(&mut rest[0], &earlier[at - dimension], &at_1);
                }
            }
        }
    }
    denominator = product(&denominator, &scale);
    let vertices = terms.chunks(dimension).zip(&binomials);
    Some(vertices.map(|(term, binomial)| point(term, &product(&denominator, binomial))).collect())
}

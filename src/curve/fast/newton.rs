//! Bézier interpolation by Newton's form, on integers.

use num_bigint::BigInt;
use num_traits::One;

use super::{cleared, point, rationals};
use crate::curve::Point;
use crate::curve::basis::binomials;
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
    // Horner's rule gives the coefficients of the powers of t, with a factor q·t − p for each node p/q.
    let (mut terms, mut scale) = (differences.split_off(n * dimension), BigInt::one());
    // The numbers are short, so allocation would take most of the time. One buffer holds each product.
    let mut buffer = BigInt::ZERO;
    for (k, factor) in factors.iter().enumerate().rev() {
        let (p, q) = nodes[k].parts();
        let minus_p = -&*p;
        scale = product(&scale, &product(factor, &q));
        terms.resize(terms.len() + dimension, BigInt::ZERO);
        for at in (0..terms.len()).rev() {
            let (own, factor) = match at.checked_sub(dimension) {
                Some(lower) => (&terms[lower], &*q),
                None => (&differences[k * dimension + at], &scale),
            };
            buffer.clone_from(own);
            multiply(&mut buffer, factor);
            multiply(&mut terms[at], &minus_p);
            terms[at] += &buffer;
        }
    }
    // Pascal's rule turns them into those of tⁱ(1 − t)ⁿ⁻ⁱ.
    for k in 1..=n {
        for at in (dimension..(k + 1) * dimension).rev() {
            let (earlier, rest) = terms.split_at_mut(at);
            rest[0] += &earlier[at - dimension];
        }
    }
    denominator = product(&denominator, &scale);
    let vertices = terms.chunks(dimension).zip(binomials::<Rational>(n));
    Some(
        vertices
            .map(|(term, binomial)| point(term, &product(&denominator, &binomial.parts().0)))
            .collect(),
    )
}

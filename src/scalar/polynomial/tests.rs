use num_bigint::BigInt;

use super::modular::Prime;
use super::{Polynomial, Ring};
use crate::algebra::Matrix;
use crate::random::Random;
use crate::scalar::{Algebraic, Rational, Roots};

fn integers(coefficients: &[i64]) -> Polynomial<BigInt> {
    Polynomial::new(coefficients.iter().map(|&c| c.into()).collect())
}

/// Many coefficients are 0, so that degrees fall by more than one in a remainder sequence.
fn random_polynomial(random: &mut Random, max_degree: i64) -> Polynomial<BigInt> {
    let lower = (0..random.between(0, max_degree))
        .map(|_| random.between(-9, 9) * random.between(0, 1))
        .collect::<Vec<_>>();
    integers(&[lower, vec![random.between(1, 5) * (2 * random.between(0, 1) - 1)]].concat())
}

#[test]
fn the_resultant_is_the_determinant_of_sylvester() {
    let mut random = Random::new(1);
    for _ in 0..300 {
        let [a, b] = [(); 2].map(|()| random_polynomial(&mut random, 6));
        let (m, n) = (a.degree().unwrap(), b.degree().unwrap());
        let row = |p: &Polynomial<BigInt>, shift: usize| -> Vec<Rational> {
            let descending = p.coefficients().iter().rev().map(|c| c.clone().into());
            let zeros = || std::iter::repeat(Rational::zero());
            let padded = zeros().take(shift).chain(descending).chain(zeros());
            padded.take(m + n).collect()
        };
        let rows = (0..n).map(|k| row(&a, k)).chain((0..m).map(|k| row(&b, k)));
        let expected = match m + n {
            0 => Rational::one(),
            _ => Matrix::from_rows(rows.collect::<Vec<_>>()).unwrap().determinant().unwrap(),
        };
        assert_eq!(Rational::from(a.resultant(&b)), expected, "{a}, {b}");
        assert_eq!(a.to_field::<Rational>().resultant(&b.to_field()), expected);
    }
}

#[test]
fn a_resultant_eliminates_a_variable() {
    // x − t² and 2 − t³ have a common root t where x³ = 4.
    let in_t = |coefficients: &[&[i64]]| {
        Polynomial::new(coefficients.iter().map(|c| integers(c)).collect())
    };
    let resultant = in_t(&[&[0, 1], &[], &[-1]]).resultant(&in_t(&[&[2], &[], &[], &[-1]]));
    assert_eq!(resultant.primitive(), integers(&[-4, 0, 0, 1]));
}

#[test]
fn the_gcd_over_the_integers_is_that_of_plain_euclid() {
    let mut random = Random::new(2);
    let plain = |p: &Polynomial<BigInt>| p.to_field::<num_rational::BigRational>();
    for _ in 0..200 {
        let [a, b, c] = [(); 3].map(|()| random_polynomial(&mut random, 4));
        let (a, b) = (a * &c, b * &c);
        assert_eq!(plain(&a.gcd(&b)).monic(), plain(&a).gcd(&plain(&b)));
    }
    // The prime of the quick test divides both leading coefficients.
    let common = integers(&[1, Prime::MERSENNE.0 as i64]);
    let gcd = (&common * integers(&[1, 1])).gcd(&(&common * integers(&[2, 1])));
    assert_eq!(gcd, common);
}

#[test]
fn splits_into_square_free_factors() {
    let (a, b) = (integers(&[-2, 0, 1]), integers(&[1, 3]));
    let p = (&a * b.pow(3)).scaled(&(-5).into());
    assert_eq!(p.square_free_part(), &a * &b);
    assert_eq!(p.square_free_factors(), [(a.clone(), 1), (b.clone(), 3)]);
    let [p, a, b] = [p, a, b].map(|p| p.to_field::<Rational>());
    assert_eq!(p.square_free_factors(), [(a, 1), (b.monic(), 3)]);
    assert_eq!(integers(&[7]).square_free_factors(), []);
    assert_eq!(integers(&[]).square_free_factors(), []);
}

#[test]
fn finds_the_irreducible_factors_that_were_multiplied() {
    // Eisenstein's criterion at 2 makes each factor irreducible. The last splits modulo every prime.
    let mut random = Random::new(3);
    for _ in 0..40 {
        let mut eisenstein = || {
            let middle = (0..random.between(0, 4)).map(|_| 2 * random.between(-1 << 40, 1 << 40));
            let middle: Vec<_> = middle.collect();
            let ends = [2, 1].map(|factor| vec![factor * (2 * random.between(0, 99) + 1)]);
            integers(&[&ends[0][..], &middle, &ends[1]].concat()).primitive()
        };
        let mut factors = vec![eisenstein(), eisenstein(), integers(&[1, 0, -10, 0, 1])];
        let product = factors.iter().fold(integers(&[1]), |all, f| all * f);
        let mut found = product.irreducible_factors();
        for list in [&mut factors, &mut found] {
            list.sort_by_key(Polynomial::to_string);
        }
        assert_eq!(found, factors);
    }
}

#[test]
fn inverts_modulo_a_coprime_polynomial() {
    let [a, modulus] = [&[3, 0, 2, 5][..], &[-2, 0, 7]].map(|c| integers(c).to_field::<Rational>());
    let inverse = a.inverse_modulo(&modulus).unwrap();
    assert_eq!((inverse * &a).remainder(&modulus), a.whole(1));
    assert_eq!((&a * &modulus).inverse_modulo(&(&a * &a)), None);
}

#[test]
fn prints_in_the_notation() {
    assert_eq!(integers(&[]).to_string(), "0");
    assert_eq!(integers(&[1, -1, 0, -12]).to_string(), "-12*x^3 - x + 1");
    let sum = Algebraic::from(2).sqrt().unwrap() + Algebraic::one();
    let p = Polynomial::new(vec![-&sum, sum, Rational::new(1, 2).into()]);
    assert_eq!(p.to_string(), "1/2*x^2 + (1 + sqrt(2))*x - (1 + sqrt(2))");
}

#[test]
fn the_modular_subresultants_are_those_of_the_chain() {
    let mut random = Random::new(1);
    for _ in 0..200 {
        let [a, b] = [2, 1].map(|least| {
            let rows = (0..=random.between(least, 4)).map(|_| random_polynomial(&mut random, 2));
            Polynomial::new(Vec::from_iter(rows)).scaled(&integers(&[i64::MAX]))
        });
        let mut last = None;
        let (_, resultant) = a.subresultants(&b, |next| {
            last = last.take().or((next.degree() == Some(1)).then(|| next.clone()));
        });
        let (found, linear) = a.last_subresultants(&b, true);
        assert_eq!(found, resultant);
        if let Some(last) = last {
            assert_eq!(linear.scaled(&last.coefficient(1)), last.scaled(&linear.coefficient(1)));
        }
    }
}

mod deferred;
mod real_roots;

use super::*;
use crate::Budget;
use crate::random::Random;
use crate::scalar::polynomial::sparse::NumberField;
use crate::scalar::{RootError, Roots};

fn int(value: i64) -> Algebraic {
    value.into()
}

fn root(value: Algebraic, index: u32) -> Algebraic {
    value.root(index).unwrap()
}

fn sqrt(value: i64) -> Algebraic {
    root(int(value), 2)
}

fn cos(k: i64, n: i64) -> Algebraic {
    Algebraic::cos_pi(&Rational::new(k, n)).unwrap()
}

fn sin(k: i64, n: i64) -> Algebraic {
    Algebraic::sin_pi(&Rational::new(k, n)).unwrap()
}

fn tan(k: i64, n: i64) -> Algebraic {
    Algebraic::tan_pi(&Rational::new(k, n)).unwrap()
}

#[test]
fn prints_as_a_person_would() {
    let cases = [
        (sqrt(8), "2*sqrt(2)"),
        (sqrt(2) * sqrt(3), "sqrt(6)"),
        (int(3) / sqrt(8), "3*sqrt(2)/4"),
        (int(2) / (sqrt(5) - int(1)), "(1 + sqrt(5))/2"),
        (int(-2) * cos(1, 5), "-(1 + sqrt(5))/2"),
        (root(int(5) + sqrt(24), 2), "sqrt(2) + sqrt(3)"),
        (root(int(10) + sqrt(108), 3), "1 + sqrt(3)"),
        (root(int(4) + sqrt(18), 2), "root(2, 4) + root(8, 4)"),
        (root(int(-16), 3), "-2*root(2, 3)"),
        (int(1) / root(int(2), 1000), "2^(999/1000)/2"),
        (cos(1, 8), "sqrt(2 + sqrt(2))/2"),
        (cos(1, 10), "sqrt(10 + 2*sqrt(5))/4"),
        (sin(1, 12), "(sqrt(6) - sqrt(2))/4"),
        (cos(1, 7), "cos(pi/7)"),
        (root(cos(1, 7), 2), "sqrt(cos(pi/7))"),
        (root(int(1) - cos(1, 9).pow(2), 2), "sin(pi/9)"),
        (root(int(3) + int(3) * cos(1, 9), 2), "sqrt(6)*cos(pi/18)"),
        (root(int(12), 6), "root(12, 6)"),
        (sqrt(2) * root(int(3), 3), "sqrt(2)*root(3, 3)"),
        (root(sqrt(75) + sqrt(72), 2), "root(12, 4) + root(27, 4)"),
        (sin(8, 7), "-sin(pi/7)"),
        (tan(1, 8), "sqrt(2) - 1"),
        (tan(1, 3), "sqrt(3)"),
        (tan(1, 5), "sqrt(5 - 2*sqrt(5))"),
        (tan(2, 7), "tan(2*pi/7)"),
        (int(-3) * sin(1, 9) / cos(1, 9), "-3*tan(pi/9)"),
        (tan(1, 180), "tan(pi/180)"),
        (tan(1, 14), "tan(pi/14)"),
        (int(2) * sin(1, 9) * cos(1, 9), "sin(2*pi/9)"),
        (cos(1, 8) * sin(1, 8), "sqrt(2)/4"),
        (cos(1, 8) + sin(1, 8), "sqrt(4 + 2*sqrt(2))/2"),
        (cos(1, 8) / sin(1, 8), "1 + sqrt(2)"),
        (cos(1, 9) * cos(2, 9) * cos(4, 9), "1/8"),
        (tan(1, 7) * cos(1, 7) / sin(1, 7), "1"),
        (sin(1, 180) / cos(1, 180) - tan(1, 180), "0"),
    ];
    for (value, text) in cases {
        assert_eq!(value.to_string(), text);
    }
}

#[test]
fn splits_into_terms() {
    let value = (int(1) + sqrt(24)) / int(4) - cos(1, 7);
    let parts = [(1, 4, int(1)), (1, 2, sqrt(6)), (-1, 1, cos(1, 7))];
    let expected = parts.map(|(a, b, product)| (Rational::new(a, b), product));
    assert_eq!(value.coordinates(), expected);
    let is_sum = |value: Algebraic| matches!(value.form(), crate::scalar::Form::Sum(_));
    assert!(!is_sum(value.clone()) && is_sum(value * int(4)));
}

fn tiny() -> Algebraic {
    Rational::new(1, 10).pow(200).into()
}

/// Equal as they stand, and no longer so when one is moved by very little.
#[track_caller]
fn assert_exactly_equal(a: Algebraic, b: Algebraic) {
    assert_eq!(a, b);
    assert_eq!((&a - &b).as_rational(), Some(&0.into()));
    assert_eq!((&a / &b).as_rational(), Some(&1.into()));
    assert!(&a + tiny() > b && &a - tiny() * sqrt(2) < b && &a + tiny() != b);
    assert_eq!(int(1).over(&(a - b)), None);
}

#[test]
fn sees_through_hidden_relations() {
    let sq = |value| root(value, 2);
    assert_exactly_equal(sq(int(5) + sqrt(24)), sqrt(2) + sqrt(3));
    assert_exactly_equal(root(sqrt(108) + int(10), 3) - root(sqrt(108) - int(10), 3), int(2));
    assert_exactly_equal(sq(int(1) + sqrt(3)) + sq(int(3) + sqrt(27)), sq(int(10) + sqrt(108)));
    // Ramanujan's.
    let cube = |value| root(int(value), 3);
    assert_exactly_equal(root(cube(2) - int(1), 3), (int(1) - cube(2) + cube(4)) / cube(9));
    assert_exactly_equal(
        root(cos(2, 7), 3) + root(cos(4, 7), 3) + root(cos(8, 7), 3),
        root((int(5) - int(3) * cube(7)) / int(2), 3),
    );
    // Gauss's.
    assert_exactly_equal(tan(3, 11) + int(4) * sin(2, 11), sqrt(11));
    let (minus, plus) = (sq(int(34) - sqrt(68)), sq(int(34) + sqrt(68)));
    let inner = sq(int(17) + sqrt(153) - &minus - int(2) * plus);
    assert_exactly_equal(int(16) * cos(2, 17), sqrt(17) - int(1) + minus + int(2) * inner);
}

#[test]
fn divides_by_a_number_with_a_vanishing_conjugate() {
    // This is 2√7, and 0 with the other sign of √7.
    let hidden = tan(1, 7) * tan(2, 7) * tan(3, 7) + sqrt(7);
    assert_exactly_equal(int(14) / hidden, sqrt(7));
}

#[test]
fn a_relation_is_proved_in_its_own_small_field() {
    let others = (2..8).fold(int(1), |sum, n| sum + root(int(n), 5));
    let hidden = tan(3, 11) + int(4) * sin(2, 11);
    let compare = |other: Algebraic| {
        Budget::new(100_000_000).run(|| (&others * &hidden).cmp(&(&others * other)))
    };
    assert_eq!(compare(sqrt(11)), Ok(Ordering::Equal));
    assert_eq!(compare(sqrt(11) + tiny()), Ok(Ordering::Less));
}

#[test]
fn a_number_near_the_separation_bound_is_not_taken_for_zero() {
    // Units, whose powers are tiny and are written with huge coefficients.
    let nested = root(int(1) + sqrt(2), 2);
    for unit in [int(2) * cos(3, 7), sqrt(2) / (nested + int(1))] {
        let power = unit.pow(301);
        assert!(power.as_rational().is_none());
        assert!(power > int(0) && -&power < int(0) && &power * &unit < power);
    }
}

#[test]
fn needs_no_factors_of_large_integers() {
    // Primes of 157 and 183 digits.
    let [p, q] = [521, 607].map(|bits| int(2).pow(bits) - int(1));
    assert_exactly_equal(root(&p * &p * &q, 2), &p * root(q.clone(), 2));
    assert_exactly_equal(root(p.pow(2) * &q, 3) * root(&p * q.pow(5), 3), &p * &q * &q);
    assert_exactly_equal(root(p.pow(2), 3) * root(p.clone(), 2), root(p.pow(7), 6));
    assert_eq!(root(p.pow(35), 35).as_rational(), p.as_rational());
}

#[test]
fn every_angle_keeps_the_identities() {
    for n in (1..=24).chain([36, 45, 180]) {
        for k in [1, 2, -7] {
            let (c, s) = (cos(k, n), sin(k, n));
            assert_eq!(&c * &c + &s * &s, int(1));
            assert_eq!(&c * &c - &s * &s, cos(2 * k, n));
            assert_eq!(Algebraic::tan_pi(&Rational::new(k, n)).ok(), s.over(&c));
            let angle = k as f64 * std::f64::consts::PI / n as f64;
            assert!((c.to_f64() - angle.cos()).abs() + (s.to_f64() - angle.sin()).abs() < 1e-14);
        }
    }
    let product = int(2) * cos(1, 997) * cos(1, 991);
    assert_eq!(product, cos(6, 997 * 991) + cos(1988, 997 * 991));
    let beyond = Rational::new(1, 100_000_001);
    assert_eq!(Algebraic::sin_pi(&beyond), Err(TrigError::Denominator));
}

#[test]
fn rounds_correctly() {
    let decimals = |value: Algebraic, digits, text: &str| {
        assert_eq!(Ok(value.round_to_decimals(digits)), text.parse());
    };
    decimals(-sqrt(2), 30, "-1.414213562373095048801688724210");
    decimals(root(int(2), 3), 20, "1.25992104989487316477");
    decimals(cos(1, 7), 20, "0.90096886790241912624");
    decimals(cos(1, 9) * cos(2, 9) * cos(4, 9), 2, "0.13");
    decimals(Rational::new(-5, 2).into(), 0, "-3");
    // The sum of this power and its conjugate, which is about 10^-77, is whole.
    let (power, conjugate) = ((int(1) + sqrt(2)).pow(200), (int(1) - sqrt(2)).pow(200));
    assert_eq!(power.floor() + 1, (&power + &conjugate).floor());
    assert_eq!((-&conjugate).floor(), BigInt::from(-1));
    assert!((conjugate.to_f64() * power.to_f64() - 1.0).abs() < 1e-15);
    for n in 2..50 {
        assert_eq!(sqrt(n).to_f64(), (n as f64).sqrt());
    }
}

#[test]
fn refuses_what_has_no_root_or_is_past_a_limit() {
    assert_eq!((int(1) - sqrt(2)).root(4), Err(RootError::Negative));
    assert_eq!(int(2).root(0), Err(RootError::ZeroIndex));
    let run = |work: fn() -> Algebraic| Budget::new(20_000_000).run(work);
    assert_eq!(run(|| root(int(2), u32::MAX)), Err(Limit::Exponent));
    assert_eq!(run(|| root(int(2), 999_983).pow(999_983)), Ok(int(2)));
    assert_eq!(run(|| int(1) / (int(1) + root(int(2), 999_983))), Err(Limit::Work));
    // A product of many primes is one root.
    assert!(run(|| (2..99).fold(int(1), |product, n| product * sqrt(n))).is_ok());
}

/// A random number, and its value to about 300 digits by arithmetic on scaled integers alone.
fn random_number(random: &mut Random, depth: u32) -> (Algebraic, BigInt) {
    if depth == 0 && random.between(0, 7) == 0 {
        return (cos(1, 7), cosine_of_a_seventh());
    }
    if depth == 0 {
        let value = random.between(-9, 30);
        return (int(value), BigInt::from(value) << BITS);
    }
    let (a, x) = random_number(random, depth - 1);
    let kind = random.between(0, 6);
    if kind > 3 && !a.is_zero() {
        let index = [2, 2, 3][kind as usize - 4];
        let scaled = num_traits::Signed::abs(&x) << (BITS * (index - 1));
        return (root(a.abs(), index), scaled.nth_root(index));
    }
    let (b, y) = random_number(random, depth - 1);
    match (kind, a.over(&b)) {
        (0, Some(quotient)) => (quotient, (x << BITS) / y),
        (1, _) => (a * b, (x * y) >> BITS),
        (2, _) => (a - b, x - y),
        _ => (a + b, x + y),
    }
}

const BITS: u32 = 1000;

/// cos(π/7), as the greatest root of 8x³ − 4x² − 4x + 1, by Newton's method.
fn cosine_of_a_seventh() -> BigInt {
    let one = BigInt::from(1) << BITS;
    (0..14).fold(one.clone(), |x, _| {
        let square: BigInt = (&x * &x) >> BITS;
        let value = ((&square * &x) >> BITS) * 8 - &square * 4 - &x * 4 + &one;
        let slope = square * 24 - &x * 8 - &one * 4;
        x - (value << BITS) / slope
    })
}

#[test]
fn agrees_with_high_precision_and_keeps_the_field_laws() {
    let mut random = Random::new(3);
    let scale = int(2).pow(BITS - 200);
    for _ in 0..150 {
        let (a, x) = random_number(&mut random, 3);
        let error: BigInt = (&a * &scale).floor() - (x >> 200);
        assert!(error.bits() <= 1, "{a}");
        let (b, _) = random_number(&mut random, 2);
        assert_eq!((&a + &b) * (&a - &b), &a * &a - &b * &b);
        assert_eq!(root(&b * &b, 2), b.abs());
        assert_eq!(root(b.pow(3), 3), b);
    }
}

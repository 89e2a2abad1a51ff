//! [`Rational`] against `BigRational`, above all where machine words overflow.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive};
use pretty_assertions::assert_eq;
use proptest::prelude::*;

use super::limbs::to_limbs;
use super::*;
use crate::budget::Budget;
use crate::scalar::Field;
use crate::scalar::suite::seeded;

fn integer() -> impl Strategy<Value = BigInt> {
    let near_power =
        (prop::sample::select(&[31, 32, 53, 62, 63, 64, 65, 127, 128, 192][..]), -2..3)
            .prop_map(|(bits, offset): (u32, i32)| (BigInt::one() << bits) + offset);
    let word = prop_oneof![3 => any::<u64>(), 1 => Just(0), 1 => Just(u64::MAX)];
    let long =
        prop::collection::vec(word, 1..12).prop_map(|words| limbs::to_biguint(&words).into());
    let magnitude = prop_oneof![
        (0..20).prop_map(BigInt::from),
        any::<i64>().prop_map(BigInt::from),
        near_power,
        long
    ];
    (magnitude, any::<bool>())
        .prop_map(|(magnitude, negative)| if negative { -magnitude } else { magnitude })
}

fn non_zero() -> impl Strategy<Value = BigInt> {
    integer().prop_map(|n| if n.is_zero() { BigInt::one() } else { n })
}

fn pair() -> impl Strategy<Value = (Rational, BigRational)> {
    (integer(), non_zero())
        .prop_map(|(n, d)| (Rational::fraction(n.clone(), &d), BigRational::new(n, d)))
}

/// Checks the value, the lowest terms, and that it is small if it can be.
#[track_caller]
fn assert_same(ours: &Rational, theirs: &BigRational) {
    assert_eq!((&ours.numerator(), &ours.denominator()), (theirs.numer(), theirs.denom()));
    assert_eq!(
        matches!(ours.0, Repr::Small(..)),
        theirs.numer().bits().max(theirs.denom().bits()) < 64
    );
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn arithmetic_agrees((a, x) in pair(), (b, y) in pair(), (c, z) in pair(), exponent in 0..4_u32) {
        assert_same(&a, &x);
        // With a factor in common too, so that there is something to cancel.
        for (a, b, x, y) in [(&a * &c, &b * &c, &x * &z, &y * &z), (a.clone(), a.clone(), x.clone(), x.clone()), (a, b, x, y)] {
            assert_same(&(&a + &b), &(&x + &y));
            assert_same(&(&a - &b), &(&x - &y));
            assert_same(&(&a * &b), &(&x * &y));
            match a.over(&b) {
                Some(quotient) => assert_same(&quotient, &(&x / &y)),
                None => assert!(y.numer().is_zero()),
            }
            assert_same(&-&a, &-&x);
            assert_same(&a.pow(exponent), &BigRational::pow(&x, exponent as i32));
            assert_eq!(a.cmp(&b), x.cmp(&y));
            assert_eq!(a.floor(), x.floor().to_integer());
        }
    }

    #[test]
    fn gcd_agrees(a in integer(), b in integer(), c in integer()) {
        assert_eq!(gcd(&a, &b), a.gcd(&b));
        assert_eq!(gcd(&(&a * &c), &(&b * &c)), a.gcd(&b) * c.abs());
    }

    #[test]
    fn gcd_undoes_any_run_of_quotients(common in non_zero(), quotients in prop::collection::vec((any::<u64>(), prop_oneof![1 => 0..64_u32, 3 => 61..64_u32]), 0..120)) {
        let (mut a, mut b) = (common.abs(), BigInt::ZERO);
        for (bits, shift) in quotients {
            (a, b) = (&a * (bits >> shift).max(1) + b, a);
        }
        assert_eq!(gcd(&a, &b), common.abs());
    }

    #[test]
    fn text_agrees_and_reads_back((a, x) in pair()) {
        assert_eq!(a.to_string(), x.to_string());
        assert_eq!(a.to_string().parse(), Ok(a));
    }

    #[test]
    fn rounding_agrees((a, x) in pair(), shift in prop_oneof![Just(0), -1200..1200]) {
        let x = x * BigRational::pow(&BigInt::from(2).into(), shift);
        assert_eq!(Some(Rational::from(x.clone()).to_f64()), x.to_f64());
        assert_same(&Rational::from(BigRational::from(&a)), &a.into());
    }

    #[test]
    fn floats_are_taken_exactly(bits in any::<u64>(), single in any::<u32>()) {
        let value = f64::from_bits(bits);
        assert_eq!(Rational::from_f64(value), BigRational::from_float(value).map(Rational::from));
        assert!(Rational::from_f64(value).is_none_or(|exact| exact.to_f64() == value));
        // Halfway between two `f32`, and a hair to each side, which rounding twice gets wrong.
        let low = f32::from_bits(single % 0x7f7f_ffff);
        let exact = |x: f32| Rational::from_f64(x.into()).unwrap();
        let (middle, hair) = ((exact(low) + exact(low.next_up())) / Rational::from(2), Rational::new(1, 3).pow(200));
        assert_eq!((&middle - &hair).to_f32(), low);
        assert_eq!((&middle + &hair).to_f32(), low.next_up());
        assert_eq!(middle.to_f32().to_bits() % 2, 0);
    }

    #[test]
    fn a_hint_finds_lowest_terms(n in integer(), powers in [0..12_u32, 0..12, 0..70], hinted in any::<bool>()) {
        let n: BigInt = n * 3_i64.pow(powers[1]) * 8;
        let d = BigInt::from(15).pow(powers[0]) << powers[2];
        let (expected, hint) = (BigRational::new(n.clone(), d.clone()), if hinted { 15 } else { 0 });
        if let (Some(n), Some(d), ..128) = (n.to_i128(), d.to_i128(), n.bits()) {
            assert_same(&Rational::from_double_words(n, d, Factors::of(hint)), &expected);
            assert_same(&Rational::from_double_words(-n, -d, Factors::of(3).and(5)), &expected);
        }
        let (mut top, mut bottom) = (to_limbs(n.magnitude()), to_limbs(d.magnitude()));
        assert_same(&Rational::from_limbs(n.is_negative(), &mut top, &mut bottom, hint), &expected);
        let suspects = [hint / 5, 5].map(BigInt::from);
        assert_same(&Rational::from_suspects(n.clone(), d.clone(), &suspects), &expected);
        if let (Some(n), Some(d), ..64) = (n.to_i64(), d.to_i64(), n.bits()) {
            assert_same(&Rational::from_words(-n, -d, Factors::of(hint)), &expected);
            assert_same(&Rational::from_words(n, d, Factors::of(3).and(5)), &expected);
        }
    }

    #[test]
    fn shifts_find_lowest_terms(n in integer(), twos in 0..200_usize, exponent in 0..700_usize) {
        let n = n << twos;
        let expected = BigRational::new(n.clone(), BigInt::one() << exponent);
        let ours = Rational::from_dyadic(n.is_negative(), &mut to_limbs(n.magnitude()), exponent);
        assert_same(&ours, &expected);
        assert_eq!(ours, Rational::fraction(n, &(BigInt::one() << exponent)));
    }

    #[test]
    fn one_gcd_serves_many_fractions(tops in prop::collection::vec(integer(), 4), d in non_zero()) {
        let d: BigInt = d * 360;
        for (ours, n) in Rational::fractions(tops.clone(), &d).iter().zip(tops) {
            assert_same(ours, &BigRational::new(n, d.clone()));
        }
    }
}

#[test]
fn reads_decimals_and_names_what_it_cannot() {
    for (text, n, d) in
        [("0.25", 1, 4), ("-1e-3", -1, 1000), (" 6 / -4 ", -3, 2), ("+.5E1", 5, 1), ("2.", 2, 1)]
    {
        assert_eq!(text.parse(), Ok(Rational::new(n, d)), "{text}");
    }
    for text in ["", ".", "1e", "--1", "1/2/3", "1_0", "é", "1.2.3"] {
        assert_eq!(text.parse::<Rational>(), Err(ParseRationalError::Malformed), "{text}");
    }
    assert_eq!("1/0".parse::<Rational>(), Err(ParseRationalError::ZeroDenominator));
    assert_eq!("1e999999999".parse::<Rational>(), Err(ParseRationalError::Limit(Limit::Exponent)));
}

#[test]
fn pads_as_an_integer_does() {
    assert_eq!(format!("{:>6}|{:<+5}|", Rational::new(-3, 4), Rational::from(5)), "  -3/4|+5   |");
}

#[test]
fn a_huge_power_is_refused_before_it_is_computed() {
    assert_eq!(Budget::DEFAULT.run(|| Rational::from(10).pow(u32::MAX)), Err(Limit::NumberSize));
    assert_eq!(Budget::new(100).run(|| Rational::from(-1).pow(u32::MAX)), Ok(Rational::from(-1)));
}

#[test]
fn long_numbers_are_written_as_num_bigint_writes_them() {
    let powers = |base: u32, exponents: Vec<u32>| {
        exponents.into_iter().map(move |exponent| BigInt::from(base).pow(exponent))
    };
    let tens = powers(10, (18..400).chain([19_728, 19_729]).collect());
    let twos = powers(2, (1..40).map(|words| 64 * words).chain([65_535, 65_536]).collect());
    for power in tens.chain(twos).chain(powers(7, (20..4000).step_by(37).collect())) {
        for top in [&power - 1, -&power, &power * &power + 1] {
            assert_eq!(Rational::from(BigInt::clone(&top)).to_string(), top.to_string());
            let bottom = top.abs() + 1;
            let fraction = Rational::from_reduced(top.clone(), BigInt::clone(&bottom));
            assert_eq!(fraction.to_string(), format!("{top}/{bottom}"));
        }
    }
}

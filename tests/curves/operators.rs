//! The scalars through the traits of `std` and `num-traits`, against `BigRational`.

// Both sets of traits are in scope, as they are in a program that also uses `BigInt`.
use casteljau::*;
use num_rational::BigRational;
use num_traits::*;
use pretty_assertions::assert_eq;
use proptest::prelude::*;

use crate::reference::*;

/// What a generic program computes from two numbers.
fn results<T>(a: &T, b: &T) -> (Vec<Option<T>>, Option<i64>, Option<u8>, Option<f64>)
where
    T: Signed + NumAssignRef + Clone + Inv<Output = T> + ToPrimitive + FromPrimitive,
    T: std::iter::Product + for<'a> std::iter::Sum<&'a T>,
{
    let mut changed = a.clone();
    changed += b;
    changed *= a.clone();
    changed -= T::one();
    let numbers = vec![
        Some(changed),
        Some([a, b, a].into_iter().sum()),
        Some([a, b].into_iter().cloned().product()),
        Some(std::iter::empty::<T>().product()),
        Some(a.abs_sub(b) + b.signum() * a.abs()),
        (!b.is_zero()).then(|| a.clone() % b.clone()),
        (!b.is_zero()).then(|| b.clone().inv()),
        T::from_u64(u64::MAX),
        T::from_f64(0.1),
        T::from_f64(f64::NAN),
        T::from_str_radix("-ff/10", 16).ok(),
        T::from_str_radix("1/0", 2).ok(),
    ];
    (numbers, a.to_i64(), a.to_u8(), a.to_f64())
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn generic_code_gets_the_results_of_big_rational(a in fraction(), b in fraction()) {
        let theirs = format!("{:?}", {
            let (numbers, signed, byte, float) = results(&BigRational::from(&a), &(&b).into());
            let numbers: Vec<_> = numbers.into_iter().map(|n| n.map(Rational::from)).collect();
            (numbers, signed, byte, float)
        });
        assert_eq!(format!("{:?}", results(&a, &b)), theirs);
        assert_eq!(format!("{:?}", results(&Algebraic::from(a), &b.into())), theirs);
    }
}

#[test]
fn the_names_that_two_traits_share_are_not_ambiguous() {
    assert!(Rational::zero().is_zero() && Algebraic::zero().is_zero());
    assert!(Symbolic::zero().is_zero() && Symbolic::one().is_one());
    assert_eq!(q("-1/2").abs().pow(2), q("1/4"));
    assert_eq!(Algebraic::from(-1).abs(), Algebraic::one());
    assert_eq!((q("7/2").to_i64(), q("7/2").to_f64()), (None, 3.5));
}

#[test]
fn irrationals_are_truncated_and_rounded_once() {
    let root = Algebraic::from(2).sqrt().unwrap();
    assert_eq!((-&root).to_i64(), Some(-1));
    assert_eq!(Algebraic::from(-3) % &root, &root + &root - Algebraic::from(3));
    // Just above halfway between 1 and the next `f32`, by less than an `f64` can tell.
    let above = Algebraic::from(q("1") + q("1/2").pow(24)) + root * Algebraic::from(q("1e-30"));
    assert_eq!(above.to_f32(), Some(1.0 + f32::EPSILON));
}

//! One suite of laws, run on every exact number type.

use proptest::test_runner::{Config, RngSeed};

use super::{Algebraic, Field, Ordered, Rational, Roots, Symbolic};

/// A property test of this many cases, the same on every run.
pub(crate) fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

/// Rationals on both sides of the overflow of a word, followed by the type's `own` values.
fn values<S: Field>(own: impl IntoIterator<Item = S>) -> Vec<S> {
    let texts = ["0", "1", "-7/3", "9223372036854775807/2", "-1/18446744073709551629"];
    let rationals = texts.map(|text| S::from_rational(text.parse().unwrap()));
    rationals.into_iter().chain(own).collect()
}

/// The axioms of a field that contains the rationals, on distinct `values`.
fn field_laws<S: Field>(values: &[S]) {
    let (zero, one) = (S::zero(), S::one());
    let rational = |n, d| S::from_rational(Rational::new(n, d));
    assert_eq!(rational(1, 2).plus(&rational(1, 3)), rational(5, 6));
    assert_eq!(S::from_int(i64::MIN).times(&rational(-1, 1 << 62)), S::from_int(2));
    for (i, a) in values.iter().enumerate() {
        assert_eq!((&a.plus(&zero), &a.times(&one)), (a, a));
        assert!(a.plus(&a.negated()).is_zero() && a.times(&zero).is_zero());
        assert_eq!((a.is_zero(), a.over(&zero)), (i == 0, None));
        assert_eq!((a.pow(0), a.pow(3)), (one.clone(), a.times(a).times(a)));
        assert!(a.as_rational().is_none_or(|r| S::from_rational(r.clone()) == *a));
        for (j, b) in values.iter().enumerate() {
            assert_eq!(a == b, i == j);
            assert_eq!((a.plus(b), a.times(b)), (b.plus(a), b.times(a)));
            assert_eq!(&a.minus(b).plus(b), a);
            assert_eq!(a.over(b).map(|q| q.times(b)), (j > 0).then(|| a.clone()));
            assert_eq!(a.try_cmp(b), b.try_cmp(a).map(|order| order.reverse()));
            for c in &values[j..] {
                assert_eq!(a.plus(b).plus(c), a.plus(&b.plus(c)));
                assert_eq!(a.times(b).times(c), a.times(&b.times(c)));
                assert_eq!(a.times(&b.plus(c)), a.times(b).plus(&a.times(c)));
            }
        }
    }
}

/// The axioms of a field, and those of its order.
fn ordered_field_laws<S: Ordered>(values: &[S]) {
    field_laws(values);
    assert!(S::zero() < S::one());
    for a in values {
        assert!(a.abs() >= *a && a.abs() >= a.negated());
        for b in values {
            assert_eq!(a.try_cmp(b), Some(a.minus(b).sign()));
            assert_eq!(a.try_cmp(b), a.partial_cmp(b));
            assert_eq!(a.times(b).sign() as i8, a.sign() as i8 * b.sign() as i8);
            assert!(values.iter().all(|c| !(a < b && b < c) || a < c));
        }
    }
}

#[test]
fn rational() {
    ordered_field_laws::<Rational>(&values([]));
}

#[test]
fn big_rational() {
    ordered_field_laws::<num_rational::BigRational>(&values([]));
}

#[cfg(feature = "rug")]
#[test]
fn rug_rational() {
    ordered_field_laws::<rug::Rational>(&values([]));
}

#[test]
fn algebraic() {
    let root = |n: i64, index| Algebraic::from(n).root(index).unwrap();
    let cosine = Algebraic::cos_pi(&Rational::new(1, 7)).unwrap();
    ordered_field_laws(&values([root(2, 2), root(-3, 3), cosine]));
}

#[test]
fn symbolic() {
    let (x, y) = (Symbolic::symbol("x"), Symbolic::symbol("y"));
    let root = Symbolic::from_int(2).sqrt().unwrap();
    let quotient = (&x * &y + root) / (&x - &y);
    field_laws(&values([x, quotient]));
}

//! Numbers with more roots than are worked with exactly.

use super::*;

/// √(1 + k²) for this many k, whose radicands have more than 16 independent primes.
fn chords(count: i64) -> impl DoubleEndedIterator<Item = Algebraic> {
    (1..=count).map(|k| sqrt(1 + k * k))
}

#[test]
fn the_length_of_a_long_polyline_has_digits_and_a_sign() {
    for count in [30, 300] {
        let scaled = |k: i64| (BigInt::from(1 + k * k) << 400_u32).sqrt();
        let known =
            Rational::from((1..=count).map(scaled).sum::<BigInt>()) / Rational::from(2).pow(200);
        let outcome = Budget::DEFAULT.run(|| {
            let length: Algebraic = chords(count).sum();
            assert_eq!(length.round_to_decimals(40), known.round_to_decimals(40));
            let inverse = (int(1) / &length).round_to_decimals(40);
            assert_eq!(inverse, (Rational::one() / &known).round_to_decimals(40));
            assert_eq!(length.pow(3).to_f64(), known.pow(3).to_f64());
            assert_eq!(root(length.clone(), 2).floor(), known.floor().sqrt());
            assert!(length.pow(2) + tiny() > length.pow(2));
        });
        assert_eq!(outcome, Ok(()));
    }
}

#[test]
fn a_value_that_is_rational_is_found() {
    let (length, again): (Algebraic, Algebraic) = (chords(30).sum(), chords(30).rev().sum());
    let ratio = sqrt(2) / &length;
    assert!(ratio.is_deferred());
    let whole = &ratio + (&again - sqrt(2)) / &again;
    assert_eq!(whole.as_rational(), Some(&1.into()));
    assert_exactly_equal(root(length.clone(), 2).pow(2), again.clone());
    assert_exactly_equal(-ratio * int(3), sqrt(18) / -&again);
    // This fraction is too long to be seen in the bounds.
    let hidden = (&length * (int(2) + tiny())) / &again;
    assert_eq!(hidden, int(2) + tiny());
    assert_eq!(hidden.to_string(), (int(2) + tiny()).to_string());
    assert_eq!((hidden.floor(), hidden.to_f64()), (2.into(), 2.0));
}

#[test]
fn only_a_proof_of_equality_meets_the_limit_on_roots() {
    let deep = |half: Algebraic| (0..20).fold(half, |inner, _| root(inner + int(3), 2));
    let outcome = Budget::DEFAULT.run(|| deep(tan(3, 11) + int(4) * sin(2, 11)) == deep(sqrt(11)));
    assert_eq!(outcome, Err(Limit::Roots));
    assert_eq!(Budget::DEFAULT.run(|| deep(sqrt(11)) < deep(sqrt(12))), Ok(true));
}

#[test]
fn a_deep_graph_needs_no_deep_stack() {
    let start = int(1) / chords(30).sum::<Algebraic>();
    let (step, count) = (sqrt(2), 4000);
    let work = || (0..count).fold(start.clone(), |sum, _| sum + &step).round_to_decimals(200);
    let small_stack = std::thread::Builder::new().stack_size(256 << 10);
    let rounded = std::thread::scope(|scope| small_stack.spawn_scoped(scope, work).unwrap().join());
    assert_eq!(rounded.unwrap(), (&start + &step * int(count)).round_to_decimals(200));
}

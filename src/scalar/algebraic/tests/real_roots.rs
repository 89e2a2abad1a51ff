//! Roots of polynomials. Decimals and minimal polynomials are those of PARI/GP 2.15.

use super::*;
use crate::scalar::Polynomial;

fn polynomial(coefficients: &[i64]) -> Polynomial<Algebraic> {
    Polynomial::new(coefficients.iter().map(|&c| int(c)).collect())
}

fn roots(coefficients: &[i64]) -> Vec<Algebraic> {
    polynomial(coefficients).real_roots().unwrap()
}

#[test]
fn prints_a_radical_where_one_is_short() {
    for (coefficients, text) in [
        (&[0, -2, 0, 1][..], "[-sqrt(2), 0, sqrt(2)]"),
        (&[-3, 3, -3, 1], "[1 + root(2, 3)]"),
        (&[-6, -6, 0, 1], "[root(2, 3) + root(4, 3)]"),
        (&[-1, 0, -2, 0, 1], "[-sqrt(1 + sqrt(2)), sqrt(1 + sqrt(2))]"),
        (&[1, 1, 0, 1], "[root_of(x^3 + x + 1, x, 0)]"),
        (&[-3, 6, 1, -2, 3, -7, 2], ""),
        (&[1, 0, 1], "[]"),
    ] {
        let found = roots(coefficients);
        assert!(text.is_empty() || format!("{found:?}") == text, "{found:?}");
        assert!(found.iter().all(|x| polynomial(coefficients).eval(x).is_zero()));
    }
    let last = roots(&[-23, -48, -22, 0, 1]).pop().unwrap();
    assert_eq!(last.to_string(), "sqrt(2) + sqrt(3) + sqrt(6)");
    assert_eq!(polynomial(&[]).real_roots(), None);
}

#[test]
fn a_number_in_the_field_of_a_root_prints_by_its_own_polynomial() {
    let plastic = roots(&[-1, -1, 0, 1]).remove(0);
    assert_eq!(plastic.pow(2).to_string(), "root_of(x^3 - 2*x^2 + x - 1, x, 0)");
    assert_eq!((int(1) / &plastic).to_string(), "root_of(x^3 + x^2 - 1, x, 0)");
    assert_eq!((-&plastic).to_string(), "root_of(x^3 - x + 1, x, 0)");
    assert_eq!((&plastic + sqrt(2)).to_string(), "sqrt(2) + root_of(x^3 - x - 1, x, 0)");
    let digits = "1.324717957244746025960908854478".parse();
    assert_eq!(Ok(plastic.round_to_decimals(30)), digits);
    assert_eq!(plastic.to_f64(), 1.324717957244746);
}

#[test]
fn mixes_with_radicals_and_cosines() {
    let [a, b, c]: [Algebraic; 3] = roots(&[1, -3, 0, 1]).try_into().unwrap();
    assert_exactly_equal(c.clone(), int(2) * cos(2, 9));
    assert_exactly_equal(&a + &b, -&c);
    assert_exactly_equal(&a * &b * &c, int(-1));
    assert_exactly_equal(c.pow(2) - int(2), b);
    assert_eq!((&c - int(2) * cos(2, 9) + sqrt(2)).to_string(), "sqrt(2)");
    // Cardano's formula.
    let cube = |sign: i64| root((int(9) + int(sign) * sqrt(69)) / int(18), 3);
    assert_exactly_equal(roots(&[-1, -1, 0, 1]).remove(0), cube(1) + cube(-1));
    assert_exactly_equal(root(a.pow(2), 2), -a);
}

#[test]
fn many_roots_of_one_polynomial_keep_the_relations_of_vieta() {
    // x(x² − 1)(x² − 4)(x² − 9) − 1, whose roots have both signs.
    let all = roots(&[-1, -36, 0, 49, 0, -14, 0, 1]);
    let outcome = Budget::new(500_000_000).run(|| {
        let power_sum = |k| all.iter().map(|root| root.pow(k)).sum::<Algebraic>();
        [power_sum(1), power_sum(2), all.iter().product()]
    });
    assert_eq!(outcome, Ok([0, 28, 1].map(int)));
}

#[test]
fn takes_coefficients_that_are_irrational() {
    let cubic = Polynomial::new(vec![int(-1), -sqrt(2), int(0), int(1)]);
    let [only]: [Algebraic; 1] = cubic.real_roots().unwrap().try_into().unwrap();
    assert_eq!(only.to_string(), "root_of(x^3 - sqrt(2)*x - 1, x, 0)");
    assert!(cubic.eval(&only).is_zero());
    // The norm of the cubic is (x³ − 1)² − 2x².
    assert_exactly_equal(only, roots(&[1, 0, -2, -2, 0, 0, 1]).pop().unwrap());

    let plastic = roots(&[-1, -1, 0, 1]).remove(0);
    let planted = [-sqrt(3), int(0), int(1) / int(3), plastic.clone(), int(2), plastic.pow(3)];
    let factor = |x: &Algebraic| Polynomial::new(vec![-x, int(1)]);
    let product = planted.iter().fold(factor(&plastic), |all, x| all * factor(x));
    assert_eq!(product.real_roots().unwrap(), planted);
}

#[test]
fn tells_apart_roots_that_nearly_meet() {
    // Mignotte's x⁷ − 2(ax − 1)² has two roots within about a^−4.5 of 1/a.
    let a = 1_000_000_000;
    let found = roots(&[-2, 4 * a, -2 * a * a, 0, 0, 0, 0, 1]);
    let (centre, gap) = (int(1) / int(a), &found[1] - &found[0]);
    assert!(found[0] < centre && centre < found[1] && found[0] != found[1]);
    assert!(int(0) < gap && gap < int(1) / int(10).pow(40));
    assert_eq!(found[1], roots(&[-2, 4 * a, -2 * a * a, 0, 0, 0, 0, 1])[1]);
}

#[test]
fn numbers_of_two_large_fields_are_compared_within_a_small_budget() {
    let mut random = Random::new(9);
    let mut large = |degree| {
        let coefficient = |_| int(random.between(-1 << 50, 1 << 50)).pow(3) + int(1);
        Polynomial::new((0..=degree).map(coefficient).collect())
    };
    let (nonic, cubic) = (large(9), large(3));
    let s = nonic.real_roots().unwrap().remove(0);
    let Repr::Irrational(value) = cubic.eval(&s).0 else {
        panic!("it stays in the field of the root");
    };
    let t = value.as_one_root();
    let outcome = Budget::new(200_000_000).run(|| {
        let here = cubic.eval(&s);
        [here == t, &here + tiny() > t, (&here - &t).is_zero(), s != t]
    });
    assert_eq!(outcome, Ok([true; 4]));
    assert_eq!((&s + &t) / (&s - &t) * (&s - &t), &s + &t);
}

#[test]
fn random_roots_keep_the_field_laws_and_agree_with_floats() {
    let mut random = Random::new(4);
    let mut random_root = || loop {
        let degree = random.between(3, 5);
        let coefficients: Vec<_> = (0..=degree).map(|_| random.between(-9, 9)).collect();
        let found = polynomial(&coefficients).real_roots().unwrap_or_default();
        if let Some(root) = found.get(random.between(0, 1) as usize).filter(|x| !x.is_zero()) {
            break root.clone();
        }
    };
    for _ in 0..25 {
        let (a, b) = (random_root(), random_root());
        let (x, y) = (a.to_f64(), b.to_f64());
        let value = (a.pow(4) - &b) / (b.pow(2) + sqrt(2));
        let float = (x.powi(4) - y) / (y * y + 2_f64.sqrt());
        assert!((value.to_f64() / float - 1.0).abs() < 1e-9, "{a}, {b}");
        assert_eq!(value * (b.pow(2) + sqrt(2)) + &b, a.pow(4));
        assert_eq!(root(b.pow(2) + int(1), 2).pow(2) - int(1), &b * &b);
        if let Repr::Irrational(sum) = (&a + &b).0 {
            assert_eq!(sum.as_one_root() - &a, b);
        }
    }
}

use super::*;
use crate::scalar::Roots;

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
        (sin(8, 7), "-sin(pi/7)"),
        (tan(1, 8), "sqrt(2) - 1"),
        (tan(1, 3), "sqrt(3)"),
        (cos(1, 9) * cos(2, 9) * cos(4, 9), "1/8"),
        (tan(1, 7) * cos(1, 7) / sin(1, 7), "1"),
        (sin(1, 180) / cos(1, 180) - tan(1, 180), "0"),
    ];
    for (value, text) in cases {
        assert_eq!(value.to_string(), text);
    }
}

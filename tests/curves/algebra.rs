//! Polynomials and linear systems.

use casteljau::*;
use pretty_assertions::assert_eq;
use proptest::prelude::*;

use crate::reference::*;

fn polynomial() -> impl Strategy<Value = Polynomial> {
    prop::collection::vec(fraction(), 0..5).prop_map(Polynomial::new)
}

fn sparse_rows(rows: usize, columns: usize) -> impl Strategy<Value = Vec<Vec<Rational>>> {
    let entry = prop_oneof![Just(q("0")), (-2..3_i64).prop_map(Rational::from), fraction()];
    prop::collection::vec(prop::collection::vec(entry, columns), rows)
}

/// Laplace's expansion.
fn determinant(rows: &[Vec<Rational>]) -> Rational {
    let term = |j: usize| {
        let minor: Vec<_> =
            rows[1..].iter().map(|row| [&row[..j], &row[j + 1..]].concat()).collect();
        &rows[0][j] * determinant(&minor) * q("-1").pow(j as u32)
    };
    (0..rows.len()).map(term).reduce(|a, b| a + b).unwrap_or(q("1"))
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn polynomials_act_as_their_values(a in polynomial(), b in polynomial(), x in fraction()) {
        assert_eq!((&a * &b - &a + -&b).eval(&x), a.eval(&x) * b.eval(&x) - a.eval(&x) - b.eval(&x));
        assert_eq!(a.compose(&b).eval(&x), a.eval(&b.eval(&x)));
        assert_eq!(a.pow(3), &a * &a * &a);
        assert_eq!((&a * &b).derivative(), a.derivative() * &b + &a * b.derivative());
        assert_eq!(a.integral().derivative(), a);
    }

    #[test]
    fn division_and_gcd(a in polynomial(), b in polynomial()) {
        assert_eq!(a.div_rem(&b).is_none(), b.is_zero());
        if let Some((quotient, rest)) = a.div_rem(&b) {
            assert!(rest.degree() < b.degree());
            assert_eq!(quotient * &b + rest, a.clone());
        }
        let next = &b + Polynomial::constant(q("1"));
        assert_eq!((&a * b).gcd(&(&a * next)), a.monic());
    }

    #[test]
    fn a_square_system_is_solved_if_its_determinant_allows(rows in sparse_rows(4, 4), known in sparse_rows(4, 2)) {
        let expected = determinant(&rows);
        let (a, known) = (Matrix::from_rows(rows).unwrap(), Matrix::from_rows(known).unwrap());
        let solution = a.solve(&a.times(&known).unwrap());
        assert_eq!(a.determinant(), Ok(expected.clone()));
        assert_eq!(a.rank() == 4, !expected.is_zero());
        assert_eq!(a.inverse().and_then(|b| b.times(&a)?.times(&known)).ok(), solution.clone().ok());
        assert_eq!(solution, if expected.is_zero() { Err(LinearError::ManySolutions) } else { Ok(known) });
    }
}

#[test]
fn tall_and_misshapen_systems() {
    let tall = matrix("1 0, 0 1, 1 1");
    assert_eq!(tall.solve(&matrix("1, 2, 3")), Ok(matrix("1, 2")));
    assert_eq!(tall.solve(&matrix("1, 2, 4")), Err(LinearError::NoSolution));
    assert_eq!(tall.solve(&matrix("1, 2")), Err(LinearError::Shape));
    assert_eq!(tall.determinant(), Err(LinearError::Shape));
    assert_eq!(tall.times(&tall), Err(LinearError::Shape));
    assert_eq!(Matrix::from_rows(points("1 2, 3")), Err(LinearError::Shape));
    assert_eq!((tall.get(0, 1), tall.get(0, 2)), (Some(q("0")), None));
}

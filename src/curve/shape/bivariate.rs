//! Polynomials in two variables, s and t: dense ones in t whose coefficients are polynomials in s.

use crate::scalar::{Field, Polynomial, Rational};

pub(super) type Bivariate<S> = Polynomial<Polynomial<S>>;

/// The same polynomial with its two variables exchanged.
pub(super) fn transposed<S: Field>(polynomial: &Bivariate<S>) -> Bivariate<S> {
    let rows = polynomial.coefficients();
    let count = rows.iter().map(|row| row.coefficients().len()).max();
    let column = |k| Polynomial::new(rows.iter().map(|row| row.coefficient(k)).collect());
    Polynomial::new((0..count.unwrap_or(0)).map(column).collect())
}

/// The polynomial in s that is left when t has a value.
pub(super) fn at_t<S: Field>(polynomial: &Bivariate<S>, t: &Rational) -> Polynomial<S> {
    polynomial.eval(&Polynomial::constant(S::from_rational(t.clone())))
}

/// The polynomial t − s.
pub(super) fn diagonal<S: Field>() -> Bivariate<S> {
    Polynomial::variable() - Polynomial::constant(Polynomial::variable())
}

/// The equations Xᵢ(s) Q(t) − Pᵢ(t) W(s) = 0 for the meetings of the curves X / W and P / Q, each
/// given by its denominator and then its numerators. Those that always hold are left out.
pub(super) fn meeting_equations<S: Field>(
    first: &[Polynomial<S>],
    second: &[Polynomial<S>],
) -> Vec<Bivariate<S>> {
    let product = |in_s: &Polynomial<S>, in_t: &Polynomial<S>| in_t.map(|c| in_s.scaled(c));
    first
        .iter()
        .zip(second)
        .skip(1)
        .map(|(x, p)| product(x, &second[0]) - product(&first[0], p))
        .filter(|equation| !equation.is_zero())
        .collect()
}

/// The greatest common divisor of polynomials that are not 0, less any factor in s alone.
pub(super) fn common_factor<S: Field>(polynomials: &[Bivariate<S>]) -> Bivariate<S> {
    let one = Polynomial::constant(Polynomial::constant(S::one()));
    // A common factor keeps its degree in t at any s where one of the polynomials does. So one such
    // value with no common root, which is cheap to test, settles the usual case.
    let s = S::from_int(3);
    let images: Vec<_> = polynomials.iter().map(|p| p.map(|c| c.eval(&s))).collect();
    let keeps_degree = images.iter().zip(polynomials).any(|(a, b)| a.degree() == b.degree());
    let shared = images.into_iter().reduce(|a, b| a.subresultants(&b, |_| {}).0);
    if keeps_degree && shared.is_some_and(|shared| shared.is_constant()) {
        return one;
    }
    let mut all = polynomials.iter();
    let first = all.next().map_or(one, without_content);
    all.fold(first, |shared, next| without_content(&shared.subresultants(next, |_| {}).0))
}

/// A polynomial that is not 0, over its greatest factor in s alone.
fn without_content<S: Field>(polynomial: &Bivariate<S>) -> Bivariate<S> {
    let rows = polynomial.coefficients().iter();
    let content = rows.fold(Polynomial::zero(), |content, row| content.gcd(row));
    // It is also divided by its leading number, which removes most of the coefficient growth of the
    // subresultants.
    let leading = polynomial.leading().and_then(Polynomial::leading);
    let content = content.scaled(&leading.cloned().unwrap_or_else(S::one));
    polynomial.map(|row| row.quotient(&content))
}

//! The subresultant sequence of Collins and of Brown and Traub, as in algorithm 3.3.7 of Cohen's
//! *A Course in Computational Algebraic Number Theory*.
//!
//! It is Euclid's algorithm for a ring without fractions. Each pseudo-remainder is divided by a
//! factor that is known beforehand, so the coefficients grow only linearly and need no gcd.

use super::{CharacteristicZero, Polynomial};

impl<S: CharacteristicZero> Polynomial<S> {
    /// The resultant, which is 0 exactly if the two have a common factor or one of them is 0. If
    /// `self` is monic, it is the product of the values of `other` at all its complex roots.
    pub fn resultant(&self, other: &Self) -> S {
        self.subresultants(other, |_| {}).1
    }

    /// The last subresultant before 0, which is a constant multiple of the gcd, and the resultant.
    /// `visit` sees each remainder that is not 0, in order of descending degree.
    pub(crate) fn subresultants(&self, other: &Self, mut visit: impl FnMut(&Self)) -> (Self, S) {
        let degree = |p: &Self| p.degree().unwrap_or(0) as u32;
        let exactly = |a: &S, b: &S| a.ratio(b).expect("a subresultant's factor divides it");
        let swapped = self.degree() < other.degree();
        let (a, b) = if swapped { (other, self) } else { (self, other) };
        // Exchanging two polynomials of odd degree changes the sign of their resultant.
        let mut negative = swapped && degree(a) * degree(b) % 2 == 1;
        // Cohen's g and h: the leading coefficients of the last divisor and of its subresultant.
        let (mut g, mut h) = (S::integer(1), S::integer(1));
        let mut resultant = S::integer(0);
        let last = a.clone().euclid(b.clone(), |a, b| {
            let fall = degree(&a) - degree(b);
            negative ^= degree(&a) % 2 == 1 && degree(b) % 2 == 1;
            let surplus = (!b.is_constant()).then(|| g.product(&h.raised(fall)));
            g = b.coefficient(degree(b) as usize);
            if fall > 0 {
                h = exactly(&g.raised(fall), &h.raised(fall - 1));
            }
            let Some(surplus) = surplus else {
                resultant = h.clone();
                return Polynomial::zero();
            };
            let remainder = a.pseudo_remainder(b).map(|c| exactly(c, &surplus));
            if !remainder.is_zero() {
                visit(&remainder);
            }
            remainder
        });
        if negative {
            resultant = resultant.opposite();
        }
        (last, resultant)
    }
}

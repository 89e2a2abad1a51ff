//! Lowest terms straight from machine words, for fractions whose denominator has known factors.

use num_bigint::{BigInt, Sign};

use super::gcd::gcd_words;
use super::limbs::{divide, length, remainder, shift_right, to_biguint, trailing_zeros};
use super::{Rational, Repr};

/// Rounds of cancelling by a hint, after which a full gcd is the quicker way.
const ROUNDS: usize = 6;

impl Rational {
    /// `numerator / denominator`, both less than 2⁶³ in size, with a denominator other than 0.
    /// Every odd prime that divides both divides `hint`, which may be 0.
    #[inline]
    pub(crate) fn from_words(numerator: i64, denominator: i64, hint: u64) -> Self {
        if numerator == 0 {
            return Rational(Repr::Small(0, 1));
        }
        let twos = (numerator | denominator).trailing_zeros();
        let (mut n, mut d) = (
            numerator.unsigned_abs() >> twos,
            denominator.unsigned_abs() >> twos,
        );
        let mut shared = gcd_words(n, hint);
        while shared != 1 {
            shared = gcd_words(d, shared);
            (n, d) = (n / shared, d / shared);
            shared = gcd_words(n, shared);
        }
        let negative = (numerator < 0) != (denominator < 0);
        Rational(Repr::Small(
            if negative { -(n as i64) } else { n as i64 },
            d as i64,
        ))
    }

    /// As [`Rational::from_words`], from sizes of any length, which it uses up.
    pub(crate) fn from_limbs(
        negative: bool,
        numerator: &mut [u64],
        denominator: &mut [u64],
        hint: u64,
    ) -> Self {
        let sizes = (length(numerator), length(denominator));
        let (n, d) = (&mut numerator[..sizes.0], &mut denominator[..sizes.1]);
        if n.is_empty() {
            return Rational(Repr::Small(0, 1));
        }
        let twos = trailing_zeros(n).min(trailing_zeros(d));
        shift_right(n, twos);
        shift_right(d, twos);
        let mut shared = hint;
        for _ in 0..ROUNDS {
            for part in [&n, &d] {
                if shared > 1 {
                    shared = gcd_words(remainder(part.iter().copied(), shared), shared);
                }
            }
            if shared <= 1 {
                break;
            }
            divide(n, shared);
            divide(d, shared);
        }
        let n = BigInt::from_biguint(
            if negative { Sign::Minus } else { Sign::Plus },
            to_biguint(n),
        );
        let d = to_biguint(d).into();
        if shared == 1 {
            Rational::from_reduced(n, d)
        } else {
            Rational::fraction(n, &d)
        }
    }
}

//! The number traits for types from elsewhere: `BigRational`, `rug::Rational`, `f64` and `f32`.
//!
//! They all take the plain algorithms, and their arithmetic is not counted by a budget.

use std::cmp::Ordering;

use num_rational::BigRational;

use super::{Algebraic, Field, Ordered, Rational, RootError, Roots};

/// Implements the arithmetic and the order of [`Field`] by the type's own operators.
macro_rules! by_operators {
    () => {
        #[inline]
        fn plus(&self, other: &Self) -> Self {
            Self::from(self + other)
        }

        #[inline]
        fn minus(&self, other: &Self) -> Self {
            Self::from(self - other)
        }

        #[inline]
        fn times(&self, other: &Self) -> Self {
            Self::from(self * other)
        }

        #[inline]
        fn over(&self, other: &Self) -> Option<Self> {
            (!Field::is_zero(other)).then(|| Self::from(self / other))
        }

        #[inline]
        fn negated(&self) -> Self {
            Self::from(-self)
        }

        #[inline]
        fn try_cmp(&self, other: &Self) -> Option<Ordering> {
            self.partial_cmp(other)
        }
    };
}

impl Field for BigRational {
    by_operators!();

    fn from_rational(value: Rational) -> Self {
        value.into()
    }

    fn is_zero(&self) -> bool {
        self.sign().is_eq()
    }
}

impl Ordered for BigRational {
    fn sign(&self) -> Ordering {
        self.numer().sign().cmp(&num_bigint::Sign::NoSign)
    }
}

impl From<BigRational> for Algebraic {
    fn from(value: BigRational) -> Self {
        Rational::from(value).into()
    }
}

#[cfg(feature = "rug")]
impl From<rug::Rational> for Algebraic {
    fn from(value: rug::Rational) -> Self {
        let integer = |value: &rug::Integer| {
            let digits = value.to_digits::<u32>(rug::integer::Order::Lsf);
            let magnitude = num_bigint::BigInt::from(num_bigint::BigUint::new(digits));
            if value.is_negative() { -magnitude } else { magnitude }
        };
        BigRational::new_raw(integer(value.numer()), integer(value.denom())).into()
    }
}

#[cfg(feature = "rug")]
impl Field for rug::Rational {
    by_operators!();

    fn from_rational(value: Rational) -> Self {
        let integer = |value: &num_bigint::BigInt| {
            let (sign, digits) = value.to_u64_digits();
            let magnitude = rug::Integer::from_digits(&digits, rug::integer::Order::Lsf);
            match sign {
                num_bigint::Sign::Minus => -magnitude,
                _ => magnitude,
            }
        };
        let (numerator, denominator) = value.parts();
        (integer(&numerator), integer(&denominator)).into()
    }

    fn from_int(value: i64) -> Self {
        value.into()
    }

    fn is_zero(&self) -> bool {
        self.sign().is_eq()
    }
}

#[cfg(feature = "rug")]
impl Ordered for rug::Rational {
    fn sign(&self) -> Ordering {
        self.cmp0()
    }
}

macro_rules! float {
    ($type:ident, $nearest:ident) => {
        impl Field for $type {
            const EXACT: bool = false;

            by_operators!();

            fn from_rational(value: Rational) -> Self {
                value.$nearest()
            }

            #[inline]
            fn from_int(value: i64) -> Self {
                value as $type
            }

            #[inline]
            fn is_finite(&self) -> bool {
                $type::is_finite(*self)
            }
        }

        /// NaN has the sign of zero.
        impl Ordered for $type {
            fn sign(&self) -> Ordering {
                self.partial_cmp(&0.0).unwrap_or(Ordering::Equal)
            }
        }

        impl Roots for $type {
            fn root(&self, index: u32) -> Result<Self, RootError> {
                let magnitude = $type::abs(*self);
                let root = match index {
                    0 => return Err(RootError::ZeroIndex),
                    _ if index.is_multiple_of(2) && *self < 0.0 => return Err(RootError::Negative),
                    2 => $type::sqrt(magnitude),
                    3 => magnitude.cbrt(),
                    _ => f64::from(magnitude).powf(f64::from(index).recip()) as $type,
                };
                Ok(root.copysign(*self))
            }
        }
    };
}

float!(f64, to_f64);
float!(f32, to_f32);

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Bezier, Point, Shape};

    /// Where the parabola y = 2x − x², with x = 2t, meets the line y = `height`, with x = 4t − 2.
    fn crossings<S: Field + Into<Algebraic>>(height: Rational) -> Vec<String> {
        let arch = Bezier::<S>::from_ints([[0, 0], [1, 2], [2, 0]]).unwrap();
        let end = |x| Point::new([S::from_int(x), S::from_rational(height.clone())]);
        let line = Bezier::new(vec![end(-2), end(2)]).unwrap();
        let pairs = Shape::new(&arch).intersections(&Shape::new(&line)).unwrap();
        pairs.iter().map(|[s, t]| format!("{s} {t}")).collect()
    }

    fn has_shapes<S: Field + Into<Algebraic>>() {
        assert_eq!(crossings::<S>(Rational::new(3, 4)), ["1/4 5/8", "3/4 7/8"]);
        let large = -Field::pow(&Rational::new(10, 7), 41);
        assert_eq!(S::from_rational(large.clone()).into(), Algebraic::from(large));
    }

    #[test]
    fn a_shape_takes_foreign_rationals() {
        has_shapes::<BigRational>();
        #[cfg(feature = "rug")]
        has_shapes::<rug::Rational>();
    }
}

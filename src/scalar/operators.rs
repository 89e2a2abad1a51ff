//! The arithmetic operators of a [`Field`](super::Field), by value and by reference.

/// Implements `+ − × ÷` and negation for a type and its references, from its `Field` methods.
/// The operator `/` panics on a zero divisor, as it does for integers.
macro_rules! field_operators {
    ($type:ty) => {
        field_operators!($type, Add::add, |a, b| $crate::Field::plus(a, b));
        field_operators!($type, Sub::sub, |a, b| $crate::Field::minus(a, b));
        field_operators!($type, Mul::mul, |a, b| $crate::Field::times(a, b));
        field_operators!($type, Div::div, |a, b| $crate::Field::over(a, b)
            .expect("division by zero"));

        impl std::ops::Neg for &$type {
            type Output = $type;
            fn neg(self) -> $type {
                $crate::Field::negated(self)
            }
        }

        impl std::ops::Neg for $type {
            type Output = $type;
            fn neg(self) -> $type {
                -&self
            }
        }
    };
    ($type:ty, $trait:ident::$method:ident, |$a:ident, $b:ident| $body:expr) => {
        field_operators!($type, $type, $type, $trait::$method, |$a, $b| $body);
        field_operators!($type, $type, &$type, $trait::$method, |$a, $b| $body);
        field_operators!($type, &$type, $type, $trait::$method, |$a, $b| $body);
        field_operators!($type, &$type, &$type, $trait::$method, |$a, $b| $body);
    };
    ($type:ty, $left:ty, $right:ty, $trait:ident::$method:ident, |$a:ident, $b:ident| $body:expr) => {
        impl std::ops::$trait<$right> for $left {
            type Output = $type;
            #[inline]
            fn $method(self, other: $right) -> $type {
                let ($a, $b): (&$type, &$type) = (&self, &other);
                $body
            }
        }
    };
}

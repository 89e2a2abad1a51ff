//! The arithmetic operators of a [`Field`](super::Field), by value and by reference.

/// Implements `+ − × ÷`, their assigning forms, negation, `Sum` and `Product` for a type and its
/// references, from its `Field` methods. `/` panics on a zero divisor, as it does for integers.
macro_rules! field_operators {
    ($type:ty) => {
        field_operators!($type, Add::add, AddAssign::add_assign, |a, b| $crate::scalar::Field::plus(a, b));
        field_operators!($type, Sub::sub, SubAssign::sub_assign, |a, b| $crate::scalar::Field::minus(a, b));
        field_operators!($type, Mul::mul, MulAssign::mul_assign, |a, b| $crate::scalar::Field::times(a, b));
        field_operators!($type, Div::div, DivAssign::div_assign, |a, b| {
            $crate::scalar::Field::over(a, b).expect("division by zero")
        });
        field_operators!(@fold $type, Sum::sum, zero, plus);
        field_operators!(@fold $type, Product::product, one, times);

        impl std::ops::Neg for &$type {
            type Output = $type;
            fn neg(self) -> $type {
                $crate::scalar::Field::negated(self)
            }
        }

        impl std::ops::Neg for $type {
            type Output = $type;
            fn neg(self) -> $type {
                -&self
            }
        }
    };
    // One operator in all its forms. `$body` gives the result from two references.
    ($type:ty, $trait:ident::$method:ident, $assign:ident::$assigning:ident, |$a:ident, $b:ident| $body:expr) => {
        field_operators!(@binary $type, $type, $type, $trait::$method, |$a, $b| $body);
        field_operators!(@binary $type, $type, &$type, $trait::$method, |$a, $b| $body);
        field_operators!(@binary $type, &$type, $type, $trait::$method, |$a, $b| $body);
        field_operators!(@binary $type, &$type, &$type, $trait::$method, |$a, $b| $body);
        field_operators!(@assign $type, $type, $trait::$method, $assign::$assigning);
        field_operators!(@assign $type, &$type, $trait::$method, $assign::$assigning);
    };
    (@binary $type:ty, $left:ty, $right:ty, $trait:ident::$method:ident, |$a:ident, $b:ident| $body:expr) => {
        impl std::ops::$trait<$right> for $left {
            type Output = $type;
            #[inline]
            fn $method(self, other: $right) -> $type {
                let ($a, $b): (&$type, &$type) = (&self, &other);
                $body
            }
        }
    };
    (@assign $type:ty, $right:ty, $trait:ident::$method:ident, $assign:ident::$assigning:ident) => {
        impl std::ops::$assign<$right> for $type {
            #[inline]
            fn $assigning(&mut self, other: $right) {
                *self = std::ops::$trait::$method(&*self, other);
            }
        }
    };
    (@fold $type:ty, $trait:ident::$method:ident, $start:ident, $step:ident) => {
        impl std::iter::$trait for $type {
            fn $method<I: Iterator<Item = Self>>(items: I) -> Self {
                items.fold($crate::scalar::Field::$start(), |all, item| $crate::scalar::Field::$step(&all, &item))
            }
        }

        impl<'a> std::iter::$trait<&'a $type> for $type {
            fn $method<I: Iterator<Item = &'a Self>>(items: I) -> Self {
                items.fold($crate::scalar::Field::$start(), |all, item| $crate::scalar::Field::$step(&all, item))
            }
        }
    };
}

// This comes after the macro, which it uses.
mod numeric;

//! The operations on terms. Each builds the formula and computes its value in the same call.

use std::ops::{Add, Div, Mul, Neg, Sub};

use super::term::{Shape, Term, writer};
use super::values::{add, antiderivative, increase, scale, subtract};
use crate::curve::Point;
use crate::engine::latex::{Fence, Math, symbol};
use crate::engine::{Operation, Value};
use crate::render::working::{call, whole};
use crate::scalar::{Field, Symbolic};

/// Operations other than the four of arithmetic.
impl Term {
    /// The sum of each coefficient times its term, with no `+ -`, no factor 1 and no term 0.
    pub fn combination(terms: impl IntoIterator<Item = (Symbolic, Term)>) -> Term {
        Term::weighted(terms, |terms| writer().combination(terms))
    }

    /// The same, with each coefficient factored.
    pub fn factored_combination(terms: impl IntoIterator<Item = (Symbolic, Term)>) -> Term {
        Term::weighted(terms, |terms| writer().products(terms))
    }

    fn weighted(
        terms: impl IntoIterator<Item = (Symbolic, Term)>,
        set: fn(Vec<(Symbolic, Math)>) -> Math,
    ) -> Term {
        let terms: Vec<_> = terms.into_iter().collect();
        if let [(coefficient, term)] = &terms[..]
            && *coefficient == Symbolic::one()
            && !term.math.is_empty()
        {
            return term.clone();
        }
        let math = set(Vec::from_iter(
            terms.iter().map(|(coefficient, term)| (coefficient.clone(), term.factor())),
        ));
        let scaled = |(coefficient, term): &(Symbolic, Term)| scale(term.value()?, coefficient);
        let value = terms.iter().map(scaled).reduce(|sum, next| add(&sum?, &next?));
        let count = terms.iter().filter(|(c, _)| !c.is_zero()).count();
        let shape =
            if count > 1 || math.tex().starts_with('-') { Shape::Sum } else { Shape::Product };
        Term::new(math, value.flatten(), shape, terms.iter().map(|it| &it.1))
    }

    /// The sum of the terms, or `None` if there are none.
    pub fn sum(terms: impl IntoIterator<Item = Term>) -> Option<Term> {
        terms.into_iter().reduce(Add::add)
    }

    /// The product of no factors, which is 1 and takes no room beside another factor.
    pub fn empty_product() -> Term {
        Term::new(Math::default(), Some(whole(1).into()), Shape::Closed, [])
    }

    /// This number to a power. The power 0 is the [empty product](Term::empty_product).
    pub fn pow(&self, exponent: usize) -> Term {
        let value = self.as_number().map(|base| base.pow(exponent as u32).into());
        match exponent {
            0 => Term::empty_product(),
            1 => self.clone(),
            _ => Term::new(self.base().power(&exponent.into()), value, Shape::Product, [self]),
        }
    }

    /// The real root of that `index`.
    pub fn root(&self, index: usize) -> Term {
        let sign = match index {
            1 => return self.clone(),
            2 => r"\sqrt{".to_owned(),
            _ => format!(r"\sqrt[{index}]{{"),
        };
        let value = self.called(Operation::Root, &Term::of(whole(index)));
        Term::new(self.math.clone().wrapped(&sign, "}", 0.9), value, Shape::Product, [self])
    }

    /// The length of a vector, or the absolute value of a number, to a power. An even power takes
    /// no root, and so has a value even if there are symbols.
    pub fn norm(&self, exponent: usize) -> Term {
        let fence = match self.value {
            Some(Value::Number(_)) => Fence::Bars,
            _ => Fence::DoubleBars,
        };
        let value = || {
            let vector = Point::new(self.value()?.numbers()?);
            let square = vector.dot(&vector);
            let power = match (exponent % 2, call(Operation::Sqrt, &[square.clone().into()])) {
                (0, _) => square.pow(exponent as u32 / 2),
                (_, Some(Value::Number(length))) => length.pow(exponent as u32),
                _ => return None,
            };
            Some(power.into())
        };
        let mut math = self.math.clone().fenced(fence);
        if exponent != 1 {
            math = math.power(&exponent.into());
        }
        Term::new(math, value(), Shape::Product, [self])
    }

    pub fn dot(&self, other: &Term) -> Term {
        self.product_with_sign(r" \cdot ", Operation::Dot, other)
    }

    /// The cross product, which in the plane is a number.
    pub fn cross(&self, other: &Term) -> Term {
        self.product_with_sign(r" \times ", Operation::Cross, other)
    }

    fn product_with_sign(&self, sign: &str, operation: Operation, other: &Term) -> Term {
        let math = self.factor().then(Math::atom(sign, 1.0)).then(other.factor());
        // As a factor it gets brackets, as a sum does.
        Term::new(math, self.called(operation, other), Shape::Sum, [self, other])
    }

    /// This matrix times another, or times a point taken as a column.
    pub fn matmul(&self, other: &Term) -> Term {
        let value = match other.value() {
            Some(Value::Point(point)) => {
                let image = self.called(Operation::Matmul, &Term::sequence(point));
                image.and_then(|image| image.numbers()).map(Value::point)
            }
            _ => self.called(Operation::Matmul, other),
        };
        Term::new(self.factor().then(other.factor()), value, Shape::Product, [self, other])
    }

    pub fn transposed(&self) -> Term {
        let value = self.value.clone().and_then(|m| call(Operation::Transpose, &[m]));
        Term::new(self.base().power(&Math::raw("t")), value, Shape::Product, [self])
    }

    pub fn determinant(&self) -> Term {
        let value = self.value.clone().and_then(|m| call(Operation::Det, &[m]));
        let math = Math::atom(r"\det", 1.6).then(self.base());
        Term::new(math, value, Shape::Product, [self])
    }

    /// The integral of this polynomial in the symbol `variable`, from `start` to `end`.
    pub fn integral(&self, variable: &str, start: &Symbolic, end: &Symbolic) -> Term {
        let primitive = self.value().and_then(|f| antiderivative(f, variable));
        let sign =
            Math::atom(r"\int", 1.0).scripts(&Term::small(start).math, &Term::small(end).math);
        let differential = Math::atom(r"\,d", 0.7).then(symbol(variable));
        let math = sign.then(Math::atom(" ", 0.0)).then(self.factor()).then(differential);
        let value = primitive.and_then(|f| increase(&f, variable, start, end));
        Term::new(math, value, Shape::Product, [self])
    }

    /// An antiderivative of this polynomial between its bounds, as in `[t^2]_0^1`.
    pub fn antiderivative_between(&self, variable: &str, start: &Symbolic, end: &Symbolic) -> Term {
        let Some(primitive) = self.value().and_then(|f| antiderivative(f, variable)) else {
            return Term::new(Math::default(), None, Shape::Closed, []);
        };
        let math = Term::of(primitive.clone()).math.fenced(Fence::Square);
        let math = math.scripts(&Term::small(start).math, &Term::small(end).math);
        Term::new(math, increase(&primitive, variable, start, end), Shape::Product, [])
    }

    pub(super) fn fenced(self, fence: Fence) -> Term {
        Term { math: self.math.fenced(fence), shape: Shape::Closed, ..self }
    }

    fn called(&self, operation: Operation, other: &Term) -> Option<Value> {
        call(operation, &[self.value.clone()?, other.value.clone()?])
    }

    /// `sum` with this term added or subtracted. An empty product is written as 1 there.
    fn term_of(self, sum: &Term, is_subtracted: bool, value: Option<Value>) -> Term {
        let first = if sum.math.is_empty() { Math::from(1) } else { sum.math.clone() };
        let next = if self.math.is_empty() { Math::from(1) } else { self.factor() };
        Term::new(first.term(is_subtracted, next), value, Shape::Sum, [sum, &self])
    }
}

impl Add for Term {
    type Output = Term;

    fn add(self, other: Term) -> Term {
        let value = self.value().zip(other.value()).and_then(|(a, b)| add(a, b));
        other.term_of(&self, false, value)
    }
}

impl Sub for Term {
    type Output = Term;

    fn sub(self, other: Term) -> Term {
        let value = self.value().zip(other.value()).and_then(|(a, b)| subtract(a, b));
        other.term_of(&self, true, value)
    }
}

impl Neg for Term {
    type Output = Term;

    fn neg(self) -> Term {
        Term::combination([(Symbolic::from_int(-1), self)])
    }
}

/// One of the factors must be a number.
impl Mul for Term {
    type Output = Term;

    fn mul(self, other: Term) -> Term {
        let value = match (self.value(), other.value()) {
            (Some(Value::Number(factor)), Some(scaled))
            | (Some(scaled), Some(Value::Number(factor))) => scale(scaled, factor),
            _ => None,
        };
        match (self.math.is_empty(), other.math.is_empty()) {
            (true, _) => other,
            (_, true) => self,
            _ => Term::new(
                self.factor().times(other.factor()),
                value,
                Shape::Product,
                [&self, &other],
            ),
        }
    }
}

impl Div for Term {
    type Output = Term;

    fn div(self, other: Term) -> Term {
        let reciprocal = other.as_number().and_then(|x| Symbolic::one().over(x));
        let value = self.value().zip(reciprocal).and_then(|(a, b)| scale(a, &b));
        let math = self.math.clone().over(other.math.clone());
        Term::new(math, value, Shape::Product, [&self, &other])
    }
}

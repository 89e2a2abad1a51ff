//! The polynomials whose signs answer the questions about one piece.
//!
//! Each formula is written once, for floats with error bounds and for exact numbers alike. A piece
//! is X / W, where X is the vector of the numerators. Its velocity is V / W², with V = X′W − XW′.

use super::local::Exact;
use super::rounded::{Floats, Rounded};
use crate::scalar::{Algebraic, Polynomial};

/// The arithmetic that the formulas need.
pub(super) trait Arithmetic: Sized {
    fn zero() -> Self;
    fn plus(&self, other: &Self) -> Self;
    fn minus(&self, other: &Self) -> Self;
    fn times(&self, other: &Self) -> Self;
    fn scaled_by(&self, factor: &Algebraic) -> Self;
    fn slope(&self) -> Self;
}

/// A function of the parameter, as a polynomial that has the same sign wherever W is positive.
#[derive(Clone)]
pub(super) enum Quantity {
    /// The derivative of a coordinate: a component of V.
    Velocity(usize),
    /// The square of the speed: V · V.
    SquaredSpeed,
    /// The signed curvature in the plane: V × V′, which is W⁴ times c′ × c″.
    Turning,
    /// A coordinate less a number.
    Above(usize, Algebraic),
    /// `normal · c − offset`.
    Side(Vec<Algebraic>, Algebraic),
    /// W² times the square of the distance from a point.
    SquaredDistance(Vec<Algebraic>),
    /// The derivative of the distance from a point p: (X − pW) · V.
    Receding(Vec<Algebraic>),
}

impl Quantity {
    /// The polynomial, from the `rows` of a piece: W, and then the numerators.
    pub(super) fn of<P: Arithmetic>(&self, rows: &[P]) -> P {
        let (weight, numerators) = (&rows[0], &rows[1..]);
        let above = |axis: usize, level| numerators[axis].minus(&weight.scaled_by(level));
        let sum = |term: &dyn Fn(usize) -> P| {
            (0..numerators.len()).fold(P::zero(), |sum, axis| sum.plus(&term(axis)))
        };
        let squared = |polynomial: P| polynomial.times(&polynomial);
        match self {
            Quantity::Velocity(axis) => velocity(rows, *axis),
            Quantity::SquaredSpeed => sum(&|axis| squared(velocity(rows, axis))),
            Quantity::Turning => {
                let (x, y) = (velocity(rows, 0), velocity(rows, 1));
                x.times(&y.slope()).minus(&y.times(&x.slope()))
            }
            Quantity::Above(axis, level) => above(*axis, level),
            Quantity::Side(normal, offset) => {
                sum(&|axis| numerators[axis].scaled_by(&normal[axis]))
                    .minus(&weight.scaled_by(offset))
            }
            Quantity::SquaredDistance(point) => sum(&|axis| squared(above(axis, &point[axis]))),
            Quantity::Receding(point) => {
                sum(&|axis| above(axis, &point[axis]).times(&velocity(rows, axis)))
            }
        }
    }
}

fn velocity<P: Arithmetic>(rows: &[P], axis: usize) -> P {
    let (weight, numerator) = (&rows[0], &rows[axis + 1]);
    numerator.slope().times(weight).minus(&numerator.times(&weight.slope()))
}

impl Arithmetic for Exact {
    fn zero() -> Self {
        Polynomial::zero()
    }

    fn plus(&self, other: &Self) -> Self {
        self + other
    }

    fn minus(&self, other: &Self) -> Self {
        self - other
    }

    fn times(&self, other: &Self) -> Self {
        self * other
    }

    fn scaled_by(&self, factor: &Algebraic) -> Self {
        self.scaled(factor)
    }

    fn slope(&self) -> Self {
        self.derivative()
    }
}

impl Arithmetic for Rounded {
    fn zero() -> Self {
        Rounded::new(Floats::new(), 0.0)
    }

    fn plus(&self, other: &Self) -> Self {
        self.sum(1.0, other)
    }

    fn minus(&self, other: &Self) -> Self {
        self.sum(-1.0, other)
    }

    fn times(&self, other: &Self) -> Self {
        self.product(other)
    }

    fn scaled_by(&self, factor: &Algebraic) -> Self {
        self.product(&Rounded::nearest(Floats::from_slice(&[factor.to_f64()])))
    }

    fn slope(&self) -> Self {
        self.differentiated()
    }
}

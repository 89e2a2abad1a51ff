//! Points and vectors of any dimension.

use std::fmt;
use std::ops::{Add, Deref, Mul, Neg, Sub};

use smallvec::SmallVec;

use super::error::{CurveError, Input, Result, ensure};
use crate::algebra::Matrix;
use crate::scalar::polynomial::generic_operator;
use crate::scalar::{Field, Rational};

/// A point or a vector, of any dimension. It dereferences to the slice of its coordinates.
///
/// Where two differ in dimension, the operators take the missing coordinates as 0. Curves refuse
/// mixed dimensions.
///
/// ```
/// use casteljau::{Point, Rational};
///
/// let (a, b): (Point, Point) = (Point::from_ints([0, 1]), Point::from_ints([1, 4]));
/// let middle = (a + b) * &Rational::new(1, 2);
/// assert_eq!(middle.to_string(), "(1/2, 5/2)");
/// assert_eq!(middle[0], Rational::new(1, 2));
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Point<S = Rational>(SmallVec<[S; 3]>);

impl<S: Field> Point<S> {
    /// The point with these coordinates.
    pub fn new(coordinates: impl IntoIterator<Item = S>) -> Self {
        coordinates.into_iter().collect()
    }

    /// The point with these whole coordinates.
    pub fn from_ints(coordinates: impl IntoIterator<Item = i64>) -> Self {
        coordinates.into_iter().map(S::from_int).collect()
    }

    /// The origin.
    pub fn zero(dimension: usize) -> Self {
        Point(SmallVec::from_elem(S::zero(), dimension))
    }

    /// The number of coordinates.
    pub fn dimension(&self) -> usize {
        self.0.len()
    }

    /// Whether every coordinate is 0.
    pub fn is_zero(&self) -> bool {
        self.iter().all(S::is_zero)
    }

    /// The point whose coordinates are the images of these.
    pub fn map<T>(&self, image: impl FnMut(&S) -> T) -> Point<T> {
        self.iter().map(image).collect()
    }

    /// This point over a number, or `None` if that is 0.
    pub fn over(&self, divisor: &S) -> Option<Self> {
        self.iter().map(|x| x.over(divisor)).collect()
    }

    /// The dot product.
    pub fn dot(&self, other: &Self) -> S {
        self.iter().zip(other).fold(S::zero(), |sum, (a, b)| sum.plus(&a.times(b)))
    }

    /// The squared area of the parallelogram on two vectors of one dimension.
    pub(super) fn wedge_squared(&self, other: &Self) -> S {
        let pairs = (0..self.len()).flat_map(|i| (0..i).map(move |j| (i, j)));
        pairs.fold(S::zero(), |sum, (i, j)| {
            let minor = self[i].times(&other[j]).minus(&self[j].times(&other[i]));
            sum.plus(&minor.times(&minor))
        })
    }

    /// A point with no coordinates yet.
    #[inline]
    pub(crate) fn empty() -> Self {
        Point(SmallVec::new())
    }

    #[inline]
    pub(crate) fn push(&mut self, coordinate: S) {
        self.0.push(coordinate);
    }

    pub(super) fn coordinates_mut(&mut self) -> &mut [S] {
        &mut self.0
    }

    /// As [`Point::map`], taking the coordinates.
    pub(super) fn convert<T>(self, image: impl FnMut(S) -> T) -> Point<T> {
        self.0.into_iter().map(image).collect()
    }

    /// This point with one more coordinate before the others, such as a weight.
    pub(super) fn after(&self, first: S) -> Self {
        std::iter::once(first).chain(self.iter().cloned()).collect()
    }

    /// This point without its first coordinate.
    pub(super) fn rest(&self) -> Self {
        self.iter().skip(1).cloned().collect()
    }

    fn zip_with(&self, other: &Self, operation: impl Fn(&S, &S) -> S) -> Self {
        let zero = S::zero();
        (0..self.len().max(other.len()))
            .map(|i| operation(self.get(i).unwrap_or(&zero), other.get(i).unwrap_or(&zero)))
            .collect()
    }
}

/// Checks that all `points` are finite and have that dimension.
pub(super) fn check_points<S: Field>(
    input: Input,
    points: &[Point<S>],
    expected: usize,
) -> Result<()> {
    for (index, point) in points.iter().enumerate() {
        let found = point.dimension();
        ensure(found == expected, CurveError::Dimension { input, index, expected, found })?;
        ensure(point.iter().all(S::is_finite), CurveError::NotFinite { input, index })?;
    }
    Ok(())
}

/// The matrix with these points, all of one dimension, as its rows.
pub(super) fn to_matrix<S: Field>(points: &[Point<S>]) -> Matrix<S> {
    let rows = points.iter().map(|point| point.iter().cloned().enumerate().collect());
    Matrix::from_entries(points.first().map_or(0, Point::dimension), rows)
}

/// The rows of a matrix, as points.
pub(super) fn to_points<S: Field>(matrix: &Matrix<S>) -> Vec<Point<S>> {
    matrix.to_rows().into_iter().map(Point::new).collect()
}

impl<S> Deref for Point<S> {
    type Target = [S];
    fn deref(&self) -> &[S] {
        &self.0
    }
}

impl<S> FromIterator<S> for Point<S> {
    fn from_iter<I: IntoIterator<Item = S>>(coordinates: I) -> Self {
        // `SmallVec`'s own `collect` is much more code, and this is compiled for over 100 iterators.
        let mut all = SmallVec::new();
        for coordinate in coordinates {
            all.push(coordinate);
        }
        Point(all)
    }
}

impl<S> IntoIterator for Point<S> {
    type Item = S;
    type IntoIter = std::vec::IntoIter<S>;
    fn into_iter(self) -> Self::IntoIter {
        self.0.into_vec().into_iter()
    }
}

impl<'a, S> IntoIterator for &'a Point<S> {
    type Item = &'a S;
    type IntoIter = std::slice::Iter<'a, S>;
    fn into_iter(self) -> Self::IntoIter {
        self.0.iter()
    }
}

impl<S, const N: usize> From<[S; N]> for Point<S> {
    fn from(coordinates: [S; N]) -> Self {
        coordinates.into_iter().collect()
    }
}

impl<S> From<Vec<S>> for Point<S> {
    fn from(coordinates: Vec<S>) -> Self {
        coordinates.into_iter().collect()
    }
}

generic_operator!(Point, Add::add, |a, b| a.zip_with(b, S::plus));
generic_operator!(Point, Sub::sub, |a, b| a.zip_with(b, S::minus));

impl<S: Field> Mul<&S> for &Point<S> {
    type Output = Point<S>;
    fn mul(self, factor: &S) -> Point<S> {
        self.map(|x| x.times(factor))
    }
}

impl<S: Field> Mul<&S> for Point<S> {
    type Output = Point<S>;
    fn mul(self, factor: &S) -> Point<S> {
        &self * factor
    }
}

impl<S: Field> Neg for &Point<S> {
    type Output = Point<S>;
    fn neg(self) -> Point<S> {
        self.map(S::negated)
    }
}

impl<S: Field> Neg for Point<S> {
    type Output = Point<S>;
    fn neg(self) -> Point<S> {
        -&self
    }
}

impl<S> Point<S> {
    fn write(
        &self,
        f: &mut fmt::Formatter<'_>,
        each: fn(&S, &mut fmt::Formatter<'_>) -> fmt::Result,
    ) -> fmt::Result {
        f.write_str("(")?;
        for (i, coordinate) in self.iter().enumerate() {
            f.write_str(if i == 0 { "" } else { ", " })?;
            each(coordinate, f)?;
        }
        f.write_str(")")
    }
}

impl<S: fmt::Display> fmt::Display for Point<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write(f, S::fmt)
    }
}

impl<S: fmt::Debug> fmt::Debug for Point<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write(f, S::fmt)
    }
}

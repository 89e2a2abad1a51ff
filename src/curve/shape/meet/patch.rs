//! Polynomials in two parameters on the unit square, in the Bernstein basis and in floats.

use crate::budget::charge;
use crate::curve::shape::rounded::{Floats, Rounded, rounding, split, value_and_slope};

/// The index of the parameter s, of the first curve, in a pair.
pub(super) const S: usize = 0;
/// The index of the parameter t, of the second curve.
pub(super) const T: usize = 1;

/// A polynomial in s and t. Its coefficients are stored row by row, a row for each index of s.
#[derive(Clone, Debug)]
pub(super) struct Patch {
    coefficients: Rounded,
    degrees: [usize; 2],
}

impl Patch {
    /// The product of a polynomial in s and one in t. Neither is empty.
    pub(super) fn product(in_s: &Rounded, in_t: &Rounded) -> Self {
        charge(32 * (in_s.values.len() * in_t.values.len()) as u64);
        let mut values = Floats::from_elem(0.0, in_s.values.len() * in_t.values.len());
        for (row, a) in values.chunks_mut(in_t.values.len()).zip(&in_s.values) {
            row.iter_mut().zip(&in_t.values).for_each(|(value, b)| *value = a * b);
        }
        let carried = in_s.error * (in_t.magnitude + in_t.error) + in_t.error * in_s.magnitude;
        Patch {
            coefficients: Rounded::new(
                values,
                carried + rounding(1, in_s.magnitude * in_t.magnitude),
            ),
            degrees: [in_s.values.len() - 1, in_t.values.len() - 1],
        }
    }

    /// `a · self + b · other`, for two patches of the same degrees.
    pub(super) fn combined(&self, a: f64, other: &Patch, b: f64) -> Patch {
        Patch {
            coefficients: self.coefficients.combined(a, &other.coefficients, b),
            degrees: self.degrees,
        }
    }

    /// Whether it surely has no zero on the square.
    pub(super) fn has_one_sign(&self) -> bool {
        self.coefficients.has_one_sign()
    }

    /// Whether every coefficient but that of one `corner` is surely positive. If the polynomial is
    /// 0 at that corner, it then has no other zero.
    pub(super) fn is_positive_but_at(&self, corner: [usize; 2]) -> bool {
        let Rounded { values, error, .. } = &self.coefficients;
        let skipped = self.index_of(corner);
        values.iter().enumerate().all(|(index, value)| index == skipped || value > error)
    }

    fn index_of(&self, corner: [usize; 2]) -> usize {
        let [n, m] = self.degrees;
        corner[S] * n * (m + 1) + corner[T] * m
    }

    /// The value at a corner, whose coordinates are 0 or 1.
    pub(super) fn at_corner(&self, corner: [usize; 2]) -> f64 {
        self.coefficients.values[self.index_of(corner)]
    }

    /// Roughly the derivatives by s and by t, from the corners.
    pub(super) fn mean_gradient(&self) -> [f64; 2] {
        let [a, b, c, d] = [[0, 0], [0, 1], [1, 0], [1, 1]].map(|corner| self.at_corner(corner));
        [0.5 * (c + d - a - b), 0.5 * (b + d - a - c)]
    }

    /// A proven bound on how far the derivative by `parameter` is from `expected`, on the square.
    pub(super) fn slope_deviation(&self, parameter: usize, expected: f64) -> f64 {
        let values = &self.coefficients.values[..];
        let (degree, width) = (self.degrees[parameter] as f64, self.degrees[T] + 1);
        let mut most = if degree == 0.0 { expected.abs() } else { 0.0 };
        let mut see = |before: f64, after: f64| {
            most = most.max((degree * (after - before) - expected).abs());
        };
        if parameter == S {
            values.iter().zip(&values[width..]).for_each(|(a, b)| see(*a, *b));
        } else {
            let pairs = values.chunks(width).flat_map(|row| row.windows(2));
            pairs.for_each(|pair| see(pair[0], pair[1]));
        }
        most + rounding(2, most) + 2.0 * degree * self.coefficients.error_after(1)
    }

    /// The value and the gradient at a point.
    pub(super) fn value_and_gradient(&self, at: [f64; 2]) -> (f64, [f64; 2]) {
        let rows = self.coefficients.values.chunks(self.degrees[T] + 1);
        let (values, slopes): (Floats, Floats) =
            rows.map(|row| value_and_slope(row, at[T])).unzip();
        let (value, by_s) = value_and_slope(&values, at[S]);
        (value, [by_s, value_and_slope(&slopes, at[S]).0])
    }

    /// A bound on the error of a value at a point of the square.
    pub(super) fn value_error(&self) -> f64 {
        self.coefficients.error_after(self.degrees[S] + self.degrees[T])
    }

    /// The parts before and after the value `ratio` of a parameter, each on the unit square.
    pub(super) fn split(&self, parameter: usize, ratio: f64) -> [Patch; 2] {
        let (degree, width) = (self.degrees[parameter], self.degrees[T] + 1);
        let (stride, step) = if parameter == S { (width, 1) } else { (1, width) };
        let mut left = Floats::from_slice(&self.coefficients.values);
        let mut right = Floats::from_slice(&left);
        for line in 0..=self.degrees[1 - parameter] {
            let (left, right) = (&mut left[line * step..], &mut right[line * step..]);
            split(left, right, degree, stride, ratio);
        }
        let error = self.coefficients.error_after(degree);
        [left, right].map(|values| Patch {
            coefficients: Rounded::new(values, error),
            degrees: self.degrees,
        })
    }
}

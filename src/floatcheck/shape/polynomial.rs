//! Polynomials on [0, 1] in floats, in the Bernstein basis.
//!
//! That basis is the best conditioned for finding roots: see Farouki and Rajan, "On the numerical
//! condition of polynomials in Bernstein form" (1987).

use super::{Piece, Vector};

/// Bisection stops at this width, which is below the spacing of floats over most of [0, 1].
const FINEST_BRACKET: f64 = f64::EPSILON / 16.0;

/// The Bernstein coefficients.
#[derive(Clone, Debug)]
pub(in crate::floatcheck) struct Bernstein(pub Vec<f64>);

pub(super) fn binomials(n: usize) -> Vec<f64> {
    let mut row = vec![1.0];
    for k in 0..n {
        row.push(row[k] * (n - k) as f64 / (k + 1) as f64);
    }
    row
}

impl Bernstein {
    /// The numerator of `value(c(t))` for a `piece` c, where `value` is an affine function.
    pub fn numerator(piece: &Piece, value: impl Fn(Vector) -> f64) -> Self {
        let weights = piece.weights.iter().chain(std::iter::repeat(&1.0));
        Bernstein(piece.points.iter().zip(weights).map(|(&p, w)| value(p) * w).collect())
    }

    /// The numerator of a coordinate, measured from `origin` so that a large offset cancels at once.
    pub fn coordinate(piece: &Piece, axis: usize, origin: Vector) -> Self {
        Bernstein::numerator(piece, |point| (point - origin).to_array()[axis])
    }

    /// The numerator of a coordinate of the derivative, whose denominator is that of `piece` squared.
    pub fn slope(piece: &Piece, axis: usize) -> Self {
        let numerator = Bernstein::coordinate(piece, axis, piece.first());
        if piece.weights.is_empty() {
            return numerator.derivative();
        }
        let denominator = Bernstein(piece.weights.clone());
        numerator
            .derivative()
            .times(&denominator)
            .minus(&numerator.times(&denominator.derivative()))
    }

    pub fn derivative(&self) -> Self {
        let n = (self.0.len() - 1) as f64;
        match self.0[..] {
            [_] => Bernstein(vec![0.0]),
            _ => Bernstein(self.0.windows(2).map(|pair| n * (pair[1] - pair[0])).collect()),
        }
    }

    pub fn times(&self, other: &Self) -> Self {
        let (m, n) = (self.0.len() - 1, other.0.len() - 1);
        let [left, right, both] = [m, n, m + n].map(binomials);
        let mut product = vec![0.0; m + n + 1];
        for (i, a) in self.0.iter().enumerate() {
            for (j, b) in other.0.iter().enumerate() {
                product[i + j] += left[i] * right[j] / both[i + j] * a * b;
            }
        }
        Bernstein(product)
    }

    /// The sum of two polynomials of one degree.
    pub fn plus(&self, other: &Self) -> Self {
        Bernstein(self.0.iter().zip(&other.0).map(|(a, b)| a + b).collect())
    }

    /// The difference of two polynomials of one degree.
    pub fn minus(&self, other: &Self) -> Self {
        Bernstein(self.0.iter().zip(&other.0).map(|(a, b)| a - b).collect())
    }

    /// The integral over [0, 1].
    pub fn integral(&self) -> f64 {
        self.0.iter().sum::<f64>() / self.0.len() as f64
    }

    /// The value, by Horner's rule nested in the Bernstein basis.
    pub fn at(&self, t: f64) -> f64 {
        let (n, s) = (self.0.len() - 1, 1.0 - t);
        let (mut sum, mut power, mut binomial) = (self.0[0], 1.0, 1.0);
        for k in 1..n + 1 {
            power *= t;
            binomial = binomial * (n + 1 - k) as f64 / k as f64;
            sum = sum * s + binomial * power * self.0[k];
        }
        sum
    }

    /// Whether it is positive just after 0, and just before 1; `None` if it is 0 everywhere.
    pub fn end_signs(&self) -> Option<(bool, bool)> {
        let signs = || self.0.iter().filter(|&&x| x != 0.0).map(|&x| x > 0.0);
        signs().next().zip(signs().next_back())
    }

    /// The parameters at which it changes sign, in ascending order.
    ///
    /// It is monotonic between those of its derivative, so each such interval is bisected if its ends
    /// differ in sign. By Descartes' rule, the derivative is not needed if the coefficients change
    /// sign at most once.
    pub fn sign_changes(&self) -> Vec<f64> {
        let Some((mut is_positive, ends_positive)) = self.end_signs() else {
            return Vec::new();
        };
        let signs = Vec::from_iter(self.0.iter().filter(|&&x| x != 0.0).map(|&x| x > 0.0));
        let turns = match signs.windows(2).filter(|pair| pair[0] != pair[1]).count() {
            0 | 1 => Vec::new(),
            _ => self.derivative().sign_changes(),
        };
        let inner = turns.into_iter().map(|t| (t, self.at(t))).filter(|&(_, value)| value != 0.0);
        let (mut low, mut roots) = (0.0, Vec::new());
        for (high, sign) in inner.map(|(t, value)| (t, value > 0.0)).chain([(1.0, ends_positive)]) {
            if sign != is_positive {
                roots.push(self.bisect(low, high, is_positive));
            }
            (low, is_positive) = (high, sign);
        }
        roots
    }

    fn bisect(&self, mut low: f64, mut high: f64, starts_positive: bool) -> f64 {
        loop {
            let middle = (low + high) / 2.0;
            let value = self.at(middle);
            if value == 0.0 || middle == low || middle == high || high - low < FINEST_BRACKET {
                return middle;
            }
            if (value > 0.0) == starts_positive {
                low = middle;
            } else {
                high = middle;
            }
        }
    }
}

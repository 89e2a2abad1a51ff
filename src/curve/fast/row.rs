//! De Boor's steps on integers over one denominator.

use num_bigint::BigInt;

use super::{cleared, point, rationals};
use crate::curve::Point;
use crate::curve::de_boor::ratio;
use crate::scalar::rational::integer::product;
use crate::scalar::{Field, Rational};

/// A row of de Boor's triangle, with the arguments that are still to be fixed.
pub(in crate::curve) struct IntegerRow<'a> {
    numerators: Vec<BigInt>,
    denominator: BigInt,
    dimension: usize,
    knots: Vec<&'a Rational>,
    arguments: std::vec::IntoIter<&'a Rational>,
}

impl<'a> IntegerRow<'a> {
    /// Gives `None` also where the plain algorithm is quicker: on a short row that stays in words.
    pub(in crate::curve) fn new<S: Field>(
        row: &[Point<S>],
        knots: &'a [S],
        arguments: impl IntoIterator<Item = &'a S>,
    ) -> Option<Self> {
        if !S::EXACT || row.len() < 3 {
            return None;
        }
        let arguments = rationals(arguments.into_iter().take(row.len() - 1))?.into_iter();
        let knots = rationals(knots)?;
        if row.len() <= 4 {
            let longest = rationals(row.iter().flatten())?.iter().map(|x| x.bits()).max()?;
            // Only differences of knots enter the steps, so those far along a spline are short too.
            // Three steps on numbers this short stay well within a word.
            let short = |x: &Rational| longest + 3 * x.bits() <= 48;
            let near = |x: &&Rational| short(x) || short(&(*x - knots[0]));
            if knots.iter().chain(arguments.as_slice()).all(near) {
                return None;
            }
        }
        let (numerators, denominator) = cleared(row)?;
        Some(IntegerRow {
            numerators,
            denominator,
            dimension: row[0].dimension(),
            knots,
            arguments,
        })
    }

    /// Fixes the next argument, if one is left.
    pub(in crate::curve) fn step(&mut self) -> bool {
        let Some(u) = self.arguments.next() else {
            return false;
        };
        let (middle, count) = (self.knots.len() / 2, self.arguments.len() + 1);
        let (low, high) = self.knots[middle - count..middle + count].split_at(count);
        // In a Bézier curve every pair of points is mixed in the same ratio.
        let distinct =
            if low[0] == low[count - 1] && high[0] == high[count - 1] { 1 } else { count };
        let ratios: Vec<_> =
            (0..distinct).map(|i| ratio(&(u - low[i]), &(high[i] - low[i]))).collect();
        let (of_next, common) = Rational::cleared(ratios.iter());
        let of_own: Vec<_> = of_next.iter().map(|ratio| &common - ratio).collect();
        for at in 0..count * self.dimension {
            let i = (at / self.dimension).min(distinct - 1);
            let next = product(&self.numerators[at + self.dimension], &of_next[i]);
            self.numerators[at] = product(&self.numerators[at], &of_own[i]) + next;
        }
        self.numerators.truncate(count * self.dimension);
        self.denominator = product(&self.denominator, &common);
        true
    }

    /// The point of that `index` in the row, in lowest terms.
    pub(in crate::curve) fn point<S: Field>(&self, index: usize) -> Point<S> {
        point(&self.numerators[index * self.dimension..][..self.dimension], &self.denominator)
    }
}

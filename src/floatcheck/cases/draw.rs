//! The random choices from which cases are drawn.
//!
//! Stored baselines name cases by number, so what a seed draws must never change: new kinds of case
//! go into new families. Only IEEE arithmetic is used, which gives the same cases on every machine.

use super::Family;
use crate::floatcheck::precision::power_of_two;
use crate::floatcheck::{Coverage, Operation, Precision};
use crate::random::Random;

/// One attempt at drawing a case.
pub(super) struct Draw<'a> {
    pub(super) operation: Operation,
    pub(super) family: Family,
    pub(super) coverage: &'a Coverage,
    /// How many attempts gave no valid request. Later ones draw plainer data.
    pub(super) attempt: u32,
    pub(super) random: &'a mut Random,
}

impl Draw<'_> {
    pub(super) fn whole(&mut self, low: usize, high: usize) -> usize {
        self.random.between(low as i64, high as i64) as usize
    }

    pub(super) fn one_in(&mut self, count: usize) -> bool {
        self.whole(1, count) == 1
    }

    pub(super) fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.whole(0, items.len() - 1)]
    }

    pub(super) fn real(&mut self, low: f64, high: f64) -> f64 {
        let fraction = (self.random.bits() >> 1) as f64 * power_of_two(-63);
        low + (high - low) * fraction
    }

    pub(super) fn sign(&mut self) -> f64 {
        self.pick(&[-1.0, 1.0])
    }

    /// A power of two whose exponent is within the range given for the subject's precision. It
    /// comes closer to 1 in later attempts, since a large one may be why the earlier ones failed.
    pub(super) fn magnitude(&mut self, for_f64: (i32, i32), for_f32: (i32, i32)) -> f64 {
        let (low, high) = match self.coverage.precision {
            Precision::F64 => for_f64,
            Precision::F32 => for_f32,
        };
        let exponent = self.random.between(low.into(), high.into()) as i32;
        power_of_two((exponent / (1 + self.attempt as i32 / 2)).max(2))
    }

    /// A factor that takes coordinates of up to 2¹⁰ close to overflow, or close to underflow. The
    /// exponent is at most `most`, and large enough for a square to be out of range.
    pub(super) fn extreme_scale(&mut self, most: i32) -> f64 {
        let least = self.coverage.precision.extreme_exponent() * 5 / 8;
        let exponent = if self.one_in(2) {
            most
        } else {
            self.random.between(least.into(), most.into()) as i32
        };
        power_of_two(self.pick(&[exponent - 10, -exponent]))
    }
}

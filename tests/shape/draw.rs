//! Seeded curves.

use casteljau::{Bezier, Point, Rational, Spline};
use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

pub struct Draw(TestRng);

/// The number of rounds of a seeded test, times the variable `SHAPE_ROUNDS` if that is set.
pub fn rounds(usual: usize) -> usize {
    usual * std::env::var("SHAPE_ROUNDS").map_or(1, |factor| factor.parse().unwrap())
}

impl Draw {
    pub fn new(seed: u8) -> Self {
        Draw(TestRng::from_seed(RngAlgorithm::ChaCha, &[seed; 32]))
    }

    pub fn between(&mut self, low: i64, high: i64) -> i64 {
        low + (self.0.next_u64() % (high - low + 1) as u64) as i64
    }

    /// A fraction strictly between 0 and 1.
    pub fn parameter(&mut self) -> Rational {
        let parts = self.between(2, 9);
        Rational::new(self.between(1, parts - 1), parts)
    }

    /// A point of a grid. On a coarse one, ends, tangents and control points often coincide.
    pub fn point(&mut self, dimension: usize, magnitude: i64) -> Point {
        Point::from_ints((0..dimension).map(|_| self.between(-magnitude, magnitude)))
    }

    /// A curve that has positive weights one time in three.
    pub fn bezier(&mut self, degree: i64, dimension: usize, magnitude: i64) -> Bezier {
        let points = (0..=degree).map(|_| self.point(dimension, magnitude)).collect();
        match self.between(0, 2) {
            0 => {
                let weights = (0..=degree).map(|_| self.between(1, 4).into()).collect();
                Bezier::rational(points, weights).unwrap()
            }
            _ => Bezier::new(points).unwrap(),
        }
    }

    /// A plane curve of degree 1 to 4, on a grid that is coarse or fine.
    pub fn any_bezier(&mut self) -> Bezier {
        let (degree, magnitude) = (self.between(1, 4), [2, 3, 1000][self.between(0, 2) as usize]);
        self.bezier(degree, 2, magnitude)
    }

    /// A uniform cubic spline whose control points walk at random.
    pub fn walk(&mut self, spans: i64) -> Spline {
        let mut at = Point::from_ints([0, 0]);
        let points = (0..spans + 3).map(|_| {
            at = &at + self.point(2, 1000);
            at.clone()
        });
        Spline::new(3, points.collect(), (0..spans + 5).map(Rational::from).collect()).unwrap()
    }
}

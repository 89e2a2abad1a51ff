//! Points and vectors of the plane or of space, in floats.

use std::ops::{Add, Mul, Sub};

/// In the plane, `z` is 0.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(in crate::floatcheck) struct Vector {
    pub x: f64,
    pub y: f64,
    pub z: f64,
}

// The judges spend their time in these, and users run them in debug builds, which inline only what
// they are told to.
impl Vector {
    /// The first three coordinates; those that are missing are 0.
    pub fn from_slice(coordinates: &[f64]) -> Self {
        let [x, y, z] = [0, 1, 2].map(|axis| coordinates.get(axis).copied().unwrap_or(0.0));
        Vector { x, y, z }
    }

    pub fn to_array(self) -> [f64; 3] {
        [self.x, self.y, self.z]
    }

    pub fn to_vec(self, dimension: usize) -> Vec<f64> {
        self.to_array()[..dimension].to_vec()
    }

    pub fn map(self, change: impl FnMut(f64) -> f64) -> Self {
        let [x, y, z] = self.to_array().map(change);
        Vector { x, y, z }
    }

    #[inline(always)]
    pub fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y + self.z * other.z
    }

    /// The cross product of two plane vectors.
    #[inline(always)]
    pub fn cross(self, other: Self) -> f64 {
        self.x * other.y - self.y * other.x
    }

    /// A plane vector, turned anticlockwise by a right angle.
    pub fn perpendicular(self) -> Self {
        Vector::from_slice(&[-self.y, self.x])
    }

    /// The vector of length 1 in the same direction.
    pub fn unit(self) -> Self {
        self * (1.0 / self.length())
    }

    /// The plane vector of length 1 at that `angle` from the x axis.
    pub fn at_angle(angle: f64) -> Self {
        Vector { x: angle.cos(), y: angle.sin(), z: 0.0 }
    }

    #[inline(always)]
    pub fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    #[inline(always)]
    pub fn distance(self, other: Self) -> f64 {
        (self - other).length()
    }

    /// The point at `t` on the way to `other`. At 0 and at 1 it is exact.
    #[inline(always)]
    pub fn lerp(self, other: Self, t: f64) -> Self {
        self * (1.0 - t) + other * t
    }

    /// The parameter of the nearest point of the segment from `start` to `end`.
    #[inline(always)]
    pub fn project(self, start: Self, end: Self) -> f64 {
        let along = end - start;
        let (projection, squared_length) = ((self - start).dot(along), along.dot(along));
        if projection <= 0.0 {
            0.0
        } else if projection >= squared_length {
            1.0
        } else {
            projection / squared_length
        }
    }

    #[inline(always)]
    pub fn distance_to_segment(self, start: Self, end: Self) -> f64 {
        (self - start).distance((end - start) * self.project(start, end))
    }
}

impl Add for Vector {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        let (x, y, z) = (self.x + other.x, self.y + other.y, self.z + other.z);
        Vector { x, y, z }
    }
}

impl Sub for Vector {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        let (x, y, z) = (self.x - other.x, self.y - other.y, self.z - other.z);
        Vector { x, y, z }
    }
}

impl Mul<f64> for Vector {
    type Output = Self;

    #[inline(always)]
    fn mul(self, factor: f64) -> Self {
        let (x, y, z) = (self.x * factor, self.y * factor, self.z * factor);
        Vector { x, y, z }
    }
}

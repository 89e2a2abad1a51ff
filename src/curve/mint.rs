//! Conversions with the points and vectors of `mint`, which kurbo, glam, euclid and nalgebra all
//! convert to and from.

use super::error::{CurveError, Input};
use super::point::Point;

macro_rules! conversions {
    ($($type:ident: $dimension:literal),*) => {$(
        impl<S> From<mint::$type<S>> for Point<S> {
            fn from(point: mint::$type<S>) -> Self {
                Point::from(Into::<[S; $dimension]>::into(point))
            }
        }

        /// Fails if the point has another dimension.
        impl<S> TryFrom<Point<S>> for mint::$type<S> {
            type Error = CurveError;

            fn try_from(point: Point<S>) -> Result<Self, CurveError> {
                coordinates::<S, $dimension>(point).map(Self::from)
            }
        }
    )*};
}

conversions!(Point2: 2, Point3: 3, Vector2: 2, Vector3: 3, Vector4: 4);

fn coordinates<S, const N: usize>(point: Point<S>) -> Result<[S; N], CurveError> {
    <[S; N]>::try_from(Vec::from_iter(point)).map_err(|all| CurveError::Dimension {
        input: Input::Points,
        index: 0,
        expected: N,
        found: all.len(),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn converts_both_ways_in_the_same_dimension_only() {
        let theirs = mint::Point3 { x: 1.0, y: 2.0, z: 3.0 };
        let ours: Point<f64> = theirs.into();
        assert_eq!(*ours, [1.0, 2.0, 3.0]);
        assert_eq!(ours.clone().try_into(), Ok(theirs));
        let error = mint::Vector2::try_from(ours).unwrap_err();
        assert!(error.to_string().contains("dimension 3, not 2"));
    }
}

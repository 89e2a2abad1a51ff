//! lyon_geom: quadratics and cubics in the plane, in `f64` or `f32`.

use std::marker::PhantomData;

use casteljau::floatcheck::{Answer, Coverage, Curve, Precision, Refusal, Subject};
use lyon_geom::{CubicBezierSegment, Point, QuadraticBezierSegment, Scalar, point};

pub struct Lyon<S>(PhantomData<fn() -> S>);

impl<S> Lyon<S> {
    pub fn new() -> Self {
        Lyon(PhantomData)
    }
}

fn cast<S: Scalar>(x: f64) -> S {
    S::from(x).unwrap()
}

fn vertex<S: Scalar>(curve: &Curve, i: usize) -> Point<S> {
    point(cast(curve.points[i][0]), cast(curve.points[i][1]))
}

fn quadratic<S: Scalar>(curve: &Curve) -> QuadraticBezierSegment<S> {
    let [from, ctrl, to] = [0, 1, 2].map(|i| vertex(curve, i));
    QuadraticBezierSegment { from, ctrl, to }
}

fn cubic<S: Scalar>(curve: &Curve) -> CubicBezierSegment<S> {
    let [from, ctrl1, ctrl2, to] = [0, 1, 2, 3].map(|i| vertex(curve, i));
    CubicBezierSegment {
        from,
        ctrl1,
        ctrl2,
        to,
    }
}

fn coordinates<S: Scalar>(p: Point<S>) -> Vec<f64> {
    p.to_f64().to_array().into()
}

fn from_quadratic<S: Scalar>(c: QuadraticBezierSegment<S>) -> Curve {
    Curve::bezier([c.from, c.ctrl, c.to].map(coordinates))
}

fn from_cubic<S: Scalar>(c: CubicBezierSegment<S>) -> Curve {
    Curve::bezier([c.from, c.ctrl1, c.ctrl2, c.to].map(coordinates))
}

impl<S: Scalar + 'static> Subject for Lyon<S> {
    fn coverage(&self) -> Coverage {
        let precision = if size_of::<S>() == 4 {
            Precision::F32
        } else {
            Precision::F64
        };
        Coverage::beziers()
            .degrees(2..=3)
            .dimensions(2..=2)
            .precision(precision)
    }

    fn eval(&self, curve: &Curve, at: f64) -> Answer<Vec<f64>> {
        Ok(coordinates::<S>(match curve.degree {
            2 => quadratic(curve).sample(cast(at)),
            _ => cubic(curve).sample(cast(at)),
        }))
    }

    fn derivative(&self, curve: &Curve, at: f64, order: usize) -> Answer<Vec<f64>> {
        let vector = match (curve.degree, order) {
            (2, 1) => quadratic::<S>(curve).derivative(cast(at)),
            (3, 1) => cubic::<S>(curve).derivative(cast(at)),
            _ => return Err(Refusal::Unsupported),
        };
        Ok(coordinates(vector.to_point()))
    }

    fn split(&self, curve: &Curve, at: f64) -> Answer<[Curve; 2]> {
        Ok(match curve.degree {
            2 => <[_; 2]>::from(quadratic::<S>(curve).split(cast(at))).map(from_quadratic),
            _ => <[_; 2]>::from(cubic::<S>(curve).split(cast(at))).map(from_cubic),
        })
    }

    fn elevate(&self, curve: &Curve) -> Answer<Curve> {
        match curve.degree {
            2 => Ok(from_cubic(quadratic::<S>(curve).to_cubic())),
            _ => Err(Refusal::Unsupported),
        }
    }

    fn reduce(&self, curve: &Curve) -> Answer<Curve> {
        match curve.degree {
            3 => Ok(from_quadratic(cubic::<S>(curve).to_quadratic())),
            _ => Err(Refusal::Unsupported),
        }
    }
}

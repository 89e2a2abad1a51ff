//! lyon_geom: quadratics and cubics in the plane, in `f64` or `f32`.

use std::marker::PhantomData;

use casteljau::floatcheck::{Answer, Coverage, Curve, Precision, Refusal, Subject};
use lyon_geom::{
    Angle, Arc, CubicBezierSegment, Line, LineSegment, Point, QuadraticBezierSegment, Scalar, point,
};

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
    CubicBezierSegment { from, ctrl1, ctrl2, to }
}

fn coordinates<S: Scalar>(p: Point<S>) -> Vec<f64> {
    p.to_f64().to_array().into()
}

fn number<S: Scalar>(x: S) -> f64 {
    x.to_f64().unwrap()
}

fn require_degree(curve: &Curve, degree: usize) -> Answer<()> {
    (curve.degree == degree).then_some(()).ok_or(Refusal::Unsupported)
}

fn from_quadratic<S: Scalar>(c: QuadraticBezierSegment<S>) -> Curve {
    Curve::bezier([c.from, c.ctrl, c.to].map(coordinates))
}

fn from_cubic<S: Scalar>(c: CubicBezierSegment<S>) -> Curve {
    Curve::bezier([c.from, c.ctrl1, c.ctrl2, c.to].map(coordinates))
}

impl<S: Scalar + 'static> Subject for Lyon<S> {
    fn coverage(&self) -> Coverage {
        let precision = if size_of::<S>() == 4 { Precision::F32 } else { Precision::F64 };
        Coverage::beziers().degrees(2..=3).dimensions(2..=2).precision(precision)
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

    fn bounding_box(&self, curve: &Curve) -> Answer<[Vec<f64>; 2]> {
        let corners = match curve.degree {
            2 => quadratic::<S>(curve).bounding_box(),
            _ => cubic::<S>(curve).bounding_box(),
        };
        Ok([corners.min, corners.max].map(coordinates))
    }

    fn extrema(&self, curve: &Curve) -> Answer<Vec<f64>> {
        let mut all = Vec::new();
        if curve.degree == 2 {
            let quadratic = quadratic::<S>(curve);
            all.extend(quadratic.local_x_extremum_t());
            all.extend(quadratic.local_y_extremum_t());
        } else {
            cubic::<S>(curve).for_each_local_x_extremum_t(&mut |at| all.push(at));
            cubic::<S>(curve).for_each_local_y_extremum_t(&mut |at| all.push(at));
        }
        Ok(all.into_iter().map(number).collect())
    }

    fn inflections(&self, curve: &Curve) -> Answer<Vec<f64>> {
        require_degree(curve, 3)?;
        let mut all = Vec::new();
        cubic::<S>(curve).for_each_inflection_t(&mut |at| all.push(number(at)));
        Ok(all)
    }

    fn nearest(&self, curve: &Curve, to: &[f64], _: f64) -> Answer<f64> {
        require_degree(curve, 2)?;
        Ok(number(quadratic::<S>(curve).closest_point(point(cast(to[0]), cast(to[1])))))
    }

    fn intersect_line(&self, curve: &Curve, line: [[f64; 2]; 2]) -> Answer<Vec<f64>> {
        let [start, end] = line.map(|[x, y]| point::<S>(cast(x), cast(y)));
        let line = Line { point: start, vector: end - start };
        Ok(match curve.degree {
            2 => quadratic(curve).line_intersections_t(&line).into_iter().map(number).collect(),
            _ => cubic(curve).line_intersections_t(&line).into_iter().map(number).collect(),
        })
    }

    fn intersect(&self, curve: &Curve, other: &Curve, _: f64) -> Answer<Vec<[f64; 2]>> {
        require_degree(curve, 3)?;
        let found = match other.degree {
            2 => cubic::<S>(curve).quadratic_intersections_t(&quadratic(other)),
            _ => cubic::<S>(curve).cubic_intersections_t(&cubic(other)),
        };
        Ok(found.into_iter().map(|(s, t)| [s, t].map(number)).collect())
    }

    // The tolerance of a cubic's `approximate_length` is that of the quadratics which replace it, and
    // says nothing of the length. So only quadratics are checked.
    fn length(&self, curve: &Curve, _: f64) -> Answer<f64> {
        require_degree(curve, 2)?;
        Ok(number(quadratic::<S>(curve).length()))
    }

    fn flatten(&self, curve: &Curve, accuracy: f64) -> Answer<Vec<Vec<f64>>> {
        let mut vertices = vec![curve.points[0].clone()];
        let mut add = |side: &LineSegment<S>| vertices.push(coordinates(side.to));
        match curve.degree {
            2 => quadratic(curve).for_each_flattened(cast(accuracy), &mut add),
            _ => cubic(curve).for_each_flattened(cast(accuracy), &mut add),
        }
        Ok(vertices)
    }

    fn to_quadratics(&self, curve: &Curve, accuracy: f64) -> Answer<Vec<Curve>> {
        let mut all = Vec::new();
        cubic::<S>(curve)
            .for_each_quadratic_bezier(cast(accuracy), &mut |part| all.push(from_quadratic(*part)));
        Ok(all)
    }

    // Only the polyline takes a tolerance. The cubics err by 0.002 of the radius and the quadratics by
    // 0.0032, so each of those answers where the accuracy allows for that.
    fn arc(
        &self,
        [x, y]: [f64; 2],
        radius: f64,
        start: f64,
        sweep: f64,
        accuracy: f64,
    ) -> Answer<Vec<Curve>> {
        let arc = Arc::<S> {
            start_angle: Angle::radians(cast(start)),
            sweep_angle: Angle::radians(cast(sweep)),
            ..Arc::circle(point(cast(x), cast(y)), cast(radius))
        };
        let mut all = Vec::new();
        match accuracy / radius {
            0.02.. => arc.for_each_cubic_bezier(&mut |part| all.push(from_cubic(*part))),
            0.004.. => arc.for_each_quadratic_bezier(&mut |part| all.push(from_quadratic(*part))),
            _ => arc.for_each_flattened(cast(accuracy), &mut |side| {
                all.push(Curve::bezier([side.from, side.to].map(coordinates)));
            }),
        }
        Ok(all)
    }
}

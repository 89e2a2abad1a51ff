//! flo_curves: cubics in the plane.

use std::f64::consts::FRAC_PI_2;

use casteljau::floatcheck::{Answer, Coverage, Curve, Refusal, Subject};
use flo_curves::arc::Circle;
use flo_curves::bezier::{
    self, BezierCurve2D, BezierCurveFactory, CurveFeatures, SubdivisionOffsetOptions,
};
use flo_curves::{BezierCurve, Coord2};

pub struct Flo;

type Cubic = bezier::Curve<Coord2>;

fn position(point: &[f64]) -> Coord2 {
    Coord2(point[0], point[1])
}

fn coordinates(Coord2(x, y): Coord2) -> Vec<f64> {
    vec![x, y]
}

fn cubic(curve: &Curve) -> Cubic {
    let [a, b, c, d] = [0, 1, 2, 3].map(|i| position(&curve.points[i]));
    Cubic::from_points(a, (b, c), d)
}

fn plain(cubic: Cubic) -> Curve {
    let (a, (b, c), d) = cubic.all_points();
    Curve::bezier([a, b, c, d].map(coordinates))
}

impl Subject for Flo {
    fn coverage(&self) -> Coverage {
        Coverage::beziers().degrees(3..=3).dimensions(2..=2)
    }

    fn eval(&self, curve: &Curve, at: f64) -> Answer<Vec<f64>> {
        Ok(coordinates(cubic(curve).point_at_pos(at)))
    }

    fn split(&self, curve: &Curve, at: f64) -> Answer<[Curve; 2]> {
        Ok(<[_; 2]>::from(cubic(curve).subdivide::<Cubic>(at)).map(plain))
    }

    fn bounding_box(&self, curve: &Curve) -> Answer<[Vec<f64>; 2]> {
        Ok(<[_; 2]>::from(cubic(curve).bounding_box::<(Coord2, Coord2)>()).map(coordinates))
    }

    fn extrema(&self, curve: &Curve) -> Answer<Vec<f64>> {
        // Its list always has the end of the curve too.
        let all = cubic(curve).find_extremities().into_iter();
        Ok(all.filter(|&at| at != 1.0).collect())
    }

    fn inflections(&self, curve: &Curve) -> Answer<Vec<f64>> {
        // The accuracy is only that of the crossing, if the curve has a loop.
        Ok(match cubic(curve).features(0.01) {
            CurveFeatures::SingleInflectionPoint(at) => vec![at],
            CurveFeatures::DoubleInflectionPoint(first, second) => vec![first, second],
            _ => Vec::new(),
        })
    }

    fn nearest(&self, curve: &Curve, point: &[f64], _: f64) -> Answer<f64> {
        Ok(cubic(curve).nearest_t(&position(point)))
    }

    fn intersect_line(&self, curve: &Curve, [a, b]: [[f64; 2]; 2]) -> Answer<Vec<f64>> {
        let found = bezier::curve_intersects_ray(&cubic(curve), &(position(&a), position(&b)));
        Ok(found.iter().map(|&(at, ..)| at).collect())
    }

    fn intersect(&self, curve: &Curve, other: &Curve, accuracy: f64) -> Answer<Vec<[f64; 2]>> {
        let found = bezier::curve_intersects_curve_clip(&cubic(curve), &cubic(other), accuracy);
        Ok(found.into_iter().map(Into::into).collect())
    }

    fn self_intersect(&self, curve: &Curve, accuracy: f64) -> Answer<Vec<[f64; 2]>> {
        let found = bezier::find_self_intersection_point(&cubic(curve), accuracy);
        Ok(found.into_iter().map(Into::into).collect())
    }

    fn length(&self, curve: &Curve, accuracy: f64) -> Answer<f64> {
        Ok(bezier::curve_length(&cubic(curve), accuracy))
    }

    // Of its functions for offsets, this is the one that samples as finely as its error needs.
    fn offset(&self, curve: &Curve, distance: f64, accuracy: f64) -> Answer<Vec<Curve>> {
        // The error is allowed once in the samples, and again in the curves that are fitted to them.
        let options = SubdivisionOffsetOptions::default()
            .with_max_error(accuracy / 2.0)
            .with_min_distance(accuracy / 2.0);
        let found = bezier::offset_lms_subdivisions(&cubic(curve), |_| distance, |_| 0.0, &options);
        Ok(found.ok_or("no curve was fitted")?.into_iter().map(plain).collect())
    }

    // An arc becomes one cubic, which is meant for a quarter turn at most and errs by 0.0003 of the
    // radius. Its angles run clockwise from the y axis.
    fn arc(
        &self,
        center: [f64; 2],
        radius: f64,
        start: f64,
        sweep: f64,
        accuracy: f64,
    ) -> Answer<Vec<Curve>> {
        if sweep.abs() > FRAC_PI_2 || accuracy < 3e-4 * radius * sweep.abs().min(1.0) {
            return Err(Refusal::Unsupported);
        }
        let circle = Circle::new(position(&center), radius);
        Ok(vec![plain(circle.arc(FRAC_PI_2 - start, FRAC_PI_2 - start - sweep).to_bezier_curve())])
    }
}

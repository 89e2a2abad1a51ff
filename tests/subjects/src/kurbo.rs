//! kurbo: lines, quadratics and cubics in the plane.

use casteljau::floatcheck::{Answer, Coverage, Curve, Refusal, Subject};
use kurbo::{CubicBez, Line, ParamCurve, ParamCurveDeriv, PathSeg, Point, QuadBez};

pub struct Kurbo;

fn segment(curve: &Curve) -> PathSeg {
    let p = |i: usize| Point::new(curve.points[i][0], curve.points[i][1]);
    match curve.degree {
        1 => Line::new(p(0), p(1)).into(),
        2 => QuadBez::new(p(0), p(1), p(2)).into(),
        _ => CubicBez::new(p(0), p(1), p(2), p(3)).into(),
    }
}

fn plain(segment: PathSeg) -> Curve {
    let points = match segment {
        PathSeg::Line(c) => vec![c.p0, c.p1],
        PathSeg::Quad(c) => vec![c.p0, c.p1, c.p2],
        PathSeg::Cubic(c) => vec![c.p0, c.p1, c.p2, c.p3],
    };
    Curve::bezier(points.into_iter().map(|p| [p.x, p.y]))
}

impl Subject for Kurbo {
    fn coverage(&self) -> Coverage {
        Coverage::beziers().degrees(1..=3).dimensions(2..=2)
    }

    fn eval(&self, curve: &Curve, at: f64) -> Answer<Vec<f64>> {
        let p = segment(curve).eval(at);
        Ok(vec![p.x, p.y])
    }

    fn derivative(&self, curve: &Curve, at: f64, order: usize) -> Answer<Vec<f64>> {
        let p = match (segment(curve), order) {
            (PathSeg::Line(c), 1) => c.deriv().eval(at),
            (PathSeg::Quad(c), 1) => c.deriv().eval(at),
            (PathSeg::Quad(c), 2) => c.deriv().deriv().eval(at),
            (PathSeg::Cubic(c), 1) => c.deriv().eval(at),
            (PathSeg::Cubic(c), 2) => c.deriv().deriv().eval(at),
            (PathSeg::Cubic(c), 3) => c.deriv().deriv().deriv().eval(at),
            (PathSeg::Cubic(c), 4) => c.deriv().deriv().deriv().deriv().eval(at),
            _ => return Err(Refusal::Unsupported),
        };
        Ok(vec![p.x, p.y])
    }

    fn split(&self, curve: &Curve, at: f64) -> Answer<[Curve; 2]> {
        Ok([0.0..at, at..1.0].map(|range| plain(segment(curve).subsegment(range))))
    }

    fn elevate(&self, curve: &Curve) -> Answer<Curve> {
        match segment(curve) {
            PathSeg::Quad(c) => Ok(plain(c.raise().into())),
            _ => Err(Refusal::Unsupported),
        }
    }
}

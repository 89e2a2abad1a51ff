//! kurbo: lines, quadratics and cubics in the plane.

use casteljau::floatcheck::{Answer, Coverage, Curve, Refusal, Subject};
use kurbo::{
    Arc, BezPath, CubicBez, Line, ParamCurve, ParamCurveArclen, ParamCurveDeriv, ParamCurveExtrema,
    ParamCurveNearest, PathSeg, Point, QuadBez, Shape,
};

pub struct Kurbo;

fn segment(curve: &Curve) -> PathSeg {
    let p = |i: usize| Point::new(curve.points[i][0], curve.points[i][1]);
    match curve.degree {
        1 => Line::new(p(0), p(1)).into(),
        2 => QuadBez::new(p(0), p(1), p(2)).into(),
        _ => CubicBez::new(p(0), p(1), p(2), p(3)).into(),
    }
}

fn cubic(curve: &Curve) -> Answer<CubicBez> {
    match segment(curve) {
        PathSeg::Cubic(cubic) => Ok(cubic),
        _ => Err(Refusal::Unsupported),
    }
}

fn outline(path: &[Curve]) -> BezPath {
    BezPath::from_path_segments(path.iter().map(segment))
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

    fn bounding_box(&self, curve: &Curve) -> Answer<[Vec<f64>; 2]> {
        let rect = ParamCurveExtrema::bounding_box(&segment(curve));
        Ok([vec![rect.x0, rect.y0], vec![rect.x1, rect.y1]])
    }

    fn extrema(&self, curve: &Curve) -> Answer<Vec<f64>> {
        Ok(segment(curve).extrema().to_vec())
    }

    fn inflections(&self, curve: &Curve) -> Answer<Vec<f64>> {
        Ok(cubic(curve)?.inflections().to_vec())
    }

    fn nearest(&self, curve: &Curve, point: &[f64], accuracy: f64) -> Answer<f64> {
        Ok(segment(curve).nearest(Point::new(point[0], point[1]), accuracy).t)
    }

    fn intersect_line(&self, curve: &Curve, line: [[f64; 2]; 2]) -> Answer<Vec<f64>> {
        // kurbo's lines have ends, so this one is made to reach past every control point.
        let [start, end] = line.map(|[x, y]| Point::new(x, y));
        let place = |p: &Vec<f64>| {
            (Point::new(p[0], p[1]) - start).dot(end - start) / (end - start).hypot2()
        };
        let first = curve.points.iter().map(place).fold(f64::MAX, f64::min) - 1.0;
        let last = curve.points.iter().map(place).fold(f64::MIN, f64::max) + 1.0;
        let across = Line::new(start, end).subsegment(first..last);
        let found = segment(curve).intersect_line(across);
        Ok(found.iter().map(|crossing| crossing.segment_t).collect())
    }

    fn length(&self, curve: &Curve, accuracy: f64) -> Answer<f64> {
        Ok(segment(curve).arclen(accuracy))
    }

    fn area(&self, path: &[Curve]) -> Answer<f64> {
        Ok(outline(path).area())
    }

    fn winding(&self, path: &[Curve], [x, y]: [f64; 2]) -> Answer<i32> {
        Ok(outline(path).winding(Point::new(x, y)))
    }

    fn flatten(&self, curve: &Curve, accuracy: f64) -> Answer<Vec<Vec<f64>>> {
        let mut vertices = Vec::new();
        kurbo::flatten(outline(std::slice::from_ref(curve)), accuracy, |element| {
            vertices.extend(element.end_point().map(|p| vec![p.x, p.y]));
        });
        Ok(vertices)
    }

    fn to_quadratics(&self, curve: &Curve, accuracy: f64) -> Answer<Vec<Curve>> {
        let cubic = cubic(curve)?;
        Ok(cubic.to_quads(accuracy).map(|(.., quad)| plain(quad.into())).collect())
    }

    fn offset(&self, curve: &Curve, distance: f64, accuracy: f64) -> Answer<Vec<Curve>> {
        // Its documentation excludes control points on one line, so those within rounding of one
        // are declined too.
        let cubic = segment(curve).to_cubic();
        let arms = [cubic.p1, cubic.p2, cubic.p3].map(|p| p - cubic.p0);
        let size = arms.iter().map(|arm| arm.hypot2()).fold(0.0, f64::max);
        if arms.iter().all(|a| arms.iter().all(|&b| a.cross(b).abs() <= 1e-9 * size)) {
            return Err(Refusal::Unsupported);
        }
        let mut result = BezPath::new();
        kurbo::offset::offset_cubic(cubic, distance, accuracy, &mut result);
        Ok(result.segments().map(plain).collect())
    }

    fn arc(
        &self,
        [x, y]: [f64; 2],
        radius: f64,
        start: f64,
        sweep: f64,
        accuracy: f64,
    ) -> Answer<Vec<Curve>> {
        let arc = Arc::new((x, y), (radius, radius), start, sweep, 0.0);
        Ok(arc.path_segments(accuracy).map(plain).collect())
    }
}

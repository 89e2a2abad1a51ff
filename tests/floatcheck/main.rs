//! The float checker, on sound code and on planted faults.

/// A subject with that coverage and those methods.
macro_rules! subject {
    ($coverage:expr; $($method:item)*) => {{
        #[derive(Clone, Copy)]
        struct Anonymous;
        impl casteljau::floatcheck::Subject for Anonymous {
            fn coverage(&self) -> casteljau::floatcheck::Coverage {
                $coverage
            }
            $($method)*
        }
        Anonymous
    }};
}

mod baseline;
#[cfg(all(feature = "cli", unix))]
mod command;
#[cfg(all(feature = "cli", unix))]
#[path = "../common/mod.rs"]
mod common;
mod conventions;
mod json;
mod options;
mod planted;
mod shape;
mod sound;
mod supplied;
mod vectors;

use casteljau::floatcheck::{
    Answer, Check, Coverage, Curve, Interpolant, Interpolation, Operation, Own, Subject,
};

/// Low degrees in the plane, which keeps the exact arithmetic quick in a debug build.
fn small() -> Coverage {
    Coverage::default().degrees(1..=3).dimensions(2..=2)
}

fn check(operation: Operation, cases: u64) -> Check {
    Check::new().operations([operation]).cases(cases)
}

/// Our own `f64` code, with a change to each point or each curve that it gives.
#[derive(Clone, Copy)]
struct Altered {
    /// Given the curve and the parameter, changes the point or the derivative.
    point: fn(&Curve, f64, &mut Vec<f64>),
    /// Given the curve that was asked about, changes a curve of the result.
    curve: fn(&Curve, &mut Curve),
}

const SOUND: Altered = Altered { point: |_, _, _| {}, curve: |_, _| {} };

fn points(point: fn(&Curve, f64, &mut Vec<f64>)) -> Altered {
    Altered { point, ..SOUND }
}

fn curves(curve: fn(&Curve, &mut Curve)) -> Altered {
    Altered { curve, ..SOUND }
}

impl Altered {
    fn point(&self, given: &Curve, at: f64, mut point: Vec<f64>) -> Answer<Vec<f64>> {
        (self.point)(given, at, &mut point);
        Ok(point)
    }

    fn curve(&self, given: &Curve, mut curve: Curve) -> Curve {
        (self.curve)(given, &mut curve);
        curve
    }
}

impl Subject for Altered {
    fn coverage(&self) -> Coverage {
        small()
    }

    fn eval(&self, curve: &Curve, at: f64) -> Answer<Vec<f64>> {
        self.point(curve, at, Own::F64.eval(curve, at)?)
    }

    fn derivative(&self, curve: &Curve, at: f64, order: usize) -> Answer<Vec<f64>> {
        self.point(curve, at, Own::F64.derivative(curve, at, order)?)
    }

    fn basis(&self, degree: usize, knots: &[f64], at: f64) -> Answer<Vec<f64>> {
        self.point(&Curve::bezier([[1.0]]), at, Own::F64.basis(degree, knots, at)?)
    }

    fn split(&self, curve: &Curve, at: f64) -> Answer<[Curve; 2]> {
        Ok(Own::F64.split(curve, at)?.map(|part| self.curve(curve, part)))
    }

    fn elevate(&self, curve: &Curve) -> Answer<Curve> {
        Ok(self.curve(curve, Own::F64.elevate(curve)?))
    }

    fn reduce(&self, curve: &Curve) -> Answer<Curve> {
        Ok(self.curve(curve, Own::F64.reduce(curve)?))
    }

    fn insert_knot(&self, curve: &Curve, at: f64) -> Answer<Curve> {
        Ok(self.curve(curve, Own::F64.insert_knot(curve, at)?))
    }

    fn remove_knot(&self, curve: &Curve, at: f64) -> Answer<Curve> {
        Ok(self.curve(curve, Own::F64.remove_knot(curve, at)?))
    }

    fn segments(&self, curve: &Curve) -> Answer<Vec<Curve>> {
        let pieces = Own::F64.segments(curve)?.into_iter();
        Ok(pieces.map(|piece| self.curve(curve, piece)).collect())
    }

    fn interpolate(&self, problem: &Interpolation) -> Answer<Interpolant> {
        let Interpolant::AsAsked(curve) = Own::F64.interpolate(problem)? else { unreachable!() };
        Ok(Interpolant::AsAsked(self.curve(&curve.clone(), curve)))
    }
}

/// The largest magnitude of a coordinate.
fn magnitude(curve: &Curve) -> f64 {
    curve.points.iter().flatten().fold(0.0, |magnitude, x| x.abs().max(magnitude))
}

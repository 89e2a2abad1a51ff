//! A case in the form in which it is drawn and shrunk, and the request that is made from it.

use num_bigint::BigInt;
use num_integer::Integer;

use crate::floatcheck::precision::binade;
use crate::floatcheck::reference::{self, exact};
use crate::floatcheck::reply::Reply;
use crate::floatcheck::request::Request;
use crate::floatcheck::{Coverage, Curve, Interpolation, Operation, Precision};
use crate::scalar::{Field, Rational};

/// The data of a case that is not about shape, in one form for all those operations.
///
/// A random curve can almost never lose a degree or a knot exactly. So for `reduce` and `remove_knot`,
/// `curve` is the answer, up to scale, and the request is made by elevating it or inserting the knot.
#[derive(Clone, Debug, PartialEq)]
pub(in crate::floatcheck) struct Draft {
    pub(super) operation: Operation,
    pub(super) curve: Curve,
    /// One parameter for each point of an interpolation, and otherwise a single one.
    pub(super) parameters: Vec<f64>,
    pub(super) order: usize,
}

impl Draft {
    pub(super) fn new(operation: Operation, curve: Curve, parameters: Vec<f64>) -> Self {
        Draft { operation, curve, parameters, order: 1 }
    }

    pub(super) fn at(&self) -> f64 {
        self.parameters[0]
    }

    pub(super) fn numbers_mut(&mut self) -> impl Iterator<Item = &mut f64> {
        self.curve
            .points
            .iter_mut()
            .flatten()
            .chain(self.curve.weights.iter_mut().flatten())
            .chain(&mut self.curve.knots)
            .chain(&mut self.parameters)
    }

    pub(super) fn round(&mut self, precision: Precision) {
        // Adding 0 turns −0 into 0.
        self.numbers_mut().for_each(|x| *x = precision.round(*x) + 0.0);
    }

    /// The request, if it is valid and within `coverage`.
    pub(super) fn request(&self, coverage: &Coverage) -> Option<Request> {
        let (curve, at, precision) = (self.curve.clone(), self.at(), coverage.precision);
        if !coverage.dimensions.contains(&curve.dimension()) {
            return None;
        }
        let request = match self.operation {
            Operation::Eval => Request::Eval { curve, at },
            Operation::Derivative => Request::Derivative { curve, at, order: self.order },
            Operation::InsertKnot => Request::InsertKnot { curve, at },
            Operation::Split => Request::Split { curve, at },
            Operation::Elevate => Request::Elevate { curve },
            Operation::Segments => Request::Segments { curve },
            Operation::Reduce => {
                Request::Reduce { curve: in_floats(&Request::Elevate { curve }, precision)? }
            }
            Operation::RemoveKnot => Request::RemoveKnot {
                curve: in_floats(&Request::InsertKnot { curve, at }, precision)?,
                at,
            },
            Operation::Basis => Request::Basis { degree: curve.degree, knots: curve.knots, at },
            Operation::Interpolate => Request::Interpolate(Interpolation {
                degree: curve.degree,
                knots: curve.knots,
                parameters: self.parameters.clone(),
                points: curve.points,
            }),
            _ => return None,
        };
        (request.flaw(precision).is_none() && coverage.admits_request(&request)).then_some(request)
    }
}

/// The exact curve that `request` gives, scaled so that floats hold it without rounding, if they can.
fn in_floats(request: &Request, precision: Precision) -> Option<Curve> {
    if request.flaw(precision).is_some() {
        return None;
    }
    let Reply::Curve(mut curve) = reference::answer(request, exact).ok()? else {
        return None;
    };
    make_dyadic(curve.points.iter_mut().flatten().collect());
    make_dyadic(curve.weights.iter_mut().flatten().collect());
    let floats = curve.map(|x| precision.nearest(x));
    let fits = |(&float, x): (&f64, &Rational)| Rational::from_f64(float).as_ref() == Some(x);
    let all_fit = floats.numbers().zip(curve.numbers()).all(fits);
    all_fit.then_some(floats)
}

/// Multiplies `numbers` by one factor, below 64, that leaves only powers of two as denominators.
fn make_dyadic(numbers: Vec<&mut Rational>) {
    let common = numbers.iter().fold(BigInt::from(1), |common, x| common.lcm(&x.denominator()));
    let odd = &common >> common.trailing_zeros().unwrap_or(0);
    let halvings = if odd.bits() <= 6 { 0 } else { odd.bits() - 1 };
    let factor = Rational::from(odd) / Rational::from(BigInt::from(1) << halvings);
    numbers.into_iter().for_each(|x| *x = x.times(&factor));
}

/// The Greville abscissae of a clamped curve, and a step: a power of two that is at most half their
/// least distance. The inner ones are rounded to multiples of it, which keeps exact solving cheap.
pub(super) fn greville_sites(curve: &Curve) -> (Vec<f64>, f64) {
    let mean = |knots: &[f64]| knots.iter().sum::<f64>() / curve.degree as f64;
    let inner = &curve.knots[1..curve.knots.len() - 1];
    let mut sites: Vec<f64> = inner.windows(curve.degree).map(mean).collect();
    let closest = sites.windows(2).map(|pair| pair[1] - pair[0]).fold(f64::MAX, f64::min);
    let step = binade(closest) / 2.0;
    sites.iter_mut().for_each(|site| *site = (*site / step).round() * step);
    let last = sites.len() - 1;
    (sites[0], sites[last]) = curve.domain();
    (sites, step)
}

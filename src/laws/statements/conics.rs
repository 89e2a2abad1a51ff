//! What the weights do: the classes of conics, circular arcs, and a weight that grows.

use std::cmp::Ordering;

use super::each_span;
use crate::curve::{Bezier, ConicType, Point};
use crate::laws::model::{quotient, sum};
use crate::laws::trial::{Outcome, Trial, ensure, order, same};
use crate::scalar::{Field, Polynomial};

/// Unless its vertices are on a line, a conic has the class that the sign of w₁² − w₀w₂ gives.
pub fn classes<S: Field>(trial: &mut Trial<S>) -> Outcome<S> {
    let model = trial.model();
    let [a, b] = [1, 2].map(|i| &model.points[i] - &model.points[0]);
    let expected = match order(&model.weight(1).pow(2), &model.weight(0).times(&model.weight(2)))? {
        _ if a[0].times(&b[1]) == a[1].times(&b[0]) => ConicType::Degenerate,
        Ordering::Less => ConicType::Ellipse,
        Ordering::Equal => ConicType::Parabola,
        Ordering::Greater => ConicType::Hyperbola,
    };
    ensure("the class", trial.algorithms.conic_type(&model.curve()?)? == expected)
}

/// The arc with ends (∓ sin α, cos α), corner (0, 1/cos α) and weight cos α is on the unit circle.
pub fn circular_arc<S: Field>(trial: &mut Trial<S>) -> Outcome<S> {
    // m is the tangent of half of α, in which the sine and the cosine are fractions.
    let (m, t, one) = (trial.positive("m"), trial.any("t"), S::one());
    let [cos, sin] =
        [one.minus(&m.pow(2)), m.plus(&m)].map(|top| quotient(&top, &one.plus(&m.pow(2))));
    let (cos, sin) = (cos?, sin?);
    let points =
        [[sin.negated(), cos.clone()], [S::zero(), quotient(&one, &cos)?], [sin, cos.clone()]];
    let arc =
        Bezier::rational(points.map(Point::from).into(), vec![one.clone(), cos, one.clone()])?;
    let point = trial.algorithms.eval(&arc.into(), 0, &t)?;
    same("the squared distance from the centre", &[point.dot(&point)], &[one])
}

/// (c(t) − cₖ) times the denominator is free of weight k, of which the denominator is a line.
pub fn large_weight<S: Field>(trial: &mut Trial<S>) -> Outcome<S> {
    each_span(trial, |trial, model, curve, piece| {
        let t = trial.inside("t", piece);
        let point = trial.algorithms.eval(curve, 0, &t)?;
        let basis = model.basis(piece, &Polynomial::constant(t))?.into_iter().enumerate();
        let shares: Vec<_> =
            basis.map(|(i, own)| own.coefficient(0).times(&model.weight(i))).collect();
        model.points.iter().enumerate().try_for_each(|(k, vertex)| {
            let others = (0..shares.len()).filter(|i| *i != k);
            let pull = others.fold(Point::zero(vertex.len()), |sum, i| {
                sum + (&model.points[i] - vertex) * &shares[i]
            });
            same(
                "the way from a vertex to the point",
                &((&point - vertex) * &sum(shares.clone())),
                &pull,
            )
        })
    })
}

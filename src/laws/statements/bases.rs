//! The Bernstein, rational and nodal basis functions.

use super::each_span;
use crate::curve::Point;
use crate::laws::model::{Model, bernstein, between, binomial, fraction, sum};
use crate::laws::trial::{Outcome, Trial, ensure, same};
use crate::scalar::{Field, Polynomial};

/// The library's Bernstein polynomials of degree `n` at `t`.
fn row<S: Field>(trial: &Trial<S>, n: usize, t: &S) -> Outcome<S, Vec<S>> {
    (0..=n).map(|i| Ok(trial.algorithms.bernstein(n, i, t)?)).collect()
}

/// The Bernstein polynomials of one degree less than the case, with a zero before and after them,
/// as the recurrences need at their ends.
fn lower_row<S: Field>(trial: &Trial<S>, t: &S) -> Outcome<S, Vec<S>> {
    Ok([vec![S::zero()], row(trial, trial.case.degree - 1, t)?, vec![S::zero()]].concat())
}

/// The curve whose vertex i is the i-th unit vector, so that its coordinates are the basis functions.
fn unit_vertices<S: Field>(model: &Model<S>) -> Model<S> {
    let count = model.points.len();
    let unit = |i| Point::from_ints((0..count).map(|j| i64::from(i == j)));
    model.with_points((0..count).map(unit).collect())
}

/// The Bernstein polynomials sum to 1.
pub fn bernstein_partition<S: Field>(trial: &mut Trial<S>) -> Outcome<S> {
    let t = trial.any("t");
    same("the sum of the basis", &[sum(row(trial, trial.case.degree, &t)?)], &[S::one()])
}

/// The sum of (i/n) B(n, i, t) is t.
pub fn bernstein_precision<S: Field>(trial: &mut Trial<S>) -> Outcome<S> {
    let (n, t) = (trial.case.degree, trial.any("t"));
    let terms =
        row(trial, n, &t)?.into_iter().enumerate().map(|(i, value)| value.times(&fraction(i, n)));
    same("the combination of i/n", &[sum(terms)], &[t])
}

/// B(n, i, t) = (1 − t) B(n − 1, i, t) + t B(n − 1, i − 1, t).
pub fn bernstein_recurrence<S: Field>(trial: &mut Trial<S>) -> Outcome<S> {
    let t = trial.any("t");
    let expected: Vec<_> =
        lower_row(trial, &t)?.windows(2).map(|pair| between(&pair[1], &pair[0], &t)).collect();
    same("a Bernstein polynomial", &row(trial, trial.case.degree, &t)?, &expected)
}

/// B(n, i, 1 − t) = B(n, n − i, t).
pub fn bernstein_symmetry<S: Field>(trial: &mut Trial<S>) -> Outcome<S> {
    let (n, t) = (trial.case.degree, trial.any("t"));
    let mirrored: Vec<_> = row(trial, n, &t)?.into_iter().rev().collect();
    same("a Bernstein polynomial at 1 - t", &row(trial, n, &S::one().minus(&t))?, &mirrored)
}

/// B′(n, i, t) = n (B(n − 1, i − 1, t) − B(n − 1, i, t)), where the left side is the derivative of
/// the multiplied-out polynomial.
pub fn bernstein_derivative<S: Field>(trial: &mut Trial<S>) -> Outcome<S> {
    let (n, t) = (trial.case.degree, trial.any("t"));
    let polynomials: Vec<_> = (0..=n).map(|i| bernstein(n, i, &Polynomial::variable())).collect();
    let (values, slopes): (Vec<_>, Vec<_>) =
        polynomials.iter().map(|p| (p.eval(&t), p.derivative().eval(&t))).unzip();
    same("a Bernstein polynomial", &row(trial, n, &t)?, &values)?;
    let differences: Vec<_> = lower_row(trial, &t)?
        .windows(2)
        .map(|pair| pair[0].minus(&pair[1]).times(&fraction(n, 1)))
        .collect();
    same("its derivative", &differences, &slopes)
}

/// t (1 − t) B′(n, i, t) = (i − nt) B(n, i, t), so on [0, 1] the derivative has the sign of i/n − t.
pub fn bernstein_maximum<S: Field>(trial: &mut Trial<S>) -> Outcome<S> {
    let (n, t) = (trial.case.degree, trial.any("t"));
    row(trial, n, &t)?.iter().enumerate().try_for_each(|(i, value)| {
        let slope = bernstein(n, i, &Polynomial::variable()).derivative().eval(&t);
        let found = value.times(&fraction::<S>(i, 1).minus(&t.times(&fraction(n, 1))));
        same("a Bernstein polynomial", &[found], &[slope.times(&t).times(&S::one().minus(&t))])
    })
}

/// The sum of C(i, k) B(n, i, t) is C(n, k) tᵏ.
pub fn bernstein_independence<S: Field>(trial: &mut Trial<S>) -> Outcome<S> {
    let (n, t) = (trial.case.degree, trial.any("t"));
    let row = row(trial, n, &t)?;
    (0..=n).try_for_each(|k| {
        let terms = row.iter().enumerate().map(|(i, value)| value.times(&binomial(i, k)));
        same("a power of t", &[sum(terms)], &[t.pow(k as u32).times(&binomial(n, k))])
    })
}

/// Marsden's identity: with the product of y − u over its n knots for each vertex, the curve is (y − t)ⁿ.
pub fn nodal_independence<S: Field>(trial: &mut Trial<S>) -> Outcome<S> {
    let y = trial.any("y");
    each_span(trial, |trial, model, curve, piece| {
        let (t, runs) =
            (trial.inside("t", piece), model.knots[piece.first..].windows(model.degree));
        let terms = trial.algorithms.nodal(curve, piece.index, &t)?.into_iter().zip(runs);
        let terms =
            terms.map(|(value, knots)| knots.iter().fold(value, |it, u| it.times(&y.minus(u))));
        same("the power of y - t", &[sum(terms)], &[y.minus(&t).pow(model.degree as u32)])
    })
}

/// The rational basis functions sum to 1.
pub fn rational_partition<S: Field>(trial: &mut Trial<S>) -> Outcome<S> {
    each_span(trial, |trial, model, _, piece| {
        let t = trial.inside("t", piece);
        let basis = trial.algorithms.eval(&unit_vertices(model).curve()?, piece.index, &t)?;
        same("the sum of the basis", &[sum(basis)], &[S::one()])
    })
}

/// The weights of `linear_precision` keep the vertices, and make the point affine in t.
pub fn rational_precision<S: Field>(trial: &mut Trial<S>) -> Outcome<S> {
    let (n, t) = (trial.case.degree, trial.any("t"));
    let vertices = trial.increasing("c", n + 1);
    let curve = trial.algorithms.linear_precision(&vertices)?;
    same(
        "a vertex",
        &curve.polygon().points().iter().flatten().cloned().collect::<Vec<_>>(),
        &vertices,
    )?;
    same(
        "the point",
        &trial.algorithms.eval(&curve, 0, &t)?,
        &[between(&vertices[0], &vertices[n], &t)],
    )
}

/// The nodal functions of a span sum to 1.
pub fn nodal_partition<S: Field>(trial: &mut Trial<S>) -> Outcome<S> {
    each_span(trial, |trial, _, curve, piece| {
        let t = trial.inside("t", piece);
        same(
            "the sum of the basis",
            &[sum(trial.algorithms.nodal(curve, piece.index, &t)?)],
            &[S::one()],
        )
    })
}

/// The nodal functions, combined with the Greville abscissae, give the parameter.
pub fn nodal_precision<S: Field>(trial: &mut Trial<S>) -> Outcome<S> {
    each_span(trial, |trial, _, curve, piece| {
        let (t, abscissae) = (trial.inside("t", piece), curve.spline()?.greville());
        let basis = trial.algorithms.nodal(curve, piece.index, &t)?;
        let terms = basis
            .iter()
            .zip(&abscissae[piece.first..])
            .map(|(value, abscissa)| value.times(abscissa));
        same("the combination of the Greville abscissae", &[sum(terms)], &[t])
    })
}

/// A nodal function is not zero on the intervals of its support, and is zero on the others. The
/// pieces must also sum to 1 on every interval, so that an algorithm cannot pass by dropping some.
pub fn nodal_support<S: Field>(trial: &mut Trial<S>) -> Outcome<S> {
    let (model, n) = (trial.model(), trial.case.degree);
    let mut totals = vec![Polynomial::zero(); trial.case.multiplicities().len() + 1];
    for i in 0..model.points.len() {
        let pieces = trial.algorithms.nodal_pieces(n, i, &model.knots)?;
        ensure("the number of pieces", pieces.len() == totals.len())?;
        for (piece, total) in pieces.iter().zip(&mut totals) {
            let last = model.knots.iter().rposition(|knot| Some(knot) == piece.start.as_ref());
            let inside = (i..=i + n).contains(&last.map_or(0, |last| last + 1));
            ensure("the support of a nodal function", piece.polynomial.is_zero() != inside)?;
            *total = &*total + &piece.polynomial;
        }
    }
    let t = trial.any("t");
    totals
        .iter()
        .try_for_each(|total| same("the sum of the pieces", &[total.eval(&t)], &[S::one()]))
}

/// De Boor's algorithm, the library's nodal functions and the recurrence all agree.
pub fn nodal_recurrence<S: Field>(trial: &mut Trial<S>) -> Outcome<S> {
    each_span(trial, |trial, model, curve, piece| {
        let t = trial.inside("t", piece);
        let basis = model.basis(piece, &Polynomial::constant(t.clone()))?;
        let expected: Vec<_> = basis.iter().map(|value| value.coefficient(0)).collect();
        same("a nodal function", &trial.algorithms.nodal(curve, piece.index, &t)?, &expected)?;
        let by_de_boor = trial.algorithms.eval(&unit_vertices(model).curve()?, piece.index, &t)?;
        same("the coefficient of a vertex", &by_de_boor[piece.first..][..expected.len()], &expected)
    })
}

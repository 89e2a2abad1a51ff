//! Curves through, or near, given points.

use crate::curve::{Bezier, Blossom, CubicEnds, Point};
use crate::laws::algorithms::{Change, Curve, Fit};
use crate::laws::model::{bernstein, fraction, quotient, sum};
use crate::laws::trial::{Outcome, Trial, ensure, same};
use crate::scalar::{Field, Polynomial};

/// Points to be met at increasing parameters.
pub(super) struct Data<S> {
    points: Vec<Point<S>>,
    knots: Vec<S>,
}

impl<S: Field> Data<S> {
    /// The data of a Bézier fit. Above the degree `highest_free` the parameters are evenly spaced,
    /// because a system with symbolic parameters grows too large to solve.
    fn bezier(trial: &mut Trial<S>, count: usize, highest_free: usize) -> Self {
        let knots = if trial.case.degree <= highest_free {
            trial.increasing("t", count)
        } else {
            (0..count).map(|i| fraction(i, count - 1)).collect()
        };
        Data { points: trial.points("a", count), knots }
    }

    /// The data of a spline with the spans of the case. A closed one has a knot more than points.
    pub(super) fn spline(trial: &mut Trial<S>, closed: bool) -> Self {
        let count = trial.case.spans() + 1;
        Data {
            knots: trial.increasing("u", count),
            points: trial.points("a", count - usize::from(closed)),
        }
    }

    /// The index of the last knot, which is also the number of spans.
    fn last(&self) -> usize {
        self.knots.len() - 1
    }

    fn fit(&self, trial: &Trial<S>, fit: Fit<S>) -> Outcome<S, Curve<S>> {
        Ok(trial.algorithms.fit(&self.points, &self.knots, fit)?)
    }

    /// The cubic spline of that `fit`, after checking that it meets the points and is of that
    /// `class` of continuity.
    fn cubic(&self, trial: &Trial<S>, fit: Fit<S>, class: usize) -> Outcome<S, Curve<S>> {
        let curve = self.fit(trial, fit)?;
        ensure(
            "the degree and the spans",
            curve.degree() == 3 && curve.spline()?.spans().len() == self.last(),
        )?;
        for span in 0..self.last() {
            let at = |span, knot: usize, order| {
                trial.algorithms.derivative(&curve, span, &self.knots[knot], order)
            };
            for knot in [span, span + 1] {
                same(
                    "the point at a knot",
                    &at(span, knot, 0)?,
                    &self.points[knot % self.points.len()],
                )?;
            }
            for order in (1..=class).filter(|_| span > 0) {
                same(
                    &format!("derivative {order} from the left and the right"),
                    &at(span - 1, span, order)?,
                    &at(span, span, order)?,
                )?;
            }
        }
        Ok(curve)
    }

    /// The derivative of that `order` at the start and at the end.
    fn at_ends(
        &self,
        trial: &Trial<S>,
        curve: &Curve<S>,
        order: usize,
    ) -> Outcome<S, [Point<S>; 2]> {
        let at =
            |span, knot: usize| trial.algorithms.derivative(curve, span, &self.knots[knot], order);
        Ok([at(0, 0)?, at(self.last() - 1, self.last())?])
    }

    /// States that the C² cubic with those `ends` has the `expected` derivatives of that `order`
    /// there.
    fn has_ends(
        &self,
        trial: &Trial<S>,
        ends: &CubicEnds<S>,
        order: usize,
        expected: [Point<S>; 2],
    ) -> Outcome<S> {
        let found = self.at_ends(trial, &self.cubic(trial, Fit::Cubic(ends), 2)?, order)?;
        found.iter().zip(&expected).try_for_each(|(found, expected)| {
            same(&format!("derivative {order} at an end"), found, expected)
        })
    }

    /// The derivative, at the first of three knots, of Lagrange's parabola through their points.
    fn parabola_tangent(&self, nodes: [usize; 3]) -> Outcome<S, Point<S>> {
        let gap = |i: usize, j: usize| self.knots[nodes[i]].minus(&self.knots[nodes[j]]);
        [(0, 1, 2), (1, 2, 0), (2, 0, 1)].into_iter().try_fold(
            Point::zero(0),
            |tangent, (i, j, k)| {
                let slope = quotient(&gap(0, j).plus(&gap(0, k)), &gap(i, j).times(&gap(i, k)))?;
                Ok(tangent + &self.points[nodes[i]] * &slope)
            },
        )
    }

    /// The three energies of Holladay's identity: of the cubic spline c with those `ends`, of
    /// another interpolant x (the rival), and of x − c. The rival is any C¹ quintic that meets the
    /// points and the given tangents, made by adding to c arbitrary offsets times `scale`.
    pub(super) fn energies(
        &self,
        trial: &mut Trial<S>,
        ends: &CubicEnds<S>,
        scale: &S,
    ) -> Outcome<S, [S; 3]> {
        let (curve, natural) = (self.fit(trial, Fit::Cubic(ends))?, *ends == CubicEnds::Natural);
        let (zero, mark) = (Point::zero(trial.case.dimension), if natural { "" } else { "'" });
        let mut offset = |name: String| trial.point(&(name + mark)) * scale;
        let slope = |knot| {
            if natural || (1..self.last()).contains(&knot) {
                offset(format!("e{knot}"))
            } else {
                zero.clone()
            }
        };
        let slopes: Vec<_> = (0..=self.last()).map(slope).collect();
        let bulges: Vec<_> = (0..2 * self.last()).map(|i| offset(format!("f{i}"))).collect();
        let (mut rival, mut difference) = (Vec::new(), Vec::new());
        for (span, ends) in self.knots.windows(2).enumerate() {
            let step = ends[1].minus(&ends[0]).times(&fraction(1, 5));
            let (leaving, arriving) = (&slopes[span] * &step, -&slopes[span + 1] * &step);
            let offsets =
                [&zero, &leaving, &bulges[2 * span], &bulges[2 * span + 1], &arriving, &zero];
            let segment = trial.algorithms.change(&curve, Change::Segment(span))?;
            let quintic = trial.algorithms.change(&segment, Change::Elevate(2))?;
            let energy = |points| {
                trial.algorithms.energy(&Curve::from(
                    Bezier::new(points)?.on(ends[0].clone(), ends[1].clone())?,
                ))
            };
            rival.push(energy(
                quintic
                    .polygon()
                    .points()
                    .iter()
                    .zip(offsets)
                    .map(|(point, offset)| point + offset)
                    .collect(),
            )?);
            difference.push(energy(offsets.into_iter().cloned().collect())?);
        }
        Ok([trial.algorithms.energy(&curve)?, sum(rival), sum(difference)])
    }
}

/// The end conditions under which a cubic spline has the least energy: natural ends, and given
/// tangents.
pub(super) fn least_energy_ends<S: Field>(trial: &mut Trial<S>) -> [CubicEnds<S>; 2] {
    [CubicEnds::Natural, CubicEnds::Tangents(trial.point("v0"), trial.point("v1"))]
}

/// The Bernstein polynomials of degree `n` at `t`.
fn basis<S: Field>(n: usize, t: &S) -> Vec<S> {
    (0..=n).map(|i| bernstein(n, i, &Polynomial::constant(t.clone())).coefficient(0)).collect()
}

/// The interpolating Bézier curve meets each point at its parameter.
pub fn interpolation<S: Field>(trial: &mut Trial<S>) -> Outcome<S> {
    let n = trial.case.degree;
    let data = Data::bezier(trial, n + 1, 5);
    let curve = data.fit(trial, Fit::Interpolate)?;
    ensure("the degree", curve.degree() == n)?;
    data.knots.iter().zip(&data.points).try_for_each(|(t, point)| {
        same("the point at a parameter", &trial.algorithms.eval(&curve, 0, t)?, point)
    })
}

/// The least-squares polygon C solves the normal equations Bᵗ(B C − A) = 0, where B is the
/// Bernstein matrix and A the points.
pub fn approximation<S: Field>(trial: &mut Trial<S>) -> Outcome<S> {
    let (n, zero) = (trial.case.degree, Point::zero(trial.case.dimension));
    let data = Data::bezier(trial, n + 2, 2);
    let curve = data.fit(trial, Fit::Approximate(n))?;
    ensure("the degree", curve.degree() == n)?;
    let mut totals = vec![zero.clone(); n + 1];
    for (t, point) in data.knots.iter().zip(&data.points) {
        let residual = trial.algorithms.eval(&curve, 0, t)? - point;
        for (total, value) in totals.iter_mut().zip(basis(n, t)) {
            *total = &*total + &residual * &value;
        }
    }
    totals.iter().try_for_each(|total| same("a normal equation", total, &zero))
}

/// The natural spline interpolates, is C², and has no second derivative at its ends.
pub fn natural<S: Field>(trial: &mut Trial<S>) -> Outcome<S> {
    let zero = Point::zero(trial.case.dimension);
    Data::spline(trial, false).has_ends(trial, &CubicEnds::Natural, 2, [zero.clone(), zero])
}

/// The clamped spline interpolates, is C², and has the given tangents.
pub fn clamped<S: Field>(trial: &mut Trial<S>) -> Outcome<S> {
    let (first, last) = (trial.point("v0"), trial.point("v1"));
    let ends = CubicEnds::Tangents(first.clone(), last.clone());
    Data::spline(trial, false).has_ends(trial, &ends, 1, [first, last])
}

/// Bessel's spline interpolates, is C², and has the tangents of the parabolas at its ends.
pub fn bessel<S: Field>(trial: &mut Trial<S>) -> Outcome<S> {
    let data = Data::spline(trial, false);
    let last = data.last();
    let tangents =
        [data.parabola_tangent([0, 1, 2])?, data.parabola_tangent([last, last - 1, last - 2])?];
    data.has_ends(trial, &CubicEnds::Bessel, 1, tangents)
}

/// The closed spline interpolates, and is C² where it closes too.
pub fn closed<S: Field>(trial: &mut Trial<S>) -> Outcome<S> {
    let data = Data::spline(trial, true);
    let curve = data.cubic(trial, Fit::Cubic(&CubicEnds::Closed), 2)?;
    (1..=2).try_for_each(|order| {
        let [start, end] = data.at_ends(trial, &curve, order)?;
        same(&format!("derivative {order} where the curve closes"), &end, &start)
    })
}

/// The Hermite spline is C¹, with the given points and tangents.
pub fn hermite<S: Field>(trial: &mut Trial<S>) -> Outcome<S> {
    let data = Data::spline(trial, false);
    let tangents = trial.points("v", data.points.len());
    let curve = data.cubic(trial, Fit::Hermite(&tangents), 1)?;
    tangents.iter().enumerate().try_for_each(|(i, tangent)| {
        same(
            "the tangent at a knot",
            &trial.algorithms.derivative(&curve, i.saturating_sub(1), &data.knots[i], 1)?,
            tangent,
        )
    })
}

/// Holladay's identity, E[x] = E[c] + E[x − c], from which the spline c has the least energy.
pub fn holladay<S: Field>(trial: &mut Trial<S>) -> Outcome<S> {
    let data = Data::spline(trial, false);
    least_energy_ends(trial).iter().try_for_each(|ends| {
        let [minimum, rival, difference] = data.energies(trial, ends, &S::one())?;
        same("the energy of the rival", &[rival], &[minimum.plus(&difference)])
    })
}

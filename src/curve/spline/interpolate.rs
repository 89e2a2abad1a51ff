//! Splines through given points: C¹ parabolas, C² cubics, and any degree on given knots.

use super::Spline;
use crate::algebra::{LinearSystem, Matrix};
use crate::curve::de_boor::ratio;
use crate::curve::error::{Input, Result, check_count, check_enough, check_index};
use crate::curve::knots::{check_distinct, check_strict_order};
use crate::curve::point::{check_points, to_matrix, to_points};
use crate::curve::{Point, Polygon};
use crate::scalar::{Field, Rational};

/// The two conditions that, with its points, determine a C² cubic spline.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum CubicEnds<S = Rational> {
    /// The second derivative is zero at both ends.
    Natural,
    /// Each end has the tangent of the parabola through the three points nearest to it.
    Bessel,
    /// The derivatives at the start and at the end.
    Tangents(Point<S>, Point<S>),
    /// The curve comes back smoothly to its first point, at one knot more.
    Closed,
}

/// The condition that, with its points, determines a C¹ quadratic spline.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum ParabolaEnds<S = Rational> {
    /// The derivative at the point of that index.
    Tangent(usize, Point<S>),
    /// The curve comes back smoothly to its first point, at one knot more. With an even number of
    /// points there is no such curve, or there are many.
    Closed,
}

/// The non-zero coefficients of an equation, each with its unknown, and its right-hand side.
type Equation<S> = (Vec<(usize, S)>, Point<S>);

/// Points to be met at ascending knots.
pub(super) struct InterpolationData<'a, S> {
    points: &'a [Point<S>],
    knots: &'a [S],
    /// The length of each span.
    gaps: Vec<S>,
    closed: bool,
}

impl<'a, S: Field> InterpolationData<'a, S> {
    pub(super) fn new(points: &'a [Point<S>], knots: &'a [S], closed: bool) -> Result<Self> {
        check_enough(Input::Points, points.len(), 2)?;
        Polygon::new(points.to_vec())?;
        check_count(Input::Knots, knots.len(), points.len() + usize::from(closed))?;
        check_strict_order(knots)?;
        let gaps = knots.windows(2).map(|pair| pair[1].minus(&pair[0])).collect();
        Ok(InterpolationData { points, knots, gaps, closed })
    }

    /// The length of span `i + offset`. Beyond the ends it is periodic if the curve is closed, and else 0.
    pub(super) fn gap(&self, i: usize, offset: isize) -> S {
        let (i, count) = (i as isize + offset, self.gaps.len() as isize);
        if self.closed || (0..count).contains(&i) {
            self.gaps[i.rem_euclid(count) as usize].clone()
        } else {
            S::zero()
        }
    }

    /// The knots, with `extra` more at each end.
    pub(super) fn extended_knots(&self, extra: usize) -> Vec<S> {
        let mut knots = self.knots.to_vec();
        for k in 0..extra as isize {
            knots.insert(0, knots[0].minus(&self.gap(0, -1 - k)));
            knots.push(knots[knots.len() - 1].plus(&self.gap(self.gaps.len(), k)));
        }
        knots
    }

    /// The spline whose unknown vertices solve `system`. If it is open, it also has the two end points.
    fn spline(&self, degree: usize, system: &LinearSystem<S>) -> Result<Spline<S>> {
        let mut vertices = to_points(&system.solve()?);
        if self.closed {
            let count = vertices.len() + degree;
            vertices = vertices.iter().cycle().take(count).cloned().collect();
        } else {
            vertices.insert(0, self.points[0].clone());
            vertices.extend(self.points.last().cloned());
        }
        Spline::from_polygon(degree, Polygon::plain(vertices), self.extended_knots(degree - 1))
    }

    /// The equation that puts the curve through point `i`, from the coefficients of consecutive vertices.
    fn point_equation(&self, i: usize, coefficients: impl IntoIterator<Item = S>) -> Equation<S> {
        let unknowns = (i - usize::from(!self.closed)..).map(|j| j % self.points.len());
        let right = &self.points[i] * &self.gap(i, -1).plus(&self.gap(i, 0));
        (unknowns.zip(coefficients).collect(), right)
    }

    /// The equations of the points at which two spans meet.
    fn joint_equations(&self, coefficients: impl Fn(usize) -> Vec<S>) -> Vec<Equation<S>> {
        let joints = usize::from(!self.closed)..self.gaps.len();
        joints.map(|i| self.point_equation(i, coefficients(i))).collect()
    }

    /// At a knot, a cubic is a combination α, β, γ of three vertices. The coefficients come from de
    /// Boor's algorithm and the four gaps around the knot, and are scaled to add up to the middle two.
    fn cubic_system(&self, ends: &CubicEnds<S>) -> Result<LinearSystem<S>> {
        let mut equations = self.joint_equations(|i| {
            let [a, b, c, d] = [-2, -1, 0, 1].map(|offset| self.gap(i, offset));
            let middle = b.plus(&c);
            let (alpha, gamma) =
                (ratio(&c.times(&c), &a.plus(&middle)), ratio(&b.times(&b), &middle.plus(&d)));
            let beta = middle.minus(&alpha).minus(&gamma);
            vec![alpha, beta, gamma]
        });
        let last = self.points.len() - 1;
        if let CubicEnds::Tangents(first, second) = ends {
            check_points(
                Input::Tangents,
                &[first.clone(), second.clone()],
                self.points[0].dimension(),
            )?;
        }
        if matches!(ends, CubicEnds::Bessel) {
            check_enough(Input::Points, self.points.len(), 3)?;
        }
        // The condition at the end mirrors that at the start, so one closure writes both. `inward(k)`
        // is the index k places in from that end, and `h` and `next` are its two nearest gaps.
        let end = |at_start: bool| -> Option<Equation<S>> {
            let inward = |k: usize| if at_start { k } else { last - k };
            let [h, next] =
                [0, 1].map(|k| if at_start { self.gap(0, k) } else { self.gap(last, -1 - k) });
            let (point, both) = (|k| &self.points[inward(k)], h.plus(&next));
            let velocity = match ends {
                CubicEnds::Closed => return None,
                CubicEnds::Natural => {
                    let coefficients = vec![(inward(0), both.plus(&h)), (inward(1), h.negated())];
                    return Some((coefficients, point(0) * &both));
                }
                CubicEnds::Tangents(first, _) if at_start => first.clone(),
                CubicEnds::Tangents(_, second) => -second,
                CubicEnds::Bessel => {
                    let slope =
                        |k: usize, gap: &S| (point(k + 1) - point(k)).map(|x| ratio(x, gap));
                    slope(0, &h) - (slope(1, &next) - slope(0, &h)) * &ratio(&h, &both)
                }
            };
            Some((vec![(inward(0), S::one())], point(0) + velocity * &ratio(&h, &S::from_int(3))))
        };
        equations.splice(0..0, end(true));
        equations.extend(end(false));
        Ok(system(equations))
    }

    /// At a knot, a quadratic divides the side between two vertices in the ratio of the two gaps. A
    /// given tangent fixes the vertex next to its point.
    fn parabola_system(&self, ends: &ParabolaEnds<S>) -> Result<LinearSystem<S>> {
        let mut equations = self.joint_equations(|i| vec![self.gap(i, 0), self.gap(i, -1)]);
        if let &ParabolaEnds::Tangent(index, ref tangent) = ends {
            check_index(index, self.gaps.len())?;
            check_points(
                Input::Tangents,
                std::slice::from_ref(tangent),
                self.points[0].dimension(),
            )?;
            let span = index.min(self.gaps.len() - 1);
            let half = ratio(&self.gaps[span], &S::from_int(if span == index { 2 } else { -2 }));
            equations.insert(span, (vec![(span, S::one())], &self.points[index] + tangent * &half));
        }
        Ok(system(equations))
    }
}

fn system<S: Field>(equations: Vec<Equation<S>>) -> LinearSystem<S> {
    let (rows, right): (Vec<_>, Vec<_>) = equations.into_iter().unzip();
    LinearSystem::new(Matrix::from_entries(rows.len(), rows), to_matrix(&right))
}

impl<S: Field> Spline<S> {
    /// The C² cubic spline that meets each point at its knot. If it is closed it is periodic: its last
    /// three vertices repeat the first three.
    ///
    /// ```
    /// use casteljau::{CubicEnds, ParamCurveDeriv, Point, Rational, Spline, uniform_knots};
    ///
    /// let points = [[0, 0], [1, 2], [3, 1], [4, 4]].map(Point::from_ints);
    /// let spline = Spline::cubic(&points, &uniform_knots(4)?, &CubicEnds::Natural)?;
    /// assert!(spline.derivative(&Rational::from(0), 2)?.is_zero());
    /// # Ok::<(), casteljau::CurveError>(())
    /// ```
    ///
    /// # Errors
    /// If there are too few points, the lists differ in length or dimension, or the knots do not
    /// increase.
    pub fn cubic(points: &[Point<S>], knots: &[S], ends: &CubicEnds<S>) -> Result<Self> {
        let data = InterpolationData::new(points, knots, matches!(ends, CubicEnds::Closed))?;
        data.spline(3, &data.cubic_system(ends)?)
    }

    /// The equations that [`Spline::cubic`] solves, one for each point. The unknowns are the vertices
    /// but the two ends, or, if it is closed, but the three repeated. The equation of an inner point
    /// has the coefficients α, β, γ, and on its right the point times the length of its two spans.
    ///
    /// # Errors
    /// As for [`Spline::cubic`].
    pub fn cubic_system(
        points: &[Point<S>],
        knots: &[S],
        ends: &CubicEnds<S>,
    ) -> Result<LinearSystem<S>> {
        InterpolationData::new(points, knots, matches!(ends, CubicEnds::Closed))?.cubic_system(ends)
    }

    /// The C¹ quadratic spline that meets each point at its knot.
    ///
    /// # Errors
    /// As for [`Spline::cubic`], or if it is closed and there is none, or more than one.
    pub fn parabolic(points: &[Point<S>], knots: &[S], ends: &ParabolaEnds<S>) -> Result<Self> {
        let data = InterpolationData::new(points, knots, matches!(ends, ParabolaEnds::Closed))?;
        data.spline(2, &data.parabola_system(ends)?)
    }

    /// The equations that [`Spline::parabolic`] solves, laid out as in [`Spline::cubic_system`].
    ///
    /// # Errors
    /// As for [`Spline::cubic`].
    pub fn parabolic_system(
        points: &[Point<S>],
        knots: &[S],
        ends: &ParabolaEnds<S>,
    ) -> Result<LinearSystem<S>> {
        InterpolationData::new(points, knots, matches!(ends, ParabolaEnds::Closed))?
            .parabola_system(ends)
    }

    /// The spline of that `degree` on those `knots`, with a vertex for each point, that meets each at
    /// its parameter. The matrix of its equations is its [`Spline::basis_matrix`].
    ///
    /// # Errors
    /// As for [`Spline::new`]; if a parameter is repeated or outside the domain; or if the parameters
    /// are so placed among the knots that there is no such spline, or more than one.
    pub fn interpolate(
        degree: usize,
        points: &[Point<S>],
        parameters: &[S],
        knots: &[S],
    ) -> Result<Self> {
        let frame = Spline::new(degree, points.to_vec(), knots.to_vec())?;
        check_count(Input::Parameters, parameters.len(), points.len())?;
        check_distinct(parameters)?;
        let vertices = frame.basis_matrix(parameters)?.solve(&to_matrix(points))?;
        frame.with(Polygon::plain(to_points(&vertices)))
    }
}

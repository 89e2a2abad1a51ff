//! Finding the span of a parameter, and asking that span.

use std::ops::RangeInclusive;

use super::Spline;
use crate::algebra::Matrix;
use crate::curve::continuity::joint;
use crate::curve::error::{CurveError, Input, Result, check_count, ensure};
use crate::curve::fast;
use crate::curve::knots::{Place, locate};
use crate::curve::span::runs;
use crate::curve::traits::{check_parameter, one_by_one};
use crate::curve::{
    Argument, Bezier, Blossom, Continuity, ParamCurve, ParamCurveDeriv, Piecewise, Point, Triangle,
    Vertex,
};
use crate::scalar::Field;

impl<S: Field> Spline<S> {
    /// The number of the span that holds `u`: the one to the right of an inner knot, and the last at
    /// the end of the domain. A symbol is taken to be in the domain.
    ///
    /// # Errors
    /// If `u` is outside the domain, or symbols leave more than one span open.
    pub fn span_of(&self, u: &S) -> Result<usize> {
        check_parameter(u)?;
        let place = locate(&self.knots, u);
        let inside =
            *place.reached.end() > self.degree && *place.below.start() <= self.polygon.count();
        ensure(inside, CurveError::OutsideDomain { index: 0 })?;
        let spans = self.spans_between(*place.reached.start(), *place.reached.end());
        ensure(spans.start() == spans.end(), CurveError::UnknownSpan { index: 0 })?;
        Ok(*spans.start())
    }

    /// The spans that have between `least` and `most` knots at or before their start. If there are
    /// none, it gives the nearest span.
    fn spans_between(&self, least: usize, most: usize) -> RangeInclusive<usize> {
        let before =
            |count: usize| self.spans.partition_point(|first| first + self.degree + 1 < count);
        let first = before(least).min(self.spans.len() - 1);
        first..=before(most + 1).saturating_sub(1).max(first)
    }

    /// The spans that lie between the least and the greatest of `values`; all, if one is beyond the knots.
    fn spans_reached(&self, values: &[&S]) -> RangeInclusive<usize> {
        let places: Vec<Place> = values.iter().map(|u| locate(&self.knots, u)).collect();
        let beyond =
            |place: &Place| *place.reached.end() == 0 || *place.below.start() == self.knots.len();
        let least = places.iter().map(|place| *place.reached.start()).min();
        let most = places.iter().map(|place| *place.below.end()).max();
        match (least, most) {
            (Some(least), Some(most)) if !places.iter().any(beyond) => {
                self.spans_between(least, most)
            }
            _ => 0..=self.spans.len() - 1,
        }
    }

    /// The matrix of interpolation: a row for each parameter, with the value there of each vertex's
    /// nodal function.
    ///
    /// # Errors
    /// As for [`Spline::span_of`].
    pub fn basis_matrix(&self, parameters: &[S]) -> Result<Matrix<S>> {
        let row = |(index, u): (usize, &S)| {
            let span = self.span_at(self.span_of(u).map_err(|error| error.at(index))?);
            Ok(span.vertex_range().zip(span.basis(u)?).collect())
        };
        let rows = parameters.iter().enumerate().map(row).collect::<Result<Vec<_>>>()?;
        Ok(Matrix::from_entries(self.polygon.count(), rows))
    }
}

impl<S: Field> ParamCurve<S> for Spline<S> {
    fn domain(&self) -> (&S, &S) {
        (&self.knots[self.degree], &self.knots[self.polygon.count()])
    }

    fn dimension(&self) -> usize {
        self.polygon.dimension()
    }

    fn eval(&self, u: &S) -> Result<Point<S>> {
        self.span_at(self.span_of(u)?).eval(u)
    }

    fn eval_many(&self, parameters: &[S]) -> Result<Vec<Point<S>>> {
        fast::eval_spline(self, parameters).unwrap_or_else(|| one_by_one(self, parameters))
    }
}

impl<S: Field> ParamCurveDeriv<S> for Spline<S> {
    fn derivative(&self, u: &S, order: usize) -> Result<Point<S>> {
        self.span_at(self.span_of(u)?).derivative(u, order)
    }
}

impl<S: Field> Blossom<S> for Spline<S> {
    fn degree(&self) -> usize {
        self.degree
    }

    fn blossom_vertex(&self, arguments: &[Argument<S>]) -> Result<Vertex<S>> {
        check_count(Input::Parameters, arguments.len(), self.degree)?;
        let values: Vec<&S> = arguments.iter().filter_map(Argument::value).collect();
        let (first, last) = self.spans_reached(&values).into_inner();
        let vertex = self.span_at(first).blossom_vertex(arguments)?;
        for index in first + 1..=last {
            // Neighbours agree if every copy of the knot between them is an argument.
            let span = self.span_at(index);
            let given = values.iter().filter(|u| **u == span.domain.0).count();
            if given < self.spans[index] - self.spans[index - 1] {
                ensure(span.blossom_vertex(arguments)? == vertex, CurveError::AmbiguousBlossom)?;
            }
        }
        Ok(vertex)
    }

    fn vertex_arguments(&self) -> Vec<Vec<S>> {
        runs(self.knots(), self.degree)
    }

    fn triangle(&self, u: &S) -> Result<Triangle<S>> {
        self.span_at(self.span_of(u)?).triangle(u)
    }
}

impl<S: Field> Piecewise<S> for Spline<S> {
    fn segments(&self) -> Vec<Bezier<S>> {
        self.spans().map(|span| span.to_bezier()).collect()
    }

    fn continuity(&self, u: &S) -> Result<Continuity> {
        let index = self.span_of(u)?;
        let right = self.span_at(index);
        if index > 0 && right.domain.0 == u {
            joint(&self.span_at(index - 1), &right)
        } else {
            right.eval(u).map(|_| Continuity::Smooth)
        }
    }
}

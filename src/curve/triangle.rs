//! Every intermediate point of de Casteljau's and de Boor's algorithms.

use super::de_boor::{self, barycentric, blend, ratio};
use super::error::{CurveError, Result, ensure};
use super::{Blossom, Polygon, Span, Vertex};
use crate::scalar::{Field, Rational};

const NO_PROJECTION: CurveError = CurveError::Degenerate(
    "a step meets a control vector or a weight 0, which cannot be projected",
);

/// Every row of de Casteljau's or de Boor's algorithm, from the vertices of a span to one value.
///
/// ```
/// use casteljau::{Bezier, Blossom, Point, Rational};
///
/// let parabola = Bezier::new([[0, 0], [2, 4], [4, -2]].map(Point::from_ints).into())?;
/// let triangle = parabola.triangle(&Rational::new(1, 2))?;
/// assert_eq!(triangle.rows()[1].points(), [[1, 2], [3, 1]].map(Point::from_ints));
/// assert_eq!(triangle.arguments(1, 0), Some(vec![Rational::from(0), Rational::new(1, 2)]));
/// # Ok::<(), casteljau::CurveError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Triangle<S = Rational> {
    rows: Vec<Polygon<S>>,
    knots: Vec<S>,
    arguments: Vec<S>,
}

impl<S: Field> Triangle<S> {
    /// The n + 1 rows, each one vertex shorter than the last, with weights if the curve has them.
    pub fn rows(&self) -> &[Polygon<S>] {
        &self.rows
    }

    /// The arguments at which the blossom is that entry: the knots that remain, then the values put in.
    pub fn arguments(&self, row: usize, index: usize) -> Option<Vec<S>> {
        let degree = self.arguments.len();
        (index <= degree.checked_sub(row)?)
            .then(|| [&self.knots[index + row..index + degree], &self.arguments[..row]].concat())
    }

    /// The triangle computed in homogeneous coordinates, each entry then divided by its weight.
    pub(super) fn homogeneous(span: &Span<S>, arguments: &[S]) -> Self {
        let inner = span.polygon.combine(span.vertex_range(), |mut row| {
            let mut entries = Vec::new();
            for u in arguments {
                de_boor::step(&mut row, &span.knots, u);
                entries.extend_from_slice(&row);
            }
            entries
        });
        let first = span.vertex_range().map(|index| span.polygon.vertex(index));
        let mut entries = first.chain(inner.vertices());
        let rows = (1..=span.degree() + 1).rev();
        let rows = rows.map(|length| {
            Polygon::gather(span.polygon.is_weighted(), entries.by_ref().take(length))
        });
        Triangle { rows: rows.collect(), knots: span.knots.to_vec(), arguments: arguments.to_vec() }
    }

    /// The triangle computed on the points themselves, with the weights folded into each ratio.
    pub(super) fn projected(span: &Span<S>, u: &S) -> Result<Self> {
        let (degree, weighted) = (span.degree(), span.polygon.is_weighted());
        let mut row: Vec<_> = span.vertex_range().map(|index| span.polygon.vertex(index)).collect();
        let mut rows = vec![Polygon::gather(weighted, row.clone())];
        for r in 0..degree {
            let next = row.windows(2).enumerate().map(|(i, pair)| {
                let [Vertex::Point(a, left), Vertex::Point(b, right)] = pair else {
                    return Err(NO_PROJECTION);
                };
                let (s, t) = barycentric(&span.knots[i + r], &span.knots[i + degree], u);
                let (left, right) = (s.times(left), t.times(right));
                let weight = left.plus(&right);
                ensure(!weight.is_zero(), NO_PROJECTION)?;
                let mut point = a.clone();
                blend(&mut point, b, &(ratio(&left, &weight), ratio(&right, &weight)));
                Ok(Vertex::Point(point, weight))
            });
            row = next.collect::<Result<_>>()?;
            rows.push(Polygon::gather(weighted, row.clone()));
        }
        Ok(Triangle { rows, knots: span.knots.to_vec(), arguments: vec![u.clone(); degree] })
    }
}

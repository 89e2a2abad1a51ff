//! Control polygons, with or without weights, and their homogeneous coordinates.

use std::ops::Range;

use super::error::{
    CurveError, Input, Result, check_count, check_enough, check_finite, check_limit, ensure,
};
use super::point::{Point, check_points, to_matrix, to_points};
use crate::algebra::{LinearError, Matrix};
use crate::budget::{Limit, charge_bytes};
use crate::scalar::{Field, Rational};

/// A linear algorithm for polynomial curves, from one row of points to another.
type Algorithm<'a, S, E> = dyn Fn(Vec<Point<S>>) -> std::result::Result<Vec<Point<S>>, E> + 'a;

/// A vertex of a control polygon, or a value of a blossom.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Vertex<S = Rational> {
    /// A point and its weight. With weight 0 it has no effect on the curve.
    Point(Point<S>, S),
    /// A control vector: a point at infinity, which adds to the numerator alone.
    Vector(Point<S>),
}

impl<S: Field> Vertex<S> {
    /// The coordinates of the point or the vector.
    pub fn coordinates(&self) -> &Point<S> {
        let (Vertex::Point(coordinates, _) | Vertex::Vector(coordinates)) = self;
        coordinates
    }

    /// The weight; that of a vector is 0.
    pub fn weight(&self) -> S {
        match self {
            Vertex::Point(_, weight) => weight.clone(),
            Vertex::Vector(_) => S::zero(),
        }
    }

    /// The homogeneous coordinates: `(w, w·x, w·y, …)` for a point, `(0, x, y, …)` for a vector.
    pub fn homogeneous(&self) -> Point<S> {
        match self {
            Vertex::Point(point, weight) => (point * weight).after(weight.clone()),
            Vertex::Vector(vector) => vector.after(S::zero()),
        }
    }

    /// The vertex with these homogeneous coordinates. If all are 0, it is a point of weight 0. That
    /// has no effect on the curve and could be anywhere, so it is put at `fallback()`.
    pub(super) fn from_homogeneous(lifted: &Point<S>, fallback: impl FnOnce() -> Point<S>) -> Self {
        let (weight, numerator) = (&lifted[0], lifted.rest());
        match numerator.over(weight) {
            Some(point) => Vertex::Point(point, weight.clone()),
            None if numerator.is_zero() => Vertex::Point(fallback(), S::zero()),
            None => Vertex::Vector(numerator),
        }
    }

    /// The vertex whose homogeneous coordinates are `factor` times these.
    pub(super) fn rescaled(&self, factor: &S) -> Self {
        match self {
            Vertex::Point(point, weight) => Vertex::Point(point.clone(), weight.times(factor)),
            Vertex::Vector(vector) => Vertex::Vector(vector * factor),
        }
    }
}

/// A control polygon: at least one vertex, all of one dimension, with weights or without.
///
/// ```
/// use casteljau::{Bezier, ParamCurve, Point, Polygon, Rational, Vertex};
///
/// let end = |x| Vertex::Point(Point::from_ints([x, 0]), Rational::from(1));
/// let up = Vertex::Vector(Point::from_ints([0, 1]));
/// let semicircle = Bezier::from_polygon(Polygon::from_vertices([end(-1), up, end(1)])?)?;
/// assert_eq!(semicircle.eval(&Rational::new(1, 3))?.to_string(), "(-3/5, 4/5)");
/// # Ok::<(), casteljau::CurveError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Polygon<S = Rational> {
    points: Vec<Point<S>>,
    weights: Option<Vec<S>>,
    /// The indices of the control vectors, in ascending order. Their weights are 0.
    vectors: Vec<usize>,
}

impl<S: Field> Polygon<S> {
    /// The polygon of a polynomial curve.
    ///
    /// # Errors
    /// If there are no points, or they differ in dimension.
    pub fn new(points: Vec<Point<S>>) -> Result<Self> {
        Polygon::plain(points).checked()
    }

    /// The polygon of a rational curve. A weight may be negative or 0.
    ///
    /// # Errors
    /// As for [`Polygon::new`], or if there is not one weight for each point.
    pub fn weighted(points: Vec<Point<S>>, weights: Vec<S>) -> Result<Self> {
        let weights = Some(weights);
        Polygon { weights, ..Polygon::plain(points) }.checked()
    }

    /// The polygon of a rational curve that may have control vectors.
    ///
    /// # Errors
    /// As for [`Polygon::new`].
    pub fn from_vertices(vertices: impl IntoIterator<Item = Vertex<S>>) -> Result<Self> {
        Polygon::gather(true, vertices).checked()
    }

    /// This polygon, if it is valid.
    fn checked(self) -> Result<Self> {
        check_enough(Input::Points, self.count(), 1)?;
        check_limit(Limit::Items, self.count())?;
        ensure(self.dimension() > 0, CurveError::NoCoordinates)?;
        check_points(Input::Points, &self.points, self.dimension())?;
        if let Some(weights) = &self.weights {
            check_count(Input::Weights, weights.len(), self.count())?;
            check_finite(Input::Weights, weights)?;
        }
        Ok(self)
    }

    /// The polygon of these points, which are not checked.
    pub(super) fn plain(points: Vec<Point<S>>) -> Self {
        charge_points(&points);
        Polygon { points, weights: None, vectors: Vec::new() }
    }

    /// The polygon of these vertices, which are not checked. Their weights are kept if `weighted`.
    pub(super) fn gather(weighted: bool, vertices: impl IntoIterator<Item = Vertex<S>>) -> Self {
        Polygon::gather_dyn(weighted, &mut vertices.into_iter())
    }

    /// The body of [`Polygon::gather`], which is compiled once and not for each of its many callers.
    fn gather_dyn(weighted: bool, vertices: &mut dyn Iterator<Item = Vertex<S>>) -> Self {
        let (mut points, mut weights, mut vectors) = (Vec::new(), Vec::new(), Vec::new());
        for (index, vertex) in vertices.enumerate() {
            weights.push(vertex.weight());
            vectors.extend(matches!(vertex, Vertex::Vector(_)).then_some(index));
            let (Vertex::Point(point, _) | Vertex::Vector(point)) = vertex;
            points.push(point);
        }
        let weights = weighted.then_some(weights);
        Polygon { weights, vectors, ..Polygon::plain(points) }
    }

    /// The coordinates of the vertices, those of control vectors among them.
    pub fn points(&self) -> &[Point<S>] {
        &self.points
    }

    /// The weights, if it has any; that of a control vector is 0.
    pub fn weights(&self) -> Option<&[S]> {
        self.weights.as_deref()
    }

    /// The vertices. Without weights, each is a point of weight 1.
    pub fn vertices(&self) -> impl DoubleEndedIterator<Item = Vertex<S>> + ExactSizeIterator {
        (0..self.count()).map(|index| self.vertex(index))
    }

    /// The number of coordinates of each vertex.
    pub fn dimension(&self) -> usize {
        self.points[0].dimension()
    }

    /// Whether the weights, if there are any, are equal and not 0.
    pub fn is_polynomial(&self) -> bool {
        self.weights().is_none_or(|all| !all[0].is_zero() && all.iter().all(|w| *w == all[0]))
    }

    /// The same polygon over another scalar.
    ///
    /// # Errors
    /// If an image is not finite.
    pub fn map<T: Field>(&self, mut image: impl FnMut(&S) -> T) -> Result<Polygon<T>> {
        let points = self.points.iter().map(|point| point.map(&mut image));
        let plain = Polygon::plain(points.collect());
        let weights = self.weights().map(|all| all.iter().map(image).collect());
        Polygon { weights, vectors: self.vectors.clone(), ..plain }.checked()
    }

    pub(super) fn count(&self) -> usize {
        self.points.len()
    }

    pub(super) fn vector_indices(&self) -> &[usize] {
        &self.vectors
    }

    pub(super) fn is_weighted(&self) -> bool {
        self.weights.is_some()
    }

    pub(super) fn vertex(&self, index: usize) -> Vertex<S> {
        let point = self.points[index].clone();
        match self.weights() {
            None => Vertex::Point(point, S::one()),
            Some(_) if self.vectors.binary_search(&index).is_ok() => Vertex::Vector(point),
            Some(weights) => Vertex::Point(point, weights[index].clone()),
        }
    }

    /// The points of a polynomial curve.
    pub(super) fn polynomial_points(&self) -> Result<&[Point<S>]> {
        ensure(self.is_polynomial(), CurveError::NotPolynomial)?;
        Ok(&self.points)
    }

    /// Checks that the denominator is not zero all over the span of these vertices.
    pub(super) fn check_weights(&self, range: Range<usize>) -> Result<()> {
        let vanishes = self.weights().is_some_and(|all| all[range].iter().all(S::is_zero));
        ensure(!vanishes, CurveError::ZeroWeights)
    }

    pub(super) fn reversed(&self) -> Self {
        Polygon::gather(self.is_weighted(), self.vertices().rev())
    }

    /// This polygon with the weights from `index` on multiplied by one factor. It is chosen so that
    /// vertex `index`, if it is the same point as the vertex before, also has the same weight.
    pub(super) fn with_weights_matched(&self, index: usize) -> Self {
        let [before, after] = [index - 1, index].map(|i| self.vertex(i).homogeneous());
        let factor = before.iter().zip(&after).find_map(|(a, b)| a.over(b));
        let factor = factor.filter(|factor| !factor.is_zero()).unwrap_or_else(S::one);
        let scaled = self.vertices().skip(index).map(|vertex| vertex.rescaled(&factor));
        Polygon::gather(self.is_weighted(), self.vertices().take(index).chain(scaled))
    }

    /// This polygon with `middle` in place of the vertices in `range`.
    pub(super) fn spliced(&self, range: Range<usize>, middle: &Self) -> Self {
        let kept = |range: Range<usize>| range.map(|index| self.vertex(index));
        let vertices = kept(0..range.start).chain(middle.vertices());
        Polygon::gather(self.is_weighted(), vertices.chain(kept(range.end..self.count())))
    }

    /// The vertices in `range`, lifted to homogeneous coordinates if there are weights. Either way
    /// they are the polygon of a polynomial curve, on which the algorithms can run.
    pub(super) fn lifted(&self, range: Range<usize>) -> Vec<Point<S>> {
        charge_points(&self.points[range.clone()]);
        match self.weights {
            None => self.points[range].to_vec(),
            Some(_) => range.map(|index| self.vertex(index).homogeneous()).collect(),
        }
    }

    /// Undoes [`Polygon::lifted`] for a point computed from the vertices: divides it by its weight.
    pub(super) fn projected(&self, lifted: Point<S>) -> Result<Point<S>> {
        match self.weights {
            None => Ok(lifted),
            Some(_) => lifted.rest().over(&lifted[0]).ok_or(CurveError::Pole { index: 0 }),
        }
    }

    /// The polygon that a linear `algorithm` for polynomial curves makes of the vertices in `range`.
    ///
    /// A result that is 0 in every homogeneous coordinate is put where the algorithm puts it
    /// without weights, so that a vertex of weight 0 that is left alone keeps its coordinates.
    pub(super) fn try_combine<E>(
        &self,
        range: Range<usize>,
        algorithm: impl Fn(Vec<Point<S>>) -> std::result::Result<Vec<Point<S>>, E>,
    ) -> std::result::Result<Self, E> {
        self.try_combine_dyn(range, &algorithm)
    }

    /// The body of [`Polygon::try_combine`], which is not compiled anew for each algorithm.
    fn try_combine_dyn<E>(
        &self,
        range: Range<usize>,
        algorithm: &Algorithm<S, E>,
    ) -> std::result::Result<Self, E> {
        let lifted = algorithm(self.lifted(range.clone()))?;
        if !self.is_weighted() {
            return Ok(Polygon::plain(lifted));
        }
        let mut unweighted = None;
        let vertices = lifted.iter().enumerate().map(|(index, point)| {
            Vertex::from_homogeneous(point, || {
                match unweighted
                    .get_or_insert_with(|| algorithm(self.points[range.clone()].to_vec()))
                {
                    Ok(points) => points[index].clone(),
                    Err(_) => Point::zero(self.dimension()),
                }
            })
        });
        Ok(Polygon::gather(true, vertices))
    }

    /// [`Polygon::try_combine`], for an algorithm that cannot fail.
    pub(super) fn combine(
        &self,
        range: Range<usize>,
        algorithm: impl Fn(Vec<Point<S>>) -> Vec<Point<S>>,
    ) -> Self {
        let Ok(polygon) =
            self.try_combine(range, |points| Ok::<_, std::convert::Infallible>(algorithm(points)));
        polygon
    }

    /// The image under `x ↦ linear · x + offset`, which does not translate control vectors.
    pub(super) fn affine(&self, linear: &Matrix<S>, offset: &Point<S>) -> Result<Self> {
        ensure(offset.dimension() == linear.row_count(), LinearError::Shape.into())?;
        let images = to_points(&to_matrix(&self.points).times(&linear.transpose())?);
        let vertices = self.vertices().zip(images).map(|(vertex, image)| match vertex {
            Vertex::Point(_, weight) => Vertex::Point(image + offset, weight),
            Vertex::Vector(_) => Vertex::Vector(image),
        });
        Polygon::gather(self.is_weighted(), vertices).checked()
    }

    /// The image under a linear map of the homogeneous coordinates.
    pub(super) fn projective(&self, map: &Matrix<S>) -> Result<Self> {
        ensure(map.row_count() > 1, LinearError::Shape.into())?;
        let transpose = map.transpose();
        let images = |lifted: Vec<_>| to_matrix(&lifted).times(&transpose).map(|m| to_points(&m));
        let lifted = images(self.vertices().map(|vertex| vertex.homogeneous()).collect())?;
        // A point of weight 0 has no homogeneous coordinates to map, so it is mapped with weight 1.
        let places = images(self.points.iter().map(|point| point.after(S::one())).collect())?;
        Polygon::from_vertices(lifted.iter().zip(places).map(|(image, place)| {
            let fallback = || place.rest().over(&place[0]).unwrap_or_else(|| place.rest());
            Vertex::from_homogeneous(image, fallback)
        }))
    }
}

/// Counts the memory of a list of points of one dimension. Each has room for three coordinates.
fn charge_points<S: Field>(points: &[Point<S>]) {
    let dimension = points.first().map_or(0, Point::dimension);
    charge_bytes(points.len() * dimension.max(3) * size_of::<S>());
}

//! Conics: their type, and arcs of them.

use std::cmp::Ordering;
use std::fmt;

use super::Bezier;
use crate::algebra::LinearError;
use crate::curve::de_boor::ratio;
use crate::curve::error::{CurveError, Result, ensure};
use crate::curve::point::{to_matrix, to_points};
use crate::curve::{Point, Polygon, Vertex};
use crate::scalar::{Field, RootError, Roots};

/// The kind of conic on which a curve lies. It prints as its name in lower case.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ConicType {
    /// No point at infinity; a circle is one.
    Ellipse,
    /// One point at infinity.
    Parabola,
    /// Two points at infinity.
    Hyperbola,
    /// The curve lies on a line.
    Degenerate,
}

impl fmt::Display for ConicType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            ConicType::Ellipse => "ellipse",
            ConicType::Parabola => "parabola",
            ConicType::Hyperbola => "hyperbola",
            ConicType::Degenerate => "degenerate",
        })
    }
}

impl<S: Field> Bezier<S> {
    /// The kind of conic, for any weights and control vectors, and also after raising the degree.
    ///
    /// # Errors
    /// If the degree is above 2 without common factors, or symbols leave the kind open.
    pub fn conic_type(&self) -> Result<ConicType> {
        let mut formula = self.on(S::zero(), S::one())?.formula();
        // Homogeneous coefficients that span only a plane belong to a curve on a line.
        if to_matrix(&formula.coefficients()).rank() < 3 {
            return Ok(ConicType::Degenerate);
        }
        if formula.degree() > 2 {
            formula = formula.reduced();
        }
        ensure(formula.degree() == 2, CurveError::NotConic)?;
        // The points at infinity are the real roots of the denominator.
        let [c, b, a] = [0, 1, 2].map(|power| formula.denominator.coefficient(power));
        let discriminant = b.times(&b).minus(&S::from_int(4).times(&a).times(&c));
        match discriminant.try_cmp(&S::zero()).ok_or(CurveError::UnknownSign)? {
            Ordering::Less => Ok(ConicType::Ellipse),
            Ordering::Equal => Ok(ConicType::Parabola),
            Ordering::Greater => Ok(ConicType::Hyperbola),
        }
    }

    /// The arc of angle 2α, given by cos α and sin α, of the circle of that `radius` about the origin:
    /// clockwise, and symmetric about the y axis. A semicircle has a control vector.
    ///
    /// # Errors
    /// If a float is not finite or, in exact arithmetic, cos²α + sin²α is known not to be 1.
    pub fn circular_arc(radius: &S, cosine: &S, sine: &S) -> Result<Self> {
        let square = cosine.times(cosine).plus(&sine.times(sine));
        ensure(
            !S::EXACT || square.try_cmp(&S::one()).is_none_or(Ordering::is_eq),
            CurveError::Degenerate("the squares of the cosine and the sine do not add up to 1"),
        )?;
        let end = |x: S| Point::from([x, cosine.clone()]) * radius;
        // In homogeneous coordinates, the corner (0, radius/cos α) with weight cos α needs no division.
        let middle = Point::from([cosine.clone(), S::zero(), radius.clone()]);
        let middle = Vertex::from_homogeneous(&middle, || Point::zero(2));
        Bezier::conic(end(sine.negated()), middle, end(sine.clone()))
    }

    /// The shorter arc from `start` to `end` of the circle about `center`, in any dimension.
    ///
    /// # Errors
    /// If the ends are opposite or at the centre, or, in exact arithmetic, at different distances from it.
    pub fn arc_about(center: &Point<S>, start: &Point<S>, end: &Point<S>) -> Result<Self>
    where
        S: Roots,
    {
        Polygon::new(vec![center.clone(), start.clone(), end.clone()])?;
        let (from, to) = (start - center, end - center);
        let radius_squared = from.dot(&from);
        let unequal = CurveError::Degenerate(
            "the ends of the arc are at different distances from the centre",
        );
        ensure(!S::EXACT || radius_squared == to.dot(&to), unequal)?;
        ensure(!from.is_zero(), CurveError::Degenerate("the radius is 0"))?;
        // The midpoint of the chord is at cos α radii from the centre, and the corner at 1/cos α.
        let middle = (from + to).map(|x| ratio(x, &S::from_int(2)));
        let cosine_squared = ratio(&middle.dot(&middle), &radius_squared);
        let opposite = CurveError::Degenerate(
            "the ends of the arc are opposite, so neither arc is the shorter",
        );
        let corner = center + middle.over(&cosine_squared).ok_or(opposite)?;
        Bezier::conic(start.clone(), Vertex::Point(corner, cosine_squared.sqrt()?), end.clone())
    }

    /// The conic with that control polygon and end weights 1 whose arc passes through `point`.
    ///
    /// # Errors
    /// If there is not just one, or symbols leave the sign of its weight open.
    pub fn conic_through(polygon: &[Point<S>; 3], point: &Point<S>) -> Result<Self>
    where
        S: Roots,
    {
        let all = Polygon::new(polygon.iter().chain([point]).cloned().collect())?;
        ensure(
            *point != polygon[0] && *point != polygon[2],
            CurveError::Degenerate("every arc with that polygon passes through its ends"),
        )?;
        let lifted: Vec<_> = all.points().iter().map(|point| point.after(S::one())).collect();
        let none =
            || CurveError::Degenerate("no conic arc with that polygon passes through the point");
        let columns = |points| to_matrix(points).transpose();
        let barycentric =
            to_points(&columns(&lifted[..3]).solve(&columns(&lifted[3..])).map_err(|error| {
                match error {
                    LinearError::ManySolutions => {
                        CurveError::Degenerate("the vertices are on one line")
                    }
                    _ => none(),
                }
            })?);
        // The point's barycentric coordinates are as (1 − t)² : 2wt(1 − t) : t².
        let [middle, last] =
            [1, 2].map(|i| barycentric[i][0].over(&barycentric[0][0]).ok_or_else(none));
        // So the last over the first is the square of the odds t/(1 − t).
        let odds = last?.sqrt().map_err(|error| match error {
            RootError::Negative => none(),
            other => other.into(),
        })?;
        let weight = middle?.over(&odds.plus(&odds)).ok_or_else(none)?;
        let [start, corner, end] = polygon.clone();
        Bezier::conic(start, Vertex::Point(corner, weight), end)
    }

    /// The conic with end weights 1.
    fn conic(start: Point<S>, middle: Vertex<S>, end: Point<S>) -> Result<Self> {
        let vertices = [Vertex::Point(start, S::one()), middle, Vertex::Point(end, S::one())];
        Bezier::from_polygon(Polygon::from_vertices(vertices)?)
    }

    /// The real parameters at which the denominator is zero, inside the domain or not; in ascending
    /// order, where their order is known. For higher degrees, take the roots of
    /// [`Bezier::formula`]'s denominator.
    ///
    /// # Errors
    /// If the denominator's degree, without repeated factors, is above 2, or the scalar cannot hold the root.
    pub fn poles(&self) -> Result<Vec<S>>
    where
        S: Roots,
    {
        let mut denominator = self.formula().denominator.monic();
        if denominator.degree() > Some(2) {
            denominator = denominator.square_free_part().monic();
        }
        let half = ratio(&denominator.coefficient(1), &S::from_int(-2));
        match denominator.coefficients() {
            [] | [_] => Ok(Vec::new()),
            [constant, _] => Ok(vec![constant.negated()]),
            [constant, _, _] => match half.times(&half).minus(constant).sqrt() {
                Err(RootError::Negative) => Ok(Vec::new()),
                Err(other) => Err(other.into()),
                Ok(root) if root.is_zero() => Ok(vec![half]),
                Ok(root) => Ok(vec![half.minus(&root), half.plus(&root)]),
            },
            _ => Err(CurveError::TooManyPoles),
        }
    }
}

//! What needs roots, and what changes when knots are symbols.

use casteljau::*;
use pretty_assertions::assert_eq;

use crate::reference::*;

fn real(text: &str) -> Algebraic {
    Algebraic::from_rational(q(text))
}

fn lift<S: Field>(value: &Rational) -> S {
    S::from_rational(value.clone())
}

fn lifted_points<S: Field>(text: &str) -> Vec<Point<S>> {
    points(text).iter().map(|point| point.map(lift)).collect()
}

/// Numbers or names, separated by spaces.
fn symbols(text: &str) -> Vec<Symbolic> {
    let read =
        |word: &str| word.parse().map_or_else(|_| Symbolic::symbol(word), Symbolic::from_rational);
    text.split_whitespace().map(read).collect()
}

fn symbolic_spline(degree: usize, text: &str, knots: &str) -> Result<Spline<Symbolic>, CurveError> {
    Spline::new(degree, lifted_points(text), symbols(knots))
}

#[test]
fn weights_are_normalised_at_any_degree() {
    let normal = |text, weights| conic(text, weights).map(lift::<Algebraic>).unwrap().normalize();
    let middle = real("9/8").sqrt().unwrap();
    assert_eq!(
        normal("0, 1, 2", "2 3 4").unwrap().weights().unwrap(),
        [real("1"), middle, real("1")]
    );
    let cubic = ["1", "1/2", "1/4", "1"].map(|cube| real(cube).root(3).unwrap());
    assert_eq!(normal("0, 1, 2, 3", "-1 -1 -1 -2").unwrap().weights().unwrap(), cubic);
    assert_eq!(normal("0, 1, 2", "1 1 -1"), Err(CurveError::OppositeWeights));
    assert_eq!(normal("0, 1, 2", "1 1 0"), Err(CurveError::ZeroWeight { index: 2 }));
}

#[test]
fn circles_and_their_arcs() {
    let [center, start, corner, end, on] =
        lifted_points::<Algebraic>("1 1, 6 1, 6 6, 1 6, 4 5").try_into().unwrap();
    let circle = Spline::circle(&center, &real("5")).unwrap();
    assert!(
        circle.sample(12).unwrap().iter().all(|p| (p - &center).dot(&(p - &center)) == real("25"))
    );
    assert_eq!(circle.curvature(&real("7/3")), Ok(real("1/5")));
    assert_eq!(circle.continuity(&real("1")), Ok(Continuity::Class(1)));
    let quadrant = circle.segments().remove(0);
    assert_eq!(Bezier::arc_about(&center, &start, &end).as_ref(), Ok(&quadrant));
    assert!(Bezier::arc_about(&center, &start, &corner).is_err());
    let polygon = [start, corner, end];
    assert_eq!(Bezier::conic_through(&polygon, &on), Ok(quadrant));
    assert!(Bezier::conic_through(&polygon, &Point::from_ints([7, 5])).is_err());
}

#[test]
fn poles() {
    let poles = |text, weights| conic(text, weights).map(lift::<Algebraic>).unwrap().poles();
    let half_gap = real("1/2").sqrt().unwrap();
    assert_eq!(
        poles("0, 1, 3", "1 3 1"),
        Ok(vec![real("1/2") - &half_gap, real("1/2") + half_gap])
    );
    assert_eq!(poles("0, 1, 3", "1 1/3 1"), Ok(vec![]));
    assert_eq!(poles("0, 1, 3, 4", "1 -1 1 -1"), Ok(vec![real("1/2")]));
    assert_eq!(poles("0, 1, 3, 4", "1 2 7 1"), Err(CurveError::TooManyPoles));
}

#[test]
fn knots_from_distances() {
    let data = lifted_points::<Algebraic>("0 0, 3 4, 4 5");
    let root = |text, index| real(text).root(index).unwrap();
    assert_eq!(chord_knots(&data), Ok(vec![real("0"), real("5"), real("5") + root("2", 2)]));
    assert_eq!(
        centripetal_knots(&data),
        Ok(vec![real("0"), root("5", 2), root("5", 2) + root("2", 4)])
    );
}

#[test]
fn symbolic_knots_rise_as_listed() {
    let curve = symbolic_spline(2, "0, 1, 5, 2", "a a b c c").unwrap();
    let [b, c, u] = symbols("b c u").try_into().unwrap();
    assert_eq!((curve.span_of(&b), curve.span_of(&c)), (Ok(1), Ok(1)));
    assert_eq!(curve.eval(&u), Err(CurveError::UnknownSpan { index: 0 }));
    assert_eq!(curve.blossom(&symbols("c b")), Ok(Point::from_ints([5])));
    assert_eq!(curve.blossom(&symbols("u b")), curve.span(1).unwrap().blossom(&symbols("b u")));
    assert_eq!(curve.blossom(&symbols("u u")), Err(CurveError::AmbiguousBlossom));
    assert_eq!(curve.continuity(&b), Ok(Continuity::Class(1)));
    let refined = curve.insert_knot_in(1, &u, 2).unwrap();
    assert_eq!(refined.knots(), symbols("a a b u u c c"));
    assert!(same_curve(&refined, &curve.elevate(1).unwrap()));
    assert_eq!(refined.remove_knot(&u).unwrap().remove_knot(&u), Ok(curve));
    for knots in ["a b a", "1 a 0"] {
        assert_eq!(
            symbolic_spline(1, "0, 1, 2", knots),
            Err(CurveError::FallingKnots { index: 2 })
        );
    }
}

#[test]
fn a_symbol_needs_no_span_where_there_is_one() {
    let [t, w] = symbols("t w").try_into().unwrap();
    let line = symbolic_spline(1, "0, 2", "0 1").unwrap();
    assert_eq!(line.eval(&t), Ok([&t + &t].into()));
    assert_eq!(nodal(1, 0, &symbols("0 1"), &t), Err(CurveError::UnknownSpan { index: 0 }));
    let conic =
        Bezier::rational(lifted_points("0 0, 1 1, 2 0"), vec![Symbolic::one(), w, Symbolic::one()]);
    assert_eq!(conic.unwrap().conic_type(), Err(CurveError::UnknownSign));
}

//! The same algorithms on floats, against their exact results.

use casteljau::*;
use proptest::prelude::*;

use crate::reference::*;

fn exact(x: &f64) -> Rational {
    Rational::from_f64(*x).unwrap()
}

/// Within about fifty roundings of a coordinate of 20.
#[track_caller]
fn assert_near(rounded: &[Point<f64>], expected: &[Point]) {
    assert_eq!(rounded.len(), expected.len());
    for (x, y) in rounded.iter().flatten().zip(expected.iter().flatten()) {
        assert!((exact(x) - y).abs() < q("1e-13"), "{x} is not {}", y.to_f64());
    }
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn splines_are_stable_on_tiny_and_repeated_spans(curve in any_spline(), pick: prop::sample::Index) {
        let curve = Spline::new(curve.degree(), curve.points().to_vec(), curve.full_knots().to_vec()).unwrap();
        let rounded = curve.map(Rational::to_f64).unwrap();
        let curve = rounded.map(exact).unwrap();
        let u = pick.get(&probes(&curve)).to_f64();
        assert_near(&[rounded.eval(&u).unwrap()], &[curve.eval(&exact(&u)).unwrap()]);
        for (a, b) in rounded.segments().iter().zip(curve.segments()) {
            assert_near(a.points(), b.points());
        }
        let (a, b) = (rounded.elevate(1).unwrap(), curve.elevate(1).unwrap());
        for span in b.spans() {
            assert_near(&a.points()[span.vertex_range()], &b.points()[span.vertex_range()]);
        }
        if let Ok(refined) = rounded.insert_knot(&u, 1) {
            assert_near(refined.points(), curve.insert_knot(&exact(&u), 1).unwrap().points());
            if ![rounded.domain().0, rounded.domain().1].contains(&&u) {
                assert_near(refined.remove_knot(&u).unwrap().points(), curve.points());
            }
        }
    }
}

#[test]
fn a_needed_knot_stays() {
    let curve = spline(1, "0, 1, 2.000001", "0 1 2").map(Rational::to_f64).unwrap();
    assert_eq!(curve.remove_knot(&1.0), Err(CurveError::NotRemovable));
}

#[test]
fn elimination_pivots() {
    let matrix = Matrix::from_rows([[1e-20, 1.0], [-1.0, 1.0]]).unwrap();
    let right = Matrix::from_rows([[1.0], [0.0]]).unwrap();
    assert_eq!(matrix.solve(&right).unwrap().to_rows(), [[1.0], [1.0]]);
}

#[test]
fn roots_and_values_that_are_not_finite() {
    assert_eq!(((-8.0_f32).root(3), 16.0.root(4)), (Ok(-2.0), Ok(2.0)));
    assert_eq!(
        ((-1.0).root(2), 1.0.root(0)),
        (Err(RootError::Negative), Err(RootError::ZeroIndex))
    );
    let line = vec![Point::from([0.0]), Point::from([1.0])];
    let not_finite = |input, index| Some(CurveError::NotFinite { input, index });
    assert_eq!(
        Spline::new(1, line.clone(), vec![0.0, f64::NAN]).err(),
        not_finite(Input::Knots, 1)
    );
    assert_eq!(Bezier::new(vec![[f64::INFINITY].into()]).err(), not_finite(Input::Points, 0));
    assert_eq!(
        Bezier::new(line).unwrap().eval_many(&[0.0, f64::NAN]).err(),
        not_finite(Input::Parameters, 1)
    );
}

//! Tests of the solvers, on equations with planted roots and on the course's conics.

use super::*;
use crate::scalar::symbolic::tests::{assume, read};

fn solved(
    equations: &[&str],
    for_all: &[&str],
    relations: &[&str],
) -> Result<Vec<Symbolic>, SolveError> {
    let equations: Vec<_> = equations.iter().map(|text| read(text)).collect();
    solve(&equations, "x", for_all, &assume(relations))
}

#[track_caller]
fn assert_roots(equation: &str, roots: &[&str]) {
    let expected = roots.iter().map(|text| read(text)).collect();
    assert_eq!(solved(&[equation], &[], &[]), Ok(expected), "{equation}");
}

#[test]
fn finds_every_real_root() {
    assert_roots("3*x-2", &["2/3"]);
    assert_roots("x^2+1", &[]);
    assert_roots("7", &[]);
    assert_roots("x^3*(x-1)^2*(x+2)", &["-2", "0", "1"]);
    assert_roots(
        "x^4-10*x^2+1",
        &["-sqrt(2)-sqrt(3)", "sqrt(2)-sqrt(3)", "sqrt(3)-sqrt(2)", "sqrt(2)+sqrt(3)"],
    );
    assert_roots("(x-1)^4-2", &["1-sqrt(sqrt(2))", "1+sqrt(sqrt(2))"]);
    assert_roots("x^2-(sqrt(2)+1)*x+sqrt(2)", &["1", "sqrt(2)"]);
    assert_roots(
        "(x^2+x-1)*(x^2-2*x-1)",
        &["-(1+sqrt(5))/2", "1-sqrt(2)", "(sqrt(5)-1)/2", "1+sqrt(2)"],
    );
    assert_roots("(x-3)*(x^4+x+1)", &["3"]);
    assert_roots("(x-sqrt(2))*(x-sqrt(3))*(x-1)*(x^2+x+sqrt(5))", &["1", "sqrt(2)", "sqrt(3)"]);
    assert_roots(
        "(x-10^40-121)*(1000003*x-10^50-151)*(x+1)",
        &["-1", "10^40+121", "(10^50+151)/1000003"],
    );
    assert_roots("x^10001-x", &["-1", "0", "1"]);
    let roots = solved(&["(x^3-2)*(x-2)"], &[], &[]).unwrap();
    assert_eq!((roots[0].pow(3), roots.len()), (read("2"), 2));
}

#[test]
fn solves_with_symbolic_coefficients() {
    assert_roots("a*x-b", &["b/a"]);
    assert_roots("x^2-2*a^2", &["-sqrt(2)*a", "sqrt(2)*a"]);
    assert_roots("(x-a)*(x+a)*(x-2*a-1)*(x-1)", &["1", "-a", "2*a+1", "a"]);
    assert_roots("x^4-a^4", &["-a", "a"]);
    assert_roots("(x-b)^3*a^3-8", &["b+2/a"]);
}

#[test]
fn solutions_rise_wherever_their_order_is_known() {
    assert_roots("(x-pi)*(x-4)*(x-3)*(x+pi)", &["-pi", "3", "pi", "4"]);
    assert_roots("(x-a)^3-x+a", &["a-1", "a", "a+1"]);
    assert_roots("x^2+pi", &[]);
}

#[test]
fn an_even_power_is_not_negative() {
    for (equation, relations) in [("x^2+pi", "0"), ("x^2+a^2", "0"), ("x^2-a", "a+1")] {
        let squares = solve_power(&[read(equation)], &[], "x", 2, &[], &assume(&[relations]));
        assert_eq!(squares, Ok(vec![]), "{equation}");
    }
}

#[test]
fn says_when_it_cannot() {
    let unsolved = |text| Err(SolveError::Unsolved(read(text)));
    assert_eq!(solved(&["(x-1)*(x^3-x-a)"], &[], &[]), unsolved("a-x^3+x"));
    assert_eq!(solved(&["a-x^2"], &[], &[]), unsolved("a-x^2"));
    assert_eq!(solved(&["x-x"], &[], &[]), Err(SolveError::EveryValue));
    assert_eq!(solved(&["x*(s^2+c^2-1)"], &[], &["s^2+c^2-1"]), Err(SolveError::EveryValue));
    assert_eq!(solved(&["x-y"], &[], &["x^2+y^2-1"]), Err(SolveError::Assumed("x".into())));
    assert_eq!(solved(&["x-t"], &["t"], &["t-a"]), Err(SolveError::Assumed("t".into())));
    assert_eq!(solved(&["x"], &["x"], &[]), Err(SolveError::Repeated("x".into())));
    assert_eq!(solved(&["x/a"], &[], &["a"]), Err(SolveError::Undefined));
}

#[test]
fn all_equations_hold_and_none_has_a_pole() {
    let only = |text| Ok(vec![read(text)]);
    assert_eq!(solved(&["x^2-1", "x^2-3*x+2"], &[], &[]), only("1"));
    assert_eq!(solved(&["(x^2-1)*t", "x/(x-1)*(x+1)"], &["t"], &[]), only("-1"));
    assert_eq!(solved(&["(x^2-1)/(t*(x-1)+x^2-x)"], &["t"], &[]), Ok(["-1"].map(read).to_vec()));
    assert_eq!(solved(&["(x^2-a^2)/(x-b)"], &[], &["a-b"]).unwrap().len(), 1);
    assert_eq!(solved(&["x*s^2+2*c^2-2"], &["s", "c"], &["s^2+c^2-1"]), only("2"));
    assert_eq!(solved(&["(s^2+c^2-1)*x^2+x-1"], &[], &["s^2+c^2-1"]), only("1"));
    assert_eq!(solved(&["x^2-1+s^2"], &[], &["s^2+c^2-1"]), Ok(["-c", "c"].map(read).to_vec()));
}

#[test]
fn solves_linear_systems() {
    let solved = |equations: &[&str]| {
        solve_linear(&equations.iter().map(|text| read(text)).collect::<Vec<_>>(), &["x", "y"])
    };
    assert_eq!(solved(&["a*x+y-1", "x-y", "2*x-2*y"]), Ok(vec![read("1/(a+1)"); 2]));
    assert_eq!(solved(&["x+y", "x+y-1"]), Err(LinearError::NoSolution.into()));
    assert_eq!(solved(&["(x-y)/x", "x+y"]), Err(LinearError::NoSolution.into()));
    assert_eq!(solved(&["x+y"]), Err(LinearError::ManySolutions.into()));
    assert_eq!(solved(&["x*y-1", "x-1"]), Err(SolveError::NotLinear("x".into())));
}

/// The ellipse's equation along the conic with these vertices and the weights 1, `w`, 1.
fn ellipse_along(vertices: [[Symbolic; 2]; 3]) -> Symbolic {
    let basis = ["(1-t)^2", "2*w*t*(1-t)", "t^2"].map(read);
    let [x, y] = [0, 1].map(|axis| {
        let sum = (0..3).fold(Symbolic::zero(), |sum, i| sum + &basis[i] * &vertices[i][axis]);
        sum / (&basis[0] + &basis[1] + &basis[2])
    });
    (x / read("a")).pow(2) + (y / read("b")).pow(2) - Symbolic::one()
}

#[test]
fn finds_the_weight_of_a_quarter_ellipse() {
    let equation = ellipse_along([["a", "0"], ["a", "b"], ["0", "b"]].map(|point| point.map(read)));
    let weights = solve(&[equation], "w", &["t"], &Relations::default());
    assert_eq!(weights, Ok(["-sqrt(2)/2", "sqrt(2)/2"].map(read).to_vec()));
}

#[test]
fn finds_the_weight_of_any_arc_of_an_ellipse() {
    let relations = assume(&["(x1/a)^2+(y1/b)^2-1", "(x2/a)^2+(y2/b)^2-1"]);
    let tangents = ["x1*(x-x1)/a^2+y1*(y-y1)/b^2", "x2*(x-x2)/a^2+y2*(y-y2)/b^2"].map(read);
    let corner: [_; 2] = solve_linear(&tangents, &["x", "y"]).unwrap().try_into().unwrap();
    let is_zero = |value| relations.is_zero(&value);
    assert_eq!(relations.reduce(&corner[0]), Some(read("(y2-y1)*a^2/(x1*y2-x2*y1)")));
    let equation = ellipse_along([["x1", "y1"].map(read), corner, ["x2", "y2"].map(read)]);
    let squares = solve_power(&[equation], &[], "w", 2, &["t"], &relations).unwrap();
    let printed = read(
        "(((x1+x2)^2*a^4-x1*x2*(2*x1*x2+3*x2^2+3*x1^2)*a^2+4*x1^3*x2^3)*b^2\
         +a^2*y1*y2*(4*x1^2*x2^2-a^2*(x1+x2)^2))\
         /(2*a^2*((2*a^4-(x1+x2)^2*a^2+2*x1^2*x2^2)*b^2+2*a^2*y1*y2*(x1*x2-a^2)))",
    );
    assert_eq!(squares.len(), 1);
    assert_eq!(is_zero(&squares[0] - &printed), Some(true));
    assert_eq!(is_zero(&squares[0] + &printed), Some(false));
    // The squared cosine of half the arc, on the circle that the ellipse is an image of.
    assert_eq!(squares[0], read("(1+x1*x2/a^2+y1*y2/b^2)/2"));
}

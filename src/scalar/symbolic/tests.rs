//! Tests of [`Symbolic`]: known values, and seeded properties against rational substitution.

use super::{Relations, RelationsError, Symbolic};
use crate::random::Random;
use crate::scalar::{Field, Rational, RootError, Roots};
use crate::{Budget, Limit};

/// Reads sums, products, quotients, whole powers and `sqrt`, as they are printed.
pub(crate) fn read(text: &str) -> Symbolic {
    let text = text.trim();
    for operators in ["+-", "*/"] {
        let mut depth = 0;
        for (at, c) in text.char_indices().rev() {
            depth += i32::from(c == ')') - i32::from(c == '(');
            if depth == 0 && at > 0 && operators.contains(c) {
                let (left, right) = (read(&text[..at]), read(&text[at + 1..]));
                return match c {
                    '+' => left + right,
                    '-' => left - right,
                    '*' => left * right,
                    _ => left / right,
                };
            }
        }
    }
    if let Some(rest) = text.strip_prefix('-') {
        return -read(rest);
    }
    if let Some(inner) = text.strip_suffix(')') {
        return match inner.strip_prefix("sqrt(") {
            Some(radicand) => read(radicand).sqrt().unwrap(),
            None => read(&inner[1..]),
        };
    }
    match (text.rsplit_once('^'), text.parse::<Rational>()) {
        (Some((base, power)), _) => read(base).pow(power.parse().unwrap()),
        (None, Ok(number)) => number.into(),
        (None, Err(_)) => Symbolic::symbol(text),
    }
}

pub(crate) fn assume(equations: &[&str]) -> Relations {
    Relations::new(&equations.iter().map(|text| read(text)).collect::<Vec<_>>()).unwrap()
}

#[test]
fn prints_as_a_person_would() {
    for (input, expanded, factored) in [
        ("t*(4-5*t)", "-5*t^2 + 4*t", "t*(4 - 5*t)"),
        ("2*t-2*t^2", "-2*t^2 + 2*t", "2*t*(1 - t)"),
        ("(3-u)^2/6", "u^2/6 - u + 3/2", "(u - 3)^2/6"),
        ("0-t+1", "1 - t", "1 - t"),
        ("(t-1/2)/(t^2-t+1/2)", "(2*t - 1)/(2*t^2 - 2*t + 1)", "(2*t - 1)/(2*t^2 - 2*t + 1)"),
        ("1/(0-2*t)", "-1/(2*t)", "-1/(2*t)"),
        ("x/y^2", "x/y^2", "x/y^2"),
        ("x/y/z", "x/(y*z)", "x/(y*z)"),
        ("1/(1-t)", "-1/(t - 1)", "1/(1 - t)"),
        ("(y+x)^2", "x^2 + 2*x*y + y^2", "(x + y)^2"),
        ("t/sqrt(2)", "sqrt(2)*t/2", "sqrt(2)*t/2"),
        ("t/sqrt(2)/(t+1)", "sqrt(2)*t/(2*t + 2)", "sqrt(2)*t/(2*(t + 1))"),
        ("(1-sqrt(2))*t-1-sqrt(3)", "(1 - sqrt(2))*t - 1 - sqrt(3)", ""),
        ("(1+sqrt(2))/t", "(1 + sqrt(2))/t", "(1 + sqrt(2))/t"),
        ("1/((1-t)^2+sqrt(2)*t*(1-t)+t^2)", "1/((2 - sqrt(2))*t^2 + (sqrt(2) - 2)*t + 1)", ""),
        ("(t^2-1)/(t^2-4)", "(t^2 - 1)/(t^2 - 4)", "(t - 1)*(t + 1)/((t - 2)*(t + 2))"),
        ("a^3-b^3", "a^3 - b^3", "(a - b)*(a^2 + a*b + b^2)"),
    ] {
        let value = read(input);
        assert_eq!(value.to_string(), expanded);
        assert!(
            factored.is_empty() || value.factored().to_string() == factored,
            "{}",
            value.factored()
        );
        assert_eq!(read(&value.factored().to_string()), value);
        assert_eq!(value.numerator() / value.denominator(), value);
    }
}

#[test]
fn cancels_common_factors() {
    for (input, lowest) in [
        ("(x^2-y^2)/(x-y)", "x + y"),
        ("(t^2-2)/(t-sqrt(2))", "t + sqrt(2)"),
        ("(x^2-2*y^2)/(x^2+2*sqrt(2)*x*y+2*y^2)", "(x - sqrt(2)*y)/(x + sqrt(2)*y)"),
        ("1/(t^2-1)+1/(t^2+2*t+1)", "2*t/(t^3 + t^2 - t - 1)"),
        ("(x+y)-y", "x"),
        ("(t-sqrt(2)-sqrt(3))/(t-sqrt(5+2*sqrt(6)))", "1"),
        ("(x^200-1)/(x^100-1)", "x^100 + 1"),
    ] {
        assert_eq!(read(input).to_string(), lowest);
    }
    assert_eq!(read("x+y-y").as_symbol(), Some("x"));
    assert_eq!(read("2*x").as_symbol(), None);
    assert_eq!(read("b*a/(c+1)+d-d").symbols(), ["a", "b", "c"]);
}

#[test]
fn has_order_and_roots_only_for_constants() {
    assert_eq!(read("t+1").try_cmp(&read("t+sqrt(2)")), Some(std::cmp::Ordering::Less));
    assert_eq!(read("t^2").try_cmp(&read("0")), None);
    assert_eq!(read("t^3").sqrt(), Err(RootError::Symbolic));
    assert_eq!(read("4*t/t").sqrt(), Ok(read("2")));
}

#[test]
fn takes_values_apart() {
    let value = read("(a*t^2+1)/(2*b)");
    assert_eq!(value.coefficients("t"), Some(["1/2/b", "0", "a/2/b"].map(read).to_vec()));
    assert_eq!(value.coefficients("b"), None);
    assert_eq!(read("t/(t+a)^2").derivative("t"), read("(a-t)/(t+a)^3"));
    assert_eq!(read("x/(x-y)").substitute(&[("x", read("y"))]), None);
    assert_eq!(read("x/(x-y)").substitute(&[("x", read("0")), ("y", read("0"))]), None);
}

const NAMES: [&str; 4] = ["a", "t", "x", "y"];

fn polynomial(random: &mut Random, roots: bool) -> Symbolic {
    (0..random.between(1, 4)).fold(Symbolic::zero(), |sum, _| {
        let mut term = Symbolic::from(Rational::new(random.between(-5, 5), random.between(1, 2)));
        if roots && random.between(0, 2) == 0 {
            term *= Symbolic::from(random.between(2, 3)).sqrt().unwrap();
        }
        for _ in 0..random.between(0, 2) {
            term *= Symbolic::symbol(NAMES[random.between(0, 3) as usize]);
        }
        sum + term
    })
}

/// A value built from the `pool`, with what the same steps make of the pool's values at a point.
fn expression(random: &mut Random, pool: &[[Symbolic; 2]], depth: u32) -> Option<[Symbolic; 2]> {
    if depth == 0 {
        return Some(pool[random.between(0, pool.len() as i64 - 1) as usize].clone());
    }
    let [a, x] = expression(random, pool, depth - 1)?;
    let [b, y] = expression(random, pool, depth - 1)?;
    Some(match random.between(0, 5) {
        0 => [a + b, x + y],
        1 => [a - b, x - y],
        2 | 3 => [a * b, x * y],
        _ => [a.over(&b)?, x.over(&y)?],
    })
}

#[test]
fn arithmetic_agrees_with_substitution_and_reads_back() {
    let mut random = Random::new(1);
    let mut checked = 0;
    for case in 0..150 {
        let roots = case % 5 == 0;
        let point = NAMES.map(|name| (name, Rational::new(random.between(-99, 99), 7).into()));
        let pool = [(); 3].map(|()| polynomial(&mut random, roots));
        let pool = pool.map(|poly| [poly.clone(), poly.substitute(&point).unwrap()]);
        let Some([value, number]) = expression(&mut random, &pool, if roots { 2 } else { 3 })
        else {
            continue;
        };
        assert_eq!(value.substitute(&point), Some(number), "{value}");
        for text in [value.to_string(), value.factored().to_string()] {
            assert_eq!(read(&text).to_string(), value.to_string());
            assert_eq!(read(&text), value);
        }
        assert_ne!(&value + Symbolic::symbol("t"), value);
        checked += 1;
    }
    assert!(checked > 100);
}

/// Denominators that are multiplied out, and split again into parts with and without roots.
#[test]
fn denominators_that_share_a_part_keep_their_constant() {
    let parts =
        ["3*t+1", "2*t^2-1", "t*sqrt(2)-1", "t+sqrt(3)", "2*t*x-5", "x-t*sqrt(2)"].map(read);
    let point = [("t", read("5/7")), ("x", read("-3"))];
    let at = |value: &Symbolic| value.substitute(&point).unwrap();
    let mut random = Random::new(4);
    for _ in 0..60 {
        let mut part = || &parts[random.between(0, 5) as usize];
        let [a, b] = [(); 2].map(|()| part() / (part() * part()) / part().pow(2));
        for operation in
            [Field::plus, Field::minus, Field::times, |a: &Symbolic, b: &Symbolic| a / b]
        {
            let value = operation(&a, &b);
            assert_eq!(at(&value), operation(&at(&a), &at(&b)), "{a} and {b}");
            assert_eq!(read(&value.to_string()), value);
            assert_eq!(read(&value.factored().to_string()), value);
        }
    }
}

#[test]
fn a_planted_common_factor_cancels() {
    let mut random = Random::new(2);
    for case in 0..120 {
        let [a, b, g, h] = [(); 4].map(|()| polynomial(&mut random, case % 6 == 0));
        let common = g * h + read("x*y-a*t");
        if let Some(lowest) = a.over(&b) {
            assert_eq!(((a * &common) / (b * &common)).to_string(), lowest.to_string());
        }
    }
}

#[test]
fn the_derivative_is_the_limit_of_the_difference_quotient() {
    let mut random = Random::new(3);
    for _ in 0..30 {
        let [a, b] = [(); 2].map(|()| polynomial(&mut random, false));
        let value = a / (b + read("t^3"));
        let quotient = (value.substitute(&[("t", read("t+h"))]).unwrap() - &value) / read("h");
        assert_eq!(quotient.substitute(&[("h", read("0"))]), Some(value.derivative("t")));
    }
}

#[test]
fn huge_work_is_refused() {
    let run = |text| Budget::DEFAULT.run(|| read(text)).map(|_| ());
    assert_eq!(run("(x+y)^1000000"), Err(Limit::Work));
    assert_eq!(run("(a+b+c+d+e)^1000"), Err(Limit::Work));
    assert_eq!(run("(x^100000)^100000"), Err(Limit::Exponent));
    assert_eq!(run("(1/(x+1)^2)^1000000*(1/(x+1)^2)"), Err(Limit::Exponent));
    assert_eq!(read("x^127*x*y^70000/x^3").to_string(), "x^125*y^70000");
}

#[test]
fn many_symbols_work() {
    let symbols: Vec<_> = (0..300).map(|i| Symbolic::symbol(&format!("x{i}"))).collect();
    let sum = symbols.iter().fold(Symbolic::zero(), |sum, x| sum + x);
    assert_eq!(sum, symbols.iter().rfold(Symbolic::zero(), |sum, x| x + sum));
    let other = read("x7*x299+1");
    assert_eq!(&sum * &other / (&sum * read("x0-x99")), other / read("x0-x99"));
}

#[test]
fn equality_holds_modulo_relations() {
    let is_zero = |relations: &[&str], value| assume(relations).is_zero(&read(value));
    assert_eq!(is_zero(&["s^2+c^2-1"], "s^4-c^4-s^2+c^2"), Some(true));
    assert_eq!(is_zero(&["s^2+c^2-1"], "k*(s^4+c^4-1)"), Some(false));
    assert_eq!(is_zero(&["s^2+c^2-1"], "1/(s^2+c^2-1)"), None);
    // Neither relation alone reduces it.
    assert_eq!(is_zero(&["x*y-1", "y^2-z"], "x*z-y"), Some(true));
    // A denominator is not zero, and a power is zero only with its base.
    assert_eq!(is_zero(&["x/a-1", "a*y"], "y"), Some(true));
    assert_eq!(is_zero(&["x-a", "a*y"], "y"), Some(false));
    assert_eq!(is_zero(&["x^2-y", "x^2+y+2*x*z+z^2-2*x^2+x^2"], "x+z"), Some(true));
    assert_eq!(is_zero(&["x^2+y^2", "x*y"], "x"), Some(true));
    assert_eq!(is_zero(&["x^2+y^2"], "x"), Some(false));
    assert_eq!(is_zero(&["x*y"], "x/y"), Some(true));
    assert_eq!(is_zero(&["x*y"], "1/x/y"), None);
    assert_eq!(is_zero(&["pi*x-y", "3*x-y"], "x"), Some(true));
    assert_eq!(is_zero(&["x-pi", "y-x^2"], "y-pi^2"), Some(true));
    for contradiction in [
        ["x-1", "x-2"],
        ["y/x-1", "x"],
        ["1", "0"],
        ["pi-22/7", "0"],
        ["x*pi-1", "x-2"],
        ["x-pi", "x^2-10"],
    ] {
        assert_eq!(
            Relations::new(&contradiction.map(read)).err(),
            Some(RelationsError::Inconsistent)
        );
    }
    assert!(assume(&["0"]).is_empty());
}

#[test]
fn reduces_to_a_tidy_form() {
    let relations = assume(&["(x/a)^2+(y/b)^2-1", "s^2+c^2-1"]);
    for (value, tidy) in [
        ("(b^2*x^2+a^2*y^2)/(a*b)^2/2", "1/2"),
        ("k*(s^2+c^2)^3", "k"),
        ("1-s^2", "c^2"),
        ("1-c^2", "s^2"),
        ("(1-s^2)/c", "c"),
        ("x/y", "x/y"),
    ] {
        assert_eq!(relations.reduce(&read(value)).unwrap().to_string(), tidy);
    }
}

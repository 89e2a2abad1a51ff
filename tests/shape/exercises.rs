//! Questions about shape as parts of exercises.

use casteljau::Budget;
use casteljau::exercise::{Exercise, Verdict};

fn exercise(answer: &str, keys: &str) -> Exercise {
    let given = "[given]
        c = 'bezier({(0, 0), (1, 3), (2, -2), (3, 1)})'
        e = 'bezier({(0, 0), (3, 1/2)})'";
    let text = format!("{given}\n[[part]]\nid = 'a'\nanswer = '{answer}'\n{keys}");
    Exercise::parse("shape", &text).unwrap()
}

/// With x = 3t, the height of `c` is 9t − 24t² + 16t³, so it meets `e` where 32t² − 48t + 17 = 0.
#[test]
fn parameters_are_marked_as_radicals_and_as_decimals() {
    let part = exercise("intersections(c, e)[1][0]", "rounded = { digits = 3, credit = true }");
    let marker = part.marker(Budget::DEFAULT).unwrap();
    for (response, verdict) in [
        ("(6 - sqrt(2))/8", Verdict::Correct),
        ("0.573", Verdict::Correct),
        ("0,5732", Verdict::Correct),
        ("0.583", Verdict::Wrong),
        ("(6 + sqrt(2))/8", Verdict::Wrong),
    ] {
        assert_eq!(marker.mark(0, response).verdict, verdict, "{response}");
    }
}

/// The distance from (1, 2) is stationary where 3(3t − 1) + (y − 2)y′ = 0, with y as above.
#[test]
fn a_parameter_with_no_radical_form_is_marked_as_a_root() {
    let part = exercise("nearest(c, (1, 2))", "");
    let marker = part.marker(Budget::DEFAULT).unwrap();
    let root = |height: i64| {
        format!("root_of(3(3t - 1) + (9t - 24t^2 + 16t^3 - {height})(9 - 48t + 48t^2), t, 0)")
    };
    assert_eq!(marker.mark(0, &root(2)).verdict, Verdict::Correct);
    assert_eq!(marker.mark(0, &root(3)).verdict, Verdict::Wrong);
}

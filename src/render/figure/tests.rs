use super::drawing::{Ink, Shape};
use super::plane::{Rect, Xy, distance};
use super::{Drawing, Look, Scene};
use crate::budget::Budget;
use crate::engine::{Engine, Value};
use crate::exercise::{self, Exercise, Lang};
use crate::render::{Block, View};

fn value(expression: &str) -> Value {
    Engine::new().eval(expression).unwrap()
}

fn drawn(expression: &str, look: &Look) -> Drawing {
    let mut scene = Scene::default();
    scene.add(&value(expression), look).unwrap();
    scene.lay_out()
}

/// The paths of the curve in that ink.
fn paths(drawing: &Drawing, ink: usize) -> Vec<&[Xy]> {
    let pen = Ink::Numbered(ink).curve();
    drawing
        .shapes
        .iter()
        .filter_map(|shape| match shape {
            Shape::Path(points, stroke) if *stroke == pen => Some(&points[..]),
            _ => None,
        })
        .collect()
}

fn labels(drawing: &Drawing) -> Vec<(&str, Rect)> {
    drawing
        .shapes
        .iter()
        .filter_map(|shape| match shape {
            Shape::Label(label, rect, _) => Some((label.tex.as_str(), *rect)),
            _ => None,
        })
        .collect()
}

fn discs(drawing: &Drawing) -> Vec<Xy> {
    let centre = |shape: &Shape| match shape {
        Shape::Disc(centre, ..) => Some(*centre),
        _ => None,
    };
    drawing.shapes.iter().filter_map(centre).collect()
}

#[test]
fn in_the_course_no_label_meets_another_or_a_mark() {
    for exercise in exercise::load(None).unwrap() {
        let solution = exercise.solve(Budget::DEFAULT).unwrap();
        let figures = View::new(&exercise, &solution, Lang::En).figures().unwrap();
        assert!(!figures.is_empty(), "{}", exercise.id);
        for (_, figure) in figures {
            let Block::Figure(drawing, _) = figure else {
                panic!("not a figure");
            };
            let labels = labels(&drawing);
            for (i, (name, rect)) in labels.iter().enumerate() {
                let place = format!("{}: {name}", exercise.id);
                assert!(labels[..i].iter().all(|other| !other.1.meets(*rect)), "{place}");
                assert!(
                    discs(&drawing).iter().all(|mark| !rect.grown([2.0; 2]).contains(*mark)),
                    "{place}"
                );
                assert_eq!(drawing.bounds.union(*rect), drawing.bounds, "{place}");
            }
        }
    }
}

#[test]
fn crowded_vertices_are_all_named_and_equal_ones_share_a_label() {
    let curve = "bezier({(0, 0), (9, 9), (9.1, 9), (9, 9.1), (9.1, 9.1), (0, 0)})";
    let drawing = drawn(curve, &Look::labelled("c"));
    let names: Vec<_> = labels(&drawing)
        .into_iter()
        .map(|label| label.0)
        .filter(|name| name.starts_with('c'))
        .collect();
    assert_eq!(names, ["c_0 = c_5", "c_1", "c_2", "c_3", "c_4"]);
}

#[test]
fn a_semicircle_is_round() {
    let drawing = drawn("bezier({(-1, 0), vec(0, 1), (1, 0)})", &Look::default());
    let [arc] = paths(&drawing, 0)[..] else {
        panic!("the curve is not one path");
    };
    let (start, end) = (arc[0], arc[arc.len() - 1]);
    let (centre, radius) = ([(start[0] + end[0]) / 2.0, start[1]], distance(start, end) / 2.0);
    assert!(arc.len() > 20 && radius > 50.0);
    for point in arc {
        assert!((distance(*point, centre) - radius).abs() < 0.01 && point[1] > centre[1] - 0.01);
    }
}

#[test]
fn a_pole_is_never_joined_across() {
    let over = Look::range(&value("{-2, 4}")).ok();
    let functions = [("1/(t - 1)", 2), ("1/(3t - 1)^2", 2), ("1/(t^2 - 2)", 3), ("1/(t^2 + 1)", 1)];
    for (function, branches) in functions {
        let drawing = drawn(function, &Look { over: over.clone(), ..Look::default() });
        let paths = paths(&drawing, 0);
        assert_eq!(paths.len(), branches, "{function}");
        assert!(paths.concat().iter().all(|point| drawing.bounds.contains(*point)));
    }
    // Its denominator, 1 - 8t + 8t², has two roots between 0 and 1.
    let hyperbola = drawn("bezier({(0, 0), (1, 1), (2, 0)}, {1, -3, 1})", &Look::default());
    assert_eq!(paths(&hyperbola, 0).len(), 3);
}

#[test]
fn curves_differ_without_colour() {
    let pens: Vec<_> = (0..5).map(|ink| Ink::Numbered(ink).curve().dashes).collect();
    assert!((0..5).all(|i| !pens[..i].contains(&pens[i])));
}

#[test]
fn a_response_is_drawn_over_the_right_curve_without_giving_its_polygon_away() {
    let file = "format = 1\n[[part]]\nid = 'a'\nanswer = 'polygon(elevate(bezier({(0, 0), (1, 2), (3, 0)})))'";
    let exercise = Exercise::parse("raise", file).unwrap();
    let solution = exercise.solve(Budget::DEFAULT).unwrap();
    let view = View::new(&exercise, &solution, Lang::En);
    let response = value("{(0, 0), (1, 1), (2, 1), (3, 0)}");
    for (reveal, vertices) in [(true, 4), (false, 0)] {
        let drawing = view.comparison(0, &response, reveal).unwrap();
        assert_eq!([0, 1].map(|ink| paths(&drawing, ink).len()), [1, 1]);
        assert_eq!(discs(&drawing).len(), vertices);
    }
    assert!(view.comparison(0, &value("7"), true).is_none());
}

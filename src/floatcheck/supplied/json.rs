//! Curves from JSON Lines.

use serde::Deserialize;
use serde_json::Value;

use super::Item;
use crate::floatcheck::{Curve, json};

/// A curve as in the protocol. A Bézier curve needs only its points.
#[derive(Deserialize)]
struct Written {
    degree: Option<usize>,
    knots: Option<Vec<f64>>,
    points: Vec<Vec<f64>>,
    weights: Option<Vec<f64>>,
}

/// The curves and paths of a sequence of JSON values, which need not be one to a line.
pub(super) fn items(text: &str) -> Result<Vec<Item>, String> {
    let (mut items, mut line, mut counted) = (Vec::new(), 1, 0);
    for value in json::read_all(text) {
        let (start, value) =
            value.map_err(|error| format!("it is neither JSON Lines nor SVG: {error}"))?;
        line += text[counted..start].matches('\n').count();
        counted = start;
        gather(&value, format!("line {line}"), &mut items)?;
    }
    Ok(items)
}

/// Adds a curve, the curves of a request, or each entry of a list of those.
fn gather(value: &Value, place: String, items: &mut Vec<Item>) -> Result<(), String> {
    let is_list_of_curves = value[0].is_object() || value[0][0].is_array();
    let groups = match (value.as_array(), value["path"].as_array()) {
        (Some(entries), _) if is_list_of_curves => {
            let place = |index: usize| format!("{place}, entry {}", index + 1);
            let mut entries = entries.iter().enumerate();
            return entries.try_for_each(|(index, entry)| gather(entry, place(index), items));
        }
        (_, Some(path)) => vec![Vec::from_iter(path)],
        _ if value.get("curve").is_some() => {
            let named = ["curve", "other"].into_iter().filter_map(|name| value.get(name));
            named.map(|curve| vec![curve]).collect()
        }
        _ => vec![vec![value]],
    };
    for group in groups {
        let curves: Result<Vec<_>, _> = group.into_iter().map(curve).collect();
        let curves = curves.map_err(|reason| format!("{place} is not a curve: {reason}"))?;
        if let Some(gap) =
            curves.windows(2).position(|pair| pair[0].points.last() != pair[1].points.first())
        {
            let number = gap + 1;
            return Err(format!(
                "{place}: curve {number} of the path does not end where the next begins"
            ));
        }
        items.push(Item { curves: curves.into(), place: place.clone() });
    }
    Ok(())
}

fn curve(value: &Value) -> Result<Curve, String> {
    if value.is_array() {
        let points = Vec::<Vec<f64>>::deserialize(value);
        return points.map(Curve::bezier).map_err(|error| error.to_string());
    }
    if !value.is_object() {
        return Err("expected a list of points, or an object with `points`".into());
    }
    let written = Written::deserialize(value).map_err(|error| error.to_string())?;
    let mut curve = Curve { weights: written.weights, ..Curve::bezier(written.points) };
    if let Some(knots) = written.knots {
        curve.degree = knots.len().saturating_sub(curve.points.len() + 1);
        curve.knots = knots;
    } else if written.degree.is_some_and(|degree| degree != curve.degree) {
        return Err(
            "it has no `knots`, and its degree is not that of a Bézier curve with its points"
                .into(),
        );
    }
    curve.degree = written.degree.unwrap_or(curve.degree);
    Ok(curve)
}

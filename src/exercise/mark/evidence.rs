//! Feedback on where a wrong answer differs from the right one, without giving that away.

use super::doubt::Doubt;
use super::key::Key;
use super::layouts::holds_only_points;
use crate::engine::{Operation, Value};
use crate::exercise::rules::UpTo;
use crate::notation::answer::Shape;
use crate::scalar::{Field, Symbolic};
use crate::words::{Text, phrase};

impl Key {
    pub(super) fn evidence(&self, response: &Value) -> Result<Text, Doubt> {
        Ok(match (self.up_to, response, &self.shape) {
            _ if self.accept.is_some() => phrase!("marking.evidence.condition"),
            (_, _, shape) if shape.is_equation() => phrase!("marking.evidence.equation"),
            (UpTo::Scale, ..) => phrase!("marking.evidence.no_multiple"),
            (UpTo::Order, ..) => phrase!("marking.evidence.set"),
            (_, Value::List(knots), &Shape::Knots(short))
                if knots.len() != short && knots.len() != short + 2 =>
            {
                let count = knots.len();
                phrase!("marking.evidence.knot_count", found = count)
            }
            (UpTo::KnotConvention, ..) => {
                phrase!("marking.evidence.knot")
            }
            _ => {
                self.difference(response, &self.value, self.function == Some(Operation::Polygon))?
            }
        })
    }

    fn difference(&self, got: &Value, wanted: &Value, is_polygon: bool) -> Result<Text, Doubt> {
        Ok(match (got, wanted) {
            (Value::List(items), Value::List(right)) => {
                let is_polygon = is_polygon
                    || (holds_only_points(wanted) && !matches!(right[0], Value::List(_)));
                let all = items.len();
                if all != right.len() {
                    return Ok(if is_polygon {
                        phrase!("marking.evidence.vertex_count", all)
                    } else {
                        phrase!("marking.evidence.item_count", all)
                    });
                }
                let mut index = 0;
                while index + 1 < all && self.equal(&items[index], &right[index])? {
                    index += 1;
                }
                let place = index + 1;
                let mut text = if is_polygon {
                    phrase!("marking.evidence.vertex", place, all)
                } else {
                    phrase!("marking.evidence.item", place, all)
                };
                if let (Some(item), Some(right @ Value::List(_))) =
                    (items.get(index), right.get(index))
                {
                    text.push(&phrase!("marking.evidence.within"));
                    text.push(&self.difference(item, right, false)?);
                }
                text
            }
            (Value::Point(got), Value::Point(wanted)) if got.len() == wanted.len() => {
                let mut wrong = Vec::new();
                for (index, (got, wanted)) in got.iter().zip(wanted.iter()).enumerate() {
                    if !self.equal(&got.clone().into(), &wanted.clone().into())? {
                        wrong.push(index + 1);
                    }
                }
                match wrong[..] {
                    [place] => phrase!("marking.evidence.one_coordinate", place),
                    [place, ..] if wrong.len() < got.len() => {
                        phrase!("marking.evidence.first_coordinate", place)
                    }
                    _ => phrase!("marking.evidence.no_coordinate"),
                }
            }
            (Value::Number(got), Value::Number(right)) => {
                witness(got, right, wanted).unwrap_or_else(|| phrase!("marking.evidence.value"))
            }
            (_, Value::Point(wanted)) => {
                let count = wanted.len();
                phrase!("marking.evidence.point_wanted", coordinates = count)
            }
            (_, Value::List(_)) => phrase!("marking.evidence.list_wanted"),
            (Value::Point(_) | Value::Vector(_) | Value::List(_), Value::Number(_)) => {
                phrase!("marking.evidence.number_wanted")
            }
            _ => phrase!("marking.evidence.other"),
        })
    }
}

/// Names a small whole value of the one symbol at which two formulas differ, if there is one.
fn witness(got: &Symbolic, right: &Symbolic, whole: &Value) -> Option<Text> {
    let symbols = whole.symbols();
    let symbol = symbols.first().filter(|_| symbols.len() == 1)?;
    (0..4).find_map(|at| {
        let value = |formula: &Symbolic| formula.substitute(&[(symbol, Symbolic::from_int(at))]);
        let (got, right) = (value(got)?, value(right)?);
        let got = got.as_rational().filter(|short| got != right && short.bits() < 64)?;
        Some(phrase!("marking.evidence.at", symbol, at, got))
    })
}

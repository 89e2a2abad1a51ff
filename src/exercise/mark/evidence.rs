//! Where a wrong answer parts from the right one, without giving that away.

use super::doubt::both;
use super::key::{holds_only_points, symbols_of};
use super::{Doubt, Key};
use crate::engine::Value;
use crate::exercise::Text;
use crate::exercise::rules::UpTo;
use crate::notation::answer::Shape;
use crate::scalar::{Field, Symbolic};

impl Key {
    pub(super) fn evidence(&self, response: &Value) -> Result<Text, Doubt> {
        Ok(match (self.up_to, response, &self.shape) {
            _ if self.condition().is_some() => both!(
                "La respuesta no cumple lo que se pide.",
                "The answer does not do what is asked."
            ),
            (UpTo::Scale, ..) => both!(
                "No es la respuesta correcta, ni un múltiplo de ella.",
                "It is not the right answer, nor a multiple of it."
            ),
            (UpTo::Order, ..) => both!(
                "Falta o sobra algún valor; el orden no cuenta.",
                "Some value is missing or does not belong; the order does not count."
            ),
            (_, Value::List(knots), &Shape::Knots(short))
                if knots.len() != short && knots.len() != short + 2 =>
            {
                let count = knots.len();
                both!(
                    "El número de nudos, {count}, no es el correcto en ningún convenio; un nudo múltiple se repite.",
                    "The number of knots, {count}, is not right in either convention; a multiple knot is repeated.",
                )
            }
            (UpTo::KnotConvention, ..) => {
                both!("Algún nudo no es correcto.", "Some knot is not right.")
            }
            _ => self.difference(response, &self.value, self.function == "polygon")?,
        })
    }

    fn difference(&self, got: &Value, wanted: &Value, is_polygon: bool) -> Result<Text, Doubt> {
        Ok(match (got, wanted) {
            (Value::List(items), Value::List(right)) => {
                let is_polygon = is_polygon
                    || (holds_only_points(wanted) && !matches!(right[0], Value::List(_)));
                let all = items.len();
                if all != right.len() {
                    return Ok(match is_polygon {
                        true => both!(
                            "El número de vértices, {all}, no es el correcto.",
                            "The number of vertices, {all}, is not right."
                        ),
                        false => both!(
                            "El número de elementos, {all}, no es el correcto.",
                            "The number of items, {all}, is not right."
                        ),
                    });
                }
                let mut index = 0;
                while index + 1 < all && self.equal(&items[index], &right[index])? {
                    index += 1;
                }
                let place = index + 1;
                let mut text = match is_polygon {
                    true => both!(
                        "El primer vértice erróneo es el {place}.º de {all}.",
                        "The first wrong vertex is number {place} of {all}."
                    ),
                    false => both!(
                        "El primer elemento erróneo es el {place}.º de {all}.",
                        "The first wrong item is number {place} of {all}."
                    ),
                };
                if let (Some(item), Some(right @ Value::List(_))) =
                    (items.get(index), right.get(index))
                {
                    text.push(&both!("Dentro de él:", "Within it:"));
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
                    [place] => both!(
                        "Solo la {place}.ª coordenada es errónea.",
                        "Only coordinate {place} is wrong."
                    ),
                    [place, ..] if wrong.len() < got.len() => both!(
                        "La primera coordenada errónea es la {place}.ª.",
                        "The first wrong coordinate is number {place}."
                    ),
                    _ => both!("Ninguna coordenada es correcta.", "No coordinate is right."),
                }
            }
            (Value::Number(got), Value::Number(right)) => witness(got, right, wanted)
                .unwrap_or_else(|| both!("No es el valor correcto.", "It is not the right value.")),
            (_, Value::Point(wanted)) => {
                let count = wanted.len();
                both!(
                    "Se pide un punto de {count} coordenadas.",
                    "A point with {count} coordinates is asked for."
                )
            }
            (_, Value::List(_)) => both!("Se pide una lista.", "A list is asked for."),
            (Value::Point(_) | Value::Vector(_) | Value::List(_), Value::Number(_)) => {
                both!(
                    "Se pide un solo número o una sola fórmula.",
                    "One number or formula is asked for."
                )
            }
            _ => both!(
                "No es la respuesta correcta.",
                "It is not the right answer."
            ),
        })
    }
}

/// A value of the one symbol at which two formulas differ.
fn witness(got: &Symbolic, right: &Symbolic, whole: &Value) -> Option<Text> {
    let symbols = symbols_of(whole);
    let symbol = symbols.first().filter(|_| symbols.len() == 1)?;
    (0..4).find_map(|at| {
        let value = |formula: &Symbolic| formula.substitute(&[(symbol, Symbolic::from_int(at))]);
        let (got, right) = (value(got)?, value(right)?);
        let got = got
            .as_rational()
            .filter(|short| got != right && short.bits() < 64)?;
        Some(both!(
            "Para {symbol} = {at} la respuesta vale {got}, que no es el valor correcto.",
            "At {symbol} = {at} the answer gives {got}, which is not the right value."
        ))
    })
}

//! What must hold before an answer may lose points. An answer that is not right is `wrong` or
//! `partial` only if it passes every check here.

use super::doubt::Doubt;
use super::key::Key;
use super::layouts::{is_built_like, is_laid_out_like};
use crate::engine::Value;
use crate::exercise::rules::UpTo;
use crate::notation::answer::Shape;
use crate::scalar::{Field, Symbolic};

/// How an answer was written, as far as that bears on whether its layout was meant.
pub(super) struct Spelling {
    pub has_comma: bool,
    pub is_bracketed: bool,
    /// Whether its labels may leave items out on purpose, as `w1 = 1/2` does.
    pub picks_items: bool,
}

impl Key {
    /// The checks on the value itself, which hold for a confirmed reading too: the `response` is
    /// not the right answer in terms that the part leaves open.
    pub(super) fn check_value(&self, response: &Value) -> Result<(), Doubt> {
        if self.may_be_the_curve(response)? {
            return Err(Doubt::CurveData);
        }
        // A formula may be right in terms of other symbols of the exercise than those expected.
        // Another member of a family that the right answer uses, as d0 is beside d1, is plainly wrong.
        let family = |symbol: &str| {
            symbol.find(|c: char| c.is_ascii_digit()).map(|index| symbol[..index].to_owned())
        };
        let is_expected = |symbol: &String| {
            self.own_symbols.iter().any(|own| {
                own == symbol || (family(own).is_some() && family(own) == family(symbol))
            })
        };
        // Where a number is asked for, a letter may also be a unit: the `u²` of an area.
        if let Some(symbol) = response.symbols().into_iter().find(|symbol| !is_expected(symbol)) {
            return Err(Doubt::Unfinished(symbol));
        }
        if self.is_borderline(response)? {
            return Err(Doubt::Borderline);
        }
        if self.has_unstated_scale && self.ratio(response, &self.value)?.is_some() {
            return Err(Doubt::Scale);
        }
        if differs_by_absolute_value(response, &self.value) {
            return Err(Doubt::Sign);
        }
        let factor = match (response, &self.value) {
            (Value::Equation(got), Value::Equation(wanted)) => {
                got.difference().numerator().over(&wanted.difference().numerator())
            }
            (Value::Number(got), Value::Number(wanted)) if self.up_to == UpTo::Scale => {
                got.over(wanted)
            }
            _ => None,
        };
        if factor.is_some_and(|factor| factor.denominator().is_number() && !factor.is_zero()) {
            return Err(Doubt::ExtraFactor);
        }
        Ok(())
    }

    /// Whether a `response` that is not the data of the right curve may describe it in another way.
    fn may_be_the_curve(&self, response: &Value) -> Result<bool, Doubt> {
        let Some(form) = &self.curve_form else {
            return Ok(false);
        };
        let is_formula = !self.has_symbols_of(response);
        let is_no_curve = !form.is_polygon() && self.as_meant(response).is_err();
        let alike = "same_curve(R, C) or (polygon(R) == polygon(C) and same_trace(R, C))";
        Ok(is_formula || is_no_curve || self.gives_curve(response, alike)?)
    }

    /// Whether the `response` has the shape that is asked for, or one that is plainly a wrong
    /// answer to the same question: a coordinate or some items too many or too few.
    pub(super) fn has_plain_shape(
        &self,
        response: &Value,
        spelling: &Spelling,
    ) -> Result<bool, Doubt> {
        Ok(match (response, &self.value) {
            (got, wanted) if is_laid_out_like(got, wanted) => true,
            (Value::Number(_) | Value::Word(_), _) if self.shape == Shape::Class => true,
            (
                Value::Point(got) | Value::Vector(got),
                Value::Point(wanted) | Value::Vector(wanted),
            ) => got.len().abs_diff(wanted.len()) <= 1 && !may_be_homogeneous(got, wanted),
            // The comma of `1,5` may separate two coordinates, and `0` may be the zero vector.
            (Value::Number(got), Value::Point(_)) => {
                !spelling.has_comma && !got.is_zero() && got.is_number()
            }
            // `(2/5, 0)` may give the point of a graph for its abscissa.
            (Value::Point(got), Value::Number(wanted)) => {
                spelling.is_bracketed && got.len() == 2 && !got.contains(wanted)
            }
            (Value::List(got), Value::List(wanted)) if is_built_like(response, &self.value) => {
                let is_lone = |(got, wanted): (&Value, &Value)| matches!((got, wanted), (Value::List(got), Value::List(wanted)) if got.len() == 1 && wanted.len() > 1);
                let may_be_abridged = got.len() < wanted.len()
                    && (spelling.picks_items || self.omits_only_trivial_items(got, wanted)?);
                let is_in_order = self.up_to != UpTo::Order;
                !(is_in_order
                    && (may_be_abridged
                        || got.iter().zip(wanted.iter()).any(is_lone)
                        || has_working(got, wanted))
                    || self.has_the_right_numbers(response)?)
            }
            _ => false,
        })
    }

    /// Whether the items are the right ones without those that go without saying: the zeros of a
    /// function in pieces, the ones among weights, or the repeats of one or two values.
    fn omits_only_trivial_items(&self, got: &[Value], wanted: &[Value]) -> Result<bool, Doubt> {
        if matches!(self.shape, Shape::Knots(_)) || got.is_empty() {
            return Ok(false);
        }
        for trivial in [Value::count(0), Value::count(1)] {
            let telling = |items: &[Value]| {
                Value::list(items.iter().filter(|item| **item != trivial).cloned())
            };
            if wanted.contains(&trivial) && self.equal(&telling(got), &telling(wanted))? {
                return Ok(true);
            }
        }
        Ok(got.len() <= 2
            && wanted.iter().zip(got.iter().cycle()).all(|(wanted, got)| wanted == got))
    }

    /// Whether the `response` has the right numbers in the right order, and only groups them otherwise.
    fn has_the_right_numbers(&self, response: &Value) -> Result<bool, Doubt> {
        match (response.numbers(), self.value.numbers()) {
            (Some(got), Some(wanted)) => self.equal(&Value::list(got), &Value::list(wanted)),
            _ => Ok(false),
        }
    }
}

/// Whether a list of points or rows starts or ends with the right one, and has more that may be
/// its interval, the data or some working.
fn has_working(got: &[Value], wanted: &[Value]) -> bool {
    let surplus = got.strip_prefix(wanted).or_else(|| got.strip_suffix(wanted));
    let is_new = |item: &Value| !wanted.contains(item) && !matches!(item, Value::Number(_));
    !wanted.is_empty() && surplus.is_some_and(|surplus| surplus.iter().any(is_new))
}

/// Whether two values agree but for the sign of some formula, as t and |t| do. An exercise has no
/// way to state a domain on which they are equal.
fn differs_by_absolute_value(got: &Value, wanted: &Value) -> bool {
    let (Some(got), Some(wanted)) = (got.numbers(), wanted.numbers()) else {
        return false;
    };
    let agree_somewhere = |(got, wanted): (&Symbolic, &Symbolic)| {
        got == wanted
            || ((got.has_radicals() || wanted.has_radicals())
                && got.negated() != *wanted
                && got.times(got) == wanted.times(wanted))
    };
    got.len() == wanted.len() && got != wanted && got.iter().zip(&wanted).all(agree_somewhere)
}

/// Whether `got` is `wanted` with a weight before or after it, by which it may be multiplied.
fn may_be_homogeneous(got: &[Symbolic], wanted: &[Symbolic]) -> bool {
    let is_weighted = |(weight, rest): (&Symbolic, &[Symbolic])| {
        !weight.is_zero()
            && (rest == wanted || rest.iter().cloned().eq(wanted.iter().map(|x| x.times(weight))))
    };
    got.split_first().is_some_and(is_weighted) || got.split_last().is_some_and(is_weighted)
}

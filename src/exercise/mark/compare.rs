//! Whether two values are the same, up to what a part allows.

use super::doubt::Doubt;
use super::key::{Key, inner};
use crate::engine::{Operation, Value};
use crate::exercise::rules::UpTo;
use crate::exercise::variant::holds;
use crate::scalar::{Field, Symbolic};

impl Key {
    pub(super) fn equal(&self, left: &Value, right: &Value) -> Result<bool, Doubt> {
        Ok(self.arithmetic.equal(left, right)?)
    }

    /// Whether `got` is `wanted`, up to what the part allows.
    pub(super) fn matches(&self, got: &Value, wanted: &Value) -> Result<bool, Doubt> {
        match (self.up_to, got, wanted) {
            (UpTo::Order, Value::List(got), Value::List(wanted)) => self.same_items(got, wanted),
            (UpTo::Scale, ..) if !matches!(wanted, Value::Equation(_)) => {
                match self.ratio(got, wanted)? {
                    Some(ratio)
                        if !Value::from(ratio.clone()).symbols().is_subset(&wanted.symbols()) =>
                    {
                        Err(Doubt::General)
                    }
                    // Any formula is a multiple of any other nonzero one. So if the value has just
                    // one nonzero entry, only a constant counts as a factor.
                    Some(ratio) if !ratio.is_number() && is_lone_formula(wanted) => Ok(false),
                    ratio => Ok(ratio.is_some()),
                }
            }
            (UpTo::KnotConvention, Value::List(got), Value::List(wanted)) => self.same_knots(
                got,
                if self.function == Some(Operation::FullKnots) { inner(wanted) } else { wanted },
            ),
            _ => self.equal(got, wanted),
        }
    }

    /// Where the key is itself a rounding, the exact value and any closer decimal are right too.
    pub(super) fn rounds_to_key(&self, response: &Value) -> Result<bool, Doubt> {
        let Some(decimals) = self.decimals else {
            return Ok(false);
        };
        let round = |number: &Symbolic| {
            Ok(number.round_to_decimals(decimals).map_or_else(|| number.clone(), Symbolic::from))
        };
        response.map_all(&round).map_or(Ok(false), |rounded| self.matches(&rounded, &self.value))
    }

    /// Whether two lists have the same items, each as often.
    pub(super) fn same_items(&self, got: &[Value], wanted: &[Value]) -> Result<bool, Doubt> {
        let mut unmatched: Vec<_> = wanted.iter().collect();
        'items: for item in got {
            for (index, other) in unmatched.iter().enumerate() {
                if self.equal(item, other)? {
                    unmatched.swap_remove(index);
                    continue 'items;
                }
            }
            return Ok(false);
        }
        Ok(unmatched.is_empty())
    }

    /// The factor other than 0 that turns `wanted` into `got`.
    pub(super) fn ratio(&self, got: &Value, wanted: &Value) -> Result<Option<Symbolic>, Doubt> {
        let (Some(tops), Some(bottoms)) = (got.numbers(), wanted.numbers()) else {
            return Ok(None);
        };
        let first = tops.iter().zip(&bottoms).find_map(|(top, bottom)| top.over(bottom));
        let ratio = first.unwrap_or_else(Symbolic::one);
        let scaled =
            wanted.map_all(&|number| Ok(number.times(&ratio))).map_err(|_| Doubt::Undecided)?;
        let fits =
            !self.equal(&ratio.clone().into(), &Value::count(0))? && self.equal(got, &scaled)?;
        Ok(fits.then_some(ratio))
    }

    /// The two outer knots change nothing, so any that keep the order are right.
    fn same_knots(&self, got: &[Value], wanted: &[Value]) -> Result<bool, Doubt> {
        let has_outer = got.len() == wanted.len() + 2;
        let short = if has_outer { inner(got) } else { got };
        if !self.equal(&Value::list(short.iter().cloned()), &Value::list(wanted.iter().cloned()))? {
            return Ok(false);
        }
        let rises = |pair: &[Value]| match pair {
            [Value::Number(low), Value::Number(high)] => {
                low.try_cmp(high).map(|order| order.is_le()).ok_or(Doubt::Undecided)
            }
            _ => Ok(false),
        };
        Ok(!has_outer || (rises(&got[..2])? && rises(&got[wanted.len()..])?))
    }

    /// Whether the `response` gives a curve `R` that stands to the right one `C` as `relation` says.
    pub(super) fn gives_curve(&self, response: &Value, relation: &str) -> Result<bool, Doubt> {
        let Some(form) = &self.curve_form else {
            return Ok(false);
        };
        let related = self.as_meant(response).and_then(|curve| {
            let engine = form.engine(&self.engine, &curve);
            holds(&engine, &engine.parse(relation)?)
        });
        related.or_else(|error| Doubt::from(error).unless_costly())
    }

    /// The weights may have a common factor, and the knots may be in either convention.
    pub(super) fn is_the_curve(&self, response: &Value) -> Result<bool, Doubt> {
        self.gives_curve(response, "polygon(R) == polygon(C) and same_curve(R, C)")
    }
}

/// Whether just one number of a value is other than 0.
fn is_lone_formula(value: &Value) -> bool {
    let mut count = 0;
    value.for_each_number(&mut |number| count += usize::from(!number.is_zero()));
    count == 1
}

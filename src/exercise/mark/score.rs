//! The fraction of a part's points that a value earns.

use super::doubt::Doubt;
use super::key::Key;
use super::rounding;
use crate::engine::Value;
use crate::exercise::Part;
use crate::exercise::rules::UpTo;
use crate::notation::Expr;
use crate::scalar::Rational;

/// How an answer compares with the key.
#[derive(Clone, Debug)]
pub(super) struct Score {
    pub is_right: bool,
    /// Whether it has the right value, but not the form that the part asks for.
    pub lacks_form: bool,
    /// The fraction of the points that it earns.
    pub credit: Rational,
    /// The decimal places to which it is right, if rounding is all that is wrong with it.
    pub places: Option<u32>,
    /// The right items and all of them, if each earns its fraction of the points.
    pub items: Option<(usize, usize)>,
}

impl Key {
    /// What the `response`, written as `expr`, earns.
    pub(super) fn score(&self, part: &Part, expr: &Expr, response: &Value) -> Result<Score, Doubt> {
        let has_value = self.is_right(response)?;
        // What the right value earns, if it is written as `expr`.
        let by_form = |expr: &Expr| match &part.rules.form {
            Some((form, credit)) if !self.has_form(*form, expr)? => Ok(Some(credit.clone())),
            _ => Ok::<_, Doubt>(None),
        };
        let lesser = if has_value { by_form(expr)? } else { None };
        let (is_right, lacks_form) = (has_value && lesser.is_none(), lesser.is_some());
        if is_right || (lacks_form && !self.by_item) {
            let credit = lesser.unwrap_or_else(Rational::one);
            return Ok(Score { is_right, lacks_form, credit, places: None, items: None });
        }
        let credit = |places: Option<u32>| match (&part.rules.rounded, places) {
            (Some(rounded), Some(places)) if places >= rounded.digits => rounded.credit.0.clone(),
            _ => Rational::zero(),
        };
        let mut places = rounding::places(expr, response, &self.value);
        let has_others = self.accept.is_some() || self.up_to != UpTo::Nothing;
        if has_others && places.is_none() {
            places = self.places_of_another(expr, response)?;
        }
        // A decimal that would earn points may round a right answer that was not found. Those of
        // a set have all been tried, and an equation or a function in pieces has countless forms.
        let may_round_another = self.accept.is_some()
            || !matches!(self.up_to, UpTo::Nothing | UpTo::Order)
            || matches!(self.value, Value::Equation(_) | Value::Piecewise(_));
        if may_round_another && places.is_none() && !credit(rounding::written(expr)).is_zero() {
            return Err(Doubt::Rounded);
        }
        let mut score = Score { is_right, lacks_form, credit: credit(places), places, items: None };
        let mut items = Vec::new();
        if self.by_item
            && pair_items(expr, response, &self.value, true, &mut items)
            && !items.is_empty()
        {
            let (mut right, mut earned) = (0, Rational::zero());
            for (expr, got, wanted) in &items {
                let equal = self.equal(got, wanted)?;
                right += usize::from(equal);
                earned += if equal {
                    by_form(expr)?.unwrap_or_else(Rational::one)
                } else {
                    credit(rounding::places(expr, got, wanted))
                };
            }
            score.credit = earned / Rational::from(items.len() as i64);
            score.items = Some((right, items.len()));
        }
        Ok(score)
    }
}

/// Gathers the innermost items of two lists in pairs, or at the `top` the coordinates of two
/// points, each with the expression that it is written in. Says whether the lengths agree.
fn pair_items<'a>(
    expr: &'a Expr,
    got: &Value,
    wanted: &Value,
    top: bool,
    pairs: &mut Vec<(&'a Expr, Value, Value)>,
) -> bool {
    match (got, wanted) {
        (Value::List(got), Value::List(wanted)) => {
            let mut items = got.iter().zip(wanted.iter()).enumerate();
            got.len() == wanted.len()
                && items.all(|(i, (got, wanted))| {
                    pair_items(rounding::item(expr, i), got, wanted, false, pairs)
                })
        }
        (Value::Point(got), Value::Point(wanted)) if top => {
            let items = got.iter().zip(wanted.iter()).enumerate();
            pairs.extend(items.map(|(i, (got, wanted))| {
                (rounding::item(expr, i), got.clone().into(), wanted.clone().into())
            }));
            got.len() == wanted.len()
        }
        (Value::List(_), _) | (_, Value::List(_)) => false,
        _ => {
            pairs.push((expr, got.clone(), wanted.clone()));
            !top
        }
    }
}

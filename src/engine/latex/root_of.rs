//! A root of a polynomial, by that polynomial and a decimal that tells it from the other roots.

use super::{Fence, LatexWriter, Math};
use crate::engine::{Engine, Operation, Value};
use crate::notation::{Expr, Kind};
use crate::scalar::{Algebraic, Rational};
use crate::words::say;

/// The minimum number of significant digits shown.
const DIGITS: u32 = 6;

impl LatexWriter<'_> {
    /// `root_of(f, x, k)` as root(f, x ≈ 0.441024). `None` if it has no value as it stands.
    pub(super) fn root_of(&self, [f, x, k]: [&Expr; 3]) -> Option<Math> {
        let own = Engine::new();
        let engine = self.engine.unwrap_or(&own);
        let root = |number: i64| {
            let number = Expr::unplaced(Kind::Number(u64::try_from(number).ok()?.to_string()));
            let call =
                Kind::Call(Operation::RootOf.name().into(), vec![f.clone(), x.clone(), number]);
            match engine.evaluate(&Expr::unplaced(call)).ok()? {
                Value::Number(root) => root.as_constant(),
                _ => None,
            }
        };
        let number = engine.evaluate(k).ok()?.as_rational()?.to_i64()?;
        let value = root(number)?;
        let neighbours: Vec<_> = [number - 1, number + 1].into_iter().filter_map(root).collect();
        let decimal = distinguishing_decimal(&value, &neighbours);
        let magnitude = Math::digits(decimal.trim_start_matches('-'));
        let place = Math::default().term(decimal.starts_with('-'), magnitude);
        let name = Math::text(&say!(self.lang, "numbers.root"));
        let arguments = [self.expression(f), self.expression(x).related(r"\approx", place)];
        Some(name.applied(Fence::Round, arguments))
    }
}

/// `value` rounded to [`DIGITS`], or to as many more as make it round apart from `neighbours`.
fn distinguishing_decimal(value: &Algebraic, neighbours: &[Algebraic]) -> String {
    let min_digits = Rational::from(10_i64.pow(DIGITS - 1));
    let mut places = 1;
    loop {
        let rounded = value.round_to_decimals(places);
        let digits = rounded.abs() * crate::scalar::Field::pow(&Rational::from(10), places);
        if (digits >= min_digits || value.is_zero())
            && neighbours.iter().all(|other| other.round_to_decimals(places) != rounded)
        {
            return rounded.to_decimal(places);
        }
        places += 1 + places / 16;
    }
}

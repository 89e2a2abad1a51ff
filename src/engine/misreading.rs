//! Products that were probably meant as calls, and names that were probably meant as subscripts.
//!
//! Round brackets after anything but a function or a curve hold a factor, so `P(2)` is twice `P`,
//! and `inv(M)` is i·n·v·M. Stored exercises rely on that reading, so it stays; but it is never
//! silent. Writing `*` says that the product is meant.

use super::{Engine, Value};
use crate::notation::{Diagnostic, Expr, KNOWN_FUNCTIONS, Kind, Operator, Span, Vocabulary};

/// The maximum number of warnings on one expression. More would only repeat the lesson.
const MAX_WARNINGS: usize = 10;

/// A product that looks like a call.
pub(super) struct Misreading {
    pub warning: Diagnostic,
    /// The error to give if the product then fails, where the call is of an unknown function.
    unknown: Option<Diagnostic>,
}

impl Misreading {
    /// The `error`, or what most likely caused it if one of the misreadings lies at its place.
    pub fn explain(found: &[Misreading], error: Diagnostic) -> Diagnostic {
        let overlaps = |span: &Span| span.start < error.span.end && error.span.start < span.end;
        let cause = found.iter().find(|misreading| overlaps(&misreading.warning.span));
        match cause.filter(|_| error.limit.is_none()) {
            Some(Misreading { unknown: Some(unknown), .. }) => unknown.clone(),
            Some(Misreading { warning, .. }) if error.hint.is_none() => {
                error.hint(&warning.message)
            }
            _ => error,
        }
    }
}

impl Engine {
    /// The warnings on a claim that goes to a proof, and so need have no value here. Only the sides
    /// of its comparisons are evaluated.
    pub(crate) fn warnings_on_claim(&self, text: &str, claim: &Expr) -> Vec<Diagnostic> {
        let mut warnings =
            Vec::from_iter(self.misreadings(text, claim).into_iter().map(|it| it.warning));
        let mut names = Vec::new();
        claim.walk(&mut |expr| {
            if let Kind::Name(name) = &expr.kind {
                names.push(name.clone());
            }
        });
        warnings.extend(self.fixed_subscript(&names, claim));
        // A side may fail, or pass a limit. If that matters, the proof says so.
        let _ = self.within(&claim.span, |evaluator| {
            let mut pending = vec![claim];
            while let Some(expr) = pending.pop() {
                match expr.kind {
                    Kind::List(_)
                    | Kind::And(_)
                    | Kind::Or(_)
                    | Kind::Not(_)
                    | Kind::Compare(..) => {
                        pending.extend(expr.children().into_iter().rev());
                    }
                    _ => _ = evaluator.value(expr),
                }
                warnings.append(&mut evaluator.warnings);
            }
            Ok(())
        });
        warnings
    }

    /// A warning on the first name such as `c_i` whose subscript is one of the `variables`, and yet
    /// does not vary.
    pub(super) fn fixed_subscript(&self, variables: &[String], expr: &Expr) -> Option<Diagnostic> {
        let mut found = None;
        expr.walk(&mut |expr| {
            if found.is_none()
                && let Kind::Name(name) = &expr.kind
                && let Some((letter, index)) = name.split_once('_')
                && variables.iter().any(|variable| variable == index)
                && self.get(name).is_none()
            {
                let message = format!("`{name}` is one symbol, whatever `{index}` is");
                let hint = format!("for a subscript that varies, write `{letter}_({index})`");
                found = Some(Diagnostic::new(expr.span.clone(), message).hint(hint));
            }
        });
        found
    }

    /// The misreadings in `expr`, which was parsed from `text`.
    pub(super) fn misreadings(&self, text: &str, expr: &Expr) -> Vec<Misreading> {
        let mut found = Vec::new();
        expr.walk(&mut |inner| {
            let Kind::Product(factors) = &inner.kind else {
                return;
            };
            for i in 1..factors.len() {
                if factors[i].0 == Operator::Beside && found.len() < MAX_WARNINGS {
                    found.extend(self.misreading(text, &factors[..i], &factors[i].1));
                }
            }
        });
        found
    }

    /// Judges a `factor` that follows others with no sign between.
    fn misreading(
        &self,
        text: &str,
        before: &[(Operator, Expr)],
        factor: &Expr,
    ) -> Option<Misreading> {
        let (last, first) = (&before.last()?.1, leftmost(factor));
        let name = match &last.kind {
            Kind::Name(name) => name,
            Kind::Subscript(_) => &text[last.span.clone()],
            _ => return None,
        };
        let is_word = |expr: &Expr| text[expr.span.clone()].starts_with(char::is_alphabetic);
        if !is_word(last) {
            return None;
        }
        // The names that are run together with the last one, as in `inv`.
        let mut start = last.span.start;
        for (_, earlier) in before.iter().rev().skip(1) {
            if earlier.span.end != start
                || !matches!(earlier.kind, Kind::Name(_))
                || !is_word(earlier)
            {
                break;
            }
            start = earlier.span.start;
        }
        if let Kind::Call(function, _) = &first.kind
            && is_word(first)
        {
            // `tsqrt(2)` is a usual product, but `nsolve(…)` is another system's function.
            let is_usual = super::functions::find(function)?.is_arithmetic();
            let word = start..first.span.start + function.len();
            return (last.span.end == first.span.start && !is_usual)
                .then(|| self.unknown_call(text, word, first));
        }
        if !text[first.span.clone()].starts_with('(') {
            return None;
        }
        // A sum or a point needs its brackets as a factor too, and so does the base of a power.
        let needs_brackets = matches!(first.kind, Kind::Sum(_) | Kind::Point(_))
            || (matches!(factor.kind, Kind::Power(..))
                && !matches!(first.kind, Kind::Name(_) | Kind::Number(_)));
        let word = start..last.span.end;
        if start < last.span.start && self.get(name).is_none() {
            let is_known = self.function_meant(&text[word.clone()]).is_some();
            return (is_known || !needs_brackets).then(|| self.unknown_call(text, word, first));
        }
        let hint = match self.get(name) {
            Some(_) if super::functions::find(name).is_some() => {
                format!("`{name}` is bound here, which hides the function of that name")
            }
            Some(Value::List(_)) => format!("an item of the list is `{name}[i]`, from 0"),
            Some(value) if let Some(symbol) = variable_of(value) => format!(
                "for its value there, write `subs({name}, {symbol}, …)`, or define `{name}({symbol}) = …`"
            ),
            _ if needs_brackets => return None,
            Some(Value::Point(_)) => format!("a coordinate is `{name}[i]`, from 0"),
            Some(_) => format!("`{name}` is not a function or a curve"),
            None => format!("`{name}` is not bound: a line `{name}(t) = …` defines a function"),
        };
        Some(Misreading {
            warning: as_product(text, last.span.start..first.span.end)
                .hint(format!("{hint}; for the product, write `*`")),
            unknown: None,
        })
    }

    fn unknown_call(&self, text: &str, word: Span, arguments: &Expr) -> Misreading {
        let name = &text[word.clone()];
        let advice = self.advice(name);
        let warning = as_product(text, word.start..arguments.span.end)
            .hint(format!("there is no function `{name}`; for the product, write `*`"));
        let unknown =
            Diagnostic::new(word, format!("unknown function `{name}`")).hint(KNOWN_FUNCTIONS);
        Misreading {
            warning: warning.hint_if(
                advice.as_ref().map(|advice| format!("{advice} For the product, write `*`")),
            ),
            unknown: Some(unknown.hint_if(advice)),
        }
    }
}

fn as_product(text: &str, span: Span) -> Diagnostic {
    let written = &text[span.clone()];
    let shown = &written[..written.floor_char_boundary(40)];
    let more = if shown.len() < written.len() { "…" } else { "" };
    Diagnostic::new(span, format!("`{shown}{more}` is read as a product, not as a call"))
}

/// The part of a factor that is written first: `(2)` in `(2)^3`.
fn leftmost(factor: &Expr) -> &Expr {
    match &factor.kind {
        Kind::Power(head, _) | Kind::Index(head, _) | Kind::Apply(head, _)
            if head.span.start == factor.span.start =>
        {
            leftmost(head)
        }
        _ => factor,
    }
}

/// The symbol that a formula is most likely a function of, unless it is a bare symbol.
fn variable_of(value: &Value) -> Option<String> {
    if matches!(value, Value::Number(number) if number.as_symbol().is_some()) {
        return None;
    }
    let symbols = value.symbols();
    let usual = ["t", "u", "x"].into_iter().find(|usual| symbols.contains(*usual));
    usual.map(str::to_owned).or_else(|| symbols.into_iter().next())
}

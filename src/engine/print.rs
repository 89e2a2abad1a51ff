//! Values as text that reads back, and as JSON.

use std::fmt::{self, Display, Write};

use super::{Curve, Value, decimals};
use crate::budget::{Limit, charge, charge_bytes};
use crate::curve::{Blossom, ParamCurve};
use crate::scalar::{Field, Symbolic};

/// How a value is printed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Style {
    json: bool,
    factored: bool,
    /// The decimal places that every number is rounded to, if it is not exact.
    places: Option<u32>,
}

impl Style {
    /// The notation.
    pub const TEXT: Style = Style { json: false, factored: false, places: None };

    /// JSON: a point or a list is an array, `true` and `false` are themselves, and anything else
    /// is a string in the notation.
    pub const JSON: Style = Style { json: true, factored: false, places: None };

    /// The same style, with formulas factored.
    #[must_use]
    pub const fn factored(self) -> Style {
        Style { factored: true, ..self }
    }

    /// The same style, with every number as a decimal that is correctly rounded to `places` digits
    /// after the point, ties away from zero. In a formula, whole coefficients stay as they are.
    #[must_use]
    pub const fn decimal(self, places: u32) -> Style {
        Style { places: Some(places), ..self }
    }

    /// The same style, but not JSON.
    #[cfg(feature = "course")]
    pub(super) const fn as_text(self) -> Style {
        Style { json: false, ..self }
    }
}

impl Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Printer { out: f, style: Style::TEXT }.value(self)
    }
}

/// The printed value, with the work of printing it counted.
pub(super) fn counted(value: &Value, style: Style) -> String {
    struct Counted(String);
    impl Write for Counted {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            charge_bytes(text.len());
            self.0.write_str(text)
        }
    }
    let mut out = Counted(String::new());
    // Writing to a string does not fail.
    let _ = Printer { out: &mut out, style }.value(value);
    out.0
}

struct Printer<'a, W> {
    out: &'a mut W,
    style: Style,
}

impl<W: Write> Printer<'_, W> {
    fn value(&mut self, value: &Value) -> fmt::Result {
        match value {
            Value::Number(number) => self.number(number),
            Value::Point(point) => self.sequence(["(", ")"], point, Self::number),
            Value::List(items) => self.sequence(["{", "}"], items, Self::value),
            Value::Bool(truth) => write!(self.out, "{truth}"),
            Value::Word(word) => self.quoted(|printer| printer.out.write_str(word.name())),
            Value::Vector(vector) => {
                self.quoted(|printer| printer.sequence(["vec(", ")"], vector, Self::number))
            }
            Value::Curve(curve) => self.quoted(|printer| printer.curve(curve)),
            Value::Equation(equation) => self.quoted(|printer| {
                printer.sequence(["equation(", ")"], equation.sides(), Self::number)
            }),
            Value::Piecewise(function) => self.quoted(|printer| {
                printer.sequence(["piecewise({", "}, "], function.formulas(), Self::value)?;
                printer.sequence(["{", "}, "], function.breaks(), Self::number)?;
                write!(printer.out, "{})", function.variable())
            }),
            Value::Function(function) => self.quoted(|printer| {
                write!(printer.out, "{} = {}", function.usage(), function.body())
            }),
        }
    }

    fn number(&mut self, number: &Symbolic) -> fmt::Result {
        self.quoted(|printer| {
            if let Some(places) = printer.style.places {
                Limit::Exponent.enforce(places.into());
                return printer.out.write_str(&decimals::text(
                    number,
                    places,
                    printer.style.factored,
                ));
            }
            let number = number.settled();
            match number.as_rational() {
                Some(rational) => {
                    charge((rational.bits() / 64).pow(2) / 2);
                    write!(printer.out, "{rational}")
                }
                None if printer.style.factored => write!(printer.out, "{}", number.factored()),
                None => write!(printer.out, "{number}"),
            }
        })
    }

    fn curve(&mut self, curve: &Curve) -> fmt::Result {
        let polygon = Value::from(curve.polygon());
        let weights = curve.polygon().weights().map(|weights| Value::list(weights.iter().cloned()));
        match curve {
            Curve::Bezier(curve) => {
                let arguments: Vec<_> = [Some(polygon), weights].into_iter().flatten().collect();
                let (start, end) = curve.domain();
                if start.is_zero() && *end == Symbolic::one() {
                    return self.sequence(["bezier(", ")"], &arguments, Self::value);
                }
                self.sequence(["on(bezier(", "), "], &arguments, Self::value)?;
                self.sequence(["", ")"], &[start.clone(), end.clone()], Self::number)
            }
            Curve::Spline(curve) => {
                let knots = Value::list(curve.written_knots().iter().cloned());
                let arguments: Vec<_> = [polygon, knots].into_iter().chain(weights).collect();
                write!(self.out, "spline({}, ", curve.degree())?;
                self.sequence(["", ")"], &arguments, Self::value)
            }
        }
    }

    fn sequence<T>(
        &mut self,
        brackets: [&str; 2],
        items: &[T],
        item: fn(&mut Self, &T) -> fmt::Result,
    ) -> fmt::Result {
        let ([open, close], comma) =
            if self.style.json { (["[", "]"], ",") } else { (brackets, ", ") };
        self.out.write_str(open)?;
        for (i, each) in items.iter().enumerate() {
            if i > 0 {
                self.out.write_str(comma)?;
            }
            item(self, each)?;
        }
        self.out.write_str(close)
    }

    /// Text in the notation, which in JSON is a string. The notation needs no escapes.
    fn quoted(&mut self, text: impl FnOnce(&mut Self) -> fmt::Result) -> fmt::Result {
        if !self.style.json {
            return text(self);
        }
        self.out.write_char('"')?;
        self.style.json = false;
        text(self)?;
        self.style.json = true;
        self.out.write_char('"')
    }
}

//! Calls of functions as students type them: `√2`, `raiz(0,5)`, `sen² α`, `cos π/3`, `vec(1, 2)`.

use super::choices::Habit;
use super::cuts::{CERTAIN, COMMAS, Cuts, DIGIT_COMMA};
use super::formula::{Formula, Rest, continues, eat};
use crate::notation::answer::shape::Shape;
use crate::notation::answer::tokens::{Kind, Token, any_deep};
use crate::notation::answer::vocabulary::Function;

/// The largest n of a binomial coefficient that is read.
const MAX_BINOMIAL: u64 = 30;

fn has_symbol(tokens: &[Token]) -> bool {
    any_deep(tokens, |token| token.letter().is_some_and(|letter| letter != "pi"))
}

impl Formula<'_, '_> {
    /// The call of a `function` whose argument `rest` starts with.
    pub fn function(&mut self, function: Function, rest: Rest) -> Option<String> {
        let power = if eat(rest, '^') { Some(self.atom(rest)?) } else { None };
        let is_trigonometric =
            matches!(function, Function::Sin | Function::Cos | Function::Tan | Function::Sec);
        let was_in_angle = std::mem::replace(&mut self.is_in_angle, is_trigonometric);
        let call = match rest.first()?.group() {
            Some(inner) => {
                *rest = &rest[1..];
                self.bracketed_call(function, inner, rest)
            }
            None if is_trigonometric => call(function, &self.bare_angle(rest)?),
            None if function == Function::Abs => None,
            None => call(function, &self.bare_radicand(rest)?),
        }?;
        self.is_in_angle = was_in_angle;
        match power {
            // `sin^-1` is no power.
            Some(power) if power.contains('-') => None,
            Some(power) => Some(format!("({call}^{power})")),
            None => Some(call),
        }
    }

    fn bracketed_call(
        &mut self,
        function: Function,
        inner: &[Token],
        after: &[Token],
    ) -> Option<String> {
        let cuts = Cuts::new(inner);
        match function {
            Function::Vec => self.vector(inner),
            // A coefficient is worked out only as a factor; alone, it may be the whole exercise.
            Function::Binomial => binomial(&cuts.pieces(COMMAS)).filter(|_| has_symbol(after)),
            Function::RootOf => {
                let [polynomial, [variable], [index]] = cuts.pieces(COMMAS)[..] else {
                    return None;
                };
                Some(format!(
                    "root_of({}, {}, {})",
                    self.number_in(polynomial)?,
                    variable.letter()?,
                    index.digits()?
                ))
            }
            Function::Root | Function::DecimalRoot => {
                // With no space after the comma, `raiz(0,5)` is likelier the root of a decimal.
                let is_index = cuts.present & COMMAS == DIGIT_COMMA
                    && self.reader.choices.has(Habit::OtherComma)
                        == (function == Function::DecimalRoot);
                match cuts.pieces(if is_index { COMMAS } else { CERTAIN })[..] {
                    [radicand, index] => Some(format!(
                        "root({}, {})",
                        self.number_in(radicand)?,
                        self.number_in(index)?
                    )),
                    _ => call(function, &self.number_in(inner)?),
                }
            }
            _ => call(function, &self.number_in(inner)?),
        }
    }

    /// An angle without brackets. It takes in the factors up to its symbol, as in `cos 2α`, and
    /// the numbers that divide it, as in `cos π/3`.
    fn bare_angle(&mut self, rest: Rest) -> Option<String> {
        let start = *rest;
        let mut angle = self.power(rest)?;
        while !angle.ends_with('°') {
            let is_symbolic = has_symbol(&start[..start.len() - rest.len()]);
            let operator = match *rest {
                [Token { kind: Kind::Function(_), .. }, ..] => break,
                [next, ..] if is_symbolic && continues(rest) => {
                    // `cos wt` may be the cosine of a product.
                    if !next.spaced && next.letter().is_some() {
                        self.mark_unusual();
                    }
                    break;
                }
                _ if continues(rest) => '*',
                [bar, divisor, ..] if bar.is('/') && matches!(divisor.kind, Kind::Number(_)) => {
                    if (is_symbolic || angle.contains('/'))
                        && self.reader.choices.has(Habit::ShortArgument)
                    {
                        break;
                    }
                    *rest = &rest[1..];
                    '/'
                }
                _ => break,
            };
            angle = format!("{angle}{operator}{}", self.power(rest)?);
        }
        Some(angle)
    }

    /// What follows a root sign without brackets: one operand, or in the other reading its term.
    fn bare_radicand(&mut self, rest: Rest) -> Option<String> {
        let mut radicand = self.atom(rest)?;
        // `√1+4t²` may have lost the bar over its sum.
        if rest.first().is_some_and(|next| next.is('+') || next.is('-')) && has_symbol(rest) {
            self.mark_unusual();
        }
        let goes_on = |rest: &[Token]| match rest.first() {
            Some(Token { kind: Kind::Function(_), .. }) | None => false,
            Some(next) => next.is('/') || continues(rest),
        };
        // Nobody means the root of 1 by `√1/2`.
        if goes_on(rest) && self.reader.choices.has(Habit::LongRoot) != (radicand == "1") {
            while goes_on(rest) {
                let operator = if eat(rest, '/') { '/' } else { '*' };
                radicand = format!("{radicand}{operator}{}", self.power(rest)?);
            }
        }
        Some(radicand)
    }

    fn vector(&mut self, inner: &[Token]) -> Option<String> {
        let Shape::Point(_) = self.shape else {
            return None;
        };
        let point = self.reader.fit(inner, self.shape).filter(|point| point.restated.is_empty())?;
        self.compounds += 1;
        Some(format!("vec{}", self.reading.absorb(point)))
    }
}

/// The call of a function of one number, in the notation.
fn call(function: Function, argument: &str) -> Option<String> {
    Some(match function {
        Function::Sqrt | Function::Root | Function::DecimalRoot => format!("sqrt({argument})"),
        Function::CubeRoot => format!("root({argument}, 3)"),
        Function::FourthRoot => format!("root({argument}, 4)"),
        Function::Sin => format!("sin({argument})"),
        Function::Cos => format!("cos({argument})"),
        Function::Tan => format!("tan({argument})"),
        Function::Sec => format!("(1/cos({argument}))"),
        Function::Abs => format!("abs({argument})"),
        Function::Vec | Function::Binomial | Function::RootOf => return None,
    })
}

/// The binomial coefficient of two small whole numbers.
fn binomial(arguments: &[&[Token]]) -> Option<String> {
    let [[n], [k]] = arguments else {
        return None;
    };
    let (n, k): (u64, u64) = (n.digits()?.parse().ok()?, k.digits()?.parse().ok()?);
    (k <= n && n <= MAX_BINOMIAL).then(|| num_integer::binomial(n, k).to_string())
}

//! Equations and inequalities between terms.

use super::Term;
use super::term::writer;
use crate::engine::latex::{MEASURE, Math};
use crate::engine::{Engine, Value};
use crate::notation::{Comparison, Expr, Kind};
use crate::scalar::{Field, Symbolic};

/// A formula with all the relations that it asserts. A lone term is a claim that asserts nothing.
#[derive(Clone, Debug)]
pub(in crate::render) struct Claim {
    pub(super) math: Math,
    pub(super) names: Vec<(String, Value)>,
    relations: Vec<Relation>,
    /// The last side, from which a chain goes on.
    last: Option<Term>,
    /// The chain without that side, if it is still an equation then.
    shorter: Option<Math>,
}

#[derive(Clone, Debug)]
struct Relation {
    left: Option<Value>,
    sign: Comparison,
    right: Option<Value>,
}

impl From<Term> for Claim {
    fn from(term: Term) -> Claim {
        Claim {
            math: term.math.clone(),
            names: term.names.clone(),
            relations: Vec::new(),
            last: Some(term),
            shorter: None,
        }
    }
}

impl Term {
    pub fn equals(self, other: Term) -> Claim {
        Claim::from(self).equals(other)
    }

    /// This term, and then its value written out.
    pub fn with_value(self) -> Claim {
        Claim::from(self).with_value()
    }
}

impl Claim {
    /// The chain with one more side. A side that repeats the one before is not printed.
    pub fn equals(self, side: Term) -> Claim {
        self.compares(Comparison::Equal, side)
    }

    /// The chain, ending in the value of its last side written out.
    pub fn with_value(self) -> Claim {
        match self.last.as_ref().map(Term::evaluated) {
            Some(value) => self.equals(value),
            None => self,
        }
    }

    /// As [`Claim::with_value`], unless the value is too long to help.
    pub fn with_short_value(self) -> Claim {
        let is_short =
            self.last.as_ref().is_some_and(|last| last.evaluated().width() <= MEASURE / 2.0);
        if is_short { self.with_value() } else { self }
    }

    /// The chain without its last side, if that is the `answer` and is long. The box has it.
    pub(super) fn before(&self, answer: &Value) -> Option<Math> {
        let last = self.last.as_ref().filter(|last| last.value() == Some(answer))?;
        self.shorter.clone().filter(|_| last.names.is_empty() && last.width() > MEASURE / 4.0)
    }

    /// The chain with one more side, after any sign.
    pub fn compares(mut self, sign: Comparison, side: Term) -> Claim {
        let last = self.last.replace(side.clone());
        let is_repeated = last.as_ref().is_some_and(|last| last.math == side.math);
        let (left, right) = (last.and_then(|last| last.value), side.value);
        self.relations.push(Relation { left, sign, right });
        self.names.extend(side.names);
        let is_long = self.relations.len() > 1 && sign == Comparison::Equal && !is_repeated;
        self.shorter = is_long.then(|| self.math.clone());
        self.math = match sign {
            Comparison::Equal if is_repeated => self.math,
            Comparison::Equal => self.math.equals(side.math),
            Comparison::NotEqual => self.math.related(r"\ne", side.math),
            Comparison::Less => self.math.related("<", side.math),
            Comparison::LessOrEqual => self.math.related(r"\le", side.math),
            Comparison::Greater => self.math.related(">", side.math),
            Comparison::GreaterOrEqual => self.math.related(r"\ge", side.math),
        };
        self
    }

    /// A general rule, such as one for all `i` and `r`, given by every one of its `instances`.
    /// They must all be printed alike, and each is checked. Its names may vary between them.
    pub fn rule(instances: impl IntoIterator<Item = Claim>) -> Option<Claim> {
        let mut instances = instances.into_iter();
        let mut rule = instances.next()?;
        for instance in instances {
            if instance.math != rule.math {
                return None;
            }
            rule.relations.extend(instance.relations);
        }
        rule.names.clear();
        Some(rule)
    }

    /// The equation `zero = 0` that is to be solved, with no denominator and no constant factor.
    /// It asserts that each of the `solutions`, a value for each of the `unknowns`, satisfies it.
    pub fn solved(zero: &Symbolic, unknowns: &[Symbolic], solutions: &[Vec<Symbolic>]) -> Claim {
        let polynomial = zero.numerator();
        let relation = |solution: &Vec<Symbolic>| Relation {
            left: substituted(&polynomial, unknowns, solution).map(Value::from),
            sign: Comparison::Equal,
            right: Some(Symbolic::zero().into()),
        };
        Claim {
            math: writer().equation(zero),
            names: Vec::new(),
            relations: solutions.iter().map(relation).collect(),
            last: None,
            shorter: None,
        }
    }

    /// Claims side by side.
    pub fn apart(claims: impl IntoIterator<Item = Claim>) -> Claim {
        let claims: Vec<_> = claims.into_iter().collect();
        let math = Math::apart(claims.iter().map(|claim| claim.math.clone()));
        Claim::together(math, claims)
    }

    /// Claims in rows and columns.
    pub fn table(rows: Vec<Vec<Claim>>) -> Claim {
        let cells = |row: &Vec<Claim>| row.iter().map(|claim| claim.math.clone()).collect();
        let math = Math::array(&rows.iter().map(cells).collect::<Vec<_>>());
        Claim::together(math, rows.concat())
    }

    fn together(math: Math, claims: Vec<Claim>) -> Claim {
        let (mut names, mut relations) = (Vec::new(), Vec::new());
        for claim in claims {
            names.extend(claim.names);
            relations.extend(claim.relations);
        }
        Claim { math, names, relations, last: None, shorter: None }
    }

    /// Its width on one line, in em.
    pub fn width(&self) -> f64 {
        self.math.width()
    }

    /// Whether two claims are printed alike.
    pub fn looks_like(&self, other: &Claim) -> bool {
        self.math == other.math
    }

    /// Whether it holds under the assumptions of `engine`, or `None` if a side has no value or the
    /// engine cannot decide.
    pub(super) fn holds(&self, engine: &Engine) -> Option<bool> {
        for Relation { left, sign, right } in &self.relations {
            if !compare(engine, left.as_ref()?, *sign, right.as_ref()?)? {
                return Some(false);
            }
        }
        Some(true)
    }
}

fn compare(engine: &Engine, left: &Value, sign: Comparison, right: &Value) -> Option<bool> {
    if sign == Comparison::Equal {
        return Some(left == right || engine.equal(left, right).ok()?);
    }
    let mut engine = engine.clone();
    let mut side = |name: &str, value: &Value| {
        engine.bind(name, value.clone());
        Expr { kind: Kind::Name(name.to_owned()), span: 0..0 }
    };
    let kind = Kind::Compare(Box::new(side("left", left)), vec![(sign, side("right", right))]);
    let outcome = engine.evaluate(&Expr::unplaced(kind)).ok()?;
    Some(outcome == Value::Bool(true))
}

/// A polynomial with `values` for its `unknowns`. One unknown alone may be a power, such as `w^2`.
fn substituted(
    polynomial: &Symbolic,
    unknowns: &[Symbolic],
    values: &[Symbolic],
) -> Option<Symbolic> {
    if let ([power], [value]) = (unknowns, values)
        && power.as_symbol().is_none()
    {
        let base = power.symbols().pop()?;
        let exponent = power.coefficients(&base)?.len() as u32 - 1;
        let terms = polynomial.coefficients(&base)?.into_iter().zip(0..);
        let reduced = |(coefficient, k): (Symbolic, u32)| {
            let rest = Symbolic::symbol(&base).pow(k % exponent);
            coefficient.times(&value.pow(k / exponent)).times(&rest)
        };
        return Some(terms.map(reduced).sum());
    }
    let names = unknowns.iter().map(Symbolic::as_symbol);
    let pairs = names.zip(values).map(|(name, value)| Some((name?, value.clone())));
    polynomial.substitute(&pairs.collect::<Option<Vec<_>>>()?)
}

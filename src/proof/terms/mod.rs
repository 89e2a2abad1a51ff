//! Formulas whose degrees, indices and bounds are symbols.
//!
//! Once its whole variables have values, a [`Term`] is a quotient of polynomials in the other
//! symbols, or is undefined. Two terms are equal there if they are the same such quotient.

mod linear;
mod normal;

use std::collections::BTreeSet;

pub(crate) use linear::{Linear, Region, Substitution, is_whole, whole};
pub(crate) use normal::{Normalizer, Obstacle, check_defined};

use crate::budget::charge;
use crate::scalar::{Field, Symbolic};

/// The budget steps charged for one visit of a node.
const NODE_STEPS: u64 = 300;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Term {
    /// In whole variables and real symbols.
    Polynomial(Symbolic),
    Call(Call),
    Add(Vec<Term>),
    Multiply(Vec<Term>),
    Inverse(Box<Term>),
    /// 0⁰ is 1.
    Power(Box<Term>, Linear),
    /// Undefined below 0.
    Factorial(Linear),
    /// The first term where the form is not negative, and the second elsewhere.
    If(Linear, Box<[Term; 2]>),
    /// The index, its first and last values, and the summand. It is 0 if the last is below the first.
    Sum(String, [Linear; 2], Box<Term>),
    /// These two are short for [`Term::unfolded`].
    Binomial(Linear, Linear),
    Bernstein(Linear, Linear, Box<Term>),
}

/// A member of a sequence of free symbols, such as `c_i`, or else an entry of a defined table.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Call {
    pub name: String,
    pub indices: Vec<Linear>,
    pub is_free: bool,
}

impl From<i64> for Term {
    fn from(value: i64) -> Term {
        Term::Polynomial(value.into())
    }
}

impl Term {
    /// A quotient of polynomials that has no atoms.
    pub fn quotient(value: &Symbolic) -> Term {
        Term::multiply([value.numerator().into(), Term::from(value.denominator()).inverse()])
    }

    pub fn is_zero(&self) -> bool {
        matches!(self, Term::Polynomial(value) if value.is_zero())
    }

    pub fn is_entry(&self) -> bool {
        matches!(self, Term::Call(call) if !call.is_free)
    }

    pub fn add(terms: impl IntoIterator<Item = Term>) -> Term {
        let (mut polynomial, mut others) = (Symbolic::zero(), Vec::new());
        for term in terms {
            for term in if let Term::Add(inner) = term { inner } else { vec![term] } {
                match term {
                    Term::Polynomial(value) => polynomial += value,
                    other => others.push(other),
                }
            }
        }
        others.extend((!polynomial.is_zero() || others.is_empty()).then(|| polynomial.into()));
        if others.len() == 1 { others.remove(0) } else { Term::Add(others) }
    }

    /// A factor 0 makes the product 0 even where another is undefined, so a claim only grows.
    pub fn multiply(terms: impl IntoIterator<Item = Term>) -> Term {
        let (mut polynomial, mut others) = (Symbolic::one(), Vec::new());
        for term in terms {
            for term in if let Term::Multiply(inner) = term { inner } else { vec![term] } {
                match term {
                    Term::Polynomial(value) => polynomial *= value,
                    other => others.push(other),
                }
            }
        }
        if polynomial.is_zero() || others.is_empty() {
            return polynomial.into();
        }
        others.splice(0..0, (polynomial != Symbolic::one()).then(|| polynomial.into()));
        if others.len() == 1 { others.remove(0) } else { Term::Multiply(others) }
    }

    pub fn minus(self, other: Term) -> Term {
        Term::add([self, Term::multiply([(-1).into(), other])])
    }

    pub fn inverse(self) -> Term {
        match self {
            Term::Polynomial(value) if value.as_constant().is_some() && !value.is_zero() => {
                (Symbolic::one() / value).into()
            }
            other => Term::Inverse(Box::new(other)),
        }
    }

    pub fn power(self, exponent: Linear) -> Term {
        match (self, exponent.as_constant().and_then(|k| u32::try_from(k).ok())) {
            (_, Some(0)) => 1.into(),
            (base, Some(1)) => base,
            (Term::Polynomial(base), Some(k)) => base.pow(k).into(),
            (base, _) => Term::Power(Box::new(base), exponent),
        }
    }

    pub fn when(condition: Linear, yes: Term, no: Term) -> Term {
        match condition.as_constant() {
            Some(0..) => yes,
            Some(_) => no,
            None if yes.is_zero() && no.is_zero() => no,
            None => Term::If(condition, Box::new([yes, no])),
        }
    }

    /// This term where none of the `forms` is negative, and `otherwise` elsewhere.
    pub fn within(self, forms: &[Linear], otherwise: &Term) -> Term {
        forms.iter().rfold(self, |term, form| Term::when(form.clone(), term, otherwise.clone()))
    }

    pub fn summed(self, index: &str, range: [Linear; 2]) -> Term {
        match (&range[1] - &range[0]).as_constant() {
            // A rule reaches an entry of a table or an inner sum only once that is written out.
            Some(more)
                if self
                    .subterms()
                    .iter()
                    .any(|it| it.is_entry() || matches!(it, Term::Sum(..))) =>
            {
                Term::add((0..=more).map(|k| self.at(index, &range[0] + k)))
            }
            _ if self.is_zero() => self,
            _ => Term::Sum(index.to_owned(), range, Box::new(self)),
        }
    }

    /// The definition of a binomial coefficient or a Bernstein polynomial.
    pub fn unfolded(&self) -> Option<Term> {
        let (Term::Binomial(n, i) | Term::Bernstein(n, i, _)) = self else {
            return None;
        };
        let [top, left, right] = [n.clone(), i.clone(), n - i].map(Term::Factorial);
        let mut factors = vec![top, left.inverse(), right.inverse()];
        if let Term::Bernstein(.., t) = self {
            let complement = Term::from(1).minus(Term::clone(t));
            factors.extend([t.clone().power(i.clone()), complement.power(n - i)]);
        }
        Some(Term::multiply(factors).within(&[i.clone(), n - i], &0.into()))
    }

    /// The linear forms and the terms directly inside this one.
    pub fn parts(&self) -> (Vec<&Linear>, Vec<&Term>) {
        charge(NODE_STEPS);
        match self {
            Term::Polynomial(_) => (vec![], vec![]),
            Term::Call(call) => (call.indices.iter().collect(), vec![]),
            Term::Add(terms) | Term::Multiply(terms) => (vec![], terms.iter().collect()),
            Term::Inverse(term) => (vec![], vec![term]),
            Term::Power(base, exponent) => (vec![exponent], vec![base]),
            Term::Factorial(form) => (vec![form], vec![]),
            Term::If(form, branches) => (vec![form], branches.iter().collect()),
            Term::Sum(_, range, summand) => (range.iter().collect(), vec![summand]),
            Term::Binomial(n, i) => (vec![n, i], vec![]),
            Term::Bernstein(n, i, t) => (vec![n, i], vec![t]),
        }
    }

    /// The term with an image in place of each of its [parts](Term::parts).
    pub fn rebuilt(&self, form: &dyn Fn(&Linear) -> Linear, term: &dyn Fn(&Term) -> Term) -> Term {
        charge(NODE_STEPS);
        match self {
            Term::Polynomial(_) => self.clone(),
            Term::Call(call) => Term::Call(Call {
                indices: call.indices.iter().map(form).collect(),
                ..call.clone()
            }),
            Term::Add(terms) => Term::add(terms.iter().map(term)),
            Term::Multiply(terms) => Term::multiply(terms.iter().map(term)),
            Term::Inverse(inner) => term(inner).inverse(),
            Term::Power(base, exponent) => term(base).power(form(exponent)),
            Term::Factorial(argument) => Term::Factorial(form(argument)),
            Term::If(test, branches) => {
                Term::when(form(test), term(&branches[0]), term(&branches[1]))
            }
            Term::Sum(index, range, summand) => {
                term(summand).summed(index, range.each_ref().map(form))
            }
            Term::Binomial(n, i) => Term::Binomial(form(n), form(i)),
            Term::Bernstein(n, i, t) => Term::Bernstein(form(n), form(i), Box::new(term(t))),
        }
    }

    /// With each term that has an `image` replaced by it, from the outside in.
    pub fn replaced(&self, image: &dyn Fn(&Term) -> Option<Term>) -> Term {
        image(self).unwrap_or_else(|| self.rebuilt(&Linear::clone, &|term| term.replaced(image)))
    }

    /// This term and all those inside it.
    pub fn subterms(&self) -> Vec<&Term> {
        std::iter::once(self).chain(self.parts().1.into_iter().flat_map(Term::subterms)).collect()
    }

    /// Its real symbols and its free whole variables.
    pub fn symbols(&self) -> BTreeSet<String> {
        let (forms, terms) = self.parts();
        let mut names: BTreeSet<_> = terms.into_iter().flat_map(Term::symbols).collect();
        match self {
            Term::Polynomial(value) => names.extend(value.symbols()),
            Term::Sum(index, ..) => _ = names.remove(index),
            _ => {}
        }
        names.extend(forms.into_iter().flat_map(Linear::variables).cloned());
        names
    }

    /// Its symbols, and the indices of its sums.
    pub fn names(&self) -> BTreeSet<String> {
        let indices = self.subterms().into_iter().filter_map(|term| match term {
            Term::Sum(index, ..) => Some(index.clone()),
            _ => None,
        });
        indices.chain(self.symbols()).collect()
    }

    /// With all the variables replaced at once. An index is renamed if it would capture one.
    pub fn substituted(&self, values: &Substitution) -> Term {
        let form = |form: &Linear| form.substituted(values);
        match self {
            Term::Polynomial(polynomial) => {
                let values = values
                    .iter()
                    .filter(|(name, _)| polynomial.depends_on(name))
                    .map(|(name, value)| (name.as_str(), value.polynomial()));
                let values: Vec<_> = values.collect();
                polynomial.substitute(&values).expect("a polynomial has no pole").into()
            }
            Term::Sum(index, range, summand) => {
                let incoming = || values.iter().flat_map(|(_, value)| value.variables()).cloned();
                let new = if incoming().any(|name| name == *index) {
                    fresh(&incoming().chain(self.names()).collect())
                } else {
                    index.clone()
                };
                let values = [&[(index.clone(), Linear::variable(&new))], values].concat();
                summand.substituted(&values).summed(&new, range.each_ref().map(form))
            }
            _ => self.rebuilt(&form, &|term| term.substituted(values)),
        }
    }

    /// With one variable replaced.
    pub fn at(&self, variable: &str, value: Linear) -> Term {
        self.substituted(&[(variable.to_owned(), value)])
    }

    /// The terms directly inside this one, each with the part of the `region` in which it is
    /// evaluated. An index that the region already speaks of is renamed.
    pub fn evaluated(&self, region: &Region) -> Vec<(Term, Region)> {
        match self {
            Term::If(test, branches) => {
                let regions = [region.with([test.clone()]), region.with([test.negation()])];
                branches.iter().cloned().zip(regions).filter(|(_, own)| !own.is_empty()).collect()
            }
            Term::Sum(index, [first, last], summand) => {
                let mut taken: BTreeSet<_> = region.variables().into_iter().collect();
                taken.extend(self.symbols());
                let name = if taken.contains(index) { fresh(&taken) } else { index.clone() };
                let own = Linear::variable(&name);
                let inside = region.with([&own - first, last - &own]);
                Vec::from_iter((!inside.is_empty()).then(|| (summand.at(index, own), inside)))
            }
            _ => self.parts().1.into_iter().map(|term| (term.clone(), region.clone())).collect(),
        }
    }
}

impl From<Symbolic> for Term {
    fn from(polynomial: Symbolic) -> Term {
        Term::Polynomial(polynomial)
    }
}

/// A whole variable that is not `taken`, and does not print as a real symbol that is.
pub(crate) fn fresh(taken: &BTreeSet<String>) -> String {
    let letters = "ijklmpq".chars().map(String::from).chain((1..).map(|k| format!("j{k}")));
    let mut free = letters.filter(|name| !taken.contains(name)).map(|name| whole(&name));
    free.find(|name| !taken.contains(name)).expect("the names never end")
}

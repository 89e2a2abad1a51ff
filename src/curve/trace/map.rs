//! Rational maps from a parameter to projective space, and how one factors through another.

use crate::curve::Formula;
use crate::scalar::{Field, Polynomial};

/// Homogeneous coordinates with no common factor, as polynomials in the parameter.
#[derive(Clone)]
pub(super) struct Map<S> {
    coordinates: Vec<Polynomial<S>>,
    degree: usize,
}

/// A change of parameter, t ↦ `numerator`(t) / `denominator`(t), in lowest terms and not constant.
#[derive(Clone)]
pub(super) struct Reparametrisation<S> {
    pub(super) numerator: Polynomial<S>,
    pub(super) denominator: Polynomial<S>,
}

impl<S: Field> Reparametrisation<S> {
    pub(super) fn degree(&self) -> usize {
        self.numerator.degree().max(self.denominator.degree()).unwrap_or(0)
    }

    /// The polynomial whose roots are the parameters that go to `value`.
    pub(super) fn level(&self, value: &S) -> Polynomial<S> {
        &self.numerator - self.denominator.scaled(value)
    }

    /// The value at `t`, or `None` for infinity.
    pub(super) fn at(&self, t: &S) -> Option<S> {
        self.numerator.eval(t).over(&self.denominator.eval(t))
    }

    /// The composition: `inner` first, and then this.
    pub(super) fn after(&self, inner: &Reparametrisation<S>) -> Reparametrisation<S> {
        Reparametrisation {
            numerator: inner.substituted_in(&self.numerator, self.degree()),
            denominator: inner.substituted_in(&self.denominator, self.degree()),
        }
    }

    /// `outer` of this change, times the denominator to the power `degree`.
    fn substituted_in(&self, outer: &Polynomial<S>, degree: usize) -> Polynomial<S> {
        let mut value = Polynomial::constant(outer.coefficient(degree));
        let mut power = Polynomial::constant(S::one());
        for k in (0..degree).rev() {
            power = power * &self.denominator;
            value = value * &self.numerator + power.scaled(&outer.coefficient(k));
        }
        value
    }

    /// The inverse of [`Reparametrisation::substituted_in`], given a `root` of the numerator.
    fn outer_polynomial(
        &self,
        whole: &Polynomial<S>,
        degree: usize,
        root: &S,
    ) -> Option<Polynomial<S>> {
        let (mut rest, mut coefficients) = (whole.clone(), Vec::new());
        let mut power = self.denominator.pow(degree as u32);
        for _ in 0..=degree {
            let coefficient = rest.eval(root).over(&power.eval(root))?;
            let (next, remainder) = (rest - power.scaled(&coefficient)).div_rem(&self.numerator)?;
            if !remainder.is_zero() {
                return None;
            }
            coefficients.push(coefficient);
            (rest, power) = (next, power.quotient(&self.denominator));
        }
        rest.is_zero().then(|| Polynomial::new(coefficients))
    }
}

/// The denominator of `formula`, then its numerators.
pub(super) fn homogeneous<S>(mut formula: Formula<S>) -> Vec<Polynomial<S>> {
    formula.numerators.insert(0, formula.denominator);
    formula.numerators
}

/// The greatest common divisor, with no work done once it is 1.
fn common_factor<S: Field>(all: &[Polynomial<S>]) -> Polynomial<S> {
    all.iter().fold(Polynomial::zero(), |common, next| match common.degree() {
        Some(0) => common,
        _ => common.gcd(next),
    })
}

impl<S: Field> Map<S> {
    pub(super) fn new(formula: &Formula<S>) -> Self {
        let reduced = formula.reduced();
        Map { degree: reduced.degree(), coordinates: homogeneous(reduced) }
    }

    pub(super) fn is_constant(&self) -> bool {
        self.degree == 0
    }

    pub(super) fn at(&self, t: &S) -> Vec<S> {
        self.coordinates.iter().map(|p| p.eval(t)).collect()
    }

    /// The polynomial whose roots are the finite parameters that go to `point`, and whether infinity
    /// goes there too. The polynomial is 0 if every parameter does.
    pub(super) fn fibre(&self, point: &[S]) -> (Polynomial<S>, bool) {
        let pivot = point.iter().position(|x| !x.is_zero()).unwrap_or(0);
        let equations: Vec<_> = self
            .coordinates
            .iter()
            .zip(point)
            .map(|(p, x)| p.scaled(&point[pivot]) - self.coordinates[pivot].scaled(x))
            .collect();
        let at_infinity = equations.iter().all(|p| p.degree() < Some(self.degree));
        (common_factor(&equations), at_infinity)
    }

    /// This map, which is not constant, as one that is almost everywhere one to one, after a change
    /// of parameter (Lüroth's theorem).
    ///
    /// The change is the quotient of the fibres of any two ordinary points, and all but finitely
    /// many points are ordinary.
    pub(super) fn factored(&self) -> (Map<S>, Reparametrisation<S>) {
        let mut previous: Option<(S, Polynomial<S>)> = None;
        for t in (0..).map(S::from_int) {
            let (fibre, false) = self.fibre(&self.at(&t)) else {
                continue;
            };
            if fibre.degree() == Some(1) {
                break;
            }
            if let Some((root, numerator)) = previous.replace((t, fibre.clone()))
                && numerator.degree() == fibre.degree()
                && numerator != fibre
            {
                let denominator = fibre;
                let change = Reparametrisation { numerator, denominator };
                if let Some(outer) = self.before(&change, &root) {
                    return (outer, change);
                }
            }
        }
        let identity = Reparametrisation {
            numerator: Polynomial::variable(),
            denominator: Polynomial::constant(S::one()),
        };
        (self.clone(), identity)
    }

    /// The map whose composition with `change` is this one, if there is one. `root` is a root of
    /// the numerator of `change`.
    fn before(&self, change: &Reparametrisation<S>, root: &S) -> Option<Map<S>> {
        let degree = self.degree / change.degree();
        let coordinates = self
            .coordinates
            .iter()
            .map(|p| change.outer_polynomial(p, degree, root))
            .collect::<Option<_>>()?;
        Some(Map { coordinates, degree })
    }

    /// The Möbius map m with `self`(m(t)) = `other`(t). Both maps are almost everywhere one to one,
    /// so there is one exactly if they run along the same algebraic curve, and three points fix it.
    pub(super) fn change_to(&self, other: &Map<S>) -> Option<Reparametrisation<S>> {
        if self.degree != other.degree {
            return None;
        }
        let mut pairs: Vec<(S, S)> = Vec::new();
        let mut parameters = (0..).map(S::from_int);
        while pairs.len() < 3 {
            let t = parameters.next()?;
            let (fibre, at_infinity) = self.fibre(&other.at(&t));
            match (fibre.degree(), at_infinity) {
                (Some(0), false) => return None,
                (Some(1), false) => pairs.push((t, fibre.coefficient(0).negated())),
                _ => {}
            }
        }
        let change = moebius_through(pairs.as_slice().try_into().ok()?)?;
        let moved: Vec<_> =
            self.coordinates.iter().map(|p| change.substituted_in(p, self.degree)).collect();
        are_proportional(&moved, &other.coordinates).then_some(change)
    }
}

/// Whether two lists of homogeneous coordinates, neither all 0, give the same map.
pub(super) fn are_proportional<S: Field>(a: &[Polynomial<S>], b: &[Polynomial<S>]) -> bool {
    let pivot = a.iter().position(|p| !p.is_zero()).unwrap_or(0);
    (0..a.len()).all(|i| i == pivot || &a[i] * &b[pivot] == &b[i] * &a[pivot])
}

/// The Möbius map that takes three distinct parameters to three values, if those are distinct too.
fn moebius_through<S: Field>(
    [(t0, s0), (t1, s1), (t2, s2)]: &[(S, S); 3],
) -> Option<Reparametrisation<S>> {
    // It keeps cross-ratios: (s − s₀) / (s − s₁) = k (t − t₀) / (t − t₁).
    let above = s2.minus(s0).times(&t2.minus(t1));
    let k = above.over(&s2.minus(s1).times(&t2.minus(t0)))?;
    let line = |root: &S| Polynomial::new(vec![root.negated(), S::one()]);
    let (first, second) = (line(t1), line(t0).scaled(&k));
    (s0 != s1 && !k.is_zero()).then(|| Reparametrisation {
        numerator: first.scaled(s0) - second.scaled(s1),
        denominator: first - second,
    })
}

//! The real roots of a polynomial as [`Algebraic`] numbers: in radicals where those are short, and
//! otherwise by a [`Generator`].

use std::ops::RangeInclusive;

use num_integer::Integer;

use super::Algebraic;
use super::generator::Generator;
use super::isolated::IsolatedRoot;
use super::lazy::Definition;
use crate::budget::Budget;
use crate::scalar::polynomial::Polynomial;
use crate::scalar::polynomial::sparse::Sparse;
use crate::scalar::{Field, Ordered, Rational, Roots};

/// The budget for factoring a polynomial with irrational coefficients. Factors make its roots
/// shorter to write, and nothing else depends on them.
const FACTORING: Budget = Budget::new(50_000_000);

/// The formulas for cubics and quartics are used if they give each root in at most this many
/// characters.
const SHORT_TEXT: usize = 48;

/// They are not tried if a coefficient has more bits than this.
const SHORT_BITS: u64 = 24;

impl Polynomial<Algebraic> {
    /// The distinct real roots, in ascending order, or `None` for the polynomial 0.
    ///
    /// ```
    /// use casteljau::{Algebraic, Polynomial, Rational};
    ///
    /// let cubic = Polynomial::new([1, -3, 0, 1].map(Algebraic::from).to_vec());
    /// let roots = cubic.real_roots().unwrap();
    /// assert_eq!(roots[2].to_string(), "root_of(x^3 - 3*x + 1, x, 2)");
    /// assert_eq!(roots[2], Algebraic::from(2) * Algebraic::cos_pi(&Rational::new(2, 9))?);
    /// # Ok::<(), casteljau::TrigError>(())
    /// ```
    pub fn real_roots(&self) -> Option<Vec<Algebraic>> {
        Some(IsolatedRoot::all(self)?.iter().map(IsolatedRoot::exact).collect())
    }

    /// Monic factors of a monic square-free polynomial, irreducible where they are rational.
    fn monic_factors(&self) -> Vec<Self> {
        if let Some(whole) = self.to_integers() {
            let factors = whole.irreducible_factors();
            return factors.iter().map(|f| f.to_field().monic()).collect();
        }
        if self.degree() <= Some(2) {
            return vec![self.clone()];
        }
        let whole = || Sparse::from_dense(self, 0);
        match FACTORING.optional(|| whole().is_small(), || whole().split()) {
            Some(factors) => factors.iter().map(|f| f.to_dense(0).monic()).collect(),
            None => vec![self.clone()],
        }
    }

    /// All the real roots of a monic square-free polynomial, if a formula in radicals gives them.
    fn roots_in_radicals(&self) -> Option<Vec<Algebraic>> {
        let degree = self.degree()?;
        let centre = -self.coefficient(degree - 1) / Algebraic::from(degree as i64);
        if degree == 1 {
            return Some(vec![centre]);
        }
        // Centred, a polynomial in a power of x lacks the second or the third power below the top.
        let lacks = |below: usize| {
            let derivative = (below..degree).fold(self.clone(), |p, _| p.derivative());
            derivative.eval(&centre).is_zero()
        };
        let is_small = self.to_integers().is_some_and(|p| p.bits() <= SHORT_BITS);
        if !(degree == 2 || (degree <= 4 && is_small) || lacks(2) || lacks(3)) {
            return None;
        }
        let centred = self.compose(&Polynomial::new(vec![centre.clone(), Algebraic::one()]));
        let moved = |offsets: Vec<Algebraic>| offsets.iter().map(|x| x + &centre).collect();
        if let Some(offsets) = centred.roots_by_a_power() {
            return Some(moved(offsets));
        }
        let offsets = match degree {
            3 if is_small => centred.roots_by_cardano(),
            4 if is_small => centred.roots_by_descartes(),
            _ => None,
        };
        let is_short = |root: &Algebraic| root.to_string().len() <= SHORT_TEXT;
        offsets.map(moved).filter(|roots: &Vec<_>| roots.iter().all(is_short))
    }

    /// The roots of a polynomial in a power of x.
    fn roots_by_a_power(&self) -> Option<Vec<Algebraic>> {
        let index = u32::try_from(self.stride()).ok().filter(|&step| step > 1)?;
        let mut roots = Vec::new();
        for power in self.deflated(index as usize).roots_in_radicals()? {
            if let Ok(root) = power.root(index) {
                roots.extend(index.is_even().then(|| -&root));
                roots.push(root);
            }
        }
        Some(roots)
    }

    /// The one real root of x³ + px + q, where it is a sum of two cube roots of rationals.
    fn roots_by_cardano(&self) -> Option<Vec<Algebraic>> {
        let middle = self.coefficient(0) / Algebraic::from(-2);
        let square = middle.pow(2) + (self.coefficient(1) / Algebraic::from(3)).pow(3);
        let spread = square.sqrt().ok().filter(|spread| spread.as_rational().is_some())?;
        let [u, v] = [&middle + &spread, middle - spread].map(|cube| cube.root(3).ok());
        Some(vec![u? + v?])
    }

    /// The roots of x⁴ + px² + qx + r, where it is a product of quadratics x² ± kx + … with k²
    /// rational. That is then a root of Descartes's resolvent z³ + 2pz² + (p² − 4r)z − q².
    fn roots_by_descartes(&self) -> Option<Vec<Algebraic>> {
        let [r, q, p] = [0, 1, 2].map(|power| self.coefficient(power));
        let [one, two, four] = [1, 2, 4].map(Algebraic::from);
        let resolvent = vec![-q.pow(2), p.pow(2) - four * r, &two * &p, one.clone()];
        let factors = Polynomial::new(resolvent).monic_factors().into_iter();
        let squares = factors.filter(|factor| factor.degree() == Some(1));
        let k = squares.map(|factor| -factor.coefficient(0)).find_map(|z| z.sqrt().ok())?;
        let quadratic = |k: Algebraic| {
            let constant = (&p + k.pow(2) - &q / &k) / &two;
            Polynomial::new(vec![constant, k, one.clone()]).roots_in_radicals()
        };
        Some([quadratic(-&k)?, quadratic(k)?].concat())
    }
}

impl Algebraic {
    /// The root of a square-free `polynomial` in each of `intervals`, which must hold exactly one.
    pub(super) fn isolated_roots(
        polynomial: &Polynomial<Algebraic>,
        intervals: &[RangeInclusive<Rational>],
    ) -> Vec<Algebraic> {
        let is_point = |interval: &RangeInclusive<Rational>| interval.start() == interval.end();
        if intervals.iter().all(is_point) {
            return intervals.iter().map(|x| x.start().clone().into()).collect();
        }
        let expanded = polynomial.map(Algebraic::expanded).monic();
        let factors = expanded.map(Algebraic::expanded).monic_factors();
        let mut radicals = vec![None; factors.len()];
        let root_in = |interval: &RangeInclusive<Rational>| {
            let [low, high] = [interval.start(), interval.end()].map(|x| Self::from(x.clone()));
            let has_root = |factor: &Polynomial<Algebraic>| {
                let [left, right] = [&low, &high].map(|end| factor.eval(end).sign());
                left != right || left.is_eq()
            };
            let others = &factors[..factors.len() - 1];
            let at = others.iter().position(has_root).unwrap_or(others.len());
            let known = radicals[at].get_or_insert_with(|| factors[at].roots_in_radicals());
            match known.iter().flatten().find(|root| low <= **root && **root <= high) {
                Some(root) => root.clone(),
                None => Generator::root(&factors[at], interval),
            }
        };
        intervals.iter().map(root_in).collect()
    }
}

impl Sparse<Algebraic> {
    /// Whether factoring it is quick, to judge by its terms, its degree and its coefficients' field.
    pub(crate) fn is_small(&self) -> bool {
        const MAX_TERMS: usize = 100;
        const MAX_DEGREE: u64 = 24;
        let coefficients = self.terms().iter().map(|term| term.1.value().into_owned());
        self.len() <= MAX_TERMS
            && self.terms().iter().all(|term| term.0.degree() <= MAX_DEGREE)
            && Algebraic::have_few_conjugates(&Vec::from_iter(coefficients))
    }
}

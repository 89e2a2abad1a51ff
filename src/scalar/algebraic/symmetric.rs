//! The relations between several roots of one polynomial, such as those of Vieta.
//!
//! If α is a root of f, the other roots satisfy f(x)/(x − α), and so on down: these quotients are
//! Cauchy's modules. A sum reduced by them shows every relation that holds for all polynomials of
//! that degree, where a separation bound would count each ordering of the roots as a conjugate.

use super::basis::Radical;
use super::generator::Generator;
use super::sum::Sum;

impl Sum {
    /// The same value, reduced by Cauchy's modules. `None` if no polynomial has two roots in it.
    pub(super) fn reduced_by_symmetry(&self) -> Option<Sum> {
        fn polynomial(radical: &Radical) -> Option<&[Sum]> {
            Some(&radical.radicand.as_isolated()?.coefficients)
        }
        let mut reduced = None;
        let alike =
            |a: &Radical, b: &Radical| polynomial(a).is_some() && polynomial(a) == polynomial(b);
        for roots in self.basis.radicals.chunk_by(alike).filter(|roots| roots.len() > 1) {
            let (mut modules, mut module) =
                (Vec::new(), roots[0].radicand.as_isolated()?.monic.clone());
            for pair in roots.windows(2) {
                let [own, next] = [0, 1].map(|i| pair[i].radicand.as_isolated());
                let generator = Sum::radical(pair[0].radicand.clone(), 1, pair[0].index);
                module = without_root(&module, &generator);
                // Generators are positive, so those of roots of opposite signs have mirrored polynomials.
                if own?.is_negative != next?.is_negative {
                    Generator::mirror(&mut module);
                }
                modules.push((&pair[1], module.clone()));
            }
            for (root, module) in modules.iter().rev() {
                reduced = Some(reduced.as_ref().unwrap_or(self).remainder(root, module));
            }
        }
        reduced
    }

    /// The remainder, as a polynomial in `root`, by a monic one of which that is a root.
    fn remainder(&self, root: &Radical, monic: &[Sum]) -> Sum {
        let Some(place) = self.basis.place_of(&root.radicand) else {
            return self.clone();
        };
        let mut rest = vec![Sum::total(std::iter::empty()); root.index as usize];
        for (power, part) in self.coefficients(place, root.index) {
            rest[power as usize] = part;
        }
        while rest.len() >= monic.len()
            && let Some(top) = rest.pop()
        {
            for (own, c) in rest.iter_mut().rev().zip(monic.iter().rev().skip(1)) {
                *own = own.minus(&top.times(c));
            }
        }
        let power = |k| Sum::radical(root.radicand.clone(), k, root.index);
        Sum::total(rest.iter().zip(0..).map(|(c, k)| c.times(&power(k))))
    }
}

/// The quotient of a polynomial by x − `root`, by Ruffini's rule. Coefficients are in ascending
/// order of degree.
fn without_root(coefficients: &[Sum], root: &Sum) -> Vec<Sum> {
    let mut quotient: Vec<Sum> = Vec::new();
    for c in coefficients[1..].iter().rev() {
        quotient.push(quotient.last().map_or_else(|| c.clone(), |last| last.times(root).plus(c)));
    }
    quotient.reverse();
    quotient
}

//! Arc length to any precision, by power series with proven remainders.
//!
//! The speed of a piece is |S| √Q / W², where S is the gcd of the components of its velocity's
//! numerator. With S taken out, Q has no real root, so the speed is analytic between the roots of S,
//! cusps or not. The domain is halved until, around each part, a disc several times as wide is
//! proved free of the complex roots of Q and W. There the Taylor series converges geometrically,
//! Cauchy's estimate bounds its tail, and it is integrated term by term. All is done in balls, as in
//! van der Hoeven's "Ball arithmetic" (2009), and the precision is raised until the result is narrow.

use std::ops::RangeInclusive;

use num_bigint::BigInt;

use super::Shape;
use super::ball::Ball;
use super::error::Result;
use super::local::Exact;
use super::piece::Piece;
use super::quantity::Quantity;
use crate::budget::{Limit, charge_bytes};
use crate::scalar::{Algebraic, Field, IsolatedRoot, Rational};

/// The bits beyond those asked for with which the first attempt works.
const GUARD_BITS: u32 = 32;

/// The significant bits that a polynomial needs on a disc, to be separated from 0 there.
const VAGUE_BITS: u32 = 8;

/// A part is integrated once the disc is at least 2² times as wide; each term then gives two bits.
const MIN_BITS_PER_TERM: u32 = 2;

impl Shape {
    /// Two rationals that the length lies between, at most 2^−`bits` apart. A jump adds nothing.
    ///
    /// # Errors
    /// If the curve has a pole.
    pub fn length_bounds(&self, bits: u32) -> Result<RangeInclusive<Rational>> {
        Limit::NumberSize.enforce(bits.into());
        self.check_bounded()?;
        let bits_each = bits.saturating_add(self.pieces.len().next_power_of_two().ilog2());
        let (mut low, mut high) = (Rational::zero(), Rational::zero());
        for speed in self.pieces.iter().filter_map(|piece| Speed::of(piece)) {
            let bounds = speed.integral(bits_each);
            (low, high) = (low + bounds.start(), high + bounds.end());
        }
        Ok(low.max(Rational::zero())..=high)
    }

    /// A decimal with `digits` digits after the point, proved to be within 10^−`digits` of the
    /// length. It is the nearest one, unless the length is within 10⁻²⁰ of a last digit from a tie.
    ///
    /// # Errors
    /// If the curve has a pole.
    pub fn arc_length(&self, digits: u32) -> Result<Rational> {
        Limit::Exponent.enforce(digits.into());
        let bits = digits.saturating_mul(10).div_ceil(3);
        let rounded = |extra: u32| {
            let (low, high) = self.length_bounds(bits + extra)?.into_inner();
            Ok([low, high].map(|end| end.round_to_decimals(digits)))
        };
        match rounded(8)? {
            [low, high] if low == high => Ok(high),
            _ => rounded(70).map(|[_, high]| high),
        }
    }
}

/// The speed of a piece, |S| √Q / W².
struct Speed {
    shared: Exact,
    radicand: Exact,
    weight: Exact,
    /// 0, 1 and the roots of S between them.
    cuts: Vec<IsolatedRoot>,
}

impl Speed {
    /// `None` if the piece is a point.
    fn of(piece: &Piece) -> Option<Self> {
        let rows = piece.exact_rows();
        let velocity: Vec<Exact> =
            (0..rows.len() - 1).map(|axis| Quantity::Velocity(axis).of(&rows)).collect();
        let shared = velocity.iter().fold(Exact::zero(), |shared, next| shared.gcd(next));
        shared.leading()?;
        let squares = velocity.iter().map(|v| v.quotient(&shared).pow(2));
        let radicand = squares.fold(Exact::zero(), |sum, square| sum + square);
        // Fixed point is most precise on numbers near 1, so W and Q are scaled to that magnitude.
        let weight_scale = about_reciprocal(&rows[0]);
        let root_scale = velocity.iter().filter(|v| !v.is_zero()).map(about_reciprocal).min()?;
        let root_scale = root_scale / about_reciprocal(&shared);
        let mut cuts = IsolatedRoot::in_unit(&shared);
        cuts.insert(0, IsolatedRoot::rational(Rational::zero()));
        cuts.push(IsolatedRoot::rational(Rational::one()));
        cuts.dedup_by(|a, b| a.as_point().is_some() && a.as_point() == b.as_point());
        Some(Speed {
            shared: shared.scaled(&(weight_scale.pow(2) / &root_scale)),
            radicand: radicand.scaled(&root_scale.pow(2)),
            weight: rows[0].scaled(&weight_scale),
            cuts,
        })
    }

    fn integral(&self, bits: u32) -> RangeInclusive<Rational> {
        let (width, mut guard) = (Rational::dyadic(1.into(), bits.into()), GUARD_BITS);
        loop {
            let bounds = self.attempt(bits + guard, guard / 2).map(|length| length.bounds());
            match bounds.filter(|bounds| bounds.end() - bounds.start() <= width) {
                Some(bounds) => return bounds,
                None => guard *= 2,
            }
        }
    }

    /// The length, with each part to about 2^`slack` units of that `precision`. `None` if the
    /// precision cannot tell Q or W from 0.
    fn attempt(&self, precision: u32, slack: u32) -> Option<Ball> {
        let polynomials = [&self.shared, &self.radicand, &self.weight].map(|polynomial| {
            let enclosures =
                polynomial.coefficients().iter().map(|c| c.enclosure(precision.into()));
            Vec::from_iter(enclosures.map(|bounds| Ball::enclosing(&bounds, precision)))
        });
        let cut = |root: &IsolatedRoot| {
            let root = root.narrowed(precision.into());
            Ball::enclosing(&(root.low().clone()..=root.high().clone()), precision)
        };
        let cuts: Vec<Ball> = self.cuts.iter().map(cut).collect();
        let mut length = Ball::whole(0, precision);
        for ends in cuts.windows(2) {
            let centre = ends[0].plus(&ends[1]).times_ratio(1, 2);
            let mut pending = vec![(centre, ends[1].minus(&ends[0]).times_ratio(1, 2), 0)];
            while let Some((centre, radius, depth)) = pending.pop() {
                let [shared, radicand, weight] =
                    polynomials.each_ref().map(|p| recentred(p, &centre, &radius));
                let part = Part::new(shared, radicand, &weight, &radius, precision)?;
                if let Some(integral) = part.integral(slack) {
                    length = length.plus(&integral);
                } else if depth < precision && !is_vague(&part.radicand) && !is_vague(&weight) {
                    let radius = radius.times_ratio(1, 2);
                    let centres = [centre.plus(&radius), centre.minus(&radius)];
                    pending.extend(centres.map(|centre| (centre, radius.clone(), depth + 1)));
                } else {
                    return None;
                }
            }
        }
        Some(length)
    }
}

/// The coefficients in z of a polynomial at `centre + radius · z`.
fn recentred(polynomial: &[Ball], centre: &Ball, radius: &Ball) -> Vec<Ball> {
    let mut terms = polynomial.to_vec();
    let degree = terms.len() - 1;
    for done in 0..degree {
        for k in (done..degree).rev() {
            terms[k] = terms[k].plus(&terms[k + 1].times(centre));
        }
    }
    for done in 1..=degree {
        for term in &mut terms[done..] {
            *term = term.times(radius);
        }
    }
    terms
}

/// The coefficients of z, z², … over the constant one, if that is surely positive.
fn relative(terms: &[Ball]) -> Option<Vec<Ball>> {
    terms[1..].iter().map(|term| term.over(&terms[0])).collect()
}

/// The sum of the absolute values of the coefficients, which bounds a polynomial on [−1, 1].
fn norm(terms: &[Ball]) -> Ball {
    terms[1..].iter().fold(terms[0].abs(), |sum, term| sum.plus(&term.abs()))
}

/// Whether the error bounds of a polynomial are too wide for any halving to help. On the least disc
/// that serves, those of each coefficient count 2^[`MIN_BITS_PER_TERM`] times those of the one before.
fn is_vague(terms: &[Ball]) -> bool {
    norm(terms).is_vague(VAGUE_BITS + MIN_BITS_PER_TERM * (terms.len() as u32 - 1))
}

/// A power of two near the reciprocal of the largest coefficient of a polynomial that is not 0.
fn about_reciprocal(polynomial: &Exact) -> Algebraic {
    let exponent = |coefficient: &Algebraic| {
        let magnitude = coefficient.abs().enclosure(64).into_inner().1;
        let magnitude = coefficient.as_rational().unwrap_or(&magnitude);
        magnitude.numerator().bits() as i64 - magnitude.denominator().bits() as i64
    };
    let terms = polynomial.coefficients().iter().filter(|c| !c.is_zero());
    let largest = terms.map(exponent).max().unwrap_or(0);
    let base = if largest < 0 { Rational::from(2) } else { Rational::new(1, 2) };
    base.pow(largest.unsigned_abs() as u32).into()
}

/// The speed on one part, as `scale` |S(z)| √Q(z) / (1 + w(z))² for z from −1 to 1.
struct Part {
    scale: Ball,
    shared: Vec<Ball>,
    radicand: Vec<Ball>,
    /// The coefficients of w, from that of z.
    weight: Vec<Ball>,
    precision: u32,
}

impl Part {
    /// `None` if W may be 0 at the centre.
    fn new(
        shared: Vec<Ball>,
        radicand: Vec<Ball>,
        weight: &[Ball],
        radius: &Ball,
        precision: u32,
    ) -> Option<Self> {
        Some(Part {
            scale: radius.over(&weight[0])?.over(&weight[0])?,
            shared,
            radicand,
            weight: relative(weight)?,
            precision,
        })
    }

    /// Whether these terms in z, z², … add up to at most 1 / `divisor` on the disc of radius 2ᵏ.
    fn is_small(&self, terms: &[Ball], k: u32, divisor: u32) -> bool {
        let magnitude =
            terms.iter().rev().fold(BigInt::ZERO, |sum, term| (sum + term.magnitude()) << k);
        magnitude * divisor <= BigInt::from(1) << self.precision
    }

    /// The length of this part, to about 2^`slack` units. `None` if it has to be halved first.
    fn integral(&self, slack: u32) -> Option<Ball> {
        let zero = Ball::whole(0, self.precision);
        // Where |w| ≤ 1/2, the length is at most 8 times this.
        let magnitude =
            norm(&self.shared).times(&norm(&self.radicand).sqrt()).times(&self.scale).magnitude();
        let wanted =
            magnitude.bits().saturating_sub(slack.into()).min(self.precision.into()) as u32;
        // That alone settles a part that is next to a near cusp, which no series would reach across.
        if wanted == 0 && self.is_small(&self.weight, 0, 2) {
            return Some(zero.widened(&(magnitude * 8)));
        }
        // Q is Q(0) (1 + q). The disc of radius ρ = 2ᵏ is to have |q| ≤ 1 and |w| ≤ 1/2.
        let q = relative(&self.radicand)?;
        let fits = |k: &u32| self.is_small(&q, *k, 1) && self.is_small(&self.weight, *k, 2);
        let growing = std::iter::successors(Some(MIN_BITS_PER_TERM), |k| Some(k + k.div_ceil(4)));
        let k = growing.take_while(|k| *k < self.precision).take_while(fits).last()?;
        // There the function √(1 + q) / (1 + w)² is below 8, so its coefficient n is below 8 / ρⁿ.
        // Those from n = count on add up to less than 16 / ρ^count, and to twice that once integrated.
        let count = wanted.div_ceil(k).max(1);
        let tail = BigInt::from(1) << (self.precision + 5).saturating_sub(k * count);
        let series = self.series(&q, count as usize);
        let moment = |power: usize| {
            let even = series.iter().enumerate().skip(power % 2).step_by(2);
            let terms = even.map(|(n, term)| term.times_ratio(2, (power + n + 1) as u64));
            terms.fold(zero.widened(&tail), |sum, term| sum.plus(&term))
        };
        let terms = self.shared.iter().enumerate().map(|(power, term)| term.times(&moment(power)));
        // S keeps its sign between two cuts, so its absolute value can be taken last.
        let integral = terms.fold(zero.clone(), |sum, term| sum.plus(&term)).abs();
        Some(integral.times(&self.radicand[0].sqrt()).times(&self.scale))
    }

    /// The first `count` Taylor coefficients of √(1 + q) / (1 + w)².
    fn series(&self, q: &[Ball], count: usize) -> Vec<Ball> {
        charge_bytes(count * (self.precision as usize / 8 + size_of::<Ball>()));
        // The root f satisfies 2 (1 + q) f′ = q′ f, which gives each coefficient from those before.
        let mut series = vec![Ball::whole(1, self.precision)];
        for n in 1..count as i64 {
            let earlier = (1..).zip(q.iter().zip(series.iter().rev()));
            let terms =
                earlier.map(|(k, (q, f))| q.times(f).times_ratio(3 * k - 2 * n, 2 * n as u64));
            let next = terms.fold(Ball::whole(0, self.precision), |sum, term| sum.plus(&term));
            series.push(next);
        }
        for _ in 0..2 {
            for n in 1..count {
                for (k, w) in (1..=n).zip(&self.weight) {
                    series[n] = series[n].minus(&w.times(&series[n - k]));
                }
            }
        }
        series
    }
}

//! Curves that are given by a formula. Their points, derivatives and blossoms come straight from
//! it, and the change to the Bernstein basis is shown only if the polygon is needed.

use super::{Names, ROWS, Sheet, Term, binomial, evaluation, formulas};
use crate::curve::{Bezier, Point};
use crate::engine::{Curve, Operation, Step, Value};
use crate::scalar::{Field, Symbolic};

/// The highest degree at which a blossom is written out term by term.
const BLOSSOM_DEGREE: usize = 5;

fn is_conversion(step: &Step) -> bool {
    matches!(step.operation, Operation::FromMonomials | Operation::FromFormula)
}

/// Whether the part under way gets this curve from its formula.
pub(super) fn is_given_by_formula(sheet: &Sheet, curve: &Curve) -> bool {
    let steps = sheet.view.steps_behind(sheet.part);
    steps.iter().any(|step| is_conversion(step) && step.made() == Some(curve))
}

/// Whether `step` finds the polygon of a formula though none of the `steps` that use it needs that.
pub(super) fn is_detour(step: &Step, steps: &[&Step]) -> bool {
    use Operation as Op;
    let Some(curve) = step.made().filter(|_| is_conversion(step)) else {
        return false;
    };
    let needs_polygon = |user: &&&Step| match user.operation {
        Op::Evaluate | Op::Derivative | Op::Monomials | Op::Pieces | Op::Energy => false,
        Op::Curvature | Op::CurvatureSquared | Op::SignedCurvature | Op::Torsion => false,
        Op::Extrema | Op::Inflections | Op::Cusps | Op::SignedArea | Op::ArcLength => false,
        Op::Joint | Op::TangentJoint | Op::SameCurve | Op::SameTrace | Op::Degree => false,
        Op::Blossom => curve.polygon().weights().is_some(),
        _ => true,
    };
    let mut users = steps.iter().filter(|user| user.arguments.contains(&step.result)).peekable();
    users.peek().is_some() && !users.any(|user| needs_polygon(&user))
}

/// The coefficients of 1, t, t², … of a polynomial curve.
fn coefficients(curve: &Curve) -> Option<Vec<Point<Symbolic>>> {
    let Curve::Bezier(bezier) = curve else {
        return None;
    };
    bezier.monomials().ok().filter(|all| all.len() <= ROWS)
}

/// The same in the local parameter, from 0 to 1; of a rational curve, in homogeneous coordinates.
fn local_coefficients(curve: &Curve) -> Option<Vec<Point<Symbolic>>> {
    let points = match curve.polygon().weights() {
        None => curve.polygon().points().to_vec(),
        Some(_) => curve.polygon().vertices().map(|it| it.homogeneous()).collect(),
    };
    coefficients(&Bezier::new(points).ok().filter(|_| matches!(curve, Curve::Bezier(_)))?.into())
}

/// The sum of each factor times its coefficient, leaving out the coefficients that are zero.
pub(super) fn sum(terms: impl Iterator<Item = (Term, Point<Symbolic>)>, dimension: usize) -> Term {
    let terms = terms.filter(|(_, coefficient)| !coefficient.is_zero());
    let terms = terms.map(|(factor, coefficient)| match &*coefficient {
        [number] => (number.clone(), factor),
        _ => (Symbolic::one(), factor * Term::of(coefficient)),
    });
    let terms: Vec<_> = terms.collect();
    if terms.is_empty() {
        Term::of(Point::<Symbolic>::zero(dimension))
    } else {
        Term::combination(terms)
    }
}

/// The point or a derivative of the curve of `step`, by differentiating its formula and putting
/// the parameter in.
pub(super) fn substitution(sheet: &mut Sheet, step: &Step, order: usize) -> Option<()> {
    let (curve, u) = (step.curve(0)?, step.number(1)?);
    let names = sheet.names(curve)?;
    if order == 0 && !names.is_weighted() {
        let powers = (0..).map(|power| Term::number(u).pow(power));
        let sum = sum(powers.zip(coefficients(curve)?), curve.polygon().dimension());
        sheet.explain("working.monomials.powers", formulas![]);
        sheet.show(names.at(u).equals(sum).equals(step.outcome()));
        return Some(());
    }
    let t = Symbolic::symbol(sheet.parameter(curve)?);
    if order > 0 {
        sheet.explain("working.monomials.differentiate", formulas![]);
    }
    let formulas = (0..=order).map(|k| names.derivative(&t, k).with_value());
    let value = (*u != t).then(|| names.derivative(u, order).equals(step.outcome()));
    sheet.show_all(formulas.chain(value));
    Some(())
}

/// The blossom of t^j at degree n is the mean of the products of j of its n arguments (Ramshaw,
/// "Blossoming: a connect-the-dots approach to splines", 1987).
pub(super) fn blossom(
    sheet: &mut Sheet,
    names: &Names,
    arguments: &[Symbolic],
    step: &Step,
) -> Option<()> {
    let degree = Some(arguments.len()).filter(|degree| (1..=BLOSSOM_DEGREE).contains(degree))?;
    let mean = |power: usize| {
        // Each subset of the arguments is a number whose binary digits say which are in it.
        let mut subsets: Vec<u32> = (0..1 << degree).collect();
        subsets.retain(|subset| subset.count_ones() as usize == power);
        let product = |subset: &u32| {
            let chosen = (0..degree).filter(|i| subset >> i & 1 == 1);
            chosen.fold(Term::empty_product(), |all, i| all * Term::number(&arguments[i]))
        };
        let sum = Term::sum(subsets.iter().map(product))?;
        Some(match subsets.len() {
            1 => sum,
            _ => sum / Term::of(binomial(degree, power)),
        })
    };
    let means: Vec<_> = (0..=degree).map(mean).collect::<Option<_>>()?;
    let terms = means.into_iter().zip(coefficients(&names.curve)?);
    let sum = sum(terms, names.curve.polygon().dimension());
    sheet.explain("working.monomials.blossom", formulas![]);
    sheet.require(sum.clone().equals(step.outcome()));
    sheet.show(names.blossom(arguments, None).equals(sum));
    Some(())
}

pub(super) fn to_polygon(sheet: &mut Sheet, step: &Step) -> Option<()> {
    let names = sheet.names(step.made()?)?;
    vertices(sheet, &names)
}

/// Vertex i is the sum over j of C(i, j)/C(n, j) times the coefficient of t^j.
pub(super) fn vertices(sheet: &mut Sheet, names: &Names) -> Option<()> {
    let coefficients = local_coefficients(&names.curve)?;
    let (degree, (start, end)) = (coefficients.len() - 1, names.curve.as_dyn().domain());
    if !start.is_zero() || *end != Symbolic::one() {
        let letter = if sheet.parameter(&names.curve) == Some("s") { "t" } else { "s" };
        let local = Symbolic::symbol(letter);
        let (old, local) = (Term::number(&(start + (end - start) * &local)), Term::number(&local));
        sheet.say("working.monomials.local", formulas![old, local]);
    }
    let list = Term::of(Value::list(coefficients.iter().cloned()));
    if names.is_weighted() {
        sheet.say("working.monomials.lifted_coefficients", formulas![list])
    } else {
        sheet.say("working.monomials.coefficients", formulas![list])
    }
    sheet.explain("working.monomials.to_polygon", formulas![]);
    let vertex = |i: usize| {
        let terms = (0..=i).map(|j| {
            let factor = binomial(i, j).over(&binomial(degree, j))?;
            Some((factor, Term::of(coefficients[j].clone())))
        });
        let name = if names.is_weighted() { names.lifted(i) } else { names.vertex(i) };
        let sum = Term::combination(terms.collect::<Option<Vec<_>>>()?);
        Some(match i {
            0 => name.equals(Term::of(coefficients[0].clone())),
            _ => name.equals(sum).with_value(),
        })
    };
    sheet.show_all((0..=degree).map(vertex).collect::<Option<Vec<_>>>()?);
    Some(())
}

/// The coefficients of a Bézier curve, by expanding its Bernstein form.
pub(super) fn from_polygon(sheet: &mut Sheet, step: &Step) -> Option<()> {
    let curve = step.curve(0)?;
    let (names, t) = (sheet.names(curve)?, Symbolic::symbol(sheet.parameter(curve)?));
    if !is_given_by_formula(sheet, curve) {
        evaluation::bernstein_form(sheet, &names, &t)?;
    }
    let powers = (0..).map(|power| Term::number(&t).pow(power));
    let sum = sum(powers.zip(super::points(&step.result)?), curve.polygon().dimension());
    sheet.say("working.monomials.collect", formulas![]);
    sheet.show(names.at(&t).equals(sum));
    Some(())
}

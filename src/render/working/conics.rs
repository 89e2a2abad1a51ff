//! The type and the poles of a conic, changes of weights, and arcs of circles.

use super::{Claim, Name, ROWS, Sheet, Term, binomial, evaluation, formulas, whole};
use crate::curve::{ParamCurve, Piecewise, Point, Vertex};
use crate::engine::{Curve, Operation, Step, Value, Word};
use crate::notation::Comparison;
use crate::scalar::{Field, Symbolic};

fn weights_of(curve: &Curve) -> Vec<Symbolic> {
    curve.polygon().vertices().map(|it| it.weight()).collect()
}

fn weight(weights: &[Symbolic], index: usize) -> Term {
    Name::new("w").index(index).is(weights[index].clone())
}

pub(super) fn conic_type(sheet: &mut Sheet, step: &Step) -> Option<()> {
    let [conic] = <[_; 1]>::try_from(step.curve(0)?.segments()).ok()?;
    let all = Some(weights_of(&conic.into())).filter(|all| all.len() == 3)?;
    let (sign, key) = match step.result {
        Value::Word(Word::Ellipse) => (Comparison::Less, "working.conic.ellipse"),
        Value::Word(Word::Parabola) => (Comparison::Equal, "working.conic.parabola"),
        Value::Word(Word::Hyperbola) => (Comparison::Greater, "working.conic.hyperbola"),
        _ => return None,
    };
    let discriminant = weight(&all, 1).pow(2) - weight(&all, 0) * weight(&all, 2);
    let discriminant = discriminant.with_value().compares(sign, Term::of(whole(0)));
    sheet.say(key, formulas![weights = Term::sequence(&all), discriminant]);
    Some(())
}

pub(super) fn poles(sheet: &mut Sheet, step: &Step) -> Option<()> {
    let curve = step.curve(0).filter(|it| matches!(it, Curve::Bezier(_)))?;
    let (weights, u) = (weights_of(curve), Symbolic::symbol(sheet.parameter(curve)?));
    let degree = Some(weights.len() - 1).filter(|degree| (1..ROWS).contains(degree))?;
    let t = evaluation::local(&u, curve.domain())?;
    let denominator = Term::factored_combination(weights.iter().enumerate().map(|(i, weight)| {
        (binomial(degree, i).times(weight), evaluation::bernstein_powers(degree, i, &t))
    }));
    let roots: Vec<_> = step.result.numbers()?.into_iter().map(|root| vec![root]).collect();
    sheet.require(Claim::solved(denominator.as_number()?, &[u], &roots));
    sheet.say("working.conic.poles", formulas![]);
    sheet.show(denominator.with_value());
    Some(())
}

/// The weights after a Möbius map, which `normalize` chooses so that the end weights are equal.
pub(super) fn weights(sheet: &mut Sheet, step: &Step) -> Option<()> {
    let curve = step.curve(0).filter(|it| matches!(it, Curve::Bezier(_)))?;
    let (old, new) = (weights_of(curve), weights_of(step.made()?));
    let degree = Some(old.len() - 1).filter(|degree| (1..ROWS).contains(degree) && old != new)?;
    let name = Name::new("b");
    let b = if step.operation == Operation::Mobius {
        let b = name.is(step.number(1)?.clone());
        let weights = Term::sequence(&old);
        sheet.say("working.conic.mobius", formulas![b = b.clone().with_value(), weights]);
        b
    } else {
        let root = (weight(&old, degree) / weight(&old, 0)).root(degree);
        let b = name.is(root.value()?.clone());
        let choice = b.clone().equals(root).with_value();
        sheet.say("working.conic.normalize", formulas![b = choice, weights = Term::sequence(&old)]);
        b
    };
    sheet.show_all(new.into_iter().enumerate().map(|(i, value)| {
        let mut formula = b.pow(degree - i) * weight(&old, i);
        if step.operation == Operation::Normalize {
            formula = formula / weight(&old, degree);
        }
        Name::new("w").accented(0).index(i).is(value).equals(formula).with_value()
    }));
    Some(())
}

pub(super) fn arc(sheet: &mut Sheet, step: &Step) -> Option<()> {
    let Vertex::Point(corner, cosine) = step.made()?.polygon().vertices().nth(1)? else {
        return None;
    };
    let (corner, cosine) = (Name::new("c1").is(corner), Name::new("w1").is(cosine));
    sheet.explain("working.conic.arc", formulas![]);
    if step.operation == Operation::CircularArc {
        let given = Term::number(step.number(1)?);
        sheet.show_all([cosine.equals(given), corner.with_value()]);
        return Some(());
    }
    let [center, start, end] = [0, 1, 2].map(|i| step.numbers(i).map(Point::new));
    let (center, start) = (center?, start?);
    let middle = Name::new("m").is((&start + end?).over(&whole(2))?);
    let (center, start) = (Name::new("O").is(center), Name::new("c0").is(start));
    let (chord, centre) = (middle.clone().with_value(), center.clone().with_value());
    sheet.say("working.conic.chord", formulas![chord, centre]);
    let reach = middle - center.clone();
    let ratio = reach.norm(1) / (start - center.clone()).norm(1);
    sheet.show_all([
        cosine.clone().equals(ratio).with_value(),
        corner.equals(center + reach / cosine.pow(2)).with_value(),
    ]);
    Some(())
}

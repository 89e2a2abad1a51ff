//! Why two curves are, or are not, the same curve, the same set of points, or joined smoothly.

use super::evaluation::{local, span_at};
use super::{Claim, Name, Names, ROWS, Sheet, Term, call, formulas, whole};
use crate::curve::{Blossom, ParamCurve, Point};
use crate::engine::{Curve, Operation, Value};
use crate::notation::Comparison;
use crate::scalar::{Field, Symbolic};
use crate::sorting::CompactSort;

/// The finest division of the domain in which a point that tells two curves apart is sought.
const FINEST: usize = 8;

/// The reason why `operation` gave `truth` for these curves.
pub(super) fn explain(
    sheet: &mut Sheet,
    operation: Operation,
    [c, d]: [&Curve; 2],
    truth: bool,
) -> Option<()> {
    let (c, d) = (sheet.names(c)?, sheet.names(d)?);
    let is_same_curve = || {
        let curves = [&c, &d].map(|names| Value::Curve(names.curve.clone()));
        call(Operation::SameCurve, &curves) == Some(Value::Bool(true))
    };
    match (operation, truth) {
        (Operation::SameCurve, true) => same_formulas(sheet, &c, &d),
        (Operation::SameTrace, true) if is_same_curve() => same_formulas(sheet, &c, &d),
        (Operation::SameCurve, false) => different_points(sheet, &c, &d),
        (Operation::SameTrace, true) => {
            change_of_parameter(sheet, &c, &d).or_else(|| change_of_parameter(sheet, &d, &c))
        }
        (Operation::SameTrace, false) => {
            stray_point(sheet, &c, &d).or_else(|| stray_point(sheet, &d, &c))
        }
        (Operation::TangentJoint, _) => tangents(sheet, &c, &d, truth),
        _ => None,
    }
}

/// What was decided, for curves whose formulas are too long to show.
pub(super) fn in_words(sheet: &mut Sheet, operation: Operation, truth: bool) -> Option<()> {
    let key = match (operation, truth) {
        (Operation::SameCurve, true) => "working.reason.equal",
        (Operation::SameCurve, false) => "working.reason.unequal",
        (Operation::SameTrace, true) => "working.same.trace",
        (Operation::SameTrace, false) => "working.same.other_trace",
        (Operation::TangentJoint, true) => "working.same.direction",
        (Operation::TangentJoint, false) => "working.same.other_direction",
        _ => return None,
    };
    sheet.say(key, formulas![]);
    Some(())
}

/// The ends of a curve's domain, then its middle, its thirds, and so on.
fn parameters(curve: &Curve) -> impl Iterator<Item = Symbolic> {
    let (start, end) = curve.domain();
    let fractions =
        (1..=FINEST).flat_map(|n| (0..=n).filter_map(move |k| whole(k).over(&whole(n))));
    fractions.map(move |fraction| start.plus(&end.minus(start).times(&fraction)))
}

fn same_formulas(sheet: &mut Sheet, c: &Names, d: &Names) -> Option<()> {
    let u = Symbolic::symbol(sheet.parameter(&c.curve)?);
    let mut breaks = Vec::new();
    for spline in [c.curve.to_spline(), d.curve.to_spline()] {
        breaks.extend(
            spline.spans().flat_map(|span| <[_; 2]>::from(span.domain()).map(Symbolic::clone)),
        );
    }
    if !breaks.iter().all(Symbolic::is_number) {
        return None;
    }
    breaks.compact_sort_by(|a, b| a.try_cmp(b).unwrap_or(std::cmp::Ordering::Equal));
    breaks.dedup();
    if breaks.len() > ROWS / 2 {
        return None;
    }
    sheet.say("working.same.formula", formulas![]);
    for ends in breaks.windows(2) {
        let formula = |names: &Names| {
            let span = span_at(&names.curve, &ends[0])?;
            Some(names.name.at(&u).is(span.eval(&u).ok()?))
        };
        if breaks.len() > 2 {
            sheet
                .say("working.point.on_span", formulas![span = Term::interval(&ends[0], &ends[1])]);
        }
        // `c(u)` has another value on each span, so a name need not keep its value across them.
        sheet.show(Claim::rule([formula(c)?.equals(formula(d)?).with_value()])?);
    }
    Some(())
}

fn differ(left: Term, right: Term) -> Claim {
    left.with_value().compares(Comparison::NotEqual, right.evaluated()).equals(right)
}

fn different_points(sheet: &mut Sheet, c: &Names, d: &Names) -> Option<()> {
    if c.curve.domain() != d.curve.domain() {
        let [first, second] =
            [c, d].map(|it| Term::interval(it.curve.domain().0, it.curve.domain().1));
        sheet.say("working.same.other_domain", formulas![first, second]);
        return Some(());
    }
    let mut claims = parameters(&c.curve).map(|u| differ(c.at(&u), d.at(&u)));
    let claim = claims.find(|claim| sheet.holds(claim))?;
    sheet.say("working.same.other_point", formulas![]);
    sheet.show(claim);
    Some(())
}

/// Looks for the change of parameter that turns `d` into `c`, among those of a course: any change
/// along a segment, and the Möbius maps that keep or swap the ends. Writes nothing if none does.
fn change_of_parameter(sheet: &mut Sheet, c: &Names, d: &Names) -> Option<()> {
    let u = Symbolic::symbol(sheet.parameter(&c.curve)?);
    let (point, t) = (c.curve.eval(&u).ok()?, local(&u, c.curve.domain())?);
    let (start, end) = d.curve.domain();
    let mut changes = Vec::new();
    if let ([from, to], 1) = (d.curve.polygon().points(), d.curve.degree()) {
        let fraction = ratio(&(&point - from), &(to - from));
        changes.extend(fraction.map(|fraction| start.plus(&end.minus(start).times(&fraction))));
    }
    for (from, to) in [(start, end), (end, start)] {
        // The map t/((1 − b)t + b) has the slope 1/b at 0, so the two velocities there give b.
        let (first, last) = c.curve.domain();
        let velocity = |names: &Names, at, length: Symbolic| {
            Some(Point::new(names.derivative(at, 1).value()?.numbers()?) * &length)
        };
        let velocities =
            velocity(d, from, to.minus(from)).zip(velocity(c, first, last.minus(first)));
        let b = velocities.and_then(|(own, other)| ratio(&own, &other));
        let fraction = b.and_then(|b| t.over(&Symbolic::one().minus(&b).times(&t).plus(&b)));
        changes.extend(fraction.map(|fraction| from.plus(&to.minus(from).times(&fraction))));
    }
    let mut claims = changes.iter().map(|change| c.at(&u).equals(d.at(change)));
    let claim = claims.find(|claim| sheet.holds(claim))?;
    sheet.say("working.same.change", formulas![]);
    sheet.show(claim);
    Some(())
}

/// The factor from `base` to `multiple`, judged by one coordinate.
fn ratio(multiple: &Point<Symbolic>, base: &Point<Symbolic>) -> Option<Symbolic> {
    multiple.iter().zip(base).find_map(|(a, b)| a.over(b))
}

/// Looks for a point of `c` that is not on `d`. Writes nothing if it finds none.
fn stray_point(sheet: &mut Sheet, c: &Names, d: &Names) -> Option<()> {
    let (point, distance) = parameters(&c.curve).take(ROWS).find_map(|u| {
        let point = c.at(&u);
        let arguments = [Value::Curve(d.curve.clone()), point.value()?.clone()];
        let distance = Term::of(call(Operation::Distance, &arguments)?);
        let distance = Claim::from(distance).compares(Comparison::Greater, Term::of(whole(0)));
        sheet.holds(&distance).then_some((point, distance))
    })?;
    sheet.require(distance);
    let curve = d.name.mentioned();
    sheet.say("working.same.stray", formulas![point = point.with_value(), curve]);
    Some(())
}

fn tangents(sheet: &mut Sheet, c: &Names, d: &Names, truth: bool) -> Option<()> {
    let (end, start) = (c.curve.domain().1, d.curve.domain().0);
    let meet = c.at(end).equals(d.at(start)).with_value();
    if !sheet.holds(&meet) {
        sheet.say("working.same.gap", formulas![]);
        sheet.show(differ(c.at(end), d.at(start)));
        return Some(());
    }
    let (arriving, leaving) = (c.derivative(end, 1), d.derivative(start, 1));
    let [from, to] = [&arriving, &leaving].map(|it| it.value()?.numbers().map(Point::new));
    // With a derivative of zero the direction comes from a higher one, which is not shown.
    let (from, to) = from.zip(to).filter(|(from, to)| !from.is_zero() && !to.is_zero())?;
    let factor = Name::new("lambda").is(ratio(&to, &from)?);
    let multiple = leaving.clone().equals(factor.clone() * arriving.clone());
    let sign = if truth { Comparison::Greater } else { Comparison::Less };
    in_words(sheet, Operation::TangentJoint, truth)?;
    sheet.show_all([meet, arriving.clone().with_value(), leaving.clone().with_value()]);
    if truth || sheet.holds(&multiple) {
        sheet.show_all([multiple, factor.with_value().compares(sign, Term::of(whole(0)))]);
    } else {
        let zero = Term::of(whole(0)) * arriving.cross(&leaving);
        sheet.show(
            arriving.cross(&leaving).with_value().compares(Comparison::NotEqual, zero.evaluated()),
        );
    }
    Some(())
}

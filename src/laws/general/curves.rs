//! Lists and Bézier curves whose length is a symbol. A curve stands for its Bernstein form, which
//! the laws prove to be what the library's algorithms give.

use super::calculus::{derivative, put};
use super::{Object, Read, Reader, unsupported};
use crate::engine::Operation;
use crate::notation::{Expr, Kind};
use crate::proof::terms::{Linear, Term};
use crate::scalar::Symbolic;

/// The items of a list, numbered from 0 to `last`.
#[derive(Clone)]
pub(super) struct Sequence {
    pub index: String,
    pub last: Linear,
    /// The coordinates of the item at `index`.
    pub item: Vec<Term>,
}

pub(super) struct Curve {
    pub points: Sequence,
    pub weights: Option<Sequence>,
}

impl Sequence {
    pub fn at(&self, place: &Linear) -> Vec<Term> {
        self.item.iter().map(|term| term.at(&self.index, place.clone())).collect()
    }

    fn reversed(self) -> Sequence {
        Sequence { item: self.at(&(&self.last - &Linear::variable(&self.index))), ..self }
    }
}

impl Reader<'_> {
    pub(super) fn list_or_curve(&mut self, expr: &Expr) -> Read<Object> {
        use Operation::{
            Bezier, Degree, Derivative, Elevate, Hodograph, Polygon, Reverse, Sum, Table,
        };
        let failure = || unsupported(expr, "cannot be worked out for every degree");
        let plain = |points| Object::Curve(Curve { points, weights: None });
        Ok(match (&expr.kind, expr.as_call()) {
            (Kind::List(items), _) => {
                let items =
                    items.iter().map(|item| self.numbers(item)).collect::<Read<Vec<_>>>()?;
                let (index, last) = (self.new_index("i", &items.concat()), items.len() as i64 - 1);
                let mut item = items.first().ok_or_else(failure)?.clone();
                for (k, next) in (0..).zip(items).skip(1) {
                    let pairs = (next.len() == item.len())
                        .then(|| next.into_iter().zip(item))
                        .ok_or_else(failure)?;
                    item = pairs
                        .map(|(yes, no)| Term::when(&Linear::variable(&index) + -k, yes, no))
                        .collect();
                }
                Object::List(Sequence { index, last: last.into(), item })
            }
            (Kind::Index(list, places), _) if let [place] = &places[..] => {
                Object::Numbers(self.list(list)?.at(&self.form(place)?))
            }
            (Kind::Apply(curve, parameters), _) if let [t] = &parameters[..] => {
                let (curve, t) = (self.curve(curve)?, self.term(t)?);
                Object::Numbers(self.point(&curve, &t))
            }
            (_, Some((Table, [item, index, first, last]))) => {
                let range = [self.form(first)?, self.form(last)?];
                let (index, item) = self.over(index, &range, |this| this.numbers(item))?;
                let shifted = Sequence { index, last: &range[1] - &range[0], item };
                Object::List(Sequence {
                    item: shifted.at(&(&range[0] + &Linear::variable(&shifted.index))),
                    ..shifted
                })
            }
            (_, Some((Sum, [list]))) => {
                let Sequence { index, last, item } = self.list(list)?;
                Object::Numbers(self.summed(expr, item, &index, [0.into(), last])?)
            }
            (_, Some((Bezier, [points]))) => plain(self.list(points)?),
            (_, Some((Bezier, [points, weights]))) => {
                let (points, weights) = (self.list(points)?, self.list(weights)?);
                let fits = weights.last == points.last && weights.item.len() == 1;
                Object::Curve(Curve {
                    points,
                    weights: Some(fits.then_some(weights).ok_or_else(failure)?),
                })
            }
            (_, Some((Polygon, [curve]))) => Object::List(self.curve(curve)?.points),
            (_, Some((Degree, [curve]))) => {
                Object::Numbers(vec![self.curve(curve)?.points.last.polynomial().into()])
            }
            (_, Some((Reverse, [curve]))) => match self.object(curve)? {
                Object::Curve(Curve { points, weights }) => Object::Curve(Curve {
                    points: points.reversed(),
                    weights: weights.map(Sequence::reversed),
                }),
                _ => return Err(failure()),
            },
            (_, Some((Derivative, [curve, t, order @ ..]))) => {
                let (curve, t, order, x) =
                    (self.curve(curve)?, self.term(t)?, self.order(order)?, "?");
                let point = self.point(&curve, &Symbolic::symbol(x).into()).into_iter();
                Object::Numbers(
                    point
                        .map(|f| put(&(0..order).fold(f, |f, _| derivative(&f, x)), x, &t))
                        .collect(),
                )
            }
            (_, Some((Hodograph, [curve]))) => {
                let Curve { points, weights: None } = self.curve(curve)? else {
                    return Err(failure());
                };
                // That of a single point keeps its degree.
                let last = Some(&points.last + -1).filter(|last| self.region.implies(last));
                let pairs =
                    points.at(&(&Linear::variable(&points.index) + 1)).into_iter().zip(points.item);
                let item = pairs.map(|(next, own)| {
                    Term::multiply([points.last.polynomial().into(), next.minus(own)])
                });
                let last = last.ok_or_else(|| {
                    unsupported(curve, "may have degree 0; assume that it is 1 or more")
                })?;
                plain(Sequence { item: item.collect(), last, index: points.index })
            }
            (_, Some((Elevate, [curve, times @ ..]))) => {
                let Curve { points, weights: None } = self.curve(curve)? else {
                    return Err(failure());
                };
                let times = times.first().map_or(Ok(1.into()), |times| self.form(times))?;
                plain(self.elevated(points, times))
            }
            _ => return Err(failure()),
        })
    }

    fn list(&mut self, expr: &Expr) -> Read<Sequence> {
        let Object::List(list) = self.object(expr)? else {
            return Err(unsupported(expr, "is not a list"));
        };
        Ok(list)
    }

    pub(super) fn curve(&mut self, expr: &Expr) -> Read<Curve> {
        let Object::Curve(curve) = self.object(expr)? else {
            return Err(unsupported(expr, "is not a Bézier curve"));
        };
        Ok(curve)
    }

    /// The Bernstein form, or the quotient of two.
    pub(super) fn point(&self, Curve { points, weights }: &Curve, t: &Term) -> Vec<Term> {
        let (i, n) = (Linear::variable(&points.index), &points.last);
        let weight = weights.as_ref().map_or(1.into(), |weights| weights.at(&i).remove(0));
        let form = |value: &Term| {
            let basis = Term::Bernstein(n.clone(), i.clone(), Box::new(t.clone()));
            Term::multiply([weight.clone(), value.clone(), basis])
                .summed(&points.index, [0.into(), n.clone()])
        };
        let divisor = if weights.is_some() { form(&1.into()).inverse() } else { 1.into() };
        points.item.iter().map(|x| Term::multiply([form(x), divisor.clone()])).collect()
    }

    /// Vertex i is the sum of C(n, j) C(r, i − j) / C(n + r, i) times the old vertex j.
    fn elevated(&self, points: Sequence, times: Linear) -> Sequence {
        let known = [&points.item[..], &[Symbolic::symbol(&points.index).into()]].concat();
        let (inner, n) = (self.new_index("j", &known), &points.last);
        let (i, j, last) = (Linear::variable(&points.index), Linear::variable(&inner), n + &times);
        let share = [Term::Binomial(n.clone(), j.clone()), Term::Binomial(times.clone(), &i - &j)];
        let vertex = |old: Term| {
            let summand = Term::multiply(share.iter().cloned().chain([old]))
                .within(&[j.clone(), n - &j], &0.into());
            let sum = summand.summed(&inner, [&i - &times, i.clone()]);
            Term::multiply([sum, Term::Binomial(last.clone(), i.clone()).inverse()])
        };
        Sequence {
            item: points.at(&j).into_iter().map(vertex).collect(),
            last: last.clone(),
            index: points.index.clone(),
        }
    }
}

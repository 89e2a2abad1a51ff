//! The user's own curves, from which cases can be made.

mod json;
#[cfg(feature = "svg")]
mod svg;

use std::path::Path;
use std::sync::Arc;

use super::request::curve_flaw;
use super::shape::Vector;
use super::{Coverage, Curve, Error, Operation};
use crate::files;
use crate::random::Random;

/// Curves of your own to make cases from, in place of the drawn ones.
///
/// ```
/// use casteljau::floatcheck::{Check, Curve, Curves, Operation, Own};
///
/// let arch = Curve::bezier([[0.0, 0.0], [0.0, 552.0], [448.0, 1000.0], [1000.0, 1000.0]]);
/// let check = Check::new().curves(Curves::new([arch])?).cases(20);
/// check.operations([Operation::Nearest]).run(Own::F64).assert_passed();
/// # Ok::<(), casteljau::floatcheck::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Curves {
    curves: Vec<Item>,
    paths: Vec<Item>,
}

/// One curve, or the curves of one path, end to end.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Item {
    pub(super) curves: Arc<[Curve]>,
    /// Where it stands in its file, such as "line 12".
    pub(super) place: String,
}

impl Curves {
    /// These curves. For `area` and `winding`, each Bézier curve is closed by a straight line.
    ///
    /// # Errors
    /// If there are none, or one is not a valid curve.
    pub fn new(curves: impl IntoIterator<Item = Curve>) -> Result<Self, Error> {
        let item = |(index, curve)| Item {
            curves: Arc::from([curve]),
            place: format!("curve {}", index + 1),
        };
        Curves::of(curves.into_iter().enumerate().map(item).collect())
            .map_err(|reason| Error::Curves { source_name: "the list".into(), reason })
    }

    /// Reads JSON Lines, with a curve or a path on each line, or the `path` elements of an SVG file,
    /// which needs the feature `svg`. `docs/floatcheck/reference.md` has the formats.
    ///
    /// # Errors
    /// If the file cannot be read, holds no curve, or holds something that is not one.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, Error> {
        let text = files::read_text(path.as_ref())?;
        let items = match text.trim_start().starts_with('<') {
            #[cfg(feature = "svg")]
            true => svg::items(&text),
            #[cfg(not(feature = "svg"))]
            true => Err("reading SVG needs casteljau's feature `svg`".into()),
            false => json::items(&text),
        };
        items.and_then(Curves::of).map_err(|reason| Error::Curves {
            source_name: path.as_ref().display().to_string(),
            reason,
        })
    }

    fn of(paths: Vec<Item>) -> Result<Self, String> {
        let mut curves = Vec::new();
        for path in &paths {
            for (index, curve) in path.curves.iter().enumerate() {
                let place = match path.curves.len() {
                    1 => path.place.clone(),
                    _ => format!("{}, curve {}", path.place, index + 1),
                };
                let flaw = curve.flaw().or_else(|| {
                    if curve.numbers().all(|x| x.is_finite()) {
                        curve.value_flaw().map(Into::into)
                    } else {
                        Some("a number is not finite".into())
                    }
                });
                if let Some(flaw) = flaw {
                    return Err(format!("{place} is not a valid curve: {flaw}"));
                }
                curves.push(Item { curves: Arc::from([curve.clone()]), place });
            }
        }
        if curves.is_empty() {
            Err("it holds no curves".into())
        } else {
            Ok(Curves { curves, paths })
        }
    }

    /// How many curves there are, those of paths included.
    pub fn count(&self) -> usize {
        self.curves.len()
    }

    /// How many of them lie within `coverage`, and within the limits of a request. No case is made
    /// from the others.
    pub fn count_within(&self, coverage: &Coverage) -> usize {
        self.usable(Operation::Eval, &coverage.of_operation(Operation::Eval)).len()
    }

    /// The curves or closed paths that `operation` can be asked about, rounded to the precision.
    pub(super) fn usable(&self, operation: Operation, coverage: &Coverage) -> Vec<Item> {
        let precision = coverage.precision;
        let is_covered = |curve: &Curve| {
            curve_flaw(curve, precision).is_none()
                && coverage.admits(curve)
                && coverage.dimensions.contains(&curve.dimension())
        };
        let usable = |item: &Item| {
            let mut curves =
                Vec::from_iter(item.curves.iter().map(|c| c.map(|&x| precision.round(x))));
            if operation.takes_path() {
                curves = closed(curves, *coverage.degrees.start())?;
            }
            curves.iter().all(is_covered).then(|| Item {
                curves: curves.iter().map(|c| c.map(|&x| precision.round(x))).collect(),
                place: item.place.clone(),
            })
        };
        let items = if operation.takes_path() { &self.paths } else { &self.curves };
        items.iter().filter_map(usable).collect()
    }

    /// A short text that changes with any of the curves, for a baseline to recognise them by.
    pub(super) fn digest(&self) -> String {
        let mix = |state: u64, value: u64| Random::new(state ^ value).bits();
        let mut state = 0;
        for path in &self.paths {
            for curve in path.curves.iter() {
                let numbers = curve.numbers().map(|x| x.to_bits());
                state = numbers.fold(mix(state, curve.degree as u64), mix);
            }
            state = mix(state, path.curves.len() as u64);
        }
        format!("{state:016x}")
    }
}

/// A path of Bézier curves, closed by a line as a fill would close it, with each curve raised to at
/// least that `degree`. A subject that takes only cubics can then be asked about any outline.
fn closed(mut path: Vec<Curve>, degree: usize) -> Option<Vec<Curve>> {
    if !path.iter().all(|curve| curve.is_bezier() && curve.dimension() == 2) {
        return None;
    }
    let ends = [path.last()?.points.last()?.clone(), path[0].points[0].clone()];
    if ends[0] != ends[1] {
        path.push(Curve::bezier(ends));
    }
    for curve in path.iter_mut().filter(|curve| curve.weights.is_none()) {
        for n in curve.degree + 1..=degree {
            let old = |i: usize| Vector::from_slice(&curve.points[i]);
            let inner = (1..n).map(|i| old(i) + (old(i - 1) - old(i)) * (i as f64 / n as f64));
            let points = [old(0)].into_iter().chain(inner).chain([old(n - 1)]);
            *curve = Curve::bezier(points.map(|point| point.to_vec(2)));
        }
    }
    Some(path)
}

//! The cases on which a law is run, and the words that describe them.

use std::ops::RangeInclusive;

/// The cases of a law. They come in stages: one for each degree or, for cubics, each number of spans.
#[derive(Clone, Copy, Debug)]
pub(super) struct Sweep {
    family: Family,
    weighted: bool,
    /// The dimension of the points where they are symbols, or 0 if the law has no points.
    dimension: usize,
    /// The first stage at which the law says something.
    first: usize,
    identity: bool,
    /// The highest degree when none is asked for, if it is not that of the family.
    usual_degree: Option<usize>,
    /// The degree beyond which it does not go, even when asked.
    highest_degree: usize,
    /// Whether the law is about the plane alone.
    plane: bool,
    /// Any other limit of what is covered, for the report.
    remark: &'static str,
}

#[derive(Clone, Copy, Debug)]
enum Family {
    Bezier,
    /// Splines, for a law about one span at a time.
    Spans,
    /// Splines, for a law about where spans meet.
    Joints,
    /// Splines that start and end at a vertex.
    Clamped,
    /// Cubic splines of up to this many spans.
    Cubics(usize),
}

/// One shape of curve.
#[derive(Clone, Debug)]
pub(super) struct Case {
    pub degree: usize,
    pub dimension: usize,
    pub weighted: bool,
    /// `None` for a Bézier curve.
    pub knots: Option<Knots>,
}

/// A pattern of knots.
#[derive(Clone, Debug)]
pub(super) struct Knots {
    pub clamped: bool,
    /// The multiplicity of each knot inside the domain.
    pub inner: Vec<usize>,
}

impl Sweep {
    pub const BEZIER: Sweep = Sweep::new(Family::Bezier);
    pub const RATIONAL: Sweep = Sweep::BEZIER.weighted();
    pub const SPANS: Sweep = Sweep::new(Family::Spans);
    pub const JOINTS: Sweep = Sweep::new(Family::Joints);
    pub const CLAMPED: Sweep = Sweep::new(Family::Clamped);

    const fn new(family: Family) -> Self {
        Sweep {
            family,
            weighted: false,
            dimension: 2,
            first: 1,
            identity: true,
            usual_degree: None,
            highest_degree: usize::MAX,
            plane: false,
            remark: "",
        }
    }

    pub const fn cubics(spans: usize) -> Self {
        Sweep::new(Family::Cubics(spans))
    }

    pub const fn weighted(self) -> Self {
        Sweep { weighted: true, ..self }
    }

    /// For a law of the basis functions, which has no points.
    pub const fn basis(self) -> Self {
        Sweep { dimension: 0, ..self }
    }

    pub const fn from(self, first: usize) -> Self {
        Sweep { first, ..self }
    }

    pub const fn inequality(self) -> Self {
        Sweep { identity: false, ..self.plane() }
    }

    pub const fn plane(self) -> Self {
        Sweep { plane: true, ..self }
    }

    /// For a law whose cost grows too fast to go as far as the others unasked.
    pub const fn usually_to(self, degree: usize) -> Self {
        Sweep { usual_degree: Some(degree), ..self }
    }

    /// For a law that would use up its budget beyond this degree. Its report states how far it went.
    pub const fn at_most(self, degree: usize) -> Self {
        Sweep { highest_degree: degree, ..self }
    }

    pub const fn remark(self, remark: &'static str) -> Self {
        Sweep { remark, ..self }
    }

    pub fn is_identity(&self) -> bool {
        self.identity
    }

    /// The stages up to that `degree`. There is always one.
    pub fn stages(&self, degree: Option<usize>) -> RangeInclusive<usize> {
        let degree = degree.or(self.usual_degree).map(|degree| degree.min(self.highest_degree));
        let last = match self.family {
            Family::Bezier => degree.unwrap_or(6),
            Family::Cubics(spans) => spans,
            _ => degree.unwrap_or(3),
        };
        self.first..=last.max(self.first)
    }

    pub fn cases(&self, stage: usize) -> Vec<Case> {
        let pattern = |clamped, inner: &[usize]| Some(Knots { clamped, inner: inner.to_vec() });
        let joined =
            |clamped| (1..=stage).map(move |multiplicity| pattern(clamped, &[multiplicity]));
        let (degree, patterns): (_, Vec<_>) = match self.family {
            Family::Bezier => (stage, vec![None]),
            Family::Spans => (stage, joined(true).chain([pattern(false, &[])]).collect()),
            Family::Joints => (stage, joined(false).chain([pattern(true, &[1, 1])]).collect()),
            Family::Clamped => (stage, joined(true).chain([pattern(true, &[])]).collect()),
            Family::Cubics(_) => (3, vec![pattern(true, &vec![1; stage - 1])]),
        };
        let case =
            |knots| Case { degree, dimension: self.dimension, weighted: self.weighted, knots };
        patterns.into_iter().map(case).collect()
    }

    /// The dimension of seeded case number `round`.
    pub fn seeded_dimension(&self, round: usize) -> usize {
        if !self.plane && self.dimension > 0 { 1 + round % 3 } else { self.dimension }
    }

    /// The name of some stages.
    pub fn name(&self, stages: RangeInclusive<usize>) -> String {
        let (first, last) = stages.into_inner();
        match self.family {
            Family::Cubics(_) if first == last => format!("degree 3, {}", spans(last)),
            Family::Cubics(_) => format!("degree 3, {first} to {last} spans"),
            _ if first == last => format!("degree {last}"),
            _ => format!("degrees {first} to {last}"),
        }
    }

    /// What those stages cover, with symbols or on the given number of `seeded` cases.
    pub fn scope(&self, stages: RangeInclusive<usize>, seeded: Option<usize>) -> String {
        let dimension = match self.dimension {
            0 => String::new(),
            _ if !self.plane && seeded.is_some() => "dimensions 1 to 3".into(),
            dimension => format!("dimension {dimension}"),
        };
        let knots = match self.family {
            Family::Bezier | Family::Cubics(_) => "",
            Family::Spans => "1 unclamped span, 2 clamped with each multiplicity",
            Family::Joints => "2 unclamped spans with each multiplicity, 3 clamped",
            Family::Clamped => "1 clamped span, 2 with each multiplicity",
        };
        let seeded = seeded.map(|count| format!("{count} seeded cases")).unwrap_or_default();
        let parts = [&self.name(stages), &dimension, knots, self.remark, &seeded];
        parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join("; ")
    }
}

impl Case {
    /// The number of non-empty spans.
    pub fn spans(&self) -> usize {
        self.knots.as_ref().map_or(1, |knots| knots.inner.len() + 1)
    }

    /// How often each distinct knot is repeated, without the outer two.
    pub fn multiplicities(&self) -> Vec<usize> {
        let n = self.degree;
        match &self.knots {
            Some(Knots { clamped: false, inner }) => [&vec![1; n][..], inner, &vec![1; n]].concat(),
            Some(Knots { inner, .. }) => [&[n][..], inner, &[n]].concat(),
            None => vec![n, n],
        }
    }
}

impl std::fmt::Display for Case {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "degree {}", self.degree)?;
        if self.dimension > 0 {
            write!(f, "; dimension {}", self.dimension)?;
        }
        match self.knots {
            Some(_) => write!(
                f,
                "; {}, knots of multiplicities {:?}",
                spans(self.spans()),
                self.multiplicities()
            ),
            None => Ok(()),
        }
    }
}

fn spans(count: usize) -> String {
    format!("{count} span{}", if count == 1 { "" } else { "s" })
}

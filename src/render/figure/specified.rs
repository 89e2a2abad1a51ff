//! The figures that an exercise file asks for.

use super::scene::{Drawn, writer};
use super::{Look, Scene};
use crate::engine::latex::{Fence, LatexWriter, symbol};
use crate::engine::{Curve, Engine, Value};
use crate::exercise::{Error, Figure, Item, Source};
use crate::notation::{Diagnostic, Expr, Kind};
use crate::render::{Block, View, mathml};
use crate::scalar::Symbolic;

/// The widest expression that serves as its own label, in em.
const MAX_LABEL_LENGTH: f64 = 9.0;

/// The letters of the vertices of further curves that have no names.
pub(in crate::render) const SPARE_STEMS: [&str; 4] = ["p", "q", "r", "s"];

/// The label of a value that the author has not labelled.
pub(in crate::render) fn name_of(
    engine: &Engine,
    expr: &Expr,
    value: &Value,
    has_polygon: bool,
) -> Option<String> {
    let writer = LatexWriter { engine: Some(engine), ..writer() };
    let parameter = |at: &[Expr]| Some(writer.value(&engine.evaluate(at.first()?).ok()?));
    let written = match &expr.kind {
        // The reader knows the parameter by its value, not by its name in the file.
        Kind::Apply(curve, at) => writer.expression(curve).applied(Fence::Round, parameter(at)),
        _ => writer.expression(expr),
    };
    let is_name = matches!(expr.kind, Kind::Name(_));
    match value {
        Value::Curve(Curve::Spline(_)) if has_polygon && (!is_name || written.tex() == "c") => {
            Some("d".to_owned())
        }
        Value::Curve(_) | Value::List(_) if is_name => Some(written.tex()),
        Value::Curve(_) => has_polygon.then(|| "c".to_owned()),
        Value::List(_) => None,
        _ => (writer.is_mathematics(expr) && written.width() <= MAX_LABEL_LENGTH)
            .then(|| written.tex()),
    }
}

/// Evaluates the expressions of one figure, with its values in the place of the symbols.
struct FigureReader<'a> {
    view: View<'a>,
    engine: Engine,
    values: Vec<(&'a str, Symbolic)>,
    scene: Scene,
    /// The letters that the vertices of its curves have so far.
    stems: Vec<String>,
    /// The curve of the construction, with its name and that of its vertices.
    subject: Option<(Curve, [String; 2])>,
}

impl<'a> View<'a> {
    /// A check is not in the manual, so its figure goes with the part that is set before it.
    fn nearest_set_part(&self, part: usize) -> usize {
        let set: Vec<_> = self.exercise.set_parts().map(|(index, _)| index).collect();
        let before = set.iter().rfind(|index| **index <= part);
        *before.or(set.first()).unwrap_or(&part)
    }

    /// The figures of the solutions, each with the part that it follows.
    pub fn figures(&self) -> Result<Vec<(usize, Block)>, Error> {
        let last = self.exercise.parts.len() - 1;
        if self.exercise.figures.iter().all(|figure| figure.statement) {
            return Ok(self.automatic_figures());
        }
        let placed = |figure: &'a Figure| {
            let place = |id: &Source| {
                let place = self.exercise.parts.iter().position(|part| part.id == id.text);
                place.ok_or_else(|| {
                    self.exercise.error_in(id, Diagnostic::new(0..0, "no part has this id"))
                })
            };
            let part = self.nearest_set_part(figure.part.as_ref().map_or(Ok(last), place)?);
            let first = || Some(self.automatic_figures().into_iter().next()?.1);
            let block = self.figure(figure)?.or_else(|| self.automatic_figure(part)).or_else(first);
            Ok(block.map(|block| (part, block)))
        };
        let figures = self.exercise.figures.iter().filter(|figure| !figure.statement).map(placed);
        figures.filter_map(Result::<_, Error>::transpose).collect()
    }

    /// A figure of the file, unless it draws nothing.
    pub(crate) fn figure(&self, figure: &'a Figure) -> Result<Option<Block>, Error> {
        let scene = FigureReader::new(*self, figure)?.read(figure)?;
        let caption = self.text(&figure.caption)?;
        Ok((!scene.is_empty()).then(|| Block::Figure(scene.lay_out(), caption)))
    }
}

impl<'a> FigureReader<'a> {
    fn new(view: View<'a>, figure: &'a Figure) -> Result<Self, Error> {
        let mut reader = FigureReader {
            view,
            engine: view.engine(),
            values: Vec::new(),
            scene: Scene::default(),
            stems: Vec::new(),
            subject: None,
        };
        let mut has_points = false;
        for (name, source) in figure.values() {
            if view.engine().get(name).is_some() {
                return Err(reader
                    .error(source, format!("`{name}` is not a symbol: it has a value already")));
            }
            match reader.value(source)? {
                Value::Number(number) => reader.values.push((name, number)),
                point => {
                    reader.engine.bind(name, point);
                    has_points = true;
                }
            }
        }
        // A point cannot be substituted for a symbol, so the names are worked out anew. One that
        // no longer makes sense is an error only if the figure uses it.
        for named in view.names().filter(|_| has_points) {
            match reader.engine.eval(&named.source.text) {
                Ok(value) => reader.engine.bind(named.name, value),
                Err(_) => reader.engine.reserve(named.name),
            }
        }
        Ok(reader)
    }

    fn error(&self, source: &Source, message: String) -> Error {
        let hint =
            message.contains("a value to be drawn").then_some("give the figure `values = { … }`");
        self.view.exercise.error_in(source, Diagnostic::new(0..0, message).hint_if(hint))
    }

    /// Turns the reason why something cannot be drawn into an error at its place in the file.
    fn at_source<T>(&self, source: &Source, drawn: Drawn<T>) -> Result<T, Error> {
        drawn.map_err(|message| self.error(source, message))
    }

    fn value(&self, source: &Source) -> Result<Value, Error> {
        let value = self
            .engine
            .eval(&source.text)
            .map_err(|error| self.view.exercise.error_in(source, error))?;
        self.at_source(source, value.substitute(&self.values))
    }

    fn counts(&self, source: &Source) -> Result<Vec<usize>, Error> {
        let count = |number: &Symbolic| {
            usize::try_from(crate::scalar::Field::as_rational(number)?.to_i64()?).ok()
        };
        let counts = self.value(source)?.numbers().and_then(|all| all.iter().map(count).collect());
        let counts = counts.filter(|counts: &Vec<_>| !counts.is_empty());
        self.at_source(source, counts.ok_or_else(|| "expected a whole number".to_owned()))
    }

    fn read(mut self, figure: &Figure) -> Result<Scene, Error> {
        figure.items().try_for_each(|item| self.item(&item))?;
        if let Some(source) = &figure.construction {
            let at = self.value(source)?;
            let drawn = match &self.subject {
                Some((curve, [name, stem])) => self.scene.construction(curve, &at, [name, stem]),
                None => Err("a construction needs a curve in `draw`".to_owned()),
            };
            self.at_source(source, drawn)?;
        }
        if let Some(source) = &figure.basis {
            let drawn = match self.value(source)? {
                Value::Curve(curve) => self.scene.basis(&curve),
                other => Err(format!("expected a curve, not {}", other.kind())),
            };
            self.at_source(source, drawn)?;
        }
        if let Some(nodal) = &figure.nodal {
            let degree = self.counts(&nodal.degree)?[0];
            let indices = nodal.indices.as_ref().map(|source| self.counts(source)).transpose()?;
            let knots = self.value(&nodal.knots)?.numbers().unwrap_or_default();
            let drawn = self.scene.nodal(degree, &knots, indices);
            self.at_source(&nodal.knots, drawn)?;
        }
        if let Some(source) = &figure.window {
            let drawn = self.value(source).map(|corners| self.scene.set_window(&corners))?;
            self.at_source(source, drawn)?;
        }
        Ok(self.scene)
    }

    /// The letter of a curve's vertices. One that the author has not chosen gives way to a spare
    /// letter if another curve has it.
    fn stem(&mut self, wanted: String, is_chosen: bool) -> String {
        let spare = SPARE_STEMS.into_iter().map(str::to_owned);
        let mut candidates = [wanted.clone()].into_iter().chain(spare);
        let free = candidates.find(|stem| is_chosen || !self.stems.contains(stem));
        let stem = free.unwrap_or(wanted);
        self.stems.push(stem.clone());
        stem
    }

    fn item(&mut self, item: &Item) -> Result<(), Error> {
        let value = self.value(&item.value)?;
        let expr = self.engine.parse(&item.value.text).ok();
        let label = match &item.label {
            Some(label) if !mathml::is_formula(label) => {
                let source = self.view.exercise.quoted(label);
                return Err(self.error(&source, "a label must be LaTeX mathematics".to_owned()));
            }
            Some(label) => Some(label.clone()).filter(|label| !label.is_empty()),
            None => expr.as_ref().and_then(|expr| {
                name_of(&self.engine, expr, &value, item.polygon != Some(false) && !item.curvature)
            }),
        };
        let label = match (&value, label) {
            (Value::Curve(_), Some(stem)) => Some(self.stem(stem, item.label.is_some())),
            (_, label) => label,
        };
        let over = item
            .over
            .as_ref()
            .map(|source| self.at_source(source, Look::range(&self.value(source)?)));
        let look = Look {
            label,
            polygon: item.polygon,
            faint: item.faint,
            over: over.transpose()?,
            whole: item.whole,
            hull: item.hull,
            curvature: item.curvature,
            first: 0,
        };
        if let (Value::Curve(curve), None, false) = (&value, &self.subject, item.faint) {
            let name = match expr.map(|expr| expr.kind) {
                Some(Kind::Name(name)) => symbol(&name).tex(),
                _ => "c".to_owned(),
            };
            let stem = look.label.clone().filter(|stem| !stem.contains(['_', '^']));
            self.subject = Some((curve.clone(), [name, stem.unwrap_or_else(|| "c".to_owned())]));
        }
        let drawn = match &item.from {
            Some(from) => self.value(from).map(|from| self.scene.arrows(&value, &from, &look))?,
            None => self.scene.add(&value, &look),
        };
        self.at_source(&item.value, drawn)
    }
}

//! A figure of any expressions.

use super::figure::{Look, SPARE_STEMS, Scene, name_of};
use crate::budget::Budget;
use crate::engine::{Curve, Engine, Value};
use crate::notation::{Diagnostic, Located};

/// What a [`Plot`] is written as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PlotFormat {
    /// An SVG image.
    Svg,
    /// A `tikzpicture`, which needs the packages `tikz` and `amsmath`.
    Tikz,
}

/// A figure of expressions, drawn as in an exercise. Each method fails with the error in the
/// expression that it was given, or with why that cannot be drawn.
#[derive(Clone, Debug)]
pub struct Plot {
    engine: Engine,
    budget: Budget,
    scene: Scene,
    look: Look,
    /// The expressions so far.
    drawn: Vec<String>,
    /// The first curve, with the stem of its vertices, and the number of curves.
    subject: Option<(Curve, String)>,
    curves: usize,
}

impl Plot {
    /// An empty figure, whose expressions `engine` will evaluate.
    pub fn new(engine: Engine) -> Self {
        Plot {
            engine,
            budget: Budget::DEFAULT,
            scene: Scene::default(),
            look: Look::default(),
            drawn: Vec::new(),
            subject: None,
            curves: 0,
        }
    }

    /// The same figure, with another budget for each thing that is drawn.
    #[must_use]
    pub fn with_budget(self, budget: Budget) -> Self {
        let engine = self.engine.with_budget(budget);
        Plot { engine, budget, ..self }
    }

    /// Says whether the curves that follow show their polygons, and lists of points are joined.
    pub fn polygons(&mut self, shown: bool) -> &mut Self {
        self.look.polygon = Some(shown);
        self
    }

    /// Says whether the Bézier curves and formulas that follow run over the whole real line.
    pub fn whole(&mut self, whole: bool) -> &mut Self {
        self.look.whole = whole;
        self
    }

    /// Says whether the convex hulls of the polygons and lists of points that follow are shaded.
    /// A spline has one for each span.
    pub fn hulls(&mut self, shaded: bool) -> &mut Self {
        self.look.hull = shaded;
        self
    }

    /// Says whether the curves that follow are drawn as the graphs of their curvature, which in
    /// the plane is signed.
    pub fn curvature(&mut self, graphs: bool) -> &mut Self {
        self.look.curvature = graphs;
        self
    }

    /// Gives the curves and formulas that follow a range of the parameter, such as `{-1, 2}`.
    pub fn over(&mut self, range: &str) -> Result<&mut Self, Located> {
        self.with(range, |plot, range| Look::range(range).map(|range| plot.look.over = Some(range)))
    }

    /// Shows only what lies between two corners, such as `{(0, 0), (3, 2)}`.
    pub fn window(&mut self, corners: &str) -> Result<&mut Self, Located> {
        self.with(corners, |plot, corners| plot.scene.set_window(corners))
    }

    /// Draws a curve, a point, a formula in one symbol, or a list of such.
    pub fn draw(&mut self, expression: &str) -> Result<&mut Self, Located> {
        self.drawn.push(expression.to_owned());
        self.with(expression, |plot, value| {
            let expr = plot.engine.parse(expression).map_err(|error| error.message)?;
            let has_polygon = plot.look.polygon != Some(false) && !plot.look.curvature;
            let mut label = name_of(&plot.engine, &expr, value, has_polygon);
            if let Value::Curve(curve) = value {
                if plot.curves > 0 && has_polygon && plot.engine.get(expression.trim()).is_none() {
                    label = SPARE_STEMS.get(plot.curves - 1).map(|stem| (*stem).to_owned());
                }
                plot.curves += 1;
                plot.subject.get_or_insert((
                    curve.clone(),
                    label.clone().unwrap_or_else(|| "c".to_owned()),
                ));
            }
            plot.scene.add(value, &Look { label, ..plot.look.clone() })
        })
    }

    /// Draws something in grey and with no labels, underneath all the rest.
    pub fn background(&mut self, expression: &str) -> Result<&mut Self, Located> {
        self.with(expression, |plot, value| {
            plot.scene.add(value, &Look { faint: true, ..plot.look.clone() })
        })
    }

    /// Draws the graphs of the basis functions of a curve.
    pub fn basis(&mut self, curve: &str) -> Result<&mut Self, Located> {
        self.drawn.push(curve.to_owned());
        self.with(curve, |plot, value| match value {
            Value::Curve(curve) => plot.scene.basis(curve),
            other => Err(format!("expected a curve, not {}", other.kind())),
        })
    }

    /// Draws de Casteljau's or de Boor's algorithm on the first curve, at a parameter or at a list
    /// of the blossom's arguments.
    pub fn construction(&mut self, at: &str) -> Result<&mut Self, Located> {
        self.with(at, |plot, at| match &plot.subject {
            Some((curve, stem)) => plot.scene.construction(curve, at, ["c", stem]),
            None => Err("a construction needs a curve".to_owned()),
        })
    }

    /// The figure as text. It fails only past the budget.
    pub fn render(&self, format: PlotFormat) -> Result<String, Located> {
        let title = self.drawn.join("; ");
        let drawing = self.budget.run(|| self.scene.lay_out());
        let drawing = drawing.map_err(|limit| {
            Diagnostic::past(0..title.len(), limit).located("expression", &title)
        })?;
        Ok(match format {
            PlotFormat::Svg => drawing.svg(&title),
            PlotFormat::Tikz => drawing.tikz(),
        })
    }

    fn with(
        &mut self,
        text: &str,
        action: impl FnOnce(&mut Self, &Value) -> Result<(), String>,
    ) -> Result<&mut Self, Located> {
        let (all, budget) = (0..text.len(), self.budget);
        let done =
            self.engine.eval(text).and_then(|value| match budget.run(|| action(self, &value)) {
                Ok(drawn) => drawn.map_err(|message| Diagnostic::new(all, message)),
                Err(limit) => Err(Diagnostic::past(all, limit)),
            });
        done.map_err(|error| error.located("expression", text))?;
        Ok(self)
    }
}

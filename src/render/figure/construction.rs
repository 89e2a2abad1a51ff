//! The steps of de Casteljau's and de Boor's algorithms in a scene.

use super::drawing::{Ink, Motion};
use super::scene::{Drawn, Scene, error_text, real, writer};
use crate::curve::{Blossom, ParamCurve, ParamCurveDeriv};
use crate::engine::latex::Math;
use crate::engine::{Curve, Value};
use crate::scalar::Symbolic;

/// The highest degree at which the inner points are labelled; above it they crowd each other.
const LABELLED_DEGREE: usize = 3;

impl Scene {
    /// De Casteljau's or de Boor's algorithm, at a parameter or at the arguments of a blossom.
    /// `name` is that of the curve, and `stem` the letter of its vertices.
    pub fn construction(&mut self, curve: &Curve, at: &Value, [name, stem]: [&str; 2]) -> Drawn {
        let graph = self.graph(curve)?;
        let spline = graph.as_ref().unwrap_or(curve).to_spline();
        let given = at
            .numbers()
            .filter(|all| !all.is_empty())
            .ok_or("expected a parameter, or a list of them")?;
        let is_point = matches!(at, Value::Number(_));
        let arguments =
            if is_point { vec![given[0].clone(); spline.degree()] } else { given.clone() };
        let span = match curve {
            Curve::Bezier(_) => spline.span(0),
            Curve::Spline(_) => spline.span_of(&given[0]).and_then(|i| spline.span(i)),
        };
        let span = span.map_err(error_text)?;
        let triangle = span.blossom_triangle(&arguments).map_err(error_text)?;
        let fence = if is_point { ["(", ")"] } else { ["[", "]"] };
        let apex =
            [name, fence[0], &Math::listed(writer().numbers(&given)).tex(), fence[1]].concat();
        for (row, polygon) in triangle.rows().iter().enumerate().skip(1) {
            let is_apex = row == spline.degree();
            let label = |i: usize| {
                if is_apex {
                    Some(apex.clone())
                } else {
                    (spline.degree() <= LABELLED_DEGREE).then(|| {
                        Math::raw(stem)
                            .scripts(&(span.vertex_range().start + i).into(), &row.into())
                            .tex()
                    })
                }
            };
            self.polygon(
                polygon,
                if is_apex { Ink::Apex } else { Ink::Construction },
                true,
                label,
            )?;
        }
        if is_point {
            let vertices = spline.polygon().vertices().map(|vertex| self.lifted(&vertex));
            self.motion = Some(Motion {
                vertices: vertices.collect::<Drawn<_>>()?,
                knots: spline.knots().iter().map(real).collect::<Drawn<_>>()?,
                at: real(&given[0])?,
            });
        }
        Ok(())
    }

    /// The first derivative at `u`, as an arrow from the curve with that `name`.
    pub(super) fn tangent(&mut self, curve: &Curve, u: &Symbolic, name: &str) -> Drawn {
        let from = self.place(&curve.eval(u).map_err(error_text)?)?;
        let vector = self.place(&curve.derivative(u, 1).map_err(error_text)?)?;
        let label = format!("{name}'({})", writer().number(u).tex());
        self.arrow(from, vector, Ink::Apex, Some(label));
        Ok(())
    }
}

//! Formulas and basis functions in a scene.

use super::Look;
use super::scene::{Drawn, MAX_LABELS, Scene, Trace, error_text, real, variables, writer};
use super::trace::Piece;
use crate::curve::{
    Bezier, Blossom, CurveError, Formula, NodalPiece, ParamCurve, basis_pieces, nodal_pieces,
};
use crate::engine::latex::Math;
use crate::engine::{Curve, PiecewiseFunction, common_denominator};
use crate::scalar::{Field, Polynomial, Symbolic};

impl Scene {
    /// The curve with these coordinates over an interval; with one coordinate, its graph.
    pub(super) fn quotients(
        &mut self,
        mut numerators: Vec<Polynomial<Symbolic>>,
        denominator: Polynomial<Symbolic>,
        [start, end]: [&Symbolic; 2],
    ) -> Drawn<Piece> {
        if numerators.len() == 1 {
            self.is_graph = true;
            numerators.insert(0, &denominator * &Polynomial::variable());
        }
        let curve = Bezier::from_formula(&Formula { numerators, denominator });
        self.piece(&curve.and_then(|curve| curve.restrict(start, end)).map_err(error_text)?)
    }

    /// The curve whose coordinates are these formulas in `variable`, over an interval.
    fn formula_piece(
        &mut self,
        coordinates: &[Symbolic],
        variable: &str,
        ends: [&Symbolic; 2],
    ) -> Drawn<Piece> {
        let polynomial = |f: Symbolic| {
            let coefficients = f.coefficients(variable);
            coefficients.map(Polynomial::new).ok_or_else(|| {
                format!("only a quotient of polynomials in `{variable}` can be drawn")
            })
        };
        let common = common_denominator(coordinates, variable);
        let numerators = coordinates.iter().map(|x| polynomial(x.times(&common)));
        self.quotients(numerators.collect::<Drawn<_>>()?, polynomial(common)?, ends)
    }

    /// A function or a parametrisation, in one symbol.
    pub(super) fn formula(&mut self, coordinates: &[Symbolic], look: &Look) -> Drawn {
        let symbols = variables(coordinates);
        if symbols.len() > 1 {
            return Err(format!(
                "all but one of `{}` need a value to be drawn",
                symbols.join("`, `")
            ));
        }
        let variable = symbols.first().map_or("t", String::as_str);
        let [start, end] = look.over.clone().unwrap_or([Symbolic::zero(), Symbolic::one()]);
        let piece = self.formula_piece(coordinates, variable, [&start, &end])?;
        let rest = look.whole.then(|| piece.complement());
        let (ink, label) = (self.ink(look), look.label.clone());
        self.traces.push(Trace { pieces: [piece].into_iter().chain(rest).collect(), ink, label });
        Ok(())
    }

    /// The graphs of the functions by which a curve's vertices are multiplied.
    pub fn basis(&mut self, curve: &Curve) -> Drawn {
        self.some_of_basis(curve, None)
    }

    /// As [`Scene::basis`], with only the functions that have these `indices`, if any are given.
    pub(super) fn some_of_basis(&mut self, curve: &Curve, indices: Option<&[usize]>) -> Drawn {
        let (spline, is_rational) = (curve.to_spline(), !curve.polygon().is_polynomial());
        let letter = match curve {
            _ if is_rational => "R",
            Curve::Bezier(_) => "B",
            Curve::Spline(_) => "N",
        };
        let weights: Vec<_> = spline.polygon().vertices().map(|vertex| vertex.weight()).collect();
        let u = Symbolic::symbol("u");
        let mut graphs = vec![Vec::new(); weights.len()];
        for span in spline.spans() {
            let polynomial = |(i, f): (usize, Symbolic)| {
                Polynomial::new(f.coefficients("u").unwrap_or_default()).scaled(&weights[i])
            };
            let functions: Vec<_> = span
                .vertex_range()
                .zip(span.basis(&u).map_err(error_text)?)
                .map(polynomial)
                .collect();
            let sum = functions.iter().fold(Polynomial::zero(), |sum, function| &sum + function);
            for (i, function) in span.vertex_range().zip(functions) {
                graphs[i].push(self.quotients(
                    vec![function],
                    sum.clone(),
                    span.domain().into(),
                )?);
            }
        }
        let (start, end) = spline.domain();
        let inside = |knot: &&Symbolic| {
            knot.try_cmp(start).is_some_and(|o| o.is_ge())
                && knot.try_cmp(end).is_some_and(|o| o.is_le())
        };
        if matches!(curve, Curve::Spline(_)) {
            self.mark_knots(spline.knots().iter().filter(inside))?;
        }
        self.functions(
            letter,
            spline.degree(),
            graphs
                .into_iter()
                .enumerate()
                .filter(|(i, _)| indices.is_none_or(|all| all.contains(i)))
                .collect(),
        );
        Ok(())
    }

    /// The graphs of some nodal functions, or of all, between the first knot and the last.
    /// Beyond those the end functions are 1 only by the convention of infinite outer knots.
    pub fn nodal(
        &mut self,
        degree: usize,
        knots: &[Symbolic],
        indices: Option<Vec<usize>>,
    ) -> Drawn {
        if knots.is_empty() {
            return Err("there are no knots".into());
        }
        let all = || (0..=knots.len().saturating_sub(degree)).collect();
        let graphs =
            self.graphs(&indices.unwrap_or_else(all), |index| nodal_pieces(degree, index, knots))?;
        self.functions("N", degree, graphs);
        self.mark_knots(knots.iter())
    }

    /// The graphs of some B-splines on a full knot vector, named as in The NURBS Book.
    pub(super) fn b_splines(
        &mut self,
        degree: usize,
        knots: &[Symbolic],
        indices: &[usize],
    ) -> Drawn {
        for (index, pieces) in self.graphs(indices, |index| basis_pieces(degree, index, knots))? {
            let label = (indices.len() <= MAX_LABELS).then(|| format!("N_{{{index},{degree}}}"));
            let ink = self.ink(&Look::default());
            self.traces.push(Trace { pieces, ink, label });
        }
        self.mark_knots(knots.iter())
    }

    /// The bounded pieces that are not zero, of each function that has any.
    fn graphs(
        &mut self,
        indices: &[usize],
        pieces_of: impl Fn(usize) -> Result<Vec<NodalPiece<Symbolic>>, CurveError>,
    ) -> Drawn<Vec<(usize, Vec<Piece>)>> {
        let mut graphs = Vec::new();
        for &index in indices {
            let mut pieces = Vec::new();
            for piece in pieces_of(index).map_err(error_text)? {
                if let (Some(start), Some(end), false) =
                    (&piece.start, &piece.end, piece.polynomial.is_zero())
                {
                    let one = Polynomial::constant(Symbolic::one());
                    pieces.push(self.quotients(vec![piece.polynomial], one, [start, end])?);
                }
            }
            graphs.extend((!pieces.is_empty()).then_some((index, pieces)));
        }
        Ok(graphs)
    }

    /// A function in pieces, or a parametrisation in pieces, in one ink.
    pub(super) fn piecewise(&mut self, function: &PiecewiseFunction, look: &Look) -> Drawn {
        let mut pieces = Vec::new();
        for (formula, ends) in function.formulas().iter().zip(function.breaks().windows(2)) {
            let coordinates = formula.numbers().unwrap_or_default();
            pieces.push(self.formula_piece(
                &coordinates,
                function.variable(),
                [&ends[0], &ends[1]],
            )?);
        }
        let (ink, label) = (self.ink(look), look.label.clone());
        self.traces.push(Trace { pieces, ink, label });
        Ok(())
    }

    fn functions(&mut self, letter: &str, degree: usize, graphs: Vec<(usize, Vec<Piece>)>) {
        let labelled = graphs.len() <= MAX_LABELS;
        for (index, pieces) in graphs {
            let label =
                labelled.then(|| Math::raw(letter).scripts(&index.into(), &degree.into()).tex());
            let ink = self.ink(&Look::default());
            self.traces.push(Trace { pieces, ink, label });
        }
    }

    fn mark_knots<'k>(&mut self, knots: impl Iterator<Item = &'k Symbolic>) -> Drawn {
        for knot in knots {
            self.ticks.push((real(knot)?, writer().number(knot).tex()));
        }
        self.ticks.dedup();
        Ok(())
    }
}

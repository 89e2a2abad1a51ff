//! Points, blossoms and derivatives: the triangles of de Casteljau and de Boor.

use super::{Names, ROWS, Sheet, whole};
use crate::curve::{Bezier, Blossom, ParamCurve, ParamCurveDeriv, Point, Span, Triangle, Vertex};
use crate::engine::latex::{Fence, MEASURE, Math};
use crate::engine::{Curve, Step, Value};
use crate::render::Block;
use crate::scalar::{Field, Symbolic};

/// The highest degree whose triangle is written out.
const DEGREE: usize = 8;

/// The span that holds `u`.
fn span_at<'c>(curve: &'c Curve, u: &Symbolic) -> Option<Span<'c, Symbolic>> {
    match curve {
        Curve::Bezier(curve) => Some(curve.span()),
        Curve::Spline(curve) => curve.span(curve.span_of(u).ok()?).ok(),
    }
}

fn is_rational(curve: &Curve) -> bool {
    curve.polygon().weights().is_some()
}

pub(super) fn point(sheet: &mut Sheet, step: &Step) -> Option<()> {
    let (curve, u) = (step.curve(0)?, step.number(1)?);
    let span = span_at(curve, u)?;
    let (start, end) = span.domain();
    let is_bezier = matches!(curve, Curve::Bezier(_));
    if is_bezier && (u == start || u == end) {
        sheet.explain(
            "Una curva de Bézier empieza en su primer vértice y acaba en el último.",
            "A Bézier curve starts at its first vertex and ends at its last.",
            [],
        );
        return Some(());
    }
    let names = sheet.names(curve)?;
    let value = names.curve.clone().applied(Fence::Round, [sheet.small(u)]);
    if is_bezier && u.as_symbol().is_some() {
        return bernstein_form(sheet, curve, u, value);
    }
    let apex = algorithm(sheet, curve, &span, u, &names)?;
    if is_rational(curve) {
        sheet.explain(
            "Al dividir por el peso se vuelve al espacio afín:",
            "Dividing by the weight gives the point:",
            [],
        );
        let lifted = apex.homogeneous();
        let scale = Symbolic::one().over(&lifted[0])?;
        let product = sheet
            .set
            .combination([(scale, sheet.factor(&Point::new(lifted[1..].to_vec())))]);
        sheet.show(value.equals(product).equals(sheet.set.value(&step.result)));
    }
    Some(())
}

pub(super) fn triangle(sheet: &mut Sheet, step: &Step) -> Option<()> {
    let (curve, u) = (step.curve(0)?, step.number(1)?);
    let names = sheet.names(curve)?;
    algorithm(sheet, curve, &span_at(curve, u)?, u, &names).map(drop)
}

/// The curve as the sum of its vertices times the Bernstein polynomials.
fn bernstein_form(sheet: &mut Sheet, curve: &Curve, u: &Symbolic, value: Math) -> Option<()> {
    let polygon = curve.polygon();
    let degree = Some(polygon.points().len() - 1).filter(|degree| *degree < ROWS)?;
    let (start, end) = curve.as_dyn().domain();
    let t = u.minus(start).over(&end.minus(start))?;
    let power = |base: &Symbolic, exponent: usize| match (exponent, sheet.set.factor(base)) {
        (0, _) => Math::default(),
        (1, set) => set,
        (_, set) if base.as_symbol().is_some() => set.power(&exponent.into()),
        _ => sheet
            .set
            .number(base)
            .fenced(Fence::Round)
            .power(&exponent.into()),
    };
    let (mut above, mut below, mut binomial) = (Vec::new(), Vec::new(), Symbolic::one());
    for (i, vertex) in polygon.vertices().enumerate() {
        let powers = power(&t, i).times(power(&Symbolic::one().minus(&t), degree - i));
        let share = binomial.times(&vertex.weight());
        above.push(match vertex {
            Vertex::Point(..) => (
                share.clone(),
                powers.clone().times(sheet.factor(vertex.coordinates())),
            ),
            Vertex::Vector(_) => (
                binomial.clone(),
                powers.clone().times(sheet.factor(vertex.coordinates())),
            ),
        });
        below.push((share, powers));
        binomial = binomial.times(&whole(degree - i)).over(&whole(i + 1))?;
    }
    let (es, en) = if polygon
        .vertices()
        .any(|vertex| matches!(vertex, Vertex::Vector(_)))
    {
        (
            "En la forma de Bernstein, un vector de control solo cuenta en el numerador:",
            "In the Bernstein form, a control vector counts in the numerator alone:",
        )
    } else if is_rational(curve) {
        (
            "Cada vértice va con su peso y su polinomio de Bernstein, y se divide por la suma de esos factores:",
            "Each vertex goes with its weight and its Bernstein polynomial, over the sum of those factors:",
        )
    } else {
        (
            "Cada vértice se multiplica por su polinomio de Bernstein:",
            "Each vertex is multiplied by its Bernstein polynomial:",
        )
    };
    sheet.explain(es, en, []);
    let sum = sheet.set.products(above);
    sheet.show(value.equals(match is_rational(curve) {
        true => sum.over(sheet.set.products(below)),
        false => sum,
    }));
    Some(())
}

/// Shows the triangle at `u`, and gives its last entry.
fn algorithm(
    sheet: &mut Sheet,
    curve: &Curve,
    span: &Span<Symbolic>,
    u: &Symbolic,
    names: &Names,
) -> Option<Vertex<Symbolic>> {
    let (degree, first) = (span.degree(), span.vertex_range().start);
    let triangle = (1..=DEGREE)
        .contains(&degree)
        .then(|| span.triangle(u).ok())??;
    let apex = triangle.rows().last()?.vertices().next();
    let this = (curve.clone(), u.clone());
    if sheet.triangles.contains(&this) {
        sheet.say(
            "El triángulo en @ es el de antes.",
            "The triangle at @ is the one above.",
            [sheet.small(u)],
        );
        return apex;
    }
    sheet.triangles.push(this);
    let entry = |index: usize, row: usize| {
        let level = if row > 0 { row.into() } else { Math::default() };
        vertex_name(names, curve).scripts(&(first + index).into(), &level)
    };
    let (start, end) = span.domain();
    let interval = Math::listed([sheet.small(start), sheet.small(end)]).fenced(Fence::Square);
    if matches!(curve, Curve::Bezier(_)) {
        let t = u.minus(start).over(&end.minus(start))?;
        let earlier =
            |index| vertex_name(names, curve).scripts(&Math::raw(index), &Math::raw("r-1"));
        let terms = [
            (Symbolic::one().minus(&t), earlier("i")),
            (t, earlier("i+1")),
        ];
        let entry = vertex_name(names, curve).scripts(&Math::raw("i"), &Math::raw("r"));
        sheet.say(
            "Algoritmo de De Casteljau en @, con @.",
            "De Casteljau’s algorithm at @, with @.",
            [sheet.small(u), entry.equals(sheet.set.combination(terms))],
        );
    } else {
        sheet.say(
            "Algoritmo de De Boor en @, en el tramo @, cuyos nudos son @.",
            "De Boor’s algorithm at @, on the span @, whose knots are @.",
            [sheet.small(u), interval, sheet.set.sequence(span.knots())],
        );
        let entry =
            |index, row| vertex_name(names, curve).scripts(&Math::raw(index), &Math::raw(row));
        let mix = Math::raw(r"(1-\lambda)").times(entry("i", "r-1"));
        let mix = mix.term(false, Math::raw(r"\lambda").times(entry("i+1", "r-1")));
        sheet.explain(
            r"Con grado $n$, cada paso es @, donde $\lambda = (u - u_{i+r-1})/(u_{i+n} - u_{i+r-1})$.",
            r"At degree $n$, each step is @, where $\lambda = (u - u_{i+r-1})/(u_{i+n} - u_{i+r-1})$.",
            [entry("i", "r").equals(mix)],
        );
    }
    table(sheet, curve, &triangle, entry)?;
    apex
}

/// The letter of the vertices, bold in homogeneous coordinates.
fn vertex_name(names: &Names, curve: &Curve) -> Math {
    match is_rational(curve) {
        true => names.vertex.clone().wrapped(r"\boldsymbol{", "}", 0.1),
        false => names.vertex.clone(),
    }
}

/// A triangle with a column for each step, or if that is too wide, with a step to a line.
fn table(
    sheet: &mut Sheet,
    curve: &Curve,
    triangle: &Triangle<Symbolic>,
    name: impl Fn(usize, usize) -> Math,
) -> Option<()> {
    if is_rational(curve) {
        sheet.explain(
            "Se trabaja en coordenadas homogéneas, con el peso delante.",
            "We work in homogeneous coordinates, weight first.",
            [],
        );
    }
    let cell = |row: usize, (index, vertex): (usize, Vertex<Symbolic>)| {
        name(index, row).equals(match is_rational(curve) {
            true => sheet.set.point(&vertex.homogeneous()),
            false => sheet.vertex(&vertex),
        })
    };
    let mut steps: Vec<Vec<Math>> = (triangle.rows().iter().enumerate())
        .map(|(row, polygon)| {
            polygon
                .vertices()
                .enumerate()
                .map(|entry| cell(row, entry))
                .collect()
        })
        .collect();
    // A blossom at a knot repeats entries of the step before, which are left out.
    let mut seen = Vec::new();
    for step in &mut steps {
        step.retain(|entry| !seen.contains(entry));
        seen.extend(step.iter().cloned());
    }
    if seen.len() < steps.len() * (steps.len() + 1) / 2 {
        let is_shown = |entry: &Math| {
            (sheet.blocks.iter()).any(
                |block| matches!(block, Block::Display(math) if math.tex().contains(&entry.tex())),
            )
        };
        steps[0].retain(|entry| !is_shown(entry));
        return steps.into_iter().try_for_each(|step| sheet.show_all(step));
    }
    let line = |last: usize| {
        (0..=last)
            .map(|row| steps[row][last - row].clone())
            .collect()
    };
    let table = Math::array(&(0..steps.len()).map(line).collect::<Vec<_>>());
    if table.width() <= 1.08 * MEASURE {
        sheet.show(table);
        return Some(());
    }
    // The vertices are in the statement, and entries longer than a line explain nothing.
    let inner = &steps[usize::from(!is_rational(curve))..];
    if inner
        .iter()
        .flatten()
        .any(|entry| entry.width() > 2.0 * MEASURE)
    {
        return None;
    }
    inner
        .iter()
        .try_for_each(|step| sheet.show_all(step.clone()))
}

pub(super) fn blossom(sheet: &mut Sheet, step: &Step) -> Option<()> {
    let curve = step.curve(0)?;
    let mut arguments = Vec::new();
    for argument in &step.arguments[1..] {
        let items = match argument {
            Value::List(items) => &**items,
            single => std::slice::from_ref(single),
        };
        if items.iter().any(|item| !matches!(item, Value::Number(_))) {
            return None;
        }
        arguments.extend(argument.numbers()?);
    }
    let spline = curve.to_spline();
    let gives_it = |span: &Span<Symbolic>| {
        span.blossom(&arguments)
            .is_ok_and(|point| Value::from(point) == step.result)
    };
    let span = span_at(curve, arguments.first()?).filter(gives_it);
    let span = span.or_else(|| spline.spans().find(gives_it))?;
    let triangle = (span.degree() <= DEGREE).then(|| span.blossom_triangle(&arguments).ok())??;
    let names = sheet.names(curve)?;
    sheet.explain(
        "Cada paso del algoritmo pone un argumento de la forma polar en el lugar de un nudo.",
        "Each step of the algorithm puts one argument of the blossom in the place of a knot.",
        [],
    );
    let head = match is_rational(curve) {
        true => names.curve.wrapped(r"\boldsymbol{", "}", 0.1),
        false => names.curve,
    };
    let small = sheet.clone();
    table(sheet, curve, &triangle, |index, row| {
        let mut arguments = triangle.arguments(row, index).unwrap_or_default();
        // The blossom is symmetric, so one order serves: numbers rising, then formulas.
        arguments.sort_by_cached_key(|u| {
            (
                u.as_rational().is_none(),
                u.as_rational().cloned(),
                u.to_string(),
            )
        });
        head.clone()
            .applied(Fence::Square, arguments.iter().map(|u| small.small(u)))
    })
}

/// A higher derivative of a rational curve, from those of the curve times its denominator.
fn leibniz(
    sheet: &mut Sheet,
    curve: &Curve,
    span: &Span<Symbolic>,
    u: &Symbolic,
    order: usize,
) -> Option<()> {
    if order > DEGREE {
        return None;
    }
    let (start, end) = span.domain();
    let piece = span.to_bezier();
    let lifted = piece.polygon().vertices().map(|it| it.homogeneous());
    let lifted = Bezier::new(lifted.collect::<Vec<_>>()).ok()?;
    let lifted = lifted.on(start.clone(), end.clone()).ok()?;
    let (name, weight) = (sheet.names(curve)?.curve, Math::raw(r"\omega"));
    let product = weight.clone().times(name.clone()).fenced(Fence::Round);
    sheet.say(
        "Si @ es el denominador, el numerador es @. Sus derivadas, que son de polinomios, valen",
        "If @ is the denominator, the numerator is @. Both are polynomials, with the derivatives",
        [weight.clone(), weight.clone().times(name.clone())],
    );
    let at = sheet.small(u);
    let at = |name: &Math, order| {
        name.clone()
            .primed(order)
            .applied(Fence::Round, [at.clone()])
    };
    for k in 0..=order {
        let value = lifted.derivative(u, k).ok()?;
        sheet.show_all(vec![
            at(&weight, k).equals(sheet.set.number(&value[0])),
            at(&product, k).equals(sheet.set.point(&Point::new(value[1..].to_vec()))),
        ])?;
    }
    sheet.say(
        "La regla del producto da cada derivada a partir de las anteriores:",
        "The product rule gives each derivative from those before it:",
        [],
    );
    for k in 0..=order {
        let (mut top, mut binomial) = (product.clone().primed(k), 1);
        for i in 1..=k {
            binomial = binomial * (k + 1 - i) / i;
            let term = weight.clone().primed(i).times(name.clone().primed(k - i));
            top = top.term(true, sheet.set.combination([(whole(binomial), term)]));
        }
        let value = sheet.set.point(&curve.as_dyn().derivative(u, k).ok()?);
        if k == 0 {
            top = weight.clone().times(name.clone());
        }
        sheet.show(at(&name, k).equals(top.over(weight.clone())).equals(value));
    }
    Some(())
}

pub(super) fn derivative(sheet: &mut Sheet, step: &Step) -> Option<()> {
    let (curve, u) = (step.curve(0)?, step.number(1)?);
    let order = step.count(2).unwrap_or(1);
    let span = span_at(curve, u)?;
    let (degree, (start, end)) = (span.degree(), span.domain());
    if order > 1 && is_rational(curve) {
        return leibniz(sheet, curve, &span, u, order);
    }
    if order == 0 || order > degree || degree > DEGREE {
        return None;
    }
    let names = sheet.names(curve)?;
    let derived = names.curve.clone().primed(order);
    let value = derived.clone().applied(Fence::Round, [sheet.small(u)]);
    // Only at a knot of full multiplicity does a span end at a vertex.
    let (before, after) = span.knots().split_at(degree);
    let at_end = [before, after]
        .iter()
        .any(|knots| knots.iter().all(|knot| knot == u));
    if order > 1 || (!at_end && !is_rational(curve) && !u.symbols().is_empty()) {
        let mut hodograph = span.to_bezier();
        for _ in 0..order {
            hodograph = hodograph.hodograph().ok()?;
        }
        let interval = Math::listed([sheet.small(start), sheet.small(end)]).fenced(Fence::Square);
        sheet.say(
            "En @, @ es una curva de Bézier cuyo polígono sale de tomar diferencias:",
            "On @, @ is a Bézier curve whose polygon comes from taking differences:",
            [interval, derived],
        );
        sheet.show(sheet.set.value(&hodograph.polygon().into()));
        if u == start || u == end {
            sheet.show(value.equals(sheet.set.value(&step.result)));
        }
        return Some(());
    }
    let triangle = span.triangle(u).ok()?;
    let last: Vec<_> = triangle.rows()[degree - 1].vertices().collect();
    let [Vertex::Point(from, left), Vertex::Point(to, right)] = &last[..] else {
        return None;
    };
    let weight = triangle.rows()[degree].vertices().next()?.weight();
    let rate = whole(degree).over(&end.minus(start))?;
    let scale = left.times(right).over(&weight.times(&weight))?;
    let first = span.vertex_range().start;
    let name = |stem: &Math, index: usize| match at_end {
        true => stem
            .clone()
            .index(first + index + if u == end { degree - 1 } else { 0 }),
        false => stem
            .clone()
            .scripts(&(first + index).into(), &(degree - 1).into()),
    };
    if at_end {
        sheet.explain(
            "En un extremo, la derivada sigue el lado del polígono que llega a él:",
            "At an end, the derivative runs along the side of the polygon that meets it:",
            [],
        );
    } else {
        algorithm(sheet, curve, &span, u, &names)?;
        sheet.explain(
            "La derivada sigue el último segmento del algoritmo:",
            "The derivative runs along the last segment of the algorithm:",
            [],
        );
    }
    // The weights need another letter if a symbol such as `w1` stands for something else.
    let is_misplaced = |(i, weight): (usize, &Symbolic)| {
        let is_indexed = |name: &String| name.len() > 1 && name.starts_with('w');
        weight.symbols().iter().any(is_indexed) && *weight != Symbolic::symbol(&format!("w{i}"))
    };
    let mut all = curve
        .polygon()
        .weights()
        .unwrap_or_default()
        .iter()
        .enumerate();
    let w = Math::raw(if all.any(is_misplaced) {
        r"\omega"
    } else {
        "w"
    });
    let weights = match (is_rational(curve), at_end) {
        (false, _) => Math::default(),
        (true, true) if u == start => name(&w, 1).over(name(&w, 0)),
        (true, true) => name(&w, 0).over(name(&w, 1)),
        (true, false) => {
            let apex = w.clone().scripts(&first.into(), &degree.into());
            name(&w, 0)
                .times(name(&w, 1))
                .over(apex.fenced(Fence::Round).power(&2.into()))
        }
    };
    let side = name(&names.vertex, 1).term(true, name(&names.vertex, 0));
    let general = sheet
        .set
        .combination([(rate.clone(), weights.times(side.fenced(Fence::Round)))]);
    let numbers = sheet
        .set
        .combination([(rate.times(&scale), sheet.factor(&(to - from)))]);
    let chain = match from.dimension() {
        1 => value.equals(general),
        _ => value.equals(general).equals(numbers),
    };
    sheet.show(chain.equals(sheet.set.value(&step.result)));
    Some(())
}

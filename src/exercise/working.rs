//! The equations that an author writes as the working of a part. Each is decided exactly.

use super::{Error, Exercise, Solution};
use crate::engine::{Engine, Value};
use crate::notation::{Diagnostic, Expr, Heading, Kind};

/// A chain of comparisons that is true.
pub(crate) struct Chain {
    pub expr: Expr,
    /// The names that it may use.
    pub engine: Engine,
    /// The value of its last side, if the author asks for it with `== ?`.
    pub value: Option<Value>,
}

impl Exercise {
    /// The chains on each line of a part's `working`. A line that defines a name has none.
    pub(crate) fn own_working(
        &self,
        solution: &Solution,
        part: usize,
    ) -> Result<Vec<Vec<Chain>>, Error> {
        let Some(sources) = &self.parts[part].working else {
            return Ok(Vec::new());
        };
        let (mut engine, mut lines) = (self.engine_after(solution), Vec::new());
        for source in sources {
            let (mut line, mut start) = (Vec::new(), 0);
            for text in source.text.split(';') {
                let chain = read(&mut engine, text);
                line.extend(chain.map_err(|error| self.error_in(source, error.shifted(start)))?);
                start += text.len() + 1;
            }
            lines.push(line);
        }
        Ok(lines)
    }
}

/// Checks a chain, or binds the name that `text` defines. `c_i = L` binds `c0`, `c1`… to the items.
fn read(engine: &mut Engine, text: &str) -> Result<Option<Chain>, Diagnostic> {
    let open = text.trim_end().strip_suffix('?').and_then(|it| it.trim_end().strip_suffix("=="));
    if let Some((heading, offset)) = Heading::of_line(text).filter(|_| open.is_none()) {
        if let Some(letter) = heading.name.strip_suffix("_i")
            && let Value::List(items) =
                engine.eval(&text[offset..]).map_err(|it| it.shifted(offset))?
        {
            (0..).zip(&*items).for_each(|(i, it)| engine.bind(&format!("{letter}{i}"), it.clone()));
            return Ok(None);
        }
        if engine.run(text)?.is_none() {
            return Ok(None);
        }
    }
    let expr = engine.parse(open.unwrap_or(text))?;
    let failure = |message| Diagnostic::new(expr.span.clone(), message);
    let last = match &expr.kind {
        Kind::Compare(..) if engine.evaluate(&expr)? != Value::Bool(true) => {
            return Err(failure("this line of the working is false"));
        }
        Kind::Compare(first, rest) => rest.last().map_or(&**first, |(_, side)| side),
        _ if open.is_some() => &expr,
        _ => {
            return Err(failure("this line of the working states nothing")
                .hint("write `a == b`, or `a == ?` to show the value of `a`"));
        }
    };
    let value = open.map(|_| engine.evaluate(last)).transpose()?;
    Ok(Some(Chain { expr, engine: engine.clone(), value }))
}

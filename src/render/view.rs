//! A solved exercise in one language: its texts, and the data that go with its statement.

use super::{Block, Inline, Line, mathml};
use crate::engine::latex::{Fence, LatexWriter, Math, symbol};
use crate::engine::{Engine, Operation, Value};
use crate::exercise::{Error, Exercise, Lang, Piece, Solution, Source, Text, Worked};
use crate::notation::{Diagnostic, Expr, Kind};
use crate::words::template;

/// Functions that only write data down, and work nothing out.
const CONSTRUCTORS: [Operation; 12] = [
    Operation::Equation,
    Operation::Piecewise,
    Operation::Bezier,
    Operation::Spline,
    Operation::On,
    Operation::Vec,
    Operation::Sqrt,
    Operation::Root,
    Operation::Sin,
    Operation::Cos,
    Operation::Tan,
    Operation::Abs,
];

/// Functions that only read a curve's data back.
const READERS: [Operation; 4] =
    [Operation::Polygon, Operation::Weights, Operation::Knots, Operation::FullKnots];

/// An exercise, its solution, and the language to show them in.
#[derive(Clone, Copy)]
pub(crate) struct View<'a> {
    pub exercise: &'a Exercise,
    pub solution: &'a Solution,
    pub lang: Lang,
    /// Whether it is set in the manual, where parts go by their letters and nothing is typed.
    pub is_manual: bool,
}

/// A name of an exercise, with its definition.
#[derive(Clone, Copy)]
pub(super) struct Named<'a> {
    pub name: &'a str,
    pub source: &'a Source,
    pub worked: &'a Worked,
}

impl Named<'_> {
    /// Whether its definition only writes data down.
    pub fn is_written_out(&self) -> bool {
        self.worked.steps.iter().all(|step| CONSTRUCTORS.contains(&step.operation))
    }
}

/// A text with its expressions evaluated, or the first of them that fails, and why.
pub(super) fn line<'t>(
    text: &'t Text,
    engine: &Engine,
    lang: Lang,
) -> Result<Line, (&'t str, Diagnostic)> {
    let inline = |piece| {
        Ok(match piece {
            Piece::Plain(words) => Inline::Text(words.to_owned()),
            Piece::Math(tex) if mathml::is_formula(tex) => {
                // A blank line would end the formula in LaTeX.
                Inline::Math(Math::raw(&tex.replace('\n', " ")))
            }
            Piece::Math(tex) => Inline::Text(format!("${tex}$")),
            Piece::Expression(source) => {
                let value = engine.eval(source).map_err(|error| (source, error))?;
                let decimal = source.trim_start().starts_with("approx(");
                Inline::Math(LatexWriter { decimal, ..LatexWriter::new(lang) }.value(&value))
            }
        })
    };
    let mut line = Line::new();
    for piece in text.pieces(lang) {
        match (line.last_mut(), inline(piece)?) {
            (Some(Inline::Text(before)), Inline::Text(more)) => *before += &more,
            (_, inline) => line.push(inline),
        }
    }
    Ok(line)
}

fn is_blank(inline: &Inline) -> bool {
    matches!(inline, Inline::Text(text) if text.trim().is_empty())
}

/// The names in an expression.
pub(super) fn names_in(expr: &Expr) -> Vec<&str> {
    let mut names = Vec::new();
    expr.walk(&mut |inner| match &inner.kind {
        Kind::Name(name) => names.push(name.as_str()),
        Kind::Subscript(subscript) => names.push(subscript.letter.as_str()),
        _ => {}
    });
    names
}

impl<'a> View<'a> {
    pub fn new(exercise: &'a Exercise, solution: &'a Solution, lang: Lang) -> Self {
        View { exercise, solution, lang, is_manual: false }
    }

    pub fn writer(&self) -> LatexWriter<'a> {
        LatexWriter::new(self.lang)
    }

    /// One of the exercise's texts, which may use every name in it.
    pub fn text(&self, text: &Text) -> Result<Line, Error> {
        line(text, &self.engine(), self.lang)
            .map_err(|(source, error)| self.exercise.error_in(&self.exercise.quoted(source), error))
    }

    /// The question of a part, and outside the manual how to type its answer.
    pub fn ask(&self, part: usize) -> Result<Line, Error> {
        let part = &self.exercise.parts[part];
        let mut line = self.text(&part.ask)?;
        if !self.is_manual && !part.typing.get(self.lang).is_empty() {
            line.push(Inline::Text(" ".to_owned()));
            line.extend(self.text(&part.typing)?);
        }
        Ok(line)
    }

    /// What the reader calls a part.
    pub fn label(&self, part: usize) -> String {
        if self.is_manual {
            self.exercise.letter(part)
        } else {
            self.exercise.parts[part].id.clone()
        }
    }

    /// The title, or else the id.
    pub fn title(&self) -> Result<Line, Error> {
        match self.exercise.title.get(self.lang).trim() {
            "" => Ok(vec![Inline::Text(self.exercise.id.clone())]),
            _ => self.text(&self.exercise.title),
        }
    }

    /// A text, split at its blank lines.
    fn paragraphs(&self, text: &Text) -> Result<Vec<Line>, Error> {
        let mut paragraphs = vec![Line::new()];
        for inline in self.text(text)? {
            let Inline::Text(text) = &inline else {
                paragraphs.last_mut().into_iter().for_each(|last| last.push(inline.clone()));
                continue;
            };
            for (i, words) in text.split("\n\n").enumerate() {
                if i > 0 {
                    paragraphs.push(Line::new());
                }
                let words = Inline::Text(words.to_owned());
                paragraphs.last_mut().into_iter().for_each(|last| last.push(words.clone()));
            }
        }
        paragraphs.retain(|paragraph| !paragraph.iter().all(is_blank));
        Ok(paragraphs)
    }

    /// The author's solution to a part and its proof, if there are such. A formula that is a paragraph by itself
    /// is displayed.
    pub fn model_solution(&self, part: usize) -> Result<Vec<Block>, Error> {
        let Some(text) = &self.exercise.parts[part].solution else {
            return Ok(self.proof(part));
        };
        let block = |line: Line| match Vec::from_iter(line.iter().filter(|it| !is_blank(it)))[..] {
            [Inline::Math(math)] => Block::Display(math.clone()),
            _ => Block::Paragraph(line),
        };
        Ok(self.paragraphs(text)?.into_iter().map(block).chain(self.proof(part)).collect())
    }

    /// The paragraphs of the statement; then, if it shows no number, the data.
    pub fn statement(&self) -> Result<Vec<Block>, Error> {
        let paragraphs = self.paragraphs(&self.exercise.statement)?;
        let data = self.data().into_iter().map(|named| {
            let value = self.writer().value(&named.worked.value);
            Block::Display(match named.worked.value {
                Value::Function(_) => value,
                Value::Curve(_) | Value::Equation(_) => {
                    symbol(named.name).then(Math::atom(r"\colon\ ", 0.9)).then(value)
                }
                Value::Piecewise(ref function) => symbol(named.name)
                    .applied(Fence::Round, [symbol(function.variable())])
                    .equals(value),
                _ => symbol(named.name).equals(value),
            })
        });
        let drawn = self.exercise.drawn().iter();
        let drawn = drawn.filter(|(name, _)| self.is_needed_but_unstated(name));
        let drawn = drawn.map(|(name, value)| symbol(name).equals(self.writer().value(value)));
        let drawn = Some(Math::apart(drawn)).filter(|drawn| !drawn.is_empty());
        let blocks = paragraphs.into_iter().map(Block::Paragraph).chain(drawn.map(Block::Display));
        Ok(blocks.chain(data).collect())
    }

    /// The pieces of the statement and of the questions.
    fn text_pieces(&self) -> impl Iterator<Item = Piece<'a>> {
        let asks = self.exercise.set_parts().map(|(_, part)| &part.ask);
        asks.chain([&self.exercise.statement]).flat_map(|text| text.pieces(self.lang))
    }

    fn shows_values(&self) -> bool {
        self.text_pieces().any(|it| matches!(it, Piece::Expression(_)))
    }

    /// Whether the texts speak of a name, alone or as a factor.
    pub(super) fn mentions(&self, name: &str) -> bool {
        self.text_pieces().any(|piece| match piece {
            Piece::Plain(text) | Piece::Math(text) => text
                .replace('_', "")
                .split(|c: char| !c.is_alphanumeric())
                .any(|word| word.trim_start_matches(char::is_numeric) == name.replace('_', "")),
            Piece::Expression(_) => false,
        })
    }

    /// Whether the student needs the random value of `name`, and neither the texts nor the data
    /// show it.
    fn is_needed_but_unstated(&self, name: &str) -> bool {
        let uses = |named: &Named| {
            let expr = self.parsed(named.source, named.worked);
            expr.is_some_and(|expr| names_in(&expr).contains(&name))
        };
        !self.shows_values() && (self.mentions(name) || !self.data().iter().any(uses))
    }

    /// Whether showing this value would give an answer away: a part asks for it, or just for its
    /// polygon, weights or knots.
    pub(super) fn is_asked_for(&self, value: &Value) -> bool {
        self.exercise.set_parts().any(|(index, _)| {
            let part = &self.solution.parts[index];
            let (reading, others): (Vec<_>, Vec<_>) =
                part.steps.iter().partition(|step| READERS.contains(&step.operation));
            part.value == *value
                || (reading.iter().any(|step| step.arguments[0] == *value)
                    && others.iter().all(|step| CONSTRUCTORS.contains(&step.operation)))
        })
    }

    /// The givens that the reader needs and the statement leaves out. Only plain data qualify:
    /// a given that is computed, or that a part asks for, is not shown.
    pub(super) fn data(&self) -> Vec<Named<'a>> {
        let shows_data = |piece: &Piece| match piece {
            Piece::Expression(_) => true,
            Piece::Plain(text) | Piece::Math(text) => text.contains(|c: char| c.is_ascii_digit()),
        };
        // If the data are random and the texts never refer to them, any digits in the texts are
        // about something else.
        let drawn = self.exercise.drawn();
        let ignores_draw = !drawn.is_empty()
            && !self.shows_values()
            && !drawn.iter().any(|(name, _)| self.mentions(name));
        let statement = self.exercise.statement.pieces(self.lang);
        if !ignores_draw && statement.iter().any(shows_data) {
            return Vec::new();
        }
        let mut data: Vec<Named> = Vec::new();
        for named in self.given() {
            let Some(expr) = self.parsed(named.source, named.worked) else {
                continue;
            };
            let is_shown = |name: &&str| {
                named.worked.engine.get(name).is_none()
                    || self.given().all(|given| given.name != *name)
                    || data.iter().any(|shown| shown.name == *name)
            };
            if named.is_written_out()
                && names_in(&expr).iter().all(is_shown)
                && !self.is_asked_for(&named.worked.value)
            {
                data.push(named);
            }
        }
        data
    }

    /// The givens, in order.
    pub(super) fn given(&self) -> impl Iterator<Item = Named<'a>> + use<'a> {
        let given = self.exercise.given.iter().zip(&self.solution.given);
        given.map(|((name, source), worked)| Named { name, source, worked })
    }

    /// The givens, and then the parts that have names.
    pub(super) fn names(&self) -> impl Iterator<Item = Named<'a>> + use<'a> {
        let parts = self.exercise.parts.iter().zip(&self.solution.parts);
        self.given().chain(parts.filter_map(|(part, worked)| {
            Some(Named { name: part.name.as_ref()?, source: &part.answer, worked })
        }))
    }

    /// The engine with every name bound.
    pub(super) fn engine(&self) -> Engine {
        self.exercise.engine_after(self.solution)
    }

    pub(super) fn parsed(&self, source: &Source, worked: &Worked) -> Option<Expr> {
        worked.engine.parse(&source.text).ok()
    }

    /// Whether the reader has met `name` by the end of that part, so that the working and the
    /// answer may use it.
    pub(super) fn is_introduced(&self, name: &str, part: usize) -> bool {
        // The name of an answer is introduced by that answer, which is worth doing only if some
        // text, printed value or label uses the name. Those that come later count too.
        let is_answer =
            self.exercise.parts[..=part].iter().any(|part| part.name.as_deref() == Some(name));
        let parts: Vec<_> = self
            .exercise
            .parts
            .iter()
            .enumerate()
            .filter(|(i, other)| *i == part || (!other.check_only && (is_answer || *i < part)))
            .map(|(_, other)| other)
            .collect();
        let is_word = |letter| {
            let mut words = template(self.lang, "manual.language.letters").split(' ');
            words.any(|word| word == letter)
        };
        let has_name = |text: &str| {
            text.split(|c: char| !c.is_alphanumeric() && c != '_').any(|word| word == name)
        };
        let labels = self
            .exercise
            .figures
            .iter()
            .flat_map(|figure| figure.items())
            .filter_map(|item| item.label);
        let automatic = parts.iter().filter(|part| part.working.is_none());
        let mut printed = automatic.filter_map(|part| part.printed.as_ref());
        let tex = symbol(name).tex();
        let mentions = |piece: &Piece| match piece {
            Piece::Math(math) => math.match_indices(&tex).any(|(at, _)| {
                let command = math[..at].trim_end_matches(|c: char| c.is_ascii_alphabetic());
                !command.ends_with('\\') && !math[at + tex.len()..].starts_with('_')
            }),
            Piece::Plain(text) => text
                .split(|c: char| !c.is_alphanumeric() && c != '_')
                .any(|word| word == name && !is_word(name)),
            Piece::Expression(_) => false,
        };
        let mut texts = parts.iter().map(|part| &part.ask).chain([&self.exercise.statement]);
        let mut solutions =
            self.exercise.parts[part].solution.iter().flat_map(|it| it.pieces(self.lang));
        (is_answer
            && (printed.any(|printed| has_name(&printed.text))
                || solutions.any(|piece| mentions(&piece))
                || labels.into_iter().any(|label| label == tex)))
            || texts.any(|text| text.pieces(self.lang).iter().any(mentions))
            || self.data().iter().any(|named| named.name == name)
    }
}

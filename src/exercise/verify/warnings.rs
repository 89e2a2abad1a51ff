//! What an exercise file is allowed to say, but probably does not mean.

use crate::budget::Budget;
use crate::engine::{Engine, Value};
use crate::exercise::{Error, Exercise, Lang, Part, Piece, Solution, Source, Text, Worked};
use crate::notation::{Comparison, Diagnostic, Expr, Kind, Located};
use crate::sorting::CompactSort;

const DOLLAR: &str = "a formula has no space just inside its dollar signs and no digit right after \
    them, as in `$P(u) =$ {{P(u)}}`; for a dollar sign itself, write `\\$`";

impl Exercise {
    /// The places where the file may be read otherwise than it was meant: an equation that is taken
    /// as true or false, a product that looks like a call, a dollar sign that opens no formula.
    /// None of them stops the exercise from being used.
    ///
    /// # Errors
    /// If an expression of the exercise cannot be evaluated within `budget`.
    pub fn warnings(&self, budget: Budget) -> Result<Vec<Located>, Error> {
        let found = [self.find_warnings(&self.solve(budget)?), self.inferred_scales(budget)?];
        Ok(self.located(found.concat()))
    }

    /// The warnings, with their places in the file.
    pub(crate) fn find_warnings(&self, solution: &Solution) -> Vec<Diagnostic> {
        let mut found = Vec::new();
        let given = self.given.iter().map(|(_, source)| source).zip(&solution.given);
        let answers = self.parts.iter().map(|part| &part.answer).zip(&solution.parts);
        for (source, worked) in given.chain(answers) {
            found.extend(self.placed(source, worked.warnings.iter().cloned()));
        }
        for (part, worked) in self.parts.iter().zip(&solution.parts) {
            let mistakes = part.rules.mistakes.iter().map(|mistake| &mistake.answer);
            for source in part.printed.iter().chain(mistakes) {
                found.extend(self.placed(source, misreadings(&worked.engine, &source.text)));
            }
            found.extend(self.equation_taken_as_false(part, worked, solution));
        }
        let engine = self.engine_after(solution);
        for (text, lang) in self.texts() {
            found.extend(text.stray_dollar(lang).map(|rest| {
                let message = "this dollar sign opens no formula, and will be printed as it is";
                Diagnostic::new(self.place_of(rest, 1), message).hint(DOLLAR)
            }));
            for piece in text.pieces(lang) {
                match piece {
                    Piece::Plain(_) => {}
                    Piece::Math(math) => found.extend(self.expression_in_formula(math, &engine)),
                    Piece::Expression(written) => {
                        found.extend(
                            self.placed(&self.quoted(written), misreadings(&engine, written)),
                        );
                    }
                }
            }
        }
        found
    }

    /// Warnings in the order of the file, each once, joined to its text.
    pub(crate) fn located(&self, mut warnings: Vec<Diagnostic>) -> Vec<Located> {
        warnings.compact_sort_by_key(|it| (it.span.start, it.message.clone()));
        warnings.dedup();
        let located = |warning: Diagnostic| warning.located(&self.origin, &*self.text);
        warnings.into_iter().map(located).collect()
    }

    /// Every text of the exercise, in every language.
    pub(crate) fn texts(&self) -> impl Iterator<Item = (&Text, Lang)> {
        let of_parts = self.parts.iter().flat_map(|part| {
            let mistakes = part.rules.mistakes.iter();
            let mistakes = mistakes.flat_map(|it| it.name.iter().chain([&it.feedback]));
            [&part.ask, &part.typing]
                .into_iter()
                .chain(&part.solution)
                .chain(&part.erratum)
                .chain(mistakes)
        });
        let captions = self.figures.iter().map(|figure| &figure.caption);
        let own = [&self.chapter, &self.title, &self.source, &self.statement];
        own.into_iter()
            .chain(of_parts)
            .chain(captions)
            .flat_map(|text| Lang::ALL.map(|lang| (text, lang)))
    }

    /// The place in the file of the first `length` bytes of `rest`, which is the end of a text.
    /// Texts do not keep their places, and escapes may have changed them, so the longest start of
    /// `rest` that the file holds is looked for.
    pub(crate) fn place_of(&self, rest: &str, length: usize) -> std::ops::Range<usize> {
        const MAX_LENGTH: usize = 60;
        let ends = (1..=rest.len().min(MAX_LENGTH)).rev();
        let mut starts = ends.filter_map(|end| Some((self.text.find(rest.get(..end)?)?, end)));
        starts
            .next()
            .map_or(0..0, |(at, end)| at..self.text.floor_char_boundary(at + length.min(end)))
    }

    fn placed(
        &self,
        source: &Source,
        warnings: impl IntoIterator<Item = Diagnostic>,
    ) -> Vec<Diagnostic> {
        let in_file = |warning| source.in_file(&self.text, warning);
        warnings.into_iter().map(in_file).collect()
    }

    /// `x^2 + y^2 == 1` is false for symbols x and y, so the key of such a part is "no". An author
    /// who means that says so with `printed = "false"`.
    fn equation_taken_as_false(
        &self,
        part: &Part,
        worked: &Worked,
        solution: &Solution,
    ) -> Option<Diagnostic> {
        let is_meant = |printed: &Source| {
            let mut has_truth = false;
            worked.engine.parse(&printed.text).iter().for_each(|expr| {
                expr.walk(&mut |inner| {
                    has_truth |=
                        matches!(&inner.kind, Kind::Name(name) if name.parse::<bool>().is_ok())
                });
            });
            has_truth
        };
        let answer = worked.engine.parse(&part.answer.text).ok()?;
        if part.printed.as_ref().is_some_and(is_meant)
            || !self.is_open_equation(&answer, &worked.engine, solution)
        {
            return None;
        }
        let message = "`==` compares its two sides, so this answer is `false` and a student who says no is right";
        let hint = "to ask for the equation, write `equation(left, right)`; if the answer is no, add `printed = \"false\"`";
        Some(part.answer.in_file(&self.text, Diagnostic::new(0..0, message).hint(hint)))
    }

    /// Whether the value of `expr` is that of an equation which holds only for some values of its
    /// symbols, or of several such.
    fn is_open_equation(&self, expr: &Expr, engine: &Engine, solution: &Solution) -> bool {
        match &expr.kind {
            Kind::Compare(first, rest)
                if rest.iter().all(|(sign, _)| *sign == Comparison::Equal) =>
            {
                let mut sides = [&**first].into_iter().chain(rest.iter().map(|(_, side)| side));
                engine.evaluate(expr) == Ok(Value::Bool(false))
                    && sides
                        .any(|side| engine.evaluate(side).is_ok_and(|it| !it.symbols().is_empty()))
            }
            Kind::List(items) | Kind::And(items) | Kind::Or(items) => {
                items.iter().any(|item| self.is_open_equation(item, engine, solution))
            }
            Kind::Name(name) => {
                let mut given = self.given.iter().zip(&solution.given);
                given.any(|((own, source), Worked { engine, .. })| {
                    own == name
                        && engine
                            .parse(&source.text)
                            .is_ok_and(|it| self.is_open_equation(&it, engine, solution))
                })
            }
            _ => false,
        }
    }

    /// Within `$…$`, double braces are LaTeX, so `$c = {{c(0)}}$` shows no value.
    fn expression_in_formula(&self, math: &str, engine: &Engine) -> Option<Diagnostic> {
        math.match_indices("{{").find_map(|(at, _)| {
            // After a command or a script sign, the braces are those of an argument.
            let before = &math[..at];
            let command = before.trim_end_matches(|c: char| c.is_ascii_alphabetic());
            let is_argument = before.ends_with(['_', '^', '}']) || command.ends_with('\\');
            let written = math[at + 2..].split_once("}}")?.0;
            let mut is_bound = false;
            engine.parse(written).ok()?.walk(&mut |inner| {
                is_bound |= matches!(&inner.kind, Kind::Name(name) if engine.get(name).is_some());
            });
            let is_drawn =
                self.random.names.iter().any(|(name, _)| name.get_ref() == written.trim());
            (is_bound && (is_drawn || !is_argument)).then(|| {
                let message = "between dollar signs this is LaTeX, so its value will not be shown";
                Diagnostic::new(self.place_of(&math[at..], written.len() + 4), message)
                    .hint("close the formula first, as in `$c(0) =$ {{c(0)}}`")
            })
        })
    }
}

fn misreadings(engine: &Engine, text: &str) -> Vec<Diagnostic> {
    let mut warnings = Vec::new();
    // An expression that fails is reported as an error where it is used.
    engine.eval_with_warnings(text, &mut warnings).ok();
    warnings
}

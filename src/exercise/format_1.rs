//! What files of format 1 imply and later ones must state.

use super::{Error, Exercise, Part, Piece};
use crate::budget::Budget;
use crate::notation::Diagnostic;
use crate::words::{Lang, Text};

impl Exercise {
    /// Whether a part that asks for weights counts as having `up_to = "nothing"`. Format 1 infers
    /// that from the question, and its files keep their marks.
    pub(super) fn implies_fixed_scale(&self, part: &Part) -> bool {
        self.is_format_1 && part.rules.up_to.is_none() && sets_something_to_1(&part.ask)
    }

    /// A warning for each part whose marking rests on that inference.
    pub(super) fn inferred_scales(&self, budget: Budget) -> Result<Vec<Diagnostic>, Error> {
        if !self.parts.iter().any(|part| self.implies_fixed_scale(part)) {
            return Ok(Vec::new());
        }
        let marker = self.marker(budget)?;
        let inferred = self.parts.iter().enumerate().filter(|(at, _)| marker.infers_scale(*at));
        let warning = |(_, part): (_, &Part)| {
            let message =
                "the question has a 1, so in format 1 a multiple of these weights is wrong";
            let hint = "say what you mean with `up_to = \"nothing\"` or `up_to = \"scale\"`; \
                with `format = 2` the wording has no effect";
            part.answer.in_file(&self.text, Diagnostic::new(0..0, message).hint(hint))
        };
        Ok(inferred.map(warning).collect())
    }
}

/// Whether a question sets something to 1, as in "with the first weight 1" or "$w_0 = 1$".
fn sets_something_to_1(ask: &Text) -> bool {
    let is_one_among_words = |words: &[&str]| {
        words[0].ends_with(|c: char| c.is_alphabetic() || c == '=')
            && words[1].trim_end_matches(['.', ',', ';', ')']) == "1"
            && words.get(2).is_none_or(|next| next.starts_with(char::is_alphabetic))
    };
    let mut pieces = Lang::ALL.into_iter().flat_map(|lang| ask.pieces(lang));
    pieces.any(|piece| match piece {
        Piece::Math(formula) => formula.rsplit('=').next().is_some_and(|value| value.trim() == "1"),
        Piece::Plain(prose) => {
            let words: Vec<_> = prose.split_whitespace().collect();
            (1..words.len()).any(|at| is_one_among_words(&words[at - 1..]))
        }
        Piece::Expression(_) => false,
    })
}

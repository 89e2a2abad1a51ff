//! The proof of a part whose answer is an inequality, or holds for every degree.

use super::{Block, Inline, Line, View, sentence};
use crate::engine::{Engine, Value};
use crate::notation::Comparison;

/// A formula wider than this, in ems, is displayed.
const MAX_INLINE_WIDTH: f64 = 14.0;

impl View<'_> {
    /// The prover's own account of a part, if the answer rests on a proof.
    pub(super) fn proof(&self, part: usize) -> Vec<Block> {
        let (answer, worked) = (&self.exercise.parts[part].answer, &self.solution.parts[part]);
        // The engine decides an inequality by itself, and keeps no certificate.
        let is_inequality = worked.value == Value::Bool(true)
            && worked.engine.parse(&answer.text).is_ok_and(|claim| {
                claim
                    .links()
                    .any(|link| !matches!(link.1, Comparison::Equal | Comparison::NotEqual))
            });
        let of_inequality =
            || is_inequality.then(|| self.exercise.prove(&worked.engine, answer))??.1;
        let Some(proof) =
            worked.proof.clone().or_else(of_inequality).filter(|it| !it.is_evaluation())
        else {
            return Vec::new();
        };
        // A formula is stated before it is proved. A claim stands in the question.
        let stated =
            || sentence(self.lang, "proofs.part.lemma", &[("statement", self.answer(part))]);
        let opening = (!matches!(worked.value, Value::Bool(_))).then(|| Block::Paragraph(stated()));
        let text = proof.explain(self.lang);
        opening
            .into_iter()
            .chain(text.lines().flat_map(|line| self.set_sentence(line.trim())))
            .collect()
    }

    /// A sentence in which every second stretch between backquotes is a formula.
    fn set_sentence(&self, text: &str) -> Vec<Block> {
        let (mut blocks, mut line) = (Vec::new(), Line::new());
        for (k, stretch) in text.split('`').enumerate() {
            let formula = Engine::new().parse(stretch).ok().filter(|_| k % 2 == 1);
            match formula.map(|formula| self.writer().expression(&formula)) {
                Some(math) if math.width() > MAX_INLINE_WIDTH => {
                    blocks.extend([
                        Block::Paragraph(std::mem::take(&mut line)),
                        Block::Display(math),
                    ]);
                }
                Some(math) => line.push(Inline::Math(math)),
                // What follows a display does not start with the stop or the comma that ended it.
                None if line.is_empty() => {
                    let words = stretch.trim_start_matches(['.', ',', ':', ' ']);
                    line.extend((!words.is_empty()).then(|| Inline::Text(words.to_owned())));
                }
                None => line.push(Inline::Text(stretch.to_owned())),
            }
        }
        blocks.push(Block::Paragraph(line));
        blocks.retain(|block| !matches!(block, Block::Paragraph(line) if line.is_empty()));
        blocks
    }
}

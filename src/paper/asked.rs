//! Whether a part still asks what it asked, when its exercise has been edited.
//!
//! This is the rule of a [tag](super::tag), taken part by part and on the values that one student
//! saw. The wording may be corrected, or the answer; a change in the data, or in both, makes
//! another question.

use super::Paper;
use super::tag::{data_of, digest_of, mathematics};
use crate::exercise::{Exercise, Lang};

/// The digests of what one part of a paper asks.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Asked {
    /// The formulas and values in the statement, in its question, and in those whose answers it uses.
    data: u128,
    /// All that is shown down to its question, figures included.
    wording: u128,
    /// The right answer.
    key: u128,
}

impl Asked {
    /// One for each part of the paper's exercise.
    pub(super) fn all(paper: &Paper) -> Vec<Asked> {
        let (exercise, solution) = (paper.exercise(), paper.marker.solution());
        let engine = exercise.engine_after(solution);
        let value = |source: &str| engine.eval(source).map_or(source.into(), |it| it.to_string());
        let statement = mathematics(&exercise.statement, &value);
        let mut all: Vec<Asked> = Vec::new();
        for (index, part) in exercise.parts.iter().enumerate() {
            let own = statement.iter().cloned().chain(mathematics(&part.ask, &value));
            let used =
                paper.marker.sources(index).map(|(earlier, _)| all[earlier].data.to_string());
            let shown = Lang::ALL.map(|lang| paper.questions(lang));
            let accept = part.accept.iter().map(|it| it.text.clone());
            all.push(Asked {
                data: digest_of(own.chain(used)),
                wording: digest_of(shown.map(|it| it.asks[..=index].concat() + &it.statement)),
                key: digest_of(accept.chain([solution.parts[index].value.to_string()])),
            });
        }
        all
    }

    pub fn is_same_as(self, other: Asked) -> bool {
        self.data == other.data && (self.wording == other.wording || self.key == other.key)
    }

    /// A short name for the data of a part. It is stored, so only the text of the file goes in.
    pub fn code(exercise: &Exercise, part: usize) -> String {
        let texts = [&exercise.statement, &exercise.parts[part].ask];
        let shown = texts.into_iter().flat_map(|text| mathematics(text, &str::to_owned));
        format!("{:04x}", digest_of(data_of(exercise).into_iter().chain(shown)) as u16)
    }
}

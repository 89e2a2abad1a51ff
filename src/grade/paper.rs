//! The exercises as each student has them.

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use rustc_hash::FxHashMap;

use super::error::Error;
use super::options::Options;
use super::parts::Slot;
use crate::exercise::{Exercise, Marker};
use crate::render::html;

/// The most variants that are kept for the next student who draws the same.
const KEPT: usize = 500;

/// One variant of an exercise, ready to be marked and shown.
pub(super) struct Paper {
    pub marker: Marker,
    /// The parts that were set, each with its place among the class's slots.
    pub set: Vec<(usize, usize)>,
    questions: OnceLock<Questions>,
    solutions: OnceLock<Vec<String>>,
}

/// What is asked, as HTML.
pub(super) struct Questions {
    pub heading: String,
    pub statement: String,
    /// One for each part of the exercise.
    pub asks: Vec<String>,
}

/// Deals the students their papers.
pub(super) struct Dealer<'a> {
    pub exercises: &'a [Exercise],
    pub slots: &'a [Slot],
    pub options: &'a Options,
    /// The exercises that were set, each with its one paper unless it is random.
    set: Vec<(usize, Option<Arc<Paper>>)>,
    drawn: Mutex<FxHashMap<(usize, String), Arc<Paper>>>,
}

impl<'a> Dealer<'a> {
    pub fn new(
        exercises: &'a [Exercise],
        slots: &'a [Slot],
        options: &'a Options,
    ) -> Result<Self, Error> {
        let mut dealer = Dealer {
            exercises,
            slots,
            options,
            set: Vec::new(),
            drawn: Mutex::default(),
        };
        for &Slot {
            exercise: index, ..
        } in slots
        {
            if dealer.set.iter().all(|(known, _)| *known != index) {
                let fixed = (!exercises[index].is_random())
                    .then(|| dealer.prepare(index, &exercises[index]));
                dealer.set.push((index, fixed.transpose()?));
            }
        }
        Ok(dealer)
    }

    pub fn is_random(&self) -> bool {
        self.set.iter().any(|(_, fixed)| fixed.is_none())
    }

    /// A student's papers, in the order in which they were set.
    pub fn deal(&self, student: &str) -> Result<Vec<Arc<Paper>>, Error> {
        self.set
            .iter()
            .map(|(index, _)| self.paper(*index, student))
            .collect()
    }

    /// A student's variant of one exercise.
    pub fn paper(&self, index: usize, student: &str) -> Result<Arc<Paper>, Error> {
        if let Some((_, Some(fixed))) = self.set.iter().find(|(known, _)| *known == index) {
            return Ok(fixed.clone());
        }
        let variant =
            self.exercises[index].variant(self.options.seed, student, self.options.budget)?;
        let values = variant.drawn().iter().map(|(_, value)| format!("{value};"));
        let key = (index, values.collect());
        let drawn = || self.drawn.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(paper) = drawn().get(&key) {
            return Ok(paper.clone());
        }
        let paper = self.prepare(index, &variant)?;
        let mut drawn = drawn();
        if drawn.len() < KEPT {
            drawn.insert(key, paper.clone());
        }
        Ok(paper)
    }

    fn prepare(&self, index: usize, variant: &Exercise) -> Result<Arc<Paper>, Error> {
        let own = self
            .slots
            .iter()
            .enumerate()
            .filter(|(_, slot)| slot.exercise == index);
        let mut set: Vec<_> = own.map(|(place, slot)| (slot.part, place)).collect();
        set.sort_unstable();
        Ok(Arc::new(Paper {
            marker: variant.marker(self.options.budget)?,
            set,
            questions: OnceLock::new(),
            solutions: OnceLock::new(),
        }))
    }

    pub fn questions<'p>(&self, paper: &'p Paper) -> &'p Questions {
        let (exercise, solution, lang) = (
            paper.marker.exercise(),
            paper.marker.solution(),
            self.options.lang,
        );
        paper.questions.get_or_init(|| Questions {
            heading: html::heading(exercise, solution, lang),
            statement: html::statement(exercise, solution, lang),
            asks: (0..exercise.parts.len())
                .map(|part| html::ask(exercise, solution, part, lang))
                .collect(),
        })
    }

    /// The working and the answer of each part of the exercise, as HTML.
    pub fn solutions<'p>(&self, paper: &'p Paper) -> &'p [String] {
        let (exercise, solution, lang) = (
            paper.marker.exercise(),
            paper.marker.solution(),
            self.options.lang,
        );
        paper.solutions.get_or_init(|| {
            let working = html::working(exercise, solution, lang)
                .into_iter()
                .enumerate();
            let solved = |(part, working)| {
                format!(
                    "<div class=\"working\">{working}</div>{}",
                    html::answer(exercise, solution, part, lang)
                )
            };
            working.map(solved).collect()
        })
    }
}

//! The parts that a class is set, and each student's variant of their exercises.

use std::fmt;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use rustc_hash::FxHashMap;

use super::{Fingerprint, Origin, Slot};
use crate::budget::Budget;
use crate::exercise::{Error, Exercise, Lang, Marker, Part};
use crate::render::{View, html};
use crate::scalar::{Field, Rational};
use crate::sorting::CompactSort;

/// The maximum number of variants that are kept, worked out, for the next student who draws the
/// same.
const CACHED_VARIANTS: usize = 500;

/// Some parts of some exercises, as they are set to a class. Threads can share it.
pub(crate) struct Assignment {
    pub exercises: Vec<Exercise>,
    /// The parts that are set, in order. The index of one here is called its place.
    pub slots: Vec<Slot>,
    /// With a student's id, it fixes their variant.
    pub seed: u64,
    pub budget: Budget,
    set: Vec<SetExercise>,
    /// Variants by their exercise and their drawn values.
    cache: Mutex<FxHashMap<(usize, String), Arc<Paper>>>,
}

/// An exercise of which some part is set.
struct SetExercise {
    index: usize,
    /// The paper of all students, unless the exercise is random.
    common: Option<Arc<Paper>>,
    fingerprint: OnceLock<Fingerprint>,
}

/// One variant of one exercise, ready to be shown and marked.
pub(crate) struct Paper {
    /// The index of its exercise in the assignment.
    pub index: usize,
    pub marker: Marker,
    /// The parts that are set, each as its index in the exercise and its place in the assignment.
    pub set: Vec<(usize, usize)>,
    questions: [OnceLock<Questions>; Lang::ALL.len()],
    /// The figure of the statement in an assignment, and in practice.
    figures: [[OnceLock<String>; Lang::ALL.len()]; 2],
    solutions: [OnceLock<Vec<String>>; Lang::ALL.len()],
    #[cfg(feature = "serve")]
    asked: OnceLock<Vec<super::Asked>>,
}

/// What a paper asks, as HTML.
pub(crate) struct Questions {
    pub heading: String,
    pub statement: String,
    /// One for each part of the exercise.
    pub asks: Vec<String>,
}

/// The sum of some points.
pub(crate) fn sum<'a>(points: impl IntoIterator<Item = &'a Rational>) -> Rational {
    points.into_iter().fold(Rational::zero(), |sum, points| sum.plus(points))
}

impl Assignment {
    /// Works out the exercises that are the same for all.
    pub fn new(
        exercises: &[Exercise],
        slots: &[Slot],
        seed: u64,
        budget: Budget,
    ) -> Result<Self, Error> {
        let mut assignment = Assignment {
            exercises: exercises.to_vec(),
            slots: slots.to_vec(),
            seed,
            budget,
            set: Vec::new(),
            cache: Mutex::default(),
        };
        for &Slot { exercise: index, .. } in slots {
            if assignment.set.iter().all(|set| set.index != index) {
                let exercise = &exercises[index];
                let common = (!exercise.is_random()).then(|| assignment.work_out(index, exercise));
                assignment.set.push(SetExercise {
                    index,
                    common: common.transpose()?,
                    fingerprint: OnceLock::new(),
                });
            }
        }
        Ok(assignment)
    }

    /// The indices of the exercises that are set, in order.
    pub fn set_exercises(&self) -> impl Iterator<Item = usize> {
        self.set.iter().map(|set| set.index)
    }

    /// Whether some exercise has other numbers for each student.
    pub fn is_random(&self) -> bool {
        self.set.iter().any(|set| set.common.is_none())
    }

    pub fn part(&self, place: usize) -> &Part {
        self.slots[place].of(&self.exercises)
    }

    /// `exercise.part`.
    pub fn label(&self, place: usize) -> String {
        self.slots[place].label(&self.exercises)
    }

    /// The points that all the parts are worth together.
    pub fn max_points(&self) -> Rational {
        sum((0..self.slots.len()).map(|place| &self.part(place).points))
    }

    /// A student's paper of each exercise that is set, in order.
    pub fn papers(&self, student: &str) -> Result<Vec<Arc<Paper>>, Error> {
        let papers = self.set_exercises().map(|index| self.paper(index, student));
        papers.collect()
    }

    /// A student's paper of one exercise.
    pub fn paper(&self, index: usize, student: &str) -> Result<Arc<Paper>, Error> {
        self.paper_with_seed(index, student, self.seed)
    }

    /// The paper that a student would have under another seed.
    pub fn paper_with_seed(
        &self,
        index: usize,
        student: &str,
        seed: u64,
    ) -> Result<Arc<Paper>, Error> {
        self.cached(index, &|exercise| exercise.variant(seed, student, self.budget))
    }

    /// The paper with the positions of a [`Tag`](super::Tag).
    pub fn paper_at(&self, index: usize, positions: &[u64]) -> Result<Arc<Paper>, Error> {
        self.cached(index, &|exercise| exercise.variant_at(positions, self.budget))
    }

    /// The tag of a paper, such as `S3K-7QF-M2X`.
    pub fn tag(&self, paper: &Paper, origin: Origin) -> String {
        let exercise = paper.exercise();
        let positions = exercise.positions(self.budget);
        let make = || Fingerprint::of(exercise);
        match self.set.iter().find(|set| set.index == paper.index) {
            Some(set) => set.fingerprint.get_or_init(make).write(origin, &positions),
            None => make().write(origin, &positions),
        }
    }

    /// The line that a student hands back with their answers, such as `[own S3K-7QF-M2X]`. It
    /// names the parts if only some are set, so that it tells what was asked.
    pub fn tag_line(&self, paper: &Paper, origin: Origin) -> String {
        let exercise = paper.exercise();
        let asked = paper.set.iter().map(|&(part, _)| part);
        let names = if asked.eq(exercise.set_parts().map(|(part, _)| part)) {
            exercise.id.clone()
        } else {
            Vec::from_iter(paper.set.iter().map(|&(_, place)| self.label(place))).join(", ")
        };
        format!("[{names} {}]", self.tag(paper, origin))
    }

    /// A line for each part of a paper, with its label, for a student to complete.
    pub fn answer_lines(&self, paper: &Paper) -> String {
        let lines = paper.set.iter().map(|&(_, place)| self.label(place) + ": \n");
        lines.collect()
    }

    fn cached(
        &self,
        index: usize,
        draw: &dyn Fn(&Exercise) -> Result<Exercise, Error>,
    ) -> Result<Arc<Paper>, Error> {
        let set = self.set.iter().find(|set| set.index == index);
        if let Some(common) = set.and_then(|set| set.common.as_ref()) {
            return Ok(common.clone());
        }
        let variant = draw(&self.exercises[index])?;
        let values = variant.drawn().iter().map(|(_, value)| format!("{value};"));
        let key = (index, values.collect());
        let cache = || self.cache.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(paper) = cache().get(&key) {
            return Ok(paper.clone());
        }
        let paper = self.work_out(index, &variant)?;
        let mut cache = cache();
        if cache.len() < CACHED_VARIANTS {
            cache.insert(key, paper.clone());
        }
        Ok(paper)
    }

    fn work_out(&self, index: usize, variant: &Exercise) -> Result<Arc<Paper>, Error> {
        let own = self.slots.iter().enumerate().filter(|(_, slot)| slot.exercise == index);
        let mut set: Vec<_> = own.map(|(place, slot)| (slot.part, place)).collect();
        set.compact_sort();
        Ok(Arc::new(Paper {
            index,
            marker: variant.marker(self.budget)?,
            set,
            questions: Default::default(),
            figures: Default::default(),
            solutions: Default::default(),
            #[cfg(feature = "serve")]
            asked: OnceLock::new(),
        }))
    }
}

impl fmt::Debug for Assignment {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let labels = (0..self.slots.len()).map(|place| self.label(place));
        f.debug_list().entries(labels).finish()
    }
}

impl Paper {
    /// The exercise, with the values of this variant.
    pub fn exercise(&self) -> &Exercise {
        self.marker.exercise()
    }

    pub fn questions(&self, lang: Lang) -> &Questions {
        let view = self.view(lang);
        self.questions[lang as usize].get_or_init(|| Questions {
            heading: html::heading(view),
            statement: html::statement(view),
            asks: (0..view.exercise.parts.len()).map(|part| html::ask(view, part)).collect(),
        })
    }

    /// What a part asks, to compare with another version of the exercise.
    #[cfg(feature = "serve")]
    pub fn asked(&self, part: usize) -> super::Asked {
        self.asked.get_or_init(|| super::Asked::all(self))[part]
    }

    pub fn view(&self, lang: Lang) -> View<'_> {
        View::new(self.exercise(), self.marker.solution(), lang)
    }

    /// The figure of the statement, as HTML. Only that for practice may have curves.
    pub fn figure(&self, lang: Lang, is_practice: bool) -> &str {
        self.figures[usize::from(is_practice)][lang as usize]
            .get_or_init(|| html::statement_figure(self.view(lang), is_practice))
    }

    /// The solution of each part of the exercise, as HTML.
    pub fn solutions(&self, lang: Lang) -> &[String] {
        self.solutions[lang as usize].get_or_init(|| html::solutions(self.view(lang)))
    }

    /// The right answer to a part as HTML, or the model solution if it has no value.
    pub fn right_answer(&self, part: usize, lang: Lang) -> String {
        let (exercise, solution) = (self.exercise(), self.marker.solution());
        if exercise.parts[part].has_answer {
            let value = &solution.parts[part].value;
            super::in_words(&value.to_string(), lang).unwrap_or_else(|| html::value(value, lang))
        } else {
            html::model_solution(self.view(lang), part)
        }
    }
}

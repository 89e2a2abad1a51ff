//! The page that working is written on.

use std::collections::HashMap;

use super::{Claim, Term};
use crate::budget::Budget;
use crate::engine::Value;
use crate::engine::latex::{MEASURE, Math};
use crate::render::working::{MAX_WIDTH, Memory, ROWS};
use crate::render::{Block, Inline, View, sentence};

/// What the working of one step may spend, its checks included.
const BUDGET: Budget = Budget::new(1_000_000_000);

/// What would make a formula within a sentence of the catalogue assert something.
const RELATIONS: [&str; 7] = ["=", "<", ">", r"\le", r"\ge", r"\ne", r"\approx"];

/// The formulas for the placeholders of a sentence, each a [`Term`](super::Term) or a [`Claim`]:
/// `formulas![u = Term::small(u), rule]`.
macro_rules! formulas {
    ($($name:ident $(= $value:expr)?),* $(,)?) => {
        vec![$((
            stringify!($name),
            $crate::render::working::Claim::from($crate::render::working::formulas!(@ $name $($value)?)),
        )),*]
    };
    (@ $name:ident) => { $name };
    (@ $name:ident $value:expr) => { $value };
}
pub(in crate::render) use formulas;

/// The outcome of writing one step's working.
#[derive(Clone, Debug, PartialEq)]
pub(in crate::render) enum Outcome {
    Shown,
    /// There is none, it is too long to help, or one of its claims could not be decided.
    LeftOut,
    /// It is left out because this claim, in LaTeX, is false. That is a bug in the program.
    False(String),
}

/// The working of one exercise, as it is being written.
#[derive(Clone)]
pub(in crate::render) struct Sheet<'a> {
    pub view: View<'a>,
    /// The index of the part under way.
    pub part: usize,
    pub memory: Memory<'a>,
    blocks: Vec<Block>,
    /// The keys of the explanations that the exercise has had.
    explained: Vec<&'static str>,
    /// The value of each name in the step under way, by its LaTeX.
    names: HashMap<String, Value>,
    /// Names that the reader has not met. Those that the step under way uses are defined after it.
    pub unknown: Vec<Term>,
    /// Why the step under way cannot be shown.
    failure: Option<Outcome>,
}

impl<'a> Sheet<'a> {
    pub fn new(view: View<'a>) -> Self {
        Sheet {
            view,
            part: 0,
            memory: Memory::default(),
            blocks: Vec::new(),
            explained: Vec::new(),
            names: HashMap::new(),
            unknown: Vec::new(),
            failure: None,
        }
    }

    /// Runs `write` on a draft, which is kept only if it is finished, true and not too long.
    pub fn attempt(&mut self, write: impl FnOnce(&mut Sheet<'a>) -> Option<()>) -> Outcome {
        let mut draft = self.clone();
        draft.names.clear();
        let done = BUDGET.run(|| write(&mut draft).map(|()| draft.define_names()));
        match (draft.failure.take(), done) {
            (Some(failure), _) => failure,
            (None, Ok(Some(()))) => {
                *self = draft;
                Outcome::Shown
            }
            (None, _) => Outcome::LeftOut,
        }
    }

    fn define_names(&mut self) {
        let unknown = std::mem::take(&mut self.unknown).into_iter();
        let used = unknown.filter(|term| self.names.contains_key(&term.math.tex()));
        let claims =
            Vec::from_iter(used.map(Term::with_value).filter(|claim| !self.has_shown(claim)));
        let claims = self.not_yet_shown(claims);
        if !claims.is_empty() {
            self.say("working.curve.where", Vec::new());
            self.show_all(claims);
        }
    }

    /// Those of some intermediate results that the exercise has not displayed. They count as
    /// displayed from now on.
    pub fn not_yet_shown(&mut self, mut claims: Vec<Claim>) -> Vec<Claim> {
        let results = &mut self.memory.results;
        claims.retain(|claim| {
            let is_new = !results.iter().any(|it| it.looks_like(claim) && it.names == claim.names);
            results.extend(is_new.then(|| claim.clone()));
            is_new
        });
        claims
    }

    /// Takes out what has been written for the part under way.
    pub fn finish_part(&mut self) -> Vec<Block> {
        std::mem::take(&mut self.blocks)
    }

    /// Whether a claim is known to be true. Nothing is written.
    pub fn holds(&self, claim: &Claim) -> bool {
        claim.holds(&self.view.solution.engine) == Some(true)
    }

    /// Checks a claim that is not printed, such as that the working ends at the engine's result.
    pub fn require(&mut self, claim: Claim) {
        self.checked(claim);
    }

    /// The formula of a claim. If the claim is not true, the step under way fails.
    fn checked(&mut self, claim: Claim) -> Math {
        if self.failure.is_some() {
            return claim.math;
        }
        let engine = &self.view.solution.engine;
        let keeps_names = claim.names.iter().all(|(name, value)| {
            let first = self.names.entry(name.clone()).or_insert(value.clone());
            first == value || engine.equal(first, value) != Ok(false)
        });
        self.failure = match claim.holds(engine) {
            Some(true) if keeps_names => None,
            Some(_) => Some(Outcome::False(claim.math.tex())),
            None => Some(Outcome::LeftOut),
        };
        claim.math
    }

    /// Adds the sentence of the catalogue with that `key` to the current paragraph.
    pub fn say(&mut self, key: &'static str, formulas: Vec<(&'static str, Claim)>) {
        let formulas: Vec<_> =
            formulas.into_iter().map(|(name, claim)| (name, self.checked(claim))).collect();
        let line = sentence(self.view.lang, key, &formulas);
        for inline in &line {
            if let Inline::Math(math) = inline
                && formulas.iter().all(|(_, formula)| formula != math)
                && RELATIONS.iter().any(|sign| math.tex().contains(sign))
            {
                self.failure = Some(Outcome::False(math.tex()));
            }
        }
        if formulas.iter().any(|(_, math)| math.width() > MAX_WIDTH) {
            self.failure.get_or_insert(Outcome::LeftOut);
        }
        match self.blocks.last_mut() {
            Some(Block::Paragraph(before)) if before.ends_with(&line) => {}
            Some(Block::Paragraph(before)) => {
                before.push(Inline::Text(" ".to_owned()));
                before.extend(line);
            }
            _ => self.blocks.push(Block::Paragraph(line)),
        }
    }

    /// As [`Sheet::say`], but only the first time that the exercise needs the sentence. Its
    /// formulas are checked every time.
    pub fn explain(&mut self, key: &'static str, formulas: Vec<(&'static str, Claim)>) {
        if self.explained.contains(&key) {
            return formulas.into_iter().for_each(|(_, claim)| self.require(claim));
        }
        self.explained.push(key);
        self.say(key, formulas);
    }

    /// Shows a claim on lines of its own.
    pub fn show(&mut self, claim: impl Into<Claim>) {
        let claim = claim.into();
        let shorter = claim.before(&self.view.solution.parts[self.part].value);
        let whole = self.checked(claim);
        let math = shorter.unwrap_or(whole);
        if math.width() > MAX_WIDTH {
            self.failure.get_or_insert(Outcome::LeftOut);
        }
        self.blocks.push(Block::Display(math));
    }

    /// Shows a short claim beside the display before it, if there is one and it has room.
    pub fn show_beside(&mut self, claim: Claim) {
        self.show(claim);
        if let [.., Block::Display(before), Block::Display(last)] = &mut self.blocks[..]
            && before.width() + last.width() + 1.5 <= MEASURE
        {
            *before = Math::apart([before.clone(), last.clone()]);
            self.blocks.pop();
        }
    }

    /// Shows claims, several to a line if they are short.
    pub fn show_all(&mut self, claims: impl IntoIterator<Item = Claim>) {
        let claims: Vec<_> = claims.into_iter().take(ROWS + 1).collect();
        let count = claims.len();
        if count > ROWS {
            self.failure.get_or_insert(Outcome::LeftOut);
            return;
        }
        let fits = |line: &[Claim]| line.iter().map(|it| it.width() + 1.5).sum::<f64>() <= MEASURE;
        let mut per_line = (1..=count).map(|lines| count.div_ceil(lines));
        let per_line = per_line.find(|per_line| claims.chunks(*per_line).all(fits));
        for line in claims.chunks(per_line.unwrap_or(1)) {
            match line {
                [only] => self.show(only.clone()),
                _ => self.show(Claim::apart(line.iter().cloned())),
            }
        }
    }

    /// Whether the working of this part has displayed the claim already.
    fn has_shown(&self, claim: &Claim) -> bool {
        let tex = claim.math.tex();
        self.blocks.iter().any(|it| matches!(it, Block::Display(math) if math.tex().contains(&tex)))
    }
}

//! LaTeX mathematics that knows roughly how wide it is, and where it may be broken.

use crate::budget::charge_bytes;

/// Brackets around anything narrower than this, in em, are never broken.
const SHORT: f64 = 13.0;

/// The widest stacked fraction, in em.
const MAX_FRACTION_WIDTH: f64 = 34.0;

/// The penalties of a line break: before a relation, after a comma, before a term, between factors.
pub(super) const RELATION: u16 = 0;
const COMMA: u16 = 1;
const TERM: u16 = 2;
const FACTOR: u16 = 5;
/// What each pair of brackets around a break adds.
const NESTED: u16 = 3;

/// A formula, as runs of LaTeX between which a line may be broken. Widths are estimates for a 10 pt
/// Computer Modern font, good enough to choose the breaks.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Math {
    pub(super) runs: Vec<Run>,
    /// Whether it holds a stacked fraction or a table.
    tall: bool,
}

/// A run of LaTeX that is never broken.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Run {
    pub tex: String,
    /// In em.
    pub width: f64,
    /// The penalty of a line break before it.
    pub penalty: u16,
}

/// A pair of brackets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fence {
    Round,
    Square,
    Curly,
    Bars,
    DoubleBars,
}

impl Fence {
    fn marks(self) -> (&'static str, &'static str) {
        match self {
            Fence::Round => ("(", ")"),
            Fence::Square => ("[", "]"),
            Fence::Curly => (r"\{", r"\}"),
            Fence::Bars => ("|", "|"),
            Fence::DoubleBars => (r"\|", r"\|"),
        }
    }
}

impl Math {
    /// LaTeX that is `width` em wide.
    pub fn atom(tex: impl Into<String>, width: f64) -> Math {
        let (tex, penalty) = (tex.into(), 0);
        charge_bytes(tex.len());
        Math { runs: vec![Run { tex, width, penalty }], tall: false }
    }

    /// LaTeX written out, whose width is guessed from its characters.
    pub fn raw(tex: &str) -> Math {
        let (mut width, mut in_command) = (0.0, false);
        for c in tex.chars() {
            in_command = c == '\\' || (in_command && c.is_ascii_alphabetic());
            width += match c {
                '{' | '}' | '_' | '^' | ' ' => 0.0,
                '+' | '-' | '=' => 1.2,
                _ if in_command && c != '\\' => 0.0,
                _ => 0.5,
            };
        }
        Math::atom(tex, width)
    }

    /// Upright words, which must need no escapes.
    pub fn text(words: &str) -> Math {
        let width = 0.48 * words.chars().count() as f64;
        Math::atom(format!(r"\text{{{words}}}"), width)
    }

    /// A whole number or a decimal. A very long one may be broken.
    pub fn digits(digits: &str) -> Math {
        let group = if digits.len() > 50 { 10 } else { 50 };
        let groups = digits.as_bytes().chunks(group).map(|group| {
            let group = String::from_utf8_lossy(group);
            Math::atom(&*group, 0.5 * group.len() as f64)
        });
        groups.fold(Math::default(), |all, group| all.broken(FACTOR, group))
    }

    pub fn is_empty(&self) -> bool {
        self.runs.is_empty()
    }

    /// Its width on one line, in em.
    pub fn width(&self) -> f64 {
        self.runs.iter().map(|run| run.width).sum()
    }

    /// Its width, plus a penalty for each fraction, sign and script: a measure of how much there is
    /// to read, for choosing between the forms of a number.
    pub(super) fn visual_size(&self) -> f64 {
        let tex = self.tex();
        let count = |marks: &[&str]| {
            marks.iter().map(|mark| tex.matches(mark).count()).sum::<usize>() as f64
        };
        self.width()
            + 1.5 * count(&[r"\frac", r"\big/"])
            + 0.6 * count(&["+", "-"])
            + 0.1 * count(&["_", "^"])
    }

    /// Its LaTeX on one line, in display style.
    pub fn tex(&self) -> String {
        let mut tex = String::new();
        self.runs.iter().for_each(|run| append(&mut tex, &run.tex));
        tex
    }

    /// `next` after this, with no break between.
    #[must_use]
    pub fn then(mut self, next: Math) -> Math {
        self.tall |= next.tall;
        let mut runs = next.runs.into_iter();
        if let Some(last) = self.runs.last_mut()
            && let Some(first) = runs.next()
        {
            append(&mut last.tex, &first.tex);
            last.width += first.width;
        }
        self.runs.extend(runs);
        self
    }

    /// `next` after this, with a place between them where a line may break at that `penalty`.
    fn broken(mut self, penalty: u16, mut next: Math) -> Math {
        if let Some(first) = next.runs.first_mut() {
            first.penalty = penalty;
        }
        self.tall |= next.tall;
        self.runs.extend(next.runs);
        self
    }

    /// This, a relation such as `<`, and `right`.
    #[must_use]
    pub fn related(self, relation: &str, right: Math) -> Math {
        let relation = Math::atom(format!(" {relation} "), 1.35);
        self.broken(RELATION, relation.then(right))
    }

    /// `self = right`, unless that would say nothing or there is no left side.
    #[must_use]
    pub fn equals(self, right: Math) -> Math {
        let (left, said) = (self.tex(), right.tex());
        match left.strip_suffix(&said) {
            _ if self.is_empty() => right,
            Some(before) if before.is_empty() || before.ends_with(" = ") => self,
            _ => self.related("=", right),
        }
    }

    /// This sum with one more term; it may be the first.
    #[must_use]
    pub fn term(self, negative: bool, term: Math) -> Math {
        match (self.is_empty(), negative) {
            (true, false) => term,
            (true, true) => Math::atom("-", 0.8).then(term),
            (false, false) => self.broken(TERM, Math::atom(" + ", 1.25).then(term)),
            (false, true) => self.broken(TERM, Math::atom(" - ", 1.25).then(term)),
        }
    }

    /// This product with one more factor, after a dot only if it could be misread without one.
    #[must_use]
    pub fn times(self, factor: Math) -> Math {
        let (Some(last), Some(first)) = (self.runs.last(), factor.runs.first()) else {
            return self.then(factor);
        };
        let is_digit = |c: char| c.is_ascii_digit() || c == '.';
        let sign = if first.tex.starts_with(is_digit) || first.tex.starts_with(r"\frac") {
            Math::atom(r" \cdot ", 0.75)
        } else if last.tex.ends_with('}') && (self.tall || last.tex.contains(r"\sqrt")) {
            Math::atom(r"\,", 0.17)
        } else {
            Math::default()
        };
        // A lone symbol stays with its coefficient.
        if self.width() + factor.width() > SHORT && factor.width() > 2.0 {
            self.broken(FACTOR, sign.then(factor))
        } else {
            self.then(sign).then(factor)
        }
    }

    /// Items with commas between.
    pub fn listed(items: impl IntoIterator<Item = Math>) -> Math {
        Math::separated(items, ", ", 0.45)
    }

    /// Formulas side by side, well apart.
    pub fn apart(items: impl IntoIterator<Item = Math>) -> Math {
        Math::separated(items.into_iter().map(Math::nested), r",\quad ", 1.45)
    }

    fn separated(items: impl IntoIterator<Item = Math>, mark: &str, width: f64) -> Math {
        let join = |all: Math, item| all.then(Math::atom(mark, width)).broken(COMMA, item);
        items.into_iter().reduce(join).unwrap_or_default()
    }

    fn nested(mut self) -> Math {
        for run in &mut self.runs {
            run.penalty = run.penalty.saturating_add(NESTED);
        }
        self
    }

    /// This, in brackets of the right size.
    #[must_use]
    pub fn fenced(self, fence: Fence) -> Math {
        let (open, close) = fence.marks();
        let short = self.width() <= SHORT || self.runs.len() == 1;
        let (left, right, width) = match (self.tall, short) {
            (false, _) if !self.tex().contains([')', '}']) || short => ("", "", 0.45),
            (false, _) => (r"\bigl", r"\bigr", 0.55),
            (true, true) => (r"\left", r"\right", 0.85),
            (true, false) => (r"\biggl", r"\biggr", 0.75),
        };
        let fenced = Math::atom([left, open].concat(), width)
            .then(self.nested())
            .then(Math::atom([right, close].concat(), width));
        if short { fenced.wrapped("", "", 0.0) } else { fenced }
    }

    /// This between two pieces of LaTeX that add `width`, as one run.
    #[must_use]
    pub fn wrapped(self, before: &str, after: &str, width: f64) -> Math {
        Math {
            tall: self.tall,
            ..Math::atom([before, &self.tex(), after].concat(), self.width() + width)
        }
    }

    /// Whether it fits in a fraction or under a root, where it cannot be broken.
    pub(super) fn is_narrow(&self) -> bool {
        self.width() <= MAX_FRACTION_WIDTH
    }

    /// This over `below`: stacked, unless it is too wide for a line.
    #[must_use]
    pub fn over(self, below: Math) -> Math {
        if below.width() <= SHORT && !self.is_narrow() {
            let reciprocal = Math::from(1).over(below);
            return reciprocal.then(self.fenced(Fence::Round));
        }
        if !(self.is_narrow() && below.is_narrow()) {
            let below = Math::atom(r"\big/", 0.6).then(below.fenced(Fence::Round));
            return self.fenced(Fence::Round).broken(COMMA, below);
        }
        let width = self.width().max(below.width()) + 0.25;
        Math::atom(format!(r"\frac{{{}}}{{{}}}", self.tex(), below.tex()), width).marked_tall()
    }

    #[must_use]
    /// The same formula, marked as needing tall brackets.
    pub(super) fn marked_tall(self) -> Math {
        Math { tall: true, ..self }
    }

    /// This with a subscript, a superscript or both; an empty one is left out.
    #[must_use]
    pub fn scripts(self, below: &Math, above: &Math) -> Math {
        let script = |mark: char, script: &Math| match script.tex() {
            tex if tex.len() > 1 => format!("{mark}{{{tex}}}"),
            tex if tex.is_empty() => tex,
            tex => format!("{mark}{tex}"),
        };
        let width = 0.8 * below.width().max(above.width()) + 0.05;
        self.then(Math::atom(script('_', below) + &script('^', above), width))
    }

    /// This with a number for a subscript.
    #[must_use]
    pub fn index(self, index: usize) -> Math {
        self.scripts(&index.into(), &Math::default())
    }

    /// This to a power.
    #[must_use]
    pub fn power(self, exponent: &Math) -> Math {
        self.scripts(&Math::default(), exponent)
    }

    /// `self(arguments)`, or with other brackets.
    #[must_use]
    pub fn applied(self, fence: Fence, arguments: impl IntoIterator<Item = Math>) -> Math {
        let arguments = Math::listed(arguments).fenced(fence);
        // TeX would leave a gap before `\left`.
        if arguments.runs[0].tex.starts_with(r"\left") {
            self.then(Math::atom(r"\!", -0.17)).then(arguments)
        } else {
            self.then(arguments)
        }
    }

    /// A matrix.
    pub fn matrix(rows: &[Vec<Math>]) -> Math {
        let columns = rows.first().map_or(0, Vec::len);
        match columns {
            // The maximum number of columns in a matrix of amsmath.
            0..=10 => Math::table("pmatrix", "", rows, 1.2),
            _ => Math::table("array", &"c".repeat(columns), rows, 1.0).fenced(Fence::Round),
        }
    }

    /// Values, each with its condition.
    pub fn cases(rows: &[Vec<Math>]) -> Math {
        Math::table("cases", "", rows, 1.2)
    }

    /// Rows of any lengths, flush left.
    pub fn array(rows: &[Vec<Math>]) -> Math {
        let columns = rows.iter().map(Vec::len).max().unwrap_or(1);
        Math::table("array", &"l".repeat(columns), rows, 1.0)
    }

    fn table(name: &str, columns: &str, rows: &[Vec<Math>], margins: f64) -> Math {
        let mut widths = Vec::new();
        let mut tex = format!(r"\begin{{{name}}}");
        if !columns.is_empty() {
            tex += &format!("{{{columns}}}");
        }
        let is_tall = |row: &Vec<Math>| row.iter().any(|cell| cell.tall);
        for (i, row) in rows.iter().enumerate() {
            widths.resize(widths.len().max(row.len()), 0.0_f64);
            for (j, cell) in row.iter().enumerate() {
                widths[j] = widths[j].max(cell.width());
                tex += if j > 0 { " & " } else { " " };
                tex += if cell.tall { r"\displaystyle " } else { "" };
                tex += &cell.tex();
            }
            tex += match rows.get(i + 1).map(|next| (is_tall(row), is_tall(next))) {
                None => " ",
                Some((true, true)) => r" \\[2.6ex]",
                Some((true, false)) => r" \\[2ex]",
                Some((false, true)) => r" \\[0.9ex]",
                Some((false, false)) => r" \\[0.2ex]",
            };
        }
        let width = widths.iter().map(|width| width + 0.95).sum::<f64>() - 0.95 + margins;
        Math::atom(format!(r"{tex}\end{{{name}}}"), width).marked_tall()
    }
}

impl From<usize> for Math {
    fn from(number: usize) -> Math {
        Math::digits(&number.to_string())
    }
}

/// Appends LaTeX, so that a letter never lengthens the name of a command before it.
pub(super) fn append(tex: &mut String, more: &str) {
    let stem = tex.trim_end_matches(|c: char| c.is_ascii_alphabetic());
    if stem.len() < tex.len()
        && stem.ends_with('\\')
        && more.starts_with(|c: char| c.is_ascii_alphabetic())
    {
        tex.push(' ');
    }
    tex.push_str(more);
}

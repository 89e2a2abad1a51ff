//! The shell of a page, and the pieces of a mark as a student sees them.
//!
//! Templates escape all that is not marked `safe`, and only what `render` made is marked so.

use minijinja::{Environment, Value};

use super::{Paper, excerpt};
use crate::engine::Engine;
use crate::exercise::{Basis, Lang, Mark, Verdict};
use crate::notation::Expr;
use crate::render::html;
use crate::scalar::Rational;
use crate::words::{add_to_templates, template};

/// The longest reading that is typeset and drawn, in bytes.
const MAX_TYPESET_LENGTH: usize = 2000;

/// The CSS for verdicts, cards and sheets.
pub(crate) const STYLE: &str = include_str!("templates/pages.css");

/// Makes pages in one language.
pub(crate) struct Shell {
    pub lang: Lang,
    templates: Environment<'static>,
}

/// A whole page around `body`, which needs no other file.
pub(crate) fn whole_page(lang: Lang, title: &str, body: &str) -> String {
    html::page(lang, title, STYLE, body)
}

/// Whether a reading is short enough to be typeset and drawn.
pub(crate) fn can_typeset(reading: &str) -> bool {
    reading.len() <= MAX_TYPESET_LENGTH
}

/// A reading that is a word or a list of words, as a student would choose them.
pub(crate) fn in_words(reading: &str, lang: Lang) -> Option<String> {
    let key = |word| match word {
        "true" => Some("serve.choice.yes"),
        "false" => Some("serve.choice.no"),
        "ellipse" => Some("serve.choice.ellipse"),
        "parabola" => Some("serve.choice.parabola"),
        "hyperbola" => Some("serve.choice.hyperbola"),
        "degenerate" => Some("serve.choice.degenerate"),
        _ => None,
    };
    let list = reading.strip_prefix('{').and_then(|it| it.strip_suffix('}')).unwrap_or(reading);
    let words = list.split(", ").map(|word| Some(template(lang, key(word)?)));
    Some(words.collect::<Option<Vec<_>>>()?.join(", "))
}

/// A reading as HTML: its words, or `expr` typeset if there is one, and otherwise `text` as code.
pub(crate) fn formula_or_code(expr: Option<&Expr>, text: &str, lang: Lang) -> String {
    match (in_words(text, lang), expr) {
        (Some(words), _) => html::escape(&words),
        (_, Some(expr)) => html::expr(expr, lang),
        _ => format!("<code>{}</code>", html::escape(text)),
    }
}

/// Points to two decimals, with the language's decimal mark.
pub(crate) fn number(points: &Rational, lang: Lang) -> String {
    points.to_trimmed_decimal(2).replace('.', template(lang, "grading.decimal_mark"))
}

pub(crate) fn verdict_name(verdict: Verdict, lang: Lang) -> &'static str {
    let key = match verdict {
        Verdict::Correct => "grading.verdict.correct",
        Verdict::Partial => "grading.verdict.partial",
        Verdict::Wrong => "grading.verdict.wrong",
        Verdict::Blank => "grading.verdict.blank",
        Verdict::Review => "grading.verdict.review",
    };
    template(lang, key)
}

/// The feedback, if it says more than the verdict.
pub(crate) fn explanation(mark: &Mark, lang: Lang) -> Option<&str> {
    let is_bare = matches!(mark.basis, Basis::Blank | Basis::Right);
    (!is_bare).then(|| mark.feedback.get(lang))
}

impl Shell {
    /// Each of the `templates` is a name that ends in `.html`, and its source.
    pub fn new(lang: Lang, templates: &[(&'static str, &'static str)]) -> Self {
        let mut environment = Environment::new();
        add_to_templates(&mut environment, lang);
        for (name, source) in templates {
            environment.add_template(name, source).expect("the templates are tested");
        }
        Shell { lang, templates: environment }
    }

    pub fn render(&self, name: &str, context: Value) -> String {
        let template = self.templates.get_template(name);
        let page = template.and_then(|template| template.render(context));
        page.expect("the templates are tested")
    }

    /// Points, as [`number`] writes them in this language.
    pub fn number(&self, points: &Rational) -> String {
        number(points, self.lang)
    }

    /// How an answer was read, as HTML.
    pub fn reading(&self, mark: &Mark) -> Option<String> {
        Some(self.typeset(mark.read_as.as_deref()?))
    }

    /// A reading in the notation, as HTML.
    pub fn typeset(&self, reading: &str) -> String {
        let expr = can_typeset(reading).then(|| Engine::new().parse(reading).ok()).flatten();
        formula_or_code(expr.as_ref(), &excerpt(reading), self.lang)
    }

    /// The feedback, as HTML. It may quote the student, so no expression in it is evaluated.
    pub fn remark(&self, paper: &Paper, mark: &Mark) -> String {
        let text = explanation(mark, self.lang).unwrap_or_default();
        if text.contains('$') && !text.contains("{{") && mark.verdict != Verdict::Review {
            html::text(&mark.feedback, &paper.marker.solution().engine, self.lang)
        } else {
            html::escape(&excerpt(text))
        }
    }

    /// A response that is not right, drawn over the right curve. The right point or polygon is
    /// drawn only to `reveal` it.
    pub fn figure(&self, paper: &Paper, part: usize, mark: &Mark, reveal: bool) -> Option<String> {
        let differs = matches!(mark.verdict, Verdict::Wrong | Verdict::Partial);
        let is_short = mark.read_as.as_deref().is_some_and(can_typeset);
        let value = mark.value.as_ref().filter(|_| differs && is_short)?;
        html::comparison(paper.view(self.lang), part, value, reveal)
    }
}

//! The review page.

use minijinja::{Value, context};

use super::groups::Group;
use super::{Place, Review};
use crate::exercise::{Lang, Mark};
use crate::grade::{Error, Report};
use crate::paper::{excerpt, number, some_of, verdict_name};
use crate::serve::http::{Reply, Request};
use crate::serve::limits::lock;
use crate::serve::pages::{self, shell};

/// The most open groups on the page, since each needs its readings marked.
const SHOWN: usize = 40;

impl Review {
    pub(super) fn page(
        &self,
        request: &Request,
        report: &Report,
        place: &Place,
        lang: Lang,
    ) -> Result<Reply, Error> {
        let (open, settled) = (Group::open(report)?, Group::settled(report)?);
        let values = context! {
            home => &place.home,
            has_home => place.has_overview,
            token => place.form_token,
            file => self.overrides.display().to_string(),
            can_undo => !lock(&self.history).is_empty(),
            left => open.iter().map(|group| group.answers.len()).sum::<usize>(),
            more => open.len() > SHOWN,
            open => open.iter().take(SHOWN).map(|group| to_settle(group, lang)).collect::<Vec<_>>(),
            settled => settled.iter().map(|group| summary(group, lang)).collect::<Vec<_>>(),
        };
        Ok(pages::page(request, lang, "review.html", values))
    }
}

fn outcome(mark: &Mark, lang: Lang) -> Value {
    context! {
        verdict => mark.verdict.to_string(),
        name => verdict_name(mark.verdict, lang),
        points => number(&mark.points, lang),
    }
}

fn summary(group: &Group, lang: Lang) -> Value {
    let first = &group.answers[0];
    context! {
        id => &group.id,
        label => format!("{}.{}", first.exercise, first.part),
        count => group.answers.len(),
        students => some_of(group.answers.iter().map(|answer| answer.student)),
        // A proof is read whole before it is marked.
        typed => if group.part.teacher_marks { first.answer.into() } else { excerpt(first.answer) }.to_string(),
        comment => first.comment.unwrap_or_default(),
        max_points => number(&group.part.points, lang),
        ..outcome(first.mark, lang)
    }
}

fn to_settle(group: &Group, lang: Lang) -> Value {
    let readings = group.readings().into_iter().map(|(text, mark)| {
        context! { text, formula => shell(lang).reading(&mark), ..outcome(&mark, lang) }
    });
    let question = group.paper.as_ref().map(|paper| {
        let questions = paper.questions(lang);
        context! {
            ask => &questions.asks[group.index],
            statement => &questions.statement,
            solution => paper.right_answer(group.index, lang),
            working => &paper.solutions(lang)[group.index],
        }
    });
    context! {
        why => excerpt(group.answers[0].mark.feedback.get(lang)).to_string(),
        readings => readings.collect::<Vec<_>>(),
        can_be_read => group.can_be_read(),
        question,
        ..summary(group, lang)
    }
}

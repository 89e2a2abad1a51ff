//! The review page.

use std::collections::BTreeMap;

use minijinja::{Value, context};

use super::decide::Own;
use super::groups::Group;
use super::{Edit, Place, Review, unusable};
use crate::exercise::{Lang, Mark};
use crate::grade::{Report, as_typed};
use crate::paper::{excerpt, explanation, number, some_of, verdict_name};
use crate::serve::http::{Refusal, Reply, Request};
use crate::serve::limits::lock;
use crate::serve::pages::{self, shell};

/// The most open groups on the page, since each needs its readings marked.
const SHOWN: usize = 40;

impl Review {
    /// After a `refusal`, the form that was posted is shown again as it was filled in.
    pub(super) fn page(
        &self,
        request: &Request,
        report: &Report,
        place: &Place,
        refusal: Option<&Refusal>,
        lang: Lang,
    ) -> Result<Reply, Refusal> {
        let open = Group::open(report).map_err(unusable(lang))?;
        let settled = Group::settled(report).map_err(unusable(lang))?;
        let mut changed = BTreeMap::<_, usize>::new();
        for answer in report.to_review().filter(|it| report.against_new_key(it).is_some()) {
            *changed.entry(answer.place).or_default() += 1;
        }
        let changed = changed.into_iter().map(|(place, count)| {
            context! { label => report.assignment().label(place), count }
        });
        let form = request.form();
        let values = context! {
            refusal => refusal.map(|refusal| refusal.for_teacher(lang)),
            posted => context! {
                group => form.get("group"),
                is_open => open.iter().take(SHOWN).any(|it| form.get("group") == Some(&it.id)),
                points => form.get("points"),
                comment => form.get("comment"),
                reading => form.get("reading"),
            },
            changed => changed.collect::<Vec<_>>(),
            home => &place.home,
            has_home => place.has_overview,
            token => place.form_token,
            file => self.overrides.display().to_string(),
            last => lock(&self.history).last().map(Edit::id),
            left => open.iter().map(|group| group.answers.len()).sum::<usize>(),
            more => open.len() > SHOWN,
            open => open.iter().take(SHOWN).map(|group| to_settle(group, lang)).collect::<Vec<_>>(),
            settled => settled.iter().map(|group| summary(group, lang)).collect::<Vec<_>>(),
        };
        Ok(pages::page(request, lang, "review.html", values))
    }
}

/// A student's mark for the part with this `label`, for the form that changes it.
pub(in crate::serve) fn own_mark(
    report: &Report,
    student: &str,
    label: &str,
    lang: Lang,
) -> Option<Value> {
    let own = Own::find(report, student, label)?;
    let marked = own.marked.as_ref().map(|it| {
        context! {
            reading => shell(lang).reading(it.mark),
            why => explanation(it.mark, lang).map(|why| excerpt(why).to_string()),
            is_decided => it.overridden,
            comment => it.comment.unwrap_or_default(),
            ..outcome(it.mark, lang)
        }
    });
    Some(context! { state => own.state(), ..marked.unwrap_or_else(|| context! {}) })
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
    let typed = as_typed(first.answer);
    context! {
        id => &group.id,
        label => format!("{}.{}", first.exercise, first.part),
        count => group.answers.len(),
        students => some_of(group.answers.iter().map(|answer| answer.student)),
        // A proof is read whole before it is marked.
        typed => if group.part.teacher_marks { typed.into() } else { excerpt(typed) }.to_string(),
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

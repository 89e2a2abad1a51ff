//! The site of `grade --review`, which has the review and nothing else.

use std::path::PathBuf;
use std::sync::{Arc, Mutex};

use super::{Grading, Place, Review};
use crate::exercise::{Exercise, Lang};
use crate::grade::{self, Error, Report};
use crate::serve::http::{Refusal, Reply, Request, Site};
use crate::serve::limits::lock;
use crate::serve::{Options, is_secret, pages, secret};

pub(in crate::serve) struct ReviewSite {
    review: Review,
    /// Other users of the machine can reach its port, so even this site has a private link.
    token: String,
    lang: Lang,
}

/// Grades a file of answers into a folder, as the command does.
struct FolderGrading {
    exercises: Vec<Exercise>,
    answers: PathBuf,
    out: PathBuf,
    options: grade::Options,
    /// The marks that the command has just worked out, until they are first asked for.
    first: Mutex<Option<Report>>,
}

impl Grading for FolderGrading {
    fn version(&self) -> Result<i64, Error> {
        Ok(0)
    }

    /// The folder keeps the language of the command, whichever the review is read in.
    fn grade(&self, _: Lang) -> Result<Arc<Report>, Error> {
        let again =
            || grade::grade(&self.exercises, &self.answers, &self.out, &self.options, &|_, _| {});
        lock(&self.first).take().map_or_else(again, Ok).map(Arc::new)
    }
}

impl ReviewSite {
    pub fn new(
        exercises: Vec<Exercise>,
        answers: PathBuf,
        out: PathBuf,
        report: Report,
        options: &Options,
    ) -> Result<Self, Error> {
        let (overrides, options) = (report.overrides().to_owned(), options.grading.clone());
        let (lang, first) = (options.lang, Mutex::new(Some(report)));
        let review =
            Review::new(FolderGrading { exercises, answers, out, options, first }, overrides);
        // This ties the first marks to the overrides as they are now, before anyone edits them.
        review.report(lang)?;
        Ok(ReviewSite { review, token: secret()?, lang })
    }

    pub fn link(&self, url: &str) -> String {
        format!("{url}t/{}/", self.token)
    }
}

impl Site for ReviewSite {
    fn reply(&self, request: &Request) -> Result<Reply, Refusal> {
        match &request.path()[..] {
            ["t", token, rest @ ..] if is_secret(token, &self.token) => {
                let place = Place {
                    home: self.link(&request.root),
                    form_token: &self.token,
                    has_overview: false,
                };
                let path = if rest.is_empty() { &["review"] } else { rest };
                self.review.reply(request, path, &place, request.lang(Some(self.lang)))
            }
            [] if !request.is_post => Ok(pages::page(
                request,
                request.lang(Some(self.lang)),
                "private.html",
                minijinja::context! { is_review => true },
            )),
            _ => pages::asset(request).ok_or(Refusal::NotFound),
        }
    }

    fn home(&self, request: &Request) -> String {
        match request.path()[..] {
            ["t", token, ..] if is_secret(token, &self.token) => self.link(&request.root),
            _ => request.root.clone(),
        }
    }

    fn form_token(&self) -> &str {
        &self.token
    }

    fn lang(&self) -> Option<Lang> {
        Some(self.lang)
    }
}

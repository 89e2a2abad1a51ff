//! Settling the answers that await review, for a class from any source.
//!
//! The overrides file is the only record of a decision. The marks are worked out from it again
//! after each one, just as `grade` would.

mod decide;
mod groups;
mod page;
mod site;

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use minijinja::context;

use super::http::{Refusal, Reply, Request};
use super::limits::lock;
use super::pages::fragment;
use crate::exercise::Lang;
use crate::files::{self, FileError, digest};
use crate::grade::{Error, Page, Report, Served};
pub(super) use page::own_mark;
pub(super) use site::ReviewSite;

/// A class that can be graded again.
pub(super) trait Grading: Send + Sync {
    /// A number that changes whenever the answers do.
    fn version(&self) -> Result<i64, Error>;

    /// The marks, by the overrides as they now are.
    fn grade(&self, lang: Lang) -> Result<Arc<Report>, Error>;
}

/// Where the review stands within a site.
pub(super) struct Place<'a> {
    /// The relative URL that the teacher's pages are under.
    pub home: String,
    pub form_token: &'a str,
    /// Whether there is a page at `home` to go back to.
    pub has_overview: bool,
}

/// Some marks, after the version of the answers and the digest of the overrides that they came from.
type Graded = ((i64, u128), Arc<Report>);

/// One decision, as the overrides file before and after it.
struct Edit {
    before: String,
    after: String,
}

impl Edit {
    fn id(&self) -> String {
        format!("{:x}", digest(self.after.as_bytes()))
    }
}

pub(super) struct Review {
    grading: Box<dyn Grading>,
    overrides: PathBuf,
    /// The last marks in each language.
    reports: Mutex<[Option<Graded>; Lang::ALL.len()]>,
    /// The decisions of this run, the latest last. Its lock lets one edit happen at a time.
    history: Mutex<Vec<Edit>>,
}

impl Review {
    pub fn new(grading: impl Grading + 'static, overrides: PathBuf) -> Review {
        Review {
            grading: Box::new(grading),
            overrides,
            reports: Mutex::default(),
            history: Mutex::default(),
        }
    }

    pub fn overrides(&self) -> &Path {
        &self.overrides
    }

    /// The text of the overrides, which is empty while there is no such file.
    fn decisions(&self) -> Result<String, FileError> {
        if self.overrides.exists() { files::read_text(&self.overrides) } else { Ok(String::new()) }
    }

    /// The marks as they now stand.
    pub fn report(&self, lang: Lang) -> Result<Arc<Report>, Error> {
        let mut reports = lock(&self.reports);
        let inputs = (self.grading.version()?, digest(self.decisions()?.as_bytes()));
        for report in reports.iter_mut() {
            report.take_if(|(from, _)| *from != inputs);
        }
        let (_, report) = match &mut reports[lang as usize] {
            Some(known) => known,
            none => none.insert((inputs, self.grading.grade(lang)?)),
        };
        Ok(Arc::clone(report))
    }

    /// The review page, and the pages and files that show the marks.
    pub fn reply(
        &self,
        request: &Request,
        path: &[&str],
        place: &Place,
        lang: Lang,
    ) -> Result<Reply, Refusal> {
        let report = || self.report(lang).map_err(unusable(lang));
        let written = |mut page: Page| {
            let links = context! { home => &place.home, has_home => place.has_overview, lang => lang.code(), is_class => path.len() == 1 };
            page.body =
                format!("{}<main>\n{}</main>", fragment(lang, "links.html", links), page.body);
            Reply::written_page(page.whole())
        };
        match (request.is_post, path) {
            (false, ["review"]) => self.page(request, &*report()?, place, None, lang),
            (true, ["review"]) => match self.decide(&request.form(), lang) {
                Ok(next) => {
                    let next = next.unwrap_or_default();
                    Ok(Reply::see_other(format!("{}review?lang={lang}#g{next}", place.home)))
                }
                Err(refusal) => {
                    let page = self.page(request, &*report()?, place, Some(&refusal), lang)?;
                    Ok(page.refusing(&refusal))
                }
            },
            (false, ["gradebook.csv"]) => Ok(Reply::csv("gradebook.csv", report()?.gradebook())),
            (false, ["class.html"]) => {
                let served = Served { has_student_pages: place.has_overview };
                report()?.served_class_page(served).map(written).map_err(unusable(lang))
            }
            (false, ["feedback", file]) => {
                let page = report()?.feedback_page(file.trim_end_matches(".html"));
                page.map_err(unusable(lang))?.map(written).ok_or(Refusal::NotFound)
            }
            _ => Err(Refusal::NotFound),
        }
    }
}

/// Makes the refusal for an error in the teacher's files.
fn unusable<E: Into<Error>>(lang: Lang) -> impl Fn(E) -> Refusal {
    move |error| Refusal::Unusable(error.into().text(lang))
}

//! The reasons for which a request is refused, and how each is reported.

use hyper::StatusCode;
use minijinja::context;
use serde_json::json;

use super::{Reply, Request};
use crate::serve::pages;
use crate::words::{Lang, say};

/// Why a request is not carried out.
#[derive(Clone, Debug)]
pub(in crate::serve) enum Refusal {
    /// The request is not what the route takes, for this reason.
    Malformed(String),
    /// There is no such page. An unknown link gets the same reply.
    NotFound,
    /// No exercise that is set has this id.
    NoExercise(String),
    /// No part that is set has this id.
    NoPart(String),
    /// The method is none of GET, HEAD and POST.
    Method,
    /// The `Host` header is not a name of this server.
    Host,
    /// A page of another site posted it.
    CrossSite,
    /// The closing time has passed.
    Closed,
    /// The exercise has changed since the page was loaded.
    Outdated,
    /// Another page has handed in an answer that this one has not shown.
    Conflict,
    /// The marks have not been released.
    NotReleased,
    /// The body, or an answer in it, is past its limit.
    TooLarge,
    /// The body did not arrive in time.
    TooSlow,
    /// The client is past its rate, or has too many costly answers waiting.
    TooFast,
    /// Too many connections are open.
    Busy,
    /// The file of answers could not be read or written, for this reason.
    Storage(String),
    /// A file of the teacher's has this error.
    Unusable(String),
    /// The server's own code failed.
    Internal,
}

impl Refusal {
    pub(super) fn status(&self) -> StatusCode {
        match self {
            Refusal::Malformed(_) => StatusCode::BAD_REQUEST,
            Refusal::NotFound | Refusal::NoExercise(_) | Refusal::NoPart(_) => {
                StatusCode::NOT_FOUND
            }
            Refusal::Method => StatusCode::METHOD_NOT_ALLOWED,
            Refusal::Host | Refusal::CrossSite | Refusal::Closed | Refusal::NotReleased => {
                StatusCode::FORBIDDEN
            }
            Refusal::Outdated | Refusal::Conflict => StatusCode::CONFLICT,
            Refusal::TooLarge => StatusCode::PAYLOAD_TOO_LARGE,
            Refusal::TooSlow => StatusCode::REQUEST_TIMEOUT,
            Refusal::TooFast => StatusCode::TOO_MANY_REQUESTS,
            Refusal::Busy | Refusal::Storage(_) => StatusCode::SERVICE_UNAVAILABLE,
            Refusal::Unusable(_) => StatusCode::UNPROCESSABLE_ENTITY,
            Refusal::Internal => StatusCode::INTERNAL_SERVER_ERROR,
        }
    }

    pub fn message(&self, lang: Lang) -> String {
        match self {
            Refusal::Malformed(cause) => say!(lang, "serve.refusal.malformed", cause),
            Refusal::NotFound => say!(lang, "serve.refusal.not_found"),
            Refusal::NoExercise(id) => say!(lang, "serve.refusal.no_exercise", id),
            Refusal::NoPart(id) => say!(lang, "serve.refusal.no_part", id),
            Refusal::Method => say!(lang, "serve.refusal.method"),
            Refusal::Host => say!(lang, "serve.refusal.host"),
            Refusal::CrossSite => say!(lang, "serve.refusal.cross_site"),
            Refusal::Closed => say!(lang, "serve.refusal.closed"),
            Refusal::Outdated => say!(lang, "serve.refusal.outdated"),
            Refusal::Conflict => say!(lang, "serve.refusal.conflict"),
            Refusal::NotReleased => say!(lang, "serve.refusal.not_released"),
            Refusal::TooLarge => say!(lang, "serve.refusal.too_large"),
            Refusal::TooSlow => say!(lang, "serve.refusal.too_slow"),
            Refusal::TooFast => say!(lang, "serve.refusal.too_fast"),
            Refusal::Busy => say!(lang, "serve.refusal.busy"),
            Refusal::Storage(cause) => say!(lang, "serve.refusal.storage", cause),
            Refusal::Unusable(cause) => cause.clone(),
            Refusal::Internal => say!(lang, "serve.refusal.fault"),
        }
    }

    /// The message, without the advice that is for students.
    pub fn for_teacher(&self, lang: Lang) -> String {
        match self {
            Refusal::Storage(cause) => say!(lang, "serve.teacher.not_saved", cause),
            _ => self.message(lang),
        }
    }

    /// Whether the same request may succeed in a moment.
    pub fn is_passing(&self) -> bool {
        matches!(self, Refusal::TooFast | Refusal::Busy | Refusal::Storage(_))
    }

    /// The refusal as a page for a person, or as `{"error": …}` for a script.
    pub(super) fn reply(&self, request: &Request, home: &str, lang: Lang) -> Reply {
        let message = self.message(lang);
        let reply = if request.wants_page {
            pages::page(request, lang, "refusal.html", context! { message, home })
        } else {
            Reply::json(&json!({ "error": message }))
        };
        reply.refusing(self)
    }
}

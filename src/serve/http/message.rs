//! Requests and replies, as the pages see them.

use std::net::IpAddr;

use hyper::body::Bytes;
use hyper::http::request::Parts;
use hyper::{Method, Response, StatusCode, header};
use jiff::Timestamp;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use serde::Serialize;

use super::Refusal;
use crate::words::Lang;

/// Our own pages load their script and style from this server, and nothing else from anywhere.
const OWN_PAGE: &str = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; \
    connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

/// The pages that `grade` writes hold their style, and have no script, form or outside file.
const WRITTEN_PAGE: &str = "default-src 'none'; style-src 'unsafe-inline'; form-action 'none'; \
    base-uri 'none'; frame-ancestors 'none'";

/// The headers of every reply. A link is a secret, so it is neither cached nor sent as a referrer.
const HEADERS: [(&str, &str); 6] = [
    ("cache-control", "no-store"),
    ("referrer-policy", "no-referrer"),
    ("x-content-type-options", "nosniff"),
    ("x-robots-tag", "noindex"),
    ("cross-origin-resource-policy", "same-origin"),
    ("cross-origin-opener-policy", "same-origin"),
];

const HTML: &str = "text/html; charset=utf-8";

/// The names and values of a query or a form.
#[derive(Debug, Default)]
pub(in crate::serve) struct Fields(Vec<(String, String)>);

impl Fields {
    fn parse(encoded: &[u8]) -> Fields {
        Fields(form_urlencoded::parse(encoded).into_owned().collect())
    }

    pub fn get(&self, name: &str) -> Option<&str> {
        let found = self.0.iter().find(|(own, _)| own == name);
        found.map(|(_, value)| value.as_str())
    }

    /// Whether the name of some field starts with `prefix`.
    pub fn has_prefix(&self, prefix: &str) -> bool {
        self.0.iter().any(|(name, _)| name.starts_with(prefix))
    }
}

/// A text as one segment of a path, or one value of a query.
pub(in crate::serve) fn encoded(text: &str) -> String {
    const RESERVED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'_').remove(b'.');
    utf8_percent_encode(text, RESERVED).to_string()
}

/// A request that has been read whole.
#[derive(Debug)]
pub(in crate::serve) struct Request {
    pub is_post: bool,
    pub query: Fields,
    pub body: Bytes,
    pub peer: IpAddr,
    /// When its body was whole. An answer counts from then, however long it waits for its turn.
    pub arrived: Timestamp,
    /// The relative URL of the first page. Links start with it, so a proxy may add any prefix.
    pub root: String,
    segments: Vec<String>,
    /// The first of the browser's languages that we have.
    preferred: Option<Lang>,
    /// Whether a person will see the reply as a page, rather than a script or a program.
    pub(super) wants_page: bool,
}

impl Request {
    pub(super) fn new(head: &Parts, peer: IpAddr) -> Request {
        let header = |name| head.headers.get(name).map_or("", |value| value.to_str().unwrap_or(""));
        let path = head.uri.path();
        let segments = path.split('/').filter(|segment| !segment.is_empty());
        let mut languages = header(header::ACCEPT_LANGUAGE).split(',');
        Request {
            is_post: head.method == Method::POST,
            query: Fields::parse(head.uri.query().unwrap_or_default().as_bytes()),
            body: Bytes::new(),
            peer,
            arrived: Timestamp::now(),
            root: "./".to_owned() + &"../".repeat(path.matches('/').count().saturating_sub(1)),
            segments: segments
                .map(|segment| percent_decode_str(segment).decode_utf8_lossy().into_owned())
                .collect(),
            preferred: languages.find_map(|tag| tag.trim().split(['-', ';']).next()?.parse().ok()),
            wants_page: header(header::ACCEPT).contains("text/html"),
        }
    }

    pub fn path(&self) -> Vec<&str> {
        self.segments.iter().map(String::as_str).collect()
    }

    pub fn form(&self) -> Fields {
        Fields::parse(&self.body)
    }

    /// The language that the user chose on a page, or else the teacher's, or else the browser's.
    pub fn lang(&self, teachers: Option<Lang>) -> Lang {
        let chosen = self.query.get("lang").and_then(|code| code.parse().ok());
        chosen.or(teachers).or(self.preferred).unwrap_or_default()
    }
}

/// What is sent back.
#[derive(Debug)]
pub(in crate::serve) struct Reply {
    status: StatusCode,
    content_type: &'static str,
    policy: &'static str,
    extra_header: Option<(header::HeaderName, String)>,
    body: Bytes,
}

impl Reply {
    pub fn new(content_type: &'static str, body: impl Into<Bytes>) -> Reply {
        Reply {
            status: StatusCode::OK,
            content_type,
            policy: OWN_PAGE,
            extra_header: None,
            body: body.into(),
        }
    }

    pub fn page(html: String) -> Reply {
        Reply::new(HTML, html)
    }

    /// A page that is complete in itself, such as those that `grade` writes.
    pub fn written_page(html: String) -> Reply {
        Reply { policy: WRITTEN_PAGE, ..Reply::page(html) }
    }

    pub fn json(value: &impl Serialize) -> Reply {
        let body = serde_json::to_vec(value).expect("our replies have only strings as keys");
        Reply::new("application/json", body)
    }

    /// A table for the browser to save under this name.
    pub fn csv(name: &str, table: impl Into<Bytes>) -> Reply {
        Reply::download("text/csv; charset=utf-8", name, table)
    }

    /// A file for the browser to save under this name.
    pub fn download(content_type: &'static str, name: &str, body: impl Into<Bytes>) -> Reply {
        let disposition = format!("attachment; filename=\"{}\"", encoded(name));
        Reply {
            extra_header: Some((header::CONTENT_DISPOSITION, disposition)),
            ..Reply::new(content_type, body)
        }
    }

    /// Sends the browser to a page after a form, so that reloading does not post the form again.
    pub fn see_other(url: String) -> Reply {
        Reply {
            status: StatusCode::SEE_OTHER,
            extra_header: Some((header::LOCATION, url)),
            ..Reply::page(String::new())
        }
    }

    /// The same reply, with the status of a refusal that it explains.
    pub fn refusing(self, refusal: &Refusal) -> Reply {
        let header = match refusal {
            Refusal::Method => Some((header::ALLOW, "GET, HEAD, POST")),
            Refusal::TooSlow => Some((header::CONNECTION, "close")),
            _ => refusal.is_passing().then_some((header::RETRY_AFTER, "2")),
        };
        let extra_header = header.map(|(name, value)| (name, value.to_owned()));
        Reply { status: refusal.status(), extra_header, ..self }
    }

    pub(super) fn into_response(self) -> Response<Bytes> {
        let mut response = Response::builder()
            .status(self.status)
            .header(header::CONTENT_TYPE, self.content_type)
            .header(header::CONTENT_SECURITY_POLICY, self.policy);
        for (name, value) in HEADERS {
            response = response.header(name, value);
        }
        if let Some((name, value)) = self.extra_header {
            response = response.header(name, value);
        }
        response.body(self.body).expect("our headers are ASCII")
    }
}

//! Pages in a browser: practice, an assignment that students hand in, and the teacher's review.
//!
//! Every page is made here, and works without its script. A student sees how an answer is read
//! before handing it in, and that reading is what gets marked. `docs/teachers/serve.md` is the manual.
//!
//! ```no_run
//! use casteljau::serve::{Options, Server};
//!
//! let server = Server::practice(None, &Options::default())?;
//! println!("{}", server.url());
//! server.run()?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod assignment;
mod backup;
mod course;
mod http;
mod limits;
mod pages;
mod practice;
mod questions;
mod review;

use std::io;
use std::net::{Ipv4Addr, SocketAddr, TcpListener};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver};
use std::sync::{Arc, Mutex};

use serde::Serialize;

use crate::exercise::{Exercise, Lang};
use crate::grade::{self, Error, Note};
use crate::words::{phrase, say};
use assignment::AssignmentSite;
pub use backup::Backup;
use http::{Address, Site};
use practice::PracticeSite;
use review::ReviewSite;

/// How to serve.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// Where to listen; port 0 picks a free one. By default only this machine can connect.
    pub listen: Option<SocketAddr>,
    /// The URL by which users reach the server, if it has a name or stands behind a proxy.
    pub public_url: Option<String>,
    /// The language that pages open in. By default it is the browser's.
    pub lang: Option<Lang>,
    /// When an assignment closes, as `2027-03-15 18:00` in this machine's time or as in RFC 3339.
    /// It replaces the time that is stored, unless it only repeats what was given last time: the
    /// teacher's page may have changed it since.
    pub closes: Option<String>,
    /// The title of an assignment, which is stored by the same rule.
    pub title: Option<String>,
    /// Whether an assignment may set other parts than its file does.
    pub change_parts: bool,
    /// The parts that are set, the seed and the budget, and for the teacher's pages the rest.
    pub grading: grade::Options,
}

/// A student's private link to an assignment.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Link {
    /// The student's id.
    pub student: String,
    /// The URL of their pages.
    pub link: String,
}

/// A server that is listening, and answers once it is [run](Server::run).
pub struct Server {
    listener: TcpListener,
    address: Address,
    site: Arc<dyn Site>,
    purpose: Purpose,
    links: Vec<Link>,
    notes: Vec<Note>,
    /// What goes wrong while an assignment runs. The mutex only keeps a server `Sync`.
    alerts: Option<Mutex<Receiver<Note>>>,
}

/// What a server is for, with the teacher's private link if it has one.
enum Purpose {
    Practice,
    Assignment(String),
    Review(String),
}

impl Server {
    /// The port that a server listens on unless it is told otherwise.
    pub const USUAL_PORT: u16 = 8642;

    /// Practice on an exercise file or a folder of them, or with `None` on the built-in course.
    /// The files are read again whenever they change, and nothing is stored.
    ///
    /// # Errors
    /// If there is no such file or folder, or the address cannot be used. An error within an
    /// exercise is shown on its page.
    pub fn practice(exercises: Option<&Path>, options: &Options) -> Result<Server, Error> {
        let site = PracticeSite::new(exercises, options)?;
        let (listener, address) = listen(options, true)?;
        Ok(Server {
            notes: Vec::from_iter(exposure(&listener, options)),
            listener,
            address,
            site: Arc::new(site),
            purpose: Purpose::Practice,
            links: Vec::new(),
            alerts: None,
        })
    }

    /// An assignment for the students of a `roster`, which is kept in the SQLite file `data`.
    /// That file is made if it is not there, and [`grade`](grade::grade) takes it as its answers.
    ///
    /// # Errors
    /// If a file or the address cannot be used, some student's variant cannot be worked out,
    /// another server has the file, or the file sets other parts.
    pub fn assignment(
        exercises: Option<&Path>,
        roster: &Path,
        data: &Path,
        options: &Options,
    ) -> Result<Server, Error> {
        // The links hold the port, so another one will not do.
        let (listener, address) = listen(options, false)?;
        let (sender, alerts) = mpsc::channel();
        let (site, links, notes) =
            AssignmentSite::open(exercises, roster, data, address.url(), options, sender)?;
        Ok(Server {
            notes: notes.into_iter().chain(exposure(&listener, options)).collect(),
            purpose: Purpose::Assignment(site.teacher_link()),
            links,
            alerts: Some(alerts.into()),
            listener,
            address,
            site: Arc::new(site),
        })
    }

    /// The page on which a teacher settles the `answers` that await review. Each decision is
    /// written to the overrides, and the class is then graded into `out` again.
    ///
    /// # Errors
    /// If the class cannot be graded, or the address cannot be used.
    pub fn review(
        exercises: Vec<Exercise>,
        answers: PathBuf,
        out: PathBuf,
        report: grade::Report,
        options: &Options,
    ) -> Result<Server, Error> {
        let (listener, address) = listen(options, true)?;
        let site = ReviewSite::new(exercises, answers, out, report, options)?;
        Ok(Server {
            purpose: Purpose::Review(site.link(address.url())),
            notes: Vec::from_iter(exposure(&listener, options)),
            listener,
            address,
            site: Arc::new(site),
            links: Vec::new(),
            alerts: None,
        })
    }

    /// The page to start from, which ends in `/`. That of a review is the teacher's private link.
    pub fn url(&self) -> &str {
        match &self.purpose {
            Purpose::Review(link) => link,
            Purpose::Practice | Purpose::Assignment(_) => self.address.url(),
        }
    }

    /// The teacher's private link to an assignment.
    pub fn teacher_link(&self) -> Option<&str> {
        match &self.purpose {
            Purpose::Assignment(link) => Some(link),
            Purpose::Practice | Purpose::Review(_) => None,
        }
    }

    /// The students' links to an assignment, in the order of the roster.
    pub fn links(&self) -> &[Link] {
        &self.links
    }

    /// What the teacher should know.
    pub fn notes(&self) -> &[Note] {
        &self.notes
    }

    /// A few lines that say where the pages are.
    pub fn summary(&self, lang: Lang) -> String {
        let mut lines = match &self.purpose {
            Purpose::Practice => vec![say!(lang, "serve.command.practice", url = self.url())],
            Purpose::Review(url) => vec![say!(lang, "serve.command.review", url)],
            Purpose::Assignment(url) => {
                let links = self.links.iter().map(|it| format!("  {}  {}", it.link, it.student));
                let mut lines = vec![say!(lang, "serve.command.links")];
                lines.extend(links.chain([say!(lang, "serve.command.teacher", url)]));
                lines
            }
        };
        lines.push(say!(lang, "serve.command.stop"));
        lines.join("\n")
    }

    /// Answers requests until the process ends. Ending it at any moment loses nothing.
    ///
    /// # Errors
    /// If the system gives it no threads or no socket to wait on.
    pub fn run(self) -> io::Result<()> {
        http::run(self.listener, self.address, self.site)
    }

    /// As [`Server::run`], and calls `alert` on another thread when the file of an assignment
    /// begins to fail, as it does on a full disk.
    ///
    /// # Errors
    /// As [`Server::run`].
    pub fn run_with_alerts(mut self, alert: impl FnMut(Note) + Send + 'static) -> io::Result<()> {
        if let Some(alerts) = self.alerts.take() {
            std::thread::Builder::new()
                .spawn(move || limits::lock(&alerts).iter().for_each(alert))?;
        }
        self.run()
    }
}

/// Opens the socket. If `any_port` will do and the usual one is taken, it picks a free one.
fn listen(options: &Options, any_port: bool) -> Result<(TcpListener, Address), Error> {
    let public = options.public_url.as_deref().map(|url| {
        Address::parse(url)
            .ok_or_else(|| Error::at("--public-url", phrase!("serve.command.bad_url")))
    });
    let public = public.transpose()?;
    let address = options.listen.unwrap_or((Ipv4Addr::LOCALHOST, Server::USUAL_PORT).into());
    let listener = match http::bind(address) {
        Err(_) if any_port && options.listen.is_none() => {
            http::bind((Ipv4Addr::LOCALHOST, 0).into())
        }
        bound => bound,
    };
    let bound = listener.and_then(|listener| Ok((listener.local_addr()?, listener)));
    let (socket, listener) = bound.map_err(|cause| {
        Error::at("--listen", phrase!("serve.command.cannot_listen", address, cause))
    })?;
    Ok((listener, public.unwrap_or_else(|| Address::of(socket))))
}

/// A warning if other machines can connect, and do so in the clear.
fn exposure(listener: &TcpListener, options: &Options) -> Option<Note> {
    let is_local = listener.local_addr().is_ok_and(|it| it.ip().is_loopback());
    let has_tls = options.public_url.as_ref().is_some_and(|url| url.starts_with("https:"));
    (!is_local && !has_tls).then(|| Note::warning(phrase!("serve.command.exposed")))
}

/// 128 bits from the system's generator, for a link that cannot be guessed.
fn secret() -> Result<String, Error> {
    let mut bytes = [0; 16];
    getrandom::fill(&mut bytes).map_err(|cause| Error::at("getrandom", cause))?;
    Ok(format!("{:032x}", u128::from_le_bytes(bytes)))
}

/// Whether a secret is right. Digests are compared, so the time taken tells nothing about it.
fn is_secret(given: &str, secret: &str) -> bool {
    crate::files::digest(given.as_bytes()) == crate::files::digest(secret.as_bytes())
}

//! `casteljau serve`, and what it shares with `grade --review`.

use std::io::{self, IsTerminal};
use std::net::{IpAddr, Ipv4Addr, SocketAddr, ToSocketAddrs};
use std::path::PathBuf;

use casteljau::exercise::Lang;
use casteljau::serve::{Options, Server};
use serde_json::json;

use super::class::{Selection, failure, tell};
use super::{Context, Outcome, Status};

/// Open practice pages in a browser, or collect an assignment
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  casteljau serve
  casteljau serve exercises --lang es
  casteljau serve exercises --roster class.csv --data week1.db --closes '2027-03-15 18:00'

Practice stores nothing. An assignment is kept in its file, which `casteljau grade` takes as the answers.")]
#[command(
    mut_arg("parts", |arg| arg.help("The exercises or parts to set, in order, separated by commas [default: all]")),
    mut_arg("seed", |arg| arg.help("Fixes each student's variant; give an assignment a large secret one, which it remembers")),
    mut_arg("lang", |arg| arg.help("The language that pages open in, es or en [default: the browser's]"))
)]
pub struct Args {
    /// An exercise file or a folder of them [default: the built-in course]
    exercises: Option<PathBuf>,
    #[command(flatten)]
    selection: Selection,
    #[command(flatten)]
    browser: Browser,
    /// The address by which students reach the server, if it has a name or stands behind a proxy
    #[arg(long, value_name = "URL")]
    public_url: Option<String>,
    /// Who is in the class: a table, or an id on each line
    #[arg(long, value_name = "FILE", requires = "data", help_heading = "An assignment")]
    roster: Option<PathBuf>,
    /// The SQLite file that keeps the links and the answers; it is made if it is not there
    #[arg(long, value_name = "FILE", requires = "roster", help_heading = "An assignment")]
    data: Option<PathBuf>,
    /// When it closes, as '2027-03-15 18:00' in this machine's time; your page can change it, and the same flag does not undo that
    #[arg(long, value_name = "TIME", requires = "data", help_heading = "An assignment")]
    closes: Option<String>,
    /// What the pages call it; your page can change it [default: the name of the data]
    #[arg(long, value_name = "TEXT", requires = "data", help_heading = "An assignment")]
    title: Option<String>,
    /// Set other parts than its file does, which changes everybody's total
    #[arg(long, requires = "data", help_heading = "An assignment")]
    change_parts: bool,
    /// The roster's column of ids [default: student, email, ID number, user name or name]
    #[arg(long, value_name = "COLUMN", requires = "roster", help_heading = "An assignment")]
    student_column: Option<String>,
    /// Scale the gradebook's totals so that full marks are N
    #[arg(long, value_name = "N", requires = "data", value_parser = super::grade::maximum, help_heading = "An assignment")]
    out_of: Option<casteljau::Rational>,
    /// Your own decisions [default: beside the data, as NAME.overrides.toml]
    #[arg(long, value_name = "FILE", requires = "data", help_heading = "An assignment")]
    overrides: Option<PathBuf>,
}

/// Where the pages are served, and whether they are opened.
#[derive(clap::Args)]
pub struct Browser {
    /// The address or the port to listen on; port 0 picks a free one [default: 127.0.0.1:8642]
    #[arg(long, value_name = "ADDRESS", value_parser = address)]
    pub listen: Option<SocketAddr>,
    /// Print the address of the pages, but do not open a browser
    #[arg(long)]
    no_open: bool,
}

fn address(text: &str) -> Result<SocketAddr, &'static str> {
    let port = || text.parse::<u16>().ok().map(|port| (Ipv4Addr::LOCALHOST, port).into());
    let host = || text.parse::<IpAddr>().ok().map(|host| (host, Server::USUAL_PORT).into());
    port()
        .or_else(host)
        .or_else(|| text.to_socket_addrs().ok()?.min())
        .ok_or("write an address and a port, such as 127.0.0.1:8080")
}

pub fn run(args: Args, context: &mut Context) -> Outcome {
    let mut options = Options::default();
    options.listen = args.browser.listen;
    options.public_url = args.public_url;
    options.lang = args.selection.lang;
    options.closes = args.closes;
    options.title = args.title;
    options.change_parts = args.change_parts;
    options.grading.parts = args.selection.parts;
    options.grading.seed = args.selection.seed;
    options.grading.budget = context.budget;
    options.grading.layout.student_column = args.student_column;
    options.grading.out_of = args.out_of;
    options.grading.overrides = args.overrides;
    let (exercises, lang) = (args.exercises.as_deref(), options.lang.unwrap_or_default());
    let server = match args.roster.zip(args.data) {
        Some((roster, data)) => Server::assignment(exercises, &roster, &data, &options),
        None => Server::practice(exercises, &options),
    };
    args.browser.serve(server.map_err(|error| failure(error, lang))?, lang, context)
}

impl Browser {
    /// Says where the pages are, opens them for a person at a terminal, and serves them.
    pub fn serve(&self, server: Server, lang: Lang, context: &mut Context) -> Outcome {
        tell(server.notes(), lang);
        if context.json {
            let mut first = json!({ "url": server.url() });
            if let Some(link) = server.teacher_link() {
                first["teacher"] = link.into();
            }
            context.out.json(&first)?;
            server.links().iter().try_for_each(|link| context.out.json(link))?;
        } else {
            context.out.line(server.summary(lang))?;
        }
        context.out.flush()?;
        // An assignment's link is a lasting secret, and other users can see a browser's arguments.
        let is_wanted = !self.no_open && !context.json && server.teacher_link().is_none();
        if is_wanted && io::stdout().is_terminal() {
            // The address is printed, so a machine without a browser loses nothing.
            let _ = open::that_detached(server.url());
        }
        server.run_with_alerts(move |note| tell(&[note], lang))?;
        Ok(Status::Success)
    }
}

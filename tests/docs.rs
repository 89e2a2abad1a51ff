//! The manual is right: every `console` example prints what its page shows, and every link resolves.

#![cfg(feature = "cli")]

mod common;

use std::fs;
use std::path::{Path, PathBuf};

use common::Folder;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// A Markdown file, split at its code fences.
struct Page {
    path: PathBuf,
    /// The lines outside the fences.
    prose: String,
    /// The info string and the contents of each fenced block.
    blocks: Vec<(String, String)>,
}

impl Page {
    fn read(path: PathBuf) -> Self {
        let text = fs::read_to_string(&path).unwrap();
        Page::parse(path, &text)
    }

    fn parse(path: PathBuf, text: &str) -> Self {
        let mut page = Page { path, prose: String::new(), blocks: Vec::new() };
        let mut lines = text.lines();
        while let Some(line) = lines.next() {
            let start = line.trim_start();
            if !start.starts_with("```") && !start.starts_with("~~~") {
                page.prose += &format!("{line}\n");
                continue;
            }
            let indent = &line[..line.len() - start.len()];
            let info = start.trim_start_matches(['`', '~']);
            let fence = &start[..start.len() - info.len()];
            let mut contents = String::new();
            loop {
                let Some(line) = lines.next() else {
                    panic!("{}: a fence is not closed", page.path.display());
                };
                if line.trim() == fence {
                    break;
                }
                contents += &format!("{}\n", line.strip_prefix(indent).unwrap_or(line));
            }
            page.blocks.push((info.trim().to_owned(), contents));
        }
        page
    }

    /// Runs the examples in one temporary folder, and describes each that fails. A prompt in any
    /// other kind of block fails too, since it looks like an example and would not be run.
    fn failed_examples(&self) -> Vec<String> {
        let folder = Folder::new();
        let mut failures = Vec::new();
        for (info, contents) in &self.blocks {
            let session = format!("\n{contents}");
            if info != "console" {
                if session.contains("\n$ ") {
                    failures.push(format!("a prompt outside a console block:{session}"));
                }
            } else if let Some(session) = session.trim_end().strip_prefix("\n$ ") {
                failures.extend(session.split("\n$ ").filter_map(|example| {
                    let (command, shown) = example.split_once('\n').unwrap_or((example, ""));
                    match run(&folder, command) {
                        Ok(printed) if printed.trim_end() == shown.trim_end() => None,
                        Ok(printed) => Some(format!("{command}\nprints\n{printed}not\n{shown}")),
                        Err(reason) => Some(format!("{command}\ncannot be run: {reason}")),
                    }
                }));
            } else {
                failures.push(format!("a console block must start with a prompt:{session}"));
            }
        }
        failures
    }

    /// The targets of inline links, link definitions and HTML attributes, other than web addresses.
    fn relative_links(&self) -> Vec<String> {
        let outside_code = |paragraph: &str| paragraph.split('`').step_by(2).collect::<String>();
        let text: String = self.prose.split_inclusive("\n\n").map(outside_code).collect();
        let inline = ["](", "src=\"", "href=\""].into_iter().flat_map(|s| text.split(s).skip(1));
        let definitions = text.lines().filter_map(|line| line.strip_prefix('[')?.split_once("]: "));
        inline
            .chain(definitions.map(|(_, rest)| rest))
            .filter_map(|rest| rest.split([')', '"', ' ']).next())
            .filter(|target| !target.contains("://"))
            .map(str::to_owned)
            .collect()
    }

    /// The anchors that GitHub gives the headings.
    fn anchors(&self) -> Vec<String> {
        let mut anchors = Vec::new();
        for heading in self.prose.lines().filter(|line| line.starts_with('#')) {
            let mut slug = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
            slug.retain(|c| c.is_alphanumeric() || "-_".contains(c));
            let mut names =
                (0..).map(|n| if n == 0 { slug.clone() } else { format!("{slug}-{n}") });
            anchors.push(names.find(|name| !anchors.contains(name)).unwrap());
        }
        anchors
    }

    fn broken_links(&self) -> Vec<String> {
        let resolves = |link: &str| {
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let path = self.path.parent().unwrap().join(file);
            let is_in = |page: &Page| anchor.is_empty() || page.anchors().contains(&anchor.into());
            if file.is_empty() {
                is_in(self)
            } else {
                path.exists() && (anchor.is_empty() || is_in(&Page::read(path)))
            }
        };
        self.relative_links().into_iter().filter(|link| !resolves(link)).collect()
    }
}

/// Splits a command into words as a POSIX shell does, and refuses what a shell would expand.
fn words(command: &str) -> Result<Vec<String>, String> {
    let (mut words, mut word, mut is_quoted) = (Vec::new(), None::<String>, false);
    for c in command.chars() {
        match c {
            '\'' => {
                is_quoted = !is_quoted;
                word.get_or_insert_default();
            }
            ' ' if !is_quoted => words.extend(word.take()),
            _ if is_quoted || c.is_alphanumeric() || "-_./,=:+|".contains(c) => {
                word.get_or_insert_default().push(c);
            }
            _ => return Err(format!("put `{c}` in single quotes")),
        }
    }
    if is_quoted {
        return Err("a quote is not closed".into());
    }
    words.extend(word);
    Ok(words)
}

/// What `casteljau …` or `printf '…' | casteljau …` prints: standard output, then standard error.
/// An argument that starts with `examples/` is that file of the repository.
fn run(folder: &Folder, command: &str) -> Result<String, String> {
    let locate = |word: String| {
        if word.starts_with("examples/") { format!("{ROOT}/{word}") } else { word }
    };
    let words: Vec<_> = words(command)?.into_iter().map(locate).collect();
    let words: Vec<_> = words.iter().map(String::as_str).collect();
    let (input, args) = match &words[..] {
        ["casteljau", args @ ..] => (String::new(), args),
        ["printf", text, "|", "casteljau", args @ ..] => (text.replace("\\n", "\n"), args),
        _ => return Err("only `casteljau` is run, alone or after `printf '…' |`".into()),
    };
    let run = folder.run_with_input(args, input);
    Ok(run.stdout + &run.stderr)
}

fn markdown_files(path: PathBuf) -> Vec<PathBuf> {
    if path.is_dir() && !path.ends_with("node_modules") {
        let entries = fs::read_dir(path).unwrap();
        entries.flat_map(|entry| markdown_files(entry.unwrap().path())).collect()
    } else {
        Vec::from_iter(path.extension().is_some_and(|ending| ending == "md").then_some(path))
    }
}

fn pages() -> Vec<Page> {
    let places = ["README.md", "CONTRIBUTING.md", "docs", "examples", "locales"];
    let files = places.into_iter().flat_map(|place| markdown_files(Path::new(ROOT).join(place)));
    files.map(Page::read).collect()
}

fn assert_none(errors: fn(&Page) -> Vec<String>) {
    let mut report = String::new();
    for page in pages() {
        for error in errors(&page) {
            report += &format!("\n{}: {error}\n", page.path.display());
        }
    }
    assert!(report.is_empty(), "{report}");
}

#[test]
fn every_console_example_prints_what_is_shown() {
    assert!(pages().iter().flat_map(|page| &page.blocks).any(|(info, _)| info == "console"));
    assert_none(Page::failed_examples);
}

#[test]
fn every_link_resolves() {
    assert_none(Page::broken_links);
}

/// The tour is also the crate's front page in rustdoc, which has none of the other pages.
#[test]
fn the_tour_links_to_no_file() {
    let mut links = Page::read(Path::new(ROOT).join("docs/library/tour.md")).relative_links();
    links.retain(|link| !link.starts_with('#'));
    assert!(links.is_empty(), "{links:?}");
}

#[test]
fn a_wrong_example_is_caught() {
    for (info, session, failures) in [
        ("console", "$ casteljau eval '1 + 1'\n2", 0),
        ("console", "$ casteljau eval '1 + 1'\n3", 1),
        ("console", "$ casteljau eval 1\n1\n$ casteljau eval 2\n$ casteljau eval 3\n3\n4", 2),
        ("console", "$ casteljau eval 2*3\n6", 1),
        ("console", "$ casteljau eval '1\n1", 1),
        ("console", "$ echo 1\n1", 1),
        ("console", "casteljau eval 1\n1", 1),
        ("sh", "$ casteljau eval 1\n1", 1),
    ] {
        let page = Page::parse(PathBuf::new(), &format!("```{info}\n{session}\n```"));
        assert_eq!(page.failed_examples().len(), failures, "{session}");
    }
}

#[test]
fn a_broken_link_is_caught() {
    let text = "# A `b`, c\n# A b c\n\
        [1](#a-b-c) [2](#a-b-c-1) [3](README.md#limits) [4](https://example.org) `L[0](t)`\n\
        [5](#a) [6](lost.md) [7](README.md#lost) <img src=\"lost.png\">\n\
        [8]: lost.txt";
    let broken = Page::parse(Path::new(ROOT).join("page.md"), text).broken_links();
    assert_eq!(broken, ["#a", "lost.md", "README.md#lost", "lost.png", "lost.txt"]);
}

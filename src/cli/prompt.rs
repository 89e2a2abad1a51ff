//! The prompt of `casteljau eval`: editing, history, completion of names, and Ctrl-C.

use std::collections::BTreeSet;
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;
use std::{env, thread};

use casteljau::engine::{Engine, functions};
use rustyline::completion::{Completer, extract_word};
use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{Behavior, CompletionType, Config, Editor};

use super::Failure;
use super::output::note;

const HELP: &str = "Type an expression, `name = …` or `f(t) = …`.\n\
                    Tab completes a name, `help NAME` describes a function, and Ctrl-D leaves.";

/// As much as the main thread has, for which the limit on nesting was chosen.
const STACK_BYTES: usize = 8 << 20;

pub struct Prompt {
    editor: Editor<Names, FileHistory>,
    /// `None` if the history cannot be kept.
    history: Option<PathBuf>,
    interrupted: Arc<AtomicBool>,
}

impl Prompt {
    pub fn new() -> Result<Self, Failure> {
        let config = Config::builder().behavior(Behavior::PreferTerm).max_history_size(1000)?;
        let mut editor = Editor::with_config(config.completion_type(CompletionType::List).build())?;
        let history = env::home_dir().map(|home| home.join(".casteljau_history"));
        // The first run has no history to load, and any other failure shows when a line is saved.
        let _ = history.as_ref().map(|path| editor.load_history(path));
        let interrupted = Arc::default();
        signal_hook::flag::register(signal_hook::consts::SIGINT, Arc::clone(&interrupted))?;
        note(HELP);
        Ok(Prompt { editor, history, interrupted })
    }

    /// The next line for the engine, or `None` when the user leaves.
    pub fn read(&mut self, engine: &Engine) -> Result<Option<String>, Failure> {
        let names = functions().map(|function| format!("{}(", function.name()));
        self.editor.set_helper(Some(Names(names.chain(engine.bound_names().cloned()).collect())));
        loop {
            let line = match self.editor.readline("> ") {
                Err(ReadlineError::Interrupted) => continue,
                Err(ReadlineError::Eof) => return Ok(None),
                line => line?,
            };
            self.editor.add_history_entry(&line)?;
            if let Some(Err(error)) = self.history.as_ref().map(|it| self.editor.append_history(it))
            {
                note(format_args!("warning: the history cannot be saved: {error}"));
                self.history = None;
            }
            match line.split_whitespace().collect::<Vec<_>>()[..] {
                [word, ..] if engine.get(word).is_some() => return Ok(Some(line)),
                ["exit" | "quit"] => return Ok(None),
                ["help"] => note(HELP),
                ["help", name] => {
                    match functions().find(|f| f.name() == name.trim_end_matches('(')) {
                        Some(f) => {
                            note(format_args!("{}\n    {}", f.usages().join(", "), f.help()))
                        }
                        None => note(format_args!("there is no function `{name}`")),
                    }
                }
                _ => return Ok(Some(line)),
            }
        }
    }

    /// What `work` gives, unless it panics or the user presses Ctrl-C. Work that is abandoned goes
    /// on unseen until its budget ends.
    pub fn wait_for<T: Send + 'static>(
        &self,
        work: impl FnOnce() -> T + Send + 'static,
    ) -> Result<Option<T>, Failure> {
        self.interrupted.store(false, Ordering::Relaxed);
        let (sender, receiver) = mpsc::channel();
        thread::Builder::new()
            .stack_size(STACK_BYTES)
            .spawn(move || sender.send(work()).is_ok())?;
        while !self.interrupted.load(Ordering::Relaxed) {
            match receiver.recv_timeout(Duration::from_millis(50)) {
                Err(RecvTimeoutError::Timeout) => {}
                outcome => return Ok(outcome.ok()),
            }
        }
        note("\ninterrupted");
        Ok(None)
    }
}

/// The bound names, and the functions with their opening bracket.
struct Names(BTreeSet<String>);

impl Completer for Names {
    type Candidate = String;

    fn complete(
        &self,
        line: &str,
        cursor: usize,
        _: &rustyline::Context,
    ) -> rustyline::Result<(usize, Vec<String>)> {
        let (_, word) = extract_word(line, cursor, None, |c| !c.is_alphanumeric() && c != '_');
        // Leading digits are a factor, as in `2sqrt(3)`.
        let word = word.trim_start_matches(|c: char| c.is_ascii_digit());
        let names = self.0.iter().filter(|name| name.starts_with(word));
        Ok((cursor - word.len(), names.cloned().collect()))
    }
}

impl rustyline::Helper for Names {}
impl rustyline::highlight::Highlighter for Names {}
impl rustyline::validate::Validator for Names {}
impl rustyline::hint::Hinter for Names {
    type Hint = String;
}

//! `casteljau eval`.

use std::io::{self, BufRead, BufReader, IsTerminal, Read};

use casteljau::engine::{Engine, Style, Value};
use casteljau::notation::{Diagnostic, Located};
use casteljau::{Limit, files};
use serde_json::json;

use super::failure::warn;
use super::prompt::Prompt;
use super::{Context, Failure, Outcome, Status};

/// Evaluate an expression exactly
#[derive(clap::Args)]
#[command(after_help = "Examples:
  casteljau eval
  casteljau eval 'bezier({(0,1), (1,0), (2,0)}, {1, 4/5, 1})(1/3)'
  printf 'c = bezier({0, 1, 3})\\nc(t)\\n' | casteljau eval - --factor

`casteljau functions` lists the functions.")]
pub struct Args {
    /// The expression, or `-` for lines on standard input, where `name = …` binds a name and `f(t) = …` defines a function [default: a prompt for such lines]
    #[arg(allow_hyphen_values = true)]
    expr: Option<String>,
    /// Print formulas factored, not expanded
    #[arg(long)]
    factor: bool,
    /// Print every number as a decimal, correctly rounded to N digits after the point
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(..=Limit::Exponent.most() as i64))]
    digits: Option<u32>,
    /// Print LaTeX, for math mode with `amsmath`
    #[arg(long)]
    latex: bool,
    /// What the symbols satisfy, such as 's^2 + c^2 == 1' or '0 < w < 1'; may be repeated
    #[arg(long, value_name = "CONDITION", allow_hyphen_values = true)]
    assume: Vec<String>,
}

struct Calculator<'a> {
    engine: Engine,
    printer: Printer,
    context: &'a mut Context,
    status: Status,
}

#[derive(Clone, Copy)]
struct Printer {
    style: Style,
    latex: bool,
    json: bool,
}

/// What came of a line: its warnings, and its printed value if it has one.
type Answer = (Vec<Diagnostic>, Result<Option<String>, Diagnostic>);

pub fn run(args: Args, context: &mut Context) -> Outcome {
    let mut engine = Engine::new().with_budget(context.budget);
    for equation in &args.assume {
        engine.assume(equation).map_err(|error| error.located("--assume", equation))?;
    }
    let style = if context.json && !args.latex { Style::JSON } else { Style::TEXT };
    let style = if args.factor { style.factored() } else { style };
    let style = args.digits.map_or(style, |digits| style.decimal(digits));
    let printer = Printer { style, latex: args.latex, json: context.json };
    let mut calculator = Calculator { engine, printer, context, status: Status::Success };
    match args.expr.as_deref() {
        None if io::stdin().is_terminal() => return calculator.prompt(),
        None | Some("-") => calculator.standard_input()?,
        Some(expr) => {
            let (engine, mut warnings) = (&calculator.engine, Vec::new());
            let value = engine.eval_with_warnings(expr, &mut warnings);
            let printed = value.and_then(|value| printer.print(engine, &value)).map(Some);
            calculator.answer((warnings, printed), |error| error.located("expression", expr))?;
        }
    }
    Ok(calculator.status)
}

impl Printer {
    fn print(self, engine: &Engine, value: &Value) -> Result<String, Diagnostic> {
        if !self.latex {
            return engine.print(value, self.style);
        }
        let latex = engine.latex(value, self.style)?;
        Ok(if self.json { json!(latex).to_string() } else { latex })
    }

    fn run_line(self, engine: &mut Engine, line: &str) -> Answer {
        let mut warnings = Vec::new();
        let value = engine.run_with_warnings(line, &mut warnings);
        (warnings, value.and_then(|value| value.map(|it| self.print(engine, &it)).transpose()))
    }
}

impl Calculator<'_> {
    /// Answers a person at a terminal, who has seen each error, so that none sets the exit status.
    fn prompt(&mut self) -> Outcome {
        let (mut prompt, mut number) = (Prompt::new()?, 0);
        while let Some(line) = prompt.read(&self.engine)? {
            number += 1;
            // The line works on a copy, so that one which is abandoned changes no name.
            let (mut engine, printer, text) = (self.engine.clone(), self.printer, line.clone());
            let work = move || (printer.run_line(&mut engine, &text), engine);
            if let Some((answer, engine)) = prompt.wait_for(work)? {
                self.engine = engine;
                self.answer(answer, |error| error.located("input", &line).at_line(number))?;
            }
            self.context.out.flush()?;
        }
        Ok(Status::Success)
    }

    /// Answers each line before waiting for the next, so that a person or a program can converse.
    fn standard_input(&mut self) -> Result<(), Failure> {
        let unreadable = |error| Failure::new(format_args!("cannot read standard input: {error}"));
        let mut input = utf8_input().map_err(unreadable)?;
        let mut bytes = Vec::new();
        for number in 1.. {
            if input.buffer().is_empty() {
                self.context.out.flush()?;
            }
            bytes.clear();
            // One byte past the limit is enough for the engine to refuse the line.
            let length = input
                .by_ref()
                .take(Limit::Length.most() + 1)
                .read_until(b'\n', &mut bytes)
                .map_err(unreadable)?;
            if length == 0 || self.context.out.is_closed() {
                break;
            }
            if length as u64 > Limit::Length.most() && !bytes.ends_with(b"\n") {
                input.skip_until(b'\n').map_err(unreadable)?;
            }
            let line = files::decode(&bytes)
                .unwrap_or_else(|_| String::from_utf8_lossy(&bytes).into_owned());
            let answer = self.printer.run_line(&mut self.engine, &line);
            self.answer(answer, |error| error.located("input", &line).at_line(number))?;
        }
        Ok(())
    }

    /// Prints the warnings, on standard error, and then the value or the error, if there is one.
    fn answer(
        &mut self,
        (warnings, printed): Answer,
        locate: impl Fn(Diagnostic) -> Located,
    ) -> Result<(), Failure> {
        for warning in warnings {
            self.context.out.flush()?;
            warn(&locate(warning));
        }
        let error = match printed {
            Ok(None) => return Ok(()),
            Ok(Some(text)) => return self.context.out.line(text),
            Err(error) => locate(error),
        };
        self.status = Status::BadInput;
        if self.context.json {
            let (line, column) = error.position();
            let (message, hint) = (&error.diagnostic.message, &error.diagnostic.hint);
            self.context
                .out
                .json(&json!({ "error": message, "line": line, "column": column, "hint": hint }))?;
        }
        self.context.out.flush()?;
        Failure::from(error).report();
        Ok(())
    }
}

/// Standard input. If it is UTF-16, as PowerShell may write it, it is read whole and converted.
fn utf8_input() -> io::Result<BufReader<Box<dyn Read>>> {
    let mut stdin = io::stdin().lock();
    if !matches!(stdin.fill_buf()?, [0xff, 0xfe, ..] | [0xfe, 0xff, ..]) {
        return Ok(BufReader::new(Box::new(stdin)));
    }
    let mut bytes = Vec::new();
    if stdin.take(Limit::FileSize.most() + 1).read_to_end(&mut bytes)? as u64
        > Limit::FileSize.most()
    {
        return Err(io::Error::other(Limit::FileSize));
    }
    Ok(BufReader::new(Box::new(io::Cursor::new(files::decode(&bytes)?))))
}

//! `casteljau eval`.

use std::io::{self, BufRead, BufReader, Read};

use casteljau::engine::{Engine, Style, Value};
use casteljau::notation::{Diagnostic, Located};
use casteljau::{Limit, files};
use serde_json::json;

use super::failure::warn;
use super::{Context, Failure, Outcome, Status};

/// Evaluate an expression exactly
#[derive(clap::Args)]
#[command(after_help = "Examples:
  casteljau eval 'bezier({(0,1), (1,0), (2,0)}, {1, 4/5, 1})(1/3)'
  printf 'c = bezier({0, 1, 3})\\nc(t)\\n' | casteljau eval - --factor

`casteljau functions` lists the functions.")]
pub struct Args {
    /// The expression, or `-` for lines on standard input, where `name = …` binds a name and `f(t) = …` defines a function
    #[arg(allow_hyphen_values = true)]
    expr: String,
    /// Print formulas factored, not expanded
    #[arg(long)]
    factor: bool,
    /// Print every number as a decimal, correctly rounded to N digits after the point
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(..=Limit::Exponent.most() as i64))]
    digits: Option<u32>,
    /// What the symbols satisfy, such as 's^2 + c^2 == 1' or '0 < w < 1'; may be repeated
    #[arg(long, value_name = "CONDITION", allow_hyphen_values = true)]
    assume: Vec<String>,
}

struct Calculator<'a> {
    engine: Engine,
    style: Style,
    context: &'a mut Context,
    status: Status,
}

pub fn run(args: Args, context: &mut Context) -> Outcome {
    let mut engine = Engine::new().with_budget(context.budget);
    for equation in &args.assume {
        engine.assume(equation).map_err(|error| error.located("--assume", equation))?;
    }
    let style = if context.json { Style::JSON } else { Style::TEXT };
    let style = if args.factor { style.factored() } else { style };
    let style = args.digits.map_or(style, |digits| style.decimal(digits));
    let mut calculator = Calculator { engine, style, context, status: Status::Success };
    if args.expr == "-" {
        calculator.standard_input()?;
    } else {
        let mut warnings = Vec::new();
        let value = calculator.engine.eval_with_warnings(&args.expr, &mut warnings);
        calculator
            .answer(value.map(Some), warnings, |error| error.located("expression", &args.expr))?;
    }
    Ok(calculator.status)
}

impl Calculator<'_> {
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
            self.line(number, &line)?;
        }
        Ok(())
    }

    fn line(&mut self, number: usize, line: &str) -> Result<(), Failure> {
        let mut warnings = Vec::new();
        let value = self.engine.run_with_warnings(line, &mut warnings);
        self.answer(value, warnings, |error| error.located("input", line).at_line(number))
    }

    /// Prints the warnings, on standard error, and then the value or the error, if there is one.
    fn answer(
        &mut self,
        value: Result<Option<Value>, Diagnostic>,
        warnings: Vec<Diagnostic>,
        locate: impl Fn(Diagnostic) -> Located,
    ) -> Result<(), Failure> {
        for warning in warnings {
            self.context.out.flush()?;
            warn(&locate(warning));
        }
        let Some(value) = value.transpose() else {
            return Ok(());
        };
        self.show(value.and_then(|value| self.engine.print(&value, self.style)).map_err(locate))
    }

    fn show(&mut self, printed: Result<String, Located>) -> Result<(), Failure> {
        let error = match printed {
            Ok(text) => return self.context.out.line(text),
            Err(error) => error,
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

//! `casteljau plot`.

use std::path::PathBuf;

use casteljau::engine::Engine;
use casteljau::files;
use casteljau::render::{Plot, PlotFormat};
use serde_json::json;

use super::{Context, Failure, Outcome, Status};

/// Draw a curve with its polygon, a formula or points, as SVG or TikZ
#[derive(clap::Args)]
#[command(after_help = "Examples:
  casteljau plot 'bezier({(0,0), (1,3), (4,3), (5,0)})' --at 1/3 --out cubic.svg
  casteljau plot --let 'c = bezier({(0,0), (1,2), (3,0)})' 'elevate(c)' --before c --out raised.tex
  casteljau plot '1/(t - 1)' --over '{-2, 4}' --out pole.svg")]
pub struct Args {
    /// A curve, a point, a formula in one symbol, or a list of such
    #[arg(allow_hyphen_values = true)]
    expr: String,
    /// The file to write [default: standard output]
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
    /// What to write [default: tikz if FILE ends in .tex or .tikz, else svg]
    #[arg(long, value_enum, ignore_case = true)]
    format: Option<Format>,
    /// Bind a name first, as in 'w = 1/2'; may be repeated
    #[arg(long = "let", value_name = "NAME=EXPR")]
    bindings: Vec<String>,
    /// Draw this too; may be repeated
    #[arg(long, value_name = "EXPR", allow_hyphen_values = true)]
    with: Vec<String>,
    /// Draw this underneath, in grey; may be repeated
    #[arg(long, value_name = "EXPR", allow_hyphen_values = true)]
    before: Vec<String>,
    /// Draw de Casteljau's or de Boor's algorithm at a parameter, or at a list of blossom arguments
    #[arg(long, value_name = "T", allow_hyphen_values = true)]
    at: Option<String>,
    /// The range of the parameter, such as '{-1, 2}' [default: the domain; 0 to 1 for a formula]
    #[arg(long, value_name = "RANGE")]
    over: Option<String>,
    /// Let the parameter run over the whole line, as for a whole conic
    #[arg(long, conflicts_with = "over")]
    whole: bool,
    /// Show only what lies between two corners, such as '{(0, 0), (3, 2)}'
    #[arg(long, value_name = "CORNERS")]
    window: Option<String>,
    /// Leave out the control polygons
    #[arg(long)]
    no_polygon: bool,
    /// Draw the curve's basis functions instead of the curve
    #[arg(long, conflicts_with_all = ["at", "over", "whole"])]
    basis: bool,
    /// Shade the convex hull of each polygon; for a spline, of each span
    #[arg(long, conflicts_with = "basis")]
    hull: bool,
    /// Draw the graph of each curve's curvature instead of the curve; in the plane it is signed
    #[arg(long, conflicts_with_all = ["at", "basis", "hull", "whole"])]
    curvature: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Svg,
    Tikz,
}

pub fn run(args: Args, context: &mut Context) -> Outcome {
    let format = format(&args)?;
    let figure = draw(&args, context)?.render(format)?;
    match (&args.out, context.json) {
        (Some(path), json) => {
            files::write_whole(path, figure)?;
            if json {
                context.out.json(&json!({ "file": path.display().to_string() }))?
            } else {
                context.out.line(format_args!("wrote {}", path.display()))?
            }
        }
        (None, true) => context.out.json(&json!({ "figure": figure }))?,
        (None, false) => context.out.line(figure.trim_end())?,
    }
    Ok(Status::Success)
}

fn format(args: &Args) -> Result<PlotFormat, Failure> {
    let extension = args.out.as_ref().and_then(|path| path.extension());
    let extension = extension.map(|extension| extension.to_string_lossy().to_lowercase());
    match (args.format, extension.as_deref()) {
        (Some(Format::Svg), _) | (None, None | Some("svg")) => Ok(PlotFormat::Svg),
        (Some(Format::Tikz), _) | (None, Some("tex" | "tikz")) => Ok(PlotFormat::Tikz),
        (None, Some(other)) => Err(Failure::new(format_args!(
            "a figure cannot be written as `.{other}`; end the name in `.svg` or `.tex`, or give --format"
        ))),
    }
}

fn draw(args: &Args, context: &Context) -> Result<Plot, Failure> {
    let mut engine = Engine::new().with_budget(context.budget);
    for binding in &args.bindings {
        if engine.run(binding).map_err(|error| error.located("--let", binding))?.is_some() {
            return Err(Failure::new(format_args!(
                "--let takes `name = expression`, not `{binding}`"
            )));
        }
    }
    let mut plot = Plot::new(engine).with_budget(context.budget);
    plot.whole(args.whole).hulls(args.hull).curvature(args.curvature);
    if args.no_polygon {
        plot.polygons(false);
    }
    if let Some(range) = &args.over {
        plot.over(range)?;
    }
    if let Some(corners) = &args.window {
        plot.window(corners)?;
    }
    for expression in &args.before {
        plot.background(expression)?;
    }
    if args.basis {
        plot.basis(&args.expr)?
    } else {
        plot.draw(&args.expr)?
    };
    for expression in &args.with {
        plot.draw(expression)?;
    }
    if let Some(at) = &args.at {
        plot.construction(at)?;
    }
    Ok(plot)
}

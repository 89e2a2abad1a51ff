//! Real curve libraries as subjects of casteljau's `floatcheck`.

mod bspline;
mod curvo;
mod flo;
#[path = "../../floatcheck/shape/independent.rs"]
mod independent;
mod kurbo;
mod lyon;
mod truck;

use std::path::Path;
use std::process::Command;

use casteljau::floatcheck::{Coverage, Error, Own, Target};

/// Makes a subject ready to be checked.
pub type Start = fn() -> Result<Target, Error>;

/// Every subject, by name.
pub const SUBJECTS: [(&str, Start); 17] = [
    ("own-f64", || Ok(Own::F64.into())),
    ("own-f32", || Ok(Own::F32.into())),
    ("independent", || Ok(independent::Independent.into())),
    ("kurbo", || Ok(kurbo::Kurbo.into())),
    ("lyon_geom-f64", || Ok(lyon::Lyon::<f64>::new().into())),
    ("lyon_geom-f32", || Ok(lyon::Lyon::<f32>::new().into())),
    ("flo_curves", || Ok(flo::Flo.into())),
    ("bezier-js", || program("node", "bezier_js_subject.mjs", plane_beziers(2))),
    ("paper", || program("node", "paper_subject.mjs", plane_beziers(3).unsigned_winding(true))),
    ("fonttools", || program("python3", "fonttools_subject.py", plane_beziers(1))),
    ("svgpathtools", || program("python3", "svgpathtools_subject.py", plane_beziers(1))),
    ("bspline", || Ok(bspline::Bspline.into())),
    ("truck-geometry", || Ok(truck::Truck.into())),
    ("curvo", || Ok(curvo::Curvo.into())),
    ("curvo-refine", || Ok(curvo::Refine.into())),
    ("scipy", || {
        program(
            "python3",
            "scipy_subject.py",
            Coverage::splines().unclamped(true).empty_end_spans(true),
        )
    }),
    ("geomdl", || {
        program("python3", "geomdl_subject.py", Coverage::default().empty_end_spans(true))
    }),
];

fn plane_beziers(least_degree: usize) -> Coverage {
    Coverage::beziers().degrees(least_degree..=3).dimensions(2..=2)
}

/// An adapter of `examples/floatcheck`, run by the `interpreter` on the path.
fn program(interpreter: &str, script: &str, coverage: Coverage) -> Result<Target, Error> {
    let examples = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../examples/floatcheck");
    let mut command = Command::new(interpreter);
    command.arg(examples.join(script));
    Target::program(command, coverage)
}

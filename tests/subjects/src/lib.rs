//! Real curve libraries as subjects of casteljau's `floatcheck`.

mod bspline;
mod curvo;
mod kurbo;
mod lyon;
mod truck;

use std::path::Path;
use std::process::Command;

use casteljau::floatcheck::{Coverage, Error, Own, Target};

/// Makes a subject ready to be checked.
pub type Start = fn() -> Result<Target, Error>;

/// Every subject, by name.
pub const SUBJECTS: [(&str, Start); 11] = [
    ("own-f64", || Ok(Own::F64.into())),
    ("own-f32", || Ok(Own::F32.into())),
    ("kurbo", || Ok(kurbo::Kurbo.into())),
    ("lyon_geom-f64", || Ok(lyon::Lyon::<f64>::new().into())),
    ("lyon_geom-f32", || Ok(lyon::Lyon::<f32>::new().into())),
    ("bspline", || Ok(bspline::Bspline.into())),
    ("truck-geometry", || Ok(truck::Truck.into())),
    ("curvo", || Ok(curvo::Curvo.into())),
    ("curvo-refine", || Ok(curvo::Refine.into())),
    ("scipy", || {
        python("scipy_subject.py", Coverage::splines().unclamped(true))
    }),
    ("geomdl", || {
        python("geomdl_subject.py", Coverage::default())
    }),
];

/// An adapter of `examples/floatcheck`, run by the `python3` on the path.
fn python(script: &str, coverage: Coverage) -> Result<Target, Error> {
    let examples = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../examples/floatcheck");
    let mut command = Command::new("python3");
    command.arg(examples.join(script));
    Target::program(command, coverage.empty_end_spans(true))
}

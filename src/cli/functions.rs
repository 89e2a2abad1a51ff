//! `casteljau functions`.

use super::{Context, Failure, Outcome};

/// Not built yet
#[derive(clap::Args)]
pub struct Args {}

pub fn run(_: Args, _: &mut Context) -> Outcome {
    Err(Failure::new("`functions` is not built yet"))
}

//! The course is built into the crate, so a new exercise file calls for a new build.

fn main() {
    println!("cargo::rerun-if-changed=exercises");
}

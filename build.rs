//! The course and the catalogues are built into the crate, so a change to them calls for a new build.

fn main() {
    println!("cargo::rerun-if-changed=exercises");
    println!("cargo::rerun-if-changed=locales");
    // Windows gives a main thread 1 MiB of stack, and the limit on nesting was chosen for 8 MiB.
    if std::env::var("CARGO_CFG_TARGET_ENV").is_ok_and(|env| env == "msvc") {
        println!("cargo::rustc-link-arg-bins=/STACK:8388608");
    }
}

//! The `casteljau` command.

fn main() -> std::process::ExitCode {
    casteljau::cli::main(std::env::args_os().collect()).into()
}

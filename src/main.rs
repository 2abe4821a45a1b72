//! The `bckcat` program.

fn main() -> std::process::ExitCode {
    bckcat::run(std::env::args_os())
}

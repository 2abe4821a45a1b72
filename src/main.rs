//! The `bckcat` program.

use std::{process::ExitCode, thread};

/// Entries and pages are many small values, made on one thread and often freed on another.
#[cfg(unix)]
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// The stack that Linux and macOS give the main thread. Windows gives it 1 MiB.
const STACK: usize = 8 << 20;

fn main() -> ExitCode {
    let run = || bckcat::run(std::env::args_os());
    if cfg!(windows)
        && let Ok(roomy) = thread::Builder::new().stack_size(STACK).spawn(run)
    {
        return roomy.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
    }
    run()
}

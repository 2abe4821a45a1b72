//! Times whole runs of a program, and finds their peak memory.

use std::{
    io::Read,
    path::Path,
    process::{Command, Stdio},
    time::{Duration, Instant},
};

pub const BCKCAT: &str = env!("CARGO_BIN_EXE_bckcat");

pub fn command(folder: &Path, program: &str, line: &str) -> Command {
    let mut command = Command::new(program);
    command.args(line.split(' ')).current_dir(folder).stdout(Stdio::null()).stderr(Stdio::null());
    command
}

/// The seconds of one run, which must end with one of these statuses.
pub fn seconds(command: &mut Command, statuses: &[i32]) -> f64 {
    let start = Instant::now();
    let status = command.status().unwrap_or_else(|cause| panic!("cannot run {command:?}: {cause}"));
    assert!(status.code().is_some_and(|code| statuses.contains(&code)), "{command:?} ended with {status}");
    start.elapsed().as_secs_f64()
}

/// The seconds that a program says it took.
pub fn printed_seconds(command: &mut Command) -> f64 {
    let output = command.stdout(Stdio::piped()).output().expect("the program starts");
    assert!(output.status.success(), "{command:?} ended with {}", output.status);
    String::from_utf8_lossy(&output.stdout).trim().parse().expect("it prints a number")
}

/// The median time of each job. They take turns, so that a busy spell on the machine hits them alike.
pub fn medians(rounds: usize, jobs: &[&dyn Fn() -> f64]) -> Vec<f64> {
    let mut times = vec![Vec::new(); jobs.len()];
    for _ in 0..rounds {
        times.iter_mut().zip(jobs).for_each(|(times, job)| times.push(job()));
    }
    times.iter_mut().map(|times| *times.select_nth_unstable_by(rounds / 2, f64::total_cmp).1).collect()
}

/// The peak resident memory in MB, as Linux reports it, over the run or its first `most` seconds.
/// With `slow_pipe`, the output is read at 10 MB a second.
pub fn peak_megabytes(mut command: Command, most: u64, slow_pipe: bool) -> f64 {
    let mut child =
        command.stdout(if slow_pipe { Stdio::piped() } else { Stdio::null() }).spawn().expect("the program starts");
    let (start, mut peak) = (Instant::now(), f64::NAN);
    while child.try_wait().expect("the program can be watched").is_none() && start.elapsed().as_secs() < most {
        let status = std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap_or_default();
        let kibibytes = status
            .lines()
            .find_map(|line| line.strip_prefix("VmHWM:")?.trim_end_matches("kB").trim().parse::<f64>().ok());
        peak = kibibytes.map_or(peak, |kibibytes| kibibytes * 1024.0 / 1e6);
        child.stdout.iter_mut().for_each(|pipe| _ = pipe.read(&mut [0; 20_000]));
        std::thread::sleep(Duration::from_millis(2));
    }
    child.kill().and_then(|()| child.wait()).expect("the program ends");
    peak
}

/// The program that an environment variable names, by a path that holds in any folder.
pub fn program(variable: &str) -> Option<String> {
    let given = std::env::var(variable).ok().filter(|path| !path.is_empty())?;
    Some(std::fs::canonicalize(&given).map_or(given, |path| path.display().to_string()))
}

/// The size of all the files under a folder.
pub fn bytes(folder: &Path) -> f64 {
    let files = walkdir::WalkDir::new(folder).into_iter().map(|entry| entry.unwrap().metadata().unwrap());
    files.filter(|file| file.is_file()).map(|file| file.len() as f64).sum()
}

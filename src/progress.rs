//! A progress bar on standard error, shown only on a terminal and only once the work has proved long.

use std::{
    io::IsTerminal,
    time::{Duration, Instant},
};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

pub struct Progress(Option<(ProgressBar, Instant)>);

impl Progress {
    pub fn new(task: impl Into<String>, total: u64) -> Self {
        Self(std::io::stderr().is_terminal().then(|| {
            let style =
                ProgressStyle::with_template("{msg} {wide_bar} {percent}%, {eta} left").expect("a valid template");
            (
                ProgressBar::with_draw_target(Some(total), ProgressDrawTarget::hidden())
                    .with_style(style)
                    .with_message(task.into()),
                Instant::now(),
            )
        }))
    }

    /// For work that prints as it goes: on a terminal, the output is its own progress.
    pub fn beside_output(task: impl Into<String>, total: u64) -> Self {
        if std::io::stdout().is_terminal() { Self(None) } else { Self::new(task, total) }
    }

    pub fn advance(&self, steps: u64) {
        if let Some((bar, start)) = &self.0 {
            if bar.is_hidden() && start.elapsed() > Duration::from_millis(400) {
                bar.set_draw_target(ProgressDrawTarget::stderr());
            }
            bar.inc(steps);
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Some((bar, _)) = &self.0 {
            bar.finish_and_clear();
        }
    }
}

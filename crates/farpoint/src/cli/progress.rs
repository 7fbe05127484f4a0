//! Progress of long work, on standard error. Bars show only if that is a terminal.

use std::fmt::Arguments;
use std::io::{self, Write};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

/// A bar that fills up to `length`, or a spinner if that is unknown. It clears itself when dropped.
pub(crate) fn bar(activity: &'static str, length: Option<u64>) -> ProgressBar {
    let template = if length.is_some() {
        "{msg} {wide_bar} {percent}% {elapsed}"
    } else {
        "{msg} {spinner} {elapsed}"
    };
    let style =
        ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar());
    let bar = length.map_or_else(ProgressBar::new_spinner, ProgressBar::new);
    let bar = bar.with_style(style).with_message(activity).with_finish(ProgressFinish::AndClear);
    if !bar.is_hidden() {
        bar.enable_steady_tick(Duration::from_millis(200));
    }
    bar
}

/// How often work that has been announced reports to a log.
const REPORT_EVERY: Duration = Duration::from_secs(10);

/// The progress of a method in constant space, whose time may grow with the square of its input.
#[derive(Default)]
pub(crate) struct Quadratic(Mutex<State>);

#[derive(Default)]
struct State {
    /// It appears at the first step.
    bar: Option<ProgressBar>,
    /// When the notice or the latest report was written.
    last_word: Option<Instant>,
}

impl Quadratic {
    /// Says once what is about to be slow, and how to avoid it.
    pub(crate) fn announce(&self, task: &str, points: usize) {
        let mut state = self.state();
        if state.last_word.is_none() {
            state.say(format_args!(
                "note: with --constant-space, {task} takes quadratic time, and there are {points} points; drop --constant-space to use memory instead"
            ));
        }
    }

    /// Moves the bar. Where none can be shown, work that has been announced writes a line now and then.
    pub(crate) fn reach(&self, done: usize, total: Option<usize>) {
        let mut state = self.state();
        let is_due = state.last_word.is_some_and(|last| last.elapsed() >= REPORT_EVERY);
        let bar = state.bar.get_or_insert_with(|| bar("compute", total.map(|all| all as u64)));
        bar.set_position(done as u64);
        if is_due && bar.is_hidden() {
            let seconds = bar.elapsed().as_secs();
            match total.map(|total| 100 * done / total.max(1)) {
                Some(share) => state.say(format_args!("progress: {share}% after {seconds} s")),
                None => state.say(format_args!("progress: {done} edges after {seconds} s")),
            }
        }
    }

    /// Takes the bar off the terminal for good.
    pub(crate) fn clear(&self) {
        self.state().bar.get_or_insert_with(ProgressBar::hidden).finish_and_clear();
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl State {
    fn say(&mut self, line: Arguments<'_>) {
        self.last_word = Some(Instant::now());
        // A closed standard error is no reason to stop the work.
        let write = || drop(writeln!(io::stderr(), "{line}"));
        self.bar.as_ref().map_or_else(write, |bar| bar.suspend(write));
    }
}

/// A terminal that an answer is written to while it is found. Its first bytes clear the bar, which
/// they would tear.
pub(crate) struct SharedTerminal<'a>(pub(crate) &'a mut dyn Write, pub(crate) &'a Quadratic);

impl Write for SharedTerminal<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.1.clear();
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

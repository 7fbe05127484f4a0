//! Progress of long work, on standard error. Bars show only if that is a terminal.

use std::cell::Cell;
use std::fmt::Arguments;
use std::io::{self, Write};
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

/// Work that reads this many points takes seconds, and is announced.
const MANY_READS: u64 = 4_000_000_000;

/// How often work that has been announced reports to a log.
const REPORT_EVERY: Duration = Duration::from_secs(10);

/// The progress of a method whose time grows with the square of its input.
pub(crate) struct Quadratic {
    pub(crate) bar: ProgressBar,
    /// When the notice or the latest report was written.
    last_word: Cell<Option<Instant>>,
}

impl Quadratic {
    pub(crate) fn new(length: Option<u64>) -> Self {
        Self { bar: bar("compute", length), last_word: Cell::new(None) }
    }

    /// Says once what is about to be slow and how to avoid it, if it makes enough `passes` over its
    /// `points` to matter.
    pub(crate) fn announce(&self, what: &str, points: usize, passes: usize) {
        if self.last_word.get().is_none()
            && (points as u64).saturating_mul(passes as u64) >= MANY_READS
        {
            self.say(format_args!(
                "note: with --constant-space, {what} takes quadratic time, and there are {points} points; drop --constant-space to use memory instead"
            ));
        }
    }

    /// Moves the bar. Where none can be shown, work that has been announced writes a line now and then.
    pub(crate) fn reach(&self, done: usize) {
        self.bar.set_position(done as u64);
        if self.last_word.get().is_some_and(|last| last.elapsed() >= REPORT_EVERY)
            && self.bar.is_hidden()
        {
            let seconds = self.bar.elapsed().as_secs();
            match self.bar.length() {
                Some(length) => self.say(format_args!(
                    "progress: {}% after {seconds} s",
                    100 * done as u64 / length.max(1)
                )),
                None => self.say(format_args!("progress: {done} edges after {seconds} s")),
            }
        }
    }

    fn say(&self, line: Arguments<'_>) {
        self.last_word.set(Some(Instant::now()));
        // A closed standard error is no reason to stop the work.
        let _ = self.bar.suspend(|| writeln!(io::stderr(), "{line}"));
    }
}

//! The time of each phase of a run.

use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

/// It charges all time to one phase or another.
#[derive(Default)]
pub(crate) struct Stopwatch(Mutex<Phases>);

#[derive(Default)]
struct Phases {
    /// In the order in which they first ended.
    totals: Vec<(&'static str, Duration)>,
    current: Option<(&'static str, Instant)>,
}

impl Stopwatch {
    /// Ends the current phase, and starts or resumes another.
    pub(crate) fn start(&self, phase: &'static str) {
        self.stop().current = Some((phase, Instant::now()));
    }

    /// Ends the current phase, and gives a line for each.
    pub(crate) fn report(&self) -> Vec<String> {
        let line = |(phase, time): &(_, Duration)| format!("{phase}: {:.6} s", time.as_secs_f64());
        self.stop().totals.iter().map(line).collect()
    }

    fn stop(&self) -> MutexGuard<'_, Phases> {
        let mut phases = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((phase, start)) = phases.current.take() {
            match phases.totals.iter_mut().find(|(name, _)| *name == phase) {
                Some((_, total)) => *total += start.elapsed(),
                None => phases.totals.push((phase, start.elapsed())),
            }
        }
        phases
    }
}

//! Counts predicate calls and passes, so that a test can check a complexity bound without a clock.

use core::cell::Cell;
use std::thread::LocalKey;

std::thread_local! {
    static CALLS: Cell<u64> = const { Cell::new(0) };
    static PASSES: Cell<u64> = const { Cell::new(0) };
    static EXACT: Cell<u64> = const { Cell::new(0) };
    static RUNNING: Cell<bool> = const { Cell::new(false) };
}

pub(crate) fn add_one() {
    CALLS.set(CALLS.get() + 1);
}

pub(crate) fn add_pass() {
    PASSES.set(PASSES.get() + 1);
}

#[cfg(feature = "alloc")]
pub(crate) fn add_exact() {
    EXACT.set(EXACT.get() + 1);
}

pub(crate) fn is_running() -> bool {
    RUNNING.get()
}

/// Runs `work` on this thread alone, and returns its result with the number of signs that it asked for.
pub fn calls<T>(work: impl FnOnce() -> T) -> (T, u64) {
    growth(&CALLS, work)
}

/// Runs `work` on this thread alone, and returns its result with the number of [scans](crate::scan) that it began.
pub fn passes<T>(work: impl FnOnce() -> T) -> (T, u64) {
    growth(&PASSES, work)
}

/// Runs `work` on this thread alone, and returns its result with the number of
/// [questions](crate::real::Question) that needed exact arithmetic, which is by far the slowest stage.
pub fn exact_questions<T>(work: impl FnOnce() -> T) -> (T, u64) {
    growth(&EXACT, work)
}

fn growth<T>(counter: &'static LocalKey<Cell<u64>>, work: impl FnOnce() -> T) -> (T, u64) {
    let (before, was_running) = (counter.get(), RUNNING.replace(true));
    let result = work();
    RUNNING.set(was_running);
    (result, counter.get() - before)
}

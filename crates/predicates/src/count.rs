//! Counts predicate calls and passes, so that a test can check a complexity bound without a clock.

use core::cell::Cell;

std::thread_local! {
    static CALLS: Cell<u64> = const { Cell::new(0) };
    static PASSES: Cell<u64> = const { Cell::new(0) };
}

pub(crate) fn add_one() {
    CALLS.set(CALLS.get() + 1);
}

/// Runs `work`, and returns its result with the number of signs that it asked for on this thread.
pub fn calls<T>(work: impl FnOnce() -> T) -> (T, u64) {
    let before = CALLS.get();
    let result = work();
    (result, CALLS.get() - before)
}

pub(crate) fn add_pass() {
    PASSES.set(PASSES.get() + 1);
}

/// Runs `work`, and returns its result with the number of [scans](crate::scan) that it began on this thread.
pub fn passes<T>(work: impl FnOnce() -> T) -> (T, u64) {
    let before = PASSES.get();
    let result = work();
    (result, PASSES.get() - before)
}

//! Counts predicate calls, so that a test can check a complexity bound without a clock.

use core::cell::Cell;

std::thread_local! {
    static CALLS: Cell<u64> = const { Cell::new(0) };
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

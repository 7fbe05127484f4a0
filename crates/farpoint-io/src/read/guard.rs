//! Some libraries panic at a damaged file. Here that becomes a fault like any other.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

use super::fault::Fault;

thread_local! {
    static IS_GUARDED: Cell<bool> = const { Cell::new(false) };
}

/// Runs the reader of a `format`. The program's own hook still reports every panic outside of one.
pub(super) fn guarded(format: &str, read: impl FnOnce() -> Result<(), Fault>) -> Result<(), Fault> {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let usual = panic::take_hook();
        panic::set_hook(Box::new(move |details| {
            if !IS_GUARDED.get() {
                usual(details);
            }
        }));
    });
    let was_guarded = IS_GUARDED.replace(true);
    // What the reader has built is dropped with the fault.
    let outcome = panic::catch_unwind(AssertUnwindSafe(read));
    IS_GUARDED.set(was_guarded);
    outcome.unwrap_or_else(|_| Err(Fault::damaged(format, "its parts do not fit together")))
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_panic_becomes_a_fault() {
        let fault = super::guarded("workbook", || panic!("index out of bounds")).unwrap_err();
        assert!(fault.problem.starts_with("this workbook is damaged"), "{}", fault.problem);
    }
}

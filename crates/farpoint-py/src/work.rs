//! Runs the library without the GIL, and turns its errors and panics into exceptions.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Mutex, PoisonError};

use farpoint::{Error, Result};
use pyo3::exceptions::{PyRuntimeError, PyValueError};
use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

/// That of a program's main thread, which is what the library is tested on.
const STACK: usize = 8 << 20;

pub(crate) fn run<T: Send>(py: Python<'_>, work: impl FnOnce() -> Result<T> + Send) -> PyResult<T> {
    let pool = pool(py)?;
    py.detach(|| guarded(|| pool.install(work)))?.map_err(refusal)
}

/// PyO3 would raise a `BaseException` for a panic, which `except Exception` does not catch.
pub(crate) fn guarded<T>(work: impl FnOnce() -> T) -> PyResult<T> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|panic| {
        let text = panic.downcast_ref::<String>().map(String::as_str);
        let text = text.or_else(|| panic.downcast_ref::<&str>().copied()).unwrap_or_default();
        PyRuntimeError::new_err(format!("this is a bug in farpoint, please report it: {text}"))
    })
}

pub(crate) fn refusal(error: Error) -> PyErr {
    PyValueError::new_err(in_python_words(error.message()))
}

/// A message of the library, with the names that the package has for its options.
pub(crate) fn in_python_words(message: &str) -> String {
    const NAMES: [(&str, &str); 8] = [
        (", and the file does not define it", ""),
        ("name the three `columns`", "give points with three coordinates"),
        ("`clip`", "`within`"),
        ("pass `planar`", "drop its `crs`"),
        ("`shapes` vertices or segments", "shapes=\"vertices\" or shapes=\"segments\""),
        ("`shapes` vertices", "shapes=\"vertices\""),
        ("`shapes` whole", "shapes=\"whole\""),
        ("pass `lonlat` or `planar` to settle both", "give both the same `crs`"),
    ];
    let with_rows = ('0'..='9').fold(message.to_owned(), |message, digit| {
        message.replace(&format!("feature {digit}"), &format!("row {digit}"))
    });
    NAMES.iter().fold(with_rows, |message, (own, theirs)| message.replace(own, theirs))
}

/// A forked process has none of its parent's threads, and would wait for them for ever, so each process starts
/// a pool of its own. The lock is taken only with the GIL, so no fork finds it held.
fn pool(_: Python<'_>) -> PyResult<&'static ThreadPool> {
    static POOL: Mutex<Option<(u32, &ThreadPool)>> = Mutex::new(None);
    let mut known = POOL.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some((_, pool)) = known.filter(|&(process, _)| process == std::process::id()) {
        return Ok(pool);
    }
    let pool = ThreadPoolBuilder::new().stack_size(STACK).build();
    let pool =
        pool.map_err(|why| PyRuntimeError::new_err(format!("cannot start threads: {why}")))?;
    Ok(known.insert((std::process::id(), Box::leak(Box::new(pool)))).1)
}

//! Shares work between threads.
//!
//! With the `rayon` feature the parts run on the current rayon pool. Without it, or with one part, they
//! run in turn on the calling thread. Results are always joined in order, so they are the same either way.
//!
//! ```
//! use predicates::threads;
//!
//! let numbers: Vec<u64> = (1..=1000).collect();
//! let parts = numbers.chunks(threads::share(numbers.len(), 100));
//! assert_eq!(threads::reduce(parts, |part| part.iter().sum(), |a: u64, b| a + b), Some(500_500));
//! ```

/// The number of threads that parts would be shared between.
pub fn count() -> usize {
    // Steps are counted for one thread, so a test of a bound must see them all there.
    #[cfg(feature = "count")]
    if crate::count::is_running() {
        return 1;
    }
    #[cfg(feature = "rayon")]
    return rayon::current_num_threads();
    #[cfg(not(feature = "rayon"))]
    1
}

/// The length of a thread's share of `length` items, where fewer than `least` are not worth a thread.
pub fn share(length: usize, least: usize) -> usize {
    if length < 2 * least { length.max(1) } else { length.div_ceil(count().min(length / least)) }
}

/// Does `work` on each part.
pub fn for_each<T: Send>(parts: impl ExactSizeIterator<Item = T>, work: impl Fn(T) + Sync) {
    reduce(parts, work, |(), ()| ());
}

/// Does `work` on each part, and joins the results of neighbours until one is left. `join` must be
/// associative. Gives `None` if there are no parts.
pub fn reduce<T: Send, R: Send>(
    parts: impl ExactSizeIterator<Item = T>,
    work: impl Fn(T) -> R + Sync,
    join: impl Fn(R, R) -> R + Sync,
) -> Option<R> {
    #[cfg(feature = "rayon")]
    if parts.len() > 1 && count() > 1 {
        use rayon::prelude::*;
        let parts: std::vec::Vec<T> = parts.collect();
        return parts.into_par_iter().with_max_len(1).map(&work).reduce_with(&join);
    }
    parts.map(work).reduce(join)
}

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

/// Does two pieces of work, side by side if a thread is free.
pub fn join<A: Send, B: Send>(
    first: impl FnOnce() -> A + Send,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    #[cfg(feature = "rayon")]
    if count() > 1 {
        return rayon::join(first, second);
    }
    (first(), second())
}

/// Does `work` on `0..length` in parts of a `size`, and has this thread `take` the results in order, while later
/// ones are worked on. A result is made in a room, such as a buffer, that an earlier one may have used.
///
/// # Errors
///
/// The first that `take` gives, after which little more work is done.
pub fn in_order<R: Default + Send, E>(
    length: usize,
    size: usize,
    work: impl Fn(core::ops::Range<usize>, &mut R) + Sync,
    mut take: impl FnMut(&mut R) -> Result<(), E>,
) -> Result<(), E> {
    let count = length.div_ceil(size);
    let work = |part: usize, room: &mut R| work(part * size..length.min((part + 1) * size), room);
    #[cfg(feature = "rayon")]
    if count > 1 && self::count() > 1 {
        let (wave, work) = (4 * self::count(), &work);
        let [mut ready, mut next]: [std::vec::Vec<R>; 2] = Default::default();
        for first in (0..count + wave).step_by(wave) {
            next.resize_with(wave.min(count.saturating_sub(first)), R::default);
            rayon::in_place_scope(|scope| {
                for (part, room) in (first..).zip(&mut next) {
                    scope.spawn(move |_| work(part, room));
                }
                ready.iter_mut().try_for_each(&mut take)
            })?;
            core::mem::swap(&mut ready, &mut next);
        }
        return Ok(());
    }
    let mut room = R::default();
    (0..count).try_for_each(|part| {
        work(part, &mut room);
        take(&mut room)
    })
}

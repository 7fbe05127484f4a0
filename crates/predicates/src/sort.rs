//! A stable sort that is compiled once.
//!
//! The sorts of the standard library make some ten kilobytes of code for each comparison. This one
//! calls the comparison through a pointer, so it suits those that are costly or seldom run.

use alloc::vec::Vec;
use core::cmp::Ordering;

/// Sorts stably, in O(n log n); or in O(n) if the items are in a few sorted runs.
///
/// ```
/// let mut words = vec!["three", "one", "two"];
/// predicates::sort::by(&mut words, |a, b| a.len().cmp(&b.len()));
/// assert_eq!(words, ["one", "two", "three"]);
/// ```
pub fn by<T: Copy>(items: &mut Vec<T>, compare: impl Fn(&T, &T) -> Ordering) {
    let order = order(items.len(), &|a, b| compare(&items[a], &items[b]));
    *items = order.iter().map(|&index| items[index]).collect();
}

/// The indices below `count`, in the order that [`by`] would give their items.
#[inline(never)]
pub fn order(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut order: Vec<usize> = (0..count).collect();
    order.sort_by(|&a, &b| compare(a, b));
    order
}

//! Divide and conquer, after section 4.1 of Papadopoulou and Dey.

use alloc::vec::Vec;

use super::Arc;
use super::half::{Single, WHOLE, merge};
use crate::filter::Site;

pub(super) fn build(sites: &[Site]) -> Vec<Arc> {
    let mut stack = Vec::new();
    push_map(sites, &mut stack, &mut Vec::new());
    stack
}

/// Puts the map of some sites on top of `stack`. It recurses at most 27 deep.
pub(super) fn push_map(sites: &[Site], stack: &mut Vec<Arc>, scratch: &mut Vec<Arc>) {
    if let [site] = sites {
        return stack.extend_from_slice(Single::of(*site).arcs());
    }
    let (first, second) = sites.split_at(sites.len() / 2);
    let bottom = stack.len();
    push_map(first, stack, scratch);
    let middle = stack.len();
    push_map(second, stack, scratch);
    merge(&stack[bottom..middle], &stack[middle..], WHOLE, scratch);
    stack.truncate(bottom);
    stack.append(scratch);
}

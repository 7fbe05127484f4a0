//! A radix sort of entries by their upper halves, which are keys of four digits.

const DIGIT_BITS: u32 = 8;

/// The number of values of a digit.
pub(super) const BUCKETS: usize = 1 << DIGIT_BITS;

/// Copies the entries in the order of one digit, where 0 is the most significant. Equal ones keep their
/// order. Returns where each value of the digit starts, and where the last ends.
pub(super) fn deal(from: &[u64], to: &mut [u64], digit: u32) -> [u32; BUCKETS + 1] {
    let value = |entry: u64| (entry >> (u64::BITS - DIGIT_BITS * (digit + 1))) as usize % BUCKETS;
    let mut starts = [0_u32; BUCKETS + 1];
    from.iter().for_each(|&entry| starts[value(entry)] += 1);
    starts.iter_mut().fold(0, |start, place| start + core::mem::replace(place, start));
    let mut places = starts;
    for &entry in from {
        let place = &mut places[value(entry)];
        to[*place as usize] = entry;
        *place += 1;
    }
    starts
}

/// Sorts entries that agree in their first `known` digits, by enough more to tell most of them apart.
/// Returns the number of low bits that it did not look at.
pub(super) fn sort(entries: &mut [u64], spare: &mut [u64], known: u32) -> u32 {
    if entries.len() < BUCKETS / 4 {
        entries.sort_unstable();
        return u32::BITS;
    }
    let end = (known + (entries.len().ilog2() + 4).div_ceil(DIGIT_BITS)).min(4);
    let (mut from, mut to) = (entries, spare);
    for digit in (known..end).rev() {
        deal(from, to, digit);
        (from, to) = (to, from);
    }
    if (end - known) % 2 == 1 {
        to.copy_from_slice(from);
    }
    u64::BITS - DIGIT_BITS * end
}

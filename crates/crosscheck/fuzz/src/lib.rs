//! From the fuzzer's bytes to coordinates, and to files.

pub mod files;

/// Which check to run, its `choice`, and its points.
pub fn decode(bytes: &[u8], most: usize) -> Option<(usize, u64, Vec<[f64; 2]>)> {
    let (&check, bytes) = bytes.split_first()?;
    let (&choice, mut bytes) = bytes.split_first_chunk()?;
    let mut values = Vec::new();
    while values.len() < 2 * most
        && let Some(value) = next_value(&mut bytes, &values)
    {
        values.push(value);
    }
    Some((check.into(), u64::from_le_bytes(choice), values.as_chunks().0.to_vec()))
}

/// Most bytes stand for small integers, or for what came before, so that ties are common.
fn next_value(bytes: &mut &[u8], before: &[f64]) -> Option<f64> {
    let mut take = || bytes.split_off_first().copied();
    let tag = take()?;
    let small = f64::from(tag % 16) - 8.0;
    let earlier = before.iter().rev().nth(usize::from(tag % 16)).copied().unwrap_or(small);
    Some(match tag / 16 {
        0..=7 => small,
        8 => small * 0.1,
        9 => earlier,
        10 => -earlier,
        11 => earlier.next_up(),
        12 => earlier.next_down(),
        13 => earlier + before.last().unwrap_or(&0.0),
        14 => small * f64::from_bits(u64::from(take()?) << 55 | 1 << 52),
        _ => f64::from_le_bytes(*bytes.split_off(..8)?.first_chunk()?),
    })
}

//! Numbers as JSON has them, for the loops that write millions.

use std::io::Write;

use predicates::vectors::vectorized;

use crate::geometry::Xy;

pub(crate) const ZEROS: u32 = u32::from_le_bytes([b'0'; 4]);

/// A number below this has its digits found side by side in one word, and stored with no loop.
const SHORT: u32 = 100_000_000;

/// The digits of a number below 10^4, in order from the lowest byte.
#[inline(always)]
pub(crate) fn four_digits(number: u32) -> u32 {
    // The factors are 1 / 100 and 1 / 10, closely enough for what a lane can hold.
    let hundreds = (number * 5243) >> 19;
    let twos = hundreds | ((number - 100 * hundreds) << 16);
    let tens = ((twos * 103) >> 10) & 0x000f_000f;
    tens | ((twos - 10 * tens) << 8) | ZEROS
}

/// Eight digits without their leading zeros, and how many are left.
#[inline(always)]
fn trimmed([upper, lower]: [u32; 2]) -> ([u8; 8], usize) {
    let digits = u64::from(upper) | u64::from(lower) << 32;
    let zeros = ((digits ^ u64::from_le_bytes([b'0'; 8])) | (1 << 56)).trailing_zeros() / 8;
    ((digits >> (8 * zeros)).to_le_bytes(), 8 - zeros as usize)
}

#[inline]
pub(crate) fn append_integer(bytes: &mut Vec<u8>, number: i64) {
    let Ok(number @ ..SHORT) = u32::try_from(number) else { return append_long(bytes, number) };
    let (digits, length) = trimmed([number / 10_000, number % 10_000].map(four_digits));
    let end = bytes.len() + length;
    bytes.extend_from_slice(&digits);
    bytes.truncate(end);
}

/// Appends rows of whole numbers, whose digits are found on vectors. One of the `texts` comes before each
/// number of a row, and `end` after the last.
///
/// ```
/// let mut text = Vec::new();
/// farpoint_io::append_rows(&mut text, &[[1204, 0], [7, u32::MAX]], ["(", " to "], ")");
/// assert_eq!(text, b"(1204 to 0)(7 to 4294967295)");
/// ```
#[inline(always)]
pub fn append_rows<const N: usize>(
    bytes: &mut Vec<u8>,
    rows: &[[u32; N]],
    texts: [&'static str; N],
    end: &'static str,
) {
    if rows.as_flattened().iter().fold(0, |most, &number| number.max(most)) >= SHORT {
        return rows.iter().for_each(|row| append_row(bytes, row, &texts, end));
    }
    let mut fours = vec![[[0; 2]; N]; rows.len()];
    let mut filled = bytes.len();
    vectorized(
        #[inline(always)]
        || {
            for (halves, number) in fours.as_flattened_mut().iter_mut().zip(rows.as_flattened()) {
                *halves = [number / 10_000, number % 10_000];
            }
            let all = fours.as_flattened_mut().as_flattened_mut();
            all.iter_mut().for_each(|four| *four = four_digits(*four));
        },
    );
    let longest = texts.iter().map(|text| text.len() + 8).sum::<usize>() + end.len();
    bytes.resize(filled + rows.len() * longest, 0);
    for row in &fours {
        let (room, mut length) = (&mut bytes[filled..][..longest], 0);
        for (text, &halves) in texts.iter().zip(row) {
            let (digits, count) = trimmed(halves);
            room[length..][..text.len()].copy_from_slice(text.as_bytes());
            room[length + text.len()..][..8].copy_from_slice(&digits);
            length += text.len() + count;
        }
        room[length..][..end.len()].copy_from_slice(end.as_bytes());
        filled += length + end.len();
    }
    bytes.truncate(filled);
}

fn append_row(bytes: &mut Vec<u8>, row: &[u32], texts: &[&str], end: &str) {
    for (text, &number) in texts.iter().zip(row) {
        bytes.extend_from_slice(text.as_bytes());
        append_integer(bytes, number.into());
    }
    bytes.extend_from_slice(end.as_bytes());
}

#[cold]
fn append_long(bytes: &mut Vec<u8>, number: i64) {
    // A list of bytes cannot fail.
    _ = write!(bytes, "{number}");
}

/// Appends `[x,y]`, each with the fewest digits that give it back, or as `null` if it is not finite.
#[inline]
pub(crate) fn append_position(bytes: &mut Vec<u8>, [x, y]: Xy) {
    // Reading digits that were only just stored would stall, so both are found first.
    let [first, second] = &mut [zmij::Buffer::new(), zmij::Buffer::new()];
    for (before, digits) in [(b'[', shortest(first, x)), (b',', shortest(second, y))] {
        bytes.push(before);
        bytes.extend_from_slice(digits.as_bytes());
    }
    bytes.push(b']');
}

#[inline]
pub(crate) fn shortest(buffer: &mut zmij::Buffer, value: f64) -> &str {
    if value.is_finite() { buffer.format_finite(value) } else { "null" }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn integers_have_the_digits_that_the_standard_library_gives() {
        let powers = (0..19).flat_map(|power| [-1, 0, 1].map(|step| 10_i64.pow(power) + step));
        // Each half of the word takes every value that it can have.
        let halves = (0..10_000).flat_map(|half| [half, half * 10_000 + (9999 - half)]);
        for number in powers.chain(halves).chain([-1, i64::MIN, i64::MAX]) {
            let mut bytes = vec![b'x'];
            append_integer(&mut bytes, number);
            assert_eq!(bytes, format!("x{number}").as_bytes());
            let Ok(number) = u32::try_from(number) else { continue };
            append_rows(&mut bytes, &[[number, 5]; 9], ["[", ", "], "]");
            assert_eq!(
                bytes,
                format!("x{number}{}", format!("[{number}, 5]").repeat(9)).as_bytes()
            );
        }
    }

    #[test]
    fn positions_are_as_serde_has_them() {
        for place in [
            [0.0, -0.0],
            [1e21, 1e-7],
            [f64::NAN, f64::MIN],
            [5e-324, f64::INFINITY],
            [0.1 + 0.2, 1e15],
        ] {
            let mut bytes = Vec::new();
            append_position(&mut bytes, place);
            assert_eq!(bytes, serde_json::to_vec(&place).unwrap());
        }
    }
}

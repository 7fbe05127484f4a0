//! Numbers as JSON has them, for the loops that write millions.

use std::io::Write;

use crate::geometry::Xy;

/// Appends a whole number. Below 10^8 its digits are found side by side in one word, and stored with no loop.
///
/// ```
/// let mut text = b"site ".to_vec();
/// farpoint_io::append_integer(&mut text, 1204);
/// assert_eq!(text, b"site 1204");
/// ```
#[inline]
pub fn append_integer(bytes: &mut Vec<u8>, number: i64) {
    let Ok(number @ ..100_000_000) = u64::try_from(number) else {
        return append_long(bytes, number);
    };
    // Each step halves the lanes. The factors are 1 / 100 and 1 / 10, closely enough for what a lane can hold.
    let fours = (number / 10_000) | ((number % 10_000) << 32);
    let hundreds = ((fours * 10_486) >> 20) & 0x7f_0000_007f;
    let twos = hundreds | ((fours - 100 * hundreds) << 16);
    let tens = ((twos * 103) >> 10) & 0x000f_000f_000f_000f;
    let digits = tens | ((twos - 10 * tens) << 8);
    let zeros = (digits | (1 << 56)).trailing_zeros() / 8;
    let end = bytes.len() + 8 - zeros as usize;
    bytes.extend_from_slice(
        &((digits | u64::from_le_bytes([b'0'; 8])) >> (8 * zeros)).to_le_bytes(),
    );
    bytes.truncate(end);
}

#[cold]
fn append_long(bytes: &mut Vec<u8>, number: i64) {
    // A list of bytes cannot fail.
    _ = write!(bytes, "{number}");
}

/// Appends `[x,y]`, each with the fewest digits that give it back, or as `null` if it is not finite.
#[inline]
pub fn append_position(bytes: &mut Vec<u8>, [x, y]: Xy) {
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

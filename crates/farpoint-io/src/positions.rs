//! The text of many positions, whose digits are found on vectors.
//!
//! For the sizes that coordinates have, from 2^-16 to 2^26, that is three times as quick as a general method. There a
//! fused product with a power of ten is exact, and no branch depends on the digits. Other numbers take the general way.

use std::hint::select_unpredictable;

use predicates::vectors;

use crate::digits::{ZEROS, four_digits, shortest};
use crate::geometry::Xy;

/// This many positions are worked on together.
const GROUP: usize = 16;
const LANES: usize = 2 * GROUP;

/// More than the text of any number, and of any position.
const NUMBER_ROOM: usize = 32;
const POSITION_ROOM: usize = 2 * NUMBER_ROOM + 2;

/// Appends each position as `,[x,y]`, with the fewest digits that give a number back, or `null` if it is not finite.
///
/// ```
/// let mut text = Vec::new();
/// farpoint_io::append_positions(&mut text, &[[1.0, -0.25], [1e30, f64::NAN]]);
/// assert_eq!(text, b",[1.0,-0.25],[1e+30,null]");
/// ```
pub fn append_positions(bytes: &mut Vec<u8>, positions: &[Xy]) {
    let start = bytes.len();
    bytes.resize(start + positions.len() * POSITION_ROOM, 0);
    let length = spell_each(positions, &mut bytes[start..], |_, length| length);
    bytes.truncate(start + length);
}

/// The text of a comma and a position, whose length is in the last byte. That is zero if the text has no room.
pub(crate) type Spelling = [u8; 48];

/// Fills in blank spellings. A text may overrun until the next takes its place, so the last has no room.
pub(crate) fn spell(positions: &[Xy], spellings: &mut [Spelling]) {
    const SIZE: usize = size_of::<Spelling>();
    let others = positions.split_last().map_or(positions, |(_, others)| others);
    spell_each(others, spellings.as_flattened_mut(), |room, length| {
        room[SIZE - 1] = if length < SIZE { length as u8 } else { 0 };
        SIZE
    });
}

/// Writes the texts, and gives where they end. From one and its length, `finish` says how many bytes it takes up.
#[inline(always)]
fn spell_each(
    positions: &[Xy],
    bytes: &mut [u8],
    finish: impl Fn(&mut [u8], usize) -> usize,
) -> usize {
    vectors::run(
        #[inline(always)]
        |vectors| {
            let (mut decimals, mut texts) = (Decimals::default(), Texts::default());
            let mut start = 0;
            for positions in positions.chunks(GROUP) {
                match positions.as_flattened().try_into() {
                    Ok(values) if vectors.can_fuse() => {
                        decimals.find(values);
                        texts.fill(&decimals);
                    }
                    _ => texts.ends = [0; LANES],
                }
                for (place, &position) in positions.iter().enumerate().take(GROUP) {
                    let room = &mut bytes[start..][..POSITION_ROOM];
                    let length = texts.put(place, room).unwrap_or_else(|| put_any(position, room));
                    start += finish(room, length);
                }
            }
            start
        },
    )
}

/// Each number as 18 digits, with a zero in place of its point.
#[derive(Default)]
struct Decimals {
    /// Nine digits, eight and one. The last is zero unless it is needed.
    digits: [[u32; LANES]; 3],
    /// How many of the first 17 come after the point, or zero for a number that takes the general way.
    places: [u32; LANES],
    signs: [u32; LANES],
}

impl Decimals {
    /// Short loops let the processor work on several vectors at once.
    #[inline(always)]
    fn find(&mut self, values: &[f64; LANES]) {
        let [mut scales, mut units] = [[0.0; LANES]; 2];
        for (lane, value) in values.iter().enumerate() {
            // With this many places, doubles are 0.1 to 1 units apart. The factor is log10(2).
            let shift = 1075_u64.wrapping_sub(value.abs().to_bits() >> 52);
            let places = (u64::from(shift as u32) * 1233) >> 12;
            let factor = |bit: u64, power: f64| if (places + 8) & bit == 0 { 1.0 } else { power };
            scales[lane] = (factor(1, 1e1) * factor(2, 1e2)) * (factor(4, 1e4) * factor(8, 1e8));
            self.places[lane] = if (27..=68).contains(&shift) { places as u32 } else { 0 };
            self.signs[lane] = u32::from(value.is_sign_negative());
        }
        for (lane, value) in values.iter().enumerate() {
            let (size, scale) = (value.abs(), scales[lane] * 1e8);
            let step = f64::from_bits(size.to_bits() >> 52 << 52) * f64::EPSILON * scale;
            // The rest is a multiple of 2^-48, so nothing rounds.
            let floor = (size * scale).floor();
            let rest = size.mul_add(scale, -floor);
            // A whole number within half a step is the only one, and so the shortest. Failing that, one more digit
            // will do. Half a step has a lower bit than the rest can have, so nothing is on the border.
            let raised = rest + 0.5 * step;
            let carry = raised.floor();
            let last = if raised - carry < step { 0.0 } else { 10.0 * (rest - carry) };
            (units[lane], self.digits[2][lane]) = (floor + carry, rounded(last));
        }
        for (lane, value) in values.iter().enumerate() {
            let upper = (units[lane] / 1e8).floor();
            self.digits[1][lane] = rounded(upper.mul_add(-1e8, units[lane]));
            // Moving the whole part up by one digit leaves a zero where the point goes.
            self.digits[0][lane] = rounded(upper + 9.0 * value.abs().floor() * scales[lane]);
        }
    }
}

/// The pieces of the text of each number, and their places in it.
#[derive(Default)]
struct Texts {
    /// Any sign, the first digit, and zeros. The first character is in the lowest byte.
    heads: [u32; LANES],
    /// The sixteen digits before the last.
    middles: [[u32; LANES]; 4],
    lasts: [u32; LANES],
    /// The place of the last digit, or zero for a number that takes the general way.
    ends: [u32; LANES],
    points: [u32; LANES],
    lengths: [u32; LANES],
}

impl Texts {
    #[inline(always)]
    fn fill(&mut self, Decimals { digits: [uppers, lowers, lasts], places, signs }: &Decimals) {
        for lane in 0..LANES {
            let (upper, lower, sign) = (uppers[lane], lowers[lane], signs[lane]);
            let first = upper / 100_000_000;
            let fours =
                [upper / 10_000 - 10_000 * first, upper % 10_000, lower / 10_000, lower % 10_000];
            self.middles.iter_mut().zip(fours).for_each(|(row, four)| row[lane] = four);
            self.heads[lane] = select_unpredictable(
                sign == 0,
                first | ZEROS,
                (first | ZEROS) << 8 | u32::from(b'-'),
            );
            let end = sign + (places[lane] + 2).max(16 + u32::from(first > 0));
            self.ends[lane] = if places[lane] > 0 { end } else { 0 };
            self.points[lane] = end - places[lane] - 1;
        }
        self.middles.as_flattened_mut().iter_mut().for_each(|four| *four = four_digits(*four));
        for lane in 0..LANES {
            let (mut zeros, mut tail) = (12, self.middles[0][lane]);
            for (part, row) in (1..).zip(&self.middles[1..]) {
                (zeros, tail) =
                    if row[lane] > ZEROS { (12 - 4 * part, row[lane]) } else { (zeros, tail) };
            }
            zeros += [0, 8, 16, 24]
                .map(|bits| u32::from((tail ^ ZEROS) >> bits == 0))
                .iter()
                .sum::<u32>();
            let (end, last) = (self.ends[lane], lasts[lane]);
            let trimmed = end.wrapping_sub(zeros).max(self.points[lane] + 2);
            (self.lasts[lane], self.lengths[lane]) =
                (last | ZEROS, if last > 0 { end + 1 } else { trimmed });
        }
    }

    /// Puts the text of a position at the start of some room, and gives its length. It may spoil the rest.
    #[inline(always)]
    fn put(&self, place: usize, room: &mut [u8]) -> Option<usize> {
        room[..2].copy_from_slice(b",[");
        let comma = 2 + self.put_number(2 * place, &mut room[2..])?;
        room[comma] = b',';
        let close = comma + 1 + self.put_number(2 * place + 1, &mut room[comma + 1..])?;
        room[close] = b']';
        Some(close + 1)
    }

    #[inline(always)]
    fn put_number(&self, lane: usize, room: &mut [u8]) -> Option<usize> {
        let (room, end @ 16..=24) = (&mut room[..NUMBER_ROOM], self.ends[lane] as usize) else {
            return None;
        };
        room[..4].copy_from_slice(&self.heads[lane].to_le_bytes());
        room[4..8].copy_from_slice(&ZEROS.to_le_bytes());
        for (part, row) in self.middles.iter().enumerate() {
            room[end - 16 + 4 * part..][..4].copy_from_slice(&row[lane].to_le_bytes());
        }
        room[end] = self.lasts[lane] as u8;
        room[self.points[lane] as usize % NUMBER_ROOM] = b'.';
        Some(self.lengths[lane] as usize % NUMBER_ROOM)
    }
}

/// The nearest whole number, and the even one in a tie. Unlike a cast, this has no cases.
#[inline(always)]
fn rounded(number: f64) -> u32 {
    (number + 1.0 / f64::EPSILON).to_bits() as u32
}

#[inline(never)]
fn put_any([x, y]: Xy, mut room: &mut [u8]) -> usize {
    let ([first, second], length) = (&mut [zmij::Buffer::new(), zmij::Buffer::new()], room.len());
    for text in [",[", shortest(first, x), ",", shortest(second, y), "]"] {
        let taken;
        (taken, room) = room.split_at_mut(text.len());
        taken.copy_from_slice(text.as_bytes());
    }
    length - room.len()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Both signs of every size near the range of the vectors, with every number of bits and of digits.
    fn positions() -> Vec<Xy> {
        let longest = [-f64::MIN_POSITIVE, -1.234_567_890_123_456_7e-5];
        let mut all = vec![[0.0, -0.0], [1.0, f64::NAN], [f64::INFINITY, 1.0], longest];
        let mut bits = 1_u64;
        for exponent in (-19..30).flat_map(|exponent| [exponent; 10]) {
            for kept in 0..=52 {
                bits = bits.wrapping_mul(0x5851_f42d_4c95_7f2d).wrapping_add(1);
                // Few bits make a tie in the last digit.
                let fraction = (bits >> 12 >> (52 - kept)) as f64 / 2_f64.powi(kept);
                let binary = (1.0 + fraction) * 2_f64.powi(exponent);
                let decimal = format!("{binary:.*e}", kept as usize % 17).parse().unwrap();
                for value in [binary, decimal, 10_f64.powi(exponent / 3)] {
                    all.extend([[value, -value.next_up()], [value.next_down(), -value]]);
                }
            }
        }
        all
    }

    fn by_serde(position: &Xy) -> String {
        format!(",{}", serde_json::to_string(position).unwrap())
    }

    #[test]
    fn the_text_is_that_of_serde() {
        for positions in positions().chunks(10 * GROUP + 3) {
            let mut bytes = Vec::from(",[]");
            append_positions(&mut bytes, positions);
            let expected = String::from_iter(positions.iter().map(by_serde));
            assert_eq!(String::from_utf8(bytes).unwrap(), format!(",[]{expected}"));
        }
    }

    #[test]
    fn a_spelling_is_that_text_unless_it_is_long_or_last() {
        let positions = positions();
        let mut spellings = vec![[0; size_of::<Spelling>()]; positions.len()];
        spell(&positions, &mut spellings);
        assert_eq!(spellings.pop().map(|[.., length]| length), Some(0));
        for (position, [text @ .., length]) in positions.iter().zip(spellings) {
            let expected = Some(by_serde(position)).filter(|it| it.len() <= text.len());
            assert_eq!(text[..length.into()], *expected.unwrap_or_default().as_bytes());
        }
    }
}

//! Finds the marks in a short text, eight bytes at a time. On the rows of a table, a library's vector
//! search takes longer to start than this takes to finish.

/// The place of each byte of `text` that is one of the `marks`, none of which may be zero.
#[inline(always)]
pub(super) fn places_of<const N: usize>(
    marks: [u8; N],
    text: &[u8],
) -> impl Iterator<Item = usize> {
    const ONES: u64 = u64::from_le_bytes([1; 8]);
    const LOW: u64 = 0x7f * ONES;
    let (mut end, mut found) = (0, 0_u64);
    std::iter::from_fn(
        #[inline(always)]
        move || {
            while found == 0 {
                let word = word_at(text, end)?;
                // Adding carries into the top bit of each byte that is not zero, and no further.
                let zeros = |word: u64| !(((word & LOW) + LOW) | word | LOW);
                found =
                    marks.iter().fold(0, |all, &mark| all | zeros(word ^ (u64::from(mark) * ONES)));
                end += 8;
            }
            let place = end - 8 + found.trailing_zeros() as usize / 8;
            found &= found - 1;
            Some(place)
        },
    )
}

/// Eight bytes from `start`, with zeros for those beyond the end, or `None` if all are.
#[inline(always)]
fn word_at(text: &[u8], start: usize) -> Option<u64> {
    let rest = text.get(start..).filter(|rest| !rest.is_empty())?;
    Some(match (rest.first_chunk(), text.last_chunk()) {
        (Some(&bytes), _) => u64::from_le_bytes(bytes),
        (None, Some(&bytes)) => u64::from_le_bytes(bytes) >> (8 * (8 - rest.len())),
        (None, None) => rest.iter().rfold(0, |word, &byte| word << 8 | u64::from(byte)),
    })
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_mark_is_found_in_every_piece_of_a_text() {
        let text = b",,a-\xac,\xa2\"+-,\x00\xff,12345678,\"\"-.,";
        for (start, end) in (0..text.len()).flat_map(|a| (a..=text.len()).map(move |b| (a, b))) {
            let piece = &text[start..end];
            let truth = (0..piece.len()).filter(|&place| b",\"".contains(&piece[place]));
            assert!(super::places_of(*b",\"", piece).eq(truth), "{start}..{end}");
        }
    }
}

//! From bytes to text.

use std::borrow::Cow;
use std::cell::Cell;
use std::io::{self, Read};

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};
use encoding_rs_io::DecodeReaderBytesBuilder;

use super::options::ReadOptions;
use super::reader::Reader;

pub(super) const GUESSED: &str =
    "some names are not UTF-8, and were read as windows-1252; if they look wrong, pass `encoding`";

/// Text that is not UTF-8, and has no `encoding`, is taken for the Western Windows code page.
#[inline]
pub(super) fn decode(bytes: &[u8]) -> Cow<'_, str> {
    str::from_utf8(bytes)
        .map_or_else(|_| WINDOWS_1252.decode_without_bom_handling(bytes).0, Into::into)
}

/// UTF-8, if the options, a mark or the `head` of the text give its encoding. Other bytes pass as they are.
pub(super) fn decoded<'a>(head: &[u8], reader: Reader<'a>, options: &ReadOptions) -> Reader<'a> {
    let chosen = options.encoding.map(|encoding| encoding.0);
    let mut decoding = DecodeReaderBytesBuilder::new();
    decoding.encoding(chosen.or_else(|| unmarked_utf16(head)).or_else(|| declared_in_xml(head)));
    Box::new(decoding.bom_override(true).strip_bom(true).utf8_passthru(true).build(reader))
}

/// In UTF-16, digits and punctuation have a zero in every second byte.
fn unmarked_utf16(head: &[u8]) -> Option<&'static Encoding> {
    let zeros =
        |first: usize| head.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    [(UTF_16LE, 1), (UTF_16BE, 0)]
        .into_iter()
        .find(|&(_, high)| 4 * zeros(high) > head.len() && 16 * zeros(1 - high) < zeros(high))
        .map(|(encoding, _)| encoding)
}

fn declared_in_xml(head: &[u8]) -> Option<&'static Encoding> {
    let declaration = decode(head.strip_prefix(b"<?xml")?);
    let label =
        declaration.split("?>").next()?.split_once("encoding")?.1.split(['"', '\'']).nth(1)?;
    // What could be read this far as ASCII is not UTF-16, whatever it says.
    Encoding::for_label_no_replacement(label.as_bytes())
        .map(Encoding::output_encoding)
        .filter(|&it| it != encoding_rs::UTF_8)
}

/// Valid UTF-8, for a parser that takes nothing else. The separators of a JSON sequence become blanks.
pub(super) struct Mended<'a> {
    reader: Reader<'a>,
    /// The start of a character that the last block cut off.
    pending: Vec<u8>,
    block: io::Cursor<Vec<u8>>,
    is_guessed: &'a Cell<bool>,
}

impl<'a> Mended<'a> {
    pub(super) fn new(reader: Reader<'a>, is_guessed: &'a Cell<bool>) -> Self {
        Self { reader, pending: Vec::new(), block: io::Cursor::default(), is_guessed }
    }

    fn refill(&mut self) -> io::Result<()> {
        const BLOCK: usize = 1 << 16;
        let mut bytes = std::mem::take(&mut self.pending);
        if self.reader.by_ref().take(BLOCK as u64).read_to_end(&mut bytes)? == BLOCK {
            let last = (bytes.len() - 3..bytes.len()).rfind(|&at| bytes[at] >= 0xc0);
            self.pending = bytes.split_off(last.unwrap_or(bytes.len()));
        }
        bytes.iter_mut().for_each(|byte| *byte = if *byte == 0x1e { b' ' } else { *byte });
        if str::from_utf8(&bytes).is_err() {
            self.is_guessed.set(true);
            let pieces = bytes
                .utf8_chunks()
                .flat_map(|chunk| [chunk.valid().into(), decode(chunk.invalid())]);
            bytes = pieces.collect::<String>().into_bytes();
        }
        self.block = io::Cursor::new(bytes);
        Ok(())
    }
}

impl Read for Mended<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self.block.read(buffer)? {
            0 if !buffer.is_empty() => self.refill().and_then(|()| self.block.read(buffer)),
            count => Ok(count),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_character_that_spans_two_blocks_stays_whole() {
        for lead in 65_530..65_540 {
            let (text, is_guessed) = ("a".repeat(lead) + "é€😀 end", Cell::new(false));
            let mended = io::read_to_string(Mended::new(Box::new(text.as_bytes()), &is_guessed));
            assert!(mended.unwrap() == text && !is_guessed.get(), "{lead}");
        }
    }
}

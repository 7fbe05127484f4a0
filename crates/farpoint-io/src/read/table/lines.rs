//! Splits text into lines, whichever of LF, CR LF and CR ends them.

use std::io::Read;

use super::search::places_of;
use crate::read::fault::Fault;
use crate::read::reader::Reader;

/// No table has a line this long, so a file that does is refused before it fills the memory.
const MAX_LINE: usize = 16 << 20;

pub(super) struct Line {
    pub(super) number: u64,
    pub(super) text: Vec<u8>,
}

pub(super) struct Lines<'a> {
    reader: Reader<'a>,
    buffer: Vec<u8>,
    start: usize,
    finished: bool,
    /// The number of the line at `start`.
    number: u64,
    /// Whether a line counts as one even if it has breaks in quotes, as the row of a sheet does.
    counts_rows: bool,
}

impl<'a> Lines<'a> {
    pub(super) fn new(reader: Reader<'a>, counts_rows: bool) -> Self {
        Self { reader, buffer: Vec::new(), start: 0, finished: false, number: 1, counts_rows }
    }

    /// The number and text of the next line. A line break inside a quoted field does not end it.
    #[inline]
    pub(super) fn next(&mut self) -> Result<Option<(u64, &[u8])>, Fault> {
        loop {
            let rest = &self.buffer[self.start..];
            let (length, breaks) = measure(rest);
            // One byte more must be in sight, to tell CR from CR LF.
            if length + 1 < rest.len() || (self.finished && !rest.is_empty()) {
                let (start, number) = (self.start, self.number);
                if breaks > 0
                    && length == rest.len()
                    && rest.iter().filter(|&&byte| byte == b'"').count() % 2 == 1
                {
                    return Err(Fault::at(
                        number,
                        "a quote is never closed; close it or remove it",
                    ));
                }
                self.start +=
                    rest.len().min(length + 1 + usize::from(rest[length..].starts_with(b"\r\n")));
                self.number += 1 + if self.counts_rows { 0 } else { breaks };
                return Ok(Some((number, &self.buffer[start..start + length])));
            }
            if self.finished {
                return Ok(None);
            }
            self.refill()?;
        }
    }

    /// The number of the next line, and the text from it on that has been read so far.
    #[inline]
    pub(super) fn at_hand(&self) -> (u64, &[u8]) {
        (self.number, &self.buffer[self.start..])
    }

    /// Goes past one line of that text, after whose end this many bytes are `left`.
    #[inline]
    pub(super) fn pass_line(&mut self, left: usize) {
        (self.start, self.number) = (self.buffer.len() - left, self.number + 1);
    }

    #[cold]
    fn refill(&mut self) -> Result<(), Fault> {
        self.buffer.drain(..self.start);
        self.start = 0;
        if self.buffer.len() > MAX_LINE {
            let megabytes = MAX_LINE >> 20;
            return Err(Fault::at(
                self.number,
                format_args!(
                    "the line is over {megabytes} MB long; put each site on its own, and close any quote"
                ),
            ));
        }
        let wanted = self.buffer.len().max(1 << 18) as u64;
        self.finished = self.reader.by_ref().take(wanted).read_to_end(&mut self.buffer)? == 0;
        Ok(())
    }
}

/// The length of the first line, and the number of quoted line breaks in it.
#[inline(always)]
fn measure(text: &[u8]) -> (usize, u64) {
    let (mut quoted, mut breaks, mut closed_at) = (false, 0, usize::MAX);
    for at in places_of([b'\n', b'\r', b'"'], text) {
        match text[at] {
            b'"' if quoted => (quoted, closed_at) = (false, at),
            // A quote opens only at the start of a field, or as the second of a doubled pair. 5" is five inches.
            b'"' => {
                quoted = !text.starts_with(b"#")
                    && (at == 0 || at - 1 == closed_at || b",;\t| ".contains(&text[at - 1]))
            }
            _ if !quoted => return (at, breaks),
            _ => breaks += u64::from(!text[at..].starts_with(b"\r\n")),
        }
    }
    (text.len(), breaks)
}

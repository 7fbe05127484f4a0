//! How much a packed file may unpack to, so that a small one cannot fill the memory or the disk.

use std::cell::Cell;
use std::io::{self, Read};
use std::rc::Rc;

use super::reader::Reader;

/// The most bytes that a file may unpack to. Past 128 MiB, it may also be no more than 250 times its
/// own size.
pub const MAX_UNPACKED: u64 = 16 << 30;

const ALWAYS_ALLOWED: u64 = 128 << 20;

/// Real tables pack to a tenth or a fiftieth, and the best that deflate can do is a thousandth.
const MAX_RATIO: u64 = 250;

/// The size of the outermost file. Of a stream, it is what has been read so far.
#[derive(Clone, Debug)]
pub(super) struct Limit(Rc<Cell<u64>>);

impl Limit {
    pub(super) fn of_file(length: u64) -> Self {
        Self(Rc::new(Cell::new(length)))
    }

    /// A limit that grows as the stream is read.
    pub(super) fn of_stream(reader: Reader<'_>) -> (Self, Reader<'_>) {
        let limit = Self::of_file(0);
        let size = Rc::clone(&limit.0);
        let note = move |total| {
            size.set(total);
            Ok(())
        };
        (limit, Box::new(Counted { reader, total: 0, note }))
    }

    /// The most bytes that may be unpacked.
    pub(super) fn most(&self) -> u64 {
        self.0.get().saturating_mul(MAX_RATIO).clamp(ALWAYS_ALLOWED, MAX_UNPACKED)
    }

    pub(super) fn check(&self, unpacked: u64) -> io::Result<()> {
        if unpacked <= self.most() { Ok(()) } else { Err(refusal(self.most())) }
    }

    /// A reader that fails once it has given too much.
    pub(super) fn bound<'a>(&self, reader: impl Read + 'a) -> Reader<'a> {
        let limit = self.clone();
        Box::new(Counted { reader, total: 0, note: move |total| limit.check(total) })
    }
}

pub(super) fn refusal(most: u64) -> io::Error {
    io::Error::other(format!(
        "it unpacks to more than {} MiB, which is the limit for a file of its size; unpack it yourself, or save it with no compression",
        most >> 20
    ))
}

struct Counted<R, F> {
    reader: R,
    total: u64,
    note: F,
}

impl<R: Read, F: FnMut(u64) -> io::Result<()>> Read for Counted<R, F> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.reader.read(buffer)?;
        self.total += count as u64;
        (self.note)(self.total).map(|()| count)
    }
}

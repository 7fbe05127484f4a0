//! A stream of bytes, from anywhere.

use std::cell::OnceCell;
use std::io::{self, Read};

pub(super) type Reader<'a> = Box<dyn Read + 'a>;

/// The first failure of a source. Parsers word it as their own, as if the content were wrong.
pub(super) type Failure = OnceCell<(io::ErrorKind, String)>;

/// A reader that notes its failure.
pub(super) struct Noting<'a, R>(pub(super) R, pub(super) &'a Failure);

impl<R: Read> Read for Noting<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer).inspect_err(|error| {
            if error.kind() != io::ErrorKind::Interrupted {
                self.1.get_or_init(|| (error.kind(), format!("cannot read: {error}")));
            }
        })
    }
}

//! The bytes of a source, or of something that was packed in it.

use std::io::{self, Cursor, Read};
use std::path::{Path, PathBuf};

use super::limit::Limit;
use super::reader::Reader;

pub(super) struct Bytes<'a> {
    /// Its extension counts where the content leaves doubt.
    pub(super) path: PathBuf,
    pub(super) reader: Reader<'a>,
    /// Their number, if they are the regular file at `path`.
    pub(super) length: Option<u64>,
    pub(super) limit: Limit,
    /// How many archives they are in.
    pub(super) depth: u8,
}

impl<'a> Bytes<'a> {
    pub(super) fn of_file(path: PathBuf, reader: Reader<'a>, length: u64) -> Self {
        Self { path, reader, length: Some(length), limit: Limit::of_file(length), depth: 0 }
    }

    pub(super) fn of_stream(path: PathBuf, reader: Reader<'a>) -> Self {
        let (limit, reader) = Limit::of_stream(reader);
        Self { path, reader, length: None, limit, depth: 0 }
    }

    /// What `reader` unpacks from an archive that is itself at `depth`.
    pub(super) fn unpacked(path: PathBuf, reader: impl Read + 'a, limit: Limit, depth: u8) -> Self {
        Self { path, reader: limit.bound(reader), length: None, limit, depth: depth + 1 }
    }

    /// The first few, which stay to be read.
    pub(super) fn peek(&mut self) -> io::Result<Vec<u8>> {
        let mut head = Vec::new();
        self.reader.by_ref().take(4096).read_to_end(&mut head)?;
        let rest = std::mem::replace(&mut self.reader, Box::new(io::empty()));
        self.reader = Box::new(Cursor::new(head.clone()).chain(rest));
        Ok(head)
    }

    pub(super) fn extension(&self) -> String {
        extension(&self.path)
    }

    /// The file that they are, or a copy with no name, for a format that is not read from front to back.
    #[cfg(any(feature = "geoparquet", feature = "zip"))]
    pub(super) fn file(&mut self) -> io::Result<std::fs::File> {
        if self.length.is_some() {
            return std::fs::File::open(&self.path);
        }
        let mut copy = tempfile::tempfile()?;
        io::copy(&mut self.reader, &mut copy)?;
        io::Seek::rewind(&mut copy).map(|()| copy)
    }
}

/// In lower case, and empty where there is none.
pub(super) fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

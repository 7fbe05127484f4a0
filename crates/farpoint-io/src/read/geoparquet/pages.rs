//! The library makes room for whatever a page says that it unpacks to, so that is checked first.

use std::fs::File;
use std::io::{self, BufRead, BufReader};

use bytes::Bytes;
use parquet::errors::{ParquetError, Result};
use parquet::file::reader::{ChunkReader, Length};

use crate::read::limit::refusal;

pub(super) struct Checked {
    file: File,
    length: u64,
    /// The most that a page may unpack to.
    most: u64,
}

impl Checked {
    pub(super) fn new(file: File, most: u64) -> io::Result<Self> {
        Ok(Self { length: file.metadata()?.len(), file, most })
    }
}

impl Length for Checked {
    fn len(&self) -> u64 {
        self.length
    }
}

impl ChunkReader for Checked {
    type T = BufReader<File>;

    /// This is how the header of each page is read.
    fn get_read(&self, start: u64) -> Result<Self::T> {
        let mut reader = self.file.get_read(start)?;
        match unpacked_size(reader.fill_buf()?) {
            Some(size) if size > self.most => Err(refusal(self.most).into()),
            _ => Ok(reader),
        }
    }

    fn get_bytes(&self, start: u64, length: usize) -> Result<Bytes> {
        match start.saturating_add(length as u64) <= self.length {
            true => self.file.get_bytes(start, length),
            false => Err(ParquetError::EOF("a part lies beyond the end".into())),
        }
    }
}

/// A header starts with two whole numbers in Thrift's compact form: the type of the page, and this size.
fn unpacked_size(header: &[u8]) -> Option<u64> {
    const NEXT_INTEGER: u8 = 0x15;
    let [NEXT_INTEGER, 0 | 2 | 4 | 6, NEXT_INTEGER, size @ ..] = header else { return None };
    let length = 1 + size.iter().take(5).position(|byte| byte & 0x80 == 0)?;
    Some(size[..length].iter().rfold(0, |zigzag, byte| zigzag << 7 | u64::from(byte & 0x7f)) / 2)
}

//! The library makes room for whatever a page says that it unpacks to, and recurses into any schema, so
//! both are checked as it asks for their bytes.

use std::fs::File;
use std::io::{self, BufRead, BufReader};

use bytes::{Buf, Bytes};
use parquet::errors::{ParquetError, Result};
use parquet::file::reader::{ChunkReader, Length};

use super::thrift::{is_deeper, unpacked_size};
use crate::read::limit::refusal;

/// A list takes two levels, and a multi-polygon of GeoArrow eight.
const MAX_NESTING: usize = 64;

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

    pub(super) fn check_schema(&self) -> Result<()> {
        let end = self.length.saturating_sub(8);
        let length = self.get_bytes(end, 8)?.get_u32_le();
        let footer =
            end.checked_sub(length.into()).map(|start| self.get_bytes(start, length as usize));
        let problem = match footer.transpose()?.and_then(|footer| is_deeper(&footer, MAX_NESTING)) {
            Some(false) => return Ok(()),
            Some(true) => format!("its columns nest more than {MAX_NESTING} deep"),
            None => "it does not end in a list of its columns".into(),
        };
        Err(ParquetError::General(problem))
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

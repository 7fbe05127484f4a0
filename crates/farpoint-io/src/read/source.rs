//! Where bytes come from.

use std::fmt;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use super::bytes::Bytes;
use super::options::ReadOptions;
use super::reader::Reader;
use crate::format::Format;

type Progress<'a> = Box<dyn FnMut(u64, u64) + 'a>;

/// A file or a stream to read a layer from.
pub struct Source<'a> {
    /// Its extension counts, for a stream too.
    path: PathBuf,
    name: String,
    stream: Option<Reader<'a>>,
    progress: Option<Progress<'a>>,
    is_mapped: bool,
}

impl<'a> Source<'a> {
    /// The file at a path. It is not opened yet.
    pub fn file(path: impl AsRef<Path>) -> Self {
        let path = path.as_ref();
        let name = path.display().to_string();
        Self { path: path.into(), name, stream: None, progress: None, is_mapped: false }
    }

    /// Any bytes, such as standard input, with a name for messages.
    pub fn stream(name: &str, bytes: impl Read + 'a) -> Self {
        Self { stream: Some(Box::new(bytes)), ..Self::file(name) }
    }

    /// This source, telling `progress` how many bytes of a file have been read, and of how many.
    #[must_use]
    pub fn with_progress(self, progress: impl FnMut(u64, u64) + 'a) -> Self {
        Self { progress: Some(Box::new(progress)), ..self }
    }

    /// This source, mapped into memory instead of copied, if it is a file of raw doubles that the
    /// options leave as they are. The layer then takes no heap, however long the file is.
    ///
    /// # Safety
    ///
    /// No program may change the file while the layer, or a clone of it, lives.
    #[allow(unsafe_code, reason = "only the caller can know that nobody writes to the file")]
    #[must_use]
    pub unsafe fn mapped(self) -> Self {
        Self { is_mapped: true, ..self }
    }

    pub(super) fn name(&self) -> &str {
        &self.name
    }

    pub(super) fn path_to_map(&self) -> Option<&Path> {
        (self.is_mapped && self.stream.is_none()).then_some(&self.path)
    }

    pub(super) fn is_raw(&self, options: &ReadOptions) -> bool {
        options.raw || Format::of_path(&self.path) == Some(Format::Raw)
    }

    pub(super) fn open(self) -> io::Result<Bytes<'a>> {
        if let Some(stream) = self.stream {
            return Ok(Bytes::of_stream(self.path, stream));
        }
        let file = File::open(&self.path)?;
        let Some(length) = Some(file.metadata()?).filter(|it| it.is_file()).map(|it| it.len())
        else {
            return Ok(Bytes::of_stream(self.path, Box::new(file)));
        };
        let reader: Reader<'a> = match self.progress {
            Some(progress) => Box::new(Watched { file, done: 0, length, progress }),
            None => Box::new(file),
        };
        Ok(Bytes::of_file(self.path, reader, length))
    }
}

impl fmt::Debug for Source<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Source").field("name", &self.name).finish_non_exhaustive()
    }
}

struct Watched<'a> {
    file: File,
    done: u64,
    length: u64,
    progress: Progress<'a>,
}

impl Read for Watched<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.file.read(buffer)?;
        self.done += count as u64;
        (self.progress)(self.done, self.length);
        Ok(count)
    }
}

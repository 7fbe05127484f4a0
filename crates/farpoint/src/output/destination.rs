//! Where the answer goes, without ever leaving half a file.

use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use clap::ValueEnum;
use same_file::Handle;

use super::Out;
use super::replace::replace;
use crate::Failure;
use crate::args::Format;

/// A file, or standard output.
pub(crate) struct Destination(Option<PathBuf>);

impl Destination {
    pub(crate) fn new(path: Option<&Path>, inputs: &[&Path]) -> Result<Self, Failure> {
        let Some(path) = path.filter(|&path| path != "-") else { return Ok(Self(None)) };
        // Only a regular file is opened to compare it, since opening a pipe would block.
        let identity = |path: &Path| match path == "-" {
            true => Handle::stdin().ok(),
            false => path.is_file().then(|| Handle::from_path(path).ok()).flatten(),
        };
        if identity(path).is_some_and(|output| {
            inputs.iter().any(|input| identity(input).as_ref() == Some(&output))
        }) {
            return Err(Failure::Usage(format!(
                "{} is also an input; write to another file",
                path.display()
            )));
        }
        Ok(Self(Some(path.into())))
    }

    pub(crate) fn is_file(&self) -> bool {
        self.0.is_some()
    }

    /// The format that the file's extension names.
    pub(crate) fn format(&self) -> Result<Format, Failure> {
        let Some(extension) = self.0.as_deref().and_then(Path::extension) else {
            return Ok(Format::Text);
        };
        Format::from_str(&extension.to_string_lossy(), true).map_err(|_| {
            let extension = extension.display();
            Failure::Usage(format!("no format is called .{extension}; use .txt, .json, .geojson, .csv or .svg, or pass --format"))
        })
    }

    pub(crate) fn write(
        &self,
        content: impl FnOnce(&mut Out<'_>) -> io::Result<()>,
    ) -> Result<(), Failure> {
        let buffered = |sink: &mut dyn Write| {
            let mut out = BufWriter::with_capacity(1 << 16, sink);
            content(&mut out).and_then(|()| out.flush())
        };
        match &self.0 {
            None => buffered(&mut io::stdout().lock())
                .map_err(|error| Failure::writing("standard output", error)),
            Some(path) => {
                replace(path, buffered).map_err(|error| Failure::writing(path.display(), error))
            }
        }
    }
}

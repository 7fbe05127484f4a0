//! Where the answer goes, without ever leaving half a file.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use clap::ValueEnum;
use same_file::Handle;

use super::Out;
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

/// Writes beside the file and renames, so that a failure leaves the old one whole.
fn replace(path: &Path, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let existing = fs::metadata(path).ok();
    if existing.as_ref().is_some_and(|metadata| !metadata.is_file()) {
        // A device or a pipe is written to, not replaced.
        return content(&mut File::create(path)?);
    }
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.into());
    let folder = path.parent().unwrap_or(Path::new(""));
    // Made like any new file, so that it gets the usual permissions and not a temporary file's.
    let mut file = tempfile::Builder::new()
        .prefix(".farpoint-")
        .make_in(folder, |path| File::create_new(path))?;
    if let Some(metadata) = existing {
        file.as_file().set_permissions(metadata.permissions())?;
    }
    content(file.as_file_mut())?;
    file.as_file().sync_all()?;
    file.persist(&path).map(drop).map_err(|error| error.error)
}

//! Where the answer goes, without ever leaving half a file.

use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use same_file::Handle;

use crate::cli::progress::{Quadratic, SharedTerminal};
use crate::io::{ErrorKind, Format, Written};
use crate::{Answer, Error, Output, Result};

/// A file, or standard output.
pub(crate) struct Destination(Option<PathBuf>);

impl Destination {
    pub(crate) fn new(path: Option<&Path>, inputs: &[&Path]) -> Result<Self> {
        let Some(path) = path.filter(|&path| path != "-") else { return Ok(Self(None)) };
        // Only a regular file is opened to compare it, since opening a pipe would block.
        let identity = |path: &Path| match path == "-" {
            true => Handle::stdin().ok(),
            false => path.is_file().then(|| Handle::from_path(path).ok()).flatten(),
        };
        if identity(path).is_some_and(|output| {
            inputs.iter().any(|input| identity(input).as_ref() == Some(&output))
        }) {
            let path = path.display();
            return Err(Error::options(format_args!(
                "{path} is also an input; write to another file"
            )));
        }
        Ok(Self(Some(path.into())))
    }

    pub(crate) fn is_file(&self) -> bool {
        self.0.is_some()
    }

    /// The output that the file's extension names.
    pub(crate) fn output(&self) -> Result<Output> {
        let named = self.0.as_deref().map_or(Ok(Output::Text), Output::of_path);
        named.map_err(|error| Error::options(format_args!("{error}, or pass `format`")))
    }

    /// Writes an answer. A terminal may be showing `progress` at the same time.
    pub(crate) fn write(
        &self,
        answer: &dyn Answer,
        output: Output,
        progress: &Quadratic,
    ) -> Result<Written> {
        let is_binary = matches!(output, Output::Layer(format) if format.is_geometric() && ![Format::GeoJson, Format::Wkt].contains(&format));
        match &self.0 {
            Some(path) => answer.save_as(path, output),
            None if !io::stdout().is_terminal() => {
                to_standard_output(|out| answer.write_to(out, output))
            }
            None if is_binary => {
                Err(Error::options("this format is not text; name a file with -o"))
            }
            None => to_standard_output(|out| {
                answer.write_to(&mut SharedTerminal(out, progress), output)
            }),
        }
    }
}

fn to_standard_output<T>(content: impl FnOnce(&mut dyn Write) -> Result<T>) -> Result<T> {
    // The usual handle searches all that it is given for the end of a line.
    #[cfg(unix)]
    let mut out: Box<dyn Write> = match std::os::fd::AsFd::as_fd(&io::stdout()).try_clone_to_owned()
    {
        Ok(own) => Box::new(std::fs::File::from(own)),
        Err(_) => Box::new(io::stdout().lock()),
    };
    #[cfg(not(unix))]
    let mut out = io::stdout().lock();
    content(&mut out).map_err(|error| match error.kind() {
        ErrorKind::Output(_) => error.in_writing().in_file("standard output"),
        _ => error,
    })
}

/// Writes to standard output, which may be closed.
pub(crate) fn print(bytes: &[u8]) -> Result<()> {
    to_standard_output(|out| Ok(out.write_all(bytes).and_then(|()| out.flush())?))
}

//! Why a file could not be read or written, or a question has no answer.

use std::fmt::{self, Display};
use std::io;

/// The result of anything that can fail with an [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// What is wrong, where, and how to cure it.
///
/// A message names an option in backticks, as in ``pass `planar` ``, so that a front end can put its
/// own spelling there.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    file: Option<String>,
    message: String,
}

/// Who has to change something.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The content of the input is wrong, or has no answer.
    Input,
    /// The input could not be opened, or its bytes could not be read.
    Read(io::ErrorKind),
    /// The options make no sense, whatever the input.
    Options,
    /// The system refused to write. An [`io::Error`] that `?` converts has this kind too.
    Output(io::ErrorKind),
}

impl Error {
    /// A fault of the input.
    pub fn input(problem: impl Display) -> Self {
        Self { kind: ErrorKind::Input, file: None, message: problem.to_string() }
    }

    /// A fault of the options.
    pub fn options(problem: impl Display) -> Self {
        Self { kind: ErrorKind::Options, ..Self::input(problem) }
    }

    /// A failure of the system to give the input.
    pub(crate) fn unread(kind: io::ErrorKind, problem: impl Display) -> Self {
        Self { kind: ErrorKind::Read(kind), ..Self::input(problem) }
    }

    /// This error, from code that only writes. One that was an [`io::Error`] then says so.
    #[must_use]
    pub fn in_writing(self) -> Self {
        match (self.kind, self.message.strip_prefix(EITHER)) {
            (ErrorKind::Output(_), Some(cause)) => {
                Self { message: format!("cannot write: {cause}"), ..self }
            }
            _ => self,
        }
    }

    /// This error, said of a file.
    #[must_use]
    pub fn in_file(self, file: impl Display) -> Self {
        Self { file: Some(file.to_string()), ..self }
    }

    /// Who has to change something.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The file at fault, if any.
    pub fn file(&self) -> Option<&str> {
        self.file.as_deref()
    }

    /// The place in that file, the problem and the cure.
    pub fn message(&self) -> &str {
        &self.message
    }
}

impl Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.file.iter().try_for_each(|file| write!(formatter, "{file}: "))?;
        formatter.write_str(&self.message)
    }
}

impl std::error::Error for Error {}

const EITHER: &str = "cannot write or read: ";

/// It does not tell which way the bytes went, until [`Error::in_writing`] does.
impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        let kind = ErrorKind::Output(error.kind());
        Self { kind, ..Self::input(format_args!("{EITHER}{error}")) }
    }
}

/// A message that may quote a file, as one line that can neither flood a terminal nor steer it. The place is
/// at its start and the cure at its end, so a long one loses its middle.
pub(crate) fn one_line(message: &str) -> String {
    const HEAD: usize = 1500;
    const TAIL: usize = 300;
    let line = match message.len() > HEAD + TAIL {
        true => {
            let head = &message[..message.floor_char_boundary(HEAD)];
            &format!("{head} ... {}", &message[message.ceil_char_boundary(message.len() - TAIL)..])
        }
        false => message,
    };
    line.replace(char::is_control, " ")
}

/// As much of a text from a file as a message quotes.
pub(crate) fn excerpt(text: &str) -> String {
    text.chars().take(40).collect()
}

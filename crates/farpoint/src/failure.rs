//! Why a command gave no answer.

use std::fmt::Display;
use std::io;

/// The end of a command, with the message for its user.
#[derive(Debug)]
pub(crate) enum Failure {
    /// A file cannot be read or written, or has no answer. Exit status 1.
    Input(String),
    /// The flags make no sense. Exit status 2.
    Usage(String),
    /// Whoever was reading the output has seen enough, which is no error.
    ClosedPipe,
}

/// Refuses with the message of the first rule that is broken. Each says why, and what to do instead.
pub(crate) fn check_usage(rules: &[(bool, &str)]) -> Result<(), Failure> {
    match rules.iter().find(|(is_broken, _)| *is_broken) {
        Some(&(_, message)) => Err(Failure::Usage(message.into())),
        None => Ok(()),
    }
}

impl Failure {
    /// Something is wrong with the named file.
    pub(crate) fn in_file(file: impl Display, problem: impl Display) -> Self {
        Self::Input(format!("{file}: {problem}"))
    }

    pub(crate) fn writing(file: impl Display, error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::in_file(file, format_args!("cannot write: {error}")),
        }
    }
}

//! The `farpoint` command line: files in, answers and pictures out. It has no geometry of its own.

mod args;
mod failure;
mod globe;
mod input;
mod jobs;
#[cfg(target_os = "linux")]
mod memory;
mod output;
mod progress;
mod session;

use std::io::Write;
use std::process::ExitCode;

use clap::Parser;

use failure::Failure;

/// A point, as it is read and written.
type Xy = [f64; 2];

fn main() -> ExitCode {
    let (message, status) = match jobs::Cli::parse().run() {
        Ok(()) | Err(Failure::ClosedPipe) => return ExitCode::SUCCESS,
        Err(Failure::Input(message)) => (message, 1),
        Err(Failure::Usage(message)) => (message, 2),
    };
    // If standard error is closed too, the status is all that is left to report with.
    let _ = writeln!(std::io::stderr(), "farpoint: {message}");
    ExitCode::from(status)
}

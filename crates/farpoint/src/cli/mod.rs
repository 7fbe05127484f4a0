//! The `farpoint` command line: parse, read, ask, write. It has no geometry and no format of its own, and
//! uses only what the library makes public. The binary and the Python package both run it.

mod demo;
mod destination;
mod flags;
#[cfg(target_os = "linux")]
mod memory;
mod progress;
mod question;
mod run;
mod source;
mod stopwatch;

use std::ffi::OsString;
use std::io::{self, Write};

use clap::{CommandFactory, Parser, Subcommand};
use clap_complete::Shell;

#[cfg(target_os = "linux")]
pub use memory::Allocator;
use question::Question;
#[cfg(not(target_os = "linux"))]
pub use std::alloc::System as Allocator;

use crate::io::ErrorKind;

/// Proximity geometry in the plane and on the Earth: what is nearest, what is farthest, and where the largest gap is
#[derive(Parser, Debug)]
#[command(
    name = "farpoint",
    version,
    after_help = "Try `farpoint demo` first. Sites count from 0, in file order."
)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand, Debug)]
enum Command {
    #[command(flatten)]
    Question(Box<Question>),
    Demo(demo::Args),
    /// A script that completes these commands in a shell
    #[command(
        after_help = "Example:\n  farpoint completions bash > ~/.local/share/bash-completion/completions/farpoint"
    )]
    Completions {
        shell: Shell,
    },
}

/// Runs the command line on some `words`, the first of which is the program's name, and gives the exit status.
///
/// It is meant to be all that a process does: the calling thread joins a pool for good, and from then on the
/// [`Allocator`] ends the process if memory is refused.
pub fn main(words: impl IntoIterator<Item = OsString>) -> u8 {
    #[cfg(target_os = "linux")]
    memory::take_over();
    let command = match Cli::try_parse_from(words) {
        Ok(cli) => cli.command,
        Err(usage) => {
            let _ = usage.print();
            return if usage.use_stderr() { 2 } else { 0 };
        }
    };
    let outcome = match command {
        Command::Question(question) => run::run(&question),
        Command::Demo(args) => demo::run(&args),
        Command::Completions { shell } => {
            // The generator panics if it cannot write, so it writes to memory.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "farpoint", &mut script);
            destination::print(&script)
        }
    };
    let Err(error) = outcome else { return 0 };
    let status = match error.kind() {
        // Whoever was reading the output has seen enough, which is no error.
        ErrorKind::Output(io::ErrorKind::BrokenPipe) => return 0,
        ErrorKind::Options => 2,
        _ => 1,
    };
    // If standard error is closed too, the status is all that is left to report with.
    let _ = writeln!(io::stderr(), "farpoint: {}", question::with_flags(&error.to_string()));
    status
}

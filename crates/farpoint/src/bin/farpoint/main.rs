//! The `farpoint` command line: parse, read, ask, write. It has no geometry and no format of its own.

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

use std::io::{self, Write};
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};
use clap_complete::Shell;
use farpoint::io::ErrorKind;

use question::Question;

/// Exact proximity geometry in the plane: what is nearest, what is farthest, and where the largest gap is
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

fn main() -> ExitCode {
    let outcome = match Cli::parse().command {
        Command::Question(question) => run::run(&question),
        Command::Demo(args) => demo::run(&args),
        Command::Completions { shell } => {
            // The generator panics if it cannot write, so it writes to memory.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "farpoint", &mut script);
            destination::print(&script)
        }
    };
    let Err(error) = outcome else { return ExitCode::SUCCESS };
    let status = match error.kind() {
        // Whoever was reading the output has seen enough, which is no error.
        ErrorKind::Output(io::ErrorKind::BrokenPipe) => return ExitCode::SUCCESS,
        ErrorKind::Options => 2,
        _ => 1,
    };
    // If standard error is closed too, the status is all that is left to report with.
    let _ = writeln!(io::stderr(), "farpoint: {}", question::with_flags(&error.to_string()));
    ExitCode::from(status)
}

//! The commands. Each reads its input, calls one library, and hands a report to the writers.

mod circles;
mod constant_space;
mod delaunay;
mod demo;
mod diagram;
mod duplicates;
mod enclose;
mod hull;
mod lec;
mod reduced;
mod roundness;
mod segments;
mod skeleton;
mod voronoi;

use std::io::Write;

use clap::{CommandFactory, Parser, Subcommand};
use clap_complete::Shell;

use crate::Failure;
use crate::output::Destination;

/// Exact proximity geometry in the plane: what is nearest, what is farthest, and where the largest gap is
#[derive(Parser, Debug)]
#[command(
    name = "farpoint",
    version,
    after_help = "Try `farpoint demo` first. Sites count from 0, in file order."
)]
pub(crate) struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand, Debug)]
enum Command {
    Voronoi(voronoi::Args),
    Delaunay(delaunay::Args),
    Hull(hull::Args),
    Enclose(enclose::Args),
    Lec(lec::Args),
    Roundness(roundness::Args),
    Skeleton(skeleton::Args),
    Demo(demo::Args),
    /// A script that completes these commands in a shell
    #[command(
        after_help = "Example:\n  farpoint completions bash > ~/.local/share/bash-completion/completions/farpoint"
    )]
    Completions {
        shell: Shell,
    },
}

impl Cli {
    pub(crate) fn run(&self) -> Result<(), Failure> {
        match &self.command {
            Command::Voronoi(args) => voronoi::run(args),
            Command::Delaunay(args) => delaunay::run(args),
            Command::Hull(args) => hull::run(args),
            Command::Enclose(args) => enclose::run(args),
            Command::Lec(args) => lec::run(args),
            Command::Roundness(args) => roundness::run(args),
            Command::Skeleton(args) => skeleton::run(args),
            Command::Demo(args) => demo::run(args),
            Command::Completions { shell } => {
                // The generator panics if it cannot write, so it writes to memory.
                let mut script = Vec::new();
                clap_complete::generate(*shell, &mut Self::command(), "farpoint", &mut script);
                Destination::new(None, &[])?.write(|out| out.write_all(&script))
            }
        }
    }
}

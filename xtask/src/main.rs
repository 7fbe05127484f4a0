//! Chores of the workspace, run as `cargo xtask`.

mod bench;
mod dist;
mod layers;
mod modules;
mod pictures;
mod shell;
mod signs;
mod soak;

use std::process::ExitCode;

use clap::Parser;

use shell::{Result, cargo, run};

/// Chores of the farpoint workspace
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Run the benchmarks, and print each peer's time as a multiple of ours
    Bench {
        /// Run only the benchmarks whose names match this pattern
        filter: Option<String>,
        /// Add CGAL, Boost, Qhull and GEOS. They need g++ with Debian's libcgal-dev and libboost-dev,
        /// and numpy, scipy and shapely from PyPI for the Python that PYTHON names (python3 if unset)
        #[arg(long)]
        peers: bool,
    },
    /// Run the property tests with one new seed after another
    Soak(soak::Soak),
    /// Check that the snapshots of the command line's output are current
    Snapshots {
        /// Rewrite them instead
        #[arg(long)]
        update: bool,
    },
    /// Check that the pictures in the docs are what the demo draws today
    Pictures {
        /// Rewrite them instead
        #[arg(long)]
        update: bool,
    },
    /// Check that each crate depends only on the layers below it, and that no modules import each other
    Layers,
    /// Run each library's example from a package outside the workspace
    Consumers,
    /// Build a source archive of the last commit, and from that a binary archive, an sdist and a wheel.
    /// The last two need the Python that PYTHON names (python3 if unset)
    Dist,
}

fn main() -> ExitCode {
    let outcome = match Task::parse() {
        Task::Bench { filter, peers } => bench::run(filter.as_deref(), peers),
        Task::Soak(soak) => soak.run(),
        Task::Snapshots { update } => snapshots(update),
        Task::Pictures { update } => pictures::run(update),
        Task::Layers => layers::run(),
        Task::Consumers => dist::consumers(),
        Task::Dist => dist::archives(),
    };
    outcome.map_or_else(
        |error| {
            eprintln!("xtask: {error}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}

fn snapshots(update: bool) -> Result {
    run(cargo(&["test", "--package", "farpoint"])
        .env("INSTA_UPDATE", if update { "always" } else { "no" }))
}

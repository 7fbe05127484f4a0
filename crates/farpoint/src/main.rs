//! The `farpoint` program, which is the library's command line on its allocator.

use std::process::ExitCode;

use farpoint::cli;

#[global_allocator]
static ALLOCATOR: cli::Allocator = cli::Allocator;

fn main() -> ExitCode {
    cli::main(std::env::args_os()).into()
}

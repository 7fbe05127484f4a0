//! Benchmarks. `cargo xtask bench` runs them and prints the ratios.
//!
//! A group is one job on one input. Its entry named `farpoint` is what the others are compared with.

mod circles;
mod constant_space;
mod convex;
mod general;
mod outlines;
mod programs;
mod race;
mod region;
mod segments;
mod signs;
mod ties;

use criterion::Criterion;

fn main() {
    let mut criterion = Criterion::default().configure_from_args();
    // The binary reads the same setting.
    let bits = std::env::var("FARPOINT_VECTOR_BITS").ok().and_then(|bits| bits.parse().ok());
    predicates::vectors::limit_bits(bits.unwrap_or(u32::MAX));
    println!("Vectors of {} bits", predicates::vectors::bits());
    signs::run(&mut criterion);
    convex::run(&mut criterion);
    general::run(&mut criterion);
    circles::run(&mut criterion);
    region::run(&mut criterion);
    constant_space::run(&mut criterion);
    segments::run(&mut criterion);
    outlines::run(&mut criterion);
    ties::run(&mut criterion);
    programs::run(&mut criterion);
    criterion.final_summary();
}

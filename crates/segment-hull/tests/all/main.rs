//! The hull, the diagram and the disk, against brute force and against each other.

mod bounds;
mod diagram;
mod examples;
mod families;
mod hull;
mod insertion;
mod judge;
mod serde;

use segment_hull::{Metric, Options};

const EXACT: [Metric; 3] = [Metric::L2, Metric::LINF, Metric::L1];

fn options(metric: Metric) -> Options {
    Options::default().with_metric(metric)
}

//! Roundness to ISO 12181.

mod answer;
mod chart;
mod measure;
mod options;
mod profile;

pub use answer::{Roundness, roundness, roundness_with};
pub use measure::{Measure, Method};
pub use options::{AngleUnit, RoundnessOptions};

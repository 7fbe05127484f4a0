//! One answer for each feature of a layer.

mod answer;
mod findings;

pub use answer::Each;
pub use findings::{Corners, enclose_each, enclose_each_with, hull_each, hull_each_with};

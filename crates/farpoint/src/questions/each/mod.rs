//! One answer for each feature of a layer.

mod answer;
mod bounding;
mod centerline;
mod finding;
mod inscribe;
mod samples;

pub use answer::Each;
pub use bounding::{Corners, enclose_each, enclose_each_with, hull_each, hull_each_with};
pub use centerline::{Centerline, CenterlineOptions, centerline, centerline_with};
pub use inscribe::{Inscribed, inscribe, inscribe_with};

//! The convex hull of points, and the farthest hull of segments.

mod answer;
mod convex;
mod farthest;
mod gaussian_map;

pub use answer::{Hull, HullOptions, hull, hull_with};
pub(super) use convex::{Convex, convex_geometry};

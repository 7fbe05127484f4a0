//! The medial axis of a polygon.

mod answer;
mod axis;
mod json;

pub use answer::{Skeleton, skeleton, skeleton_with};

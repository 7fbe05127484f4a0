//! A Voronoi diagram in constant space. It is not stored, but found again for each reading.

mod answer;
mod json;
mod lowest;
mod passes;
mod picture;
mod planar;

pub use answer::{StreamedVoronoi, streamed_voronoi, streamed_voronoi_with};

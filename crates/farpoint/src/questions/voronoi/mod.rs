//! Voronoi diagrams that are held in memory.

mod answer;
mod build;
mod json;
mod kind;
mod options;
mod picture;
mod subset;
mod within;

pub use answer::{Voronoi, voronoi, voronoi_with};
pub(super) use kind::{edge_table, extent, headline, title};
pub use options::VoronoiOptions;

//! Voronoi diagrams that are held in memory.

mod answer;
mod build;
mod cells;
mod graph;
mod json;
mod kind;
mod list;
mod options;
mod picture;
mod subset;
mod tile;
mod within;

pub use answer::{Voronoi, voronoi, voronoi_with};
pub use cells::CellOptions;
pub use graph::{Edge, Graph};
pub(super) use kind::{edge_table, extent, headline, title};
pub use list::CellList;
pub use options::VoronoiOptions;
pub use tile::{Halo, Tile};

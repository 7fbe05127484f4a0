//! For builders: Chew's algorithm for any kind of site, and the one step of insertion that it shares
//! with the general Delaunay triangulation.
//!
//! Both diagrams of a polygon, its medial axis, deletion and order k all run on this. The core knows
//! no geometry. The caller's `conflict` function gets the corners of a triangle,
//! counter-clockwise. It is positive if the new site destroys that triangle, and zero if they are tied.

mod cavity;
mod hole;
mod ring;
mod tree;

pub use cavity::Cavity;
pub use hole::{Holes, circle_conflict};
pub use ring::{start_with_triangle, triangulate_ring};
pub use tree::OwnedEdges;

pub use crate::random::sample_faces;

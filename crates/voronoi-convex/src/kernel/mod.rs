//! For builders: Chew's algorithm for any kind of site, and the one step of insertion that it shares
//! with the general Delaunay triangulation.
//!
//! The kernel knows no geometry. The caller's `conflict` function gets the corners of a triangle,
//! counter-clockwise. It is positive if the new site destroys that triangle, and zero if they are tied.

mod cavity;
mod ring;

pub use cavity::Cavity;
pub use ring::{start_with_triangle, triangulate_ring};

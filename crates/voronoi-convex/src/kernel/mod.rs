//! Chew's algorithm for any kind of site, for building diagrams of your own.
//!
//! Both diagrams of a polygon, its medial axis, insertion, deletion and order k all run on this. It is the
//! kernel of [`fvd_constspace::chew`] on a [`Triangulation`](dcel::Triangulation), and knows no geometry.
//! The caller's `conflict` function gets the corners of a triangle, counter-clockwise. It is positive if
//! the new site destroys that triangle, and zero if they are tied.
//!
//! | Task | Use | In Chew's paper |
//! |---|---|---|
//! | Triangulate a ring of sites | [`triangulate_ring`], in [`Options::insertion_order`](crate::Options::insertion_order) | The algorithm and its theorem |
//! | Fill the hole that a site leaves | [`Holes`] | Applications 1 and 2 |
//! | Insert a site anywhere | [`insert_in_triangle`], with [`circle_conflict`] | The analysis of step 3 |
//! | Read the result as Voronoi edges | [`OwnedEdges`], or [`PointDiagram::from_triangulation`](dcel::PointDiagram::from_triangulation) | |

mod cavity;
mod hole;
mod ring;
mod tree;

pub use cavity::insert_in_triangle;
pub use hole::{Holes, circle_conflict};
pub use ring::{start_with_triangle, triangulate_ring};
pub use tree::OwnedEdges;

pub use crate::random::sample_faces;

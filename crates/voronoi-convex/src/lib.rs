//! Convex hulls, enclosing circles, and Voronoi diagrams of points in convex position, exactly.
//!
#![doc = include_str!("../picture.svg")]
//!
//! ```
//! use voronoi_convex::{Diagram, enclosing_circle, farthest, hull};
//!
//! let points = [[0.0, 0.0], [8.0, 0.0], [4.0, 1.0], [8.0, 6.0], [1.0, 5.0]];
//! assert!(hull(&points)?.sites().eq([0, 1, 3, 4]));
//!
//! let smallest = enclosing_circle(&points)?;
//! assert_eq!((smallest.circle.radius, smallest.sites), (5.0, vec![0, 1, 3]));
//!
//! let diagram = farthest(&points)?;
//! assert_eq!(diagram.dcel().face_count(), 4);
//! assert_eq!(diagram.locator().site([1.0, 1.0]), Some(3));
//! # Ok::<(), voronoi_convex::InputError>(())
//! ```
//!
//! | Task | Use | Expected time |
//! |---|---|---|
//! | Convex hull | [`hull()`], [`Hull::concat`] | O(n log n); O(n) if sorted by x or already convex |
//! | Either diagram of a convex polygon | [`ConvexPolygon`] | O(n) |
//! | Its medial axis and largest inscribed circle | [`MedialAxis`] | O(n) |
//! | Farthest diagram of any points | [`farthest()`] | The hull, then O(h) |
//! | Point location: the farthest site | [`Diagram::locator`] | O(log h) steps a query |
//! | Voronoi cells and edges in a bounding box | [`Diagram::cells`], [`Diagram::edges`] | O(n) |
//! | Minimum bounding circle | [`enclosing_circle`], [`enclosing_circle_from`] | O(n); O(h) |
//! | Chew's algorithm for sites of your own | [`kernel`] | O(n) |
//! | Discarding sites that others surround | [`interior`] | O(n) |
//!
//! The diagrams follow L. Paul Chew, "Building Voronoi diagrams for convex polygons in linear
//! expected time" (1990). Randomness affects only the time, never the answer; see [`Options`].
//!
//! The crate is `no_std` and needs an allocator. The features `geo-types` (default) and `nalgebra`
//! accept those crates' points, `rayon` shares large input between threads, and `serde` serialises the answers.
//!
//! What states no cost takes O(1), or O(1) for each item that it takes or gives.

#![no_std]

extern crate alloc;

mod diagrams;
mod enclose;
mod hull;
pub mod interior;
pub mod kernel;
mod medial;
mod polygon;
mod random;
mod sites;

pub use dcel::{self, Diagram, Locator, PointDiagram, Proximity, StraightDiagram, Window};
pub use diagrams::{farthest, farthest_with, locator};
pub use enclose::{
    EnclosingCircle, enclosing_circle, enclosing_circle_from, enclosing_circle_with,
};
pub use hull::{Hull, hull};
pub use medial::{CentroidTree, InscribedCircle, MedialAxis};
pub use polygon::ConvexPolygon;
pub use predicates::{AsPoint, Circle, InputError, Point, PolygonError, Rect};
pub use random::{Options, Order};

//! Convex hulls, enclosing circles, and Voronoi diagrams of points in convex position, exactly.
//!
//! ```
//! use voronoi_convex::{Diagram, enclosing_circle, farthest, hull, locator};
//!
//! let points = [[0.0, 0.0], [8.0, 0.0], [4.0, 1.0], [8.0, 6.0], [1.0, 5.0]];
//! assert!(hull(&points)?.sites().eq([0, 1, 3, 4]));
//!
//! let smallest = enclosing_circle(&points)?;
//! assert_eq!((smallest.circle.radius, smallest.sites), (5.0, vec![0, 1, 3]));
//!
//! let diagram = farthest(&points)?;
//! assert_eq!(diagram.dcel().face_count(), 4);
//! assert_eq!(locator(&diagram).site([1.0, 1.0]), Some(3));
//! # Ok::<(), voronoi_convex::InputError>(())
//! ```
//!
//! | Task | Use | Expected time |
//! |---|---|---|
//! | Convex hull | [`hull()`], [`Hull::concat`] | O(n log n); O(n) if sorted by x or already convex |
//! | Either diagram of a convex polygon | [`ConvexPolygon`] | O(n) |
//! | Its medial axis and largest inscribed circle | [`MedialAxis`] | O(n) |
//! | Farthest diagram of any points | [`farthest()`] | The hull, then O(h) |
//! | Farthest site from a point | [`locator()`] | O(log h) steps a query |
//! | Smallest enclosing circle | [`enclosing_circle`], [`enclosing_circle_from`] | O(n); O(h) |
//!
//! The diagrams follow L. Paul Chew, "Building Voronoi diagrams for convex polygons in linear
//! expected time" (1990). Randomness affects only the time, never the answer; see [`Options`].
//!
//! The crate is `no_std` and needs an allocator. The features `geo-types` (default) and `nalgebra`
//! accept those crates' points, and `rayon` shares large input between threads.
//!
//! What states no cost takes O(1), or O(1) for each item that it takes or gives.

#![no_std]

extern crate alloc;

mod enclose;
mod farthest;
mod hull;
mod medial;
mod polygon;
mod random;
mod sites;

pub use dcel::{self, Diagram, Locator, PointDiagram, Proximity, StraightDiagram, Window};
pub use enclose::{
    EnclosingCircle, enclosing_circle, enclosing_circle_from, enclosing_circle_with,
};
pub use farthest::{farthest, farthest_with, locator};
pub use hull::{Hull, hull};
pub use medial::{CentroidTree, InscribedCircle, MedialAxis};
pub use polygon::ConvexPolygon;
pub use predicates::{AsPoint, Circle, InputError, Point, PolygonError, Rect};
pub use random::{Options, Order};

// For the crates above this one, and no part of the stable interface.
#[doc(hidden)]
pub mod interior;
#[doc(hidden)]
pub mod kernel;

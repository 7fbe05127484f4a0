//! Exact Voronoi diagrams, enclosing circles and annuli of read-only points, with no heap.
//!
#![doc = include_str!("../picture.svg")]
//!
//! Nothing is stored. Each step through a diagram is one vectorised pass over the caller's slice,
//! which may be in flash memory or a mapped file, and is never written to or copied.
//!
//! ```
//! use fvd_constspace::{Point, PointSet};
//!
//! // Firmware: the positions of some beacons, in millimetres, as a table in flash.
//! static BEACONS: [[i16; 2]; 5] = [[0, 0], [800, 0], [400, 100], [800, 600], [100, 500]];
//!
//! let beacons = PointSet::new(&BEACONS)?;
//! assert!(beacons.hull().eq([0, 1, 3, 4]));
//!
//! // Where a radio reaches them all with the least power.
//! let smallest = beacons.enclosing_circle();
//! assert_eq!((smallest.circle.center, smallest.circle.radius), (Point::new(400.0, 300.0), 500.0));
//! assert!(smallest.sites().eq([0, 1, 3]));
//!
//! // The border of the region in which beacon 0 is the farthest.
//! let diagram = beacons.farthest();
//! assert!(diagram.boundary(0).map(|edge| edge.half.right()).eq([1, 3, 4]));
//! assert_eq!(diagram.vertices().count(), 2);
//! # Ok::<(), fvd_constspace::InputError>(())
//! ```
//!
//! # Operations
//!
//! A pass takes O(n). There are n points, and h corners on their hull.
//!
//! | Task | Use | Passes |
//! |---|---|---|
//! | Check the input | [`PointSet::new`] | 1 |
//! | First and next extreme point | [`PointSet::first_extreme_point`], [`PointSet::next_extreme_point`] | 1 |
//! | Is this a corner of the hull? | [`PointSet::is_extreme_point`] | 1 |
//! | Convex hull | [`PointSet::hull`] | h + 1 |
//! | The ends of an edge | [`Diagram::front_endpoint`], [`Diagram::back_endpoint`] | 1 |
//! | The next edge | [`Diagram::next_edge`] | 1, or none given the endpoint |
//! | Round a face or a vertex | [`Diagram::boundary`], [`Diagram::around`] | 1 a step |
//! | Every edge or vertex | [`Diagram::edges`], [`Diagram::vertices`] | Farthest: under 5h. Nearest: under 8n |
//! | The same, lent s words | [`PointSet::farthest_edges_with`], [`PointSet::hull_with`] | O(n / s), each O(n log s) |
//! | Minimum bounding circle | [`PointSet::enclosing_circle`] | Usually 2 or 3; O(h) at worst |
//! | The same, from the diagram | [`PointSet::enclosing_circle_by_enumeration`] | O(h) |
//! | Minimum zone: the annulus of least width | [`PointSet::minimum_zone`] | Usually 10 to 60; else the walk |
//! | The same, from both diagrams | [`PointSet::minimum_zone_by_walk`] | O(n), and 1 for each crossing |
//!
//! Collinear, cocircular and equal points all work. A site is its index, and of equal points the
//! first stands for all. No edge has length zero, and vertices are correctly rounded. Every decision
//! is exact, except the choice between annuli whose widths agree to rounding.
//!
//! # Stack
//!
//! The stack does not grow with n. Most of it is for the integers of the exact stage, whose size
//! depends on the range of the coordinates. In an optimised x86-64 build, every operation fits in:
//!
//! | Coordinates | Stack |
//! |---|--:|
//! | 32-bit integers, or doubles whose nonzero sizes are within a factor of 10^11 | 24 KiB |
//! | Any `f32`, or doubles within a factor of 10^87 | 48 KiB |
//! | Any finite doubles | 96 KiB |
//!
//! # Features
//!
//! The crate is `no_std` and needs no allocator. The feature `std` (the default) only detects
//! vector instructions at run time; `geo-types` and `nalgebra` accept those crates' points; and `serde`
//! serialises the answers, still with no heap.
//!
//! It follows Tetsuo Asano and Matsuo Konagaya, "Constant-space data structure for farthest-point
//! Voronoi diagram", with the corrections that `docs/constant-space.md` lists. A lent buffer is
//! triangulated by the kernel of Chew's algorithm, [`chew`], which the crates with a heap share.

#![no_std]

mod buffered;
pub mod chew;
mod diagram;
mod enclose;
mod handles;
mod hull;
mod point_set;
#[cfg(feature = "serde")]
mod serial;
mod trim;
mod zone;

pub use buffered::LEAST_BUFFER;
pub use diagram::Diagram;
pub use enclose::EnclosingCircle;
pub use handles::{Edge, Endpoint, HalfEdge, Vertex};
pub use point_set::PointSet;
pub use predicates::{AsPoint, Circle, Crossing, InputError, Line, Point, Proximity, Shape};
pub use zone::Zone;

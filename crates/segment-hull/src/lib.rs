//! The farthest hull, the farthest Voronoi diagram and the smallest touching disk of line segments.
//!
#![doc = include_str!("../picture.svg")]
//!
//! ```
//! use segment_hull::{Diagram, Metric, Options, Point, farthest, touching_disk_with};
//!
//! // The sides of a triangle.
//! let wires = [[0, 0, 4, 0], [4, 0, 0, 3], [0, 3, 0, 0]];
//! let diagram = farthest(&wires)?;
//! assert_eq!(diagram.dcel().face_count(), 3);
//! assert_eq!(diagram.disk().circle.center, Point::new(1.0, 1.0));
//! assert_eq!(diagram.locator().site([0.5, 0.5]), Some(1));
//!
//! let square = touching_disk_with(&wires, &Options::default().with_metric(Metric::LINF))?;
//! assert_eq!(square.circle.radius, 6.0 / 7.0);
//! # Ok::<(), segment_hull::Error>(())
//! ```
//!
//! | Task | Use | Time, for n segments and h faces |
//! |---|---|---|
//! | The farthest hull and its Gaussian map | [`hull()`], [`Construction`] | O(n log n), or O(n log h) |
//! | Joining the hulls of chunks | [`FarthestHull::merge`] | O(h) |
//! | The farthest segment in a direction | [`FarthestHull::farthest_in`] | O(log h) |
//! | The diagram | [`farthest()`], [`SegmentDiagram::from_hull`], [`Method`] | The hull, then O(h log h) or expected O(h) |
//! | Point location: the farthest segment from a point | [`Diagram::locator`] | O(log h) a query |
//! | Voronoi cells and edges in a bounding box | [`Diagram::cells`], [`Diagram::edges`] | As long as they are |
//! | The smallest disk that touches every segment | [`touching_disk`] | As the diagram |
//!
//! Segments may touch, cross, overlap, repeat and have no length. In L1, L2 and L∞ every decision is
//! exact and every vertex is rounded once, from its exact value. In any other [`Metric`] the hull is exact, and the
//! rest is found numerically, to [`LP_TOLERANCE`].
//!
//! The hull follows Evanthia Papadopoulou and Sandeep Kumar Dey, "On the farthest line-segment
//! Voronoi diagram". The crate is `no_std` and needs an allocator. The features `geo-types` (default)
//! and `nalgebra` accept those crates' lines and points, `rayon` shares large input between threads, and `serde`
//! serialises the answers and the options.
//!
//! What states no cost takes O(1), or O(1) for each item that it takes or gives.

#![no_std]

extern crate alloc;

mod diagram;
mod direction;
mod disk;
mod error;
mod filter;
mod gaussian;
mod hull;
mod lp;
mod metric;
mod options;
mod piece;
mod quadrants;
#[cfg(feature = "serde")]
mod serial;
mod solve;
mod touch;
mod track;
mod tree;
mod zero;

pub use dcel::{self, Diagram, Window};
pub use diagram::{Curve, Drawing, Feature, Locator, SegmentDiagram, farthest, farthest_with};
pub use direction::Direction;
pub use disk::TouchingDisk;
pub use error::{Error, LP_DIAGRAM_RANGE};
pub use gaussian::{Arc, DualEdge, GaussianMap, Half};
pub use hull::{EdgeKind, FarthestHull, HullEdge, hull, hull_with};
pub use lp::LP_TOLERANCE;
pub use metric::Metric;
pub use options::{Construction, Method, Options};
pub use predicates::{AsPoint, AsSegment, Circle, Point, Rect, Segment};
pub use touch::{touching_disk, touching_disk_with};
pub use voronoi_convex::Order;

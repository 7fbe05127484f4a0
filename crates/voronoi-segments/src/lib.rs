//! The nearest Voronoi diagram of points, segments and polygons, exactly; and from it the medial axis and
//! the centre line of any polygon.
//!
#![doc = include_str!("../picture.svg")]
//!
//! Sites may touch, cross, overlap or have no length, with any finite doubles for coordinates. Nothing is
//! snapped or sampled: edges are true lines and parabolas, and a crossing is never rounded on the way.
//!
//! ```
//! use voronoi_segments::{Diagram, Window, nearest};
//!
//! let roads = [[0.0, 0.0, 8.0, 0.0], [4.0, -3.0, 4.0, 3.0], [9.0, 5.0, 9.0, 5.0]];
//! let diagram = nearest(&roads)?;
//! assert_eq!(diagram.locator().site([1.0, 2.0]), Some(0));
//!
//! // The first two cross, so the cell of each has two polygons.
//! let window = Window::convex(&[[-2, -5], [12, -5], [12, 7], [-2, 7]])?;
//! let polygons = diagram.regions(&window).cells().map(|(_, all)| all.len()).collect::<Vec<_>>();
//! assert_eq!(polygons, [2, 2, 1]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | Task | Use |
//! |---|---|
//! | The diagram of segments | [`nearest`] |
//! | The diagram of whole features, with solid polygons | [`Shapes`] |
//! | A cell for each site | [`NearestDiagram::regions`] |
//! | Faces, edges and point location, as in any diagram | [`Diagram`] |
//! | The line or the parabola of an edge | [`NearestDiagram::curve`] |
//! | Exact empty circles, to compare and to search | [`Disk`], [`Locator`] |
//! | Check a polygon | [`Polygon`] |
//! | Its medial axis (skeleton) and its centre line | [`Polygon::medial_axis`], [`MedialAxis::centerline`] |
//!
//! The largest inscribed and empty circles are in the crate `lec`.
//!
//! The crate is `no_std` and needs an allocator. The features `geo-types` (default) and `nalgebra`
//! accept those crates' types, `rayon` shares the triangulation of the ends between threads, and `serde`
//! serialises the diagram.
//!
//! What states no cost takes O(1), or O(1) for each item that it takes or gives.

#![no_std]

extern crate alloc;

mod arrangement;
mod build;
mod centerline;
mod circle;
mod diagram;
mod elements;
mod geometry;
mod layout;
mod lists;
mod medial;
mod polygon;
mod shapes;
mod strips;

pub use build::nearest;
pub use dcel::{self, Diagram, Window};
pub use diagram::{Curve, Disk, Feature, Locator, NearestDiagram};
pub use medial::MedialAxis;
pub use polygon::{OutlineError, Polygon, Probe};
pub use predicates::{AsPoint, AsSegment, Circle, Point, Rect, Segment, Sign};
pub use shapes::{ShapeError, Shapes};
pub use voronoi_general::{Options, Order};

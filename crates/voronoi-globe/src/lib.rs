//! Voronoi diagrams, hulls and circles on the whole Earth, by geodesic distance on an ellipsoid.
//!
#![doc = include_str!("../picture.svg")]
//!
//! A place is a longitude and a latitude in degrees, in that order, and lengths are metres. Sites may be
//! anywhere: on a pole, on both sides of the antimeridian, or at each other's antipodes.
//!
//! ```
//! use voronoi_globe::{Area, Diagram, Ellipsoid, enclosing_circle, voronoi};
//!
//! let earth = Ellipsoid::wgs84();
//! let capitals = [[-0.1, 51.5], [139.7, 35.7], [174.8, -41.3], [-58.4, -34.6], [36.8, -1.3]];
//! let diagram = voronoi(&earth, &capitals)?;
//! assert_eq!(diagram.locator().site([-157.9, 21.3]), Some(1));
//! assert_eq!(diagram.cut(&Area::world(), 100.0)?.cells().count(), 5);
//! assert!(enclosing_circle(&earth, &capitals)?.radius > 10_000_000.0);
//! # Ok::<(), voronoi_globe::Error>(())
//! ```
//!
//! | Task | Use |
//! |---|---|
//! | Voronoi diagram and Delaunay triangulation | [`voronoi`], [`farthest`] |
//! | Cells as polygons in degrees | [`GlobeDiagram::cut`], with an [`Area`] |
//! | Convex hull | [`hull()`] |
//! | The smallest circle round points or a polygon, or that touches segments | [`enclosing_circle`], [`enclosing_circle_of_area`], [`touching_circle`] |
//! | The largest empty circles | [`largest_empty_circles`]; among lines and polygons, [`largest_empty_circles_among`] |
//! | The largest circle inside a polygon | [`inscribed_circle`] |
//! | Circles and geodesics as polygons and lines in degrees | [`draw`] |
//!
//! # What is exact
//!
//! The triangulation on the conformal sphere is exact for the rounded images of the sites. So is the cutting of
//! polygons in degrees. All else is converged, with the geodesics of GeographicLib, which are good to 15 nm:
//!
//! | What | Bound |
//! |---|---|
//! | A vertex | Its distances to its sites agree to 0.2 µm, before it is rounded to 1e-11 degrees, which is 1 µm |
//! | An edge | It is kept, turned or contracted by the distance of a fourth site, and 0.2 µm is a tie |
//! | An optimum that a search finds | No centre is better by more than 0.25 mm plus 2.5e-10 of the radius, or the `tolerance` that it states |
//! | A drawn curve | Within the tolerance that is asked for, down to 0.01 mm |
//!
//! The crate needs the standard library. The features `geo-types` (default) and `nalgebra` accept those crates'
//! points, and `rayon` shares large input between threads.
//!
//! What states no cost takes O(1), or O(1) for each item that it takes or gives.

mod area;
mod ball;
mod bisector;
mod diagram;
mod disk;
pub mod draw;
mod ellipsoid;
mod empty;
mod enclose;
mod error;
mod flat;
mod hull;
mod inscribe;
mod obstacles;
mod plane;
mod search;
mod side;
mod solve;
mod touch;
mod vector;

pub use area::{Area, WORLD, is_along_map_edge};
pub use dcel::{self, Cut, Diagram, Piece};
pub use diagram::{GlobeDiagram, farthest, voronoi};
pub use ellipsoid::{Ellipsoid, wrapped};
pub use empty::{
    EmptyCircle, largest_empty_circles, largest_empty_circles_among, largest_empty_circles_inside,
};
pub use enclose::{Circle, enclosing_circle, enclosing_circle_of_area};
pub use error::Error;
pub use hull::hull;
pub use inscribe::{InscribedCircle, inscribed_circle};
pub use lec::CenterKind;
pub use obstacles::Obstacles;
pub use predicates::{AsPoint, AsSegment, Point, Rect};
pub use touch::touching_circle;

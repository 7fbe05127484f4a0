//! Voronoi diagrams, hulls and circles on the whole Earth, by geodesic distance on an ellipsoid.

mod area;
mod bisector;
mod diagram;
pub mod draw;
mod ellipsoid;
mod empty;
mod enclose;
mod error;
mod hull;
mod inscribe;
mod obstacles;
mod search;
mod side;
mod solve;
mod touch;
mod vector;

pub use area::Area;
pub use dcel::{self, Cut, Diagram, Piece};
pub use diagram::{GlobeDiagram, farthest, voronoi};
pub use ellipsoid::{Ellipsoid, wrapped};
pub use empty::{
    EmptyCircle, largest_empty_circles, largest_empty_circles_among, largest_empty_circles_inside,
};
pub use enclose::{Circle, enclosing_circle};
pub use error::Error;
pub use hull::hull;
pub use inscribe::{InscribedCircle, inscribed_circle};
pub use lec::CenterKind;
pub use obstacles::Obstacles;
pub use predicates::{AsPoint, AsSegment, Point, Rect};
pub use touch::touching_circle;

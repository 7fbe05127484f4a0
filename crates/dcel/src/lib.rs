//! Plane subdivisions: storage, traversal, the dual reading, validation and clipping.
//!
//! This crate reads diagrams. The crates above it build them, and all are read in the same way.
//!
//! ```
//! use dcel::{Diagram, StraightDiagram, Window};
//!
//! let sites = [[0.0, 0.0], [2.0, 0.0], [2.0, 2.0], [0.0, 2.0]];
//! let diagram = voronoi_general::voronoi(&sites)?;
//! let dcel = diagram.dcel();
//!
//! // The sites are cocircular, so four rays meet in one vertex.
//! let center = dcel.vertices().next().unwrap();
//! assert_eq!((dcel.vertex_count(), dcel.around(center).count()), (1, 4));
//!
//! let window = Window::convex(&[[-1.0, -1.0], [3.0, -1.0], [3.0, 3.0], [-1.0, 3.0]])?;
//! let cell = diagram.clip_face(diagram.face_of(0).unwrap(), &window).unwrap();
//! assert_eq!(cell.corners().len(), 4);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | Layer | Type | Knows |
//! |---|---|---|
//! | Topology | [`Dcel`], with [`VertexId`], [`HalfEdgeId`] and [`FaceId`] | What touches what |
//! | Any diagram | [`Diagram`] | Also where vertices are, and which sites own a face |
//! | Straight edges | [`StraightDiagram`] | Also each edge's exact line, for a [`Window`] to clip or a [`Walk`] to cross |
//! | One point a face | [`PointDiagram`] | Also the Delaunay triangles, and a query's site ([`Locator`]) |
//! | Rounded output | [`Coverage`] | How to mend cells that rounding has folded, so that they still tile |
//! | Exchange | [`EdgeTable`] | The six-pointer table, to save a [`Dcel`] or to make one of your own |
//!
//! The crate is `no_std` and needs an allocator. The `geo-types` feature, on by default, turns a
//! [`Cell`] into a `geo_types::Polygon`, and `rayon` shares a large diagram between threads.
//!
//! What states no cost takes O(1), or O(1) for each item that it takes or gives. A handle is only
//! for the subdivision that gave it: with another, the answer means nothing, and there may be a panic.

#![no_std]

extern crate alloc;

mod clip;
mod contract;
mod coverage;
mod diagram;
mod dual;
mod handles;
mod locate;
mod location;
mod patch;
mod point_diagram;
mod ring;
mod shapes;
mod successors;
mod table;
mod topology;
mod traverse;
mod triangulation;
mod validate;
mod walk;
mod wrap;

pub use clip::{Cell, StraightEdge, Window, WindowError};
pub use coverage::{Coverage, Pieces};
pub use diagram::{Diagram, Kind, Positions, Sites, StraightDiagram};
pub use handles::{FaceId, HalfEdgeId, VertexId};
pub use locate::{Locator, Sampler};
pub use location::PointLocator;
pub use point_diagram::{PointDiagram, Proximity};
pub use predicates::{AsPoint, Point, Rect};
pub use shapes::{Cells, Edges, Polyline};
pub use table::{EdgeRow, EdgeTable, VertexRow};
pub use topology::Dcel;
pub use validate::Defect;
pub use walk::Walk;

// For the crates that build diagrams, and no part of the stable interface.
#[doc(hidden)]
pub use {
    patch::{Patch, PatchView},
    successors::Successors,
    triangulation::{Link, Triangulation},
    wrap::wrap_sorted,
};

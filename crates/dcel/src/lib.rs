//! Voronoi cells, edges and point location for any diagram, on a doubly connected edge list (DCEL).
//!
#![doc = include_str!("../picture.svg")]
//!
//! The crates above this one build diagrams, and all are read through its [`Diagram`] trait. A *site* is
//! an input point or segment, and its *face* is its Voronoi region. A *cell*, or Thiessen polygon, is a
//! face clipped to a [`Window`], such as a bounding box.
//!
//! ```
//! use dcel::{Diagram, Window};
//!
//! let sites = [[0.0, 0.0], [2.0, 0.0], [2.0, 2.0], [0.0, 2.0]];
//! let diagram = voronoi_general::voronoi(&sites)?;
//!
//! let window = Window::convex(&[[-1.0, -1.0], [3.0, -1.0], [3.0, 3.0], [-1.0, 3.0]])?;
//! assert!(diagram.cells(&window).all(|(_, cell)| cell.corners().len() == 4));
//! assert_eq!(diagram.edges(&window).count(), 4);
//! assert_eq!(diagram.locator().site([1.5, 0.5]), Some(1));
//!
//! // The sites are cocircular, so four rays meet in one vertex.
//! let dcel = diagram.dcel();
//! let center = dcel.vertices().next().unwrap();
//! assert_eq!((dcel.vertex_count(), dcel.around(center).count()), (1, 4));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | Layer | Type | Knows |
//! |---|---|---|
//! | Topology | [`Dcel`], with [`VertexId`], [`HalfEdgeId`] and [`FaceId`] | What touches what |
//! | Any diagram | [`Diagram`] | Also its vertices, sites, [`Cells`], [`Edges`] and [`PointLocator`] |
//! | Straight edges | [`StraightDiagram`] | Also each edge's exact line, for a [`Window`] to clip or a [`Walk`] to cross |
//! | One point a face | [`PointDiagram`] | Also the Delaunay triangulation and the convex hull |
//! | Rounded output | [`Coverage`] | How to mend cells that rounding has folded, so that they still tile |
//! | Bulk output | [`FlatCells`] | All the cells in a few arrays |
//! | Any region | [`Cut`] | The cells within polygons that have holes and islands |
//! | Exchange | [`EdgeTable`] | The six-pointer table, to save a [`Dcel`] or to make one of your own |
//! | Triangles | [`TriangleMesh`] | The neighbours of each, and which one holds a point |
//!
//! To build a diagram of your own:
//!
//! | You have | Use |
//! |---|---|
//! | Delaunay triangles | [`Triangulation`], then [`PointDiagram::from_triangulation`] |
//! | The same, on several threads | A [`Patch`] for each |
//! | Half-edges that know their successors | [`Successors`], then a type that implements [`Diagram`] |
//! | Segments, and need where they meet | [`sweep()`] |
//! | Points, and need their convex hull | [`sort_xy`], then [`wrap_sorted`] |
//!
//! The crate is `no_std` and needs an allocator. The `geo-types` feature, on by default, turns a
//! [`Cell`] into a `geo_types::Polygon`; `rayon` shares a large diagram between threads; and `serde`
//! serialises any diagram, and reads cells, polylines, handles and tables back too.
//!
//! What states no cost takes O(1), or O(1) for each item that it takes or gives. A handle is only
//! for the subdivision that gave it: with another, the answer means nothing, and there may be a panic.

#![no_std]

extern crate alloc;

mod clip;
mod contract;
mod coverage;
mod cut;
mod diagram;
mod dual;
mod flat;
mod handles;
mod location;
mod mesh;
mod patch;
mod point_diagram;
mod positions;
mod ring;
#[cfg(feature = "serde")]
mod serial;
mod shapes;
mod sieve;
mod sites;
mod straight;
mod successors;
mod sweep;
mod table;
mod tiles;
mod topology;
mod traverse;
mod triangulation;
mod unvisited;
mod validate;
mod walk;
mod wrap;

pub use clip::{Cell, StraightEdge, Window, WindowError};
pub use coverage::{Coverage, Pieces};
pub use cut::{Cut, Piece};
pub use diagram::{Diagram, Kind};
pub use flat::FlatCells;
pub use handles::{FaceId, HalfEdgeId, VertexId};
pub use location::PointLocator;
pub use mesh::TriangleMesh;
pub use patch::{Patch, PatchView};
pub use point_diagram::{Locator, PointDiagram, Proximity, Sampler};
pub use positions::Positions;
pub use predicates::{AsPoint, Point, Rect};
pub use ring::{is_simple, sides};
pub use shapes::{Cells, Edges, Polyline};
pub use sieve::Sieve;
pub use sites::Sites;
pub use straight::StraightDiagram;
pub use successors::Successors;
pub use sweep::{Stop, compare_sides, sweep};
pub use table::{EdgeRow, EdgeTable, VertexRow};
pub use topology::Dcel;
pub use traverse::ListedEdge;
pub use triangulation::{Link, Triangulation};
pub use validate::Defect;
pub use walk::Walk;
pub use wrap::{sort_xy, wrap_sorted};

//! The Voronoi diagram and Delaunay triangulation of any set of points, exactly.
//!
#![doc = include_str!("../picture.svg")]
//!
//! ```
//! use voronoi_general::{Diagram, Point, Window, voronoi};
//!
//! let wells = [(0.0, 0.0), (4.0, 0.0), (0.0, 4.0), (9.0, 9.0), (4.0, 0.0)];
//! let diagram = voronoi(&wells)?;
//!
//! // One structure is both the Voronoi diagram and the Delaunay triangulation.
//! assert!(diagram.triangles().any(|triangle| triangle == [0, 1, 2]));
//! assert!(diagram.dcel().vertices().any(|v| diagram.position(v) == Some(Point::new(2.0, 2.0))));
//! assert_eq!(diagram.duplicates(), [[4, 1]]);
//!
//! // Voronoi cells (Thiessen polygons), and point location.
//! let window = Window::convex(&[[-1, -1], [10, -1], [10, 10], [-1, 10]])?;
//! assert_eq!(diagram.cells(&window).count(), 4);
//! assert_eq!(diagram.locator().site((3.0, 1.0)), Some(1));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | Task | Use |
//! |---|---|
//! | Voronoi diagram and Delaunay triangulation | [`voronoi`], which picks the method |
//! | The same diagram by one method | [`incremental`], [`divide_and_conquer`] |
//! | Voronoi cells and edges in a bounding box | [`Diagram::cells`], [`Diagram::edges`] |
//! | Point location: the nearest neighbour | [`Diagram::locator`] |
//! | Inserting and removing sites, with queries in between | [`dynamic_voronoi`] |
//! | The diagram of the k nearest | [`order_k_voronoi`], or [`order_k()`] from a diagram |
//! | The bare mesh, for a builder of your own | [`kernel`] |
//!
//! A function whose name ends in `_with` takes [`Options`], which affect only the time.
//!
//! The crate is `no_std` and needs an allocator. The features `geo-types` (default) and `nalgebra`
//! accept those crates' points, `rayon` shares large input between threads, and `serde` serialises the diagrams.
//!
//! What states no cost takes O(1), or O(1) for each item that it takes or gives.

#![no_std]

extern crate alloc;

mod build;
mod divide;
mod dynamic;
mod input;
mod insertion;
pub mod kernel;
mod order_k;
mod tiled;

pub use build::{divide_and_conquer, incremental, locator, voronoi, voronoi_with};
pub use dcel::{self, Diagram, Locator, PointDiagram, Proximity, StraightDiagram, Window};
pub use dynamic::{
    DynamicLocator, DynamicVoronoi, NoSuchSite, dynamic_voronoi, dynamic_voronoi_with,
};
pub use order_k::{
    OrderError, OrderKDiagram, order_k, order_k_bytes, order_k_voronoi, order_k_voronoi_with,
};
pub use predicates::{AsPoint, InputError, Point, Rect};
pub use voronoi_convex::{Options, Order};

//! The Voronoi diagram and Delaunay triangulation of any set of points, exactly.
//!
//! ```
//! use voronoi_general::{Diagram, Point, locator, voronoi};
//!
//! let wells = [(0.0, 0.0), (4.0, 0.0), (0.0, 4.0), (9.0, 9.0), (4.0, 0.0)];
//! let diagram = voronoi(&wells)?;
//!
//! // One structure is both the Voronoi diagram and the Delaunay triangulation.
//! assert!(diagram.triangles().any(|triangle| triangle == [0, 1, 2]));
//! assert!(diagram.dcel().vertices().any(|v| diagram.position(v) == Some(Point::new(2.0, 2.0))));
//! assert_eq!(diagram.duplicates(), [[4, 1]]);
//! assert_eq!(locator(&diagram).site((3.0, 1.0)), Some(1));
//! # Ok::<(), voronoi_general::InputError>(())
//! ```
//!
//! [`voronoi`] picks the method. [`incremental`] and [`divide_and_conquer`] are the two general
//! ones, and all give the same diagram. Read it through [`PointDiagram`] and the `dcel` crate.
//!
//! [`DynamicVoronoi`] inserts and removes sites, and [`order_k()`] gives the diagram of the k nearest.
//!
//! The crate is `no_std` and needs an allocator. The features `geo-types` (default) and `nalgebra`
//! accept those crates' points, and `rayon` shares large input between threads.
//!
//! What states no cost takes O(1), or O(1) for each item that it takes or gives.

#![no_std]

extern crate alloc;

mod build;
mod divide;
mod dynamic;
mod insertion;
mod order_k;

pub use build::{divide_and_conquer, incremental, locator, voronoi, voronoi_with};
pub use dcel::{self, Diagram, Locator, PointDiagram, Proximity, StraightDiagram, Window};
pub use dynamic::{DynamicLocator, DynamicVoronoi, NoSuchSite};
pub use order_k::{OrderError, OrderKDiagram, order_k, order_k_bytes};
pub use predicates::{AsPoint, InputError, Point, Rect};
pub use voronoi_convex::{Options, Order};

#[cfg(doctest)]
#[doc = include_str!("../../../README.md")]
struct Readme;

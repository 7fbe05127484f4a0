//! Exact answers to "what is nearest, what is farthest, and where is the largest gap?", from points or
//! from a file.
//!
//! ```
//! let sites = [[0.0, 0.0], [4.0, 0.0], [0.0, 3.0], [5.0, 4.0]];
//! let cells: Vec<farpoint::geo_types::Polygon> = farpoint::voronoi(&sites)?.polygons()?;
//! assert_eq!(cells.len(), sites.len());
//! # Ok::<(), farpoint::Error>(())
//! ```
//!
#![doc = include_str!("../picture.svg")]
//!
//! # Questions
//!
//! | Function | It gives | Also known as |
//! |---|---|---|
//! | [`voronoi`] | the nearest, farthest or order-k diagram, of points, segments or features | Voronoi cells, Thiessen polygons |
//! | [`streamed_voronoi`] | the nearest or farthest diagram in constant space | |
//! | [`delaunay`] | the Delaunay triangulation | TIN |
//! | [`hull`] | the convex hull, or the farthest hull of segments | minimum convex polygon |
//! | [`enclose`] | the smallest enclosing circle | minimum bounding circle |
//! | [`enclose_each`], [`hull_each`] | the circle or the hull of each feature | minimum bounding geometry |
//! | [`lec`](fn@lec) | the largest empty circles, among points, lines and polygons | largest gap |
//! | [`inscribe`] | the largest circle inside each polygon | pole of inaccessibility, polylabel |
//! | [`roundness`](fn@roundness) | the reference circles of ISO 12181 | circularity |
//! | [`skeleton`] | the medial axis of a polygon | |
//! | [`centerline`] | the centre line of each polygon | |
//!
//! For more points than one machine holds, there are [`keep_hull`], [`Tile`] and [`check_zone`].
//!
//! Each question takes points or a [`Layer`] as its [`Input`], has a `_with` form that takes options, and
//! returns an [`Answer`]. A layer in longitude and latitude is answered on the whole Earth, in metres along
//! geodesics.
//!
//! # Answers
//!
//! An answer has typed methods of its own. Each also gives its [features](Answer::features) as a
//! layer, its JSON through serde, its summary through `Display`, and its [picture](Answer::picture).
//!
//! ```
//! use farpoint::{Answer, LecOptions};
//!
//! # let folder = tempfile::tempdir()?;
//! # std::env::set_current_dir(&folder)?;
//! # std::fs::write("clinics.csv", "name,x,y\nA,0,0\nB,8,0\nC,8,6\nD,0,6\n")?;
//! let clinics = farpoint::read("clinics.csv")?;
//! let gaps = farpoint::lec_with(&clinics, &LecOptions::default().with_top(3))?;
//! assert_eq!(gaps.circles()[0].radius, 5.0);
//! println!("{gaps}");
//! gaps.save("gaps.geojson")?;
//! gaps.save("gaps.svg")?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Features
//!
//! `cli` builds the command line, and `all-formats` the heavy formats. Both are on by default. A library
//! does without them, by `default-features = false`, and picks the [formats](io#features) that it needs.
//! `rayon` works on all threads, and `nalgebra` takes its points.

mod answer;
#[cfg(feature = "cli")]
pub mod cli;
mod options;
mod picture;
mod questions;
mod sites;
mod surface;
mod text;
mod view;

pub use ::lec::CenterKind;
pub use ::roundness::{Departures, Orientation, Plane, ReferenceError, Shape, Verdict, check_zone};
pub use answer::{Answer, Output};
pub use farpoint_io::{self as io, Crs, Error, Layer, Result, Xy, read, write};
pub use options::{Event, Options, Shapes};
pub use picture::Picture;
pub use predicates::{AsPoint, AsSegment, InputError, Point};
pub use questions::*;
pub use segment_hull::Metric;
pub use sites::{Input, Sites, keep_hull};
pub use surface::Projection;
pub use {dcel, geo_types, segment_hull, voronoi_convex, voronoi_segments};

#[cfg(doctest)]
#[doc = include_str!("../../../README.md")]
struct Readme;

//! Any file of points, lines and polygons to a [`Layer`], and a layer to any file.
//!
#![doc = include_str!("../picture.svg")]
//!
//! ```
//! use farpoint_io::{Format, Geometries, ReadOptions, Source, Value, read_with, write_to};
//!
//! let table = "name;lat;lon;beds\nSt Anne;47,5;8,25;120\n";
//! let source = Source::stream("clinics.csv", table.as_bytes());
//! let layer = read_with(source, &ReadOptions::default())?;
//! assert_eq!(layer.geometries(), Geometries::Points(&[[8.25, 47.5]]));
//! assert!(layer.crs().is_geographic());
//! assert_eq!(layer.column("beds").unwrap().get(0), Value::Integer(120));
//!
//! let mut wkt = Vec::new();
//! write_to(&mut wkt, &layer, Format::Wkt)?;
//! assert_eq!(wkt, b"SRID=4326;POINT(8.25 47.5)\n");
//! # Ok::<(), farpoint_io::Error>(())
//! ```
//!
//! | Task | Use |
//! |---|---|
//! | Read a file of any [`Format`], plain or under gzip or zip | [`read()`], [`read_with`] |
//! | Read a file that is larger than memory | [`read_in_chunks`], [`Source::mapped`] |
//! | Look at what was read, or make a layer of your own | [`Layer`], [`Column`], [`Crs`] |
//! | Write a layer | [`write()`], [`write_to`], [`Format`] |
//! | Write features as they are made, without holding them | [`Features`] |
//! | Write many cells or triangles quickly | [`Rings`] |
//!
//! The format of a file is told from its content. What could be read two ways is refused, with the
//! line and the option that settles it. A file is replaced whole or not at all.
//!
//! # Features
//!
//! Tables, GeoJSON, JSON records, WKT, `.npy`, `.f64` and gzip are always there. The heavy formats are
//! the features `flatgeobuf`, `geopackage`, `geoparquet`, `shapefile`, `xlsx`, `xml` (KML and GPX) and
//! `zip`, or all of them `all-formats`. GeoPackage and GeoParquet compile bundled C. With `rayon`, [`Rings`] are
//! formatted on all threads.
//!
//! What states no cost takes O(1), or O(1) for each item that it takes or gives.

mod column;
mod crs;
mod digits;
mod error;
mod features;
mod format;
mod geometry;
mod layer;
mod positions;
mod read;
mod rings;
mod unit;
mod value;
mod write;

pub use column::Column;
pub use crs::{Crs, is_degrees};
pub use digits::append_rows;
pub use error::{Error, ErrorKind, Result};
pub use features::{Feature, Features, Field, GeometryType, Schema, Sink, Viewer};
pub use format::Format;
pub use geo_types::{self, Geometry};
pub use geometry::{Geometries, Part, Xy, parts};
pub use layer::Layer;
pub use positions::append_positions;
pub use read::{
    DecimalMark, Encoding, MAX_FEATURES, MAX_UNPACKED, ReadOptions, Source, read, read_in_chunks,
    read_with,
};
pub use rings::Rings;
pub use unit::Unit;
pub use value::{FieldType, Value};
pub use write::{Written, replace_file, write, write_as, write_to};

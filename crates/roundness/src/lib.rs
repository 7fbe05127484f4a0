//! How round is this part? The four reference circles of ISO 12181, each with its peak-to-valley width.
//!
#![doc = include_str!("../picture.svg")]
//!
//! ```
//! use roundness::{Point, Shape, least_squares, minimum_zone};
//!
//! let profile = [[5.0, 0.0], [0.0, 4.0], [-5.0, 0.0], [0.0, -4.0]];
//! let zone = minimum_zone(&profile)?;
//! assert_eq!(zone.width, 1.0);
//! assert!(matches!(zone.shape, Shape::Annulus { center, .. } if center == Point::new(0.0, 0.0)));
//! assert!((least_squares(&profile)?.circle.radius - 4.5).abs() < 1e-12);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | Reference | Use | Exact? |
//! |---|---|---|
//! | Minimum zone (MZC) | [`minimum_zone`], [`minimum_zone_by_overlay`] | Yes, and globally least |
//! | Least squares (LSC) | [`least_squares()`] | No: an iteration in floats |
//! | Minimum circumscribed (MCC) | [`minimum_circumscribed`] | Yes |
//! | Maximum inscribed (MIC) | [`maximum_inscribed`] | Yes |
//!
//! [`from_polar`] turns a trace of angles and readings into points, and [`gaussian_filter`] smooths
//! a profile before it is measured. A [`Plane`] flattens a profile with three coordinates, and
//! [`departures`] gives RONp, RONv and RONq. [`check_zone`] finds the minimum zone of points that come in parts.
//!
//! The crate needs the standard library. It always accepts the points of `nalgebra`, and those of
//! `geo-types` under that feature, which is on by default. `rayon` shares large input between threads,
//! and `serde` serialises the answers.

mod least_squares;
mod plane;
mod profile;
mod reference;
mod zone;

pub use least_squares::least_squares;
pub use plane::{Orientation, Plane};
pub use predicates::{AsPoint, Circle, InputError, Point, Shape};
pub use profile::{ProfileError, from_polar, gaussian_filter};
pub use reference::{
    Departures, Reference, ReferenceError, departures, maximum_inscribed, minimum_circumscribed,
};
pub use zone::{Verdict, Zone, check_zone, minimum_zone, minimum_zone_by_overlay};

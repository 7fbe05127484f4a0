//! Exact geometric signs and correctly rounded constructions, for every finite `f64`.
//!
#![doc = include_str!("../picture.svg")]
//!
//! ```
//! use predicates::{Point, Sign, circumcenter, in_circle, orient};
//!
//! // At this scale every product underflows, and plain floats see only zeros.
//! let at = |x: f64, y: f64| Point::new(x * 1e-300, y * 1e-300);
//! let [a, b, c] = [at(0.0, 0.0), at(2.0, 0.0), at(0.0, 2.0)];
//! assert_eq!(orient(a, b, c), Sign::Positive);
//! assert_eq!(in_circle(a, b, c, at(2.0, 2.0)), Sign::Zero);
//! assert_eq!(circumcenter(a, b, c), Some(at(1.0, 1.0)));
//! ```
//!
//! | Task | Use |
//! |---|---|
//! | Orientation, in-circle, nearer or farther | [`orient`], [`in_circle`], [`in_diametral_circle`], [`compare_distance`] |
//! | The centre of a circle | [`circumcenter`], or [`circumcenters`] for many |
//! | The smallest circle round a few points | [`Support`] |
//! | The circle tangent to three points or lines | [`tangent`] |
//! | An annulus or a strip, held exactly | [`band`] |
//! | A bounding box | [`Rect`] |
//! | Bisectors, and where they cross | [`Line`], [`Crossing`] |
//! | Is this ring convex? | [`convex_winding`], [`is_convex`] |
//! | Exact arithmetic for a predicate of your own, with square roots | [`real`] |
//! | One fast pass over a slice | [`scan`], [`screen`] |
//! | Four in-circle filters at once; the width of vectors | [`vectors`] |
//! | Sharing a pass between threads; a sort that compiles once | [`threads`], [`sort`] |
//! | Your own point or segment type | [`AsPoint`], [`AsSegment`] |
//!
//! A sign is tried in plain floats, then with twice the precision, then in integers on the stack.
//! That needs no heap, and the crate is `no_std`. Coordinates must be finite: check them once with
//! [`check_points`]. With a NaN or an infinity the answer means nothing, but there is no panic.
//!
//! Features: `geo-types` and `nalgebra` let those crates' points be used as they are; `std` (the
//! default) uses the standard library to detect vector instructions; `alloc` adds the exact stage
//! of [`real`], and with it [`tangent`] and [`sort`]; `rayon` lets the crates above use threads; `serde`
//! serialises the plain value types; `count` is for tests.
//!
//! What states no cost takes O(1), or O(1) for each item that it takes or gives.

#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

pub mod band;
mod circle;
mod convex;
#[cfg(feature = "count")]
pub mod count;
mod crossing;
mod input;
mod lanes;
mod line;
mod point;
mod prefetch;
mod proximity;
pub mod real;
mod rect;
pub mod scan;
pub mod screen;
mod segment;
mod shape;
mod sign;
mod signs;
#[cfg(feature = "alloc")]
pub mod sort;
mod support;
#[cfg(feature = "alloc")]
pub mod tangent;
pub mod threads;
pub mod vectors;

pub use circle::{Circle, circumcenter, circumcenter_disks, circumcenters};
pub use convex::{PolygonError, convex_winding, is_convex, surely_strictly_convex};
pub use crossing::Crossing;
pub use input::{InputError, MAX_SITES, check_count, check_points};
pub use line::Line;
pub use point::{AsPoint, Point};
pub use prefetch::prefetch;
pub use proximity::Proximity;
pub use rect::Rect;
pub use segment::{AsSegment, Segment};
pub use shape::Shape;
pub use sign::Sign;
pub use signs::{
    compare_distance, compare_exits, cross_estimate, in_circle, in_circle_estimate,
    in_diametral_circle, orient,
};
pub use support::Support;

/// Notes one predicate call, for a filter of your own, so that the tests of a complexity bound see it.
/// Without the `count` feature it compiles to nothing.
#[inline(always)]
pub fn tally() {
    #[cfg(feature = "count")]
    count::add_one();
}

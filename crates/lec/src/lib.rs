//! The largest empty circle: the spot in a region that is farthest from every site.
//!
#![doc = include_str!("../picture.svg")]
//!
//! Only the *centre* is confined to the region, border included. The circle may reach outside it, and
//! so may the sites. The answer is the true optimum: there is no tolerance and no search.
//! Sites may be points, lines and solid polygons. The largest circle inside a polygon, whose centre is
//! its pole of inaccessibility, is here too.
//!
//! ```
//! use lec::{CenterKind, Point, Region, largest_empty_circle};
//!
//! let clinics = [[0.0, 0.0], [8.0, 0.0], [8.0, 6.0], [0.0, 6.0]];
//! let in_hull = largest_empty_circle(&clinics, None)?;
//! assert_eq!((in_hull.circle.radius, in_hull.center_kind), (5.0, CenterKind::Vertex));
//!
//! let district = Region::polygon(&[[1.0, 1.0], [3.0, 1.0], [3.0, 5.0], [1.0, 5.0]])?;
//! let found = largest_empty_circle(&clinics, Some(&district))?;
//! assert_eq!((found.circle.center, found.sites), (Point::new(3.0, 3.0), vec![0, 3]));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | Task | Use | Time, for n sites and k corners |
//! |---|---|---|
//! | One question | [`largest_empty_circle`], [`largest_empty_circle_with`], [`largest_empty_circles`] | O(n log n), plus the search |
//! | Many regions, one diagram | [`Gaps`] | O(n) in the hull, O(k + n) in a convex region, O(kn) at worst |
//! | Among lines and polygons | [`largest_empty_circles_among`] | Expected O(n log n), plus the search |
//! | The same, with the whole circle in the region | [`largest_empty_circles_inside`] | Expected O((n + k) log(n + k)) |
//! | The largest inscribed circle | [`inscribed_circle`] | Mostly O(k), and expected O(k log k) at worst |
//! | Check a region | [`Region`] | O(k log k) |
//! | Where a convex polygon crosses a convex subdivision | [`crossings()`] | O(k + n) |
//!
//! The method for points is that of Chew and Drysdale, "Finding largest empty circles with location constraints"
//! (1986). The crate is `no_std` and needs an allocator. The features `geo-types` (default) and
//! `nalgebra` accept those crates' types, `rayon` shares large input between threads, and `serde`
//! serialises the answers.
//!
//! What states no cost takes O(1), or O(1) for each item that it takes or gives.

#![no_std]

extern crate alloc;

mod candidate;
mod crossings;
mod gaps;
mod inscribed;
mod obstacles;
mod peak;
mod prune;
mod region;

pub use candidate::{CenterKind, EmptyCircle};
pub use crossings::{BorderCrossing, crossings};
pub use dcel::{self, Window};
pub use gaps::Gaps;
pub use inscribed::{InscribedCircle, inscribed_circle, inscribed_circle_with};
pub use obstacles::{largest_empty_circles_among, largest_empty_circles_inside};
pub use predicates::{AsPoint, Circle, Crossing, InputError, Point};
pub use prune::{largest_empty_circle, largest_empty_circle_with, largest_empty_circles};
pub use region::{Region, RegionError};
pub use voronoi_general::{Options, Order, voronoi, voronoi_with};
pub use voronoi_segments::{MedialAxis, OutlineError, Polygon, ShapeError, Shapes};

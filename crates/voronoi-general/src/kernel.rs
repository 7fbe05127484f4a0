//! The Delaunay triangulation as a mesh, for a builder that goes on from it.
//!
//! ```
//! use voronoi_general::kernel::{hilbert_order, triangulate};
//! use voronoi_general::Point;
//!
//! let points = [(0.0, 0.0), (9.0, 9.0), (1.0, 0.0), (9.0, 8.0)].map(|(x, y)| Point::new(x, y));
//! // Two triangles, and a ghost outside each of the four sides of the hull.
//! assert_eq!(triangulate(&points)?.triangle_count(), 6);
//! let order = hilbert_order(&points)?;
//! assert!(order.chunks(2).all(|near| near[0] % 2 == near[1] % 2));
//! # Ok::<(), voronoi_general::InputError>(())
//! ```

use alloc::vec;
use alloc::vec::Vec;

use dcel::Triangulation;
use predicates::{InputError, Point, check_points};

pub use crate::divide::triangulate_sorted;
use crate::insertion::hilbert;
use crate::tiled;

/// The Delaunay triangulation, whose corners are the indices of the points. Of equal points it has
/// the first. O(n log n).
///
/// # Errors
///
/// If there are no points or too many, or one has a NaN or an infinity.
pub fn triangulate(points: &[Point]) -> Result<Triangulation, InputError> {
    let (mut mesh, sites) = triangulate_in_order(points)?;
    mesh.relabel(|corner| sites[corner as usize]);
    Ok(mesh)
}

/// The same with corners that are numbered so that neighbours are near each other in memory, and the
/// index of the point of each.
///
/// # Errors
///
/// Those of [`triangulate`].
pub fn triangulate_in_order(points: &[Point]) -> Result<(Triangulation, Vec<u32>), InputError> {
    check_points(points)?;
    Ok(tiled::triangulate(&points))
}

/// The indices of the points along a Hilbert curve, which keeps neighbours in the plane near each other.
/// Those that repeat an earlier point come last. O(n) for each level of nested clusters.
///
/// # Errors
///
/// Those of [`triangulate`].
pub fn hilbert_order(points: &[Point]) -> Result<Vec<u32>, InputError> {
    check_points(points)?;
    let mut order = hilbert::sort(&points).sites;
    if order.len() < points.len() {
        let mut is_listed = vec![false; points.len()];
        order.iter().for_each(|&site| is_listed[site as usize] = true);
        order.extend((0..points.len() as u32).filter(|&site| !is_listed[site as usize]));
    }
    Ok(order)
}

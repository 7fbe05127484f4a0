//! The order-k Voronoi diagram.

mod diagram;
mod faces;
mod graph;
mod lee;
mod members;

use alloc::vec::Vec;

use dcel::{Dcel, Diagram, PointDiagram, Proximity, sort_xy};
use predicates::{AsPoint, InputError, Point};
use voronoi_convex::Options;
use voronoi_convex::kernel::OwnedEdges;

use crate::voronoi_with;
pub use diagram::OrderKDiagram;
use graph::{Finished, Graph};

/// Why there is no diagram of some order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum OrderError {
    /// The order is zero, or not below the number of distinct sites.
    #[error(
        "the order must be at least 1 and below the number of distinct points, which is {distinct}"
    )]
    OutOfRange {
        /// The number of distinct sites.
        distinct: usize,
    },
    /// The diagram would not fit in memory, or in 32-bit handles.
    #[error("this order needs about {} MB, which is more than can be had; use a lower order or fewer points", bytes >> 20)]
    TooLarge {
        /// What [`order_k_bytes`] gives.
        bytes: u64,
    },
    /// The diagram to start from is a farthest one.
    #[error("the diagram to start from must be the nearest one")]
    NotNearest,
    /// The points have no Voronoi diagram.
    #[error(transparent)]
    Input(#[from] InputError),
}

/// The most faces of any order up to `order`, all of which are built on the way.
fn most_faces(sites: usize, order: usize) -> u64 {
    let widest = order.min(sites / 2) as u64;
    2 * widest * (sites as u64 - widest) + 1
}

/// About the most memory that [`order_k`] takes for this many distinct sites.
///
/// A system that promises more memory than it has will not refuse an allocation. There, compare this
/// with what is free before calling.
pub fn order_k_bytes(sites: usize, order: usize) -> u64 {
    most_faces(sites, order).saturating_mul(200)
}

/// The order-k Voronoi diagram of some points: [`voronoi`](crate::voronoi), and then [`order_k`].
///
/// # Errors
///
/// [`OrderError`] if the points have no diagram, the order is out of range, or memory is short.
#[doc(alias("higher-order Voronoi diagram", "k nearest neighbors"))]
pub fn order_k_voronoi<P: AsPoint>(
    points: &[P],
    order: usize,
) -> Result<OrderKDiagram, OrderError> {
    order_k_voronoi_with(points, order, &Options::default())
}

/// [`order_k_voronoi`] with options.
///
/// # Errors
///
/// [`OrderError`] if the points have no diagram, the order is out of range, or memory is short.
pub fn order_k_voronoi_with<P: AsPoint>(
    points: &[P],
    order: usize,
    options: &Options,
) -> Result<OrderKDiagram, OrderError> {
    order_k(&voronoi_with(points, options)?, order, options)
}

/// The diagram whose faces are where the same `order` sites are the nearest, from the ordinary diagram.
///
/// Lee's iteration with Chew's step (Chew, application 2), in expected O(k^2 n) time and O(k n) space.
/// Equal points count as one site. Order 1 is the diagram given, and order n - 1 has the edges of the
/// farthest diagram.
///
/// ```
/// use voronoi_general::{Diagram, Options, order_k, voronoi};
///
/// let stations = [[0, 0], [4, 0], [4, 4], [0, 4], [9, 2]];
/// let pairs = order_k(&voronoi(&stations)?, 2, &Options::default())?;
/// assert_eq!(pairs.dcel().face_count(), 6);
/// assert!(pairs.locator().sites([8, 1]).unwrap().eq([1, 4]));
/// assert_eq!(pairs.nearest([8, 1]), Some(vec![4, 1]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// [`OrderError`] if the diagram is a farthest one, the order is out of range, or memory is short.
pub fn order_k<P: AsPoint>(
    nearest: &PointDiagram<'_, P>,
    order: usize,
    options: &Options,
) -> Result<OrderKDiagram, OrderError> {
    if nearest.proximity() != Proximity::Nearest {
        return Err(OrderError::NotNearest);
    }
    let (dcel, points) = (nearest.dcel(), nearest.points().iter().map(|point| point.to_point()));
    let sites = dcel.faces().map(|face| nearest.site(face) as u32).collect();
    raise(Nearest { points: points.collect(), dcel, sites }, order, options)
}

/// The ordinary diagram without its type of point, so that all the rest is compiled once.
struct Nearest<'a> {
    points: Vec<Point>,
    dcel: &'a Dcel,
    /// The site of each face.
    sites: Vec<u32>,
}

fn raise(
    nearest: Nearest<'_>,
    order: usize,
    options: &Options,
) -> Result<OrderKDiagram, OrderError> {
    let distinct = nearest.sites.len();
    if !(1..distinct).contains(&order) {
        return Err(OrderError::OutOfRange { distinct });
    }
    let (bytes, half_edges) = (order_k_bytes(distinct, order), 6 * most_faces(distinct, order));
    let can_reserve = |bytes: usize| Vec::<u8>::new().try_reserve_exact(bytes).is_ok();
    if half_edges > u64::from(u32::MAX / 3) || !usize::try_from(bytes).is_ok_and(can_reserve) {
        return Err(OrderError::TooLarge { bytes });
    } else if nearest.dcel.vertex_count() == 0 {
        let edges = on_a_line(&nearest, order);
        return Ok(OrderKDiagram::new(nearest, edges));
    }
    let edges = lee::iterate(&nearest, order, half_edges as usize, options);
    Ok(OrderKDiagram::new(nearest, edges))
}

/// For collinear sites the faces are strips, each with a run of sites. Each edge drops the first for the next.
fn on_a_line(nearest: &Nearest<'_>, order: usize) -> Finished {
    let mut sites: Vec<_> =
        nearest.sites.iter().map(|&site| (nearest.points[site as usize], site)).collect();
    sort_xy(&mut sites);
    let mut edges = OwnedEdges::default();
    let lines: Vec<u32> =
        sites.windows(order + 1).map(|run| edges.add(run[0].1, run[order].1)).collect();
    edges.topology.rays =
        lines.iter().map(|line| line ^ 1).chain(lines.iter().rev().copied()).collect();
    let mut graph = Graph::default();
    graph.add(&edges, core::iter::empty());
    graph.finish(|site| site)
}

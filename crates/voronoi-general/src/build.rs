//! The ways in, and the choice between the methods.

use alloc::vec::Vec;

use dcel::{Locator, PointDiagram, Proximity, Triangulation};
use predicates::{AsPoint, InputError, Point, check_points, orient, scan};
use voronoi_convex::kernel::start_with_triangle;
use voronoi_convex::{ConvexPolygon, Options};

use crate::insert::{Inserter, Outcome};
use crate::{divide, hilbert};

/// The nearest-point Voronoi diagram, which is also the Delaunay triangulation.
///
/// O(n log n), and expected O(n) if the points are a convex ring. Equal, collinear and cocircular
/// points are fine, and so is a single one.
pub fn voronoi<P: AsPoint>(points: &[P]) -> Result<PointDiagram<'_, P>, InputError> {
    voronoi_with(points, &Options::default())
}

/// [`voronoi`] with options.
pub fn voronoi_with<'a, P: AsPoint>(
    points: &'a [P],
    options: &Options,
) -> Result<PointDiagram<'a, P>, InputError> {
    match ConvexPolygon::detect(points) {
        Some(polygon) => Ok(polygon.nearest(options)),
        None => incremental(points, options),
    }
}

/// Insertion gives way to divide and conquer once it has spent this many steps for each site so far
/// and each bit of the number of sites. It needs about 13 a site on uniform points, of any number.
const STEPS_A_BIT: u64 = 4;

/// The diagram by insertion in random rounds along a Hilbert curve, near O(n) on most input.
///
/// Each site is found by walking from the one before. No order keeps every such walk short, so if
/// they grow long the work is handed to [`divide_and_conquer`]. That makes O(n log n) the worst case.
pub fn incremental<'a, P: AsPoint>(
    points: &'a [P],
    options: &Options,
) -> Result<PointDiagram<'a, P>, InputError> {
    check_points(points)?;
    let (mesh, sites) = triangulate(points, options);
    Ok(PointDiagram::from_triangulation(points, Proximity::Nearest, mesh, sites))
}

/// The triangulation of finite points, and the site of each corner.
pub(crate) fn triangulate<P: AsPoint>(
    points: &[P],
    options: &Options,
) -> (Triangulation, Vec<u32>) {
    insert_all(points, options).unwrap_or_else(|| divide_all(points))
}

/// The same by insertion alone, or `None` if the points are collinear or too slow.
fn insert_all<P: AsPoint>(points: &[P], options: &Options) -> Option<(Triangulation, Vec<u32>)> {
    let mut sites = hilbert::order(points);
    let corners: Vec<Point> = sites.iter().map(|&site| points[site as usize].to_point()).collect();
    // Fewer, larger rounds make fewer passes over memory, for a few more steps.
    let mut order = options.insertion_order(sites.len() as u32, 2);
    let point = |corner: u32| corners[corner as usize];
    let second = order.iter().position(|&corner| point(corner) != point(order[0]))?;
    order.swap(1, second);
    if !start_with_triangle(&mut order, |[a, b, c]| orient(point(a), point(b), point(c)).is_zero())
    {
        return None;
    }

    let mut inserter = Inserter::new(&corners, *order.first_chunk()?);
    let allowance = STEPS_A_BIT * u64::from(order.len().ilog2() + 1);
    // The start is a loan against later sites, since the first few have nothing to average over.
    scan::vectorized(
        #[inline(always)]
        || {
            for (so_far, &corner) in (order.len() as u64 / 16 + 16..).zip(&order[3..]) {
                if let Outcome::Duplicate(kept) = inserter.insert(corner) {
                    let site =
                        core::mem::replace(&mut sites[corner as usize], Triangulation::INFINITY);
                    sites[kept as usize] = sites[kept as usize].min(site);
                }
                if inserter.steps() > allowance * so_far {
                    return None;
                }
            }
            Some((inserter.finish(), sites))
        },
    )
}

/// The diagram by Guibas and Stolfi's divide and conquer, in O(n log n) at worst and with no randomness.
pub fn divide_and_conquer<P: AsPoint>(points: &[P]) -> Result<PointDiagram<'_, P>, InputError> {
    check_points(points)?;
    let (mesh, sites) = divide_all(points);
    Ok(PointDiagram::from_triangulation(points, Proximity::Nearest, mesh, sites))
}

fn divide_all<P: AsPoint>(points: &[P]) -> (Triangulation, Vec<u32>) {
    let mut sorted: Vec<(Point, u32)> =
        points.iter().map(|point| point.to_point()).zip(0..).collect();
    sorted.sort_unstable_by(|a, b| a.0.compare_xy(b.0).then(a.1.cmp(&b.1)));
    sorted.dedup_by_key(|site| site.0);
    let (corners, sites): (Vec<Point>, Vec<u32>) = sorted.into_iter().unzip();
    (divide::triangulate(&corners), sites)
}

/// Prepares a diagram for nearest-site queries, or a farthest diagram for farthest-site queries.
/// It takes a small part of the time and memory of the diagram itself.
pub fn locator<'a, P: AsPoint>(diagram: &'a PointDiagram<'a, P>) -> Locator<'a, P> {
    match diagram.proximity() {
        Proximity::Nearest => {
            Locator::new(diagram, Options::default().sampler(), |sample| voronoi(sample).ok())
        }
        Proximity::Farthest => voronoi_convex::locator(diagram),
    }
}

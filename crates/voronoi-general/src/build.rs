//! The ways in, and the choice between the methods.

use alloc::vec::Vec;

use dcel::{Locator, PointDiagram, Proximity, Sampler, Triangulation, sort_xy};
use predicates::{AsPoint, InputError, Point, check_points};
use voronoi_convex::kernel::sample_faces;
use voronoi_convex::{ConvexPolygon, Options};

use crate::input::Input;
use crate::{divide, insertion, tiled};

/// The nearest-point Voronoi diagram, which is also the Delaunay triangulation.
///
/// O(n log n), near O(n) on most input, and expected O(n) if the points are a convex ring. Equal, collinear and cocircular
/// points are fine, and so is a single one.
///
/// # Errors
///
/// [`InputError`] if there are no points or too many, or one has a NaN or an infinity.
#[doc(alias(
    "Delaunay triangulation",
    "Thiessen polygons",
    "Dirichlet tessellation",
    "triangulate"
))]
pub fn voronoi<P: AsPoint>(points: &[P]) -> Result<PointDiagram<'_, P>, InputError> {
    voronoi_with(points, &Options::default())
}

/// [`voronoi`] with options.
///
/// # Errors
///
/// [`InputError`] if there are no points or too many, or one has a NaN or an infinity.
pub fn voronoi_with<'a, P: AsPoint>(
    points: &'a [P],
    options: &Options,
) -> Result<PointDiagram<'a, P>, InputError> {
    match ConvexPolygon::detect(points) {
        Some(polygon) => Ok(polygon.nearest(options)),
        None => {
            check_points(points)?;
            let (mesh, sites) = tiled::triangulate(&points);
            Ok(diagram_of(points, mesh, sites))
        }
    }
}

/// The diagram by insertion in random rounds along a Hilbert curve, near O(n) on most input.
///
/// Each site is found by walking from the one before. No order keeps every such walk short, so if
/// they grow long the work is handed to [`divide_and_conquer`]. That makes O(n log n) the worst case.
///
/// # Errors
///
/// [`InputError`] if there are no points or too many, or one has a NaN or an infinity.
pub fn incremental<'a, P: AsPoint>(
    points: &'a [P],
    options: &Options,
) -> Result<PointDiagram<'a, P>, InputError> {
    check_points(points)?;
    let (mesh, sites) =
        insertion::triangulate(&points, options).unwrap_or_else(|| divide_all(&points));
    Ok(diagram_of(points, mesh, sites))
}

/// The diagram by Guibas and Stolfi's divide and conquer, in O(n log n) at worst and with no randomness.
///
/// # Errors
///
/// [`InputError`] if there are no points or too many, or one has a NaN or an infinity.
pub fn divide_and_conquer<P: AsPoint>(points: &[P]) -> Result<PointDiagram<'_, P>, InputError> {
    check_points(points)?;
    let (mesh, sites) = divide_all(&points);
    Ok(diagram_of(points, mesh, sites))
}

fn divide_all(points: &dyn Input) -> (Triangulation, Vec<u32>) {
    let mut copy = bytemuck::zeroed_vec(points.len());
    points.read(0, &mut copy);
    let mut sorted: Vec<(Point, u32)> = copy.into_iter().zip(0..).collect();
    sort_xy(&mut sorted);
    sorted.dedup_by_key(|site| site.0);
    let (corners, sites): (Vec<Point>, Vec<u32>) = sorted.into_iter().unzip();
    (divide::triangulate(&corners), sites)
}

/// Reads a Delaunay triangulation, given the site of each corner.
pub(crate) fn diagram_of<P: AsPoint>(
    points: &[P],
    mesh: Triangulation,
    sites: Vec<u32>,
) -> PointDiagram<'_, P> {
    let sampler = Sampler { pick: sample_faces, build: diagram_of_sample };
    PointDiagram::from_triangulation(points, Proximity::Nearest, mesh, sites, sampler)
}

fn diagram_of_sample(sample: &[Point], _: Proximity) -> Option<PointDiagram<'_, Point>> {
    voronoi(sample).ok()
}

/// What [`diagram.locator()`](dcel::Diagram::locator) does, as a concrete type that can be cloned.
#[doc(alias("point location", "nearest neighbor", "nearest neighbour"))]
pub fn locator<'a, P: AsPoint>(diagram: &'a PointDiagram<'a, P>) -> Locator<'a, P> {
    Locator::new(diagram)
}

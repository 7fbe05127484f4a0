//! The farthest diagram of any points.

use dcel::{Locator, PointDiagram, Proximity};
use predicates::{AsPoint, InputError};

use crate::polygon::ring_diagram;
use crate::{ConvexPolygon, Options, hull};

/// The farthest-point Voronoi diagram: the [`hull()`], and then expected O(h) for its h corners.
///
/// Only those corners have faces. The edges form a tree, or one line for collinear points.
/// This is application 3 of Chew's paper.
///
/// # Errors
///
/// [`InputError`] if there are no points or too many, or one has a NaN or an infinity.
#[doc(alias("farthest-point Voronoi diagram", "furthest-site Voronoi diagram"))]
pub fn farthest<P: AsPoint>(points: &[P]) -> Result<PointDiagram<'_, P>, InputError> {
    farthest_with(points, &Options::default())
}

/// [`farthest()`] with options.
///
/// # Errors
///
/// [`InputError`] if there are no points or too many, or one has a NaN or an infinity.
pub fn farthest_with<'a, P: AsPoint>(
    points: &'a [P],
    options: &Options,
) -> Result<PointDiagram<'a, P>, InputError> {
    if let Some(polygon) = ConvexPolygon::detect(points) {
        return Ok(polygon.farthest(options));
    }
    let ring = hull(points)?.sites().map(|site| site as u32).collect();
    Ok(ring_diagram(points, ring, Proximity::Farthest, options))
}

/// What [`diagram.locator()`](dcel::Diagram::locator) does, as a concrete type that can be cloned.
#[doc(alias("point location", "farthest neighbor", "farthest neighbour"))]
pub fn locator<'a, P: AsPoint>(diagram: &'a PointDiagram<'a, P>) -> Locator<'a, P> {
    Locator::new(diagram)
}

//! The farthest diagram of any points.

use dcel::{Locator, PointDiagram, Proximity};
use predicates::{AsPoint, InputError};

use crate::polygon::ring_diagram;
use crate::{ConvexPolygon, Options, hull};

/// The farthest-point Voronoi diagram: the [`hull()`], and then expected O(h) for its h corners.
///
/// Only those corners have faces. The edges form a tree, or one line for collinear points.
pub fn farthest<P: AsPoint>(points: &[P]) -> Result<PointDiagram<'_, P>, InputError> {
    farthest_with(points, &Options::default())
}

/// [`farthest()`] with options.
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
pub fn locator<'a, P: AsPoint>(diagram: &'a PointDiagram<'a, P>) -> Locator<'a, P> {
    Locator::new(diagram)
}

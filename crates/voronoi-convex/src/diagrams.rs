//! The diagrams of a convex ring of sites, which the farthest diagram of any points is.

use alloc::vec::Vec;

use dcel::{Locator, PointDiagram, Proximity, Sampler, Triangulation};
use predicates::{AsPoint, InputError, Point, in_circle, orient};

use crate::kernel::{sample_faces, start_with_triangle, triangulate_ring};
use crate::{ConvexPolygon, Options, hull};

impl<'a, P: AsPoint> ConvexPolygon<'a, P> {
    /// The nearest Voronoi diagram and Delaunay triangulation, in expected O(n) by Chew's theorem.
    /// Collinear points that are out of order are sorted first.
    pub fn nearest(&self, options: &Options) -> PointDiagram<'a, P> {
        ring_diagram(self.points, self.ring(), Proximity::Nearest, options)
    }

    /// The farthest diagram, in expected O(n) (Chew, application 3). Straight corners have no face.
    pub fn farthest(&self, options: &Options) -> PointDiagram<'a, P> {
        ring_diagram(self.points, self.strict_ring(), Proximity::Farthest, options)
    }
}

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

/// The diagram of the distinct sites in `ring`, which are counter-clockwise, or in order along a line.
fn ring_diagram<'a, P: AsPoint>(
    points: &'a [P],
    ring: Vec<u32>,
    proximity: Proximity,
    options: &Options,
) -> PointDiagram<'a, P> {
    // Working on a copy lets one compiled kernel serve every type of point.
    let corners = ring.iter().map(|&site| points[site as usize].to_point());
    let triangulation = triangulate(&corners.collect::<Vec<_>>(), proximity, options);
    PointDiagram::from_triangulation(points, proximity, triangulation, ring, SAMPLER)
}

const SAMPLER: Sampler = Sampler { pick: sample_faces, build: diagram_of_sample };

fn diagram_of_sample(sample: &[Point], proximity: Proximity) -> Option<PointDiagram<'_, Point>> {
    match proximity {
        // Some corners of a convex polygon, in their order, are a convex polygon.
        Proximity::Nearest => Some(ConvexPolygon::detect(sample)?.nearest(&Options::default())),
        Proximity::Farthest => farthest(sample).ok(),
    }
}

fn triangulate(points: &[Point], proximity: Proximity, options: &Options) -> Triangulation {
    let mut order = options.insertion_order(points.len() as u32, 1);
    let at = move |corner: u32| points[corner as usize];
    if !start_with_triangle(&mut order, |[a, b, c]| orient(at(a), at(b), at(c)).is_zero()) {
        return Triangulation::path(points.len() as u32);
    }
    // A farthest circle holds every site, so it falls to a site outside it.
    match proximity {
        Proximity::Nearest => triangulate_ring(
            &order,
            #[inline(always)]
            move |[a, b, c], new| in_circle(at(a), at(b), at(c), at(new)),
        ),
        Proximity::Farthest => triangulate_ring(
            &order,
            #[inline(always)]
            move |[a, b, c], new| in_circle(at(b), at(a), at(c), at(new)),
        ),
    }
}

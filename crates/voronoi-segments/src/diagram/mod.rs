//! The finished diagram.

mod curve;
mod disk;
mod drawing;
mod locate;
#[cfg(feature = "serde")]
mod serial;
mod validate;

use alloc::vec::Vec;

use dcel::{
    Cells, Dcel, Diagram, Edges, FaceId, HalfEdgeId, Kind, PointLocator, Sites, VertexId, Window,
};
use predicates::{Circle, Point};

use crate::circle::{Ball, Exact, Form};
use crate::elements::{Course, Element, Elements};
use crate::layout::Layout;
pub use curve::{Curve, Feature};
pub use disk::Disk;
pub(crate) use drawing::Pen;
pub use locate::Locator;

/// The nearest Voronoi diagram of points, segments and polygons. It is read as any [`Diagram`] is.
///
/// The segments are cut into *pieces* wherever they meet. Each piece is an edge, with a face on either side.
/// Each point, end or crossing that has ground of its own has a face too. So a site has many faces, which
/// [`regions`](Self::regions) joins, and those of one site have consecutive numbers. No edge has length zero,
/// so the diagram is the same however it was built, though the numbers of vertices and half-edges are not.
///
/// It is held exactly. Positions are worked out when asked for, and are correctly rounded.
#[doc(alias("segment Voronoi diagram", "polygon Voronoi diagram", "line Voronoi diagram"))]
#[derive(Clone, Debug)]
pub struct NearestDiagram {
    layout: Layout,
    dcel: Dcel,
    faces: Vec<Face>,
    vertices: Vec<Vertex>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Face {
    pub(crate) element: Element,
    pub(crate) owner: u32,
    pub(crate) is_solid: bool,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Vertex {
    /// Three elements on its circle, counter-clockwise, or three times the node that it is.
    pub(crate) corners: [Element; 3],
    pub(crate) ball: Ball,
}

impl Vertex {
    pub(crate) const AT_INFINITY: Self =
        Self { corners: [Element::INFINITY; 3], ball: Ball::UNKNOWN };
}

impl NearestDiagram {
    pub(crate) fn new(
        layout: Layout,
        (dcel, faces, vertices): (Dcel, Vec<Face>, Vec<Vertex>),
    ) -> Self {
        Self { layout, dcel, faces, vertices }
    }

    /// The site that has a face: the lowest polygon that covers it, or else the lowest site that is nearest.
    pub fn owner(&self, face: FaceId) -> usize {
        self.faces[face.index()].owner as usize
    }

    /// Whether a face is inside a polygon, or outside the [bounds](crate::Shapes::add_bounds).
    pub fn is_solid(&self, face: FaceId) -> bool {
        self.faces[face.index()].is_solid
    }

    /// The empty circle about a vertex, correctly rounded, or `None` at infinity. Its radius is 0 where
    /// the vertex is on a segment.
    pub fn circle(&self, vertex: VertexId) -> Option<Circle> {
        Some(self.exact(vertex)?.round(1.0))
    }

    /// The least and the greatest that the radius of that circle can be, which is far quicker to find.
    /// At infinity they are infinite.
    #[inline]
    pub fn radius_bounds(&self, vertex: VertexId) -> [f64; 2] {
        self.vertices[vertex.index()].ball.radius_bounds()
    }

    /// Whether a vertex is an end or a crossing of the segments.
    #[inline]
    pub fn is_on_segment(&self, vertex: VertexId) -> bool {
        let [first, second, _] = self.vertices[vertex.index()].corners;
        first == second && first != Element::INFINITY
    }

    /// The other vertices, in storage order: those on [solid](Self::is_solid) ground, or those clear of it.
    pub fn vertices_off_segments(&self, are_solid: bool) -> impl Iterator<Item = VertexId> {
        self.dcel.vertices().filter(move |&vertex| {
            let mut faces = self.dcel.faces_around(vertex);
            !self.is_on_segment(vertex)
                && faces.next().is_some_and(|it| self.is_solid(it) == are_solid)
        })
    }

    fn elements(&self) -> &Elements {
        &self.layout.elements
    }

    fn element(&self, face: FaceId) -> Element {
        self.faces[face.index()].element
    }

    fn exact(&self, vertex: VertexId) -> Option<Exact<'_>> {
        let Vertex { corners, ball } = self.vertices[vertex.index()];
        (corners[0] != Element::INFINITY)
            .then(|| Exact { form: Form::touching(self.elements(), corners), ball })
    }

    /// `None` if the edge is fictitious.
    pub(crate) fn course(&self, edge: HalfEdgeId) -> Option<Course<'_>> {
        Some(self.elements().course(self.dcel.sides(edge)?.map(|face| self.element(face))))
    }
}

impl Diagram for NearestDiagram {
    fn dcel(&self) -> &Dcel {
        &self.dcel
    }

    fn kind(&self) -> Kind {
        Kind::Nearest
    }

    fn sites(&self, face: FaceId) -> Sites<'_> {
        Sites::new(core::slice::from_ref(&self.faces[face.index()].owner))
    }

    fn position(&self, vertex: VertexId) -> Option<Point> {
        Some(self.circle(vertex)?.center)
    }

    /// O(n log n), and time for the points of the curves, whose number grows with 1 / sqrt(tolerance).
    fn cells(&self, window: &Window) -> Cells<'_> {
        self.cells_of(window, &|_| true)
    }

    fn edges(&self, window: &Window) -> Edges<'_> {
        let pen = Pen::new(self, window);
        Edges::new(self.dcel.canonical_edges().map(move |edge| (edge, pen.clipped_path(edge))))
    }

    /// It costs as a [`Locator`] does. On a border it gives the lowest site.
    fn locator(&self) -> PointLocator<'_> {
        let locator = Locator::new(self);
        let face = move |query| locator.disk(query)?.faces().first().copied();
        PointLocator::new(face, |face| self.sites(face))
    }
}

//! The medial axis of any polygon.

use alloc::vec::Vec;

use dcel::{Cells, Cut, Diagram, FaceId, HalfEdgeId, VertexId, Window};
use predicates::{Point, Rect};
use voronoi_general::Options;

use crate::diagram::{NearestDiagram, Pen};
use crate::polygon::Polygon;

/// The medial axis of a polygon: the centres of the circles inside it that touch its border twice or more.
///
/// It is the part of the [`diagram`](Self::diagram) of the sides that is inside. Its edges are straight
/// lines and parabolas, and it runs into every convex corner.
///
/// ```
/// use voronoi_segments::{Options, Point, Polygon};
///
/// let road = Polygon::of_ring(&[[0, 0], [100, 0], [100, 6], [0, 6]])?;
/// let axis = road.medial_axis(&Options::default());
/// assert_eq!(axis.edges().count(), 5);
/// assert_eq!(axis.centerline(None, 0.01), [[Point::new(3.0, 3.0), Point::new(97.0, 3.0)]]);
/// # Ok::<(), voronoi_segments::OutlineError>(())
/// ```
#[doc(alias("skeleton", "topological skeleton", "medial axis transform"))]
#[derive(Clone, Debug)]
pub struct MedialAxis {
    diagram: NearestDiagram,
    bounds: Rect,
}

impl Polygon {
    /// The medial axis, in expected O(n log n). The options affect only the time.
    pub fn medial_axis(&self, options: &Options) -> MedialAxis {
        let diagram = self.shapes().diagram(options).expect("the sides have been checked");
        MedialAxis { diagram, bounds: self.bounds() }
    }
}

impl MedialAxis {
    /// The diagram of the sides, which are its sites. The faces inside the polygon are its solid ones.
    pub fn diagram(&self) -> &NearestDiagram {
        &self.diagram
    }

    /// The bounding box of the polygon, or `None` if that has no area.
    pub fn window(&self) -> Option<Window> {
        Window::rect(self.bounds).ok()
    }

    /// The faces that are inside. There are none if the polygon has no area.
    pub fn faces(&self) -> impl Iterator<Item = FaceId> {
        self.diagram.dcel().faces().filter(|&face| self.diagram.is_solid(face))
    }

    /// One half of each edge of the axis, in the order of [`Dcel::canonical_edges`](dcel::Dcel::canonical_edges).
    pub fn edges(&self) -> impl Iterator<Item = HalfEdgeId> {
        let dcel = self.diagram.dcel();
        let all = self.faces().flat_map(|face| dcel.canonical_boundary(face));
        all.filter(|&edge| dcel.left(edge) < dcel.right(edge) && self.diagram.is_medial(edge))
    }

    /// The vertices that are strictly inside, in storage order.
    pub fn vertices(&self) -> impl Iterator<Item = VertexId> {
        self.diagram.vertices_off_segments(true)
    }

    /// Each of the [`edges`](Self::edges) with its path, which is within `tolerance` of it.
    pub fn paths(&self, tolerance: f64) -> impl Iterator<Item = (HalfEdgeId, Vec<Point>)> {
        let pen =
            self.window().map(|window| Pen::new(&self.diagram, &window.with_tolerance(tolerance)));
        self.edges().filter_map(move |edge| Some((edge, pen.as_ref()?.inner_path(edge))))
    }

    /// The cells of the [`faces`](Self::faces), as [`Diagram::cells`] gives them. O(n log n).
    pub fn cells(&self, tolerance: f64) -> Cells<'static> {
        let is_inside = |face| self.diagram.is_solid(face);
        match self.window() {
            Some(window) => self.diagram.cells_of(&window.with_tolerance(tolerance), &is_inside),
            None => Cells::new(core::iter::empty()),
        }
    }

    /// The part of the polygon that is nearest to each side, as a valid coverage whose numbers are sides.
    /// The ground behind a reflex corner goes to the lower of its two. O(n log n).
    pub fn regions(&self, tolerance: f64) -> Option<Cut> {
        self.window().map(|_| self.diagram.joined_by_owner(self.cells(tolerance)))
    }
}

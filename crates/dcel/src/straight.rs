//! Diagrams whose edges are straight.

use alloc::boxed::Box;

use predicates::{Crossing, Line, Point};

use crate::{
    Cell, Dcel, Diagram, Edges, FaceId, HalfEdgeId, Polyline, Positions, StraightEdge, VertexId,
    Window,
};

/// A diagram whose edges are straight and whose faces are convex.
pub trait StraightDiagram: Diagram {
    /// The exact line of a half-edge, in its direction, or `None` if the edge is fictitious. O(1).
    fn line(&self, edge: HalfEdgeId) -> Option<Line>;

    /// The exact place of a vertex, or `None` if it is at infinity.
    fn crossing(&self, vertex: VertexId) -> Option<Crossing> {
        let mut lines = self.dcel().around(vertex).filter_map(|edge| self.line(edge));
        let first = lines.next()?;
        lines.find_map(|line| Crossing::new(first, line))
    }

    /// The ends of the part of a half-edge inside a window, or `None` if no part is.
    /// O(k) for a window with k corners.
    fn clip_edge(&self, edge: HalfEdgeId, window: &Window) -> Option<[Point; 2]> {
        window.clip_edge(&Stored { diagram: self, dcel: self.dcel(), edge, positions: None })
    }

    /// The part of a face inside a window, or `None` if that has no area. O(k m) for a face with m edges.
    ///
    /// Every decision is exact and every corner correctly rounded. Where that folds a face over, it
    /// gives way to its convex hull, and may then overlap a neighbour by about one unit in the last
    /// place. For cells that always tile, use [`Diagram::cells`].
    fn clip_face(&self, face: FaceId, window: &Window) -> Option<Cell> {
        let dcel = self.dcel();
        let stored = |edge| Stored { diagram: self, dcel, edge, positions: None };
        window.clip_face(dcel.boundary(face).map(stored))
    }
}

impl<'a> Edges<'a> {
    /// For implementing [`Diagram`] where edges are straight. Every decision is exact. O(k n).
    pub fn of_straight(diagram: &'a dyn StraightDiagram, window: &Window) -> Self {
        let (dcel, positions, window) = (diagram.dcel(), diagram.positions(), window.clone());
        Self(Box::new(dcel.canonical_edges().filter_map(move |edge| {
            let stored = Stored { diagram, dcel, edge, positions: Some(&positions) };
            Some((edge, Polyline::straight(window.clip_edge(&stored)?)))
        })))
    }
}

/// A half-edge of a diagram, and the positions of all its vertices if they have been worked out.
pub(crate) struct Stored<'a, D: ?Sized> {
    pub(crate) diagram: &'a D,
    pub(crate) dcel: &'a Dcel,
    pub(crate) edge: HalfEdgeId,
    pub(crate) positions: Option<&'a Positions>,
}

impl<D: ?Sized> Stored<'_, D> {
    fn vertices(&self) -> [VertexId; 2] {
        [self.dcel.origin(self.edge), self.dcel.destination(self.edge)]
    }
}

impl<D: StraightDiagram + ?Sized> StraightEdge for Stored<'_, D> {
    fn line(&self) -> Option<Line> {
        self.diagram.line(self.edge)
    }

    fn positions(&self) -> [Option<Point>; 2] {
        self.vertices().map(|vertex| match self.positions {
            Some(all) => all.get(vertex),
            None => self.diagram.position(vertex),
        })
    }

    fn crossing(&self, end: usize) -> Option<Crossing> {
        self.diagram.crossing(self.vertices()[end])
    }
}

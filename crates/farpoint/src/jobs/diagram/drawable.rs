//! The shapes of edges and faces, straight or curved.

use dcel::{Diagram, FaceId, HalfEdgeId, Positions, StraightDiagram, Window};
use predicates::Point;
use serde::Serialize;

use crate::Xy;
use crate::output::View;

/// What the report needs beyond [`Diagram`]: the shapes of the edges and faces.
pub(in crate::jobs) trait Drawable: Diagram {
    /// Whether every edge is the segment between its ends.
    const IS_STRAIGHT: bool;

    /// The parts of a half-edge inside the window, as paths within `tolerance` of it.
    fn edge_paths(&self, edge: HalfEdgeId, window: &Window, tolerance: f64) -> Vec<Vec<Point>>;

    /// The parts of the faces inside the window, in order, as counter-clockwise rings that tile it.
    fn cells(&self, window: &Window, tolerance: f64) -> impl Iterator<Item = (FaceId, Vec<Point>)>;

    /// The JSON keys that say how to draw a half-edge, beyond its ends.
    fn edge_keys(&self, edge: HalfEdgeId, positions: &Positions, view: &View<'_>)
    -> impl Serialize;
}

/// The line of a straight edge that has a missing end.
#[derive(Serialize)]
pub(in crate::jobs) struct LineKeys {
    point: Xy,
    direction: Xy,
}

impl LineKeys {
    pub(in crate::jobs) fn new(line: predicates::Line, view: &View<'_>) -> Self {
        Self { point: view.place(line.anchor()), direction: line.direction() }
    }
}

impl<D: StraightDiagram> Drawable for D {
    const IS_STRAIGHT: bool = true;

    fn edge_paths(&self, edge: HalfEdgeId, window: &Window, _: f64) -> Vec<Vec<Point>> {
        self.clip_edge(edge, window).map(Vec::from).into_iter().collect()
    }

    fn cells(&self, window: &Window, _: f64) -> impl Iterator<Item = (FaceId, Vec<Point>)> {
        Diagram::cells(self, window).map(|(face, cell)| (face, cell.into_corners()))
    }

    fn edge_keys(
        &self,
        edge: HalfEdgeId,
        positions: &Positions,
        view: &View<'_>,
    ) -> impl Serialize {
        let is_known = |end: Option<_>| {
            end.and_then(|vertex| positions.get(vertex)).is_some_and(Point::is_finite)
        };
        let is_drawn_by_ends = self.dcel().ends(edge).into_iter().all(is_known);
        (!is_drawn_by_ends).then(|| Some(LineKeys::new(self.line(edge)?, view))).flatten()
    }
}

//! Clipping straight-edged diagrams to a convex window.
//!
//! Nothing is decided from a rounded vertex. An edge is its exact line, and the window is taken to
//! be open, so an edge along its border is outside and a vertex on its border is a way in or out.

mod cell;
mod outline;
mod window;

use alloc::vec::Vec;

use predicates::{Crossing, Line, Point};

pub use cell::Cell;
pub use window::{Window, WindowError};

/// One end of the part of an edge that is inside the window.
#[derive(Clone, Copy)]
struct End {
    point: Point,
    /// The side of the window that it is on, if any. A corner counts with the side that starts there.
    side: Option<usize>,
}

/// A straight half-edge, as clipping reads it. With this, an edge need not be in a [`Dcel`](crate::Dcel).
pub trait StraightEdge {
    /// The exact line, in its direction, or `None` if the edge is fictitious.
    fn line(&self) -> Option<Line>;

    /// The start and the end, correctly rounded, or `None` for one that is at infinity.
    fn positions(&self) -> [Option<Point>; 2];

    /// The exact start (0) or end (1), or `None` if it is at infinity.
    fn crossing(&self, end: usize) -> Option<Crossing>;
}

impl Window {
    /// [`StraightDiagram::clip_edge`](crate::StraightDiagram::clip_edge) for any edge, in O(k).
    pub fn clip_edge(&self, edge: &impl StraightEdge) -> Option<[Point; 2]> {
        piece(edge, self).map(|ends| ends.map(|end| end.point))
    }

    /// [`StraightDiagram::clip_face`](crate::StraightDiagram::clip_face) for any convex face, given its edges counter-clockwise.
    /// It goes through them a second time only if none enters the window. O(k m).
    pub fn clip_face(&self, boundary: impl Iterator<Item: StraightEdge> + Clone) -> Option<Cell> {
        Cell::new(self.rounded_ring(boundary))
    }

    /// The correctly rounded corners of the part of a convex face that is inside, for a
    /// [`Coverage`](crate::Coverage). They may repeat, and the ring may be folded. O(k m).
    pub fn rounded_ring(&self, boundary: impl Iterator<Item: StraightEdge> + Clone) -> Vec<Point> {
        ring(boundary, self)
    }
}

/// The start and the end of the part of a half-edge that is inside the window.
fn piece(edge: &impl StraightEdge, window: &Window) -> Option<[End; 2]> {
    let positions = edge.positions();
    if let [Some(from), Some(to)] = positions {
        if window.surely_holds(from) && window.surely_holds(to) {
            return Some([from, to].map(|point| End { point, side: None }));
        } else if window.surely_misses([from, to]) {
            return None;
        }
    }

    let line = edge.line()?;
    let [entry, exit] = window.entry_and_exit(&line)?;
    let inside = |which: usize, side: usize| {
        edge.crossing(which).map(|crossing| crossing.side_of(&window.side(side)).is_positive())
    };
    // The edge may start after the line has left the window, or end before it has come in.
    if inside(0, exit) == Some(false) || inside(1, entry) == Some(false) {
        return None;
    }
    let end = |which: usize, side: usize| match positions[which] {
        Some(point) if inside(which, side) == Some(true) => Some(End { point, side: None }),
        _ => on_border(line, window, side),
    };
    Some([end(0, entry)?, end(1, exit)?])
}

fn on_border(line: Line, window: &Window, side: usize) -> Option<End> {
    Some(End { point: Crossing::new(line, window.side(side))?.round(), side: Some(side) })
}

/// Joins the pieces of a face's edges, following the border of the window from each exit to the next entry.
fn ring(boundary: impl Iterator<Item: StraightEdge> + Clone, window: &Window) -> Vec<Point> {
    let pieces: Vec<[End; 2]> = boundary.clone().filter_map(|edge| piece(&edge, window)).collect();
    if pieces.is_empty() {
        // No edge enters the window, so the face holds all of it or none.
        let holds =
            |line: Line| window.corners().iter().all(|&corner| !line.side(corner).is_negative());
        let holds_all = boundary.filter_map(|edge| edge.line()).all(holds);
        return if holds_all { window.corners().to_vec() } else { Vec::new() };
    }
    let mut corners = Vec::with_capacity(pieces.len() + 2);
    for [[from, to], [following, _]] in crate::ring::sides(&pieces) {
        corners.push(from.point);
        // A convex face that went all the way round would hold the window, so the same side means no corners.
        if let (Some(exit), Some(entry)) = (to.side, following.side) {
            corners.push(to.point);
            corners.extend(window.corners_between(exit, entry));
        }
    }
    corners
}

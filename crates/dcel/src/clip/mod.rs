//! Clipping straight-edged diagrams to a convex window.
//!
//! Nothing is decided from a rounded vertex. An edge is its exact line, and the window is taken to
//! be open, so an edge along its border is outside and a vertex on its border is a way in or out.

mod cell;
mod window;

use alloc::vec::Vec;

use predicates::{Crossing, Line, Point};

use crate::{FaceId, HalfEdgeId, StraightDiagram, VertexId};
pub use cell::Cell;
pub use window::{Window, WindowError};

/// One end of the part of an edge that is inside the window.
#[derive(Clone, Copy)]
pub(crate) struct End {
    pub(crate) point: Point,
    /// The side of the window that it is on, if any. A corner counts with the side that starts there.
    side: Option<usize>,
}

/// The start and the end of the part of a half-edge that is inside the window.
pub(crate) fn piece<D: StraightDiagram + ?Sized>(
    diagram: &D,
    edge: HalfEdgeId,
    window: &Window,
) -> Option<[End; 2]> {
    let line = diagram.line(edge)?;
    let vertices = [diagram.dcel().origin(edge), diagram.dcel().destination(edge)];
    let positions = vertices.map(|vertex| diagram.position(vertex));
    if let [Some(from), Some(to)] = positions
        && window.surely_holds(from)
        && window.surely_holds(to)
    {
        return Some([from, to].map(|point| End { point, side: None }));
    }

    let [entry, exit] = window.entry_and_exit(&line)?;
    let inside = |vertex: VertexId, side: usize| {
        diagram.crossing(vertex).map(|crossing| crossing.side_of(&window.side(side)).is_positive())
    };
    // The edge may start after the line has left the window, or end before it has come in.
    if inside(vertices[0], exit) == Some(false) || inside(vertices[1], entry) == Some(false) {
        return None;
    }
    let end = |which: usize, side: usize| match positions[which] {
        Some(point) if inside(vertices[which], side) == Some(true) => {
            Some(End { point, side: None })
        }
        _ => on_border(line, window, side),
    };
    Some([end(0, entry)?, end(1, exit)?])
}

fn on_border(line: Line, window: &Window, side: usize) -> Option<End> {
    Some(End { point: Crossing::new(line, window.side(side))?.round(), side: Some(side) })
}

/// Joins the pieces of a face's edges, following the border of the window from each exit to the next entry.
pub(crate) fn cell<D: StraightDiagram + ?Sized>(
    diagram: &D,
    face: FaceId,
    window: &Window,
) -> Option<Cell> {
    let boundary = diagram.dcel().boundary(face);
    let pieces: Vec<[End; 2]> =
        boundary.clone().filter_map(|edge| piece(diagram, edge, window)).collect();
    if pieces.is_empty() {
        // No edge enters the window, so the face holds all of it or none.
        let holds =
            |line: Line| window.corners().iter().all(|&corner| !line.side(corner).is_negative());
        let holds_all = boundary.filter_map(|edge| diagram.line(edge)).all(holds);
        return Cell::new(holds_all.then(|| window.corners().to_vec())?);
    }
    let mut corners = Vec::with_capacity(pieces.len() + 2);
    for ([from, to], [following, _]) in pieces.iter().zip(pieces.iter().cycle().skip(1)) {
        corners.push(from.point);
        // A convex face that went all the way round would hold the window, so the same side means no corners.
        if let (Some(exit), Some(entry)) = (to.side, following.side) {
            corners.push(to.point);
            corners.extend(window.corners_between(exit, entry));
        }
    }
    Cell::new(corners)
}

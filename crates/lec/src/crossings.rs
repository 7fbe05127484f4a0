//! Chew and Drysdale's second corollary: a convex polygon against any convex subdivision.

use alloc::vec::Vec;

use dcel::{HalfEdgeId, StraightDiagram, Walk, Window, sides};
use predicates::{Crossing, Line};

/// A place where the border of a polygon passes from one face into another.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct BorderCrossing {
    /// The side of the polygon, which runs from the corner with this index to the next.
    pub side: usize,
    /// The edge, with the face that the border leaves on its left.
    pub edge: HalfEdgeId,
    /// The place, exactly.
    pub point: Crossing,
}

/// Where the border of a convex polygon crosses the edges of a subdivision with convex faces, in order
/// round the polygon. O(k + n).
///
/// A border that runs through a vertex or along an edge is taken to be infinitesimally further right,
/// and by far less than that further up. So each crossing leaves the face that the one before entered.
pub fn crossings(subdivision: &impl StraightDiagram, polygon: &Window) -> Vec<BorderCrossing> {
    let mut walk = Walk::at(subdivision, |line| line.side(polygon.corners()[0]));
    let mut found = Vec::new();
    for (side, [from, to]) in sides(polygon.corners()).enumerate() {
        walk.between(from, to, |edge, line| {
            found.extend(
                Crossing::new(line, Line::through(from, to)).map(|point| BorderCrossing {
                    side,
                    edge,
                    point,
                }),
            );
        });
    }
    found
}

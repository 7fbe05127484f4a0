//! The one move that mends rings: a side gives way to a path, in every ring that has it.
//!
//! ```text
//!            c                          c
//!     a ----/-\---- b    ==>         .-' '-.        A corner that is on or across
//!          /   \                  a            b    a side becomes part of it.
//! ```
//!
//! A ring that is inside out loses its longest side to the rest of itself, and so is gone. Either way
//! every side of the path is below the side that it replaces, in the order of [`rank`]. There are only
//! so many pairs of corners, so the mending ends.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;

use predicates::{Point, Rect, Segment, in_diametral_circle, orient};

use crate::ring::{Corner, meeting_sides, sides};

/// A side, whichever way it is walked. The lesser end comes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Side([Corner; 2]);

impl Side {
    pub(super) fn new([from, to]: [Point; 2]) -> Self {
        let (from, to) = (Corner(from), Corner(to));
        Self([from.min(to), from.max(to)])
    }

    pub(super) fn starts_at(self, point: Point) -> bool {
        self.0[0].0 == point
    }

    fn segment(self) -> Segment {
        Segment::new(self.0[0].0, self.0[1].0)
    }
}

/// A side, and the corners to pass instead on the way from its lesser end to the other.
pub(super) type Detour = (Side, Vec<Point>);

/// Detours for the sides of a ring that other sides cross or touch. No corner may come twice.
pub(super) fn untangling(ring: &[Point]) -> Vec<Detour> {
    let found = meeting_sides(ring).into_iter().filter_map(nearest_corner);
    let mut found: Vec<_> = found.map(|(side, corner)| (Side::new(side), Corner(corner))).collect();
    found.sort_unstable();
    // The middle one of many corners along a side halves them, so they take few rounds.
    let middle = |group: &[(Side, Corner)]| (group[0].0, vec![group[group.len() / 2].1.0]);
    found.chunk_by(|a, b| a.0 == b.0).map(middle).collect()
}

/// Of two sides that meet, one, and an end of the other that splits it into two shorter sides.
///
/// Sides that cross are the diagonals of a convex quadrilateral. One of its angles is not acute, and
/// that corner is in the disk on the opposite diagonal.
pub(crate) fn nearest_corner([first, second]: [[Point; 2]; 2]) -> Option<([Point; 2], Point)> {
    let pairs = [(first, second[0]), (first, second[1]), (second, first[0]), (second, first[1])];
    let splits = |&([from, to], corner): &([Point; 2], Point)| {
        corner != from && corner != to && !in_diametral_circle(from, to, corner).is_negative()
    };
    let gap = |&([from, to], corner): &([Point; 2], Point)| match orient(from, to, corner).is_zero()
    {
        true => -1.0,
        false => corner.distance(Segment::new(from, to).nearest(corner)),
    };
    pairs.into_iter().filter(splits).min_by(|a, b| gap(a).total_cmp(&gap(b)))
}

/// The detour that gives a simple ring to the face across its longest side.
pub(super) fn dissolving(ring: &[Point], bounds: Rect) -> Option<Detour> {
    let (start, side) =
        sides(ring).map(Side::new).enumerate().max_by(|a, b| rank(a.1, b.1, bounds))?;
    let mut others: Vec<Point> = (2..ring.len()).map(|i| ring[(start + i) % ring.len()]).collect();
    if side.starts_at(ring[start]) {
        others.reverse();
    }
    Some((side, others))
}

/// Sides along the bounds are the lowest, so that the outline stays where it is. Then length decides.
fn rank(a: Side, b: Side, Rect { min, max }: Rect) -> Ordering {
    let is_inner = |side: Side| {
        let Segment { from, to } = side.segment();
        !(from.x == to.x && [min.x, max.x].contains(&to.x)
            || from.y == to.y && [min.y, max.y].contains(&to.y))
    };
    (is_inner(a).cmp(&is_inner(b)))
        .then_with(|| a.segment().compare_length(b.segment()))
        .then_with(|| a.cmp(&b))
}

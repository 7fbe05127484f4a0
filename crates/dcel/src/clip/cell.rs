use alloc::vec::Vec;

use predicates::{Point, Sign, is_convex, orient};

use crate::wrap_sorted;

/// The part of a face that is inside a window: a simple polygon with area.
///
/// Rounding can fold a ring over itself where the face is no thicker than the spacing of doubles.
/// Such a ring gives way to its convex hull, and a ring that is left flat is no cell.
/// Only there do cells fail to tile exactly, and then by about one unit in the last place.
#[derive(Clone, Debug, PartialEq)]
pub struct Cell {
    corners: Vec<Point>,
}

impl Cell {
    /// For builders: takes the rounded corners of a convex polygon, counter-clockwise.
    #[doc(hidden)]
    pub fn new(mut corners: Vec<Point>) -> Option<Self> {
        drop_repeats(&mut corners);
        let leftmost = (0..corners.len()).min_by(|&a, &b| corners[a].compare_xy(corners[b]))?;
        corners.rotate_left(leftmost);
        if is_convex(&corners) != Some(Sign::Positive) && !is_simple(&corners) {
            corners.sort_unstable_by(|a, b| a.compare_xy(*b));
            corners = wrap_sorted(&corners, |&corner| corner);
        }
        (corners.len() >= 3).then_some(Self { corners })
    }

    /// The corners, counter-clockwise from the leftmost. The first is not repeated at the end.
    pub fn corners(&self) -> &[Point] {
        &self.corners
    }
}

#[cfg(feature = "geo-types")]
impl From<Cell> for geo_types::Polygon {
    fn from(cell: Cell) -> Self {
        Self::new(cell.corners.into_iter().collect(), Vec::new())
    }
}

/// Removes each corner of a ring that equals the one before it.
pub(super) fn drop_repeats(ring: &mut Vec<Point>) {
    ring.dedup();
    if ring.len() > 1 && ring.first() == ring.last() {
        ring.pop();
    }
}

/// Whether a ring that starts at its leftmost corner is counter-clockwise and never meets itself.
/// A rounded convex ring spans each x only a few times, so few pairs of sides are compared.
fn is_simple(ring: &[Point]) -> bool {
    let count = ring.len();
    let side = |i: usize| [ring[i], ring[(i + 1) % count]];
    if count < 3 || !orient(ring[count - 1], ring[0], ring[1]).is_positive() {
        return false;
    }
    let mut sides: Vec<([Point; 2], usize)> = (0..count).map(|i| (in_order(side(i)), i)).collect();
    sides.sort_unstable_by(|a, b| a.0[0].compare_xy(b.0[0]));
    sides.iter().enumerate().all(|(rank, &([a, b], i))| {
        let mut overlapping =
            sides[rank + 1..].iter().take_while(|([c, _], _)| c.compare_xy(b).is_le());
        overlapping.all(|&([c, d], j)| {
            let signs = [orient(a, b, c), orient(a, b, d), orient(c, d, a), orient(c, d, b)];
            if (i + 1) % count == j || (j + 1) % count == i {
                c == b || signs != [Sign::Zero; 4]
            } else {
                (signs[0] * signs[1]).is_positive() || (signs[2] * signs[3]).is_positive()
            }
        })
    })
}

fn in_order([a, b]: [Point; 2]) -> [Point; 2] {
    if a.compare_xy(b).is_le() { [a, b] } else { [b, a] }
}

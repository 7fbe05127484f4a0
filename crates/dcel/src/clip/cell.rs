use alloc::vec::Vec;

use predicates::Point;

use crate::ring::{drop_repeats, is_simple, leftmost};
use crate::{sort_xy, wrap_sorted};

/// A Voronoi cell, or Thiessen polygon: the part of a face that is inside a window. It is a simple
/// polygon with area.
#[doc(alias("Voronoi cell", "Thiessen polygon"))]
#[derive(Clone, Debug, PartialEq)]
pub struct Cell {
    corners: Vec<Point>,
}

impl Cell {
    /// Takes the rounded corners of a convex polygon, counter-clockwise. If rounding has folded them,
    /// their convex hull takes their place. `None` if no area is left.
    pub fn new(mut corners: Vec<Point>) -> Option<Self> {
        drop_repeats(&mut corners);
        if corners.len() >= 3 && !is_simple(&corners) {
            let mut sorted: Vec<(Point, u32)> = corners.into_iter().zip(0..).collect();
            sort_xy(&mut sorted);
            corners =
                wrap_sorted(&sorted, |corner| corner.0).iter().map(|corner| corner.0).collect();
        }
        Self::of_simple(corners)
    }

    pub(crate) fn of_simple(mut corners: Vec<Point>) -> Option<Self> {
        let first = leftmost(&corners)?;
        corners.rotate_left(first);
        (corners.len() >= 3).then_some(Self { corners })
    }

    /// Takes corners that are as [`corners`](Self::corners) gives them, or none.
    pub(crate) fn of_finished(corners: Vec<Point>) -> Option<Self> {
        (!corners.is_empty()).then_some(Self { corners })
    }

    /// The corners, counter-clockwise from the leftmost. The first is not repeated at the end.
    pub fn corners(&self) -> &[Point] {
        &self.corners
    }

    /// The same, to keep.
    pub fn into_corners(self) -> Vec<Point> {
        self.corners
    }
}

#[cfg(feature = "geo-types")]
impl From<Cell> for geo_types::Polygon {
    fn from(cell: Cell) -> Self {
        Self::new(cell.corners.into_iter().collect(), Vec::new())
    }
}
